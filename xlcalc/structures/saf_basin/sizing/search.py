"""The search for one type's dimensions, in TR-54's order."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import inf

from xlcalc.calc.ops import SLACK, round_down, round_up
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Values
from xlcalc.model.search import settle
from xlcalc.model.solids import Weighed
from xlcalc.structures.saf_basin.analysis import floor, floor_steel, pavement, stability
from xlcalc.structures.saf_basin.analysis.basin import bear, measure_body, walls_of
from xlcalc.structures.saf_basin.analysis.geometry import Frame
from xlcalc.structures.saf_basin.analysis.loads import Body, load_portions, weigh_walls
from xlcalc.structures.saf_basin.analysis.stability import Bearing, Loads
from xlcalc.structures.saf_basin.inputs import LONGEST_TOE, THICKEST
from xlcalc.structures.saf_basin.kinds import PAVEMENT, TYPE_C, BasinType
from xlcalc.structures.saf_basin.sizing.first_trial import Walls, first_trial
from xlcalc.structures.saf_basin.sizing.trial import FLOTATION_STEP, FOOTING_STEP, BasinTrial

PAVEMENT_TRIALS = 500  # TR-54's limit
TOE_STEP = 1.0  # ft


def size_type(
    frame: Frame, kind: BasinType, pins: Values, detail: bool, known: Walls
) -> tuple[BasinTrial, bool]:
    """The first dimensions that meet every criterion, and True; or the last that were tried.

    Where TR-54 would give up, the search goes on with slabs as thick as MAXT allows.
    """
    site, start, paved = frame.site, first_trial(frame, kind, pins, detail, known), False
    thicknesses = [start.values[names.wall] for names in kind.names]
    walls = weigh_walls(QUIET, site, frame.profile, thicknesses)
    if kind is TYPE_C:
        start, paved = _size_pavement(start, frame, detail)
    trial = start
    for heaviest in (0.0, min(site.greatest_thickness, THICKEST)):
        if kind is TYPE_C:
            # A long heel lifts the toe, so with heavy slabs a shorter one is tried too.
            heels = [site.greatest_footing, round_down(site.greatest_footing / 2, FOOTING_STEP)]
            starts = [start._replace(heaviest=heaviest, greatest_footing=heel) for heel in heels]
            trial, settled = _search_toe(starts if heaviest else starts[:1], frame, walls, paved)
        else:
            trial, settled = _settle_slabs(trial._replace(heaviest=heaviest), frame, walls, False)
        if detail:
            trial, settled = _settle_slabs(trial, frame, walls, True)
        if settled:
            break
    floored = kind is not TYPE_C or paved or trial.values["X"] >= site.width / 2
    return trial, settled and max(thicknesses) < THICKEST and floored


def _settle_slabs(
    start: BasinTrial, frame: Frame, walls: Sequence[Weighed], detail: bool, most: float = inf
) -> tuple[BasinTrial, bool]:
    """`most` is a volume of slab, ft³, past which the trial cannot be the best and is dropped."""

    def remedies(trial: BasinTrial) -> Iterator[BasinTrial]:
        body = measure_body(QUIET, frame.site, frame.profile, trial.kind, trial.values, walls)
        if body.slab_volume >= most:
            yield trial
            return
        loads = load_portions(QUIET, frame, body)
        for along in walls_of(trial.kind):
            if not stability.check_flotation(QUIET, frame, body, loads, along):
                yield trial.widened(along, _flotation_step(trial, frame, body, loads, along))
                yield trial.loaded(along)
        bearings = bear(QUIET, frame, body, loads)
        yield from _bearing_remedies(trial, bearings)
        yield from _strength_remedies(trial, frame, body, bearings, detail)
        holds = stability.check_sliding(QUIET, frame, body, loads, bearings)
        for along, safe in zip(((0, 1), (1,)), holds, strict=True):
            if not safe:
                yield trial.widened(along, FOOTING_STEP)
                yield trial.loaded(along)

    return settle(start, remedies)


def _flotation_step(
    trial: BasinTrial, frame: Frame, body: Body, loads: Loads, along: Sequence[int]
) -> float:
    """All the steps of footing that flotation will ask for: its margin is linear in them."""
    site, name, values = frame.site, trial.kind.names[along[0]].footing, trial.values
    values[name] += 1
    wider = measure_body(QUIET, site, frame.profile, trial.kind, values, body.walls)
    feet, factor = FLOTATION_STEP, site.safety.flotation
    for pair in zip(loads, load_portions(QUIET, frame, wider), strict=True):
        now, then = (sum(both[p].down - factor * both[p].up.size for p in along) for both in pair)
        if now < 0:
            feet = max(feet, now / (now - then) if then > now else site.greatest_footing)
    return round_up(feet, FLOTATION_STEP)


def _bearing_remedies(trial: BasinTrial, bearings: Sequence[Bearing]) -> Iterator[BasinTrial]:
    """An end that lifts takes a step of footing and slab; type B's joint takes two on each side."""
    places: list[tuple[str, Sequence[int], int]] = [("upstream", (0,), 1), ("downstream", (1,), 1)]
    if len(walls_of(trial.kind)) > 1:
        places.append(("at_break", (0, 1), 2))
    for place, portions, steps in places:
        if any(getattr(b, place) < abs(b.tilt) for b in bearings):
            yield trial.widened(portions, steps * FOOTING_STEP).loaded(portions, steps, steps == 1)
    for place, portions, _ in places:
        if any(getattr(b, place) + abs(b.tilt) > b.allowed for b in bearings):
            yield trial.widened(portions, FOOTING_STEP)


