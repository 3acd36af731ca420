"""Laid-out papers as a layered DXF: every view at full size, in feet or in metres.

The views stand side by side in model space, a row for each figure. Lettering is sized for each
view as it is in the pictures.
"""

import math
from collections.abc import Mapping, Sequence
from io import StringIO
from typing import Any

from ezdxf import units as dxf_units
from ezdxf import zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from xlcalc.calc.figure import FILLED, Point, bounds
from xlcalc.calc.form import TITLE_FIELDS
from xlcalc.drawings.dimensioning import Frame, Measure
from xlcalc.drawings.dxf_sheets import CAPITAL, STYLE, add_layout, plain
from xlcalc.drawings.labels import SIZES, Label, Units, scale_of, wording
from xlcalc.drawings.paper import WIDTH, Panel, Paper
from xlcalc.version import VERSION

# layer: (colour, line type, line weight in 0.01 mm). An outline's layer is its pen, in capitals.
LAYERS = {
    "CONCRETE": (7, "Continuous", 50),
    "MASONRY": (32, "Continuous", 50),
    "HATCH": (254, "Continuous", 13),
    "FACE": (7, "Continuous", 25),
    "EDGE": (7, "Continuous", 25),
    "HIDDEN": (8, "DASHED", 18),
    "CENTRE": (8, "CENTER", 13),
    "EARTH": (34, "Continuous", 25),
    "WATER": (150, "Continuous", 25),
    "STEEL": (1, "Continuous", 35),
    "BARS": (1, "Continuous", 50),
    "BAR_MARKS": (1, "Continuous", 13),
    "DIMENSIONS": (7, "Continuous", 13),
    "NOTES": (7, "Continuous", 13),
    "TITLE": (7, "Continuous", 25),
    "SHEET": (7, "Continuous", 25),
}
_DASHES = {"DASHED": (4, -2.5), "CENTER": (12, -3, 2, -3)}  # pt
_BAR_RADIUS = 0.04  # ft, of any bar that is seen end on


def write(
    papers: Sequence[Paper],
    heading: str,
    title: Mapping[str, str],
    units: Units,
    sheets: Sequence[Paper] = (),
) -> bytes:
    """`papers` go in model space, and each of `sheets` on a layout of its own."""
    document = _document(units)
    model, length = document.modelspace(), scale_of("ft", units).factor
    top, corners = 0.0, []
    for paper in papers:
        # A point of the paper is as large as its most reduced view makes it, so that none collide.
        point = length / min(panel.frame.scale for panel in paper.panels)
        sheet = Frame(0, top, point)
        for label in paper.labels:
            _text(model, label, sheet, "TITLE")
        for panel in paper.panels:
            left, bottom, right, high = panel.view.bounds
            middle = (left + right) / 2, (bottom + high) / 2
            x, y = sheet.to_paper(panel.frame.to_paper(middle))
            _panel(
                model, panel, Frame(x - middle[0] * length, y - middle[1] * length, length), units
            )
        corners += [(0.0, top), sheet.to_paper((WIDTH, -paper.height))]
        top -= (paper.height + 30) * point

    point = corners[1][0] / WIDTH
    lines = [heading, *(f"{f.capitalize()}: {title[f]}" for f in TITLE_FIELDS if title.get(f))]
    lines.append(f"xlcalc {VERSION}. Design geometry, to be checked. The layouts hold the sheets.")
    rows = [row for line in lines for row in plain(line)]
    for n, row in enumerate(reversed(rows), 1):
        entity = model.add_text(
            row, height=7 * point, dxfattribs={"layer": "TITLE", "style": STYLE}
        )
        entity.set_placement((8 * point, 14 * n * point))
    left, bottom, right, high = bounds([*corners, (0, 14 * (len(rows) + 2) * point)])
    zoom.window(model, (left, bottom), (right, high))
    for number, paper in enumerate(sheets, 1):
        add_layout(document, number, paper, units == "SI")
    if sheets:
        document.layouts.delete("Layout1")
    stream = StringIO()
    document.write(stream)
    return bytes(document.encode(stream.getvalue()))


