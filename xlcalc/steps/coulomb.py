"""Coulomb's active earth pressure on a vertical plane."""

from typing import Annotated

from xlcalc.calc.ops import cos, maximum, radians, sin, sqrt, term
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import Guard, step
from xlcalc.calc.traced import Num
from xlcalc.steps.earth import Friction


@step(
    "Kc",
    "",
    "NEH-11 ch. 6, wingwall",
    example=(25, 19.45, 25),
    published=0.54,
    guards=[
        Guard(
            lambda fill_angle, friction_angle: fill_angle <= friction_angle,
            "the fill cannot stand steeper than its angle of friction",
        ),
        Guard(
            lambda wall_friction, friction_angle: wall_friction <= friction_angle,
            "the friction on the wall cannot exceed that within the fill",
        ),
    ],
)
def coulomb_pressure_ratio(
    friction_angle: Friction,
    fill_angle: Annotated[Num, Quantity("i", "Slope of the fill's surface", "deg", 0, 60)] = 0,
    wall_friction: Annotated[Num, Quantity("Z", "Angle of friction on the wall", "deg", 0, 60)] = 0,
) -> Num:
    """K in P = K W H² / 2 on a vertical plane; the thrust P is inclined at the wall friction."""
    rising = sin(radians(wall_friction + friction_angle))
    rising *= sin(radians(maximum(friction_angle - fill_angle, 0)))
    root = term("m", sqrt(rising / (cos(radians(wall_friction)) * cos(radians(fill_angle)))))
    return cos(radians(friction_angle)) ** 2 / (cos(radians(wall_friction)) * (1 + root) ** 2)
