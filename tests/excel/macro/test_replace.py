"""Drawing and replacing small layouts, through xlwings' Book and its Windows engine."""

import re

import pytest

from tests.support.excel import Com, open_book, recorded
from tests.support.layouts import small_layout
from xlcalc.calc.errors import InputError
from xlcalc.excel.addin.book import ExcelBook
from xlcalc.excel.macro.replace import open_as_new, replace_sheets
from xlcalc.excel.self_test import differences
from xlcalc.sheets import styles

FIRST = {"Depth": 2.0, "Width": 3.0, "Weight": 5.0}


@pytest.fixture
def book(com_server):
    book = open_book()
    book.sheets[0].name = "Mine"
    return book


def draw(book, lines=FIRST, **options):
    layout = small_layout(lines, **options)
    assert replace_sheets(ExcelBook(book), layout) == {}
    return layout


def test_every_part_of_a_layout_is_drawn(book):
    layout = draw(book)
    assert differences(ExcelBook(book), layout) == []
    summary, work = book.sheets["Summary"], book.sheets["Work"]
    assert book.sheets.active == summary
    title, entry = work["A1"], work["C3"]
    assert (title.font.name, title.font.size, title.font.bold) == ("Arial", 13, True)
    assert title.font.color == tuple(bytes.fromhex(styles.NAVY))
    assert title.merge_area.address == "$A$1:$C$1"
    assert (entry.color, entry.number_format) == ((0xFF, 0xF8, 0xDC), "#,##0.00")
    assert (entry.horizontal_alignment, entry.font.bold) == ("right", False)
    assert entry.borders["edge_left"].line_style == "continuous"
    assert work["A3"].borders["edge_bottom"].line_style == "continuous"
    assert work["A3"].borders["edge_left"].line_style == "none"
    assert title.row_height == pytest.approx(layout.sheets[1].heights[1], abs=0.75)
    assert title.column_width == pytest.approx(30, abs=0.2)
    assert entry.api.Validation.Formula1 == "=AND($C$3>0,$C$3<100)"
    assert summary["C4"].api.Validation.Formula1 == "US,SI"

    kept = recorded(work.api)
    (chart,), (picture,) = kept.charts, kept.pictures
    (series,) = chart.Chart.SeriesCollection
    assert (series.Name, series.Values.Address) == ("Sizes", "$C$3:$C$5")
    assert chart.Chart.ChartTitle.Text == "Lines"
    assert picture.png == layout.sheets[1].pictures[0].png
    assert (kept.page.PrintTitleRows, kept.page.FitToPagesWide) == ("$1:$1", 1)
    assert kept.breaks == layout.sheets[1].breaks != []
    rules = [(address, rule.Formula1) for address, rule in recorded(summary.api).rules]
    assert ("$A$2", '=LEFT(A2,6)="NOT OK"') in rules
    window = book.api.Windows(1)
    assert (window.FreezePanes, window.SplitRow, window.DisplayGridlines) == (True, 1, False)


def test_text_stays_text(book):
    texts = ["=1+1", "+A1", "-2", "@x", "1/2", "007", "TRUE", "'quoted", "#N/A"]
    draw(book, dict.fromkeys(texts, 1.0))
    column = book.sheets["Work"].range((3, 1), (2 + len(texts), 1))
    assert column.value == texts


def test_the_number_of_calls_hardly_grows_with_the_number_of_cells(book):
    def calls(count):
        before = Com.calls
        layout = small_layout({f"Line {n}": 1.0 for n in range(count)}, named=False)
        open_as_new(ExcelBook(book), layout)
        return Com.calls - before

    assert calls(300) - calls(3) < 300 / 2


def test_references_follow_their_lines_and_break_when_a_line_is_gone(book):
    draw(book)
    mine = book.sheets["Mine"]
    book.names.add("my_weight", "=Work!$C$5")
    mine["A1:E1"].formula = [["=Work!C5", "=out_Weight", "=my_weight", "=Work!C4", "=out_Width"]]
    assert mine["A1:E1"].value == [5, 5, 5, 3, 3]
    layout = draw(book, {"New": 7.0, "Newer": 8.0, "Depth": 2.5, "Weight": 6.0})
    assert mine["A1:E1"].options(err_to_str=True).value == [6, 6, 6, "#REF!", "#NAME?"]
    assert differences(ExcelBook(book), layout) == []
    assert [sheet.name for sheet in book.sheets] == ["Mine", "Summary", "Work"]
    assert len(recorded(book.sheets["Work"].api).charts) == 1


def test_a_users_sheet_of_the_same_name_is_never_taken_over(book):
    book.sheets["Mine"].name = "work"
    book.sheets["work"]["C3"].value = 99
    for _ in range(2):
        draw(book)
        assert [sheet.name for sheet in book.sheets] == ["work", "Summary", "Work (xlcalc)"]
        assert book.sheets["work"].used_range.value == 99
        assert book.sheets["Summary"]["C3"].value == 10
        assert book.sheets["Summary"]["A3"].value == "Total of 'Work'!C3"


def test_a_renamed_sheet_keeps_its_name_and_one_that_is_not_needed_goes(book):
    draw(book)
    book.sheets["Summary"].name = "Bob's page"
    for name in book.names:  # Excel does this by itself, and the model of it does not
        name.refers_to = re.sub(r"'?Summary'?!", "'Bob''s page'!", name.refers_to)
    draw(book, {"Depth": 4.0})
    assert book.sheets["Bob's page"]["C3"].value == 4
    draw(book, work="Other")
    assert [sheet.name for sheet in book.sheets] == ["Mine", "Bob's page", "Other"]


def test_a_users_name_or_a_protected_sheet_stops_the_run_before_any_change(book):
    draw(book)
    book.names.add("out_New", "=Mine!$A$1")
    book.sheets["Work"].api.Protect()
    with pytest.raises(InputError, match=r"(?s)out_New points to your sheet.*Work is protected"):
        draw(book, {"New": 1.0})
    assert book.sheets["Summary"]["C3"].value == 10


def test_what_cannot_be_drawn_is_reported_and_the_numbers_still_are(book, monkeypatch):
    def no_printer(*_):
        raise OSError("no printer")

    monkeypatch.setattr(ExcelBook, "set_up_page", no_printer)
    assert replace_sheets(ExcelBook(book), small_layout(FIRST)) == {"print set-up": "no printer"}
    assert book.sheets["Summary"]["C3"].value == 10


def test_a_run_that_is_cut_short_shows_no_verdict_and_restores_excel(book, monkeypatch):
    draw(book)
    monkeypatch.setattr(ExcelBook, "paint", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        draw(book)
    assert book.sheets["Summary"]["A2"].value is None
    assert (book.app.calculation, book.app.screen_updating) == ("automatic", True)
