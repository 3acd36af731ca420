"""A sheet of the construction drawings as a paper-space layout of a DXF."""

import re
from collections.abc import Sequence
from typing import Any

from ezdxf.colors import rgb2int
from ezdxf.enums import TextEntityAlignment

from xlcalc.calc.figure import Point
from xlcalc.drawings.labels import SIZES, Label
from xlcalc.drawings.painting import BLACK, PALETTE, Ink, dashed, paint
from xlcalc.drawings.paper import Paper

STYLE = "XLCALC"
CAPITAL = 0.68  # height of a capital letter, over the size of the type
_LONGEST_TEXT = 250  # characters; a TEXT entity holds no more
_WEIGHTS = (13, 18, 25, 35, 50)  # of lines, in 0.01 mm
_ALIGNMENTS = (
    TextEntityAlignment.MIDDLE_LEFT,
    TextEntityAlignment.MIDDLE_CENTER,
    TextEntityAlignment.MIDDLE_RIGHT,
)


def plain(text: str) -> list[str]:
    """Rows that a CAD program shows as they were typed, with nothing in them read as a code."""
    text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    rows = [text[n : n + _LONGEST_TEXT // 3] for n in range(0, len(text), _LONGEST_TEXT // 3)]
    # %% starts a symbol and %< a field; ^ starts a control character; \U+ and \M+ a coded letter.
    rows = [row.replace("%", "%%%") if re.search("%[%<]", row) else row for row in rows]
    return [re.sub(r"\\(?=[UuMm]\+)", "\\\\\u200b", row).replace("^", "^ ") for row in rows]


def add_layout(document: Any, number: int, paper: Paper, metric: bool) -> None:
    """Its unit is the millimetre or the inch, so that it plots at 1:1."""
    layout = document.layouts.new(f"{number} {paper.title.partition(',')[0]}")
    unit = (25.4 if metric else 1) / 72
    size = paper.width * unit, paper.height * unit
    layout.page_setup(size, (0, 0, 0, 0), "mm" if metric else "inch")
    paint(_Canvas(layout, unit, paper.height), paper)


class _Canvas:
    def __init__(self, layout: Any, unit: float, height: float) -> None:
        self.layout, self.unit, self.height = layout, unit, height

    def _at(self, point: Point) -> Point:
        return round(point[0] * self.unit, 4), round((point[1] + self.height) * self.unit, 4)

    @staticmethod
    def _style(colour: int) -> dict[str, Any]:
        own = {} if colour == BLACK else {"true_color": rgb2int(PALETTE[colour])}
        return {"layer": "SHEET", **own}

    def line(self, points: Sequence[Point], ink: Ink) -> None:
        weight = min(_WEIGHTS, key=lambda own: abs(own - 28 * ink.width))
        style = self._style(ink.colour) | {"lineweight": weight}
        for run in dashed(points, ink.dashes) if ink.dashes else [points]:
            self.layout.add_lwpolyline([*map(self._at, run)], format="xy", dxfattribs=style)

    def fill(self, points: Sequence[Point], colour: int) -> None:
        hatch = self.layout.add_hatch(256, self._style(colour))
        hatch.paths.add_polyline_path([*map(self._at, points)])

    def dot(self, centre: Point, colour: int, radius: float) -> None:
        self.layout.add_circle(self._at(centre), radius * self.unit, self._style(colour))

    def write(self, label: Label) -> None:
        lean = label.lean if label.role in ("cell", "heading") else 0
        x = (label.box.left, label.x, label.box.right)[lean + 1]
        style = {"layer": "SHEET", "style": STYLE, "rotation": 90 * label.turned}
        text = "".join(plain(label.text.replace("\u00a0", " ")))
        entity = self.layout.add_text(
            text, height=SIZES[label.role] * CAPITAL * self.unit, dxfattribs=style
        )
        entity.set_placement(self._at((x, label.y)), align=_ALIGNMENTS[lean + 1])
