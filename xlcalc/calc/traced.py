"""A number that remembers how it was computed, so that it can become a cell's formula."""

import operator
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, NoReturn, TypeAlias

# Equations run on floats, numpy arrays and Traced values alike. The last two mimic a float,
# so that is what the type checker is told.
Num: TypeAlias = float


class FrozenValueError(TypeError):
    """Python asked for a traced value's number or truth, which the sheet could not follow."""

    def __init__(self, message: str, value: Any = None) -> None:
        super().__init__(message)
        self.value = value


class Constant(float):
    """A float that the calc sheet shows by its symbol and lists on the Methods sheet."""

    symbol: str
    unit: str
    text: str

    def __new__(cls, value: float, symbol: str = "", unit: str = "", text: str = "") -> "Constant":
        self = super().__new__(cls, value)
        self.symbol, self.unit, self.text = symbol, unit, text
        return self


def value_of(x: Any) -> Any:
    """The present value of a traced or plain number."""
    return x.value if x.__class__ is Traced else x


# While a function is being compiled, this answers `is_zero`, and holds the program to its answer.
ZERO_TEST: ContextVar[Callable[[Any], bool]] = ContextVar("zero test", default=lambda x: False)


def is_zero(x: object) -> bool:
    """Whether this is a plain zero, and not a live value that may be one."""
    return ZERO_TEST.get()(x) if x.__class__ is Traced else x == 0


def _is_literal(x: Any) -> bool:
    return x.__class__ is float or x.__class__ is int


def _combine(op: str, compute: Callable[[Any, Any], Any], a: Any, b: Any) -> Any:
    if a.__class__ is b.__class__:
        return Traced(op, (a, b), compute(a.value, b.value))
    if _is_literal(b):
        if (b == 0 and op in "+-") or (b == 1 and op in "*/"):
            return a
        if b == 0 and op == "*":
            return 0.0
    elif _is_literal(a):
        if (a == 0 and op == "+") or (a == 1 and op == "*"):
            return b
        if a == 0 and op == "*":
            return 0.0
    return Traced(op, (a, b), compute(value_of(a), value_of(b)))


def _forward(op: str, compute: Callable[[Any, Any], Any]) -> Any:
    return lambda self, other: _combine(op, compute, self, other)


def _reflected(op: str, compute: Callable[[Any, Any], Any]) -> Any:
    return lambda self, other: _combine(op, compute, other, self)


class Traced:
    """One node of an expression tree, with its present value.

    `op` is an operator, a spreadsheet function in capitals, or one of "neg", "line" (a cell of the
    calculation), "symbol" (a step's argument), "term", "step", "lookup" and "interpolate".
    """

    __slots__ = ("args", "op", "value")
    __array_ufunc__ = None

    def __init__(self, op: str, args: tuple[Any, ...], value: Any) -> None:
        self.op, self.args, self.value = op, args, value

    __add__, __radd__ = _forward("+", operator.add), _reflected("+", operator.add)
    __sub__, __rsub__ = _forward("-", operator.sub), _reflected("-", operator.sub)
    __mul__, __rmul__ = _forward("*", operator.mul), _reflected("*", operator.mul)
    __truediv__, __rtruediv__ = _forward("/", operator.truediv), _reflected("/", operator.truediv)
    __pow__, __rpow__ = _forward("^", operator.pow), _reflected("^", operator.pow)
    __and__, __rand__ = _forward("AND", operator.and_), _reflected("AND", operator.and_)
    __or__, __ror__ = _forward("OR", operator.or_), _reflected("OR", operator.or_)
    __lt__, __le__ = _forward("<", operator.lt), _forward("<=", operator.le)
    __gt__, __ge__ = _forward(">", operator.gt), _forward(">=", operator.ge)
    __eq__, __ne__ = _forward("=", operator.eq), _forward("<>", operator.ne)

    def __neg__(self) -> "Traced":
        return Traced("neg", (self,), -self.value)

    def __abs__(self) -> "Traced":
        return Traced("ABS", (self,), abs(self.value))

    def _refuse(self, *_: Any) -> NoReturn:
        raise FrozenValueError(
            "a traced value has no fixed number or truth: use where, minimum or maximum", self
        )

    __bool__ = __float__ = __int__ = __index__ = __round__ = __format__ = __hash__ = _refuse
