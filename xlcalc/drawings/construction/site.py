"""The plan and the main sections, with the ground, the riprap, the drain and the elevations."""

import math
from collections.abc import Mapping
from itertools import pairwise

from xlcalc.calc.figure import Outline, Point, View, between
from xlcalc.calc.units import FOOT
from xlcalc.drawings.labels import Units, length_text, spacing_text
from xlcalc.model.drawn import Drawn, Ground
from xlcalc.model.outlines import Looking
from xlcalc.structures.parts.site.drain import CAP, CHIMNEY, FILTER, GRAVEL

Results = Mapping[str, float]


def level_at(profile: list[Point], x: float) -> float:
    """The height of a ground profile at this x."""
    start, stop = next((a, b) for a, b in pairwise(profile) if a[0] <= x < b[0])
    return between(start, stop, (x - start[0]) / (stop[0] - start[0]))[1]


def elevation_text(results: Results, z: float, units: Units) -> str:
    """That of a level above the floor. With no survey, the floor is at zero."""
    level = results.get("elevation.apron", 0.0) + z
    return f"El. {level * FOOT:.3f}" if units == "mm" else f"El. {level + 0.0:.2f}"


def _riprap_words(results: Results, units: Units) -> str:
    thick, stone = (
        length_text(results[f"riprap_{key}"] / 12, units, in_inches=True)
        for key in ("thickness", "d50")
    )
    return f"Riprap {thick} thick, D50 {stone}, for {length_text(results['riprap_length'], units)}"


def _shown_riprap(drawn: Drawn, results: Results, right: float) -> float:
    """The x to which the riprap is drawn. A long one is cut short."""
    end = drawn.ground.basin[1]
    return min(end + results["riprap_length"], max(right, end + 4) + 2)


def draw_drain(view: View, wall: list[Point], results: Results, chimney: bool = True) -> Point:
    """The drain in section, against a wall on its right or else under a floor.

    Returns its centre.
    """
    side, invert, radius = (
        results["drain.gravel_width"],
        results["drain.invert"],
        results["drain.pipe_diameter"] / 24,
    )
    low = invert - GRAVEL
    high = low + side

    def face(z: float) -> float:
        return between(wall[0], wall[1], (z - wall[0][1]) / (wall[1][1] - wall[0][1]))[0]

    if wall:
        x, floor, over = face(low) - side / 2, max(low - FILTER, wall[0][1]), high + FILTER
        left, top = x - side / 2 - FILTER, over + results["drain.chimney"] * chimney
        band = [(face(top), top), (face(top) - CHIMNEY, top), (face(over) - CHIMNEY, over)]
        view.draw("sand", (face(floor), floor), *band, (left, over), (left, floor))
    else:
        x = 0.0
        view.box("sand", -side / 2 - FILTER, low - FILTER, side / 2 + FILTER, high)
    view.box("gravel", x - side / 2, low, x + side / 2, high)
    view.draw("edge", *circle((x, invert + radius), radius))
    return x, invert + radius


def circle(centre: Point, radius: float, sides: int = 16) -> list[Point]:
    turns = (2 * math.pi * n / sides for n in range(sides + 1))
    return [(centre[0] + radius * math.cos(t), centre[1] + radius * math.sin(t)) for t in turns]


def longitudinal_section(drawn: Drawn, results: Results, units: Units) -> View:
    view, ground = drawn.section, drawn.ground
    view.title, (left, _, right, _) = "Section A: along the flow", view.bounds
    view.remark = "The flow is from left to right. The ground is shown as it is when finished."
    if results["drain.across"]:
        behind = View()
        at = draw_drain(behind, list(ground.wall), results)
        view.outlines[:0] = behind.outlines
        view.note(f"Drain, invert {elevation_text(results, results['drain.invert'], units)}", at)
    if ground.wall:
        top = ground.wall[1]
        view.draw("earth", (min(left, top[0] - 4), top[1]), top)
    if not any(pen == "earth" and points[-1][0] > 0 for pen, points in view.outlines):
        view.draw("earth", *(point for point in ground.side[1:-2] if point[0] <= ground.basin[1]))
    end, last = ground.basin[1], _shown_riprap(drawn, results, right)
    under = ground.bed - results["riprap_thickness"] / 12
    view.box("riprap", end, under, last, ground.bed)
    _stones(view, end, last, under, ground.bed)
    view.note(_riprap_words(results, units), (last - 1, under))
    for name, point in drawn.levels.items():
        view.note(f"{name} {elevation_text(results, point[1], units)}", point)
    return view


def _stones(view: View, left: float, right: float, low: float, high: float) -> None:
    size = max((high - low) / 2, (right - left) / 40)
    for n in range(int((right - left) / size) - 1):
        z = low + (high - low) * (0.28 + 0.44 * (n % 2))
        view.draw("riprap", *circle((left + size * (n + 1), z), 0.22 * (high - low), 5)[:-1])


