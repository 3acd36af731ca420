"""What a function is given in place of its arguments while it is being compiled."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache
from typing import Any

from xlcalc.calc.check import PASSING, Concern, ratio
from xlcalc.calc.compiling.program import Label, Program, in_any_item, mark
from xlcalc.calc.message import Level, Message
from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page, Tally
from xlcalc.calc.traced import Num, Traced, value_of

# The ends of the places whose text is only ever printed. Any other text is fixed.
_LABELS = "]", ".label", ".key", ".mark"


@cache
def _constants(modules: int) -> set[int]:
    """The ids of the package's module-level values, which code may tell apart with `is`."""
    own = [module for name, module in list(sys.modules.items()) if name.startswith("xlcalc.")]
    return {id(value) for module in own for value in vars(module).values()}


class StandIns:
    """Copies arguments with every number traced, and has the program require their form.

    `fixed` holds the places, such as "a[2].slabs" or "a[3][].wet", whose values stay plain.
    """

    def __init__(self, program: Program, fixed: set[str]) -> None:
        self.program, self.fixed = program, fixed
        self.constants = _constants(len(sys.modules))
        self.copies: dict[int, tuple[str, Any]] = {}

    def of(self, value: Any, place: str = "a", hint: Any = None) -> Any:
        """`place` reads the value in the program, and `hint` is its declared type, if any."""
        program, kind = self.program, type(value)
        if (
            isinstance(value, int | float | str)
            and not isinstance(value, Enum)
            and (kind is not bool or hint is bool)
        ):
            if in_any_item(place) in self.fixed or (kind is str and not place.endswith(_LABELS)):
                program.require(f"{place} == {program.name(value)}")
                return value
            if hint is None or "None" in str(hint):
                program.require(f"{place} is not None")
            return program.read(value, place)
        if isinstance(value, Page):
            program.require(f"({place} is QUIET or isinstance({place}, {program.name(Tally)}))")
            return _Script(program, place)
        if id(value) in self.copies:
            first, twin = self.copies[id(value)]
            program.require(f"{place} is {first}")
            return twin
        is_record = isinstance(value, tuple | list | dict) or is_dataclass(kind)
        if not is_record or (id(value) in self.constants and value != ()):
            program.require(f"{place} is {program.name(value)}")
            return value
        if hint is not kind or kind.__subclasses__():
            program.require(f"{place}.__class__ is {program.name(kind)}")
        twin = self._copy(value, place)
        self.copies[id(value)] = place, twin
        program.recognise(twin, place)
        return twin

    def _copy(self, value: Any, place: str) -> Any:
        kind = type(value)
        if kind is dict:
            return _Values(self, value, place)
        if kind is list:
            return _Items(self, value, place)
        if kind is tuple:
            return tuple(_Items(self, value, place))
        if is_dataclass(kind):
            hints = {field.name: field.type for field in fields(kind)}
        else:
            hints = {name: getattr(kind, "__annotations__", {}).get(name) for name in kind._fields}
        return kind(
            **{n: self.of(getattr(value, n), f"{place}.{n}", hint) for n, hint in hints.items()}
        )


class _Items(Sequence[Any]):
    """A list of which the program requires only the items that are asked for."""

    def __init__(self, stand_ins: StandIns, items: Sequence[Any], place: str) -> None:
        self._stand_ins, self._items, self._place = stand_ins, items, place
        self._read: dict[int, Any] = {}

    def __len__(self) -> int:
        self._stand_ins.program.require(f"len({self._place}) == {len(self._items)}")
        return len(self._items)

    def __getitem__(self, index: Any) -> Any:
        n = range(len(self))[index]
        if isinstance(n, range):
            return [self[each] for each in n]
        if n not in self._read:
            self._read[n] = self._stand_ins.of(self._items[n], f"{self._place}[{n}]")
        return self._read[n]


