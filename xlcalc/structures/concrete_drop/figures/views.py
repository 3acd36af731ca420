"""The spillway's longitudinal section, plan and cross section."""

from typing import NamedTuple

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.figure import Splay, View
from xlcalc.calc.page import QUIET
from xlcalc.model.drawn import Cut
from xlcalc.model.outlines import Looking, Window, outside_view
from xlcalc.model.solids import Span
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout, lay_out
from xlcalc.structures.concrete_drop.inputs import ConcreteShape, site_of
from xlcalc.structures.concrete_drop.solids import (
    added_solids,
    handbook_solids,
    wing_joint,
    wingwall_solids,
)
from xlcalc.structures.parts import drop_figures as drop
from xlcalc.structures.parts.handbook_drop import SILL_BATTER


class BuiltConcreteDrop(NamedTuple):
    """`outside` is the y of the sidewall's earth face, and `tip` that of an extension's end."""

    spillway: drop.Spillway
    shape: ConcreteShape
    layout: ConcreteLayout
    outside: float
    tip: float


def build(calculation: Calculation) -> BuiltConcreteDrop:
    """A finished design, with all its solids in place."""
    site, shape = site_of(calculation.inputs), ConcreteShape(**calculation.dimensions)
    layout, half = lay_out(QUIET, site, shape), shape.weir_length / 2
    solids = [*handbook_solids(shape, layout), *added_solids(shape, layout)]
    rib = Span.about(layout.bay * (shape.buttresses - 1) / 2, shape.buttress_thickness / 12)
    spillway = drop.Spillway(
        solids, calculation.results, drop.Symbols(), half, shape.apron_length,
        layout.headwall_height, layout.extension_height, shape.sill_height, shape.sidewall_height,
        -layout.slab, layout.reach - layout.length, -shape.headwall_thickness / 12,
        drop.wall_of(solids, "Cutoff wall"), drop.wall_of(solids, "Toewall"),
        rib if shape.buttresses else None,
    )  # fmt: skip
    outside = half + shape.sidewall_thickness / 12
    tip = max(half + shape.extension_length, outside)
    return BuiltConcreteDrop(spillway, shape, layout, outside, tip)


def section(built: BuiltConcreteDrop) -> View:
    spillway, shape, *_ = built
    view, top, back = drop.section(spillway), spillway.top, spillway.back
    view.measure("th", (back, top), (0, top), "top", "in", "Headwall")
    view.measure("xt", (0, top), (shape.sidewall_top_length, top), "top")
    view.measure("xs", (0, top), (shape.sidewall_slope_end, shape.sidewall_height), "top")
    view.measure("Lh", (spillway.start, 0), (back, 0), "top", name="Heel")
    if spillway.rib:
        height, x = (
            shape.longitudinal_sill_height / 12,
            (shape.buttress_base + shape.apron_length) / 2,
        )
        view.length("Bb", (0, height), (shape.buttress_base, height), "Buttress")
        view.thickness("hl", (x, 0), (x, height), "Sill")
    return view


def wing_axes(built: BuiltConcreteDrop) -> Splay:
    """Points in plan, from the front of the wingwall at its root."""
    return Splay(Splay((built.spillway.end, built.spillway.half))(wing_joint(built.shape), 0))


def cross_plane(built: BuiltConcreteDrop) -> float:
    """The x of the cross section."""
    return built.shape.apron_length - 2 * SILL_BATTER - 0.1


def plan(built: BuiltConcreteDrop) -> View:
    spillway, shape, _, outside, tip = built
    view, half, end, middle = drop.plan(spillway), spillway.half, spillway.end, spillway.back / 2
    at = wing_axes(built)
    length, wall = shape.wingwall_length, shape.wingwall_thickness / 12
    root, last = wall + shape.wingwall_root_footing, wall + shape.wingwall_end_footing
    footing, extension = shape.extension_footing_width / 2, shape.extension_thickness / 24
    view.measure("E", (spillway.back, half), (middle, half + shape.extension_length), "left")
    view.measure("Be", (middle - footing, tip), (middle + footing, tip), "top")
    view.thickness("te", (middle - extension, -tip), (middle + extension, -tip), "Extension")
    view.thickness("ts", (end / 2, -half), (end / 2, -outside), "Sidewall")
    view.length("Lw", at(length, 0), at(0, 0), "Wingwall")
    view.measure("B0", at(0, wall), at(0, root), "here")
    view.measure("B1", at(length, wall), at(length, last), "here")
    return view


def cross_section(built: BuiltConcreteDrop) -> View:
    spillway, shape, _, outside, tip = built
    half, wall = spillway.half, shape.sidewall_height
    own = spillway._replace(solids=[solid for solid in spillway.solids if not solid.corner])
    view = drop.cross_section(own, cross_plane(built), outside, tip)
    view.measure("E", (half, spillway.top), (half + shape.extension_length, spillway.top), "top")
    view.measure("J", (outside, 0), (outside, wall), "right")
    view.measure("ts", (half, spillway.under), (outside, spillway.under), "bottom", "in")
    return view


def extension(built: BuiltConcreteDrop) -> Cut:
    s, shape, view, middle = (
        built.spillway,
        built.shape,
        View("Headwall extension"),
        built.spillway.back / 2,
    )
    wall, footing = shape.extension_thickness / 24, shape.extension_footing_width / 2
    view.measure("te", (middle - wall, s.top), (middle + wall, s.top), "top", "in")
    view.measure("Be", (middle - footing, s.under), (middle + footing, s.under), "bottom")
    within = Window(middle - footing - 1, middle + footing + 0.01)
    return Cut(view, Looking.SIDEWAYS, (built.outside + built.tip) / 2, within)


def wingwall(built: BuiltConcreteDrop) -> Cut:
    shape, view = built.shape, View("Wingwall, next to its root")
    wall, under = shape.wingwall_thickness / 12, -shape.wingwall_footing_thickness / 12
    height, heel, toe = (
        shape.sidewall_height,
        wall + shape.wingwall_root_footing,
        -shape.wingwall_toe,
    )
    view.measure("J", (0, 0), (0, height), "left")
    view.measure("tt", (0, under - shape.toewall_depth), (0, under), "left")
    view.measure("tg", (0, height), (wall, height), "top", "in")
    view.measure("tf", (heel, under), (heel, 0), "right", "in")
    view.measure("B0", (wall, under), (heel, under), "bottom")
    view.measure("B2", (toe, under), (0, under), "bottom")
    return Cut(view, Looking.DOWNSTREAM, 0.45, Window(toe - 0.01, heel), wing_axes(built).corner)


def wingwall_elevation(built: BuiltConcreteDrop) -> View:
    shape, start = built.shape, wing_joint(built.shape)
    view = outside_view(
        wingwall_solids(shape, built.layout), Looking.SIDEWAYS, "Wingwall: elevation"
    )
    end, foot = start + shape.wingwall_length, view.bounds[1]
    view.measure("Lw", (start, foot), (end, foot), "bottom")
    view.measure("J", (start, 0), (start, shape.sidewall_height), "left")
    view.measure("Je", (end, 0), (end, built.layout.wingwall_end_height), "right")
    view.measure("", (end, foot), (end, 0), "right")
    return view
