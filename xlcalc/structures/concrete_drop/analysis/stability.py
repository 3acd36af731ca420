"""Weights, uplift, contact pressures and sliding of a representative bay.

Moments are about the downstream edge of the apron's underside, and arms run upstream.
"""

from dataclasses import replace
from typing import NamedTuple

from xlcalc.calc.message import Level
from xlcalc.calc.ops import clamp, maximum, minimum, radians, tan, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Code
from xlcalc.model.loads import NO_FORCE, Force, by_case
from xlcalc.model.members import ADDED
from xlcalc.model.outlines import draw_free_body
from xlcalc.model.solids import mass_of, weigh
from xlcalc.model.stability import Contact, Criterion, Footprint, FreeBody
from xlcalc.steps.constants import WATER
from xlcalc.steps.earth import active_pressure_ratio
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.seepage import Push, Seepage
from xlcalc.structures.concrete_drop.inputs import SOURCE, ConcreteShape, ConcreteSite
from xlcalc.structures.concrete_drop.solids import bay_solids
from xlcalc.structures.parts.handbook_cutoffs import LEAST_CUTOFF
from xlcalc.structures.parts.handbook_drop import SILL_BATTER
from xlcalc.structures.parts.handbook_water import DropCase

SHEET = "Stability"
TOO_SOFT = "Widen the base, confirm allowable_bearing, or pin a lower sidewall_height"
_DRAIN = "or lower water_table with a better drain"
_SLIDES = f"Give the foundation's cohesion and foundation_friction_angle from tests, {_DRAIN}"
_SLIDING = Criterion("Sliding", _SLIDES, as_factor=True)
_UPLIFT = Criterion("Uplift", f"Increase heel_length or apron_thickness, {_DRAIN}", as_factor=True)
_BEARING = Criterion("Contact pressure", TOO_SOFT)
_EDGES = "downstream edge", "upstream edge"


class UnderBay(NamedTuple):
    """One load case, in psf. `contact` and `pressure` are at the downstream and upstream edges.

    `pressure` includes the uplift. `on_heel` is the weight of all that stands on the heel.
    `thrust` is the whole push on a foot of width, lb/ft.
    """

    case: DropCase
    on_heel: Num
    contact: tuple[Num, Num]
    pressure: tuple[Num, Num]
    thrust: Num

    @property
    def label(self) -> str:
        return self.case.label

    def at(self, distance: Num, length: Num) -> Num:
        """The total pressure at a distance from the downstream edge."""
        return self.pressure[0] + (self.pressure[1] - self.pressure[0]) * distance / length


class Stability(NamedTuple):
    """`bearings` is by load case. `friction` and `ratio` are the foundation's tan φ and Ka."""

    bearings: list[UnderBay]
    friction: Num
    ratio: Num


def resultant_limit(code: Code, name: str) -> Criterion:
    return Criterion(f"{name} {code.resultant_limit}", "Widen the base")


def greatest_pressure(column: Page, body: FreeBody, contact: Contact) -> Num:
    """That at the worse edge, psf. A base may lift in part under a code or in an earthquake."""
    if body.safety.code.keeps_source_limits and not body.case.quake:
        return contact.peak
    bearing = clamp(1.5 - 3 * abs(contact.offset) / contact.base.length, 0.01, 1)
    bearing = column.let("cb", bearing, "", "Share of the base that bears")
    most = where(bearing < 1, 2 * contact.mean / bearing, contact.peak)
    return column.let("pm", most, "psf", "Greatest contact pressure, with no tension")


def weigh_bay(page: Page, shape: ConcreteShape, layout: ConcreteLayout) -> Force:
    """The concrete of one bay."""
    sheet, solids, key = page.sheet(SHEET), bay_solids(shape, layout), "bay_concrete_weight"
    return weigh(sheet, "Concrete of one bay", SOURCE, solids, layout.reach, -1, key).weight


def _tailwater(column: Page, shape: ConcreteShape, layout: ConcreteLayout, depth: Num) -> Force:
    """The water over the apron, less the concrete that stands in it."""
    let, reach = column.let, layout.reach
    width = layout.bay if shape.buttresses else shape.weir_length
    sill = (
        width * (shape.toewall_thickness / 6 + SILL_BATTER) / 2 * minimum(shape.sill_height, depth)
    )
    sill = let("Vs", sill, "ft³", "Transverse sill, under water")
    displaced = [Force.at(sill, shape.toewall_thickness / 24 + SILL_BATTER / 4)]
    if shape.buttresses:
        rib, thick = shape.longitudinal_sill_height / 12, shape.buttress_thickness / 12
        high, low = layout.headwall_height - rib, thick * shape.apron_length * minimum(rib, depth)
        low = let("Vl", low, "ft³", "Longitudinal sill, under water")
        dry = clamp((layout.headwall_height - depth) / maximum(high, 0.01), 0, 1)
        dry = let("k", dry, "", "Share of the buttress's height above the water")
        wet = let(
            "Vb",
            thick * shape.buttress_base * high / 2 * (1 - dry**2),
            "ft³",
            "Buttress, under water",
        )
        arm = reach - shape.buttress_base / 3 * (1 + dry**2 / (1 + dry))
        arm = let("ab", arm, "ft", "Arm of the buttress under water")
        displaced += [Force.at(low, reach - shape.apron_length / 2), Force.at(wet, arm)]
    water = Force.at(width * reach * depth, reach / 2).less(Force.sum(displaced))
    return water.times(WATER).written(column, "Ww", "Water on the apron")


