"""How far in from each face the bars lie, and the effective depth that this leaves."""

from collections.abc import Iterable, Sequence

from xlcalc.calc.ops import SLACK, maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Code, Forces, Steel
from xlcalc.model.bars.places import Edge, Run, Side, secant_of

# Steel grows a little faster than its depth falls, since the stress block deepens too.
_LEVER = 1.3
DEPTH = "Concrete at the real depth of its bars"


class Covers:
    """The covers of a structure's faces, and the bars that have been laid in each so far, in."""

    def __init__(self, code: Code) -> None:
        self.code = code
        self._inside: dict[tuple[str, str], Num] = {}
        self._diameters: dict[tuple[str, str], Num] = {}

    def lay(self, side: Side, axis: str, inside: Num, diameter: Num) -> None:
        """Record bars along this axis, whose inner surface is so far in from the face."""
        key = side.name, axis
        if key in self._inside:
            inside = maximum(self._inside[key], inside)
            diameter = maximum(self._diameters[key], diameter)
        self._inside[key], self._diameters[key] = inside, diameter

    def inside(self, side: Side, axis: str) -> Num:
        """From the face to the inner surface of its bars along this axis; 0 if it has none."""
        return self._inside.get((side.name, axis), 0.0)

    def outer_diameter(self, side: Side | None) -> Num:
        """That of the largest bars next to this face; 0 if it has none."""
        return self._diameters.get((side.name, side.outer), 0.0) if side else 0.0

    def clear(self, side: Side, axis: str, diameter: Num) -> Num:
        """From the face to the surface of a bar along this axis, inside any that cross it."""
        clear = self.code.cover_of_bar(side.face, side.thickness, diameter) * side.secant
        crossing = 0.0 if axis == side.outer else self.inside(side, side.outer)
        return clear if is_zero(crossing) else maximum(clear, crossing)

    def inset(self, side: Side, axis: str, diameter: Num) -> Num:
        """From the face to the centre of such a bar."""
        return self.clear(side, axis, diameter) + diameter / 2 * side.secant

    def insets(self, runs: Iterable[Run], diameter: Num) -> dict[str, Num]:
        """The same for each face that these runs lie in, by its name."""
        sides = {side.name: (side, run.along[1]) for run in runs for side in run.sides}
        return {name: self.inset(*place, diameter) for name, place in sides.items()}

    def gap(self, edge: Edge, run: Run, axis: str, diameter: Num) -> Num:
        """What a bar of this run, or its leg, keeps clear of an edge. It lies along `axis`."""
        if edge.side:
            return self.clear(edge.side, axis, diameter)
        if edge.face is None:
            return 0.0
        clear = self.code.cover_of_bar(edge.face, run.sides[0].thickness, diameter)
        if is_zero(edge.slope):
            return clear
        return clear * secant_of(edge.slope) + abs(edge.slope) * diameter / 2


def depth_of(steel: Steel, inset: Num) -> Num:
    """The effective depth, in, of bars whose centroid is `inset` in from the section's face."""
    return maximum(steel.section.thickness - inset, 0.01 * steel.depth)


def shortfall(steel: Steel, inset: Num) -> Num:
    """What a section's steel for its forces must be multiplied by, if its bars lie so far in."""
    return maximum(steel.depth / depth_of(steel, inset), 1) ** _LEVER


def check_depth(code: Code, row: Page, placed: Sequence[tuple[Steel, Num]]) -> None:
    """In the source's method: the concrete again, where bars lie deeper than the source assumes.

    `placed` holds each section with the real effective depth of its bars, in.
    """
    ratios = [0.0]
    for steel, depth in placed:
        if (lower := depth < steel.depth - SLACK) is not False:
            section, forces = steel.section, Forces("", steel.moment, steel.shear)
            needed = code.depth_for(section.face, forces, section.thickness, section.width)
            ratios.append(where(lower, section.built * needed / depth, 0))
            row.enlarge(section.grows, ratios[-1], 1.0)
    text = "Depth that the concrete needs over the bars' real depth, where the source assumes more"
    used = row.let("rd", maximum(*ratios), "", text)
    remedy = "Thicken the member, or pick bars that lie nearer to its face"
    row.check(DEPTH, used, 1.0, "", remedy=remedy, at_most=True)
