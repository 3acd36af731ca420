"""Contact pressure under a rigid rectangular base."""

from typing import Annotated

from xlcalc.calc.ops import SLACK
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import Guard, step
from xlcalc.calc.traced import Num


@step(
    "p",
    "psf",
    "NEH-11 ch. 6",
    example=(63_039, 2.52, 20.33, 10.28),
    published=527,
    guards=[
        Guard(
            lambda eccentricity, base_length: 6 * abs(eccentricity) <= base_length + SLACK,
            "the resultant is outside the middle third, so part of the base lifts off",
        )
    ],
)
def edge_contact_pressure(
    load: Annotated[Num, Quantity("V", "Net downward load", "lb", 0, 1e10)],
    eccentricity: Annotated[
        Num, Quantity("e", "Offset of the load from the centre toward the edge", "ft", -200, 200)
    ],
    base_length: Annotated[Num, Quantity("d", "Length of the base, along e", "ft", 0.1, 1000)],
    base_width: Annotated[Num, Quantity("b", "Width of the base", "ft", 0.1, 1000)] = 1,
) -> Num:
    """Contact pressure at one edge of a base. For the other edge, change the sign of e."""
    return load / (base_length * base_width) * (1 + 6 * eccentricity / base_length)
