"""Which lines of a calculation the report works out, and which it puts in tables.

In each component, each kind of check is worked at the section and in the load case that govern it.
So is every value that a worked line uses, back to the inputs. Where one formula is needed again
in a chapter, for another case or section, that value is given in a table.
"""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from xlcalc.calc.check import PASSING, Concern
from xlcalc.calc.record import CheckRow, Line, Row
from xlcalc.calc.traced import Constant
from xlcalc.report.algebra import Reduced, origin
from xlcalc.report.index import Index, Made, Place, severity
from xlcalc.report.prose import cited

# Checks of these kinds are listed with their two sides, and are not ranked with the others.
MINIMUMS = Concern.DETAILING, Concern.CODE_VALUE, Concern.METHOD
_QUANTITIES = "yd³", "lb steel"  # the bill gives these by member


@dataclass(eq=False)
class Entry:
    """A line or a check that is worked out. A check has two sides, and a `ratio`.

    `formula` is the same for lines that are printed with one formula.
    """

    place: Place
    row: Row | CheckRow
    sides: list[Reduced]
    ratio: float = 0.0
    formula: int = 0
    number: str = ""

    @property
    def text(self) -> str:
        return self.row.text if isinstance(self.row, Row) else self.row.name

    @property
    def operands(self) -> list[Line]:
        """The lines that it reads."""
        return [line for side in self.sides for line in side.lines()]


class Selection:
    """`entries` are in an order in which, within a chapter, each follows the values that it uses.

    `alike` gives, for a line that is in a table, the entry that has its formula. `compared` holds
    the rows of the cases from which a greatest or a least was taken.
    """

    def __init__(self, index: Index) -> None:
        self.index = index
        self.entries: list[Entry] = []
        self.worked: dict[Line, Entry] = {}
        self.alike: dict[Line, Entry] = {}
        self.compared: set[Row] = set()
        self.verdicts = {check.name: check for check in index.record.calculation.checks}
        self._by_strength = any(
            made.place.heading and made.row.unit.startswith("ft-lb") for made in index.checks
        )
        self.secondary = {made.row.name for made in index.checks if self._is_secondary(made)}
        self._formulas: dict[object, Entry] = {}
        self._later: deque[Line] = deque()
        for made in self._governing():
            self._check(made)
        self._later += [*index.derived.values(), *index.record.assumed]
        for lines in index.record.headlines.values():
            self._later += (line for line in lines if line.row.unit not in _QUANTITIES)
        if index.full:
            self._later += (line for line in index.places if origin(line) is line)
        while self._later:
            self._need(self._later.popleft())

    def _governing(self) -> list[Made]:
        """The checks to work, the highest ratio first. Any that fails is among them."""
        worst: dict[tuple[str, str], Made] = {}
        for made in sorted(self.index.checks, key=severity, reverse=True):
            name = made.row.name
            if made.ratio > PASSING or self.index.full or name not in self.secondary:
                worst.setdefault((made.place.chapter, name), made)
            elif made.place.heading and (cited(name)[1] or not self._by_strength):
                # This rule applies to every section or bar, and is worked once for them all.
                worst.setdefault(("", cited(name)[1] or name), made)
        return list(worst.values())

    def _is_secondary(self, made: Made) -> bool:
        """Whether a check is a minimum size, a limit on bars, or a step toward another check.

        Under a code the strength of each section, with its bars, settles its thickness and area.
        """
        check = self.verdicts[made.row.name]
        if (check.concern in MINIMUMS and not check.factor) or (
            check.at_most and made.place.heading
        ):
            return True
        is_trial = check.concern is Concern.STRENGTH and check.unit.startswith("in")
        return is_trial and self._by_strength

    def _check(self, made: Made) -> None:
        row, place = made
        sides = [self.index.reduce(side, place) for side in made.sides]
        self._enter(Entry(place, row, sides, made.ratio))

    def _enter(self, entry: Entry) -> None:
        """Add it after the values that it uses.

        Those of another chapter wait for its own checks.
        """
        self._table(rival for side in entry.sides for rival in side.rivals)
        for line in entry.operands:
            self._need(line, entry)
        self.entries.append(entry)

    def _need(self, wanted: Line, reader: Entry | None = None) -> None:
        line, passed = (wanted, []) if self.index.full else self.index.source(wanted)
        self._table(rival for side in passed for rival in side.rivals)
        place = self.index.places.get(line)
        if place is None or line in self.worked:
            return
        if reader and reader.place.chapter != place.chapter:
            self._later.append(line)
            return
        side, formula = self.index.reduced(line), self.index.shape(line)
        is_tabled = len(place.block.labels) > 1 and (self.index.full or not place.heading)
        key = (place.chapter, line.row.text, formula * bool(side.expr.args)) if is_tabled else line
        if key in self._formulas and not (reader and isinstance(reader.row, CheckRow)):
            if line not in self.alike:
                self.alike[line] = self._formulas[key]
                self._later += side.lines()
            return
        self.alike.pop(line, None)
        if line.proposal is not None:
            side.remarks["selected" + " by the engineer" * (line.expression is not None)] = None
        entry = self.worked[line] = Entry(place, line.row, [side], formula=formula)
        self._formulas.setdefault(key, entry)
        self._enter(entry)

    def _table(self, rivals: Iterable[Line]) -> None:
        places = self.index.places
        self.compared.update(x.row for x in rivals if x in places and not places[x].block.schedule)

    @cached_property
    def constants(self) -> list[Constant]:
        """Those that the worked lines use."""
        sides = (side for entry in self.entries for side in entry.sides)
        return list({(c.symbol, c): c for side in sides for c in side.constants.values()}.values())

    @cached_property
    def read(self) -> dict[Line, None]:
        """Every line, input and dimension that is printed, those of the first chapters first."""
        order = list(self.index.sheets)
        entries = sorted(self.entries, key=lambda entry: order.index(entry.place.chapter))
        lines = [line for entry in entries for line in entry.operands]
        sources = (self.index.source(line)[0] for line in lines)
        return dict.fromkeys([*lines, *sources, *self.worked, *self.alike])

    @cached_property
    def checks(self) -> list[Entry]:
        """The checks that are worked, the highest ratio first."""
        own = (entry for entry in self.entries if isinstance(entry.row, CheckRow))
        return sorted(own, key=lambda entry: -entry.ratio)
