"""A laid-out paper as a PNG."""

import math
from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import groupby, pairwise
from typing import NamedTuple

from PIL import Image, ImageDraw

from xlcalc.calc.figure import FILLED, Pen, Point, between
from xlcalc.drawings.dimensioning import Measure
from xlcalc.drawings.labels import SIZES, Label, font
from xlcalc.drawings.paper import WIDTH, Panel, Paper

PIXELS = 3  # in a point: 216 to the inch

# One byte a pixel keeps this quick. The palette starts with a ramp from black to white, along
# which the edges of letters blend; the colours follow.
BLACK, DARK, GREY, CONCRETE, FACE, WHITE = 0, 50, 95, 150, 190, 200
MASONRY, EARTH, WATER, STEEL = range(WHITE + 1, WHITE + 5)
_PALETTE = [round(255 * n / WHITE) for n in range(WHITE + 1) for _ in "rgb"]
_PALETTE += [222, 200, 160, 140, 90, 40, 20, 105, 200, 190, 25, 35]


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
}
_FINE, _TICK = Ink(DARK, 0.34), Ink(BLACK, 0.7)


class Drawing(NamedTuple):
    """A picture, with its size in pixels."""

    title: str
    png: bytes
    width: int
    height: int


def render(paper: Paper) -> Drawing:
    canvas = _Canvas(paper.height)
    for panel in paper.panels:
        _outlines(canvas, panel)
        for measure in panel.measures:
            _measure(canvas, measure)
        for note, leader, _ in panel.callouts:
            canvas.line(leader, Ink(STEEL, 0.34) if note.tag else _FINE)
            canvas.dot(leader[0], STEEL if note.tag else BLACK, 1.7 if note.tag else 1.1)
        for stroke in panel.ruler:
            canvas.line(stroke, _TICK)
    for label in paper.all_labels():
        canvas.write(label)
    image, file = canvas.image, BytesIO()
    image.putpalette(_PALETTE)
    image.save(file, "PNG", compress_level=2, dpi=(72 * PIXELS, 72 * PIXELS))
    return Drawing(paper.title, file.getvalue(), image.width, image.height)


def _pixel(point: Point) -> tuple[int, int]:
    return round(point[0] * PIXELS), round(-point[1] * PIXELS)


class _Canvas:
    def __init__(self, height: float) -> None:
        self.image = Image.new("L", _pixel((WIDTH, -height)), WHITE)
        self.pen = ImageDraw.Draw(self.image)

    def line(self, points: Sequence[Point], ink: Ink) -> None:
        for run in _dashed(points, ink.dashes) if ink.dashes else [points]:
            self.pen.line([_pixel(point) for point in run], ink.colour, round(ink.width * PIXELS))

    def fill(self, points: Sequence[Point], colour: int) -> None:
        self.pen.polygon([_pixel(point) for point in points], colour)

    def dot(self, centre: Point, colour: int, radius: float) -> None:
        x, y = centre
        self.pen.ellipse(
            [_pixel((x - radius, y + radius)), _pixel((x + radius, y - radius))], colour
        )

    def write(self, label: Label) -> None:
        box = label.box
        (left, top), (right, bottom) = _pixel((box.left, box.top)), _pixel((box.right, box.bottom))
        size = (bottom - top, right - left) if label.turned else (right - left, bottom - top)
        patch = Image.new("L", size, WHITE)
        pen, face = ImageDraw.Draw(patch), font(SIZES[label.role] * PIXELS)
        middle = size[0] / 2, size[1] / 2
        if label.role in ("title", "small"):
            pen.text((4, middle[1]), label.text, BLACK, face, "lm")
        else:
            pen.text(middle, label.text, BLACK, face, "mm")
        if label.role in ("tag", "stamp"):
            pen.rounded_rectangle((0, 0, size[0] - 1, size[1] - 1), 3 * PIXELS, None, STEEL, 2)
        turned = patch.transpose(Image.Transpose.ROTATE_90) if label.turned else patch
        self.image.paste(turned, (left, top))


def _dashed(points: Sequence[Point], dashes: Sequence[float]) -> Iterator[Sequence[Point]]:
    for start, end in pairwise(points):
        length, done, n = math.dist(start, end), 0.0, 0
        while done < length:
            reached = min(done + dashes[n % len(dashes)], length)
            if n % 2 == 0:
                yield between(start, end, done / length), between(start, end, reached / length)
            done, n = reached, n + 1


def _outlines(canvas: _Canvas, panel: Panel) -> None:
    for pen, run in groupby(panel.view.outlines, key=lambda outline: outline.pen):
        ink = INKS[pen]
        shapes = [[panel.frame.to_paper(point) for point in outline.points] for outline in run]
        for points in shapes:
            if pen == "face":
                canvas.fill(points, ink.fill)
            canvas.line(points + points[:1] if pen in FILLED else points, ink)
            if pen == "water":
                x, y = between(points[0], points[1], 0.3)
                canvas.line([(x, y), (x - 3, y + 5), (x + 3, y + 5), (x, y)], Ink(WATER, 0.7))
            elif pen == "earth":
                for (x, y), _ in _dashed(points, (1, 7)):
                    canvas.line([(x, y), (x - 2.5, y - 3.5)], Ink(EARTH, 0.34))
        if pen in ("concrete", "masonry"):  # filled last, so that parts which touch become one
            for points in shapes:
                canvas.fill(points, ink.fill)


def _measure(canvas: _Canvas, measure: Measure) -> None:
    for stroke in (measure.line, *measure.strokes):
        canvas.line(stroke, _FINE)
    if measure.dimension.side == "here":
        canvas.dot(measure.strokes[0][0], BLACK, 0.9)
    (x0, y0), (x1, y1) = measure.line
    angle = math.atan2(y1 - y0, x1 - x0) + math.pi / 4
    dx, dy = 3 * math.cos(angle), 3 * math.sin(angle)
    for x, y in measure.line:
        canvas.line([(x - dx, y - dy), (x + dx, y + dy)], _TICK)
