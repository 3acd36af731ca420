"""The summary workbook of a batch: a row a site for verdicts, dimensions and inputs."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from xlcalc.batch.outcome import Outcome
from xlcalc.calc.resolve import find_input
from xlcalc.calc.structure import Input, Structure
from xlcalc.calc.units import SI, plain_unit
from xlcalc.inputs.tables.listed import Sites
from xlcalc.model.quantities import TOTALS
from xlcalc.sheets import styles
from xlcalc.sheets.context import footer
from xlcalc.sheets.grid import Grid
from xlcalc.sheets.model import Cell, Workbook

_NUMBERS_A_SHEET = 16
_MOST_BREAKS = 1000
_BLANK = Cell(None, styles.TEXT)
_GAP = "_W"  # a number format's space after the figure, to part it from text in the next cell
_STATIC = "These are values, not formulas: each site's own calc workbook has the working."


class _Column(NamedTuple):
    """A number of each site, in the unit that is shown."""

    key: str
    heading: str
    cell: Callable[[float | None], Cell]


def tally(outcomes: Sequence[Outcome]) -> str:
    """Such as "40 sites: 37 OK, 2 NOT OK, 1 not designed"."""
    good = sum(outcome.verdict.startswith("OK") for outcome in outcomes)
    refused = sum(not outcome.designed for outcome in outcomes)
    counts = (good, "OK"), (len(outcomes) - good - refused, "NOT OK"), (refused, "not designed")
    sites = f"{len(outcomes):,} site{'s' * (len(outcomes) != 1)}"
    return f"{sites}: " + ", ".join(f"{count:,} {word}" for count, word in counts if count)


def lay_out_batch(
    structure: Structure, outcomes: Sequence[Outcome], source: str, sites: Sites
) -> Workbook:
    """The workbook, in SI if every site was given in SI. `source` is the table's file name."""
    si = all(outcome.si for outcome in outcomes if outcome.designed)
    summary = _Summary(structure, outcomes, f"{source}: {tally(outcomes)}", si)
    sized = {key for outcome in outcomes for key in outcome.results}
    dimensions = [spec for spec in (*structure.inputs, *structure.pins) if spec.name in sized]
    given = dict.fromkeys(name for outcome in outcomes for name in outcome.given)
    inputs = [find_input(structure, name) for name in given]
    guessed = {name for outcome in outcomes for name in outcome.assumed}
    assumed = [spec for spec in structure.inputs if spec.name in guessed]

    grids = [summary.verdicts([total for total in TOTALS if total[0] in sized])]
    grids += summary.spread("Dimensions", dimensions, lambda outcome: outcome.results)
    grids.append(summary.numbers("Inputs", inputs, lambda outcome: outcome.given, exact=True))
    grids += summary.spread("Assumed", assumed, lambda outcome: outcome.assumed)
    for grid in grids:
        grid.sheet.breaks.clear()  # these tables may break anywhere, and Excel allows only 1,026
    grids.append(summary.notes(sites, [*inputs, *assumed, *dimensions]))
    del grids[-1].sheet.breaks[_MOST_BREAKS:]
    return Workbook(f"{structure.title}: batch summary", [grid.sheet for grid in grids])


