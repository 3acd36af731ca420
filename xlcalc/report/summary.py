"""The report's opening chapters, the basis and the verdict, in the engineer's own units."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.notation import short_label
from xlcalc.calc.record import CheckRow, Record
from xlcalc.calc.structure import Input
from xlcalc.calc.traced import Constant
from xlcalc.calc.units import plain_unit
from xlcalc.codes import Steel, chosen_code
from xlcalc.codes.strength import SHEET as CODE
from xlcalc.model.quantities import TOTALS, whole
from xlcalc.report.index import QUANTITIES
from xlcalc.report.markup import (
    Code,
    call,
    in_system,
    joined,
    listed,
    lowered,
    number,
    ratio_text,
    symbol_cell,
)
from xlcalc.report.prose import cited, summarised
from xlcalc.report.selection import Entry
from xlcalc.steps.concrete import STEEL_STRESS
from xlcalc.version import VERSION

_DOCUMENTS = {
    "NEH-11": "USDA Soil Conservation Service, National Engineering Handbook, section 11, Drop "
    "Spillways.",
    "NEH-14": "USDA Soil Conservation Service, National Engineering Handbook, section 14, Chute "
    "Spillways.",
    "TR-63": "USDA Soil Conservation Service, Technical Release 63, Structural Design of "
    "Monolithic Straight Drop Spillways.",
    "TR-54": "USDA Soil Conservation Service, Technical Release 54, Structural Design of SAF "
    "Stilling Basins.",
    "EM 1110-2-2104": "US Army Corps of Engineers, Strength Design for Reinforced Concrete "
    "Hydraulic Structures.",
    "EM 1110-2-2100": "US Army Corps of Engineers, Stability Analysis of Concrete Structures.",
    "EM 1110-2-1603": "US Army Corps of Engineers, Hydraulic Design of Spillways.",
    "HEC-14": "Federal Highway Administration, Hydraulic Design of Energy Dissipators for Culverts "
    "and Channels.",
    "ACI 350": "American Concrete Institute, Code Requirements for Environmental Engineering "
    "Concrete Structures.",
    "ACI 318": "American Concrete Institute, Building Code Requirements for Structural Concrete.",
}
_READING = (
    "A numbered line gives its formula, the numbers put in, and the result, for the case in its "
    "heading. Its clause is that of the heading, or one in square brackets. Thicknesses are in "
    "inches and distances in feet, hence the factors of 12. Ab and db are the area and the "
    "diameter of a bar, and s its spacing. A shaded line is a check: its ratio is "
    "demand over limit, and fails above 1."
)
_SHORT = (
    "Each component is worked for the case that governs it, without the terms that are zero and "
    "the bounds that are not reached in that case. A value marked † is worked out in the full "
    "report and in the workbook, which hold every line."
)
_IN_SI = (
    "The basis, the verdict, the drawings and the schedule are in SI. The components are worked "
    "in the US units of the source's equations, and each value here is given in those too."
)


def _value(
    text: str, symbol: str, value: float, unit: str, si: bool, mark: str = ""
) -> tuple[object, ...]:
    shown, factor = in_system(unit, si)
    other = f"{number(value, 5)} {plain_unit(unit)}" if factor != 1 and value else ""
    figures = 4 if other or round(value, 3) != value else 7
    return text, symbol_cell(symbol), number(value * factor, figures), shown, mark, other


def _given(calculation: Calculation, spec: Input, value: float, mark: str) -> tuple[object, ...]:
    text = summarised(spec.text.partition("; see ")[0], calculation)
    row = _value(text, spec.symbol, value, spec.unit, calculation.form.si, mark)
    return (*row[:2], spec.spelled(value), *row[3:]) if spec.words else row


def basis(record: Record, entries: Sequence[Entry], full: bool) -> Iterator[Code]:
    calculation = record.calculation
    structure, si = calculation.structure, calculation.form.si
    yield call("chapter", "Basis of design")
    yield call("topic", "Criteria")
    criteria = _criteria(record)
    yield from (call("par", summarised(text, calculation)) for text in criteria)
    yield call("topic", "Site, loads and materials")
    yield call("par", "A value is as given, unless it is marked A (assumed) or D (our default).")
    groups = []
    for title, specs in structure.groups.items():
        used = [spec for spec in specs if spec.name in calculation.inputs and spec.name != "code"]
        rows = [
            _given(calculation, spec, calculation.inputs[spec.name], _mark(calculation, spec))
            for spec in used
        ]
        groups.append((re.split(r":| \(", title)[0], rows))
    named = (c for c in _constants(entries) if c.symbol not in ("π", "2π", "√2"))
    constants = [_value(summarised(c.text, calculation), c.symbol, c, c.unit, si) for c in named]
    yield _values([*groups, ("Constants", constants)])
    yield call("topic", "Assumed")
    yield call("par", _assumed(calculation))
    if calculation.notes:
        yield call("topic", "Notes")
        yield _bullets(calculation.notes, calculation)
    if calculation.unchecked:
        yield call("topic", "Not checked")
        phrases = "; ".join(lowered(phrase).rstrip(".") for phrase in calculation.unchecked)
        yield call("par", summarised(f"{phrases[0].upper()}{phrases[1:]}.", calculation))
    yield call("topic", "References")
    named_in = " ".join([*criteria, *_sources(record, entries)])
    documents = [(name, text) for name, text in _DOCUMENTS.items() if name in named_in]
    yield call("terms-table", [*documents, ("Program", f"xlcalc, version {VERSION}.")])
    yield call("topic", "Reading the calculation")
    yield call("par", " ".join([_READING, *[_SHORT] * (not full), *[_IN_SI] * si]))


def _criteria(record: Record) -> list[str]:
    calculation = record.calculation
    source = calculation.structure.source
    if code := chosen_code(calculation.inputs):
        decided = "The sections, the bars and the factors of safety"
        notes = (note for block in record.sheets[CODE] for note in block.notes)
        return [f"Loads and statics follow {source}. {decided} follow {code.title}.", *notes]
    criteria = [
        f"Loads, statics, stability and working-stress design follow {source}, and no present-day "
        "code. The engineer must check the design against the code that governs the job."
    ]
    rules = next((steel.code for steel in calculation.listed if isinstance(steel, Steel)), None)
    if rules:
        criteria.append(
            f"The concrete has a strength of {rules.concrete:,.0f} psi. The bars have a yield "
            f"strength of at least {rules.steel:,.0f} psi, and work at {STEEL_STRESS:,.0f} psi."
        )
    return criteria


def _mark(calculation: Calculation, spec: Input) -> str:
    if spec.name in calculation.assumed:
        return "A"
    return "" if spec.name in calculation.given.keys() - calculation.presumed else "D"


def _assumed(calculation: Calculation) -> str:
    specs = [spec for spec in calculation.structure.inputs if spec.name in calculation.assumed]
    if not specs:
        return "Every value for the soil and the water was given."
    values = []
    for spec in specs:
        unit, factor = in_system(spec.unit, calculation.form.si)
        value = f" = {number(calculation.inputs[spec.name] * factor)} {unit}".rstrip()
        values.append(joined([symbol_cell(spec.symbol), value.replace(" ", "\u00a0")]))
    start = "These values for the soil and the water were not given. Confirm each on site: "
    return joined([start, listed(values, ", "), "."])


def _constants(entries: Iterable[Entry]) -> list[Constant]:
    sides = (side for entry in entries for side in entry.sides)
    return list({(c.symbol, c): c for side in sides for c in side.constants.values()}.values())


def _sources(record: Record, entries: Iterable[Entry]) -> Iterator[str]:
    for blocks in record.sheets.values():
        for block in blocks:
            yield block.source
            yield from {row.source for row in block.rows if not isinstance(row, CheckRow)}
    steps = (source for entry in entries for side in entry.sides for source in side.sources)
    yield from (source for source in steps if "TR-" not in source)


def _values(groups: Iterable[tuple[str, Sequence[tuple[object, ...]]]]) -> Code:
    """Rows under their headings, in two columns of about one length."""

    def length(rows: Sequence[tuple[object, ...]]) -> float:
        return sum(max(1 + len(str(r[0])) // 36, 1.8 * bool(r[-1])) if r[1:] else 1.1 for r in rows)

    rows = [row for title, own in groups if own for row in ((title,), *own)]
    half = min(range(1, len(rows) + 1), key=lambda n: max(length(rows[:n]), length(rows[n:])))
    half -= len(rows[half - 1]) == 1
    left, right = rows[:half], rows[half:]
    if right and right[0][1:]:
        heading = next(row[0] for row in reversed(left) if not row[1:])
        right.insert(0, (f"{heading}, continued",))
    return call("values", left, right)


def verdict(record: Record, entries: Sequence[Entry], plain: Calculation | None) -> Iterator[Code]:
    """`plain` is the design of the same site by the source alone, where a code was asked for."""
    calculation = record.calculation
    si = calculation.form.si
    yield call("chapter", "Verdict")
    yield call("banner", calculation.verdict, calculation.ok)
    for title, texts in (
        ("Checks that fail", [check.advice for check in calculation.failed]),
        ("Departures that the engineer has accepted", [f"{c}." for c in calculation.accepted]),
        ("Warnings", calculation.warnings),
    ):
        if texts:
            yield call("topic", title)
            yield _bullets(texts, calculation)
    if not calculation.warnings:
        yield call("topic", "Warnings: none")
    if plain:
        yield call("topic", "What the code costs")
        yield call("par", _cost(calculation, plain))
    worked: dict[str, Entry] = {}
    for entry in sorted((e for e in entries if isinstance(e.row, CheckRow)), key=lambda e: e.ratio):
        worked[entry.text] = entry
    rows = []
    clauses: dict[str, list[list[str]]] = {}
    for check in sorted(calculation.checks, key=lambda check: -check.ratio):
        unit, factor = in_system(check.unit, si)
        shown = worked.get(check.name)
        line = shown.number if shown and abs(shown.ratio - check.ratio) < 1e-9 else None
        sides = number(check.demand * factor), number(check.limit * factor)
        ratio = ratio_text(check.ratio, check.ok)
        name, clause = cited(summarised(check.name, calculation))
        if clause:
            clauses.setdefault(clause, []).append(name.split())
        rows.append((name, _case(check.case, name), *sides, unit, ratio, check.state, line))
    yield call("topic", "Checks, the highest ratio first")
    yield call("checks-table", rows)
    if clauses:
        ends = (f"{_common_end(names)}, {clause}" for clause, names in clauses.items())
        yield call("par", f"Clauses: {'. '.join(text[0].upper() + text[1:] for text in ends)}.")
    dimensions = [
        _given(calculation, s, calculation.dimensions[s.name], "P" * _is_pinned(calculation, s))
        for s in calculation.principal
    ]
    groups = [("Dimensions (P: pinned)", dimensions)]
    for title, lines in record.headlines.items():
        if title != QUANTITIES:
            cases = [f" ({short_label(line.label)})" if line.label else "" for line in lines]
            own = zip(lines, cases, strict=True)
            values = [_value(x.row.text + c, x.row.symbol, x.value, x.row.unit, si) for x, c in own]
            groups.append((title, [(*row[:-1], "") for row in values]))
    yield call("topic", "Dimensions and principal results")
    yield _values(groups)


def _bullets(texts: Iterable[str], calculation: Calculation) -> Code:
    return call("bullets", (summarised(f"{text.rstrip('.')}.", calculation) for text in texts))


def _cost(calculation: Calculation, plain: Calculation) -> str:
    costs = []
    for key, material, unit in TOTALS:
        ours, theirs = whole(calculation.results, key), whole(plain.results, key)
        if ours and theirs:
            shown, factor = in_system(unit, calculation.form.si)
            amounts = f"{number(ours * factor, 3)} {shown} against {number(theirs * factor, 3)}"
            change = f"{100 * (ours / theirs - 1):+.0f}".replace("-", "−")
            costs.append(f"{material.lower()} {amounts} ({change}\u00a0%)")
    failing = "" if plain.ok else ", which does not pass"
    return f"Beside the design by {plain.structure.source} alone{failing}: {'; '.join(costs)}."


def _is_pinned(calculation: Calculation, spec: Input) -> bool:
    return spec.name in calculation.given and spec.name not in calculation.inputs


def _case(label: str, check: str) -> str:
    """Short enough for its column, and without a member that the check has named."""
    mark, colon, place = label.partition(": ")
    member, _, rest = place.partition(", ")
    if rest and check.lower().startswith(member):
        label = mark + colon + rest
    while len(label) > 34 and ", " in label:
        label = label.rpartition(", ")[0]
    return label


def _common_end(names: Sequence[Sequence[str]]) -> str:
    """What the names of one clause's checks end in, or else each of them."""
    backward = zip(*(reversed(name) for name in names), strict=False)
    shared = [words[0] for words in takewhile(lambda words: len(set(words)) == 1, backward)]
    return " ".join(reversed(shared)) or ", ".join(dict.fromkeys(" ".join(n[-2:]) for n in names))
