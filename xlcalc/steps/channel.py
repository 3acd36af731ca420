"""Uniform flow in a trapezoidal channel, by Manning's formula."""

from typing import Annotated

from xlcalc.calc.ops import clamp, maximum, sqrt, term
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import Guard, step
from xlcalc.calc.traced import Constant, Num
from xlcalc.steps.hydraulics import Discharge

MANNING = Constant(1.486, "kn", "", "Factor in Manning's formula, for feet and seconds")
SOURCE = "NEH-11 ch. 6"
_ROUNDS = 12
_UPRIGHT = 1e-6  # the side slope that stands for none, since it divides

FlowDepth = Annotated[Num, Quantity("d", "Depth of flow", "ft", 0.01, 200)]
BottomWidth = Annotated[Num, Quantity("b", "Bottom width of the channel", "ft", 0.1, 1e4)]
SideSlope = Annotated[Num, Quantity("z", "Side slope of the channel", "H:V", 0, 20)]
Gradient = Annotated[Num, Quantity("So", "Slope of the channel", "ft/ft", 1e-7, 0.5)]
Roughness = Annotated[Num, Quantity("n", "Manning's roughness", "", 0.008, 0.2)]


@step("A", "ft²", SOURCE, example=(4.6, 30, 3), published=201.5)
def flow_area(depth: FlowDepth, bottom_width: BottomWidth, side_slope: SideSlope) -> Num:
    """Area of the flow in a trapezoidal channel."""
    return (bottom_width + side_slope * depth) * depth


@step("r", "ft", SOURCE, example=(4.6, 30, 3), published=3.41)
def hydraulic_radius(depth: FlowDepth, bottom_width: BottomWidth, side_slope: SideSlope) -> Num:
    """Area of the flow over its wetted perimeter, in a trapezoidal channel."""
    wetted = bottom_width + 2 * depth * sqrt(side_slope**2 + 1)
    return flow_area.step.body(depth, bottom_width, side_slope) / wetted


@step("v", "fps", SOURCE, example=(3.41, 0.00095, 0.035), published=2.97)
def manning_velocity(
    radius: Annotated[Num, Quantity("r", "Hydraulic radius", "ft", 0.001, 200)],
    gradient: Gradient,
    roughness: Roughness,
) -> Num:
    """Mean velocity of uniform flow."""
    return MANNING / roughness * radius ** (2 / 3) * sqrt(gradient)


@step("dn", "ft", "Manning's formula", example=(610, 30, 3, 0.00095, 0.035), published=4.6)
def normal_depth(
    discharge: Discharge,
    bottom_width: BottomWidth,
    side_slope: SideSlope,
    gradient: Gradient,
    roughness: Roughness,
) -> Num:
    """Depth at which a trapezoidal channel carries a discharge in uniform flow.

    Manning's formula gives the area for a wetted perimeter, and that area gives a better perimeter.
    Twelve such rounds come within 0.01 %, unless the flow is over 20 times as deep as it is wide.
    """
    # Each round names the last one once, so that a cell's formula grows by a round and not twofold.
    sides = term("z′", maximum(side_slope, _UPRIGHT))
    conveyance = term("K", (discharge * roughness / (MANNING * sqrt(gradient))) ** 0.6)
    banks = term("m", sqrt(side_slope**2 + 1) / sides)

    def spread(perimeter: Num) -> Num:
        """How much wider the surface is than the bottom, for the area that a perimeter needs."""
        return sqrt(bottom_width**2 + 4 * sides * conveyance * perimeter**0.4) - bottom_width

    wetted = bottom_width
    for number in range(1, _ROUNDS):
        wetted = term(f"P{number}", bottom_width + banks * spread(wetted))
    return spread(wetted) / (2 * sides)


RatedFlow = Annotated[Num, Quantity("Q", "Discharge", "cfs", 0, 1e7)]


@step("d", "ft", "Manning's formula, for a wide channel", example=(900, 610, 4.6))
def scaled_depth(
    discharge: RatedFlow,
    known_discharge: Annotated[Num, Quantity("Q0", "Known discharge", "cfs", 0.001, 1e7)],
    known_depth: Annotated[Num, Quantity("d0", "Depth at the known discharge", "ft", 0, 200)],
) -> Num:
    """Depth of a channel at one discharge, estimated from its depth at another."""
    return known_depth * (discharge / known_discharge) ** 0.6


@step(
    "d",
    "ft",
    "Straight-line interpolation",
    example=(250, 200, 2.4, 400, 3.5),
    guards=[
        Guard(
            lambda high_discharge, low_discharge: high_discharge > low_discharge,
            "the second discharge must be greater than the first",
        )
    ],
)
def rated_depth(
    discharge: RatedFlow,
    low_discharge: Annotated[Num, Quantity("Q1", "Lower discharge of the rating", "cfs", 0, 1e7)],
    low_depth: Annotated[Num, Quantity("d1", "Depth at the lower discharge", "ft", 0, 200)],
    high_discharge: Annotated[Num, Quantity("Q2", "Higher discharge of the rating", "cfs", 0, 1e7)],
    high_depth: Annotated[Num, Quantity("d2", "Depth at the higher discharge", "ft", 0, 200)],
) -> Num:
    """Depth between two points of a rating. Outside them it is that of the nearer point."""
    share = clamp((discharge - low_discharge) / (high_discharge - low_discharge), 0, 1)
    return low_depth + (high_depth - low_depth) * share
