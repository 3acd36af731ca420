"""The add-in's VBA modules, written from the registry and from the installed xlwings."""

import re
import shlex
from collections.abc import Sequence
from importlib.resources import files
from itertools import groupby

from xlcalc.excel import menu
from xlcalc.excel.functions import (
    CATEGORY,
    WHY_HELP,
    WHY_NAME,
    WHY_PARAMETER,
    Parameter,
    functions,
)
from xlcalc.excel.stamp import Stamp

STAMP_MODULE = "XlcalcFunctions"
RIBBON_MODULE = "XlcalcRibbon"

# It stands in for xlwings' own, which would take an interpreter from a sheet of the open
# workbook or from a file beside it.
_SETTINGS = """\
Function GetConfig(configKey As String, Optional default As String = "", \
Optional source As String = "") As Variant
    Select Case configKey
        Case "INTERPRETER_WIN", "INTERPRETER_MAC"
            GetConfig = {interpreter}
        Case "SHELL_INTERPRETER"
            GetConfig = {shell_interpreter}
        Case "ADD_WORKBOOK_TO_PYTHONPATH"
            GetConfig = "false"
        Case Else
            GetConfig = default
    End Select
End Function"""


def literal(text: str) -> str:
    """Text as a VBA expression. A module is stored in a code page, so only ASCII is spelt out."""
    pieces = []
    for is_plain, run in groupby(text, lambda character: " " <= character <= "~"):
        part = "".join(run)
        if is_plain:
            pieces.append('"' + part.replace('"', '""') + '"')
        else:
            pieces += [f"ChrW({unit})" for unit in memoryview(part.encode("utf-16")).cast("H")[1:]]
    return " & ".join(pieces) or '""'


def callback(button: menu.Button) -> str:
    return "On" + button.command.title().replace("_", "")


def _module(name: str, lines: Sequence[str]) -> str:
    return "\n".join([f'Attribute VB_Name = "{name}"', "Option Explicit", *lines, ""])


def _wrappers(stamp: Stamp) -> list[str]:
    lines = [f"' {stamp.as_text()}"]
    for name, function in functions().items():
        declared = ", ".join("Optional " * p.optional + p.name for p in function.parameters)
        passed = ", ".join(p.name for p in function.parameters)
        body = f'    {name} = XlcalcCall("{name}", Array({passed}))'
        lines += ["", f"Public Function {name}({declared})", body, "End Function"]
    cell = WHY_PARAMETER.name
    body = f"    {WHY_NAME} = XlcalcWhy({cell})"
    return [*lines, "", f"Public Function {WHY_NAME}({cell})", body, "End Function"]


def _description(name: str, text: str, parameters: Sequence[Parameter]) -> list[str]:
    return [
        "",
        f"Private Sub Describe_{name}()",
        f"    Dim help(1 To {len(parameters)}) As String",
        *(f"    help({n}) = {literal(p.help)}" for n, p in enumerate(parameters, 1)),
        f'    Application.MacroOptions Macro:="\'" & ThisWorkbook.Name & "\'!{name}", _',
        f"        Description:={literal(text)}, _",
        f'        Category:="{CATEGORY}", ArgumentDescriptions:=help',
        "End Sub",
    ]


def _help() -> list[str]:
    # A procedure for each function, as VBA limits the size of one.
    entries = [(f.name, f.help, f.parameters) for f in functions().values()]
    entries.append((WHY_NAME, WHY_HELP, (WHY_PARAMETER,)))
    calls = [f"    Describe_{name}" for name, _, _ in entries]
    lines = ["Option Private Module", "", "Public Sub XlcalcDescribe()", *calls, "End Sub"]
    return lines + [line for entry in entries for line in _description(*entry)]


def _callbacks() -> list[str]:
    lines = []
    for button in (*menu.NEW, *menu.BUTTONS):
        action = "XlcalcRepairLinks" if button is menu.REPAIR else f'XlcalcRun "{button.command}"'
        heading = f"Public Sub {callback(button)}(control As IRibbonControl)"
        lines += ["", heading, f"    {action}", "End Sub"]
    return lines


def _xlwings(interpreter: str) -> str:
    """xlwings' module for add-ins, changed so that no workbook has a say in what Python runs."""
    source = (files("xlwings") / "xlwings_custom_addin.bas").read_text("utf-8")
    settings = _SETTINGS.format(
        interpreter=literal(interpreter),
        shell_interpreter=literal(f"{shlex.quote(interpreter)} -P"),
    )
    changes = (
        (r'PROJECT_NAME As String = "\w+"', 'PROJECT_NAME As String = "xlcalc"'),
        (r"(?s)Function GetConfig\(.*?End Function", settings),
        # No workbook's path on the command line, and so one Python for all workbooks.
        (r"PYTHONPATH = AddExcelDir & .*", "PYTHONPATH = AddExcelDir"),
        (r"uses_embedded_code = True(?=\n)", "uses_embedded_code = False"),
        # -P keeps Excel's current folder, often the workbook's, off the import path.
        (r" -B -c ", " -B -P -c "),
        # The AppleScript does not quote the interpreter.
        (r'"\|" \+ PythonInterpreter', '"|" + GetConfig("SHELL_INTERPRETER")'),
    )
    for pattern, replacement in changes:
        source, made = re.subn(pattern, replacement.replace("\\", "\\\\"), source)
        if not made:
            raise RuntimeError(f"this xlwings' VBA is not as xlcalc expects: no {pattern}")
    return source


def _source(name: str) -> str:
    return (files(__package__) / name).read_text("ascii")


def modules(stamp: Stamp) -> dict[str, str]:
    """Each module's source by its name."""
    sources = {
        "ThisWorkbook": _source("this_workbook.cls"),
        "xlwings": _xlwings(stamp.interpreter),
        "XlcalcRuntime": _source("runtime.bas"),
        STAMP_MODULE: _module(STAMP_MODULE, _wrappers(stamp)),
        "XlcalcHelp": _module("XlcalcHelp", _help()),
        RIBBON_MODULE: _module(RIBBON_MODULE, _callbacks()),
    }
    return {name: source.replace("\n", "\r\n") for name, source in sources.items()}
