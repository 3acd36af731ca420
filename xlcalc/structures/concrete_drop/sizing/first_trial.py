"""The first trial: hydraulic proportions of least concrete, with members at their thinnest."""

import math
from collections.abc import Iterator
from itertools import pairwise

from xlcalc.calc.compiling import compiled
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.ops import SLACK, round_down, round_up
from xlcalc.calc.page import QUIET, Page
from xlcalc.calc.structure import Values
from xlcalc.model.search import Sizer
from xlcalc.model.solids import volume_of
from xlcalc.steps.channel import flow_area, hydraulic_radius, manning_velocity
from xlcalc.steps.nappe import upper_nappe_reach
from xlcalc.steps.submergence import submerged_weir_capacity, submerged_weir_head, weir_discharge
from xlcalc.structures.concrete_drop.analysis import geometry
from xlcalc.structures.concrete_drop.analysis.geometry import lay_out
from xlcalc.structures.concrete_drop.inputs import (
    BUTTRESS_DIMENSIONS,
    DIMENSIONS,
    HEIGHT_LIMIT,
    LONGEST_WEIR,
    MINIMUM_SIZES,
    ConcreteShape,
    ConcreteSite,
)
from xlcalc.structures.concrete_drop.solids import handbook_solids
from xlcalc.structures.parts.handbook_cutoffs import LEAST_CUTOFF

Weir = tuple[float, float]  # its length and its depth

SPECS = {spec.name: spec for spec in DIMENSIONS}
_TOO_HIGH = (
    "the drop plus the weir depth, F + h, must not exceed 20 ft by this method; lengthen the weir, "
    "or use monolithic-drop"
)
# The greatest h/F and the longest weir that are looked at, in order, until some weir will serve.
_WEIR_LIMITS = ((0.5, 40), (0.5, 60), (0.75, 60), (0.75, LONGEST_WEIR), (1, LONGEST_WEIR))
_MOST_WEIRS = 4
_THINNEST = ConcreteShape(*[0.0] * len(ConcreteShape._fields))._replace(
    cutoff_depth=LEAST_CUTOFF,
    toewall_depth=LEAST_CUTOFF,
    **{name: size for name, size in MINIMUM_SIZES.items() if name not in BUTTRESS_DIMENSIONS},
)


def propose(shape: ConcreteShape, pins: Values, **wanted: float) -> ConcreteShape:
    """The shape with these dimensions, each kept in its range. A pinned one does not move."""
    return Sizer(SPECS, pins).set(shape, **wanted)


@compiled
def concrete(page: Page, site: ConcreteSite, shape: ConcreteShape) -> float:
    """The concrete of the handbook's members, yd³."""
    return volume_of(handbook_solids(shape, lay_out(page, site, shape))) / 27


def first_trials(site: ConcreteSite, pins: Values) -> Iterator[ConcreteShape]:
    """The thinnest structure on each of the likeliest weirs.

    The first is the lightest within the handbook's proportions; the rest may go a step beyond.
    """
    start = _THINNEST._replace(**pins)
    thinner = min(start.apron_thickness, start.wingwall_footing_thickness)
    toewall = max(site.frost_depth - thinner / 12, LEAST_CUTOFF) + site.safety.foundation.lost
    start = propose(start, pins, toewall_depth=round_up(toewall, 0.25))

    def lightest(weir: Weir) -> tuple[float, ConcreteShape]:
        basins = _basins(site, pins, start._replace(weir_length=weir[0], weir_depth=weir[1]))
        return min((concrete(QUIET, site, shape), shape) for shape in basins)

    usual, beyond = _weirs(site, pins)
    first, *rest = sorted(map(lightest, usual))
    yield _with_channel(site, pins, first[1])
    for _, shape in sorted([*rest, *map(lightest, beyond)])[: _MOST_WEIRS - 1]:
        yield _with_channel(site, pins, shape)


