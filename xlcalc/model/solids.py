"""The simple solids that members are made of, with their volumes, centroids and weights.

All lengths are in feet. x runs downstream, y out from the centre line, and z up from the top of
the floor. A length may be a traced value, so that the formulas here appear on the calc sheet.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from xlcalc.calc.figure import Point, Splay
from xlcalc.calc.ops import SLACK, maximum, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero, value_of
from xlcalc.model.loads import Force
from xlcalc.steps.constants import BUOYANT, CONCRETE

Corner = tuple[float, float, float]


class Material(NamedTuple):
    """`weight` is the unit weight that counts toward stability, pcf."""

    name: str
    weight: Num


PLACED_CONCRETE = Material("concrete", CONCRETE)
SUBMERGED_CONCRETE = Material("concrete", BUOYANT)  # below a base whose uplift is counted apart


class Span(NamedTuple):
    """A stretch along one axis."""

    start: Num
    size: Num

    @classmethod
    def about(cls, middle: Num, size: Num) -> "Span":
        return cls(middle - size / 2, size)

    @classmethod
    def ending(cls, end: Num, size: Num) -> "Span":
        return cls(end - size, size)

    @property
    def middle(self) -> Num:
        return self.start + self.size / 2

    @property
    def end(self) -> Num:
        return self.start + self.size

    def halfway_to(self, other: "Span") -> "Span":
        """The mean of two spans."""
        return self if other is self else Span(*map(_mean, self, other))


def _mean(a: Num, b: Num) -> Num:
    return a if a is b else (a + b) / 2


class Trapezoid(NamedTuple):
    """A cross section. Its width is `low` at the start of `height`, and `high` at the end."""

    low: Span
    high: Span
    height: Span

    @property
    def area(self) -> Num:
        return _mean(self.low.size, self.high.size) * self.height.size

    def centroid(self, across: bool) -> Num:
        """Where the centroid is: across the width, or else along the height."""
        low, high, height = self
        if low is high:
            return low.middle if across else height.middle
        if is_zero(high.size) or is_zero(low.size):
            share = 1 if is_zero(high.size) else 2, 3
        else:
            share = low.size + 2 * high.size, 3 * maximum(low.size + high.size, SLACK)  # type: ignore[assignment]
        if across:
            return low.middle + (high.middle - low.middle) * share[0] / share[1]
        return height.start + height.size * share[0] / share[1]


class Solid(NamedTuple):
    """A cross section that changes in straight lines from `first` to `last`, over `length`.

    With one section at both ends it is a prism. Use `box` and `tapered` for the usual kinds.

    member: what it is billed and drawn as. part: which piece of that member it is.
    axes: the axes of its length, of its section's width, and of its section's height.
    pair: it has a mirror image on the other side of the centre line, which its volume includes.
    corner: for a wingwall, the point in plan from which it leaves at 45°. Its own x then runs along
        the wall, and its y back into the fill.
    """

    member: str
    axes: str
    length: Span
    first: Trapezoid
    last: Trapezoid
    part: str = ""
    pair: bool = False
    material: Material = PLACED_CONCRETE
    corner: Point | None = None

    @property
    def label(self) -> str:
        return f"{self.member}, {self.part}" if self.part else self.member

    def _middle(self) -> Trapezoid:
        low, high, height = (a.halfway_to(b) for a, b in zip(self.first, self.last, strict=True))
        rectangle = self.first.low is self.first.high and self.last.low is self.last.high
        return Trapezoid(low, low if rectangle else high, height)

    @property
    def volume(self) -> Num:
        """ft³: area times length for a prism, and otherwise by the prismoidal formula."""
        area = self.first.area
        if self.last is not self.first:
            area = (area + 4 * self._middle().area + self.last.area) / 6
        return (2 * area if self.pair else area) * self.length.size

    def centroid(self, axis: str = "x") -> Num:
        """The centroid's place along one of its own axes, ft. Simpson's rule is exact for it."""
        along, across = axis == self.axes[0], axis == self.axes[1]
        if self.last is self.first:
            return self.length.middle if along else self.first.centroid(across)
        sections = self.first, self._middle(), self.last
        first, middle, last = (section.area for section in sections)
        whole = maximum(first + 4 * middle + last, SLACK)
        if along:
            return self.length.start + self.length.size * (2 * middle + last) / whole
        near, halfway, far = (section.centroid(across) for section in sections)
        return (first * near + 4 * middle * halfway + last * far) / whole

    def corners(self) -> Iterator[list[Corner]]:
        """The x, y and z of its eight corners, and then of its mirror image's if it has one."""
        found: list[Corner] = []
        for along, (low, high, height) in zip(_ends(self.length), self[3:5], strict=True):
            for up, width in zip(_ends(height), (low, high), strict=True):
                for across in _ends(width):
                    x, y, z = ((along, across, up)[self.axes.index(axis)] for axis in "xyz")
                    if self.corner:
                        x, y = Splay((value_of(self.corner[0]), value_of(self.corner[1])))(x, y)
                    found.append((x, y, z))
        yield found
        if self.pair:
            yield [(x, -y, z) for x, y, z in found]


def _ends(span: Span) -> tuple[float, float]:
    start = value_of(span.start)
    return start, start + value_of(span.size)


def box(member: str, x: Span, y: Span, z: Span, **more: Any) -> Solid:
    """A rectangular block. `more` holds any of a Solid's optional fields."""
    section = Trapezoid(x, x, z)
    return Solid(member, "yxz", y, section, section, **more)


Varying = Span | tuple[Span, Span]


