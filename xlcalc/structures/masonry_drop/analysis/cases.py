"""The load cases, and the creep under the cutoff wall and the toewall that they ask for."""

from xlcalc.calc.ops import SLACK, maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.loads import applying
from xlcalc.model.members import ADDED
from xlcalc.steps import seepage
from xlcalc.steps.hydraulics import weir_head
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout
from xlcalc.structures.masonry_drop.inputs import SOURCE, MasonryShape, MasonrySite
from xlcalc.structures.parts.handbook_cutoffs import check_creep, creep_required
from xlcalc.structures.parts.handbook_water import (
    NO_FLOW,
    OPTIONAL,
    WITH_FLOW,
    DropCase,
    Levels,
    least_headwater,
    load_cases,
)
from xlcalc.structures.parts.site.foundation import MOST_CLAYEY_ANGLE, warn_of_low_creep_ratio

LOADINGS = (NO_FLOW, WITH_FLOW, *OPTIONAL)


def find_headwater(sheet: Page, site: MasonrySite, shape: MasonryShape) -> Num:
    """The least headwater over the crest, ft, or 0 where the handbook's own level serves.

    The handbook's level is for a weir that is deep enough and flows freely.
    """
    part, weir = sheet.part("Headwater", SOURCE), (site.discharge, site.weir_length, site.drop)
    passing = least_headwater(part, *weir, site.submergence)
    least_depth = weir_head.unchecked(*weir) * (1 - site.proportion_allowance / 100)
    applies = (site.submergence > 0) | (least_depth > shape.weir_depth + SLACK)
    text = "Least headwater, if the weir is submerged or too shallow"
    return part.let("hd", where(applies, passing, 0), "ft", text, source=ADDED)


def cases_at(
    sheet: Page,
    site: MasonrySite,
    shape: MasonryShape,
    layout: MasonryLayout,
    headwater: Num,
    table: Num,
) -> list[DropCase]:
    """The load cases, when with no flow the water stands `table` above the sill.

    The headwater stands 0.5 ft below the top of the weir, or at `headwater` if that is higher.
    """
    headwater = maximum(shape.weir_depth - 0.5, headwater)
    levels = Levels(site.drop, shape.sill_height, table, headwater, layout.tailwater)
    return load_cases(
        sheet,
        SOURCE,
        applying(LOADINGS, site.hazards.names),
        site.hazards.added_to(sheet, levels, site.weir_length, site.tailwater_depth),
        classes=site.classes,
        surcharge=site.surcharge,
        slab=layout.slab,
        quake=site.safety.quake,
        fill=(site.moist_weight, site.submerged_weight, site.friction_angle),
    )


def find_creep(page: Page, site: MasonrySite, shape: MasonryShape, cases: list[DropCase]) -> Num:
    """Check the weighted creep, and return the distance that the two walls give, ft."""
    part = page.sheet("Proportions").part("Cutoff wall and toewall", SOURCE)
    below = site.safety.foundation.lost, shape.sill_height + shape.apron_thickness / 12
    head, needed = creep_required(part, cases, site.creep_ratio, *below)
    depth = seepage.cutoff_depth.unchecked(head, site.creep_ratio)
    part.let("tr", depth, "ft", "Depth required of two equal walls", "cutoff_depth_required")
    given = seepage.creep_length.unchecked(shape.cutoff_depth, shape.toewall_depth)
    given = part.let("Cp", given, "ft", "Creep distance, less the horizontal part", "creep_length")
    check_creep(part, needed, given, shape.cutoff_depth, shape.toewall_depth)
    sandy = site.foundation_friction_angle > MOST_CLAYEY_ANGLE
    warn_of_low_creep_ratio(part, sandy, site.creep_ratio)
    return given
