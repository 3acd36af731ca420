"""An expression as it is printed: the formula, the numbers put in, and the result.

Each equation's numbers carry as many figures as it takes for them to give the printed result.
"""

import math
from collections import Counter
from collections.abc import Callable, Container, Iterator, Sequence
from typing import NamedTuple

from xlcalc.calc.notation import short_label
from xlcalc.calc.record import Line
from xlcalc.calc.units import plain_unit
from xlcalc.report.algebra import Expr, Reduced
from xlcalc.report.markup import FIGURES, Code, call, joined, number, quoted, read, symbol

WIDTH = 368.0  # pt, of the column of equations
_LETTER, _SIGN = 4.2, 10.5  # pt
_AGREEMENT = 5e-4  # of the result, if that is more than a unit in its last place
_LONGEST_CASE = 12  # letters of a case's name that can stand as a subscript

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "=": "=", "<>": "≠"}
_FUNCTIONS = {"ACOS": "arccos", "ATAN": "arctan", "INT": "round down"}


class _Piece(NamedTuple):
    """`stroke` is for a product that ends in a fraction with one."""

    text: str
    binding: int
    width: float
    tall: bool = False
    stroke: bool = False


class Part(NamedTuple):
    """One equation. It has a `name` if it defines a part of a later one.

    `width` is in points, for the equation on one line.
    """

    name: str
    code: Code
    result: str
    width: float


class Working(NamedTuple):
    """One value's equations, of which the last gives it, and the remarks on them.

    `names` has the symbol that is printed for each line that they read.
    """

    parts: list[Part]
    remarks: list[Code]
    names: dict[Line, str]


def _bracketed(piece: _Piece, needed: int) -> _Piece:
    if piece.binding >= needed:
        return piece
    return _Piece(f"({piece.text})", _ATOM, piece.width + 7, piece.tall)


def _strung(pieces: Sequence[_Piece], sign: str, binding: int) -> _Piece:
    width = sum(piece.width for piece in pieces) + _SIGN * (len(pieces) - 1)
    return _Piece(sign.join(p.text for p in pieces), binding, width, any(p.tall for p in pieces))


def _wrapped(before: str, inner: _Piece, after: str, width: float, binding: int = _ATOM) -> _Piece:
    return _Piece(before + inner.text + after, binding, inner.width + width, inner.tall)


def _digits(text: str) -> _Piece:
    if text.startswith("−"):
        return _Piece(f"-{quoted(text[1:])}", _SUM, _LETTER * len(text))
    return _Piece(quoted(text), _ATOM, _LETTER * len(text) - 2 * ("." in text or "," in text))


def _set(node: Expr, leaf: Callable[[Expr], _Piece], numbers: bool, low: bool = False) -> _Piece:
    """Where it must be `low`, as within a fraction, no fraction is built up."""
    if not node.args:
        return leaf(node)
    op = node.op
    built_up = op == "/" and bool(node.args[1].args) and not low
    args = [
        _set(arg, leaf, numbers, low or built_up or op == "SQRT" or (op == "^" and n > 0))
        for n, arg in enumerate(node.args)
    ]
    first, last = args[0], args[-1]
    if op == "SUM" and not numbers and node.args[0].line:
        row = node.args[0].line.row
        if all(arg.line and arg.line.row is row for arg in node.args):
            return _Piece(f"Sigma thin {symbol(row.symbol)}", _PRODUCT, 30)
    if op in ("+", "SUM"):
        rest = [_bracketed(a, _PRODUCT) if a.text[0] == "-" else a for a in args[1:]]
        return _strung([first, *rest], " + ", _SUM)
    if op == "-":
        return _strung([first, _bracketed(last, _PRODUCT)], " - ", _SUM)
    if op == "*":
        factors = [_bracketed(arg, _PRODUCT) for arg in args]
        if first.stroke:  # a/b c could be read two ways
            factors[0] = _bracketed(first, _POWER)
        product = _strung(factors, " times " if numbers else " dot.op ", _PRODUCT)
        return product._replace(stroke=last.stroke)
    if built_up:
        text = f"display(frac({first.text}, {last.text}))"
        return _Piece(text, _PRODUCT, max(first.width, last.width) + 3, tall=True)
    if op == "/":
        above = _bracketed(first, _POWER if first.tall or first.stroke else _PRODUCT)
        fraction = _strung([above, _bracketed(last, _POWER)], r"\/", _PRODUCT)
        return fraction._replace(width=fraction.width - 6, stroke=True)
    if op == "^":
        base = _bracketed(first, _ATOM)
        return _wrapped("", base, f"^({last.text})", 0.7 * last.width, _POWER)
    if op == "neg":
        return _wrapped("-", _bracketed(first, _PRODUCT), "", 7, _SUM)
    if op == "SQRT" and ("^" in first.text or "'" in first.text):  # to clear what is raised
        return _wrapped("sqrt(strut ", first, ")", 10, _POWER)
    if op in ("SQRT", "ABS"):
        return _wrapped(f"{op.lower()}(", first, ")", 10, _POWER if op == "SQRT" else _ATOM)
    if op == "RADIANS" and not numbers and not node.args[0].args:
        return first
    if op == "RADIANS":
        return _wrapped("", _bracketed(first, _ATOM), " degree", 4, _POWER)
    if op == "DEGREES":
        return _wrapped("", _bracketed(first, _PRODUCT), r' times "180"\/pi', 38, _PRODUCT)
    if op.startswith("round") and node.args[1].op == "number" and node.args[1].value == 1:
        args.pop()
    name = _FUNCTIONS.get(op, op.lower().replace("_", " "))
    return _wrapped(f'op("{name}") (', _strung(args, " comma med ", _ATOM), ")", 5 * len(name) + 8)


