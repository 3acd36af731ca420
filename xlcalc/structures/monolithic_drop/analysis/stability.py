"""Bearing pressures. Moments are taken at the underside of the apron."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import clamp, maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.model.loads import NO_FORCE, Force, WallLoad, by_case, water_on_face
from xlcalc.model.members import MOMENT
from xlcalc.model.stability import Criterion, Footprint
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.structures.monolithic_drop.analysis.base import STABILITY, Base
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.seepage import Uplift
from xlcalc.structures.monolithic_drop.analysis.weights import Vertical
from xlcalc.structures.monolithic_drop.inputs import MonolithShape

NOMINAL = Constant(2000.0, "qn", "psf", "TR-63's allowable bearing, before the overburden")
TENSION = Criterion("Bearing: no tension", "Widen the footings, or lengthen LB")
PRESSURE = Criterion("Bearing pressure", "Lengthen LB, lower F, or review allowable_bearing")


@dataclass(slots=True)
class Pressures:
    """One loading's pressures under the structure, psf.

    `lift` is contact and uplift together at the headwall; it grows by `slope` a foot downstream.
    `resting` is the weight of the apron and of the water on it.
    """

    load: MonolithCase
    upstream: Num
    downstream: Num
    uplift: Uplift
    lift: Num
    slope: Num
    resting: Num

    @property
    def label(self) -> str:
        return self.load.label

    def upward(self, x: Num) -> Num:
        return self.lift + self.slope * x

    def net(self, x: Num) -> Num:
        """The net upward load on the apron at a distance from the headwall."""
        return self.lift + self.slope * x - self.resting

    def contact(self, base: Base, arm: Num) -> Num:
        return self.upstream + (self.downstream - self.upstream) * arm / base.length

    def on_footing(self, base: Base, arm: Num) -> Num:
        """The net downward load on the headwall footing, at a distance from its edge."""
        head = self.uplift.at_edge - self.uplift.gradient * arm / 3
        return self.load.overburden + CONCRETE * base.slab - self.contact(base, arm) - WATER * head


def tailwater_on_headwall(
    column: Page, site: MonolithSite, load: MonolithCase, below: Num
) -> Force:
    """On a foot of the downstream face, from the crest to a depth below the top of the apron."""
    deep = column.let("yd", maximum(load.tailwater + below, 0), "ft", "Tailwater above this level")
    over = column.let(
        "yo", maximum(load.tailwater - site.crest, 0), "ft", "Tailwater over the crest"
    )
    return water_on_face(deep, over, site.crest + below)


class Flank(NamedTuple):
    """The fill that pushes upstream: behind the stubs, and at the sidewall footings' ends."""

    between: Num
    stub_width: Num
    stub_fill: Num
    end_fill: Num


def measure_flank(part: Page, site: MonolithSite, shape: MonolithShape, base: Base) -> Flank:
    fill = site.fill_height(shape.headwall_footing) + base.slab
    return Flank(
        part.let("LW", site.width + shape.sidewall_top / 6, "ft", "Width over the sidewalls"),
        part.let("LHESW", base.stub_net - shape.sidewall_footing, "ft", "Stub beyond the footing"),
        part.let("Ys", fill, "ft", "Fill at the end of the stub's footing, from its underside"),
        part.let("Ye", site.end_fill + base.slab, "ft", "Fill at the end of the sidewall footing"),
    )


def on_flank(
    column: Page,
    site: MonolithSite,
    shape: MonolithShape,
    base: Base,
    flank: Flank,
    load: MonolithCase,
) -> tuple[WallLoad, WallLoad]:
    """The loads behind a stub and at a footing's end, with levels from the apron's underside."""
    stub = load.water_at(site, shape.headwall_footing) + base.slab
    stub = column.let("Hs", stub, "ft", "Head at the end of the stub's footing")
    end = column.let("He", load.wing + base.slab, "ft", "Head at the end of the sidewall footing")
    soil = site.sidewall_soil
    return WallLoad(soil, flank.stub_fill, stub, None), WallLoad(soil, flank.end_fill, end, None)


def allowable_bearing(site: MonolithSite, base: Base) -> Num:
    """PALLOW, psf: that which is given, or TR-63's nominal pressure with the overburden."""
    nominal = NOMINAL + site.sidewall_soil.buoyant * (site.end_fill + base.slab)
    return site.inputs.get("allowable_bearing", nominal)


