"""The .xlam, read back by readers that had no part in writing it."""

import re
import warnings
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from pyvbaanalysis import DiagnosticSeverity, analyze_workbook

from xlcalc.excel import menu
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
    assert labels[len(NAMES) :] == ["Run design", "Explore", "Function help", "Repair links"]
    assert labels[: len(NAMES)] == [button.label for button in menu.NEW]
    for button in buttons:
        module, callback = button.get("onAction").split(".")
        assert f"Sub {callback}(control As IRibbonControl)" in modules[module]


def test_the_vba_passes_a_linter(addin):
    for module, found in analyze_workbook(addin).items():
        theirs = module in ("xlwings", "Dictionary")
        assert not [d for d in found if d.severity is DiagnosticSeverity.ERROR or not theirs], (
            module
        )


def test_lines_are_ones_that_the_vba_editor_loads(modules):
    for code in modules.values():
        assert code.isascii()
        assert max(map(len, code.splitlines())) <= 1023


def test_no_workbook_has_a_say_in_what_python_runs(addin, modules):
    code = modules["xlwings"]
    settings = re.search(r"Function GetConfig\(.*?End Function", code, re.S)[0]
    assert '"C:\\Users\\Zo" & ChrW(235) & " O\'Neil\\xl calc\\Scripts\\python.exe"' in settings
    assert "Workbook" not in settings
    assert not re.search(r"PYTHONPATH = .*FullName", code)
    assert code.count(" -B -P -c ") == 2
    assert f"xlwings64-{STAMP.xlwings}.dll" in code
    assert read_stamp(addin) == STAMP
