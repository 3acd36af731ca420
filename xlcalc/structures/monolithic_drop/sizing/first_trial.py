"""The first trial of each apron system, and the sizing of its sills and its cutoff wall."""

from collections.abc import Iterator, Sequence

from xlcalc.calc.ops import SLACK, round_up
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Values
from xlcalc.model.search import Increment, Sizer, settle
from xlcalc.structures.monolithic_drop.analysis import systems
from xlcalc.structures.monolithic_drop.analysis.base import LEAST_PROJECTION, least_headwall_footing
from xlcalc.structures.monolithic_drop.analysis.cases import (
    MonolithCase,
    backfilled,
    behind_sidewall,
)
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.headwall import check_headwall
from xlcalc.structures.monolithic_drop.analysis.seepage import (
    DEEPEST_CUTOFF,
    FIRST_APRON,
    depth_for_creep,
    greatest_difference,
)
from xlcalc.structures.monolithic_drop.analysis.sidewall import (
    Sidewall,
    check_sidewall,
    check_vertical,
)
from xlcalc.structures.monolithic_drop.inputs import (
    LEAST_APRON,
    LEAST_SILL,
    LEAST_STUB,
    LEAST_WALL,
    SILL_FIELDS,
    SPECS,
    SYSTEMS,
    THICKEST,
    MonolithShape,
)
from xlcalc.structures.monolithic_drop.sizing.trial import Problem
from xlcalc.structures.parts.site import frost_depth


def sill_limits(site: MonolithSite) -> tuple[float, float]:
    """The thickest sill, in, and the deepest toewall for stiffness, ft. A code needs more."""
    return (24.0, 8.0) if site.code.keeps_source_limits else (48.0, 14.0)


def first_trials(
    site: MonolithSite, loads: Sequence[MonolithCase], held: Values
) -> tuple[Problem, list[MonolithShape]]:
    """The three systems, with the walls that their loads need and the apron that those suggest."""
    problem = Problem(site, loads, Sizer(SPECS, held), LEAST_WALL)
    shape = _least(problem, held)
    filled = backfilled(behind_sidewall(QUIET, site, loads, shape))
    headwalls = [_headwall(site, filled, site.width / slabs) for slabs in SYSTEMS]
    problem = problem._replace(unbuttressed=headwalls[0][0])
    shape, wall = _sidewall(problem, shape, filled)
    sidewall_moment = max(wall.for_moment)
    # Above a ratio of 1, water can lighten the fill by more than it adds.
    if (
        max(wall.needed) <= shape.sidewall_base
        and site.sidewall_soil.ratio <= 1
        and not problem.shaken
    ):
        problem = problem._replace(sidewall_holds_from=shape.cutoff_depth)
    shapes, against_frost = [], 12 * (frost_depth(site.inputs) - site.end_fill)
    for slabs in SYSTEMS:
        thickness, for_moment = headwalls[0 if held.get("buttress") == 0 else slabs - 1]
        apron = round_up(max(for_moment + 1, sidewall_moment + 1, against_frost))
        trial = problem.sizer.grow(shape._replace(slabs=slabs), headwall=thickness, apron=apron)
        if slabs == 1:
            trial = trial._replace(**dict.fromkeys(SILL_FIELDS, 0))
        shapes.append(trial)
    return problem, shapes


def _least(problem: Problem, held: Values) -> MonolithShape:
    site, difference = problem.site, greatest_difference(problem.loads)
    batter = site.inputs["BAT"] * site.batter_height
    base = held.get("sidewall_base", round_up(LEAST_WALL + batter))
    if "sidewall_top" in held:
        base = held["sidewall_top"] + batter
    toewall = systems.least_toewall(site)
    if "cutoff_depth" not in held:
        beyond = depth_for_creep(site, difference, FIRST_APRON) - DEEPEST_CUTOFF
        toewall = max(toewall, min(beyond, DEEPEST_CUTOFF))
    shape = MonolithShape(
        slabs=1,
        headwall=LEAST_WALL,
        sidewall_top=min(max(base - batter, LEAST_WALL), THICKEST),
        sidewall_base=base,
        apron=LEAST_APRON,
        cutoff_thickness=LEAST_WALL,
        cutoff_depth=systems.first_cutoff_depth(site, difference),
        toewall_thickness=site.inputs["TTOE"],
        toewall_depth=toewall,
        headwall_footing=least_headwall_footing(site),
        sidewall_footing=0,
        stub=LEAST_STUB,
        buttress=0,
        sill_thickness=LEAST_SILL,
        sill_drop=0,
    )
    return shape._replace(**held)  # type: ignore[arg-type]


