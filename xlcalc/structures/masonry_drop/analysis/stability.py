"""Weights, uplift, sliding and bearing, and the load that they leave on the apron."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import increase
from xlcalc.calc.ops import maximum, minimum, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces
from xlcalc.model.loads import NO_FORCE, Force, Soil, by_case
from xlcalc.model.members import ADDED
from xlcalc.model.outlines import draw_free_body
from xlcalc.model.solids import mass_of, weigh
from xlcalc.model.stability import Contact, Criterion, Footprint, FreeBody
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout
from xlcalc.structures.masonry_drop.inputs import SOURCE, MasonryShape, MasonrySite
from xlcalc.structures.masonry_drop.solids import SILLS, body_solids
from xlcalc.structures.parts.handbook_water import DropCase, upstream_thrust

SHEET, GEOMETRY = "Stability", "From the geometry"
_HEAVIER = "Add weight, lower water_table with a drain, review base_friction, or use concrete-drop"
_UPLIFT, _SLIDING = Criterion("Uplift", _HEAVIER), Criterion("Sliding", _HEAVIER)
_OVERTURNING = Criterion("Overturning", increase("apron_length"))
_TIPPING_BACK = Criterion("Base in compression", increase("apron_thickness"), in_source=False)
_BEARING = Criterion(
    "Bearing", "Confirm allowable_bearing, improve the foundation, or use concrete-drop"
)


class DeadLoad(NamedTuple):
    """The structure's weight, with its moment about the upstream edge, and its sills' volume.

    `mass` is that weight with its moment about the underside, if the site has an earthquake.
    """

    weight: Force
    sills: Num
    mass: Force


class Upward(NamedTuple):
    """The upward pressure on the apron in one case, psf: in all, and less the `opposing` load.

    `water` stands on the apron. `upstream` is the fill's effective pressure beside it.
    """

    case: DropCase
    contact: Contact
    gross: Num
    net: Num
    opposing: Num
    water: Num
    upstream: Num

    @property
    def label(self) -> str:
        return self.case.label

    def forces(self, column: Page, name: str, text: str, unit_load: Force, per: str) -> Forces:
        """The forces in a beam under this pressure, from its shear and moment under 1 psf."""
        shear, moment = unit_load.times(maximum(self.net, 0))
        moment = column.let(f"M{name}", moment, f"ft-lb{per}", f"Moment: {text}")
        shear = column.let(f"V{name}", shear, f"lb{per}", f"Shear: {text}")
        return self.case.forces(moment, shear, opposing=unit_load.times(self.opposing))


def weigh_structure(
    page: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout
) -> DeadLoad:
    solids, title = body_solids(site, shape, layout), "Weight, between the sidewalls' outer faces"
    sheet, key = page.sheet(SHEET), "structure_weight"
    weight, volumes, _ = weigh(sheet, title, GEOMETRY, solids, -layout.face, key=key)
    sills = total(v for v, s in zip(volumes, solids, strict=True) if s.member in SILLS)
    title = "Weight that is shaken"
    mass = mass_of(sheet, title, solids, -layout.slab) if site.safety.quake else NO_FORCE
    return DeadLoad(weight, sills, mass)


def _water_on(
    column: Page, site: MasonrySite, layout: MasonryLayout, sills: Num, case: DropCase
) -> Force:
    """The water that stands on the structure."""
    depth, lean = (
        minimum(case.tailwater, layout.headwall_height),
        layout.toe / layout.headwall_height,
    )
    nappe = maximum(layout.critical_depth, site.submergence) if case.flowing else 0
    floor, width, spread = layout.reach - layout.toe, layout.clear_width, layout.spread
    pool = depth * (
        floor * width + depth / 2 * (floor * spread + lean * width) + depth**2 / 3 * lean * spread
    )
    pool += (case.tailwater - depth) * layout.reach * (width + spread * depth)
    pool = column.let("Vp", pool, "ft³", "Space over the apron, up to the tailwater", "", GEOMETRY)
    beside = (layout.heel + nappe / 20) * (layout.width - site.weir_length)
    crest = nappe * (layout.face * site.weir_length + beside)
    crest = column.let("Vh", crest, "ft³", "Water on the crest and the batter", source=GEOMETRY)
    pool = column.let("Va", maximum(pool - sills, 0), "ft³", "Water on the apron")
    parts = (
        Force.at(pool, layout.length - floor / 2 - lean * depth / 4),
        Force.at(crest, layout.face / 2),
    )
    return Force.sum(parts).times(WATER).written(column, "Ww", "Water on the structure")


def check_stability(
    page: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout, dead: DeadLoad,
    fill: Soil, cases: Sequence[DropCase],
) -> list[Upward]:  # fmt: skip
    sheet, found = page.sheet(SHEET), []
    sheet.explain(
        "The headwall, the sidewalls and the apron act as one body. Its weight resists uplift, and "
        "friction under it resists sliding. The cutoffs, wingwalls and extensions get no credit."
    )
    note = (
        "The handbook spreads the weight evenly. That is kept, unless the loads press harder than "
        "that under the middle of the apron."
    )
    titles = ("Uplift", SOURCE), ("Sliding", SOURCE), ("Bearing", ADDED)
    tables = [by_case(sheet, *title, cases) for title in titles]
    tables.append(by_case(sheet, "Load on the apron", SOURCE, cases, note))
    for (lifting, case), (sliding, _), (bearing, _), (apron, _) in zip(*tables, strict=True):
        down = Force.sum([dead.weight, _water_on(lifting, site, layout, dead.sills, case)])
        down = down.written(lifting, "Wt", "Total weight", key=f"total_weight_{case.key}")
        uplift = Force.spread(case.inlet, case.outlet, layout.length).times(WATER * layout.width)
        uplift = uplift.written(lifting, "U", "Uplift, cutoffs ignored", key=f"uplift_{case.key}")
        lifting.let(
            "Ru", down.size / uplift.size, "", "Weight over uplift", f"uplift_ratio_{case.key}"
        )
        body = FreeBody(site.safety, case, down, uplift)
        body.check_flotation(lifting, _UPLIFT)
        if case.quake:
            inertia = dead.mass.times(case.quake.coefficient)
            body.thrust = inertia.written(sliding, "FI", "Force of inertia")
        upstream = _check_sliding(sliding, site, shape, layout, fill, body, case)
        contact = _check_bearing(bearing, site, shape, layout, body)
        found.append(Upward(case, contact, *_on_apron(apron, shape, layout, body), upstream))
    return found


def _check_sliding(
    column: Page,
    site: MasonrySite,
    shape: MasonryShape,
    layout: MasonryLayout,
    fill: Soil,
    body: FreeBody,
    case: DropCase,
) -> Num:
    """Add earth and water to the body's thrust. Returns the effective pressure at the base, psf."""
    let, slab, height = column.let, layout.slab, layout.headwall_height
    *thrust, upstream = upstream_thrust(column, fill, case, height, slab)
    beside = WATER * case.headwater**2 / 2 * (layout.width - site.weir_length)
    beside = let("Pb", beside, "lb", "Headwater on the wall beside the weir")
    parts = Force(*thrust).times(layout.width), Force.at(beside, height + slab + case.headwater / 3)
    # The handbook's one sliding check is that with flow, so it has the plain keys.
    ending = "" if case.key == "with_flow" else f"_{case.key}"
    body.thrust = Force.sum([*parts, body.thrust]).written(
        column, "DF", "Downstream force", key=f"sliding_force{ending}"
    )
    force, tipping = body.thrust
    friction = let("Rf", site.base_friction * maximum(body.net, 0), "lb", "Friction on the base")
    let("Rs", friction / force, "", "Friction over downstream force", f"sliding_ratio{ending}")
    body.check_sliding(column, _SLIDING, force, friction)
    if d := column.diagram("Forces on the whole structure"):
        draw_free_body(d, body_solids(site, shape, layout), 0, -layout.face)
        d.force(force, (0, tipping / force - slab), "right")
        d.force(body.down.size, (body.down.moment / body.down.size, 0), "down")
        d.force(friction, (layout.length, -slab), "left")
        d.pressure(
            "bottom", (0, WATER * case.inlet), (layout.length, WATER * case.outlet), name="Uplift"
        )
        d.earth("left", height)
        d.water("left", case.head)
        d.water("right", case.tailwater)
    return upstream


