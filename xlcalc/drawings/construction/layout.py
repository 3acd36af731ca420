"""Views at standard scales, packed on to sheets."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from xlcalc.calc.figure import View
from xlcalc.drawings.construction.isometric import ISOMETRIC
from xlcalc.drawings.construction.text import PITCH, wrapped
from xlcalc.drawings.dimensioning import Frame
from xlcalc.drawings.labels import Box, Label, Units, extent
from xlcalc.drawings.paper import Panel, fit, panel_of, reach_of, room_taken

# By the points of paper that stand for a foot.
_INCHES = ("1/64", "1/32", "1/16", "3/32", "1/8", "3/16", "1/4", "3/8", "1/2", "3/4", "1", "3/2")
_RATIOS = (1000, 500, 250, 200, 150, 100, 75, 50, 25, 20, 10)
SCALES = {
    "inches": {72 * float(Fraction(n)): f'{n.replace("3/2", "1 1/2")}" = 1\'-0"' for n in _INCHES},
    "mm": {864 / n: f"1:{n}" for n in _RATIOS},
}
_CAPTION = 16.0  # pt, for a view's title
_LEAST_WIDTH = 210.0  # pt


class Sized(NamedTuple):
    """A view at its scale, with the paper that it takes about its origin.

    `most` is the largest scale that it may be enlarged to.
    """

    view: View
    scale: float
    used: Box
    to_scale: bool = True
    most: float = 0.0

    def at(self, scale: float, area: Box, units: Units) -> "Sized":
        """The same view at another scale."""
        return self._replace(
            scale=scale, used=room_taken(self.view, scale, area.right - area.left, units)
        )

    @property
    def width(self) -> float:
        title = extent(self.view.title, "heading")[0] + 90
        return max(self.used.right - self.used.left, title, _LEAST_WIDTH)

    @property
    def below(self) -> float:
        return _CAPTION + PITCH * len(self.remarks)

    @property
    def remarks(self) -> list[str]:
        return wrapped(self.view.remark, self.width - 10) if self.view.remark else []

    @property
    def height(self) -> float:
        return self.used.top - self.used.bottom + self.below + 6


def sized(view: View, area: Box, units: Units, wanted: float, most: float) -> Sized:
    """At the largest standard scale up to `most` in the least share of a sheet that gives `wanted`.

    Both are in points for a foot. A view that cannot have `wanted` takes a whole sheet's room.
    """
    width, height, scales = area.right - area.left, area.top - area.bottom, SCALES[units]
    scale = min(scales)
    for across, up in ((3, 2), (2, 2), (1, 2), (2, 1), (1, 1)):
        room = width / across, height / up - _CAPTION - 2 * PITCH - 6
        largest = min(fit(view, *room, units)[0], 1.001 * most)
        scale = max(scale, *(own for own in scales if own <= largest), 0)
        if scale >= 0.95 * wanted:
            break
    if largest < scale:  # no standard scale is small enough
        return Sized(view, largest, room_taken(view, largest, width, units), to_scale=False)
    return Sized(view, scale, room_taken(view, scale, width, units), most=most)


def _add(view: Sized, rows: list[list[Sized]], area: Box) -> bool:
    """Put a view in the first of a sheet's rows that has room for it, or in a new row."""
    for row in (*rows, []):
        height = sum(max(own.height for own in other) for other in rows if other is not row)
        height += max(own.height for own in (*row, view))
        width = sum(own.width for own in (*row, view))
        if width <= area.right - area.left and height <= area.top - area.bottom:
            rows += [] if row else [row]
            row.append(view)
            return True
    return False


def pack(views: Sequence[Sized], area: Box, units: Units) -> list[list[list[Sized]]]:
    """The sheets, each as its rows of views.

    The last view is drawn a little smaller, if that saves it a sheet to itself.
    """
    sheets: list[list[list[Sized]]] = []
    for view in views:
        lower = (s for s in sorted(SCALES[units], reverse=True) if view.scale / 2 <= s < view.scale)
        tries = [view, *(view.at(s, area, units) for s in (lower if view is views[-1] else ()))]
        if not any(_add(own, rows, area) for own in tries for rows in sheets[-3:]):
            sheets.append([[view]])
    return sheets


def enlarge(rows: list[list[Sized]], area: Box, units: Units) -> None:
    """Draw a sheet's views larger, the smallest scale first, for as long as they fit on it."""
    width, height = area.right - area.left, area.top - area.bottom
    free = [(r, n) for r, row in enumerate(rows) for n in range(len(row))]
    while free:
        r, n = place = min(
            free, key=lambda at: rows[at[0]][at[1]].scale / max(rows[at[0]][at[1]].most, 1)
        )
        before = rows[r][n]
        larger = [scale for scale in SCALES[units] if before.scale < scale <= 1.001 * before.most]
        if larger:
            rows[r][n] = before.at(min(larger), area, units)
        high = sum(max(own.height for own in row) for row in rows)
        if not larger or high > height or sum(own.width for own in rows[r]) > width:
            rows[r][n] = before
            free.remove(place)


def panels(rows: Sequence[Sequence[Sized]], area: Box, units: Units) -> Iterator[Panel]:
    """One sheet's views, with the paper that is left over shared among them."""
    heights = [max(own.height for own in row) for row in rows]
    top, more = area.top, (area.top - area.bottom - sum(heights)) / len(rows)
    for row, height in zip(rows, heights, strict=True):
        left, wider = area.left, (area.right - area.left - sum(own.width for own in row)) / len(row)
        for own in row:
            yield _panel(own, Box(left, top - height - more, left + own.width + wider, top), units)
            left += own.width + wider
        top -= height + more


def _panel(own: Sized, cell: Box, units: Units) -> Panel:
    used, inner = (
        own.used,
        Box(cell.left + 3, cell.bottom + own.below + 3, cell.right - 3, cell.top),
    )
    middle = (cell.left + cell.right) / 2
    y = (inner.bottom + inner.top - used.bottom - used.top) / 2
    panel = panel_of(
        own.view, Frame(middle - (used.left + used.right) / 2, y, own.scale), inner, units
    )
    y = max(reach_of(panel).bottom - 5, inner.bottom) - _CAPTION / 2
    flat = own.to_scale and own.view.title != ISOMETRIC
    scale = SCALES[units][own.scale] if flat else "not to scale"
    title = Label(f"{own.view.title} ({scale})", "heading", middle, y)
    remarks = [
        Label(text, "cell", middle, y - 2 - PITCH * n) for n, text in enumerate(own.remarks, 1)
    ]
    return panel._replace(labels=[title, *remarks])
