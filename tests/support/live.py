"""The live-sheet test, which serves every structure."""

import math

from tests.support.recalc import recalculate
from xlcalc.calc.calculation import calculate, reanalyse
from xlcalc.calc.form import Form, input_name, result_name
from xlcalc.calc.resolve import find_input
from xlcalc.sheets.layout import lay_out_sheets
from xlcalc.sheets.writer import workbook_bytes


def same(sheet_value, python_value):
    if isinstance(python_value, str) or isinstance(sheet_value, str):
        return str(sheet_value).strip() == str(python_value).strip()
    return math.isclose(sheet_value, python_value, rel_tol=1e-9, abs_tol=1e-9)


def assert_live(structure, values, changes, folder, office=False):
    """Write the design for `values`, then type each dict of `changes` into a copy of the file.

    A change is to inputs, pins or bar picks, and None clears one. After the sheet has
    been recalculated, every result, ratio, verdict and warning must be Python's for those
    dimensions. Returns Python's calculations, for the caller to show that they took the branches it
    meant.
    """
    original = calculate(structure, values)
    layout = lay_out_sheets(original, Form())
    names = [name.lower() for name in layout.names]
    assert len(set(names)) == len(names), "two defined names differ only by letter case"
    assert len({result_name(key) for key in original.results}) == len(original.results)

    changes = [{find_input(structure, n).name: v for n, v in c.items()} for c in changes]
    entries = [{input_name(name): value for name, value in c.items()} for c in changes]
    data = workbook_bytes(layout)
    if office:
        sheets = recalculate(data, layout, entries, folder, office)
    else:
        untouched, *sheets = recalculate(data, layout, [{}, *entries], folder)
        _assert_cached(layout, untouched)
        _assert_agrees(untouched, original)

    calculations = []
    for change, sheet in zip(changes, sheets, strict=True):
        values = original.given | ({"accept": original.accept} if original.accept else {}) | change
        expected = reanalyse(structure, values, original.dimensions, original.proposed)
        assert expected.results != original.results or expected.checks != original.checks, change
        _assert_agrees(sheet, expected, original.abandoned, change)
        if (expected.inputs, expected.dimensions) != (original.inputs, original.dimensions):
            assert sheet["xlcalc_banner"].startswith("RUN THE DESIGN AGAIN"), change
        calculations.append(expected)
    return calculations


def _assert_cached(layout, recalculated):
    wrong = [
        (sheet.name, row, column, cell.value, recalculated.cell(sheet.name, row, column))
        for sheet in layout.sheets
        for row, cells in sheet.rows.items()
        for column, cell in cells.items()
        if cell.formula
        and not same(recalculated.cell(sheet.name, row, column), cell.value)
        # Of cases that tie but for the last digit, either may be named as governing.
        and not (sheet.name == "Summary" and column in (2, 3, 6) and "MAX(" in cell.formula)
    ]
    assert not wrong, f"{len(wrong)} cached values differ, first {wrong[:5]}"


def _assert_agrees(sheet, expected, abandoned="", change=None):
    wrong = {
        key: (sheet[result_name(key)], value)
        for key, value in expected.results.items()
        if not same(sheet[result_name(key)], value)
    }
    assert not wrong, f"after {change}: {len(wrong)} differ, first {list(wrong.items())[:5]}"
    states = "OK", "ACCEPTED", "NOT OK"
    rows = {row[0]: row for row in sheet.sheets["Summary"] if row[6] in states}
    assert len(rows) == len(expected.checks)
    for check in expected.checks:
        _, demand, limit, _, ratio, _, verdict = rows[check.name][:7]
        assert same(ratio, check.ratio), (change, check, ratio)
        assert verdict == check.state, (change, check)
        assert limit <= 1e-9 or same(demand / limit, ratio), (change, check, demand, limit)
    good = expected.ok and not abandoned
    assert sheet["xlcalc_verdict"].startswith("OK" if good else "NOT OK"), change
    said = {*expected.warnings, *expected.notes}
    applying = {row[0] for row in sheet.sheets["Basis"] if row[6] == "yes"}
    silent = {row[0] for row in sheet.sheets["Basis"] if row[6] == "no"}
    assert said - set(expected.remarks) <= applying, change
    assert not silent & said, change
