"""The bars in the main sections, at their own spacing and with their own cut-off points."""

from collections.abc import Mapping

from xlcalc.calc.figure import Figure, View
from xlcalc.model.outlines import Looking, Window, cut_view
from xlcalc.structures.concrete_drop.figures.views import BuiltConcreteDrop
from xlcalc.structures.concrete_drop.solids import wing_joint, wingwall_solids

Results = Mapping[str, float]

_IN = 0.25  # ft, from a face to its bars
_SHOWN = 3.0  # ft of apron past the end of the sidewall's bars


def figures(built: BuiltConcreteDrop, found: Results) -> list[Figure]:
    """A mark that lies out of a view's plane is tagged there."""
    remark = "Hooks and laps are in the bar schedule. T2 is at each end of the transverse sill."
    outer = "W1 and W2 serve the wingwall's first third, W3 and W4 its second, W5 and W6 its last."
    ribbed = [Figure("Bars in a buttress", [_buttress(built, found)])] if built.spillway.rib else []
    return [
        Figure("Bars in the longitudinal section", [_along(built, found)], [remark]),
        *ribbed,
        Figure(
            "Bars in the sidewall and the extension",
            [_sidewall(built, found), _extension(built, found)],
            ["S3 lies with S4, next to the headwall."],
        ),
        Figure(
            "Bars in the wingwall, at its root",
            [_wingwall(built, found)],
            [f"{outer} F2 follows F1."],
        ),
    ]


def _lapped(found: Results, mark: str, key: str) -> float:
    """How far a heavy bar runs from its support."""
    return found[f"{key}_cut_off"] + found[f"bar.{mark}.lap"] / 12


def _along(built: BuiltConcreteDrop, found: Results) -> View:
    view, spillway, back = built.spillway.cut(), built.spillway, built.spillway.back
    crest, under, start, end = spillway.crest, spillway.under, spillway.start, spillway.end
    cutoff, toewall, sill = spillway.cutoff, spillway.toewall, built.shape.sill_height
    half = built.shape.apron_length / 2
    view.mat(found, (back, 0), (back, crest), "H2", "H3")
    heavy = min(_lapped(found, "H1", "headwall"), crest - _IN)
    view.bar(found, "H1", (back + 0.15, under - 1), (back + 0.15, heavy))
    view.mat(found, (0, crest), (0, under - 1), "H5", "H4")
    view.mat(found, (start, 0), (half, 0), "A4", "A2")
    view.mat(found, (half - 1, 0), (end, 0), "A6", "A2")
    view.mat(found, (half, under), (start, under), "A3", "A1")
    view.mat(found, (end, under), (half - 1, under), "A5", "A1")
    for wall, top, upright, level in ((cutoff, 0, "C3", "C2"), (toewall, sill, "T4", "T5")):
        view.mat(found, (wall.x, wall.foot), (wall.x, top), upright, level, cover=2)
        view.mat(found, (wall.end, top), (wall.end, wall.foot), upright, level, cover=2)
    for mark, z in (("T1", sill - _IN), ("T3", toewall.foot + _IN)):
        view.bar_ends(found, mark, (toewall.x + _IN, z), (toewall.end - _IN, z))
    view.tag("T2", (toewall.end - _IN, sill - _IN))
    return view


def _buttress(built: BuiltConcreteDrop, found: Results) -> View:
    spillway, shape, rib = built.spillway, built.shape, built.shape.longitudinal_sill_height / 12
    view = spillway.cut(y=spillway.rib.middle if spillway.rib else 0)
    crest, base, end = spillway.crest, shape.buttress_base, spillway.end - _IN
    back, bottom, top = spillway.back + _IN, spillway.under + _IN, rib - _IN
    third = rib + (crest - rib) / 3
    near, far = (found[f"longitudinal_sill_{at}_cut_off"] for at in ("buttress", "sill"))
    middle = (base + end) / 2
    view.bar(found, "B1", (back, crest - _IN), (back, bottom))
    view.bar(found, "B2", (back, third), (0.6 * base, third))
    view.bar(found, "B3", (0.6 * base, third), (0.6 * base, bottom))
    view.bar(found, "L1", (base / 2, bottom), (base + near, bottom))
    view.bar(found, "L2", (spillway.toewall.x - far, bottom), (end, bottom))
    view.bar(found, "L3", (base / 2, top), (end, top))
    view.bar(found, "L4", (middle, top), (middle, bottom))
    view.bar(found, "L5", (0, bottom + _IN), (end, bottom + _IN))
    return view


