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

    def equation_text(self) -> str:
        if len(self.equations) <= 1:
            return next(iter(self.equations), "")
        pairs = sorted(self.equations.items(), key=lambda pair: pair[1])
        return "\n".join(f"{self._named(sorted(cases))}:  {text}" for text, cases in pairs if text)

    def _named(self, cases: list[int]) -> str:
        labels = [short_label(self.row.lines[case].label) for case in cases]
        is_run = len(cases) > 3 and cases[-1] - cases[0] == len(cases) - 1
        return f"{labels[0]} to {labels[-1]}" if is_run else "; ".join(labels)

    def equation_in(self, case: int) -> str:
        text = next((text for text, cases in self.equations.items() if case in cases), "")
        return text and f"{self.row.symbol} = {text}"


class Inequality(NamedTuple):
    """A check that is made once, and so fits on one row."""

    name: str
    equation: str
    demand: Strip
    limit: Strip
    ratio: Strip


class Strips(NamedTuple):
    """`checks` gives, for each check's name, its rows of demand, limit and ratio."""

    entries: list[Strip | Inequality]
    checks: list[tuple[str, tuple[Row, Row, Row]]]

    @property
    def strips(self) -> list[Strip]:
        return [entry for entry in self.entries if isinstance(entry, Strip)]

    @property
    def digits(self) -> int:
        """The most characters that a value takes. A limit on a check's row has a word before it."""
        return max(
            (
                e.digits if isinstance(e, Strip) else max(e.demand.digits, e.limit.digits + 1)
                for e in self.entries
            ),
            default=0,
        )


def strips_of(block: Block) -> Strips:
    table = Strips([], [])
    for row in block.rows:
        if isinstance(row, CheckRow):
            _add_check(table, block, row)
            continue
        if any(line.proposal is not None for line in row.lines.values()):
            table.entries.append(_entries(row))
        table.entries.append(_strip(row))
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


def _existing(block: Block, nodes: Mapping[int, Any]) -> Row | None:
    """The row of the block that holds just these values, if there is one."""
    first = line_of(next(iter(nodes.values())))
    if first and first.row in block.rows and nodes.keys() <= first.row.lines.keys():
        lines = first.row.lines
        return first.row if all(line_of(nodes[case]) is lines[case] for case in nodes) else None
    return None


def _add_check(table: Strips, block: Block, check: CheckRow) -> None:
    once = not block.schedule and not any(block.labels)
    number = f" {len(table.checks) + 1}" if block.schedule else ""
    sides, added = [], []
    for side, word in enumerate(("demand", "limit")):
        nodes = {case: pair[side] for case, pair in check.lines.items()}
        row = None if once else _existing(block, nodes)
        if row is None:
            row = _new_row(block, word + number, check.unit, f"{check.name}: {word}", nodes)
            added.append(_strip(row))
        sides.append(row)
    demand, limit = sides
    cases = list(check.lines)
    nodes = {case: ratio(demand.lines[case].traced, limit.lines[case].traced) for case in cases}
    ratios = _new_row(block, "ratio" + number, "", f"Check: {check.name}", nodes)
    style = styles.with_decimals(styles.NUMBER._replace(bold=True), 3)
    last = Strip(ratios, {f"{demand.symbol} / {limit.symbol} ≤ 1": cases}, style, check=True)
    if once:
        equation = " ≤ ".join(Equation().text(node) for node in check.lines[0])
        table.entries.append(Inequality(ratios.text, equation, added[0], added[1], last))
    else:
        table.entries.extend([*added, last])
    table.checks.append((check.name, (demand, limit, ratios)))
