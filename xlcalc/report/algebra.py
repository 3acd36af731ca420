"""A line's traced expression, cut down to what an engineer would write by hand.

A branch becomes the side that was taken, and the reason. The greatest of many cases becomes the
one that governs. A guard against zero that plays no part is left out.
"""

import math
import operator
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from xlcalc.calc.notation import is_guard
from xlcalc.calc.ops import SLACK
from xlcalc.calc.record import Line, line_of
from xlcalc.calc.step import Step
from xlcalc.calc.traced import Constant, Traced, value_of
from xlcalc.report.markup import number
from xlcalc.steps.bars import BARS

_OF_A_BAR = {"area": "Ab", "diameter": "db"}
_SUPERLATIVES = {"MAX": ("greatest", "greater"), "MIN": ("least", "lesser")}
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "<>", "<>": "="}
_COMPUTE: dict[str, Callable[..., float]] = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv},
    **{"^": math.pow, "neg": operator.neg, "ABS": abs, "MIN": min, "MAX": max, "INT": math.floor},
    **{name.upper(): getattr(math, name) for name in ("sqrt", "radians", "degrees", "cosh")},
    **{name.upper(): getattr(math, name) for name in ("sin", "cos", "tan", "acos", "atan")},
    "EXP": math.exp,
    "LN": math.log,
    "SUM": lambda *terms: sum(terms),
    "round_up": lambda x, step: math.ceil(x / step - SLACK) * step,
    "round_down": lambda x, step: math.floor(x / step + SLACK) * step,
    "round": lambda x, step: math.floor(x / step + 0.5 + SLACK) * step,
}
_TRIFLE, _ENDLESS = 0.011, 1e8  # a guard against zero, and what dividing by one gives
_MOST_RIVALS = 5  # that a greatest or a least spells out


@dataclass(eq=False, slots=True)
class Expr:
    """A node. A leaf's `op` is "number", "entry" (of a table) or "symbol", perhaps of a `line`.

    Any other node with a `name` may stand by that name, and must if it is a step's own `term`.
    """

    op: str
    value: float
    args: Sequence["Expr"] = ()
    name: str = ""
    line: Line | None = None
    term: bool = False

    def evaluate(self, leaf: Callable[["Expr"], float]) -> float:
        if not self.args:
            return leaf(self)
        return _COMPUTE[self.op](*(arg.evaluate(leaf) for arg in self.args))

    def lines(self) -> Iterator[Line]:
        """The lines that it reads."""
        waiting, seen = [self], set()
        while waiting:
            node = waiting.pop()
            if node not in seen:
                seen.add(node)
                if node.line:
                    yield node.line
                waiting += reversed(node.args)


def _number(value: float) -> Expr:
    fraction = Fraction(value).limit_denominator(12) if round(value, 6) != value else None
    if fraction and abs(fraction - value) < 1e-14:
        return Expr("/", value, [Expr("number", part) for part in fraction.as_integer_ratio()])
    return Expr("number", 0.0 if abs(value) == SLACK else float(value))


def _is(node: Expr, value: float) -> bool:
    return node.op == "number" and node.value == value


def traced_of(line: Line) -> Any:
    """What gives a line its value. A choice is a plain number, as a dimension is."""
    return line.expression if line.proposal is None else line.value


def origin(line: Line) -> Line:
    """The line itself, or the one of the same symbol that it merely repeats."""
    while (earlier := line_of(traced_of(line))) and earlier.row.symbol == line.row.symbol:
        line = earlier
    return line


def copied(line: Line) -> Line:
    """The line itself, or the first of those that it merely repeats, under any symbol."""
    while earlier := line_of(traced_of(line)):
        line = earlier
    return line


