"""Titles, remarks and columns that are not about the inputs are noted; the sites are designed."""

import csv

import pytest

from tests.support.tables import read_file, refusals, workbook_of
from xlcalc.structures import get_structure

# For each way of giving the flow: the structure, the headings, and one site in US units and in SI.
TABLES = {
    "weir": ("masonry-drop", ["Q", "F", "L"], [225, 6, 16], [6.37129, 1.8288, 4.8768]),
    "small": ("masonry-drop", ["Q", "F", "L"], [45, 4, 8], [1.274258, 1.2192, 2.4384]),
    "large": ("monolithic-drop", ["Q", "F", "L"], [4500, 12, 120], [127.4258, 3.6576, 36.576]),
    "no length": ("concrete-drop", ["Q", "F"], [300, 6], [8.495054, 1.8288]),
    "depth": ("monolithic-drop", ["H", "F", "L"], [4, 10, 20], [1.2192, 3.048, 6.096]),
    "fall": ("saf-basin", ["Q", "F", "W"], [400, 15, 14], [11.32674, 4.572, 4.2672]),
    "jet": ("saf-basin", ["W", "D1", "V1"], [10, 1, 30], [3.048, 0.3048, 9.144]),
}
PLACES = {
    "title": lambda text, head, row: [[text], [], head, row],
    "just above": lambda text, head, row: [["Mill Creek", "", text], head, row],
    "remark": lambda text, head, row: [[*head, "notes"], [*row, text]],
    "footnote": lambda text, head, row: [head, row, [], [text]],
}


@pytest.fixture
def write(tmp_path):
    def write(rows):
        with (tmp_path / "sites.csv").open("w", newline="", encoding="utf-8") as stream:
            csv.writer(stream).writerows(rows)
        return tmp_path / "sites.csv"

    return write


@pytest.mark.parametrize(
    "text",
    [
        "Rainfall in inches",
        "Rainfall depths, in mm",
        "Rainfall - inches",
        "Elev. in meters",
        "Rainfall in mm or inches",
        "Depth of rainfall in inches",
        "Elevations are all in metres",
        "Survey data in metres",
        "Pipe dimensions in inches",
        "Distances in km",
        "two flow meters nearby",
        "metric plans on file",
        "per SI dated 2024",
        "Original 1974 plans in metric units",
        "Gauge records in m3/s",
        "old culvert: L = 60 ft",
    ],
)
def test_words_about_something_else_are_passed_over(write, text):
    for name, head, us, _ in TABLES.values():
        for place, lay_out in PLACES.items():
            if place == "just above" and "=" in text:
                continue
            path = write(lay_out(text, ["site", *head], ["A", *us]))
            [(_, values)], notes = read_file(path, get_structure(name))
            assert isinstance(values, dict) and list(values.values()) == us, (name, place, values)
            assert "not used" in notes


def test_a_remark_that_is_passed_over_is_quoted(write):
    path = write([["Q", "F", "notes", "Plans"], [225, 6, "metric bolts", "metric"]])
    [(_, values)], notes = read_file(path)
    assert values == {"discharge": 225, "drop": 6}
    assert "C2 says 'metric bolts', which is passed over" in notes and "D2 says 'metric'" in notes


@pytest.mark.parametrize("title", ["Rainfall in inches", "Rainfall (mm)"])
def test_a_title_merged_over_the_inputs_does_not_give_them_its_unit(tmp_path, title):
    workbook_of([[title], ["Q", "F", "L"], [225, 6, 16]], ["A1:C1"]).save(tmp_path / "a.xlsx")
    [(_, values)], _ = read_file(tmp_path / "a.xlsx")
    assert values == {"discharge": 225, "drop": 6, "weir_length": 16}


@pytest.mark.parametrize(
    "text",
    [
        "All values metric",
        "Mill Creek dimensions in metres",
        "Grade control in SI units",
        "Metric version",
        "metric job",
        "Measured in metres",
        "Geometry in metres",
        "Unidades: sistema métrico",
    ],
)
def test_a_metric_table_that_says_so_in_any_words_is_converted_or_refused(write, text):
    for name, head, us, si in TABLES.values():
        for place, lay_out in PLACES.items():
            path, structure = write(lay_out(text, ["site", *head], ["A", *si])), get_structure(name)
            if "not certain" not in refusals(path, structure):
                [(_, values)], _ = read_file(path, structure)
                assert list(values.values()) == pytest.approx(us, rel=1e-5), (name, place)


@pytest.mark.parametrize("title", ["Grade control in SI units", "Spillways (SI)"])
def test_a_title_with_an_unknown_subject_still_sets_the_units_of_a_metric_table(write, title):
    for name, head, us, si in TABLES.values():
        [(_, values)], _ = read_file(write([[title], [], head, si]), get_structure(name))
        assert list(values.values()) == pytest.approx(us, rel=1e-5), name


