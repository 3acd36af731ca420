"""Which types are sized, which is detailed, and what is said of one that cannot be built."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlcalc.calc.calculation import resolve_proposal
from xlcalc.calc.check import Check, most_serious_first
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.ops import round_up
from xlcalc.calc.page import QUIET, Tally
from xlcalc.calc.resolve import resolve
from xlcalc.calc.structure import Sizing, Structure, Values
from xlcalc.model.members import back_of_wall
from xlcalc.structures.parts import wingwall
from xlcalc.structures.parts.site.floods import CHECK
from xlcalc.structures.saf_basin.analysis import floor_steel, sidewall_steel
from xlcalc.structures.saf_basin.analysis.basin import (
    LEAST_TOEWALL,
    Basin,
    check,
    check_geometry,
    measure,
)
from xlcalc.structures.saf_basin.analysis.conditions import (
    Condition,
    extras_needed,
    load_conditions,
)
from xlcalc.structures.saf_basin.analysis.geometry import lay_out, load_sections
from xlcalc.structures.saf_basin.analysis.hydraulics import find_jump
from xlcalc.structures.saf_basin.analysis.toewall import check_toewall
from xlcalc.structures.saf_basin.analysis.wingwall import measure_wings, wingwall_setting
from xlcalc.structures.saf_basin.flows import check_flood
from xlcalc.structures.saf_basin.inputs import THICKEST_TOEWALL, TOP, BasinSite, site_of
from xlcalc.structures.saf_basin.kinds import KINDS, PAVEMENT, TYPE_C, BasinType, dimensions_of
from xlcalc.structures.saf_basin.sizing.first_trial import LEAST_SLAB, Walls
from xlcalc.structures.saf_basin.sizing.search import size_type
from xlcalc.structures.saf_basin.sizing.trial import BALLAST


class _Search(NamedTuple):
    """What the searches of the three types share."""

    site: BasinSite
    conditions: Sequence[Condition]
    walls: Walls


class SizedType(NamedTuple):
    """One type as it was sized. `failed` leaves out the toewall, which is an input.

    heavy: its slabs were thickened for their weight beyond TR-54's limit.
    """

    kind: BasinType
    dimensions: dict[str, float]
    pinned: bool
    heavy: bool
    top_length: float
    basin: Basin
    failed: Sequence[Check]

    @property
    def complaint(self) -> str:
        if not self.failed:
            return ""
        advice = most_serious_first(self.failed)[0].advice
        if self.kind is TYPE_C and not self.basin.pavement_width:
            advice += " Where uplift makes a pavement thicker than MAXT, the toes must meet."
        return f"Type {self.kind.letter} cannot meet its criteria. {advice}"

    @property
    def prefixed(self) -> dict[str, float]:
        return {self.kind.prefix + name: value for name, value in self.dimensions.items()}


def propose(structure: Structure, values: Mapping[str, Any]) -> tuple[Values, Sizing]:
    """An HTW that was left out grows to reach below the slab, and a TTW to be strong enough.

    A J that was left out rises to hold the check flood.
    """
    given, inputs, pins, *_ = resolve(structure, values)
    proposed: dict[str, float] = {}
    if CHECK in inputs and "J" not in given:
        flood = check_flood(inputs)
        if (level := round_up(max(flood["HTW2"], flood["D2"], flood["D1"] / 0.85), 0.25)) > inputs[
            "J"
        ]:
            proposed["J"] = level
            inputs = resolve_proposal(structure, values, proposed).inputs
    if (
        CHECK in inputs
        and "N" not in given
        and (depth_in := check_flood(inputs)["D1"]) > inputs["N"]
    ):
        proposed["N"] = min(round_up(depth_in, 0.25), 0.9 * inputs["J"])

    def resize() -> Sizing:
        site = site_of(inputs | proposed)
        while "TTW" not in given and not check_toewall(QUIET, site, {"": LEAST_SLAB})[0]:
            if site.toewall_thickness >= THICKEST_TOEWALL:
                break
            proposed["TTW"] = site.toewall_thickness + 1
            site = site._replace(toewall_thickness=proposed["TTW"])
        return structure.size(inputs | proposed, pins)

    def depth() -> float:
        names = ["TSDN"] if "TYPE" in sizing.dimensions else [f"{k.prefix}TSDN" for k in KINDS]
        slab = max(sizing.dimensions.get(name, 0) for name in names)
        return round_up(slab / 12 + LEAST_TOEWALL, 0.5)

    sizing = resize()
    while "HTW" not in given and not sizing.abandoned and depth() > (inputs | proposed)["HTW"]:
        proposed["HTW"] = depth()
        sizing = resize()
    return proposed, sizing


def _least_top(site: BasinSite, pins: Values) -> float:
    """TR-54's, or the code's least wall. A wall that is pinned thinner than that is plumb."""
    walls = [value for name, value in pins.items() if name.rpartition(".")[2].startswith("TBV")]
    return min([max(TOP, site.code.least_thickness(back_of_wall(site.height))), *walls])


def size(inputs: Values, pins: Values) -> Sizing:
    site, design, chosen = site_of(inputs), inputs.get("DESIGN"), pins.get("TYPE")
    if None not in (design, chosen) and design != chosen:
        message = f"TYPE is {chosen:g}, but DESIGN is {design:g}; give only DESIGN"
        raise InputError(Fault("TYPE", message))
    site = site._replace(top=pins.get("TT", _least_top(site, pins)))
    sequent = find_jump(QUIET, site)
    needed = extras_needed(site, sequent)
    extras = {name: pins.get(name, 1.0) for name in needed if needed[name] or name in pins}
    job = _Search(site, load_conditions(QUIET, site, sequent, extras), {})
    if design == 0:
        sizing = _size_preliminary(job, pins)
    else:
        kinds = [KINDS[int(design) - 1]] if design else KINDS
        prefixed = pins if kinds[1:] else {}
        designs = [_design(job, kind, dimensions_of(kind, pins), prefixed, True) for kind in kinds]
        sizing = _size_detail(job, pins, designs)
    return sizing._replace(dimensions={"TT": site.top, **sizing.dimensions, **extras})


def _design(job: _Search, kind: BasinType, shared: Values, pins: Values, detail: bool) -> SizedType:
    """`shared` holds the pins that have no prefix. One under the type's own prefix goes first."""
    site, own = job.site, {**shared, **dimensions_of(kind, pins, kind.prefix)}
    frame = load_sections(QUIET, site, lay_out(QUIET, site, kind), job.conditions)
    trial, settled = size_type(frame, kind, own, detail, job.walls)
    dimensions, tally = trial.values, Tally()
    if detail and dimensions.get("X", 0) >= site.width / 2 and own.keys().isdisjoint(PAVEMENT):
        dimensions = {name: size for name, size in dimensions.items() if name not in PAVEMENT}
    basin = measure(QUIET, site, frame.profile, kind, dimensions)
    if settled and not own:
        check_geometry(tally, frame, basin)
    else:
        slices = check(tally, frame, basin, dimensions).slices
        for number, portion in enumerate(basin.body.portions if detail else ()):
            sidewall_steel.check_points(tally, frame, portion.wall, number)
        if detail:
            floor_steel.check_stations(tally, site.code, kind, slices)
    failed = [c for c in tally.found.failed if not c.name.startswith("Toewall")]
    heavy = max(trial.ballast.values(), default=0) > BALLAST
    return SizedType(kind, dimensions, bool(own), heavy, frame.profile.top_length, basin, failed)


