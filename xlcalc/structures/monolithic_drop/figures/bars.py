"""The bars in the spillway's main sections."""

from xlcalc.calc.figure import Figure, View
from xlcalc.model.outlines import Looking, Window, cut_view
from xlcalc.structures.monolithic_drop.figures.views import BuiltMonolith
from xlcalc.structures.monolithic_drop.inputs import extension_of
from xlcalc.structures.monolithic_drop.solids import EXTENSIONS

_INSET = 0.25  # ft, from a face to its bars
_REMARK = "Bars are drawn to their members' faces; the schedule gives their laps and legs."


def figures(built: BuiltMonolith) -> list[Figure]:
    others = [_extension(built)] if built.reach > built.tip else []
    return [
        Figure("Bars: longitudinal section", [_along(built)], [_REMARK]),
        Figure("Bars: sidewall and extension", [_across(built), *others], [_REMARK]),
    ]


def _along(built: BuiltMonolith) -> View:
    spillway = built.spillway
    view, bars, back, crest = spillway.cut(), spillway.values, spillway.back, spillway.crest
    under, cutoff, toewall = spillway.under, spillway.cutoff, spillway.toewall
    sill, half, low = spillway.sill, toewall.x / 2, under + _INSET
    x = back + _INSET
    view.bar(bars, "H1", (x, crest / 3), (x, low), (x + 2, low))
    view.mat(bars, (back, crest / 3), (back, crest), "H2")
    view.mat(bars, (back, 0), (back, crest), across="H3", cover=4.25)
    view.mat(bars, (0, crest), (0, 0), "H5", "H4")
    view.mat(bars, (back, 0), (spillway.end, 0), "A1", "A4")
    view.mat(bars, (half, under), (back, under), "A2", "A6")
    view.mat(bars, (spillway.end, under), (half, under), "A3", "A6")
    view.mat(bars, (spillway.start, 0), (back, 0), "F1", "F3")
    view.mat(bars, (back, under), (spillway.start, under), "F2", "F3")
    view.mat(bars, (cutoff.end, 0), (cutoff.end, cutoff.foot), "C1", "C3")
    view.mat(bars, (cutoff.x, cutoff.foot), (cutoff.x, under), "C2", "C3")
    view.mat(bars, (toewall.end, sill), (toewall.end, toewall.foot), "T1", "T3")
    view.mat(bars, (toewall.x, toewall.foot), (toewall.x, sill), "T2", "T3")
    for mark, z in (("R1", sill - _INSET), ("R2", toewall.foot + _INSET)):
        view.bar_ends(bars, mark, (toewall.x + _INSET, z), (toewall.end - _INSET, z))
    return view


def _across(built: BuiltMonolith) -> View:
    """Half of the section at LV, where the sidewall bends most."""
    site, shape, bars = built.site, built.shape, built.spillway.values
    half, outside, under = built.spillway.half, built.outside, built.spillway.under
    height, foot = site.wall_height(site.critical_section), outside - shape.sidewall_base / 12
    cut = half - site.width / (2 * shape.slabs)
    start = max(min(half - max(site.width / shape.slabs, height) * 0.6, cut - 2), 0)
    inside = (foot, 0), (half, site.batter_height), (half, height)
    solids, window = built.wing.without(built.spillway.solids), Window(start, built.edge)
    view = cut_view(solids, Looking.UPSTREAM, site.critical_section, "Half section at LV", window)
    y, low = outside - _INSET, under + _INSET
    view.bar(bars, "S1", (y, height / 3), (y, low), (y - 2, low))
    view.mat(bars, (outside, height), (outside, height / 3), "S2")
    view.mat(bars, (outside, height), (outside, 0), across="S5", cover=4.25)
    view.mat(bars, inside[0], inside[1], "S8", "S7")
    view.mat(bars, inside[1], inside[2], "S8", "S7")
    view.mat(bars, (start, 0), (outside, 0), "A4", "A1")
    view.mat(bars, (outside, under), (cut, under), "A5", "A2")
    view.mat(bars, (cut, under), (start, under), "A6", "A2")
    view.mat(bars, (outside, 0), (built.edge, 0), "F4", "F6")
    view.mat(bars, (built.edge, under), (outside, under), "F5", "F6")
    return view


def _extension(built: BuiltMonolith) -> View:
    s, bars = built.spillway, built.spillway.values
    own = [part for part in s.solids if part.member == EXTENSIONS]
    view = cut_view(own, Looking.SIDEWAYS, (built.tip + built.reach) / 2, "Extension")
    (_, thickness, footing), top, foot = extension_of(bars), s.top, s.cutoff.foot
    back, face, under = (
        s.back / 2 - thickness / 24,
        s.back / 2 + thickness / 24,
        -(thickness + 1) / 12,
    )
    heel, toe = (s.back - footing) / 2, (s.back + footing) / 2
    view.mat(bars, (back, foot), (back, top), "X1", "X4")
    view.mat(bars, (face, top), (face, foot), "X1", "X4")
    view.mat(bars, (heel, 0), (toe, 0), "X2", "X5")
    view.mat(bars, (toe, under), (heel, under), "X3", "X5")
    view.measure("te", (back, top), (face, top), "top", "in")
    view.measure("Be", (heel, under), (toe, foot), "bottom")
    return view
