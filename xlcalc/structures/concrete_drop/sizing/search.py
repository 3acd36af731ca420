"""From a first trial, grow whatever a failed check points to."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

from xlcalc.calc.check import Check
from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import round_down, round_up
from xlcalc.calc.page import QUIET, Page
from xlcalc.model.search import Remedy, Sizer, checks_of, settle
from xlcalc.structures.concrete_drop.analysis import geometry
from xlcalc.structures.concrete_drop.analysis.body import load_body
from xlcalc.structures.concrete_drop.analysis.geometry import lay_out
from xlcalc.structures.concrete_drop.analysis.hydraulics import check_nappe
from xlcalc.structures.concrete_drop.analysis.seepage import find_seepage, load_cases
from xlcalc.structures.concrete_drop.analysis.stability import check_stability, weigh_bay
from xlcalc.structures.concrete_drop.analysis.steel import check_thickness
from xlcalc.structures.concrete_drop.analysis.wingwall import check_overturning, load_wingwall
from xlcalc.structures.concrete_drop.inputs import MINIMUM_SIZES, ConcreteShape, ConcreteSite
from xlcalc.structures.concrete_drop.sizing.first_trial import concrete
from xlcalc.structures.parts.handbook_cutoffs import DEEPEST_CUTOFF
from xlcalc.structures.parts.handbook_water import DropCase

Stage = Callable[[Page, ConcreteSite, ConcreteShape], Any]
_by = partial(Remedy, gain=1)  # a dimension grows by the shortfall, unless another gain is given
_APRON = (_by("apron_thickness", gain=0.7),)

# For each check, the first remedy that is not pinned or at its greatest is taken.
_REMEDIES: Mapping[str, tuple[Remedy, ...]] = {
    "Sidewall confines the nappe": (
        Remedy("sidewall_slope_end", 0.5, 1),
        Remedy("sidewall_top_length", 0.5, 1),
    ),
    "Weighted creep": (Remedy("cutoff_depth", 0.25, 0.25), Remedy("toewall_depth", 0.25, 0.5)),
    "Cutoff wall depth": (_by("cutoff_thickness"),),
    "Toewall depth": (_by("toewall_thickness"),),
    "Extension depth": (_by("extension_thickness"),),
    "Extension footing depth": (Remedy("extension_footing_width", 0.5, 0.1), *_APRON),
    "Headwall depth": (_by("headwall_thickness"),),
    "Buttress depth": (Remedy("buttress_base", 0.5, 1 / 12), Remedy("buttress_thickness", 2, 0)),
    "Buttress compression": (Remedy("buttress_thickness", 2, 0), Remedy("buttress_base", 0.5, 0)),
    "Sidewall depth": (_by("sidewall_thickness"),),
    **{f"Apron depth, section {n}": _APRON for n in (1, 2, 3)},
    "Heel depth": _APRON,
    "Apron beside a sill depth": _APRON,
    "Longitudinal sill depth": (
        _by("longitudinal_sill_height"),
        Remedy("buttress_thickness", 2, 0.4),
        Remedy("apron_thickness", gain=0.5),
    ),
    "Transverse sill depth": (
        Remedy("toewall_thickness", 1, 0.1),
        Remedy("toewall_depth", 0.25, 1 / 24),
    ),
    "Wingwall depth": (_by("wingwall_thickness"),),
    "Wingwall footing depth": (_by("wingwall_footing_thickness"),),
    "Wingwall tie depth": (
        Remedy("wingwall_footing_thickness", gain=0),
        Remedy("wingwall_root_footing", 0.25, 1 / 12),
    ),
}

# Stability has no one remedy: of these steps, the one that helps most is taken each time.
_BASE_STEPS = {
    "heel_length": 0.5,
    "apron_length": 0.5,
    "apron_thickness": 1.0,
    "toewall_depth": 0.25,
}
_WING_STEPS = {"wingwall_root_footing": 0.25, "wingwall_end_footing": 0.25}
_TRIMMED = 1.1  # a balanced trial has at most this much more concrete than it ends with
_FAR = 0.5  # of the ratios, past which a base starts from the last that was balanced
_LEAST_GAIN = 0.002  # of the ratios, for a step to be worth its concrete


class SizedDrop(NamedTuple):
    """The least of these is the best. `excess` sums the failed ratios over 1."""

    excess: float
    concrete: float
    shape: ConcreteShape
    failed: list[Check]


@compiled
def _stability(page: Page, site: ConcreteSite, shape: ConcreteShape) -> None:
    layout = lay_out(QUIET, site, shape)
    seepage = find_seepage(QUIET, site, shape, layout)
    check_stability(page, site, shape, layout, weigh_bay(QUIET, shape, layout), seepage)


def _filled(
    site: ConcreteSite, shape: ConcreteShape
) -> tuple[geometry.ConcreteLayout, list[DropCase]]:
    layout = lay_out(QUIET, site, shape)
    return layout, [case for case in load_cases(QUIET, site, shape, layout) if case.backfilled]


@compiled
def _overturning(page: Page, site: ConcreteSite, shape: ConcreteShape) -> None:
    check_overturning(page, site, shape, *_filled(site, shape))


def _wingwall(page: Page, site: ConcreteSite, shape: ConcreteShape) -> None:
    check_thickness(
        page, site.code, load_wingwall(page, site, shape, *_filled(site, shape)).sections
    )


def _members(page: Page, site: ConcreteSite, shape: ConcreteShape) -> None:
    layout = lay_out(QUIET, site, shape)
    geometry.check_parts_fit(page, shape, layout)
    check_thickness(page, site.code, load_body(page, site, shape, layout).sections)


def _outline(page: Page, site: ConcreteSite, shape: ConcreteShape) -> None:
    layout = lay_out(QUIET, site, shape)
    check_nappe(page, shape, layout)
    find_seepage(page, site, shape, layout)


def room(site: ConcreteSite, shape: ConcreteShape) -> dict[str, float]:
    """The greatest sizes that there is room or reason for."""
    return {
        "longitudinal_sill_height": round_down(12 * shape.sill_height),
        "buttress_base": round_down(shape.apron_length / 2, 0.5),
        "sidewall_slope_end": shape.apron_length,
        "sidewall_top_length": shape.sidewall_slope_end,
        "cutoff_depth": DEEPEST_CUTOFF,
        "toewall_depth": DEEPEST_CUTOFF,
        "apron_thickness": geometry.THICKEST_APRON,
        "apron_length": round_down(geometry.longest_apron(site, shape), 0.25),
        "wingwall_root_footing": 2 * shape.sidewall_height + 2,
        "wingwall_toe": round_down(min(shape.sidewall_height, 15), 0.5),
        "wingwall_end_footing": shape.wingwall_root_footing,
    }


class Search(NamedTuple):
    """Dimensions only grow, so a trial is dropped once it has more concrete than `to_beat`.

    `bases` gathers the shapes whose stability took a long search.
    """

    site: ConcreteSite
    sizer: Sizer
    bases: list[ConcreteShape]
    to_beat: float = math.inf

    def concrete(self, shape: ConcreteShape) -> float:
        return concrete(QUIET, self.site, shape)

    def complete(self, trial: ConcreteShape, buttress_counts: tuple[float, ...]) -> list[SizedDrop]:
        """The end of the search from one first trial, with each number of buttresses."""
        shape, _ = self.settle(_outline, trial)
        shape, wing = self.settle(_wingwall, shape, self._footing)
        outcomes, search = [], self
        for count in buttress_counts:
            sized, failed = search.body(shape, count)
            if self.concrete(sized) > search.to_beat:
                continue
            extension = geometry.least_extension_length(sized, lay_out(QUIET, self.site, sized))
            sized = self.sizer.set(sized, extension_length=round_up(extension, 0.5))
            failed += wing
            excess = sum(check.ratio - 1 for check in failed)
            outcomes.append(SizedDrop(excess, self.concrete(sized), sized, failed))
            if not failed:
                search = search._replace(to_beat=min(outcomes).concrete)
        return outcomes

    def _footing(self, shape: ConcreteShape) -> ConcreteShape:
        """The handbook's footing is all behind the wall. A toe is added only for bearing."""
        plain = self.balance(_overturning, _WING_STEPS, shape)
        wide = plain.wingwall_root_footing > 1.25 * shape.sidewall_height + 1
        if "wingwall_root_footing" in self.sizer.pinned or not (
            wide or self.failures(_overturning, plain)
        ):
            return plain
        steps = _WING_STEPS | {"wingwall_toe": 0.5}
        return self.balance(_overturning, steps, shape)

    def failures(self, stage: Stage, shape: ConcreteShape) -> list[Check]:
        return checks_of(stage, self.site, shape).failed

    def settle(
        self,
        stage: Stage,
        shape: ConcreteShape,
        prepare: Callable[[ConcreteShape], ConcreteShape] = lambda shape: shape,
    ) -> tuple[ConcreteShape, list[Check]]:
        """Mend a stage's failed checks all at once, and `prepare` the shape after each change."""
        failed: list[Check] = []

        def remedies(shape: ConcreteShape) -> Iterator[ConcreteShape]:
            failed[:] = self.failures(stage, shape) if self.concrete(shape) <= self.to_beat else []
            grown = ConcreteShape(
                *map(max, shape, shape, *(self._mended(shape, c) for c in failed))
            )
            if grown != shape:
                yield prepare(grown)

        return settle(prepare(shape), remedies)[0], failed

    def _mended(self, shape: ConcreteShape, check: Check) -> ConcreteShape:
        grown = self.sizer.mend(shape, check, _REMEDIES.get(check.name, ()))
        if grown.cutoff_depth > shape.cutoff_depth:  # the handbook's two walls are of one depth
            return self.sizer.grow(grown, toewall_depth=grown.cutoff_depth)
        return grown

    def balance(
        self, stage: Stage, steps: Mapping[str, float], shape: ConcreteShape
    ) -> ConcreteShape:
        """Take steps for as long as the stage's checks fail and some step lessens their excess."""

        def excess(trial: ConcreteShape) -> float:
            return sum(c.ratio - 1 for c in self.failures(stage, trial))

        def grown(stride: int, *which: str) -> ConcreteShape:
            sizes = {name: getattr(shape, name) + stride * steps[name] for name in which}
            return self.sizer.grow(shape, **sizes)

        start, left = shape, excess(shape)
        far = stage is _stability and left > _FAR
        if far and self.bases:
            shape = self.sizer.grow(
                shape, **{name: getattr(self.bases[-1], name) for name in steps}
            )
            left = excess(shape)
        while left > 0 and self.concrete(shape) <= _TRIMMED * self.to_beat:
            for stride in (2, 8) if left > 0.15 else (1, 4):
                trials = [grown(stride, name) for name in steps if name not in self.sizer.pinned]
                trials += [grown(stride, *steps)] if stride > 2 else []
                least, best = min(
                    ((excess(trial), trial) for trial in trials), default=(left, shape)
                )
                if least == 0 or least < left - _LEAST_GAIN:
                    break
            else:
                break
            left, shape = least, best
        # A late step can make an early one needless, where they are of unlike parts.
        for name in reversed(list(steps)) if left == 0 and steps is not _WING_STEPS else ():
            for stride in (4, 1):
                while (size := getattr(shape, name) - stride * steps[name]) >= getattr(start, name):
                    trimmed = self.sizer.set(shape, **{name: size})
                    if trimmed == shape or excess(trimmed):
                        break
                    shape = trimmed
        if far:
            self.bases.append(shape)
        return shape

    def body(self, shape: ConcreteShape, buttresses: float) -> tuple[ConcreteShape, list[Check]]:
        shape = shape._replace(buttresses=buttresses)
        if buttresses:
            base = min(0.45 * (self.site.drop + shape.sill_height), shape.apron_length / 2)
            shape = self.sizer.set(
                shape,
                buttress_base=round_down(base, 0.5),
                buttress_thickness=MINIMUM_SIZES["buttress_thickness"],
                longitudinal_sill_height=geometry.least_longitudinal_sill_height(shape),
            )
        return self.settle(_members, shape, lambda s: self.balance(_stability, _BASE_STEPS, s))
