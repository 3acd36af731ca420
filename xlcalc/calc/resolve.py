"""From the numbers that were given to a structure's checked inputs and pins."""

import difflib
import re
from collections import ChainMap
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from xlcalc.calc.acceptance import ACCEPT
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.ops import SLACK
from xlcalc.calc.quantity import BAR_SIZES, figure, show
from xlcalc.calc.structure import Input, Link, Structure, Values

# Two ways of giving one value agree if they are within this share, as rounding leaves them.
AGREEMENT = 0.005

# An engineer's own pick in the bar schedule, such as bar.H4.size. The marks depend on the design.
BAR_PICK = re.compile(r"bar[._]([a-z0-9]+)[._](size|spacing|count)", re.IGNORECASE)
_BAR_PICKS = {
    "size": Input("No.", "Bar size", choices=BAR_SIZES),
    "spacing": Input("s", "Bar spacing", "in", 1, 48),
    "count": Input("n", "Number of bars", choices=tuple(range(1, 61))),
}


class Resolved(NamedTuple):
    """`given` is what the engineer supplied, under its proper names; `inputs` adds the defaults."""

    given: dict[str, float]
    inputs: dict[str, float]
    pins: dict[str, float]
    choices: dict[str, float]
    warnings: list[str]
    accept: str = ""


@cache
def _by_name(structure: Structure) -> dict[str, Input]:
    specs = [*structure.inputs, *structure.pins]
    return {name.lower(): spec for spec in specs for name in (spec.name, *spec.aliases)}


def find_input(structure: Structure, name: str) -> Input:
    """The input, pin or bar pick that a name stands for, in any letter case."""
    known = _by_name(structure)
    if spec := known.get(name.lower()):
        return spec
    if pick := BAR_PICK.fullmatch(name):
        mark, what = pick[1].upper(), pick[2].lower()
        return replace(_BAR_PICKS[what], name=f"bar.{mark}.{what}")
    close = difflib.get_close_matches(name.lower()[:100], known, 3)
    names = list(dict.fromkeys(known[match].name for match in close))
    hint = f"did you mean {' or '.join(names)}?" if names else _all_inputs(structure)
    raise InputError(Fault(name, f"{show(name)} is not an input of {structure.name}; {hint}"))


def _all_inputs(structure: Structure) -> str:
    return "its inputs are " + ", ".join(spec.name for spec in structure.inputs if spec.listed)


def resolve(structure: Structure, values: Mapping[str, Any]) -> Resolved:
    """Check every value, fill in defaults and apply the rules. All faults are raised together."""
    given, faults, warnings = _check_each(structure, values)
    accept = next((v for name, v in values.items() if name.lower() == ACCEPT.name), None) or ""
    inputs = _with_defaults(structure, given, faults)
    faults += _broken_rules(structure, given, inputs)
    if faults:
        raise InputError(*faults)
    warnings += [*_unused(structure, given, inputs), *_cautions(structure, given, inputs)]
    others = {name: value for name, value in given.items() if name not in inputs}
    choices = {name: others.pop(name) for name in list(others) if BAR_PICK.fullmatch(name)}
    return Resolved(given, inputs, others, choices, warnings, accept.strip())


def _broken_rules(structure: Structure, given: Values, inputs: Values) -> Iterator[Fault]:
    """Of the faults that come from the same given values by links, only the first."""
    blamed = set()
    for rule in structure.rules:
        try:
            value, limit = rule.value(inputs), rule.limit(inputs)
        except KeyError:  # it rests on an input that is at fault already, or optional and absent
            continue
        if value <= limit + SLACK:
            continue
        quoted = f"{rule.name} is {show(inputs[rule.name])}"
        if rule.name not in given and (link := find_input(structure, rule.name).link(given)):
            if link.sources in blamed:
                continue
            blamed.add(link.sources)
            quoted = f"{rule.name} is {figure(inputs[rule.name])}, from {_quoted(link, given)}"
        yield Fault(rule.name, f"{quoted}: {rule.message} ({value:.6g} > {limit:.6g})")


def _check_each(
    structure: Structure, values: Mapping[str, Any]
) -> tuple[dict[str, float], list[Fault], list[str]]:
    given: dict[str, float] = {}
    faults: list[Fault] = []
    warnings = []
    spelt: dict[str, str] = {}
    pending = list(values.items())
    for name, value in pending:
        try:
            spec = find_input(structure, name)
        except InputError as error:
            faults += error.faults
            continue
        if value is None:
            continue
        if spec.expands:
            faults += _expand(spec, value, pending)
            continue
        value, first = spec.number(value), spelt.setdefault(spec.name, name)
        if complaint := spec.complaint(spec.name, value):
            faults.append(Fault(spec.name, complaint))
        elif spec.free_text:
            continue
        elif given.setdefault(spec.name, float(value)) != value:
            both = f"{first} = {show(given[spec.name])} and {name} = {show(value)}"
            faults.append(Fault(spec.name, f"{spec.name} is given twice, as {both}; give it once"))
        elif spec.usual and not spec.usual[0] <= value <= spec.usual[1]:
            usual = f"{spec.usual[0]:g} to {spec.usual[1]:g} {spec.unit}".rstrip()
            warnings.append(
                f"{spec.name} is {show(value)}, outside the usual {usual}: check it and its unit"
            )
    return given, faults, warnings


