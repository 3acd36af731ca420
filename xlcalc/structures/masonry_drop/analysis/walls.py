"""Base widths of the gravity walls, by ES-64.

Each load is turned into the fluid that has its moment about the third point of the base.
"""

from xlcalc.calc.check import increase
from xlcalc.calc.message import Level
from xlcalc.calc.ops import clamp, maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.loads import AFTER_FLOOD, Force, LoadCase, Soil, WallLoad, by_case
from xlcalc.model.members import ADDED
from xlcalc.model.stability import Criterion, Footprint, FreeBody
from xlcalc.steps.constants import WATER
from xlcalc.steps.earth import trial_wedge_pressure
from xlcalc.steps.gravity_wall import gravity_wall_base_width, gravity_wall_uplift
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout
from xlcalc.structures.masonry_drop.inputs import SOURCE, MasonryShape, MasonrySite
from xlcalc.structures.parts.handbook_water import DropCase, SideFill, upstream_thrust

HEADWALL, SIDEWALL = "Headwall", "Sidewall"
_EXTENSION_BEARING = Criterion("Extension bearing", increase("extension_base_width"))


def _base_width(
    part: Page, site: MasonrySite, wall: str, height: Num, pressure: Num, case: int, top: Num
) -> Num:
    width = gravity_wall_base_width.unchecked(
        height, pressure, case, top, site.moist_weight, site.masonry_weight
    )
    text, key = f"Base width required, case {case}", f"{wall}_width_required"
    return part.let("C", width, "ft", text, key, "NEH-11 ES-64")


def check_headwall(
    page: Page,
    site: MasonrySite,
    shape: MasonryShape,
    layout: MasonryLayout,
    fill: Soil,
    cases: list[DropCase],
) -> None:
    sheet, height, base = page.sheet(HEADWALL), layout.headwall_height, shape.headwall_base_width
    sheet.explain(
        "The headwall stands by its weight. Its loads are put as one fluid with the same moment, "
        "and its base keeps the resultant in the middle third, so that no joint opens."
    )
    fluids = []
    for column, case in by_case(sheet, "Load on the headwall", SOURCE, cases):
        wall = site.masonry_weight * (base + layout.crest_width) / 2
        thrust = upstream_thrust(column, fill, case, height, None, wall)
        fluid = column.let("wm", 6 * thrust.moment / height**3, "pcf", "Fluid with that moment")
        # The handbook takes no uplift in drained fill. Tailwater undoes that in its last foot.
        flooded = clamp(case.tailwater - height + 1, 0, 1)
        under = maximum(case.side, case.head * flooded)
        under = maximum(under - maximum(case.tailwater - height, 0), 0)
        under = column.let("yu", under, "ft", "Uplift head at the wall's heel", source=ADDED)
        front = minimum(case.tailwater, under, height)
        lift = gravity_wall_uplift.unchecked(height, base, layout.toe, under, front)
        lift = column.let("wu", lift, "pcf", "Fluid with the moment of that uplift")
        fluids.append(column.let("w", fluid + lift, "pcf", "Equivalent fluid pressure"))
        if d := column.diagram("Loads on the headwall"):
            crest = (layout.face, height), (layout.heel, height)
            d.body((0, 0), (base, 0), *crest, pen="masonry")
            d.measure("right", 0, height)
            d.pressure("bottom", (0, WATER * under), (base, WATER * front), name="Uplift")
            case.net_on_headwall(fill, height).draw(d)
    part = sheet.part("Headwall", SOURCE)
    text = "Governing fluid pressure"
    worst = part.let("wh", maximum(*fluids), "pcf", text, "headwall_fluid_pressure")
    needed = _base_width(part, site, "headwall_base", height, worst, 1, layout.crest_width)
    part.check("Headwall base width", needed, base, "ft", remedy=increase("headwall_base_width"))
    part.warn(
        base > 1.5 * height + 2,
        "The headwall's base is {:ft} wide, and much of that is ballast against sliding. A "
        "drain (a lower water_table) or a concrete-drop may cost much less.",
        base,
        level=Level.COST,
    )


def side_fill(
    page: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout, cases: list[DropCase]
) -> SideFill:
    part = page.sheet(SIDEWALL).part("Fill behind the sidewall", SOURCE)
    height = shape.sidewall_height
    fill = ((height**3 + layout.fill_height**3) / 2) ** (1 / 3)
    fill = part.let("Ha", fill, "ft", "Average height of the fill")
    rise = part.let("hf", maximum(fill - height, 0), "ft", "Rise of that fill, at 2 to 1")
    wedge = trial_wedge_pressure.unchecked(height, site.moist_weight, site.friction_angle, rise)
    wedge = part.let("ws", wedge, "pcf", "Fluid pressure of the moist fill, by trial wedge")
    soil = site.moist_weight, site.submerged_weight, site.friction_angle
    return SideFill.of(part, wedge, soil, site.surcharge).shaken(part, cases, soil[2], height, rise)


