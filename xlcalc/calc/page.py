"""What an analysis writes on.

The same analysis runs on three kinds of page. QUIET keeps nothing, for a sizing search. A Tally
keeps results, checks and warnings. The page of `xlcalc.calc.record` keeps every line for the sheet.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Protocol

from xlcalc.calc.check import PASSING, Check, Concern, ratio
from xlcalc.calc.message import Level, Message
from xlcalc.calc.traced import Num

if TYPE_CHECKING:
    from xlcalc.calc.diagram import Diagram

# Of ratios this close the first governs, so that a last digit does not name the case.
_TIE = 1e-13


class Listed(Protocol):
    """A section of a member, as the results list it."""

    def as_dict(self) -> dict[str, Any] | None: ...


class Page:
    """A place to write on. This base class keeps nothing."""

    def sheet(self, name: str) -> "Page":
        """The sheet of this name, begun if it is new."""
        return self

    def scoped(self, key_prefix: str = "", name_prefix: str = "") -> "Page":
        """This page, with a prefix for result keys and one for sheet, check and warning names."""
        return self

    def part(self, title: str, source: str) -> "Page":
        """Begin a run of single lines under a heading."""
        return self

    def cases(self, title: str, source: str, labels: Sequence[str]) -> Sequence["Page"]:
        """Begin a table with a column for each label (8 at most) and a row for each symbol."""
        return [self] * len(labels)

    def schedule(self, title: str, source: str, labels: Sequence[str]) -> Sequence["Page"]:
        """Begin a table with a row for each label and a column for each symbol (10 at most)."""
        return self.cases(title, source, labels)

    def let(
        self, symbol: str, value: Num, unit: str, text: str, key: str = "", source: str = ""
    ) -> Num:
        """Write a line, and return the value to go on with. A `key` makes it a result."""
        return value

    def choose(self, symbol: str, proposed: Num, unit: str, text: str, key: str) -> Num:
        """Like `let`, with a shaded cell beside it where the engineer may enter another value."""
        return proposed

    def check(
        self, name: str, demand: Num, limit: Num, unit: str, concern: Concern = Concern.STRENGTH,
        remedy: str = "", *, factor: Num | None = None, at_most: bool = False,
    ) -> bool:  # fmt: skip
        """Require demand <= limit. Checks of one name are one check, which the worst governs.

        `Check` describes the other arguments. The verdict that is returned is for a sizing search;
        an analysis must not branch on it.
        """
        return ratio(demand, limit) <= PASSING

    def warn(self, condition: Any, text: str, *values: Any, level: Level = Level.CONFIRM) -> None:
        """Warn the engineer for as long as the condition holds. `Message` describes the text.

        A warning names its member, its numbers and the remedy.
        """

    def list_section(self, section: Listed) -> None:
        """Put a section among the results."""

    def list_mark(self, mark: Any) -> None:
        """Offer a mark's bars as they are placed. Only the drawings keep them."""

    def enlarge(self, dimensions: Sequence[str], demand: Num, limit: Num) -> None:
        """Ask sizing for more of these dimensions, should the demand exceed the limit."""

    def note(self, text: str) -> None:
        """Write a remark under the present heading."""

    def explain(self, text: str) -> None:
        """Say in a sentence or two how this sheet's component works, or this part of it."""

    def diagram(self, title: str) -> "Diagram | None":
        """A diagram of loads to fill in, if the page keeps one. Of one title, the worst shows."""
        return None

    def show_with(self, other: "Page", heading: str) -> None:
        """Have the report print this row in the chapter that `other` is in, under `heading`.

        It is for the sheets that list the sections or the bars of all components together.
        """

    def assumed(self, line: Num) -> None:
        """Have the report list a value that `let` returned among those to confirm on site."""

    def show_whole(self) -> None:
        """Have the report print every value under the present heading, as a table of results."""

    def headline(self, group: str, *lines: Num) -> None:
        """Repeat on the Summary, under `group`, values that `let` returned."""

    def chart(self, title: str, x: Sequence[Num], series: Mapping[str, Sequence[Num]]) -> None:
        """Draw a native chart. Each sequence is one symbol of one table, as `let` returned it."""


QUIET = Page()


@dataclass
class Findings:
    """What a Tally has gathered. `choices` holds the engineer's own entries for `choose`.

    `short` holds each dimension that `enlarge` asked for, with the worst ratio that it must mend.
    """

    choices: Mapping[str, float] = field(default_factory=dict)
    results: dict[str, float] = field(default_factory=dict)
    checks: dict[str, Check] = field(default_factory=dict)
    warnings: dict[str, Level] = field(default_factory=dict)
    sections: list[Listed] = field(default_factory=list)
    short: dict[str, float] = field(default_factory=dict)

    @property
    def failed(self) -> list[Check]:
        return [check for check in self.checks.values() if not check.ok]

    def judge(self, *fields: Any) -> None:
        """Keep a check, given by the fields of a Check, if it is the worst so far of its name."""
        worst = self.checks.get(fields[0])
        if worst is None or fields[3] > worst.ratio + _TIE:
            self.checks[fields[0]] = Check(*fields)


class Tally(Page):
    """A page that keeps results, the governing case of each check, and warnings."""

    def __init__(
        self, found: Findings | None = None, keys: str = "", names: str = "", label: str = ""
    ) -> None:
        self.found = Findings() if found is None else found
        self.keys, self.names, self.label = keys, names, label

    def scoped(self, key_prefix: str = "", name_prefix: str = "") -> Page:
        return Tally(self.found, self.keys + key_prefix, self.names + name_prefix, self.label)

    def part(self, title: str, source: str) -> Page:
        return Tally(self.found, self.keys, self.names) if self.label else self

    def cases(self, title: str, source: str, labels: Sequence[str]) -> Sequence[Page]:
        return [Tally(self.found, self.keys, self.names, label) for label in labels]

    def let(
        self, symbol: str, value: Num, unit: str, text: str, key: str = "", source: str = ""
    ) -> Num:
        if key:
            self.found.results[self.keys + key] = value
        return value

    def choose(self, symbol: str, proposed: Num, unit: str, text: str, key: str) -> Num:
        return self.let(symbol, self.found.choices.get(self.keys + key, proposed), unit, text, key)

    def check(
        self, name: str, demand: Num, limit: Num, unit: str, concern: Concern = Concern.STRENGTH,
        remedy: str = "", *, factor: Num | None = None, at_most: bool = False,
    ) -> bool:  # fmt: skip
        used, label = ratio(demand, limit), self.label
        self.found.judge(
            self.names + name, demand, limit, used, unit, label, concern, remedy, factor, at_most
        )
        return used <= PASSING

    def warn(self, condition: Any, text: str, *values: Any, level: Level = Level.CONFIRM) -> None:
        if condition:
            self.found.warnings.setdefault(Message(self.names + text, values).text(), level)

    def list_section(self, section: Listed) -> None:
        self.found.sections.append(section)

    def enlarge(self, dimensions: Sequence[str], demand: Num, limit: Num) -> None:
        if (used := ratio(demand, limit)) > PASSING:
            for name in dimensions:
                self.found.short[name] = max(used, self.found.short.get(name, 0))
