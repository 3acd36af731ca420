"""The report's last chapter: the bar schedule and the quantities, in the engineer's own units."""

from collections.abc import Iterator, Mapping

from xlcalc.calc.notation import short_label
from xlcalc.calc.record import Block, Record, Row
from xlcalc.calc.units import shown_in
from xlcalc.model.bars.schedule import SHEET as SCHEDULE
from xlcalc.model.quantities import SHEET as QUANTITIES
from xlcalc.report.markup import Code, call, column, in_system, number
from xlcalc.steps.bars import BARS

_KEY = (
    "Legs are in order along the bar, and the cut length includes hooks and laps. Areas are for a "
    "{width} of wall or slab, or in all for the bars of a beam. In a tapered member the "
    "bars step from the shortest length to the longest. Stagger the splices, half at most at one "
    "section."
)
_RIPRAP = "Riprap: {}, laid {} thick, of stone with a median size of {}."


def _bars_called(results: Mapping[str, float], mark: str, si: bool = False) -> str:
    """Such as "#6 @ 11", in inches or millimetres, or "4 #8"."""
    size, spacing = results[f"bar.{mark}.size"], results.get(f"bar.{mark}.spacing")
    if spacing is None:
        return f"{results[f'bar.{mark}.count']:g}\u00a0#{size:g}"
    return f"#{size:g}\u00a0@\u00a0{_inches(spacing, si)}"


def _inches(length: float, si: bool) -> str:
    return number(round(length * in_system("in", si)[1]) if si else length)


def schedule(record: Record) -> Iterator[Code]:
    si = record.calculation.form.si
    members: dict[str, list[tuple[object, ...]]] = {}
    for block in record.sheets.get(SCHEDULE, ()):
        if block.schedule:
            members.setdefault(block.title, []).extend(_bars(record, block))
    yield call("chapter", "Bar schedule and quantities" if members else "Bill of quantities")
    if members:
        units = [in_system(unit, si)[0] for unit in ("in", "ft", "in²", "lb steel")]
        yield call("bar-table", *units, [item for item in members.items() if item[1]])
        yield call("par", _KEY.format(width="metre" if si else "foot") + _metric_sizes(record) * si)
    blocks = record.sheets.get(QUANTITIES, ())
    yield call("bills", [_bill(b, si) for b in blocks if b.title.startswith("Bill of quantities")])
    if record.calculation.results.get("riprap_volume"):
        lines = (record.results[f"riprap_{key}"] for key in ("volume", "thickness", "d50"))
        sizes = (shown_in(line.value, line.row.unit, si) for line in lines)
        yield call("par", _RIPRAP.format(*(f"{number(size, 3)} {unit}" for size, unit in sizes)))


def _rows(block: Block) -> list[Row]:
    return [row for row in block.rows if isinstance(row, Row)]


def _bars(record: Record, block: Block) -> Iterator[tuple[object, ...]]:
    """Those of one member, less any of which there are none."""
    results, si = record.calculation.results, record.calculation.form.si
    for label in block.labels:
        mark, place = short_label(label), label.partition(": ")[2]
        prefix = f"bar.{mark}."
        bar = {k.removeprefix(prefix): v for k, v in results.items() if k.startswith(prefix)}
        if not (count := bar["number"]):
            continue
        if (layers := bar.get("layers", 1)) > 1:
            place += f"; in {layers:g} layers"
        if splices := bar.get("splices"):
            lap = f"{_inches(bar['lap'], si)}\u00a0{in_system('in', si)[0]}"
            place += f"; {splices:g} {'lap' if splices == 1 else 'laps'} of {lap}"
        feet = in_system("ft", si)[1]
        legs = [feet * leg for name in "abc" if (leg := bar.get(f"leg_{name}"))]
        area = in_system(record.results[prefix + "provided"].row.unit, si)[1]
        yield (
            mark,
            place,
            _bars_called(results, mark, si),
            *(f"{area * bar[side]:,.{0 if si else 2}f}" for side in ("required", "provided")),
            max(len(legs) - 1, 0),
            " + ".join(number(round(leg, 2)) for leg in legs) if legs[1:] else "",
            " to ".join(dict.fromkeys(f"{feet * bar[k]:.2f}" for k in ("shortest", "longest"))),
            number(count),
            f"{bar['weight'] * in_system('lb steel', si)[1]:,.0f}",
        )


def _metric_sizes(record: Record) -> str:
    results = record.calculation.results
    sizes = sorted({v for k, v in results.items() if k.startswith("bar.") and k.endswith(".size")})
    listed = (f"#{n:g} is {25.4 * BARS.lookup('diameter', n):.1f}" for n in sizes)
    return f" Sizes are those of ASTM A615: {', '.join(listed)} mm across."


def _bill(block: Block, si: bool) -> tuple[str, str, list[tuple[str, str]]]:
    """Its members and then its total, which is its last line."""
    *rows, whole = _rows(block)
    members = [row for row in rows if not row.lines[0].key and row.lines[0].value]
    unit, factor = in_system(whole.unit, si)
    amounts = [factor * row.lines[0].value for row in (*members, whole)]
    texts = column(round(amount, 1 if whole.unit == "yd³" else 0) for amount in amounts)
    names = [*(row.text for row in members), "Total"]
    return whole.text, unit, list(zip(names, texts, strict=True))
