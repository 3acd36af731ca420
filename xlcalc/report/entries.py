"""A worked line as it is set: its equations, its clause, and where its values come from."""

from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence

from xlcalc.calc.check import PASSING
from xlcalc.calc.notation import short_label
from xlcalc.calc.record import CheckRow, Line, Row
from xlcalc.report.equations import WIDTH, Working, work_out
from xlcalc.report.markup import Code, call, joined, listed, ratio_text, symbol, symbol_cell
from xlcalc.report.prose import cited, worded
from xlcalc.report.selection import Entry, Selection

_GEOMETRY = "From the geometry"  # as a line's clause, it says nothing
_MOST_CITED = 3  # lines for one symbol. Of more, as in a sum, the first and the last are cited.


class Setter:
    """Sets entries in the order in which they are read. `numbers` has each printed line's.

    `taken` holds the symbols that the parts of a formula may not have.
    """

    def __init__(
        self, selection: Selection, numbers: Mapping[Line, str], taken: Container[str]
    ) -> None:
        self._selection, self._numbers, self._taken = selection, numbers, taken
        self._first: dict[tuple[object, ...], Entry] = {}
        self._defined: dict[Code, str] = {}

    def rows(self, entries: Sequence[Entry], labelled: bool) -> Iterator[Code]:
        """Those under one heading. If it does not name their case, each case is `labelled`."""
        known: dict[str, Line] = {}
        for before, entry in zip([None, *entries], entries, strict=False):
            workings = self._work(entry)
            equations, remarks = self._equations(entry, workings)
            remarks += self._origins({x: n for w in workings for x, n in w.names.items()}, known)
            said = listed(remarks, "; ") if remarks else None
            text, clause = cited(worded(entry.text))
            if labelled and entry.place.heading:
                text += f", {short_label(entry.place.label)}"
            elif labelled and not (before and before.place == entry.place):
                yield call("item", entry.place.label)
            if isinstance(entry.row, CheckRow):
                ok, parts = entry.ratio <= PASSING, [p for w in workings for p in w.parts]
                abreast = len(parts) == 2 and sum(part.width for part in parts) < WIDTH - 90
                ratio = ratio_text(entry.ratio, ok)
                yield call(
                    "checked", entry.number, text, equations, said, clause, ratio, ok, abreast
                )
            else:
                known[symbol(entry.row.symbol)] = entry.row.lines[entry.place.case]
                yield call("entry", entry.number, text, equations, said, _clause(entry, entry.row))

    def _work(self, entry: Entry) -> list[Working]:
        row, label = entry.row, entry.place.label
        if isinstance(row, Row):
            return [work_out(entry.sides[0], row.symbol, row.unit, label, self._taken)]
        sides = zip(entry.sides, ("demand", "limit"), strict=True)
        return [work_out(side, "", row.unit, label, self._taken, lead) for side, lead in sides]

    def _equations(
        self, entry: Entry, workings: Sequence[Working]
    ) -> tuple[list[Code], list[Code]]:
        """A part that an earlier line has is cited, and so are those of a formula that it has."""
        *parts, last = (part for working in workings for part in working.parts)
        remarks = [remark for working in workings for remark in working.remarks]
        first = self._first.setdefault((entry.formula, *(part.name for part in parts)), entry)
        is_repeat = first is not entry and entry.formula
        kept: list[Code] = []
        stated: dict[str, list[Code]] = {}
        for part in parts:
            where = self._defined.setdefault(part.code, entry.number) if part.name else entry.number
            value = joined([symbol_cell(part.name), f"\u00a0=\u00a0{part.result}"])
            if is_repeat and parts[1:]:
                stated.setdefault(f", as in ({first.number})", []).append(value)
            elif where != entry.number:
                stated.setdefault(f" from ({where})", []).append(value)
            else:
                kept.append(part.code)
        cited_parts = (joined([listed(own, ", "), words]) for words, own in stated.items())
        return [*kept, last.code], [*cited_parts, *dict.fromkeys(remarks)]

    def _origins(self, operands: Mapping[Line, str], known: dict[str, Line]) -> Iterator[Code]:
        """Where each value comes from, unless it is an input, or is `known` under this heading."""
        said: dict[tuple[str, str], list[str]] = {}
        rows = Counter(line.row for line in operands)
        for line, name in operands.items():
            if known.get(name) is line or line not in self._selection.index.places:
                continue
            known[name], source, remark = line, line, ""
            if line not in self._numbers:
                source, passed = self._selection.index.source(line)
                remark = next((f", {remark}" for side in passed for remark in side.remarks), "")
            if rows[line.row] > _MOST_CITED:
                name = symbol(line.row.symbol)
            elif source.row.symbol != line.row.symbol:
                name += f" = {symbol(source.row.symbol)}"
            numbers = said.setdefault((name, remark), [])
            numbers += [self._numbers[source]] if source in self._numbers else []
        for (name, remark), numbers in said.items():
            numbers = sorted(set(numbers), key=lambda text: [*map(int, text.split("."))])
            shown = [f"({number})" for number in numbers]
            places = (
                ", ".join(shown)
                if len(shown) <= _MOST_CITED
                else f"lines between {shown[0]} and {shown[-1]}"
            )
            yield joined([Code(f"${name}$"), f"\u00a0from\u00a0{places}" * bool(places) + remark])


def _clause(entry: Entry, row: Row) -> str:
    """The line's own source, or else that of its step, unless the heading has said it."""
    heading = entry.place.block.source
    if row.source != heading:
        return row.source * (row.source != _GEOMETRY)
    side = entry.sides[0]
    outer = (
        s for s, expr in reversed(side.sources.items()) if expr in (side.expr, *side.expr.args)
    )
    source = next(outer, heading)
    # A step that several methods share may cite a technical release that is not this one's.
    other = source.startswith("TR-") and heading and source[:5] not in heading
    return "" if other or source in (heading + _GEOMETRY) else source