def _expand(spec: Input, value: Any, pending: list[tuple[str, Any]]) -> Sequence[Fault]:
    """Add the inputs that a shorthand stands for to those that are still to be checked."""
    assert spec.expands
    try:
        pending += [(name, _as_number(own)) for name, own in spec.expands(value).items()]
    except InputError as error:
        return error.faults
    return ()


def _as_number(value: Any) -> Any:
    try:
        return float(value) if isinstance(value, str) else value
    except ValueError:
        return value


@cache
def _constants(structure: Structure) -> dict[str, float]:
    defaults = {spec.name: spec.default for spec in structure.inputs}
    return {name: float(x) for name, x in defaults.items() if isinstance(x, int | float)}


def _with_defaults(
    structure: Structure, given: dict[str, float], faults: list[Fault]
) -> dict[str, float]:
    inputs: dict[str, float] = {}
    known = ChainMap(inputs, given, _constants(structure))
    unusable = {fault.name for fault in faults}
    for spec in structure.inputs:
        name, complaint = spec.name, ""
        link = spec.link(given) if spec.links else None
        if lacking := spec.needs and spec.lacking(given):
            if name in given and not unusable.issuperset(lacking):
                complaint = f"{name} is given without {' and '.join(lacking)}, which it needs"
        elif name in given:
            inputs[name] = given[name]
            if link and link.binding:
                complaint = _contradiction(name, link, known)
        elif name in unusable or not spec.applies(inputs):
            continue
        elif link or callable(spec.default):
            try:
                value = float(link.value(known) if link else spec.default(inputs))  # type: ignore[misc, operator]
            except KeyError as missing:
                unusable.add(name)
                if missing.args[0] not in unusable:
                    complaint = f"{spec.complaint(name, None)}; or give {missing.args[0]}"
            else:
                value = _onto_range(spec, value)
                if complaint := spec.complaint(name, value):
                    complaint = spec.complaint(name, float(f"{value:.4g}")) or complaint
                    complaint += _origin(name, link, given)
                else:
                    inputs[name] = value
        elif spec.default is not None:
            inputs[name] = float(spec.default)
        elif not spec.optional:
            complaint = spec.complaint(name, None)
        if complaint:
            faults.append(Fault(name, complaint))
            unusable.add(name)
    return inputs


def _onto_range(spec: Input, value: float) -> float:
    """A derived value that is outside its range only in its last digits is put on the end of it."""
    inside = min(max(value, spec.low), spec.high)
    return float(inside) if not spec.choices and abs(inside - value) <= SLACK else value


def _quoted(link: Link, values: Values) -> str:
    return " and ".join(f"{source} = {show(values[source])}" for source in link.sources)


def _origin(name: str, link: Link | None, given: Values) -> str:
    if link:
        return f". It follows from {_quoted(link, given)}"
    return f". That is its default for these inputs: give {name} yourself"


def _contradiction(name: str, link: Link, known: Values) -> str:
    try:
        implied = link.value(known)
    except KeyError:  # it rests on an input that is at fault already
        return ""
    if abs(known[name] - implied) <= AGREEMENT * abs(implied) + SLACK:
        return ""
    other = f"{_quoted(link, known)} makes it {figure(implied)}"
    return f"{name} is {show(known[name])}, but {other}; give one or the other"


def assumed_values(
    structure: Structure, inputs: Values, given: Collection[str]
) -> dict[str, float]:
    """The values for soil and water that were neither given nor settled by what was."""
    return {
        spec.name: inputs[spec.name]
        for spec in structure.inputs
        if spec.site and spec.name in inputs and spec.name not in given
        if (link := spec.link(given)) is None or link.guess
    }


def unread(structure: Structure, given: Collection[str]) -> list[Input]:
    """Those of the inputs, given by their proper names, that would bear on nothing."""
    read = {
        source
        for spec in structure.inputs
        if (link := spec.link(given)) and (link.binding or spec.name not in given)
        for source in link.sources
    }
    return [s for s in structure.inputs if s.unused and s.name in given and s.name not in read]


def switch_settings(structure: Structure, spec: Input) -> str:
    """What must be typed for an input to apply, or "" if it always does."""
    name, settings = spec.only_with or ("", ())
    return " or ".join(f"{name}={find_input(structure, name).spelled(x)}" for x in settings)


def _unused(structure: Structure, given: Values, inputs: Values) -> Iterator[str]:
    """A warning for each value that was given and that nothing reads."""
    for spec in unread(structure, given):
        yield f"{spec.name} is not used by {structure.name}: {spec.unused}"
    for spec in (spec for spec in structure.inputs if spec.name in given):
        if spec.only_with and not spec.applies(inputs):
            needed = switch_settings(structure, spec)
            yield f"{spec.name} is not used: it applies only with {needed}"


def _cautions(structure: Structure, given: Values, inputs: Values) -> Iterator[str]:
    for spec in structure.inputs:
        link = spec.link(given) if spec.links and spec.name not in given else None
        if link and link.caution and (text := link.caution(inputs)):
            yield text
