"""The macros as RunPython calls them: on xlwings' calling Book, with its Windows engine."""

import pytest
import xlwings as xw

from tests.support.excel import open_book
from xlcalc.calc.calculation import calculate
from xlcalc.calc.form import Form
from xlcalc.excel import macros, menu
from xlcalc.excel.addin.book import ExcelBook
from xlcalc.excel.macro import commands, marks
from xlcalc.excel.self_test import differences, try_macro
from xlcalc.sheets.writer import workbook_bytes
from xlcalc.structures import get_structure
from xlcalc.workbook import lay_out, lay_out_template

MASONRY = get_structure("masonry-drop")
SITE = {"discharge": 225, "drop": 6, "weir_length": 16}
RED, SHADED = tuple(bytes.fromhex(marks.FILL)), (0xFF, 0xF8, 0xDC)


@pytest.fixture
def alerts(com_server, monkeypatch):
    shown = []
    monkeypatch.setattr(xw.App, "alert", lambda _, message, title: shown.append(message))
    return shown


@pytest.fixture
def book(alerts, tmp_path):
    path = tmp_path / "site.xlsx"
    form = Form(SITE, title={"project": "=Mill Creek"})
    path.write_bytes(workbook_bytes(lay_out_template(MASONRY, form)))
    return open_book(path)


@pytest.fixture
def drawn(monkeypatch):
    """The layouts that the macro would draw, for tests that are about its reading."""
    layouts = []
    monkeypatch.setattr(commands, "replace_sheets", lambda _, layout: layouts.append(layout) or {})
    return layouts


def cell(book, name):
    return book.names[name].refers_to_range


def test_the_macro_fills_the_workbook_as_the_file_writer_would_and_bad_input_leaves_it(
    book, alerts
):
    inputs = book.sheets["Inputs"].used_range.formula
    macros.run_design()
    assert alerts == []
    expected = lay_out(calculate(MASONRY, SITE), Form(SITE, title={"project": "=Mill Creek"}))
    assert {sheet.name for sheet in book.sheets} == {sheet.name for sheet in expected.sheets}
    assert differences(ExcelBook(book), expected) == []
    assert {name: tuple(place) for name, place in ExcelBook(book).names().items()} == expected.names
    assert book.sheets["Inputs"].used_range.formula == inputs

    results = book.sheets["Basis"].used_range.formula
    cell(book, "in_drop").value = 600
    macros.run_design()
    assert "No results were changed" in alerts[0]
    assert book.sheets["Basis"].used_range.formula == results


def test_bad_cells_are_marked_and_the_marks_go_when_they_are_mended(book, alerts, drawn):
    drop, discharge = cell(book, "in_drop"), cell(book, "in_discharge")
    drop.add_note("From the survey")
    drop.value, discharge.formula, discharge.color = "six", "=1/0", (1, 2, 3)
    for _ in range(2):
        macros.run_design()
    assert drawn == []
    assert (drop.color, discharge.color) == (RED, RED)
    assert drop.note.text.startswith("From the survey\n")
    assert drop.note.text.count("six") == 1
    assert "#DIV/0!" in discharge.note.text
    assert f"Inputs!{drop.get_address(False, False)}" in alerts[0]

    drop.value, discharge.value = 6, 225
    macros.run_design()
    assert (len(alerts), len(drawn)) == (2, 1)
    assert (drop.color, drop.note.text) == (SHADED, "From the survey")
    assert (discharge.color, discharge.note) == ((1, 2, 3), None)
    assert not [name for name in book.names if "mark" in name.name]


def test_an_entry_that_excel_made_a_date_of_is_refused(book, alerts, drawn):
    cell(book, "in_drop").formula = "6:1"
    macros.run_design()
    assert "a time or a date" in alerts[0]


def test_a_lost_name_is_pointed_at_its_row_again(book, alerts, drawn):
    address = cell(book, "in_drop").address
    book.names["in_drop"].delete()
    macros.run_design()
    assert cell(book, "in_drop").address == address
    assert len(drawn) == 1


def test_a_workbook_that_is_no_calc_sheet_is_left_alone(alerts):
    book = open_book()
    macros.run_design()
    assert menu.NEW_LABEL in alerts[0]
    assert len(book.sheets) == 1


def test_new_calc_sheet_opens_a_workbook_that_the_macro_reads(alerts, drawn):
    app = open_book().app
    macros.press("new_masonry_drop")
    new = app.books.active
    assert len(app.books) == 2
    for name, value in SITE.items():
        cell(new, f"in_{name}").value = value
    new.set_mock_caller()
    macros.run_design()
    assert (alerts, len(drawn)) == ([], 1)


def test_explore_opens_a_site_sheet_with_this_discharge_and_drop(book, alerts):
    macros.press("explore")
    site = book.app.books.active
    held = [cell(site, name).value for name in ("in_discharge", "in_drop", "job_project")]
    assert held == [225, 6, "=Mill Creek"]
    assert "press Explore again" in site.sheets[0]["A3"].value
    cell(site, "in_drop").value = 400
    site.set_mock_caller()
    macros.press("explore")
    assert cell(site, "in_drop").color == RED
    assert len(book.app.books) == 2


def test_the_self_test_reports_a_macro_that_does_nothing(alerts):
    wrong = try_macro(ExcelBook(open_book()), lambda: None, patience=0)
    assert wrong == ["Run design did not fill the workbook"]
