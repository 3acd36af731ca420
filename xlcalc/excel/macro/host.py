"""What a macro asks of a running spreadsheet."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any, NamedTuple, Protocol

from xlcalc.excel.cells import Rows
from xlcalc.sheets.model import Area, Chart, Picture, Validation


class Place(NamedTuple):
    sheet: str
    area: Area


class PageSetup(NamedTuple):
    """One page wide on letter paper. `breaks` are rows that end a page."""

    area: Area
    landscape: bool
    heading_rows: int
    footer: str
    breaks: Sequence[int]


class Host(Protocol):
    """One open workbook. Formulas are in Excel's English spelling; colours are RRGGBB.

    An entry is what one would type: a number, "=" and a formula, "'" and text, or "".
    """

    has_functions: bool  # whether XC_ functions compute here

    def sheets(self) -> list[str]: ...

    def names(self) -> dict[str, Place | None]:
        """The workbook's own defined names. One that is not a range of its cells has no place."""

    def values(self, place: Place) -> Rows:
        """Blanks are None, and errors are their text."""

    def formulas(self, place: Place) -> Rows:
        """For each of two or more cells, "=" and its formula, or else its constant as text."""

    def number_format(self, place: Place) -> str: ...

    def used(self, sheet: str) -> Area:
        """From A1 to the last cell in use."""

    def is_locked(self, sheet: str) -> bool: ...

    def new_workbook(self, first_sheet: str) -> "Host": ...

    def paused(self) -> AbstractContextManager[Any]:
        """Hold back painting and calculation, and calculate at the end."""

    def add_sheet(self, name: str, after: str) -> None: ...

    def delete_sheet(self, sheet: str) -> None: ...

    def clear(self, sheet: str) -> None:
        """Remove all that is on a sheet, and leave references to its cells as they are."""

    def insert_rows(self, sheet: str, row: int, count: int) -> None: ...

    def delete_rows(self, sheet: str, row: int, count: int) -> None: ...

    def define(self, names: Mapping[str, Place]) -> None: ...

    def undefine(self, names: Sequence[str]) -> None: ...

    def write(self, sheet: str, entries: Rows) -> None:
        """Enter a block of cells that starts at A1."""

    def paint(self, sheet: str, attribute: str, value: Any, areas: Sequence[Area]) -> None:
        """Set a field of Style, or "font", "width", "height", "merge" or "merge_across"."""

    def highlight(self, sheet: str, area: Area, formula: str, colour: str, fill: str) -> None: ...

    def validate(self, sheet: str, validation: Validation) -> None: ...

    def add_chart(self, sheet: str, chart: Chart) -> None: ...

    def add_picture(self, sheet: str, picture: Picture) -> None: ...

    def set_up_page(self, sheet: str, setup: PageSetup) -> None: ...

    def set_up_view(self, sheet: str, frozen_rows: int) -> None: ...

    def fill(self, place: Place) -> str: ...

    def note(self, place: Place) -> str: ...

    def set_note(self, place: Place, text: str) -> None:
        """With no text, the note is removed."""

    def show(self, place: Place) -> None: ...
