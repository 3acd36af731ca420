"""The functions and the macro, tried in a running spreadsheet against what Python computes."""

import math
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from xlcalc.calc.calculation import calculate
from xlcalc.calc.form import Form, result_name
from xlcalc.calc.quantity import is_number
from xlcalc.excel.macro.draw import extent
from xlcalc.excel.macro.host import Host, Place
from xlcalc.excel.macro.replace import open_as_new
from xlcalc.excel.tour import lay_out_tour
from xlcalc.sheets.model import Workbook, column_letter
from xlcalc.sheets.summary_sheet import VERDICT_NAME
from xlcalc.structures import NAMES, get_structure
from xlcalc.workbook import lay_out_template

_PATIENCE = 180  # seconds; on a Mac the macro runs in the background


def _same(found: Any, expected: Any) -> bool:
    if is_number(found) and is_number(expected):
        return math.isclose(found, expected, rel_tol=1e-9, abs_tol=1e-9)
    return ("" if found is None else found) == expected


def differences(host: Host, layout: Workbook) -> list[str]:
    """The formulas whose values in the open workbook are not those of its layout."""
    wrong = []
    for sheet in layout.sheets:
        values = host.values(Place(sheet.name, extent(sheet)))
        for row, cells in sheet.rows.items():
            for column, cell in cells.items():
                found = values[row - 1][column - 1]
                if cell.formula and not _same(found, cell.value):
                    where = f"{sheet.name}!{column_letter(column)}{row}"
                    wrong.append(f"{where} ={cell.formula[:60]} is {found}, not {cell.value}")
    return wrong


def try_functions(host: Host) -> list[str]:
    tour = lay_out_tour()
    return differences(open_as_new(host, tour)[0], tour)


def try_macro(
    host: Host, press_run: Callable[[], object], patience: float = _PATIENCE
) -> list[str]:
    """`press_run` runs the design in the newest workbook."""
    structure = get_structure(NAMES[0])
    book, left_out = open_as_new(host, lay_out_template(structure, Form(structure.example)))
    press_run()
    deadline = time.monotonic() + patience
    while not ((verdict := book.names().get(VERDICT_NAME)) and book.values(verdict)[0][0]):
        if time.monotonic() >= deadline:
            return ["Run design did not fill the workbook"]
        time.sleep(2)
    names = book.names()
    wrong = [f"the {what} could not be made: {cause}" for what, cause in left_out.items()]
    for key, expected in calculate(structure, structure.example).results.items():
        place = names.get(result_name(key))
        found = book.values(place)[0][0] if place else "missing"
        if not _same(found, expected):
            wrong.append(f"{key} is {found}, not {expected}")
    return wrong


def try_in_excel(addin: Path) -> dict[str, list[str]]:
    """What went wrong in each trial. They run in an Excel of their own, which saves nothing."""
    import xlwings as xw

    from xlcalc.excel.addin.book import ExcelBook

    # Visible, so that a prompt to enable macros can be seen and answered.
    with xw.App(visible=True) as app:
        host = ExcelBook(app.books.active)
        app.books.open(addin)
        run = app.macro(f"'{addin.name}'!XlcalcRun")
        trials = {"The functions": try_functions(host)} if host.has_functions else {}
        return trials | {"Run design": try_macro(host, lambda: run("run_design"))}
