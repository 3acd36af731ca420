"""The details of the joints. They are usual practice, and are not calculated."""

from collections.abc import Iterator

from xlcalc.calc.figure import View
from xlcalc.drawings.construction.site import circle
from xlcalc.drawings.labels import Units, length_text, spacing_text
from xlcalc.model.drawn import Dowels, Drawn

_GAP, _CHAMFER, _WATERSTOP = 0.5 / 12, 0.75 / 12, 0.5  # ft


def _inches(feet: float, units: Units) -> str:
    return length_text(feet, units, in_inches=True)


def joint_details(drawn: Drawn, units: Units, masonry: bool) -> Iterator[View]:
    yield _construction_joint(drawn.wall, units, masonry)
    if drawn.joints:
        yield _articulation_joint(drawn.joints[0].thickness, units)
    if drawn.dowels:
        yield _doweled_joint(drawn.wall, drawn.dowels, units)


def _construction_joint(wall: float, units: Units, masonry: bool) -> View:
    view = View(
        "Construction joint", remark="At the foot of each wall, on top of its slab or footing."
    )
    view.box("concrete", -1, -0.75, wall + 1, 0)
    view.box("masonry" if masonry else "concrete", 0, 0, wall, 1.25)
    view.draw("edge", (0, 0), (wall, 0))
    words = (
        "Roughen and clean, and bed the first course in mortar"
        if masonry
        else "Roughen and clean; the bars pass through"
    )
    view.note(words, (0.15 * wall, 0))
    if not masonry:
        view.draw("drain", (wall / 2, -_WATERSTOP / 2), (wall / 2, _WATERSTOP / 2))
        view.note(f"Waterstop {_inches(_WATERSTOP, units)}", (wall / 2, _WATERSTOP / 3))
    return view


def _two_sides(view: View, thickness: float, units: Units) -> None:
    for way in (-1, 1):
        near, bevel = way * _GAP / 2, way * (_GAP / 2 + _CHAMFER)
        face = [(bevel, thickness), (near, thickness - _CHAMFER), (near, _CHAMFER), (bevel, 0)]
        view.draw("concrete", (way * 1.25, 0), (way * 1.25, thickness), *face)
    view.box("gravel", -_GAP / 2, _CHAMFER, _GAP / 2, thickness - _CHAMFER)
    view.note(f"Joint filler {_inches(_GAP, units)}", (0, thickness - 2 * _CHAMFER))


def _waterstop(view: View, level: float, units: Units) -> None:
    view.draw("drain", (-_WATERSTOP * 0.75, level), (_WATERSTOP * 0.75, level))
    view.draw("edge", *circle((0, level), _GAP))
    view.note(f"Centre-bulb waterstop {_inches(1.5 * _WATERSTOP, units)}", (_WATERSTOP / 2, level))


def _articulation_joint(thickness: float, units: Units) -> View:
    view = View(
        "Articulation joint", remark="Where the plan shows one. No bars cross it in a wall."
    )
    _two_sides(view, thickness, units)
    _waterstop(view, thickness / 2, units)
    view.note("Chamfer", (-_GAP / 2 - _CHAMFER / 2, _CHAMFER / 2))
    return view


def _doweled_joint(thickness: float, dowels: Dowels, units: Units) -> View:
    view, reach = View("Doweled joint"), dowels.lines[0][1][0]
    view.remark = "At the break-in-grade, at mid-depth of the floor and in both sidewalls."
    _two_sides(view, thickness, units)
    view.box(
        "face",
        -reach,
        thickness / 2 - dowels.diameter / 24,
        reach,
        thickness / 2 + dowels.diameter / 24,
    )
    _waterstop(view, thickness / 4, units)
    size = f"{dowels.diameter * 25.4:.0f}" if units == "mm" else f'{dowels.diameter:g}"'
    length, spacing = _inches(2 * reach, units), spacing_text(dowels.spacing, units)
    words = f"{len(dowels.lines)} smooth dowels, {size} by {length}, @ {spacing}"
    view.note(words, (-reach / 2, thickness / 2))
    view.note("Grease this half, and cap its end", (0.8 * reach, thickness / 2))
    return view
