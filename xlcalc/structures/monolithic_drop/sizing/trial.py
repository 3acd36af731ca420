"""The problem that a search solves, and one trial shape with its checks."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from xlcalc.calc.ops import round_up
from xlcalc.calc.page import QUIET
from xlcalc.model.earthquake import COEFFICIENT
from xlcalc.model.search import Checks, Sizer
from xlcalc.structures.monolithic_drop.analysis.apron import (
    Apron,
    Longitudinal,
    bend_longitudinally,
    lay_out_panels,
)
from xlcalc.structures.monolithic_drop.analysis.apron_transverse import Strips, bend_transversely
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase, behind_sidewall
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.stability import Pressures, check_bearing
from xlcalc.structures.monolithic_drop.analysis.weights import (
    Monolith,
    Vertical,
    vertical_loads,
    weigh_spillway,
)
from xlcalc.structures.monolithic_drop.inputs import SPECS, MonolithShape


class UnstableError(Exception):
    """A quick search has given up on a spillway that is far from stable."""


class Problem(NamedTuple):
    """What every trial at one site shares. `loads` lack the heads behind the sidewall.

    unbuttressed: the headwall thickness that needs no buttress, in.
    sidewall_holds_from: the depth of cutoff, ft, from which the sidewall's first thickness is
        known to be enough, since a deeper cutoff lowers the heads behind it.
    beyond: the footings and the stubs may grow past TR-63's limits.
    quick: a spillway that is far from stable is not finished.
    """

    site: MonolithSite
    loads: Sequence[MonolithCase]
    sizer: Sizer
    unbuttressed: float
    sidewall_holds_from: float = math.inf
    beyond: bool = False
    quick: bool = False

    @property
    def shaken(self) -> bool:
        return COEFFICIENT in self.site.inputs

    def thicken_sidewall(self, shape: MonolithShape, needed: float) -> MonolithShape:
        """The bottom goes to a whole inch, and the top follows it by the batter."""
        if "sidewall_top" in self.sizer.pinned or "sidewall_base" in self.sizer.pinned:
            return shape
        batter = self.site.inputs["BAT"] * self.site.batter_height
        base = min(round_up(needed), SPECS["sidewall_top"].high + batter)
        return self.sizer.grow(shape, sidewall_base=base, sidewall_top=base - batter)


class MonolithTrial:
    """One shape under its loads. Each part of its analysis is made when it is first needed."""

    def __init__(
        self, problem: Problem, shape: MonolithShape, loads: Sequence[MonolithCase] = ()
    ) -> None:
        self.problem, self.site, self.sizer = problem, problem.site, problem.sizer
        thickness = max(shape.headwall, shape.toewall_thickness)
        stub = round_up(shape.sidewall_top / 12 + max(shape.sidewall_footing, 1))
        shape = self.sizer.grow(shape, cutoff_thickness=thickness, stub=stub)
        overhang = (shape.cutoff_thickness - shape.headwall) / 24
        self.shape, self.checks = self.sizer.grow(shape, headwall_footing=overhang), Checks()
        self.loads = loads or behind_sidewall(QUIET, self.site, problem.loads, shape)
        self.judged: set[tuple[str, ...]] = set()

    def to(self, shape: MonolithShape) -> "MonolithTrial":
        """The trial of another shape, or this one if the shape is the same."""
        if shape == self.shape:
            return self
        # The loads depend on these alone. An earthquake's grow with the walls' own weight.
        fields = (
            ("cutoff_depth", "headwall", "sidewall_base")
            if self.problem.shaken
            else ("cutoff_depth",)
        )
        same = all(getattr(shape, name) == getattr(self.shape, name) for name in fields)
        return MonolithTrial(self.problem, shape, self.loads if same else ())

    def thickened(self, **checks: str) -> "MonolithTrial":
        """The trial with each of these dimensions as thick as the check that it names asks."""
        needed = {field: round_up(self.checks[name].demand) for field, name in checks.items()}
        return self.to(self.sizer.grow(self.shape, **needed))

    @cached_property
    def body(self) -> Monolith:
        return weigh_spillway(QUIET, self.site, self.shape)

    @cached_property
    def verticals(self) -> list[Vertical]:
        return vertical_loads(QUIET, self.site, self.shape, self.body, self.loads)

    def alone(self, label: str) -> list[Vertical]:
        """One loading, for a quick look at a trial that is likely to fail again."""
        loads = [load for load in self.loads if load.label == label]
        return vertical_loads(QUIET, self.site, self.shape, self.body, loads)

    @cached_property
    def bearings(self) -> list[Pressures]:
        return check_bearing(self.checks, self.site, self.shape, self.body.base, self.verticals)

    @cached_property
    def apron(self) -> Apron:
        panels = lay_out_panels(QUIET, self.site, self.shape, self.body.base)
        return Apron(self.site, self.shape, panels, self.bearings)

    @cached_property
    def bent(self) -> tuple[list[Longitudinal], Strips]:
        """The apron, in as much detail as the design is."""
        given = self.checks, self.apron, self.site.detail
        return bend_longitudinally(*given), bend_transversely(*given)
