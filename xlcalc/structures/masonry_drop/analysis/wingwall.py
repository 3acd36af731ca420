"""The wingwall on its own footing: sliding, bearing and the heel. The handbook checks none."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import Concern, increase
from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces, Section
from xlcalc.model.loads import NO_FORCE, Force, WallLoad, by_case
from xlcalc.model.members import ADDED, IN_TRENCH, UNDER_FILL
from xlcalc.model.stability import Criterion, Footprint, FreeBody
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.earth import active_pressure_ratio
from xlcalc.structures.masonry_drop.analysis.apron import check_depth
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout
from xlcalc.structures.masonry_drop.inputs import WINGWALL_HEEL, MasonryShape, MasonrySite
from xlcalc.structures.parts.handbook_cutoffs import LEAST_CUTOFF
from xlcalc.structures.parts.handbook_water import DropCase, SideFill
from xlcalc.structures.parts.site.rating import LEAST

SHEET = "Wingwalls"
_WIDER = "Increase wingwall_heel or sidewall_base_width, or drain the fill"
_SLIDING, _BEARING = Criterion("Wingwall sliding", _WIDER), Criterion("Wingwall bearing", _WIDER)
IN_EARTHQUAKE = Criterion(
    "Wingwall sliding in an earthquake", increase("toewall_depth", "wingwall_heel")
)
_OVERTURNING = Criterion("Wingwall overturning", _WIDER, in_source=False)
_WITH_BED_SCOURED = Criterion(
    WINGWALL_HEEL,
    "If the channel bed in front of the wall scours away, friction under the footing must hold the "
    "wall by itself. Increase wingwall_heel",
    concern=Concern.DETAILING,
)


class GravitySlice(NamedTuple):
    """A foot of wall in one case. The levels of its `load` are above the footing's underside.

    Its `thrust` includes an earthquake's push on its own weight, which is `inertia`.
    """

    case: DropCase
    height: Num
    base: Num
    heel: Num
    load: WallLoad
    front: Num
    overburden: Num
    thrust: Num
    weight: Num
    inertia: Force

    @property
    def label(self) -> str:
        return self.case.label


class Wingwall(NamedTuple):
    """The heel's and the toewall's sections, and by how much friction falls short of its factor."""

    sections: list[Section]
    shortfall: Num


def check_wingwall(
    page: Page,
    site: MasonrySite,
    shape: MasonryShape,
    layout: MasonryLayout,
    fill: SideFill,
    cases: list[DropCase],
) -> Wingwall:
    sheet = page.sheet(SHEET)
    sheet.explain(
        "Each wingwall stands on its own footing, with no help from the apron. The fill on the "
        "footing's heel adds to the friction beneath it. Its root governs bearing and the heel."
    )
    part = sheet.part("Sections of the wingwall", ADDED)
    high, low = shape.sidewall_height, layout.wingwall_end_height
    root, end = shape.sidewall_base_width, shape.wingwall_end_width
    middle = part.let("Hm", (high + low) / 2, "ft", "Height at the middle")
    base = part.let("Cm", (root + end) / 2, "ft", "Base width at the middle")
    heel = shape.wingwall_heel
    halfway = part.let("bm", heel * middle / high, "ft", "Heel at the middle")
    places = {
        ("root", "0"): (high, root, heel),
        ("middle", "m"): (middle, base, halfway),
        ("end", "e"): (low, end, part.let("be", heel * low / high, "ft", "Heel at the end")),
    }
    part.warn(
        heel > 1.5 * high,
        "The wingwall's heel is {:ft} wide, under a wall {:ft} high. It may cost less to "
        "drain the fill behind the wall, or to keep any surcharge off that fill.",
        heel,
        high,
        level=Level.COST,
    )
    slices = []
    for (name, mark), sizes in places.items():
        table = by_case(sheet, f"A foot of wingwall at its {name}", ADDED, cases)
        slices.append(
            [_slice(c, site, shape, layout, fill, case, mark, sizes) for c, case in table]
        )
    keyed, shortfall = _sliding(sheet, site, shape, layout, cases, slices)
    columns = by_case(sheet, "Bearing and the heel, at the root", ADDED, slices[0])
    roots = [_bearing(column, site, shape, layout, cut) for column, cut in columns]
    footing = shape.member("Wingwall footing", "wingwall_footing_thickness")
    toewall = shape.member("Toewall", "toewall_thickness")
    sections = [
        footing.section("13", "top of the heel", UNDER_FILL, roots),
        toewall.section("14", "front face, under the wingwall", IN_TRENCH, keyed),
    ]
    check_depth(sheet, ADDED, site.code, sections)
    return Wingwall(sections, shortfall)


def _slice(
    column: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout, fill: SideFill,
    case: DropCase, mark: str, sizes: tuple[Num, Num, Num],
) -> GravitySlice:  # fmt: skip
    let, slab, (height, base, heel) = column.let, layout.wingwall_slab, sizes
    deep = let("D", height + slab, "ft", "Height above the footing's underside")
    table = minimum(maximum(case.side, case.tailwater), height)
    behind = let("yb", table + slab, "ft", "Water behind, above the underside")
    front = minimum(case.tailwater + slab, deep) if case.flowing else 0
    front = let("yf", front, "ft", "Water in front, above the underside")
    load, inertia = fill.load(case, deep, behind, front), NO_FORCE
    soaked = site.submerged_weight + WATER - site.moist_weight
    over = site.moist_weight * height + soaked * (behind - slab)
    over = let("σh", over, "psf", "Fill and water on the heel")
    masonry = site.masonry_weight * (shape.wall_top_width + base) / 2 * height
    if case.quake:
        masses = (
            Force.at(masonry + over * heel, slab + height / 2),
            Force.at(CONCRETE * slab * (base + heel), slab / 2),
        )
        inertia = Force.sum(masses).times(case.quake.coefficient)
        inertia = inertia.written(column, f"FI{mark}", "Force of inertia", "/ft")
    thrust = let(f"P{mark}", load.thrust() + inertia.size, "lb/ft", "Net thrust")
    footing = (CONCRETE * slab - WATER * (behind + front) / 2) * (base + heel)
    weight = maximum(masonry + footing + over * heel, 1)
    weight = let(f"N{mark}", weight, "lb/ft", "Weight, less uplift")
    return GravitySlice(case, height, base, heel, load, front, over, thrust, weight, inertia)


def _sliding(
    sheet: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout,
    cases: Sequence[DropCase], slices: Sequence[Sequence[GravitySlice]],
) -> tuple[list[Forces], Num]:  # fmt: skip
    """The handbook's own wingwall needs the bed in front of it, which may count."""
    part = sheet.part("The bed in front of the wingwall's toewall", ADDED)
    part.note(
        "It counts only in the handbook's conditions: no design code, a drained fill, and a "
        "tailwater that holds the jump. Otherwise it may scour or soften, and friction acts alone. "
        "In an earthquake it always counts, to the toewall's foot, with a lower passive pressure."
    )
    drained = maximum(*(case.side for case in cases)) <= SLACK
    calm = site.tailwater_depth >= LEAST * layout.critical_depth - SLACK
    counted = where(drained & calm, 1, 0) if site.code.keeps_source_limits else 0
    counted = part.let("kb", counted, "", "1 if the bed is counted on")
    active = active_pressure_ratio.unchecked(site.foundation_friction_angle)
    active = part.let("Kf", active, "", "Active pressure ratio of the foundation")
    depth = part.let("dk", minimum(shape.toewall_depth, LEAST_CUTOFF), "ft", "Depth counted on")
    over = shape.sill_height + layout.slab - site.safety.foundation.lost
    bed = maximum(over + depth, 0)
    passive = site.foundation_weight * bed**2 / (2 * active)
    passive = part.let("Pp", passive, "lb/ft", "Passive thrust of the submerged bed")
    roots, ratios, shortfalls, usual = [], [], [], (depth, passive, counted)
    table = by_case(sheet, "Sliding of the wingwall", ADDED, cases)
    for (column, case), root, middle, end in zip(table, *slices, strict=True):
        let, factor = column.let, site.safety.against_sliding(case)
        thrust = (root.thrust + 4 * middle.thrust + end.thrust) / 6
        thrust = let("P", thrust, "lb/ft", "Mean thrust, by Simpson's rule")
        weight = (root.weight + 4 * middle.weight + end.weight) / 6
        friction = let("Rf", site.base_friction * weight, "lb/ft", "Mean friction")
        ratios.append(let("Rs", friction / thrust, "", "Friction over thrust"))
        depth, passive, counted = usual
        if case.quake:
            depth, counted = shape.toewall_depth, 1
            passive = (
                case.passive_ratio(1 / active, site.foundation_weight) * site.foundation_weight
            )
            passive *= maximum(over + depth, 0) ** 2 / 2
            passive = let("PpE", passive, "lb/ft", "Passive thrust of the bed in the earthquake")
        earth = site.moist_weight * (middle.height + layout.wingwall_slab) + case.surcharge
        back = active * (earth + site.foundation_weight * depth / 2)
        back = (back + WATER * (middle.load.behind - middle.front)) * depth
        back = let("Pb", back, "lb/ft", "Thrust on the back of the toewall")
        held = let("Rk", counted * maximum(passive - back, 0), "lb/ft", "What the toewall can hold")
        used = minimum(held, maximum(factor * thrust - friction, 0))
        used = let("Ru", used, "lb/ft", "Help from the bed, where friction falls short")
        body = FreeBody(site.safety, case, Force(weight), per="/ft")
        body.check_sliding(
            column, IN_EARTHQUAKE if case.quake else _SLIDING, thrust, friction + used
        )
        if not case.quake:
            body.check_sliding(column, _WITH_BED_SCOURED, thrust, friction)
            shortfalls.append(factor - ratios[-1])
        keyed = let("Vk", maximum(thrust - friction, 0), "lb/ft", "Thrust left to the toewall")
        moment = let("Mk", keyed * depth * 2 / 3, "ft-lb/ft", "Moment in the toewall")
        roots.append(case.forces(moment, keyed))
    part = sheet.part("Sliding by friction alone", ADDED)
    shortfall = maximum(*shortfalls)
    part.let("Rw", minimum(*ratios), "", "Least ratio", "wingwall_sliding_ratio")
    return roots, shortfall


