"""The short report's formulas: without the terms and the bounds that play no part in this case."""

from collections.abc import Callable
from dataclasses import replace

from xlcalc.calc.notation import short_label
from xlcalc.calc.ops import SLACK
from xlcalc.calc.record import Line
from xlcalc.report.algebra import Expr, Reduced, copied
from xlcalc.report.markup import number

_MOST_TERMS = 11  # a step with more is an iteration
_SUMS, _EXTREMES = ("+", "-", "SUM"), ("MIN", "MAX")


def pruned(side: Reduced, is_near: Callable[[Line], bool]) -> Reduced:
    """The same value. A reason stays only if its branch does.

    Of a greatest or a least, what does not govern stays only if each line that it reads `is_near`.
    """
    pruner = _Pruner(dict(side.remarks), is_near, iterated=_count_terms(side.expr) > _MOST_TERMS)
    expr = pruner.of(side.expr, whole=True)
    kept = pruner.done
    reasons = [
        reason
        for reason in side.reasons
        if (branch := side.branches.get(reason)) is None
        or branch in kept
        or any(arg.args and arg in kept for arg in branch.args)
    ]
    if expr.args or expr.name:
        reasons = [reason for reason in reasons if not _is_plain(reason)]
    reasons = [replace(reason, args=[*map(pruner.of, reason.args)]) for reason in reasons]
    sources = {source: kept[node] for source, node in side.sources.items() if node in kept}
    return replace(side, expr=expr, reasons=reasons, remarks=pruner.remarks, sources=sources)


def _count_terms(expr: Expr) -> int:
    seen, waiting = {expr}, [expr]
    while waiting:
        new = [arg for arg in waiting.pop().args if arg not in seen]
        seen.update(new)
        waiting += new
    return len({node.name for node in seen if node.term})


def _is_plain(reason: Expr) -> bool:
    """Whether it only tests a flag or a count, as the symbol that it chose will show."""
    left, right = reason.args
    flag = left.line is not None and not left.line.row.unit and left.value in (0, 1)
    return flag and right.op == "number"


def _vanishes(node: Expr) -> bool:
    """Whether a term is zero because a part of it is, and not because two loads balance."""
    if abs(node.value) > SLACK:
        return False
    if node.op in _SUMS:
        first, last = node.args[0], node.args[-1]
        plain = not (first.args or last.args) or {*last.lines()} in (set(), {*first.lines()})
        return plain or all(map(_vanishes, node.args))
    return not node.args or node.op in _EXTREMES or any(map(_vanishes, node.args))


def _is_one(node: Expr) -> bool:
    """Whether this is a share or a count that came to 1. An input of 1 is worth showing."""
    if node.op == "^":
        return _is_one(node.args[0])
    if node.op in ("SQRT", "number", *_EXTREMES):  # such as the secant of a level slope
        return node.value == 1
    line = node.line and copied(node.line)
    return bool(line and node.value == 1 and not line.row.unit and line.expression is not None)


def _cases(node: Expr) -> list[str]:
    return list(dict.fromkeys(line.label for line in node.lines() if line.label))


class _Pruner:
    def __init__(
        self, remarks: dict[str, None], is_near: Callable[[Line], bool], iterated: bool
    ) -> None:
        self.remarks, self._is_near, self._iterated = remarks, is_near, iterated
        self.done: dict[Expr, Expr] = {}

    def of(self, node: Expr, whole: bool = False) -> Expr:
        if node not in self.done:
            self.done[node] = self._cut(node, whole) if node.args else node
        return self.done[node]

    def _cut(self, node: Expr, whole: bool) -> Expr:
        op, args = node.op, node.args
        if self._iterated and node.term and not whole and _count_terms(node) > _MOST_TERMS / 2:
            self.remarks[f"{node.name} = {number(node.value)} is found by iteration"] = None
            return Expr("entry", node.value, name=node.name)
        if op in _SUMS:
            args = [arg for arg in args if not _vanishes(arg)] or args
            op = "neg" if op == "-" and args[0] is not node.args[0] else op
        elif op in ("*", "/") and _is_one(args[1]):
            args = args[:1]
        elif op == "*" and _is_one(args[0]):
            args = args[1:]
        elif op in _EXTREMES:
            args = self._contenders(node, whole)
        if op == "neg" or args[1:] or not node.args[1:]:
            return replace(node, op=op, args=[self.of(arg) for arg in args])
        only = self.of(args[0], whole)
        renamed = only.args and node.name and not only.term
        return replace(only, name=node.name, term=node.term) if renamed else only

    def _contenders(self, node: Expr, whole: bool) -> list[Expr]:
        """Those of a greatest or a least that a checker needs beside the one that governs."""
        winner = min(node.args, key=lambda arg: abs(arg.value - node.value))
        read, cases, kept = set(winner.lines()), _cases(winner), []
        for arg in node.args:
            others = [label for label in _cases(arg) if label not in cases]
            case = next((x for x in others if all(x.lower() in y.lower() for y in others)), "")
            if arg is winner:
                kept.append(arg)
            elif whole and arg.args and cases and case:
                self.remarks[f"{short_label(case)} gives {number(arg.value)}"] = None
            elif node.args[3:] or not all(x in read or self._is_near(x) for x in arg.lines()):
                if whole:
                    word = "greatest" if node.op == "MAX" else "least"
                    self.remarks[f"the {word} of {len(node.args)} terms"] = None
            elif whole or (arg.args and not (winner.args and read.issuperset(arg.lines()))):
                kept.append(arg)
        return kept
