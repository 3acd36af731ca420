"""A chapter's tables: the values and the ratios of the cases that are not worked out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from xlcalc.calc.check import PASSING, ratio
from xlcalc.calc.notation import short_label
from xlcalc.calc.record import Block, CheckRow, Line, Row
from xlcalc.calc.traced import value_of
from xlcalc.calc.units import plain_unit
from xlcalc.report.markup import (
    Code,
    call,
    column,
    joined,
    listed,
    lowered,
    ratio_text,
    symbol_cell,
)
from xlcalc.report.prose import cited
from xlcalc.report.selection import Selection

_MOST_COLUMNS = 9  # of numbers in one table of items
_NAMED = 4  # cases, at most, have their whole names over their columns


@dataclass
class Table:
    """Some `rows` of the calculation, each from the block at the same place in `blocks`.

    Load cases run across the page, and only those with these `labels` are shown. In a listing the
    items of a schedule run down it, and only these `cases` are shown.
    """

    rows: list[Row | CheckRow]
    blocks: list[Block]
    is_listing: bool = False
    cases: set[int] = field(default_factory=set)
    labels: set[str] = field(default_factory=set)
    numbers: list[str] = field(default_factory=list)

    def number(self, numbers: Iterator[str]) -> dict[Line, str]:
        """Give each printed row the next of these numbers, and return those of the values."""
        items = sorted(self.cases)
        self.numbers = [next(numbers) for _ in range(len(items if self.is_listing else self.rows))]
        return {
            line: self.numbers[items.index(case) if self.is_listing else n]
            for n, row in enumerate(self.rows)
            for case, line in row.lines.items()
            if isinstance(line, Line)
            and (case in self.cases if self.is_listing else line.label in self.labels)
        }

    def write(self, selection: Selection, said: set[str]) -> Iterator[Code]:
        """A key to the names of the cases follows it, unless that is among what has been `said`."""
        yield from self._items(selection) if self.is_listing else self._cases(selection, said)

    def _items(self, selection: Selection) -> Iterator[Code]:
        block, rows = self.blocks[0], [row for row in self.rows if isinstance(row, Row)]
        heads = [(symbol_cell(row.symbol), plain_unit(row.unit)) for row in rows]
        cells = [_cells(row, sorted(self.cases)) for row in rows]
        labels = [block.labels[item] for item in sorted(self.cases)]
        yield call("listing", block.title, heads, zip(self.numbers, labels, *cells, strict=True))
        keys = [
            joined(
                [symbol_cell(row.symbol), f": {lowered(row.text)}", f", as in {own}" * bool(own)]
            )
            for row in rows
            for own in [_formulas(selection, row)]
        ]
        yield call("remark", listed(keys, "; "))

    def _cases(self, selection: Selection, said: set[str]) -> Iterator[Code]:
        pairs = list(zip(self.blocks, self.rows, strict=True))
        labels = [x for x in max((b.labels for b in self.blocks), key=len) if x in self.labels]
        body, columns = [], []
        for number, (block, row) in zip(self.numbers, pairs, strict=True):
            cells = _cells(
                row, [block.labels.index(x) if x in block.labels else -1 for x in labels]
            )
            columns.append(cells)
            if isinstance(row, Row):
                head = row.text, symbol_cell(row.symbol), plain_unit(row.unit)
            else:
                head = cited(row.name)[0], Code('"ratio"'), ""
            body.append((block.title, number, *head, cells, _formulas(selection, row)))
        names = [short_label(label) for label in labels] if len(labels) > _NAMED else labels
        words = chain(*map(str.split, names))
        # A long name wraps, so as to leave the first column its room.
        least = max(0, *(3.9 * len(c) for c in chain(*columns)), *(4.8 * len(w) for w in words))
        widths = [round(5 + max(least, min(4.8 * len(name), 200 / len(names)))) for name in names]
        yield call("cases-table", names, widths, body)
        if unsaid := [x for x in labels if x not in names and x not in said]:
            said.update(unsaid)
            yield call("remark", "; ".join(unsaid) + ".")


def _formulas(selection: Selection, row: Row | CheckRow) -> str:
    """The numbers of the lines that work this row out."""
    lines = row.lines.values() if isinstance(row, Row) else ()
    own = [entry for x in lines if (entry := selection.worked.get(x) or selection.alike.get(x))]
    if isinstance(row, CheckRow):
        own = [entry for entry in selection.checks if entry.text == row.name][:1]
    return ", ".join(dict.fromkeys(f"({entry.number})" for entry in own))


def _cells(row: Row | CheckRow, cases: Sequence[int]) -> list[str]:
    if isinstance(row, Row):
        return column(row.lines[n].value if n in row.lines else None for n in cases)
    ratios = (ratio(*map(value_of, row.lines[n])) if n in row.lines else None for n in cases)
    return ["" if own is None else ratio_text(own, own <= PASSING) for own in ratios]


def _worst_of(block: Block, check: CheckRow) -> CheckRow:
    """One row for a check that a block makes more than once in a case."""
    rows = (row for row in block.rows if isinstance(row, CheckRow) and row.name == check.name)
    cases = [case for row in rows for case in row.lines.items()]
    cases.sort(key=lambda case: ratio(*map(value_of, case[1])))
    return CheckRow(check.name, check.unit, dict(cases))


def tables_of(selection: Selection, sheet: str) -> list[Table]:
    """Those of one chapter. Blocks that have the same load cases share two tables.

    One has the values that other lines use, in just those cases. The other has every case of each
    check, and of each value whose greatest or least was taken.
    """
    index, tables = selection.index, []
    checked = {entry.row for entry in selection.checks}
    worked = {line.row for line in (*selection.worked, *selection.alike)}
    compared = checked | (worked if index.full else selection.compared & worked)
    families: dict[tuple[frozenset[str], bool], Table] = {}
    for block in sorted(index.sheets[sheet], key=lambda own: -len(own.labels)):
        listing = Table([], [block], is_listing=True)
        for row in block.rows:
            used = [n for n, x in row.lines.items() if isinstance(x, Line) and x in selection.alike]
            whole = block.whole or (row in compared and len(block.labels) > 1)
            if block.schedule:
                if isinstance(row, CheckRow) or not (used or (whole and index.full)):
                    continue
                if len(listing.rows) == _MOST_COLUMNS:
                    listing = Table([], [block], is_listing=True)
                tables += [listing] * (not listing.rows)
                table = listing
            elif used or whole:
                labels = frozenset(block.labels)
                family = next((own for own, _ in families if labels <= own), labels)
                table = families.setdefault((family, whole), Table([], []))
            else:
                continue
            row = _worst_of(block, row) if isinstance(row, CheckRow) else row
            table.rows.append(row)
            table.blocks.append(block)
            table.cases.update(row.lines if whole else used)
            table.labels.update(block.labels[n] for n in (row.lines if whole else used))
    return [*families.values(), *tables]
