"""The weir and the hydraulic proportions of a drop spillway (NEH-11)."""

from typing import Annotated

from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Constant, Num
from xlcalc.steps.constants import GRAVITY

WEIR = Constant(3.1, "C", "", "Discharge coefficient of the weir, NEH-11 eq. 3.5")

Discharge = Annotated[Num, Quantity("Q", "Discharge", "cfs", 0.001, 1e6)]
WeirLength = Annotated[Num, Quantity("L", "Length of the weir", "ft", 0.01, 1e4)]
WeirDepth = Annotated[Num, Quantity("h", "Depth of the weir", "ft", 0.01, 100)]
Drop = Annotated[Num, Quantity("F", "Drop from the crest to the top of the sill", "ft", 0.01, 100)]


@step("dc", "ft", "NEH-11 ex. 7.1", example=(225, 16), published=1.83)
def critical_depth(discharge: Discharge, length: WeirLength) -> Num:
    """Critical depth of flow over a rectangular weir."""
    return ((discharge / length) ** 2 / GRAVITY) ** (1 / 3)


@step("Q", "cfs", "NEH-11 eq. 3.5", example=(4, 30, 12), published=610)
def weir_capacity(head: WeirDepth, length: WeirLength, drop: Drop) -> Num:
    """Discharge that a weir passes in free flow, with the handbook's allowance for freeboard.

    The 0.01 goes with a drop in feet. Used with metres it overstates the capacity.
    """
    return WEIR * length * head**1.5 / (1.10 + 0.01 * drop)


@step("h", "ft", "NEH-11 eq. 3.6", example=(225, 16, 6), published=3.02)
def weir_head(discharge: Discharge, length: WeirLength, drop: Drop) -> Num:
    """Depth of weir, freeboard included, that passes a discharge in free flow."""
    return (discharge * (1.10 + 0.01 * drop) / (WEIR * length)) ** (2 / 3)


@step("L", "ft", "NEH-11 eq. 3.5", example=(610, 4, 12), published=30)
def weir_length(discharge: Discharge, head: WeirDepth, drop: Drop) -> Num:
    """Length of weir that passes a discharge in free flow, with freeboard."""
    return discharge / weir_capacity.step.body(head, 1, drop)


@step("LB", "ft", "NEH-11 ES-67", example=(3, 6), published=9.96)
def apron_length(head: WeirDepth, drop: Drop) -> Num:
    """Least length of the apron of a straight drop spillway."""
    return drop * (2.28 * head / drop + 0.52)


@step("E", "ft", "NEH-11 ES-67", example=(3,), published=11.0)
def headwall_extension_length(head: WeirDepth) -> Num:
    """Least length of the headwall extension on each side of the weir."""
    return 3 * head + 2
