"""The macros as a button calls them: on xlwings' calling Book, in its Windows and Mac code."""

import sys
from datetime import datetime
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import pytest
import xlwings as xw

from tests.support.excel import Com, ComError, open_book
from tests.support.excel_model import LACKING
from tests.support.mac import model_of
from xlcalc.calc.calculation import calculate
from xlcalc.calc.errors import InputError
from xlcalc.calc.form import Form
from xlcalc.excel import macros, menu
from xlcalc.excel.addin import caller
from xlcalc.excel.addin.book import ExcelBook
from xlcalc.excel.macro import commands, marks
from xlcalc.excel.macro.host import Place
from xlcalc.excel.macro.read_back import differences
from xlcalc.sheets.fingerprint import PREFIX
from xlcalc.sheets.model import Area
from xlcalc.sheets.writer import workbook_bytes
from xlcalc.structures import get_structure
from xlcalc.workbook import lay_out, lay_out_template

MASONRY = get_structure("masonry-drop")
SITE = {"discharge": 225, "drop": 6, "weir_length": 16}
FORM = Form(SITE, title={"project": "=Mill Creek"})
RED, SHADED = tuple(bytes.fromhex(marks.FILL)), (0xFF, 0xF8, 0xDC)
REQUIRED = (0xFF, 0xDD, 0x55)


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    path = tmp_path_factory.mktemp("macros") / "site.xlsx"
    path.write_bytes(workbook_bytes(lay_out_template(MASONRY, FORM)))
    return path


@pytest.fixture
def book(alerts, opening, template):
    return opening(template)


@pytest.fixture
def drawn(monkeypatch):
    """The designs that the macro would draw, for tests that are about its reading."""
    designs = []
    monkeypatch.setattr(commands, "lay_out", lambda design, present: designs.append(design))
    monkeypatch.setattr(commands, "replace_sheets", lambda *_: [])
    return designs


def cell(book, name):
    sheet, area = macros.host_of(book).names()[name]
    return book.sheets[sheet].range(area.address)


def enter(book, **entries):
    for name, entry in entries.items():
        model_of(book).Names(name).RefersToRange.Formula = entry


def test_the_macro_fills_the_workbook_as_the_file_writer_would_and_bad_input_leaves_it(
    book, alerts
):
    host, model = macros.host_of(book), model_of(book)
    inputs = model.Worksheets("Inputs").UsedRange.Formula
    macros.run_design()
    assert alerts == []
    expected = lay_out(calculate(MASONRY, SITE), FORM)
    assert host.sheets() == [sheet.name for sheet in expected.sheets]
    assert list(differences(host, expected, everything=True)) == []
    lasting = {name: place for name, place in expected.names.items() if PREFIX not in name}
    assert lasting.items() <= host.names().items()
    assert model.Worksheets("Inputs").UsedRange.Formula == inputs
    assert model.Application.StatusBar is False

    sheet, (row, *_) = host.names()["out_apron_thickness"]
    model.Worksheets(sheet).Range(f"G{row}").Value = 20
    tried = commands._design(host, commands._read(host)[0])[1].notes
    assert ["apron_thickness was tried there as 20" in said for said in tried] == [True]

    results = model.Worksheets("Basis").UsedRange.Formula
    enter(book, in_drop=600)
    macros.run_design()
    assert "No results were changed" in alerts[0]
    assert model.Worksheets("Basis").UsedRange.Formula == results


def test_bad_cells_are_marked_and_the_marks_go_when_they_are_mended(book, alerts, drawn):
    drop, creep = cell(book, "in_drop"), cell(book, "in_creep_ratio")
    drop.add_note("From the survey")
    creep.color = (1, 2, 3)
    folded = model_of(book).Names("in_creep_ratio").RefersToRange.EntireRow
    folded.Hidden = True
    enter(book, in_drop="six", in_creep_ratio="=1/0")
    for _ in range(2):
        macros.run_design()
    assert drawn == []
    assert (drop.color, creep.color, folded.Hidden) == (RED, RED, False)
    assert drop.note.text.startswith("From the survey\n")
    assert drop.note.text.count("six") == 1
    assert "#" in creep.note.text
    assert f"Inputs!{drop.address.replace('$', '')}" in alerts[0]

    enter(book, in_drop=6, in_creep_ratio="")
    macros.run_design()
    assert (len(alerts), len(drawn)) == (2, 1)
    assert (drop.color, drop.note.text) == (REQUIRED, "From the survey")
    assert (creep.color, creep.note) == ((1, 2, 3), None)
    assert not [name for name in macros.host_of(book).names() if "mark" in name]


