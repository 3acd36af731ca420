"""Overturning and bearing of each slice, and sliding of the whole wall."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import Concern, increase
from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import ROOT2, clamp, maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.model.loads import NO_FORCE, Force, LoadCase, by_case
from xlcalc.model.members import ADDED
from xlcalc.model.stability import Criterion, Footprint, FreeBody
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.wingwall import LEAST_LENGTH, wingwall_water_height
from xlcalc.structures.parts.wingwall.analysis.geometry import Station, WingLayout
from xlcalc.structures.parts.wingwall.inputs import Setting

_WIDER = "Increase wingwall.BUP or wingwall.BDN, lower J or HB, or flatten or drain the fill"
_SOFT = "Add a toe (wingwall.TOE), lower J or HB, or confirm allowable_bearing"
OVERTURNING = Criterion("Wingwall overturning", _WIDER, whole_base=True)
BEARING = Criterion("Wingwall bearing", _SOFT)
FLOTATION = Criterion("Wingwall flotation", _WIDER, in_source=False)
SLIDING = Criterion("Wingwall sliding", _WIDER)
KEY_BEARING = "Wingwall key bearing"


class WingSlice(NamedTuple):
    """A foot of wall and footing at one station, in one load case.

    behind: the level of the water behind it.
    overburden: on the footing at the wall, the break and the heel.
    uplift, bearing: under the toe and the heel.
    on_key: the force that a key takes, where there is one.
    inertia: the part of the thrust that is an earthquake's push on the slice's own weight.
    """

    case: LoadCase
    behind: Num
    overburden: Sequence[Num]
    uplift: tuple[Num, Num]
    bearing: tuple[Num, Num]
    thrust: Num
    weight: Num
    on_key: Num
    stable: bool
    inertia: Num = 0.0

    @property
    def label(self) -> str:
        return self.case.label


Slices = Sequence[Sequence[WingSlice]]  # by station, then by load case


def load_slices(
    page: Page, setting: Setting, layout: WingLayout, stations: Sequence[Station]
) -> Slices:
    slices = []
    for at in stations:
        table = by_case(
            page, f"Overturning and bearing at {at.name}", "TR-54 fig. 39", setting.cases
        )
        slices.append([load_slice(column, setting, layout, at, case) for column, case in table])
    return slices


@compiled
def load_slice(
    page: Page, setting: Setting, layout: WingLayout, at: Station, case: LoadCase
) -> WingSlice:
    """Arms run back from the middle of the base, so the toe's is negative."""
    let, footing, base, in_front = page.let, layout.footing, at.base, case.tailwater
    behind = wingwall_water_height.unchecked(at.distance, setting.height, case.head, in_front)
    behind = let("YW", behind, "ft", "Water behind the wall")
    overburden = [
        let(symbol, setting.soil.overburden(fill, behind), "psf", text)
        for symbol, fill, text in (
            ("qw", at.fill_at_wall, "On the footing at the wall"),
            ("qk", at.fill_at_break, "On the footing at the break"),
            ("qh", at.fill_at_heel, "On the footing at the heel"),
        )
    ]
    toe = let("ut", WATER * maximum(in_front + footing, 0), "psf", "Uplift at the toe")
    heel = let("uh", WATER * maximum(behind + footing, 0), "psf", "Uplift at the heel")
    uplift = Force.spread(toe, heel, base).about(base / 2).written(page, "U", "Uplift", "/ft")
    down = _weights(page, layout, at, overburden, in_front)
    inertia = (
        _inertia(page, layout, at, overburden).times(case.quake.coefficient)
        if case.quake
        else NO_FORCE
    )
    thrust, tipping = Force.sum(
        [setting.load(case, at.fill_at_heel, behind).force(-footing), inertia]
    )
    thrust = let(f"HNET{at.mark}", thrust, "lb/ft", "Net thrust, heel plane")
    tipping = let("MO", tipping, "ft-lb/ft", "Moment of the thrust, about the base")
    weight = let(f"VNET{at.mark}", down.size - uplift.size, "lb/ft", "Net vertical force")
    friction, on_key = setting.friction * weight, 0.0
    if layout.key is not None:
        on_key = setting.safety.against_sliding(case) * thrust - ROOT2 * friction
        on_key = where(layout.key > 0, maximum(on_key, 0), 0)
        text = "On the key: the factored thrust that friction leaves"
        on_key = let("PK", on_key, "lb/ft", text, source=ADDED)
        tipping += on_key * layout.key / 2

    body = FreeBody(setting.safety, case, down, uplift, Force(thrust, -tipping), "/ft")
    depth = setting.junction.toewall_depth
    footprint = Footprint.rectangle(base, depth, at.allowable_bearing, centred=True)
    contact = body.contact(page, footprint, edges=("toe", "heel"))
    # A surcharge on the heel adds to the pressures and the bending, but may not steady the wall.
    live, shift = case.surcharge * at.projection, 3 * layout.front / base
    bearing = (
        let("PBT", contact.first + live / base * (1 - shift), "psf", "Bearing pressure at the toe"),
        let("PBH", contact.last + live / base * (1 + shift), "psf", "Bearing pressure at the heel"),
    )
    peak = let("PB", maximum(*bearing, contact.first), "psf", "Greatest bearing pressure")
    stable = body.check_resultant(page, OVERTURNING, abs(contact.offset), base)
    along = body.held_by_friction(abs(thrust) / ROOT2, friction)  # the thrust along the basin
    stable &= body.check_bearing(page, BEARING, contact, peak, horizontal=along, live=live)
    # For flotation the water over the heel is taken off the uplift, and is not a weight.
    lift = maximum(uplift.size - WATER * maximum(behind, 0) * at.projection, 0)
    floating = FreeBody(setting.safety, case, Force(weight + lift), Force(lift), per="/ft")
    stable &= floating.check_flotation(page, FLOTATION)
    if d := page.diagram("Loads on a slice of the wingwall"):
        d.box(layout.front - layout.wall, 0, layout.front, at.height)
        d.box(0, -footing, base, 0)
        d.force(thrust, (base, (at.fill_at_heel - 2 * footing) / 3), "left")
        d.pressure("bottom", (0, toe), (base, heel), name="Uplift")
        d.pressure("bottom", (0, bearing[0]), (base, bearing[1]), name="Bearing")
        d.force(down.size, (base / 2 + down.moment / down.size, 0), "down")
        d.earth("right", at.fill_at_heel)
        d.water("right", behind)
        d.water("left", in_front)
    forces = thrust, weight, on_key, stable, inertia.size
    return WingSlice(case, behind, overburden, (toe, heel), bearing, *forces)


