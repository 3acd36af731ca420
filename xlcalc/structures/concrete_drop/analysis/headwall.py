"""The headwall, as a plate fixed on three edges, and its buttresses."""

from dataclasses import replace
from typing import NamedTuple

from xlcalc.calc.check import increase
from xlcalc.calc.ops import maximum, minimum, radians, sin, sqrt, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Face, Forces, Kind, Section, named_keys
from xlcalc.model.loads import Force, Soil, by_case
from xlcalc.model.members import ADDED, BACKFILLED, EXPOSED, FORCE, MOMENT, Member
from xlcalc.steps.concrete import neutral_axis_ratio
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.plate_table import INTERPOLATION_ERROR, plate_coefficient
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.seepage import Seepage
from xlcalc.structures.concrete_drop.inputs import SOURCE, STATICS, ConcreteShape, ConcreteSite
from xlcalc.structures.parts.handbook_drop import FIXED_LEVER
from xlcalc.structures.parts.handbook_water import DropCase, upstream_thrust

SOLVER = "Numerical plate solver"


class _Place(NamedTuple):
    """`shearing` names the plate's coefficient of shear that goes with its moment."""

    mark: str
    place: str
    shearing: str
    face: Face


_UPRIGHT = BACKFILLED._replace(upright=True)
_ACROSS = BACKFILLED._replace(cover=2.875, inner=True)
_INSIDE = EXPOSED._replace(cover=2.75, upright=True, inner=True)
# By the name of each of the plate's moments.
_PLACES = {
    "base": _Place("Hb", "base, vertical, earth face", "base_shear", _UPRIGHT),
    "side": _Place("Hs", "side, horizontal, earth face", "side_shear", _ACROSS),
    "horizontal": _Place("Hh", "span, horizontal, exposed face", "side_shear", EXPOSED),
    "vertical": _Place("Hv", "span, vertical, exposed face", "base_shear", _INSIDE),
}


class Pressure(NamedTuple):
    """One load case: the `fluid` of equal moment, pcf, and the thrust, lb/ft.

    `opposing` is what the tailwater took off, as a share of what is left.
    `shaken` is the part of the load that is an earthquake's, as an even pressure, psf.
    """

    case: DropCase
    fluid: Num
    opposing: Num
    force: Num
    shaken: Num = 0.0

    def forces(self, moment: Num, shear: Num) -> Forces:
        return self.case.forces(moment, shear, opposing=Force(shear, moment).times(self.opposing))


class Headwall(NamedTuple):
    """`moment_scale` is the design p ℓ², which a plate coefficient multiplies."""

    pressures: list[Pressure]
    fluid: Num
    panel_shape: Num
    moment_scale: Num
    sections: list[Section]


def _pressure(
    column: Page, site: ConcreteSite, shape: ConcreteShape, height: Num, fill: Soil, case: DropCase
) -> Pressure:
    wall, shaken = CONCRETE * shape.headwall_thickness / 12, 0.0
    if quake := case.quake and site.safety.quake:  # the plate is restrained, and its fill at rest
        ratio = where(quake.coefficient > 0, 1 - sin(radians(site.friction_angle)), fill.ratio)
        fill = fill._replace(
            ratio=column.let("K0", ratio, "", "Pressure ratio at rest", source=ADDED)
        )
        case = replace(case, quake=quake)
    thrust = upstream_thrust(column, fill, case, height, None, wall)
    if shaking := case.shaking(fill, wall, height):
        text = "The earthquake's part, as an even pressure"
        shaken = column.let("pE", shaking.uniform(height, case.table), "psf", text, source=ADDED)
    fluid = column.let("we", 6 * thrust.moment / height**3, "pcf", "Equivalent fluid pressure")
    if diagram := column.diagram("Loads on the headwall"):
        diagram.wall(height, shape.headwall_thickness / 12)
        case.net_on_headwall(fill, height).draw(diagram)
    opposing = WATER * (case.tailwater / height) ** 3 / fluid
    opposing = column.let("rt", opposing, "", "Tailwater's moment, as a share of the net")
    return Pressure(case, fluid, opposing, thrust.force, shaken)


