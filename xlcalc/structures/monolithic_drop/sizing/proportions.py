"""Try other weir and basin lengths when the user gave none and the first design is a poor one."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

from xlcalc.calc.calculation import resolve_proposal
from xlcalc.calc.errors import InputError
from xlcalc.calc.ops import SLACK, round_up
from xlcalc.calc.page import QUIET
from xlcalc.calc.resolve import find_input
from xlcalc.calc.structure import Sizing, Structure, Values
from xlcalc.codes import chosen_code
from xlcalc.model.search import checks_of
from xlcalc.model.solids import volume_of
from xlcalc.steps.submergence import submerged_weir_capacity, submerged_weir_head, weir_discharge
from xlcalc.structures.monolithic_drop.analysis.base import lay_out_base
from xlcalc.structures.monolithic_drop.analysis.cases import backfilled, behind_sidewall, load_cases
from xlcalc.structures.monolithic_drop.analysis.geometry import survey
from xlcalc.structures.monolithic_drop.analysis.seepage import check_cutoff_limit
from xlcalc.structures.monolithic_drop.inputs import shape_of
from xlcalc.structures.monolithic_drop.sizing import add_wings, size_body, try_body
from xlcalc.structures.monolithic_drop.sizing.extension import size_extension
from xlcalc.structures.monolithic_drop.solids import body_solids, extension_solids
from xlcalc.structures.parts.site.floods import Flood

_WEIRS = ((1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5), (0.9, 0.8, 0.7, 0.6))  # as shares of the first
_BASINS = ((1.2, 1.5, 2),)
_TOEWALL = ("TTOE", "HTOE")  # inputs that are dimensions too
_PATIENCE = 2  # passing trials in a row that save nothing
_SAVING = 0.97  # of the concrete, for another proposal to be worth taking
_HEAVY, _HEAVY_TO_A_CODE = 36, 48  # in of apron
_SPRAWLING = 16  # ft of stub


@dataclass
class _Option:
    proposed: Values
    inputs: Values
    sizing: Sizing

    @cached_property
    def concrete(self) -> float:
        """In the body and its extensions, yd³."""
        site, shape = survey(QUIET, self.inputs), shape_of(self.sizing.dimensions)
        loads = backfilled(behind_sidewall(QUIET, site, load_cases(QUIET, site), shape))
        beyond = extension_solids(site, shape, size_extension(site, shape, loads, {}))
        return (
            volume_of([*body_solids(site, shape, lay_out_base(QUIET, site, shape)), *beyond]) / 27
        )

    def beats(self, other: "_Option") -> bool:
        if self.sizing.abandoned or other.sizing.abandoned:
            return not self.sizing.abandoned
        return self.concrete < _SAVING * other.concrete


def propose(structure: Structure, values: Mapping[str, Any]) -> tuple[Values, Sizing | None]:
    """Pins have no say in the proportions, so that pinning a design gives the same design."""
    try:
        resolved = resolve_proposal(_without_rules(structure), values, {})
    except InputError:
        return {}, None
    free = [name for name in ("L", "LB") if name not in resolved.given]
    pinned = resolved.pins or not resolved.given.keys().isdisjoint(_TOEWALL)
    values = {n: x for n, x in values.items() if find_input(structure, n).name not in _TOEWALL}

    def passing(proposed: Values) -> Values:
        return _passing_weir(structure, values, proposed) if "Q" in resolved.inputs else proposed

    if not free:
        return passing({}), None

    def inputs_for(proposed: Values) -> tuple[Values, Values]:
        proposed = passing(proposed)
        return proposed, resolve_proposal(structure, values, proposed).inputs

    proposed, inputs = inputs_for({})
    best = _Option(proposed, inputs, size_body(inputs, {}))
    for name in free:
        if not _is_poor(best, name):
            break
        start = best
        kept = {n: x for n, x in start.proposed.items() if n != "H"}
        for shares in _WEIRS if name == "L" else _BASINS:
            lengths = ({**kept, name: round_up(share * start.inputs[name])} for share in shares)
            best = _walk(best, lengths, inputs_for)
    return best.proposed, None if pinned else add_wings(best.inputs, {}, best.sizing)


def _walk(
    best: _Option,
    proposals: Iterable[Values],
    inputs_for: Callable[[Values], tuple[Values, Values]],
) -> _Option:
    """Try the proposals until two in a row save nothing. While none passes, skip every other."""
    idle = skip = 0
    for proposal in proposals:
        if idle >= _PATIENCE:
            break
        try:
            proposed, inputs = inputs_for(proposal)
        except InputError:
            continue
        site = survey(QUIET, inputs)
        if skip or checks_of(check_cutoff_limit, site, load_cases(QUIET, site)).failed:
            skip = False
            continue
        option = _Option(proposed, inputs, try_body(inputs, {}))
        best, idle = (option, 0) if option.beats(best) else (best, idle + 1)
        skip = bool(best.sizing.abandoned)
        if skip or (_pooled(inputs) and inputs["L"] > best.inputs["L"]):
            idle = 0  # a longer weir may yet bring the head below the crest
    return best


@cache
def _without_rules(structure: Structure) -> Structure:
    """A drowned weir breaks the rules on heights until it has been deepened."""
    return replace(structure, rules=())


def _pooled(v: Values) -> bool:
    """Whether the head on the headwall tops the crest, and so leaps to the pool's."""
    return max(v["HEAD2"], v["TAIL2"] + v["S"]) > v["F"] + v["S"] + SLACK


def _is_poor(option: _Option, name: str) -> bool:
    """Whether other values of this input are worth trying. With no Q, what TR-63 passes stands."""
    v, dimensions = option.inputs, option.sizing.dimensions
    if option.sizing.abandoned or dimensions["HESTUB"] > _SPRAWLING:
        return True
    heavy = dimensions["TAP"] > (_HEAVY_TO_A_CODE if chosen_code(v) else _HEAVY)
    return "Q" in v and (heavy or (name == "L" and _pooled(v)))


def _passing_weir(structure: Structure, values: Mapping[str, Any], proposed: Values) -> Values:
    """The proposal with its weir deepened, or else lengthened, until it passes its floods."""
    for _ in range(8):  # a tailwater that is left to its default rises with the weir's depth
        try:
            resolved = resolve_proposal(_without_rules(structure), values, proposed)
        except InputError:
            break
        v = resolved.inputs
        over = v["TAIL2"] - v["F"]
        capacity = submerged_weir_capacity.unchecked(v["H"], v["L"], v["F"], over)
        flood, pool = Flood.of(v, v["Q"]), 0.0
        if flood and (pool := flood.headwater(v["L"], v["F"], v["TAIL2"])) > v["H"]:
            full = weir_discharge.unchecked(v["H"], v["L"], flood.tailwater(v["TAIL2"]) - v["F"])
            capacity = min(capacity, 0.999 * full * v["Q"] / flood.discharge)
        if capacity >= v["Q"] * (1 - SLACK):
            return proposed
        if "H" not in resolved.given:
            depth = max(submerged_weir_head.unchecked(v["Q"], v["L"], v["F"], over), pool)
            proposed = {**proposed, "H": max(round_up(depth, 0.25), v["H"] + 0.25)}
        elif "L" not in resolved.given and capacity:
            proposed = {**proposed, "L": round_up(v["L"] * v["Q"] / capacity)}
    return {}
