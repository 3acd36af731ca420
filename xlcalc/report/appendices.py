"""The report's long tables: every input, every check, and every section and bar."""

import re
from collections.abc import Iterator, Sequence

from xlcalc.calc.check import PASSING, Check
from xlcalc.calc.structure import Input
from xlcalc.calc.traced import value_of
from xlcalc.calc.units import plain_unit
from xlcalc.report.index import Made, severity
from xlcalc.report.markup import Code, call, in_system, number, ratio_text
from xlcalc.report.prose import cited, summarised, worded
from xlcalc.report.selection import Selection
from xlcalc.report.values import input_row, value_row, values_table
from xlcalc.steps.bars import BARS

_MARKS = (
    "A value is as given, unless it is marked. A: assumed, to be confirmed on site. D: xlcalc's "
    "default. S: selected by xlcalc's search, and checked in this report. A number in brackets is "
    "that of the line which derives it."
)
_ABREAST = 3  # checks in one table of sections


def inputs(selection: Selection) -> Iterator[Code]:
    record = selection.index.record
    calculation, si = record.calculation, record.calculation.form.si
    groups = []
    for title, specs in calculation.structure.groups.items():
        used = [(spec, record.inputs[spec.name]) for spec in specs if spec.name in record.inputs]
        rows = [input_row(calculation, spec, line, _mark(selection, spec)) for spec, line in used]
        groups.append((re.split(r":| \(", title)[0], rows))
    sizes = [
        input_row(calculation, s, line, "S" * (calculation.given.get(s.name) != line.value))
        for s in calculation.structure.dimensions
        if (line := record.dimensions.get(s.name))
        and (line in selection.read or s in calculation.principal)
    ]
    constants = [
        value_row(summarised(c.text, calculation), c.symbol, c, c.unit, si)
        for c in selection.constants
        if c.symbol not in ("π", "2π", "√2")
    ]
    yield call("appendix", "Inputs, dimensions and constants")
    yield call("par", _MARKS)
    yield values_table(groups)
    yield values_table([("Dimensions", sizes), ("Constants", constants)])
    bars = (map(number, BARS.columns[heading]) for heading in ("diameter", "area"))
    yield call("sizes-table", (f"#{size:g}" for size in BARS.keys), *bars)


def _mark(selection: Selection, spec: Input) -> str:
    calculation, line = selection.index.record.calculation, selection.index.derived.get(spec.name)
    if spec.name in calculation.given.keys() - calculation.presumed:
        return ""
    derived = f"({selection.worked[line].number})" if line in selection.worked else ""
    if spec.name in calculation.assumed:
        return f"A {derived}".strip()
    return derived or ("S" if spec.name in calculation.proposed else "D")


def check_row(selection: Selection, check: Check) -> tuple[object, ...]:
    """Its cells, which end with the number of the line that works it, if any does."""
    calculation = selection.index.record.calculation
    unit, factor = in_system(check.unit, calculation.form.si)
    worked = (e for e in selection.checks if e.text == check.name)
    line = next((e.number for e in worked if abs(e.ratio - check.ratio) < 1e-9), None)
    sides = number(check.demand * factor), number(check.limit * factor)
    name, case = cited(summarised(check.name, calculation))[0], worded(check.case)
    while len(case) > 40 and ", " in case:
        case = case.rpartition(", ")[0]
    return name, case, *sides, unit, ratio_text(check.ratio, check.ok), check.state, line


def checks(selection: Selection) -> Iterator[Code]:
    ranked = sorted(selection.index.record.calculation.checks, key=lambda check: -check.ratio)
    rows = {check.name: check_row(selection, check) for check in ranked}
    yield call("appendix", "Every check")
    for title, wanted in (
        ("Strength, stability and hydraulics, the highest ratio first", False),
        ("Minimum sizes, fit, detailing, trial thicknesses and the code's stated values", True),
    ):
        own = [row for name, row in rows.items() if (name in selection.secondary) == wanted]
        yield from (call("topic", title), call("checks-table", own)) if own else ()


def places(selection: Selection) -> Iterator[Code]:
    """The checks that are made at many sections or bars, in the case that governs each."""
    found: dict[tuple[str, tuple[str, ...]], list[tuple[str, list[Made]]]] = {}
    worst: dict[tuple[str, str], dict[str, Made]] = {}
    for made in selection.index.checks:
        place, name = made.place, made.row.name
        if place.block.schedule and name not in selection.secondary:
            label = re.sub(r": [^,]*,", ":", place.heading) or place.label  # less its member
            own = worst.setdefault((place.chapter, label), {})
            own[name] = max(own.get(name, made), made, key=severity)
    for (chapter, label), own in worst.items():
        for first in range(0, len(own), _ABREAST):
            some = list(own.values())[first : first + _ABREAST]
            names = tuple(
                f"{cited(m.row.name)[0]}, {plain_unit(m.row.unit)}".rstrip(", ") for m in some
            )
            found.setdefault((chapter, names), []).append((label, some))
    yield call("appendix", "Every section and every bar")
    yield call(
        "lead-in",
        "Each row is for the load case that governs it, by the chapter's own formulas. Under "
        "each check are its demand, its limit and their ratio.",
    )
    order = list(selection.index.sheets)
    for (chapter, names), rows in sorted(found.items(), key=lambda item: order.index(item[0][0])):
        yield call("places-table", chapter, names, [(label, *_sides(some)) for label, some in rows])


def _sides(checks: Sequence[Made]) -> Iterator[str]:
    for made in checks:
        yield from (number(value_of(side)) for side in made.sides)
        yield ratio_text(made.ratio, made.ratio <= PASSING)
