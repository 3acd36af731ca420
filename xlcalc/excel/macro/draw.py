"""Drawing one laid-out sheet in a running spreadsheet, in as few calls as it can be done."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from xlcalc.excel.cells import Rows
from xlcalc.excel.macro.host import Host, PageSetup
from xlcalc.sheets.model import FONT, Area, Cell, Sheet, Style, conditional_colours

# What a cleared cell has already.
_CLEARED = {"bold": False, "italic": False, "fill": "", "border": "", "number": "General"}


def entry(cell: Cell | None) -> float | str:
    """What to type for a cell. The apostrophe keeps text from becoming a formula or a date."""
    if cell is None:
        return ""
    if cell.formula:
        return "=" + cell.formula
    if isinstance(cell.value, bool):
        return f"={cell.value}()".upper()
    if isinstance(cell.value, str):
        return "'" + cell.value if cell.value else ""
    return "" if cell.value is None else float(cell.value)


def extent(sheet: Sheet) -> Area:
    return Area(1, 1, max([1, *sheet.rows, *sheet.heights]), len(sheet.widths))


def entries(sheet: Sheet) -> Rows:
    _, _, height, width = extent(sheet)
    rows = (sheet.rows.get(row, {}) for row in range(1, height + 1))
    return [[entry(row.get(column)) for column in range(1, width + 1)] for row in rows]


def _stacked(areas: Iterable[Area]) -> list[Area]:
    """The areas, with those of the same columns that lie one on another joined."""
    joined: list[Area] = []
    for area in sorted(areas, key=lambda a: (a.column, a.last_column, a.row)):
        if joined and joined[-1][1:] == (area.column, area.row - 1, area.last_column):
            joined[-1] = joined[-1]._replace(last_row=area.last_row)
        else:
            joined.append(area)
    return joined


def _runs(sheet: Sheet, attribute: str) -> dict[Any, list[Area]]:
    """For each value of one field of Style, the runs of cells in a row that have it."""
    runs: dict[Any, list[Area]] = defaultdict(list)
    for row, cells in sheet.rows.items():
        for column in sorted(cells):
            alike = runs[getattr(cells[column].style, attribute)]
            if alike and (alike[-1].row, alike[-1].last_column) == (row, column - 1):
                alike[-1] = alike[-1]._replace(last_column=column)
            else:
                alike.append(Area(row, column, row, column))
    return runs


def coats(sheet: Sheet) -> Iterator[tuple[str, Any, list[Area]]]:
    """The arguments of each call of `Host.paint` that a cleared sheet needs, in order."""
    whole = extent(sheet)
    yield "font", FONT, [whole]
    for attribute in Style._fields:
        runs = _runs(sheet, attribute)
        if attribute in _CLEARED:
            ground = _CLEARED[attribute]
        else:
            ground = max(runs, key=lambda v: len(runs[v]), default=getattr(Style(), attribute))
            yield attribute, ground, [whole]
        for value, areas in runs.items():
            if value != ground:
                yield attribute, value, _stacked(areas)
    if flat := [area for area in sheet.merges if area.row == area.last_row]:
        yield "merge_across", True, _stacked(flat)
    if tall := [area for area in sheet.merges if area.row != area.last_row]:
        yield "merge", True, tall
    for width in dict.fromkeys(sheet.widths):
        columns = (c for c, w in enumerate(sheet.widths, 1) if w == width)
        yield "width", width, [Area(1, column, 1, column) for column in columns]
    for number, (height, _) in enumerate(Counter(sheet.heights.values()).most_common()):
        rows = (Area(row, 1, row, 1) for row, h in sheet.heights.items() if h == height)
        yield "height", height, _stacked(rows) if number else [whole._replace(last_column=1)]


def draw_sheet(host: Host, sheet: Sheet) -> dict[str, str]:
    """Draw on the cleared sheet of the same name. Returns what was left out, with the cause.

    Cells and their styles must succeed. The rest bears on no number, and can fail for reasons
    such as a machine with no printer.
    """
    name, left_out = sheet.name, {}

    def attempt(what: str, action: Callable[..., None], *arguments: Any) -> None:
        try:
            action(name, *arguments)
        except Exception as error:  # COM, Apple events and UNO each have their own
            left_out[what] = str(error)

    # Before the styles: a cell that is formatted as text would not take a formula.
    host.write(name, entries(sheet))
    for coat in coats(sheet):
        host.paint(name, *coat)
    attempt("frozen headings", host.set_up_view, sheet.heading_rows)
    for rule in conditional_colours(sheet):
        attempt("verdict colours", host.highlight, *rule)
    for validation in sheet.validations:
        attempt("entry checks", host.validate, validation)
    for chart in sheet.charts:
        attempt("charts", host.add_chart, chart)
    for picture in sheet.pictures:
        attempt("drawings", host.add_picture, picture)
    page = PageSetup(extent(sheet), sheet.landscape, sheet.heading_rows, sheet.footer, sheet.breaks)
    attempt("print set-up", host.set_up_page, page)
    return left_out