def _bearing(
    column: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout, cut: GravitySlice
) -> Forces:
    """Moments are about the toe. The surcharge presses on the heel, but does not steady it."""
    let, top, slab = column.let, shape.wall_top_width, layout.wingwall_slab
    base, heel, surcharge = cut.base, cut.heel, cut.case.surcharge
    width = let("Bw", base + heel, "ft", "Width of the footing")
    tipping = let("Mo", cut.load.moment() + cut.inertia.moment, "ft-lb/ft", "Moment of the thrust")
    wall = site.masonry_weight * cut.height * (top * (base - top / 2) + (base - top) ** 2 / 3)
    wall = let("Mw", wall, "ft-lb/ft", "Moment of the masonry")
    footing = (CONCRETE * slab / 2 - WATER * (cut.front + 2 * cut.load.behind) / 6) * width**2
    righting = wall + footing + cut.overburden * heel * (base + heel / 2)
    righting = let("Mr", righting, "ft-lb/ft", "Moment of all the weight, less uplift")
    down, thrust = Force(cut.weight, righting), Force(cut.thrust, -tipping)
    body = FreeBody(site.safety, cut.case, down, thrust=thrust, per="/ft")
    footprint = Footprint.rectangle(width, slab + shape.toewall_depth, site.allowable_bearing)
    contact = body.contact(column, footprint, edges=("toe", "heel"))
    offset = maximum(-contact.offset, 0) if cut.case.quake else abs(contact.offset)
    body.check_resultant(column, _OVERTURNING, offset, width)
    peak = contact.peak_with_no_tension + surcharge * heel / width
    peak = let("pt", peak, "psf", "Greatest contact pressure")
    # The wall slides as a whole, so its root bears no more than friction can pass to the soil.
    along = body.held_by_friction(cut.thrust, site.base_friction * cut.weight)
    body.check_bearing(column, _BEARING, contact, peak, horizontal=along, live=surcharge * heel)
    if d := column.diagram("Loads on the wingwall at its root"):
        d.body((heel, 0), (width, 0), (heel + top, cut.height), (heel, cut.height), pen="masonry")
        d.box(0, -slab, width, 0)
        d.force(cut.thrust, (heel, tipping / cut.thrust - slab), "right")
        d.force(cut.weight, (width / 2 - contact.offset, -slab), "up")
        d.pressure("top", (0, cut.overburden), (heel, cut.overburden), name="On the heel")
        d.earth("left", cut.height)
        d.measure("bottom", 0, width)

    lifted = maximum(minimum(contact.first, contact.last), 0) + WATER * cut.front
    net = maximum(cut.overburden + surcharge + CONCRETE * slab - lifted, 0)
    net = let("wn", net, "psf", "Net load on the heel, taken everywhere as at its edge")
    shear = let("Vh", net * heel, "lb/ft", "Shear in the heel")
    # Masonry takes no tension, so the footing's moment goes on growing under the wall.
    moment = let("Mh", shear * (heel / 2 + base / 3), "ft-lb/ft", "Moment, a third under the wall")
    return cut.case.forces(moment, shear)
