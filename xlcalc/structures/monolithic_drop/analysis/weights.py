"""The weight of the spillway, with the fill and water on it, against the uplift under it."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import clamp, maximum, minimum, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.earthquake import COEFFICIENT
from xlcalc.model.loads import NO_FORCE, Force, by_case
from xlcalc.model.members import ADDED
from xlcalc.model.solids import SUBMERGED_CONCRETE, mass_of, weigh
from xlcalc.model.stability import Criterion, FreeBody
from xlcalc.steps.constants import WATER
from xlcalc.structures.monolithic_drop.analysis.base import STABILITY, Base, lay_out_base
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase, backfilled
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.seepage import Uplift, uplift_on
from xlcalc.structures.monolithic_drop.inputs import MonolithShape
from xlcalc.structures.monolithic_drop.solids import body_solids

FLOTATION = Criterion(
    "Flotation", "Widen the footings, lower the heads by drainage, or narrow the weir"
)
_SLICES = 6  # of the fill on the sidewall footing
_SLICE_LABELS = [
    "0: behind the stub",
    *(f"{n + 1}: sidewall, slice {n + 1}" for n in range(_SLICES)),
]


class Monolith(NamedTuple):
    """The part that is cast in one piece. `buried` is its volume below the apron, ft³.

    `slices` holds the distance from the headwall and the height of the fill on the footings:
    behind the stub first, and then along the sidewall.
    `mass` is its weight in air about the apron's underside, if the site has an earthquake.
    """

    base: Base
    volume: Num
    buried: Num
    weight: Force
    slices: list[tuple[Num, Num]]
    mass: Force


class Vertical(NamedTuple):
    """The vertical loads in one loading, and an earthquake's push on them about the underside."""

    load: MonolithCase
    down: Force
    uplift: Uplift
    inertia: Force = NO_FORCE

    @property
    def label(self) -> str:
        return self.load.label

    def body(self, site: MonolithSite, thrust: Force = NO_FORCE) -> FreeBody:
        return FreeBody(site.safety, self.load, self.down, self.uplift.force, thrust)


@compiled
def weigh_spillway(page: Page, site: MonolithSite, shape: MonolithShape) -> Monolith:
    sheet, base, footing = (
        page.sheet(STABILITY),
        lay_out_base(page, site, shape),
        shape.headwall_footing,
    )
    sheet.explain(
        "Seepage loses its head evenly along the weighted creep path, and what is left lifts the "
        "base. The concrete, the water in the basin and the fill on the footings hold it down."
    )
    solids = body_solids(site, shape, base)
    weight, volumes, _ = weigh(sheet, "Concrete", "TR-63 p. 84", solids, -base.face)
    let = sheet.part("Concrete in all", "TR-63 p. 84").let
    quantity = let("QUANT", total(volumes) / 27, "yd³", "Spillway, less wingwalls", "QUANT")
    page.headline("Quantities", quantity)
    below = (
        v for v, solid in zip(volumes, solids, strict=True) if solid.material is SUBMERGED_CONCRETE
    )
    buried = let("VB", total(below), "ft³", "Volume below the apron, whose weight is buoyant")
    along = [footing + (site.length - footing) * ((n + 0.5) / _SLICES) for n in range(_SLICES)]
    slices, rows = [], sheet.schedule("Fill on the footings", "TR-63 p. 45", _SLICE_LABELS)
    for row, place in zip(rows, [footing / 2, *along], strict=True):
        x = row.let("xs", place, "ft", "Distance of the slice's middle from the headwall")
        slices.append((x, row.let("HBW", site.fill_height(x), "ft", "Height of the fill")))
    shaken = COEFFICIENT in site.inputs
    mass = mass_of(sheet, "Concrete that is shaken", solids, -base.slab) if shaken else NO_FORCE
    return Monolith(base, quantity, buried, weight, slices, mass)


