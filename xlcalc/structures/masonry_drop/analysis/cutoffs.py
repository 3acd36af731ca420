"""The cutoff wall and the toewall, as cantilevers down from the apron."""

from collections.abc import Sequence

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Section
from xlcalc.model.members import ADDED, IN_TRENCH
from xlcalc.steps.constants import WATER
from xlcalc.steps.earth import active_pressure_ratio
from xlcalc.structures.masonry_drop.analysis.apron import check_depth
from xlcalc.structures.masonry_drop.analysis.stability import Upward
from xlcalc.structures.masonry_drop.inputs import MasonryShape, MasonrySite
from xlcalc.structures.parts.handbook_cutoffs import SoilBeside, cutoff_loads
from xlcalc.structures.parts.site.degradation import retained


def check_cutoffs(
    page: Page, site: MasonrySite, shape: MasonryShape, creep: Num, loads: Sequence[Upward]
) -> list[Section]:
    sheet, grounds = page.sheet("Cutoffs"), []
    sheet.explain(
        "The cutoff wall and the toewall hang from the apron. Each bends under the difference "
        "between the earth and the water on its two faces."
    )
    for case, contact, *_, upstream in loads:
        gradient = maximum(case.inlet - case.outlet, 0) / creep
        grounds.append(SoilBeside(case, gradient, upstream, contact.first, contact.last))
    ratio = active_pressure_ratio.unchecked(site.foundation_friction_angle)
    ratio = sheet.part("Foundation", ADDED).let(
        "Kf", ratio, "", "Active pressure ratio of the foundation"
    )
    depths, face = (shape.cutoff_depth, shape.toewall_depth), ("upstream face", IN_TRENCH)
    cutoff, _, toewall = cutoff_loads(sheet, depths, ratio, site.foundation_weight, grounds)
    below = site.safety.foundation.lost, shape.sill_height + shape.apron_thickness / 12, depths[1]
    soil = ratio, site.foundation_weight + WATER, site.allowable_bearing
    toewall += retained(page, "toewalls", *below, soil)
    sections = [
        shape.member("Cutoff wall", "cutoff_thickness").section("11", *face, cutoff),
        shape.member("Toewall", "toewall_thickness").section("12", *face, toewall),
    ]
    check_depth(sheet, ADDED, site.code, sections)
    return sections
