"""Flotation, sliding, and the bearing pressures under a rigid and a hinged basin."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import SLACK, clamp, maximum, minimum, sqrt, total, where
from xlcalc.calc.page import QUIET, Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.model.loads import NO_FORCE, Force
from xlcalc.model.members import ADDED
from xlcalc.model.outlines import draw_free_body
from xlcalc.model.stability import Criterion, Footprint, FreeBody
from xlcalc.steps.constants import WATER
from xlcalc.structures.saf_basin.analysis.conditions import Condition
from xlcalc.structures.saf_basin.analysis.geometry import BREAK, INLET, OUTLET, Frame
from xlcalc.structures.saf_basin.analysis.loads import PORTIONS, SOURCE, Body, PortionLoads
from xlcalc.structures.saf_basin.kinds import TYPE_B, TYPE_C

BEARING = "TR-54, bearing"
_NOMINAL = Constant(2000.0, "qn", "psf", "Allowable bearing, before the overburden")
_FLOATS = "Widen the footing, raise MAXFTG or HB, or drain the foundation to lower HUP1 and HUP2"
_SLIDES = "Widen the footing, raise MAXFTG, HB or HTW2, lower HUP2, or review CFSC and SLIDER"
_LIFTS = "Widen the footing, raise MAXFTG, lower HUP2, lengthen LB, or try another type"
_SINKS = "Widen the footing, lower J or HB, improve the foundation, or try another type"

Loads = Sequence[Sequence[PortionLoads]]


class Across(NamedTuple):
    """On a type C wall: the moment that turns it toward its heel, and the net push that way."""

    moment: Num
    outward: Num


class Bearing(NamedTuple):
    """Pressures, psf, along the middle of the base. `tilt` is what the heel has more, the toe less.

    `mean` is over the whole base, and `allowed` is the most that the foundation may take.
    joint: the shear on type B's dowels, lb. outward: the net push on a type C wall, lb.
    """

    upstream: Num
    at_break: Num
    downstream: Num
    tilt: Num
    mean: Num
    allowed: Num
    joint: Num = 0.0
    outward: Num = 0.0


def _held_down(frame: Frame, body: Body, number: int, loads: Sequence[PortionLoads]) -> FreeBody:
    """These portions in one condition, without the surcharge."""
    down, up = total(load.down for load in loads), total(load.up.size for load in loads)
    return FreeBody(
        frame.site.safety, frame.conditions[number], Force(down), Force(body.built * up)
    )


def _pushed(body: Body, condition: Condition, loads: Sequence[PortionLoads]) -> Force:
    """All the forces along the flow, lb, with their moment about the top of the floor."""
    return Force.sum([condition.push.times(body.floor), *(load.inertia for load in loads)])


def _gripped(case: Page, frame: Frame, body: Body, number: int, portions: Sequence[int]) -> Num:
    """In an earthquake, the fill's friction on the sidewall and the bed's passive thrust, lb."""
    site, condition, cuts = frame.site, frame.conditions[number], frame.cuts[number]
    if not condition.quake:
        return 0.0
    ratio = condition.passive_ratio(site.passive_ratio, site.soil.buoyant) - site.soil.ratio
    depth = maximum(site.toewall_depth - site.safety.foundation.lost, 0)
    bed = maximum(ratio, 0) * site.soil.buoyant * depth**2 / 2 * body.floor
    held = [
        case.let("RB", bed, "lb", "Passive thrust of the bed on the toewall, net", source=ADDED)
    ]
    for portion in portions if body.walls else ():
        near, far = cuts[BREAK], cuts[OUTLET if portion else INLET]
        fill = (near.fill + far.fill) / 2
        wet = clamp((near.head + maximum(far.head, 0)) / 2, 0, fill)
        weight = site.soil.moist * fill**2 - (site.soil.moist - site.soil.buoyant) * wet**2
        grip = site.friction * site.soil.ratio * weight / 2 * body.slabs[portion].length
        text = f"Friction of the fill on the {PORTIONS[portion]} sidewall"
        held.append(case.let(f"RW{'UD'[portion]}", grip, "lb", text, source=ADDED))
    return total(held)


@compiled
def check_flotation(
    page: Page, frame: Frame, body: Body, loads: Loads, portions: Sequence[int]
) -> bool:
    """Whether these portions, taken together, stay down."""
    which = "" if portions[1:] else (", upstream portion", ", downstream portion")[portions[0]]
    criterion, safe = Criterion(f"{body.name} flotation{which}", _FLOATS), True
    for case, n, _ in frame.table(page.sheet(body.sheet), f"{body.name}: flotation{which}", SOURCE):
        free = _held_down(frame, body, n, [loads[n][portion] for portion in portions])
        free.down = Force(case.let("SDOWN", free.down.size, "lb", "Downward forces"))
        free.uplift = Force(case.let("SUP", free.uplift.size, "lb", "Uplift"))
        safe = free.check_flotation(case, criterion) & safe
    return safe


@compiled
def check_sliding(
    page: Page, frame: Frame, body: Body, loads: Loads, bearings: Sequence[Bearing] = ()
) -> tuple[bool, bool]:
    """Whether the whole stays in place, and whether type B's level portion does.

    Smooth dowels do not hold that portion back, nor does a pavement hold a type C wall in.
    """
    site, whole, level = frame.site, True, True
    along, alone, outward = (
        Criterion(f"{body.name} sliding{how}", _SLIDES)
        for how in ("", ", downstream portion", " outward")
    )
    table = frame.table(page.sheet(body.sheet), f"{body.name}: sliding", "TR-54, sliding")
    for case, n, condition in table:
        free = _held_down(frame, body, n, loads[n])
        driving = case.let("FSLIDE", _pushed(body, condition, loads[n]).size, "lb", "Driving force")
        weight = case.let("VNET", free.net, "lb", "Net vertical force, without the surcharge")
        friction = case.let("FR", site.friction * weight, "lb", "Friction under the floor")
        held = friction + _gripped(case, frame, body, n, (0, 1))
        whole = free.check_sliding(case, along, body.built * driving, body.built * held) & whole
        if body.kind is TYPE_B and (condition.flowing or condition.quake):
            weight = _held_down(frame, body, n, loads[n][1:]).net
            weight += minimum(bearings[n].joint, 0) / 2 if bearings else 0.0
            text = "Friction under the level portion alone"
            limit = case.let("FRD", site.friction * weight, "lb", text, source=ADDED)
            pushed = body.floor * maximum(condition.momentum.size, 0) + loads[n][1].inertia.size
            limit += _gripped(QUIET, frame, body, n, (1,))
            level = free.check_sliding(case, alone, pushed, limit) & level
        if body.kind is TYPE_C and condition.flowing and bearings:
            across, text = bearings[n].outward, "Resultant of FSLIDE and an outward push"
            both = where(across > 0, sqrt(maximum(driving, 0) ** 2 + across**2), 0)
            both = case.let("FS2", both, "lb", text, source=ADDED)
            whole = free.check_sliding(case, outward, both, friction) & whole
    return whole, level


def _allowed(case: Page, frame: Frame, body: Body, condition: Condition, net: Num) -> Num:
    """The greatest pressure that the foundation may take, psf, under a `net` vertical force."""
    site, (inclined, level) = frame.site, body.slabs
    nominal = FreeBody(site.safety, condition, NO_FORCE).allowed(_nominal(case, frame, body))
    if site.safety.foundation.checked is False:
        return nominal
    length, halves = inclined.length + level.length, 1 if body.kind is TYPE_C else 2
    # With the resultant in the middle third, two thirds of the shorter side is effective at least.
    width = 2 * minimum(halves * level.width, length) / 3
    width = case.let("B′", width, "ft", "Effective width of the base, at the least")
    vertical = net / (level.width * length) * width
    inclination = body.floor * condition.push.size / maximum(net, 1)
    if condition.quake:  # the rest of its push is taken by the walls and the toewall
        inclination = minimum(inclination + condition.quake.coefficient, site.friction)
    by_strength = site.safety.foundation.allowable(
        case,
        width=width,
        depth=site.toewall_depth,
        vertical=vertical,
        horizontal=inclination * vertical,
        unusual=condition.unusual,
    )
    allowed = minimum(nominal, by_strength)
    return case.let("PA", allowed, "psf", "Allowable pressure, within the soil's strength")


def _nominal(case: Page, frame: Frame, body: Body) -> Num:
    """Unless it is given, by the depth of the base below the ground at the shallower end."""
    if "allowable_bearing" in frame.site.inputs:
        return frame.site.inputs["allowable_bearing"]
    fills = frame.profile.fills if body.walls else (0.0,) * 4
    depth = minimum(fills[0] + body.slabs[0].far, fills[3] + body.slabs[1].far)
    allowed = _NOMINAL + frame.site.soil.buoyant * depth
    return case.let("PALLOW", allowed, "psf", "Allowable pressure", source="Nominal, as in TR-63")


def rigid_bearing(
    page: Page, frame: Frame, body: Body, loads: Loads, across: Sequence[Across] = ()
) -> list[Bearing]:
    """A plane of pressure (figure 21). Moments are about the upstream end of the underside."""
    (inclined, level), found = body.slabs, []
    for case, n, condition in frame.table(page.sheet(body.sheet), f"{body.name}: bearing", BEARING):
        length = case.let("BASEL", inclined.length + level.length, "ft", "Length of the base")
        base = Footprint.rectangle(length, frame.site.toewall_depth, 0.0, level.width)
        turning = _pushed(body, condition, loads[n]).about(-level.far).moment
        turning = case.let("MO", turning, "ft-lb", "Moment of the horizontal forces, at the base")
        upper, lower = (load.net for load in loads[n])
        net = Force(upper.size + lower.size, lower.moment - upper.moment).about(-inclined.length)
        free = FreeBody(frame.site.safety, condition, net, thrust=Force(0.0, turning))
        contact = free.contact(case, base, edges=("upstream end", "downstream end"))
        at_break = contact.first + contact.slope * inclined.length
        at_break = case.let("PBG", at_break, "psf", "Pressure at the break-in-grade")
        tilt, outward = across[n] if across else (0.0, 0.0)
        if across:
            tilt = 6 * tilt / (length * level.width**2)
            tilt = case.let("ΔP", tilt, "psf", "More at the heel, and less at the toe")
        along, allowed = (
            (contact.first, at_break, contact.last),
            _allowed(case, frame, body, condition, net.size),
        )
        found.append(Bearing(*along, tilt, contact.mean, allowed, outward=outward))
        _check_bearing(case, frame, body, condition, loads[n], found[-1])
    return found


def hinged_bearing(page: Page, frame: Frame, body: Body, loads: Loads) -> list[Bearing]:
    """Three pressures, from the moments of each portion about the hinge (figures 25 to 27)."""
    found = []
    for case, n, condition in frame.table(page.sheet(body.sheet), f"{body.name}: bearing", BEARING):
        found.append(_hinged(case, frame, body, condition, loads[n]))
        _check_bearing(case, frame, body, condition, loads[n], found[-1])
    return found


def _hinged(
    case: Page, frame: Frame, body: Body, condition: Condition, loads: Sequence[PortionLoads]
) -> Bearing:
    let, (inclined, level), (upper, lower) = case.let, body.slabs, (load.net for load in loads)
    net = let("VNET", upper.size + lower.size, "lb", "Net vertical force")
    held = maximum(upper.size, 0)
    share = held / maximum(held + maximum(lower.size, 0), 1)
    share = let("s", share, "", "Upstream portion's share of the hydrostatic force")
    first = upper.moment - body.floor * share * condition.thrust.about(-inclined.near).moment
    first -= loads[0].inertia.about(-inclined.near).moment
    first = let("MUP", first, "ft-lb", "Moment of the upstream portion about the hinge")
    rest = Force.sum((condition.thrust.times(1 - share), condition.momentum))
    second = lower.moment + body.floor * rest.about(-level.near).moment
    second += loads[1].inertia.about(-level.near).moment
    second = let("MDN", second, "ft-lb", "Moment of the downstream portion about the hinge")
    up_area = let("AU", inclined.length * inclined.width, "ft²", "Upstream bearing area")
    down_area = let("AD", level.length * level.width, "ft²", "Downstream bearing area")

    first, second = first / inclined.length, second / level.length
    joint = (4 * net - 6 * first - 6 * second) / (up_area + down_area)
    joint = let("PBG", joint, "psf", "Pressure at the joint")
    upstream = let("PUP", 3 * first / up_area - joint / 2, "psf", "Pressure at the upstream end")
    downstream = 3 * second / down_area - joint / 2
    downstream = let("PDN", downstream, "psf", "Pressure at the downstream end")
    dowels = 2 * (upper.size - up_area * (upstream + joint) / 2)
    text = "Shear on the dowels of the whole joint; positive bears down on the level portion"
    dowels = let("VJ", dowels, "lb", text, f"VJOINT{condition.key.removeprefix('LC')}")
    mean = let("PAVER", net / (up_area + down_area), "psf", "Mean pressure")
    allowed = _allowed(case, frame, body, condition, net)
    return Bearing(upstream, joint, downstream, 0.0, mean, allowed, dowels)


def _check_bearing(
    case: Page,
    frame: Frame,
    body: Body,
    condition: Condition,
    loads: Sequence[PortionLoads],
    bearing: Bearing,
) -> None:
    along, tilt, built = bearing[:3], abs(bearing.tilt), body.built
    least = case.let("PMIN", minimum(*along) - tilt, "psf", "Least pressure")
    most = case.let("PMAX", maximum(*along) + tilt, "psf", "Greatest pressure")
    free = FreeBody(frame.site.safety, condition, NO_FORCE)
    lifts, sinks = (
        Criterion(f"{body.name} bears all over", _LIFTS),
        Criterion(f"{body.name} bearing pressure", _SINKS),
    )
    free.check_no_tension(case, lifts, built * bearing.mean, built * least)
    free.check_pressure(case, sinks, built * most, bearing.allowed)
    if not (d := case.diagram(f"Forces on the {body.name.lower()}")):
        return
    site, profile, (inclined, level) = frame.site, frame.profile, body.slabs
    start, rise, end = -profile.run, profile.rise, site.length
    draw_free_body(d, [s for base in body.bases for s in base.solids], level.across.start + 0.01, 0)
    d.pressure("bottom", *zip((start, 0, end), along, strict=True), name="Bearing")
    heads = [condition.head + depth for depth in (inclined.far - rise, level.near, level.far)]
    dry = start * minimum(heads[1] / maximum(heads[1] - heads[0], SLACK), 1)
    uplifts = [WATER * maximum(head, 0) for head in heads]
    d.pressure("bottom", *zip((dry, 0, end), uplifts, strict=True), name="Uplift")
    for load, way in zip(loads, (-1, 1), strict=True):
        x = way * (load.net.moment + load.up.moment) / (load.net.size + load.up.size)
        d.force(load.down, (x, maximum(-x / site.slope, 0)), "down")
    push = condition.push.times(body.floor)
    height = minimum(abs(push.moment) / maximum(abs(push.size), 1), rise)
    d.force(push.size, (-site.slope * (height + inclined.near), height), "right", "FSLIDE")
