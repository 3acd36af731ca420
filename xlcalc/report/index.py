"""Where each line and check of a record stands, and its formula as the report prints it."""

import math
from functools import cache
from typing import Any, NamedTuple

from xlcalc.calc.check import ratio
from xlcalc.calc.compiling import tracing
from xlcalc.calc.record import Block, CheckRow, Line, Record, Row
from xlcalc.calc.traced import Traced, value_of
from xlcalc.report.algebra import Expr, Reduced, copied, reduced, traced_of
from xlcalc.report.pruning import pruned

DERIVED = "Values derived from the inputs"


class Place(NamedTuple):
    """A case of a block, and the chapter that prints it.

    `heading` is set if it shares one with rows of other blocks, as those of one bar do.
    """

    chapter: str
    block: Block
    case: int
    heading: str = ""

    @property
    def label(self) -> str:
        return self.block.labels[self.case]


class Made(NamedTuple):
    """A check, in one case."""

    row: CheckRow
    place: Place

    @property
    def sides(self) -> tuple[Any, Any]:
        return self.row.lines[self.place.case]

    @property
    def ratio(self) -> float:
        return ratio(*map(value_of, self.sides))


def severity(made: Made) -> float:
    """Its ratio, but for the last digits, so that of equals the first governs."""
    return round(made.ratio, 12)


def _form(node: Expr) -> int:
    """A number that is the same for expressions that are printed with one formula."""
    own = node.value if node.op == "number" else node.line and node.line.row.text
    return hash((node.op, node.name * (not node.args), own, *map(_form, node.args)))


@tracing()
def _derived(record: Record) -> dict[str, Line]:
    """By name, each input that was not given and that an equation gives, as a line."""
    calculation = record.calculation
    found: dict[str, Line] = {}
    specs = [spec for spec in calculation.structure.inputs if spec.name in record.inputs]
    values = record.values() | {s.name: calculation.inputs[s.name] for s in specs if s.words}
    for spec in specs:
        link = spec.link(calculation.given)
        rule = link.value if link else spec.default
        if (
            spec.name in calculation.given
            or spec.name in calculation.proposed
            or not callable(rule)
        ):
            continue
        try:
            value: Any = rule(values)
        except KeyError:  # it rests on an optional input that was left out
            continue
        if value.__class__ is Traced and math.isclose(value.value, calculation.inputs[spec.name]):
            row = Row(spec.symbol, spec.unit, spec.text.partition(";")[0], "")
            found[spec.name] = row.lines[0] = Line(row, "", value, value.value)
    return found


class Index:
    """Unless it is `full`, formulas are pruned, and a line that only names another is passed by.

    `sheets` has the record's blocks, after one for the `derived` inputs.
    """

    def __init__(self, record: Record, full: bool = False) -> None:
        self.record, self.full, self.derived = record, full, _derived(record)
        first = Block("Inputs that were not given", "", rows=[x.row for x in self.derived.values()])
        self.sheets = {DERIVED: [first], **record.sheets}
        self.places: dict[Line, Place] = {}
        self.checks: list[Made] = []
        for sheet, blocks in self.sheets.items():
            for block in blocks:
                homes = (block.homes.get(case, (sheet, "")) for case in range(len(block.labels)))
                places = [Place(own, block, n, heading) for n, (own, heading) in enumerate(homes)]
                for row in block.rows:
                    if isinstance(row, CheckRow):
                        self.checks += [Made(row, places[case]) for case in row.lines]
                    else:
                        self.places |= {line: places[case] for case, line in row.lines.items()}
        self.reduced = cache(lambda line: self.reduce(traced_of(line), self.places.get(line)))
        self.shape = cache(lambda line: _form(self.reduced(line).expr))

    def reduce(self, node: Any, place: Place | None) -> Reduced:
        """An expression that stands at this place."""

        def is_near(line: Line) -> bool:
            return self.places.get(line, place) == place

        return reduced(node) if self.full else pruned(reduced(node), is_near)

    def source(self, line: Line) -> tuple[Line, list[Reduced]]:
        """The line that gives this one its value, and the choices of a case on the way to it."""
        line, passed = copied(line), []
        while not self.full and line in self.places and line.proposal is None:
            side = self.reduced(line)
            if not side.expr.line:
                break
            line = copied(side.expr.line)
            passed.append(side)
        return line, passed
