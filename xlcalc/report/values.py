"""Tables of named values in two columns, in the engineer's own units."""

from collections.abc import Iterable, Sequence

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.record import Line
from xlcalc.calc.structure import Input
from xlcalc.calc.units import plain_unit
from xlcalc.report.markup import Code, call, in_system, number, symbol_cell
from xlcalc.report.prose import summarised

Cells = tuple[object, ...]


def value_row(text: str, symbol: str, value: float, unit: str, si: bool, mark: str = "") -> Cells:
    """In SI it also has the value in US units, which the calculation uses."""
    shown, factor = in_system(unit, si)
    other = f"{number(value, 5)} {plain_unit(unit)}" if factor != 1 and value else ""
    figures = 4 if other or round(value, 3) != value else 7
    return text, symbol_cell(symbol), number(value * factor, figures), shown, mark, other


def input_row(calculation: Calculation, spec: Input, line: Line, mark: str = "") -> Cells:
    text = summarised(spec.text.partition(";")[0], calculation)
    row = value_row(text, line.row.symbol, line.value, spec.unit, calculation.form.si, mark)
    return (*row[:2], spec.spelled(line.value), *row[3:]) if spec.words else row


def values_table(groups: Iterable[tuple[str, Sequence[Cells]]]) -> Code:
    """Rows under their headings, in two columns of about one length."""

    def length(rows: Sequence[Cells]) -> float:
        return sum(max(1 + len(str(r[0])) // 36, 1.8 * bool(r[-1])) if r[1:] else 1.1 for r in rows)

    rows = [row for title, own in groups if own for row in ((title,), *own)]
    half = min(range(1, len(rows) + 1), key=lambda n: max(length(rows[:n]), length(rows[n:])))
    half -= len(rows[half - 1]) == 1
    left, right = rows[:half], rows[half:]
    if right and right[0][1:]:
        heading = next(row[0] for row in reversed(left) if not row[1:])
        right.insert(0, (f"{heading}, continued",))
    return call("values", left, right)
