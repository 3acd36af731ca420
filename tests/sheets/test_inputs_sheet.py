"""What the Inputs sheet shows, what it folds away, and what it marks as assumed."""

from io import BytesIO

import openpyxl
import pytest

from tests.support.recalc import recalculate
from xlcalc.calc.form import Form, input_name
from xlcalc.calc.resolve import assumed_values, resolve
from xlcalc.inputs.calc_sheet.filled import read_workbook
from xlcalc.sheets import styles
from xlcalc.sheets.layout import lay_out_blank
from xlcalc.sheets.writer import workbook_bytes
from xlcalc.structures import NAMES, get_structure

REQUIRED = {
    "masonry-drop": ("Required", ["discharge", "drop"]),
    "concrete-drop": ("Required", ["discharge", "drop"]),
    "monolithic-drop": ("Required: F, and either Q, or L and H", ["F", "Q", "L", "H"]),
    "saf-basin": ("Required: either Q and F, or W, D1 and V1", ["Q", "F", "W", "D1", "V1"]),
}


def template(name, **typed):
    return lay_out_blank(get_structure(name), Form(typed))


def input_rows(layout):
    """The row of each input, by name, from the top down."""
    rows = sorted(area.row for name, (_, area) in layout.names.items() if name.startswith("in_"))
    return {layout.sheets[0].rows[row][7].value: row for row in rows}


def in_view(layout):
    """The inputs whose rows the written file does not hide."""
    sheet = openpyxl.load_workbook(BytesIO(workbook_bytes(layout)))["Inputs"]
    return [n for n, row in input_rows(layout).items() if not sheet.row_dimensions[row].hidden]


def marked(layout):
    rows = layout.sheets[0].rows
    return {
        name for name, row in input_rows(layout).items() if "(assumed)" in str(rows[row][5].value)
    }


@pytest.mark.parametrize("name", NAMES)
def test_the_required_inputs_come_first_and_look_different(name):
    layout, (heading, required) = template(name), REQUIRED[name]
    rows, cells = input_rows(layout), layout.sheets[0].rows
    assert list(rows)[: len(required)] == required
    assert cells[rows[required[0]] - 1][1].value == heading
    assert [
        n for n, row in rows.items() if cells[row][3].style.fill != styles.ENTRY.fill
    ] == required


@pytest.mark.parametrize("name", NAMES)
def test_a_blank_template_shows_at_most_35_inputs_and_every_site_value(name):
    layout, structure = template(name), get_structure(name)
    shown = in_view(layout)
    site = {spec.name for spec in structure.inputs if spec.site and spec.listed}
    assert len(["units", *shown]) <= 35
    assert set(shown) >= {"code", "channel_width", "channel_slope", *site}
    listed = {spec.name for spec in (*structure.inputs, *structure.pins) if spec.listed}
    assert input_rows(layout).keys() == listed


@pytest.mark.parametrize("name", NAMES)
def test_the_channels_heading_has_the_width_and_slope_beneath_it(name):
    layout = template(name)
    rows, cells = input_rows(layout), layout.sheets[0].rows
    (heading,) = (row for row in cells if "width and slope" in str(cells[row].get(1)))
    assert (rows["channel_width"], rows["channel_slope"]) == (heading + 1, heading + 2)


def test_only_a_group_that_holds_an_entry_is_open():
    blank, filled = in_view(template("saf-basin")), in_view(template("saf-basin", SLIDER=1.2))
    assert set(filled) - set(blank) == {"MAXFTG", "FLOATR", "SLIDER", "MAXT"}


def test_the_row_after_a_closed_group_says_that_it_is_closed():
    """Otherwise LibreOffice hides the rows but shows a minus button."""
    layout = template("saf-basin", SLIDER=1.2)
    rows = openpyxl.load_workbook(BytesIO(workbook_bytes(layout)))["Inputs"].row_dimensions
    groups = layout.sheets[0].groups
    assert [rows[group.last_row + 1].collapsed for group in groups] == [g.closed for g in groups]
    assert {rows[group.row].outlineLevel for group in groups} == {1}


def test_an_entry_in_a_closed_group_is_read(tmp_path):
    layout = template("masonry-drop", discharge=225, drop=6)
    book = openpyxl.load_workbook(BytesIO(workbook_bytes(layout)))
    row = input_rows(layout)["apron_thickness"]
    assert book["Inputs"].row_dimensions[row].hidden
    book["Inputs"].cell(row, 3).value = 11
    book.save(tmp_path / "book.xlsx")
    assert read_workbook(tmp_path / "book.xlsx").site.values["apron_thickness"] == 11


CHANNEL = {"channel_width": 30, "channel_slope": 0.002}
ENTRIES = [
    {},
    {"friction_angle": 32, "submerged_weight": 70},
    {"GMH": 118, "foundation_friction_angle": 28},
    CHANNEL,
    CHANNEL | {"channel_roughness": 0.03, "water_table": 2},
]


@pytest.mark.parametrize("entries", ENTRIES)
def test_the_marked_values_are_those_that_the_summary_calls_assumed(entries):
    structure = get_structure("monolithic-drop")
    given, inputs, *_ = resolve(structure, {"Q": 600, "F": 10} | entries)
    assert marked(template(structure.name, **given)) == set(
        assumed_values(structure, inputs, given)
    )


def test_the_marks_and_the_warning_of_a_hidden_entry_follow_what_is_typed(tmp_path):
    layout = template("monolithic-drop")
    changes = [{input_name(name): x for name, x in entries.items()} for entries in ENTRIES]
    sheets = recalculate(workbook_bytes(layout), layout, changes, tmp_path)
    rows, cells = input_rows(layout), layout.sheets[0].rows
    for entries, sheet in zip(ENTRIES, sheets, strict=True):
        defaults = {n: sheet.row("Inputs", cells[row][1].value)[4] for n, row in rows.items()}
        live = {name for name, text in defaults.items() if "(assumed)" in str(text)}
        assert live == marked(template("monolithic-drop", **entries))
        is_hidden = not entries.keys() <= set(in_view(layout))
        assert any("hides a value" in str(row[0]) for row in sheet.sheets["Inputs"]) == is_hidden