def check_sidewall(
    page: Page,
    site: MasonrySite,
    shape: MasonryShape,
    layout: MasonryLayout,
    fill: SideFill,
    cases: list[DropCase],
) -> None:
    """The sidewall, which is the wingwall's root too, and the wingwall's end."""
    sheet, top = page.sheet(SIDEWALL), shape.wall_top_width
    sheet.explain(
        "The sidewall is a gravity wall too, under fill that rises behind it. The worst trial "
        "wedge gives its load, and any ground water adds pressure and uplift."
    )
    walls = (
        ("sidewall", "sidewall_base", "Sidewall base width", shape.sidewall_height,
         shape.sidewall_base_width),
        ("end of the wingwall", "wingwall_end", "Wingwall base width at its end",
         layout.wingwall_end_height, shape.wingwall_end_width),
    )  # fmt: skip
    for name, key, check, height, base in walls:
        fluids = []
        for column, case in by_case(sheet, f"Load on the {name}", ADDED, cases):
            let = column.let
            behind = let("yw", minimum(case.side, height), "ft", "Water behind the wall")
            front = let(
                "yf", minimum(case.tailwater, behind), "ft", "Water in front that is counted"
            )
            load = fill.load(case, height, behind, front, site.masonry_weight * (base + top) / 2)
            fluid = let("wm", 6 * load.moment() / height**3, "pcf", "Fluid with the load's moment")
            lift = gravity_wall_uplift.unchecked(height, base, base - top, behind, front)
            lift = let("wu", lift, "pcf", "Fluid with the moment of the uplift")
            fluids.append(let("w", fluid + lift, "pcf", "Equivalent fluid pressure"))
            if name == "sidewall" and (d := column.diagram("Loads on the sidewall")):
                d.wall(height, base, top, pen="masonry")
                load.draw(d)
        part = sheet.part(name.capitalize(), SOURCE)
        result = "sidewall_fluid_pressure" if name == "sidewall" else ""
        worst = part.let("w", maximum(*fluids), "pcf", "Governing fluid pressure", result)
        needed = _base_width(part, site, key, height, worst, 2, top)
        part.check(check, needed, base, "ft", remedy=increase(f"{key}_width"))
    part.note("At its root the wingwall has the section and the load of the sidewall.")


def _shaken(
    part: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout, fill: SideFill,
    cases: list[DropCase], fluid: Num,
) -> Num:  # fmt: skip
    """The fluid on the extension, pcf, with any earthquake on its part above the sidewall.

    Below that the wall is buried on both sides, and moves with the ground.
    """
    height, low = layout.extension_height, shape.sidewall_height
    wall = site.masonry_weight * (shape.wall_top_width + shape.extension_base_width) / 2
    for case in cases:
        if shaking := case.shaking(fill.soil, wall, height, low):
            load = WallLoad(fill.fluids, height, case.side, None, shaking=shaking)
            added = 6 * load.shaken(low).about(-low).moment / height**3
            fluid = part.let(
                "wE", fluid + added, "pcf", "The same with the earthquake", source=ADDED
            )
    return fluid


def check_extension(
    page: Page,
    site: MasonrySite,
    shape: MasonryShape,
    layout: MasonryLayout,
    fill: SideFill,
    cases: list[DropCase],
) -> None:
    part, height = page.sheet(HEADWALL).part("Headwall extension", SOURCE), layout.extension_height
    base, top = shape.extension_base_width, shape.wall_top_width
    part.note(
        "It is buried on both sides. Ground water downstream of it spills over the sidewall, so "
        "what stands higher upstream is unbalanced."
    )
    behind = minimum(maximum(*(case.side for case in cases)), height)
    behind = part.let("yw", behind, "ft", "Water upstream", source=ADDED)
    front = part.let("yf", minimum(behind, shape.sidewall_height), "ft", "Water downstream")
    wet = fill.fluids.ground * (behind**3 - front**3) / height**3
    wet += gravity_wall_uplift.unchecked(height, base, 0, behind, front)
    wet = part.let("ww", wet, "pcf", "Fluid with the moment of water and uplift", source=ADDED)
    fluid = part.let("w", site.extension_fluid_pressure + wet, "pcf", "Equivalent fluid pressure")
    needed = _base_width(
        part,
        site,
        "extension_base",
        height,
        _shaken(part, site, shape, layout, fill, cases, fluid),
        3,
        top,
    )
    needed, remedy = maximum(needed, top + height / 10), increase("extension_base_width")
    part.check("Extension base width", needed, base, "ft", remedy=remedy)

    part = page.sheet(HEADWALL).part("Bearing of the extension", ADDED)
    batter = part.let("be", maximum(base - top, 0), "ft", "Batter of the extension")
    weights = (
        Force.at(site.masonry_weight * top, top / 2),
        Force.at(site.masonry_weight * batter / 2, top + batter / 3),
        Force.at(site.moist_weight * batter / 2, top + 2 * batter / 3),
    )
    down = (
        Force.sum(weights)
        .times(height)
        .written(part, "N", "Masonry, and earth on its batter", "/ft")
    )
    thrust, beside = Force.at(fluid * height**2 / 2, -height / 3), site.moist_weight * height
    usual = LoadCase("", "", *AFTER_FLOOD, 0, 0.0, behind, front, site.surcharge, None)
    body = FreeBody(site.safety, usual, down, thrust=thrust, per="/ft")
    footprint = Footprint.rectangle(base, height, site.allowable_bearing)
    contact = body.contact(part, footprint, edges=("toe", "heel"))
    net = contact.peak_with_no_tension - beside
    net = part.let("pe", net, "psf", "Greatest pressure, less that of the fill beside it")
    body.check_bearing(
        part, _EXTENSION_BEARING, contact, net, horizontal=thrust.size, beside=beside
    )
