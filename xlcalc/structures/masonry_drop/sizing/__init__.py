"""Proposing the dimensions of a masonry drop."""

from bisect import bisect_left
from math import ceil

from xlcalc.calc.check import most_serious_first
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.ops import SLACK
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Sizing, Values
from xlcalc.structures.masonry_drop.inputs import HEIGHT_LIMIT, TOO_HIGH, MasonrySite
from xlcalc.structures.masonry_drop.sizing.search import LONGER_BASE, THICKER_WALLS, Outcome, search
from xlcalc.structures.parts.site import frost_depth

_TABLE_STEP = 0.5  # ft


def size(inputs: Values, pins: Values) -> Sizing:
    site = MasonrySite.of(QUIET, inputs)
    if site.drop + pins.get("weir_depth", 0) > HEIGHT_LIMIT + SLACK:
        message = f"weir_depth is {pins['weir_depth']:g} with a drop of {site.drop:g}: {TOO_HIGH}"
        raise InputError(Fault("weir_depth", message))
    frost = frost_depth(inputs)
    best = _best(site, pins, frost)
    if pins or not best.failed:  # with pins, a failed check is the engineer's to judge
        return Sizing(best.dimensions)
    reason = f"{most_serious_first(best.failed)[0].advice} {_easier(site, pins, frost)}"
    return Sizing(best.dimensions, reason.strip(), unmet=[check.name for check in best.failed])


def _best(site: MasonrySite, pins: Values, frost: float) -> Outcome:
    best = search(site, pins, frost, LONGER_BASE)
    if not best.strained:
        return best
    return min(best, search(site, pins, frost, THICKER_WALLS), key=lambda outcome: outcome.rank)


def _easier(site: MasonrySite, pins: Values, frost: float) -> str:
    """A sentence on the lower water table, or else the lack of a surcharge, that would serve."""

    def fails(trial: MasonrySite) -> bool:
        return bool(_best(trial, pins, frost).failed)

    tables = range(ceil(site.water_table / _TABLE_STEP))
    first = bisect_left(
        tables, True, key=lambda n: fails(site._replace(water_table=n * _TABLE_STEP))
    )
    if first:
        return f"A drain that holds water_table to {(first - 1) * _TABLE_STEP:g} ft would serve. "
    if site.surcharge and not fails(site._replace(surcharge=0.0)):
        return "It would serve with the surcharge kept off the fill. "
    return "A lower water_table alone would not serve. " if tables else ""