class _Values(Mapping[Any, Any]):
    """A dict of which the program requires only the keys that are asked for."""

    def __init__(self, stand_ins: StandIns, values: dict[Any, Any], place: str) -> None:
        self._stand_ins, self._values, self._place = stand_ins, values, place
        self._read: dict[Any, Any] = {}

    def __getitem__(self, key: Any) -> Any:
        if key not in self._read:
            program, place = self._stand_ins.program, self._place
            program.require(
                f"{program.name(key)} {'in' if key in self._values else 'not in'} {place}"
            )
            self._read[key] = self._stand_ins.of(
                self._values[key], f"{place}[{program.name(key)}]", float
            )
        return self._read[key]

    def __iter__(self) -> Iterator[Any]:
        program = self._stand_ins.program
        program.require(f"list({self._place}) == {program.name(list(self._values))}")
        return iter(self._values)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class _Script(Tally):
    """A page that has the program keep whatever the Tally at `place` would, unless it is QUIET."""

    def __init__(self, program: Program, place: str) -> None:
        self._program, self._page = program, program.node(place, atomic=True)
        self._kept = program.node("{} is not QUIET", self._page, atomic=True)
        self.keys, self.names, self.label = (
            mark(program.node(f"{{0}}.{name} if {{1}} else ''", self._page, self._kept))
            for name in ("keys", "names", "label")
        )
        self._worst: dict[str, Num] = {}

    def _with(self, **changes: str) -> Page:
        twin = copy(self)
        vars(twin).update(changes)
        return twin

    def _do(self, action: str, *values: Any, when: Any = True) -> None:
        """`action` has the page as {2}, and a further slot for each value."""
        operands = self._kept, self._program.operand(when), self._page
        self._program.do(
            f"if {{0}} and {{1}}: {action}", *operands, *map(self._program.operand, values)
        )

    def scoped(self, key_prefix: str = "", name_prefix: str = "") -> Page:
        return self._with(keys=self.keys + key_prefix, names=self.names + name_prefix)

    def part(self, title: str, source: str) -> Page:
        return self._with(label="")

    def cases(self, title: str, source: str, labels: Sequence[str]) -> Sequence[Page]:
        return [self._with(label=label) for label in labels]

    def let(
        self, symbol: str, value: Num, unit: str, text: str, key: str = "", source: str = ""
    ) -> Num:
        self._program.operand(value)  # at once, so that no chain of values grows long
        if isinstance(key, Label) or key:
            when = key if isinstance(key, Label) else True
            self._do("{2}.found.results[{3}] = {4}", self.keys + key, value, when=when)
        return value

    def choose(self, symbol: str, proposed: Num, unit: str, text: str, key: str) -> Num:
        operands = self._kept, self._page, *map(self._program.operand, (self.keys + key, proposed))
        node = self._program.node("{1}.found.choices.get({2}, {3}) if {0} else {3}", *operands)
        chosen: Any = Traced("node", (node,), value_of(proposed))
        return self.let(symbol, chosen, unit, text, key)

    def check(
        self, name: str, demand: Num, limit: Num, unit: str, concern: Concern = Concern.STRENGTH,
        remedy: str = "", *, factor: Num | None = None, at_most: bool = False,
    ) -> bool:  # fmt: skip
        name, used = self.names + name, ratio(demand, limit)
        worst = self._worst.get(name)
        self._worst[name] = used if worst is None else maximum(worst, used)
        fields = name, demand, limit, used, unit, self.label, concern, remedy, factor, at_most
        slots = ", ".join(f"{{{n}}}" for n in range(3, 13))
        self._do(f"{{2}}.found.judge({slots})", *fields, when=worst is None or used > worst)
        return used <= PASSING

    def warn(self, condition: Any, text: str, *values: Any, level: Level = Level.CONFIRM) -> None:
        if condition is not False:
            action = "{2}.found.warnings.setdefault({3}.text(), {4})"
            self._do(action, Message(self.names + text, values), level, when=condition)

    def list_section(self, section: Any) -> None:
        self._do("{2}.list_section({3})", section)

    def enlarge(self, dimensions: Sequence[str], demand: Num, limit: Num) -> None:
        self._do(
            "{2}.enlarge({3}, {4}, {5})",
            dimensions,
            demand,
            limit,
            when=ratio(demand, limit) > PASSING,
        )
