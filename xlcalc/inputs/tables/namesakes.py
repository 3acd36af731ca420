"""Columns that are headed like an input and hold something else: job codes, a Froude number.

A column of words is passed over only if its heading is Type, Design or an input that came after the
first release. Tables were free to use those names.
"""

import difflib
import re
from collections.abc import Collection, Sequence

from xlcalc.calc.acceptance import ACCEPT
from xlcalc.calc.structure import Input, Structure
from xlcalc.inputs.calc_sheet.format_1 import first_rows
from xlcalc.inputs.formats.spreadsheet import Content
from xlcalc.inputs.tables.column_units import Column
from xlcalc.inputs.tables.columns import Columns
from xlcalc.inputs.tables.grid import Grid, is_words, text_of
from xlcalc.inputs.tables.headings import key, stem
from xlcalc.inputs.values.parsing import is_plausible

_DESIGN_CODE = re.compile(
    r"\b(aci|usace|corps|em|aashto|asce|eurocode|ec ?2|en ?199\d|bs|csa|lrfd|neh|tr|scs|nrcs)"
    r"(?![a-z])|^(318|350)\b|2104",
    re.I,
)
_COORDINATES = {"X": "y", "N": "e"}  # an input, and the heading that makes a pair with it
_JET = ("W", "D1", "V1")


def pass_over_namesakes(
    structure: Structure, grid: Grid, columns: Columns, body: Sequence[int], given: Collection[str]
) -> None:
    """Take such columns out of `columns`, with a note. `given` are inputs that have no column."""
    first = first_rows(structure.name)
    names = list(columns.names.values())
    cells = {c: [grid.rows[n][c] for n in body if c in grid.rows[n]] for c in columns.inputs}
    full = {col.spec.name for c, col in columns.inputs.items() if len(cells[c]) == len(body)}
    for number, column in list(columns.inputs.items()):
        spec, label, why = column.spec, columns.labels[number], ""
        if not cells[number]:
            continue
        if full >= set(_JET) and _is_beside_jet(column, label, names):
            why = "W, D1 and V1 give the flow" + "; for the fall, head it drop" * (spec.name == "F")
        elif names.count(spec.name) > 1 and key(label) == "drop" and _are_names(cells[number]):
            why = "it numbers the drops"
        elif _COORDINATES.get(spec.name, "?") in map(stem, columns.labels.values()):
            why = "it holds coordinates"
        elif label == "n" and not any(is_plausible(cell.raw, spec) for cell in cells[number]):
            why = "it is taken for Manning's n"
        elif spec.name in first and spec.name not in ("TYPE", "DESIGN"):
            continue
        elif not any(_may_be(spec, cell) for cell in cells[number]):
            why = f"it holds no value of {spec.name}; allowed: {spec.allowed}"
        elif lacking := spec.lacking({*names, *given}):
            why = f"{spec.name} needs {' and '.join(lacking)} too"
        if why and len(columns.inputs) > 1:
            del columns.inputs[number]
            grid.notes.append(f"Column {grid.column(number)} is not used: {why}.")
    for number in [number for number, name in columns.settings.items() if name == ACCEPT.name]:
        # Every check that can be accepted has a name of several words. A "yes" or a date has not.
        texts = [text_of(grid.rows[n][number]) for n in body if number in grid.rows[n]]
        if any(texts) and not any(" " in text for text in texts):
            del columns.settings[number]
            grid.notes.append(f"Column {grid.column(number)} is not used: it names no check.")


def _is_beside_jet(column: Column, label: str, names: list[str]) -> bool:
    """Beside a basin's jet, Q only repeats it, F is the Froude number, and L is a length."""
    if column.spec.name == "W":
        return names.count("W") > 1 and key(label.partition("(")[0]) == "l"
    return column.spec.name == "Q" or (key(label) == "f" and not column.unit)


def _are_names(cells: list[Content]) -> bool:
    counted = [text_of(cell) for cell in cells] == [str(n + 1) for n in range(len(cells))]
    return counted or all(is_words(cell.raw) for cell in cells)


def _may_be(spec: Input, cell: Content) -> bool:
    """Whether a cell is meant as a value of this input, even as one that will be refused."""
    if not spec.words:
        return not is_words(cell.raw) or bool(re.search(r"[0-9#=]|\b[A-C]$", cell.raw))
    text = text_of(cell)
    close = difflib.get_close_matches(key(text), spec.words, 1, 0.7)
    return bool(close or not text or _DESIGN_CODE.search(text))
