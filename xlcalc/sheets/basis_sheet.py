"""The Basis sheet: the one place where entries become the values that the calculation uses.

An entry that is missing, out of range or unreadable becomes #N/A here, so that nothing after it
looks like a result. The sheet also finds what has changed since the dimensions were sized.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from xlcalc.calc.form import UNITS_NAME, input_name, result_name
from xlcalc.calc.message import Level, Message
from xlcalc.calc.ops import SLACK
from xlcalc.calc.record import Line, Watched
from xlcalc.calc.resolve import AGREEMENT, find_input
from xlcalc.calc.structure import Input
from xlcalc.calc.traced import Traced, value_of
from xlcalc.calc.units import SI
from xlcalc.sheets import styles
from xlcalc.sheets.context import BANNER_NAME, Context
from xlcalc.sheets.formula import quoted
from xlcalc.sheets.grid import Grid
from xlcalc.sheets.messages import message_formula
from xlcalc.sheets.model import Area, Cell, qualified
from xlcalc.sheets.wording import BASIS as NAME
from xlcalc.sheets.wording import Worded

_ENTERED, _USED, _LAST, _STATE = 4, 5, 7, 8
_INVALID, _RERUN, _CHANGED = "NOT OK", "RUN again", "changed"

_BANNERS = (
    (
        _INVALID,
        "NOT OK: an input is missing, unreadable or outside its limits. See the Basis sheet.",
    ),
    (_RERUN, "RUN THE DESIGN AGAIN: an input has changed that these sheets cannot follow."),
    (
        _CHANGED,
        "RUN THE DESIGN AGAIN: an input has changed since sizing. The checks are recomputed.",
    ),
)


class Watch(NamedTuple):
    """Some messages that are watched for: their cells, and a running count of those that apply.

    `applying` holds the present text of those that apply, and `idle` that of the others.
    """

    texts: Area
    tally: Area
    applying: list[str]
    idle: list[str]


class Basis(NamedTuple):
    """`unusable` is a formula that is true when the results cannot be trusted."""

    grid: Grid
    unusable: str
    warnings: Watch | None
    notes: Watch | None


def lay_out_basis(context: Context) -> Basis:
    record = context.record
    structure = record.calculation.structure
    grid = context.begin(NAME, (50, 11, 9, 11, 11, 8, 11, 10), landscape=False)
    grid.add(
        *(Cell(text, styles.HEADINGS) for text in ("Description", "Symbol", "From")),
        *(Cell(text, styles.HEADINGS_RIGHT) for text in ("Entered", "Used")),
        Cell("Unit", styles.HEADINGS_CENTRE),
        Cell("At last run", styles.HEADINGS_RIGHT),
        Cell("State", styles.HEADINGS_CENTRE),
    )
    grid.end_headings()

    first = grid.heading("Inputs, in the units of the source")
    for spec in structure.inputs:
        if spec.name in record.inputs:
            _input(context, grid, spec)
    grid.heading(
        "Dimensions: overwrite a shaded pick to try another, or pin it on Inputs to keep it"
    )
    for spec in structure.dimensions:
        if spec.name in record.dimensions:
            _dimension(context, grid, spec)
    grid.stop_printing()
    context.unprinted[NAME] = "part"
    absent = [spec for spec in structure.inputs if spec.name not in record.inputs]
    if absent := [spec for spec in absent if context.has(input_name(spec.name))]:
        grid.heading("Inputs that the formulas do not follow (not printed)")
    for spec in absent:
        (_accepted if spec.free_text else _absent)(context, grid, spec)
    _rules(context, grid)
    states = Area(first, _STATE, grid.row, _STATE)
    grid.sheet.alerts.append(states)

    banner = '""'
    for state, text in reversed(_BANNERS):
        banner = f'IF(COUNTIF({states.address},"{state}")>0,{quoted(text)},{banner})'
    grid.put(3, 1, Cell("", styles.BANNER, banner))
    context.name(BANNER_NAME, grid, 3, 1)
    everywhere = qualified(NAME, states.address)
    unusable = f'COUNTIF({everywhere},"{_INVALID}")+COUNTIF({everywhere},"{_RERUN}")>0'
    watched = _watched(context)
    warnings = _watch(context, grid, "Warnings", [w for w in watched if w.level < Level.NOTE])
    notes = _watch(context, grid, "Notes", [w for w in watched if w.level == Level.NOTE])
    return Basis(grid, unusable, warnings, notes)


def _entry(context: Context, spec: Input, value: float) -> str:
    """The formula that reads a filled-in cell. Text is known only if it is as at the last run."""
    cell, typed = input_name(spec.name), context.form.typed.get(spec.name)
    if spec.words:
        spellings = dict(zip(spec.words, spec.choices, strict=True))
        if isinstance(typed, str):
            spellings.setdefault(typed, value)
        formula = "NA()"
        for word, choice in spellings.items():
            formula = f"IF(LOWER(TRIM({cell}))={quoted(word.lower())},{choice:g},{formula})"
        return formula
    number = cell
    if spec.unit in SI and context.has(UNITS_NAME):
        number += f'/IF({UNITS_NAME}="SI",{SI[spec.unit][1]!r},1)'
    text = "NA()"
    if isinstance(typed, str):
        same = f"TRIM({cell})=TRIM({quoted(typed)})"
        if context.has(UNITS_NAME):
            same = f'AND({same},({UNITS_NAME}="SI")={str(context.form.si).upper()})'
        text = f"IF({same},{value!r},NA())"
    return f"IF(ISNUMBER({cell}),{number},{text})"


def _row(context: Context, grid: Grid, spec: Input, line: Line, origin: Cell, pick: bool) -> int:
    number = styles.for_input(spec, line.value)
    key = ", ".join(
        f"{choice:g} {word}" for choice, word in zip(spec.choices, spec.words, strict=False)
    )
    row = grid.add(
        Cell(f"{spec.text} ({key})" if key else spec.text, styles.TEXT),
        Cell(spec.symbol, styles.SYMBOL),
        origin,
        Cell(line.value, number),
        Cell(line.value, number),
        Cell(spec.unit, styles.CENTRED),
        Cell(line.value, styles.ENTRY._replace(number=number.number) if pick else number),
        Cell("", styles.CENTRED),
    )
    entered, used = f"D{row}", f"E{row}"
    if spec.choices:
        valid = f"OR({','.join(f'{entered}={choice:g}' for choice in spec.choices)})"
    else:
        low, high = min(spec.low, line.value) - SLACK, max(spec.high, line.value) + SLACK
        valid = f"AND({entered}>={low!r},{entered}<={high!r})"
    guarded = f"IF(ISNUMBER({entered}),IF({valid},{entered},NA()),NA())"
    grid.put(row, _USED, Cell(line.value, number._replace(bold=True), guarded))
    moved = _RERUN if spec.layout else _CHANGED
    # A pick may be overwritten, so its first value is kept in the formula.
    last = repr(line.value) if pick else f"G{row}"
    state = f'IF(ISNUMBER({used}),IF(ABS({used}-{last})>{SLACK!r},"{moved}",""),"{_INVALID}")'
    grid.put(row, _STATE, Cell("", styles.CENTRED, state))
    context.formula.places[line] = NAME, row, _USED
    return row


def _origin(context: Context, spec: Input, given: str, otherwise: str) -> Cell:
    cell = input_name(spec.name)
    formula = f'IF({cell}="","{otherwise}","{given}")' if context.has(cell) else ""
    is_given = spec.name in context.record.calculation.given
    return Cell(given if is_given else otherwise, styles.TEXT, formula)


def _input(context: Context, grid: Grid, spec: Input) -> None:
    record = context.record
    line, cell, given = record.inputs[spec.name], input_name(spec.name), record.calculation.given
    otherwise = "derived" if spec.link(given) else "default"
    row = _row(context, grid, spec, line, _origin(context, spec, "given", otherwise), pick=False)
    default = record.defaults.get(spec.name)

    def formula() -> str:
        fallback = "NA()" if default is None else context.formula.on(NAME, default)
        entry = _entry(context, spec, line.value)
        known = (record.dimensions | record.inputs) if spec.links else {}
        lines = {name: line.traced for name, line in known.items()}
        # Two inputs may each follow the other, so the later is read from its entry, not its row.
        names = list(record.inputs)
        for name in (name for link in spec.links if link.guess for name in link.sources):
            if name in names[names.index(spec.name) :] and context.has(input_name(name)):
                value = record.inputs[name].value
                source = _entry(context, find_input(record.calculation.structure, name), value)
                lines[name] = Traced("symbol", (source,), value)
        for link in reversed(spec.links):
            try:
                implied = context.formula.on(NAME, link.value(lines))
            except KeyError:  # it rests on an input that was left out, whose own row is watching
                continue
            if holds := _all_given(context, link.sources):
                fallback = f"IF({holds},{implied},{fallback})"
                if link.binding:
                    apart = f"ABS({entry}-({implied}))>{AGREEMENT!r}*ABS({implied})+{SLACK!r}"
                    entry = f"IF(AND({holds},{apart}),NA(),{entry})"
        if context.has(cell):
            return f'IF({cell}="",{fallback},{entry})'
        return "" if spec.name in given else fallback

    context.defer(grid, row, _ENTERED, formula)


def _all_given(context: Context, names: Sequence[str]) -> str:
    """A formula that is true while these inputs are given, or "" if they cannot be."""
    tests = []
    for name in names:
        if context.has(input_name(name)):
            tests.append(f'{input_name(name)}<>""')
        elif name not in context.record.calculation.given:
            return ""
    return f"AND({','.join(tests)})" if tests[1:] else next(iter(tests), "TRUE")


def _absent(context: Context, grid: Grid, spec: Input) -> None:
    """It has no part in these sheets, so whatever would give it a value takes a new run."""
    ways = [(spec.name,), *((*link.sources, *spec.needs) for link in spec.links)]
    tests = ",".join(filter(None, (_all_given(context, names) for names in ways)))
    grid.add(
        Cell(spec.text, styles.TEXT),
        Cell(spec.symbol, styles.SYMBOL),
        (Cell("left out", styles.TEXT), 5),
        Cell("", styles.CENTRED, f'IF(OR({tests}),"{_RERUN}","")'),
    )


def _accepted(context: Context, grid: Grid, spec: Input) -> None:
    """The Summary accepts the checks named at the last run, so a change takes a new run."""
    typed = str(context.form.typed.get(spec.name, context.record.calculation.accept))
    same = f"TRIM({input_name(spec.name)})=TRIM({quoted(typed)})"
    grid.add(
        Cell(spec.text, styles.TEXT),
        Cell(spec.symbol, styles.SYMBOL),
        (Cell(typed or "left out", styles.TEXT), 5),
        Cell("", styles.CENTRED, f'IF({same},"","{_RERUN}")'),
    )


def _dimension(context: Context, grid: Grid, spec: Input) -> None:
    line, cell = context.record.dimensions[spec.name], input_name(spec.name)
    start = context.record.inputs.get(spec.name)
    origin = Cell("sized", styles.TEXT) if start else _origin(context, spec, "pinned", "sized")
    row = _row(context, grid, spec, line, origin, pick=True)
    pick = f'IF(G{row}="",NA(),G{row})'
    if start:
        formula = f"MAX({pick}+0,{context.formula.on(NAME, start.traced)})"
    elif context.has(cell):
        formula = f'IF({cell}="",{pick},{_entry(context, spec, line.value)})'
    else:
        formula = pick
    context.defer(grid, row, _ENTERED, lambda: formula)
    context.name(result_name(spec.name), grid, row, _USED)


def _rules(context: Context, grid: Grid) -> None:
    values, conditions = context.record.values(), []
    for rule in context.record.calculation.structure.rules:
        try:
            conditions.append((rule.value(values), rule.limit(values)))
        except KeyError:  # it concerns an optional input that was left out
            continue
    if conditions:
        grid.heading("Limits of the method (not printed)")
    for value, limit in conditions:
        text = f"{Worded().text(value)} ≤ {Worded().text(limit)}"
        row = grid.add((Cell(text, styles.TEXT), _STATE - 1), Cell("OK", styles.CENTRED))
        _state_of(context, grid, row, value <= limit + SLACK)


def _state_of(context: Context, grid: Grid, row: int, holds: Any) -> None:
    def formula() -> str:
        return f'IFERROR(IF({context.formula.on(NAME, holds)},"OK","{_INVALID}"),"{_INVALID}")'

    context.defer(grid, row, _STATE, formula)


def _watched(context: Context) -> list[Watched]:
    """Every warning and note, the most serious first. One that has no numbers stands once."""
    calculation = context.record.calculation
    watched: dict[object, Watched] = {}
    for text in calculation.remarks:
        message = Message(text.replace("{", "{{").replace("}", "}}"))
        watched[text] = Watched(True, message, calculation.messages[text])
    for number, own in enumerate(context.record.warnings):
        key = number if own.message.values else own.message.template
        if earlier := watched.get(key):
            own = own._replace(condition=earlier.condition | own.condition)
        watched[key] = own
    return sorted(watched.values(), key=lambda own: own.level)


def _watch(context: Context, grid: Grid, title: str, watched: Sequence[Watched]) -> Watch | None:
    if not watched:
        return None
    grid.section(
        (Cell(f"{title} that are watched for (not printed)", styles.SECTION), _LAST - 1),
        Cell("Applies", styles.SECTION_RIGHT),
        Cell("Count", styles.SECTION_RIGHT),
    )
    first = 0
    applying: list[str] = []
    idle: list[str] = []
    for condition, message, _ in watched:
        applies, text = bool(value_of(condition)), message.text(context.form.si)
        (applying if applies else idle).append(text)
        answer = Cell("yes" if applies else "no", styles.NUMBER)
        row = grid.add((Cell(text, styles.TEXT), _LAST - 1), answer, Cell(None, styles.NUMBER))
        first = first or row
        count = f'COUNTIF(G${first}:G{row},"yes")'
        grid.put(row, _STATE, Cell(len(applying), styles.NUMBER, count))
        if message.values or message.text(not context.form.si) != text:
            context.defer(grid, row, 1, partial(message_formula, context, NAME, message))
        if condition is not True:
            context.defer(grid, row, _LAST, partial(_answer, context, condition))
    return Watch(Area(first, 1, grid.row, 1), Area(first, _STATE, grid.row, _STATE), applying, idle)


def _answer(context: Context, condition: Any) -> str:
    return f'IF({context.formula.on(NAME, condition)},"yes","no")'
