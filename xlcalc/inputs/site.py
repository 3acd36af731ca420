"""What was written for one site, to checked numbers. Every way into xlcalc comes through here."""

import datetime
import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlcalc.calc.acceptance import ACCEPT
from xlcalc.calc.calculation import resolve_proposal
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.form import TITLE_FIELDS, Form
from xlcalc.calc.quantity import is_number, show
from xlcalc.calc.resolve import find_input, resolve
from xlcalc.calc.structure import Input, Structure
from xlcalc.calc.units import SI
from xlcalc.inputs.limits import MAX_TITLE_LENGTH
from xlcalc.inputs.values.numerals import Marks
from xlcalc.inputs.values.parsing import (
    EMPTY_FORMULA,
    Reading,
    Unreadable,
    bare_unit,
    is_blank,
    quote,
    read_value,
    tidy,
)
from xlcalc.inputs.values.wording import system_of

UNITS = "units"
SETTINGS = (*TITLE_FIELDS, UNITS, ACCEPT.name)  # the entries that are text
# Colour codes, control characters, overrides of the writing direction, and what XML cannot hold.
_NOT_TEXT = re.compile(
    r"\x1b\[[0-9;]*m|[\x00-\x1f\x7f-\x9f\u202a-\u202e\ud800-\udfff\ufeff\ufffe\uffff]"
)
_SWITCHES = {"yes": 1, "true": 1, "no": 0, "false": 0}


class Entry(NamedTuple):
    """A name and what was written for it.

    raw: a number, text, None, a bool, a date or time, or an Unreadable.
    where: the cell or line, for messages.
    unit: that of a bare number, where a column's heading gives one.
    """

    name: str
    raw: Any
    where: str = ""
    unit: str | None = None
    marks: Marks = Marks.US


@dataclass(frozen=True)
class Site:
    """`values` are in the source's units, under their proper names, ready for `calculate`."""

    structure: Structure
    values: Mapping[str, Any]
    form: Form


def read_site(
    structure: Structure,
    entries: Iterable[Entry],
    si: bool = False,
    title: Mapping[str, str] | None = None,
) -> Site:
    """Read and check a site's entries. One InputError holds every fault.

    The title fields and `units` may be among the entries, and then overrule `title` and `si`.
    Several entries for `accept` are joined.
    """
    reader = _Reader(structure, si, dict(title or {}))
    entries = [entry._replace(name=tidy(entry.name)) for entry in entries]
    for entry in entries:
        if entry.name.lower() in SETTINGS and not is_blank(entry.raw):
            reader.setting(entry)
    for entry in entries:
        if entry.name.lower() not in SETTINGS:
            reader.value(entry)
    return reader.finish()


def find_name(structure: Structure, name: str) -> Input:
    """Like `find_input`, but a near miss of a title field or of `units` is pointed out too."""
    try:
        return find_input(structure, name)
    except InputError:
        if close := difflib.get_close_matches(name.lower()[:100], SETTINGS, 1, 0.8):
            message = f"{show(name)} is not an input of {structure.name}; did you mean {close[0]}?"
            raise InputError(Fault(name, message)) from None
        raise


def as_text(raw: Any) -> str:
    """A cell as the words of a title: 12.0 is 12, and a date has no time of day."""
    if isinstance(raw, datetime.datetime) and raw.time() == datetime.time():
        raw = raw.date()
    text = f"{raw:.15g}" if isinstance(raw, float) else "" if raw is None else str(raw)
    return " ".join(_NOT_TEXT.sub(" ", unicodedata.normalize("NFC", text)).split())


