"""The .xlam, read back by readers that had no part in writing it."""

import re
import warnings
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from pyopenvba import ExcelFile
from pyvbaanalysis import analyze_workbook

from xlcalc.excel import menu
from xlcalc.excel.addin import vba
from xlcalc.excel.addin.build import RIBBON_PART, addin_bytes, read_stamp
from xlcalc.excel.functions import WHY_NAME, functions
from xlcalc.excel.stamp import current_stamp
from xlcalc.structures import NAMES

STAMP = current_stamp()._replace(interpreter="C:\\Users\\Zoë O'Neil\\xl calc\\Scripts\\python.exe")


@pytest.fixture(scope="module")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xlcalc.xlam"
    path.write_bytes(addin_bytes(STAMP))
    return path


@pytest.fixture(scope="module")
def modules(addin):
    with warnings.catch_warnings(action="ignore"):  # of pyparsing's old names
        from oletools.olevba import VBA_Parser
    return {name.split(".")[0]: code for *_, name, code in VBA_Parser(str(addin)).extract_macros()}


def test_every_function_has_a_wrapper_and_help_for_the_wizard(modules):
    wrappers = re.findall(r"^Public Function (\w+)\((.*)\)", modules["XlcalcFunctions"], re.M)
    assert [name for name, _ in wrappers] == [*functions(), WHY_NAME]
    for name, arguments in wrappers:
        described = re.search(rf"Sub Describe_{name}\(\).*?End Sub", modules["XlcalcHelp"], re.S)[0]
        assert described.count("    help(") == len(arguments.split(","))
        assert f"    Describe_{name}\r\n" in modules["XlcalcHelp"]


def test_every_button_has_its_callback(addin, modules):
    with ZipFile(addin) as archive:
        ribbon = ElementTree.fromstring(archive.read(RIBBON_PART))
        assert RIBBON_PART in archive.read("_rels/.rels").decode()
    buttons = [element for element in ribbon.iter() if element.tag.endswith("}button")]
    labels = [button.get("label") for button in buttons]
    assert labels[len(NAMES) :] == [
        "Run design",
        "Report",
        "Drawings",
        "Explore",
        "Function help",
        "Repair links",
    ]
    assert labels[: len(NAMES)] == [button.label for button in menu.NEW]
    for button in buttons:
        module, callback = button.get("onAction").split(".")
        assert f"Sub {callback}(control As IRibbonControl)" in modules[module]


def test_the_vba_passes_a_linter(addin):
    assert not any(analyze_workbook(addin).values())


def test_lines_are_ones_that_the_vba_editor_loads(modules):
    for code in modules.values():
        assert code.isascii()
        assert max(map(len, code.splitlines())) <= 1023


def test_no_workbook_has_a_say_in_what_python_runs(addin, modules):
    code = modules["XlcalcMachine"]
    assert '"C:\\Users\\Zo" & ChrW(235) & " O\'Neil\\xl calc\\Scripts"' in code
    assert "Workbook" not in code
    assert " -B -P -c " in code
    assert f"xlwings64-{STAMP.xlwings}.dll" in code
    assert read_stamp(addin) == STAMP


def test_a_formula_can_reach_nothing_that_runs_a_command_or_touches_a_file(modules):
    """It can call what is in a standard module, hidden or not, and nothing in a class."""
    standard = {name: code for name, code in modules.items() if "VB_Base" not in code}
    assert sorted(standard) == sorted(vba.STANDARD_MODULES)
    procedures = re.findall(
        r"^\w* ?(Sub|Function) (\w+)\((.*)\)", "\n".join(standard.values()), re.M
    )
    others = [(name, given) for _, name, given in procedures if not name.startswith("XC_")]
    for_mac = [name for name, given in others if given != "control As IRibbonControl"]
    assert for_mac == ["CleanUp", "XlcalcLongEntries"]
    assert 'If TypeName(Application.Caller) = "Range" Then Exit' in standard[vba.RIBBON_MODULE]
    assert 'If TypeName(Application.Caller) <> "Range" Then' in standard[vba.RIBBON_MODULE]
    called = {name for kind, name, _ in procedures if kind == "Function"} - set(for_mac)
    assert called == {*functions(), WHY_NAME}
    touching = r"Declare|Shell|CreateObject|AppleScript|MacScript|\bOpen |\bKill |\.Run\b"
    codes = {name: re.sub(r"(?m)^\s*'.*", "", code) for name, code in modules.items()}
    codes = {name: re.sub(r'"[^"]*"', "", code) for name, code in codes.items()}
    assert [name for name, code in codes.items() if re.search(touching, code)] == ["XlcalcMachine"]
    assert re.findall(r"machine\.(\w+)", modules["XlcalcCells"]) == ["Server"]


def test_nothing_is_left_of_the_templates_name_or_author(addin):
    with ZipFile(addin) as archive, ExcelFile(addin) as book:
        parts = b"".join(map(archive.read, archive.namelist())).lower()
        assert book.vba_project().name == "xlcalc"
    for word in ("felix", "zumstein", "myaddin"):
        assert word.encode() not in parts and word.encode("utf-16-le") not in parts
