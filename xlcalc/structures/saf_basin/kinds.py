"""The three types of basin, and what each calls its dimensions."""

from typing import NamedTuple

from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num


class Portion(NamedTuple):
    """The inclined or the level portion of a basin: its footing in feet, the rest in inches."""

    wall: Num
    footing: Num
    at_break: Num
    at_end: Num


class Names(NamedTuple):
    """What a type calls the dimensions of a Portion."""

    wall: str
    footing: str
    at_break: str
    at_end: str


class BasinType(NamedTuple):
    """A type of basin. `names` is for the inclined portion, then the level one."""

    number: int
    letter: str
    text: str
    names: tuple[Names, Names]

    @property
    def prefix(self) -> str:
        return f"{self.letter}."

    @property
    def keys(self) -> list[str]:
        own = dict.fromkeys(self.names[0] + self.names[1])
        return [*own, *(("X", *PAVEMENT) if self is TYPE_C else ())]

    def portions(self, dimensions: Values) -> list[Portion]:
        return [Portion(*[dimensions[name] for name in names]) for names in self.names]


_UNJOINTED = Names("TBV", "FTG", "TSBG", "TSUP"), Names("TBV", "FTG", "TSBG", "TSDN")
_JOINTED = Names("TBVU", "FTGU", "TSBGU", "TSUP"), Names("TBVD", "FTGD", "TSBGD", "TSDN")
PAVEMENT = ("TPUP", "TPBG", "TPDN")

TYPE_A = BasinType(1, "A", "monolithic", _UNJOINTED)
TYPE_B = BasinType(2, "B", "hinged at the break-in-grade", _JOINTED)
TYPE_C = BasinType(3, "C", "retaining walls and a pavement", _UNJOINTED)
KINDS = (TYPE_A, TYPE_B, TYPE_C)


def unbuilt_pavement(results: Values) -> list[str]:
    """The keys of a pavement's thicknesses and bar picks, where there is no pavement."""
    prefixes = [prefix for prefix in ("", TYPE_C.prefix) if results.get(f"{prefix}XP") == 0]
    marks = [] if results.get("XP") else [f"P{portion}{n}" for portion in "UD" for n in "1234"]
    picks = [f"bar.{mark}.{what}" for mark in marks for what in ("size", "spacing")]
    return picks + [prefix + name for prefix in prefixes for name in PAVEMENT]


def dimensions_of(kind: BasinType, dimensions: Values, prefix: str = "") -> dict[str, Num]:
    """Those of a type's dimensions that are present under a prefix, by their bare names."""
    return {key: dimensions[prefix + key] for key in kind.keys if prefix + key in dimensions}