def _weirs(site: ConcreteSite, pins: Values) -> tuple[list[Weir], list[Weir]]:
    """Those that pass the discharge within the first limits that any does, and within the next."""
    deepest, drowned = HEIGHT_LIMIT - site.drop, site.submergence
    at = f"with a drop of {site.drop:g} ft"
    at += f" and a tailwater {drowned:.3g} ft above the crest" if drowned else ""

    def capacity(depth: float, length: float) -> float:
        """The greatest design discharge, with the check flood in proportion to it."""
        most = submerged_weir_capacity.unchecked(depth, length, site.drop, drowned)
        if flood := site.hazards.check:
            tailwater = site.tailwater_depth or geometry.assumed_tailwater(site, 2 * depth / 3)
            full = weir_discharge.unchecked(depth, length, flood.tailwater(tailwater) - site.drop)
            return min(most, 0.999 * full * flood.design / flood.discharge)
        return most

    def length_for(depth: float) -> float:
        return max(round_up(site.discharge / max(capacity(depth, 1), SLACK)), 3)

    def greatest(steepest: float) -> float:
        return max(steepest * site.drop, 1) + 1.5 * drowned

    if (depth := pins.get("weir_depth")) is not None:
        if depth > deepest + SLACK:
            raise InputError(Fault("weir_depth", f"weir_depth is {depth:g} {at}: {_TOO_HIGH}"))
        return [(pins.get("weir_length", min(length_for(depth), LONGEST_WEIR)), depth)], []
    if (length := pins.get("weir_length")) is not None:
        depth = submerged_weir_head.unchecked(site.discharge, length, site.drop, drowned)
        while site.hazards.check and depth <= deepest and capacity(depth, length) < site.discharge:
            depth = round_down(depth, 0.25) + 0.25
        if depth > deepest + SLACK:
            needs = f"weir_length is {length:g}, which needs a weir {depth:.2f} ft deep {at}"
            raise InputError(Fault("weir_length", f"{needs}: {_TOO_HIGH}"))
        return [(length, min(max(round_up(depth, 0.25), 1), deepest))], []

    depths = {min(half / 2, deepest) for half in range(2, 2 * int(deepest) + 3)}
    weirs = [(length_for(depth), depth) for depth in sorted(depths)]
    fits = [
        [(length, h) for length, h in weirs if h <= greatest(steepest) and length <= most]
        for steepest, most in _WEIR_LIMITS
    ]
    for fit, wider in pairwise([*fits, []]):
        if fit:
            return fit, [weir for weir in wider if weir not in fit]
    most = capacity(min(deepest, greatest(1)), LONGEST_WEIR)
    raise InputError(
        Fault(
            "discharge",
            f"discharge is {site.discharge:g} {at}: a weir {LONGEST_WEIR:g} ft long passes about "
            f"{most:,.0f} cfs with h no more than {min(deepest, greatest(1)):.3g} ft; "
            "use monolithic-drop",
        )
    )


def _basins(site: ConcreteSite, pins: Values, shape: ConcreteShape) -> list[ConcreteShape]:
    """For one weir, each sidewall height with the apron that keeps the fill at 2 to 1."""
    sill = max(round_up(4 * shape.weir_depth), 6) / 12
    shape = propose(shape, pins, sill_height=sill)
    layout = lay_out(QUIET, site, shape)
    least, lowest = geometry.apron_for_flow(site, shape, layout), site.frost_depth - layout.slab
    height = round_up(max(geometry.least_sidewall_height(site, shape, layout), lowest), 0.5)
    basins = []
    while True:
        basin = propose(shape, pins, sidewall_height=min(height, layout.extension_height))
        for_fill = geometry.apron_for_fill(basin, layout)
        basin = propose(basin, pins, apron_length=round_up(max(least, for_fill), 0.25))
        last = "sidewall_height" in pins or height >= layout.extension_height
        if for_fill <= basin.apron_length or last:
            basins.append(_with_walls(site, pins, basin))
        if last or (basins and for_fill <= least):
            return basins
        height += 0.5


def _with_walls(site: ConcreteSite, pins: Values, shape: ConcreteShape) -> ConcreteShape:
    """The outer walls, and a slope of the sidewall that clears the nappe at its top and bottom."""
    layout = lay_out(QUIET, site, shape)
    fall = max(layout.headwall_height - shape.sidewall_height, 0)
    foot, crest = (upper_nappe_reach.unchecked(y, layout.critical_depth) for y in (fall, 0))
    shape = propose(shape, pins, sidewall_slope_end=round_up(max(foot + 1, 2), 0.5))
    share = shape.weir_depth / (shape.weir_depth + fall)
    top = (crest - share * shape.sidewall_slope_end) / max(1 - share, SLACK) + 1
    return propose(
        shape,
        pins,
        sidewall_top_length=min(max(round_up(top, 0.5), 2), shape.sidewall_slope_end),
        extension_length=round_up(geometry.least_extension_length(shape, layout), 0.5),
        wingwall_length=round_up(geometry.least_wingwall_length(shape, layout), 0.5),
        wingwall_root_footing=round_down(0.6 * shape.sidewall_height, 0.25),
    )


def _with_channel(site: ConcreteSite, pins: Values, shape: ConcreteShape) -> ConcreteShape:
    """A channel as wide as the weir or more, on the grade that holds Q at the tailwater depth.

    The grade is rounded up, so that pinning this channel cannot raise the tailwater.
    """
    depth, sides = lay_out(QUIET, site, shape).tailwater, site.channel_side_slope
    width = 1.01 * site.discharge / site.allowable_velocity / depth - sides * depth
    shape = propose(shape, pins, channel_width=round_up(max(width, shape.weir_length)))
    section = depth, shape.channel_width, sides
    velocity = min(
        1.001 * site.discharge / flow_area.unchecked(*section), site.allowable_velocity / 1.005
    )
    radius = hydraulic_radius.unchecked(*section)
    slope = (velocity / manning_velocity.unchecked(radius, 1, site.channel_roughness)) ** 2
    places = 2 - math.floor(math.log10(slope))
    return propose(shape, pins, channel_slope=math.ceil(slope * 10**places) / 10**places)
