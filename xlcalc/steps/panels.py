"""TR-63's approximate moments and shears in headwall and apron panels.

A headwall panel is fixed on three edges and free on top. Its load is a uniform pressure plus a
triangle that is greatest at the base.
"""

from typing import Annotated

from xlcalc.calc.ops import SLACK, clamp, maximum, minimum, term, where
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import Guard, step
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import WATER
from xlcalc.steps.earth import MoistWeight
from xlcalc.steps.heads import CrestHeight, EnergyHead, Head, Tailwater
from xlcalc.steps.wingwall import Ratio, Saturated

Uniform = Annotated[Num, Quantity("PU", "Uniform pressure", "psf", 0, 1e6)]
Triangular = Annotated[Num, Quantity("PT", "Triangular pressure at the base", "psf", 0, 1e6)]
Height = Annotated[Num, Quantity("A", "Height of the panel", "ft", 0.5, 100)]
Width = Annotated[Num, Quantity("B", "Width of the panel", "ft", 0.5, 1000)]
Below = Annotated[Num, Quantity("z", "Depth below the top of the panel", "ft", 0, 100)]
Share = Annotated[Num, Quantity("u", "Depth below the top, as a share of the height", "", 0, 1)]

_ON_PANEL = Guard(lambda depth, height: depth <= height, "the section is below the panel's base")
_FIGURE_51 = (199.8, 1258, 13.28, 16.2)


@step("PS", "psf", "TR-63 fig. 7", example=(9.9, 4.8, 13.28, 0.667))
def headwater_surcharge(
    head: Head, energy_head: EnergyHead, crest_height: CrestHeight, pressure_ratio: Ratio
) -> Num:
    """Uniform pressure on a headwall from the water above its crest.

    The water is a surcharge on the fill until the head reaches the crest; then it acts in full.
    """
    return where(head >= crest_height - SLACK, 1, pressure_ratio) * WATER * energy_head


@step("PT", "psf", "TR-63 fig. 8", example=(9.9, 6.9, 13.28, 0.667, 120, 136))
def headwall_triangular_pressure(
    head: Head,
    tailwater: Tailwater,
    crest_height: CrestHeight,
    pressure_ratio: Ratio,
    moist_weight: MoistWeight,
    saturated_weight: Saturated,
) -> Num:
    """Base pressure of the triangle that stands for the fill and the water on a headwall.

    The tailwater becomes a full-height triangle with the same cantilever moment.
    """
    wet = term("h", clamp(head, 0, crest_height))
    back = term("t", clamp(tailwater, 0, crest_height))
    soil = (saturated_weight - WATER) * wet + moist_weight * (crest_height - wet)
    return pressure_ratio * soil + WATER * (wet - back**3 / crest_height**2)


@step("MV", "ft-lb/ft", "TR-63 p. 19", example=(*_FIGURE_51, 1))
def panel_vertical_moment(
    uniform: Uniform, triangular: Triangular, height: Height, width: Width, share: Share = 1
) -> Num:
    """Vertical moment on the centre line of a headwall panel: CMV times a cantilever's."""
    coefficient = term("CMV", minimum(width / (4 * height), 1))
    return coefficient * (triangular * share / 6 + uniform / 2) * (share * height) ** 2


@step("VV", "lb/ft", "TR-63 p. 20", example=_FIGURE_51)
def panel_vertical_shear(
    uniform: Uniform, triangular: Triangular, height: Height, width: Width
) -> Num:
    """Shear at the middle of the base of a headwall panel."""
    strip = term("X", minimum(width / 2, height))
    return (uniform + triangular * (1 - strip / (2 * height))) * strip


def _along_side(top: Num, lower: Num, share: Num) -> Num:
    """A value that runs straight from the top to two thirds down, then to zero at the base."""
    return where(share <= 2 / 3, top + (lower - top) * 1.5 * share, lower * 3 * (1 - share))


def _shape(height: Num, width: Num) -> Num:
    return term("r", minimum(width / height, 4))


@step("MH", "ft-lb/ft", "TR-63 p. 19", example=(*_FIGURE_51, 0))
def panel_horizontal_moment(
    uniform: Uniform, triangular: Triangular, height: Height, width: Width, share: Share = 0
) -> Num:
    """Horizontal moment at a side of a headwall panel. r is B/A, but not above 4."""
    shape = _shape(height, width)
    lower = term("CMHT2", minimum(1 / (3 * shape), 2 / 3))
    top = term("CMHT1", minimum(shape / 4, lower))
    even = term("CMHU", minimum((47 - 10 * shape) / 35, 1.2))
    load = _along_side(
        top * triangular + even * uniform, lower * triangular + even * uniform, share
    )
    return load * (shape * height) ** 2 / 12


