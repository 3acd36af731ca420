"""A design with its drain blocked: worked and shown in full, but a shortfall only warns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from xlcalc.calc.calculation import BLOCKED_FACTOR
from xlcalc.calc.check import NO_CAPACITY, PASSING, Concern
from xlcalc.calc.message import Level, Listing, Message
from xlcalc.calc.ops import SLACK, maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Section, Steel

SHEET = "Drain blocked"
KEYS = "blocked_drain."
_SOURCE = "Not in the source"
_NO_LOAD = 0.001  # the ratio that stands for no load, so that a factor is always a number
# The kinds of check that are worked again, each with the word that the results use for it.
_WORDS = {
    Concern.SLIDING: "sliding",
    Concern.FLOTATION: "flotation",
    Concern.PIPING: "piping",
    Concern.OVERTURNING: "overturning",
    Concern.BEARING: "bearing",
    Concern.STRENGTH: "walls",
}


@dataclass
class BlockedDrain(Page):
    """A page that writes lines through to `page`, all on one sheet, and keeps checks as ratios.

    `ratios` holds each check's demand over its limit, and the safety factor that it requires.
    """

    page: Page
    names: str = ""
    numbers: dict[str, int] = field(default_factory=dict)
    ratios: dict[Concern, list[tuple[Num, Num]]] = field(default_factory=dict)

    @classmethod
    def begin(cls, page: Page, water: str) -> "BlockedDrain":
        """`water` says in a sentence what the blocked drain does. Keys begin "blocked_drain."."""
        sheet = page.sheet(SHEET).scoped(KEYS)
        sheet.part("The design with its drain blocked", _SOURCE).explain(
            f"{water} The equations are the same as for the design itself. This sheet changes no "
            "dimension and no verdict."
        )
        return cls(sheet)

    def scoped(self, key_prefix: str = "", name_prefix: str = "") -> Page:
        return replace(self, page=self.page.scoped(key_prefix), names=self.names + name_prefix)

    def part(self, title: str, source: str) -> Page:
        return replace(self, page=self.page.part(self.names + title, source))

    def cases(self, title: str, source: str, labels: Sequence[str]) -> Sequence[Page]:
        return [replace(self, page=p) for p in self.page.cases(self.names + title, source, labels)]

    def schedule(self, title: str, source: str, labels: Sequence[str]) -> Sequence[Page]:
        rows = self.page.schedule(self.names + title, source, labels)
        return [replace(self, page=row) for row in rows]

    def let(
        self, symbol: str, value: Num, unit: str, text: str, key: str = "", source: str = ""
    ) -> Num:
        return self.page.let(symbol, value, unit, text, key, source)

    def check(
        self, name: str, demand: Num, limit: Num, unit: str, concern: Concern = Concern.STRENGTH,
        remedy: str = "", *, factor: Num | None = None, at_most: bool = False,
    ) -> bool:  # fmt: skip
        if concern in _WORDS:
            name = self.names + name
            symbol = f"r{self.numbers.setdefault(name, len(self.numbers) + 1)}"
            used = minimum(demand / maximum(limit, SLACK), NO_CAPACITY)
            text = f"{name}: demand over limit; above 1 it would fail"
            required = 1 if factor is None else factor
            self.ratios.setdefault(concern, []).append(
                (self.page.let(symbol, used, "", text), required)
            )
        return True

    def check_steel(self, sections: Iterable[Section], placed: Mapping[str, Steel]) -> None:
        """Check the steel that each section needs with the drain blocked against the bars it has.

        `placed` gives those bars, by the section's mark.
        """
        served = [(s, placed[s.mark]) for s in sections if s.mark in placed]
        labels = [section.label for section, _ in served]
        rows = self.schedule("Steel in the walls", _SOURCE, labels) if served else ()
        for row, (section, steel) in zip(rows, served, strict=True):
            needed = row.let("As", steel.code.area_for(section), "in²/ft", "Steel for these loads")
            provided = minimum(*(bars.area for bars in steel.supplies))
            row.check("Steel in the walls", needed, provided, "in²/ft")

    def conclude(self, page: Page, relied_on: Any, without: str) -> None:
        """Write the least factor of each kind, and give one warning for all that fall short.

        `relied_on` is the condition that the design has a drain, and `without` says how to design
        with none.
        """
        part, short, factors = self.page.part("Least factors", _SOURCE), [], []
        part.show_whole()
        part.note(
            "For sliding and flotation the factor is resistance over load. For the others it is "
            "what the design provides over what its criterion asks."
        )
        for number, (concern, word) in enumerate(_WORDS.items(), 1):
            if ratios := self.ratios.get(concern):
                least = minimum(*(required / maximum(used, _NO_LOAD) for used, required in ratios))
                key = BLOCKED_FACTOR.removeprefix(KEYS) + word
                factors.append(part.let(f"F{number}", least, "", f"Least factor: {word}", key))
                worst = maximum(*(used for used, _ in ratios))
                worst = part.let(f"R{number}", worst, "", f"Greatest ratio: {word}")
                # A factor just under 1 must not be printed as 1.00.
                shown = where(factors[-1] < 1, minimum(factors[-1], 0.99), factors[-1])
                short.append((worst > PASSING, Message(word + " {}", (shown,))))
        listing, lowest = Listing(short), minimum(*factors)
        remedy = f"Keep the drain open to inspection and cleaning, or {without}."
        page.warn(
            relied_on & (lowest < 1 - SLACK),
            "The structure depends on its drain. With the drain blocked its factors fall to: {}. "
            f"Any below 1 is a failure. {remedy}",
            listing,
            level=Level.SAFETY,
        )
        page.warn(
            relied_on & (lowest >= 1 - SLACK) & listing.any,
            "With the drain blocked the structure would stand, but with lower safety factors than "
            f"it is designed for: {{}}. {remedy}",
            listing,
        )
