"""The size of a drain: its filter, the flow that reaches it, and its pipe and outlets."""

from typing import Annotated

from xlcalc.calc.ops import PI, maximum, round_up, sqrt
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Constant, Num
from xlcalc.steps.channel import MANNING
from xlcalc.steps.constants import GRAVITY

FILTER_RULES = "NEH-11 ch. 6; NEH 633 ch. 26, recalled"
OWN_RULE = "xlcalc's own rule"
MARGIN = Constant(10.0, "kd", "", "Capacity of a drain over its estimated flow, NEH 633, recalled")
PIPE_ROUGHNESS = Constant(0.015, "np", "", "Manning's roughness of a drain pipe")
PIPE_SLOPE = Constant(0.01, "Sp", "ft/ft", "Slope of the water in a drain pipe")
OUTLET_HEAD = Constant(0.5, "ho", "ft", "Head on a drain's outlet")

Fine = Annotated[Num, Quantity("d15", "15 % size of the protected soil", "mm", 1e-4, 500)]
Coarse = Annotated[Num, Quantity("d85", "85 % size of the protected soil", "mm", 1e-4, 5000)]
Flow = Annotated[Num, Quantity("Qd", "Flow in the drain", "cfs", 0, 1e5)]


@step("D15", "mm", FILTER_RULES, example=(0.0032,))
def filter_least_size(base_d15: Fine) -> Num:
    """Least 15 % size of a filter that drains a soil: four times the soil's, and 0.1 mm."""
    return maximum(4 * base_d15, 0.1)


@step("D15", "mm", FILTER_RULES, example=(0.06,))
def filter_greatest_size(base_d85: Coarse) -> Num:
    """Greatest 15 % size of a filter that holds back a soil. None need be finer than 0.2 mm."""
    return maximum(4 * base_d85, 0.2)


@step("Qd", "cfs", "Darcy; NEH 633 ch. 26, recalled", example=(0.08, 12, 40))
def drain_flow(
    base_d15: Fine,
    head: Annotated[Num, Quantity("H", "Head that drives water to the drain", "ft", 0, 400)],
    length: Annotated[Num, Quantity("Ld", "Length of the drain", "ft", 0, 2000)],
) -> Num:
    """Flow that a drain is sized for: ten times k H on each foot of it.

    The permeability k is estimated as 992 d15² ft/day, and is taken as 0.3 ft/day at least.
    """
    return MARGIN * maximum(992 * base_d15**2, 0.3) / 86_400 * head * length


@step("Dp", "in", OWN_RULE, example=(0.4,))
def drain_pipe_diameter(flow: Flow) -> Num:
    """Diameter of a pipe that carries a flow half full, in steps of 2 in from 4 in."""
    conveyance = flow * PIPE_ROUGHNESS / (MANNING * sqrt(PIPE_SLOPE))
    return maximum(round_up(12 * (8 * 4 ** (2 / 3) * conveyance / PI) ** (3 / 8), 2), 4)


@step("no", "", OWN_RULE, example=(0.4, 40))
def drain_outlet_count(
    flow: Flow, length: Annotated[Num, Quantity("Ld", "Length of the drain", "ft", 0, 2000)]
) -> Num:
    """Number of 4 in outlets that pass a flow as orifices. They are at most 10 ft apart."""
    each = 0.6 * PI / 36 * sqrt(2 * GRAVITY * OUTLET_HEAD)
    return round_up(maximum(flow / each, length / 10, 2))