def _after_fill(
    column: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    concrete: Force,
    mass: Force,
    seepage: Seepage,
    push: Push,
) -> tuple[FreeBody, Num]:
    """The bay with its loads, and the pressure on its heel, psf. `mass` is the concrete's."""
    let, case, length, bay = column.let, push.case, layout.length, layout.bay
    on_heel = seepage.fill.overburden(layout.headwall_height, case.table) + WATER * case.headwater
    on_heel = let("qh", on_heel, "psf", "Earth and water on the heel")
    heel = let("Wh", on_heel * shape.heel_length * bay, "lb", "Weight on the heel")
    weights = [concrete, Force.at(heel, length - shape.heel_length / 2)]
    weights += [_tailwater(column, shape, layout, case.tailwater)] if case.flowing else []
    down = Force.sum(weights).written(column, "Wb", "Whole weight", key=f"bay_weight_{case.key}")
    uplift = Force.spread(push.downstream, push.upstream, length).times(bay)
    uplift = uplift.written(column, "U", "Uplift", key=f"uplift_{case.key}")
    ratio = let("Fu", down.size / uplift.size, "", "Weight over uplift", f"uplift_ratio_{case.key}")
    column.headline("Stability of a bay", ratio)
    thrust = Force(push.thrust.force, -push.thrust.moment).times(bay)
    if case.quake:
        shaken = Force.sum([mass, Force.at(heel, layout.slab + layout.headwall_height / 2)])
        inertia = shaken.times(case.quake.coefficient).written(column, "FI", "Force of inertia")
        thrust = Force(thrust.size + inertia.size, thrust.moment - inertia.moment)
    body = FreeBody(site.safety, case, down, uplift, thrust)
    body.check_flotation(column, _UPLIFT)
    if d := column.diagram("A bay as a free body"):
        draw_free_body(d, bay_solids(shape, layout), bay / 4, layout.reach - length)
        d.pressure("bottom", (0, push.upstream), (length, push.downstream), name="Uplift")
        level = push.thrust.moment / push.thrust.force - layout.slab
        d.force(push.thrust.force, (shape.heel_length, level), "right")
        d.force(down.size, (length - down.moment / down.size, 0), "down")
        d.earth("left", layout.headwall_height)
        d.water("left", case.head)
        d.water("right", case.tailwater)
        d.measure("bottom", 0, length)
    return body, on_heel


def _bear(
    column: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    body: FreeBody,
    ratio: Num,
) -> Contact:
    """`ratio` is the backfill's. The base must also do without a surcharge's weight and thrust."""
    length, limit, case = layout.length, resultant_limit(site.code, "Resultant"), body.case
    if not is_zero(case.surcharge):
        strip, height = case.surcharge * layout.bay, layout.headwall_height + layout.slab
        offset = (body.moment + ratio * strip * height**2 / 2) / maximum(body.net, 1) - length / 2
        offset = column.let("e0", offset, "ft", "Eccentricity with no surcharge", source=ADDED)
        body.check_resultant(column, limit, abs(offset), length)
        weight = column.let(
            "Wq", strip * shape.heel_length, "lb", "Surcharge on the heel", "", ADDED
        )
        on_heel = Force.at(weight, length - shape.heel_length / 2)
        body = replace(body, down=Force.sum([body.down, on_heel]))
    depth, key = layout.slab + shape.toewall_depth, "contact_pressure_{}_" + case.key
    base = Footprint.rectangle(length, depth, site.allowable_bearing, layout.bay)
    keys = key.format("downstream"), key.format("upstream")
    contact = body.contact(column, base, keys, _EDGES, by_offset=True)
    body.check_resultant(column, limit, abs(contact.offset), length)
    most = greatest_pressure(column, body, contact)
    body.check_bearing(column, _BEARING, contact, most, horizontal=body.thrust.size / layout.bay)
    return contact


