"""The key to the bar marks."""

from xlcalc.calc.figure import Figure, Point
from xlcalc.model.outlines import Looking, Window, section_view
from xlcalc.structures.masonry_drop.figures.views import BuiltMasonryDrop
from xlcalc.structures.masonry_drop.solids import SILLS

_INSET = 0.2  # ft, from a face to its bars
_SHOWN = "Headwall", "Apron", "Cutoff wall", "Toewall", *SILLS


def key_figure(built: BuiltMasonryDrop) -> Figure:
    """A section along the flow, with a longitudinal sill beyond."""
    spillway, shape, layout, *_ = built
    bars, cutoff, toewall = spillway.values, spillway.cutoff, spillway.toewall
    rib, under = shape.longitudinal_sill_height / 12, spillway.under
    own = [part for part in spillway.solids if part.member in _SHOWN]
    view = section_view(own, Looking.SIDEWAYS, 0, within=Window(top=shape.sill_height + 1))
    top, bottom, start = -_INSET, under + _INSET, layout.toe - 1
    turn = toewall.end - 1.5 * _INSET

    def down(mark: str, x: float, z: float) -> Point:
        return x, max(z - bars.get(f"bar.{mark}.leg_c", 0), toewall.foot + _INSET)

    view.bar(bars, "A1", (start, top), (turn, top), down("A1", turn, top))
    view.bar(bars, "L1", (start, rib - _INSET), (turn, rib - _INSET), down("L1", turn, rib))
    middle = (layout.toe + toewall.x) / 2
    view.bar(bars, "L3", (middle, rib - _INSET), (middle, bottom))
    first = cutoff.x + 1.5 * _INSET
    view.bar(
        bars, "A2", (first, under - 0.5), (first, bottom), (turn, bottom), down("A2", turn, bottom)
    )
    view.bar_ends(bars, "A3", (start, top - 0.08), (toewall.x, top - 0.08))
    view.bar_ends(bars, "A4", (cutoff.end, bottom + 0.08), (toewall.x, bottom + 0.08))
    walls = (cutoff, 0.0, ("C1", "C1", "C2")), (toewall, shape.sill_height, ("T1", "T2", "T3"))
    for wall, high, (upstream, downstream, level) in walls:
        view.mat(bars, (wall.x, wall.foot), (wall.x, high), upstream, level, cover=2)
        view.mat(bars, (wall.end, high), (wall.end, wall.foot), downstream, level, cover=2)
    for mark, z in (("S1", shape.sill_height - _INSET), ("S2", toewall.foot + _INSET)):
        view.bar_ends(bars, mark, (toewall.x + _INSET, z), (toewall.end - _INSET, z))
    remark = (
        "L1 and L2 are in each longitudinal sill: see the cross section. The footings' bars are on "
        "the outer walls. Covers are not to scale."
    )
    return Figure("Key to the bar marks", [view], [remark])
