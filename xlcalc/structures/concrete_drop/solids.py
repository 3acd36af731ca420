"""The concrete drop as solids. x is from the downstream face of the headwall."""

from xlcalc.calc.ops import ROOT2
from xlcalc.calc.traced import Num
from xlcalc.model.solids import Solid, Span, box, tapered
from xlcalc.structures.concrete_drop.analysis.geometry import (
    ConcreteLayout,
    free_extension,
    outer_width,
)
from xlcalc.structures.concrete_drop.inputs import ConcreteShape
from xlcalc.structures.parts.handbook_drop import SILL_BATTER, fillet
from xlcalc.structures.parts.wingwall.solids import corner_solids, joint_distance

TIES = "Wingwall footings, on to the sidewalls"


def _run_across(
    shape: ConcreteShape, layout: ConcreteLayout, base: Span, weir: Span, cutoff: Span
) -> list[Solid]:
    """The members that cross the flow, over the widths of the base, the weir and the cutoff."""
    wall, under = Span.ending(0, shape.headwall_thickness / 12), -layout.slab
    below, toe = (
        Span.about(wall.middle, shape.cutoff_thickness / 12),
        Span(shape.apron_length, shape.toewall_thickness / 12),
    )
    sill = Span.ending(layout.reach, toe.size + SILL_BATTER), toe
    return [
        box(
            "Apron and heel",
            Span.ending(layout.reach, layout.length),
            base,
            Span.ending(0, layout.slab),
        ),
        box("Headwall", wall, weir, Span(0, layout.headwall_height)),
        box("Cutoff wall", below, cutoff, Span.ending(under, shape.cutoff_depth)),
        fillet("Cutoff wall", below.start, -1, cutoff, under),
        fillet("Cutoff wall", below.end, 1, cutoff, under),
        box("Toewall", toe, base, Span.ending(under, shape.toewall_depth)),
        fillet("Toewall", toe.start, -1, base, under),
        tapered("Transverse sill", "z", sill, weir, Span(0, shape.sill_height)),
    ]


def _buttresses(shape: ConcreteShape, layout: ConcreteLayout, pair: bool) -> list[Solid]:
    """One buttress and its sill on the centre line, or a `pair` of them a bay apart."""
    thick = Span.about(layout.bay / 2 if pair else 0, shape.buttress_thickness / 12)
    rib, name = shape.longitudinal_sill_height / 12, "Buttresses and their sills"
    side, rise = (Span(0, shape.buttress_base), Span(0, 0)), Span(rib, layout.headwall_height - rib)
    foot = shape.apron_length - SILL_BATTER  # it runs on to meet the transverse sill's batter
    run = Span(0, foot), Span(0, foot + SILL_BATTER * rib / shape.sill_height)
    return [
        tapered(name, "z", run, thick, Span(0, rib), part="sill", pair=pair),
        tapered(name, "z", side, thick, rise, part="buttress", pair=pair),
    ]


def sidewall_solids(shape: ConcreteShape, layout: ConcreteLayout) -> list[Solid]:
    wall, low = Span(shape.weir_length / 2, shape.sidewall_thickness / 12), shape.sidewall_height
    slope = Span(0, shape.sidewall_slope_end), Span(0, shape.sidewall_top_length)
    rise = Span(low, layout.extension_height - low)
    return [
        box("Sidewalls", Span(0, layout.reach), wall, Span(0, low), part="to height J", pair=True),
        tapered("Sidewalls", "z", slope, wall, rise, part="above J", pair=True),
    ]


def bay_solids(shape: ConcreteShape, layout: ConcreteLayout) -> list[Solid]:
    """The bay that stands for the whole in stability. With no buttress it has the sidewalls."""
    bay = Span.about(0, layout.bay)
    upright = (
        _buttresses(shape, layout, False) if shape.buttresses else sidewall_solids(shape, layout)
    )
    return [*_run_across(shape, layout, bay, bay, bay), *upright]


def wing_joint(shape: ConcreteShape) -> Num:
    """From a sidewall's inside corner to the root of its wingwall, along the wingwall, ft."""
    return joint_distance(shape.sidewall_thickness / 12, shape.wingwall_thickness / 12)


def wingwall_solids(shape: ConcreteShape, layout: ConcreteLayout) -> list[Solid]:
    """One wingwall, with x along it from the sidewall's inside corner, and y back into the fill."""
    run, wall = Span(wing_joint(shape), shape.wingwall_length), shape.wingwall_thickness / 12
    slab, toe = shape.wingwall_footing_thickness / 12, shape.wingwall_toe
    root, end = (
        Span(-toe, toe + wall + heel)
        for heel in (shape.wingwall_root_footing, shape.wingwall_end_footing)
    )
    heights = Span(0, shape.sidewall_height), Span(0, layout.wingwall_end_height)
    toewall = Span(0, shape.toewall_thickness / 12)
    # A fillet is made beside a wall that runs along y, and this wall runs along x.
    corner = fillet("Wingwall toewalls", toewall.size, 1, run, -slab)._replace(axes="xyz")
    return [
        tapered("Wingwalls", "x", run, Span(0, wall), heights),
        tapered("Wingwall footings", "x", run, (root, end), Span.ending(0, slab)),
        box("Wingwall toewalls", run, toewall, Span.ending(-slab, shape.toewall_depth)),
        corner,
    ]


def handbook_solids(shape: ConcreteShape, layout: ConcreteLayout) -> list[Solid]:
    """The members that the handbook's quantities count."""
    width, beyond, side = outer_width(shape), free_extension(shape), shape.sidewall_thickness / 12
    across = (Span.about(0, size) for size in (width, shape.weir_length, width + 2 * beyond))
    wall, run = Span.ending(0, shape.headwall_thickness / 12), Span(width / 2, beyond)
    high, footing = (
        Span(0, layout.extension_height),
        Span.about(wall.middle, shape.extension_footing_width),
    )
    corner = layout.reach, shape.weir_length / 2
    return [
        *_run_across(shape, layout, *across),
        box("Headwall", wall, Span.ending(width / 2, side), high, pair=True),
        *sidewall_solids(shape, layout),
        *(_buttresses(shape, layout, pair=shape.buttresses == 2) if shape.buttresses else ()),
        box(
            "Headwall extensions",
            Span.about(wall.middle, shape.extension_thickness / 12),
            run,
            high,
            pair=True,
        ),
        box("Extension footings", footing, run, Span.ending(0, layout.slab), pair=True),
        *(solid._replace(pair=True, corner=corner) for solid in wingwall_solids(shape, layout)),
    ]


def added_solids(shape: ConcreteShape, layout: ConcreteLayout) -> list[Solid]:
    """The corners, and the footings that run on to the sidewalls to carry the wingwalls' ties."""
    corner, side, joint = (
        (layout.reach, shape.weir_length / 2),
        shape.sidewall_thickness / 12,
        wing_joint(shape),
    )
    back = shape.wingwall_thickness / 12 + shape.wingwall_root_footing
    leg, below = back + joint - side * ROOT2, layout.slab + shape.toewall_depth
    plan = Span.ending(joint, leg), (Span(back, 0), Span.ending(back, leg))
    slab = Span.ending(0, shape.wingwall_footing_thickness / 12)
    return [
        tapered(TIES, "x", *plan, slab, pair=True, corner=corner),
        *corner_solids(corner, side, joint, Span(-below, below + shape.sidewall_height)),
    ]
