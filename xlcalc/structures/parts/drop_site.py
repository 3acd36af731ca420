"""What the three drops report of their site alike: floods, the drain, the bed and elevations."""

from typing import Any, NamedTuple

from xlcalc.calc.ops import SLACK, maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.model.stability import bed_lost
from xlcalc.steps.submergence import headwater_on_weir
from xlcalc.structures.parts.site.drain import GRAVEL, DrainSite, design_drain, report_exit_gradient
from xlcalc.structures.parts.site.elevations import report_elevations
from xlcalc.structures.parts.site.floods import DropWeir, rate_weir

_PLACE = (
    "It runs along the upstream face of the headwall, and behind the sidewalls where their fill "
    "counts as drained. Its outlets pass through those walls into the basin. A band of the sand "
    "rises behind the headwall."
)


class DropLevels(NamedTuple):
    """A drop's heights above the top of its apron, and its depths below that, ft.

    table: the water table at the headwall with no flow.
    """

    sill: Num
    table: Num
    slab: Num
    cutoff: Num
    toewall: Num


class DropPlan(NamedTuple):
    """The width over the sidewalls, and the lengths of the apron and of the whole base, ft.

    side_drains: the condition that the fill behind the sidewalls counts as drained.
    """

    width: Num
    apron: Num
    base: Num
    side_drains: Any


def survey_drop(page: Page, v: Values, weir: DropWeir, levels: DropLevels, plan: DropPlan) -> None:
    rate_weir(page, v, weir)
    crest, lost = weir.drop + levels.sill, bed_lost(v)
    pool = headwater_on_weir.unchecked(weir.discharge, weir.length, weir.tailwater - weir.drop)
    in_flood = weir.drop + pool - weir.tailwater
    head = maximum(in_flood, weir.drop) + lost
    at_headwall = levels.table < crest - SLACK
    site = DrainSite(
        needed=at_headwall | plan.side_drains,
        place=_PLACE,
        across=where(at_headwall, plan.width, 0),
        along=where(plan.side_drains, 2 * plan.apron, 0),
        highest=levels.table,
        lowest=GRAVEL,
        most=levels.sill,
        fill=crest,
        head=head,
    )
    invert = design_drain(page, v, site)
    report_exit_gradient(page, head, plan.base, levels.sill + levels.toewall - lost)
    parts = {
        "headwall_top": ("Top of the headwall extensions", weir.depth),
        "pool": ("Pool in the design flood", pool),
        "sidewall_end": ("Top of the sidewalls at the wingwalls", weir.sidewall - weir.drop),
        "tailwater": ("Tailwater in the design flood", weir.tailwater - weir.drop),
        "sill": ("Top of the sill", -weir.drop),
        "drain": ("Invert of any drain", invert - crest),
        "apron": ("Top of the apron", -crest),
        "apron_underside": ("Underside of the apron", -crest - levels.slab),
        "cutoff_foot": ("Foot of the cutoff wall", -crest - levels.cutoff),
        "toewall_foot": ("Foot of the toewall", -crest - levels.toewall),
    }
    report_elevations(page, v, weir.drop, parts)