def _held(shape: Num) -> Num:
    """The share of the height over which the shear from the uniform pressure is constant."""
    return term("KHU", minimum(0.4 / shape, 0.999))


@step("VH", "lb/ft", "TR-63 p. 20", example=(*_FIGURE_51, 2 / 3))
def panel_horizontal_shear(
    uniform: Uniform, triangular: Triangular, height: Height, width: Width, share: Share = 0
) -> Num:
    """Horizontal shear at a side of a headwall panel. r is B/A, but not above 4."""
    shape = _shape(height, width)
    even = minimum((1 - share) / (1 - _held(shape)), 1)
    sloping = _along_side(0.2, 1 / (1 + shape), share)
    return (even * uniform + sloping * triangular) * shape * height / 2


def _on_buttress(
    order: int, uniform: Num, triangular: Num, height: Num, width: Num, depth: Num
) -> Num:
    """The shear (order 1) or moment (order 2) from two panels, as a block and ramps of load."""
    shape = _shape(height, width)
    held = _held(shape)
    lower = term("CVHT2", 1 / (1 + shape))

    def ramp(start: Num) -> Num:
        return maximum(depth - start * height, 0) ** (order + 1) / height / (2, 6)[order - 1]

    block = depth**order / order
    sloping = term(
        "t", 0.2 * block + (1.5 * lower - 0.3) * ramp(0) - (4.5 * lower - 0.3) * ramp(2 / 3)
    )
    even = term("e", block - ramp(held) / (1 - held))
    return (triangular * sloping + uniform * even) * shape * height


@step("VB", "lb", "TR-63 fig. 41", example=(*_FIGURE_51, 12), guards=[_ON_PANEL])
def buttress_shear(
    uniform: Uniform, triangular: Triangular, height: Height, width: Width, depth: Below
) -> Num:
    """Shear in a buttress: the side shears of the two panels that it holds, down to a section."""
    return _on_buttress(1, uniform, triangular, height, width, depth)


@step("MB", "ft-lb", "TR-63 fig. 41", example=(*_FIGURE_51, 12), guards=[_ON_PANEL])
def buttress_moment(
    uniform: Uniform, triangular: Triangular, height: Height, width: Width, depth: Below
) -> Num:
    """Moment in a buttress, from the side shears of the two panels that it holds."""
    return _on_buttress(2, uniform, triangular, height, width, depth)


@step("C", "", "TR-63 p. 49", example=(20.6, 16.7))
def two_way_coefficient(
    span: Annotated[Num, Quantity("ℓ", "Span in the direction of bending", "ft", 0.1, 1000)],
    cross_span: Annotated[Num, Quantity("ℓ′", "Span the other way", "ft", 0.1, 1000)],
) -> Num:
    """Share of the one-way moment that an apron panel carries: CSS if short, CLS if long."""
    short = minimum(1.4 - 0.8 * span / cross_span, 1)
    return where(span <= cross_span, short, 0.6 * (cross_span / span) ** 2)


EvenLoad = Annotated[Num, Quantity("PU", "Uniform load", "lb/ft", -1e7, 1e7)]
TaperedLoad = Annotated[Num, Quantity("PT", "Triangular load at the near end", "lb/ft", -1e7, 1e7)]
Span = Annotated[Num, Quantity("ℓ", "Span", "ft", 0.1, 1000)]
Along = Annotated[Num, Quantity("u", "Distance from the near end, as a share of ℓ", "", 0, 1)]
FarEnd = Annotated[Num, Quantity("fixed", "1 if the far end is fixed, 0 if simple", choices=(0, 1))]


@step("M", "ft-lb", "TR-63 p. 49", example=(3937, 2211, 14.6, 0, 0))
def trapezoid_moment(
    uniform: EvenLoad, triangular: TaperedLoad, span: Span, share: Along, far_fixed: FarEnd = 1
) -> Num:
    """Moment in a span that is fixed at its near end. It is positive there, under positive load."""
    even = where(far_fixed == 1, 1 / 12 - share / 2, (1 - 5 * share) / 8) + share**2 / 2
    tapered = where(far_fixed == 1, (1 - 7 * share) / 20, 1 / 15 - 0.4 * share)
    return (even * uniform + (tapered + share**2 / 2 - share**3 / 6) * triangular) * span**2


@step("V", "lb", "TR-63 p. 49", example=(3937, 2211, 14.6, 0, 0))
def trapezoid_shear(
    uniform: EvenLoad, triangular: TaperedLoad, span: Span, share: Along, far_fixed: FarEnd = 1
) -> Num:
    """Shear in a span that is fixed at its near end: that end's reaction, less the load passed."""
    even = where(far_fixed == 1, 0.5, 0.625) - share
    tapered = where(far_fixed == 1, 0.35, 0.4) - share + share**2 / 2
    return (even * uniform + tapered * triangular) * span
