"""The weir, and the apron and sill that its flow needs."""

from xlcalc.calc.message import Level
from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.members import check_proportion
from xlcalc.steps import hydraulics
from xlcalc.steps.submergence import submerged_weir_capacity, submerged_weir_head
from xlcalc.structures.masonry_drop.inputs import HEIGHT_LIMIT, SOURCE, MasonryShape, MasonrySite
from xlcalc.structures.parts import drop_basin
from xlcalc.structures.parts.drop_basin import least_apron_length, note_submergence
from xlcalc.structures.parts.handbook_drop import (
    check_apron_length,
    check_height_limit,
    check_weir_depth,
)


def longest_apron(least: Num) -> Num:
    """Past this, an apron that is there only for its weight is not worth building."""
    return 2 * least + 4


def check_weir(page: Page, site: MasonrySite, shape: MasonryShape) -> Num:
    """Check the weir, the sill and the apron's length, and return the critical depth."""
    sheet = page.sheet("Weir")
    sheet.explain(
        "The weir passes the design discharge with freeboard. The apron and the sill are "
        "proportioned to hold the falling jet."
    )
    part = sheet.part("Weir, sill and apron", SOURCE)
    drowned = part.let("H2", maximum(site.submergence, 0), "ft", "Tailwater above the crest")
    weir = site.weir_length, site.drop, drowned
    head = submerged_weir_head.unchecked(site.discharge, *weir)
    head = part.let("hr", head, "ft", "Weir depth required", "weir_head_required", "NEH-11 eq. 3.6")
    capacity = submerged_weir_capacity.unchecked(shape.weir_depth, *weir)
    capacity = part.let(
        "Qc", capacity, "cfs", "Capacity of the weir", "weir_capacity", "NEH-11 eq. 3.5"
    )
    depth = hydraulics.critical_depth.unchecked(site.discharge, site.weir_length)
    depth = part.let("dc", depth, "ft", "Critical depth", "critical_depth")
    apron = least_apron_length(
        discharge=site.discharge,
        weir_length=site.weir_length,
        weir_depth=shape.weir_depth,
        drop=site.drop,
        sill=shape.sill_height,
        submergence=site.submergence,
    )
    apron = part.let(
        "LBr", apron, "ft", "Least apron length", "apron_length_minimum", drop_basin.SOURCE
    )
    check_weir_depth(part, head, shape.weir_depth, site.drop, site.proportion_allowance)
    check_apron_length(part, apron, shape.apron_length, site.proportion_allowance)
    check_proportion(part, "Sill height", depth / 2, shape.sill_height, "sill_height")
    check_height_limit(part, site.drop + shape.weir_depth, HEIGHT_LIMIT, "concrete-drop")
    part.warn(
        shape.apron_length > longest_apron(apron),
        "The apron is {:ft} long, where the flow needs {:ft}. If that is for weight against "
        "sliding, a drain (a lower water_table) or a concrete-drop will cost much less.",
        shape.apron_length,
        apron,
        level=Level.COST,
    )
    note_submergence(part, drowned)
    page.headline("Hydraulics", depth, capacity, apron)
    return depth
