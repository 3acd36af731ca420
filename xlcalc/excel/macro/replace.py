"""Replacing xlcalc's own sheets in an open workbook, and nothing else.

A sheet is redrawn in place, so references to it survive. Its lines may have moved, so rows are
first inserted and deleted until each old line stands where its new one will: the spreadsheet then
moves every reference with its line, and a reference to a line that is gone becomes #REF!.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import count, pairwise
from typing import Any

from xlcalc.calc.errors import InputError
from xlcalc.calc.form import SHEET_PREFIX, STRUCTURE_NAME
from xlcalc.excel.macro.draw import draw_sheet, entries
from xlcalc.excel.macro.host import Host, Place
from xlcalc.sheets.model import Area, Sheet, Workbook, qualified

Names = Mapping[str, Place | None]

CORNER = Area(1, 1, 1, 1)
_OUR_NAME = re.compile(r"(in|out|const|table|xlcalc)_", re.IGNORECASE)
_TEXT_OR_SHEET = re.compile(r"\"[^\"]*\"|'((?:[^']|'')+)'!")
# A line is known by its description and its symbol.
_LABEL_COLUMNS = 2
_LONGEST_SHEET_NAME = 31


def own_sheets(names: Names) -> set[str]:
    """The sheets that xlcalc wrote and may replace. The Inputs sheet is never one of them."""
    marked = {p.sheet for name, p in names.items() if p and name.lower().startswith(SHEET_PREFIX)}
    inputs = names.get(STRUCTURE_NAME)
    return marked - {inputs.sheet} if inputs else marked


def replace_sheets(host: Host, layout: Workbook) -> dict[str, str]:
    """Draw the layout in place of the last one, and show it. Returns what was left out."""
    names, present = host.names(), host.sheets()
    own = own_sheets(names)
    layout = _renamed(layout, _homes(host, layout, present, own))
    _refuse_clashes(host, layout, names, own)
    places = {name: Place(*place) for name, place in layout.names.items()}
    wanted = {name.lower() for name in places}
    ours = (n for n, p in names.items() if _OUR_NAME.match(n) and p and p.sheet in own)
    stale = [name for name in ours if name.lower() not in wanted]

    with host.paused():
        previous = present[-1]
        for sheet in layout.sheets:
            if sheet.name not in present:
                host.add_sheet(sheet.name, previous)
            previous = sheet.name
        for sheet in layout.sheets:
            if sheet.name in own:
                _clear_and_align(host, sheet)
        host.undefine(stale)
        host.define(places)
        for unused in own - {sheet.name for sheet in layout.sheets}:
            host.delete_sheet(unused)
        return _draw_all(host, layout)


def open_as_new(host: Host, layout: Workbook) -> tuple[Host, dict[str, str]]:
    """Draw the layout in a new workbook. Returns that, and what was left out."""
    new = host.new_workbook(layout.sheets[0].name)
    with new.paused():
        for previous, sheet in pairwise(layout.sheets):
            new.add_sheet(sheet.name, previous.name)
        new.define({name: Place(*place) for name, place in layout.names.items()})
        return new, _draw_all(new, layout)


def _draw_all(host: Host, layout: Workbook) -> dict[str, str]:
    left_out: dict[str, str] = {}
    # The verdict comes last, so that a run that is cut short shows none.
    for sheet in reversed(layout.sheets):
        left_out |= draw_sheet(host, sheet)
    host.show(Place(layout.sheets[0].name, CORNER))
    return left_out


def _homes(
    host: Host, layout: Workbook, present: Sequence[str], own: Collection[str]
) -> dict[str, str]:
    """The name that each sheet gets. One of ours is known by its title, even if it was renamed."""
    by_title = {host.values(Place(sheet, CORNER))[0][0]: sheet for sheet in sorted(own)}
    homes = {}
    for sheet in layout.sheets:
        title = sheet.rows.get(1, {}).get(1)
        if title and title.value in by_title:
            homes[sheet.name] = by_title.pop(title.value)
    free = {name.lower(): name for name in own if name not in homes.values()}
    taken = {name.lower() for name in present} - set(free)
    for sheet in layout.sheets:
        if sheet.name not in homes:
            name = _unused(sheet.name, taken)
            homes[sheet.name] = free.get(name.lower(), name)
            taken.add(name.lower())
    return homes


def _unused(name: str, taken: Collection[str]) -> str:
    suffixes = ("", " (xlcalc)")
    endings = (suffixes[n] if n < len(suffixes) else f" (xlcalc {n})" for n in count())
    candidates = (name[: _LONGEST_SHEET_NAME - len(ending)] + ending for ending in endings)
    return next(candidate for candidate in candidates if candidate.lower() not in taken)


def _renamed(layout: Workbook, homes: Mapping[str, str]) -> Workbook:
    if all(name == home for name, home in homes.items()):
        return layout

    def home(name: str) -> str:
        return homes.get(name, name)

    def reference(match: re.Match[str]) -> str:
        return qualified(home(match[1].replace("''", "'")), "") if match[1] else match[0]

    def moved(sheet: Sheet) -> Sheet:
        rows = {
            row: {
                column: cell._replace(formula=_TEXT_OR_SHEET.sub(reference, cell.formula))
                for column, cell in cells.items()
            }
            for row, cells in sheet.rows.items()
        }
        charts = [
            chart._replace(
                pairs=tuple(
                    (x._replace(sheet=home(x.sheet)), y._replace(sheet=home(y.sheet)))
                    for x, y in chart.pairs
                )
            )
            for chart in sheet.charts
        ]
        return replace(sheet, name=home(sheet.name), rows=rows, charts=charts)

    names = {name: (home(sheet), area) for name, (sheet, area) in layout.names.items()}
    return Workbook(layout.title, [moved(sheet) for sheet in layout.sheets], names)


def _refuse_clashes(host: Host, layout: Workbook, names: Names, own: Collection[str]) -> None:
    wanted = {name.lower() for name in layout.names if not name.startswith(SHEET_PREFIX)}
    problems = [
        f"The defined name {name} points to your sheet {place.sheet}, and xlcalc needs that name."
        " Rename or delete it."
        for name, place in names.items()
        if place and place.sheet not in own and name.lower() in wanted
    ][:5]
    problems += [f"The sheet {s} is protected. Unprotect it." for s in own if host.is_locked(s)]
    if problems:
        raise InputError(*problems)


def _label(cells: Sequence[Any]) -> tuple[str, ...]:
    """What identifies a line: its text. Formulas and numbers change from run to run."""

    def text(cell: Any) -> str:
        if not isinstance(cell, str) or re.fullmatch(r"'?[-+.\dEe]*", cell):
            return ""
        return "=" if cell.startswith("=") else cell.removeprefix("'")

    first, second = (text(cell) for cell in [*cells, ""][:_LABEL_COLUMNS])
    numbered = str(cells[0]).removeprefix("'").removesuffix(".0")
    return first or numbered, "" if second == "=" else second


def _clear_and_align(host: Host, sheet: Sheet) -> None:
    labels = Area(1, 1, host.used(sheet.name).last_row, _LABEL_COLUMNS)
    old = [_label(row) for row in host.formulas(Place(sheet.name, labels))]
    new = [_label(row) for row in entries(sheet)]
    host.clear(sheet.name)
    # From the bottom up, so that the rows still to be moved keep their numbers.
    for change, start, end, new_start, new_end in reversed(
        SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    ):
        if change != "equal":
            if new_end > new_start and end < len(old):
                host.insert_rows(sheet.name, end + 1, new_end - new_start)
            if end > start:
                host.delete_rows(sheet.name, start + 1, end - start)
