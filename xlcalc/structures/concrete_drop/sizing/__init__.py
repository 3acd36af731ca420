"""Proposing dimensions: the passing design of least concrete, over weirs and buttresses."""

from functools import partial

from xlcalc.calc.check import Check, most_serious_first
from xlcalc.calc.structure import Sizing, Values
from xlcalc.model.search import Sizer
from xlcalc.structures.concrete_drop.inputs import BUTTRESS_DIMENSIONS, site_of
from xlcalc.structures.concrete_drop.sizing.first_trial import SPECS, first_trials
from xlcalc.structures.concrete_drop.sizing.search import Search, room

# A design's concrete over its first trial's, at the least. A code's covers and shear add to it.
_GROWTH, _GROWTH_TO_CODE = 1.2, 1.3
_CREEP, _HOPELESS = "Weighted creep", 1.1  # the weir has little bearing on it


def size(inputs: Values, pins: Values) -> Sizing:
    """Another weir is tried while the best so far fails, or is well over that weir's trial."""
    site = site_of(inputs)
    search = Search(site, Sizer(SPECS, pins, partial(room, site)), [])
    growth = _GROWTH if site.code.keeps_source_limits else _GROWTH_TO_CODE
    outcomes = []
    for trial in first_trials(search.site, pins):
        if growth * search.concrete(trial) >= search.to_beat:
            break
        outcomes += search.complete(trial, _buttress_counts(pins))
        best = min(outcomes)
        if any(check.name == _CREEP and check.ratio > _HOPELESS for check in best.failed):
            break
        if not best.failed:
            search = search._replace(to_beat=best.concrete)
            if best.concrete <= growth * search.concrete(trial):
                break
    unmet = [check.name for check in best.failed]
    return Sizing(best.shape.present(), _abandonment(best.failed, pins), unmet=unmet)


def _buttress_counts(pins: Values) -> tuple[float, ...]:
    if "buttresses" in pins:
        return (pins["buttresses"],)
    return (1, 2) if any(name in pins for name in BUTTRESS_DIMENSIONS) else (1, 0, 2)


def _abandonment(failed: list[Check], pins: Values) -> str:
    """With pins, a failed check is the engineer's to judge; without, the search has given up."""
    if not failed or pins.keys() - {"weir_length", "channel_width", "channel_slope"}:
        return ""
    return most_serious_first(failed)[0].advice
