"""Stiffness of the sills that carry an apron (TR-63, apron system stiffnesses)."""

from typing import Annotated

from xlcalc.calc.ops import PI, cos, cosh, minimum, term, where
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Num


@step("SR", "", "TR-63, apron system stiffnesses", example=(1, 14.6, 16.2, 17, 2.3))
def sill_stiffness_ratio(
    sills: Annotated[Num, Quantity("n", "Number of longitudinal sills", choices=(0, 1, 2))],
    sill_span: Annotated[Num, Quantity("b", "Span of the sill", "ft", 0.1, 1000)],
    slab_span: Annotated[Num, Quantity("ℓ", "Span of the slab onto the sill", "ft", 0.1, 1000)],
    slab_thickness: Annotated[Num, Quantity("t", "Thickness of the apron", "in", 1, 200)],
    inertia: Annotated[Num, Quantity("I2", "Net moment of inertia of the sill", "ft⁴", 1e-4, 1e6)],
) -> Num:
    """Support that a sill gives the apron at its midspan, as a share of that of a rigid sill.

    With no longitudinal sill it is the transverse sill that is judged, and the slab spans from the
    headwall to it. TR-63 asks for 0.833, 0.900 and 0.977 with no, one and two longitudinal sills.
    A sill so limp that the formula would turn negative (βb above π) gives 0.
    """
    divisor = term("m", where(sills == 0, 16, where(sills == 1, 8, 40)))
    relative = (slab_thickness / 12 / slab_span) ** 3 / (divisor * inertia)
    angle = term("βb", minimum(relative**0.25 * sill_span, PI))
    return 2 * cos(angle / 2) * cosh(angle / 2) / (cos(angle) + cosh(angle))
