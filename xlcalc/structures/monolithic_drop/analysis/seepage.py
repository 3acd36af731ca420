"""Weighted creep round the cutoff wall and along the sidewalls, and the uplift that it leaves."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import Concern
from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.loads import NO_FORCE, Force, by_case
from xlcalc.steps.constants import WATER
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase, wet
from xlcalc.structures.monolithic_drop.analysis.geometry import DRY, MonolithSite
from xlcalc.structures.monolithic_drop.inputs import MonolithShape
from xlcalc.structures.parts.site.degradation import added_creep

DEEPEST_CUTOFF = 10  # ft
FIRST_APRON = 12  # in, before any is designed
CUTOFF_LIMIT = "Combined depth of cutoff wall and toewall"

# The symbols and descriptions of the heads along the underside, and of the uplift on its strips.
_HEADS = (
    ("HUb", "Head at the toewall's foot, downstream"),
    ("HUc", "Head at the toewall's foot, upstream"),
    ("HUd", "Head at the apron, at the toewall"),
    ("HUe′", "Head at the end of the stubs' footings"),
    ("HUe", "Head at the apron, at the cutoff"),
    ("HUf", "Head at the cutoff's foot, downstream"),
    ("HUg", "Head at the cutoff's foot, upstream"),
    ("HUh", "Head at the footing, at the cutoff"),
    ("HUi", "Head at the footing's edge"),
)
_PLACES = "headwall footing", "cutoff wall", "apron by the stubs", "rest of the apron", "toewall"
_STRIPS = [f"Uplift on the {place}" for place in _PLACES]


class Uplift(NamedTuple):
    """The whole uplift, and the heads, ft, at the underside of the apron. `gradient` is CHFT."""

    force: Force = NO_FORCE
    gradient: Num = 0.0
    under_toewall: Num = 0.0
    at_toewall: Num = 0.0
    at_edge: Num = 0.0


def greatest_difference(loads: Sequence[MonolithCase]) -> Num:
    return maximum(*(load.head - load.tailwater for load in wet(loads)))


def creep_needed(site: MonolithSite, difference: Num) -> Num:
    """The weighted creep distance that a difference in head asks for, ft."""
    ratio = site.inputs["CREEPR"]
    return ratio * difference + added_creep(site.strength.lost, site.sill - DRY, ratio)


def depth_for_creep(site: MonolithSite, difference: Num, apron: Num) -> Num:
    """SUM, of the cutoff's and the toewall's depths, with the base taken as LB + 1.833 ft."""
    return (creep_needed(site, difference) - (site.length + 1.833) / 3) / 2 + apron / 6


def check_creep(
    page: Page, site: MonolithSite, loads: Sequence[MonolithCase], path: Num
) -> list[Num]:
    """Returns the difference in head, ft, in each loading that has water."""
    differences, remedy = [], "Increase HCUT or LB, or lower the heads by drainage"
    for column, load in by_case(page, "Weighted creep", "TR-63 p. 14", wet(loads)):
        difference = column.let("HDIFF", load.head - load.tailwater, "ft", "Difference in head")
        needed = creep_needed(site, difference)
        column.check("Weighted creep", needed, path, "ft", Concern.PIPING, remedy)
        differences.append(difference)
    return differences


def check_cutoff_limit(page: Page, site: MonolithSite, loads: Sequence[MonolithCase]) -> None:
    """TR-63 gives up where creep asks for more than 10 ft of cutoff wall and 10 ft of toewall."""
    part = page.part("Limit on the cutoffs", "TR-63 p. 14")
    both = depth_for_creep(site, greatest_difference(loads), FIRST_APRON)
    both = part.let("SUM", both, "ft", "Depths of cutoff wall and toewall that creep asks for")
    remedy = (
        "Lengthen LB, lower the heads by drainage, or review CREEPR. If walls so deep can be "
        "built, accept this check"
    )
    part.check(
        CUTOFF_LIMIT, both, 2 * DEEPEST_CUTOFF, "ft", Concern.PROPORTION, remedy, at_most=True
    )


@compiled
def uplift_on(column: Page, shape: MonolithShape, base: Base, load: MonolithCase) -> Uplift:
    let, toe, cutoff = column.let, shape.toewall_thickness / 12, shape.cutoff_thickness / 12
    outlet = let("HUa", maximum(load.tailwater + base.slab, 0), "ft", "Head at the outlet")
    gradient = (maximum(load.head + base.slab, 0) - outlet) / base.creep
    gradient = let("CHFT", gradient, "ft/ft", "Loss of head in a foot of weighted creep")
    basin = base.length - base.stubs - toe
    heads, net = [outlet], base.footing_net
    paths = [base.toewall_net, toe / 3, base.toewall_net, basin / 3, net / 3]
    paths += [base.cutoff_net, cutoff / 3, base.cutoff_net, net / 3]
    for (name, text), creep in zip(_HEADS, paths, strict=True):
        heads.append(let(name, heads[-1] + creep * gradient, "ft", text))
    _, b, c, d, e1, e, f, g, h, i = heads
    strips = (
        (0, net, base.wide, i, h),
        (net, cutoff, base.wide, g, f),
        (net + cutoff, net, base.wide, e, e1),
        (base.stubs, basin, base.narrow, e1, d),
        (base.length - toe, toe, base.narrow, c, b),
    )
    forces = [
        Force.spread(first, last, length, start).times(WATER * width).written(column, f"U{n}", text)
        for n, (text, (start, length, width, first, last)) in enumerate(
            zip(_STRIPS, strips, strict=True), 1
        )
    ]
    whole = Force.sum(forces).written(column, "SUP", "Uplift, in all")
    return Uplift(whole, gradient, (b + c) / 2, d, i)
