"""Branches and functions that work on floats, arrays and traced values alike.

Both sides of a `where` are computed, so each must be safe: guard a divisor or a root with
`maximum`. Join conditions with `&` and `|`.
"""

import math
from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any

import numpy as np

from xlcalc.calc.traced import Constant, Num, Traced, value_of

PI = Constant(math.pi, "π", "", "Ratio of a circle's circumference to its diameter")
ROOT2 = Constant(math.sqrt(2), "√2", "", "Square root of two")

# A value within this of a step is on it. Spreadsheets and Python differ in the last digits.
SLACK = 1e-9


SCALAR_FUNCTIONS: dict[str, Callable[[float], float]] = {}  # by their names in a spreadsheet


def _function(name: str, scalar: Callable[[float], float], array: Any) -> Callable[[Num], Num]:
    SCALAR_FUNCTIONS[name] = scalar

    def function(x: Any) -> Any:
        if x.__class__ is Traced:
            return Traced(name, (x,), scalar(x.value))
        return array(x) if x.__class__ is np.ndarray else scalar(x)

    return function


sqrt = _function("SQRT", math.sqrt, np.sqrt)
sin = _function("SIN", math.sin, np.sin)
cos = _function("COS", math.cos, np.cos)
tan = _function("TAN", math.tan, np.tan)
acos = _function("ACOS", math.acos, np.arccos)
atan = _function("ATAN", math.atan, np.arctan)
cosh = _function("COSH", math.cosh, np.cosh)
exp = _function("EXP", math.exp, np.exp)
log = _function("LN", math.log, np.log)
radians = _function("RADIANS", math.radians, np.radians)
degrees = _function("DEGREES", math.degrees, np.degrees)
_floor = _function("INT", math.floor, np.floor)


def where(condition: Any, if_true: Num, if_false: Num) -> Num:
    """`if_true` where the condition holds, otherwise `if_false`."""
    if condition is True:
        return if_true
    if condition is False:
        return if_false
    chosen: Any
    if condition.__class__ is Traced:
        value = value_of(if_true if condition.value else if_false)
        chosen = Traced("IF", (condition, if_true, if_false), value)
    elif condition.__class__ is np.ndarray:
        chosen = np.where(condition, if_true, if_false)
    else:
        chosen = if_true if condition else if_false
    return chosen


_NO_MOST, _NO_LEAST = float("inf"), float("-inf")


def _extreme(name: str, scalar: Any, array: Any, values: tuple[Any, ...]) -> Any:
    """For traced values and arrays, which refuse to be ranked."""
    if values[1] is _NO_MOST or values[1] is _NO_LEAST:
        return values[0]
    if Traced in map(type, values):
        return Traced(name, values, scalar(map(value_of, values)))
    return reduce(array, values)


# A search spends much of its time in these three, so plain numbers are tried first.
def minimum(a: Num, b: Num = _NO_MOST, *more: Num) -> Num:
    try:
        return min(a, b, *more) if more else b if b < a else a
    except (TypeError, ValueError):
        return _extreme("MIN", min, np.minimum, (a, b, *more))


def maximum(a: Num, b: Num = _NO_LEAST, *more: Num) -> Num:
    try:
        return max(a, b, *more) if more else b if b > a else a
    except (TypeError, ValueError):
        return _extreme("MAX", max, np.maximum, (a, b, *more))


def clamp(x: Num, low: Num, high: Num) -> Num:
    """`x`, but not below `low` nor above `high`."""
    try:
        if low <= x <= high:
            return x
        return high if high < x or high < low else low if x < low else x
    except (TypeError, ValueError):
        return minimum(maximum(x, low), high)


def total(values: Iterable[Num]) -> Num:
    """The sum, written as one SUM on the sheet."""
    terms: tuple[Any, ...] = tuple(values)
    result: Any
    if len(terms) > 2 and Traced in map(type, terms):
        result = Traced("SUM", terms, sum(value_of(t) for t in terms))
    else:
        result = sum(terms)
    return result


def term(symbol: str, x: Any) -> Num:
    """Name a part of a step's equation; it is printed on a line of its own."""
    return Traced("term", (symbol, x), x.value) if x.__class__ is Traced else x  # type: ignore[return-value]


def _shown_as(name: str, x: Num, step: Num, result: Any) -> Any:
    if result.__class__ is Traced:
        return Traced("step", (name, (x, step), result), result.value)
    return result + 0.0


def round_up(x: Num, step: Num = 1.0) -> Num:
    """The least multiple of `step` that is not below `x`."""
    return _shown_as("round_up", x, step, (0 - _floor(SLACK - x / step)) * step)


def round_down(x: Num, step: Num = 1.0) -> Num:
    """The greatest multiple of `step` that is not above `x`."""
    return _shown_as("round_down", x, step, _floor(x / step + SLACK) * step)


def round_nearest(x: Num, step: Num = 1.0) -> Num:
    """The nearest multiple of `step`; a half goes up."""
    return _shown_as("round", x, step, _floor(x / step + (0.5 + SLACK)) * step)
