"""The usual troubles with the add-ins, and how to fix each."""

import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from platform import platform, python_version
from typing import NamedTuple

from xlcalc.excel.addin import install as excel
from xlcalc.excel.addin import obstacles
from xlcalc.excel.addin.build import read_stamp
from xlcalc.excel.libreoffice import install as libreoffice
from xlcalc.excel.stamp import Stamp, current_stamp
from xlcalc.files import documents_folder, write_file

RESULT_FILE = "xlcalc-doctor.txt"
_FOR_EXCEL = "Close Excel, then run: xlcalc addin install"
_FOR_CALC = "Close LibreOffice, then run: xlcalc addin install --libreoffice"
_UNTRIED = "Excel: not started, so it is not known whether it loads the add-in"
_PATIENCE = 120  # seconds


class Finding(NamedTuple):
    """It is a trouble if it has a `fix`."""

    text: str
    fix: str = ""

    def __str__(self) -> str:
        return f"PROBLEM  {self.text}\n    Fix: {self.fix}" if self.fix else f"ok       {self.text}"


def examine(folder: Path | None, profile: Path | None, self_test: bool) -> Iterator[Finding]:
    """An add-in that is missing is a trouble only where the other is not there either."""
    now = current_stamp()
    yield Finding(f"xlcalc {now.xlcalc} and xlwings {now.xlwings}, in {now.interpreter}")
    addin = excel.addin_path(folder) if folder or excel.has_excel_platform() else None
    has_calc = libreoffice.program("unopkg") is not None
    extension = libreoffice.installed_stamp(profile) if has_calc else None
    if addin and addin.exists():
        yield from _excel(addin, now, self_test)
    elif addin and not (folder or obstacles.has_excel(sys.platform)):
        yield Finding("Excel is not installed")
        addin = None
    elif addin and obstacles.is_store_python():
        fix = "" if extension else obstacles.STORE_FIX
        yield Finding(f"Excel: no add-in at {addin}, and {obstacles.STORE_PYTHON}", fix)
    elif addin:
        yield Finding(f"Excel: no add-in at {addin}", "" if extension else _FOR_EXCEL)
    if extension:
        yield from _compare("LibreOffice", extension, now, _FOR_CALC)
        if not libreoffice.is_enabled(profile):
            fix = f"Enable it under Tools, Extension Manager. Or else: {_FOR_CALC}"
            yield Finding("LibreOffice: the extension is disabled", fix)
    elif has_calc:
        yield Finding("LibreOffice: the extension is not installed", "" if addin else _FOR_CALC)
    elif not addin:
        yield Finding("No spreadsheet program was found", f"Install LibreOffice. {_FOR_CALC}")
    if has_calc and (extension or not addin) and not libreoffice.has_python_support():
        yield Finding("LibreOffice cannot run Python extensions", libreoffice.NO_PYTHON)


def _compare(program: str, built: Stamp, now: Stamp, fix: str) -> list[Finding]:
    troubles = []
    if not Path(built.interpreter).exists():
        troubles.append(f"its Python, {built.interpreter}, has been moved or deleted")
    elif Path(built.interpreter).parent != Path(now.interpreter).parent:
        troubles.append(f"it runs another Python, {built.interpreter}")
    elif cause := _cannot_start(built.interpreter):
        troubles.append(f"its Python cannot load xlcalc: {cause}")
    if built.xlcalc != now.xlcalc:
        troubles.append(f"it was built by xlcalc {built.xlcalc}, and this is {now.xlcalc}")
    elif built.functions != now.functions:
        troubles.append("it has other functions than this xlcalc")
    if program == "Excel" and built.xlwings != now.xlwings:
        troubles.append(f"it was built for xlwings {built.xlwings}, and this is {now.xlwings}")
    found = [Finding(f"{program}: the add-in is out of date: {t}", fix) for t in troubles]
    return found or [Finding(f"{program}: the add-in is installed and up to date")]


def _cannot_start(interpreter: str) -> str:
    """An add-in starts Python with no help from the current folder, so this does too."""
    command = [interpreter, "-P", "-c", "import xlcalc.excel.functions"]
    try:
        done = subprocess.run(command, capture_output=True, timeout=_PATIENCE)
    except (OSError, subprocess.TimeoutExpired) as error:
        return str(error)
    last_line = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    return (last_line or f"exit status {done.returncode}") if done.returncode else ""


def _helpers(built: Stamp) -> Iterator[Finding]:
    system = sys.platform
    if system == "darwin" and not excel.applescript_path(built).exists():
        yield Finding(f"Excel: {excel.applescript_path(built)} is missing", _FOR_EXCEL)
    # The add-in looks for xlwings' DLL beside Python and one folder up.
    dll, folders = f"xlwings64-{built.xlwings}.dll", Path(built.interpreter).parents[:2]
    if system == "win32" and not any((folder / dll).exists() for folder in folders):
        fix = "Install xlcalc in a virtual environment, not with pip's --user, then run: "
        yield Finding(f"Excel: {dll} is not beside Python", fix + "xlcalc addin install")


def _excel(addin: Path, now: Stamp, self_test: bool) -> Iterator[Finding]:
    built = read_stamp(addin)
    if built is None:
        yield Finding(f"Excel: {addin} is damaged, or xlcalc did not build it", _FOR_EXCEL)
        return
    findings = [*_compare("Excel", built, now, _FOR_EXCEL), *_helpers(built)]
    if sys.platform == "win32":
        findings += (Finding(f"Excel: {text}", fix) for text, fix in obstacles.on_windows())
        # For a file in its private copy, Store Python's real path says where that is.
        if obstacles.is_store_python() and "LocalCache" in addin.resolve().parts:
            findings.append(Finding(f"Excel: {obstacles.STORE_PYTHON}", obstacles.STORE_FIX))
    yield from findings
    if excel.has_excel_platform() and not any(f.fix for f in findings):
        yield from _self_test(addin) if self_test else [Finding(_UNTRIED)]


def _self_test(addin: Path) -> Iterator[Finding]:
    if not obstacles.has_excel(sys.platform):
        fix = "Install Excel, or use LibreOffice: xlcalc addin install --libreoffice"
        yield Finding("Excel is not installed, so the add-in could not be tried", fix)
        return
    from xlcalc.excel.self_test import try_in_excel

    try:
        for name, wrong, fix in try_in_excel(addin):
            if wrong:
                more = f", and {len(wrong) - 1} more" if wrong[1:] else ""
                yield Finding(f"Excel: the trial of {name} failed: {wrong[0]}{more}", fix)
            else:
                yield Finding(f"Excel: the trial of {name} passed")
    except Exception as error:  # COM and Apple events have their own
        fix = "Start Excel once by hand, close any dialog in it, and run this again"
        if sys.platform == "darwin":
            fix += ". Let the terminal control Excel, under Privacy & Security, Automation"
        yield Finding(f"Excel: the self-test could not finish: {error}", fix)


def save_result(findings: Sequence[Finding]) -> Path:
    """Write the findings in a file that can be sent to us, with the user's home folder left out."""
    lines = [
        f"xlcalc doctor, {date.today()}",
        f"{platform()}, Python {python_version()}",
        *map(str, findings),
    ]
    text = "\n".join(lines).replace(f"{Path.home()}{os.sep}", f"~{os.sep}") + "\n"
    path = documents_folder() / RESULT_FILE
    write_file(path, text.encode(errors="replace"), force=True)
    return path
