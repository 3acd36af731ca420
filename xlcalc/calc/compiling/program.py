"""Straight-line Python, written from traced values."""

import math
import re
from dataclasses import fields, is_dataclass
from typing import Any, NoReturn

from xlcalc.calc.ops import SCALAR_FUNCTIONS
from xlcalc.calc.page import QUIET
from xlcalc.calc.traced import FrozenValueError, Traced

MISFIT = object()  # what a program returns when its arguments are not of the form that it serves
_FORMS = {op: f"{{}} {op} {{}}" for op in ("+", "-", "*", "/", "<", "<=", ">", ">=")}
_FORMS |= {"^": "{} ** {}", "AND": "{} & {}", "OR": "{} | {}", "=": "{} == {}", "<>": "{} != {}"}
_FORMS |= {"neg": "-{}", "ABS": "abs({})", "IF": "{1} if {0} else {2}"}
_FORMS |= {name: f"{name}({{}})" for name in SCALAR_FUNCTIONS}
_EXTREMES = {"MIN": "{1} if {1} < {0} else {0}", "MAX": "{1} if {1} > {0} else {0}"}
_MARK = re.compile("\0(\\d+)\0")
_DEEPEST = 30  # brackets within brackets


def mark(node: int) -> str:
    """A text that stands, within any label, for the text which this node gives."""
    return f"\0{node}\0"


def in_any_item(place: str) -> str:
    """A place within an argument, without the numbers of the items that lead to it."""
    return re.sub(r"(?<!^a)\[\d+\]", "[]", place)


class Label(str):
    """Stands for a text argument. Its own text is a mark that names the node which reads it."""

    def _refuse(self, *_: Any) -> NoReturn:
        raise FrozenValueError("a label that is compared must be fixed", self)

    __bool__ = __len__ = __eq__ = __ne__ = __hash__ = __contains__ = __getitem__ = _refuse
    partition = startswith = endswith = removeprefix = removesuffix = lower = _refuse


