"""A calculation sheet: its blocks of lines, tables of cases, schedules and charts.

Between the description and the source the columns are all of one width. Values keep to the right
and the equation spans what is left, so tables of any size share a sheet.
"""

from collections.abc import Mapping, Sequence

from xlcalc.calc.check import PASSING
from xlcalc.calc.record import Block, Line, Row
from xlcalc.calc.units import plain_unit
from xlcalc.sheets import styles
from xlcalc.sheets.context import CheckCells, Context
from xlcalc.sheets.grid import Grid, Item
from xlcalc.sheets.model import Area, Cell
from xlcalc.sheets.placing import place, room_for, span, value_cell
from xlcalc.sheets.plots import add_charts
from xlcalc.sheets.schedules import Legend, add_schedule, legends_of, signature
from xlcalc.sheets.strips import Inequality, Strip, Strips, strips_of

_EQUATION_COLUMNS = 4
_CASE = styles.SECTION_RIGHT._replace(size=8)
_RATIO_FORMAT = f'[>{PASSING!r}]"NOT OK "0.00;"ratio "0.000'


def lay_out_calculation(context: Context, name: str, blocks: Sequence[Block]) -> Grid:
    tables = [(block, strips_of(block)) for block in blocks]
    legends = legends_of(tables)
    inner = max(9, *(_columns_needed(block, table, legends) for block, table in tables))
    digits = max(table.digits for _, table in tables)
    width = max(9.5, digits + 1.5)
    grid = context.begin(name, (40, 13, *[width] * (inner - 2), max(width, 8.5), max(width, 17)))
    if not all(block.schedule for block in blocks):
        grid.add(
            Cell("Description", styles.HEADINGS),
            Cell("Symbol", styles.HEADINGS),
            (Cell("Equation", styles.HEADINGS), inner - 3),
            Cell("Value", styles.HEADINGS_RIGHT),
            Cell("Unit", styles.HEADINGS_CENTRE),
            Cell("Source", styles.HEADINGS),
        )
    grid.end_headings()
    for block, table in tables:
        if block.schedule:
            legend = legends[signature(table)]
            labels: Area | None = add_schedule(context, grid, block, table.strips, legend)
        else:
            labels = _cases(context, grid, block, table.entries)
        _register_checks(context, grid, table, labels)
        for note in block.notes:
            grid.across(Cell(note, styles.NOTE))
        grid.carried = ()
        for first in range(0, len(block.plots), 2):
            add_charts(context, grid, block.plots[first : first + 2])
    return grid


def _columns_needed(block: Block, table: Strips, legends: Mapping[tuple[str, ...], Legend]) -> int:
    """Of those between the description and the source."""
    if block.schedule:
        return len(table.strips) + (
            _EQUATION_COLUMNS + 1 if legends[signature(table)].varied else 0
        )
    return len(block.labels) + _EQUATION_COLUMNS + 2


def _line_row(strip: Strip, first: int, count: int) -> Sequence[Item]:
    return (
        Cell(strip.row.text, styles.STRONG if strip.check else styles.TEXT),
        Cell(strip.row.symbol, styles.SYMBOL),
        (Cell(strip.equation_text(), styles.TEXT), first - 3),
        *(value_cell(strip, case) for case in range(count)),
        Cell(plain_unit(strip.row.unit), styles.CENTRED),
        Cell(strip.row.source, styles.SMALL),
    )


def _inequality_row(check: Inequality, first: int) -> Sequence[Item]:
    demand, limit, ratio = (value_cell(strip, 0) for strip in check[2:])
    return (
        Cell(check.name, styles.STRONG),
        ratio._replace(style=ratio.style._replace(align="left", number=_RATIO_FORMAT)),
        (Cell(check.equation, styles.TEXT), first - 4),
        demand,
        limit._replace(style=limit.style._replace(number='"of "' + limit.style.number)),
        Cell(plain_unit(check.limit.row.unit), styles.CENTRED),
        Cell(check.limit.row.source, styles.SMALL),
    )


def _cases(
    context: Context, grid: Grid, block: Block, entries: Sequence[Strip | Inequality]
) -> Area | None:
    count = len(block.labels)
    first = grid.columns - 1 - count
    rows = [
        _line_row(entry, first, count)
        if isinstance(entry, Strip)
        else _inequality_row(entry, first)
        for entry in entries
    ]
    if not any(block.labels):
        grid.heading(block.title, room_for(grid, rows))
        labels = None
    else:
        top = grid.section(
            (Cell(block.title, styles.SECTION), first - 1),
            *(Cell(label.replace(": ", ":\n"), _CASE) for label in block.labels),
            (Cell(None, styles.SECTION), 2),
            room=room_for(grid, rows),
        )
        labels = Area(top, first, top, first + count - 1)
    for entry, items in zip(entries, rows, strict=True):
        row = grid.add(*items)
        if isinstance(entry, Strip):
            for case in range(count):
                place(context, grid, entry, case, row, first + case)
        else:
            for strip, column in (
                (entry.demand, first - 1),
                (entry.limit, first),
                (entry.ratio, 2),
            ):
                place(context, grid, strip, 0, row, column)
    return labels


def _register_checks(context: Context, grid: Grid, table: Strips, labels: Area | None) -> None:
    for name, rows in table.checks:
        cases = sorted(rows[2].lines)
        demand, limit, ratio = (span(context, _lines(row, cases)) for row in rows)
        named = labels
        if labels and labels.column == 1:
            named = ratio._replace(column=1, last_column=1)
        elif labels:
            named = ratio._replace(row=labels.row, last_row=labels.row)
        grid.sheet.ratios.append(ratio)
        cells = CheckCells(grid.sheet.name, demand, limit, ratio, named)
        context.checks.setdefault(name, []).append(cells)


def _lines(row: Row, cases: Sequence[int]) -> list[Line]:
    return [row.lines[case] for case in cases]
