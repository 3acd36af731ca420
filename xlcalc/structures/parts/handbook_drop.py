"""The inputs and the criteria that NEH-11's two drop spillways have in common."""

from typing import Any

from xlcalc.calc.check import Concern
from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, round_up
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input
from xlcalc.calc.traced import Constant, Num
from xlcalc.codes import source_factor
from xlcalc.model.members import check_fit, check_proportion
from xlcalc.model.solids import Solid, Span, tapered

CLAY_ANGLE = 12.0  # deg, the friction angle of the firm clay in the example of chapter 6
LEAST_UPLIFT = 1.5  # the handbook's ratio of weight to uplift
FILLET = Constant(0.5, "af", "ft", "Side of the fillet where a wall joins the apron")
SILL_BATTER = Constant(0.25, "bb", "ft", "Extra width at the foot of the transverse sill")
FIXED_LEVER = Constant(0.864, "jb", "", "Lever arm of a deep Class B beam, from NEH-11's a = 1.44")

# fmt: off
DISCHARGE = Input("Q", "Design discharge", "cfs", 1, 20_000, name="discharge", aliases=("Q",))
DROP = Input("F", "Drop from the crest to the top of the sill", "ft", 1, 100, name="drop",
             aliases=("F",))
UPLIFT_FACTOR = Input("FSu", "Least ratio of weight to uplift", "", 1, 5, name="uplift_factor",
                      default=source_factor(LEAST_UPLIFT),
                      default_text="1.5; the code's with usace")
ALLOWANCE = Input("tol", "Shortfall accepted in weir depth and apron length", "%", 0, 5,
                  name="proportion_allowance", default=0)
# fmt: on


def check_weir_depth(part: Page, required: Num, depth: Num, drop: Num, allowance: Num) -> None:
    """`allowance` is the shortfall that the engineer allows, in per cent."""
    remedy = "Increase weir_depth or weir_length"
    least = required * (1 - allowance / 100)
    part.check("Weir depth", least, depth, "ft", Concern.CAPACITY, remedy)
    part.warn(
        (required > depth + SLACK) & (least <= depth + SLACK),
        "The weir is {:ft} deep, which is {:in} less than NEH-11's weir equation requires. It "
        "passes only by proportion_allowance, and so has that much less freeboard.",
        depth,
        round_up(12 * (required - depth), 0.1),
    )
    part.warn(
        depth > 0.75 * drop + SLACK,
        "The weir's depth is {} times the drop, well beyond the handbook's examples (0.33 and "
        "0.5). Consider a longer weir.",
        depth / drop,
        level=Level.NOTE,
    )


def check_apron_length(part: Page, required: Num, length: Num, allowance: Num) -> None:
    least = required * (1 - allowance / 100)
    check_proportion(part, "Apron length", least, length, "apron_length")
    part.warn(
        (required > length + SLACK) & (least <= length + SLACK),
        "The apron is {:ft} long, and its proportions ask for {:ft}. It passes only by "
        "proportion_allowance.",
        length,
        required,
    )


def check_height_limit(part: Page, height: Num, limit: float, instead: str) -> None:
    """`height` is F + h, ft, and `instead` names a structure whose method goes higher."""
    name, remedy = "Height within the method, F + h", f"Lengthen the weir, or use {instead}"
    check_fit(part, name, height, limit, remedy, at_most=True)


def check_sidewall_height(part: Page, least: Num, height: Num, extension: Num) -> None:
    least = part.let("Jr", least, "ft", "Least sidewall height", "sidewall_height_required")
    check_proportion(part, "Sidewall height", least, height, "sidewall_height")
    name, remedy = "Sidewall no higher than the extension", "Lower sidewall_height"
    check_fit(part, name, height, extension, remedy, at_most=True)


def fillet(member: str, face: Num, way: int, run: Span, top: Num, **more: Any) -> Solid:
    """A fillet under a slab, beside a wall's face at this x. It is upstream if `way` is −1."""
    wide = Span(face, FILLET) if way > 0 else Span.ending(face, FILLET)
    return tapered(
        member, "z", (Span(face, 0), wide), run, Span.ending(top, FILLET), part="fillet", **more
    )
