"""Designing one row. What comes back is small, as ten thousand of them may be kept."""

import json
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import orjson

from xlcalc.api import run, write_report, write_workbook
from xlcalc.batch.listing import listing, refusal
from xlcalc.calc.calculation import Calculation
from xlcalc.calc.collector import collector_paused
from xlcalc.calc.errors import InputError
from xlcalc.inputs.site import read_site
from xlcalc.inputs.tables.listed import Row
from xlcalc.model.quantities import TOTALS, whole
from xlcalc.structures import get_structure

REFUSED = "NOT OK: not designed"


class Order(NamedTuple):
    """What is wanted of every site. `text` is "json", "listing" or ""."""

    structure: str
    text: str = ""
    heading: Sequence[str] = ()
    force: bool = False
    full: bool = False  # the report works out every line


class Task(NamedTuple):
    """A site, and the files to write for it: its calc workbook (.xlsx) and its report (.pdf)."""

    row: Row
    files: Sequence[Path] = ()


class Outcome(NamedTuple):
    """One line of the summary. `results` has the dimensions and totals, in the source's units.

    errors: why the site was not designed, or a file of its not written.
    assumed: the soil and water values that took their defaults.
    text: its JSON or its listing, if one was ordered.
    """

    name: str
    where: str
    verdict: str
    errors: Sequence[str] = ()
    remarks: Sequence[str] = ()
    given: Mapping[str, float] = {}
    results: Mapping[str, float] = {}
    assumed: Mapping[str, float] = {}
    si: bool = False
    files: Sequence[str] = ()
    text: str = ""

    @property
    def designed(self) -> bool:
        return self.verdict != REFUSED

    @property
    def ok(self) -> bool:
        return self.verdict.startswith("OK") and not self.errors


@collector_paused()
def design_row(order: Order, task: Task) -> Outcome:
    """Design a site. Whatever goes wrong is in the outcome, so that the other sites still run."""
    row = task.row
    try:
        if row.faults:
            raise InputError(*row.faults)
        site = read_site(get_structure(order.structure), row.entries)
        return _designed(order, task, run(site))
    except InputError as error:
        errors = [fault.message for fault in error.faults]
    except Exception as error:
        errors = [f"xlcalc failed on this site, through a defect of its own: {error!r}"]
    empty = {"ok": False, "inputs": {}, "results": {}, "checks": [], "warnings": []}
    empty |= {"assumed": {}, "not_checked": [], "sections": []}
    empty |= {"accepted": [], "notes": [], "blocked_drain": {}}
    text = _json(row, {"structure": order.structure, **empty}, errors)
    text = {"json": text, "listing": refusal(row, errors)}.get(order.text, "")
    return Outcome(row.name, row.where, REFUSED, errors, text=text)


def _designed(order: Order, task: Task, calculation: Calculation) -> Outcome:
    row, errors, written, text = task.row, [], [], ""
    for path in task.files:
        try:
            _write(calculation, path, order)
            written.append(path.name)
        except InputError as error:
            errors.append(str(error))
    if order.text == "json":
        text = _json(row, calculation.as_dict(), errors)
    elif order.text == "listing":
        text = listing(calculation, [*order.heading, f"{row.name} ({row.where})"])
    return Outcome(
        name=row.name,
        where=row.where,
        verdict=calculation.verdict,
        errors=errors,
        remarks=calculation.findings,
        given=calculation.given,
        results=_headlines(calculation),
        si=calculation.form.si,
        assumed=calculation.assumed,
        files=written,
        text=text,
    )


def _headlines(calculation: Calculation) -> dict[str, float]:
    """The proportions that were not given, the dimensions and the totals."""
    results, known = calculation.results, {*calculation.given, *calculation.assumed}
    proposed = (
        spec.name
        for spec in calculation.structure.inputs
        if spec.unit == "ft" and spec.listed and callable(spec.default) and not spec.site
    )
    values = {n: calculation.inputs[n] for n in proposed if n in calculation.inputs.keys() - known}
    values |= {spec.name: results[spec.name] for spec in calculation.principal}
    return values | {key: x for key, *_ in TOTALS if (x := whole(results, key)) is not None}


def _write(calculation: Calculation, path: Path, order: Order) -> None:
    if path.suffix == ".pdf":
        from xlcalc.report import FontWarning

        with warnings.catch_warnings():  # the command prints this warning, with the site's name
            warnings.simplefilter("ignore", FontWarning)
            write_report(calculation, path, full=order.full, force=order.force)
    else:
        write_workbook(calculation, path, force=order.force)


def _json(row: Row, design: dict[str, Any], errors: Sequence[str]) -> str:
    named = {"site": row.name, **design, "errors": errors}
    # The standard library takes as long to write these numbers as an analysis does to find them.
    try:
        text = orjson.dumps(named, default=float).decode()
    except orjson.JSONEncodeError:  # a site's name that is not valid Unicode
        return json.dumps(named, allow_nan=False)
    for letter in set(text.encode().translate(None, bytes(range(128))).decode()):
        text = text.replace(letter, json.dumps(letter)[1:-1])  # any console can print ASCII
    return text