def _headwall(
    site: MonolithSite, loads: Sequence[MonolithCase], width: float
) -> tuple[float, float]:
    """THW and THV for a panel's width."""
    thickness: float = LEAST_WALL
    while True:
        bent = check_headwall(QUIET, site, loads, width, thickness)
        needed = min(round_up(max(b.thickness for b in bent)), THICKEST)
        if needed <= thickness:
            return thickness, max(b.for_base_moment for b in bent)
        thickness = needed


def _sidewall(
    problem: Problem, shape: MonolithShape, loads: Sequence[MonolithCase]
) -> tuple[MonolithShape, Sidewall]:
    upright = check_vertical(QUIET, problem.site, shape, loads)
    shape = problem.thicken_sidewall(shape, max(own.needed for own in upright))
    walls = []

    def thicker(shape: MonolithShape) -> Iterator[MonolithShape]:
        walls.append(check_sidewall(QUIET, problem.site, shape, loads))
        yield problem.thicken_sidewall(shape, max(walls[-1].needed))

    return settle(shape, thicker)[0], walls[-1]


def stiffen(problem: Problem, shape: MonolithShape) -> MonolithShape:
    """Size the transverse sill, the cutoff's depth and the longitudinal sills for this apron."""
    shape = problem.sizer.grow(
        shape, toewall_depth=round_up(shape.apron / 12 + LEAST_PROJECTION, 0.5)
    )
    if shape.apron / 12 + shape.sill_drop > shape.toewall_depth + SLACK:
        shape = problem.sizer.grow(
            shape, toewall_depth=round_up(shape.apron / 12 + shape.sill_drop, 0.5)
        )
    shape, _ = settle(shape, lambda trial: _stiffer_across(problem, trial))
    shape = _deep_enough(problem, shape)
    if not shape.sills:
        return shape
    if shape.headwall < problem.unbuttressed or problem.site.detail:
        # TR-63 may leave a sill with no buttress, but its end would then punch the headwall.
        shape = problem.sizer.grow(shape, buttress=_first_buttress(problem.site, shape))
    return settle(shape, lambda trial: _stiffer_along(problem, trial))[0]


def _stiffer_across(problem: Problem, shape: MonolithShape) -> Iterator[MonolithShape]:
    pairs = systems.transverse_stiffness(QUIET, problem.site, shape).values()
    if not all(QUIET.check("", demand, limit, "") for demand, limit in pairs):
        thickest, deepest = sill_limits(problem.site)
        thicker = problem.sizer.step(shape, Increment("toewall_thickness", 2, thickest))
        yield problem.sizer.step(thicker, Increment("toewall_depth", 0.5, deepest))


def _deep_enough(problem: Problem, shape: MonolithShape) -> MonolithShape:
    if "cutoff_depth" in problem.sizer.pinned:
        return shape
    both = depth_for_creep(problem.site, greatest_difference(problem.loads), shape.apron)
    # A pinned footing may leave the base shorter than the rule takes it.
    both += max(1 - shape.headwall_footing, 0) / 6
    shape = problem.sizer.grow(shape, toewall_depth=min(both - DEEPEST_CUTOFF, both / 2))
    depth = max(both - shape.toewall_depth, shape.toewall_depth)
    return shape._replace(cutoff_depth=min(depth, SPECS["cutoff_depth"].high))


def longest_buttress(site: MonolithSite, shape: MonolithShape) -> float:
    return systems.apron_span(site, shape) - systems.LEAST_SPAN


def _first_buttress(site: MonolithSite, shape: MonolithShape) -> float:
    return min(site.drop / 2, longest_buttress(site, shape))


def _stiffer_along(problem: Problem, shape: MonolithShape) -> Iterator[MonolithShape]:
    """Figure 18: a buttress of F/2, then a dropped part, then a longer buttress."""
    site = problem.site
    least, ratio = systems.longitudinal_stiffness(QUIET, site, shape)
    if ratio < least - SLACK / 2:
        yield problem.sizer.step(
            shape,
            Increment("buttress", site.drop / 2, _first_buttress(site, shape)),
            Increment("sill_drop", 0.25, shape.toewall_depth - shape.apron / 12),
            Increment("buttress", 0.5, longest_buttress(site, shape)),
        )
