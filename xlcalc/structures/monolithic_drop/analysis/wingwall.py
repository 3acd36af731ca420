"""What TR-63 tells the wingwall of TR-54."""

from collections.abc import Sequence
from dataclasses import replace

from xlcalc.calc.ops import ROOT2
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.model.earthquake import USUAL_FILL_ANGLE
from xlcalc.model.loads import LoadCase
from xlcalc.steps.wingwall import effective_fill_slope
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase, backfilled
from xlcalc.structures.monolithic_drop.analysis.geometry import LOADS, MonolithSite
from xlcalc.structures.monolithic_drop.inputs import MonolithShape
from xlcalc.structures.parts import wingwall


def wingwall_setting(
    page: Page, site: MonolithSite, shape: MonolithShape, loads: Sequence[MonolithCase]
) -> wingwall.Setting:
    """TR-63's two adaptations: an effective slope for the fill, and its own loadings 1 to 7."""
    v = site.inputs
    slope = effective_fill_slope.unchecked(
        v["ZPS"], site.length, site.top, site.end_height, site.end_fill
    )
    part = page.sheet(LOADS).part("Fill behind the wingwall", "TR-63 pp. 59–60")
    slope = part.let("ZPSE", slope, "H:V", "Effective slope along the sidewall", "ZPSE")
    cases = [replace(LoadCase(*load.fields()), head=load.wing) for load in backfilled(loads)]
    junction = wingwall.Junction(
        sidewall_thickness=shape.sidewall_top,
        footing=shape.sidewall_footing,
        slab_thickness=shape.apron,
        length=site.length,
        toewall_depth=shape.toewall_depth,
        toewall_thickness=shape.toewall_thickness,
        half_width=site.width / 2,
        floor=site.width,
    )
    return wingwall.Setting(
        height=site.end_height,
        fill_height=site.end_fill,
        fill_slope=slope,
        soil=site.sidewall_soil,
        friction=v["CFSC"],
        safety=site.safety._replace(flotation=1),
        cases=cases,
        junction=junction,
        passive_ratio=v["KPF"],
        soil_friction=v["CFSS"],
        bearing=v.get("allowable_bearing"),
        sill=site.sill,
        fill_angle=v.get("side_fill_friction_angle", v.get("friction_angle", USUAL_FILL_ANGLE)),
    )


def check_clearance(
    page: Page, site: MonolithSite, shape: MonolithShape, dimensions: Values
) -> None:
    back = ROOT2 * (dimensions["wingwall.BUP"] + dimensions["wingwall.TWW"] / 12)
    overlap = back - shape.sidewall_top / 12 - (site.length - shape.headwall_footing)
    page.warn(
        overlap > 0,
        "The wingwall's footing runs {:ft} into the stub's footing at the headwall, so the fill on "
        "the overlap is counted as weight on both. Lengthen LB, or cast the two footings as one "
        "and check its stability by hand.",
        overlap,
    )
