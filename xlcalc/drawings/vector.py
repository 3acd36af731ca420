"""A laid-out paper as SVG, for a PDF."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from xlcalc.calc.figure import Point, bounds
from xlcalc.calc.notation import subscripted
from xlcalc.drawings.labels import SIZES, Label
from xlcalc.drawings.painting import PALETTE, STEEL, WHITE, Ink, paint
from xlcalc.drawings.paper import Paper

_BORDER = 2.0  # pt
# The report's typeface is smaller and narrower than the one that labels are measured in.
_ENLARGED, _NARROWER = 1.08, 0.04


class Vector(NamedTuple):
    """A picture, with its size in points."""

    svg: str
    width: float
    height: float


def vector(paper: Paper, typeface: str, cropped: bool = True) -> Vector:
    canvas = _Canvas()
    paint(canvas, paper)
    whole = _BORDER, _BORDER - paper.height, paper.width - _BORDER, -_BORDER
    left, bottom, right, top = bounds(canvas.reached) if cropped else whole
    width, height = right - left + 2 * _BORDER, top - bottom + 2 * _BORDER
    box = f"{left - _BORDER:.1f} {-top - _BORDER:.1f} {width:.1f} {height:.1f}"
    start = f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='{box}' font-family='{typeface}'>"
    return Vector(f"{start}{''.join(canvas.elements)}</svg>", width, height)


def _colour(index: int) -> str:
    return "#" + bytes(PALETTE[index]).hex()


def _subscripted(text: str) -> str:
    """With the symbol before "=" set as it is in the equations."""
    before, equals, value = text.partition(" = ")
    words, space, symbol = before.rpartition(" ")
    sign = "−" * symbol.startswith("−")
    parts = subscripted(symbol.removeprefix(sign)) if equals else None
    if not parts:
        return escape(text)
    letter, below, primes = parts
    lowered = f"<tspan font-size='75%' baseline-shift='-20%'>{below}</tspan>" * bool(below)
    return escape(words + space + sign) + letter + primes + lowered + escape(equals + value)


class _Canvas:
    def __init__(self) -> None:
        self.elements: list[str] = []
        self.reached: list[Point] = []

    def _points(self, points: Sequence[Point]) -> str:
        self.reached += points
        return " ".join(f"{x:.1f},{-y:.1f}" for x, y in points)

    def line(self, points: Sequence[Point], ink: Ink) -> None:
        dashes = f" stroke-dasharray='{' '.join(map(str, ink.dashes))}'" if ink.dashes else ""
        width = ink.width * (0.9 if ink.fill != WHITE and ink.width > 1 else 0.8)  # half is filled
        self.elements.append(
            f"<polyline points='{self._points(points)}' fill='none' stroke-linejoin='round' "
            f"stroke='{_colour(ink.colour)}' stroke-width='{width:.2f}'{dashes}/>"
        )

    def fill(self, points: Sequence[Point], colour: int) -> None:
        # Filling twice closes the seam between shapes that touch.
        self.elements += 2 * [
            f"<polygon points='{self._points(points)}' fill='{_colour(colour)}'/>"
        ]

    def dot(self, centre: Point, colour: int, radius: float) -> None:
        place = f"cx='{centre[0]:.1f}' cy='{-centre[1]:.1f}' r='{radius}'"
        self.elements.append(f"<circle {place} fill='{_colour(colour)}'/>")

    def write(self, label: Label) -> None:
        left, bottom, right, top = label.box
        framed = label.role in ("tag", "stamp")
        lean = -1 if label.role in ("title", "small") else 0 if framed else label.lean
        if not (framed or label.turned):
            spare = _NARROWER * (right - left) / 2
            left, right = left + spare * (1 + lean), right - spare * (1 - lean)
        self.reached += [(left, bottom), (right, top)]
        if label.role in ("cell", "heading"):
            self._plain(label)
            return
        frame = f" rx='3' stroke='{_colour(STEEL)}' stroke-width='0.6'" * framed
        self.elements.append(
            f"<rect x='{left:.1f}' y='{-top:.1f}' width='{right - left:.1f}' "
            f"height='{top - bottom:.1f}' fill='{_colour(WHITE)}'{frame}/>"
        )
        x, anchor = ((left + 1, "start"), (label.x, "middle"), (right - 1, "end"))[lean + 1]
        size, turn = SIZES[label.role] * _ENLARGED, " rotate(-90)" * label.turned
        self.elements.append(
            f"<text transform='translate({x:.1f} {-label.y:.1f}){turn}' y='{0.3 * size:.1f}' "
            f"font-size='{size:.1f}' text-anchor='{anchor}'>{_subscripted(label.text)}</text>"
        )

    def _plain(self, label: Label) -> None:
        """The text of a table or a note. It has no background, and no symbols to set."""
        left, _, right, _ = label.box
        x, anchor = ((left + 1, "start"), (label.x, "middle"), (right - 1, "end"))[label.lean + 1]
        size, bold = (
            SIZES[label.role] * _ENLARGED,
            " font-weight='bold'" * (label.role == "heading"),
        )
        text = "".join(c if c.isprintable() else " " for c in label.text)
        self.elements.append(
            f"<text x='{x:.1f}' y='{0.3 * size - label.y:.1f}' font-size='{size:.1f}' "
            f"text-anchor='{anchor}'{bold}>{escape(text)}</text>"
        )
