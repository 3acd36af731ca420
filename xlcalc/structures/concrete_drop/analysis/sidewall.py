"""The sidewall, as vertical and horizontal cantilevers on either side of a 45° line."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces, Section, named_keys
from xlcalc.model.loads import Fluids, by_case
from xlcalc.model.members import FORCE, MOMENT, back_of_wall
from xlcalc.steps.constants import CONCRETE
from xlcalc.steps.earth import trial_wedge_pressure
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.inputs import GEOMETRY, SOURCE, ConcreteShape, ConcreteSite
from xlcalc.structures.parts.handbook_water import DropCase, SideFill


class WallStrip(NamedTuple):
    """A cantilever. No pressure on it is above that of this `fluid`, standing to this `height`."""

    fluid: Num
    height: Num
    section: Section


class SidewallStrips(NamedTuple):
    """`load` is that on the vertical strips."""

    load: SideFill
    vertical: WallStrip
    horizontal: WallStrip


def side_fill(part: Page, site: ConcreteSite, earth: Num) -> SideFill:
    """The fill behind a sidewall or a wingwall, whose fluid pressure when moist is `earth`, pcf."""
    soil = site.side_fill_weight, site.side_fill_submerged_weight, site.side_fill_friction_angle
    return SideFill.of(part, earth, soil, site.surcharge)


def upright_strip(
    sheet: Page,
    site: ConcreteSite,
    wall: str,
    fill: SideFill,
    height: Num,
    t: Num,
    cases: Sequence[DropCase],
) -> list[Forces]:
    """At the base of a strip `t` inches thick, in each case. `wall` is its name and its place.

    Tailwater in front of the wall stands behind it too.
    """
    found = []
    for column, case in by_case(sheet, f"Vertical cantilever: {wall}", SOURCE, cases):
        front = column.let(
            "df", minimum(case.tailwater, height), "ft", "Water in front of the wall"
        )
        behind = maximum(minimum(case.side, height), front)
        behind = column.let("db", behind, "ft", "Water behind the wall")
        load = fill.load(case, height, behind, front, CONCRETE * t / 12)
        moment = column.let("M", load.moment(), MOMENT, "Moment at the base")
        shear = column.let("V", load.thrust(), FORCE, "Shear at the base")
        found.append(case.forces(moment, shear, opposing=load.opposing(site.code)))
        if diagram := column.diagram(f"Loads on the {wall.partition(',')[0]}"):
            diagram.wall(height, t / 12)
            load.draw(diagram)
    return found


def bounding_fluid(fluids: Fluids, height: Num, cases: Sequence[DropCase]) -> Num:
    """The fluid, pcf, whose pressure is nowhere less than that of the earth and the water."""
    wet = minimum(maximum(*(case.side for case in cases)) / height, 1)
    return fluids.earth + maximum(fluids.ground, 0) * wet


def load_sidewall(
    page: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    filled: list[DropCase],
) -> SidewallStrips:
    sheet, height, thick = page.sheet("Sidewall"), shape.sidewall_height, shape.sidewall_thickness
    sheet.explain(
        "A 45° line up from the corner parts the sidewall. Below the line, vertical strips stand "
        "on the apron as cantilevers; above it, horizontal strips stand out from the headwall."
    )
    part = sheet.part("Fill above the sidewall, falling at 2 to 1", GEOMETRY)
    part.note("The fill has no cohesion. The worst trial wedge gives its fluid pressure.")
    let, weight, friction = part.let, site.side_fill_weight, site.side_fill_friction_angle
    # The fill falls from behind the extension, and must be down to J by the end of the wall.
    near = minimum(
        layout.fill_height - shape.extension_thickness / 24 - height, (layout.reach - 1 / 3) / 2
    )
    near = let("r0", maximum(near, 0), "ft", "Rise of the fill above J, at the headwall")
    far = maximum(near - minimum(height, layout.reach) / 2, 0)
    far = let("r1", far, "ft", "Rise of the fill where the 45° line meets the top")
    mean = let("rm", (near + far) / 2, "ft", "Mean rise of the fill over the horizontal strips")
    up, along = (
        let(
            symbol,
            trial_wedge_pressure.unchecked(height, weight, friction, rise),
            "pcf",
            f"Fluid pressure of moist fill on the {strips} strips",
            source=SOURCE,
        )
        for symbol, rise, strips in (("wv", far, "vertical"), ("wm", mean, "horizontal"))
    )
    load = side_fill(part, site, up).shaken(part, filled, friction, height, mean)

    cases = upright_strip(sheet, site, "sidewall", load, height, thick, filled)
    let = sheet.part("Pressures for design", SOURCE).let
    moment = maximum(*(case.moment for case in cases))
    text = "Fluid pressure that gives the greater moment"
    let("we", 6 * moment / height**3, "pcf", text, "sidewall_fluid_pressure_vertical")
    top = let("Jq", height + load.surcharge, "ft", "Height of the wall, with the surcharge")
    bound = bounding_fluid(load.fluids, height, filled)
    bound = let("wb", bound, "pcf", "Fluid pressure that bounds that on the vertical strips")
    wall, face = (
        shape.member("Sidewall", "sidewall_thickness"),
        back_of_wall(layout.extension_height),
    )
    section = wall.section(
        "Sv", "vertical, earth face", face, cases, named_keys("sidewall_vertical")
    )

    note = "The strip two thirds of the way up has the most moment, that at half the most shear."
    cases, fluids, shaken = [], [], load.most_shaking(filled, height, CONCRETE * thick / 12)
    for column, case in by_case(sheet, "Horizontal cantilever", SOURCE, filled, note):
        fluid = bounding_fluid(load.fluids._replace(earth=along), height, [case])
        fluids.append(column.let("wh", fluid, "pcf", "Fluid pressure of fill and ground water"))
        moment, shear = 2 * fluids[-1] * top**3 / 27, fluids[-1] * top**2 / 4
        if case.quake:  # its greatest pressure is put on the longest strip
            shaken = column.let("pE", shaken, "psf", "Greatest pressure that the earthquake adds")
            moment, shear = moment + shaken * height**2 / 2, shear + shaken * height
        moment = column.let("M", moment, MOMENT, "Moment at the headwall")
        shear = column.let("V", shear, FORCE, "Shear at the headwall")
        cases.append(case.forces(moment, shear))
    text = "The greater fluid pressure on the horizontal strips"
    fluid = sheet.part("Horizontal strips", SOURCE).let(
        "wx", maximum(*fluids), "pcf", text, "sidewall_fluid_pressure_horizontal"
    )
    face = face._replace(cover=3.375, upright=False, inner=True)
    level = wall.section(
        "Sh", "horizontal, earth face", face, cases, named_keys("sidewall_horizontal")
    )
    upright = WallStrip(bound, top + shaken / bound, section)
    return SidewallStrips(load, upright, WallStrip(fluid, top + shaken / fluid, level))