@dataclass
class Reduced:
    """An expression with the `reasons` for its branches: comparisons, each as it holds.

    `rivals` are the lines that lost to a governing case, and `remarks` say so in words. `keys`
    are those at which a table was read. `sources` gives what each cited step came to, and
    `branches` what each reason chose.
    """

    expr: Expr = field(default_factory=lambda: _number(0))
    reasons: list[Expr] = field(default_factory=list)
    rivals: list[Line] = field(default_factory=list)
    keys: list[Line] = field(default_factory=list)
    remarks: dict[str, None] = field(default_factory=dict)
    sources: dict[str, Expr] = field(default_factory=dict)
    branches: dict[Expr, Expr] = field(default_factory=dict)
    constants: dict[str, Constant] = field(default_factory=dict)
    _done: dict[int, Expr] = field(default_factory=dict)

    def lines(self) -> list[Line]:
        """All that it reads."""
        return [*(x for expr in (self.expr, *self.reasons) for x in expr.lines()), *self.keys]

    def _of(self, node: Any) -> Expr:
        if node.__class__ is Constant:
            self.constants[node.symbol] = node
            return Expr("symbol", float(node), name=node.symbol)
        if node.__class__ is not Traced:
            return _number(node)
        if id(node) not in self._done:
            self._done[id(node)] = self._traced(node.op, node.args, node.value)
        return self._done[id(node)]

    def _traced(self, op: str, args: Sequence[Any], value: float) -> Expr:
        if op == "line":
            line = origin(args[0])
            return Expr("symbol", value, name=line.row.symbol, line=line)
        if op == "term":
            inner = self._of(args[1])
            return Expr(inner.op, value, inner.args, args[0], term=True) if inner.args else inner
        if op == "step":
            return self._step(*args)
        if op in ("lookup", "interpolate"):
            return self._read(args[0], args[1], args[2], value)
        if op == "IF":
            known = len(self.reasons)
            self._reason(args[0])
            own, taken = self.reasons[known:], self._of(args[1] if args[0].value else args[2])
            self.branches |= dict.fromkeys(own, taken)
            return taken
        if op in ("MIN", "MAX"):
            return self._extreme(op, args, value)
        if op in _OPPOSITE or op in ("AND", "OR"):  # a truth that is used as 1 or 0
            self._reason(Traced(op, tuple(args), value))
            return _number(float(value))
        return _tidied(op, [self._of(arg) for arg in args], value)

    def _step(self, spec: Step | str, args: Sequence[Any], body: Any) -> Expr:
        if isinstance(spec, str):
            known = spec in _COMPUTE
            return Expr(spec, body.value, [*map(self._of, args)]) if known else self._of(body)
        result = self.sources[spec.source] = self._of(body)
        for argument, node in zip(spec.arguments, args, strict=True):
            found = self._done.get(id(node))
            if found and found.args and not found.name:
                found.name = argument.quantity.symbol
        return result

    def _read(self, table: Any, heading: str, key: Any, value: float) -> Expr:
        found = self._of(key)
        if table is BARS and heading in _OF_A_BAR:
            self.remarks[f"for a #{found.value:g} bar"] = None
            return Expr("entry", value, name=_OF_A_BAR[heading])
        self.keys += found.lines()
        at = found.name if found.line else next(iter(table.columns))
        row = max(bisect_right(table.keys, found.value) - 1, 0)
        rows = slice(row, row + 1 + (table.columns[heading][row] != value))
        pairs = zip(table.keys[rows], table.columns[heading][rows], strict=True)
        entries = " and ".join(f"{number(entry)} at {at} = {number(key)}" for key, entry in pairs)
        self.remarks[
            f"{'it' if '_' in heading else heading} is read from {table.source}: {entries}"
        ] = None
        return Expr("entry", value, name=heading)

    def _extreme(self, op: str, args: Sequence[Any], value: float) -> Expr:
        args = [*_flattened(op, args)]
        winner = next(arg for arg in args if value_of(arg) == value)
        if winner.__class__ in (int, float) and (
            0 < winner < _TRIFLE or (winner is args[0] and not value)
        ):
            return Expr("number", winner)
        # Of one formula in several cases, the case that governs stands for all.
        best: dict[int, Any] = {shape(winner): winner}
        live = [arg for arg in args if arg is winner or not _is_idle(arg, op, value)]
        for arg in sorted(live, key=value_of, reverse=op == "MAX"):
            best.setdefault(shape(arg), arg)
        kept = [best[formula] for formula in dict.fromkeys(map(shape, live))]
        if len(kept) > _MOST_RIVALS:
            kept = [winner]
        rivals = {id(line_of(arg) or arg): arg for arg in live if arg.__class__ is Traced}
        if len(rivals) > sum(arg.__class__ is Traced for arg in kept):
            alike = (line_of(arg) for arg in rivals.values() if shape(arg) == shape(winner))
            self.rivals += [origin(line) for line in alike if line]
            few = " and ".join(number(arg.value) for arg in rivals.values()) * (len(rivals) == 2)
            word = _SUPERLATIVES[op][bool(few)]
            self.remarks[f"the\u00a0{word}\u00a0of\u00a0{few or len(rivals)}"] = None
        if line_of(winner):  # a formula that merely ties with it adds nothing
            kept = [a for a in kept if a is winner or line_of(a) or value_of(a) != value]
        found = [arg for arg in map(self._of, kept) if not _is(arg, 0) or not value]
        if len(found) == 1 or not any(arg.args or arg.name for arg in found):
            return self._of(winner)
        return Expr(op, value, found)

    def _reason(self, condition: Any) -> None:
        if condition.__class__ is not Traced:
            return
        op, args, holds = condition.op, condition.args, bool(condition.value)
        if op in ("AND", "OR"):
            deciding = [arg for arg in args if bool(value_of(arg)) == holds]
            for arg in deciding if holds == (op == "AND") else deciding[:1]:
                self._reason(arg)
        elif op in _OPPOSITE:
            sides = [self._of(arg) for arg in args]
            same_sign = sides[0].op == "*" and _is(sides[1], 0)  # plain from the numbers
            if any(side.args or side.name for side in sides) and not same_sign:
                self._keep(Expr(op if holds else _OPPOSITE[op], True, sides))

    def _keep(self, reason: Expr) -> None:
        """Of two bounds on one side of a value, only the closer."""
        (left, right), way = reason.args, reason.op[0]
        for n, earlier in enumerate(self.reasons):
            same, bound = earlier.args
            alike = left.line and same.line is left.line and earlier.op[0] == way
            if alike and bound.op == right.op == "number":
                if abs(right.value - left.value) < abs(bound.value - left.value):
                    self.reasons[n] = reason
                return
        self.reasons.append(reason)


