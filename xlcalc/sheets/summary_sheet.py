"""The Summary: the verdict, the main dimensions and the section, then warnings and checks."""

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from xlcalc.calc.calculation import WITH_DEPARTURES
from xlcalc.calc.check import ACCEPTED, PASSING, Check
from xlcalc.calc.form import UNITS_NAME, input_name
from xlcalc.calc.notation import short_label
from xlcalc.calc.record import Line
from xlcalc.calc.units import SI, plain_unit
from xlcalc.codes import chosen_code
from xlcalc.codes.cost import source_design
from xlcalc.model.quantities import TOTALS, whole
from xlcalc.sheets import styles
from xlcalc.sheets.basis_sheet import Basis, Watch
from xlcalc.sheets.context import CheckCells, Context, by_units
from xlcalc.sheets.formula import quoted
from xlcalc.sheets.grid import Drawing, Grid
from xlcalc.sheets.model import Area, Cell, Style, qualified
from xlcalc.sheets.strips import number_style
from xlcalc.sheets.wording import BASIS

NAME = "Summary"
VERDICT_NAME = "xlcalc_verdict"
_RATIO, _VERDICT, _SHEET = 5, 7, 8
_LONGEST_CHAIN = 20
_SPARE_WARNINGS = 2
_SECTION_SHARE = 0.34  # of a page's height, so that the section is on a laptop's first screen
_PERCENT = styles.NUMBER._replace(number="+0%;-0%;0%")
_ASSUMED = "Site values that were assumed, to be confirmed or replaced: "
_DISCLAIMER = (
    "These are working-stress methods of 1952 to 1977. An engineer must check the design against "
    "the code that governs the job, or have it designed to one: see the input named code."
)


def lay_out_summary(context: Context, basis: Basis, section: Drawing | None) -> Grid:
    grid = context.begin(NAME, (39, 10, 10, 7, 7, 21, 11, 17), landscape=False)
    grid.end_headings()
    longest = Cell(WITH_DEPARTURES + "; ".join(context.record.calculation.excused), styles.VERDICT)
    verdict = grid.across(longest, height=max(24, grid.height([(longest, grid.columns)])))
    _main_dimensions(context, grid)
    if section:
        grid.picture(section, share=_SECTION_SHARE)
    _messages(grid, "Warnings", basis.warnings, styles.WARNING)
    code = chosen_code(context.record.calculation.inputs)
    if code:
        grid.across(Cell(f"Designed to {code.title}, for the source's loads.", styles.BANNER))
    grid.across(Cell(code.notice() if code else _DISCLAIMER, styles.NOTE))
    _assumed(context, grid)
    principal = context.record.calculation.principal
    _values(context, grid, "All dimensions", [context.record.dimensions[s.name] for s in principal])
    verdicts, rows = _checks(context, grid)
    for group, lines in context.record.headlines.items():
        _values(context, grid, group, lines)
    _cost(context, grid)
    _messages(grid, "Notes", basis.notes, styles.TEXT)
    if unchecked := context.record.calculation.unchecked:
        grid.heading("Not checked")
        for text in unchecked:
            grid.across(Cell(text[0].upper() + text[1:], styles.TEXT))
    grid.put(verdict, 1, _verdict(context, basis, verdicts, rows))
    grid.alert(verdict, 1)
    context.name(VERDICT_NAME, grid, verdict, 1)
    return grid.finished()


def _verdict(context: Context, basis: Basis, verdicts: Area, rows: Mapping[str, int]) -> Cell:
    """`verdicts` is the column of the checks' verdicts, and `rows` has each check's row."""
    calculation = context.record.calculation
    count, failing = len(calculation.checks), f'COUNTIF({verdicts.address},"NOT OK")'
    passing = quoted(f"OK: all {count} checks hold")
    if excused := [
        f'IF(G{row}="{ACCEPTED}","; "&A{row},"")'
        for name, row in rows.items()
        if name in calculation.excused
    ]:
        departures = f"{quoted(WITH_DEPARTURES)}&MID({'&'.join(excused)},3,4000)"
        passing = f'IF(COUNTIF({verdicts.address},"{ACCEPTED}")=0,{passing},{departures})'
    failed = f'"NOT OK: "&{failing}&" of {count} checks failed"'
    formula = f"IF({failing}=0,{passing},{failed})"
    if calculation.abandoned:
        formula = quoted(calculation.verdict)
    formula = f'IF({basis.unusable},"NOT OK: these results do not hold for the inputs",{formula})'
    return Cell(calculation.verdict, styles.VERDICT, formula)


