"""The macros that Excel runs through xlwings' RunPython."""

import xlwings as xw

from xlcalc.excel.addin.book import ExcelBook
from xlcalc.excel.macro import commands


def press(command: str) -> None:
    """Carry out a ribbon button's command on the calling workbook."""
    book = xw.Book.caller()
    if message := commands.press(ExcelBook(book), command):
        book.app.alert(message, "xlcalc")


def run_design() -> None:
    """Read the calling workbook's Inputs sheet, and fill the workbook with the design."""
    press("run_design")
