"""An open Excel workbook as a Host, through xlwings."""

import re
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

from openpyxl.utils.cell import range_boundaries

from xlcalc.excel.addin.native import Mac, Windows
from xlcalc.excel.cells import Rows, as_rows
from xlcalc.excel.macro.host import PageSetup, Place
from xlcalc.sheets.model import PENS, RULE_COLOUR, Area, Chart, Picture, Validation, qualified

_CELLS = r"\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?"
_REFERENCE = re.compile(rf"=(?:'((?:[^'\[]|'')+)'|([^'!\[#(]+))!({_CELLS})")
_LONGEST_ADDRESS = 255
_FONT = {"font": "name", "size": "size", "bold": "bold", "italic": "italic"}
_RANGE = {
    "align": "horizontal_alignment",
    "wrap": "wrap_text",
    "number": "number_format",
    "width": "column_width",
    "height": "row_height",
}


def _place(refers_to: Any) -> Place | None:
    match = _REFERENCE.fullmatch(str(refers_to))
    if not match:
        return None
    column, row, last_column, last_row = (int(n or 0) for n in range_boundaries(match[3]))
    sheet = match[2] or match[1].replace("''", "'")
    return Place(sheet, Area(row, column, last_row, last_column))


class ExcelBook:
    def __init__(self, book: Any) -> None:
        self.book = book
        self.native = Mac() if sys.platform == "darwin" else Windows()
        self.has_functions = isinstance(self.native, Windows)

    def _range(self, sheet: str, area: Area) -> Any:
        return self.book.sheets[sheet].range(area.address)

    def sheets(self) -> list[str]:
        return [sheet.name for sheet in self.book.sheets]

    def names(self) -> dict[str, Place | None]:
        named = ((name.name, name) for name in self.book.names)
        # A name with "!" belongs to one sheet, such as a copy that the engineer made of ours.
        return {text: _place(name.refers_to) for text, name in named if "!" not in text}

    def values(self, place: Place) -> Rows:
        return as_rows(self._range(*place).options(ndim=2, err_to_str=True).value)

    def formulas(self, place: Place) -> Rows:
        return [list(row) for row in self._range(*place).formula]

    def number_format(self, place: Place) -> str:
        return self._range(*place).number_format or ""

    def used(self, sheet: str) -> Area:
        last = self.book.sheets[sheet].used_range.last_cell
        return Area(1, 1, last.row, last.column)

    def is_locked(self, sheet: str) -> bool:
        return self.native.is_locked(self.book.sheets[sheet])

    def new_workbook(self, first_sheet: str) -> "ExcelBook":
        book = self.book.app.books.add()
        for spare in list(book.sheets)[:0:-1]:
            spare.delete()
        book.sheets[0].name = first_sheet
        return ExcelBook(book)

    @contextmanager
    def paused(self) -> Iterator[None]:
        app = self.book.app
        with app.properties(screen_updating=False, enable_events=False, calculation="manual"):
            yield
            app.calculate()

    def add_sheet(self, name: str, after: str) -> None:
        self.book.sheets.add(name, after=self.book.sheets[after])

    def delete_sheet(self, sheet: str) -> None:
        self.book.sheets[sheet].delete()

    def clear(self, sheet: str) -> None:
        page = self.book.sheets[sheet]
        for collection in (page.charts, page.pictures):
            for shape in reversed(list(collection)):
                shape.delete()
        page.used_range.unmerge()
        page.clear()

    def insert_rows(self, sheet: str, row: int, count: int) -> None:
        self.book.sheets[sheet].range(f"{row}:{row + count - 1}").insert("down")

    def delete_rows(self, sheet: str, row: int, count: int) -> None:
        self.book.sheets[sheet].range(f"{row}:{row + count - 1}").delete("up")

    def define(self, names: Mapping[str, Place]) -> None:
        collection = self.book.names
        for name, (sheet, area) in names.items():
            collection.add(name, "=" + qualified(sheet, area.address))

    def undefine(self, names: Sequence[str]) -> None:
        for name in names:
            self.book.names[name].delete()

    def write(self, sheet: str, entries: Rows) -> None:
        self._range(sheet, Area(1, 1, len(entries), len(entries[0]))).formula = entries

    @cached_property
    def _separator(self) -> str:
        """Between the areas of an address. From outside VBA, Excel may want the locale's own."""
        try:
            self.native.union(self.book.sheets[0], "A1,B2").get_address()
        except Exception:
            return ";"
        return ","

    def _unions(self, sheet: str, areas: Sequence[Area]) -> Iterator[Any]:
        page, address = self.book.sheets[sheet], ""
        for area in areas:
            part = area.address.replace("$", "")
            if len(address) + len(part) >= _LONGEST_ADDRESS:
                yield self.native.union(page, address)
                address = ""
            address += self._separator + part if address else part
        yield self.native.union(page, address)

    def paint(self, sheet: str, attribute: str, value: Any, areas: Sequence[Area]) -> None:
        for cells in self._unions(sheet, areas):
            if attribute in _FONT:
                setattr(cells.font, _FONT[attribute], value)
            elif attribute == "colour":
                cells.font.color = "#" + value
            elif attribute == "fill":
                cells.color = "#" + value if value else None
            elif attribute == "border":
                sides = "all" if value == "box" else ["edge_bottom", "inside_horizontal"]
                rule = "#" + RULE_COLOUR
                cells.borders.set(sides, line_style="continuous", weight="thin", color=rule)
            elif attribute.startswith("merge"):
                cells.merge(across=attribute == "merge_across")
            else:
                setattr(cells, _RANGE[attribute], value)
            if attribute == "align":
                cells.vertical_alignment = "center"

    def _selected(self, sheet: str, area: Area) -> Any:
        """Excel reads a rule's relative references from the active cell."""
        self.book.sheets[sheet].activate()
        cells = self._range(sheet, area)
        cells.select()
        return cells

    def highlight(self, sheet: str, area: Area, formula: str, colour: str, fill: str) -> None:
        rules = self._selected(sheet, area).conditional_formats
        rules.add_custom("=" + formula, font_color="#" + colour, fill_color="#" + fill)

    def validate(self, sheet: str, validation: Validation) -> None:
        area, kind, formula, message = validation
        cells = self._range(sheet, area)
        if kind == "list":
            cells.data_validation.set_list(formula.strip('"').split(","))
        else:
            self.native.validate(cells, "=" + formula)
        self.native.explain_refusal(cells, message[:225])

    def add_chart(self, sheet: str, chart: Chart) -> None:
        anchor = self._selected(sheet, Area(chart.row, chart.column, chart.row, chart.column))
        drawn = self.book.sheets[sheet].charts.add(
            anchor=anchor, width=chart.width, height=chart.height, style=None
        )
        lines = [
            (self._range(x.sheet, x.area), self._range(y.sheet, y.area)) for x, y in chart.pairs
        ]
        self.native.plot(drawn, lines)
        drawn.chart_type = "xy_scatter_lines_no_markers"
        for number, ((x, y), series) in enumerate(zip(chart.pairs, drawn.series, strict=True)):
            colour = "#" + PENS[number % len(PENS)][0]
            marker = "circle" if len(x.values) == 1 else "none"
            series.set(name=y.name, line_color=colour, marker_style=marker)
        drawn.title = chart.title
        drawn.category_axis.title, drawn.value_axis.title = chart.x_title, chart.y_title
        drawn.legend.position = "bottom"

    def add_picture(self, sheet: str, picture: Picture) -> None:
        _, png, row, column, width, height = picture
        anchor = self._range(sheet, Area(row, column, row, column))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "drawing.png"
            path.write_bytes(png)
            self.book.sheets[sheet].pictures.add(path, anchor=anchor, width=width, height=height)

    def set_up_page(self, sheet: str, setup: PageSetup) -> None:
        page = self.book.sheets[sheet]
        page.page_setup.print_area = setup.area.address
        self.native.set_up_page(page, setup)

    def set_up_view(self, sheet: str, frozen_rows: int) -> None:
        page = self.book.sheets[sheet]
        page.activate()
        page.show_gridlines = False
        self.native.freeze(page, frozen_rows)

    def fill(self, place: Place) -> str:
        return "".join(f"{part:02X}" for part in self._range(*place).color or ())

    def note(self, place: Place) -> str:
        note = self._range(*place).note
        return note.text if note else ""

    def set_note(self, place: Place, text: str) -> None:
        cell = self._range(*place)
        if cell.note:
            cell.note.delete()
        if text:
            cell.add_note(text)

    def show(self, place: Place) -> None:
        if self.book.sheets[place.sheet].visible:
            self._selected(*place)
