"""An analysis run on traced values, with every line kept for the calc sheets."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.check import Concern, ratio
from xlcalc.calc.compiling import tracing
from xlcalc.calc.diagram import Diagram
from xlcalc.calc.message import Level, Message
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input
from xlcalc.calc.traced import Num, Traced, value_of


@dataclass(eq=False, slots=True)
class Line:
    """One value of the calculation, which gets one cell.

    A choice has a `proposal`: `expression` is then the engineer's entry, if there is one.
    """

    row: "Row"
    label: str
    expression: Any
    value: Any
    key: str = ""
    proposal: Any = None

    @property
    def traced(self) -> Any:
        return Traced("line", (self,), self.value)


@dataclass(eq=False, slots=True)
class Row:
    """One symbol of a block, with its line in each case that has one."""

    symbol: str
    unit: str
    text: str
    source: str
    lines: dict[int, Line] = field(default_factory=dict)


@dataclass(eq=False)
class CheckRow:
    """One check of a block, with its demand and limit in each case that makes it."""

    name: str
    unit: str
    lines: dict[int, tuple[Any, Any]] = field(default_factory=dict)


class Plot(NamedTuple):
    title: str
    x: list[Line]
    series: dict[str, list[Line]]


class Home(NamedTuple):
    """The chapter and the heading under which the report prints a row of a schedule."""

    sheet: str
    heading: str


@dataclass(eq=False)
class Block:
    """Lines under one heading. A part has the one label ""; a schedule has a row for each label.

    `homes` and `whole` hold what `Page.show_with` and `Page.show_whole` declared.
    """

    title: str
    source: str
    labels: Sequence[str] = ("",)
    schedule: bool = False
    charted: bool = False
    whole: bool = False
    homes: dict[int, Home] = field(default_factory=dict)
    rows: list[Row | CheckRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    _latest: dict[str, Any] = field(default_factory=dict)

    def row_for(self, identity: str, case: int, new: Any) -> Any:
        """The row of this identity if it has room for the case, else `new()`, added at the end."""
        row = self._latest.get(identity)
        if row is None or case in row.lines:
            row = self._latest[identity] = new()
            self.rows.append(row)
        return row


class Drawn(NamedTuple):
    """A diagram, and the block and case that it was drawn in, if any."""

    diagram: Diagram
    block: Block | None
    case: int


class Watched(NamedTuple):
    """A warning or a note, which applies for as long as its condition holds."""

    condition: Any
    message: Message
    level: Level


@dataclass
class Record:
    """A whole analysis. `defaults` holds the traced default of each input that has one."""

    calculation: Calculation
    inputs: dict[str, Line] = field(default_factory=dict)
    dimensions: dict[str, Line] = field(default_factory=dict)
    defaults: dict[str, Any] = field(default_factory=dict)
    sheets: dict[str, list[Block]] = field(default_factory=dict)
    results: dict[str, Line] = field(default_factory=dict)
    headlines: dict[str, list[Line]] = field(default_factory=dict)
    assumed: list[Line] = field(default_factory=list)
    warnings: list[Watched] = field(default_factory=list)
    explanations: dict[str, dict[str, Block | None]] = field(default_factory=dict)
    drawn: dict[str, list[Drawn]] = field(default_factory=dict)

    def diagrams(self, sheet: str) -> list[Drawn]:
        """A sheet's diagrams: of each title, that whose checks are worst, or loads greatest."""

        def severity(drawn: Drawn) -> tuple[float, float]:
            rows = drawn.block.rows if drawn.block else []
            # A check of thickness says little, as a least thickness may govern it.
            own = (row for row in rows if isinstance(row, CheckRow) and row.unit != "in")
            checks = (row.lines.get(drawn.case) for row in own)
            worst = max((ratio(*map(value_of, pair)) for pair in checks if pair), default=0)
            return round(worst, 9), sum(abs(load.value) for load in drawn.diagram.loads)

        titles: dict[str, list[Drawn]] = {}
        for drawn in self.drawn.get(sheet, ()):
            titles.setdefault(drawn.diagram.title, []).append(drawn)
        return [max(alike, key=severity) for alike in titles.values()]

    def values(self) -> dict[str, Any]:
        """Every input as a reference to its line."""
        return {name: line.traced for name, line in self.inputs.items()}


def line_of(value: Any) -> Line | None:
    """The line that a value refers to, if it is no more than such a reference."""
    return value.args[0] if value.__class__ is Traced and value.op == "line" else None


def _lines(values: Sequence[Any]) -> list[Line]:
    lines = [line for value in values if (line := line_of(value))]
    if len(lines) != len(values):
        raise TypeError("a headline or a chart takes values as `let` returned them")
    return lines


