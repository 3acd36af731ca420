"""The least dimensions, from which the search grows."""

from xlcalc.calc.ops import round_up
from xlcalc.steps.hydraulics import critical_depth
from xlcalc.steps.submergence import submerged_weir_head
from xlcalc.structures.masonry_drop.inputs import (
    HEIGHT_LIMIT,
    MINIMUM_SIZES,
    MasonryShape,
    MasonrySite,
)
from xlcalc.structures.parts.handbook_cutoffs import LEAST_CUTOFF

FOOT_STEP = 0.25


def first_trial(site: MasonrySite) -> MasonryShape:
    weir = site.discharge, site.weir_length, site.drop, site.submergence
    head = round_up(submerged_weir_head.unchecked(*weir), FOOT_STEP)
    if flood := site.hazards.check:
        pool = flood.headwater(site.weir_length, site.drop, site.tailwater_depth)
        head = max(head, round_up(pool, FOOT_STEP))
    sill = round_up(critical_depth.unchecked(site.discharge, site.weir_length) / 2, FOOT_STEP)
    least = MINIMUM_SIZES
    # A code's covers leave no room for the bars of two faces in 9 in.
    trench = least["cutoff_thickness"] if site.code.keeps_source_limits else 12
    top = least["wall_top_width"]
    return MasonryShape(
        weir_depth=min(max(head, least["weir_depth"]), HEIGHT_LIMIT - site.drop),
        sill_height=max(sill, least["sill_height"]),
        sidewall_height=2,
        apron_length=4,
        extension_length=2,
        sidewall_offset=least["sidewall_offset"],
        wall_top_width=top,
        headwall_base_width=top,
        sidewall_base_width=top,
        extension_base_width=top,
        wingwall_end_width=top,
        apron_thickness=least["apron_thickness"],
        cutoff_depth=LEAST_CUTOFF,
        cutoff_thickness=trench,
        toewall_depth=LEAST_CUTOFF,
        toewall_thickness=trench,
        longitudinal_sill_height=3,
        longitudinal_sill_width=least["longitudinal_sill_width"],
        wingwall_heel=0,
        wingwall_footing_thickness=8,
    )
