"""A calculation sheet: its blocks of lines, tables of cases, schedules and charts.

Between the description and the source the columns are all of one width. Values keep to the right
and the equation spans what is left, so tables of any size share a sheet.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from xlcalc.calc.form import input_name, result_name
from xlcalc.calc.record import Block, Line, Plot, Row
from xlcalc.calc.resolve import find_input
from xlcalc.calc.units import plain_unit
from xlcalc.sheets import styles
from xlcalc.sheets.context import CheckCells, Context
from xlcalc.sheets.grid import Grid, Item, points
from xlcalc.sheets.inputs_sheet import validation
from xlcalc.sheets.model import Area, Cell, Chart, Series
from xlcalc.sheets.strips import Inequality, Strip, Strips, strips_of

_EQUATION_COLUMNS = 4
_CHART_HEIGHT = 215.0
_BLANK = Cell(None, styles.TEXT)


def lay_out_calculation(context: Context, name: str, blocks: Sequence[Block]) -> Grid:
    tables = [(block, strips_of(block)) for block in blocks]
    legends = _legends(tables)
    inner = max(9, *(_columns_needed(block, table, legends) for block, table in tables))
    digits = max((strip.digits for _, table in tables for strip in table.strips), default=0)
    width = max(9.5, digits + 1.5)
    grid = context.begin(name, (40, 11, *[width] * (inner - 2), max(width, 8.5), max(width, 17)))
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
            legend = legends[_signature(table)]
            labels: Area | None = _schedule(context, grid, block, table.strips, legend.varied)
            if legend.last is block:
                _explain(grid, table.strips, legend.varied)
        else:
            labels = _cases(context, grid, block, table.entries)
        _register_checks(context, grid, table, labels)
        for note in block.notes:
            grid.across(Cell(note, styles.NOTE))
        grid.carried = ()
        for first in range(0, len(block.plots), 2):
            _charts(context, grid, block.plots[first : first + 2])
    return grid


class _Legend(NamedTuple):
    """Schedules with the same columns share a legend, after the `last` of them.

    A symbol is `varied` when its equation is not the same throughout; each row then gives its own.
    """

    last: Block
    varied: set[str]


def _signature(table: Strips) -> tuple[str, ...]:
    return tuple(strip.row.text for strip in table.strips)


def _legends(tables: Sequence[tuple[Block, Strips]]) -> dict[tuple[str, ...], _Legend]:
    legends = {}
    seen: dict[tuple[str, ...], dict[str, set[str]]] = {}
    for block, table in tables:
        if block.schedule:
            equations = seen.setdefault(_signature(table), {})
            for strip in table.strips:
                equations.setdefault(strip.row.symbol, set()).update(strip.equations)
            varied = {symbol for symbol, texts in equations.items() if len(texts) > 1}
            legends[_signature(table)] = _Legend(block, varied)
    return legends


def _columns_needed(block: Block, table: Strips, legends: Mapping[tuple[str, ...], _Legend]) -> int:
    """Of those between the description and the source."""
    if block.schedule:
        return len(table.strips) + (_EQUATION_COLUMNS if legends[_signature(table)].varied else 0)
    return len(block.labels) + _EQUATION_COLUMNS + 2


def _value(strip: Strip, case: int) -> Cell:
    line = strip.row.lines.get(case)
    return Cell(line.value, strip.style) if line else _BLANK


def _place(context: Context, grid: Grid, strip: Strip, case: int, row: int, column: int) -> None:
    line = strip.row.lines.get(case)
    if line is None:
        return
    context.formula.places[line] = grid.sheet.name, row, column
    if strip.entry:
        context.name(input_name(line.key), grid, row, column)
        spec = find_input(context.record.calculation.structure, line.key)
        grid.sheet.validations.append(validation(spec, Area(row, column, row, column)))
        return
    if line.key:
        context.name(result_name(line.key), grid, row, column)
    if line.proposal is None:
        context.compute(grid, row, column, line.expression)
    else:
        _choice(context, grid, line, row, column)


def _choice(context: Context, grid: Grid, line: Line, row: int, column: int) -> None:
    def formula() -> str:
        entry, proposal = input_name(line.key), context.formula.on(grid.sheet.name, line.proposal)
        spec = find_input(context.record.calculation.structure, line.key)
        low, high = (spec.choices[0], spec.choices[-1]) if spec.choices else (spec.low, spec.high)
        whole = f",{entry}=INT({entry})" if spec.choices else ""
        valid = f"AND({entry}>={low:g},{entry}<={high:g}{whole})"
        return f'IF({entry}="",{proposal},IF({valid},{entry},NA()))'

    context.defer(grid, row, column, formula)


def _room(grid: Grid, rows: Sequence[Sequence[Item]]) -> float:
    """A short table stays on one page; a long one only needs room for its start."""
    heights = [grid.height(items) for items in rows]
    return sum(heights) if grid.fits_a_page(3 * sum(heights)) else sum(heights[:3])


def _line_row(strip: Strip, first: int, count: int) -> Sequence[Item]:
    return (
        Cell(strip.row.text, styles.STRONG if strip.check else styles.TEXT),
        Cell(strip.row.symbol, styles.SYMBOL),
        (Cell(strip.equation_text(), styles.TEXT), first - 3),
        *(_value(strip, case) for case in range(count)),
        Cell(plain_unit(strip.row.unit), styles.CENTRED),
        Cell(strip.row.source, styles.SMALL),
    )


def _inequality_row(check: Inequality, first: int) -> Sequence[Item]:
    demand, limit, ratio = (_value(strip, 0) for strip in check[2:])
    return (
        Cell(check.name, styles.STRONG),
        ratio._replace(style=ratio.style._replace(align="left", number='"ratio "0.000')),
        (Cell(check.equation, styles.TEXT), first - 4),
        demand,
        limit._replace(style=limit.style._replace(number='"≤ "' + limit.style.number)),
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
        grid.heading(block.title, _room(grid, rows))
        labels = None
    else:
        top = grid.section(
            (Cell(block.title, styles.SECTION), first - 1),
            *(Cell(label, styles.SECTION_RIGHT) for label in block.labels),
            (Cell(None, styles.SECTION), 2),
            room=_room(grid, rows),
        )
        labels = Area(top, first, top, first + count - 1)
    for entry, items in zip(entries, rows, strict=True):
        row = grid.add(*items)
        if isinstance(entry, Strip):
            for case in range(count):
                _place(context, grid, entry, case, row, first + case)
        else:
            for strip, column in (
                (entry.demand, first - 1),
                (entry.limit, first),
                (entry.ratio, 2),
            ):
                _place(context, grid, strip, 0, row, column)
    return labels


def _schedule(
    context: Context, grid: Grid, block: Block, strips: Sequence[Strip], varied: Collection[str]
) -> Area:
    first = grid.columns + 1 - len(strips)
    rows: list[Sequence[Item]] = []
    for case, label in enumerate(block.labels):
        start: list[Item] = [(Cell(label, styles.TEXT), first - 1)]
        if varied:
            texts = (strip.equation_in(case) for strip in strips if strip.row.symbol in varied)
            own = Cell(";  ".join(filter(None, texts)), styles.SMALL)
            start = [Cell(label, styles.TEXT), (own, first - 2)]
        rows.append((*start, *(_value(strip, case) for strip in strips)))
    whole = sum(grid.height(items) for items in rows)
    headings = (f"{strip.row.symbol}\n{plain_unit(strip.row.unit)}".strip() for strip in strips)
    grid.section(
        (Cell(block.title, styles.SECTION), first - 1),
        *(Cell(heading, styles.SECTION_RIGHT) for heading in headings),
        room=whole if block.plots or grid.fits_a_page(2 * whole) else _room(grid, rows),
    )
    numbers = []
    for case, items in enumerate(rows):
        numbers.append(grid.add(*items))
        for offset, strip in enumerate(strips):
            _place(context, grid, strip, case, numbers[-1], first + offset)
    grid.carried = ()
    return Area(numbers[0], 1, numbers[-1], 1)


def _explain(grid: Grid, strips: Sequence[Strip], varied: Collection[str]) -> None:
    """The legend of a schedule: what each column is, and its equation."""
    for strip in strips:
        if not strip.entry:
            equation = (
                "as given in each row" if strip.row.symbol in varied else strip.equation_text()
            )
            grid.add(
                Cell(strip.row.text, styles.SMALL),
                Cell(strip.row.symbol, styles.SMALL),
                (Cell(equation, styles.SMALL), grid.columns - 3),
                Cell(strip.row.source, styles.SMALL),
            )


def _span(context: Context, lines: Sequence[Line]) -> Area:
    (_, row, column), (_, last_row, last_column) = (
        context.formula.places[lines[i]] for i in (0, -1)
    )
    return Area(row, column, last_row, last_column)


def _register_checks(context: Context, grid: Grid, table: Strips, labels: Area | None) -> None:
    for name, rows in table.checks:
        cases = sorted(rows[2].lines)
        demand, limit, ratio = (_span(context, _lines(row, cases)) for row in rows)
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


def _charts(context: Context, grid: Grid, plots: Sequence[Plot]) -> None:
    def series(name: str, lines: Sequence[Line]) -> Series:
        values = tuple(float(line.value) for line in lines)
        return Series(name, context.formula.places[lines[0]][0], _span(context, lines), values)

    row = grid.reserve(_CHART_HEIGHT)
    edges = [points(sum(grid.sheet.widths[:column])) for column in range(grid.columns + 1)]
    middle = min(range(grid.columns), key=lambda column: abs(edges[column] - grid.width / 2))
    for plot, (start, end) in zip(plots, ((0, middle), (middle, grid.columns)), strict=False):
        x, y = plot.x[0].row, next(iter(plot.series.values()))[0].row
        pairs = tuple((series("", plot.x), series(name, ys)) for name, ys in plot.series.items())
        width = edges[end if plots[1:] else grid.columns - 2] - edges[start] - 8
        titles = plot.title, f"{x.text}, {x.unit}".rstrip(", "), y.unit
        grid.sheet.charts.append(Chart(*titles, pairs, row, start + 1, width, _CHART_HEIGHT))
