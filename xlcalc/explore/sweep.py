"""Designing every option, and ranking those that pass."""

import signal
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from xlcalc.calc.acceptance import ACCEPT, named_checks
from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.collector import collector_paused
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.form import Form
from xlcalc.calc.ops import round_down
from xlcalc.calc.resolve import Resolved, assumed_values, find_input, resolve, unread
from xlcalc.calc.structure import Values
from xlcalc.codes import chosen_code
from xlcalc.explore.site import DROPS, PRICES, SITE, values_for
from xlcalc.model.quantities import TOTALS, whole
from xlcalc.structures import get_structure

_TRIALS_A_JOB = 20  # that make a process worth starting
_BY_SOURCE = (
    "The three structures follow different criteria, so they are not equally safe and their costs "
    "are not strictly alike. The NEH-11 drops use active earth pressure and Class B concrete; "
    "TR-63 uses its own pressure ratio, more load cases and class 4000 concrete. All three are "
    "designed to the same safety factors against sliding and flotation."
)
_BY_CODE = (
    "The three structures are all designed to {}, but their loads follow different criteria, so "
    "they are not equally safe. The NEH-11 drops use active earth pressure; TR-63 uses its own "
    "pressure ratio and more load cases."
)
_PRICED = "All have the same site. Earthwork, forms and drains are not priced."


class Option(NamedTuple):
    """One structure at one weir length. With a `reason` it is ruled out, and has no quantities."""

    structure: str
    weir_length: float
    reason: str = ""
    concrete: float = 0.0
    masonry: float = 0.0
    steel: float = 0.0
    cost: float = 0.0
    calculation: Calculation | None = None
    riprap: float = 0.0