@pytest.mark.parametrize(
    "text", ["Metric", "Site data in metres", "Drops in metres", "Crest lengths in m", "Fall in m"]
)
def test_words_about_the_inputs_are_not_passed_over_whatever_the_numbers(write, text):
    assert "not certain" in refusals(write([["Q", "F", "L", "notes"], [225, 6, 16, text]]))


def test_unclear_words_refuse_only_the_sites_that_look_metric(write):
    rows = [["Survey in metres"], ["Q", "F", "L"], [225, 6, 16], [6.4, 1.8, 5], [150, 5, 14]]
    (first, second, third), _ = read_file(write(rows))
    assert (first[1]["discharge"], third[1]["discharge"]) == (225, 150)
    assert "A1 says 'Survey in metres', so it is not certain" in second[1]


def test_a_plain_title_is_not_passed_over_when_the_flow_could_be_in_either_system(write):
    path = write([["Chutes in SI units"], ["Q", "F", "W"], [60, 8, 8]])
    assert "A1 says 'Chutes in SI units'" in refusals(path, get_structure("saf-basin"))


def test_a_ditto_mark_repeats_an_unclear_remark(write):
    rows = [["Q", "F", "notes"], [6.4, 1.8, "metric job"], [5.1, 1.5, '"'], [225, 6, ""]]
    assert refusals(write(rows)).count("C2 says 'metric job'") == 2


def test_metric_soil_values_beside_us_flows_are_not_taken_for_psf(write):
    rows = [["Soil tests in SI units"], ["Q (cfs)", "F (ft)", "cohesion"], [225, 6, 25]]
    [(_, values)], _ = read_file(write(rows))
    assert values["cohesion"] == pytest.approx(522.1, abs=0.1)


UNRELATED = {
    "hydrology": "CN=78|Tc=0.6|Manning n=0.013|Q100=500|Peak flow (cfs)=300|Fall (ft)=12|HSG=2"
    "|Design storm=25|Flow length (ft)=150|Length=2400|Velocity=4|Recharge=3|n=0.035"
    "|Tt (min)=12|Basin length=120",
    "survey": "Section=12|Apron elev=6.5|Road elevation (ft)=98.5|Tailwater elev=9.2|Cut=3|Width=2"
    "|Fill height=4|Bearing=45|Offset=12|X=12|Y=30|SPT N=12|Foundation D50=0.4|Max=4",
    "cost": "LF=120|Concrete=4500|Steel=0.5|Masonry (cy)=120|Gravel (tons)=12|Cost code=410",
    "administrative": "Design year=2024|Design no=3|Drop no=1|Soil type=3|OK=1|Type=new"
    "|Design=final",
}


@pytest.mark.parametrize("kind", UNRELATED)
def test_unrelated_columns_are_passed_over_by_name(write, kind):
    extra = dict(pair.split("=") for pair in UNRELATED[kind].split("|"))
    for name, head, us, _ in TABLES.values():
        path = write([[*head, *extra], [*us, *extra.values()]])
        [(_, values)], notes = read_file(path, get_structure(name))
        assert list(values.values()) == us, name
        assert notes.count("is not used") == len(extra)
        assert all(repr(text) in notes for text in extra.keys() - {"n", "X", "Type", "Design"})


@pytest.mark.parametrize(
    ("name", "heading", "value", "meant"),
    [
        ("masonry-drop", "creep_raito", 400, "creep_ratio"),
        ("masonry-drop", "reep_ratio", 4, "creep_ratio"),
        ("masonry-drop", "Lane creep ratio", 4, "creep_ratio"),
        ("masonry-drop", "Moist wt (kN/m3)", 18.9, "moist_weight"),
        ("masonry-drop", "Depth of tailwater", "2,5", "tailwater_depth"),
        ("masonry-drop", "Crest L", 16, "weir_length"),
        ("masonry-drop", "Length (ft)", 16, "weir_length"),
        ("concrete-drop", "Apron thk", 12, "apron_thickness"),
        ("monolithic-drop", "GHM", 120, "GMH"),
        ("monolithic-drop", "creep_raito", 4, "CREEPR"),
        ("saf-basin", "Tailwater", 6, "tailwater_depth"),
        ("saf-basin", "HUP", 6, "HUP2"),
    ],
)
def test_a_heading_that_is_likely_an_input_refuses_the_table(write, name, heading, value, meant):
    said = refusals(write([["Q", "F", heading], [300, 6, value]]), get_structure(name))
    assert f"C1: {heading!r} is not an input of {name}; did you mean {meant}" in said


def test_a_heading_that_its_comma_has_split_is_refused(write):
    assert "have no name" in refusals(write([["Q", "cfs", "F", "L"], [225, 6, 16]]))