def _document(units: Units) -> Any:
    document = new("R2010", units=dxf_units.M if units == "SI" else dxf_units.FT)
    document.header["$MEASUREMENT"] = int(units == "SI")
    document.styles.add(STYLE, font="arial.ttf")
    for name, dashes in _DASHES.items():
        document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
    for name, (colour, line, weight) in LAYERS.items():
        document.layers.add(name, color=colour, linetype=line, lineweight=weight)
    sizes = {"dimtxt": SIZES["text"] * CAPITAL, "dimtsz": 2, "dimasz": 3, "dimexo": 2, "dimexe": 3}
    # No trailing zeros, a point for the decimal sign, and text that stays where it is put.
    habits = {"dimzin": 8, "dimdsep": ord("."), "dimtmove": 2, "dimtad": 0, "dimgap": 1}
    document.dimstyles.add(STYLE, dxfattribs={"dimtxsty": STYLE, **sizes, **habits})
    return document


def _panel(model: Any, panel: Panel, world: Frame, units: Units) -> None:
    """`world` takes the view's feet to model space."""
    paper = Frame(*world.to_paper(panel.frame.to_feet((0, 0))), world.scale / panel.frame.scale)
    for pen, points in panel.view.outlines:
        placed = [world.to_paper(point) for point in points]
        if len(placed) == 1:
            model.add_circle(placed[0], _BAR_RADIUS * world.scale, {"layer": "BARS"})
            continue
        if pen in FILLED and pen != "face":
            model.add_hatch(256, {"layer": "HATCH"}).paths.add_polyline_path(placed)
        attributes = {"layer": "BARS" if pen == "bar" else pen.upper(), "ltscale": paper.scale}
        model.add_lwpolyline(placed, close=pen in FILLED, dxfattribs=attributes)
    for measure in panel.measures:
        _dimension(model, measure, world, paper, units)
    for note, leader, label in panel.callouts:
        layer = "BAR_MARKS" if note.bar else "STEEL" if note.tag else "NOTES"
        _line(model, leader, paper, layer)
        if not note.bar:
            model.add_circle(paper.to_paper(leader[0]), 1.2 * paper.scale, {"layer": layer})
        _text(model, label, paper, layer)
    for stroke in panel.ruler:
        _line(model, stroke, paper, "TITLE")
    for label in panel.labels:
        _text(model, label, paper, "TITLE")


def _line(model: Any, ends: Sequence[Point], paper: Frame, layer: str) -> None:
    model.add_line(*map(paper.to_paper, ends), {"layer": layer})


def _text(model: Any, label: Label, paper: Frame, layer: str) -> None:
    height = SIZES[label.role] * CAPITAL * paper.scale
    entity = model.add_text(label.text, height=height, dxfattribs={"layer": layer, "style": STYLE})
    if label.role in ("title", "small"):
        place, alignment = (label.box.left, label.y), TextEntityAlignment.MIDDLE_LEFT
    else:
        place, alignment = (label.x, label.y), TextEntityAlignment.MIDDLE_CENTER
    entity.set_placement(paper.to_paper(place), align=alignment)


def _dimension(model: Any, measure: Measure, world: Frame, paper: Frame, units: Units) -> None:
    dimension, label = measure.dimension, measure.label
    scale = scale_of(dimension.unit, units)
    start, end = world.to_paper(dimension.start), world.to_paper(dimension.end)
    if dimension.side == "here":
        angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
        _line(model, measure.strokes[0], paper, "DIMENSIONS")
    else:
        angle = 90 * label.turned
    model.add_linear_dim(
        paper.to_paper(measure.line[0]),
        start,
        end,
        location=paper.to_paper((label.x, label.y)),
        text=wording(dimension, units, "<>"),
        angle=angle,
        # A rotation of zero would mean "along the dimension line".
        text_rotation=90 if label.turned else 360,
        dimstyle=STYLE,
        override={
            "dimscale": paper.scale,
            "dimlfac": scale.factor / world.scale,
            "dimdec": scale.places,
        },
        dxfattribs={"layer": "DIMENSIONS"},
    ).render()
