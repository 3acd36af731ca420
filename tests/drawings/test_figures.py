import re
from dataclasses import replace
from io import BytesIO

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from PIL import Image

from tests.support.drawn import DESIGNS, assert_legible, design, expected, values_by_symbol
from xlcalc.calc.calculation import calculate, reanalyse
from xlcalc.calc.errors import InputError
from xlcalc.calc.figure import Figure, View
from xlcalc.calc.form import Form
from xlcalc.drawings import definition_sketches, papers, pictures, sketch_papers
from xlcalc.drawings.paper import compose
from xlcalc.structures import NAMES, get_structure

DETAILED = [name for name in DESIGNS if not re.search("preliminary|abandoned", name)]


def tags(calculation, wingwall=False):
    return {
        mark
        for paper in papers(calculation)
        if paper.title.startswith("Wingwall") == wingwall
        for panel in paper.panels
        for note in panel.view.notes
        if note.tag and " to " not in note.text
        for mark in re.split(r", |/", note.text)
    }


@pytest.mark.parametrize("name", DESIGNS)
def test_every_design_is_drawn_legibly_and_to_its_own_dimensions(name):
    calculation = design(name)
    drawn = papers(calculation)
    for paper, words in zip(drawn, ("longitudinal section", "plan", "cross section"), strict=False):
        assert words in paper.title.lower()
        assert len(paper.panels[0].measures) >= 6
    for paper in drawn:
        assert_legible(paper)
        values = values_by_symbol(calculation, paper.title)
        for dimension, *_ in (measure for panel in paper.panels for measure in panel.measures):
            wanted = expected(dimension.symbol, values)
            measured = dimension.feet * (12 if dimension.unit == "in" else 1)
            assert wanted is None or measured == pytest.approx(wanted), (paper.title, dimension)


@pytest.mark.parametrize("name", DETAILED)
def test_every_dimension_of_the_concrete_is_shown(name):
    calculation = design(name)
    shown = {m.dimension.symbol for p in papers(calculation) for v in p.panels for m in v.measures}
    sized = [s for s in calculation.structure.dimensions if calculation.dimensions.get(s.name)]
    lengths = {spec.symbol for spec in sized if spec.unit in ("ft", "in") and spec.listed}
    assert lengths - shown <= {"Bc"}  # the downstream channel


@pytest.mark.parametrize("name", DETAILED)
def test_the_key_shows_each_steel_point_or_bar_mark_and_no_other(name):
    calculation = design(name)

    def keys(pattern):
        return {match[1] for key in calculation.results if (match := re.fullmatch(pattern, key))}

    notes = [n for p in papers(calculation) for panel in p.panels for n in panel.view.notes]
    drawn = {note.text.partition(":")[0] for note in notes if note.bar}
    built = {
        mark for mark in keys(r"bar\.(\w+)\.size") if calculation.results[f"bar.{mark}.number"]
    }
    assert drawn <= built and len(drawn) > 0.7 * len(built)
    if not calculation.structure.source.startswith("NEH"):
        assert tags(calculation) == keys(r"A\((\d+)\)")
        assert tags(calculation, wingwall=True) == keys(r"wingwall\.A\((\d+)\)")


def test_a_design_that_is_not_ok_is_stamped():
    def stamps(calculation):
        return {
            label.text for p in papers(calculation) for label in p.labels if label.role == "stamp"
        }

    good = design("masonry")
    assert stamps(design("monolithic")) == set()
    assert stamps(good) == {"Has accepted departures: see the verdict"}
    thin = calculate(good.structure, {**good.given, "headwall_base_width": 2})
    assert stamps(thin) == {"NOT OK: a check fails"}
    for name in ("SAF abandoned", "monolithic abandoned"):
        assert stamps(design(name)) == {"DESIGN ABANDONED: last trial shown"}


def test_an_si_design_is_labelled_in_si():
    section = papers(replace(design("masonry"), form=Form(si=True)))[0]
    texts = [label.text for label in section.all_labels()]
    assert {"F = 1.829 m", "Apron t = 229 mm"} <= set(texts)
    assert not any(text.endswith((" ft", " in")) for text in texts)


def test_a_picture_shows_the_geometry_where_the_layout_puts_it():
    calculation = design("masonry")
    paper, picture = papers(calculation)[0], pictures(calculation)[0]
    image = Image.open(BytesIO(picture.png)).convert("RGB")
    assert image.size == (picture.width, picture.height)

    def colour(point):
        x, y = paper.panels[0].frame.to_paper(point)
        return image.getpixel((round(x * picture.width / 648), round(-y * picture.width / 648)))

    headwall, apron, ground = colour((-0.5, 3)), colour((4, -0.4)), colour((4, -1.5))
    assert headwall[0] > headwall[2] and apron == (191,) * 3 and ground == (255,) * 3


@pytest.mark.parametrize("name", NAMES)
def test_a_definition_sketch_has_symbols_and_no_values(name):
    structure = get_structure(name)
    drawn = sketch_papers(structure)
    assert [picture.title for picture in definition_sketches(structure)] == [p.title for p in drawn]
    labels = [m.label.text for paper in drawn for panel in paper.panels for m in panel.measures]
    assert not any("=" in text for text in labels)
    required = {
        spec.symbol
        for spec in structure.inputs
        if spec.unit == "ft" and spec.default is None and not spec.optional
    }
    assert required <= {text.split()[-1] for text in labels}
    for paper in drawn:
        assert_legible(paper)


@settings(max_examples=25)
@given(st.sampled_from(list(DESIGNS)), st.booleans(), st.data())
def test_no_labels_overlap_at_any_proportions(name, si, data):
    """Lengths are stretched and shrunk at will, so most of these designs fail their checks."""
    base = design(name)
    structure, factors = base.structure, st.sampled_from([1, 1, 0.01, 0.3, 3, 100])

    def stretched(specs, values):
        return {
            spec.name: min(max(values[spec.name] * data.draw(factors), spec.low), spec.high)
            for spec in specs
            if spec.name in values and spec.unit in ("ft", "in")
        }

    free = [spec for spec in structure.inputs if spec.symbol in ("L", "W", "LB")]
    inputs = {k: v for k, v in base.given.items() if k in base.inputs} | stretched(free, base.given)
    dimensions = {**base.dimensions, **stretched(structure.dimensions, base.dimensions)}
    try:
        calculation = reanalyse(structure, inputs, dimensions)
    except InputError:
        assume(False)
    for paper in papers(replace(calculation, form=Form(si=si))):
        assert_legible(paper)


def test_notes_that_all_point_at_one_place_still_do_not_overlap():
    view = View()
    view.box("concrete", 0, 0, 100, 60)
    for number in range(45):
        view.tag(f"{number}, {number + 100}", (50, 30))
    assert_legible(compose(Figure("Crowded", [view]), "US"))
