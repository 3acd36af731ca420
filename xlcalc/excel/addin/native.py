"""The few things that xlwings does not wrap, in COM for Windows and in Apple events for Mac."""

from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any

import xlwings as xw
from xlwings.constants import DVType, PageBreak, PageOrientation

from xlcalc.excel.macro.host import PageSetup

# In points, as the file writer sets them.
MARGINS = {"left": 36.0, "right": 36.0, "top": 36.0, "bottom": 46.8, "footer": 21.6}
_PAGE_NUMBER = "&8Page &P of &N"


def _footer(setup: PageSetup) -> str:
    return "&8 " + setup.footer.replace("&", "&&")[:180]


def _title_rows(setup: PageSetup) -> str:
    return f"$1:${setup.heading_rows}" if setup.heading_rows else ""


class Windows:
    def union(self, sheet: Any, address: str) -> Any:
        return sheet.range(address)

    def is_locked(self, sheet: Any) -> bool:
        return bool(sheet.api.ProtectContents)

    def validate(self, cells: Any, formula: str) -> None:
        cells.api.Validation.Add(Type=DVType.xlValidateCustom, Formula1=formula)

    def explain_refusal(self, cells: Any, message: str) -> None:
        cells.api.Validation.ErrorMessage = message

    def plot(self, chart: Any, lines: Sequence[tuple[Any, Any]]) -> None:
        native = chart.api[1]
        # Excel guesses series for a new chart from the cells about the selection.
        for number in range(native.SeriesCollection().Count, 0, -1):
            native.SeriesCollection(number).Delete()
        for x, y in lines:
            series = native.SeriesCollection().NewSeries()
            series.Values, series.XValues = y.api, x.api

    def freeze(self, sheet: Any, rows: int) -> None:
        window = sheet.book.api.Windows(1)
        window.FreezePanes = False
        window.Split = False
        window.ScrollRow, window.SplitRow = 1, rows
        window.FreezePanes = bool(rows)

    def set_up_page(self, sheet: Any, setup: PageSetup) -> None:
        page = sheet.api.PageSetup
        landscape, portrait = PageOrientation.xlLandscape, PageOrientation.xlPortrait
        page.Orientation = landscape if setup.landscape else portrait
        page.Zoom, page.FitToPagesWide, page.FitToPagesTall = False, 1, False
        for side, points in MARGINS.items():
            setattr(page, f"{side.title()}Margin", points)
        page.PrintTitleRows = _title_rows(setup)
        page.LeftFooter, page.RightFooter = _footer(setup), _PAGE_NUMBER
        sheet.api.ResetAllPageBreaks()
        for row in setup.breaks:
            sheet.range(f"{row + 1}:{row + 1}").api.PageBreak = PageBreak.xlPageBreakManual


class Mac:
    def __init__(self) -> None:
        self.keywords = import_module("appscript").k

    def union(self, sheet: Any, address: str) -> Any:
        # Sheet.range would cut an address of several areas at its first colon.
        return xw.Range(impl=import_module("xlwings._xlmac").Range(sheet.impl, address))

    def is_locked(self, sheet: Any) -> bool:
        return sheet.api.protect_contents.get() is True

    def validate(self, cells: Any, formula: str) -> None:
        kind = self.keywords.validate_custom
        cells.api.validation.add_data_validation(type=kind, formula1=formula)

    def explain_refusal(self, cells: Any, message: str) -> None:
        cells.api.validation.error_message.set(message)

    def plot(self, chart: Any, lines: Sequence[tuple[Any, Any]]) -> None:
        native = chart.api[1]
        for number in range(len(chart.series), 0, -1):
            native.series_collection[number].delete()
        for number, (x, y) in enumerate(lines, 1):
            native.make(at=native.end, new=self.keywords.series)
            native.series_collection[number].series_values.set(y.api)
            native.series_collection[number].xvalues.set(x.api)

    def freeze(self, sheet: Any, rows: int) -> None:
        window = sheet.book.api.windows[1]
        window.freeze_panes.set(False)
        window.scroll_row.set(1)
        window.split_column.set(0)
        window.split_row.set(rows)
        window.freeze_panes.set(bool(rows))

    def set_up_page(self, sheet: Any, setup: PageSetup) -> None:
        page, words = sheet.page_setup.api, self.keywords
        page.page_orientation.set(words.landscape if setup.landscape else words.portrait)
        page.zoom.set(False)
        page.fit_to_pages_wide.set(1)
        page.fit_to_pages_tall.set(len(setup.breaks) + 99)
        for side, points in MARGINS.items():
            # The dictionary gives some margins two codes, and appscript may take the other one.
            with suppress(Exception):
                getattr(page, f"{side}_margin").set(points)
        page.print_title_rows.set(_title_rows(setup))
        page.left_footer.set(_footer(setup))
        page.right_footer.set(_PAGE_NUMBER)
        sheet.api.reset_all_page_breaks()
        for row in setup.breaks:
            sheet.range(f"{row + 1}:{row + 1}").api.page_break.set(words.page_break_manual)
