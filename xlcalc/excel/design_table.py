"""A whole design as the result of one cell function."""

import difflib
import textwrap
from collections.abc import Iterable, Iterator
from typing import Any

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.errors import InputError
from xlcalc.calc.quantity import show
from xlcalc.calc.record import record
from xlcalc.excel.cells import LONGEST_TEXT, Rows
from xlcalc.inputs.site import Entry, as_text, read_site
from xlcalc.structures import get_structure

HEADINGS = ("Name", "Value", "Unit", "Verdict", "Description")
_MOST_ROWS = 1000


def design_table(structure: str, inputs: Rows, result: Rows) -> Rows:
    """The table, or with a `result` that one number."""
    site = read_site(get_structure(structure), _entries(inputs))
    calculation = calculate(site.structure, site.values)
    if len(result) * len(result[0]) > 1:
        raise InputError("result is a range; give the name of one result")
    if result[0][0] is None:
        return [list(HEADINGS), *_rows(calculation)]
    return [[_one_result(calculation, as_text(result[0][0]))]]


def _entries(rows: Rows) -> list[Entry]:
    """The pairs of two columns, or of two rows that have the names above."""
    names_above = len(rows) == 2 and (len(rows[0]) != 2 or _is_name(rows[0][1]))
    pairs = list(zip(*rows, strict=True)) if names_above else rows
    if len(pairs[0]) != 2 or len(pairs) > _MOST_ROWS:
        raise InputError(
            f"inputs is {len(rows):,} by {len(rows[0]):,} cells; "
            f"give two columns, of names and values, with at most {_MOST_ROWS:,} rows"
        )
    filled = [(name, value) for name, value in pairs if (name, value) != (None, None)]
    if strays := [value for name, value in filled if name is None]:
        raise InputError(f"the value {show(strays[0])} has no name beside it")
    return [Entry(as_text(name), value) for name, value in filled]


def _is_name(cell: Any) -> bool:
    return isinstance(cell, str) and cell[:1].isalpha()


def _shortfall(calculation: Calculation) -> str:
    if calculation.abandoned:
        return f"the design was abandoned. {calculation.abandoned}"
    failed = calculation.failed
    return f"{len(failed)} of {len(calculation.checks)} checks failed, first {failed[0]}"


def _one_result(calculation: Calculation, name: str) -> float | str:
    """A bare number shows no verdict, so a design that fails gives none."""
    if not calculation.ok:
        raise InputError(f"NOT OK: {_shortfall(calculation)}")
    specs = (spec for spec in calculation.structure.inputs if spec.name in calculation.inputs)
    spelt = {spec.name: spec.spelled(calculation.inputs[spec.name]) for spec in specs}
    values = {**calculation.inputs, **spelt, **calculation.results}
    alike = [name] if name in values else [key for key in values if key.lower() == name.lower()]
    if len(alike) != 1:
        close = alike or difflib.get_close_matches(name[:100], values, 3)
        hint = f"did you mean {' or '.join(close)}?" if close else "leave it out to see them all"
        raise InputError(f"{show(name)} is not a result of this design; {hint}")
    return values[alike[0]]


def _rows(calculation: Calculation) -> Iterator[list[Any]]:
    """The verdict is first, and beside every result, so no part of the table is seen without it."""
    verdict = "OK" if calculation.ok else "NOT OK"
    why = calculation.verdict if calculation.ok else _shortfall(calculation)
    yield ["Verdict", verdict, "", verdict, textwrap.shorten(why, LONGEST_TEXT, placeholder="...")]
    accepted = [str(check) for check in calculation.accepted]
    yield from _sentences("Accepted departure", accepted, verdict)
    yield from _sentences("Warning", calculation.warnings, verdict)
    holding = (check for check in calculation.checks if check.ok)
    for check in (*calculation.failed, *calculation.accepted, *holding):
        text = str(check)[:LONGEST_TEXT]
        yield [f"Check: {check.name}", float(check.ratio), "ratio", check.state, text]
    traced = record(calculation)
    lines = traced.dimensions | traced.results
    for key, value in calculation.results.items():
        line = lines[key]
        text = line.row.text + (f" ({line.label})" if line.label else "")
        yield [key, value, line.row.unit, verdict, text[:LONGEST_TEXT]]
    assumed = calculation.assumed
    for spec in (spec for spec in calculation.structure.inputs if spec.name in assumed):
        text = f"{spec.text}: not given, so this default was used"[:LONGEST_TEXT]
        yield [f"Assumed: {spec.name}", assumed[spec.name], spec.unit, verdict, text]
    yield from _sentences("Note", calculation.notes, verdict)
    yield from _sentences("Not checked", calculation.unchecked, verdict)


def _sentences(heading: str, texts: Iterable[str], verdict: str) -> Iterator[list[Any]]:
    """A row for each text, and further rows with no heading where a text is too long for one."""
    for text in texts:
        for number, part in enumerate(textwrap.wrap(text, LONGEST_TEXT)):
            yield ["" if number else heading, "", "", verdict, part]