@dataclass(frozen=True)
class Exploration:
    """`options` are by structure, then by length. With no prices, a cost is a volume in yd³."""

    inputs: Values
    options: list[Option]
    warnings: list[str]
    form: Form = field(default_factory=Form)
    assumed: Values = field(default_factory=dict)

    @property
    def criteria(self) -> str:
        """How far the options can be compared."""
        code = chosen_code(self.inputs)
        return f"{_BY_CODE.format(code.title) if code else _BY_SOURCE} {_PRICED}"

    @property
    def priced(self) -> bool:
        return "concrete_price" in self.inputs

    @property
    def ranked(self) -> list[Option]:
        return sorted((o for o in self.options if not o.reason), key=lambda o: o.cost)

    @property
    def best(self) -> Calculation | None:
        """The design of the cheapest option that passes every check."""
        calculation = next((option.calculation for option in self.ranked), None)
        return calculation and replace(calculation, form=Form({}, self.form.si, self.form.title))

    @property
    def findings(self) -> list[str]:
        """The lines that stand beside the outcome: the best design's, then the sweep's warnings."""
        own = [f"Warning: {warning}" for warning in self.warnings]
        return list(dict.fromkeys([*(best.findings if (best := self.best) else ()), *own]))

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints: those that pass, cheapest first, and then the rest."""
        best, ruled_out = self.best, [option for option in self.options if option.reason]
        return {
            "inputs": {n: find_input(SITE, n).spelled(x) for n, x in self.inputs.items()},
            "assumed": dict(self.assumed),
            "ranked_by": "cost" if self.priced else "volume",
            "options": [
                {
                    "structure": o.structure,
                    "weir_length": o.weir_length,
                    "concrete_volume": o.concrete,
                    "masonry_volume": o.masonry,
                    "steel_weight": o.steel,
                    "riprap_volume": o.riprap,
                    "cost": o.cost,
                }
                for o in self.ranked
            ],
            "ruled_out": [
                {"structure": o.structure, "weir_length": o.weir_length, "reason": o.reason}
                for o in ruled_out
            ],
            "best": best and best.as_dict(),
            "warnings": self.warnings,
        }


@collector_paused()
def explore(values: Mapping[str, Any], form: Form | None = None, jobs: int = 1) -> Exploration:
    """Design each drop structure at each weir length, from numbers in the source's units.

    With several `jobs` the work is shared among processes, and only the best keeps its calculation.
    """
    resolved = resolve(SITE, values)
    site = resolved.inputs
    if "concrete_price" not in site and any(name in site for name in PRICES):
        message = "concrete_price is missing; the other prices cannot rank the options without it"
        raise InputError(Fault("concrete_price", message))
    shortest, longest, step = site["shortest_weir"], site["longest_weir"], site["weir_step"]
    count = int(round_down((longest - shortest) / step)) + 1
    lengths = [round(shortest + number * step, 9) for number in range(count)]
    options = _options(resolved, [(name, length) for name in DROPS for length in lengths], jobs)
    warnings = [*resolved.warnings, *_unused(resolved)]
    assumed = assumed_values(SITE, site, resolved.given)
    exploration = Exploration(site, options, warnings, form or Form(), assumed)
    if best := exploration.best:
        _check_accepted(exploration, best)
    cheapest = next((option.weir_length for option in exploration.ranked), None)
    for end, word in ((lengths[0], "shortest"), (lengths[-1], "longest")):
        if cheapest == end and count > 1:
            text = (
                f"The cheapest option has the {word} weir that was tried; one beyond may cost less."
            )
            exploration.warnings.append(text)
    return exploration


def _check_accepted(exploration: Exploration, best: Calculation) -> None:
    """`accept` serves all three structures, so a name that the best one lacks only warns."""
    try:
        named_checks(best.accept, best.checks)
    except InputError as error:
        exploration.warnings.extend(f"In the best option, {f.message}" for f in error.faults)


def _options(resolved: Resolved, trials: Sequence[tuple[str, float]], jobs: int) -> list[Option]:
    jobs = min(jobs, len(trials) // _TRIALS_A_JOB)
    if jobs < 2:
        return [_option(resolved, *trial) for trial in trials]
    from concurrent.futures import ProcessPoolExecutor

    deaf = signal.SIGINT, signal.SIG_IGN  # Ctrl-C is the parent's
    pool = ProcessPoolExecutor(jobs, initializer=signal.signal, initargs=deaf)
    try:
        options = list(pool.map(partial(_quantities, resolved), trials, chunksize=4))
    finally:
        pool.shutdown(cancel_futures=True)
    best = min((o for o in options if not o.reason), key=lambda o: o.cost, default=None)
    return [_option(resolved, *o[:2]) if o is best else o for o in options]


@collector_paused()
def _quantities(resolved: Resolved, trial: tuple[str, float]) -> Option:
    """An option that can pass between processes."""
    return _option(resolved, *trial)._replace(calculation=None)


def _option(resolved: Resolved, name: str, length: float) -> Option:
    structure, site = get_structure(name), resolved.inputs
    values, guesses = values_for(structure, resolved)
    try:
        own = {"weir_length": length, ACCEPT.name: resolved.accept or None}
        calculation = calculate(structure, values | own, strict=False)
    except InputError as error:
        return Option(name, length, error.faults[0].message)
    if not calculation.ok:
        return Option(name, length, calculation.abandoned or f"{calculation.failed[0]}.")
    masonry, concrete, steel = (whole(calculation.results, key) or 0.0 for key, *_ in TOTALS)
    riprap, price = calculation.results["riprap_volume"], site.get("concrete_price", 1.0)
    cost = concrete * price + masonry * site.get("masonry_price", price)
    cost += steel * site.get("steel_price", 0.0) + riprap * site.get("riprap_price", 0.0)
    calculation = replace(calculation, presumed=guesses)
    return Option(name, length, "", concrete, masonry, steel, cost, calculation, riprap)


def _unused(resolved: Resolved) -> Iterator[str]:
    """A warning for each given value that some of the structures cannot use."""
    users: dict[tuple[str, str], list[str]] = {}
    links = (spec.link(resolved.given) for spec in SITE.inputs if spec.name not in resolved.given)
    shared = {source for link in links if link for source in link.sources}  # these serve all three
    for structure in map(get_structure, DROPS):
        for spec in unread(structure, values_for(structure, resolved)[0]):
            if spec.name not in shared:
                users.setdefault((spec.name, spec.unused), []).append(structure.name)
    for (name, why), names in users.items():
        yield f"{name} is not used by {' or '.join(names)}: {why}"
