"""Downward loads and uplift, with their moments about the edge of the headwall footing."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import clamp, maximum, minimum, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import WATER
from xlcalc.steps.wingwall import overburden_pressure
from xlcalc.structures.monolithic_drop.body import SHEET, Base, Body
from xlcalc.structures.monolithic_drop.dimensions import Shape
from xlcalc.structures.monolithic_drop.loads import Load, columns
from xlcalc.structures.monolithic_drop.site import Site


class Uplift(NamedTuple):
    """Heads, ft, at the underside of the apron; `gradient` is CHFT."""

    force: Num = 0.0
    moment: Num = 0.0
    gradient: Num = 0.0
    under_toewall: Num = 0.0
    at_toewall: Num = 0.0
    at_edge: Num = 0.0


class Vertical(NamedTuple):
    down: Num
    moment: Num
    uplift: Uplift


def vertical_loads(
    page: Page, site: Site, shape: Shape, body: Body, loads: Sequence[Load]
) -> list[Vertical]:
    sheet = page.sheet(SHEET)
    filled = [load for load in loads if load.backfilled]
    down = columns(sheet, "Downward loads", "TR-63 p. 45", filled)
    up = columns(sheet, "Uplift", "TR-63 pp. 43–45", filled)
    verticals = [
        Vertical(*_down(above, site, shape, body, load), _uplift(below, shape, body.base, load))
        for (above, load), (below, _) in zip(down, up, strict=True)
    ]
    return verticals + [Vertical(body.weight, body.moment, Uplift())] * (len(loads) - len(filled))


def _water_in_basin(
    column: Page, site: Site, shape: Shape, base: Base, load: Load
) -> tuple[Num, Num]:
    """The weight and the moment of the water, less what the concrete in the basin displaces."""
    let, toe = column.let, shape.toewall_thickness / 12
    depth = let("y", maximum(load.tailwater, 0), "ft", "Depth of water in the basin")
    low = let("ys", minimum(depth, site.sill), "ft", "Its depth against the sills")
    wet = let("yb", minimum(depth, site.batter_height), "ft", "Its depth against the batter")
    batter = (shape.sidewall_base - shape.sidewall_top) / 6 * wet
    section = site.width * depth - batter * (1 - wet / (2 * site.batter_height))
    gross = let("Vw", section * site.length, "ft³", "Volume between the sidewalls")
    sill = let("Vt", site.width * toe * low, "ft³", "Less the transverse sill")
    volume, moment = gross - sill, gross * site.length / 2 - sill * (base.span + toe / 2)
    if shape.sills:
        thick = shape.sills * shape.sill_thickness / 12
        sills = let("Vl", thick * base.span * low, "ft³", "Less the longitudinal sills")
        high = let("yt", clamp(depth - site.sill, 0, site.drop), "ft", "Depth on the buttresses")
        buttresses = thick * shape.buttress * high * (1 - high / (2 * site.drop))
        buttresses = let("Vb", buttresses, "ft³", "Less the buttresses")
        volume = volume - sills - buttresses
        moment = moment - sills * base.span / 2 - buttresses * shape.buttress / 3
    weight = let("W1", WATER * volume, "lb", "Water in the basin")
    return weight, let("M1", weight * base.face + WATER * moment, "ft-lb", "Its moment")


def _down(column: Page, site: Site, shape: Shape, body: Body, load: Load) -> tuple[Num, Num]:
    let, base, footing = column.let, body.base, shape.headwall_footing
    water, water_moment = _water_in_basin(column, site, shape, base, load)
    upstream = let("W2", load.overburden * footing * base.wide, "lb", "On the headwall footing")
    _, moist, saturated = site.sidewall_soil
    behind, *along = (
        let(
            f"q{n}",
            overburden_pressure.unchecked(fill, load.water_at(site, x), moist, saturated),
            "psf",
            f"Fill and water on slice {n}",
        )
        for n, (x, fill) in enumerate(body.slices)
    )
    stubs = let("W3", 2 * behind * footing * base.stub_net, "lb", "Behind the stubs")
    each = 2 * shape.sidewall_footing * (site.length - footing) / len(along)
    sides = let("W4", each * total(along), "lb", "On the sidewall footings")
    turning = total(q * x for q, (x, _) in zip(along, body.slices[1:], strict=True))
    sides_moment = let("M4", sides * base.face + each * turning, "ft-lb", "Its moment")
    down = let("SDOWN", body.weight + water + upstream + stubs + sides, "lb", "Downward, in all")
    moment = body.moment + water_moment + upstream * footing / 2
    moment = moment + stubs * (base.face + footing / 2) + sides_moment
    return down, let("MD", moment, "ft-lb", "Its moment")


def _uplift(column: Page, shape: Shape, base: Base, load: Load) -> Uplift:
    let, toe, cutoff = column.let, shape.toewall_thickness / 12, shape.cutoff_thickness / 12
    outlet = let("HUa", maximum(load.tailwater + base.slab, 0), "ft", "Head at the outlet")
    gradient = (maximum(load.head + base.slab, 0) - outlet) / base.creep
    gradient = let("CHFT", gradient, "ft/ft", "Loss of head in a foot of weighted creep")
    basin = base.length - base.stubs - toe
    heads = [outlet]
    for name, creep, place in (
        ("HUb", base.toewall_net, "the toewall's foot, downstream"),
        ("HUc", toe / 3, "the toewall's foot, upstream"),
        ("HUd", base.toewall_net, "the apron, at the toewall"),
        ("HUe′", basin / 3, "the end of the stubs' footings"),
        ("HUe", base.footing_net / 3, "the apron, at the cutoff"),
        ("HUf", base.cutoff_net, "the cutoff's foot, downstream"),
        ("HUg", cutoff / 3, "the cutoff's foot, upstream"),
        ("HUh", base.cutoff_net, "the footing, at the cutoff"),
        ("HUi", base.footing_net / 3, "the footing's edge"),
    ):
        heads.append(let(name, heads[-1] + creep * gradient, "ft", f"Head at {place}"))
    _, b, c, d, e1, e, f, g, h, i = heads
    forces, moments = [], []
    for n, (place, start, length, width, first, last) in enumerate(
        (
            ("headwall footing", 0, base.footing_net, base.wide, i, h),
            ("cutoff wall", base.footing_net, cutoff, base.wide, g, f),
            ("apron by the stubs", base.footing_net + cutoff, base.footing_net, base.wide, e, e1),
            ("rest of the apron", base.stubs, basin, base.narrow, e1, d),
            ("toewall", base.length - toe, toe, base.narrow, c, b),
        ),
        1,
    ):
        strip = WATER * width * length
        forces.append(let(f"U{n}", strip * (first + last) / 2, "lb", f"Uplift on the {place}"))
        moment = forces[-1] * start + strip * length * (first + 2 * last) / 6
        moments.append(let(f"MU{n}", moment, "ft-lb", "Its moment"))
    force = let("SUP", total(forces), "lb", "Uplift, in all")
    moment = let("MU", total(moments), "ft-lb", "Its moment")
    return Uplift(force, moment, gradient, (b + c) / 2, d, i)


def check_flotation(
    page: Page, site: Site, loads: Sequence[Load], verticals: Sequence[Vertical]
) -> list[Num]:
    """Returns, for each of `loads`, the uplift as a share of the downward load."""
    shares = []
    table = columns(page.sheet(SHEET), "Flotation", "TR-63 p. 45", loads)
    for (column, _), (down, _, uplift) in zip(table, verticals, strict=False):
        shares.append(column.let("RU", uplift.force / down, "", "Uplift over the downward load"))
        column.check("Flotation", site.inputs["FLOATR"] * uplift.force, down, "lb")
    return shares
