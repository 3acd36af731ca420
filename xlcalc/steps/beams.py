"""A uniformly loaded beam, continuous over three spans (NEH-11 table 7.1 and ES-56)."""

from typing import Annotated

from xlcalc.calc.ops import minimum, term, where
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import Guard, step
from xlcalc.calc.traced import Num

Position = Annotated[Num, Quantity("x", "Distance from the sidewall, in end spans", "", 0, 4)]
Fixed = Annotated[Num, Quantity("fixed", "1 if fixed at the sidewalls, else 0", choices=(0, 1))]
Centre = Annotated[Num, Quantity("r", "Centre span over end span", "", 0.5, 2)]

_ON_BEAM = Guard(
    lambda position, centre_ratio: position <= 2 + centre_ratio, "the position is beyond the beam"
)


def _support_moments(fixed_ends: Num, centre_ratio: Num) -> tuple[Num, Num]:
    """Hogging moments over the sidewall and over the sill, as shares of w l²."""
    load = (1 + centre_ratio**3) / 4
    restrained = (load - 1 / 8) / (1.5 + 3 * centre_ratio)
    sill = term("mB", where(fixed_ends == 1, restrained, load / (2 + 3 * centre_ratio)))
    return term("mA", where(fixed_ends == 1, 1 / 8 - sill / 2, 0)), sill


@step("C", "", "NEH-11 table 7.1", example=(0.4,), published=0.08, guards=[_ON_BEAM])
def beam_moment_coefficient(
    position: Position, fixed_ends: Fixed = 0, centre_ratio: Centre = 1
) -> Num:
    """C in M = C w l² for three continuous spans; negative over a support. l is the end span."""
    wall, sill = _support_moments(fixed_ends, centre_ratio)
    x = term("u", minimum(position, 2 + centre_ratio - position))
    end_span = x * (1 - x) / 2 - wall * (1 - x) - sill * x
    return where(x <= 1, end_span, (x - 1) * (1 + centre_ratio - x) / 2 - sill)


@step("C1", "", "NEH-11 table 7.1", example=(1,), published=0.6, guards=[_ON_BEAM])
def beam_shear_coefficient(
    position: Position, fixed_ends: Fixed = 0, centre_ratio: Centre = 1
) -> Num:
    """C1 in V = C1 w l for three continuous spans; at a sill, the value in the end span."""
    wall, sill = _support_moments(fixed_ends, centre_ratio)
    at_wall = term("v", sill - wall - 1 / 2)
    far_span = position - 2 - centre_ratio - at_wall
    inner = where(position < 1 + centre_ratio, position - 1 - centre_ratio / 2, far_span)
    return where(position <= 1, at_wall + position, inner)
