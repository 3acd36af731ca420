"""The faces of the spillway that hold bars, and the edges at which bars stop."""

from typing import NamedTuple

from xlcalc.calc.traced import Num
from xlcalc.model.bars import Side, Slope, both_sides
from xlcalc.model.members import BACKFILLED, EXPOSED, ON_FOUNDATION, UNDER_FLOW
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.cutoffs import CUTOFF_FACE, TOEWALL_FACE
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.inputs import MonolithShape
from xlcalc.structures.parts.drop_sides import APRON, CUTOFF, HEADWALL, SIDEWALL, TOEWALL, facing


class MonolithSides(NamedTuple):
    """Each pair has its upstream face first. `outside` is the y of the sidewall's back, ft."""

    headwall: tuple[Side, Side]
    stub: tuple[Side, Side]
    front: Side
    back: Side
    top: Side
    bottom: Side
    cutoff: tuple[Side, Side]
    toewall: tuple[Side, Side]
    half: Num
    outside: Num
    tip: Num


def sides_of(site: MonolithSite, shape: MonolithShape, base: Base) -> MonolithSides:
    wall, half, toe = shape.headwall, site.width / 2, shape.toewall_thickness
    outside, thick = half + shape.sidewall_top / 12, shape.sidewall_base
    upstream, downstream = both_sides(HEADWALL, "x", -wall / 12, BACKFILLED, wall, "z")
    lean = (thick - shape.sidewall_top) / 12 / site.batter_height
    batter, cutoff = Slope("z", site.batter_height, lean, 0.0), shape.cutoff_thickness
    return MonolithSides(
        (upstream, downstream._replace(outer="y")),
        both_sides(facing("Stub"), "x", -wall / 12, BACKFILLED, wall, "y", pair=True),
        Side(SIDEWALL[0], "+y", half, EXPOSED, thick, "z", pair=True, slope=batter),
        Side(SIDEWALL[1], "-y", outside, BACKFILLED, thick, "z", pair=True),
        Side(APRON[0], "-z", 0.0, UNDER_FLOW, shape.apron, "y"),
        Side(APRON[1], "+z", -base.slab, ON_FOUNDATION, shape.apron, "y"),
        both_sides(CUTOFF, "x", -(wall + cutoff) / 24, CUTOFF_FACE, cutoff, "z"),
        both_sides(TOEWALL, "x", site.length - toe / 12, TOEWALL_FACE, toe, "z"),
        half,
        outside,
        base.wide / 2,
    )
