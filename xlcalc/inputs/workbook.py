"""Reading a calc workbook after a spreadsheet program, and its user, have been at it.

Each input has a defined name and a labelled row on the Inputs sheet. Either can be damaged, so
both are read: the row, which is what the engineer sees, makes good a name that is lost.
"""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from xlcalc.calc import form
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.structure import Structure
from xlcalc.inputs.book import Book, Content, Place
from xlcalc.inputs.named import Filled, Found, is_read, read_names, structure_of
from xlcalc.inputs.opening import open_book, read_bytes
from xlcalc.inputs.site import as_text, find_name
from xlcalc.inputs.values import BROKEN_NAME, is_blank, quote

_BLANK: Content = Content(None)
_MOST_LISTED = 12


class _InputsSheet(NamedTuple):
    """`columns` are by heading; `labels` give the text in the Name column, by row."""

    name: str
    heading_row: int
    columns: dict[str, int]
    labels: dict[int, str]

    def value_place(self, row: int) -> Place:
        return Place(self.name, row, self.columns["Value"])


def read_workbook(path: str | Path) -> Filled:
    """The site in a filled template or a finished design, and what a new workbook will lack."""
    return read_book(open_book(read_bytes(path), path))


def read_book(book: Book) -> Filled:
    """Like `read_workbook`, for a workbook that is open already."""
    cells = {
        name: _found(book, place) if is_read(name) else Found(None)
        for name, place in book.names.items()
    }
    sheet = _inputs_sheet(book)
    faults: list[Fault] = []
    notes = _follow_rows(book, sheet, cells, faults) if sheet else []
    try:
        site, more = read_names(cells)
    except InputError as error:
        raise InputError(*faults, *error.faults) from None
    if faults:
        raise InputError(*faults)
    if formulas := [found.where for found in cells.values() if found.formula]:
        notes.append(f"The formulas in {_listed(formulas)} are carried over as their values.")
    return Filled(site, [*notes, *more, *_left_behind(book, sheet, site.structure)])


def _found(book: Book, place: Place | None) -> Found:
    if place is None:
        return Found(BROKEN_NAME)
    content = book.rows(place.sheet).get(place.row, {}).get(place.column, _BLANK)
    return Found(content.raw, str(place), content.formula)


def _inputs_sheet(book: Book) -> _InputsSheet | None:
    """The sheet that the names point into, under any name; failing that, any with the headings."""
    votes = Counter(
        place.sheet
        for name, place in book.names.items()
        if place and is_read(name) and not name.startswith("in_bar_")
    )
    for name in [sheet for sheet, _ in votes.most_common(1)] or book.sheets:
        rows = book.rows(name)
        for number, row in rows.items():
            texts = {as_text(row[column].raw).capitalize(): column for column in reversed(row)}
            if {"Symbol", "Value", "Name"} <= texts.keys():
                columns = {text: texts[text] for text in form.INPUT_HEADINGS if text in texts}
                labels = {n: as_text(r.get(texts["Name"], _BLANK).raw) for n, r in rows.items()}
                labels = {n: label for n, label in labels.items() if label and n > number}
                return _InputsSheet(name, number, columns, labels)
    return None


def _follow_rows(
    book: Book, sheet: _InputsSheet, cells: dict[str, Found], faults: list[Fault]
) -> list[str]:
    """Correct `cells` by the labelled rows, and say where a name did not lead to its row."""
    settings = {row: label.lower() for row, label in sheet.labels.items() if is_read(label)}
    mended = _mend(book, sheet, settings, cells, faults)
    structure = structure_of(cells)
    inputs = {}
    for row, label in sheet.labels.items():
        found = _found(book, sheet.value_place(row))
        try:
            if row not in settings:
                inputs[row] = form.input_name(find_name(structure, label).name).lower()
        except InputError as error:
            if not is_blank(found.raw):
                faults.append(Fault(label, f"{found.where}: {error}"))
    mended += _mend(book, sheet, inputs, cells, faults)
    how = "were read by the Name column, as their defined names are lost or have moved"
    return [f"The values of {_listed(mended)} {how}."] if mended else []


def _mend(
    book: Book,
    sheet: _InputsSheet,
    names: dict[int, str],
    cells: dict[str, Found],
    faults: list[Fault],
) -> list[str]:
    mended, seen = [], set()
    for row, name in names.items():
        place, named, label = sheet.value_place(row), book.names.get(name), sheet.labels[row]
        shown = _found(book, place)
        # A name that has left the Value column was pointed elsewhere on purpose.
        elsewhere = named and (named.sheet, named.column) != (place.sheet, place.column)
        rival = cells[name] if name in seen or elsewhere else None
        if rival and not is_blank(rival.raw) and not is_blank(shown.raw) and rival.raw != shown.raw:
            both = f"{quote(shown.raw)} here and {quote(rival.raw)} in {rival.where}"
            faults.append(Fault(label, f"{place}: {label} is given twice, as {both}; give it once"))
        elif not rival or is_blank(rival.raw):
            cells[name] = shown
            if named != place and not is_blank(shown.raw):
                mended.append(label)
        seen.add(name)
    return mended


def _left_behind(book: Book, sheet: _InputsSheet | None, structure: Structure) -> list[str]:
    made = {p.sheet for name, p in book.names.items() if p and name.startswith(form.SHEET_PREFIX)}
    home = {sheet.name} if sheet else {p.sheet for n, p in book.names.items() if p and is_read(n)}
    notes = []
    if added := [name for name in book.sheets if name not in made | home]:
        notes.append(f"Sheets that were added are not carried over: {_listed(added)}.")
    if sheet and (jottings := _jottings(book, sheet, structure)):
        notes.append(f"Cells that were added are not carried over: {_listed(jottings)}.")
    if book.extras:
        notes.append(f"The workbook's {' and '.join(book.extras)} are not carried over.")
    if any(name.startswith("out_") for name in book.names):
        notes.append(
            "The Summary and the calculation sheets are made afresh. Of what was typed on them "
            "only bar picks are carried over: to keep a dimension, pin it on the Inputs sheet."
        )
    return notes


def _jottings(book: Book, sheet: _InputsSheet, structure: Structure) -> list[str]:
    """The cells of the Inputs sheet that xlcalc neither wrote nor reads."""
    own = (structure.title, *structure.groups, *_OWN_LINES)
    first, places = min(sheet.columns.values()), []
    for number, row in book.rows(sheet.name).items():
        is_listed = number == sheet.heading_row or number in sheet.labels
        for column, (raw, _) in row.items():
            if is_listed and column in sheet.columns.values():
                continue
            if not is_blank(raw) and not (column == first and as_text(raw).startswith(own)):
                places.append(str(Place(sheet.name, number, column)))
    return places


# How the Inputs sheet's own headings and instructions begin.
_OWN_LINES = ("Fill in the shaded cells", "Title block", "Dimensions:", "This workbook")


def _listed(items: Iterable[str]) -> str:
    items = list(items)
    more = len(items) - _MOST_LISTED
    return ", ".join(items[:_MOST_LISTED]) + (f" and {more} more" if more > 0 else "")