def plan(drawn: Drawn, results: Results, units: Units) -> View:
    view, ground = drawn.plan, drawn.ground
    view.title, (left, bottom, right, top), end, half = (
        "Plan",
        view.bounds,
        ground.basin[1],
        ground.half,
    )
    last = _shown_riprap(drawn, results, right)
    wide = min(half + last - end, max(top, half))
    # It lies between the wingwalls, which cover its edges.
    edge = [(end, half), (end + wide - half, wide), (last, wide)]
    view.outlines.insert(0, Outline("riprap", [*edge, *((x, -y) for x, y in reversed(edge))]))
    view.note(
        f"{_riprap_words(results, units)}, on the bed and banks", ((end + last) / 2, -half / 2)
    )
    _drain_in_plan(view, ground, results, units)
    for joint in drawn.joints:
        view.note(joint.name, joint.at)
    across, along = drawn.planes
    reach = min(half + 0.25 * (top - half) + 1, top)
    for letter, ends in (
        ("A", [(left - 1, across), (last + 1, across)]),
        ("B", [(along, -reach), (along, reach)]),
    ):
        view.draw("centre", *ends)
        for point in ends:
            view.tag(letter, point)
    if (last - left) * 1.3 < top - bottom:
        view = view.turned()
        view.remark = "The flow is from top to bottom."
    else:
        view.remark = "The flow is from left to right."
    return view


def _drain_in_plan(view: View, ground: Ground, results: Results, units: Units) -> None:
    (behind, start, stop), off = ground.behind, results["drain.gravel_width"] / 2
    pipe = spacing_text(results["drain.pipe_diameter"], units)
    if results["drain.across"]:
        x, reach = (ground.wall[0][0] - off, behind) if ground.wall else (0.0, ground.half)
        view.draw("drain", (x, -reach), (x, reach))
        view.note(f"Drain pipe {pipe}", (x, reach / 2))
    if results["drain.along"]:
        for way in (-1, 1):
            view.draw("drain", (start, way * (behind + off)), (stop, way * (behind + off)))
        view.note(f"Drain pipe {pipe}, each side", (0.7 * start + 0.3 * stop, -behind - off))


def cross_section(drawn: Drawn) -> View:
    view, ground, x = drawn.cross_section, drawn.ground, drawn.planes[1]
    way = "upstream" if drawn.cross_looking is Looking.UPSTREAM else "downstream"
    view.title = f"Section B: looking {way}"
    if not any(pen == "earth" for pen, _ in view.outlines):
        level, back = level_at(list(ground.side), x), ground.behind[0]
        for side in (-1, 1):
            view.draw("earth", (side * back, level), (side * (back + 3), level))
        view.note("Fill", (-back - 2, level))
    return view


def drain_detail(drawn: Drawn, results: Results, units: Units) -> View:
    """The drain across the flow. Those behind the sidewalls are alike, with no band of sand."""
    view, side, low = View("Drain"), results["drain.gravel_width"], results["drain.invert"] - GRAVEL
    wall = [(0.0, 0.0), (0.0, 1.0)] if drawn.ground.wall else []
    x, z = draw_drain(
        view,
        wall,
        {**results, "drain.chimney": min(results["drain.chimney"], 1.5)},
        bool(results["drain.across"]),
    )
    left, bottom, right, top = view.bounds
    if wall:
        view.box("concrete", 0, bottom, drawn.wall, top + 0.25)
        view.draw(
            "hidden",
            (x, z - 1 / 6),
            (drawn.wall, z - 1 / 6),
            (drawn.wall, z + 1 / 6),
            (x, z + 1 / 6),
        )
        view.note(
            f"{results['drain.outlets']:g} outlets of {spacing_text(4, units)}, evenly spaced",
            (drawn.wall / 2, z),
        )
    else:
        view.box("concrete", left - 0.5, top, right + 0.5, top + 0.75)
    view.measure("", (x - side / 2, low), (x + side / 2, low), "bottom")
    view.measure("", (left, bottom), (x - side / 2, low), "bottom")
    view.measure("", (left, low), (left, low + side), "left")
    view.note(
        f"Perforated pipe {spacing_text(results['drain.pipe_diameter'], units)}",
        (x, z),
    )
    view.note("Gravel", (x - 0.35 * side, low + 0.85 * side))
    view.note("Filter sand", (left + FILTER / 2, low + side / 2))
    if not wall:
        view.remark = (
            f"{results['drain.outlets']:g} outlets of {spacing_text(4, units)} rise to the "
            "downstream faces of the chute blocks."
        )
    elif results["drain.chimney"] and results["drain.across"]:
        view.remark = (
            f"Behind the headwall a band of the sand {length_text(CHIMNEY, units)} thick rises to "
            f"{length_text(CAP, units)} below the crest."
        )
    return view