def _check_bearing(
    column: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout, body: FreeBody
) -> Contact:
    depth, key = layout.slab + shape.toewall_depth, f"contact_pressure_{body.case.key}"
    base = Footprint.rectangle(layout.length, depth, site.allowable_bearing, layout.width)
    contact = body.contact(column, base, by_offset=True)
    body.check_resultant(column, _OVERTURNING, maximum(contact.offset, 0), layout.length)
    if not body.case.quake:  # the headwall's weight may lift the other end
        body.check_resultant(column, _TIPPING_BACK, maximum(-contact.offset, 0), layout.length)
    peak = column.let("pc", contact.peak_with_no_tension, "psf", "Greatest contact pressure", key)
    body.check_bearing(column, _BEARING, contact, peak, horizontal=body.thrust.size / layout.width)
    return contact


def _on_apron(
    column: Page, shape: MasonryShape, layout: MasonryLayout, body: FreeBody
) -> tuple[Num, Num, Num, Num]:
    """The pressure under the apron, its net load, its weight with the water's, and the water's."""
    let, area, length = column.let, layout.width * layout.length, layout.length
    mean = let("p", body.down.size / area, "psf", "Mean pressure", f"base_pressure_{body.case.key}")
    turning = maximum(body.down.about(length / 2).moment + body.thrust.moment, 0)
    more = 6 * turning * shape.headwall_base_width / (area * length**2)
    more = let("Δp", more, "psf", "More than that under the apron's middle", source=ADDED)
    standing = let("pw", WATER * body.case.tailwater, "psf", "Water on the apron")
    down = let("po", CONCRETE * layout.slab + standing, "psf", "The apron, with that water")
    return mean + more, let("pn", mean + more - down, "psf", "Net load"), down, standing
