"""TR-63's figure 5 from flotation onward: each criterion, and what grows when it is not met."""

from collections.abc import Callable, Iterator, Sequence

from xlcalc.calc.ops import round_up
from xlcalc.calc.page import QUIET
from xlcalc.model.search import Checks, Increment, first_to_pass, settle
from xlcalc.structures.monolithic_drop.analysis import (
    check_members,
    cutoffs,
    headwall,
    sidewall,
    sills,
    stub,
    weights,
)
from xlcalc.structures.monolithic_drop.analysis.apron import APRON_CHECK, bend_longitudinally
from xlcalc.structures.monolithic_drop.analysis.apron_transverse import bend_transversely
from xlcalc.structures.monolithic_drop.analysis.base import check_members_fit
from xlcalc.structures.monolithic_drop.analysis.buttress import BUTTRESS_CHECK
from xlcalc.structures.monolithic_drop.analysis.cases import backfilled
from xlcalc.structures.monolithic_drop.analysis.footings import FOOTING_CHECK
from xlcalc.structures.monolithic_drop.analysis.seepage import check_creep
from xlcalc.structures.monolithic_drop.analysis.sliding import SLIDING, check_sliding
from xlcalc.structures.monolithic_drop.analysis.stability import (
    PRESSURE,
    TENSION,
    Pressures,
    check_bearing,
)
from xlcalc.structures.monolithic_drop.analysis.systems import check_stiffness
from xlcalc.structures.monolithic_drop.inputs import LEAST_STUB, MonolithShape
from xlcalc.structures.monolithic_drop.sizing.first_trial import longest_buttress, sill_limits
from xlcalc.structures.monolithic_drop.sizing.trial import MonolithTrial, UnstableError

LONGEST_STUB, LONGEST_BEYOND = 12.0, 24.0  # ft
_TOEWALL_ROOM = 3.0  # ft of the basin that the stubs' footings leave free
_FAR = 1.25  # a ratio in sliding or bearing that no thickening of the members will mend
FLOTATION_INCHES = 10  # the most that one flotation analysis adds to the apron


def _wider_upstream(shape: MonolithShape, stub: float) -> Increment:
    """The headwall footing goes to 2 ft, then by half feet to the length of the stub."""
    by = 2 - shape.headwall_footing if shape.headwall_footing < 2 else 0.5
    return Increment("headwall_footing", by, stub - shape.sidewall_top / 12)


def _wider_sides(shape: MonolithShape) -> Increment:
    return Increment("sidewall_footing", 0.5, shape.stub - shape.sidewall_top / 12)


def _spread(trial: MonolithTrial, *steps: Increment) -> MonolithTrial:
    """Take the first of these steps that can be taken; then, beyond TR-63, lengthen the stub."""
    if trial.problem.beyond:
        room = {"headwall_footing": trial.site.length - _TOEWALL_ROOM}
        within = (Increment(name, by, min(most, room.get(name, most))) for name, by, most in steps)
        steps = *within, Increment("stub", 1, LONGEST_BEYOND)
    return trial.to(trial.sizer.step(trial.shape, *steps))


def _widened(
    trial: MonolithTrial, names: tuple[str, ...], wider: Callable[[MonolithTrial], MonolithTrial],
    judge: Callable[[MonolithTrial, Sequence[weights.Vertical]], object],
) -> MonolithTrial:  # fmt: skip
    """Take `wider` trials until one passes these checks, trying the worst loading first."""

    def remedies(trial: MonolithTrial) -> Iterator[MonolithTrial]:
        if names not in trial.judged:
            judge(trial, trial.verticals)
            trial.judged.add(names)

        def fails(other: MonolithTrial) -> bool:
            judge(other, other.alone(case))
            return other.checks.fails(*names)

        if trial.checks.fails(*names):
            case = trial.checks.worst(*names).case
            yield first_to_pass(trial, wider, fails)

    return settle(trial, remedies)[0]