def _in_figures(figures: int) -> Callable[[Expr], _Piece]:
    return lambda leaf: (
        _Piece("pi", _ATOM, 6) if leaf.name == "π" else _digits(_shown(leaf, figures))
    )


def _folded(node: Expr, leaf: Callable[[Expr], _Piece], numbers: bool, room: float) -> list[_Piece]:
    """An expression as one line, or, if it is a sum too long for that, as several."""
    whole = _set(node, leaf, numbers)
    if whole.width <= room or node.op not in ("+", "-", "SUM"):
        return [whole]
    lines = _folded(node.args[0], leaf, numbers, room)
    sign = " - " if node.op == "-" else " + "
    for arg in node.args[1:]:
        term = _set(arg, leaf, numbers)
        term = _bracketed(term, _PRODUCT) if node.op == "-" or term.text[0] == "-" else term
        if lines[-1].width + _SIGN + term.width > room:
            lines.append(_Piece('""', _SUM, 0))
        lines[-1] = _strung([lines[-1], term], sign, _SUM)
    return lines


def _shown(leaf: Expr, figures: int) -> str:
    if leaf.op == "number" and 0 < leaf.value < 1e-6:
        return f"{leaf.value:.12f}".rstrip("0")
    exact = leaf.op == "number" and float(f"{leaf.value:.7g}") == leaf.value
    return number(leaf.value, 12 if exact or leaf.name == "π" else figures)


def _figures_needed(node: Expr) -> int:
    printed = number(node.value)
    result = read(printed)
    last_place = 10.0 ** (math.floor(math.log10(abs(result))) + 1 - FIGURES) if result else 5e-3
    allowed = max(min(last_place, 1), _AGREEMENT * abs(result))
    for figures in (FIGURES, 5, 6, 7, 8, 10):
        try:
            worked = node.evaluate(lambda leaf, n=figures: read(_shown(leaf, n)))  # type: ignore[misc]
        except (ArithmeticError, ValueError):
            continue
        if abs(worked - result) <= allowed:
            return figures
    return 15


