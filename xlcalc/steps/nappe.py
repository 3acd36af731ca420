"""The path of the aerated nappe below a weir (NEH-11 drawing ES-68)."""

from typing import Annotated

from xlcalc.calc.ops import sqrt
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Num


@step("x", "ft", "NEH-11 ES-68", example=(5, 2.67), published=8.0)
def upper_nappe_reach(
    fall: Annotated[Num, Quantity("y", "Distance below the crest", "ft", 0, 100)],
    critical_depth: Annotated[Num, Quantity("dc", "Critical depth", "ft", 0.01, 50)],
) -> Num:
    """Distance from the face of the weir to the upper surface of the nappe.

    The nappe is fully aerated, and the approach channel is level and flush with the crest.
    """
    return critical_depth * (2.12 * sqrt(fall / critical_depth + 0.69) - 0.38)