def vertical_loads(
    page: Page,
    site: MonolithSite,
    shape: MonolithShape,
    body: Monolith,
    loads: Sequence[MonolithCase],
) -> list[Vertical]:
    sheet, filled = page.sheet(STABILITY), backfilled(loads)
    table = by_case(sheet, "Downward loads", "TR-63 p. 45", filled)
    down = iter([_down(column, site, shape, body, load) for column, load in table])
    table = by_case(sheet, "Uplift", "TR-63 pp. 43–45", filled)
    up = iter([uplift_on(column, shape, body.base, load) for column, load in table])
    table = (
        by_case(sheet, "Inertia", ADDED, shaken)
        if (shaken := [x for x in loads if x.quake])
        else iter(())
    )
    pushes = iter([_inertia(column, site, shape, body, load) for column, load in table])
    return [
        Vertical(x, next(down), next(up), next(pushes) if x.quake else NO_FORCE)
        if x.backfilled
        else Vertical(x, body.weight, Uplift())
        for x in loads
    ]


@compiled
def _inertia(
    column: Page, site: MonolithSite, shape: MonolithShape, body: Monolith, load: MonolithCase
) -> Force:
    """The earthquake's push on the concrete and on the fill that stands on the footings."""
    assert load.quake
    base, footing, soil = body.base, shape.headwall_footing, site.sidewall_soil
    each = 2 * shape.sidewall_footing * (site.length - footing) / _SLICES
    areas = [2 * footing * base.stub_net, *[each] * _SLICES]
    masses = [
        body.mass,
        Force.at(load.overburden * footing * base.wide, base.slab + site.crest / 2),
    ]
    for n, (area, (x, fill)) in enumerate(zip(areas, body.slices, strict=True)):
        weight = area * soil.overburden(fill, load.water_at(site, x))
        weight = column.let(f"We{n}", weight, "lb", f"Fill on slice {n}, both sides")
        masses.append(Force.at(weight, base.slab + fill / 2))
    return Force.sum(masses).times(load.quake.coefficient).written(column, "FI", "Force of inertia")


def _water_in_basin(
    column: Page, site: MonolithSite, shape: MonolithShape, base: Base, load: MonolithCase
) -> Force:
    """The weight of the water, less what the concrete in the basin displaces."""
    let, toe = column.let, shape.toewall_thickness / 12
    depth = let("y", maximum(load.tailwater, 0), "ft", "Depth of water in the basin")
    low = let("ys", minimum(depth, site.sill), "ft", "Depth of water against the sills")
    wet = let("yb", minimum(depth, site.batter_height), "ft", "Depth of water against the batter")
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
    water = Force(volume, moment).about(-base.face).times(WATER)
    return water.written(column, "W1", "Water in the basin")


@compiled
def _down(
    column: Page, site: MonolithSite, shape: MonolithShape, body: Monolith, load: MonolithCase
) -> Force:
    base, footing, soil = body.base, shape.headwall_footing, site.sidewall_soil
    water = _water_in_basin(column, site, shape, base, load)
    upstream = Force.at(load.overburden * footing * base.wide, footing / 2)
    pressures = []
    for n, (x, fill) in enumerate(body.slices):
        weight = soil.overburden(fill, load.water_at(site, x))
        pressures.append(
            Force.at(column.let(f"q{n}", weight, "psf", f"Fill and water on slice {n}"), x)
        )
    stubs = pressures[0].times(2 * footing * base.stub_net).about(-base.face)
    each = 2 * shape.sidewall_footing * (site.length - footing) / _SLICES
    sides = Force.sum(pressures[1:]).times(each).about(-base.face)
    on_footings = (
        upstream.written(column, "W2", "Load on the headwall footing"),
        stubs.written(column, "W3", "Load on the footings behind the stubs"),
        sides.written(column, "W4", "Load on the sidewall footings"),
    )
    down = Force.sum([body.weight, water, *on_footings])
    return down.written(column, "SDOWN", "Downward load, in all")


@compiled
def check_flotation(page: Page, site: MonolithSite, verticals: Sequence[Vertical]) -> list[Num]:
    """Returns the uplift as a share of the downward load, in each loading that has water."""
    shares, wet = [], [own for own in verticals if own.load.wet]
    for column, own in by_case(page.sheet(STABILITY), "Flotation", "TR-63 p. 45", wet):
        share = own.uplift.force.size / own.down.size
        shares.append(column.let("RU", share, "", "Uplift over the downward load"))
        own.body(site).check_flotation(column, FLOTATION)
    return shares