def load_headwall(
    page: Page, site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout, seepage: Seepage
) -> Headwall:
    sheet, height = page.sheet("Headwall"), layout.headwall_height
    sheet.explain(
        "Each bay of the headwall is a plate, fixed to the apron and at both sides, and free at "
        "the crest. It is given the triangular load with the same moment as the real one."
    )
    table = by_case(sheet, "Load on the headwall", SOURCE, seepage.filled)
    pressures = [
        _pressure(column, site, shape, height, seepage.fill, case) for column, case in table
    ]
    let = sheet.part("Panel, fixed on three edges", SOURCE).let
    fluid = maximum(*(pressure.fluid for pressure in pressures))
    fluid = let("wh", fluid, "pcf", "Design fluid pressure", "headwall_fluid_pressure")
    panel = let("ρ", layout.bay / height, "", "Width over height", "headwall_panel_shape")
    short = let("ℓ", minimum(layout.bay, height), "ft", "Shorter side of the panel")
    scale = let(
        "Mp", fluid * height * short**2, "ft-lb/ft", "Design pressure at the base, times ℓ²"
    )

    labels = [f"{place.mark}: {place.place}" for place in _PLACES.values()]
    columns = sheet.cases("Moments and shears in the panel", SOURCE, labels)
    columns[0].note(
        "The coefficients come from a numerical solution of the plate, in place of chart ES-6. "
        "They are read from its table on the Methods sheet, to within "
        f"{100 * INTERPOLATION_ERROR:g} %."
    )
    sections, wall = [], shape.member("Headwall", "headwall_thickness")
    for column, (key, place) in zip(columns, _PLACES.items(), strict=True):
        bending, shearing = (
            column.let(
                symbol, plate_coefficient(name, "triangular", panel), "", text, source=SOLVER
            )
            for symbol, name, text in (
                ("CM", f"{key}_moment", "Moment coefficient"),
                ("CV", place.shearing, "Shear coefficient, at the edge"),
            )
        )
        cases = []
        for pressure in pressures:
            case, load = pressure.case, (pressure.fluid * height - 3 * pressure.shaken) * short
            moment, shear, even = bending * load * short, shearing * load, pressure.shaken * short
            if case.quake:
                moment += plate_coefficient(f"{key}_moment", "uniform", panel) * even * short
                shear += plate_coefficient(place.shearing, "uniform", panel) * even
            moment = column.let(f"M{case.number}", moment, MOMENT, f"Moment, {case.label.lower()}")
            shear = column.let(f"V{case.number}", shear, FORCE, f"Shear, {case.label.lower()}")
            cases.append(pressure.forces(moment, shear))
        face, keys = place.face._replace(height=height), named_keys(f"headwall_{key}")
        sections.append(wall.section(place.mark, place.place, face, cases, keys))
    return Headwall(pressures, fluid, panel, scale, sections)


def load_buttress(
    page: Page, site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout, headwall: Headwall
) -> Section:
    """A cantilever from the apron, which takes the whole load on its share of the headwall."""
    part = page.sheet("Headwall").part("Buttress", SOURCE)
    part.explain(
        "The buttress is given the whole load on its width, with no relief from the base of the "
        "panels, and is designed at the top of the apron. That bounds what the panels can give it."
    )
    let, height, thick = part.let, layout.headwall_height, shape.buttress_thickness
    share = minimum(layout.bay, 2 * height)
    share = let("bw", share, "ft", "Width of headwall that it carries", source=STATICS)
    cases = []
    for pressure in headwall.pressures:
        n, words = pressure.case.number, pressure.case.label.lower()
        moment = pressure.fluid * height**3 / 6 * share
        moment = let(f"Mb{n}", moment, "ft-lb", f"Moment on the buttress, {words}")
        shear = let(f"Vb{n}", pressure.force * share, "lb", f"Shear on the buttress, {words}")
        cases.append(pressure.forces(moment, shear))
    if diagram := part.diagram("Load on a buttress"):
        base = headwall.fluid * height * share
        back = shape.headwall_thickness / 12
        diagram.wall(height, back + shape.buttress_base, back)
        diagram.pressure("left", (0, base), (height, 0), name="From the headwall", unit="lb/ft")
    whole = let(
        "Db", 12 * shape.buttress_base + shape.headwall_thickness, "in", "Depth of its section"
    )
    face = _UPRIGHT._replace(kind=Kind.BUTTRESS, stirrups=site.code.allows_stirrups)

    moment = let("M", maximum(*(case.moment for case in cases)), "ft-lb", "Greatest service moment")
    depth = let("d", whole - site.code.cover(face, whole), "in", "Effective depth of the buttress")
    k = neutral_axis_ratio.unchecked(moment, depth, thick, site.code.concrete)
    k = let("k", k, "", "Depth of the neutral axis over d")
    stress = 24 * moment / (k * (1 - k / 3) * thick * depth**2)
    stress = let("fv", stress, "psi", "Vertical stress at the toe")
    rise = maximum(height - shape.longitudinal_sill_height / 12, 0.01)
    rise = let("hb", rise, "ft", "Height of the buttress")
    slant = let("Lf", sqrt(rise**2 + shape.buttress_base**2), "ft", "Length of its sloping face")
    stress = let(
        "fp", stress * (slant / rise) ** 2, "psi", "Stress along the face", "buttress_stress"
    )
    allowed = 0.225 * site.code.concrete * minimum(1.3 - 0.03 * 12 * slant / thick, 1)
    allowed = let("fa", allowed, "psi", "Allowable, for its slenderness", "buttress_stress_allowed")
    remedy = increase("buttress_thickness", "buttress_base")
    part.check("Buttress compression", stress, allowed, "psi", remedy=remedy, at_most=True)
    beam = Member("Buttress", whole, ("buttress_thickness",), thick)
    return beam.section("Bv", "base", face, cases, named_keys("buttress"), lever=FIXED_LEVER)