@dataclass
class _Recorder(Page):
    record: Record
    sheet_name: str = "Calculation"
    keys: str = ""
    names: str = ""
    block: Block | None = None
    case: int = 0

    def sheet(self, name: str) -> Page:
        return _Recorder(self.record, self.names + name, self.keys, self.names)

    def scoped(self, key_prefix: str = "", name_prefix: str = "") -> Page:
        return replace(self, keys=self.keys + key_prefix, names=self.names + name_prefix)

    def _begin(self, block: Block) -> list[Page]:
        self.record.sheets.setdefault(self.sheet_name, []).append(block)
        return [replace(self, block=block, case=case) for case in range(len(block.labels))]

    def _here(self) -> Block:
        if self.block is None:
            self.block = Block(self.sheet_name, "")
            self._begin(self.block)
        return self.block

    def part(self, title: str, source: str) -> Page:
        return self._begin(Block(title, source))[0]

    def cases(self, title: str, source: str, labels: Sequence[str]) -> Sequence[Page]:
        return self._begin(Block(title, source, labels))

    def schedule(self, title: str, source: str, labels: Sequence[str]) -> Sequence[Page]:
        return self._begin(Block(title, source, labels, schedule=True))

    def let(
        self, symbol: str, value: Num, unit: str, text: str, key: str = "", source: str = ""
    ) -> Num:
        block = self.block or self._here()
        row = block.row_for(
            f"{symbol} {unit}", self.case, lambda: Row(symbol, unit, text, source or block.source)
        )
        line = row.lines[self.case] = Line(row, block.labels[self.case], value, value_of(value))
        if key:
            line.key = self.keys + key
            self.record.results[line.key] = line
        return line.traced

    def choose(self, symbol: str, proposed: Num, unit: str, text: str, key: str) -> Num:
        entry = self.record.calculation.given.get(self.keys + key)
        (line,) = _lines([self.let(symbol, proposed, unit, text, key)])
        line.expression, line.proposal = entry, proposed
        if entry is not None:
            line.value = entry
        return line.traced

    def check(
        self, name: str, demand: Num, limit: Num, unit: str, concern: Concern = Concern.STRENGTH,
        remedy: str = "", *, factor: Num | None = None, at_most: bool = False,
    ) -> bool:  # fmt: skip
        name = self.names + name
        row = self._here().row_for(f"check {name}", self.case, lambda: CheckRow(name, unit))
        row.lines[self.case] = demand, limit
        return Traced("<=", (demand, limit), value_of(demand) <= value_of(limit))  # type: ignore[return-value]

    def warn(self, condition: Any, text: str, *values: Any, level: Level = Level.CONFIRM) -> None:
        if condition is not False:
            self.record.warnings.append(
                Watched(condition, Message(self.names + text, values), level)
            )

    def note(self, text: str) -> None:
        if text not in self._here().notes:
            self._here().notes.append(text)

    def explain(self, text: str) -> None:
        self.record.explanations.setdefault(self.sheet_name, {}).setdefault(text, self.block)

    def diagram(self, title: str) -> Diagram:
        diagram = Diagram(title, self.block.labels[self.case] if self.block else "")
        drawn = Drawn(diagram, self.block, self.case)
        self.record.drawn.setdefault(self.sheet_name, []).append(drawn)
        return diagram

    def show_with(self, other: Page, heading: str) -> None:
        assert isinstance(other, _Recorder)
        self._here().homes[self.case] = Home(other.sheet_name, heading)

    def assumed(self, line: Num) -> None:
        self.record.assumed += _lines([line])

    def show_whole(self) -> None:
        self._here().whole = True

    def headline(self, group: str, *lines: Num) -> None:
        self.record.headlines.setdefault(self.names + group, []).extend(_lines(lines))

    def chart(self, title: str, x: Sequence[Num], series: Mapping[str, Sequence[Num]]) -> None:
        plot = Plot(title, _lines(x), {name: _lines(ys) for name, ys in series.items()})
        blocks = (block for sheet in self.record.sheets.values() for block in sheet)
        home = next(block for block in blocks if any(row is plot.x[0].row for row in block.rows))
        home.charted = True
        (self.block or home).plots.append(plot)


def _given(specs: Sequence[Input], values: Mapping[str, float]) -> dict[str, Line]:
    return {
        spec.name: Line(Row(spec.symbol, spec.unit, spec.text, ""), "", None, values[spec.name])
        for spec in specs
        if spec.name in values
    }


def _live(specs: Sequence[Input], lines: Mapping[str, Line]) -> dict[str, Any]:
    return {
        spec.name: lines[spec.name].value if spec.layout else lines[spec.name].traced
        for spec in specs
        if spec.name in lines
    }


@tracing()
def record(calculation: Calculation) -> Record:
    """Run a finished calculation's analysis again, keeping every equation."""
    structure = calculation.structure
    kept = Record(
        calculation,
        inputs=_given(structure.inputs, calculation.inputs),
        dimensions=_given(structure.dimensions, calculation.dimensions),
    )
    earlier: dict[str, Any] = {}
    for spec in structure.inputs:
        try:
            default = spec.default(earlier) if callable(spec.default) else spec.default
        except KeyError:  # it rests on an optional input that was left out
            default = None
        default = calculation.proposed.get(spec.name, default)
        if default is not None and spec.applies(calculation.inputs):
            kept.defaults[spec.name] = default
        if spec.name in kept.inputs:
            line = kept.inputs[spec.name]
            earlier[spec.name] = line.value if spec.words else line.traced
    kept.results.update(kept.dimensions)
    inputs = _live(structure.inputs, kept.inputs)
    structure.analyse(_Recorder(kept), inputs, _live(structure.dimensions, kept.dimensions))
    return kept