@compiled
def check_bearing(
    page: Page, site: MonolithSite, shape: MonolithShape, base: Base, verticals: Sequence[Vertical]
) -> list[Pressures]:
    sheet, source = page.sheet(STABILITY), "TR-63 pp. 46–48"
    part = sheet.part("Bearing: constants", source)
    part.explain(
        "The spillway bears as one rigid body, so the contact pressure is a plane. It must be "
        "compressive everywhere, since the apron is designed for it."
    )
    flank = measure_flank(part, site, shape, base)
    allowed = allowable_bearing(site, base)
    allowed = part.let("PALLOW", allowed, "psf", "Allowable bearing pressure", "PALLOW")
    area = Footprint(
        0.0, base.length, base.centre, base.area, base.inertia, shape.toewall_depth, allowed
    )
    table = by_case(sheet, "Bearing pressures", source, verticals)
    return [_bear(column, site, shape, base, flank, area, own) for column, own in table]


def _bear(
    column: Page,
    site: MonolithSite,
    shape: MonolithShape,
    base: Base,
    flank: Flank,
    area: Footprint,
    own: Vertical,
) -> Pressures:
    let, (load, _, uplift, inertia), live = column.let, own, own.load.surcharge
    lateral = _overturning(column, site, shape, base, flank, load) if load.backfilled else NO_FORCE
    body = own.body(site, Force.sum([lateral, inertia]))
    contact = body.contact(column, area, (f"PUP({load.key})", f"PDN({load.key})"))
    _, _, mean, slope, first, last = contact
    body.check_no_tension(column, TENSION, mean, minimum(first, last))
    # For the soil's strength a strip along the flow is taken, with the headwall's thrust on it.
    offset, thrust = slope * base.length**2 / (12 * maximum(mean + live, 1)), 0.0
    if load.backfilled and site.strength.checked is not False:
        thrust = load.on_headwall(site).thrust(-base.slab) + inertia.size / base.wide
        thrust -= WATER * clamp(load.tailwater, 0, site.crest) ** 2 / 2
        thrust = body.held_by_friction(thrust, site.inputs["CFSS"] * (mean + live) * base.length)
        thrust = let("Hb", thrust, "lb/ft", "Thrust that the soil under the base takes")
    strip, peak = contact._replace(offset=offset), contact.peak + live
    body.check_bearing(column, PRESSURE, strip, peak, horizontal=thrust, live=live * base.length)
    if diagram := column.diagram("Contact pressure under the base"):
        diagram.box(0, -base.slab, base.length, 0)
        diagram.force(body.net, (base.centre + contact.offset, 0), "down")
        diagram.pressure("bottom", (0, first), (base.length, last))
        diagram.measure("top", 0, base.length)
    lift = first + slope * base.face + WATER * (uplift.at_toewall + uplift.gradient * base.span / 3)
    lift = let("P0", lift, "psf", "Contact and uplift, at the headwall")
    rise = let(
        "P′", slope - WATER * uplift.gradient / 3, "pcf", "Rise of contact and uplift in a foot"
    )
    resting = CONCRETE * base.slab + WATER * maximum(load.tailwater, 0)
    resting = let("PW", resting, "psf", "Weight of the apron and the water on it")
    return Pressures(load, first, last, uplift, lift, rise, resting)


def _overturning(
    column: Page,
    site: MonolithSite,
    shape: MonolithShape,
    base: Base,
    flank: Flank,
    load: MonolithCase,
) -> Force:
    """The moment of the lateral forces. Their size has no part in the pressures."""
    let = column.let
    driving = let("mh", load.on_headwall(site).moment(-base.slab), MOMENT, "Moment on the headwall")
    tail = tailwater_on_headwall(column, site, load, base.slab).moment
    tail = let("mt", tail, MOMENT, "Moment of the tailwater")
    at_stub, at_end = on_flank(column, site, shape, base, flank, load)
    stub = let("ms", at_stub.moment(), MOMENT, "Moment of the fill behind a stub")
    end = let("me", at_end.moment(), MOMENT, "Moment of the fill at a footing's end")
    moment = driving * base.wide - tail * flank.between
    moment = moment - 2 * (stub * flank.stub_width + end * shape.sidewall_footing)
    return Force(0.0, let("MH", moment, "ft-lb", "Moment of the lateral forces"))