def _sidewall(built: BuiltConcreteDrop, found: Results) -> View:
    s, shape, back = built.spillway, built.shape, -built.outside
    face, height, under = -s.half, s.wall, s.under
    leg = min(face + _lapped(found, "S1", "apron"), 0)
    shown, own = min(leg + _SHOWN, 0), [part for part in s.solids if not part.corner]
    window = Window(right=shown, bottom=under, top=height)
    view = cut_view(own, Looking.UPSTREAM, 0.75 * shape.apron_length, "Sidewall and apron", window)
    view.mat(found, (back, 0), (back, height), "S2", "S4")
    heavy = min(_lapped(found, "S1", "sidewall_vertical"), height - _IN)
    view.bar(found, "S1", (back + 0.15, heavy), (back + 0.15, under + 0.15), (leg, under + 0.15))
    view.mat(found, (face, height), (face, under), "S6", "S5")
    view.mat(found, (back, 0), (shown, 0), "A2", "A6")
    view.mat(found, (shown, under), (back, under), "A1", "A5")
    view.tag("S3", (back + _IN, 0.9 * height))
    view.note("Fill", (back, 0.7 * height))
    return view


def _extension(built: BuiltConcreteDrop, found: Results) -> View:
    s, shape, middle = built.spillway, built.shape, built.spillway.back / 2
    own = s._replace(solids=[part for part in s.solids if not part.corner])
    view = own.cut("Headwall extension", y=(built.outside + built.tip) / 2)
    back, face = middle - shape.extension_thickness / 24, middle + shape.extension_thickness / 24
    heel, toe = (
        middle - shape.extension_footing_width / 2,
        middle + shape.extension_footing_width / 2,
    )
    for left, right, low, high, mark in (
        (back, face, s.under, s.top, "E"),
        (s.cutoff.x, s.cutoff.end, s.cutoff.foot, 0, "C"),
    ):
        view.mat(found, (left, low), (left, high), f"{mark}1", f"{mark}2", cover=2)
        view.mat(found, (right, high), (right, low), f"{mark}1", f"{mark}2", cover=2)
    view.mat(found, (heel, 0), (toe, 0), "E3", "E4")
    view.mat(found, (toe, s.under), (heel, s.under), "E3", "E4")
    view.measure("te", (back, s.top), (face, s.top), "top", "in")
    view.measure("Be", (heel, s.under), (toe, s.under), "bottom")
    return view


def _wingwall(built: BuiltConcreteDrop, found: Results) -> View:
    shape, own = built.shape, wingwall_solids(built.shape, built.layout)
    view = cut_view(own, Looking.DOWNSTREAM, wing_joint(shape) + 0.001)
    wall, under = shape.wingwall_thickness / 12, -shape.wingwall_footing_thickness / 12
    height, heel, toe = (
        shape.sidewall_height,
        wall + shape.wingwall_root_footing,
        -shape.wingwall_toe,
    )
    foot, toewall = under - shape.toewall_depth, shape.toewall_thickness / 12
    view.mat(found, (wall, height), (wall, 0), "W2", "W7")
    heavy = min(_lapped(found, "W1", "wingwall_wall"), height - _IN)
    view.bar(found, "W1", (wall - 0.15, heavy), (wall - 0.15, under + _IN))
    view.mat(found, (0, under), (0, height), "W9", "W8")
    view.mat(found, (toe, 0), (heel, 0), "F1", "F4")
    view.mat(found, (heel, under), (toe, under), "F3", "F4")
    view.mat(found, (toewall, 0), (toewall, foot), "T6", "T7")
    view.bar_ends(found, "F5", (heel - 1, under / 2), (heel - _IN, under / 2))
    view.tag("W3, W5", (wall - _IN, 0.15 * height))
    view.tag("W4, W6", (wall - _IN, 0.9 * height))
    view.tag("F2", ((wall + heel) / 2, -_IN))
    view.measure("J", (0, 0), (0, height), "left")
    view.measure("tt", (0, foot), (0, under), "left")
    view.measure("tg", (0, height), (wall, height), "top", "in")
    view.measure("tf", (heel, under), (heel, 0), "right", "in")
    view.measure("B0", (wall, under), (heel, under), "bottom")
    view.measure("B2", (toe, under), (0, under), "bottom")
    return view