def _main_dimensions(context: Context, grid: Grid) -> None:
    """Two to a row, so that they and the section fit on the first screen."""
    record = context.record
    known = record.inputs | record.dimensions
    lines = [known[n] for n in record.calculation.structure.main_dimensions if n in known]
    if not lines:
        return

    def cells(line: Line, span: int) -> list[Cell | tuple[Cell, int]]:
        text = re.split("[,;:]", line.row.text)[0] if line.row.unit else line.row.text
        reference = context.formula.on(NAME, line.traced)
        places = {"ft": 2, "in": 1}.get(line.row.unit, 0)
        value = _converted(context, line.row.unit, line.value, reference, places)
        unit = _unit(context, line.row.unit)
        label = Cell(f"{text}, {line.row.symbol}" if line.row.unit else text, styles.TEXT)
        return [(label, span), value, unit._replace(style=styles.TEXT)]

    grid.heading("Main dimensions")
    half = (len(lines) + 1) // 2
    for left, right in zip_longest(lines[:half], lines[half:]):
        grid.add(*cells(left, 1), *(cells(right, 3) if right else ()))


def _messages(grid: Grid, title: str, watch: Watch | None, style: Style) -> None:
    """The warnings or the notes that apply, with spare rows for any that a new input brings."""
    if not watch:
        return
    texts, tally = (qualified(BASIS, area.address) for area in (watch.texts, watch.tally))
    active = watch.applying
    shown = len(active) + min(_SPARE_WARNINGS, len(watch.idle))
    heading = grid.heading(title)
    overflow = f'IF(MAX({tally})>{shown},", not all shown here: see the Basis sheet","")'
    formula = f'"{title}: "&IF(MAX({tally})=0,"none",MAX({tally}))&{overflow}'
    grid.put(heading, 1, Cell(f"{title}: {len(active) or 'none'}", styles.SECTION, formula))
    # Any message may come to stand in any row, so each row has room for the longest.
    height = max(grid.height([(Cell(t, style), grid.columns)]) for t in (*active, *watch.idle))
    for number in range(1, shown + 1):
        text = active[number - 1] if number <= len(active) else ""
        formula = f'IFERROR(INDEX({texts},MATCH({number},{tally},0)),"")'
        grid.across(Cell(text, style._replace(border=""), formula), height)


def _assumed(context: Context, grid: Grid) -> None:
    """The site values that nobody gave. One that is typed in afterwards is marked as given."""
    assumed = context.record.calculation.assumed
    if not assumed:
        return
    heading = grid.heading("Assumed")
    for name in assumed:
        cell = input_name(name)
        live = context.has(cell) and name not in context.record.calculation.given
        state = Cell("assumed", styles.TEXT, f'IF({cell}="","assumed","given")' if live else "")
        _value(context, grid, context.record.inputs[name], Cell(name, styles.SMALL), state)
    count = f'COUNTIF(H{heading + 1}:H{grid.row},"assumed")'
    formula = f"{quoted(_ASSUMED)}&{count}"
    grid.put(heading, 1, Cell(f"{_ASSUMED}{len(assumed)}", styles.SECTION, formula))


def _cost(context: Context, grid: Grid) -> None:
    """What the code costs. The source's design is another run, so its amounts are not live."""
    source = source_design(context.record.calculation)
    if source is None:
        return
    grid.section(
        Cell("What the code costs", styles.SECTION),
        *(Cell(text, styles.SECTION_RIGHT) for text in ("Source's", "This design")),
        Cell("Unit", styles.SECTION._replace(align="center")),
        (Cell("More by", styles.SECTION_RIGHT), 2),
        (Cell(None, styles.SECTION), 2),
    )
    for key, text, unit in TOTALS:
        lines = context.record.results
        line, theirs = lines.get(f"total_{key}", lines.get(key)), whole(source.results, key)
        if line is None or not theirs:
            continue
        places, ours = styles.decimals(unit, theirs), context.formula.on(NAME, line.traced)
        more = Cell(line.value / theirs - 1, _PERCENT, f"{ours}/{theirs!r}-1")
        grid.add(
            Cell(text, styles.TEXT),
            _converted(context, unit, theirs, repr(theirs), places),
            _converted(context, unit, line.value, ours, places),
            _unit(context, unit),
            (more, 2),
            (Cell(None, styles.TEXT), 2),
        )
    state = "" if source.ok else f" It is {source.verdict}."
    text = f"The source's design is for the same inputs and pins, as of the last run.{state}"
    grid.across(Cell(text, styles.NOTE))


def _converted(context: Context, unit: str, value: float, formula: str, places: int) -> Cell:
    """A number that follows the units switch."""
    if unit in SI and context.has(UNITS_NAME):
        factor = SI[unit][1]
        formula = f'{formula}*IF({UNITS_NAME}="SI",{factor!r},1)'
        # The switch does not change the format, so it must serve both systems.
        size = abs(value * factor)
        if context.form.si or 0 < size < 10:
            places = max(places, 0 if size >= 1000 else 1 if size >= 100 else 2)
        value *= factor if context.form.si else 1
    return Cell(value, styles.with_decimals(styles.NUMBER, places), formula)


