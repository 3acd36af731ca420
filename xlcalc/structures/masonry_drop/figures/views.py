"""The views of a masonry drop spillway."""

from typing import NamedTuple

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.figure import Splay, View
from xlcalc.calc.page import QUIET
from xlcalc.model.outlines import Looking, cut_view
from xlcalc.model.solids import Solid, Span
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout, lay_out
from xlcalc.structures.masonry_drop.inputs import MasonryShape, MasonrySite
from xlcalc.structures.masonry_drop.solids import (
    all_solids,
    corner_wedges,
    sill_centre,
    wingwall_solids,
)
from xlcalc.structures.parts import drop_figures as drop
from xlcalc.structures.parts.handbook_drop import SILL_BATTER


class BuiltMasonryDrop(NamedTuple):
    """`wing` holds one wingwall's solids in its own axes. `tip` is the y of an extension's end."""

    spillway: drop.Spillway
    shape: MasonryShape
    layout: MasonryLayout
    wing: list[Solid]
    tip: float


def build(calculation: Calculation) -> BuiltMasonryDrop:
    """A finished design, with all its solids in place."""
    site, shape = MasonrySite.of(QUIET, calculation.inputs), MasonryShape(**calculation.dimensions)
    layout = lay_out(QUIET, site, shape, calculation.results["critical_depth"])
    solids, half = (
        all_solids(site, shape, layout) + corner_wedges(site, shape, layout),
        site.weir_length / 2,
    )
    spillway = drop.Spillway(
        solids, calculation.results, drop.Symbols(), half, shape.apron_length,
        layout.headwall_height, layout.extension_height, shape.sill_height, shape.sidewall_height,
        -layout.slab, -layout.face, -layout.crest_width,
        drop.wall_of(solids, "Cutoff wall"), drop.wall_of(solids, "Toewall"),
        Span.about(sill_centre(layout), shape.longitudinal_sill_width / 12),
    )  # fmt: skip
    tip = max(half + shape.extension_length, layout.width / 2)
    return BuiltMasonryDrop(spillway, shape, layout, wingwall_solids(site, shape, layout), tip)


def section(built: BuiltMasonryDrop) -> View:
    spillway, shape, layout, *_ = built
    view, start, top = drop.section(spillway), spillway.start, spillway.top
    run, rib = (
        2 * max(layout.fill_height - shape.sidewall_height, 0),
        shape.longitudinal_sill_height / 12,
    )
    view.note("Fill, behind", (min(run, spillway.end) / 2, layout.fill_height - run / 4))
    view.draw("earth", (0, layout.fill_height), (min(run, spillway.end), shape.sidewall_height))
    view.measure("b", (-shape.wall_top_width, top), (0, top), "top")
    view.measure("Ch", (start, spillway.under), (layout.toe, 0), "bottom", name="Headwall")
    x = (layout.toe + shape.apron_length) / 2
    view.thickness("hl", (x, 0), (x, rib), "Sill")
    return view


def plan(built: BuiltMasonryDrop) -> View:
    spillway, shape, layout, _, tip = built
    view, outside, half, top = (
        drop.plan(spillway),
        layout.width / 2,
        spillway.half,
        shape.wall_top_width,
    )
    root, wing, heel = shape.sidewall_base_width, layout.wingwall_length, shape.wingwall_heel
    at = Splay((spillway.end, outside))  # the upright earth faces meet at this corner
    view.measure("E", (-top, half), (-top, half + shape.extension_length), "left")
    view.measure("Ce", (-shape.extension_base_width, tip), (0, tip), "top")
    x = 0.7 * shape.apron_length
    view.measure("Cs", (x, root - outside), (x, -outside), "here", name="Sidewall")
    if wing > 0:
        view.length("Lw", at(wing, -root), at(0, -root), "Wingwall")
        view.measure("bw", at(0, 0), at(0, heel), "here", name="Heel")
        view.measure("Cd", at(wing, 0), at(wing, -shape.wingwall_end_width), "here")
    return view


def cross_plane(built: BuiltMasonryDrop) -> float:
    """The x of the cross section."""
    return built.shape.apron_length - 2 * SILL_BATTER - 0.1


def cross_section(built: BuiltMasonryDrop) -> View:
    spillway, shape, layout, _, tip = built
    outside, half, wall = layout.width / 2, spillway.half, shape.sidewall_height
    inside, foot = outside - shape.wall_top_width, outside - shape.sidewall_base_width
    own = spillway._replace(solids=[solid for solid in spillway.solids if not solid.corner])
    view = drop.cross_section(own, cross_plane(built), outside, tip)
    view.measure("E", (half, spillway.top), (half + shape.extension_length, spillway.top), "top")
    view.measure("J", (outside, 0), (outside, wall), "right")
    view.measure("o", (-half, spillway.crest), (-inside, wall), "top")
    view.length("b", (inside, wall), (outside, wall))
    view.measure("Cs", (foot, 0), (outside, spillway.under), "bottom")
    view.measure("W", (-outside, spillway.under), (outside, spillway.under), "bottom")
    return view


def _gravity_wall(
    view: View,
    built: BuiltMasonryDrop,
    symbols: str,
    height: float,
    base: Span,
    under: float,
) -> None:
    """Measure a wall whose upright face is at 0.

    `symbols` are those of its base, its footing and the wall below.
    """
    (width, slab, depth), top, foot = symbols.split(), built.shape.wall_top_width, view.bounds[1]
    view.measure("b", (-top, height), (0, height), "top")
    view.measure(width, (base.start, foot), (0, under), "bottom")
    view.measure("bw", (0, under), (base.end, under), "bottom")
    view.measure("Height", (0, 0), (0, height), "right")
    view.measure(slab, (base.start, under), (base.start, 0), "left", "in")
    view.measure(depth, (base.start, foot), (base.start, under), "left")


def extension(built: BuiltMasonryDrop) -> View:
    s, base = built.spillway, Span.ending(0, built.shape.extension_base_width)
    own = s._replace(solids=[solid for solid in s.solids if not solid.corner])
    view = own.cut("Headwall extension", y=built.tip - 0.001)
    _gravity_wall(view, built, "Ce t tc", s.top, base, s.under)
    return view


def wingwall(built: BuiltMasonryDrop) -> View:
    """At its root. Its section and its heel shrink in a straight line to its end."""
    s, shape, layout, wing, _ = built
    view = cut_view(wing, Looking.DOWNSTREAM, 0, "Wingwall at its root")
    base = Span(-shape.sidewall_base_width, shape.sidewall_base_width + shape.wingwall_heel)
    if view.outlines:
        _gravity_wall(view, built, "Cs tf tt", s.wall, base, -layout.wingwall_slab)
    return view
