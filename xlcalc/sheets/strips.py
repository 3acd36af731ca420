"""A block's rows made ready to lay out: checks and choices spelt out, equations printed."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from xlcalc.calc.check import ratio
from xlcalc.calc.notation import Equation, short_label
from xlcalc.calc.record import Block, CheckRow, Line, Row, line_of
from xlcalc.calc.traced import Constant, Traced, value_of
from xlcalc.sheets import styles
from xlcalc.sheets.model import Style


class Strip(NamedTuple):
    """One symbol across the cases. `equations` maps each printed equation to its cases."""

    row: Row
    equations: Mapping[str, list[int]]
    style: Style
    digits: int = 0
    check: bool = False
    entry: bool = False

    def equation_text(self, if_varied: str = "") -> str:
        if len(self.equations) <= 1:
            return next(iter(self.equations), "")
        return if_varied or "\n".join(
            f"{', '.join(short_label(self.row.lines[case].label) for case in cases)}:  {text}"
            for text, cases in self.equations.items()
            if text
        )

    def equation_in(self, case: int) -> str:
        text = next((text for text, cases in self.equations.items() if case in cases), "")
        return text and f"{self.row.symbol} = {text}"


class Strips(NamedTuple):
    """`checks` gives, for each check's name, its rows of demand, limit and ratio."""

    strips: list[Strip]
    checks: list[tuple[str, tuple[Row, Row, Row]]]


def strips_of(block: Block) -> Strips:
    table = Strips([], [])
    for row in block.rows:
        if isinstance(row, CheckRow):
            _add_check(table, block, row)
            continue
        if any(line.proposal is not None for line in row.lines.values()):
            table.strips.append(_entries(row))
        table.strips.append(_strip(row))
    return table


def _is_whole(node: Any) -> bool:
    """Whether an expression is a count, whatever the inputs become."""
    if node.__class__ is not Traced:
        return float(node).is_integer()
    if node.op == "step":
        return _is_whole(node.args[2])
    if node.op == "lookup":
        return all(float(entry).is_integer() for entry in node.args[0].columns[node.args[1]])
    if node.op in ("IF", "MAX", "MIN", "+", "-", "*"):
        return all(_is_whole(arg) for arg in node.args[node.op == "IF" :])
    return node.op == "INT"


def number_style(row: Row, style: Style = styles.NUMBER) -> tuple[Style, int]:
    """The style for a row's numbers, and the most characters that they take."""
    lines = row.lines.values()
    size = max((abs(line.value) for line in lines), default=0)
    places = styles.decimals(row.unit, size)
    if not row.unit and all(_is_whole(_shown(line)) for line in lines):
        places = 0
    return styles.with_decimals(style, places), len(f"{-size:,.{places}f}")


def _shown(line: Line) -> Any:
    return line.expression if line.proposal is None else line.proposal


def _strip(row: Row) -> Strip:
    equations: dict[str, list[int]] = {}
    for case, line in row.lines.items():
        node = _shown(line)
        text = Equation(line.label).text(node) if node.__class__ in (Traced, Constant) else ""
        equations.setdefault(text, []).append(case)
    return Strip(row, equations, *number_style(row))


def _entries(row: Row) -> Strip:
    own = Row(f"own {row.symbol}", row.unit, f"{row.text}: your own pick", "")
    for case, line in row.lines.items():
        own.lines[case] = Line(own, line.label, None, line.expression, line.key)
    return Strip(own, {}, styles.ENTRY, entry=True)


def _new_row(block: Block, symbol: str, unit: str, text: str, nodes: Mapping[int, Any]) -> Row:
    row = Row(symbol, unit, text, block.source)
    for case, node in nodes.items():
        row.lines[case] = Line(row, block.labels[case], node, value_of(node))
    return row


def _side(table: Strips, block: Block, check: CheckRow, side: int) -> Row:
    """The row of a check's demand or limit: one that the block has, or else a new one."""
    nodes = {case: pair[side] for case, pair in check.lines.items()}
    first = line_of(next(iter(nodes.values())))
    if (
        first
        and first.row in block.rows
        and all(line_of(node) is first.row.lines.get(case, first) for case, node in nodes.items())
        and nodes.keys() <= first.row.lines.keys()
    ):
        return first.row
    word = ("demand", "limit")[side]
    symbol = f"{word} {len(table.checks) + 1}" if block.schedule else word
    row = _new_row(block, symbol, check.unit, f"{check.name}: {word}", nodes)
    table.strips.append(_strip(row))
    return row


def _add_check(table: Strips, block: Block, check: CheckRow) -> None:
    demand, limit = (_side(table, block, check, side) for side in (0, 1))
    cases = list(check.lines)
    nodes = {case: ratio(demand.lines[case].traced, limit.lines[case].traced) for case in cases}
    symbol = f"ratio {len(table.checks) + 1}" if block.schedule else "ratio"
    ratios = _new_row(block, symbol, "", f"Check: {check.name}", nodes)
    equation = {f"{demand.symbol} / {limit.symbol} ≤ 1": cases}
    style = styles.with_decimals(styles.NUMBER._replace(bold=True), 3)
    table.strips.append(Strip(ratios, equation, style, check=True))
    table.checks.append((check.name, (demand, limit, ratios)))