def _left_out(designs: Sequence[SizedType], kept: Sequence[SizedType]) -> list[str]:
    kinds = [design.kind for design in kept]
    return [f"{d.complaint} It is left out." for d in designs if d.kind not in kinds]


def _heavy(designs: Sequence[SizedType]) -> list[str]:
    return [
        f"Type {design.kind.letter}'s slabs are thickened for their weight past the point where "
        "TR-54 gives up. A drain that lowers HUP2, or another type, may save concrete."
        for design in designs
        if design.heavy and not design.failed
    ]


def _sizing(
    dimensions: Values, kept: Sequence[SizedType], wings: Sizing, notes: list[str]
) -> Sizing:
    """What a pin causes is a failed check, not an abandoned design."""
    reasons = [*(design.complaint for design in kept if not design.pinned), wings.abandoned]
    unmet = [*(check.name for design in kept for check in design.failed), *wings.unmet]
    return Sizing(dimensions, " ".join(filter(None, reasons)), _heavy(kept), notes, unmet)


def _size_preliminary(job: _Search, pins: Values) -> Sizing:
    designs = [_design(job, kind, {}, pins, False) for kind in KINDS]
    kept = [design for design in designs if design.pinned or not design.failed] or designs
    setting = wingwall_setting(QUIET, job.site, job.conditions, kept[0].basin.body.portions[1])
    wings = wingwall.size(setting, pins, detail=False)
    dimensions = {name: value for design in kept for name, value in design.prefixed.items()}
    return _sizing({**dimensions, **wings.dimensions}, kept, wings, _left_out(designs, kept))


def _size_detail(job: _Search, pins: Values, designs: Sequence[SizedType]) -> Sizing:
    """Of the types that pass, the one with least concrete, its wingwalls included.

    A pin restricts the choice to the types that have that dimension, whether or not they pass.
    """

    def size_wings(design: SizedType) -> tuple[wingwall.Setting, Sizing]:
        level = design.basin.body.portions[1]
        setting = wingwall_setting(QUIET, job.site, job.conditions, level, design.top_length)
        return setting, wingwall.size(setting, pins, detail=True)

    def rank(design: SizedType) -> tuple[bool, int, float, float]:
        volume = measure_wings(QUIET, job.site, setting, wings.dimensions, design.basin)
        worst = max((check.ratio for check in design.failed), default=0)
        plain = dimensions_of(design.kind, pins).items()
        held = sum(design.dimensions.get(name, pin) == pin for name, pin in plain)
        return design.kind.number != pins.get("TYPE"), -held, worst, design.basin.volume + volume

    likely = min(designs, key=lambda design: (bool(design.failed), design.basin.volume))
    setting, wings = size_wings(likely)
    best = min(designs, key=rank)
    for name, pin in dimensions_of(best.kind, pins).items() if designs[1:] else ():
        if (own := pins.get(best.kind.prefix + name, pin)) != pin:
            both = f"{best.kind.prefix}{name} is {own:g}, but {name} is {pin:g}"
            raise InputError(Fault(best.kind.prefix + name, f"{both}; give only one of them"))
    if best.top_length != likely.top_length:  # type A's raked end steepens the fill a little
        _, wings = size_wings(best)
    others = [design for design in designs if design is not best and not design.failed]
    dimensions = {"TYPE": best.kind.number, **best.dimensions, **wings.dimensions}
    dimensions |= {name: value for design in others for name, value in design.prefixed.items()}
    if designs[1:]:  # a pin under the chosen type's prefix has been honoured too
        dimensions |= {name: value for name, value in best.prefixed.items() if name in pins}
    return _sizing(dimensions, [best], wings, _left_out(designs, [best, *others]))