@dataclass
class _Reader:
    structure: Structure
    si: bool
    title: dict[str, str]
    faults: list[Fault] = field(default_factory=list)
    places: dict[str, str] = field(default_factory=dict)
    read: dict[str, tuple[Entry, Reading]] = field(default_factory=dict)
    refused: set[str] = field(default_factory=set)
    accept: list[str] = field(default_factory=list)

    def fault(self, name: str, where: str, message: str) -> None:
        self.faults.append(Fault(name, f"{where}: {message}" if where else message))

    def setting(self, entry: Entry) -> None:
        name, raw = entry.name.lower(), entry.raw
        if raw is EMPTY_FORMULA and name in TITLE_FIELDS:
            return
        if isinstance(raw, Unreadable):
            self.fault(name, entry.where, f"{name} is {raw.what}: {raw.advice}")
        elif name == UNITS and (system := system_of(as_text(raw))):
            self.si = system == "SI"
        elif name == UNITS:
            self.fault(name, entry.where, f"units is {quote(raw)}; allowed: US or SI")
        elif len(str(raw)) > MAX_TITLE_LENGTH:
            self.fault(name, entry.where, f"{name} is longer than {MAX_TITLE_LENGTH:,} characters")
        elif name == ACCEPT.name:
            self.accept += [as_text(line) for line in str(raw).splitlines() if line.strip()]
        else:
            self.title[name] = as_text(raw)

    def value(self, entry: Entry) -> None:
        try:
            spec = find_name(self.structure, entry.name)
        except InputError as error:
            self.fault(entry.name, entry.where, str(error))
            return
        self.places.setdefault(spec.name, entry.where)
        if is_blank(entry.raw):
            return
        if spec.expands and not isinstance(entry.raw, Unreadable):
            self._expand(entry, spec.expands)
            return
        try:
            reading = self._reading(entry, spec)
        except InputError as reason:
            self._refuse(spec, entry, f"is {quote(entry.raw)}: {reason}; allowed: {spec.allowed}")
            return
        first, before = self.read.setdefault(spec.name, (entry, reading))
        if before.value != reading.value:
            spelt = first.name.lower() != entry.name.lower()
            both = " and ".join(f"{e.name} = " * spelt + quote(e.raw) for e in (first, entry))
            self._refuse(spec, entry, f"is given twice, as {both}; give it once")

    def _expand(self, entry: Entry, expands: Callable[[Any], Mapping[str, Any]]) -> None:
        """Read a shorthand as the entries that it stands for."""
        try:
            parts = expands(entry.raw)
        except InputError as error:
            self.fault(entry.name, entry.where, str(error))
            return
        for name, raw in parts.items():
            self.value(entry._replace(name=name, raw=raw, unit=None))

    def _reading(self, entry: Entry, spec: Input) -> Reading:
        raw = entry.raw
        if spec.words and not isinstance(raw, Unreadable):
            # A program may hand back a choice's number. In a cell a number means something else.
            choice = spec.number(raw)
            if not is_number(choice) or not spec.admits(choice) or (entry.where and choice is raw):
                close = difflib.get_close_matches(as_text(raw).lower()[:100], spec.words, 1, 0.75)
                hint = f" (did you mean {close[0]}?)" if close else ""
                raise InputError(f"it is not one of its words{hint}")
            return Reading(float(choice), float(choice))
        if spec.choices == (0, 1) and isinstance(raw, bool | str):
            raw = _SWITCHES.get(str(raw).strip().lower(), raw)
        return read_value(raw, spec.unit, self._bare_unit(entry, spec), entry.marks)

    def _bare_unit(self, entry: Entry, spec: Input) -> str:
        return bare_unit(spec.unit, self.si) if entry.unit is None else entry.unit

    def _refuse(self, spec: Input, entry: Entry, why: str) -> None:
        self.refused.add(spec.name)
        meaning = f"{spec.name} ({spec.text[0].lower()}{spec.text[1:]})"
        self.fault(spec.name, entry.where, f"{meaning} {why}")

    def _check(self, values: dict[str, float]) -> None:
        structure = self.structure
        try:
            # Text in place of what was refused keeps it from being defaulted or called missing.
            resolve(structure, values | dict.fromkeys(self.refused, "refused"))
        except InputError:
            if self.refused or not structure.propose:
                raise
            # The fault may lie with a default that the structure would replace.
            resolve_proposal(structure, values, structure.propose(structure, values)[0])

    def finish(self) -> Site:
        values = {name: reading.value for name, (_, reading) in self.read.items()}
        try:
            self._check(values)
        except InputError as error:
            for name, message in error.faults:
                if name not in self.refused:
                    self.fault(name, self.places.get(name, ""), message + self._unit_hint(name))
        if self.faults:
            raise InputError(*self.faults)
        typed = {name: self._typed(name) for name in values}
        text = {ACCEPT.name: "; ".join(self.accept)} if self.accept else {}
        return Site(self.structure, {**values, **text}, Form(typed | text, self.si, self.title))

    def _unit_hint(self, name: str) -> str:
        """How a refused value was converted, and the unit in which it would have been valid."""
        if name not in self.read:
            return ""
        (entry, (value, bare)), spec = self.read[name], find_input(self.structure, name)
        if bare is None:
            return f". It was entered as {quote(entry.raw)}"
        taken = self._bare_unit(entry, spec)
        hint = f". It was entered as {show(bare)} {taken}" if bare != value else ""
        if spec.unit in SI and not spec.admits(value):
            for other in (spec.unit, SI[spec.unit][0], *(["ft"] if spec.unit == "in" else [])):
                if abs(bare) < 1e9 and spec.admits(read_value(bare, spec.unit, other).value):
                    return f"{hint}. If you mean {show(bare)} {other}, write the unit"
        return hint

    def _typed(self, name: str) -> float | str:
        """The entry in a form that means the same alone in a cell, away from its table."""
        (entry, (value, bare)), spec = self.read[name], find_input(self.structure, name)
        if spec.words:
            return spec.spelled(value)
        if bare is None:
            foreign = entry.marks is not Marks.US and (
                "," in entry.raw or entry.marks is Marks.COMMA
            )
            if not foreign:
                return entry.raw.strip()
            return f"{value!r} {spec.unit}" if spec.unit not in ("", "H:V") else value
        if (
            entry.unit is None
            or read_value(bare, spec.unit, bare_unit(spec.unit, self.si))[0] == value
        ):
            return bare
        return f"{bare!r}".removesuffix(".0") + f" {entry.unit}"
