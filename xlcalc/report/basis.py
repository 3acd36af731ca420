"""The basis of design: the criteria, the provisions of codes, and how to read the calculation."""

from collections.abc import Iterator
from string import Formatter

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.record import Record
from xlcalc.codes import Code as DesignCode
from xlcalc.codes import Steel, chosen_code
from xlcalc.codes.cost import source_design
from xlcalc.codes.strength import SHEET as CODE
from xlcalc.model.quantities import TOTALS, whole
from xlcalc.report.markup import Code, call, in_system, number
from xlcalc.report.prose import bullets, summarised
from xlcalc.report.selection import Selection
from xlcalc.steps.concrete import STEEL_STRESS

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
    "In each component, each kind of check is worked at the section and in the load case that "
    "govern it. So is every value that it uses. A value that is needed again in another case is in "
    "a table at the chapter's end, beside the number of the line that shows its formula.",
    "A numbered line gives its formula, the numbers put in, and the result, for the case in its "
    "heading. Its clause is that of the heading, or one in square brackets. A shaded line is a "
    "check: its ratio is demand over limit, and it fails above 1.",
    "A symbol is either an input, a dimension or a constant of appendix A, or the result of a "
    "numbered line. That line is under the same heading, or is cited where the symbol is first "
    "used. A numeral such as [ii] tells apart two quantities that have one symbol in the workbook. "
    "Thicknesses are in inches and distances in feet, hence the factors of 12. Dimensions "
    "and "
    "bars are selected, and then checked.",
)
_SHORT = (
    "A formula is printed without the terms that are zero, and the bounds that are not reached, in "
    "its own case. The workbook and the full report have them all."
)
_IN_SI = (
    "The summary, the drawings, the schedule and the list of checks are in SI. The components are "
    "worked in the US units of the source's equations, and appendix A gives each value in both."
)


def basis(selection: Selection) -> Iterator[Code]:
    record = selection.index.record
    calculation, criteria = record.calculation, _criteria(record)
    yield call("chapter", "Basis of design", fresh=True)
    yield call("topic", "Criteria")
    yield from (call("par", summarised(text, calculation)) for text in criteria)
    if plain := source_design(calculation):
        yield call("topic", "What the code costs")
        yield call("par", _cost(calculation, plain))
    if calculation.notes:
        yield call("topic", "Notes")
        yield bullets(calculation.notes, calculation)
    yield call("topic", "Code provisions")
    yield from _provisions(calculation)
    yield call("topic", "References")
    sources = {entry.place.block.source for entry in selection.entries}
    sources |= {s for entry in selection.entries for side in entry.sides for s in side.sources}
    named = " ".join([*criteria, "ACI 318", *(s for s in sources if not s.startswith("TR-"))])
    named += " ".join(block.source for blocks in record.sheets.values() for block in blocks)
    yield call("terms-table", [(name, text) for name, text in _DOCUMENTS.items() if name in named])
    yield call("topic", "Reading the calculation")
    words = [*_READING, *[_SHORT] * (not selection.index.full), *[_IN_SI] * calculation.form.si]
    yield from (call("par", text) for text in words)


def _provisions(calculation: Calculation) -> Iterator[Code]:
    """Those whose inputs this design has.

    Nothing is said to be verified but by a named engineer.
    """
    values = {name: number(value, 6) for name, value in calculation.inputs.items()}
    verifier, rows = calculation.form.title.get("verified"), []
    for own in (chosen_code(calculation.inputs) or DesignCode).provisions:
        if all(name in values for _, name, _, _ in Formatter().parse(own.value) if name):
            subject = own.subject + "\u00a0*" * (own.recalled and not verifier)
            rows.append((subject, own.document, own.clause, own.value.format_map(values)))
    if verifier:
        yield call("lead-in", f"Verified against the published codes by {verifier}.")
    else:
        words = (
            "These provisions and their clause numbers are not yet verified against the published "
        )
        words += "codes. xlcalc took the values from secondary sources"
        recalled = any(row[0].endswith("*") for row in rows)
        yield call("lead-in", words + ", and found none for those marked *" * recalled + ".")
    yield call("provisions-table", rows)


def _criteria(record: Record) -> list[str]:
    calculation = record.calculation
    source = calculation.structure.source
    if code := chosen_code(calculation.inputs):
        decided = "The sections, the bars and the factors of safety"
        notes = (
            n for block in record.sheets.get(CODE, ()) for n in block.notes if n != code.notice()
        )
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


def _cost(calculation: Calculation, plain: Calculation) -> str:
    costs = []
    for key, material, unit in TOTALS:
        ours, theirs = whole(calculation.results, key), whole(plain.results, key)
        if ours and theirs:
            shown, factor = in_system(unit, calculation.form.si)
            amounts = f"{number(ours * factor, 3)} {shown} against {number(theirs * factor, 3)}"
            change = f"{round(100 * (ours / theirs - 1)):+d}".replace("-", "−")
            costs.append(f"{material.lower()} {amounts} ({change}\u00a0%)")
    failing = "" if plain.ok else ", which does not pass"
    return f"Beside the design by {plain.structure.source} alone{failing}: {'; '.join(costs)}."
