"""What an earthquake adds to the pressures of earth and water, by pseudo-static methods."""

from typing import Annotated

from xlcalc.calc.ops import atan, cos, maximum, minimum, radians, sin, sqrt, tan, term, where
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import Guard, step
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import WATER
from xlcalc.steps.earth import Friction, MoistWeight, WallHeight

SOURCE = "UFC 3-220-20 4-4.4, second-hand"
_LEAST_MARGIN = 1e-6  # of tan φ over kh, which divides

Coefficient = Annotated[Num, Quantity("kh", "Horizontal seismic coefficient", "", 0, 1)]
_FILL_STANDS = Guard(
    lambda seismic_coefficient, friction_angle: (
        seismic_coefficient <= tan(radians(friction_angle)) + 1e-12
    ),
    "the fill itself slides when kh is more than tan φ, so no wedge is in balance",
)


@step(
    "KAE",
    "",
    f"Mononobe-Okabe; {SOURCE}",
    example=(35, 0.3, 17.5),
    published=0.474,
    guards=[
        _FILL_STANDS,
        Guard(
            lambda wall_friction, friction_angle: wall_friction <= friction_angle,
            "the friction on the wall cannot exceed that within the fill",
        ),
    ],
)
def seismic_pressure_ratio(
    friction_angle: Friction,
    seismic_coefficient: Coefficient,
    wall_friction: Annotated[Num, Quantity("δ", "Angle of friction on the wall", "deg", 0, 40)] = 0,
) -> Num:
    """K in P = K W H² / 2 for a vertical wall that can yield, under level fill in an earthquake.

    It includes the static pressure: with kh = 0 it is Coulomb's active ratio.
    """
    tilt, angle = term("ψ", atan(seismic_coefficient)), radians(friction_angle)
    wall = radians(wall_friction)
    root = term("m", sqrt(sin(angle + wall) * sin(maximum(angle - tilt, 0)) / cos(wall + tilt)))
    return cos(angle - tilt) ** 2 / (cos(tilt) * cos(wall + tilt) * (1 + root) ** 2)


@step("wE", "pcf", f"Trial wedge; {SOURCE}", example=(6, 120, 30, 0.15, 3), guards=[_FILL_STANDS])
def seismic_wedge_pressure(
    height: WallHeight,
    unit_weight: MoistWeight,
    friction_angle: Annotated[Num, Quantity("φ", "Angle of internal friction", "deg", 1, 60)],
    seismic_coefficient: Coefficient,
    rise: Annotated[Num, Quantity("hs", "Rise of the fill above the wall", "ft", 0, 100)],
    slope: Annotated[Num, Quantity("z", "Slope of the rising fill", "H:V", 0.5, 100)] = 2,
) -> Num:
    """Equivalent fluid pressure in an earthquake, where the fill rises and then levels off.

    It is `trial_wedge_pressure` with kh times its weight pushing each wedge toward the wall.
    """
    f = term("f", tan(radians(friction_angle)))
    a = term("a", 1 + seismic_coefficient * f)
    b = term("b", maximum(f - seismic_coefficient, _LEAST_MARGIN))
    top = term("Ht", height + rise)
    corner = term("tc", rise * slope / top)
    # t is the cotangent of the failure plane. The wedge breaks out on the level, or on the slope.
    t1 = term("t1", maximum(sqrt((1 + f**2) * (f + corner * rise / top) / b) - f, corner))
    on_level = term("w1", (top**2 * t1 - rise**2 * slope) / height**2 * (a - b * t1) / (t1 + f))
    t2 = term("t2", minimum(a / (b + sqrt((1 + f**2) * maximum(b - a / slope, 0) / f)), corner))
    on_slope = term("w2", t2 * slope / (slope - t2) * (a - b * t2) / (t2 + f))
    return unit_weight * maximum(on_level, on_slope)


@step("KPE", "", f"Mononobe-Okabe; {SOURCE}", example=(3, 0.2))
def seismic_passive_ratio(
    passive_ratio: Annotated[Num, Quantity("Kp", "Passive ratio with no earthquake", "", 0.1, 20)],
    seismic_coefficient: Annotated[Num, Quantity("kh", "Horizontal seismic coefficient", "", 0, 2)],
) -> Num:
    """Passive ratio on a smooth wall while an earthquake pulls the soil away from it.

    The soil's friction angle is Rankine's for the static ratio. Past tan φ, kh takes no more away.
    """
    angle = term("φ", atan(maximum(passive_ratio - 1, 0) / (2 * sqrt(passive_ratio))))
    tilt = term("ψ", minimum(atan(seismic_coefficient), angle))
    root = term("m", sqrt(sin(angle) * sin(angle - tilt) / cos(tilt)))
    return minimum((cos(angle - tilt) / (cos(tilt) * (1 - root))) ** 2, passive_ratio)


Above = Annotated[Num, Quantity("y", "Depth below the top; negative above it", "ft", -200, 200)]
Depth = Annotated[Num, Quantity("H", "Depth of the fill or the water", "ft", 0, 200)]
Vertical = Annotated[
    Num,
    Quantity("σ", "Total vertical pressure at the foot, plus twice any surcharge", "psf", 0, 1e5),
]
Increment = Annotated[
    Num, Quantity("ΔK", "kh for a restrained wall, (KAE − KA) / 2 for one that yields", "", 0, 5)
]


@step("ΔP", "lb/ft", f"Wood; Seed and Whitman; {SOURCE}", example=(0.2, 1200, 10, 10))
def seismic_earth_thrust(
    increment: Increment, vertical: Vertical, height: Depth, depth: Above
) -> Num:
    """Thrust that an earthquake adds to a fill's, from its top down to a depth.

    The whole is ΔK σ H. Its pressure falls evenly from 1.6 ΔK σ at the top to 0.4 ΔK σ at the foot,
    which puts the resultant 0.6 H above the foot.
    """
    down = term("z", maximum(depth, 0))
    return increment * vertical * down * (1.6 - 0.6 * down / maximum(height, 0.01))


@step("ΔM", "ft-lb/ft", f"Wood; Seed and Whitman; {SOURCE}", example=(0.2, 1200, 10, 10))
def seismic_earth_moment(
    increment: Increment, vertical: Vertical, height: Depth, depth: Above
) -> Num:
    """Moment of `seismic_earth_thrust` about the level at that depth."""
    down = term("z", maximum(depth, 0))
    return increment * vertical * down**2 * (0.8 - 0.2 * down / maximum(height, 0.01))


@step("Pw", "lb/ft", f"Westergaard; {SOURCE}", example=(0.2, 10, 10))
def seismic_water_thrust(seismic_coefficient: Coefficient, height: Depth, depth: Above) -> Num:
    """Thrust that an earthquake adds to or takes from free water's, down to a depth.

    The whole is 7/12 kh γw H². It acts at 0.4 of that depth above its lower end.
    """
    down = where(depth > 0, depth, 0)
    return 7 / 12 * seismic_coefficient * WATER * sqrt(height) * down**1.5
