"""A chapter for each component: how it works, its loads, the governing case, and the others."""

from collections.abc import Iterator, Sequence
from itertools import count

from xlcalc.calc.record import Block, CheckRow, Drawn, Line, Row
from xlcalc.codes.strength import SHEET as CODE
from xlcalc.report import figures
from xlcalc.report.entries import Setter
from xlcalc.report.markup import Code, call
from xlcalc.report.prose import worded
from xlcalc.report.selection import Entry, Selection
from xlcalc.report.symbols import tell_apart
from xlcalc.report.tables import Table, tables_of

_BARS = "Bars that the checks below use"


class Chapters:
    """Numbers the selection's entries and the rows of its tables, from chapter `first`."""

    def __init__(self, selection: Selection, first: int) -> None:
        self._selection, self._index = selection, selection.index
        self._taken = tell_apart(selection)
        blocks = (block for own in self._index.sheets.values() for block in own)
        self._order = {block: number for number, block in enumerate(blocks)}
        self._chapters: dict[str, tuple[list[list[Entry]], list[Table]]] = {}
        self._numbers: dict[Line, str] = {}
        for sheet in self._index.sheets:
            groups = self._grouped([e for e in selection.entries if e.place.chapter == sheet])
            if (tables := tables_of(selection, sheet)) or groups:
                numbers = (f"{first + len(self._chapters) - 1}.{n}" for n in count(1))
                self._chapters[sheet] = groups, tables
                for entry in (entry for group in groups for entry in group):
                    entry.number = next(numbers)
                for table in tables:
                    self._numbers |= table.number(numbers)
        self._numbers |= {line: entry.number for line, entry in selection.worked.items()}
        self._said = {note for block in self._index.sheets.get(CODE, ()) for note in block.notes}

    def _grouped(self, entries: Sequence[Entry]) -> list[list[Entry]]:
        """The entries under each heading: a component's own, then its bars, then its sections."""
        groups: dict[object, list[Entry]] = {}
        checked = {entry.place.heading for entry in entries if isinstance(entry.row, CheckRow)}
        for entry in entries:
            _, block, case, heading = entry.place
            heading = _BARS if heading and heading not in checked else heading
            groups.setdefault(heading or (block, case * (not block.schedule)), []).append(entry)
        for group in groups.values():
            if not group[0].place.heading:
                group.sort(key=lambda e: (e.place.case, e.place.block.rows.index(e.row)))
        last = {key: own[-1].place for key, own in groups.items()}
        order = {
            key: (bool(at.heading), key != _BARS, self._order[at.block]) for key, at in last.items()
        }
        return [groups[key] for key in sorted(groups, key=order.__getitem__)]

    def write(self) -> Iterator[Code]:
        setter = Setter(self._selection, self._numbers, self._taken)
        for sheet, (groups, tables) in self._chapters.items():
            yield call("chapter", sheet)
            words = dict(self._index.record.explanations.get(sheet, {}))
            later = [group[0].place.block for group in groups[1:]]
            yield from (call("lead-in", worded(t)) for t, at in words.items() if at not in later)
            diagrams = self._diagrams(sheet, groups)
            for group in groups:
                _, block, _, heading = group[0].place
                own = [text for text, at in words.items() if at is block and at in later]
                yield from (call("lead-in", worded(text)) for text in own if words.pop(text))
                listed = len({entry.place.heading or entry.place for entry in group}) > 1
                heading = _BARS if heading and listed else heading
                title, case = (heading, "") if heading else (block.title, group[0].place.label)
                places = {entry.place[1:3] for entry in group}
                drawn = [figures.diagram(d.diagram) for d in diagrams if d[1:] in places]
                rows = list(setter.rows(group, listed))
                yield call("worked", title, case * (not listed), block.source, drawn, rows)
                yield from self._notes(block) if not heading else ()
            for table in tables:
                yield from table.write(self._selection, self._said)
                yield from self._notes(table.blocks[0]) if table.blocks[0].whole else ()

    def _diagrams(self, sheet: str, groups: Sequence[Sequence[Entry]]) -> list[Drawn]:
        """Of each title, that of the case which has most lines worked. It stands above them."""
        places: list[object] = [
            e.place[1:3] for group in groups for e in group if isinstance(e.row, Row)
        ]
        drawn = [own for own in self._index.record.drawn.get(sheet, ()) if own[1:] in places]
        values = {abs(line.value) for line in self._selection.worked}
        shown = [own for own in drawn if any(abs(x.value) in values for x in own.diagram.loads)]
        # Of two in one case, leave out that whose loads are not worked.
        drawn = [own for own in drawn if own in shown or all(own[1:] != x[1:] for x in shown)]
        drawn.sort(key=lambda own: places.count(own[1:]))
        return list({own.diagram.title: own for own in drawn}.values())

    def _notes(self, block: Block) -> Iterator[Code]:
        """Those that have not been said, in the basis or under an earlier heading."""
        yield from (call("remark", worded(n)) for n in block.notes if n not in self._said)
        self._said.update(block.notes)