class Program:
    """A list of nodes, each a form such as "{} + {}" with the numbers of its operands.

    Equal nodes are shared, and one that nothing needs is left out. The program begins by testing
    the form of its arguments, `a`.
    """

    def __init__(self) -> None:
        self._guards: dict[str, None] = {}
        self._scope: dict[str, Any] = {"QUIET": QUIET, "MISFIT": MISFIT, "new": tuple.__new__}
        self._nodes: dict[tuple[Any, ...], int] = {}
        self._atomic: set[int] = set()  # nodes that get a variable, however seldom they are used
        self._constant: set[int] = set()
        self._statements: set[int] = set()
        self._tests: set[int] = set()  # the statements that come before all the others
        self._places: dict[int, str] = {}
        self._known: dict[int, tuple[int, Any]] = {}  # by id; each keeps its value alive

    def require(self, condition: str) -> None:
        self._guards[condition] = None

    def is_zero(self, x: Traced) -> bool:
        """Whether it is zero now. The program then serves only arguments for which that holds."""
        zero = bool(x.value == 0)
        test = "if {} != 0: return MISFIT" if zero else "if {} == 0: return MISFIT"
        self._tests.add(number := self.node(test, self.operand(x)))
        self._statements.add(number)
        return zero

    def name(self, value: Any) -> str:
        """How the program writes a constant."""
        if value is None or value.__class__ in (bool, int, str):
            return f"({value!r})" if value.__class__ is int and value < 0 else repr(value)
        if isinstance(value, float) and math.isfinite(value):
            return f"({float(value)!r})"
        self._scope[f"k{id(value)}"] = value
        return f"k{id(value)}"

    def node(self, form: str, *operands: int, atomic: bool = False) -> int:
        number = self._nodes.setdefault((form, *operands), len(self._nodes))
        if atomic:
            self._atomic.add(number)
        return number

    def do(self, form: str, *operands: int) -> None:
        """Add a statement, which is kept in its order."""
        self._statements.add(self._fresh(form, *operands))

    def _fresh(self, form: str, *operands: int) -> int:
        """A node that is not shared with an equal one."""
        return self.node(f"{form}\1{len(self._nodes)}", *operands)

    def _place(self, place: str) -> int:
        """The node that reads a place such as "a[1].site.width", by way of its owners."""
        owner, step = re.match(r"(.*?)(\.\w+|\[[^][]*\]|)$", place).groups()  # type: ignore[union-attr]
        return self.node("{}" + _escaped(step), self._place(owner)) if step else self.node(place)

    def read(self, value: Any, place: str) -> Any:
        """A stand-in for the number or the text at this place in the arguments."""
        self._places[number := self._place(place)] = in_any_item(place)
        return Label(mark(number)) if isinstance(value, str) else Traced("node", (number,), value)

    def recognise(self, value: Any, place: str) -> None:
        """Should the function return this copy of an argument, the program returns the original."""
        self._known[id(value)] = self._place(place), value

    def sources(self, value: Any) -> set[str]:
        """The places in the arguments that a value rests on."""
        pending, nodes, found = [self.operand(value)], list(self._nodes), set()
        while pending:
            if (number := pending.pop()) not in found:
                found.add(number)
                pending += nodes[number][1:]
        return {self._places[number] for number in found if number in self._places}

    def operand(self, value: Any) -> int:
        """The node that gives this value."""
        if known := self._known.get(id(value)):
            return known[0]
        number = self._traced(value) if value.__class__ is Traced else self._built(value)
        self._known[id(value)] = number, value
        return number

    def _traced(self, value: Traced) -> int:
        op, args, operand = value.op, value.args, self.operand
        if form := _FORMS.get(op):
            return self.node(form, *map(operand, args))
        if op == "node":
            return int(args[0])
        if op == "step" and args[0].__class__ is str:  # a rounding, whose result is a float
            return self.node("{} + 0.0", operand(args[2]))
        if op in ("step", "term"):
            return operand(args[-1])
        if op == "SUM":
            return self.node(f"sum(({'{}, ' * len(args)}))", *map(operand, args))
        if op in _EXTREMES:
            best, *others = map(operand, args)
            for other in others:
                self._atomic |= {best, other}
                best = self.node(_EXTREMES[op], best, other)
            return best
        return self.node(f"{self.name(args[0])}.{op}({{}}, {{}})", *map(operand, args[1:]))

    def _built(self, value: Any) -> int:
        """A label, a record or a constant."""
        kind = value.__class__
        if isinstance(value, str) and (pieces := _MARK.split(str.__str__(value)))[1:]:
            parts = [int(x) if n % 2 else self.operand(x) for n, x in enumerate(pieces) if x]
            return self.node(" + ".join(["{}"] * len(parts)), *parts) if parts[1:] else parts[0]
        if kind is dict:
            parts = [self.operand(x) for item in value.items() for x in item]
            return self._fresh(f"{{{{{'{}: {}, ' * len(value)}}}}}", *parts)
        if isinstance(value, tuple | list) or is_dataclass(kind):
            own = [getattr(value, f.name) for f in fields(kind)] if is_dataclass(kind) else value
            parts, slots = [self.operand(x) for x in own], "{}, " * len(own)
            if kind is list:
                return self._fresh(f"[{slots}]", *parts)
            if not self._constant.issuperset(parts) or kind.__hash__ is None:
                if is_dataclass(kind):
                    slots = "".join(
                        f"{f.name}={{}}, " if f.kw_only else "{}, " for f in fields(kind)
                    )
                    return self._fresh(f"{self.name(kind)}({slots})", *parts)
                return self.node(
                    f"({slots})" if kind is tuple else f"new({self.name(kind)}, ({slots}))", *parts
                )
        self._constant.add(number := self.node(_escaped(self.name(value))))
        return number

    def finish(self, result: Any) -> Any:
        """The function that returns this result."""
        self.do("return {}", self.operand(result))
        nodes, uses = list(self._nodes), [0] * len(self._nodes)
        for number in reversed(range(len(nodes))):
            if uses[number] or number in self._statements:
                for operand in nodes[number][1:]:
                    uses[operand] += 1
        lines = [f"if not ({' and '.join(self._guards)}): return MISFIT"]
        effects: list[str] = []
        texts, depths = [""] * len(nodes), [0] * len(nodes)
        for number, (form, *operands) in enumerate(nodes):
            if not (uses[number] or number in self._statements):
                continue
            text = form.partition("\1")[0].format(*[texts[operand] for operand in operands])
            depth = 1 + max([depths[operand] for operand in operands], default=0)
            if number in self._statements:
                (lines if number in self._tests else effects).append(text)
            elif number in self._constant:
                texts[number], depths[number] = text, 0
            elif uses[number] > 1 or depth > _DEEPEST or number in self._atomic:
                lines.append(f"v{number} = {text}")
                texts[number], depths[number] = f"v{number}", 0
            else:
                texts[number], depths[number] = f"({text})", depth
        scope = self._scope | SCALAR_FUNCTIONS
        exec("\n ".join(["def program(a):", *lines, *effects]), scope)
        return scope["program"]


def _escaped(code: str) -> str:
    return code.replace("{", "{{").replace("}", "}}")
