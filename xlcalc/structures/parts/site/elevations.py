"""Surveyed levels: the drop that follows from them, the lowering of the apron, and each part's."""

from collections.abc import Mapping
from typing import Any

from xlcalc.calc.calculation import Calculation, calculate, resolve_proposal
from xlcalc.calc.errors import InputError
from xlcalc.calc.ops import SLACK, round_up
from xlcalc.calc.page import Page
from xlcalc.calc.resolve import find_input
from xlcalc.calc.structure import Input, Link, Sizing, Structure, Values
from xlcalc.calc.traced import Num
from xlcalc.structures.parts.site.outlet import CHANNEL, RATING

ELEVATIONS = CREST, OUTLET = "crest_elevation", "outlet_elevation"
# An input of a structure whose F is measured to its floor, and not to the top of its sill.
ALLOWANCE = "sill_allowance"
_DEPRESSION, _STEP, _ROUNDS = "sill_depression", 0.25, 8
_TYPED_TAILWATER = "tailwater_depth", "HTW2", "TAIL2"
_AS_BUILT = (
    "The apron has been lowered for the tailwater, although some dimensions are pinned. If the "
    "structure is already built, give the real depth of its sill below the bed as sill_depression."
)

INPUTS = (
    Input("Zc", "Elevation of the crest", "ft", -1500, 20_000, name=CREST, optional=True),
    Input("Zo", "Elevation of the channel's bed below the structure", "ft", -1500, 20_000,
          name=OUTLET, optional=True),
)  # fmt: skip


def _below_the_bed(v: Values) -> Num:
    return v.get(_DEPRESSION, 0.0) + v.get(ALLOWANCE, 0.0)


DROP = Link(ELEVATIONS, lambda v: v[CREST] - v[OUTLET] + _below_the_bed(v), binding=True)


def report_elevations(
    page: Page, v: Values, drop: Num, parts: Mapping[str, tuple[str, Num]]
) -> None:
    """If either elevation is given, write that of each part.

    `parts` gives a description and a height above the crest, ft, by the end of a result key.
    """
    if CREST not in v and OUTLET not in v:
        return
    part = page.sheet("Elevations").part("Elevation of each part", "From the geometry")
    fall = drop - _below_the_bed(v)
    crest = part.let(
        "Z0", v[CREST] if CREST in v else v[OUTLET] + fall, "ft", "Crest", "elevation.crest"
    )
    lines = [
        part.let(f"Z{n}", crest + height, "ft", text, f"elevation.{key}")
        for n, (key, (text, height)) in enumerate(
            {**parts, "bed": ("Bed of the channel", -fall)}.items(), 1
        )
    ]
    page.headline("Elevations", crest, *lines)


def lower_apron(
    own: Structure, structure: Structure, values: Mapping[str, Any]
) -> tuple[Values, Sizing | None]:
    """Propose the depth of the sill below the bed, with whatever the structure's `own` search does.

    The apron is lowered only where both elevations stand in place of F, and a channel or a rating
    gives the tailwater. Each lowering changes the drop, so the design is made again.
    """
    given = _names(structure, values)
    wanted: dict[str, float] = {}
    if given.issuperset(ELEVATIONS) and find_input(structure, "drop").name not in given:
        free = [ALLOWANCE] if any(spec.name == ALLOWANCE for spec in structure.inputs) else []
        rated = given.issuperset(CHANNEL) or given.issuperset(RATING) or "tailwater_rating" in given
        free += [_DEPRESSION] if rated and given.isdisjoint(_TYPED_TAILWATER) else []
        if free := [name for name in free if name not in given]:
            wanted = _lowered(structure, values, free)
    values = {**values, **wanted}
    proposed, sizing = own.propose(structure, values) if own.propose else ({}, None)
    if wanted.get(_DEPRESSION):
        resolved = resolve_proposal(structure, values, proposed)
        if resolved.pins.keys() - {"weir_length", *CHANNEL}:
            sizing = sizing or structure.size(resolved.inputs, resolved.pins)
            sizing = sizing._replace(warnings=[*sizing.warnings, _AS_BUILT])
    return {**proposed, **wanted}, sizing


def _names(structure: Structure, values: Mapping[str, Any]) -> set[str]:
    """The proper names of what is given. A name that is unknown is refused elsewhere."""
    try:
        return {find_input(structure, n).name for n, x in values.items() if x is not None}
    except InputError:
        return set()


def _lowered(structure: Structure, values: Mapping[str, Any], free: list[str]) -> dict[str, float]:
    """The values of the `free` inputs. Where a method's limit stops it, the deepest within that."""

    def design(trial: Values) -> Calculation:
        return calculate(structure, {**values, **trial}, strict=False)

    trial = dict.fromkeys(free, 0.0)
    results = design(trial).results
    for _ in range(_ROUNDS):
        deeper = dict(trial)
        if ALLOWANCE in free:
            deeper[ALLOWANCE] = max(round_up(results["sill_height"], 0.05), trial[ALLOWANCE])
        if _DEPRESSION in free and (deeper == trial or trial.get(ALLOWANCE)):
            deeper[_DEPRESSION] += results["apron_lowering"]
        while deeper != trial:
            try:
                results = design(deeper).results
                break
            except InputError:
                if deeper.get(_DEPRESSION, 0) < trial.get(_DEPRESSION, 0) + _STEP + SLACK:
                    return trial
                deeper[_DEPRESSION] -= _STEP
        if deeper == trial:
            break
        trial = deeper
    return trial
