"""Coulomb's active and passive earth pressures on a vertical plane."""

from typing import Annotated

from xlcalc.calc.ops import cos, maximum, minimum, radians, sin, sqrt, term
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


@step("Kp", "", "Coulomb", example=(30, 26.565), published=1.12)
def passive_pressure_ratio(
    friction_angle: Friction,
    fill_angle: Annotated[Num, Quantity("i", "Fall of the fill from the wall", "deg", 0, 60)] = 0,
) -> Num:
    """Passive ratio on a smooth vertical wall, for a fill that is level or that slopes away.

    A fill that falls more steeply than its angle of friction is taken to slump to that angle.
    """
    angle, fall = radians(friction_angle), term("i′", minimum(fill_angle, friction_angle))
    root = term("m", sqrt(sin(angle) * sin(radians(friction_angle - fall)) / cos(radians(fall))))
    return cos(angle) ** 2 / (1 - root) ** 2


@step("Kpd", "", "EM 1110-2-2100", example=(3, 1.5))
def developed_passive_ratio(
    passive_ratio: Annotated[Num, Quantity("Kp", "Passive ratio of level ground", "", 0.1, 20)],
    safety_factor: Annotated[Num, Quantity("FS", "Safety factor against sliding", "", 1, 10)],
) -> Num:
    """Passive ratio that may be counted against sliding: Rankine's, with tan φ over the factor."""
    friction = term("t", (passive_ratio - 1) / (2 * sqrt(passive_ratio) * safety_factor))
    return minimum((friction + sqrt(1 + friction**2)) ** 2, passive_ratio)
