"""Sections through the concrete and its bars, cut from their geometry."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import numpy as np

from xlcalc.calc.figure import Note, Outline, Point, View, between
from xlcalc.model.bars.detailing import PlacedMark
from xlcalc.model.bars.paths import Bar
from xlcalc.model.drawn import Cut
from xlcalc.model.outlines import Window, bodies_of, slice_bodies, to_view
from xlcalc.model.solids import Solid

_NEAR = 0.8  # ft. The nearest bar of a row is shown if it is this close to the section.
_FLAT = 0.02  # ft, by which the two ends of a bar that lies in a section may differ in depth
_SHARES = (0.6, 0.35, 0.8, 0.15, 0.92)  # of a bar's length, at which its label may point


class Reinforced(NamedTuple):
    """A structure's members and bars. `rows` holds the bars of each row, and their centre lines.

    Those are an array for each row. A bar with fewer bends than others repeats its last point.
    """

    bodies: dict[Any, Any]
    marks: dict[str, PlacedMark]
    bars: Sequence[Bar]
    rows: Sequence[tuple[list[Bar], Any]]

    @classmethod
    def of(
        cls, solids: Iterable[Solid], marks: Sequence[PlacedMark], bars: Sequence[Bar]
    ) -> "Reinforced":
        rows = []
        for _, group in groupby(bars, lambda bar: (bar.mark, bar.row, bar.mirrored)):
            own = list(group)
            most = max(len(bar.points) for bar in own)
            lines = [[*b.points, *[b.points[-1]] * (most - len(b.points)), *b.main] for b in own]
            rows.append((own, np.array(lines)))
        return cls(bodies_of(solids), {placed.bar.mark: placed for placed in marks}, bars, rows)

    def note(self, mark: str, places: Sequence[Point], before: str = "", after: str = "") -> Note:
        """The label of a mark, which may point at any of these places."""
        laid = self.marks[mark].laid
        text = f"{before}{mark}: #{laid.size:g}"
        if laid.number is not None:
            text = f"{mark}: {laid.number:g} #{laid.size:g}"
        spacing = laid.spacing if laid.number is None else 0
        return Note(text, places[0], False, True, spacing, places[1:], after)


def in_view(matrix: Any, points: Any) -> Any:
    """Points in space as right, up and toward the viewer."""
    return points @ matrix[:, :3].T + matrix[:, 3]


def _clipped(line: Sequence[Point], within: Window) -> list[list[Point]]:
    """The parts of a bent line that are inside a window."""
    parts: list[list[Point]] = []
    for a, b in pairwise(line):
        low, high = 0.0, 1.0
        for limit, axis, way in zip(within, (0, 0, 1, 1), (1, -1, 1, -1), strict=True):
            first, last = (1.0, 1.0) if limit is None else (way * (p[axis] - limit) for p in (a, b))
            if first < 0 or last < 0:
                share = first / (first - last) if first != last else math.inf
                low, high = (max(low, share), high) if first < 0 else (low, min(high, share))
                high = -1.0 if max(first, last) < 0 else high
        if low < high and a != b:
            start, stop = between(a, b, low), between(a, b, high)
            if parts and math.dist(parts[-1][-1], start) < 1e-6:
                parts[-1].append(stop)
            else:
                parts.append([start, stop])
    return parts


def _is_within(point: Point, outlines: Sequence[Outline]) -> bool:
    x, y = point
    return any(
        sum(
            (y0 > y) != (y1 > y) and x < x0 + (x1 - x0) * (y - y0) / (y1 - y0)
            for (x0, y0), (x1, y1) in pairwise([*points, points[0]])
        )
        % 2
        for _, points in outlines
    )


def _in_section(lines: Any, cut: Cut, concrete: Sequence[Outline]) -> list[list[Point]]:
    """Of one row: the bars that lie along the section, and dots for those that cross it."""
    depths, shown = lines[:, -2:, 2], []
    away = np.where(np.abs(depths[:, 0] - depths[:, 1]) < _FLAT, np.abs(depths[:, 0]), np.inf)
    lying = away < min(away.min() + _FLAT, _NEAR)
    for line in lines[lying, :-2, :2].tolist():
        for part in _clipped([*map(tuple, line)], cut.within):
            if all(
                _is_within(between(*leg, s), concrete)
                for leg in pairwise(part)
                for s in (0.01, 0.99)
            ):
                shown.append(part)
    starts, ends = lines[~lying, :-3].reshape(-1, 3), lines[~lying, 1:-2].reshape(-1, 3)
    crossing = (starts[:, 2] < 0) != (ends[:, 2] < 0)
    starts, ends = starts[crossing], ends[crossing]
    dots = starts + (ends - starts) * (starts[:, 2] / (starts[:, 2] - ends[:, 2]))[:, None]
    for x, y, _ in dots.tolist():
        if _clipped([(x, y), (x + 1e-6, y)], cut.within):
            shown.append([(x, y)])
    return shown


def bar_section(model: Reinforced, cut: Cut) -> View:
    """What the section cuts through, with the nearest bar of each row that lies along it."""
    matrix = to_view(cut.looking, cut.corner)
    matrix[2, 3] -= cut.looking.value[3] * cut.plane
    concrete = slice_bodies(model.bodies, matrix, 0.0, cut.within)
    view = replace(cut.view, outlines=list(concrete), notes=[])
    found: dict[str, list[list[Point]]] = {}
    for bars, lines in model.rows:
        if cut.corner and not bars[0].side.corner:
            continue
        if shown := _in_section(in_view(matrix, lines), cut, concrete):
            view.outlines += [Outline("bar", part) for part in shown]
            found.setdefault(bars[0].mark, []).extend(shown)
    for mark, shown in found.items():
        if legs := [leg for part in shown for leg in pairwise(part)]:
            longest = max(legs, key=lambda leg: math.dist(*leg))
            places = [between(*longest, share) for share in _SHARES]
        else:
            places = [shown[int(len(shown) * share)][0] for share in _SHARES]
        view.notes.append(model.note(mark, places))
    return view
