"""A chapter for each component: how it works, its loads, the governing case, and the others."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby

from xlcalc.calc.diagram import Diagram
from xlcalc.calc.record import Block, CheckRow, Drawn
from xlcalc.codes import chosen_code
from xlcalc.codes.strength import SHEET as CODE
from xlcalc.model.blocked_drain import SHEET as BLOCKED
from xlcalc.report.entries import Setter
from xlcalc.report.index import SECTION_CHECKS, Index, is_detail, is_of_bars
from xlcalc.report.markup import Code, call
from xlcalc.report.prose import worded
from xlcalc.report.schedule import bars_called
from xlcalc.report.selection import Entry, Selection
from xlcalc.report.tables import other_cases, ratios, whole_table


class Chapters:
    """Numbers the selection's entries, from chapter `first`, and sets them."""

    def __init__(self, index: Index, selection: Selection, first: int) -> None:
        self._index, self._record, self._selection = index, index.record, selection
        blocks = (block for own in self._record.sheets.values() for block in own)
        self._order = {block: number for number, block in enumerate(blocks)}
        worked = {line.row for line in selection.worked}
        read = (index.source(line)[0] for entry in selection.entries for line in entry.operands())
        self._tabled = selection.tabled | {
            line.row
            for line in read
            if line not in selection.worked and line.row in worked and index.has_cases(line)
        }
        self._entries: dict[str, list[Entry]] = {}
        for sheet in self._record.sheets:
            own = [entry for entry in selection.entries if entry.chapter == sheet]
            blocks_shown = (
                selection.full or b in selection.listed for b in self._record.sheets[sheet]
            )
            if own or sheet in self._record.drawn or sheet == BLOCKED or any(blocks_shown):
                self._entries[sheet] = self._sorted(own)
        whole: dict[tuple[str, ...], Entry] = {}
        for chapter, entries in enumerate(self._entries.values(), first):
            for number, entry in enumerate(entries, 1):
                entry.number = f"{chapter}.{number}"
                # A formula is worked whole where the reader first meets it.
                entry.brief &= whole.setdefault(entry.pattern, entry) is not entry
        self._whole = whole
        code = chosen_code(self._record.calculation.inputs)
        self._code = code.title if code else ""
        self._said = {note for block in self._record.sheets.get(CODE, ()) for note in block.notes}

    def _sorted(self, entries: Sequence[Entry]) -> list[Entry]:
        """A section's steel, then its bars, then its strength; cases as they were reached."""
        cases = {place: n for n, place in enumerate(dict.fromkeys(e.place for e in entries))}

        def order(entry: Entry) -> tuple[object, ...]:
            sheet, block, case = entry.place
            stage = is_of_bars(sheet) + 2 * (sheet == SECTION_CHECKS)
            rank = case if block.schedule else cases[entry.place]
            line = stage, self._order[block], rank, block.rows.index(entry.row)
            return (1, entry.mark, *line) if entry.mark else (2 * stage, "", *line)

        return sorted(entries, key=order)

    def write(self, draw: Callable[[Diagram], Code]) -> Iterator[Code]:
        for sheet, entries in self._entries.items():
            yield call("chapter", sheet)
            yield from self._chapter(sheet, entries, [*map(draw, self._diagrams(sheet))])

    def _diagrams(self, sheet: str) -> list[Diagram]:
        """Of each title, that of the case which is most worked out; failing that, the worst."""
        places = [e.place for e in self._entries[sheet] if e.place.sheet == sheet]
        loads = [
            e.place.label
            for e in self._entries[sheet]
            if e.row.unit.startswith(("ft-lb", "lb", "p"))
        ]
        numbers = {line.value for line in self._selection.worked}
        chosen = []
        for worst in self._record.diagrams(sheet):

            def rank(drawn: Drawn, worst: Drawn = worst) -> tuple[int, ...]:
                own = sum(place[1:] == drawn[1:] for place in places)
                shown = sum(load.value in numbers for load in drawn.diagram.loads if load.value)
                return own, loads.count(drawn.diagram.case), shown, drawn is worst

            alike = (d for d in self._record.drawn[sheet] if d.diagram.title == worst.diagram.title)
            chosen.append((worst if self._selection.full else max(alike, key=rank)).diagram)
        return chosen

    def _chapter(self, sheet: str, entries: list[Entry], diagrams: list[Code]) -> Iterator[Code]:
        full, blocks = self._selection.full, self._record.sheets[sheet]
        shown = list(dict.fromkeys(entry.place.block for entry in entries))
        explanations = self._record.explanations.get(sheet, {})
        words = [text for text, block in explanations.items() if block not in shown[1:]]
        if words or diagrams:
            yield call("opening", map(worded, words), diagrams)
        tables = [b for b in blocks if b in self._selection.listed or (full and b not in shown)]
        setter = Setter(self._index, self._selection, self._whole)
        for _, group in groupby(entries, lambda e: e.mark or e.place.block):
            own = list(group)
            home, block, _ = own[0].place
            while tables and (home != sheet or self._order[tables[0]] < self._order[block]):
                yield from whole_table(tables[0], tables.pop(0).title)
            if block in shown[1:]:
                yield from (
                    call("lead-in", text) for text, at in explanations.items() if at is block
                )
            listed = block.schedule and not is_detail(home) and len({e.place for e in own}) > 2
            for title, run in groupby(own, partial(self._title, group=own, listed=listed)):
                yield call("worked", *title, list(setter.rows(list(run), listed)))
            if full:
                yield from whole_table(block, "")
            if full or not is_detail(home):
                yield from self._notes(block)
        yield from (code for block in tables for code in whole_table(block, block.title))
        if not full:
            checks = [entry.row for entry in entries if isinstance(entry.row, CheckRow)]
            if sheet == BLOCKED:
                yield from (call("lead-in", worded(note)) for note in blocks[0].notes)
                yield from ratios(blocks)
            yield from other_cases(blocks, self._tabled, checks, self._said)

    def _notes(self, block: Block) -> Iterator[Code]:
        """Those that have not been said, in the basis or under an earlier heading."""
        yield from (call("remark", worded(n)) for n in block.notes if n not in self._said)
        self._said.update(block.notes)

    def _title(self, entry: Entry, group: Sequence[Entry], listed: bool) -> tuple[str, str, str]:
        """The heading of a run of entries: the block, the case unless `listed`, and the clause."""
        if mark := entry.mark:
            results, (sheet, _, _) = self._record.calculation.results, group[-1].place
            called = bars_called(results, mark) + " in" * (f"bar.{mark}.spacing" in results)
            label = group[-1].place.label
            place = label.partition(": ")[2] if is_of_bars(sheet) else f"at {label}"
            return f"Bars {mark}: {called}", place, ""
        block = entry.place.block
        clause = block.source.removeprefix(f"{self._code}; ")
        return block.title, "" if listed else entry.place.label, clause
