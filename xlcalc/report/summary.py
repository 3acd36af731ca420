"""The report's first pages: the site, the structure, how safe it is, and what to confirm."""

from collections.abc import Container, Iterable, Iterator

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.check import PASSING, Check, Concern
from xlcalc.calc.notation import short_label
from xlcalc.calc.ops import round_down
from xlcalc.calc.record import Line
from xlcalc.model.quantities import SHEET as QUANTITIES
from xlcalc.report.appendices import check_row
from xlcalc.report.markup import Code, call, ratio_text
from xlcalc.report.prose import bullets, cited, summarised
from xlcalc.report.selection import Selection
from xlcalc.report.values import Cells, input_row, value_row, values_table

_STABILITY = (
    Concern.SLIDING,
    Concern.FLOTATION,
    Concern.OVERTURNING,
    Concern.BEARING,
    Concern.PIPING,
)


def summary(selection: Selection, picture: Code) -> Iterator[Code]:
    calculation = selection.index.record.calculation
    yield call("chapter", "Summary")
    yield call("banner", calculation.verdict, calculation.ok)
    yield picture
    yield _site_and_size(selection)
    yield call("topic", "Stability")
    stability = [check for check in calculation.checks if check.concern in _STABILITY]
    yield call("factors-table", [_factor_row(selection, check) for check in stability])
    yield call("topic", "The worst check of each member, and of the hydraulics")
    yield call("members-table", _worst_checks(selection))
    limits = (c for c in calculation.checks if c.concern is Concern.DETAILING)
    if met := [cited(c.name)[0] for c in limits if c.ok and round(c.ratio, 3) == 1]:
        yield call("topic", "Minimum sizes and rules of detailing that are met exactly")
        yield call("par", summarised("; ".join(met) + ". Appendix B lists them all.", calculation))
    for title, texts in (
        ("Checks that fail", [check.advice for check in calculation.failed]),
        ("Departures that the engineer has accepted", [f"{c}." for c in calculation.accepted]),
        ("For the engineer to confirm", [*calculation.warnings, *_to_confirm(calculation)]),
        ("Not checked", calculation.unchecked),
    ):
        if texts:
            yield call("topic", title)
            yield bullets(texts, calculation)


def _site_and_size(selection: Selection) -> Code:
    record = selection.index.record
    calculation, structure = record.calculation, record.calculation.structure

    def inputs(names: Container[str]) -> list[Cells]:
        own = (spec for spec in structure.inputs if spec.name in names)
        return [input_row(calculation, spec, record.inputs[spec.name]) for spec in own]

    def results(lines: Iterable[Line]) -> list[Cells]:
        si = calculation.form.si
        return [value_row(x.row.text, x.row.symbol, x.value, x.row.unit, si) for x in lines]

    specs = {spec.name: spec for spec in (*structure.inputs, *calculation.principal)}
    sizes = [
        input_row(calculation, specs[name], record.dimensions.get(name) or record.inputs[name])
        for name in structure.main_dimensions
        if name in specs and name in record.inputs | record.dimensions
    ]
    given = (calculation.given.keys() - calculation.presumed) & record.inputs.keys()
    groups = {
        "The site, as given": inputs(given),
        "Assumed: confirm these on site": inputs(calculation.assumed) + results(record.assumed),
        "Main dimensions": sizes,
        QUANTITIES: results(record.headlines.get(QUANTITIES, ())),
    }
    return values_table(groups.items())


def _factor_row(selection: Selection, check: Check) -> tuple[object, ...]:
    name, case, demand, limit, unit, *rest = check_row(selection, check)
    if check.factor is None:
        return name, case, f"{demand} {unit}", f"{limit} {unit}", *rest
    reached = f"factor {round_down(check.safety_factor or 0, 0.01):.2f}"
    reached = "no load" if check.safety_factor == 999 else reached
    return name, case, f"factor {check.factor:.2f}", reached, *rest


def _worst_checks(selection: Selection) -> list[tuple[object, ...]]:
    """Of strength or of the flow, in each chapter that has such a check."""
    rows: dict[str, tuple[object, ...]] = {}
    for entry in selection.checks:
        counts = entry.ratio > PASSING or entry.text not in selection.secondary
        if counts and selection.verdicts[entry.text].concern in (
            Concern.STRENGTH,
            Concern.CAPACITY,
        ):
            ok, place = entry.ratio <= PASSING, entry.place
            where = short_label(place.heading) or place.label
            cells = cited(entry.text)[0], where, ratio_text(entry.ratio, ok)
            state = "OK" if ok else "NOT OK"
            rows.setdefault(place.chapter, (place.chapter, *cells, state, entry.number))
    return [rows[sheet] for sheet in selection.index.sheets if sheet in rows]


def _to_confirm(calculation: Calculation) -> Iterator[str]:
    if calculation.assumed:
        yield "The values for soil and water that are listed above as assumed"
    if not calculation.form.title.get("verified"):
        yield "The code provisions in chapter 2, which are not yet verified"