def _flattened(op: str, args: Sequence[Any]) -> Iterator[Any]:
    for arg in args:
        if arg.__class__ is Traced and arg.op == op:
            yield from _flattened(op, arg.args)
        else:
            yield arg


def _is_idle(node: Any, op: str, winning: float) -> bool:
    """Whether a loser of a greatest or a least is only there as a guard."""
    value = value_of(node)
    if op == "MIN":
        return value > _ENDLESS or (node.__class__ in (int, float) and value == 0)
    if node.__class__ in (int, float):
        return 0 <= value < _TRIFLE or 0 < value <= min(1, winning / 4)
    return node.__class__ is Traced and node.op in "*/" and 0 < value < winning / 50


def _is_absent(node: Expr) -> bool:
    """Whether this is an input or a stated value of zero, such as a load that the site lacks."""
    line = node.line and copied(node.line)
    return bool(line and not line.value and traced_of(line).__class__ is not Traced)


def _tidied(op: str, args: list[Expr], value: float) -> Expr:
    """Without the ones and zeros that a branch has left behind."""
    if op == "SUM":
        args = [arg for arg in args if not _is(arg, 0)]
        return Expr(op, value, args) if args[1:] else args[0] if args else _number(0)
    first, last = args[0], args[-1]
    if (op in ("+", "-") and _is(last, 0)) or (op in ("*", "/", "^") and _is(last, 1)):
        return first
    if op in ("+", "-") and last.op == "number" and is_guard(last.value):
        return first
    if (op == "+" and _is(first, 0)) or (op == "*" and _is(first, 1)):
        return last
    if (op in ("*", "/", "^", "neg") and _is(first, 0) and not value) or (
        op == "*" and _is(last, 0)
    ):
        return _number(0)
    if op == "-" and first.op == "+" and last.op == "number" and _is(first.args[1], last.value):
        return first.args[0]
    if op == "+" and last.op == "-" and first.line and last.args[1].line is first.line:
        return last.args[0]
    if op in ("*", "/") and first.op == "neg" and not first.term:
        return Expr("neg", value, [Expr(op, -value, [first.args[0], last])])
    if op == "*" and first.op == "number" and first.value < 0:
        return Expr("neg", value, [_tidied(op, [_number(-first.value), last], -value)])
    if op in ("+", "-") and last.op == "neg" and not (last.term or _is(first, 0)):
        return Expr("+" if op == "-" else "-", value, [first, last.args[0]])
    if op == "neg" and first.op == "neg":
        return first.args[0]
    if op in ("*", "/") and not value and any(map(_is_absent, args)):
        return _number(0)
    if op == "ABS" and first.value >= 0:
        return first
    if op == "/" and first.op == "/" and not first.term:
        above, below = first.args
        return Expr(op, value, [above, Expr("*", below.value * last.value, [below, last])])
    if op == "-" and _is(first, 0):
        return Expr("neg", value, [last])
    return Expr(op, value, args)


def reduced(node: Any) -> Reduced:
    result = Reduced()
    result.expr = result._of(node)
    if _is(result.expr, 0):
        absent = {x.name: x for x in result._done.values() if _is_absent(x)}.values()
        result.reasons += [Expr("=", True, [x, _number(0)]) for x in absent]
    return result


def shape(node: Any) -> int:
    """A number that is the same for expressions with one formula, in whatever case."""
    known: dict[int, int] = {}

    def of(node: Any) -> int:
        if node.__class__ is not Traced:
            return hash(node)
        if id(node) not in known:
            op, args = node.op, node.args
            if op == "line":
                known[id(node)] = hash((args[0].row.symbol, args[0].row.text))
            elif op in ("IF", "step", "term"):
                known[id(node)] = of(args[1] if op == "IF" and args[0].value else args[-1])
            else:
                known[id(node)] = hash((op, *map(of, args)))
        return known[id(node)]

    return of(node)
