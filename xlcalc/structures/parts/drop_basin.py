"""What the flow over a straight drop asks of its basin, in all three drop spillways."""

from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, clamp, maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.steps.hydraulics import apron_length, critical_depth
from xlcalc.steps.nappe import drop_basin_length

SOURCE = "NEH-11 ES-67; HEC-14 ch. 11"


def least_apron_length(
    *, discharge: Num, weir_length: Num, weir_depth: Num, drop: Num, sill: Num, submergence: Num
) -> Num:
    """The least length of the apron, ft. `submergence` is the tailwater less the drop.

    With a low tailwater it is the length from ES-67. A high tailwater carries the nappe farther,
    so with the tailwater at or above the crest it is the length from HEC-14, if that is longer. It
    changes in a straight line as the tailwater rises from one critical depth below the crest.
    """
    free = apron_length.unchecked(weir_depth, drop)
    depth = critical_depth.unchecked(discharge, weir_length)
    share = clamp(1 + submergence / depth, 0, 1)
    if is_zero(share):
        return free
    lifted = drop_basin_length.unchecked(depth, drop + sill, submergence)
    return free + share * maximum(lifted - free, 0)


def note_submergence(page: Page, submergence: Num) -> None:
    page.warn(
        submergence > SLACK,
        "The tailwater is {:ft} above the crest, so the weir is submerged. Its capacity allows for "
        "that by Villemonte's rule, and the apron's length by HEC-14's.",
        submergence,
        level=Level.NOTE,
    )
