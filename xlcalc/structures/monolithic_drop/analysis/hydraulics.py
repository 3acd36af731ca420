"""The weir and the basin against the flow. TR-63 leaves these to NEH-11."""

from xlcalc.calc.check import Concern, increase
from xlcalc.calc.ops import SLACK, maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Constant
from xlcalc.model.members import check_proportion
from xlcalc.steps.hydraulics import WEIR, critical_depth
from xlcalc.steps.submergence import headwater_on_weir, submerged_weir_capacity
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.inputs import (
    PART_FLOWS,
    MonolithShape,
    design_flow,
    least_basin_length,
)
from xlcalc.structures.parts import drop_basin
from xlcalc.structures.parts.drop_basin import note_submergence
from xlcalc.structures.parts.drop_site import DropLevels, DropPlan, survey_drop
from xlcalc.structures.parts.site import rate_channel_below_drop, size_riprap
from xlcalc.structures.parts.site.floods import DropWeir

HYDRAULICS = "Hydraulics"
END_SILL = Constant(0.4, "ke", "", "Height of the end sill in critical depths, HEC-14 ch. 11")
_PROPORTIONS = {
    "L": "Length of the crest",
    "H": "Depth of the weir",
    "S": "Height of the transverse sill",
    "LB": "Length of the basin",
    "J": "Height of the sidewall at the wingwall",
}


def check_hydraulics(page: Page, v: Values) -> None:
    sheet = page.sheet(HYDRAULICS)
    sheet.explain(
        "The flow falls over a straight weir into a basin, where the sill and the tailwater hold "
        "the jump. Tailwater above the crest drowns the weir, which then passes less."
    )
    part = sheet.part("Weir and basin", "NEH-11 eq. 3.5, ES-67")
    lines = [part.let(name, v[name], "ft", text, name) for name, text in _PROPORTIONS.items()]
    over = part.let("H2", v["TAIL2"] - v["F"], "ft", "Tailwater above the crest")
    capacity = submerged_weir_capacity.unchecked(v["H"], v["L"], v["F"], over)
    capacity = part.let("Qc", capacity, "cfs", "Capacity of the weir", "weir_capacity")
    page.headline("Proportions", *lines, capacity)
    if "Q" in v:
        part.check("Weir capacity", v["Q"], capacity, "cfs", Concern.CAPACITY, increase("H", "L"))
        head = headwater_on_weir.unchecked(v["Q"], v["L"], over)
        head = part.let("H1", head, "ft", "Head over the crest that passes Q", "headwater")
        part.check("Head at full flow", head, v["DW2"], "ft", Concern.CAPACITY, increase("DW2"))
    else:
        discharge = part.let("Q2", WEIR * v["L"] * v["DW2"] ** 1.5, "cfs", "Free flow at DW2")
        part.warn(
            discharge < 0.9 * capacity,
            "The loads are those of {:cfs}, from DW2, but the weir can pass {:cfs}. Give Q to have "
            "the two checked.",
            discharge,
            capacity,
        )
    note_submergence(part, over)
    _check_proportions(part, v)
    part.warn(
        v["HEAD2"] < v["HEAD1"] - SLACK,
        "The head on the headwall is {:ft} at full flow (HEAD2), less than the {:ft} with no flow "
        "(HEAD1). Check both.",
        v["HEAD2"],
        v["HEAD1"],
    )
    highest = maximum(*(v[f"DWM{m}"] for m in PART_FLOWS))
    part.warn(
        highest > v["DW2"] + SLACK,
        "A part flow has {:ft} of head over the crest, more than the {:ft} of the full flow (DW2). "
        "Check DWM2 to DWM5.",
        highest,
        v["DW2"],
    )


def _check_proportions(part: Page, v: Values) -> None:
    depth = critical_depth.unchecked(design_flow(v), v["L"])
    depth = part.let("dc", depth, "ft", "Critical depth")
    basin = part.let("LBmin", least_basin_length(v), "ft", "Least basin", source=drop_basin.SOURCE)
    wall = minimum(2 * v["H"], v["F"] + v["S"] + v["H"])
    for name, least, size in (
        ("Apron length", basin, "LB"),
        ("Sidewall height", part.let("Jmin", wall, "ft", "Least height of the sidewall"), "J"),
        ("Sill height", part.let("Smin", END_SILL * depth, "ft", "Least sill height"), "S"),
    ):
        check_proportion(part, name, least, v[size], size)


def check_channel(page: Page, v: Values) -> None:
    flow = design_flow(v)
    rate_channel_below_drop(page, v, flow, v["L"], v["F"], v["TAIL2"])
    size_riprap(page, v, flow, v["L"], v["TAIL2"])


def check_site(page: Page, v: Values, shape: MonolithShape, base: Base) -> None:
    """The floods, the drain and the elevations."""
    weir = DropWeir(design_flow(v), v["L"], v["H"], v["F"], v["TAIL2"], v["J"] - v["S"])
    levels = DropLevels(v["S"], v["HEAD1"], base.slab, shape.cutoff_depth, shape.toewall_depth)
    survey_drop(page, v, weir, levels, DropPlan(base.wide, v["LB"], base.length, v["SWLDRN"] == 1))
