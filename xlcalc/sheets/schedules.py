"""A schedule: a row for each item, a column for each symbol, and a legend."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from xlcalc.calc.record import Block
from xlcalc.calc.units import plain_unit
from xlcalc.sheets import styles
from xlcalc.sheets.context import Context
from xlcalc.sheets.grid import Grid, Item
from xlcalc.sheets.model import Area, Cell
from xlcalc.sheets.placing import BLANK, place, room_for, value_cell
from xlcalc.sheets.strips import Strip, Strips


class Legend(NamedTuple):
    """Schedules with the same columns share a legend, after the `last` of them.

    A symbol is `varied` when its equation is not the same throughout; each row then gives its own.
    """

    last: Block
    varied: set[str]


def signature(table: Strips) -> tuple[str, ...]:
    return tuple(strip.row.text for strip in table.strips)


def legends_of(tables: Sequence[tuple[Block, Strips]]) -> dict[tuple[str, ...], Legend]:
    legends = {}
    seen: dict[tuple[str, ...], dict[str, set[str]]] = {}
    for block, table in tables:
        if block.schedule:
            equations = seen.setdefault(signature(table), {})
            for strip in table.strips:
                equations.setdefault(strip.row.symbol, set()).update(strip.equations)
            varied = {symbol for symbol, texts in equations.items() if len(texts) > 1}
            legends[signature(table)] = Legend(block, varied)
    return legends


def add_schedule(
    context: Context, grid: Grid, block: Block, strips: Sequence[Strip], legend: Legend
) -> Area:
    """Write the schedule and, if it is the last of its kind, the legend."""
    first, varied = grid.columns - len(strips), legend.varied
    key = _legend_rows(grid, strips, varied) if legend.last is block else []
    key_height = sum(grid.height(items) for items in key)
    rows: list[Sequence[Item]] = []
    for case, label in enumerate(block.labels):
        start: list[Item] = [(Cell(label, styles.TEXT), first - 1)]
        if varied:
            texts = (strip.equation_in(case) for strip in strips if strip.row.symbol in varied)
            own = Cell(";  ".join(filter(None, texts)), styles.SMALL)
            start = [Cell(label, styles.TEXT), (own, first - 2)]
        rows.append((*start, *(value_cell(strip, case) for strip in strips), BLANK))
    whole = sum(grid.height(items) for items in rows)
    room = whole if block.charted or grid.fits_a_page(2 * whole) else room_for(grid, rows)
    if key and grid.fits_a_page(1.5 * (whole + key_height)):
        room = whole + key_height
    headings = (f"{strip.row.symbol}\n{plain_unit(strip.row.unit)}".strip() for strip in strips)
    grid.section(
        (Cell(block.title, styles.SECTION), first - 1),
        *(Cell(heading, styles.SECTION_RIGHT) for heading in headings),
        Cell(None, styles.SECTION),
        room=room,
    )
    if block.charted:  # a heading repeated among its rows would break the chart's lines
        grid.carried = ()
    numbers = []
    for case, items in enumerate(rows):
        numbers.append(grid.add(*items))
        for offset, strip in enumerate(strips):
            place(context, grid, strip, case, numbers[-1], first + offset)
    grid.carried = ()
    grid.keep(key_height)
    for items in key:
        grid.add(*items)
    return Area(numbers[0], 1, numbers[-1], 1)


def _legend_rows(
    grid: Grid, strips: Sequence[Strip], varied: Collection[str]
) -> list[Sequence[Item]]:
    """What each column of a schedule is, and its equation."""
    heading = Cell("Key to the columns above", styles.SMALL._replace(bold=True))
    rows: list[Sequence[Item]] = [[(heading, grid.columns)]]
    for strip in (strip for strip in strips if not strip.entry):
        equation = "as given in each row" if strip.row.symbol in varied else strip.equation_text()
        rows.append(
            (
                Cell(strip.row.text, styles.SMALL),
                Cell(strip.row.symbol, styles.SMALL),
                (Cell(equation, styles.SMALL), grid.columns - 3),
                Cell(strip.row.source, styles.SMALL),
            )
        )
    return rows
