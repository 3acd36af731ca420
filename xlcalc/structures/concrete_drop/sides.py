"""The faces of the concrete drop that hold bars."""

from typing import NamedTuple

from xlcalc.calc.traced import Num
from xlcalc.model.bars import Side, both_sides
from xlcalc.model.members import BACKFILLED, IN_TRENCH, ON_FOUNDATION, UNDER_FILL, UNDER_FLOW
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout, free_extension
from xlcalc.structures.concrete_drop.inputs import ConcreteShape
from xlcalc.structures.concrete_drop.solids import wing_joint
from xlcalc.structures.parts.drop_sides import (
    APRON,
    CUTOFF,
    EXTENSION,
    EXTENSION_FOOTING,
    HEADWALL,
    SIDEWALL,
    TOEWALL,
    SillSides,
)
from xlcalc.structures.parts.wingwall.sides import WingSides

_WEARING = 3.5  # in, to the centre of a slab's top bars, as the handbook takes it


class ConcreteSides(NamedTuple):
    """Each pair has its upstream face first. The rest are places, ft.

    half, outside, tip: the y of the sidewall's two faces, and of the extension's end.
    start: the x of the heel's edge. middle: that of the headwall's centre.
    """

    headwall: tuple[Side, Side]
    front: Side
    back: Side
    top: Side
    bottom: Side
    cutoff: tuple[Side, Side]
    sill: SillSides
    extension: tuple[Side, Side]
    footing: tuple[Side, Side]
    wing: WingSides
    half: Num
    outside: Num
    tip: Num
    start: Num
    middle: Num


def sides_of(shape: ConcreteShape, layout: ConcreteLayout) -> ConcreteSides:
    wall, half, slab = shape.headwall_thickness, shape.weir_length / 2, shape.apron_thickness
    side, middle, toe = shape.sidewall_thickness, -wall / 24, shape.toewall_thickness
    upstream, downstream = both_sides(HEADWALL, "x", -wall / 12, BACKFILLED, wall, "z")
    toewall = both_sides(TOEWALL, "x", shape.apron_length, IN_TRENCH, toe, "z")
    cutoff, extension, under = shape.cutoff_thickness, shape.extension_thickness, -layout.slab
    footing = shape.wingwall_footing_thickness
    wing = WingSides.of(
        (layout.reach, half),
        (shape.wingwall_thickness, footing, toe),
        0.0,
        UNDER_FILL._replace(cover=_WEARING),
        span=shape.wingwall_length,
        heights=(shape.sidewall_height, layout.wingwall_end_height),
        heels=(shape.wingwall_root_footing, shape.wingwall_end_footing),
        toe=shape.wingwall_toe,
        level=wing_joint(shape),
        sidewall=side / 12,
        floor=layout.reach,
        foot=-footing / 12 - shape.toewall_depth,
    )
    return ConcreteSides(
        (upstream, downstream._replace(outer="y")),
        *both_sides(SIDEWALL, "y", half, BACKFILLED, side, "z", pair=True),
        Side(APRON[0], "-z", 0.0, UNDER_FLOW._replace(cover=_WEARING), slab, "y"),
        Side(APRON[1], "+z", under, ON_FOUNDATION, slab, "y"),
        both_sides(CUTOFF, "x", middle - cutoff / 24, IN_TRENCH, cutoff, "z"),
        SillSides.of(
            "Transverse sill", "y", shape.sill_height, under - shape.toewall_depth, toewall
        ),
        both_sides(EXTENSION, "x", middle - extension / 24, BACKFILLED, extension, "z", pair=True),
        both_sides(EXTENSION_FOOTING[::-1], "z", under, ON_FOUNDATION, slab, "x", pair=True),
        wing,
        half,
        half + side / 12,
        half + side / 12 + free_extension(shape),
        layout.reach - layout.length,
        middle,
    )
