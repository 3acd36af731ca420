"""The spillway's longitudinal section, plan and cross section (TR-63 figures 1 and 2)."""

from typing import NamedTuple

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.figure import View
from xlcalc.calc.page import QUIET
from xlcalc.model.drawn import Cut
from xlcalc.model.outlines import Looking, Window
from xlcalc.model.solids import Span
from xlcalc.structures.monolithic_drop.analysis.base import lay_out_base
from xlcalc.structures.monolithic_drop.analysis.geometry import LEVEL_END, MonolithSite, survey
from xlcalc.structures.monolithic_drop.inputs import MonolithShape, extension_of, shape_of
from xlcalc.structures.monolithic_drop.solids import body_solids, extension_solids, sill_centre
from xlcalc.structures.parts import drop_figures as drop
from xlcalc.structures.parts.wingwall import figures as wingwall
from xlcalc.structures.parts.wingwall.solids import Wing

_SYMBOLS = drop.Symbols("H", "S", "TAP", ("TCUT", "HCUT"), ("TTOE", "HTOE"), "TBLS", True)


class BuiltMonolith(NamedTuple):
    """`outside`, `edge`, `tip` and `reach` are the y of the ends of things, ft.

    Those are the sidewall, its footing, the stub and the extension.
    """

    spillway: drop.Spillway
    wing: Wing
    site: MonolithSite
    shape: MonolithShape
    outside: float
    edge: float
    tip: float
    reach: float


def build(calculation: Calculation) -> BuiltMonolith:
    """A finished design, with all its solids in place."""
    site, shape = survey(QUIET, calculation.inputs), shape_of(calculation.dimensions)
    values, base = {**calculation.inputs, **calculation.results}, lay_out_base(QUIET, site, shape)
    half, extension = site.width / 2, extension_of(values)
    wing = Wing.of(values, (site.length, half), shape.sidewall_top / 12, shape.toewall_depth)
    outside, edge, tip = half + wing.sidewall, base.narrow / 2, base.wide / 2
    solids = [*body_solids(site, shape, base), *extension_solids(site, shape, extension)]
    solids += wing.solids(
        [(site.length, edge), (shape.headwall_footing, tip)], [(base.slab, 0.0)] * 2
    )
    spillway = drop.Spillway(
        solids, values, _SYMBOLS, half, site.length, site.crest, site.top, site.sill,
        site.end_height, -base.slab, -base.face, -shape.headwall / 12,
        drop.wall_of(solids, "Cutoff wall"), drop.wall_of(solids, "Toewall"),
        Span.about(sill_centre(site, shape), shape.sill_thickness / 12) if shape.sills else None,
    )  # fmt: skip
    reach = max(half + extension.length, tip)
    return BuiltMonolith(spillway, wing, site, shape, outside, edge, tip, reach)


def section(built: BuiltMonolith) -> View:
    s, _, site, shape, *_ = built
    view, x = drop.section(s), site.length / 2
    fill = [(site.length * n / 24, site.fill_height(site.length * n / 24)) for n in range(25)]
    view.draw("earth", *fill)
    view.note("Fill, behind", fill[15])
    view.measure("THW", (s.back, site.top), (0, site.top), "top", "in")
    view.measure("HWFTG", (s.start, 0), (s.back, site.crest), "top")
    view.measure("HB", (site.length, 0), fill[-1], "right")
    if s.rib:
        view.length("BUTT", (0, site.sill), (shape.buttress, site.sill))
        view.measure("BOTT", (x, s.under), (x, s.under - shape.sill_drop), "here")
    return view


def plan(built: BuiltMonolith) -> View:
    s, wing, _, shape, outside, edge, tip, reach = built
    view, x = drop.plan(s), (shape.headwall_footing + s.end) / 2
    wingwall.measure_plan(view, wing)
    view.measure("HESTUB", (s.back, s.half), (s.start, tip), "left")
    if reach > tip:
        view.measure("E", (s.back, s.half), (s.back / 2, reach), "left")
    view.measure("LCUT", (s.start, -tip), (s.start, tip), "left")
    view.measure("LTOT", (s.start, -tip), (s.end, -s.half), "bottom")
    view.measure("SWFTG", (x, -outside), (x, -edge), "here")
    view.thickness("TSW", (x / 2, -s.half), (x / 2, -outside), "Sidewall")
    return view


def extension(built: BuiltMonolith) -> Cut:
    s, view = built.spillway, View("Headwall extension")
    (_, thickness, footing), middle = extension_of(s.values), s.back / 2
    view.measure(
        "te", (middle - thickness / 24, s.top), (middle + thickness / 24, s.top), "top", "in"
    )
    under, heel, toe = -(thickness + 1) / 12, middle - footing / 2, middle + footing / 2
    view.measure("Be", (heel, under), (toe, under), "bottom")
    view.measure("tx", (toe, under), (toe, 0), "right", "in")
    within = Window(min(heel, s.back) - 0.01, max(toe, 0) + 0.01)
    return Cut(view, Looking.SIDEWAYS, (built.tip + built.reach) / 2, within)


def cross_plane(built: BuiltMonolith) -> float:
    """The x of the cross section."""
    return min(built.site.length - LEVEL_END, built.spillway.toewall.x) - 0.01


def cross_section(built: BuiltMonolith) -> View:
    spillway, wing, site, shape, outside, edge, tip, _ = built
    half, wall, foot = spillway.half, site.end_height, outside - shape.sidewall_base / 12
    x, own = cross_plane(built), wing.without(spillway.solids)
    view = drop.cross_section(
        spillway._replace(solids=own), x, edge, tip, "Next to the transverse sill"
    )
    view.measure("HESTUB", (half, site.top), (tip, site.top), "top")
    view.measure("TSW", (-outside, site.top), (-half, site.top), "top", "in")
    view.measure("TSB", (foot, 0), (outside, 0), "bottom", "in")
    view.measure("SWFTG", (-edge, spillway.under), (-outside, 0), "bottom")
    view.measure("J", (outside, 0), (outside, wall), "right")
    if shape.sidewall_base != shape.sidewall_top:
        view.measure("HBAT", (outside, 0), (half, site.batter_height), "right")
    return view
