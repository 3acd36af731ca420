"""Designing every option, and ranking those that pass."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.collector import collector_paused
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.form import Form
from xlcalc.calc.ops import round_down
from xlcalc.calc.resolve import resolve
from xlcalc.calc.structure import Values
from xlcalc.explore.site import DROPS, PRICES, SITE, values_for
from xlcalc.steps.hydraulics import headwall_extension_length
from xlcalc.structures import get_structure

CRITERIA = (
    "The three structures follow different criteria, so they are not equally safe and their costs "
    "are not strictly alike. The NEH-11 drops use active earth pressure and Class B concrete; "
    "TR-63 uses its own pressure ratio, more load cases and class 4000 concrete. Each keeps its "
    "own factors of safety. All have the same site and soils, with no cohesion."
)
ALLOWANCE = (
    "TR-63 stops at the headwall extension stubs. To compare like with like, a monolithic option "
    "includes an allowance for the rest of the extensions, which its own workbook does not design. "
    "Earthwork, forms, drains and riprap are not priced."
)
_WALL, _FOOTING = 10 / 12, 3.0  # ft: an extension's thickness, and its footing beside it
_LEAST_STEEL = 0.004 * 490 * 27  # lb in a cubic yard: 0.1 % in each face, each way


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


@dataclass(frozen=True)
class Exploration:
    """`options` are by structure, then by length. With no prices, a cost is a volume in yd³."""

    inputs: Values
    options: list[Option]
    warnings: list[str]
    form: Form = field(default_factory=Form)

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

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints: those that pass, cheapest first, and then the rest."""
        best, ruled_out = self.best, [option for option in self.options if option.reason]
        return {
            "inputs": dict(self.inputs),
            "ranked_by": "cost" if self.priced else "volume",
            "options": [
                {
                    "structure": o.structure,
                    "weir_length": o.weir_length,
                    "concrete_volume": o.concrete,
                    "masonry_volume": o.masonry,
                    "steel_weight": o.steel,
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
def explore(values: Mapping[str, Any], form: Form | None = None) -> Exploration:
    """Design each drop structure at each weir length, from numbers in the source's units."""
    resolved = resolve(SITE, values)
    site = resolved.inputs
    if "concrete_price" not in site and any(name in site for name in PRICES):
        message = "concrete_price is missing; the other prices cannot rank the options without it"
        raise InputError(Fault("concrete_price", message))
    shortest, longest, step = site["shortest_weir"], site["longest_weir"], site["weir_step"]
    count = int(round_down((longest - shortest) / step)) + 1
    lengths = [round(shortest + number * step, 9) for number in range(count)]
    options = [_option(name, site, length) for name in DROPS for length in lengths]
    exploration = Exploration(site, options, list(resolved.warnings), form or Form())
    cheapest = next((option.weir_length for option in exploration.ranked), None)
    for end, word in ((lengths[0], "shortest"), (lengths[-1], "longest")):
        if cheapest == end and count > 1:
            text = (
                f"The cheapest option has the {word} weir that was tried; one beyond may cost less."
            )
            exploration.warnings.append(text)
    return exploration


def _option(name: str, site: Values, length: float) -> Option:
    try:
        calculation = calculate(get_structure(name), values_for(name, site, length))
    except InputError as error:
        return Option(name, length, error.faults[0].message)
    if not calculation.ok:
        return Option(name, length, calculation.abandoned or f"It fails {calculation.failed[0]}")
    results = calculation.results
    extra = _extensions(calculation) if name == "monolithic-drop" else 0.0
    concrete, masonry = results["concrete_volume"] + extra, results.get("masonry_volume", 0.0)
    steel = results["steel_weight"] + _LEAST_STEEL * extra
    price = site.get("concrete_price", 1.0)
    cost = concrete * price + masonry * site.get("masonry_price", price)
    cost += steel * site.get("steel_price", 0.0)
    return Option(name, length, "", concrete, masonry, steel, cost, calculation)


def _extensions(calculation: Calculation) -> float:
    """Cubic yards in both headwall extensions beyond TR-63's stubs, laid out as NEH-11's are."""
    v = {**calculation.inputs, **calculation.dimensions}
    height = v["F"] + v["S"] + v["H"]
    length = max(headwall_extension_length(v["H"]), v["TSW"] / 12 + 2 * (height + 1 - v["J"]))
    return 2 * max(length - v["HESTUB"], 0) * _WALL * (height + v["HCUT"] + _FOOTING) / 27
