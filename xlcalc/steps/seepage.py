"""Seepage under a structure, by weighted creep."""

from typing import Annotated

from xlcalc.calc.ops import PI, maximum, sqrt, term
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Num

BaseLength = Annotated[Num, Quantity("B", "Horizontal length of contact", "ft", 0, 1000)]


@step("Lw", "ft", "NEH-11 ch. 6, piping", example=(2.5, 2.5, 20.33), published=16.78)
def creep_length(
    cutoff_depth: Annotated[Num, Quantity("tc", "Cutoff depth below the apron", "ft", 0, 100)],
    toewall_depth: Annotated[Num, Quantity("tt", "Toewall depth below the apron", "ft", 0, 100)],
    base_length: BaseLength = 0,
) -> Num:
    """Weighted creep distance: both faces of each wall in full, and a third of the base."""
    return 2 * cutoff_depth + 2 * toewall_depth + base_length / 3


@step("t", "ft", "NEH-11 ex. 7.1", example=(1.75, 5.5), published=2.41)
def cutoff_depth(
    head: Annotated[Num, Quantity("H", "Head that causes seepage", "ft", 0, 100)],
    creep_ratio: Annotated[Num, Quantity("Cw", "Weighted creep ratio", "", 1, 20)],
    base_length: BaseLength = 0,
) -> Num:
    """Depth below the apron of an equal cutoff wall and toewall that gives the creep distance.

    The handbook builds neither wall less than 2.5 ft deep; that minimum is not applied here.
    """
    return maximum(creep_ratio * head - base_length / 3, 0) / 4


@step("GE", "", "Khosla, second-hand", example=(5, 50, 8), published=0.104)
def exit_gradient(
    head: Annotated[Num, Quantity("H", "Head that causes seepage", "ft", 0, 200)],
    floor_length: Annotated[Num, Quantity("b", "Length of the floor", "ft", 0, 1000)],
    cutoff_depth: Annotated[Num, Quantity("d", "Depth of the downstream cutoff", "ft", 0.1, 100)],
) -> Num:
    """Gradient of the seepage where it comes up beside the downstream cutoff.

    It is for deep, uniform sand and a floor with no drain. Values of 1/7 to 1/4 are called safe.
    """
    shape = term("λ", (1 + sqrt(1 + (floor_length / cutoff_depth) ** 2)) / 2)
    return head / (PI * cutoff_depth * sqrt(shape))
