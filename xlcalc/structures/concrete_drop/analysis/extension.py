"""The headwall extension, under whatever earth and water its two sides do not balance."""

from typing import NamedTuple

from xlcalc.calc.ops import SLACK, cos, maximum, minimum, radians, sqrt
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Section, named_keys
from xlcalc.model.loads import NO_FORCE, Force, Soil, by_case
from xlcalc.model.members import ADDED, ON_FOUNDATION, back_of_wall
from xlcalc.model.stability import Criterion, FreeBody
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.earth import active_pressure_ratio, ground_water_pressure
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.inputs import ConcreteShape, ConcreteSite
from xlcalc.structures.parts.handbook_water import DropCase

_HELD = Criterion(
    "Extension held by its fill", "Raise sidewall_height, or lower water_table with a better drain"
)


class _UnequalFill(NamedTuple):
    """The fill is `high` upstream and `rise` lower downstream, ft. Its fluid pressures are pcf."""

    high: Num
    rise: Num
    active: Num
    passive: Num

    def pushed(self, top: Num, depth: Num) -> tuple[Num, Num]:
        """The net shear and moment at a depth, with a pressure of `top` added all the way down."""
        held = maximum(depth - self.rise, 0)
        return (
            top * depth + (self.active * depth**2 - self.passive * held**2) / 2,
            top * depth**2 / 2 + (self.active * depth**3 - self.passive * held**3) / 6,
        )


def _unequal_earth(column: Page, step: _UnequalFill, top: Num) -> tuple[Num, Num]:
    """The greatest shear and moment, in a wall that leans on the lower fill."""
    let, (high, rise, active, passive) = column.let, step
    net = maximum(passive - active, SLACK)
    even = let("z0", minimum((top + passive * rise) / net, high), "ft", "Depth of no net pressure")
    turn = minimum(even + sqrt(maximum(even**2 - passive * rise**2 / net, 0)), high)
    turn = let("z1", turn, "ft", "Depth of no shear, or of the base")
    return (
        let("Ve", step.pushed(top, even)[0], "lb/ft", "Greatest shear from unequal earth"),
        let("Me", step.pushed(top, turn)[1], "ft-lb/ft", "Greatest moment from unequal earth"),
    )


def load_extension(
    page: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    cases: list[DropCase],
) -> list[Section]:
    sheet, height = page.sheet("Extension"), layout.extension_height
    sheet.explain(
        "The headwall extension is jointed to the rest, and has earth on both sides. It leans on "
        "the lower fill, and stands on its footing against the water upstream, less the tailwater."
    )
    let, angle = sheet.part("Fill on its two sides", ADDED).let, site.side_fill_friction_angle
    soil = site.moist_weight, site.submerged_weight, site.friction_angle
    ground = maximum(ground_water_pressure.unchecked(*soil), 0)
    ground = let("wg", ground, "pcf", "Fluid pressure that ground water adds")
    pushing = active_pressure_ratio.unchecked(site.friction_angle)
    pushing = let("Ka", pushing, "", "Active pressure ratio of the fill upstream")
    rise = maximum(layout.headwall_height - shape.sidewall_height - shape.sidewall_slope_end / 2, 0)
    passive = cos(radians(angle)) ** 2 * site.side_fill_weight
    step = _UnequalFill(
        layout.headwall_height,
        let("u", rise, "ft", "Fill upstream above that downstream, beside the sidewall"),
        let("wa", pushing * site.moist_weight, "pcf", "Active fluid pressure upstream"),
        let("wp", passive, "pcf", "Passive fluid pressure of the falling slope downstream"),
    )
    ratio = active_pressure_ratio.unchecked(angle)
    ratio = let("Ks", ratio, "", "Active pressure ratio of the fill downstream")
    fill = let("hm", (shape.sidewall_height + height) / 2, "ft", "Mean height of that fill")
    held = (1 / ratio - ratio) * site.side_fill_submerged_weight * fill**2 / 2
    held = let("Rp", held, "lb/ft", "Passive less active thrust of that fill, submerged")

    wall, footing = [], []
    note = "Each side of the footing takes half of the wall's moment."
    for column, case in by_case(sheet, "Loads", ADDED, cases, note):
        head, pool, over = case.head, case.tailwater, case.head - case.table
        extra = pushing * (case.surcharge + WATER * (case.headwater - over))
        extra += maximum(WATER - ground, 0) * over
        extra = column.let("p0", extra, "psf", "Pressure from what stands on the fill upstream")
        leaning, holding = step, held
        soil = Soil(pushing, site.moist_weight, site.submerged_weight + WATER)
        if shaking := case.shaking(soil, CONCRETE * shape.extension_thickness / 12):
            text = "With the earthquake, as an even pressure"
            extra = column.let("pE", extra + shaking.uniform(step.high, case.table), "psf", text)
            left = case.passive_ratio(1 / ratio) * ratio
            left = column.let("kp", left, "", "Share of the passive pressure that is left")
            leaning = step._replace(passive=left * step.passive)
            holding = held * (left - ratio**2) / (1 - ratio**2)
        shear, moment = _unequal_earth(column, leaning, extra)
        behind = column.let("pg", ground * head, "psf", "Ground water upstream, at the base")
        front = column.let("pt", ground * pool, "psf", "Ground water downstream, at the base")
        shear = column.let("V", shear + (behind * head - front * pool) / 2, "lb/ft", "Whole shear")
        moment += (behind * head**2 - front * pool**2) / 6
        moment = column.let("M", moment, "ft-lb/ft", "Whole moment")
        FreeBody(site.safety, case, NO_FORCE, per="/ft").check_sliding(
            column, _HELD, shear, holding
        )
        wall.append(case.forces(moment, shear, opposing=Force.at(front * pool / 2, pool / 3)))
        footing.append(case.forces(moment / 2, 1.5 * moment / shape.extension_footing_width))
        if diagram := column.diagram("Unbalanced loads on the headwall extension"):
            diagram.wall(height, shape.extension_thickness / 12)
            diagram.pressure("left", (0, behind), (head, 0), name="Ground water")
            diagram.pressure("left", (0, extra), (step.high, extra), name="Surcharge")
            diagram.pressure("right", (0, front), (pool, 0), name="Tailwater")
    stem, back = shape.member("Extension", "extension_thickness"), back_of_wall(height)
    slab, top = (
        shape.member("Extension footing", "apron_thickness"),
        ON_FOUNDATION._replace(top=True),
    )
    return [
        stem.section("Ew", "base, upstream face", back, wall, named_keys("extension")),
        slab.section("Ef", "at the wall", top, footing, named_keys("extension_footing")),
    ]