def test_an_entry_that_excel_made_a_date_of_is_refused(book, alerts, drawn):
    enter(book, in_drop="6:1")
    macros.run_design()
    assert "a time or a date" in alerts[0]


@pytest.mark.parametrize(
    ("number_format", "shown"),
    [
        ("Standard", 6),
        ("Standaard", 6),
        ("G/標準", 6),
        ("#.##0,00;[Rot]-#.##0,00", 6),
        ('Estándar" m"', "6 m"),
        ("t:mm", datetime(1900, 1, 5)),
    ],
)
def test_number_formats_in_the_users_language(
    com_server, template, monkeypatch, number_format, shown
):
    row = cell(open_book(template), "in_drop").row

    def number_formats(_, sheet, cells):
        return [number_format if area.row == row else "Standard" for area in cells]

    monkeypatch.setattr(ExcelBook, "number_formats", number_formats)
    read = commands._read(macros.host_of(xw.Book.caller()))[0].rows("Inputs")[row][3].raw
    assert read == shown


def test_names_are_read_one_by_one_where_excel_will_not_list_them(com_server, template):
    book = open_book(template)
    listed = macros.host_of(book).names()
    book.api.Protect(None, True)
    assert macros.host_of(book).names() == listed == lay_out_template(MASONRY, FORM).names
    assert macros.host_of(book).sheets() == ["Inputs"]


def test_a_lost_name_is_pointed_at_its_row_again(book, alerts, drawn):
    address = cell(book, "in_drop").address
    model_of(book).Names("in_drop").Delete()
    macros.run_design()
    assert cell(book, "in_drop").address == address
    assert len(drawn) == 1


def test_a_code_is_chosen_by_its_word_and_its_factors_get_their_rows(book, alerts, drawn):
    enter(book, in_code="USACE")
    macros.run_design()
    factor = cell(book, "in_load_factor_usual")
    assert (factor.color, "new rows" in alerts[0]) == (SHADED, True)
    enter(book, in_load_factor_usual=2.5)
    macros.run_design()
    expected = calculate(MASONRY, SITE | {"code": "usace", "load_factor_usual": 2.5})
    assert (drawn[1].results, len(alerts)) == (expected.results, 1)


def test_a_workbook_that_is_no_calc_sheet_is_left_alone(alerts, opening):
    book = opening()
    macros.run_design()
    assert menu.NEW_LABEL in alerts[0]
    assert len(book.sheets) == 1


def test_new_calc_sheet_opens_a_workbook_that_the_macro_reads(alerts, opening, drawn):
    app = opening().app
    macros.press("new_masonry_drop")
    new = app.books.active
    assert len(app.books) == 2
    enter(new, **{f"in_{name}": value for name, value in SITE.items()})
    new.set_mock_caller()
    macros.run_design()
    assert (alerts, len(drawn)) == ([], 1)


def test_explore_opens_a_site_sheet_with_this_discharge_and_drop(book, alerts):
    macros.press("explore")
    site = book.app.books.active
    held = [cell(site, name).api for name in ("in_discharge", "in_drop", "job_project")]
    held = [api.Value if isinstance(api, Com) else api.value.get() for api in held]
    assert held == [225, 6, "=Mill Creek"]
    enter(site, in_drop=400)
    site.set_mock_caller()
    macros.press("explore")
    assert cell(site, "in_drop").color == RED
    assert len(book.app.books) == 2


def test_calls_of_our_functions_go_in_by_formula2_so_that_excel_adds_no_at_sign(com_server):
    book = open_book()
    macros.host_of(book).write(Place("Sheet1", Area(1, 1, 1, 2)), [["=XC_A(C1:C2)", "'text"]])
    assert book.sheets[0]["A1"].formula2 == "=XC_A(C1:C2)"
    book.sheets[0]["A1"].api.Formula = "=XC_A(C1:C2)"
    assert "@" in book.sheets[0]["A1"].formula2


