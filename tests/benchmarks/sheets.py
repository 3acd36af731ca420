"""Writing calc sheets, against efficalc's report and against a bare openpyxl save."""

from functools import partial
from io import BytesIO

import efficalc
import openpyxl
from efficalc.report_builder import ReportBuilder

import xlcalc
from tests.benchmarks.timing import best
from xlcalc.calc.calculation import calculate
from xlcalc.calc.ops import sqrt
from xlcalc.calc.structure import Input, Sizing, Structure
from xlcalc.sheets.layout import lay_out_sheets
from xlcalc.sheets.writer import workbook_bytes
from xlcalc.structures import NAMES

LINES = 1000


def _write(calculation):
    return workbook_bytes(lay_out_sheets(calculation, calculation.form))


def _our_lines(page, inputs, dimensions):
    part = page.sheet("Lines").part("Lines", "Source")
    load, span = inputs["w"], inputs["L"]
    for n in range(LINES):
        moment = part.let(f"M{n}", (load + n) * span**2 / 8 + sqrt(load * span), "ft-lb", "Moment")
    part.check("Moment", moment, 1e9, "ft-lb")


def _their_lines():
    load, span = efficalc.Input("w", 472.0, "psf", "Load"), efficalc.Input("L", 8.0, "ft", "Span")
    for n in range(LINES):
        moment = efficalc.brackets(load + n) * span**2 / 8 + efficalc.sqrt(load * span)
        efficalc.Calculation(f"M_{n}", moment, "ft-lb", "Moment", "Source")


def _lines_ratio():
    inputs = {"All": [Input("w", "Load", "psf", 0, 1000), Input("L", "Span", "ft", 0, 100)]}
    lines = Structure("lines", "Lines", "", inputs, [], [], {}, lambda *_: Sizing({}), _our_lines)
    ours, theirs = best(
        lambda: _write(calculate(lines, {"w": 472, "L": 8})),
        lambda: ReportBuilder(_their_lines).get_html_as_str(),
    )
    return theirs / ours


def _bare_save(layout):
    book = openpyxl.Workbook()
    for sheet in layout.sheets:
        page = book.create_sheet(sheet.name)
        for row, cells in sheet.rows.items():
            for column, cell in cells.items():
                if cell.formula or cell.value is not None:
                    page.cell(row, column, f"={cell.formula}" if cell.formula else cell.value)
    book.save(BytesIO())


def measure():
    figures = [("efficalc's report over our workbook, for 1,000 lines", _lines_ratio(), "≥ 10")]
    for name in NAMES:
        calculation = xlcalc.example(name)
        layout = lay_out_sheets(calculation, calculation.form)
        ours, bare = best(partial(_write, calculation), partial(_bare_save, layout), rounds=15)
        label = f"{name} workbook, less drawings, over a bare openpyxl save"
        figures.append((label, ours / bare, "≤ 2"))
    return figures
