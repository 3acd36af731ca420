"""The function tour: every function in a cell, with its arguments, beside the published value."""

from collections.abc import Mapping, Sequence

from xlcalc.calc.step import Step
from xlcalc.calc.structure import Structure
from xlcalc.excel.cells import FAILED
from xlcalc.excel.functions import WHY_HELP, WHY_NAME, design_function_name, functions
from xlcalc.sheets import styles
from xlcalc.sheets.grid import Grid, Item
from xlcalc.sheets.model import Cell, Workbook
from xlcalc.steps import STEPS
from xlcalc.structures import NAMES, get_structure
from xlcalc.version import VERSION

_WIDTHS = (12, 9, 11, 9, 27)
_HEADINGS = ("Value", "Unit", "Published", "Off by", "Allowed, or source")
_BLANK = Cell(None, styles.TEXT)
_RESULT = styles.NUMBER._replace(bold=True)
_HEADLINE = "concrete_volume"
_HOW = (
    "Change a shaded cell and the result follows, if the xlcalc add-in is installed. A blank "
    "argument takes its default, and any argument may be a range. If the results show #NAME?, "
    "press Repair links."
)
_DESIGNS = (
    "Each function takes a range of names and values. With the name of a result it gives that "
    "number, and only if every check holds. With none it gives the whole design as a table."
)


def lay_out_tour(live: bool = True) -> Workbook:
    """Where the functions cannot run, the tour that is not `live` holds their values alone."""
    steps = _begin("Functions", _HOW, {"Argument": 20, "Description": 45})
    for function in STEPS.values():
        _step(steps, function.step)
    designs = _begin("Designs", _DESIGNS, {"Description": 45, "Name": 27})
    for name in NAMES:
        _design(designs, get_structure(name))
    _why(steps)
    sheets = [steps.sheet, designs.sheet]
    if not live:
        for cells in (row for sheet in sheets for row in sheet.rows.values()):
            cells.update({column: cell._replace(formula="") for column, cell in cells.items()})
    return Workbook("xlcalc function tour", sheets)


def _begin(name: str, how: str, first: Mapping[str, float]) -> Grid:
    """`first` holds the headings and widths of the two columns of text."""
    footer = f"xlcalc {VERSION}. Function tour."
    grid = Grid(name, (*first.values(), *_WIDTHS), landscape=False, footer=footer)
    grid.across(Cell(f"xlcalc function tour: {name}", styles.TITLE))
    left, right, centre = styles.HEADINGS, styles.HEADINGS_RIGHT, styles.HEADINGS_CENTRE
    looks = (left, left, right, centre, right, right, left._replace(align="center"))
    grid.add(*map(Cell, (*first, *_HEADINGS), looks))
    grid.end_headings()
    grid.across(Cell(how, styles.NOTE))
    return grid


def _argument(name: str, text: str, value: float | None, unit: str, allowed: str) -> list[Item]:
    return [
        Cell(name, styles.TEXT),
        Cell(text, styles.TEXT),
        Cell(value, styles.as_entered(styles.ENTRY, value)),
        Cell(unit, styles.CENTRED),
        _BLANK,
        _BLANK,
        Cell(allowed, styles.SMALL._replace(align="center")),
    ]


def _block(grid: Grid, heading: str, summary: str, rows: Sequence[Sequence[Item]]) -> list[str]:
    """Write a function's heading and arguments, and return the cells of their values."""
    note = [(Cell(summary, styles.NOTE), grid.columns)]
    grid.heading(heading, room=sum(grid.height(items) for items in (note, *rows)) + 26)
    grid.add(*note)
    return [f"C{grid.add(*items)}" for items in rows]


def _result(
    grid: Grid, formula: str, value: float, unit: str, published: float | None, source: str
) -> None:
    style = styles.with_decimals(_RESULT, styles.decimals(unit, abs(value)))
    row = grid.add(
        Cell("Result", styles.STRONG),
        Cell("=" + formula, styles.SMALL),
        Cell(value, style, formula),
        Cell(unit, styles.CENTRED),
        Cell(published, styles.NUMBER),
        _BLANK,
        Cell(source, styles.SMALL._replace(align="center")),
    )
    if published:
        share = styles.NUMBER._replace(number="0.0%")
        grid.put(row, 6, Cell(value / published - 1, share, f"C{row}/E{row}-1"))


def _step(grid: Grid, step: Step) -> None:
    rows = []
    for number, (name, quantity, default) in enumerate(step.arguments):
        value = step.example[number] if number < len(step.example) else None
        allowed = quantity.allowed + ("" if default is None else f"; blank is {default:g}")
        rows.append(_argument(name, quantity.text, value, quantity.unit, allowed))
    cells = _block(grid, step.udf_name, step.summary, rows)
    formula = f"{step.udf_name}({','.join(cells)})"
    result = functions()[step.udf_name](*step.example)[0][0]
    _result(grid, formula, result, step.unit, step.published, step.source)


def _design(grid: Grid, structure: Structure) -> None:
    specs = {spec.name: spec for spec in (*structure.inputs, *structure.pins)}
    rows = []
    for name, value in structure.example.items():
        spec = specs[name]
        items = _argument(name, spec.text, value, spec.unit, spec.allowed)
        rows.append([items[1], items[0], *items[2:]])
    name = design_function_name(structure.name)
    cells = _block(grid, name, f"{structure.title}: the example of its source.", rows)
    inputs = f"B{cells[0][1:]}:{cells[-1]}"
    given = [list(pair) for pair in structure.example.items()]
    volume = functions()[name](given, _HEADLINE)[0][0]
    _result(grid, f'{name}({inputs},"{_HEADLINE}")', volume, "yd³", None, structure.source)


def _text_result(formula: str, text: str) -> list[Item]:
    shown = Cell("=" + formula, styles.SMALL)
    return [Cell("Result", styles.STRONG), shown, (Cell(text, styles.STRONG, formula), 5)]


def _why(grid: Grid) -> None:
    discharge = _argument("discharge", "A discharge that is out of range", -225, "cfs", "")
    (cell,) = _block(grid, WHY_NAME, WHY_HELP, [discharge])
    call = f'IFERROR(XC_CRITICAL_DEPTH({cell},16),"refused")'
    row = grid.add(
        Cell("cell", styles.TEXT),
        Cell("=" + call, styles.SMALL),
        Cell("refused", styles.NUMBER, call),
        (_BLANK, 4),
    )
    reason = functions()["XC_CRITICAL_DEPTH"](-225, 16)[0][0].removeprefix(FAILED)
    grid.add(*_text_result(f"{WHY_NAME}(C{row})", reason))
