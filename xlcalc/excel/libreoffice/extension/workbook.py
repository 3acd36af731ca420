"""An open Calc document, with the methods of xlcalc's Host. Its tuples arrive as lists."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import uno
from com.sun.star.lang import Locale
from com.sun.star.sheet.FormulaResult import ERROR
from com.sun.star.table import BorderLine2

from .child import settings
from .dressing import PER_POINT, Dressing, colour_number

_EVERYTHING = 0x3FF  # all CellFlags
_PER_CHARACTER = 5.25 * PER_POINT
_ENGLISH = Locale("en", "US", "")
_ALIGN = {"left": "LEFT", "center": "CENTER", "right": "RIGHT"}
_DIRECT = {"font": "CharFontName", "size": "CharHeight", "wrap": "IsTextWrapped"}


def _area(address: Any) -> list[int]:
    corners = (address.StartRow, address.StartColumn, address.EndRow, address.EndColumn)
    return [index + 1 for index in corners]


class Workbook(Dressing):
    _was_automatic: bool | None = None

    def sheets(self) -> list[str]:
        return list(self.document.Sheets.ElementNames)

    def names(self) -> dict[str, Any]:
        sheets, found = self.sheets(), {}
        for name in self.document.NamedRanges:
            cells = None if "#REF!" in name.Content else name.ReferredCells
            found[name.Name] = cells and [
                sheets[cells.RangeAddress.Sheet],
                _area(cells.RangeAddress),
            ]
        return found

    def values(self, place: Sequence[Any]) -> list[list[Any]]:
        cells = self.cells(*place)
        rows = [list(row) for row in cells.getDataArray()]
        for cell in cells.queryFormulaCells(ERROR).Cells:
            at = cell.CellAddress
            rows[at.Row + 1 - place[1][0]][at.Column + 1 - place[1][1]] = cell.String
        return rows

    def formulas(self, place: Sequence[Any]) -> Any:
        return self.cells(*place).getFormulaArray()

    def number_format(self, place: Sequence[Any]) -> str:
        return self.document.NumberFormats.getByKey(self.cells(*place).NumberFormat).FormatString

    def used(self, sheet: str) -> list[int]:
        cursor = self.sheet(sheet).createCursor()
        cursor.gotoEndOfUsedArea(False)
        return [1, 1, *_area(cursor.RangeAddress)[2:]]

    def is_locked(self, sheet: str) -> bool:
        return self.sheet(sheet).isProtected()

    def keep_one_sheet(self, name: str) -> None:
        for spare in self.sheets()[1:]:
            self.delete_sheet(spare)
        self.document.Sheets.getByIndex(0).Name = name

    def pause(self) -> None:
        self._was_automatic = self.document.isAutomaticCalculationEnabled()
        self.document.enableAutomaticCalculation(False)
        self.document.lockControllers()
        self.document.addActionLock()
        self.document.UndoManager.lock()

    def resume(self) -> None:
        if self._was_automatic is not None:
            # What could be undone before no longer fits the rows that have moved.
            self.document.UndoManager.unlock()
            self.document.UndoManager.clear()
            self.document.enableAutomaticCalculation(self._was_automatic)
            self._was_automatic = None
            self.document.calculateAll()
            self.document.removeActionLock()
            self.document.unlockControllers()

    def add_sheet(self, name: str, after: str) -> None:
        self.document.Sheets.insertNewByName(name, self.sheets().index(after) + 1)

    def delete_sheet(self, sheet: str) -> None:
        self.document.Sheets.removeByName(sheet)

    def clear(self, sheet: str) -> None:
        page = self.sheet(sheet)
        # Charts too: Charts.removeByName crashes Calc while undo is locked.
        for shape in list(page.DrawPage):
            page.DrawPage.remove(shape)
        page.merge(False)
        page.clearContents(_EVERYTHING)
        rules = page.ConditionalFormats
        for rule in rules.getConditionalFormats():
            rules.removeByID(rule.ID)

    def insert_rows(self, sheet: str, row: int, count: int) -> None:
        self.sheet(sheet).Rows.insertByIndex(row - 1, count)

    def delete_rows(self, sheet: str, row: int, count: int) -> None:
        self.sheet(sheet).Rows.removeByIndex(row - 1, count)

    def define(self, names: dict[str, Any]) -> None:
        defined = self.document.NamedRanges
        # Or each new name would have every formula compiled again.
        defined.addActionLock()
        try:
            for name, place in names.items():
                cells = self.cells(*place)
                if not defined.hasByName(name):
                    origin = cells.getCellByPosition(0, 0).CellAddress
                    defined.addNewByName(name, cells.AbsoluteName, origin, 0)
                elif defined.getByName(name).Content != cells.AbsoluteName:
                    defined.getByName(name).Content = cells.AbsoluteName
        finally:
            defined.removeActionLock()

    def undefine(self, names: Sequence[str]) -> None:
        for name in names:
            self.document.NamedRanges.removeByName(name)

    def write(self, sheet: str, entries: Sequence[Sequence[Any]]) -> None:
        block = self.cells(sheet, (1, 1, len(entries), len(entries[0])))
        block.setFormulaArray(tuple(tuple(row) for row in entries))

    def paint(self, sheet: str, attribute: str, value: Any, areas: Sequence[Any]) -> None:
        if attribute == "merge_across":
            areas = [(r, a[1], r, a[3]) for a in areas for r in range(a[0], a[2] + 1)]
        for area in areas:
            cells = self.cells(sheet, area)
            if attribute.startswith("merge"):
                cells.merge(True)
            elif attribute == "width":
                cells.Columns.Width = round(value * _PER_CHARACTER)
            elif attribute == "height":
                cells.Rows.Height = round(value * PER_POINT)
            else:
                for name, setting in self._properties(attribute, value).items():
                    cells.setPropertyValue(name, setting)

    def _properties(self, attribute: str, value: Any) -> dict[str, Any]:
        if attribute in _DIRECT:
            return {_DIRECT[attribute]: value}
        if attribute == "bold":
            return {"CharWeight": 150.0}
        if attribute == "italic":
            return {"CharPosture": uno.Enum("com.sun.star.awt.FontSlant", "ITALIC")}
        if attribute == "align":
            across = uno.Enum("com.sun.star.table.CellHoriJustify", _ALIGN[value])
            return {"HoriJustify": across, "VertJustify": 2}
        if attribute == "border":
            rule = BorderLine2()
            rule.Color, rule.LineWidth = colour_number(settings()["rule_colour"]), 26
            sides = ("Left", "Right", "Top", "Bottom") if value == "box" else ("Bottom",)
            return {f"{side}Border2": rule for side in sides}
        if attribute == "number":
            formats = self.document.NumberFormats
            key = formats.queryKey(value, _ENGLISH, False)
            return {"NumberFormat": formats.addNew(value, _ENGLISH) if key < 0 else key}
        return {"CharColor" if attribute == "colour" else "CellBackColor": colour_number(value)}

    def fill(self, place: Sequence[Any]) -> str:
        colour = self.cells(*place).CellBackColor
        return "" if colour < 0 else f"{colour:06X}"

    def note(self, place: Sequence[Any]) -> str:
        return self.cells(*place).getCellByPosition(0, 0).Annotation.String

    def set_note(self, place: Sequence[Any], text: str) -> None:
        cell = self.cells(*place).getCellByPosition(0, 0)
        cell.clearContents(uno.getConstantByName("com.sun.star.sheet.CellFlags.ANNOTATION"))
        if text:
            cell.Spreadsheet.Annotations.insertNew(cell.CellAddress, text)

    def show(self, place: Sequence[Any]) -> None:
        self.document.CurrentController.setActiveSheet(self.sheet(place[0]))
        self.document.CurrentController.select(self.cells(*place))
