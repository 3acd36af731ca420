"""A view of each face that holds bars: one bar of each row, and the line along which it repeats."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from xlcalc.calc.figure import Outline, Point, View, between
from xlcalc.codes import Code
from xlcalc.drawings.bars import Reinforced, in_view
from xlcalc.drawings.labels import Units, length_text
from xlcalc.model.bars.detailing import PlacedMark
from xlcalc.model.bars.paths import Bar
from xlcalc.model.bars.places import Ending, Side, edge_of, edges_of, sign_of
from xlcalc.model.outlines import Looking, Window, slice_bodies, to_view

_LOOKING = {"x": Looking.UPSTREAM, "y": Looking.SIDEWAYS, "z": Looking.DOWN}
_MARGIN = 1.0  # ft of the adjoining concrete that is shown
# The shares of a row at which its bar is drawn, and of that bar at which its extent crosses it.
_ACROSS = (0.5, 0.28, 0.72, 0.39, 0.61, 0.17, 0.83, 0.08, 0.92)
_ALONG = (0.34, 0.66, 0.22, 0.78, 0.45, 0.56)
_Row = tuple[list[Bar], Any]


def _home(placed: PlacedMark, bar: Bar) -> Side:
    """The face in whose view a bar is drawn. A beam's bars are seen from the beam's side."""
    if placed.laid.number is None:
        return bar.side
    run = placed.bar.runs[0]
    return edge_of(run.low).side or edge_of(run.high).side or bar.side


def _rows_by_face(model: Reinforced) -> dict[str, tuple[list[Side], list[_Row]]]:
    faces: dict[str, tuple[list[Side], list[_Row]]] = {}
    for row in model.rows:
        bar = row[0][0]
        side = _home(model.marks[bar.mark], bar)
        if side.name == bar.side.name or not bar.mirrored:
            sides, rows = faces.setdefault(side.name, ([], []))
            sides.append(side)
            rows.append(row)
    return faces


def face_views(model: Reinforced, code: Code, units: Units) -> Iterator[View]:
    """Two faces of a member that have the same bars share a view."""
    faces = _rows_by_face(model)
    seen: dict[tuple[str, frozenset[str]], list[str]] = {}
    for name, (_, rows) in faces.items():
        marks = {bars[0].mark for bars, _ in rows if model.marks[bars[0].mark].laid.number is None}
        seen.setdefault((name.rpartition(", ")[0], frozenset(marks)), []).append(name)
    for (member, _), names in seen.items():
        name = max(names, key=lambda name: len(faces[name][1]))
        view = _view(model, code, *faces[name], units)
        view.title = f"{member}, each face" if names[1:] else name
        yield view


def _view(
    model: Reinforced, code: Code, sides: Sequence[Side], rows: Sequence[_Row], units: Units
) -> View:
    side = min(sides, key=lambda own: bool(own.slope and own.slope.before != own.slope.after))
    halved = all(own.pair for own in sides)
    rows = [row for row in rows if not (halved and row[0][0].mirrored)]
    axes, matrix = "xyz".replace(side.inward[1], ""), to_view(_LOOKING[side.inward[1]], side.corner)
    shown = [(bars, in_view(matrix, lines)[:, :, :2]) for bars, lines in rows]
    points = np.vstack([lines.reshape(-1, 2) for _, lines in shown])
    low, high = points.min(0) - _MARGIN, points.max(0) + _MARGIN

    # The concrete is cut in the plane of the bars, so that it shows where they may go.
    laid = [model.marks[bars[0].mark].laid for bars, _ in rows]
    inset = min((own.insets[side.name] for own in laid if side.name in own.insets), default=3)
    level, toward = side.at + sign_of(side.inward) * inset / 12, _LOOKING[side.inward[1]].value[3]
    if side.slope:
        level -= side.slope.after * side.slope.origin
        matrix[2] -= toward * side.slope.after * matrix[axes.index(side.slope.axis)]
    cut = slice_bodies(
        model.bodies, matrix, toward * level, Window(low[0], high[0], low[1], high[1])
    )
    view = View(outlines=[Outline("face" if pen == "concrete" else pen, line) for pen, line in cut])
    turns: dict[bool, int] = {}
    for bars, lines in shown:
        _draw_row(view, model, bars, lines, turns, halved)
    _measure(view, model, side, axes, {bars[0].mark for bars, _ in rows}, halved)
    covers = (code.clear_cover(own.face, own.thickness) for own in sides if own.outer == side.outer)
    cover = length_text(max(covers) / 12, units, in_inches=True)
    view.remark = f"Clear cover {cover}. {_outer(side)} are outermost."
    view.remark += " The other side is opposite hand." * halved
    left, bottom, right, top = view.bounds
    if side.inward[1] == "z" and not side.corner:
        wide = top - bottom > 1.2 * (right - left)
        view.remark += f" The flow is from {'top to bottom' if wide else 'left to right'}."
        return view.turned() if wide else view
    return view


def _outer(side: Side) -> str:
    if side.inward[1] != "z":
        return "Vertical bars" if side.outer == "z" else "Horizontal bars"
    return (
        f"Bars {'along' if side.outer == 'x' else 'across'} the {'wall' if side.corner else 'flow'}"
    )


def _draw_row(
    view: View, model: Reinforced, bars: list[Bar], lines: Any, turns: dict[bool, int], halved: bool
) -> None:
    """`turns` counts the rows so far that run each way, so that no two are drawn in one place."""
    first, laid = bars[0], model.marks[bars[0].mark].laid
    if laid.number is not None:
        paths = {tuple(map(tuple, line)) for line in lines[:, :-2].round(2).tolist()}
        view.outlines += [Outline("bar", path) for path in paths]
        start, stop = lines[0, -2:].tolist()
        places = [between(start, stop, share) for share in _ACROSS[:5]]
        view.notes.append(model.note(first.mark, places, "", ", in the whole beam"))
        return
    starts = [n for n, bar in enumerate(bars) if not bar.piece]
    mains: list[Any] = [[*map(tuple, line)] for line in lines[:, -2:].tolist()]
    (x0, y0), (x1, y1) = mains[0]
    level = abs(x1 - x0) > abs(y1 - y0)
    turn = turns[level] = turns.get(level, -1) + 1
    typical = int(len(starts) * _ACROSS[turn % len(_ACROSS)])
    stepped = not any(bar.piece for bar in bars) and _differ(bars[0], bars[-1])
    for n in {typical, 0, len(starts) - 1} if stepped else {typical}:
        for k in range(starts[n], starts[n + 1] if starts[n + 1 :] else len(bars)):
            view.draw("bar", *mains[k])
            legs = bars[k].shape.a, bars[k].shape.c
            view.outlines += [
                Outline("bar", [end]) for end, leg in zip(mains[k], legs, strict=True) if leg
            ]

    # The extent passes through the first, the typical and the last bar.
    axis, share = int(not level), _ALONG[turn % len(_ALONG)]
    spans = [sorted(end[axis] for end in mains[starts[n]]) for n in (0, typical, -1)]
    low, high = max(span[0] for span in spans), min(span[1] for span in spans)
    crossings = []
    for n, (near, far) in zip((0, typical, -1), spans, strict=True):
        at = low + (high - low) * share if low < high else (near + far) / 2
        start, stop = mains[starts[n]]
        crossings.append(between(start, stop, (at - start[axis]) / (stop[axis] - start[axis])))
    extent = [crossings[0], *(b for a, b in pairwise(crossings) if math.dist(a, b) > 1e-6)]
    if extent[1:]:
        view.draw("extent", *extent)
    if not first.mirrored:
        after = ", each side" * (first.side.pair and not halved) + ", stepped" * stepped
        after += ", spliced" * (len(starts) < len(bars)) + ", 2 layers" * (laid.layers > 1)
        start, stop = mains[starts[typical]]
        places = [between(start, stop, along) for along in (0.5, 0.75, 0.25, 0.9, 0.1)]
        view.notes.append(model.note(first.mark, [crossings[1], *places], f"{len(starts)} ", after))


def _differ(first: Bar, last: Bar) -> bool:
    return abs(first.shape.b - last.shape.b) > 2


def _measure(
    view: View, model: Reinforced, side: Side, axes: str, marks: set[str], halved: bool
) -> None:
    """From the member's datum to each place inside the concrete where a row or its bars begin."""
    places: dict[str, set[float]] = {axis: set() for axis in axes}
    for row in (row for mark in marks for row in model.marks[mark].rows if row.number):
        run = row.run
        if run.step or side.name not in (own.name for own in run.sides):
            continue
        limits = [(run.axes[2], edge_of(limit)) for limit in (run.low, run.high)]
        for limit, end in zip((run.start, run.stop), run.ends, strict=True):
            if end.ending is Ending.FREE:
                limits += [(run.along[1], edge) for edge in edges_of(limit)]
        for axis, edge in limits:
            if edge.face is None and not edge.slope and abs(edge.at) > 0.01:
                places[axis].add(
                    round(abs(edge.at) if axis == "y" and not side.corner else edge.at, 3)
                )
    left, bottom, right, top = view.bounds
    for at in sorted(places[axes[0]]):
        start = _datum(places[axes[0]], left)
        if at != start:
            view.measure("", (start, bottom), (at, bottom), "bottom")
    for at in sorted(places[axes[1]]):
        start = _datum(places[axes[1]], bottom)
        if at != start:
            view.measure("", (left, start), (left, at), "left")
    if "y" in axes and not (halved or side.corner):
        ends: list[Point] = [(0, bottom), (0, top)] if axes[0] == "y" else [(left, 0), (right, 0)]
        view.draw("centre", *ends)


def _datum(places: set[float], least: float) -> float:
    """Zero, unless that is far outside the view."""
    return 0.0 if least < 1.5 else min(places)
