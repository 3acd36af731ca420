"""The written file: its form, its print set-up, and what it does with bad or changed entries."""

import re
from collections import Counter
from functools import cache
from graphlib import TopologicalSorter
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest

import xlcalc
from tests.support.recalc import recalculate
from xlcalc.calc.form import Form, input_name, result_name
from xlcalc.sheets.layout import lay_out_sheets
from xlcalc.sheets.limits import nesting_and_arguments
from xlcalc.sheets.model import Area
from xlcalc.sheets.writer import workbook_bytes
from xlcalc.steps import STEPS
from xlcalc.structures import NAMES
from xlcalc.workbook import lay_out

SITE = {"Q": 225, "F": 6, "L": 16}
# All are in Excel 2016 and in LibreOffice.
FUNCTIONS = (
    "ABS ACOS AND ATAN CHAR COS COSH COUNTA COUNTIF DAY DEGREES EXP FIXED "
    "IF IFERROR INDEX INT ISNUMBER LN "
    "LOOKUP LOWER MATCH MAX MID MIN MONTH NA OR RADIANS RIGHT SIN SQRT SUBSTITUTE SUBTOTAL SUM "
    "TAN TRIM YEAR"
)


def written(calculation):
    layout = lay_out_sheets(calculation, calculation.form)
    return workbook_bytes(layout), layout


