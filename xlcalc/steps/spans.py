"""Moments along a loaded span, and what a light layer of bars can carry there."""

from typing import Annotated

from xlcalc.calc.ops import SLACK, clamp, maximum, minimum, sqrt, term, where
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Num
from xlcalc.steps.concrete import STEEL_STRESS, Depth, Width

EndMoment = Annotated[Num, Quantity("M0", "Support moment, hogging positive", "ft-lb", -1e9, 1e9)]
EndShear = Annotated[Num, Quantity("V0", "Shear at the support", "lb", -1e8, 1e8)]
Load = Annotated[Num, Quantity("w", "Uniform load", "lb/ft", -1e6, 1e6)]
Span = Annotated[Num, Quantity("ℓ", "Loaded length", "ft", 0, 1000)]
Share = Annotated[Num, Quantity("z", "Loaded share of the span, from end a", "", 0, 1)]


@step("M", "ft-lb", "Statics", example=(0, 1111, 270, 10.28))
def span_moment(moment: EndMoment, shear: EndShear, load: Load, span: Span) -> Num:
    """Moment where the shear is zero in a uniformly loaded span, or at the end nearer to that.

    Hogging is positive: M = M0 − V0 x + w x² / 2.
    """
    x = term("x", clamp(shear / where(abs(load) > SLACK, load, SLACK), 0, span))
    return moment - shear * x + load * x**2 / 2


@step("x", "ft", "NEH-11 ch. 6, apron", example=(9750, 1422, 69, 10.28, 4668), published=3.94)
def cut_off_distance(
    moment: EndMoment,
    shear: EndShear,
    load: Load,
    span: Span,
    capacity: Annotated[Num, Quantity("Mr", "Moment that the other bars carry", "ft-lb", 0, 1e9)],
) -> Num:
    """Distance from a support to where its hogging moment has fallen to a capacity.

    It is the whole span if the moment never falls so far, and 0 if it starts no higher.
    """
    excess = term("ΔM", maximum(moment - capacity, 0))
    square = term("D", shear**2 - 2 * load * excess)
    # Where the moment just touches the capacity, D is 0 but for rounding error.
    x = 2 * excess / maximum(shear + sqrt(where(square > SLACK * shear**2, square, 0)), SLACK)
    return where(square < 0, span, minimum(x, span))


@step("Ca", "", "NEH-11 ch. 6, longitudinal sill", example=(0.533,), published=0.0613)
def near_fixed_end_coefficient(share: Share) -> Num:
    """C in M = C w ℓ² at end a of a fixed beam that is loaded over a length z ℓ from that end."""
    return share**2 * (6 - 8 * share + 3 * share**2) / 12


@step("Cb", "", "NEH-11 ch. 6, longitudinal sill", example=(0.533,), published=0.0303)
def far_fixed_end_coefficient(share: Share) -> Num:
    """C in M = C w ℓ² at end b of a fixed beam that is loaded over a length z ℓ from end a."""
    return share**3 * (4 - 3 * share) / 12


@step("Mr", "ft-lb", "NEH-11 ch. 6, headwall", example=(0.16, 7.5), published=1900)
def resisting_moment(
    area: Annotated[Num, Quantity("As", "Area of the tension steel", "in²", 0, 100)],
    depth: Depth,
    width: Width = 12,
) -> Num:
    """Moment that a Class B section carries at the allowable stress of its steel or concrete."""
    ratio = term("pn", 10 * area / (width * depth))
    k = term("k", sqrt(2 * ratio + ratio**2) - ratio)
    return minimum(area * STEEL_STRESS, 1200 * k * width * depth / 2) * (1 - k / 3) * depth / 12
