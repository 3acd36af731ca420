"""What a structure declares: its inputs, its dimensions, a sizing search and an analysis."""

from collections.abc import Callable, Collection, Container, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from xlcalc.calc.page import Page
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.traced import Num

Values: TypeAlias = Mapping[str, Num]


class Link(NamedTuple):
    """While all of `sources` are given, an input that is not takes `value` in place of its default.

    `value` may read what is given, what has a number for its default, and any earlier input.
    binding: the two say one thing in different terms, so to give both and disagree is refused.
    guess: the sources only keep the default within reason, and it is still reported as assumed.
    caution: from the inputs, a warning about what the link has done, or "".
    """

    sources: tuple[str, ...]
    value: Callable[[Values], Num]
    binding: bool = False
    guess: bool = False
    caution: Callable[[Values], str] | None = None


@dataclass(frozen=True)
class Input(Quantity):
    """An input or a dimension. `name` is its key; left out, it is the symbol.

    default: a number, or an equation over the inputs declared before it. With none the input is
        required, unless it is `optional`: then it is simply absent from the values.
    default_text: the default in words, where its equation would not read well on the Inputs sheet.
    usual: outside this range the value is used, with a warning that its unit may be wrong.
    layout: it decides which lines the sheet has. The analysis gets it as a plain number and may
        branch on it; changing it in a workbook takes a new run.
    listed: False keeps a seldom-used row off the Inputs sheet until it is given, or,
        with `only_with`, until it applies.
    site: it describes the soil or the water. Left to its default, it is reported as assumed.
    only_with: an earlier layout input, and those of its values with which this one applies. At
        other times it has no default, and giving it brings a warning.
    needs: inputs or pins without which this one has no default, and is refused.
    needs_instead: others that serve as well as those of `needs`.
    expands: for a text that is shorthand for other inputs, what is written for each by its name.
    links: how other inputs set this one. The first whose sources are given holds.
    unused: the analysis does not read it. If it is given and no link does either, a warning says
        so, with this reason.
    """

    name: str = field(default="", kw_only=True)
    default: float | Callable[[Values], Num] | None = field(default=None, kw_only=True)
    default_text: str = field(default="", kw_only=True)
    optional: bool = field(default=False, kw_only=True)
    aliases: tuple[str, ...] = field(default=(), kw_only=True)
    usual: tuple[float, float] | None = field(default=None, kw_only=True)
    layout: bool = field(default=False, kw_only=True)
    listed: bool = field(default=True, kw_only=True)
    site: bool = field(default=False, kw_only=True)
    only_with: tuple[str, tuple[float, ...]] | None = field(default=None, kw_only=True)
    needs: tuple[str, ...] = field(default=(), kw_only=True)
    needs_instead: tuple[str, ...] = field(default=(), kw_only=True)
    expands: Callable[[Any], Mapping[str, Any]] | None = field(default=None, kw_only=True)
    links: tuple[Link, ...] = field(default=(), kw_only=True)
    unused: str = field(default="", kw_only=True)

    def __post_init__(self) -> None:
        if not self.name:
            object.__setattr__(self, "name", self.symbol)

    def applies(self, values: Values) -> bool:
        return not self.only_with or values.get(self.only_with[0]) in self.only_with[1]

    def lacking(self, given: Container[str]) -> list[str]:
        """The inputs that it needs and that are not among these."""
        if self.needs_instead and all(name in given for name in self.needs_instead):
            return []
        return [name for name in self.needs if name not in given]

    def link(self, given: Container[str]) -> Link | None:
        """The link that holds when these names are given."""
        for link in self.links:
            if all(map(given.__contains__, link.sources)):
                return link
        return None


class Rule(NamedTuple):
    """A limit across inputs: `value` must not exceed `limit`, or the input `name` is refused."""

    name: str
    value: Callable[[Values], Num]
    limit: Callable[[Values], Num]
    message: str


def not_above(name: str, limit: str, message: str) -> Rule:
    """The rule that one input must not exceed another."""
    return Rule(name, lambda v: v[name], lambda v: v[limit], message)


class Sizing(NamedTuple):
    """The dimensions that a search ended on, pins included.

    If it gave up, `abandoned` says which criterion failed, by how much, and what to change, and
    `unmet` names the checks that it could not meet. The verdict rests on the checks alone, so a
    design is not abandoned once those pass or are accepted.
    """

    dimensions: Values
    abandoned: str = ""
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    unmet: Collection[str] = ()


@dataclass(frozen=True, eq=False)
class Structure:
    """One kind of structure.

    groups: the inputs under their headings, in the order of the Inputs sheet.
    dimensions: all that `size` may return. Each can be pinned, unless an input has its name:
        that input is then its starting value, and its least.
    size: (inputs, pins) to dimensions, on floats.
    analyse: (page, inputs, dimensions), with no search and no branch on a live value.
    main_dimensions: the inputs and dimensions that say most about its size, for a summary.
    unchecked: what no run of it checks, each as a short phrase.
    unchecked_with: by an input, the phrase that it removes when it is given and is not zero, and
        the one that it adds. Either may be empty.
    propose: from the values as given, what a search puts in place of some inputs' defaults, and
        the sizing for them if it has made it.
    idle: from the results, the keys of those that belong to a part that is not built. They stay in
        the JSON, and are not printed. A bar pick among them is warned of, and not refused.
    """

    name: str
    title: str
    source: str
    groups: Mapping[str, Sequence[Input]]
    dimensions: Sequence[Input]
    rules: Sequence[Rule]
    example: Mapping[str, Any]
    size: Callable[[Values, Values], Sizing]
    analyse: Callable[[Page, Values, Values], Any]
    unchecked: Sequence[str] = ()
    main_dimensions: Sequence[str] = ()
    propose: "Callable[[Structure, Mapping[str, Any]], tuple[Values, Sizing | None]] | None" = None
    idle: Callable[[Values], Container[str]] = lambda results: ()
    unchecked_with: Mapping[str, tuple[str, str]] = field(default_factory=dict)

    @cached_property
    def inputs(self) -> list[Input]:
        return [spec for group in self.groups.values() for spec in group]

    @cached_property
    def pins(self) -> list[Input]:
        """The dimensions that can be given as inputs."""
        taken = {spec.name for spec in self.inputs}
        return [spec for spec in self.dimensions if spec.name not in taken]