def _weights(
    page: Page, layout: WingLayout, at: Station, overburden: Sequence[Num], in_front: Num
) -> Force:
    """The slice with the fill and water on it, lb/ft, and its moment about mid-base."""
    at_wall, at_break, at_heel = overburden
    near = Force.spread(at_wall, at_break, at.near, layout.front)
    far = Force.spread(at_break, at_heel, at.far, layout.front + at.near)
    fill = Force.sum([near, far]).written(page, "We", "Fill and water on the heel", "/ft")
    wall = layout.wall * (CONCRETE * at.height + WATER * maximum(in_front - at.height, 0))
    wall = page.let("Ww", wall, "lb/ft", "Wall, with any water on it")
    slab = Force.at(CONCRETE * layout.footing * at.base, at.base / 2)
    weights = [fill, Force.at(wall, layout.front - layout.wall / 2), slab]
    if layout.toe is not None:
        on_toe = WATER * maximum(in_front, 0) * layout.toe
        weights.append(
            Force.at(page.let("Wt", on_toe, "lb/ft", "Water on the toe"), layout.toe / 2)
        )
    return Force.sum(weights).about(at.base / 2).written(page, "W", "Downward load", "/ft")


def _inertia(page: Page, layout: WingLayout, at: Station, overburden: Sequence[Num]) -> Force:
    """The weight that an earthquake shakes, lb/ft, and its moment about the underside."""
    fills, footing = (at.fill_at_wall, at.fill_at_break, at.fill_at_heel), layout.footing
    weights = [
        Force.at(CONCRETE * layout.wall * at.height, footing + at.height / 2),
        Force.at(CONCRETE * footing * at.base, footing / 2),
    ]
    for n, width in enumerate((at.near, at.far)):
        weight = (overburden[n] + overburden[n + 1]) / 2 * width
        weights.append(Force.at(weight, footing + (fills[n] + fills[n + 1]) / 4))
    return Force.sum(weights).written(page, "Wa", "Weight that is shaken", "/ft")