def tapered(member: str, along: str, x: Varying, y: Varying, z: Varying, **more: Any) -> Solid:
    """A block whose sides slope. A span that changes `along` an axis is given at each end of it.

    With one such span it is a wedge or a trapezoidal prism, and with two a frustum.
    """
    spans: dict[str, Any] = {"x": x, "y": y, "z": z}
    run = spans.pop(along)
    (u, width), (v, other) = sorted(spans.items(), key=lambda item: isinstance(item[1], Span))
    if isinstance(other, Span):
        section = Trapezoid(width[0], width[1], run)
        return Solid(member, v + u + along, other, section, section, **more)
    first, last = (Trapezoid(w, w, h) for w, h in zip(width, other, strict=True))
    return Solid(member, along + u + v, run, first, last, **more)


def slab(member: str, plan: Sequence[Point], z: Span, **more: Any) -> list[Solid]:
    """A level slab whose plan is a convex polygon of plain numbers, as trapezoids."""
    edges = list(pairwise([*plan, *plan[:1]]))

    def width(x: float, middle: float) -> Span:
        crossed = (edge for edge in edges if (edge[0][0] < middle) != (edge[1][0] < middle))
        ys = [y0 + (y1 - y0) * (x - x0) / (x1 - x0) for (x0, y0), (x1, y1) in crossed]
        return Span(min(ys), max(ys) - min(ys))

    pieces = []
    for start, end in pairwise(sorted({x for x, _ in plan})):
        if end - start > SLACK:
            ends = width(start, (start + end) / 2), width(end, (start + end) / 2)
            pieces.append(tapered(member, "x", Span(start, end - start), ends, z, **more))
    return pieces


def clipped(plan: Sequence[Point], axis: int, low: float, high: float) -> list[Point]:
    """The part of a convex polygon whose x (axis 0) or y (axis 1) lies between two limits."""
    for limit, side in ((low, 1), (high, -1)):
        kept = []
        for a, b in pairwise([*plan, *plan[:1]]):
            inside = side * (a[axis] - limit) >= 0
            if inside:
                kept.append(a)
            if inside != (side * (b[axis] - limit) >= 0):
                share = (limit - a[axis]) / (b[axis] - a[axis])
                kept.append((a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share))
        plan = kept
    return list(plan)


def extent(solids: Iterable[Solid]) -> list[Span]:
    """The stretches of x, y and z that hold all these solids, leaving out mirror images."""
    points = [point for solid in solids for point in next(solid.corners())]
    return [Span(min(axis), max(axis) - min(axis)) for axis in zip(*points, strict=True)]


def volume_of(solids: Iterable[Solid]) -> Num:
    """The volume of all these solids, ft³."""
    return total(solid.volume for solid in solids)


def cubic_yards(solids: Iterable[Solid], material: str = "concrete") -> dict[str, Num]:
    """The volume of one material in each member, yd³."""
    members: dict[str, list[Solid]] = {}
    for solid in solids:
        if solid.material.name == material:
            members.setdefault(solid.member, []).append(solid)
    return {member: volume_of(parts) / 27 for member, parts in members.items()}


class Weighed(NamedTuple):
    """Some solids, their whole weight with its moment, and the volume of each of them, ft³."""

    weight: Force
    volumes: list[Num]
    solids: Sequence[Solid]

    def moment_about(self, y: Num) -> Num:
        """The weight's moment across the flow, ft-lb. It is positive for solids beyond this y."""
        pairs = zip(self.solids, self.volumes, strict=True)
        return total(s.material.weight * volume * (s.centroid("y") - y) for s, volume in pairs)


def weigh(
    sheet: Page, title: str, source: str, solids: Sequence[Solid], origin: Num, way: int = 1,
    key: str = "",
) -> Weighed:  # fmt: skip
    """Write a table of weights, lb, and their moments about x = `origin`, ft-lb.

    Arms run downstream, or upstream if `way` is −1. `key` is the whole weight's result key.
    """
    labels = [f"{n}: {solid.label}" for n, solid in enumerate(solids, 1)]
    volumes, weights, moments = [], [], []
    for row, solid in zip(sheet.schedule(title, source, labels), solids, strict=True):
        volumes.append(row.let("V", solid.volume, "ft³", "Volume"))
        weights.append(row.let("W", solid.material.weight * volumes[-1], "lb", "Weight"))
        arm = solid.centroid() - origin if way > 0 else origin - solid.centroid()
        moments.append(
            row.let("M", weights[-1] * row.let("x", arm, "ft", "Arm"), "ft-lb", "Moment")
        )
    part = sheet.part(f"{title}: totals", source)
    weight = part.let("WC", total(weights), "lb", "Weight of the structure", key)
    moment = part.let("MC", total(moments), "ft-lb", "Moment of that weight")
    return Weighed(Force(weight, moment), volumes, solids)


def mass_of(sheet: Page, title: str, solids: Sequence[Solid], level: Num = 0.0) -> Force:
    """Write a table of the weights in air, lb, and their moments about a level, ft-lb.

    An earthquake pushes sideways on the solids with kh times this force.
    """
    labels = [f"{n}: {solid.label}" for n, solid in enumerate(solids, 1)]
    forces = []
    for row, solid in zip(sheet.schedule(title, "From the geometry", labels), solids, strict=True):
        dense = CONCRETE if solid.material is SUBMERGED_CONCRETE else solid.material.weight
        weight = row.let("W", dense * solid.volume, "lb", "Weight in air")
        height = row.let("z", solid.centroid("z") - level, "ft", "Height of the centroid")
        forces.append(Force(weight, row.let("M", weight * height, "ft-lb", "Moment")))
    return Force.sum(forces).written(
        sheet.part(f"{title}: totals", "Statics"), "Wa", "Weight in air"
    )
