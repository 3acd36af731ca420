"""The channel below the structure: its depth at a discharge, from its shape or from a rating."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.ops import SLACK, maximum, minimum, total
from xlcalc.calc.quantity import show
from xlcalc.calc.structure import Input, Rule, Values
from xlcalc.calc.traced import Num
from xlcalc.steps.channel import normal_depth, rated_depth, scaled_depth

CHANNEL = ("channel_width", "channel_slope")
MOST_PAIRS, _LISTED_PAIRS = 20, 6
_PAIRS = [(f"rating_discharge_{n}", f"rating_depth_{n}") for n in range(1, MOST_PAIRS + 1)]
RATING = _PAIRS[0][:1]  # the input that is given whenever there is a rating
_FORM = f"2 to {MOST_PAIRS} pairs of discharge and depth, such as 100:1.5; 200:2.3; 400:3.4"

Point = tuple[Num, Num]  # a discharge, cfs, and the depth of water above the bed, ft


def _pairs_of(value: Any) -> list[Any]:
    if not isinstance(value, str):
        return list(value)
    text = re.sub(r"[)\]]\s*,?\s*[(\[]", ";", value.strip()).strip("[]() ")
    # A comma parts the pairs only where it cannot be within one.
    items = re.split(r"[;\n|]" if re.search(r"[;\n|]", text) else r",", text)
    return [re.split(r":" if ":" in item else r",", item) for item in items if item.strip()]


def _expand(value: Any) -> dict[str, Any]:
    """The numbered inputs that a rating stands for. It is text, or a sequence of pairs."""
    try:
        pairs = _pairs_of(value)
        if 2 <= len(pairs) <= MOST_PAIRS and all(len(pair) == 2 for pair in pairs):
            return {
                name: own
                for names, pair in zip(_PAIRS, pairs, strict=False)
                for name, own in zip(names, pair, strict=True)
            }
    except TypeError:
        pass
    message = f"tailwater_rating is {show(value)}; allowed: {_FORM}"
    raise InputError(Fault("tailwater_rating", message))


def _pair_inputs(n: int) -> tuple[Input, Input]:
    (flow, depth), listed = _PAIRS[n - 1], n <= _LISTED_PAIRS
    neighbour = _PAIRS[n - 2 if n > 1 else 1][0]
    return (
        Input(f"Qr{n}", f"Discharge at point {n} of the rating", "cfs", 0, 1e6, name=flow,
              optional=True, needs=(depth, neighbour), listed=listed),
        Input(f"dr{n}", f"Depth above the bed at point {n} of the rating", "ft", 0, 100, name=depth,
              optional=True, needs=(flow,), listed=listed),
    )  # fmt: skip


RATING_INPUTS = (
    Input("rating", "The whole tailwater rating in one entry", name="tailwater_rating",
          optional=True, listed=False, free_text=_FORM, expands=_expand),
    *(spec for n in range(1, MOST_PAIRS + 1) for spec in _pair_inputs(n)),
)  # fmt: skip


def _ascending(low: str, high: str, by: float, what: str) -> Rule:
    return Rule(high, lambda v: v[low] + by, lambda v: v[high], f"it must be {what} {low}")


def rating_rules(flow: Callable[[Values], Num]) -> list[Rule]:
    """A rating must rise, and must reach the largest flood. `flow` gives the design discharge."""
    rules = [
        _ascending(before[n], after[n], by, what)
        for before, after in pairwise(_PAIRS)
        for n, by, what in ((0, 0.001, "more than"), (1, 0, "at least"))
    ]
    reach = Rule(
        RATING[0],
        lambda v: v["check_discharge"] if "check_discharge" in v else flow(v),
        lambda v: _points(v)[-1][0],
        "the tailwater rating must go up to the design discharge, and to any check_discharge",
    )
    return [*rules, reach]


def has_channel(v: Values) -> bool:
    """Whether the engineer gave the channel's shape or its rating.

    A structure may also propose a channel of its own.
    """
    return "sill_depression" in v


def has_rating(v: Values) -> bool:
    return RATING[0] in v


def _points(v: Values) -> list[Point]:
    """Like any input that is read and absent, a rating that is not there raises KeyError."""
    later = (pair for pair in _PAIRS[1:] if pair[0] in v)
    return [(v[flow], v[depth]) for flow, depth in (_PAIRS[0], *later)]


def depth_between(points: Sequence[Point], discharge: Num) -> Num:
    """Straight lines join the points. Beyond them, the depth goes as the flow to the 0.6."""
    (low, first), (high, last) = points[0], points[-1]
    below = scaled_depth.unchecked(minimum(discharge, low) + SLACK, low + SLACK, first)
    above = scaled_depth.unchecked(maximum(discharge, high), high, last) - last
    rises = (
        rated_depth.unchecked(discharge, a[0], 0, b[0], b[1] - a[1]) for a, b in pairwise(points)
    )
    return total([below, *rises, above])


def depth_by_rating(v: Values, discharge: Num) -> Num:
    """The depth above the channel's bed, ft, from the rating."""
    return depth_between(_points(v), discharge)


def depth_by_shape(v: Values, discharge: Num) -> Num:
    """The normal depth of the channel, ft."""
    section = v["channel_width"], v["channel_side_slope"]
    return normal_depth.unchecked(discharge, *section, v["channel_slope"], v["channel_roughness"])


def channel_depth(v: Values, discharge: Num) -> Num:
    """The depth above the channel's bed, ft. A rating goes before the channel's shape."""
    return (depth_by_rating if has_rating(v) else depth_by_shape)(v, discharge)
