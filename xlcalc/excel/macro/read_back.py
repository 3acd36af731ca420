"""Holding what the spreadsheet has computed to what Python did."""

import math
from collections.abc import Iterator
from typing import Any

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.form import result_name
from xlcalc.calc.quantity import is_number
from xlcalc.excel.cells import ALARM, LONGEST_TEXT
from xlcalc.excel.macro.host import Host, Names, Place
from xlcalc.sheets.fingerprint import extent
from xlcalc.sheets.model import Area, Workbook, column_letter
from xlcalc.sheets.summary_sheet import VERDICT_NAME

_MOST_SHOWN = 4
# Where cases tie, rounding decides whose numbers such a formula shows, so only the ratio is held.
_GOVERNING = "MATCH(MAX("


def agrees(found: Any, expected: Any) -> bool:
    if is_number(found) and is_number(expected):
        return math.isclose(found, expected, rel_tol=1e-7, abs_tol=1e-7)
    return ("" if found is None else found) == ("" if expected is None else expected)


def _shown(value: Any) -> str:
    return f"{value:.8g}" if is_number(value) else "blank" if value is None else f'"{value}"'


def _names_a_case(formula: str, value: Any) -> bool:
    return _GOVERNING in formula and isinstance(value, str)


def differences(host: Host, layout: Workbook, everything: bool = False) -> Iterator[str]:
    """The verdict, each result and each number of the first sheet that is not as laid out."""
    named = {
        (sheet, area.row, area.column): name
        for name, (sheet, area) in layout.names.items()
        if name.startswith("out_") or name == VERDICT_NAME
    }
    for sheet in layout.sheets:
        is_first = sheet is layout.sheets[0]
        checked = [
            (row, column, cell.value)
            for row, cells in sheet.rows.items()
            for column, cell in cells.items()
            if (sheet.name, row, column) in named
            # Of cases that tie but for the last digit, either may be named as governing.
            or (cell.formula and everything and not _names_a_case(cell.formula, cell.value))
            or (
                cell.formula
                and is_first
                and is_number(cell.value)
                and _GOVERNING not in cell.formula
            )
        ]
        values = host.values(Place(sheet.name, extent(sheet))) if checked else []
        for row, column, expected in checked:
            found = values[row - 1][column - 1]
            # Excel for Mac gives nothing for a cell whose text is long.
            is_lost = not found and isinstance(expected, str) and len(expected) > LONGEST_TEXT
            if not (is_lost or agrees(found, expected)):
                name = named.get((sheet.name, row, column))
                where = f"{sheet.name}!{column_letter(column)}{row}" + (
                    f" ({name})" if name else ""
                )
                yield f"{where} is {_shown(found)}, where xlcalc has {_shown(expected)}"


def unlike_results(host: Host, names: Names, calculation: Calculation) -> list[str]:
    """The keys of the results that the workbook shows, and shows otherwise."""
    found = ((key, names.get(result_name(key))) for key in calculation.results)
    places = {key: place for key, place in found if place}
    blocks = {
        sheet: host.values(Place(sheet, Area(1, 1, *map(max, zip(*corners, strict=True)))))
        for sheet in {place.sheet for place in places.values()}
        if (corners := [place.area[:2] for place in places.values() if place.sheet == sheet])
    }
    return [
        key
        for key, (sheet, area) in places.items()
        if not agrees(blocks[sheet][area.row - 1][area.column - 1], calculation.results[key])
    ]


def verdict_of(host: Host) -> Any:
    place = host.names().get(VERDICT_NAME)
    return place and host.values(place)[0][0]


def alarm(wrong: list[str]) -> str:
    more = [f"And {len(wrong) - _MOST_SHOWN:,} more."] if wrong[_MOST_SHOWN:] else []
    return "\n".join(
        [
            f"{ALARM} What the spreadsheet computes is not what xlcalc computed:",
            *wrong[:_MOST_SHOWN],
            *more,
            "Press Run design again, in case an input changed during the run. If this message "
            'comes back, turn off "Precision as displayed" if it is on, or save the workbook and '
            "run: xlcalc fill FILE",
        ]
    )
