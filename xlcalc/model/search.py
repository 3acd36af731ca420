"""The search for dimensions: start small, and grow whatever a failed check points to.

A shape is a named tuple of a structure's dimensions.
"""

import math
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple, TypeVar

from xlcalc.calc.check import Check
from xlcalc.calc.ops import SLACK, round_up
from xlcalc.calc.page import Tally
from xlcalc.calc.structure import Input

T = TypeVar("T")


class Checks(Tally):
    """A page that gathers the checks of one trial, for the search to read."""

    def __getitem__(self, name: str) -> Check:
        return self.found.checks[name]

    @property
    def failed(self) -> list[Check]:
        return self.found.failed

    def fails(self, *names: str) -> bool:
        """Whether any of these checks has been made, and has failed."""
        made = self.found.checks
        return any(name in made and not made[name].ok for name in names)

    def worst(self, *names: str) -> Check:
        """Of these checks, or of all if none is named, the one with the highest ratio."""
        return max(map(self.__getitem__, names or self.found.checks), key=lambda c: c.ratio)


def checks_of(analysis: Callable[..., object], *arguments: Any) -> Checks:
    """The checks that a part of an analysis makes. It takes a page, and then these arguments."""
    checks = Checks()
    analysis(checks, *arguments)
    return checks


class Increment(NamedTuple):
    """A dimension, what it grows by, and a size that it does not grow past."""

    name: str
    by: float
    most: float = math.inf


class Remedy(NamedTuple):
    """A dimension that mends a check. It grows by `gain` times the shortfall, in whole steps."""

    name: str
    step: float = 1
    gain: float = 0


class Sizer(NamedTuple):
    """How a structure's dimensions may change. A pinned one never does.

    specs: the allowed range of each dimension, by its name in the shape.
    room: from a shape, the greatest size that there is room or reason for, where that is less.
    """

    specs: Mapping[str, Input]
    pinned: Container[str]
    room: Callable[[Any], Mapping[str, float]] | None = None

    def set(self, shape: T, **sizes: float) -> T:
        """The shape with these sizes, each kept in its range."""
        kept = {
            name: min(max(size, self.specs[name].low), self.specs[name].high)
            for name, size in sizes.items()
            if name not in self.pinned
        }
        return shape._replace(**kept)  # type: ignore[attr-defined]

    def grow(self, shape: T, **least: float) -> T:
        """The shape with each of these dimensions at least so large, as far as there is room."""
        room = self.room(shape) if self.room else {}
        for name, size in least.items():
            shape = self._grown(shape, name, min(size, room.get(name, size)))
        return shape

    def _grown(self, shape: Any, name: str, size: float) -> Any:
        size = min(size, self.specs[name].high)
        if size > getattr(shape, name) and name not in self.pinned:
            sizes = list(shape)
            sizes[shape._fields.index(name)] = size
            return shape._make(sizes)
        return shape

    def step(self, shape: T, *steps: Increment) -> T:
        """The shape after the first of these steps that can be taken."""
        room = self.room(shape) if self.room else {}
        for name, by, most in steps:
            grown: T = self._grown(
                shape, name, min(getattr(shape, name) + by, most, room.get(name, most))
            )
            if grown is not shape:
                return grown
        return shape

    def mend(self, shape: T, check: Check, remedies: Sequence[Remedy]) -> T:
        """The shape after the first of these remedies for a failed check that can be applied."""
        for name, step, gain in remedies:
            more = max(gain * (check.demand - check.limit), 10 * SLACK * step)
            grown = self.grow(shape, **{name: round_up(getattr(shape, name) + more, step)})
            if grown is not shape:
                return grown
        return shape


def settle(
    trial: T, remedies: Callable[[T], Iterable[T]], rounds: int | None = None
) -> tuple[T, bool]:
    """Grow a trial until nothing more can grow. Returns it, and whether it meets every criterion.

    `remedies` goes through the criteria in order. For each that the trial does not meet, it yields
    the trial with the remedy applied. The first that differs is taken, and the criteria start
    again. The loop ends because dimensions only grow, and each has a greatest size. It ends
    sooner if a source allows only so many `rounds`.
    """
    for _ in count() if rounds is None else range(rounds):
        met = True
        for grown in remedies(trial):
            met = False
            if grown != trial:
                trial = grown
                break
        else:
            return trial, met
    return trial, False


def first_to_pass(failing: T, larger: Callable[[T], T], fails: Callable[[T], bool]) -> T:
    """Of the ever `larger` trials that follow a failing one, the first that passes, or the last.

    It skips ahead by growing strides, and then bisects, so that few of them are analysed.
    """
    trials, low, high, at = [failing], 0, 0, 1
    while True:
        while len(trials) <= at and (trial := larger(trials[-1])) != trials[-1]:
            trials.append(trial)
        if (at := min(at, len(trials) - 1)) == low:
            return trials[high or low]
        low, high = (at, high) if fails(trials[at]) else (low, at)
        at = (low + high) // 2 if high else at + 1 + at // 3