def named(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


@cache
def written_example(name):
    calculation = xlcalc.example(name)
    return calculation, *written(calculation)


@pytest.fixture(params=NAMES)
def example(request):
    return written_example(request.param)


def test_names_cached_values_and_print_set_up(example):
    calculation, data, _ = example
    book = openpyxl.load_workbook(BytesIO(data), data_only=True)
    for key, value in calculation.results.items():
        assert named(book, result_name(key)).value == pytest.approx(value), key
    given = calculation.given | {"accept": calculation.accept or None}
    for spec in calculation.structure.inputs:
        if spec.listed:
            assert named(book, input_name(spec.name)).value == given.get(spec.name)
    assert named(book, "xlcalc_structure").value == calculation.structure.name
    assert named(book, "xlcalc_format").value == 1
    assert named(book, "xlcalc_version").value == xlcalc.__version__
    assert named(book, "xlcalc_verdict").value == calculation.verdict
    assert book.sheetnames[:2] == ["Inputs", "Summary"]
    for sheet in book:
        assert (sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight) == (1, 0)
        assert sheet.print_title_rows
        assert "&P" in sheet.oddFooter.right.text


def test_formulas_are_within_what_excel_takes(example):
    *_, layout = example
    assert all(
        len(sheet.name) <= 31 and not set(sheet.name) & set("[]:*?/\\") for sheet in layout.sheets
    )
    cells = [c for sheet in layout.sheets for row in sheet.rows.values() for c in row.values()]
    for formula in {cell.formula for cell in cells}:
        assert all(len(text) <= 255 for text in re.findall(r'"([^"]*)"', formula))
        bare = re.sub(r"\"[^\"]*\"|'[^']*'", "", formula)
        assert set(re.findall(r"([A-Z]+)\(", bare)) <= set(FUNCTIONS.split())
        assert nesting_and_arguments(formula)[0] <= 32  # half of Excel's limit


def test_text_that_looks_like_a_formula_stays_text():
    title = {"project": "=1+1", "site": '<b>&"\x07', "checked": "@SUM(A1)"}
    data, _ = written(xlcalc.design("masonry-drop", SITE | title))
    book = openpyxl.load_workbook(BytesIO(data))
    assert (named(book, "job_project").value, named(book, "job_project").data_type) == ("=1+1", "s")
    assert named(book, "job_site").value.strip() == '<b>&"'


def test_an_open_workbook_is_referred_to_only_by_the_names_it_has():
    layout = lay_out_sheets(
        xlcalc.design("masonry-drop", SITE), Form(), present=["in_drop", "IN_DISCHARGE"]
    )
    assert "Inputs" not in [sheet.name for sheet in layout.sheets]
    formulas = " ".join(
        c.formula for s in layout.sheets for r in s.rows.values() for c in r.values()
    )
    used = set(re.findall(r"\b(?:in|job|xlcalc|const|table)_\w+", formulas))
    assert used - set(layout.names) == {"in_drop", "in_discharge"}


def test_entries_that_the_sheet_cannot_use_never_leave_a_verdict_of_ok(tmp_path):
    data, layout = written(xlcalc.design("masonry-drop", SITE | {"F": "6'-0\""}))
    bad = [
        {"in_discharge": None},
        {"in_discharge": -225},
        {"in_drop": "7 ft"},
        {"in_moist_weight": "heavy"},
        {"in_apron_thickness": 1},
        {"in_water_table": 6.5},
        {"in_bar_A1_size": 2},
    ]
    good, *sheets = recalculate(data, layout, [{}, *bad], tmp_path)
    assert (good["xlcalc_verdict"][:2], good["xlcalc_banner"]) == ("OK", "")
    assert [sheet["xlcalc_verdict"][:6] for sheet in sheets] == ["NOT OK"] * len(bad)
    assert all(sheet["xlcalc_banner"].startswith("NOT OK") for sheet in sheets[:-1])
    assert [sheet["out_weir_head_required"] for sheet in sheets[:3]] == [""] * 3


def test_an_overwritten_pick_and_a_new_warning_reach_the_summary(tmp_path):
    calculation = xlcalc.design("masonry-drop", SITE)
    data, layout = written(calculation)
    row = layout.names["out_weir_depth"][1].row
    changes = {("Basis", f"G{row}"): 2.5, "in_tailwater_depth": 2.75}
    (sheet,) = recalculate(data, layout, [changes], tmp_path)
    assert sheet["out_weir_depth"] == 2.5
    assert sheet["xlcalc_banner"].startswith("RUN THE DESIGN AGAIN")
    assert sheet.row("Summary", "Weir depth")[6] == "NOT OK"
    assert sheet.row("Summary", f"Warnings: {len(calculation.warnings) + 1}")
    shown = [str(row[0]) for row in sheet.sheets["Summary"]]
    assert any(text.startswith("The tailwater is 2.75 ft above the sill.") for text in shown)


def test_in_si_the_summary_converts_and_the_calculation_does_not(tmp_path):
    calculation = xlcalc.design("masonry-drop", Q=6.4, F=1.83, L="16 ft", units="si")
    data, layout = written(calculation)
    same, changed = recalculate(data, layout, [{}, {"in_drop": 2}], tmp_path)
    assert same["xlcalc_banner"] == ""
    assert same["out_weir_depth"] == calculation.results["weir_depth"]
    assert same.row("Summary", "Depth of the weir")[2:4] == [
        pytest.approx(same["out_weir_depth"] * 0.3048),
        "m",
    ]
    head = xlcalc.weir_head(6.4 / 0.3048**3, 16, 2 / 0.3048)
    assert changed["out_weir_head_required"] == pytest.approx(head)


def texts(sheet):
    cells = (cell for row in sheet.rows.values() for cell in row.values())
    return [cell.value for cell in cells if isinstance(cell.value, str)]


def working(layout):
    """The sheets of the calculation itself."""
    names = [sheet.name for sheet in layout.sheets]
    return layout.sheets[names.index("Basis") + 1 : names.index("Methods")]


def test_no_line_only_repeats_its_symbol_or_shows_a_programs_name(example):
    *_, layout = example
    wrong = re.compile(
        rf"(?:^|;  )(\S+) = \1(?:$|;)|\[all\]|\b(?:if|round_\w+|{'|'.join(STEPS)})\("
    )
    for sheet in working(layout):
        assert [text for text in texts(sheet) if wrong.search(text)] == []
        pairs = ((row[2], row[3]) for row in sheet.rows.values() if {2, 3} <= row.keys())
        said = [(symbol.value, equation.value) for symbol, equation in pairs if symbol.style.italic]
        assert [pair for pair in said if pair[0] == pair[1] or "_" in pair[0]] == []


def test_every_numbered_equation_is_written_out(example):
    *_, layout = example
    cited = {n for s in working(layout) for t in texts(s) for n in re.findall(r"Eq\.\d+\(", t)}
    headings = texts(layout.sheets[-1])
    assert cited
    assert all(any(heading.startswith(name) for heading in headings) for name in cited)


def test_a_sheet_names_every_other_that_its_formulas_read(example):
    *_, layout = example
    for sheet in working(layout):
        formulas = " ".join(cell.formula for row in sheet.rows.values() for cell in row.values())
        printed = " ".join(texts(sheet))
        assert [n for n in set(re.findall(r"'([^']+)'!", formulas)) if n not in printed] == []


def test_the_contents_and_each_check_lead_to_their_places(example):
    calculation, data, layout = example
    sheets = {sheet.name: sheet for sheet in layout.sheets}
    assert [link.sheet for link in sheets["Contents"].links] == [
        name for name in sheets if name != "Contents"
    ]
    summary = sheets["Summary"]
    links = {
        summary.rows[link.row][1].value: link
        for link in summary.links
        if 7 in summary.rows[link.row] and summary.rows[link.row][7].formula
    }
    for check in calculation.checks:
        row = sheets[links[check.name].sheet].rows[links[check.name].target.row]
        assert pytest.approx(check.ratio) in [cell.value for cell in row.values()], check.name
    with ZipFile(BytesIO(data)) as package:
        assert b"location=\"'Methods'!A1\"" in package.read("xl/worksheets/sheet3.xml")


def test_the_summary_lists_what_is_assumed_and_ends_with_what_is_not_checked(example):
    calculation, _, layout = example
    rows = list(layout.sheets[1].rows.values())
    assumed = [row[5].value for row in rows if 8 in row and row[8].value == "assumed"]
    assert assumed == list(calculation.assumed) != []
    unchecked = calculation.structure.unchecked
    ending = [row[1].value.lower() for row in rows[-len(unchecked) - 2 :]]
    assert ending[-1] == unchecked[-1].lower()
    assert "earthquake" in ending


def test_nine_tenths_of_the_text_prints_at_seven_points_and_no_watch_list_prints(example):
    *_, layout = example
    legible = Counter()
    for sheet in layout.sheets:
        area = sheet.printed[0] if sheet.printed else Area(1, 1, 10**6, len(sheet.widths))
        # LibreOffice gives a character of width 5.6 pt, which is more than Excel does.
        scale = (720 if sheet.landscape else 540) / (5.6 * sum(sheet.widths[: area.last_column]))
        for number, row in sheet.rows.items():
            watching = "(not printed)" in str(row[1].value) if row else False
            assert not (watching and number <= area.last_row)
            for cell in row.values() if number <= area.last_row else ():
                size = len(cell.value) if isinstance(cell.value, str) else 5 * bool(cell.value)
                legible[cell.style.size * scale >= 7] += size
    assert legible[True] > 0.9 * legible.total()


def on_paper(sheet):
    area = sheet.printed[0] if sheet.printed else Area(1, 1, 10**6, len(sheet.widths))
    rows = (row for number, row in sheet.rows.items() if area.row <= number <= area.last_row)
    return [cell.value for row in rows for n, cell in row.items() if n <= area.last_column]


def test_the_contents_say_what_prints_and_a_repeated_table_prints_where_it_governs():
    *_, layout = written_example("monolithic-drop")
    sheets = {sheet.name: sheet for sheet in layout.sheets}
    prints = {row[1].value: row[3].value for row in sheets["Contents"].rows.values() if 3 in row}
    assert [prints[n] for n in ("Headwall", "Apron", "Bar details")] == ["all", "part", "none"]
    assert not any(on_paper(sheets["Bar details"]))
    title = "Overturning and bearing at section"
    every, printed = (
        {text for text in found if str(text).startswith(title)}
        for found in (texts(sheets["Wingwall"]), on_paper(sheets["Wingwall"]))
    )
    assert (len(every), len(printed)) == (4, 1)
    assert sum(len(sheet.breaks) + 1 for sheet in layout.sheets) < 95


def test_whatever_fails_is_printed():
    picks = {f"bar.{mark}.spacing": 40 for mark in ("H1", "S1", "A2")}
    calculation = xlcalc.example("monolithic-drop", picks | {"wingwall.BUP": 3, "TAP": 11})
    layout = lay_out_sheets(calculation, calculation.form)
    failing = 0
    for sheet in working(layout):
        end = sheet.printed[0].last_row if sheet.printed else 10**6
        for area in sheet.ratios:
            rows = (n for n in range(area.row, area.last_row + 1) if n in sheet.rows)
            for number in rows:
                cells = (
                    sheet.rows[number].get(n) for n in range(area.column, area.last_column + 1)
                )
                if any(
                    cell and isinstance(cell.value, float) and cell.value > 1.001 for cell in cells
                ):
                    failing += 1
                    assert number <= end, (sheet.name, number)
    assert failing > 10


def test_no_input_of_the_basis_depends_on_itself(example):
    *_, layout = example
    (basis,) = (sheet for sheet in layout.sheets if sheet.name == "Basis")
    reads = {
        number: {int(row) for row in re.findall(r"(?<![\w.])E(\d+)\b", cells[4].formula)}
        for number, cells in basis.rows.items()
        if 4 in cells
    }
    assert len(list(TopologicalSorter(reads).static_order())) >= len(reads)


def test_the_sketches_stand_beside_the_inputs_and_diagrams_by_their_working():
    layout = lay_out(xlcalc.example("masonry-drop"))
    inputs = layout.sheets[0]
    assert inputs.pictures[0].row == inputs.heading_rows + 1
    assert all(picture.column > inputs.printed[0].last_column for picture in inputs.pictures)
    assert any(sheet.pictures for sheet in working(layout) if sheet.name != "Drawings")


def test_a_code_is_picked_from_a_list_and_the_summary_says_what_it_cost():
    calculation = xlcalc.design("masonry-drop", SITE, code="usace")
    _, layout = written(calculation)
    area = layout.names["in_code"][1]
    (choices,) = (rule for rule in layout.sheets[0].validations if rule.area == area)
    assert (choices.kind, choices.formula) == ("list", '"source,usace,aci350"')
    assert layout.sheets[0].rows[area.row][area.column].value == "usace"
    assert re.search("EM 1110-2-2104.*secondary sources", " ".join(texts(layout.sheets[1])))
    rows = [[cell.value for cell in row.values()] for row in layout.sheets[1].rows.values()]
    _, theirs, ours, _, more, *_ = [row for row in rows if row[0] == "Reinforcing steel"][-1]
    assert theirs == xlcalc.design("masonry-drop", SITE).results["total_steel_weight"]
    assert (ours, more) == (calculation.results["total_steel_weight"], ours / theirs - 1)


def test_the_verdict_names_the_right_rows_though_the_checks_run_over_a_page():
    calculation = xlcalc.design("concrete-drop", Q=225, F=6)
    names = [check.name for check in calculation.checks if check.concern.acceptable][::3]
    calculation = xlcalc.design("concrete-drop", Q=225, F=6, accept="; ".join(names))
    summary = next(s for s in lay_out_sheets(calculation, Form()).sheets if s.name == "Summary")
    cells = (row[1] for row in summary.rows.values() if 1 in row)
    (formula,) = (cell.formula for cell in cells if "accepted departures" in cell.formula)
    rows = [int(row) for row in re.findall(r'"; "&A(\d+)', formula)]
    assert any(rows[0] < end < rows[-1] for end in summary.breaks)
    assert [summary.rows[row][1].value for row in rows] == names
