"""Dimensions stacked outside a view, the shorter ones nearer, with no two texts in one place."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.figure import Dimension, Point, Side
from xlcalc.drawings.labels import Box, Label, Units, extent, wording

GAP = 14  # pt, from the view to the first dimension line
TIER = 15  # pt, between dimension lines
_LIFT = 6.5  # pt, from a dimension line to the middle of its text
_TOUCH = 0.01

Segment = tuple[Point, Point]
Span = Sequence[float]


class Frame(NamedTuple):
    """Where a view's origin is on the paper, and the points that stand for a foot."""

    x: float
    y: float
    scale: float

    def to_paper(self, point: Point) -> Point:
        return self.x + point[0] * self.scale, self.y + point[1] * self.scale

    def to_feet(self, point: Point) -> Point:
        return (point[0] - self.x) / self.scale, (point[1] - self.y) / self.scale


class Measure(NamedTuple):
    """A dimension on paper. `strokes` are its other lines; in place, the first is its leader."""

    dimension: Dimension
    line: Segment
    strokes: Sequence[Segment]
    label: Label


def stack(dimensions: Sequence[Dimension], frame: Frame, body: Box, units: Units) -> list[Measure]:
    """Place those dimensions that stand on a side of `body`, the view's extent on paper."""
    placed: list[Measure] = []
    sides: tuple[Side, ...] = ("left", "right", "top", "bottom")
    for side in sides:
        own = sorted((d for d in dimensions if d.side == side), key=lambda d: d.feet)
        axis = int(side in ("left", "right"))
        spans = [sorted(frame.to_paper(p)[axis] for p in (d.start, d.end)) for d in own]
        tiers: list[tuple[int, float, float]] = []
        for n, (dimension, (low, high)) in enumerate(zip(own, spans, strict=True)):
            text = wording(dimension, units)
            half = extent(text, "text")[0] / 2
            middle = _text_place(low, high, half, spans[:n], spans[n + 1 :])
            first, last = min(low, middle - half), max(high, middle + half)
            tier = 0
            while True:
                measure = _at_tier(dimension, frame, body, tier, text, middle)
                taken = any(
                    t == tier and a + _TOUCH < last and first + _TOUCH < b for t, a, b in tiers
                )
                if not taken and not any(measure.label.box.overlaps(m.label.box) for m in placed):
                    break
                tier += 1
            tiers.append((tier, first, last))
            placed.append(measure)
    return placed


def _text_place(
    low: float, high: float, half: float, inner: Sequence[Span], outer: Sequence[Span]
) -> float:
    """Between the ends if there is room, else beside them; if it can be, clear of other lines."""
    room = high - low - 2 * half - 2
    places = [low + 1 + half + room * share for share in (0.5, 0.25, 0.75, 0, 1) if room >= 0]

    def clutter(at: float) -> tuple[int, int]:
        crossing = sum(abs(end - at) < half for span in outer for end in span)
        return crossing, 0 if places else sum(a < at < b for a, b in (*inner, *outer))

    return min(places or [high + 3 + half, low - 3 - half], key=clutter)


def in_place(dimension: Dimension, frame: Frame) -> tuple[Segment, list[Segment]]:
    """The line and the extension lines of a dimension that is drawn where it is."""
    (x0, y0), (x1, y1) = frame.to_paper(dimension.start), frame.to_paper(dimension.end)
    if not dimension.aside:
        return ((x0, y0), (x1, y1)), []
    share = dimension.aside / math.hypot(x1 - x0, y1 - y0)
    dx, dy = (y0 - y1) * share, (x1 - x0) * share
    line = (x0 + dx, y0 + dy), (x1 + dx, y1 + dy)
    return line, [((x, y), (x + 1.3 * dx, y + 1.3 * dy)) for x, y in ((x0, y0), (x1, y1))]


def _at_tier(
    dimension: Dimension, frame: Frame, body: Box, tier: int, text: str, middle: float
) -> Measure:
    side = dimension.side
    outward = -1 if side in ("left", "bottom") else 1
    turned = side in ("left", "right")
    # Text stands above its line, or to the left, so on two sides it is between line and view.
    inside = side in ("right", "bottom")
    level = getattr(body, side) + outward * (GAP + TIER * tier + (_LIFT if inside else 0))

    def at(along: float, across: float) -> Point:
        return (across, along) if turned else (along, across)

    ends = [frame.to_paper(point) for point in (dimension.start, dimension.end)]
    first, second = (point[turned] for point in ends)
    strokes = [
        (at(point[turned], point[not turned] + 2 * outward), at(point[turned], level + 3 * outward))
        for point in ends
    ]
    if not min(first, second) <= middle <= max(first, second):
        strokes.append((at(first, level), at(middle, level)))
    label = Label(text, "text", *at(middle, level + (-_LIFT if turned else _LIFT)), turned)
    return Measure(dimension, (at(first, level), at(second, level)), strokes, label)