class _Summary(NamedTuple):
    structure: Structure
    outcomes: Sequence[Outcome]
    subtitle: str
    si: bool

    def _unit(self, unit: str) -> tuple[str, float]:
        return SI[unit] if self.si and unit in SI else (plain_unit(unit), 1.0)

    def _column(
        self, key: str, text: str, unit: str, exact: bool = False, is_count: bool = False
    ) -> _Column:
        shown, factor = self._unit(unit)
        whole = shown in ("lb", "kg", "mm") or is_count
        style = styles.with_decimals(styles.NUMBER, 0 if whole else 2 if unit else 3)
        style = style._replace(number=style.number + _GAP)

        @cache  # sites share most of their thicknesses, and so can share the cells
        def cell(value: float | None) -> Cell:
            if value is None:
                return _BLANK
            value = float(f"{value * factor:.12g}")
            return Cell(value, styles.as_entered(styles.NUMBER, value) if exact else style)

        return _Column(key, f"{text}\n({shown})" if shown else text, cell)

    def _begin(self, name: str, widths: Sequence[float], headings: Sequence[Cell]) -> Grid:
        grid = Grid(name, widths, footer=footer(self.structure))
        grid.across(Cell(f"{self.structure.title}: {name}", styles.TITLE))
        grid.across(Cell(self.subtitle, styles.SUBTITLE))
        grid.add(*headings)
        grid.end_headings()
        return grid

    def verdicts(self, totals: Sequence[tuple[str, str, str]]) -> Grid:
        columns = [self._column(*total) for total in totals]
        given = {name for outcome in self.outcomes for name in outcome.given}
        codes = [_worded(s) for s in self.structure.inputs if s.name == "code" and s.name in given]
        files = any(outcome.files for outcome in self.outcomes)
        headings = [
            *(Cell(text, styles.HEADINGS) for text in ("Site", "From", "Verdict")),
            *(Cell(column.heading, styles.HEADINGS_CENTRE) for column in (*codes, *columns)),
            *(Cell(text, styles.HEADINGS) for text in ("Remarks", *["Files"] * files)),
        ]
        widths = [18, 8, 14, *[8] * len(codes), *[12] * len(columns), 48, *[16] * files]
        grid = self._begin("Summary", widths, headings)
        for outcome in self.outcomes:
            row = grid.add(
                Cell(outcome.name, styles.STRONG),
                Cell(outcome.where, styles.SMALL),
                Cell(outcome.verdict.replace("the warnings", "the remarks"), styles.TEXT),
                *(column.cell(outcome.given.get(column.key)) for column in codes),
                *(column.cell(outcome.results.get(column.key)) for column in columns),
                Cell(
                    "\n".join([*outcome.errors, *outcome.remarks, *_assumed(outcome)]), styles.SMALL
                ),
                *[Cell("\n".join(outcome.files), styles.SMALL)] * files,
            )
            grid.alert(row, 3)
        return grid

    def spread(
        self, name: str, specs: Sequence[Input], values: Callable[[Outcome], Mapping[str, float]]
    ) -> Iterator[Grid]:
        """Numbers on as many sheets as it takes to print them."""
        sheets = math.ceil(len(specs) / _NUMBERS_A_SHEET)
        for index in range(sheets):
            share = math.ceil(len(specs) / sheets)
            title = f"{name} {index + 1}" if sheets > 1 else name
            yield self.numbers(title, specs[index * share :][:share], values)

    def numbers(
        self,
        name: str,
        specs: Sequence[Input],
        values: Callable[[Outcome], Mapping[str, float]],
        exact: bool = False,
    ) -> Grid:
        """A sheet of numbers. The verdict is on each, so that none is printed without it."""
        columns = [
            _worded(s)
            if s.words
            else self._column(s.name, _wrappable(s.name), s.unit, exact, bool(s.choices))
            for s in specs
        ]
        headings = [Cell("Site", styles.HEADINGS), Cell("Verdict", styles.HEADINGS)]
        headings += [Cell(column.heading, styles.HEADINGS_CENTRE) for column in columns]
        widths = [max(9, 2 + 1.05 * max(map(len, column.heading.split()))) for column in columns]
        grid = self._begin(name, [22, 9, *widths], headings)
        for outcome in self.outcomes:
            numbers = values(outcome)
            row = grid.add(
                Cell(outcome.name, styles.STRONG),
                Cell(outcome.verdict.partition(":")[0], styles.TEXT),
                *(column.cell(numbers.get(column.key)) for column in columns),
            )
            grid.alert(row, 2)
        return grid

    def notes(self, sites: Sites, specs: Sequence[Input]) -> Grid:
        headings = [Cell(text, styles.HEADINGS) for text in ("Name", "Meaning", "Unit")]
        grid = self._begin("Notes", (28, 90, 12), headings)
        for spec in {spec.name: spec for spec in specs}.values():
            texts = spec.name, spec.text, self._unit(spec.unit)[0]
            grid.add(*(Cell(text, styles.TEXT) for text in texts))
        grid.heading("Reading this summary")
        blank = "The Inputs sheet shows what was given; a blank took its default."
        unless = {old: name for name, (old, _) in self.structure.unchecked_with.items()}
        phrases = (
            f"{text}, unless {unless[text]} is given" if text in unless else text
            for text in self.structure.unchecked
        )
        unchecked = f"Not checked: {'; '.join(phrases)}."
        for note in (_STATIC, blank, *[unchecked] * bool(self.structure.unchecked)):
            grid.across(Cell(note, styles.PLAIN))
        if sites.reading or sites.notes:
            grid.heading("How the table was read")
        for line in sites.reading:
            grid.across(Cell(line, styles.PLAIN))
        for note in sites.notes:
            grid.across(Cell(note, styles.WARNING))
        return grid


def _assumed(outcome: Outcome) -> list[str]:
    count = len(outcome.assumed)
    return [f"{count} soil and water value{'s' * (count > 1)} assumed."] if count else []


def _worded(spec: Input) -> _Column:
    def cell(value: float | None) -> Cell:
        return _BLANK if value is None else Cell(spec.spelled(value), styles.CENTRED)

    return _Column(spec.name, _wrappable(spec.name), cell)


def _wrappable(name: str) -> str:
    return name.replace("_", " ").replace(".", ".\n")
