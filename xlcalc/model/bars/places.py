"""Where bars lie: the faces of the concrete, the runs of bars behind them, and their ends.

Positions are in feet, on the axes of the solids. Every bar lies in one plane: it runs along a face,
and its legs are square to that face. A direction is a sign and an axis, such as "-z".
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any, NamedTuple, TypeAlias

from xlcalc.calc.figure import Point
from xlcalc.calc.ops import maximum, minimum, sqrt
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Face
from xlcalc.model.members import BACKFILLED, ON_FOUNDATION, UNDER_FLOW


def sign_of(direction: str) -> int:
    return -1 if direction[0] == "-" else 1


def secant_of(slope: Num) -> Num:
    """The length along a slope for each unit of its run."""
    return 1 if is_zero(slope) else sqrt(1 + abs(slope) ** 2)


class Slope(NamedTuple):
    """How far a face moves for each foot along `axis`, before and after a bend at `origin`."""

    axis: str
    origin: Num
    before: Num
    after: Num

    @classmethod
    def straight(cls, axis: str, slope: Num, origin: Num = 0.0) -> "Slope":
        return cls(axis, origin, slope, slope)

    def rise(self, place: Num) -> Num:
        run = place - self.origin
        if self.before is self.after:
            return self.after * run
        return self.before * minimum(run, 0) + self.after * maximum(run, 0)

    def length(self, low: Num, high: Num) -> Num:
        """The distance along the face between two places on its axis."""
        if self.before is self.after:
            return secant_of(self.after) * (high - low)
        before = minimum(high, self.origin) - minimum(low, self.origin)
        return secant_of(self.before) * before + secant_of(self.after) * (high - low - before)

    @property
    def secant(self) -> Num:
        """That of its steeper part."""
        if self.before is self.after:
            return secant_of(self.after)
        return secant_of(maximum(abs(self.before), abs(self.after)))


class Side(NamedTuple):
    """One face of a member, with bars behind it. Sides of one `name` are drawn in one view.

    inward: the direction from the face into the concrete. at: the face's place on that axis.
    thickness: of the member, in. outer: the axis of the bars that lie nearest to the face.
    pair, corner: as for a Solid.
    """

    name: str
    inward: str
    at: Num
    face: Face
    thickness: Num
    outer: str
    pair: bool = False
    corner: Point | None = None
    slope: Slope | None = None

    @property
    def secant(self) -> Num:
        return self.slope.secant if self.slope else 1

    @property
    def edge(self) -> "Edge":
        """This face as the limit of other bars, which keep inside the bars that cross them."""
        if self.slope:
            return Edge(self.at, self.face, self.slope.after, self.slope.origin, self)
        return Edge(self.at, self.face, side=self)

    @property
    def paired(self) -> "Side":
        return self._replace(pair=True)


def both_sides(
    names: Sequence[str], axis: str, at: Num, face: Face, thickness: Num, outer: str, **more: Any
) -> tuple[Side, Side]:
    """The two faces of a member, the first of them `at` the lower place on the axis."""
    first = Side(names[0], f"+{axis}", at, face, thickness, outer, **more)
    return first, first._replace(name=names[1], inward=f"-{axis}", at=at + thickness / 12)


class Edge(NamedTuple):
    """A place where bars stop. With a `face` it is a surface, and they keep its cover.

    It moves by `slope` for each foot across the run, and is `at` its place at `origin`.
    """

    at: Num
    face: Face | None = None
    slope: Num = 0.0
    origin: Num = 0.0
    side: Side | None = None

    def place(self, across: Num) -> Num:
        return self.at if is_zero(self.slope) else self.at + self.slope * (across - self.origin)


def formed(at: Num, slope: Num = 0.0, origin: Num = 0.0) -> Edge:
    """A surface that is cast against a form, or is struck off."""
    return Edge(at, BACKFILLED, slope, origin)


def on_earth(at: Num, slope: Num = 0.0, origin: Num = 0.0) -> Edge:
    """A surface that is cast against the earth."""
    return Edge(at, ON_FOUNDATION, slope, origin)


def worn(at: Num) -> Edge:
    """The top of a floor or a sill, which the flow wears."""
    return Edge(at, UNDER_FLOW)


# A number is a place inside the concrete. Of several edges, the nearest holds.
Limit: TypeAlias = Num | Edge | list[Num | Edge]


def edge_of(limit: Num | Edge) -> Edge:
    return limit if isinstance(limit, Edge) else Edge(limit)


def edges_of(limit: Limit) -> list[Edge]:
    return [*map(edge_of, limit)] if isinstance(limit, list) else [edge_of(limit)]


class Ending(Enum):
    FREE = auto()
    LAPPED = auto()
    HOOKED = auto()
    ANCHORED = auto()
    TURNED = auto()


class End(NamedTuple):
    """How a bar ends. Use FREE, LAPPED, HOOKED, `hooked`, `anchored` or `turned`.

    far: the far face of the support that it ends in.
    to, back: how far a leg may go, in the rising and in the falling direction of the axis that is
        square to the bar's face. It takes the way with more room. With neither, it goes inward,
        within the member's thickness.
    grows: the dimensions that make more room.
    through: the bar runs to the far face, however little it needs. hook: and it is hooked there.
    reach: how far a turned leg goes before its lap begins, ft.
    tapers: the room for a leg shrinks across the run, and the legs are cut to suit.
    used: the share of the bars' strength that is needed at this end. Their anchorage is in
        proportion to it (ACI 318-19 25.4.10).
    """

    ending: Ending
    far: Edge | None = None
    to: Edge | None = None
    back: Edge | None = None
    grows: Sequence[str] = ()
    through: bool = False
    hook: bool = False
    reach: Num = 0.0
    tapers: bool = False
    used: Num = 1


FREE = End(Ending.FREE)  # where it carries nothing
LAPPED = End(Ending.LAPPED)  # it runs on to lap the next bar
HOOKED = End(Ending.HOOKED)  # round another bar, as a stirrup's leg is


def hooked(**more: Any) -> End:
    """Like HOOKED, with any of an End's optional fields."""
    return End(Ending.HOOKED, **more)


def anchored(far: Edge, **more: Any) -> End:
    """It ends in a support: straight if there is room, or else hooked."""
    return End(Ending.ANCHORED, far, **more)


def turned(far: Edge, **more: Any) -> End:
    """It crosses a support, turns the corner, and laps that member's bars."""
    return End(Ending.TURNED, far, **more)


class Run(NamedTuple):
    """Parallel bars behind a face, or the same bars behind several faces.

    along: their direction, from `start` to `stop`. A limit that is inside the concrete is the face
        of a support or the beginning of a lap, and the bar's end goes on from there.
    low, high: the limits of the row, on the third axis.
    copies, step: how many such rows there are, and how far apart on that axis, ft.
    """

    sides: Sequence[Side]
    along: str
    start: Limit
    stop: Limit
    low: Num | Edge
    high: Num | Edge
    ends: tuple[End, End] = (FREE, FREE)
    copies: Num = 1
    step: Num = 0.0

    @property
    def axes(self) -> str:
        """Those along the bars, square to their face, and across the row."""
        own = self.along[1] + self.sides[0].inward[1]
        return own + ("x" if "x" not in own else "y" if "y" not in own else "z")

    @property
    def is_inner(self) -> bool:
        """Whether it lies inside the bars that cross it."""
        return any(side.outer != self.along[1] for side in self.sides)

    @property
    def rows(self) -> Num:
        """The number of such rows in the whole structure."""
        return self.copies * sum(2 if side.pair else 1 for side in self.sides)