def _unit(context: Context, unit: str) -> Cell:
    si_unit = SI.get(unit, (unit, 1))[0]
    text, formula = by_units(plain_unit(unit), si_unit, context.form.si)
    return Cell(text, styles.CENTRED, formula if context.has(UNITS_NAME) else "")


def _values(context: Context, grid: Grid, heading: str, lines: Sequence[Line]) -> None:
    grid.heading(heading)
    for line in lines:
        home = Cell(context.formula.places[line][0], styles.LINK)
        row = _value(context, grid, line, Cell(None, styles.TEXT), home)
        context.link(grid, row, _SHEET if grid.fits(row, _SHEET) else 2, line)


def _value(context: Context, grid: Grid, line: Line, remark: Cell, last: Cell) -> int:
    row = line.row
    places = len(number_style(row)[0].number.partition(".")[2])
    if not row.lines:
        count = not row.unit and float(line.value).is_integer()
        places = 0 if count else styles.decimals(row.unit, abs(line.value))
    reference = context.formula.on(NAME, line.traced)
    return grid.add(
        Cell(row.text + (f" ({short_label(line.label)})" if line.label else ""), styles.TEXT),
        Cell(row.symbol, styles.SYMBOL),
        _converted(context, row.unit, line.value, reference, places),
        _unit(context, row.unit),
        (remark, 3),
        last,
    )


def _checks(context: Context, grid: Grid) -> tuple[Area, dict[str, int]]:
    first = grid.section(
        Cell("Checks", styles.SECTION),
        Cell("Demand", styles.SECTION_RIGHT),
        Cell("Limit", styles.SECTION_RIGHT),
        Cell("Unit", styles.SECTION._replace(align="center")),
        Cell("Ratio", styles.SECTION_RIGHT),
        Cell("Governing case", styles.SECTION._replace(align="center")),
        Cell("Verdict", styles.SECTION._replace(align="center")),
        Cell("Worked on", styles.SECTION),
    )
    rows = {}
    for check in context.record.calculation.checks:
        _check(context, grid, check)
        rows[check.name] = grid.row
    verdicts = Area(first, _VERDICT, grid.row, _VERDICT)
    grid.sheet.alerts.append(verdicts)
    return verdicts, rows


def _governing(tables: Sequence[CheckCells], part: str, worst: str) -> str:
    """The formula for one part of a check, at the case whose ratio is the worst."""
    if len(tables) > _LONGEST_CHAIN:  # each half is a chain of its own, to limit the nesting
        first, second = tables[: len(tables) // 2], tables[len(tables) // 2 :]
        ratios = ",".join(qualified(table.sheet, table.ratio.address) for table in first)
        halves = ",".join(_governing(half, part, worst) for half in (first, second))
        return f"IF(MAX({ratios})>={worst},{halves})"
    formula = ""
    for table in reversed(tables):
        area, ratios = getattr(table, part), qualified(table.sheet, table.ratio.address)
        here = qualified(table.sheet, area.address) if area else '""'
        if area and ":" in area.address:
            here = f"INDEX({here},MATCH(MAX({ratios}),{ratios},0))"
        formula = f"IF(MAX({ratios})>={worst},{here},{formula})" if formula else here
    return formula


def _check(context: Context, grid: Grid, check: Check) -> None:
    tables = context.checks[check.name]
    blank = Cell(None, styles.TEXT)
    case = Cell(check.case, styles.CENTRED)
    home = max(tables, key=lambda table: table.worst)
    name, unit = Cell(check.name, styles.TEXT), _unit(context, check.unit)
    row = grid.add(name, blank, blank, unit, blank, case, blank, Cell(home.sheet, styles.LINK))
    grid.link(row, _SHEET if grid.fits(row, _SHEET) else _VERDICT, home.sheet, home.line)
    worst = f"E{row}"
    places = styles.decimals(check.unit, max(abs(check.demand), abs(check.limit)))
    for column, part in ((2, "demand"), (3, "limit")):
        formula = _governing(tables, part, worst)
        grid.put(
            row, column, _converted(context, check.unit, getattr(check, part), formula, places)
        )
    ratios = ",".join(qualified(table.sheet, table.ratio.address) for table in tables)
    grid.put(
        row, _RATIO, Cell(check.ratio, styles.with_decimals(styles.NUMBER, 3), f"MAX({ratios})")
    )
    if any(table.labels for table in tables):
        label = _governing(tables, "labels", worst)
        grid.put(row, _RATIO + 1, case._replace(formula=f'SUBSTITUTE({label},CHAR(10)," ")'))
    failing = ACCEPTED if check.name in context.record.calculation.excused else "NOT OK"
    formula = f'IFERROR(IF({worst}<={PASSING!r},"OK","{failing}"),"NOT OK")'
    verdict = styles.CENTRED._replace(bold=True)
    grid.put(row, _VERDICT, Cell(check.state, verdict, formula))