def check_stability(
    page: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    concrete: Force,
    seepage: Seepage,
) -> Stability:
    sheet, loaded, bearings = page.sheet(SHEET), {}, []
    sheet.explain(
        "One bay, centred on a buttress, stands for the structure. It must not float, tip, "
        "overload the foundation, or slide on the plane at the foot of the cutoffs."
    )
    mass = NO_FORCE
    if site.safety.quake:
        mass = mass_of(sheet, "Concrete that is shaken", bay_solids(shape, layout), -layout.slab)
    for column, push in by_case(
        sheet, "Loads on a bay after fill, and uplift", SOURCE, seepage.pushes
    ):
        body, on_heel = _after_fill(column, site, shape, layout, concrete, mass, seepage, push)
        loaded[push.label] = body, on_heel, push.downstream, push.upstream
    for column, case in by_case(sheet, "Contact and total pressures", SOURCE, seepage.cases):
        bare = FreeBody(site.safety, case, concrete), 0.0, 0.0, 0.0
        body, on_heel, downstream, upstream = loaded.get(case.label, bare)
        *_, first, last = _bear(column, site, shape, layout, body, seepage.fill.ratio)
        totals = (
            column.let("ptd", first + downstream, "psf", "Total pressure, downstream edge"),
            column.let("ptu", last + upstream, "psf", "Total pressure, upstream edge"),
        )
        bearings.append(
            UnderBay(
                case, on_heel + case.surcharge, (first, last), totals, body.thrust.size / layout.bay
            )
        )
    bodies = [body for body, *_ in loaded.values()]
    return Stability(bearings, *_check_sliding(sheet, site, shape, layout, seepage, bodies))


def _check_sliding(
    sheet: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    seepage: Seepage,
    bodies: list[FreeBody],
) -> tuple[Num, Num]:
    part = sheet.part("Plane of sliding, at the bottom of the cutoffs", SOURCE)
    angle, depth = site.foundation_friction_angle, shape.cutoff_depth
    friction = part.let("f", tan(radians(angle)), "", "Coefficient of friction")
    ratio = part.let("Kf", active_pressure_ratio.unchecked(angle), "", "Active pressure ratio")
    area = part.let("Af", seepage.creep.between * layout.bay, "ft²", "Area between the cutoffs")
    soil = site.foundation_weight * area * minimum(depth, shape.toewall_depth)
    soil = part.let("Ws", soil, "lb", "Effective weight of the soil between them")
    bed = shape.sill_height + layout.slab + minimum(shape.toewall_depth, LEAST_CUTOFF)
    bed = maximum(bed - lost, 0) if not is_zero(lost := site.safety.foundation.lost) else bed
    bed = part.let("zb", bed, "ft", "Bed in front, to 2.5 ft below the apron", source=ADDED)
    note = (
        "Passive resistance in front of the toewall is neglected. The handbook also leaves out "
        "the seepage's thrust on the cutoffs. Here only Pb is set against that, and only with no "
        "flow."
    )
    by_friction, table = [], by_case(sheet, "Sliding", SOURCE, seepage.pushes, note)
    for (column, push), body in zip(table, bodies, strict=True):
        let, case, front = column.let, push.case, 0.0
        if case.wet and not case.flowing:
            front = (1 - case.side / case.head) * ratio * site.foundation_weight * bed**2 / 2
            front = let(
                "Pb", front, "lb/ft", "The bed's active thrust, if the fill is drained", "", ADDED
            )
        below = ratio * (push.thrust.effective + site.foundation_weight * depth / 2) * depth
        below = let("P4", below, "lb/ft", "Thrust of the foundation on the cutoff wall")
        seeping = maximum(WATER * (case.inlet - case.outlet) * depth - front, 0)
        seeping = let("P5", seeping, "lb/ft", "Net thrust of seepage on the cutoffs", source=ADDED)
        force = (push.thrust.force + below + seeping) * layout.bay
        if case.quake:
            behind = case.on_headwall(seepage.fill, layout.headwall_height)
            deeper = behind.shaken(-layout.slab - depth).size - behind.shaken(-layout.slab).size
            deeper += (
                case.quake.coefficient * soil / layout.bay * (1 + WATER / site.foundation_weight)
            )
            text = "Earthquake on the soil behind the cutoff and between the walls"
            deeper = let("P6", deeper, "lb/ft", text, source=ADDED)
            force = body.thrust.size + (below + seeping + deeper) * layout.bay
        force = let("Fs", force, "lb", "Sliding force", f"sliding_force_{case.key}")
        rubbing = let("Rf", friction * (body.net + soil), "lb", "Resistance from friction")
        held = let("Rs", rubbing + site.cohesion * area, "lb", "Resistance, with cohesion")
        text, key = "Resistance over sliding force", f"sliding_ratio_{case.key}"
        column.headline("Stability of a bay", let("Fr", held / force, "", text, key))
        body.check_sliding(column, _SLIDING, force, held)
        by_friction.append(rubbing / force)
    alone = minimum(*by_friction)
    sheet.warn(
        (alone < 1) & (site.cohesion > 0),
        "The structure relies on the foundation's cohesion of {:psf} against sliding: by friction "
        "alone its safety factor is {}. Confirm the cohesion by test.",
        site.cohesion,
        alone,
        level=Level.SAFETY,
    )
    return friction, ratio