class _Writer:
    """Sets one line's equations. A part that is named, repeated or too wide gets one of its own."""

    def __init__(self, reduced: Reduced, own: str, case: str, taken: Container[str]) -> None:
        self.case, self._taken = short_label(case), taken
        self.parts: list[Part] = []
        self.names = {line: symbol(line.row.symbol) for line in reduced.lines()}
        self._alike: dict[tuple[str, str], dict[Line, int]] = {}
        self._uses: Counter[Expr] = Counter()
        self._cut: dict[Expr, Expr] = {}
        self._named: dict[str, float] = {own: math.nan}
        for node in (reduced.expr, *reduced.reasons):
            self._count(node)

    def _count(self, node: Expr) -> None:
        self._uses[node] += 1
        if not node.args:
            self._named.setdefault(node.name, math.nan)
        elif self._uses[node] == 1:
            for arg in node.args:
                self._count(arg)

    def cut(self, node: Expr, whole: bool = False) -> Expr:
        """The node with its parts that stand apart replaced by their names."""
        if not node.args:
            return node
        if node not in self._cut:
            args = [self.cut(arg) for arg in node.args]
            result = Expr(node.op, node.value, args)
            rigid = node.op in ("SQRT", "^") or (node.op == "/" and bool(args[1].args))
            widest_allowed = WIDTH - 40 if rigid else 1.6 * WIDTH  # any other can be broken
            while node.op not in ("+", "-", "SUM") and self._width(result) > widest_allowed:
                widest = max(range(len(args)), key=lambda n: self._width(args[n]))
                if not args[widest].args:
                    break
                args[widest] = self._apart(args[widest], node.args[widest].name)
            repeated = self._uses[node] > 1 and self._width(result) > (40 if node.name else 90)
            apart = not whole and (node.term or repeated)
            self._cut[node] = self._apart(result, node.name) if apart else result
        return self._cut[node]

    def _width(self, node: Expr) -> float:
        return _set(node, _in_figures(FIGURES), numbers=True).width

    def _apart(self, node: Expr, name: str) -> Expr:
        names = (name + "′" * n if name else f"ξ{n + 1}" for n in range(999))
        free = (n for n in names if n not in self._taken)
        name = next(n for n in free if self._named.get(n, node.value) == node.value)
        if name not in self._named:
            self._named[name] = node.value
            self.write(name, node, "", final=False)
        return Expr("symbol", node.value, name=name)

    def in_symbols(self, leaf: Expr) -> _Piece:
        if leaf.op == "number":
            return _digits(_shown(leaf, FIGURES))
        case = short_label(leaf.line.label) if leaf.line else ""
        case = "" if case == self.case or len(case) > _LONGEST_CASE else case
        name = leaf.line.row.symbol if leaf.line else leaf.name
        if leaf.line:  # values that would read alike are lettered
            alike = self._alike.setdefault((name, case), {})
            order = alike.setdefault(leaf.line, len(alike))
            case += f"({chr(ord('a') + order % 26)})" * bool(order)
            self.names[leaf.line] = symbol(name, case)
        binding = _SUM if any(sign in leaf.name for sign in "+−/") else _ATOM
        return _Piece(symbol(name, case), binding, _letters(name) + 3.5 * len(case))

    def write(self, name: str, node: Expr, unit: str, final: bool = True, lead: str = "") -> None:
        start = 6 * len(name) + _SIGN + 26 * bool(lead)
        room = WIDTH - 20 - 70 * bool(lead)
        stated = any(_symbols(node)) and bool(node.args or node.name != name) and node.op != "entry"
        formula = _folded(node, self.in_symbols, False, room - start + 20) if stated else []
        numbers = _folded(node, _in_figures(_figures_needed(node)), True, room) if node.args else []
        result = f"{number(node.value)} {plain_unit(unit)}".strip()
        width = start + sum(p.width for p in (*formula, *numbers)) + _LETTER * len(result) + _SIGN
        parted = bool(formula and numbers) and width > room
        maths = ([Code(f"${piece.text}$") for piece in own] for own in (formula, numbers))
        head = Code(f"${symbol(name)}$") if name else None
        code = call("eq", head, *maths, result, parted, final, lead)
        self.parts.append(Part(name * (not final), code, result, width))

    def reason(self, comparison: Expr) -> Code:
        """Such as HEAD = 9.9 < FPS = 13.28."""
        sides = [self.cut(side) for side in comparison.args]
        apart = (n for n in range(FIGURES, 10) if len({number(s.value, n) for s in sides}) > 1)
        figures, pieces = next(apart, FIGURES), []
        for side in sides:
            stated = [_set(side, self.in_symbols, False)] if any(_symbols(side)) else []
            pieces.append(_strung([*stated, _digits(number(side.value, figures))], " = ", _SUM))
        if comparison.op in ("=", "<>") and sides[1].op == "number":
            pieces.pop()
        whole = _strung(pieces, f" {_RELATIONS[comparison.op]} ", _SUM)
        return Code(f"box(${whole.text}$)" if whole.width < 150 else f"${whole.text}$")


def _letters(name: str) -> float:
    """The width of a symbol, whose small letters and digits are mostly subscripts."""
    return sum(3.4 if n and not letter.isupper() else 6 for n, letter in enumerate(name))


def _symbols(node: Expr) -> Iterator[Expr]:
    if node.op in ("symbol", "entry"):
        yield node
    for arg in node.args:
        yield from _symbols(arg)


def work_out(
    reduced: Reduced, name: str, unit: str, case: str, taken: Container[str], lead: str = ""
) -> Working:
    """No part is given a symbol that is `taken`. `lead` is a word for one side of a check."""
    writer = _Writer(reduced, name, case, taken)
    expr = writer.cut(reduced.expr, whole=True)
    reasons = dict.fromkeys(writer.reason(comparison) for comparison in reduced.reasons)
    writer.write(name, expr, unit, lead=lead)
    stated = [part for text in reasons for part in (" and ", text)][1:]
    remarks = [joined(["since ", *stated])] * bool(stated) + [*map(quoted, reduced.remarks)]
    return Working(writer.parts, remarks, writer.names)
