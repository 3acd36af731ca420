import math
from io import BytesIO
from itertools import pairwise

import pytest
from ezdxf import recover

import xlcalc
from xlcalc.calc.calculation import calculate
from xlcalc.calc.diagram import Diagram
from xlcalc.calc.page import QUIET, Tally
from xlcalc.calc.record import record
from xlcalc.calc.structure import Input, Sizing, Structure
from xlcalc.drawings import papers
from xlcalc.drawings.dxf import write


def drawn(view, pen):
    return [outline.points for outline in view.outlines if outline.pen == pen]


def test_the_diagram_shown_is_that_of_the_worst_case_and_has_the_lines_own_values():
    def analyse(page, inputs, _):
        cases = {"Low": (30, 100), "Worst": (60, 150), "Heavy": (90, 900)}
        for column, (weight, limit) in zip(
            page.cases("Wall", "", [*cases]), cases.values(), strict=True
        ):
            base = column.let("p", weight * inputs["H"], "psf", "Pressure")
            column.check("Pressure", base / 10, limit, "psf")
            if diagram := column.diagram("Loads"):
                diagram.wall(inputs["H"], 1)
                diagram.pressure("left", (0, base), (inputs["H"], 0), name="Fill")
                diagram.force(0, (0, 0), "up")

    inputs = {"All": [Input("H", "Height", "ft", 1, 20)]}
    wall = Structure("wall", "Wall", "", inputs, [], [], {}, lambda *_: Sizing({}), analyse)
    (shown,) = record(calculate(wall, {"H": 10})).diagrams("Calculation")
    title, (view,), _ = shown.diagram.figure()
    assert title == "Loads (Worst)"
    assert [note.text for note in view.notes] == ["Fill: p = 600 psf"]
    assert [(d.symbol, d.feet) for d in view.dimensions] == [("H", 10)]
    assert QUIET.diagram("Loads") is None and Tally().diagram("Loads") is None


def test_pressures_are_to_one_scale_and_a_negative_one_pulls():
    diagram = Diagram("Slab")
    diagram.box(0, -1, 20, 0)
    diagram.pressure("bottom", (0, 900), (20, -300))
    diagram.pressure("top", (0, 450), (20, 450))
    (view,) = diagram.figure().views
    under, over = ([y for _, y in points] for points in drawn(view, "pressure"))
    assert max(under) - min(under) == pytest.approx(2 * (max(over) - min(over)))
    for (x, tail), (_, head) in drawn(view, "load"):
        assert (head > tail) == (tail < 0 and x < 15)


def test_bars_are_drawn_at_their_real_cover_and_spacing_on_layers_of_their_own():
    design = xlcalc.design("concrete-drop", Q=400, F=8, code="usace")
    paper = next(paper for paper in papers(design) if paper.title == "Bars along the flow")
    found, view = design.results, paper.panels[0].view
    dots = sorted(points[0] for points in drawn(view, "bar") if len(points) == 1)
    size = found["bar.A2.size"] / 8
    top = [x for x, z in dots if z == pytest.approx(-(6 + size / 2) / 12) and 1 < x < 10]
    assert len(top) > 8
    assert max(b - a for a, b in pairwise(top)) <= found["bar.A2.spacing"] / 12 + 1e-9
    legs = sorted(found[f"bar.H1.leg_{leg}"] for leg in "ab")
    bent = [sorted(map(math.dist, p, p[1:])) for p in drawn(view, "bar") if len(p) == 3]
    assert any(own == pytest.approx(legs, abs=0.07) for own in bent)

    model = recover.read(BytesIO(write([paper], "Wall", {}, "US")))[0].modelspace()
    assert len(model.query("CIRCLE[layer=='BARS']")) == len(dots)
    marks = [entity.dxf.text for entity in model.query("TEXT[layer=='BAR_MARKS']")]
    assert f"H1: #{found['bar.H1.size']:g} @ {found['bar.H1.spacing']:g} in" in marks
