"""Text on paper: what it says and the room that it takes. Paper is in points, with y up."""

import math
import unicodedata
from functools import cache, lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias

from PIL import ImageFont

from xlcalc.calc.figure import Dimension, Note, Point
from xlcalc.calc.units import FOOT

# A calculation's figures are in US or SI units, or show symbols alone. Construction drawings are in
# feet and inches, or in millimetres.
Units: TypeAlias = Literal["US", "SI", "symbols", "inches", "mm"]
Role: TypeAlias = Literal["title", "caption", "text", "tag", "small", "stamp", "cell", "heading"]

SIZES: dict[Role, float] = {
    "title": 12,
    "caption": 9.5,
    "text": 8.5,
    "tag": 8,
    "small": 7.5,
    "stamp": 10,
    "cell": 8.5,
    "heading": 9.5,
}
_MEASURED_AT = 100
_NEAR = 0.02  # of a step of rounding, within which a length is on it
_LOOKALIKES = str.maketrans({"′": "'", "−": "-", "–": "-", "×": "x", "·": "-", "°": " deg"})


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def nearest(self, point: Point) -> Point:
        """The point of the box that is nearest to another."""
        x, y = point
        return min(max(x, self.left), self.right), min(max(y, self.bottom), self.top)


class Label(NamedTuple):
    """Text about its centre. Turned text reads upward.

    In a narrower typeface it keeps to the side of its leader: `lean` is −1 for left, 1 for right.
    """

    text: str
    role: Role
    x: float
    y: float
    turned: bool = False
    lean: int = 0

    @property
    def box(self) -> Box:
        width, height = extent(self.text, self.role)
        dx, dy = (height / 2, width / 2) if self.turned else (width / 2, height / 2)
        return Box(self.x - dx, self.y - dy, self.x + dx, self.y + dy)


class Scale(NamedTuple):
    """How a length is written: `factor` of `unit` make a foot."""

    unit: str
    factor: float
    places: int

    def number(self, feet: float) -> str:
        text = f"{feet * self.factor:.{self.places}f}"
        return text.rstrip("0").rstrip(".") if "." in text else text


def scale_of(unit: str, units: Units) -> Scale:
    if units == "SI":
        return Scale("m", FOOT, 3) if unit == "ft" else Scale("mm", 1000 * FOOT, 0)
    return Scale("ft", 1, 2) if unit == "ft" else Scale("in", 12, 2)


def wording(dimension: Dimension, units: Units, number: str = "") -> str:
    """Such as "Apron TAP = 17 in". `number` stands in for the measured value."""
    called = f"{dimension.name} {dimension.symbol}".strip()
    if units == "symbols":
        return called
    if units in ("inches", "mm"):
        # More concrete is safe, and so is less drop.
        length = length_text(
            dimension.feet,
            units,
            not dimension.symbol.startswith("F ") and dimension.symbol != "F",
            dimension.unit == "in",
        )
        return f"{dimension.name} {length}".strip()
    scale = scale_of(dimension.unit, units)
    joint = " = " if dimension.symbol else " "
    return f"{called}{joint}{number or scale.number(dimension.feet)} {scale.unit}".strip()


def note_wording(note: Note, units: Units) -> str:
    """Such as "H4: #6 @ 12 in"."""
    if not note.spacing:
        return note.text + note.after
    if units in ("inches", "mm"):
        return f"{note.text} @ {spacing_text(note.spacing, units)}{note.after}"
    scale = scale_of("in", units)
    return f"{note.text} @ {scale.number(note.spacing / 12)} {scale.unit}{note.after}"


def length_text(feet: float, units: Units, up: bool = True, in_inches: bool = False) -> str:
    """Such as 9'-1" or 2770, rounded up or down to the half inch or to 5 mm."""
    rounded = math.ceil if up else math.floor
    slack = -_NEAR if up else _NEAR
    if units == "mm":
        return str(5 * rounded(feet * FOOT * 200 + slack))
    whole, halves = divmod(rounded(24 * feet + slack), 2)
    feet, inches = (0, whole) if in_inches else divmod(whole, 12)
    text = f"{inches}{' 1/2' * halves}" if inches or feet or not halves else "1/2"
    return f"{feet}'-{text}\"" if feet else f'{text}"'


def spacing_text(inches: float, units: Units) -> str:
    """Rounded down: to 25 mm if that is near, and otherwise to 5 mm or the half inch."""
    exact = inches * 25.4
    if units == "mm" and exact % 25 < 0.02 * exact:
        return f"{exact - exact % 25:.0f}"
    return length_text(inches / 12, units, up=False, in_inches=True)


def in_ascii(text: str) -> str:
    """For a typeface that has no more. A Greek letter is spelt out."""
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", text.translate(_LOOKALIKES))
    return "".join(c if c.isascii() else _spelt(c) for c in letters)


def _spelt(letter: str) -> str:
    name = unicodedata.name(letter, "")
    if not name.startswith("GREEK"):
        return ""
    return name.split()[-1].title() if letter.isupper() else name.split()[-1].lower()


@cache
def font(pixels: float) -> Any:
    """Pillow's own typeface, so that nothing depends on the fonts of the system."""
    return ImageFont.load_default(pixels)


@lru_cache(maxsize=16384)
def extent(text: str, role: Role) -> tuple[float, float]:
    """Width and height with a margin, which also allows for a CAD program's wider type."""
    size = SIZES[role]
    width = font(_MEASURED_AT).getlength(in_ascii(text)) * size / _MEASURED_AT
    if not text.isascii():  # letters of other scripts are taken to be square
        width += size * sum(c.isalpha() and not in_ascii(c) for c in text)
    return 1.05 * width + (5 if role == "tag" else 3), size + 2.5


def from_left(text: str, role: Role, x: float, y: float) -> Label:
    return Label(text, role, x + extent(text, role)[0] / 2, y)
