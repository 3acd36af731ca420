"""Gradation of a drain filter. D15 is the size than which 15 % by weight is finer."""

from typing import Annotated

from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Num

FilterSize = Annotated[Num, Quantity("D15", "15 % size of the filter", "mm", 1e-4, 500)]


@step("Rp", "", "NEH-11 ch. 6", example=(0.22, 0.06), published=3.67)
def filter_piping_ratio(
    filter_d15: FilterSize,
    base_d85: Annotated[Num, Quantity("d85", "85 % size of the protected soil", "mm", 1e-4, 500)],
) -> Num:
    """Ratio that must not exceed 4 if a filter is to hold back the soil behind it."""
    return filter_d15 / base_d85


@step("Rk", "", "NEH-11 ch. 6", example=(0.22, 0.0032), published=68.8)
def filter_permeability_ratio(
    filter_d15: FilterSize,
    base_d15: Annotated[Num, Quantity("d15", "15 % size of the protected soil", "mm", 1e-4, 500)],
) -> Num:
    """Ratio that must be 4 or more if a filter is to drain the soil behind it."""
    return filter_d15 / base_d15