def _along(values: Sequence[Num], span: Num) -> Num:
    """The sum over the span of a load that is straight between the stations."""
    return (values[0] + 2 * (values[1] + values[2]) + values[3]) * span / 6


def check_sliding(
    page: Page, setting: Setting, layout: WingLayout, stations: Sequence[Station], slices: Slices
) -> bool:
    """By friction under the footing; or with a key, on the plane through the key's foot."""
    keyed, holds = layout.key is not None, True
    title = "Sliding along the basin" + (", with a key under the heel" if keyed else "")
    table = by_case(page, title, ADDED if keyed else "TR-54 fig. 40", setting.cases)
    for (column, case), *cuts in zip(table, *slices, strict=True):
        thrust = _along([cut.thrust for cut in cuts], layout.span)
        thrust = column.let("FSLIDE", thrust, "lb", "Thrust normal to the wingwall")
        weight = _along([cut.weight for cut in cuts], layout.span)
        weight = column.let("VW", weight, "lb", "Net weight of the wingwall")
        resistance, body = setting.friction * weight, FreeBody(setting.safety, case, Force(weight))
        if layout.key is not None:
            thrust, deep = _on_deep_plane(column, setting, layout, stations, cuts, weight)
            resistance = where(layout.key > 0, deep, resistance)
            depth, deeper = maximum(layout.key, LEAST_LENGTH), increase("wingwall.KEY")
            for at, cut in zip(stations, cuts, strict=True):
                pressures = cut.on_key / depth, body.allowed(at.allowable_bearing)
                holds &= column.check(KEY_BEARING, *pressures, "psf", Concern.BEARING, deeper)
        along = thrust / ROOT2
        if case.quake:  # the wall's inertia may act straight along the basin
            along += (1 - 1 / ROOT2) * _along([cut.inertia for cut in cuts], layout.span)
        holds &= body.check_sliding(column, SLIDING, along, resistance)
    return holds


def _on_deep_plane(
    page: Page, setting: Setting, layout: WingLayout, stations: Sequence[Station],
    cuts: Sequence[WingSlice], weight: Num,
) -> tuple[Num, Num]:  # fmt: skip
    """The thrust and the resistance when the soil ahead of the key must slide with the wall."""
    assert layout.key is not None
    let, key, span, buoyant = page.let, layout.key, layout.span, setting.soil.buoyant
    thrusts = []
    for at, cut in zip(stations, cuts, strict=True):
        thrust = setting.load(cut.case, at.fill_at_heel, cut.behind).thrust(-layout.footing - key)
        if quake := cut.case.quake:
            thrust += cut.inertia + quake.coefficient * setting.soil.saturated * key * at.base
        text = f"Net thrust down to the key's foot, section {at.number}"
        thrusts.append(let(f"HK{at.number}", thrust, "lb/ft", text))
    thrust = let("FK", _along(thrusts, span), "lb", "Thrust down to the key's foot, whole span")
    block = buoyant * key * span * (stations[0].base + stations[-1].base) / 2
    block = let("WK", block, "lb", "Submerged soil between the key and the toe")
    deep, lost = key, setting.safety.foundation.lost
    if not is_zero(lost):
        deep = clamp(key + layout.footing + setting.sill - lost, 0, key)
    ratio = cuts[0].case.passive_ratio(setting.passive_ratio, buoyant)
    passive = ratio * buoyant * deep**2 / 2 * span
    passive = let("PP", passive, "lb", "Passive thrust in front, below the footing only")
    friction = let("CFSS", setting.internal_friction, "", "Friction of soil on soil")
    resistance = friction * (weight + block) + passive / ROOT2
    return thrust, let("RK", resistance, "lb", "Resistance along the basin")
