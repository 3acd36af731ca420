"""Bearing pressures and sliding. Moments are taken at the underside of the apron."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.wingwall import backfill_moment, backfill_thrust, overburden_pressure
from xlcalc.structures.monolithic_drop.body import SHEET, Base, Body
from xlcalc.structures.monolithic_drop.dimensions import Shape
from xlcalc.structures.monolithic_drop.flotation import Uplift, Vertical
from xlcalc.structures.monolithic_drop.loads import Load, columns
from xlcalc.structures.monolithic_drop.site import Site

TENSION, PRESSURE = "Bearing: no tension", "Bearing pressure"


class Bearing(NamedTuple):
    """One loading's pressures under the structure, psf.

    `lift` is contact and uplift together at the headwall; it grows by `slope` a foot downstream.
    `resting` is the weight of the apron and of the water on it.
    """

    upstream: Num
    downstream: Num
    uplift: Uplift
    lift: Num
    slope: Num
    resting: Num

    def upward(self, x: Num) -> Num:
        return self.lift + self.slope * x

    def net(self, x: Num) -> Num:
        """The net upward load on the apron at a distance from the headwall."""
        return self.lift + self.slope * x - self.resting

    def contact(self, base: Base, arm: Num) -> Num:
        return self.upstream + (self.downstream - self.upstream) * arm / base.length

    def on_footing(self, base: Base, load: Load, arm: Num) -> Num:
        """The net downward load on the headwall footing, at a distance from its edge."""
        head = self.uplift.at_edge - self.uplift.gradient * arm / 3
        return load.overburden + CONCRETE * base.slab - self.contact(base, arm) - WATER * head


def headwall_thrust(site: Site, load: Load, below: Num) -> Num:
    """On a foot of the upstream face, from the crest to a depth below the top of the apron."""
    height, head = site.crest + below, minimum(load.head, site.crest) + below
    return backfill_thrust.unchecked(height, head, 0, *site.headwall_soil) + load.surcharge * height


def headwall_moment(site: Site, load: Load, below: Num) -> Num:
    """The moment of that thrust about the same level."""
    height, head = site.crest + below, minimum(load.head, site.crest) + below
    fill = backfill_moment.unchecked(height, head, 0, *site.headwall_soil)
    return fill + load.surcharge * height**2 / 2


def tailwater_moment(column: Page, site: Site, load: Load, below: Num) -> Num:
    """The same for the tailwater on the downstream face."""
    deep, over = _tailwater_depths(column, site, load, below)
    return WATER * ((deep**3 - over**3) / 6 - over**2 * (site.crest + below) / 2)


def _tailwater_depths(column: Page, site: Site, load: Load, below: Num) -> tuple[Num, Num]:
    return (
        column.let("yd", maximum(load.tailwater + below, 0), "ft", "Tailwater above this level"),
        column.let("yo", maximum(load.tailwater - site.crest, 0), "ft", "Tailwater over the crest"),
    )


class _Flank(NamedTuple):
    """The fill that pushes upstream: behind the stubs, and at the sidewall footings' ends."""

    between: Num
    stub_width: Num
    stub_fill: Num
    end_fill: Num


def _flank(part: Page, site: Site, shape: Shape, base: Base) -> _Flank:
    fill = site.fill_height(shape.headwall_footing) + base.slab
    return _Flank(
        part.let("LW", site.width + shape.sidewall_top / 6, "ft", "Width over the sidewalls"),
        part.let("LHESW", base.stub_net - shape.sidewall_footing, "ft", "Stub beyond the footing"),
        part.let("Ys", fill, "ft", "Fill at the end of the stub's footing, from its underside"),
        part.let("Ye", site.end_fill + base.slab, "ft", "Fill at the end of the sidewall footing"),
    )


def _flank_heads(column: Page, site: Site, shape: Shape, base: Base, load: Load) -> tuple[Num, Num]:
    stub = load.water_at(site, shape.headwall_footing) + base.slab
    return (
        column.let("Hs", stub, "ft", "Head at the end of the stub's footing"),
        column.let("He", load.wing + base.slab, "ft", "Head at the end of the sidewall footing"),
    )


def check_bearing(
    page: Page,
    site: Site,
    shape: Shape,
    base: Base,
    loads: Sequence[Load],
    verticals: Sequence[Vertical],
) -> list[Bearing]:
    sheet = page.sheet(SHEET)
    part = sheet.part("Bearing: constants", "TR-63 pp. 46–48")
    flank = _flank(part, site, shape, base)
    allowed = 2000 + site.sidewall_soil.buoyant * flank.end_fill
    allowed = part.let("PALLOW", allowed, "psf", "Allowable bearing pressure", "PALLOW")
    bearings = []
    table = columns(sheet, "Bearing pressures", "TR-63 pp. 46–48", loads)
    for (column, load), (down, moment, uplift) in zip(table, verticals, strict=True):
        let, key = column.let, load.label[:2]
        if load.backfilled:
            moment = moment - uplift.moment + _overturning(column, site, shape, base, flank, load)
        net = let("VNET", down - uplift.force, "lb", "Net downward load")
        moment = let("M", moment, "ft-lb", "Moment about the footing's edge")
        mean = let("PAVER", net / base.area, "psf", "Mean pressure")
        tilt = (moment - net * base.centre) / base.inertia
        tilt = let("g", tilt, "pcf", "Its rise in a foot, going downstream")
        first = let("PUP", mean - tilt * base.centre, "psf", "Pressure upstream", f"PUP({key})")
        last = let("PDN", first + tilt * base.length, "psf", "Pressure downstream", f"PDN({key})")
        column.check(TENSION, mean - minimum(first, last), mean, "psf")
        column.check(PRESSURE, maximum(first, last), allowed, "psf")
        head = uplift.at_toewall + uplift.gradient * base.span / 3
        lift = first + tilt * base.face + WATER * head
        resting = CONCRETE * base.slab + WATER * maximum(load.tailwater, 0)
        pressures = (
            let("P0", lift, "psf", "Contact and uplift, at the headwall"),
            let("P′", tilt - WATER * uplift.gradient / 3, "pcf", "Their rise in a foot"),
            let("PW", resting, "psf", "Weight of the apron and the water on it"),
        )
        bearings.append(Bearing(first, last, uplift, *pressures))
    return bearings


