"""The add-in's own VBA, run by pyOpenVBA's interpreter, with xlwings' COM server behind it."""

import re

import pytest
from pyopenvba.apps.excel import ExcelApplication, Worksheet
from pyopenvba.interpreter._objects import VBAObject, method

import xlcalc
from tests.support.excel import Com, error_value, from_com, to_com, windows_xlwings
from xlcalc.excel import menu
from xlcalc.excel.addin import vba
from xlcalc.excel.cells import FAILED
from xlcalc.excel.macro import commands
from xlcalc.excel.stamp import current_stamp
from xlcalc.steps import STEPS

VALUE_ERROR = error_value(2015)
# In place of xlwings' module, whose DLL and shell cannot run here.
BRIDGE = """
Private server As Object
Public Sub Connect(given As Object)
    Set server = given
End Sub
Public Function XLPy() As Object
    Set XLPy = server
End Function
Public Sub RunPython(code As String)
    Debug.Print code
End Sub
"""


class Server(VBAObject):
    def __init__(self, python):
        self.python = python

    @method
    def CallUDF(self, module, name, arguments):
        return from_com(self.python.CallUDF(module, name, to_com(arguments)))


@pytest.fixture(scope="module")
def excel():
    with windows_xlwings() as python:
        application = ExcelApplication()
        application.add_workbook()
        sources = vba.modules(current_stamp()) | {"xlwings": BRIDGE}
        for name in ("xlwings", "XlcalcRuntime", vba.STAMP_MODULE, vba.RIBBON_MODULE):
            application.add_module(sources[name], name=name)
        application.run("Connect", Server(python))
        yield application


def run(excel, name, *arguments):
    return to_com(excel.interpreter.run(name, [from_com(argument) for argument in arguments]))


def cells(excel, address):
    return Com(excel.sheet(1).sheet).Range(address)


def test_every_wrapper_gives_pythons_value(excel):
    for function in STEPS.values():
        step = function.step
        assert run(excel, step.udf_name, *map(float, step.example)) == function(*step.example)


def test_a_failure_is_a_real_error_value_in_a_cell_a_row_or_a_column(excel):
    depth = xlcalc.critical_depth(225, 16)
    assert run(excel, "XC_CRITICAL_DEPTH", -1.0, 16.0) == VALUE_ERROR
    cells(excel, "A1:B2").Formula = [[225, "x"], ["=1/0", ""]]
    assert run(excel, "XC_CRITICAL_DEPTH", cells(excel, "A1:B1"), 16.0) == (depth, VALUE_ERROR)
    column = run(excel, "XC_CRITICAL_DEPTH", cells(excel, "A1:A2"), 16.0)
    assert column == ((depth,), (VALUE_ERROR,))
    assert run(excel, "XC_CRITICAL_DEPTH", cells(excel, "A1,A2"), 16.0) == VALUE_ERROR
    assert f'"{FAILED}"' in vba.modules(current_stamp())["XlcalcRuntime"]


def test_the_text_of_a_design_table_is_kept(excel):
    table = run(excel, "XC_MASONRY_DROP", [["Q", 225.0], ["F", 6.0], ["L", 16.0]])
    assert table[1][:2] == ("Verdict", "OK")


def test_xc_why_gives_the_reason(excel, monkeypatch):
    def evaluate(_, formula):
        """The model's formulas cannot call VBA, so this makes the call that Excel would."""
        name, arguments = re.fullmatch(r"=(\w+)\((.*)\)", formula).groups()
        return excel.interpreter.run(name, [float(word) for word in arguments.split(",")])

    monkeypatch.setattr(Worksheet._vba_members["evaluate"], "getter", evaluate)
    cells(excel, "D1:D2").Formula = [["=XC_CRITICAL_DEPTH(-225,16)"], [5]]
    run(excel, "XC_CRITICAL_DEPTH", 225.0, -1.0)
    assert re.fullmatch(r"discharge .* is -225; [^|]*", run(excel, "XC_WHY", cells(excel, "D1")))
    assert run(excel, "XC_WHY", cells(excel, "D2")) == ""
    assert "Give the cell" in run(excel, "XC_WHY", 5.0)


@pytest.mark.parametrize(
    ("formula", "bare"),
    [
        (r"='C:\Users\A B\XLSTART\xlcalc.xlam'!XC_A(1)", "=XC_A(1)"),
        (
            r"='My sheet'!A1+'C:\O''Neil\xlcalc.xlam'!XC_A('b c'!B2)",
            "='My sheet'!A1+XC_A('b c'!B2)",
        ),
        ("=xlcalc.xlam!XC_A('/a/XLCALC.xlam'!XC_B(1))", "=XC_A(XC_B(1))"),
        ("=ORG.XLCALC.FUNCTIONS.XC_A(1)", "=XC_A(1)"),
        ("='other.xlam'!XC_A(\"'x\\xlcalc.xlam'!\")", "='other.xlam'!XC_A(\"'x\\xlcalc.xlam'!\")"),
    ],
)
def test_repair_links_takes_off_only_the_path_of_the_add_in(excel, formula, bare):
    assert run(excel, "XlcalcBare", formula) == bare


def test_repair_links_enters_the_formulas_again(excel):
    cells(excel, "F1").Formula = "=ORG.XLCALC.FUNCTIONS.XC_APRON_LENGTH(3,6)"
    excel.run("XlcalcRepairLinks")
    assert cells(excel, "F1").Formula == "=XC_APRON_LENGTH(3,6)"
    assert "Formulas repaired" in excel.dialogs[-1][1]


def test_each_button_runs_a_command_that_python_has(excel):
    for button in (*menu.NEW, *menu.BUTTONS[:-1]):
        excel.run(vba.callback(button), Server(None))
        assert excel.console[-1] == f"import xlcalc.excel.macros as m; m.press('{button.command}')"
        assert button in menu.NEW or button.command in commands._COMMANDS


@pytest.mark.parametrize(
    ("name", "runs"), [("Bob's (2) & co.xlsx", 1), ("a$b.xlsx", 0), ("5%.xlsx", 0)]
)
def test_a_name_that_a_command_line_would_garble_is_refused(excel, monkeypatch, name, runs):
    monkeypatch.setattr(excel.workbook, "name", name)
    before = len(excel.console)
    excel.run("XlcalcRun", "run_design")
    assert len(excel.console) - before == runs


@pytest.mark.parametrize("text", ["", 'a "b"', "in² ℓ β", "\U0001f600\n"])
def test_a_literal_reads_back(excel, text):
    read = excel.evaluate(vba.literal(text))
    assert read.encode("utf-16", "surrogatepass") == text.encode("utf-16")
