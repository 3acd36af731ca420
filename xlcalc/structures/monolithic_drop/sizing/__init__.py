"""The search: TR-63's preliminary design, the thickening in its detail design, and the wingwall."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlcalc.calc.check import Check, most_serious_first
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Sizing, Values
from xlcalc.codes import aiming
from xlcalc.model.search import checks_of, settle
from xlcalc.structures.monolithic_drop.analysis.base import BUILDABLE
from xlcalc.structures.monolithic_drop.analysis.cases import backfilled, behind_sidewall, load_cases
from xlcalc.structures.monolithic_drop.analysis.geometry import survey
from xlcalc.structures.monolithic_drop.analysis.seepage import (
    check_cutoff_limit,
    greatest_difference,
)
from xlcalc.structures.monolithic_drop.analysis.systems import (
    first_cutoff_depth,
    relative_volume,
    stiffness,
)
from xlcalc.structures.monolithic_drop.analysis.wingwall import wingwall_setting
from xlcalc.structures.monolithic_drop.inputs import (
    EXTENSION_SPECS,
    SILL_FIELDS,
    SPECS,
    SYSTEMS,
    MonolithShape,
    compared_names,
    shape_of,
)
from xlcalc.structures.monolithic_drop.sizing.extension import size_extension
from xlcalc.structures.monolithic_drop.sizing.first_trial import first_trials, stiffen
from xlcalc.structures.monolithic_drop.sizing.search import develop, flotation, strengthen
from xlcalc.structures.monolithic_drop.sizing.trial import MonolithTrial, Problem, UnstableError
from xlcalc.structures.parts import wingwall

_STABILITY = ("Flotation", "Bearing", "Sliding", BUILDABLE)
_BEYOND = (
    "TR-63's own search does not make this spillway stable, so its footings and stubs were widened "
    "past that search's limits."
)
_LEAST_GIVEN = {"toewall_thickness", "toewall_depth"}  # inputs, which the search may add to


class FinishedTrial(NamedTuple):
    """A finished trial, and the three systems as they stood when it was chosen."""

    trial: MonolithTrial
    compared: Sequence[MonolithShape]

    @property
    def failed(self) -> list[Check]:
        return self.trial.checks.failed

    @property
    def faults(self) -> set[str]:
        return {check.name for check in self.failed}

    @property
    def unstable(self) -> bool:
        """Whether it fails in a way that another apron system would not mend."""
        return any(name.startswith(_STABILITY) for name in self.faults)


def size(inputs: Values, pins: Values) -> Sizing:
    return add_wings(inputs, pins, size_body(inputs, pins))


@aiming
def size_body(inputs: Values, pins: Values) -> Sizing:
    """The spillway that TR-63 casts in one piece."""
    return _body(inputs, pins, quick=False)


@aiming
def try_body(inputs: Values, pins: Values) -> Sizing:
    """The same, but one that is far from stable is left with no dimensions."""
    try:
        return _body(inputs, pins, quick=True)
    except UnstableError:
        return Sizing({}, "It is not stable")


def _body(inputs: Values, pins: Values, quick: bool) -> Sizing:
    site = survey(QUIET, inputs)
    held = {field: pins[spec.name] for field, spec in SPECS.items() if spec.name in pins}
    beyond = not site.code.keeps_source_limits
    if beyond and held.keys() >= SPECS.keys() - _LEAST_GIVEN:  # it is being rated
        held |= {field: inputs[SPECS[field].name] for field in _LEAST_GIVEN}
    allowed = _allowed_systems(inputs, held)
    held.pop("slabs", None)
    problem, shapes = first_trials(site, load_cases(QUIET, site), held)
    problem = problem._replace(beyond=beyond, quick=quick)
    seepage = checks_of(check_cutoff_limit, site, problem.loads).failed
    design = _best_design(problem, shapes, allowed)
    trial = design.trial
    dimensions = {spec.name: value for spec, value in zip(SPECS.values(), trial.shape, strict=True)}
    for shape in design.compared:
        for field, name in compared_names(shape.slabs).items():
            dimensions[name] = pins.get(name, getattr(shape, field))
    added = trial.problem.beyond and not (design.failed or beyond)
    failed = [*seepage, *most_serious_first(design.failed)]
    # With pins, a failed check is the engineer's to judge; without, the search has given up.
    reason = failed[0].advice if failed and not held else ""
    return Sizing(dimensions, reason, notes=[_BEYOND] * added, unmet=[c.name for c in failed])


def add_wings(inputs: Values, pins: Values, body: Sizing) -> Sizing:
    """The body with its wingwalls and its headwall extensions."""

    @aiming
    def wings_for(inputs: Values, pins: Values) -> Sizing:
        site, shape = survey(QUIET, inputs), shape_of(body.dimensions)
        loads = behind_sidewall(QUIET, site, load_cases(QUIET, site), shape)
        wings = wingwall.size(wingwall_setting(QUIET, site, shape, loads), pins, site.detail)
        extension = size_extension(site, shape, backfilled(loads), pins)
        own = {spec.name: size for spec, size in zip(EXTENSION_SPECS, extension, strict=True)}
        return wings._replace(dimensions={**own, **wings.dimensions})

    wings = wings_for(inputs, pins)
    return Sizing(
        {**body.dimensions, **wings.dimensions},
        body.abandoned or wings.abandoned,
        notes=body.notes,
        unmet=[*body.unmet, *wings.unmet],
    )


def _allowed_systems(inputs: Values, held: Values) -> list[int]:
    asked, pinned = int(inputs["DESIGN"] % 100), int(held.get("slabs", 0))
    if asked and pinned and asked != pinned:
        message = f"SLABS is {pinned}, but DESIGN {inputs['DESIGN']:g} asks for {asked}"
        raise InputError(Fault("SLABS", f"{message}; leave one of them out"))
    allowed = [asked or pinned] if asked or pinned else list(SYSTEMS)
    for field in SILL_FIELDS:
        name, value = SPECS[field].name, held.get(field)
        if value:
            allowed = [slabs for slabs in allowed if slabs > 1]
            fault = f"{name} is {value:g}, but one slab has no longitudinal sill; allowed: 0"
        elif value == 0 and field == "sill_thickness":
            allowed = [slabs for slabs in allowed if slabs == 1]
            fault = f"{name} is 0, but the design has a longitudinal sill; allowed: 10 to 48 in"
        if not allowed:
            raise InputError(Fault(name, fault))
    return allowed


def _best_design(
    problem: Problem, shapes: list[MonolithShape], allowed: list[int]
) -> FinishedTrial:
    """The system of least concrete; if it cannot be finished, the next. Else the first, failing."""
    designs, first = [], list(shapes)
    while allowed:
        try:
            design = _finished(problem, shapes, allowed)
        except UnstableError:
            if problem.beyond:
                raise
            problem, shapes = problem._replace(beyond=True), list(first)
            continue
        if not problem.beyond and design.unstable:
            problem, shapes = problem._replace(beyond=True), list(first)
            further = _finished(problem, shapes, allowed)
            design = design if design.faults <= further.faults else further
        if not design.failed or (design.unstable and BUILDABLE not in design.faults):
            return design
        designs.append(design)
        allowed = [slabs for slabs in allowed if slabs != design.trial.shape.slabs]
    return min(designs, key=lambda design: len(design.failed))


def _finished(
    problem: Problem, shapes: list[MonolithShape], allowed: Sequence[int]
) -> FinishedTrial:
    design = _preliminary(problem, shapes, allowed)
    return design._replace(trial=_detail(design.trial)) if problem.site.detail else design


def _preliminary(
    problem: Problem, shapes: list[MonolithShape], allowed: Sequence[int]
) -> FinishedTrial:
    """`shapes` keeps, for each system, the thicknesses that it has been found to need."""
    site = problem.site
    cutoff = first_cutoff_depth(site, greatest_difference(problem.loads))

    def merit(shape: MonolithShape) -> tuple[bool, float]:
        stiff = all(QUIET.check("", *pair, "") for pair in stiffness(QUIET, site, shape).values())
        return not stiff, relative_volume(QUIET, site, shape, cutoff)

    while True:
        systems = [stiffen(problem, shape) for shape in shapes]
        chosen = min((systems[slabs - 1] for slabs in allowed), key=merit)
        floated = flotation(MonolithTrial(problem, chosen))
        if floated.shape.apron > chosen.apron:  # the others would need as much, or nearly
            for n in allowed:
                own = (
                    floated
                    if n == chosen.slabs
                    else flotation(MonolithTrial(problem, systems[n - 1]))
                )
                shapes[n - 1] = problem.sizer.grow(shapes[n - 1], apron=own.shape.apron)
            continue
        trial, finished = develop(floated)
        if finished:
            return FinishedTrial(trial, systems)
        grown = trial.shape
        walls = {"sidewall_top": grown.sidewall_top, "sidewall_base": grown.sidewall_base}
        if grown.headwall > chosen.headwall:
            walls["headwall"] = grown.headwall
        shapes[:] = [problem.sizer.grow(shape, **walls) for shape in shapes]
        shapes[grown.slabs - 1] = problem.sizer.grow(shapes[grown.slabs - 1], apron=grown.apron)


def _detail(trial: MonolithTrial) -> MonolithTrial:
    """Whatever detail design thickens is taken through the preliminary criteria again."""
    first = trial.shape

    def stronger(trial: MonolithTrial) -> Iterator[MonolithTrial]:
        shape, finished = strengthen(trial, first), False
        if shape != trial.shape:
            while not finished:
                trial, finished = develop(
                    MonolithTrial(trial.problem, stiffen(trial.problem, shape))
                )
                shape = trial.shape
            yield trial

    return settle(trial, stronger)[0]