def test_the_drawings_go_beside_the_workbook(book, alerts, monkeypatch, tmp_path):
    monkeypatch.setattr("xlcalc.drawings.sheets_bytes", lambda design: repr(design.form).encode())
    monkeypatch.setattr(type(macros.host_of(book)), "path", lambda _: str(tmp_path / "a.xlsx"))
    macros.press("drawings")
    assert b"=Mill Creek" in (tmp_path / "a drawings.pdf").read_bytes()
    assert "a drawings.pdf" in alerts[0]


def test_the_report_goes_beside_the_workbook_and_replaces_nothing(
    book, alerts, monkeypatch, tmp_path
):
    monkeypatch.setattr("xlcalc.report.report_bytes", lambda design: repr(design.form).encode())
    monkeypatch.setattr(type(macros.host_of(book)), "path", lambda _: str(tmp_path / "a.b.xlsx"))
    macros.press("report")
    model_of(book).Names.Add("out_concrete_volume", "=Inputs!$A$1")
    macros.press("report")
    assert [path.name for path in sorted(tmp_path.glob("*.pdf"))] == [
        "a.b report 2.pdf",
        "a.b report.pdf",
    ]
    assert b"=Mill Creek" in (tmp_path / "a.b report.pdf").read_bytes()
    assert ["ANOTHER DESIGN" in said for said in alerts] == [False, True]


def test_report_changes_nothing_in_the_workbook_even_when_it_refuses(
    book, alerts, monkeypatch, tmp_path
):
    monkeypatch.setattr("xlcalc.report.report_bytes", lambda design: b"")
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setattr(type(macros.host_of(book)), "path", lambda _: "Book1")
    enter(book, in_creep_ratio="six")
    macros.run_design()  # which leaves a mark
    for entries in ({"in_creep_ratio": "", "in_drop": "six"}, {"in_drop": 6}):
        enter(book, **entries)
        model_of(book).Saved = True
        macros.press("report")
        assert model_of(book).Saved
    assert alerts[1].endswith("No report was written.")
    assert "not beside the workbook, because the workbook has not been saved" in alerts[2]


def test_a_fault_in_excel_is_a_message_and_no_traceback(book, alerts, monkeypatch):
    monkeypatch.setattr(type(macros.host_of(book)), "used", lambda *_: 1 / 0)
    macros.run_design()
    assert alerts[0].startswith("xlcalc could not finish: division by zero")


def test_a_button_finds_its_workbook_by_name_when_another_is_in_front(
    book, alerts, drawn, monkeypatch
):
    name, app = "60% Q=400 $design.xlsx", book.app
    model_of(book).inner.name = name
    model_of(app.books[name]).Application.Workbooks.Add()
    monkeypatch.setattr(sys, "argv", ["-c", "--hwnd=7"])
    if windows := sys.modules.get("xlwings._xlwindows"):
        monkeypatch.setattr(windows, "get_xl_app_from_hwnd", {7: app.api}.get)
    monkeypatch.setattr(xw.main, "apps", mock.MagicMock(__iter__=lambda _: iter([app])))
    macros.press("run_design", name.encode("utf-16-be").hex())
    assert (alerts, len(drawn)) == ([], 1)


def test_no_command_runs_while_excel_is_editing_a_cell(com_server, template, drawn, monkeypatch):
    def rejected(_):
        raise ComError("Call was rejected by callee")

    book = open_book(template)
    monkeypatch.setitem(LACKING, ("Application", "Interactive"), rejected)
    monkeypatch.setattr(caller, "_PAUSE", 0)
    monkeypatch.setattr(xw, "apps", SimpleNamespace(count=1, active=book.app))
    with pytest.raises(InputError, match="a cell was being edited"):
        macros.run_from_outside()
    with pytest.raises(SystemExit, match="a cell was being edited"):
        macros.press("report")
    assert drawn == []


def test_run_design_from_a_terminal(com_server, template, drawn, monkeypatch):
    book = open_book(template)
    monkeypatch.setattr(xw, "apps", SimpleNamespace(count=1, active=book.app))
    book.api.Names.Add("xlcalc_verdict", "=Inputs!$A$2")
    assert (macros.run_from_outside(), len(drawn)) == (("Description", ""), 1)
    enter(book, in_drop=600)
    with pytest.raises(InputError, match="drop"):
        macros.run_from_outside()
