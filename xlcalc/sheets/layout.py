"""The whole workbook of a design, and the blank one that it starts from."""

from collections.abc import Collection, Sequence
from typing import Protocol

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.collector import collector_paused
from xlcalc.calc.form import SHEET_PREFIX, Form
from xlcalc.calc.record import record
from xlcalc.calc.structure import Structure
from xlcalc.sheets import styles
from xlcalc.sheets.basis_sheet import lay_out_basis
from xlcalc.sheets.calc_sheet import lay_out_calculation
from xlcalc.sheets.context import Context, footer
from xlcalc.sheets.grid import Grid
from xlcalc.sheets.inputs_sheet import add_inputs, as_typed
from xlcalc.sheets.methods_sheet import lay_out_methods
from xlcalc.sheets.model import Area, Cell, Workbook
from xlcalc.sheets.summary_sheet import lay_out_summary

_DRAWINGS_WIDTHS = [23.0] * 6


class Drawing(Protocol):
    @property
    def title(self) -> str: ...
    @property
    def png(self) -> bytes: ...
    @property
    def width(self) -> int: ...
    @property
    def height(self) -> int: ...


@collector_paused()
def lay_out_sheets(
    calculation: Calculation,
    form: Form,
    drawings: Sequence[Drawing] = (),
    present: Collection[str] | None = None,
) -> Workbook:
    """Every sheet of a design. The first drawing also goes on the Summary.

    For a workbook that has its Inputs sheet already, give its defined names as `present`: that
    sheet is then left out, and formulas refer only to inputs that the workbook has.
    """
    structure = calculation.structure
    form = as_typed(calculation.given, structure, form)
    book = Workbook(structure.title)
    if present is None:
        add_inputs(book, structure, form)
        present = list(book.names)
    context = Context(record(calculation), form, {name.lower() for name in present}, book)

    basis = lay_out_basis(context)
    working = [lay_out_calculation(context, *sheet) for sheet in context.record.sheets.items()]
    context.settle()
    grids = [lay_out_summary(context, basis, drawings[:1]), basis.grid, *working]
    if drawings:
        grids.append(_with_drawings(context.begin("Drawings", _DRAWINGS_WIDTHS), drawings))
    _add_own(book, [*grids, lay_out_methods(context)])
    # A row and its lines hold each other. Parted, they are freed at once, with no collection.
    for line in context.formula.places:
        line.row.lines.clear()
    return book


def lay_out_blank(structure: Structure, form: Form, sketches: Sequence[Drawing] = ()) -> Workbook:
    """A blank calc sheet: the Inputs, and the sketches that define their symbols."""
    book = Workbook(structure.title)
    add_inputs(book, structure, form)
    if sketches:
        grid = Grid("Drawings", _DRAWINGS_WIDTHS, footer=footer(structure))
        grid.across(Cell(f"{structure.title}: Definition of symbols", styles.TITLE))
        _add_own(book, [_with_drawings(grid, sketches)])
    return book


def _with_drawings(grid: Grid, drawings: Sequence[Drawing]) -> Grid:
    grid.end_headings()
    for drawing in drawings:
        grid.picture(drawing.title, drawing.png, drawing.width / drawing.height)
    return grid


def _add_own(book: Workbook, grids: Sequence[Grid]) -> None:
    for number, grid in enumerate(grids, 1):
        book.sheets.append(grid.sheet)
        book.names[f"{SHEET_PREFIX}{number}"] = grid.sheet.name, Area(1, 1, 1, 1)
