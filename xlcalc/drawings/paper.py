"""A figure laid out on paper, which the pictures and the DXF all follow."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlcalc.calc.figure import FILLED, Figure, Note, Point, View, between, bounds
from xlcalc.drawings.dimensioning import Frame, Measure, Segment, in_place, stack
from xlcalc.drawings.labels import (
    Box,
    Label,
    Units,
    extent,
    from_left,
    note_wording,
    scale_of,
    wording,
)
from xlcalc.drawings.space import Space

WIDTH, HEIGHT = 648.0, 432.0  # pt
MARGIN = 8.0
_HEAD, _LINE, _FOOT = 26.0, 10.5, 16.0  # pt: the title, a remark, and a view's caption and scale
_ROOM = 24.0  # pt, kept round a view for its notes


class Callout(NamedTuple):
    note: Note
    leader: Segment
    label: Label


class Panel(NamedTuple):
    """A view on paper. `ruler` holds the strokes of its scale bar, and `labels` its caption."""

    view: View
    frame: Frame
    measures: Sequence[Measure]
    callouts: Sequence[Callout]
    ruler: Sequence[Segment]
    labels: Sequence[Label]

    def all_labels(self) -> Iterator[Label]:
        yield from (measure.label for measure in self.measures)
        yield from (callout.label for callout in self.callouts)
        yield from self.labels


class Paper(NamedTuple):
    """Its top is at y = 0. `rules` are lines that belong to no view, such as those of a table."""

    title: str
    width: float
    height: float
    panels: Sequence[Panel]
    labels: Sequence[Label]
    rules: Sequence[Segment] = ()

    def all_labels(self) -> list[Label]:
        return [*(label for panel in self.panels for label in panel.all_labels()), *self.labels]


def compose(
    figure: Figure, units: Units, stamp: str = "", size: Point = (WIDTH, HEIGHT), bare: bool = False
) -> Paper:
    """A `bare` paper has no title and no scale bars."""
    whole, height = size
    head = 0 if bare else _HEAD
    remarks = [line for remark in figure.remarks for line in _wrapped(remark, whole)]
    below = _LINE * len(remarks) + MARGIN
    rows = _arrange(figure.views, whole, height - head - below)
    top, panels = -float(head), []
    foot = 0 if bare else _FOOT
    for n, row in enumerate(rows):
        width = (whole - 2 * MARGIN) / len(row)
        depth = (height + top - below) / (len(rows) - n) - foot
        fits = [fit(view, width, depth, units) for view in row]
        depth = max(used.top - used.bottom for _, used in fits)
        drawn = []
        for column, (view, (scale, used)) in enumerate(zip(row, fits, strict=True)):
            cell = Box(MARGIN + column * width, top - depth, MARGIN + (column + 1) * width, top)
            x = (cell.left + cell.right - used.left - used.right) / 2
            y = (cell.bottom + cell.top - used.bottom - used.top) / 2
            drawn.append((panel_of(view, Frame(x, y, scale), cell, units), cell))
        # The room that was kept for notes, and that none of them took, is given back.
        reaches = [reach_of(panel) for panel, _ in drawn]
        bottom = max(min(reach.bottom for reach in reaches) - 3, top - depth)
        for (panel, cell), reach in zip(drawn, reaches, strict=True):
            left = max(cell.left, min(reach.left, (cell.left + cell.right) / 2 - 150))
            ruler, labels = _foot(panel, cell._replace(bottom=bottom), left, units)
            panels.append(panel if bare else panel._replace(ruler=ruler, labels=labels))
        top = bottom - foot

    labels = [] if bare else [from_left(figure.title, "title", MARGIN, -14)]
    if stamp:
        labels.append(Label(stamp, "stamp", whole - MARGIN - extent(stamp, "stamp")[0] / 2, -14))
    for n, line in enumerate(remarks):
        labels.append(from_left(line, "small", MARGIN, top - _LINE * (n + 0.6)))
    return Paper(figure.title, whole, below - top, panels, labels)


def _wrapped(remark: str, width: float) -> list[str]:
    lines = [""]
    for word in remark.split():
        if len(lines[-1]) > 80 and extent(f"{lines[-1]} {word}", "small")[0] > width - 2 * MARGIN:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".strip()
    return lines


def _size(view: View) -> tuple[float, float]:
    left, bottom, right, top = view.bounds
    return max(right - left, 0.01), max(top - bottom, 0.01)


def _arrange(views: Sequence[View], width: float, depth: float) -> list[Sequence[View]]:
    """The views in rows, as many abreast as draws them largest, the busiest counting most."""

    def rows(abreast: int) -> list[Sequence[View]]:
        return [views[n : n + abreast] for n in range(0, len(views), abreast)]

    def largeness(grid: Sequence[Sequence[View]]) -> float:
        room = depth / len(grid) - _FOOT - 2 * _ROOM
        return math.prod(
            max(min((width / len(row) - 3 * _ROOM) / across, room / up), 1e-3)
            ** ((1 + len(view.notes) + len(view.dimensions)) / 20)
            for row in grid
            for view in row
            for across, up in [_size(view)]
        )

    return max(
        (rows(n) for n in (1, 2, 3) if len(views) <= 3 * n and (n < 3 or width > 600)),
        key=largeness,
    )


def _body(view: View, frame: Frame) -> Box:
    left, bottom, right, top = view.bounds
    return Box(*frame.to_paper((left, bottom)), *frame.to_paper((right, top)))


def _room(view: View, width: float) -> Point:
    """Beside and above a view. The labels of bars and of loads are long."""
    if any(note.bar for note in view.notes):
        return min(60.0, width / 5), 36.0
    loaded = any(outline.pen in ("pressure", "force") for outline in view.outlines)
    return width / 6 if loaded else _ROOM, _ROOM


def room_taken(view: View, scale: float, width: float, units: Units) -> Box:
    """The paper that a view takes about its origin, with its dimensions and room for its notes."""
    frame, (beside, above) = Frame(0, 0, scale), _room(view, width)
    body = _body(view, frame)
    corners = [(body.left - beside, body.bottom - above), (body.right + beside, body.top + above)]
    for measure in stack(view.dimensions, frame, body, units):
        left, bottom, right, top = measure.label.box
        corners += [(left - 5, bottom - 5), (right + 5, top + 5)]
    return Box(*bounds(corners))


def fit(view: View, width: float, depth: float, units: Units) -> tuple[float, Box]:
    """The largest scale that leaves room for the dimensions, and the extent about the origin."""
    across, up = _size(view)
    beside, above = _room(view, width)
    scale = min((width - 2 * beside) / across, (depth - 2 * above) / up)
    for _ in range(12):
        tried, used = scale, room_taken(view, scale, width, units)
        excess = max(
            (used.right - used.left - width) / across, (used.top - used.bottom - depth) / up
        )
        if excess <= 1e-9:
            break
        scale = max(min(scale - excess, 0.98 * scale), scale / 2)
    return tried, used


def panel_of(view: View, frame: Frame, cell: Box, units: Units) -> Panel:
    measures = stack(view.dimensions, frame, _body(view, frame), units)
    local = [(d, *in_place(d, frame)) for d in view.dimensions if d.side == "here"]
    anchors = [frame.to_paper(note.at) for note in view.notes]
    shapes = [(pen, [frame.to_paper(point) for point in points]) for pen, points in view.outlines]
    # A label may stand within a pressure, over its arrows, unless it could be taken for another's.
    solid = ("concrete", "masonry", "pressure")[: 2 + (sum(p == "pressure" for p, _ in shapes) > 1)]
    lines = [p + p[:1] if pen in FILLED else p for pen, p in shapes if pen != "load"]
    space = Space(
        cell,
        [*lines, *(s for m in measures for s in (m.line, *m.strokes)), *(s for _, s, _ in local)],
        [points for pen, points in shapes if pen in solid],
        [
            *(a for a, note in zip(anchors, view.notes, strict=True) if not note.bar),
            *(between(*line) for _, line, _ in local),
        ],
    )
    for measure in measures:
        space.write(measure.label.box)
    for dimension, line, extensions in local:
        middle = between(*line)
        label = space.place(wording(dimension, units), "text", middle)
        leader = middle, label.box.nearest(middle)
        measures.append(Measure(dimension, line, [leader, *extensions], label))
    callouts = []
    for note, anchor in zip(view.notes, anchors, strict=True):
        if note.bar:
            places = [anchor, *map(frame.to_paper, note.others)]
            anchor = space.nearest_clear(note_wording(note, units), "text", places)
        label = space.place(note_wording(note, units), "tag" if note.tag else "text", anchor)
        callouts.append(Callout(note, (anchor, label.box.nearest(anchor)), label))
    return Panel(view, frame, measures, callouts, [], [])


def reach_of(panel: Panel) -> Box:
    boxes = [_body(panel.view, panel.frame), *(label.box for label in panel.all_labels())]
    ends = [end for m in panel.measures for stroke in (m.line, *m.strokes) for end in stroke]
    return Box(*bounds([*ends, *(corner for b in boxes for corner in (b[:2], b[2:]))]))


def _foot(panel: Panel, cell: Box, left: float, units: Units) -> tuple[list[Segment], list[Label]]:
    """The caption, with a scale bar from `left` if the view has a size."""
    view, frame = panel.view, panel.frame
    y, middle = cell.bottom - _FOOT / 2 + 1, (cell.left + cell.right) / 2
    labels = [Label(view.title, "caption", middle, y)] if view.title else []
    if units == "symbols" or not view.dimensions:
        return [], labels
    scale = scale_of("ft", units)
    longest = 70 / frame.scale * scale.factor
    decade = 10.0 ** math.floor(math.log10(longest))
    length = max(n * decade for n in (1, 2, 5) if n * decade <= longest * (1 + 1e-9))
    left += 2
    right = left + length / scale.factor * frame.scale
    label = from_left(f"{length:g} {scale.unit}", "small", right + 2, y)
    if any(label.box.right > other.box.left for other in labels):
        labels = [from_left(view.title, "caption", label.box.right + 4, y)]
    ticks = [((x, y - 2.5), (x, y + 2.5)) for x in (left, right)]
    return [((left, y), (right, y)), *ticks], [*labels, label]
