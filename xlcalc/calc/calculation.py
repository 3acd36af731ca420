"""A finished calculation, and how one is run."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from xlcalc.calc.acceptance import ACCEPT, named_checks
from xlcalc.calc.check import Check, most_serious_first
from xlcalc.calc.collector import collector_paused
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.form import Form
from xlcalc.calc.message import Level
from xlcalc.calc.ops import round_down, round_up
from xlcalc.calc.page import Findings, Listed, Tally
from xlcalc.calc.resolve import Resolved, assumed_values, find_input, resolve
from xlcalc.calc.structure import Input, Sizing, Structure, Values
from xlcalc.calc.units import text_in_si

_ROUNDS = 16  # of enlarging, at most
WITH_DEPARTURES = "OK, with accepted departures: "
BLOCKED_FACTOR = "blocked_drain.factor."  # begins the result keys of those factors


@dataclass(frozen=True)
class Calculation:
    """One design. `results` holds the dimensions too; every number is in the source's units.

    `messages` holds each warning and note with its level, the most serious first, in US units.
    `remarks` are those of them that came from the inputs and the search, not the analysis.
    `presumed` names those of the given values that were a caller's own guesses.
    `proposed` holds the inputs that the search chose, in place of their defaults.
    `accept` is the text of that input, and `excused` the full names of the checks that it names.
    """

    structure: Structure
    given: Mapping[str, float]
    inputs: Mapping[str, float]
    dimensions: Mapping[str, float]
    results: Mapping[str, float]
    checks: Sequence[Check]
    messages: Mapping[str, Level]
    remarks: Sequence[str]
    abandoned: str
    form: Form = field(default_factory=Form)
    listed: Sequence[Listed] = field(default=(), repr=False, compare=False)
    proposed: Mapping[str, float] = field(default_factory=dict)
    short: Mapping[str, float] = field(default_factory=dict, repr=False, compare=False)
    presumed: Collection[str] = ()
    accept: str = ""
    excused: Collection[str] = ()

    def in_units(self, text: str) -> str:
        """A message with its quantities in the units that the engineer works in."""
        return text_in_si(text) if self.form.si else text

    @property
    def warnings(self) -> list[str]:
        """What the engineer must do or confirm for this site, the most serious first."""
        return [self.in_units(text) for text, level in self.messages.items() if level < Level.NOTE]

    @property
    def notes(self) -> list[str]:
        """Remarks that are true of many designs, and need no action."""
        return [self.in_units(text) for text, level in self.messages.items() if level == Level.NOTE]

    @property
    def assumed(self) -> dict[str, float]:
        """The values for soil and water that were left to their defaults."""
        return assumed_values(self.structure, self.inputs, self.given.keys() - self.presumed)

    @property
    def unchecked(self) -> list[str]:
        """What this run has not checked, each as a short phrase."""
        changes = [
            own for name, own in self.structure.unchecked_with.items() if self.inputs.get(name)
        ]
        removed, phrases = {old for old, _ in changes}, self.structure.unchecked
        return [
            *(text for text in phrases if text not in removed),
            *(new for _, new in changes if new),
        ]

    @property
    def sections(self) -> list[dict[str, Any]]:
        """Each reinforced section that is built, with its steel and its service forces."""
        return [entry for section in self.listed if (entry := section.as_dict())]

    @property
    def failed(self) -> list[Check]:
        """The checks that make the design NOT OK, those of strength and stability first."""
        return most_serious_first(c for c in self.checks if not (c.ok or c.accepted))

    @property
    def accepted(self) -> list[Check]:
        """The checks that fail, but that the engineer has accepted."""
        return [check for check in self.checks if check.accepted]

    @property
    def findings(self) -> list[str]:
        """The lines that stand beside the verdict: failures, accepted departures and warnings."""
        failures = [self.in_units(check.advice) for check in self.failed]
        repeats = {f"Design abandoned. {failure}" for failure in failures}
        return [
            *(f"NOT OK: {failure}" for failure in failures),
            *(f"Accepted: {self.in_units(str(check))}." for check in self.accepted),
            *(f"Warning: {warning}" for warning in self.warnings if warning not in repeats),
        ]

    @property
    def blocked_drain(self) -> dict[str, float]:
        """With the drain blocked, the least factor against each kind of failure."""
        keys = (key for key in self.results if key.startswith(BLOCKED_FACTOR))
        return {key.removeprefix(BLOCKED_FACTOR): self.results[key] for key in keys}

    @property
    def principal(self) -> list[Input]:
        """The dimensions to report: once one option is detailed, not those of its rivals."""
        detailed = "steel_weight" in self.results
        specs = (spec for spec in self.structure.dimensions if spec.name in self.dimensions)
        idle = self.structure.idle(self.results)
        return [spec for spec in specs if (spec.listed or not detailed) and spec.name not in idle]

    @property
    def ok(self) -> bool:
        return all(check.ok or check.accepted for check in self.checks)

    @property
    def verdict(self) -> str:
        if self.abandoned:
            return "NOT OK: the design was abandoned; see the warnings"
        if self.failed:
            return f"NOT OK: {len(self.failed)} of {len(self.checks)} checks failed"
        if self.accepted:
            return f"{WITH_DEPARTURES}{'; '.join(check.name for check in self.accepted)}"
        return f"OK: all {len(self.checks)} checks hold"

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        inputs: dict[str, Any] = {**self.inputs, **self.given}
        for spec in self.structure.inputs:
            if spec.name in inputs:
                inputs[spec.name] = spec.spelled(inputs[spec.name])
        if self.accept:
            inputs[ACCEPT.name] = self.accept
        return {
            "structure": self.structure.name,
            "ok": self.ok,
            "inputs": inputs,
            "results": dict(self.results),
            "checks": [check.as_dict() for check in self.checks],
            "accepted": [check.name for check in self.accepted],
            "warnings": self.warnings,
            "notes": self.notes,
            "blocked_drain": self.blocked_drain,
            "assumed": self.assumed,
            "not_checked": self.unchecked,
            "sections": self.sections,
        }


@collector_paused()
def calculate(structure: Structure, values: Mapping[str, Any], strict: bool = True) -> Calculation:
    """Size a structure from numbers in the source's units, then analyse it.

    With `strict` false, `accept` may name checks that this design does not have.
    """
    calculation = _sized(structure, values)
    if not calculation.ok and not _is_rating(calculation):
        calculation = _with_pins_already_met(calculation, values) or calculation
    named_checks(calculation.accept, calculation.checks, strict)
    return calculation


def _sized(structure: Structure, values: Mapping[str, Any]) -> Calculation:
    proposed, sizing = structure.propose(structure, values) if structure.propose else ({}, None)
    resolved = resolve_proposal(structure, values, proposed)
    sizing = sizing or structure.size(resolved.inputs, resolved.pins)
    return replace(_enlarged(structure, resolved, sizing), proposed=proposed)


def _is_rating(calculation: Calculation) -> bool:
    """Whether every dimension is pinned, so that a structure is being checked and not designed."""
    free = {spec.name for spec in calculation.structure.pins if spec.listed}
    return free.difference(calculation.given).isdisjoint(calculation.dimensions)


def _with_pins_already_met(failed: Calculation, values: Mapping[str, Any]) -> Calculation | None:
    """The design that the search finds with no pins, if it passes and has every pinned size.

    A pin can lead a search away from the design that it was copied from.
    """
    structure = failed.structure
    pins = {s.name: failed.given[s.name] for s in structure.dimensions if s.name in failed.given}
    if not pins:
        return None
    others = {n: x for n, x in values.items() if find_input(structure, n).name not in pins}
    try:
        free = _sized(structure, others)
    except InputError:
        return None
    if not free.ok or not pins.items() <= free.dimensions.items():
        return None
    return reanalyse(structure, values, free.dimensions, free.proposed)


def _enlarged(structure: Structure, resolved: Resolved, sizing: Sizing) -> Calculation:
    """The analysis, once whatever it finds too small for its real bars has been made larger.

    If that upsets a check that only the search can mend, the search is run round the new sizes.
    """
    first = calculation = _finish(structure, resolved, sizing)
    if _is_rating(first):
        return first
    raised: dict[str, float] = {}
    searched = True
    for _ in range(_ROUNDS):
        if calculation.ok or calculation.abandoned:
            break
        if larger := _larger(calculation, resolved.pins, raised):
            raised |= larger
            sizing, searched = sizing._replace(dimensions={**sizing.dimensions, **larger}), False
        elif searched:
            break
        else:
            starts = {name: size for name, size in raised.items() if name in resolved.inputs}
            pins = {name: size for name, size in raised.items() if name not in starts}
            sizing, searched = structure.size(resolved.inputs | starts, resolved.pins | pins), True
        calculation = _finish(structure, resolved, sizing)
    mended = {check.name for check in calculation.failed} < {check.name for check in first.failed}
    return calculation if mended and not calculation.abandoned else first


def _larger(calculation: Calculation, pins: Values, raised: Values) -> dict[str, float]:
    """Each dimension that falls short and is free, a step or more larger.

    One that has been `raised` already, and is still short, grows by two steps at least.
    """
    larger = {}
    for spec in calculation.structure.dimensions:
        size, used = calculation.dimensions.get(spec.name), calculation.short.get(spec.name)
        if size is not None and used and spec.name not in pins:
            step = 0.25 if spec.unit == "ft" else 1.0
            more = min(round_up(size * 0.8 * (used - 1), step), round_down(0.2 * size, step))
            more = max(more, step * (1 + (spec.name in raised)))
            if size + more <= spec.high:
                larger[spec.name] = size + more
    return larger


def resolve_proposal(structure: Structure, values: Mapping[str, Any], proposed: Values) -> Resolved:
    """The inputs, with `proposed` in place of the defaults of any that are not given."""
    taken = {find_input(structure, n).name for n, v in values.items() if proposed and v is not None}
    own = {name: value for name, value in proposed.items() if name not in taken}
    resolved = resolve(structure, {**values, **own})
    return resolved._replace(given={n: v for n, v in resolved.given.items() if n not in own})


def reanalyse(
    structure: Structure,
    values: Mapping[str, Any],
    dimensions: Values,
    proposed: Values | None = None,
) -> Calculation:
    """Analyse dimensions that were sized before, as a live sheet does when its inputs change."""
    resolved = resolve_proposal(structure, values, proposed or {})
    kept = {
        name: resolved.pins.get(name, max(value, resolved.inputs.get(name, value)))
        for name, value in dimensions.items()
    }
    return replace(_finish(structure, resolved, Sizing(kept)), proposed=proposed or {})


def _finish(structure: Structure, resolved: Resolved, sizing: Sizing) -> Calculation:
    dimensions = {name: float(value) for name, value in sizing.dimensions.items()}
    found = Findings(resolved.choices)
    structure.analyse(Tally(found), resolved.inputs, dimensions)
    results = dimensions | {key: float(value) + 0.0 for key, value in found.results.items()}

    absent, idle = [n for n in resolved.choices if n not in results], structure.idle(results)
    if stray := [name for name in absent if name not in idle]:
        raise InputError(*(Fault(n, f"{n} is not in this design's bar schedule") for n in stray))
    numbers = results | {name: check.ratio for name, check in found.checks.items()}
    if lost := [key for key, value in numbers.items() if not math.isfinite(value)]:
        raise InputError(f"{lost[0]} cannot be computed from these inputs; check their sizes")

    excused = named_checks(resolved.accept, list(found.checks.values()), strict=False)
    checks = [
        check._replace(accepted=True) if name in excused and not check.ok else check
        for name, check in found.checks.items()
    ]
    settled = all(check.ok or check.accepted for check in checks)
    abandoned = "" if settled or excused.issuperset(sizing.unmet) else sizing.abandoned

    remarks = [f"Design abandoned. {abandoned}"] if abandoned else []
    remarks += resolved.warnings
    remarks += [
        f"{name} is pinned, but the design that was chosen has no such dimension, so the pin is "
        "not used. Remove it"
        for name in resolved.pins
        if name not in dimensions
    ]
    remarks += [f"{name} is picked, but this design has no such bar" for name in absent]
    own = dict.fromkeys(remarks, Level.SAFETY) | dict.fromkeys(sizing.warnings, Level.COST)
    own |= dict.fromkeys(sizing.notes, Level.NOTE)
    return Calculation(
        structure=structure,
        given=resolved.given,
        inputs=resolved.inputs,
        dimensions=dimensions,
        results=results,
        checks=checks,
        messages=dict(sorted((own | found.warnings).items(), key=lambda item: item[1])),
        remarks=list(own),
        abandoned=abandoned,
        listed=found.sections,
        short=found.short,
        accept=resolved.accept,
        excused=excused,
    )
