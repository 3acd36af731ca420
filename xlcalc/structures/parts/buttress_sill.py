"""The moment and shear that a buttress passes to the longitudinal sill under it.

NEH-11 and TR-63 both take the sill as fixed at the toe of the buttress. But the buttress stands on
nothing else, so the sill and the apron beside it must hold the moment that turns it downstream.
The buttress and the sill are taken as one beam, from the headwall to the transverse sill.
"""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import SLACK, clamp, maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces
from xlcalc.model.loads import in_columns
from xlcalc.steps.concrete import depth_for_moment

_SOURCE = "Statics; not in the source"
_TO_STEEL = 6.0  # in, from the sill's bottom to the centre of two layers of bars
_LEAST_SHARE = 0.5


class SillBeam(NamedTuple):
    """Lengths are in feet, and the sill's `width` and overall `depth` in inches.

    span: from the headwall to the transverse sill. toe: from the headwall to the buttress's toe.
    arm: from the level of the buttress's forces down to the middle of the apron.
    spacing: between longitudinal sills. concrete: its class by working stress, psi.
    """

    span: Num
    toe: Num
    arm: Num
    width: Num
    depth: Num
    spacing: Num
    concrete: float


class SillLoad(NamedTuple):
    """One load case: the forces at the buttress's base, and the sill's upward load, lb/ft."""

    buttress: Forces
    upward: Num


class HeldButtress(NamedTuple):
    """Each list has an entry for each load case.

    bottom: in the sill at the toe of the buttress. top: in the sill at the transverse sill.
    apron: in a foot of the apron beside the sill, over a `strip` so many feet wide.
    downward: by the case's label, the greatest force of the sill on the transverse sill, lb.
    shared: 1 if the apron takes any of the moment, and otherwise 0.
    """

    bottom: list[Forces]
    top: list[Forces]
    apron: list[Forces]
    downward: dict[str, Num]
    strip: Num
    shared: Num


def hold_buttress(sheet: Page, beam: SillBeam, loads: Sequence[SillLoad]) -> HeldButtress:
    """The sill's far end is taken as simply supported and as half fixed; the worse counts."""
    let = sheet.part("The buttress and its sill as one beam", _SOURCE).let
    beam = beam._replace(
        span=let("ℓb", beam.span, "ft", "Span, from the headwall to the transverse sill"),
        arm=let("zb", beam.arm, "ft", "Base of the buttress, above the middle of the apron"),
    )
    labels = [load.buttress.label for load in loads]
    columns = in_columns(sheet, "The buttress's moment in its sill", _SOURCE, labels)
    columns[0].note(
        "The headwall turns the buttress downstream. That stretches the bottom of the sill at the "
        "buttress's toe, and its top at the transverse sill."
    )
    bent = [_bend(column, beam, load) for column, load in zip(columns, loads, strict=True)]
    part = sheet.part("The apron's share of that moment", _SOURCE)
    part.note(
        "The sill takes all the shear. It takes as much of the moment at the toe as it can with no "
        "compression steel, and half at least. Bars that are added to the apron take the rest; "
        "the apron's own bars are given no part of it."
    )
    greatest = maximum(*(bottom.moment for bottom, *_ in bent), 1)
    greatest = part.let("Mg", greatest, "ft-lb", "Greatest moment at the buttress's toe")
    needed = depth_for_moment.unchecked(greatest, beam.width, beam.concrete)
    share = clamp((maximum(beam.depth - _TO_STEEL, 0) / needed) ** 2, _LEAST_SHARE, 1)
    share = part.let("ks", share, "", "Share that the sill takes")
    rest = part.let("ka", 1 - share, "", "Share that the apron takes", "buttress_apron_share")
    strip = maximum(minimum(beam.span - beam.toe, beam.spacing), 1)
    strip = part.let("ba", strip, "ft", "Width of apron that takes it, centred on the sill")
    return HeldButtress(
        bottom=[_part_of(bottom, share) for bottom, *_ in bent],
        top=[top for _, top, _ in bent],
        apron=[
            _part_of(bottom, rest / strip)._replace(shear=0.0, opposing_shear=0.0)
            for bottom, *_ in bent
        ],
        downward={bottom.label: downward for bottom, _, downward in bent},
        strip=strip,
        shared=where(rest > SLACK, 1, 0),
    )


def _part_of(forces: Forces, share: Num) -> Forces:
    return forces._replace(
        moment=share * forces.moment, opposing_moment=share * forces.opposing_moment
    )


def _bend(column: Page, beam: SillBeam, load: SillLoad) -> tuple[Forces, Forces, Num]:
    """The forces at the toe and at the far end, and the downward force on the transverse sill."""
    let, buttress, span, toe = column.let, load.buttress, beam.span, beam.toe
    clear = span - toe
    turning = buttress.moment + buttress.shear * beam.arm
    turning = let("M0", turning, "ft-lb", "Moment of the buttress, about the middle of the apron")
    upward = let("w", load.upward, "lb/ft", "Upward load on the sill")
    far = maximum(turning / 4 - upward * span**2 / 16, 0)
    far = let("Mf", far, "ft-lb", "Moment at the transverse sill, if half fixed there")
    # A net downward load moves the peak out into the span; the last term bounds it.
    near = turning * clear / span - upward * toe * clear / 2 + maximum(-upward, 0) * clear**2 / 8
    near = let("Mt", near, "ft-lb", "Moment at the buttress's toe, far end simply supported")
    down = (turning + far) / span - upward * span / 2
    down = let("Vf", down, "lb", "Downward force on the transverse sill")
    shear = let("Vt", maximum(down + upward * clear, 0), "lb", "Shear at the buttress's toe")
    if diagram := column.diagram("The buttress's moment on its sill"):
        diagram.beam(span, span / 20, "pin", "pin")
        diagram.pressure("bottom", (0, upward), (span, upward), unit="lb/ft")
        diagram.moment(turning, (0, 0))
    tailwater = buttress.opposing_moment + buttress.opposing_shear * beam.arm
    tailwater = let("R0", tailwater, "ft-lb", "Moment that the tailwater has taken off M0")
    relief = maximum(upward, 0)
    off_near = tailwater * clear / span + relief * toe * clear / 2
    off_far = minimum(tailwater / 4 + relief * span**2 / 16, far)
    bottom = buttress._replace(
        moment=near,
        shear=shear,
        opposing_moment=let("Rt", off_near, "ft-lb", "What opposing loads have taken off Mt"),
        opposing_shear=tailwater / span,
    )
    top = buttress._replace(
        moment=far,
        shear=maximum(down, 0),
        opposing_moment=let("Rf", off_far, "ft-lb", "What opposing loads have taken off Mf"),
        opposing_shear=0.0,
    )
    return bottom, top, down