def flotation(trial: MonolithTrial) -> MonolithTrial:
    thicker = Increment("apron", 1, trial.shape.apron + FLOTATION_INCHES)
    longer = [Increment("stub", 1, LONGEST_STUB)] if trial.problem.beyond else []

    def wider(own: MonolithTrial) -> MonolithTrial:
        upstream = _wider_upstream(own.shape, own.shape.stub)
        return _spread(own, upstream, _wider_sides(own.shape), *longer, thicker)

    def judge(own: MonolithTrial, verticals: Sequence[weights.Vertical]) -> None:
        weights.check_flotation(own.checks, own.site, verticals)

    return _widened(trial, (weights.FLOTATION.name,), wider, judge)


def _sliding(trial: MonolithTrial) -> MonolithTrial:
    def wider(own: MonolithTrial) -> MonolithTrial:
        if own.problem.beyond:
            return _spread(own, _wider_upstream(own.shape, own.shape.stub))
        return _spread(
            own, _wider_upstream(own.shape, LEAST_STUB), Increment("stub", 1, LONGEST_STUB)
        )

    def judge(own: MonolithTrial, verticals: Sequence[weights.Vertical]) -> None:
        check_sliding(own.checks, own.site, own.shape, own.body, verticals)

    names = tuple(criterion.name for criterion in SLIDING)
    return _unless_hopeless(_widened(trial, names, wider, judge), *names)


def _bearing(trial: MonolithTrial) -> MonolithTrial:
    """One step. While the pressure is far too great, more, under the worst loading alone."""
    wider = _wider_base(trial, trial.bearings)
    if wider is trial:
        return _unless_hopeless(trial, PRESSURE.name)
    while (worst := trial.checks[PRESSURE.name]).ratio > _FAR and wider is not trial:
        trial, given = wider, (wider.checks, wider.site, wider.shape, wider.body.base)
        wider = _wider_base(trial, check_bearing(*given, trial.alone(worst.case)))
    return wider


def _wider_base(trial: MonolithTrial, bearings: Sequence[Pressures]) -> MonolithTrial:
    """Tension or too much pressure upstream widens the headwall footing; downstream, the sides."""
    shape, lifts = trial.shape, trial.checks.fails(TENSION.name)
    if not (lifts or trial.checks.fails(PRESSURE.name)):
        return trial
    upstream, downstream = [b.upstream for b in bearings], [b.downstream for b in bearings]
    at_headwall = min(upstream) < min(downstream) if lifts else max(upstream) > max(downstream)
    steps = [_wider_upstream(shape, shape.stub), _wider_sides(shape)][:: 1 if at_headwall else -1]
    if not lifts and max(x.overburden for x in trial.loads) > trial.checks[PRESSURE.name].limit:
        return trial.to(trial.sizer.step(shape, *steps))  # the fill alone is too heavy
    return _spread(trial, *steps)


def _unless_hopeless(trial: MonolithTrial, *names: str) -> MonolithTrial:
    if trial.problem.quick and trial.checks.worst(*names).ratio > _FAR:
        raise UnstableError
    return trial


def _with_apron_for(trial: MonolithTrial, loaded: MonolithTrial) -> MonolithTrial:
    """The trial with the apron that TR-63's preliminary design gives another."""
    checks = Checks()
    bend_longitudinally(checks, loaded.apron, False)
    bend_transversely(checks, loaded.apron, False)
    return trial.to(trial.sizer.grow(trial.shape, apron=round_up(checks[APRON_CHECK].demand)))


def _apron(trial: MonolithTrial) -> MonolithTrial:
    passes = trial.bent and not trial.checks.fails(APRON_CHECK)
    return trial if passes else _with_apron_for(trial, trial)


def _stub(trial: MonolithTrial) -> MonolithTrial:
    stub.check_stub(trial.checks, trial.site, trial.shape, trial.body.base, backfilled(trial.loads))
    return trial.thickened(headwall=stub.STUB_CHECK)


def _toewall(trial: MonolithTrial) -> MonolithTrial:
    cutoffs.check_toewall(trial.checks, trial.site, trial.shape, trial.body.base)
    return trial.thickened(toewall_thickness=cutoffs.TOEWALL_CHECK, apron=cutoffs.AT_TOEWALL)


