"""The Methods sheet: the constants, steps and tables that the workbook's formulas use."""

from xlcalc.calc.notation import definition, is_printed_inline
from xlcalc.calc.step import Step
from xlcalc.calc.table import Table
from xlcalc.sheets import styles
from xlcalc.sheets.context import Context
from xlcalc.sheets.grid import ROW_HEIGHT, Grid
from xlcalc.sheets.model import Area, Cell

NAME = "Methods"
_COLUMNS = 12
_NOTATION = (
    "X[case] is X in another column of its table, and X[all] is X over all of them. if(c, a, b) is "
    "a where c holds, else b. column⟨x⟩ is read at x from a table below. round_up(x, s) and "
    "round_down(x, s) go to a multiple of s. rad and deg convert angles. A ratio above 1 fails; "
    "999 stands for a demand with nothing to meet it. A cell's formula may hold a 1E-09 that its "
    "equation does not show, against division by zero or a tie in the last digit."
)


def lay_out_methods(context: Context) -> Grid:
    """Call this last: it lists what the formulas written so far have used."""
    grid = context.begin(NAME, [10.75] * _COLUMNS, landscape=False)
    grid.end_headings()
    grid.heading("Notation")
    grid.across(Cell(_NOTATION, styles.TEXT))
    if context.formula.constants:
        grid.heading("Constants")
    for name, constant in context.formula.constants.items():
        row = grid.add(
            Cell(constant.symbol, styles.SYMBOL),
            Cell(float(constant), styles.NUMBER),
            Cell(constant.unit, styles.CENTRED),
            (Cell(constant.text, styles.TEXT), _COLUMNS - 3),
        )
        context.name(name, grid, row, 2)
    for spec in context.formula.steps:
        if not is_printed_inline(spec):
            _step(grid, spec)
    for table, names in context.formula.tables.items():
        _table(context, grid, table, names)
    return grid


def _step(grid: Grid, spec: Step) -> None:
    quantities = [argument.quantity for argument in spec.arguments]
    meanings = "; ".join(
        f"{q.symbol}: {q.text[0].lower()}{q.text[1:]}" + (f", {q.unit}" if q.unit else "")
        for q in quantities
    )
    rows = [
        [(Cell(text, style), _COLUMNS)]
        for text, style in (
            (f"{spec.summary} ({spec.source})", styles.NOTE),
            ("\n".join(definition(spec)), styles.PLAIN),
            (meanings, styles.SMALL),
        )
    ]
    room = sum(grid.height(items) for items in rows)
    grid.heading(f"{spec.name}({', '.join(q.symbol for q in quantities)})", room)
    for items in rows:
        grid.add(*items)


def _table(context: Context, grid: Grid, table: Table, names: dict[str, str]) -> None:
    key, *headings = (heading for heading in table.columns if heading in names)
    for start in range(0, len(headings), _COLUMNS - 1):
        shown = [key, *headings[start : start + _COLUMNS - 1]]
        grid.heading(f"{table.title} ({table.source})", room=ROW_HEIGHT * (len(table.keys) + 1))
        grid.add(*(Cell(heading, styles.STRONG._replace(align="right")) for heading in shown))
        grid.carried = ()  # the rows must stay together, to be read as one range
        first = grid.row + 1
        for values in zip(*(table.columns[heading] for heading in shown), strict=True):
            grid.add(*(Cell(value, styles.NUMBER) for value in values))
        for column, heading in enumerate(shown, 1):
            context.book.names[names[heading]] = NAME, Area(first, column, grid.row, column)
