"""Sliding on the plane through the foot of the cutoff wall: by TR-63, and with all it neglects."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import clamp, maximum, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.model.loads import by_case
from xlcalc.model.members import ADDED
from xlcalc.model.outlines import draw_free_body
from xlcalc.model.stability import Criterion
from xlcalc.steps.constants import WATER
from xlcalc.steps.coulomb import developed_passive_ratio
from xlcalc.structures.monolithic_drop.analysis.base import STABILITY, Base
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.stability import (
    Flank,
    measure_flank,
    on_flank,
    tailwater_on_headwall,
)
from xlcalc.structures.monolithic_drop.analysis.weights import Monolith, Vertical
from xlcalc.structures.monolithic_drop.inputs import MonolithShape
from xlcalc.structures.monolithic_drop.solids import body_solids

_SLIDES = "Lengthen LB, raise HB, lower the heads by drainage, or review CFSS, KOH and SLIDER"
SLIDING = Criterion("Sliding", _SLIDES), Criterion("Sliding, with the neglected forces", _SLIDES)
_PASSIVE = {
    "KPW": "Passive ratio of the side fill, as it is counted",
    "KPF": "Passive ratio of the foundation, as it is counted",
}


class _Thrust(NamedTuple):
    """The net thrust downstream, lb, as it depends on the passive ratios behind the stubs.

    `free` is the thrust with no passive pressure. `fill` and `foundation` are what a ratio of 1
    takes off it, above and below the underside of the apron.
    """

    free: Num
    fill: Num
    foundation: Num

    def net(self, fill_ratio: Num, foundation_ratio: Num) -> Num:
        return self.free - fill_ratio * self.fill - foundation_ratio * self.foundation


@compiled
def check_sliding(
    page: Page,
    site: MonolithSite,
    shape: MonolithShape,
    body: Monolith,
    verticals: Sequence[Vertical],
) -> list[Num]:
    """Returns the net thrust as a share of the net downward load, in each loading with water."""
    sheet, base = page.sheet(STABILITY), body.base
    part = sheet.part("Sliding: constants", "TR-63 pp. 53–55")
    part.explain(
        "The spillway would slide with the soil under it, on the plane through the cutoff's foot. "
        "Friction there holds the thrust on the headwall and the cutoff, less the tailwater's and "
        "the passive pressure behind the stubs."
    )
    flank = measure_flank(part, site, shape, base)
    soil = site.foundation.buoyant * (base.area * base.cutoff_net - body.buried)
    soil = part.let("WF", soil, "lb", "Buoyant foundation soil above the cutoff's foot")
    wet, shares = [own for own in verticals if own.load.wet], []
    table = by_case(sheet, "Sliding", "TR-63 pp. 53–55", wet)
    side, neglected = (
        _measure_sides(sheet, site, shape, body),
        by_case(sheet, "Forces that TR-63 neglects", ADDED, wet),
    )
    for (column, own), (more, _) in zip(table, neglected, strict=True):
        let, (load, down, uplift, _), free = column.let, own, own.body(site)
        factor = let("FS", site.safety.against_sliding(load), "", "Factor of safety required")
        parts = _thrusts(column, site, shape, base, flank, load)
        if load.quake:
            parts = _shaken(column, site, shape, body, own, parts)
        ratios = [
            let(f"{name}d", site.code.passive_ratio(site.inputs[name], factor), "", text)
            for name, text in _PASSIVE.items()
        ]
        thrust = let("HNET", parts.net(*ratios), "lb", "Net thrust downstream")
        net = let("VNET", free.net + soil, "lb", "Net load on the plane")
        shares.append(let("RS", thrust / maximum(net, 1), "", "Thrust over that load"))
        friction = let("R", site.inputs["CFSS"] * net, "lb", "Friction on the plane")
        free.check_sliding(column, SLIDING[0], thrust, friction)
        whole = _whole_thrust(more, site, shape, base, flank, own, parts, factor)
        held = friction + _more_resistance(more, site, shape, base, flank, own, side)
        held = more.let("RALL", held, "lb", "Resistance with these two")
        free.check_sliding(more, SLIDING[1], whole, held)
        if diagram := column.diagram("The spillway as a free body"):
            draw_free_body(diagram, body_solids(site, shape, base), site.width / 12, -base.face)
            diagram.earth("left", site.crest)
            diagram.water("left", load.head)
            diagram.water("right", load.tailwater)
            diagram.force(thrust, (shape.headwall_footing, site.crest / 3), "right")
            diagram.force(down.size, (down.moment / down.size, 0), "down")
            lift, moment = uplift.force
            diagram.force(lift, (moment / maximum(lift, 1), -base.slab), "up")
            diagram.force(friction, (base.length / 2, -shape.cutoff_depth), "left")
    return shares


def _thrusts(
    column: Page,
    site: MonolithSite,
    shape: MonolithShape,
    base: Base,
    flank: Flank,
    load: MonolithCase,
) -> _Thrust:
    let, unit, depth = column.let, "lb/ft", base.cutoff_net
    fill, own = site.headwall_soil, site.foundation.buoyant * depth / 2
    upper = replace(load.on_headwall(site), shaking=None).thrust(-base.slab)
    upper = let("fh", upper, unit, "Thrust on the headwall")
    resting = load.overburden - WATER * maximum(load.head, 0) + fill.buoyant * base.slab
    resting += (fill.moist - fill.buoyant) * clamp(-load.head, 0, base.slab) + load.surcharge
    resting = let("σu", resting, "psf", "Effective pressure on the foundation, upstream")
    lower = let("fc", site.foundation.ratio * (resting + own) * depth, unit, "Thrust on the cutoff")
    tail = tailwater_on_headwall(column, site, load, base.slab).size
    tail = let("ft", tail, unit, "Thrust of the tailwater")
    at_stub, at_end = on_flank(column, site, shape, base, flank, load)
    head, side = maximum(at_stub.behind, 0), site.sidewall_soil
    water = let("fw", WATER * head**2 / 2, unit, "Thrust of water behind a stub")
    stub = side._replace(ratio=1).thrust(at_stub.fill, at_stub.behind, 0) - water
    stub = let("fs", stub, unit, "Thrust of the fill behind a stub, for a ratio of 1")
    resting = side.overburden(at_stub.fill, at_stub.behind) - WATER * head
    resting = let("σd", resting, "psf", "Effective pressure on the foundation, behind a stub")
    beneath = let("fp", (resting + own) * depth, unit, "Thrust below a stub, for a ratio of 1")
    end = let("fe", at_end.thrust(), unit, "Thrust at a sidewall footing's end")
    thrust = (upper + lower) * base.wide - tail * flank.between
    thrust = thrust - 2 * (water * flank.stub_width + end * shape.sidewall_footing)
    thrust = let("H0", thrust, "lb", "Net thrust, before the passive pressure on the stubs")
    return _Thrust(thrust, 2 * stub * flank.stub_width, 2 * beneath * flank.stub_width)


def _shaken(
    column: Page,
    site: MonolithSite,
    shape: MonolithShape,
    body: Monolith,
    own: Vertical,
    parts: _Thrust,
) -> _Thrust:
    """The same in an earthquake. A body that slides has yielded to the fill."""
    let, load, base, v = column.let, own.load, body.base, site.inputs
    assert load.quake
    earth = load.on_headwall(site, yields=True).shaken(-shape.cutoff_depth).size
    earth = let("fE", earth, "lb/ft", "Thrust that the earthquake adds, to the cutoff's foot")
    soil = site.foundation.saturated * (base.area * base.cutoff_net - body.buried)
    soil = let("FF", load.quake.coefficient * soil, "lb", "Inertia of the soil above that plane")
    thrust = parts.free + earth * base.wide + own.inertia.size + soil
    left = [
        let(
            f"k{name[-1]}",
            load.passive_ratio(v[name], weight) / v[name],
            "",
            f"Share of {name} that is left",
        )
        for name, weight in (("KPW", None), ("KPF", site.foundation.buoyant))
    ]
    thrust = let("HE", thrust, "lb", "Net thrust with the earthquake, before the passive pressure")
    return _Thrust(thrust, left[0] * parts.fill, left[1] * parts.foundation)


def _measure_sides(
    sheet: Page, site: MonolithSite, shape: MonolithShape, body: Monolith
) -> tuple[Num, Num]:
    """The mean height of the fill that grips the sidewalls, and the length that it grips, ft."""
    part = sheet.part("Sliding again, with the forces that TR-63 neglects", ADDED)
    part.explain(
        "TR-63 neglects two pressures of water that drive the spillway, and two resistances: the "
        "friction on the sidewalls, and the bed in front of the toewall. Here all four count, "
        "with the bed scoured to the top of the apron. The passive pressure behind the stubs is "
        "reduced by the safety factor, and for the fall of the fill."
    )
    heights = [fill for _, fill in body.slices[1:]]
    fill = part.let("Ym", total(heights) / len(heights) + body.base.slab, "ft", "Mean side fill")
    sides = maximum(2 * (site.length - shape.headwall_footing), 0)
    return fill, part.let("Ls", sides, "ft", "Length of both sides, beyond the stubs")


def _whole_thrust(
    column: Page, site: MonolithSite, shape: MonolithShape, base: Base, flank: Flank, own: Vertical,
    parts: _Thrust, factor: Num,
) -> Num:  # fmt: skip
    """The net thrust, lb, with the pool on the stubs and the seepage on the cutoff."""
    let, load = column.let, own.load
    above = site.sloping_passive_ratio(factor)
    above = let("KPWs", above, "", "Passive ratio of the falling fill, as it is counted")
    below = developed_passive_ratio.unchecked(site.inputs["KPF"], factor)
    below = let("KPFd", below, "", _PASSIVE["KPF"])
    thrust = let("HS", parts.net(above, below), "lb", "Net thrust with these ratios")
    pool = let("FP", WATER * load.headwater**2 * shape.stub, "lb", "Pool on the stubs")
    behind = load.water_at(site, shape.headwall_footing) - maximum(load.tailwater, -base.slab)
    behind = let("hs", maximum(behind, 0), "ft", "Head behind a stub, above the tailwater")
    heads = own.uplift.gradient * base.creep * base.wide - 2 * behind * flank.stub_width
    seepage = let("FC", WATER * base.cutoff_net * heads, "lb", "Seepage on the cutoff, at most")
    return let("HALL", thrust + pool + seepage, "lb", "Net thrust with these two")


def _more_resistance(
    column: Page, site: MonolithSite, shape: MonolithShape, base: Base, flank: Flank, own: Vertical,
    side: tuple[Num, Num],
) -> Num:  # fmt: skip
    """The friction on the sidewalls, and the passive thrust of the bed, lb."""
    let, v, soil, (fill, sides) = column.let, site.inputs, site.sidewall_soil, side
    wet = let("yw", clamp(own.load.side + base.slab, 0, fill), "ft", "Water in the side fill")
    grip = soil.ratio * (soil.moist * fill**2 - (soil.moist - soil.buoyant) * wet**2) / 2
    grip = let("RW", v["CFSC"] * grip * sides, "lb", "Friction on the sidewalls")
    rising = let("γi", WATER * own.uplift.gradient, "pcf", "Seepage force, up through the bed")
    ratio = own.load.passive_ratio(v["KPF"], site.foundation.buoyant)
    fluid = ratio * maximum(site.foundation.buoyant - rising, 0) + rising
    lost = 0.0 if is_zero(site.strength.lost) else maximum(site.strength.lost - site.sill, 0)
    bed = fluid * (shape.cutoff_depth - lost) ** 2 / 2 * flank.between
    return grip + let("RB", bed, "lb", "Passive thrust of the bed, with its seepage")
