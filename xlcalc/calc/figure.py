"""A drawing as plain geometry, in feet, with x to the right and y up."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
# Concrete and masonry are cut through; a face is seen, and a hidden edge lies behind one.
# A bar of one point is seen end on, and an extent is the line along which a row of bars is spread.
# A load is one arrow of a pressure; it and a force have heads.
Pen: TypeAlias = Literal[
    "concrete", "masonry", "face", "edge", "hidden", "centre", "earth", "water", "steel", "bar",
    "pressure", "load", "force", "extent", "riprap", "sand", "gravel", "drain",
]  # fmt: skip
# The side of the view that a dimension stands on. "here" is drawn in place, at any angle.
Side: TypeAlias = Literal["top", "bottom", "left", "right", "here"]

FILLED: tuple[Pen, ...] = ("concrete", "masonry", "face", "pressure", "riprap", "sand", "gravel")
_NOTHING = 1e-6  # ft
_CLOCKWISE: dict[Side, Side] = {
    "left": "top",
    "top": "right",
    "right": "bottom",
    "bottom": "left",
    "here": "here",
}


class Outline(NamedTuple):
    """A closed shape if its pen is one of FILLED, else a line."""

    pen: Pen
    points: Sequence[Point]


class Dimension(NamedTuple):
    """It has no value of its own: what it shows is measured from its points.

    One that is drawn in place stands `aside` points of paper to the left of start to end.
    """

    symbol: str
    start: Point
    end: Point
    side: Side
    unit: str
    name: str
    aside: float = 0

    @property
    def feet(self) -> float:
        across, up = self.end[0] - self.start[0], self.end[1] - self.start[1]
        if self.side == "here":
            return math.hypot(across, up)
        return abs(across if self.side in ("top", "bottom") else up)


class Note(NamedTuple):
    """Words that point at a place. A `tag` is the number of a steel point, or a bar mark.

    The note of a `bar` that is drawn goes on with its `spacing`, in inches, if it has one, and
    with `after`. It may point at one of the `others` instead, if there is more room beside that.
    """

    text: str
    at: Point
    tag: bool
    bar: bool = False
    spacing: float = 0
    others: Sequence[Point] = ()
    after: str = ""


@dataclass
class View:
    """One projection, at one scale. Later outlines cover earlier ones.

    A `remark` stands under its title on a construction drawing.
    """

    title: str = ""
    outlines: list[Outline] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    remark: str = ""

    def draw(self, pen: Pen, *points: Point) -> None:
        self.outlines.append(Outline(pen, points))

    def box(self, pen: Pen, x0: float, y0: float, x1: float, y1: float) -> None:
        """A rectangle between two corners. One with no area is left out."""
        if min(abs(x1 - x0), abs(y1 - y0)) > _NOTHING:
            corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
            self.draw(pen, *corners, *(() if pen in FILLED else corners[:1]))

    def measure(
        self, symbol: str, start: Point, end: Point, side: Side, unit: str = "ft", name: str = ""
    ) -> None:
        """Add a dimension, in "ft" or "in". One of no length is left out."""
        dimension = Dimension(symbol, start, end, side, unit, name)
        if dimension.feet > _NOTHING:
            self.dimensions.append(dimension)

    def thickness(self, symbol: str, start: Point, end: Point, name: str = "") -> None:
        self.measure(symbol, start, end, "here", "in", name)

    def length(
        self, symbol: str, start: Point, end: Point, name: str = "", unit: str = "ft"
    ) -> None:
        """Measure along an edge at any angle, just to the left of it."""
        if math.dist(start, end) > _NOTHING:
            self.dimensions.append(Dimension(symbol, start, end, "here", unit, name, 10))

    def note(self, text: str, at: Point) -> None:
        self.notes.append(Note(text, at, tag=False))

    def tag(self, text: object, at: Point) -> None:
        self.notes.append(Note(str(text), at, tag=True))

    def mirror(self, axis: Literal["x", "y"]) -> None:
        """Add the image of every outline so far, with the sign of this coordinate turned."""
        turned = int(axis == "y")
        outlines, self.outlines = self.outlines, []
        for pen, points in outlines:
            image = [(x, -y) if turned else (-x, y) for x, y in points]
            if pen in FILLED and points[0][turned] == points[-1][turned] == 0:
                self.draw(pen, *points, *reversed(image))  # the two halves of one shape
            else:
                self.outlines += [Outline(pen, points), Outline(pen, image)]

    def turned(self) -> "View":
        """The view turned clockwise through a right angle."""

        def turn(point: Point) -> Point:
            return point[1], -point[0]

        return View(
            self.title,
            [Outline(pen, [turn(point) for point in points]) for pen, points in self.outlines],
            [
                d._replace(start=turn(d.start), end=turn(d.end), side=_CLOCKWISE[d.side])
                for d in self.dimensions
            ],
            [
                note._replace(at=turn(note.at), others=[*map(turn, note.others)])
                for note in self.notes
            ],
            self.remark,
        )

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        points = [point for outline in self.outlines for point in outline.points]
        points += [point for item in self.dimensions for point in (item.start, item.end)]
        return bounds([*points, *(note.at for note in self.notes)])


class Figure(NamedTuple):
    """One picture: up to six views, and lines of remarks beneath them."""

    title: str
    views: Sequence[View]
    remarks: Sequence[str] = ()


def plan_figure(title: str, plan: View) -> Figure:
    """A plan whose flow is along x, turned if that suits a page which is wider than it is high."""
    left, bottom, right, top = plan.bounds
    if top - bottom > right - left:
        return Figure(f"{title}, flow from top to bottom", [plan.turned()])
    return Figure(f"{title}, flow from left to right", [plan])


def bounds(points: Iterable[Point]) -> tuple[float, float, float, float]:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


class Splay(NamedTuple):
    """The plan of a wingwall that leaves `corner` at 45°, downstream (x) and outward (y)."""

    corner: Point

    def __call__(self, along: float, behind: float) -> Point:
        """The point so far along the wall's front face, and so far behind it."""
        x, y = self.corner
        return x + (along - behind) / math.sqrt(2), y + (along + behind) / math.sqrt(2)
