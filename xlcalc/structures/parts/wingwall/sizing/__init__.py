"""Proposing the wingwall's dimensions: by TR-54, and where that fails with a key or a toe."""

from xlcalc.calc.ops import round_up
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Sizing, Values
from xlcalc.structures.parts.wingwall.analysis.footing import FOOTING
from xlcalc.structures.parts.wingwall.analysis.geometry import water_levels
from xlcalc.structures.parts.wingwall.analysis.wall import WALL
from xlcalc.structures.parts.wingwall.inputs import (
    LEAST_PROJECTION,
    LEAST_THICKNESS,
    Setting,
    WingShape,
)
from xlcalc.structures.parts.wingwall.sizing.search import (
    SPECS,
    STEP,
    WingTrial,
    longest,
    size_sections,
    size_wall,
    size_whole,
)

TOES = (0.2, 0.35, 0.6, 1.0)  # of the wall's height


def size(setting: Setting, pins: Values, detail: bool) -> Sizing:
    """TR-54's order: the wall, each section against overturning, then the whole against sliding."""
    setting = water_levels(QUIET, setting)
    as_tr_54 = setting.safety.code.keeps_source_limits
    surcharged = any(case.surcharge for case in setting.cases)
    held = {field: pins[spec.name] for field, spec in SPECS.items() if spec.name in pins}
    start = WingShape(LEAST_THICKNESS, LEAST_THICKNESS, LEAST_PROJECTION, LEAST_PROJECTION)
    start = size_wall(setting, start._replace(**held), held)
    heel = size_sections(setting, start, held)
    # A footing with a pinned projection is the engineer's own, and nothing is added to it.
    free = held.keys().isdisjoint({"joint_projection", "end_projection"})
    # A present-day code's sliding factor nearly always wants the key, so it is tried at once.
    keyed = free and not as_tr_54 and "key" not in held
    best = size_whole(setting, heel, held, detail, _sensible(setting), keyed)
    unstable = any(check.name not in (WALL, FOOTING) for check in best.failed)
    if free and (unstable or best.shape.joint_projection > _sensible(setting)):
        best = _with_additions(setting, start, held, detail, best)
    if best.failed and not (free and (surcharged or not as_tr_54)):
        widest = size_whole(setting, heel, held, detail, longest(setting))
        best = best if widest.failed else widest
    if not best.failed or held:  # what a pin causes is a failed check, not an abandoned design
        return Sizing(best.shape.dimensions)
    worst = max(best.failed, key=lambda check: check.ratio)
    reason = f"No wingwall of a sensible width passes, even with a key or a toe. {worst.advice}"
    if surcharged:
        reason += " A smaller surcharge would help too."
    return Sizing(best.shape.dimensions, reason, unmet=[check.name for check in best.failed])


def _sensible(setting: Setting) -> float:
    """The widest heel that is taken without looking for something better."""
    return (2 if setting.safety.code.keeps_source_limits else 1) * setting.height + 2


def _with_additions(
    setting: Setting, start: WingShape, held: Values, detail: bool, best: WingTrial
) -> WingTrial:
    """Try a key, then ever longer toes with it, until one that passes is no better."""
    toes = dict.fromkeys(max(round_up(share * setting.height, STEP), 1) for share in TOES)
    for toe in (start.toe,) if "toe" in held else (None, *toes):
        shape = size_sections(setting, start._replace(toe=toe), held)
        widest = 2 * setting.height + 6 - (toe or 0)  # past that nobody would build it
        trial = size_whole(setting, shape, held, detail, widest, "key" not in held)
        if trial.rank < best.rank:
            best = trial
        elif toe and not best.failed:
            break
        if not (toe or best.failed) and best.shape.joint_projection <= setting.height + 2:
            break
    return best