def _strength_remedies(
    trial: BasinTrial, frame: Frame, body: Body, bearings: Sequence[Bearing], detail: bool
) -> Iterator[BasinTrial]:
    kind, code = trial.kind, frame.site.code
    slices = floor.cut_slices(QUIET, frame, kind, body, bearings)
    found = [floor.check_slab(QUIET, code, kind, slices)]
    for station in floor_steel.check_stations(QUIET, code, kind, slices) if detail else ():
        found.append([need.thickness for need in station])
    needs: dict[str, float] = {}
    for piece, *needed in zip(slices, *found, strict=True):
        if (lack := max(needed) - piece.thickness) > SLACK:
            for name in piece.place.dimensions(kind):
                needs[name] = max(needs.get(name, 0), round_up(getattr(trial.sizes, name) + lack))
    if needs:
        yield trial.grown(needs)


def _size_pavement(start: BasinTrial, frame: Frame, detail: bool) -> tuple[BasinTrial, bool]:
    """Also returns whether it can be built. A preliminary design sizes it however thick it gets."""
    site = frame.site

    def too_thick(trial: BasinTrial) -> bool:
        return bool(max(getattr(trial.sizes, name) for name in PAVEMENT) > site.greatest_thickness)

    def remedies(trial: BasinTrial) -> Iterator[BasinTrial]:
        if detail and too_thick(trial) and "X" not in trial.pins and site.width <= 2 * LONGEST_TOE:
            yield trial
            return
        body = pavement.measure_pavement(QUIET, site, frame.profile, trial.values)
        loads = load_portions(QUIET, frame, body)
        if not stability.check_flotation(QUIET, frame, body, loads, (0, 1)):
            yield trial.paved(1, 3, 2)
        bearings = stability.rigid_bearing(QUIET, frame, body, loads)
        if any(b.upstream < 0 for b in bearings):
            yield trial.paved(1, 1, 0)
        if any(b.downstream < 0 for b in bearings):
            yield trial.paved(0, 1, 1)
        if any(max(b.upstream, b.downstream) > b.allowed for b in bearings):
            yield trial
        if not all(stability.check_sliding(QUIET, frame, body, loads)):
            yield trial.paved(1, 1, 1)
        inclined, level = pavement.check_pavement(QUIET, frame, body, bearings)
        if not all(section.enough for section in level):
            yield trial.paved(0, 1, 1)
        if not all(section.enough for section in inclined):
            yield trial.paved(1, 1, 0)

    trial, settled = settle(start, remedies, PAVEMENT_TRIALS)
    return trial, settled and not too_thick(trial)


def _toe_lengths(trial: BasinTrial, frame: Frame, paved: bool) -> list[float]:
    """From the centre line back to the batter. Only the first does without a pavement."""
    if "X" in trial.pins:
        return [trial.pins["X"]]
    longest = min(frame.site.width / 2, LONGEST_TOE)
    steps = int(max(longest - frame.profile.batter / 12, 0) / TOE_STEP) if paved else 0
    return [longest - step * TOE_STEP for step in range(steps + 1)]


def _search_toe(
    starts: Sequence[BasinTrial], frame: Frame, walls: Sequence[Weighed], paved: bool
) -> tuple[BasinTrial, bool]:
    """The toe length with the least concrete, and True; if none will do, the longest."""
    site, profile = frame.site, frame.profile
    strip = pavement.measure_pavement(QUIET, site, profile, starts[0].values).slab_volume
    best, least = None, inf
    for start, toe in product(starts, _toe_lengths(starts[0], frame, paved)):
        paving, trial = (
            strip * (site.width / 2 - toe),
            start._replace(sizes=start.sizes._replace(X=toe)),
        )
        trial, settled = _settle_slabs(trial, frame, walls, False, least - paving - SLACK)
        if settled:
            body = measure_body(QUIET, site, profile, TYPE_C, trial.values, walls)
            best, least = trial, body.slab_volume + paving
        best = best or trial
    assert best is not None
    return best, least < inf
