"""A weir whose tailwater stands above its crest, by Villemonte's rule."""

from typing import Annotated

from xlcalc.calc.ops import SLACK, clamp, maximum, term, where
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Constant, Num
from xlcalc.steps.hydraulics import WEIR, Discharge, Drop, WeirDepth, WeirLength, weir_capacity

SOURCE = "Villemonte, second-hand"
VILLEMONTE = Constant(0.385, "mv", "", "Exponent of Villemonte's rule for a submerged weir")

Submergence = Annotated[
    Num, Quantity("H2", "Tailwater above the crest, negative if below it", "ft", -200, 200)
]


@step("Cs", "", SOURCE, example=(4, 2))
def submergence_factor(
    head: Annotated[Num, Quantity("H1", "Headwater above the crest", "ft", 0.01, 200)],
    submergence: Submergence,
) -> Num:
    """Share of its free discharge that a submerged weir passes.

    It is 1 with the tailwater at or below the crest, and 0 with it level with the headwater.
    The rule is for a sharp crest, so it errs on the safe side at a flush one.
    """
    return (1 - clamp(submergence / maximum(head, SLACK), 0, 1) ** 1.5) ** VILLEMONTE


@step("Q", "cfs", f"NEH-11 eq. 3.5; {SOURCE}", example=(4, 30, 12, 2))
def submerged_weir_capacity(
    head: WeirDepth, length: WeirLength, drop: Drop, submergence: Submergence
) -> Num:
    """Discharge that a weir passes against a tailwater, with the handbook's freeboard.

    The headwater stands where it would in free flow, so none of the freeboard is spent.
    """
    headwater = term("H1", head / (1.10 + 0.01 * drop) ** (2 / 3))
    free = term("Qf", weir_capacity.step.body(head, length, drop))
    factor = term("Cs", submergence_factor.step.body(headwater, submergence))
    return free * where(submergence > 0, factor, 1)


@step("H1", "ft", SOURCE, example=(610, 30, 2))
def headwater_on_weir(discharge: Discharge, length: WeirLength, submergence: Submergence) -> Num:
    """Headwater above the crest at which a weir passes a discharge, free or submerged.

    No freeboard is in it. Villemonte's rule is solved by two steps of Newton's method, to 0.01 %.
    """
    free = term("x", discharge / (WEIR * length))
    drowned = term("r", maximum(submergence, 0) ** 1.5 / free)
    excess = term("u0", 1 / (1 + drowned))
    for number in (1, 2):
        share = excess / (excess + drowned)
        passed = excess / share ** (1 - VILLEMONTE)
        slope = VILLEMONTE + (1 - VILLEMONTE) * share
        excess = term(f"u{number}", excess / passed ** (1 / slope))
    return where(submergence > 0, free * (excess + drowned), free) ** (2 / 3)


@step("h", "ft", f"NEH-11 eq. 3.6; {SOURCE}", example=(610, 30, 12, 2))
def submerged_weir_head(
    discharge: Discharge, length: WeirLength, drop: Drop, submergence: Submergence
) -> Num:
    """Depth of weir, freeboard included, that passes a discharge against a tailwater."""
    headwater = term("H1", headwater_on_weir.step.body(discharge, length, submergence))
    return headwater * (1.10 + 0.01 * drop) ** (2 / 3)


@step("Q", "cfs", f"NEH-11 eq. 3.5; {SOURCE}", example=(4, 30, 2))
def weir_discharge(
    head: Annotated[Num, Quantity("H1", "Headwater above the crest", "ft", 0.01, 200)],
    length: WeirLength,
    submergence: Submergence,
) -> Num:
    """Discharge over a weir under a headwater, free or submerged, with no freeboard."""
    return WEIR * length * head**1.5 * term("Cs", submergence_factor.step.body(head, submergence))