def _cutoff(trial: MonolithTrial) -> MonolithTrial:
    panel = headwall.panel_width(QUIET, trial.site, trial.shape)
    cutoffs.check_cutoff(trial.checks, trial.apron, trial.body.base, panel)
    return trial.thickened(cutoff_thickness=cutoffs.CUTOFF_CHECK, apron=cutoffs.AT_CUTOFF)


def _walls(trial: MonolithTrial) -> MonolithTrial:
    """The headwall and the sidewall again, as the buttresses and the cutoff may have changed."""
    checks, site, shape, filled = trial.checks, trial.site, trial.shape, backfilled(trial.loads)
    panel = headwall.panel_width(QUIET, site, shape)
    headwall.check_headwall(checks, site, filled, panel, shape.headwall)
    check_stiffness(checks, site, shape)
    check_members_fit(checks, site, shape, trial.body.base)
    check_creep(checks, site, trial.loads, trial.body.base.creep)
    grown = trial.thickened(headwall=headwall.HEADWALL_CHECK)
    if shape.cutoff_depth >= trial.problem.sidewall_holds_from:
        return grown
    sidewall.check_sidewall(checks, site, shape, filled)
    return grown.to(
        trial.problem.thicken_sidewall(grown.shape, checks[sidewall.SIDEWALL_CHECK].demand)
    )


def _slabs(trial: MonolithTrial) -> tuple[float, ...]:
    return trial.shape.apron, trial.shape.headwall, trial.shape.sidewall_base


def develop(trial: MonolithTrial) -> tuple[MonolithTrial, bool]:
    """Go through the criteria. Returns as soon as a slab or a wall thickens, with False.

    TR-63 checks the apron before sliding widens the footings, and again after. Both are done here,
    but last, as they cost the most and seldom decide anything.
    """
    start = _slabs(trial)

    def through(
        trial: MonolithTrial, *criteria: Callable[[MonolithTrial], MonolithTrial]
    ) -> MonolithTrial:
        return settle(trial, lambda own: (mend(own) for mend in criteria if _slabs(own) == start))[
            0
        ]

    borne = through(trial, flotation, _bearing)
    trial = through(borne, flotation, _bearing, _sliding, _stub, _toewall, _cutoff)
    if _slabs(trial) == start and trial is not borne:
        trial = _with_apron_for(trial, borne)
    trial = through(trial, _apron, _walls)
    return trial, _slabs(trial) == start


def strengthen(trial: MonolithTrial, first: MonolithShape) -> MonolithShape:
    """Make the checks of detail design, and grow what is short. `first` is the trial shape."""
    checks, site, shape, sizer = trial.checks, trial.site, trial.shape, trial.sizer
    panel = headwall.panel_width(QUIET, site, shape)
    check_members(checks, trial.apron, trial.body.base, panel, *trial.bent)
    needed = max(checks[APRON_CHECK].demand, checks[FOOTING_CHECK].demand)
    shape = sizer.grow(shape, apron=round_up(needed))

    def short(name: str, step: float) -> float:
        return max(round_up((checks[name].demand - checks[name].limit) / 12, step), step)

    thickest, longest = sill_limits(site)[0], longest_buttress(site, shape)
    thicker = Increment("sill_thickness", 2, thickest)
    if checks.fails(BUTTRESS_CHECK):
        shape = sizer.step(shape, Increment("buttress", 0.5, min(site.drop, longest)), thicker)
    elif checks.fails(sills.LONGITUDINAL):
        room = shape.toewall_depth - shape.apron / 12
        deeper = Increment("sill_drop", short(sills.LONGITUDINAL, 0.25), room)
        shape = sizer.step(shape, deeper, thicker, Increment("buttress", 0.5, longest))
    if shape == trial.shape and checks.fails(sills.TRANSVERSE):
        deeper = Increment("toewall_depth", short(sills.TRANSVERSE, 0.5), first.toewall_depth + 2)
        shape = sizer.step(shape, deeper, Increment("toewall_thickness", 2, thickest))
    return shape
