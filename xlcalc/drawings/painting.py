"""What is drawn of a laid-out paper, and in which ink, on any kind of canvas."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple, Protocol

from xlcalc.calc.figure import FILLED, Pen, Point, between
from xlcalc.drawings.dimensioning import Measure
from xlcalc.drawings.labels import Label
from xlcalc.drawings.paper import Panel, Paper

# A colour is a place in the palette. That starts with a ramp from black to white, along which the
# edges of a picture's letters blend; the colours follow.
BLACK, DARK, GREY, CONCRETE, FACE, WHITE = 0, 50, 95, 150, 190, 200
MASONRY, EARTH, WATER, STEEL, LOAD, PRESSURE, SAND = range(WHITE + 1, WHITE + 8)
PALETTE = [(round(255 * n / WHITE),) * 3 for n in range(WHITE + 1)]
PALETTE += [(222, 200, 160), (140, 90, 40), (20, 105, 200), (190, 25, 35)]
PALETTE += [(31, 56, 100), (226, 235, 247), (245, 236, 205)]


class Ink(NamedTuple):
    """Widths and dashes are in points."""

    colour: int
    width: float
    dashes: tuple[float, ...] = ()
    fill: int = WHITE


INKS: dict[Pen, Ink] = {
    "concrete": Ink(BLACK, 2, fill=CONCRETE),
    "masonry": Ink(BLACK, 2, fill=MASONRY),
    "face": Ink(BLACK, 0.7, fill=FACE),
    "edge": Ink(BLACK, 0.7),
    "hidden": Ink(DARK, 0.7, (4, 2.5)),
    "centre": Ink(GREY, 0.7, (12, 3, 2, 3)),
    "earth": Ink(EARTH, 1),
    "water": Ink(WATER, 1),
    "steel": Ink(STEEL, 1),
    "bar": Ink(STEEL, 1),
    "pressure": Ink(LOAD, 0.7, fill=PRESSURE),
    "load": Ink(LOAD, 0.4),
    "force": Ink(LOAD, 1.4),
    "extent": Ink(DARK, 0.45),
    "riprap": Ink(EARTH, 0.7, fill=WHITE - 1),
    "sand": Ink(EARTH, 0.5, fill=SAND),
    "gravel": Ink(EARTH, 0.5, fill=MASONRY),
    "drain": Ink(WATER, 1.2, (7, 3)),
}
_FINE, _TICK = Ink(DARK, 0.34), Ink(BLACK, 0.7)


class Canvas(Protocol):
    def line(self, points: Sequence[Point], ink: Ink) -> None: ...
    def fill(self, points: Sequence[Point], colour: int) -> None: ...
    def dot(self, centre: Point, colour: int, radius: float) -> None: ...
    def write(self, label: Label) -> None: ...


def paint(canvas: Canvas, paper: Paper) -> None:
    for panel in paper.panels:
        _outlines(canvas, panel)
        for measure in panel.measures:
            _measure(canvas, measure)
        for note, leader, _ in panel.callouts:
            canvas.line(leader, Ink(STEEL, 0.34) if note.tag or note.bar else _FINE)
            if not note.bar:
                canvas.dot(leader[0], STEEL if note.tag else BLACK, 1.7 if note.tag else 1.1)
        for stroke in panel.ruler:
            canvas.line(stroke, _TICK)
    for rule in paper.rules:
        canvas.line(rule, _TICK)
    for label in paper.all_labels():
        canvas.write(label)


def dashed(points: Sequence[Point], dashes: Sequence[float]) -> Iterator[Sequence[Point]]:
    for start, end in pairwise(points):
        length, done, n = math.dist(start, end), 0.0, 0
        while done < length:
            reached = min(done + dashes[n % len(dashes)], length)
            if n % 2 == 0:
                yield between(start, end, done / length), between(start, end, reached / length)
            done, n = reached, n + 1


def _outlines(canvas: Canvas, panel: Panel) -> None:
    for pen, run in groupby(panel.view.outlines, key=lambda outline: outline.pen):
        ink = INKS[pen]
        shapes = [[panel.frame.to_paper(point) for point in outline.points] for outline in run]
        for points in shapes:
            if len(points) == 1:
                canvas.dot(points[0], ink.colour, min(max(panel.frame.scale / 36, 1.2), 2.4))
                continue
            if pen in FILLED and pen not in ("concrete", "masonry"):
                canvas.fill(points, ink.fill)
            canvas.line(points + points[:1] if pen in FILLED else points, ink)
            if pen == "water":
                x, y = between(points[0], points[1], 0.3)
                canvas.line([(x, y), (x - 3, y + 5), (x + 3, y + 5), (x, y)], Ink(WATER, 0.7))
            elif pen in ("load", "force"):
                _arrowhead(canvas, points[-2], points[-1], ink)
            elif pen == "extent":
                for tip, before in ((points[0], points[1]), (points[-1], points[-2])):
                    _arrowhead(canvas, before, tip, ink)
            elif pen == "earth":
                for (x, y), _ in dashed(points, (1, 7)):
                    canvas.line([(x, y), (x - 2.5, y - 3.5)], Ink(EARTH, 0.34))
        if pen in ("concrete", "masonry"):  # filled last, so that parts which touch become one
            for points in shapes:
                canvas.fill(points, ink.fill)


def _arrowhead(canvas: Canvas, before: Point, tip: Point, ink: Ink) -> None:
    back, length = math.atan2(before[1] - tip[1], before[0] - tip[0]), 3 + 3 * ink.width
    turns = back - 0.35, back + 0.35
    barbs = [(tip[0] + length * math.cos(t), tip[1] + length * math.sin(t)) for t in turns]
    canvas.fill([tip, *barbs], ink.colour)


def _measure(canvas: Canvas, measure: Measure) -> None:
    for stroke in (measure.line, *measure.strokes):
        canvas.line(stroke, _FINE)
    if measure.dimension.side == "here":
        canvas.dot(measure.strokes[0][0], BLACK, 0.9)
    (x0, y0), (x1, y1) = measure.line
    angle = math.atan2(y1 - y0, x1 - x0) + math.pi / 4
    dx, dy = 3 * math.cos(angle), 3 * math.sin(angle)
    for x, y in measure.line:
        canvas.line([(x - dx, y - dy), (x + dx, y + dy)], _TICK)
