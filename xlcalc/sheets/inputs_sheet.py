"""The Inputs sheet: the title block, then a row for each input and each pin.

`input_sections.py` decides their order, and which of them are folded.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from xlcalc.calc import form as names
from xlcalc.calc.acceptance import ACCEPT
from xlcalc.calc.calculation import Calculation
from xlcalc.calc.form import Form
from xlcalc.calc.resolve import find_input
from xlcalc.calc.structure import Input, Structure
from xlcalc.calc.traced import Traced
from xlcalc.calc.units import SI
from xlcalc.sheets import styles
from xlcalc.sheets.context import by_units, footer
from xlcalc.sheets.formula import quoted
from xlcalc.sheets.grid import ROW_HEIGHT, Drawing, Grid
from xlcalc.sheets.input_sections import Section, arrange
from xlcalc.sheets.model import Area, Cell, Style, Validation, Workbook
from xlcalc.sheets.wording import Worded
from xlcalc.version import FORMAT_VERSION, VERSION

_VALUE, _DEFAULT = 3, 5  # columns
_ASSUMED = "(assumed)"
_BLANK = Cell(None, styles.TEXT)
_HOW = (
    "Fill in the shaded cells. The bright yellow ones are required; in the pale ones a blank takes "
    "the default. A value may carry its unit, such as 6'-3\" or 1.9 m. Then press Run design on "
    "the xlcalc tab, or save and run: xlcalc fill FILE"
)
_HOW_TO_OPEN = (
    "Further inputs are folded under the headings below. To open a group, click its + in the left "
    "margin. To open them all, click the small 2 at the top of that margin."
)
_HIDDEN_ENTRIES = (
    "Further inputs: a closed group below hides a value that you entered. Click the small 2 at the "
    "top of the left margin to open the groups before you check or print this sheet."
)


def add_inputs(
    book: Workbook, structure: Structure, form: Form, sketches: Sequence[Drawing] = ()
) -> None:
    """Add the sheet, and its defined names, to the workbook."""
    grid = Grid("Inputs", (35, 8, 10, 7, 21, 19, 22), landscape=False, footer=footer(structure))
    grid.across(Cell(f"{structure.title}: Inputs", styles.TITLE))
    grid.add(*(Cell(heading, styles.HEADINGS) for heading in names.INPUT_HEADINGS))
    grid.end_headings()
    grid.across(Cell(_HOW, styles.NOTE))
    book.sheets.append(grid.sheet)

    def setting(text: str, name: str, value: Cell) -> Area:
        row = grid.add(Cell(text, styles.TEXT), _BLANK, (value, 4), Cell(name, styles.SMALL))
        book.names[name] = "Inputs", Area(row, _VALUE, row, _VALUE)
        return book.names[name][1]

    grid.heading("Title block")
    for field in names.TITLE_FIELDS:
        entry = Cell(form.title.get(field), styles.TEXT_ENTRY)
        text = "Code provisions verified by" if field == "verified" else field.capitalize()
        setting(text, names.title_name(field), entry)
    switch = Cell("SI" if form.si else "US", styles.TEXT_ENTRY)
    area = setting("Units of bare numbers and the Summary: US or SI", names.UNITS_NAME, switch)
    grid.sheet.validations.append(Validation(area, "list", '"US,SI"', "Enter US or SI."))

    for name, area in _add_sections(grid, structure, form).items():
        book.names[names.input_name(name)] = "Inputs", area

    grid.heading("This workbook (leave as it is)")
    setting("Structure", names.STRUCTURE_NAME, Cell(structure.name, styles.TEXT))
    setting("Format version", names.FORMAT_NAME, Cell(FORMAT_VERSION, styles.TEXT))
    setting("Made with xlcalc", names.VERSION_NAME, Cell(VERSION, styles.TEXT))
    if sketches:
        grid.beside(sketches)


def _add_sections(grid: Grid, structure: Structure, form: Form) -> dict[str, Area]:
    """Write the inputs and the pins, and return the Value cell of each by its name."""
    words = {
        s.name: s.number(form.typed[s.name])
        for s in structure.inputs
        if s.words and s.name in form.typed
    }
    shown = {
        spec.name: spec
        for spec in (*structure.inputs, *structure.pins)
        if spec.listed or spec.name in form.typed or (spec.only_with and spec.applies(words))
    }
    sections = arrange(structure, shown.values())
    defaults = default_texts(structure, words)
    for name, others in sections.alternatives.items():
        defaults[name] = f"required, or give {others}"
    cells = {}

    def add_rows(section: Section) -> None:
        for spec in section.inputs:
            default = defaults.get(spec.name, "by design")
            is_required = section is sections.required
            cells[spec.name] = _input_row(grid, spec, form, default, is_required, shown)

    for section in (sections.required, *sections.usual):
        grid.heading(section.heading)
        add_rows(section)
    if not sections.further:
        return cells
    grid.gap()
    grid.keep(6 * ROW_HEIGHT)
    note = grid.across(Cell(_HOW_TO_OPEN, styles.NOTE))
    for section in sections.further:
        closed = not any(spec.name in form.typed for spec in section.inputs)
        grid.heading(section.heading, room=0 if closed else 3 * ROW_HEIGHT)
        with grid.group(closed):
            add_rows(section)
    _watch_for_hidden_entries(grid, note)
    return cells


def _watch_for_hidden_entries(grid: Grid, note: int) -> None:
    """Turn the note into a warning while the engineer has closed a group on an entry."""
    values = Area(note + 1, _VALUE, grid.row, _VALUE).address
    hidden = f"COUNTA({values})>SUBTOTAL(103,{values})"  # 103 counts only the rows in view
    formula = f"IF({hidden},{quoted(_HIDDEN_ENTRIES)},{quoted(_HOW_TO_OPEN)})"
    grid.put(note, 1, Cell(_HOW_TO_OPEN, styles.NOTE, formula))
    grid.sheet.cautions.append((Area(note, 1, note, 1), hidden))


def default_texts(structure: Structure, words: Mapping[str, float] | None = None) -> dict[str, str]:
    """Each input's default as a reader wants it: a number, an equation or a word.

    `words` holds the choices made for inputs that take a word, on which other defaults may hang.
    """
    # The equations only need values to run on; any valid ones will do.
    symbols: dict[str, Any] = {}
    texts = {}
    for spec in structure.inputs:
        known = symbols
        if spec.only_with and not spec.applies(words or {}):
            known = symbols | {spec.only_with[0]: spec.only_with[1][0]}
        default = spec.default(known) if callable(spec.default) else spec.default
        if default is None:
            text = "optional" if spec.optional else "required"
        else:
            text = str(spec.spelled(default)) if spec.words else Worded().text(default)
        texts[spec.name] = (spec.default_text or text) + _linked(spec)
        usual = spec.choices[0] if spec.choices else (spec.low + spec.high) / 2
        value = getattr(default, "value", default)
        stand_in = structure.example.get(spec.name, usual if value is None else value)
        symbols[spec.name] = (
            (words or {}).get(spec.name, stand_in)
            if spec.words
            else Traced("symbol", (spec.symbol,), stand_in)
        )
    return texts


def _linked(spec: Input) -> str:
    sources = (" and ".join(link.sources) for link in spec.links if not link.guess)
    return "".join(f"; or from {names}" for names in sources)


def _switched(us: str, si: str, form: Form, style: Style = styles.TEXT) -> Cell:
    value, formula = by_units(us, si, form.si)
    return Cell(value, style, formula)


def _is_assumed(spec: Input, given: Collection[str]) -> bool:
    """Whether a site value is in use although neither it nor an input that sets it is given."""
    link = spec.link(given)
    in_use = all(name in given for name in spec.needs)
    return in_use and spec.name not in given and (link is None or link.guess)


def _assumed_formula(spec: Input, shown: Collection[str]) -> str:
    """`_is_assumed` as a formula. Only the inputs that are `shown` can be given."""

    def all_given(inputs: Sequence[str]) -> str:
        tests = [f'{names.input_name(name)}<>""' for name in inputs]
        return f"AND({','.join(tests)})" if tests[1:] else tests[0]

    not_set = ""  # the first link whose sources are given decides
    for link in reversed(spec.links):
        if all(name in shown for name in link.sources) and (not_set or not link.guess):
            outcome = str(link.guess).upper()
            not_set = f"IF({all_given(link.sources)},{outcome},{not_set or 'TRUE'})"
    tests = [f'{names.input_name(spec.name)}=""', spec.needs and all_given(spec.needs), not_set]
    return f"AND({','.join(test for test in tests if test)})"


def _site_default(spec: Input, us: str, si: str, form: Form, shown: Collection[str]) -> Cell:
    """Such as "0.8 (assumed); or from friction_angle". The mark follows the entries."""
    links = _linked(spec)
    value, formula = by_units(us.replace(links, ""), si.replace(links, ""), form.si)
    parts = [formula or quoted(value), f'IF({_assumed_formula(spec, shown)}," {_ASSUMED}","")']
    mark = f" {_ASSUMED}" if _is_assumed(spec, form.typed) else ""
    if links:
        parts.append(quoted(links))
    return Cell(value + mark + links, styles.TEXT, "&".join(parts))


def _input_row(
    grid: Grid, spec: Input, form: Form, default: str, is_required: bool, shown: Collection[str]
) -> Area:
    if spec.free_text:
        return _text_row(grid, spec, form)
    si_unit, factor = SI.get(spec.unit, (spec.unit, 1.0))
    si_default, si_range = default, spec.allowed
    if factor != 1:
        if isinstance(spec.default, int | float) and not spec.default_text:
            si_default = f"{spec.default * factor:.4g}{_linked(spec)}"
        elif callable(spec.default) and not spec.default_text and any(map(str.isdigit, default)):
            si_default = f"{default} (in US units)"
        if not spec.choices:
            si_range = f"{spec.low * factor:,.4g} to {spec.high * factor:,.5g} {si_unit}"
    typed = form.typed.get(spec.name)
    default_cell = _switched(default, si_default, form)
    if spec.site:
        default_cell = _site_default(spec, default, si_default, form, shown)
        si_default += f" {_ASSUMED}"  # for the row's height
    entry = styles.REQUIRED_ENTRY if is_required else styles.ENTRY
    items = (
        Cell(spec.text, styles.STRONG if is_required else styles.TEXT),
        Cell(spec.symbol, styles.SYMBOL),
        Cell(typed, styles.as_entered(entry, typed)),
        _switched(spec.unit, si_unit, form, styles.CENTRED),
        default_cell,
        _switched(spec.allowed, si_range, form),
        Cell(spec.name, styles.SMALL),
    )
    row = grid.add(
        *items,
        height=grid.height(
            [*items[:4], Cell(si_default, styles.TEXT), Cell(si_range, styles.TEXT)]
        ),
    )
    if spec.site:
        marked = Area(row, _DEFAULT, row, _DEFAULT)
        rule = f'ISNUMBER(FIND("{_ASSUMED}",{marked.address}))'
        grid.sheet.cautions.append((marked, rule))
    area = Area(row, _VALUE, row, _VALUE)
    grid.sheet.validations.append(validation(spec, area, factor))
    return area


def _text_row(grid: Grid, spec: Input, form: Form) -> Area:
    """A row whose value is text, in a cell as wide as those of the title block."""
    entry = Cell(form.typed.get(spec.name), styles.TEXT_ENTRY)
    cells = Cell(spec.text, styles.TEXT), _BLANK, (entry, 4), Cell(spec.name, styles.SMALL)
    row = grid.add(*cells, height=max(grid.height(cells), 2 * ROW_HEIGHT))
    return Area(row, _VALUE, row, _VALUE)


def validation(spec: Input, area: Area, si_factor: float = 1) -> Validation:
    """A number must be in range as it is typed. Text passes, as it may carry a unit."""
    message = f"{spec.text}. Allowed: {spec.allowed}."
    if spec.choices and len(spec.choices) <= 12:
        choices = ",".join(spec.words or (f"{choice:g}" for choice in spec.choices))
        return Validation(area, "list", f'"{choices}"', message)
    cell = area.address
    value = cell if si_factor == 1 else f'{cell}/IF({names.UNITS_NAME}="SI",{si_factor!r},1)'
    low, high = (min(spec.choices), max(spec.choices)) if spec.choices else (spec.low, spec.high)
    in_range = f"AND({value}>={low - 1e-9!r},{value}<={high + 1e-9!r})"
    return Validation(area, "custom", f"IF(ISNUMBER({cell}),{in_range},TRUE)", message)


def as_typed(calculation: Calculation, form: Form) -> Form:
    """The form, with an entry for each given value that it lacks."""
    structure, given, typed = calculation.structure, calculation.given, dict(form.typed)
    if calculation.accept:
        typed.setdefault(ACCEPT.name, calculation.accept)
    for name, value in given.items():
        spec = find_input(structure, name)
        factor = SI[spec.unit][1] if form.si and spec.unit in SI else 1.0
        typed.setdefault(name, spec.spelled(value * factor))
    return Form(typed, form.si, form.title)
