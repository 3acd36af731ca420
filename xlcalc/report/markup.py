"""Text, numbers and symbols as Typst source.

Words reach Typst only as string literals, so nothing that a user typed is ever read as markup.
"""

import math
from collections.abc import Iterable
from functools import lru_cache

from xlcalc.calc.notation import subscripted
from xlcalc.calc.units import FOOT, SI, plain_unit
from xlcalc.drawings.fonts import typst_string

FIGURES = 4
APART = "|"  # in a symbol, what follows this is added to its subscript
_NOTHING = 5e-9
# With those of constants and of a code's factors.
_SI = SI | {
    "ft/s²": ("m/s²", FOOT),
    "lb/in": ("kN/m", 12 * SI["lb/ft"][1]),
    "pci": ("MN/m³", 1.728 * SI["pcf"][1]),
}
_NAMES = ("Coulomb", "Froude", "Isbash", "Lane", "Manning", "Rankine", "Simpson")


class Code(str):
    """Typst source, as against words to be printed."""


def quoted(text: str) -> Code:
    return Code(typst_string(text))


def code(value: object) -> Code:
    """A Python value as Typst's."""
    if isinstance(value, Code):
        return value
    if isinstance(value, str):
        return quoted(value)
    if isinstance(value, Iterable):
        return Code("(" + "".join(f"{code(item)}, " for item in value) + ")")
    return Code("none" if value is None else str(value).lower())


def call(function: str, *values: object, **named: object) -> Code:
    """A call of one of the functions of style.typ."""
    listed = [*map(code, values), *(f"{name}: {code(value)}" for name, value in named.items())]
    return Code(f"{function}({', '.join(listed)})")


def joined(parts: Iterable[object]) -> Code:
    """Words and mathematics, one after another."""
    return Code("[" + "".join(f"#{code(part)};" for part in parts) + "]")


def listed(parts: Iterable[object], between: str) -> Code:
    return joined([item for part in parts for item in (between, part)][1:])


def lowered(text: str) -> str:
    """For the middle of a sentence, unless it starts with a symbol or a name."""
    common = (text[1:2].islower() or text[1:2] == " ") and not text.startswith(_NAMES)
    return text[:1].lower() + text[1:] if common else text


def number(value: float, figures: int = FIGURES) -> str:
    """To so many figures, or to the unit if that is more, with no trailing zeros."""
    if abs(value) < _NOTHING:
        return "0"
    places = max(figures - 1 - math.floor(math.log10(abs(value))), 0)
    text = f"{value:,.{places}f}".replace("-", "−")
    return text.rstrip("0").rstrip(".") if places else text


def read(text: str) -> float:
    """The value of what `number` wrote."""
    return float(text.replace(",", "").replace("−", "-"))


def column(values: Iterable[float | None]) -> list[str]:
    """Numbers of one kind, to the places that make all exact, or else that the greatest needs."""
    values = list(values)
    present = [value for value in values if value is not None]
    size = max(map(abs, present), default=0)
    most = min(max(FIGURES - 1 - math.floor(math.log10(size)), 0), 4) if size > _NOTHING else 0
    tried = range(max(most, 3) if size < 100 else most)
    exact = (n for n in tried if all(abs(round(v, n) - v) < _NOTHING for v in present))
    places = next(exact, most)
    texts = ("" if v is None else f"{round(v, places) + 0.0:,.{places}f}" for v in values)
    return [text.replace("-", "−") for text in texts]


def in_system(unit: str, si: bool) -> tuple[str, float]:
    """A unit as it is printed, and the factor that takes a value to it."""
    return _SI[unit] if si and unit in _SI else (plain_unit(unit), 1.0)


@lru_cache(maxsize=4096)
def symbol(name: str, case: str = "") -> str:
    """A symbol as mathematics: Ka has a subscript, and a name such as HNET is set upright."""
    if APART in name:
        name, _, numeral = name.partition(APART)
        return symbol(name, ", ".join(filter(None, (numeral, case))))
    if name[:1] == "√":
        return f"sqrt({quoted(name[1:])})"
    if name[:1] == "φ" and name[1:2].isupper():  # a reduced strength
        return f"phi {symbol(name[1:], case)}"
    if parts := subscripted(name):
        base, below, primes = f"italic({quoted(parts[0])})", [*filter(None, parts[1:2])], parts[2]
    else:
        base, below, primes = quoted(name), [], ""
    below += [case] * bool(case)
    return base + "'" * len(primes) + (f"_({quoted(', '.join(below))})" if below else "")


def symbol_cell(name: str) -> Code:
    return Code(f"${symbol(name)}$") if name else quoted("")


def ratio_text(ratio: float, ok: bool) -> str:
    """A ratio that fails never reads as 1."""
    places = next(n for n in range(3, 13) if ok or round(ratio, n) > 1)
    return f"{ratio + 0.0:,.{places if ratio < 100 else 0}f}".replace("-", "−")
