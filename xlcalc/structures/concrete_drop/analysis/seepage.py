"""The load cases, with the creep, the uplift and the thrust on the upstream face in each."""

from typing import NamedTuple

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.loads import UNFILLED, Loading, Soil, Water, applying, by_case
from xlcalc.steps.constants import WATER
from xlcalc.steps.seepage import creep_length
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.inputs import SOURCE, ConcreteShape, ConcreteSite
from xlcalc.structures.parts import handbook_water
from xlcalc.structures.parts.handbook_cutoffs import check_creep, creep_required
from xlcalc.structures.parts.handbook_water import DropCase, Levels, Thrust
from xlcalc.structures.parts.site.foundation import MOST_CLAYEY_ANGLE, warn_of_low_creep_ratio

LOADINGS = (
    Loading("Before fill", "before_fill", "before_fill", UNFILLED, lambda site: Water(0, 0, 0)),
    handbook_water.NO_FLOW,
    handbook_water.WITH_FLOW,
    *handbook_water.OPTIONAL,
)


class Creep(NamedTuple):
    """`mean` is the mean uplift on the base from a unit of head that is lost along the path."""

    between: Num
    length: Num
    mean: Num


class Push(NamedTuple):
    """One load case. Uplift is a trapezoid from `downstream` to `upstream`, psf.

    `gradient` is the head lost in a foot of creep. `thrust` is taken to the apron's underside.
    """

    case: DropCase
    gradient: Num
    downstream: Num
    upstream: Num
    thrust: Thrust

    @property
    def label(self) -> str:
        return self.case.label


class Seepage(NamedTuple):
    """`cases` are all the load cases, and `pushes` has one for each that is backfilled."""

    fill: Soil
    creep: Creep
    cases: list[DropCase]
    pushes: list[Push]

    @property
    def filled(self) -> list[DropCase]:
        return [push.case for push in self.pushes]


def load_cases(
    sheet: Page, site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout
) -> list[DropCase]:
    """The headwater stands 0.5 ft below the top of the weir, or higher if the flow needs that."""
    weir = site.discharge, shape.weir_length, site.drop, site.submergence
    needed = handbook_water.least_headwater(sheet.part("Headwater", SOURCE), *weir)
    headwater = maximum(shape.weir_depth - 0.5, needed)
    levels = Levels(site.drop, shape.sill_height, site.water_table, headwater, layout.pool)
    return handbook_water.load_cases(
        sheet,
        SOURCE,
        applying(LOADINGS, site.hazards.names),
        site.hazards.added_to(sheet, levels, shape.weir_length, layout.tailwater),
        classes=site.classes,
        surcharge=site.surcharge,
        slab=layout.slab,
        quake=site.safety.quake,
        fill=(site.moist_weight, site.submerged_weight, site.friction_angle),
    )


def find_seepage(
    page: Page, site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout
) -> Seepage:
    sheet = page.sheet("Seepage")
    sheet.explain(
        "Water creeps from the fill upstream, round the cutoff wall and the toewall, to the "
        "channel. The path must be long enough against piping, and its head lifts the base."
    )
    cases, soil = load_cases(sheet, site, shape, layout), (site.moist_weight, site.submerged_weight)
    fill = handbook_water.backfill(sheet.part("Backfill", SOURCE), *soil, site.friction_angle)
    creep, pushes = _creep(sheet.part("Weighted creep", SOURCE), site, shape, layout, cases), []
    title, filled = (
        "Uplift, and thrust on a foot of the headwall",
        [c for c in cases if c.backfilled],
    )
    for column, case in by_case(sheet, title, SOURCE, filled):
        uplift = _uplift(column, layout, creep, case)
        thrust = handbook_water.upstream_thrust(
            column, fill, case, layout.headwall_height, layout.slab
        )
        pushes.append(Push(case, *uplift, thrust))
    return Seepage(fill, creep, cases, pushes)


def _creep(
    part: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    cases: list[DropCase],
) -> Creep:
    below = site.safety.foundation.lost, shape.sill_height + layout.slab
    _, needed = creep_required(part, cases, site.creep_ratio, *below)
    given = creep_length.unchecked(shape.cutoff_depth, shape.toewall_depth, layout.length)
    given = part.let("Cp", given, "ft", "Weighted creep distance", "creep_length")
    check_creep(part, needed, given, shape.cutoff_depth, shape.toewall_depth)
    sandy = (site.foundation_friction_angle > MOST_CLAYEY_ANGLE) | (site.cohesion <= 0)
    warn_of_low_creep_ratio(part, sandy, site.creep_ratio)
    between = shape.apron_length + (shape.headwall_thickness - shape.cutoff_thickness) / 24
    between = part.let("Lc", between, "ft", "Clear length between the toewall and the cutoff")
    # Creep from the outlet, averaged over the base: each wall adds one face under itself, and two
    # under all that lies upstream of it.
    behind_toewall = layout.length - shape.toewall_thickness / 24
    behind_cutoff = shape.heel_length + shape.headwall_thickness / 24
    walls = shape.toewall_depth * behind_toewall + shape.cutoff_depth * behind_cutoff
    mean = (2 * walls / layout.length + layout.length / 6) / given
    mean = part.let("m", mean, "", "Mean share of the head that acts under the base")
    return Creep(between, given, mean)


def _uplift(
    column: Page, layout: ConcreteLayout, creep: Creep, case: DropCase
) -> tuple[Num, Num, Num]:
    let = column.let
    lost = let("Δh", case.inlet - case.outlet, "ft", "Head lost under the base")
    gradient = let("i", lost / creep.length, "", "Head lost in a foot of weighted creep")
    mean = let("um", WATER * (case.outlet + creep.mean * lost), "psf", "Mean uplift")
    taper = WATER * gradient * layout.length / 6
    return (
        gradient,
        let("ud", mean - taper, "psf", "Uplift as a trapezoid, downstream edge"),
        let("uu", mean + taper, "psf", "Uplift as a trapezoid, upstream edge"),
    )