def _overturning(
    column: Page, site: Site, shape: Shape, base: Base, flank: _Flank, load: Load
) -> Num:
    let, unit, soil = column.let, "ft-lb/ft", site.sidewall_soil
    driving = let("mh", headwall_moment(site, load, base.slab), unit, "Moment on the headwall")
    tail = let("mt", tailwater_moment(column, site, load, base.slab), unit, "Of the tailwater")
    at_stub, at_end = _flank_heads(column, site, shape, base, load)
    stub = backfill_moment.unchecked(flank.stub_fill, at_stub, 0, *soil)
    stub = let("ms", stub, unit, "Of the fill behind a stub")
    end = backfill_moment.unchecked(flank.end_fill, at_end, 0, *soil)
    end = let("me", end, unit, "Of the fill at a sidewall footing's end")
    moment = driving * base.wide - tail * flank.between
    moment = moment - 2 * (stub * flank.stub_width + end * shape.sidewall_footing)
    return let("MH", moment, "ft-lb", "Moment of the lateral forces")


def check_sliding(
    page: Page,
    site: Site,
    shape: Shape,
    body: Body,
    loads: Sequence[Load],
    verticals: Sequence[Vertical],
) -> list[Num]:
    """Returns, for each of `loads`, the net thrust as a share of the net downward load."""
    sheet, base = page.sheet(SHEET), body.base
    part = sheet.part("Sliding: constants", "TR-63 pp. 53–55")
    flank = _flank(part, site, shape, base)
    soil = site.foundation.buoyant * (base.area * base.cutoff_net - body.buried)
    soil = part.let("WF", soil, "lb", "Buoyant foundation soil above the cutoff's foot")
    shares = []
    table = columns(sheet, "Sliding", "TR-63 pp. 53–55", loads)
    for (column, load), (down, _, uplift) in zip(table, verticals, strict=False):
        thrust = _net_thrust(column, site, shape, base, flank, load)
        net = column.let("VNET", down - uplift.force + soil, "lb", "Net load on the plane")
        shares.append(column.let("RS", thrust / maximum(net, 1), "", "Thrust over that load"))
        column.check("Sliding", site.inputs["SLIDER"] * thrust, site.inputs["CFSS"] * net, "lb")
    return shares


def _net_thrust(
    column: Page, site: Site, shape: Shape, base: Base, flank: _Flank, load: Load
) -> Num:
    let, unit, depth = column.let, "lb/ft", base.cutoff_net
    fill, (_, moist, saturated) = site.headwall_soil, site.sidewall_soil
    own = site.foundation.buoyant * depth / 2
    upper = let("fh", headwall_thrust(site, load, base.slab), unit, "Thrust on the headwall")
    resting = load.overburden - WATER * maximum(load.head, 0) + fill.buoyant * base.slab
    resting = let("σu", resting, "psf", "Effective pressure on the foundation, upstream")
    lower = let("fc", site.foundation.ratio * (resting + own) * depth, unit, "Thrust on the cutoff")
    deep, over = _tailwater_depths(column, site, load, base.slab)
    tail = let("ft", WATER * (deep**2 - over**2) / 2, unit, "Thrust of the tailwater")
    at_stub, at_end = _flank_heads(column, site, shape, base, load)
    passive = site.inputs["KPW"], moist, saturated
    stub = backfill_thrust.unchecked(flank.stub_fill, at_stub, 0, *passive)
    stub = let("fs", stub, unit, "Passive thrust behind a stub")
    resting = overburden_pressure.unchecked(flank.stub_fill, at_stub, moist, saturated)
    resting = let("σd", resting - WATER * maximum(at_stub, 0), "psf", "The same, behind a stub")
    beneath = let(
        "fp", site.inputs["KPF"] * (resting + own) * depth, unit, "Passive thrust below it"
    )
    end = backfill_thrust.unchecked(flank.end_fill, at_end, 0, *site.sidewall_soil)
    end = let("fe", end, unit, "Thrust at a sidewall footing's end")
    thrust = (upper + lower) * base.wide - tail * flank.between
    thrust = thrust - 2 * ((stub + beneath) * flank.stub_width + end * shape.sidewall_footing)
    return let("HNET", thrust, "lb", "Net thrust downstream")
