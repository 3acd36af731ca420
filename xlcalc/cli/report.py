"""A design in a screenful of text."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.structure import Structure
from xlcalc.calc.units import shown_in
from xlcalc.codes import chosen_code
from xlcalc.codes.cost import source_design
from xlcalc.model.quantities import TOTALS, whole
from xlcalc.structures.parts import site

_WIDTH = 100
_LOWERED = "F", "drop", "sill_depression"  # the inputs that may follow from elevations


def report(calculation: Calculation) -> str:
    structure, si = calculation.structure, calculation.form.si
    rows = list(_rows(calculation))
    width = max(len(key) for key, *_ in rows)
    lines = [f"{structure.title} ({structure.source})", ""]
    for key, value, unit, text in rows:
        value, unit = shown_in(value, unit, si)
        lines.append(f"  {key:<{width}} {_number(value, key):>10} {unit:<3}  {text}")
    lines.append("")
    if code := chosen_code(calculation.inputs):
        lines += _wrapped(f"Code: {code.title}. {code.notice()}")
        lines += _wrapped(_cost(calculation))
    lines += assumed(structure, calculation.assumed, si)
    if calculation.unchecked:
        texts = (text[0].lower() + text[1:] for text in calculation.unchecked)
        lines += _wrapped(calculation.in_units(f"Not checked: {'; '.join(texts)}."))
    lines += [f"Note: {note}" for note in calculation.notes]
    return "\n".join([*lines, "", *calculation.findings, calculation.verdict])


def _rows(calculation: Calculation) -> Iterator[tuple[str, float, str, str]]:
    """Key, value, unit and description: of what was proposed, sized, and found of the site."""
    inputs, results, given = calculation.inputs, calculation.results, calculation.given
    for spec in calculation.structure.inputs:
        proposed = callable(spec.default) and spec.default_text and spec.name not in given
        proposed = proposed or (
            spec.name in _LOWERED and "elevation.crest" in results and spec.name not in given
        )
        if proposed and spec.unit and spec.name in inputs and not (spec.site or spec.only_with):
            yield spec.name, inputs[spec.name], spec.unit, f"{spec.text} (proposed)"
    for spec in calculation.principal:
        pinned = " (pinned)" if spec.name in given and spec.name not in inputs else ""
        yield spec.name, results[spec.name], spec.unit, spec.text + pinned
    for key, text, unit in site.RESULTS:
        if key in results:
            yield key, results[key], unit, text
    for key, text, unit in TOTALS:
        if (amount := whole(results, key)) is not None:
            yield key if amount == results[key] else f"total_{key}", amount, unit, text


def _cost(calculation: Calculation) -> str:
    source, parts = source_design(calculation), []
    for key, text, unit in TOTALS if source else ():
        ours, theirs = whole(calculation.results, key), source and whole(source.results, key)
        if ours and theirs:
            amount, unit = shown_in(theirs, unit, calculation.form.si)
            parts.append(f"{text.lower()} {ours / theirs - 1:+.0%} on {_number(amount)} {unit}")
    if not (source and parts):
        return ""
    failing = "" if source.ok else ", which is not OK"
    return f"Against the source's own design{failing}: {'; '.join(parts)}."


def assumed(structure: Structure, values: Mapping[str, float], si: bool) -> list[str]:
    """The site values that nobody gave, as they would be typed."""
    units = {spec.name: spec.unit for spec in structure.inputs}
    shown = ((name, *shown_in(value, units[name], si)) for name, value in values.items())
    # A no-break space keeps a value and its unit on one line.
    texts = ", ".join(f"{name}={value:.4g}\xa0{unit}".strip() for name, value, unit in shown)
    lines: Iterable[str] = _wrapped(f"Assumed, to be confirmed or replaced: {texts}.")
    return [line.replace("\xa0", " ") for line in lines] if values else []


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(text, _WIDTH, subsequent_indent="  ", break_on_hyphens=False)


def _number(value: float, key: str = "") -> str:
    if key.startswith("elevation."):
        return f"{value:,.2f}"
    if abs(value) >= 1000:
        return f"{value:,.0f}"
    return f"{value:.3g}" if abs(value) < 0.1 else f"{value:,.2f}".removesuffix(".00")
