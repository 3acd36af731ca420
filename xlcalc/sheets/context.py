"""What the sheets of one design workbook share while they are laid out."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlcalc.calc.form import TITLE_FIELDS, UNITS_NAME, Form, title_name
from xlcalc.calc.record import Line, Record
from xlcalc.calc.structure import Structure
from xlcalc.calc.traced import Constant, Traced
from xlcalc.sheets import styles
from xlcalc.sheets.formula import Formula, quoted
from xlcalc.sheets.grid import Grid
from xlcalc.sheets.model import Area, Cell, Workbook
from xlcalc.sheets.wording import Wording
from xlcalc.version import VERSION

BANNER_NAME = "xlcalc_banner"


def footer(structure: Structure) -> str:
    return f"xlcalc {VERSION}. {structure.source}. To be checked by an engineer."


def by_units(us: str, si: str, is_si: bool, live: bool = True) -> tuple[str, str]:
    """The text and the formula of a cell that follows the units switch."""
    formula = f'IF({UNITS_NAME}="SI",{quoted(si)},{quoted(us)})' if live and us != si else ""
    return (si if is_si else us), formula


class CheckCells(NamedTuple):
    """Where one table makes a check: like-shaped areas, a cell for each case.

    `worst` is its greatest ratio at the last run, and `line` the row that has it.
    """

    sheet: str
    demand: Area
    limit: Area
    ratio: Area
    labels: Area | None
    worst: float
    line: Area


@dataclass
class Context:
    """`present` holds, in lower case, the defined names that the Inputs sheet provides.

    `citing` holds, by an equation's number, the cells that are to lead to it.
    `shown` holds the kinds of table that print, and `keyed` the sheet that prints each line of a
    schedule's key. `unprinted` says of a sheet that only "part" of it prints, or "none".
    """

    record: Record
    form: Form
    present: Collection[str]
    book: Workbook
    formula: Formula = field(default_factory=Formula)
    checks: dict[str, list[CheckCells]] = field(default_factory=dict)
    citing: dict[int, list[tuple[Grid, int, int]]] = field(default_factory=dict)
    shown: set[Hashable] = field(default_factory=set)
    keyed: dict[tuple[str, ...], str] = field(default_factory=dict)
    unprinted: dict[str, str] = field(default_factory=dict)
    _leading: list[tuple[Grid, int, int, Line]] = field(default_factory=list)
    _waiting: list[tuple[Grid, int, int, Callable[[], str]]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.wording = Wording(self.record)

    def has(self, name: str) -> bool:
        return name.lower() in self.present

    def name(self, name: str, grid: Grid, row: int, column: int) -> None:
        self.book.names[name] = grid.sheet.name, Area(row, column, row, column)

    def defer(self, grid: Grid, row: int, column: int, formula: Callable[[], str]) -> None:
        """Give a cell its formula once every line has its place."""
        self._waiting.append((grid, row, column, formula))

    def compute(self, grid: Grid, row: int, column: int, node: Any) -> None:
        """Give a cell the formula of a traced value; a plain number stays as it is."""
        if node.__class__ in (Traced, Constant):
            self.defer(grid, row, column, lambda: self.formula.on(grid.sheet.name, node))

    def link(self, grid: Grid, row: int, column: int, line: Line) -> None:
        """Make a cell lead to a line, once that has its place."""
        self._leading.append((grid, row, column, line))

    def settle(self) -> None:
        for grid, row, column, line in self._leading:
            sheet, *cell = self.formula.places[line]
            grid.link(row, column, sheet, Area(*cell, *cell))
        self._leading.clear()
        for grid, row, column, formula in self._waiting:
            value, style, _ = grid.sheet.rows[row][column]
            grid.put(row, column, Cell(value, style, formula()))
        self._waiting.clear()

    def begin(self, name: str, widths: Sequence[float], landscape: bool = True) -> Grid:
        """A sheet that starts with its title, the title block and the banner."""
        structure = self.record.calculation.structure
        grid = Grid(name, widths, landscape, footer(structure))
        grid.across(Cell(f"{structure.title}: {name}", styles.TITLE))
        grid.across(self._job())
        grid.alert(grid.across(Cell("", styles.BANNER, BANNER_NAME)), 1)
        return grid

    def _job(self) -> Cell:
        texts, formulas = [], []
        for title_field in TITLE_FIELDS:
            name, label = title_name(title_field), f"{title_field.capitalize()}: "
            if self.has(name) and title_field != "verified":  # only the report prints that
                texts.append(label + (self.form.title.get(title_field) or "________") + "     ")
                shown = name
                if title_field == "date":
                    # TEXT would need the letters of the spreadsheet's own language.
                    parts = (f'&"-"&RIGHT("0"&{part}({name}),2)' for part in ("MONTH", "DAY"))
                    shown = f"IF(ISNUMBER({name}),YEAR({name}){''.join(parts)},{name})"
                formulas.append(f'"{label}"&IF({name}="","________",{shown})&"     "')
        return Cell("".join(texts), styles.SUBTITLE, "&".join(formulas))
