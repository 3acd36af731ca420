"""A file of many sites: a workbook, separated text or a card deck, told apart by its content."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from pathlib import Path

from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.form import STRUCTURE_NAME
from xlcalc.calc.structure import Structure
from xlcalc.inputs.formats.opening import is_workbook, open_book, read_bytes, refuse_markup
from xlcalc.inputs.formats.separated_text import SEPARATORS, decode, split_rows
from xlcalc.inputs.formats.spreadsheet import Book, Rows
from xlcalc.inputs.site import SETTINGS, UNITS, Entry, as_text, find_name
from xlcalc.inputs.tables.decks import DECKS, looks_like_deck, read_deck
from xlcalc.inputs.tables.grid import Grid, is_words, looks_numeric, text_of
from xlcalc.inputs.tables.layout import SEARCHED_ROWS, find_headings
from xlcalc.inputs.tables.listed import Row, Sites
from xlcalc.inputs.tables.near_misses import unrecognised
from xlcalc.inputs.tables.stack import read_tables
from xlcalc.inputs.values.parsing import is_blank
from xlcalc.inputs.values.wording import system_of

# One input's name could be any word in a title.
_LEAST_HEADINGS, _SURE_HEADINGS = 2, 5
_ALSO_USUAL = {"masonry-drop": ("weir_length",), "saf-basin": ("W", "D1", "V1")}


def read_sites(
    structure: Structure,
    path: str | Path,
    common: Sequence[Entry] = (),
    sheet: str | None = None,
    encoding: str | None = None,
) -> Sites:
    """Every site in a file. `common` entries serve each site that leaves them blank."""
    common = _properly_named(structure, common)
    data = read_bytes(path)
    if is_workbook(data):
        sites = _from_book(structure, open_book(data, path), sheet, common)
    elif sheet is not None:
        raise InputError(f"{path} is not a workbook, so it has no sheet {sheet}")
    else:
        refuse_markup(data, path)
        text, notes = decode(data, encoding)
        sites = _from_text(structure, text, common)
        sites = sites._replace(notes=[*notes, *sites.notes])
    if not sites.rows:
        raise InputError(f"{path} has headings, but no sites under them", *sites.notes)
    notes = list(sites.notes)
    rows = [_with_common(row, common) for row in _joined(sites.rows, notes)]
    _check_required(structure, rows, notes)
    if twins := [name for name, count in Counter(row.name for row in rows).items() if count > 1]:
        notes.append(f"More than one site has the name {', '.join(twins[:5])}.")
    return sites._replace(rows=rows, notes=notes)


def _properly_named(structure: Structure, entries: Sequence[Entry]) -> list[Entry]:
    """The common entries under their proper names. An unknown name is refused here, and once."""
    named = []
    faults: list[Fault] = []
    for entry in entries:
        name = entry.name.lower()
        try:
            name = name if name in SETTINGS else find_name(structure, entry.name).name
        except InputError as error:
            faults += error.faults
        named.append(entry._replace(name=name))
    if faults:
        raise InputError(*faults)
    return named


def _joined(rows: Sequence[Row], notes: list[str]) -> list[Row]:
    """A site that is in two tables with no input in common, as of flows and of soils, is one."""
    joined: list[Row] = []
    places: dict[str, list[int]] = {}
    for row in rows:
        before = places.setdefault(row.name, [])
        if len(before) != 1 or not _adds_to(joined[before[0]], row):
            before.append(len(joined))
            joined.append(row)
            continue
        first = joined[before[0]]
        faults = [*first.faults, *row.faults]
        if _system(first) != _system(row):
            message = f"{first.where} and {row.where} are one site; state the units of both alike"
            faults.append(Fault(UNITS, message))
        joined[before[0]] = first._replace(entries=[*first.entries, *row.entries], faults=faults)
        notes.append(f"The values of {row.name} in {row.where} join those in {first.where}.")
    return joined


def _adds_to(first: Row, second: Row) -> bool:
    # Values above a table are in the rows of the next one too, with the same cell.
    one, other = ({(e.name, e.where) for e in row.entries} for row in (first, second))
    names = [{name for name, _ in own} - set(SETTINGS) for own in (one - other, other - one)]
    return all(names) and not names[0] & names[1]


def _system(row: Row) -> str:
    said = [system_of(as_text(entry.raw)) for entry in row.entries if entry.name == UNITS]
    return "SI" if said[-1:] == ["SI"] else "US"


def _with_common(row: Row, common: Sequence[Entry]) -> Row:
    given = {entry.name for entry in row.entries if not is_blank(entry.raw)}
    return row._replace(entries=[*(e for e in common if e.name not in given), *row.entries])


def _required(structure: Structure, present: Collection[str] = ()) -> list[str]:
    """The inputs that have no default, and that those which are `present` do not stand in for."""
    specs = (s for s in structure.inputs if not (s.optional or s.needs or s.only_with))
    return [spec.name for spec in specs if spec.default is None and not spec.link(present)]


def _usual(structure: Structure) -> list[str]:
    """The inputs by which a table of this structure's sites is known."""
    return list(dict.fromkeys([*_required(structure), *_ALSO_USUAL.get(structure.name, ())]))


def _check_required(structure: Structure, rows: Sequence[Row], notes: Sequence[str]) -> None:
    """Say once that a column is missing, and not in every row."""
    present = {entry.name for row in rows for entry in row.entries}
    missing = [
        find_name(structure, name) for name in _required(structure, present) if name not in present
    ]
    if missing and any(not row.faults for row in rows):
        faults = (Fault(s.name, f"There is no column for {s.name} ({s.text})") for s in missing)
        raise InputError(*faults, *notes)
    # A table of soils by their kind has no sites, but the sites may be meant to take its values.
    usual = set(_usual(structure))
    for row in rows if usual & present else ():
        own = [e.name for e in row.entries if e.name not in SETTINGS and not is_blank(e.raw)]
        if own and not usual & {entry.name for entry in row.entries}:
            raise InputError(
                f"{row.where} gives {', '.join(own)}, but not for a site that is listed; "
                "move the values to columns of the table of sites"
            )


def _no_headings(structure: Structure, sheets: Iterable[Rows]) -> InputError:
    """The refusal, which quotes the row that looks most like headings: words over numbers."""
    candidates: list[tuple[int, int, list[str]]] = []
    for rows in sheets:
        for number, below in pairwise(sorted(rows)[:SEARCHED_ROWS]):
            words = [text_of(cell) for cell in rows[number].values() if is_words(cell.raw)]
            if len(words) > 1:
                over = any(looks_numeric(cell.raw) for cell in rows[below].values())
                candidates.append((2 * len(words) + over, -number, words))
    _, row, words = max(candidates, key=lambda found: found[:2], default=(0, 0, []))
    unknown, deck = unrecognised(structure, words), DECKS.get(structure.name)
    return InputError(
        *([f"row {-row}: {unknown}"] if unknown else []),
        f"No row of headings for {structure.name} is in the first {SEARCHED_ROWS} rows. The table "
        f"needs a site in each row, under headings such as site, {', '.join(_usual(structure))}"
        + (f"; a deck needs two lines of title, then {deck.primary}" if deck else ""),
    )


def _from_book(
    structure: Structure, book: Book, chosen: str | None, common: Sequence[Entry]
) -> Sites:
    names = [name for name in book.sheets if chosen is None or name.lower() == chosen.lower()]
    if not names:
        raise InputError(f"There is no sheet {chosen}; the sheets are {', '.join(book.sheets)}")
    found = {name: find_headings(structure, book.rows(name)).names for name in names}
    tables = [name for name in names if len(found[name]) >= _LEAST_HEADINGS]
    required = set(_usual(structure))
    name = min(
        tables,
        key=lambda n: (len(required - found[n]), len(found[n] - {"site"}) < 2, n in book.hidden),
        default="",
    )
    is_whole = name and required <= found[name] and len(found[name] - {"site"}) > 1
    if STRUCTURE_NAME in book.names and not is_whole:
        raise InputError("This is the calc sheet of one site, not a table; use xlcalc fill")
    if not name:
        raise _no_headings(structure, map(book.rows, names))
    notes = []
    if others := [other for other in names if other != name and book.rows(other)]:
        pick = "; --sheet picks another" if len(tables) > 1 else ""
        notes.append(f"Only the sheet {name} was read, and not {', '.join(others)}{pick}.")
    if "comments" in book.extras:
        notes.append("The comments on the workbook's cells were not read.")
    return read_tables(structure, Grid(book.rows(name), name, notes=notes), common)


def _from_text(structure: Structure, text: str, common: Sequence[Entry]) -> Sites:
    start = "\n".join(text[:200_000].split("\n")[: 2 * SEARCHED_ROWS])
    splits = {mark: split_rows(start, mark) for mark in SEPARATORS}
    found = {mark: find_headings(structure, split.rows) for mark, split in splits.items()}
    separator = max(SEPARATORS, key=lambda mark: len(found[mark].names))
    by_marks = [split.rows for split in splits.values()]
    if len(found[separator].names) < _LEAST_HEADINGS:
        separator = " "
        splits[separator] = split_rows(start, separator)
        found[separator] = find_headings(structure, splits[separator].rows)
    (names, top), widths = found[separator], splits[separator].widths
    # A deck's title may mention a few inputs, but is not over a row with a field for each word.
    aligned = widths.get(top) == next((widths[n] for n in widths if n > top), 0)
    is_table = len(names - {"site"}) >= (_LEAST_HEADINGS if aligned else _SURE_HEADINGS)
    is_table = is_table and "DFALTS" not in start.upper()
    if structure.name in DECKS and not is_table and looks_like_deck(start):
        return read_deck(DECKS[structure.name], text)
    parted = any(sum(len(cells) > 2 for cells in rows.values()) > 1 for rows in by_marks)
    if len(names) < _LEAST_HEADINGS or (separator == " " and parted and not aligned):
        raise _no_headings(structure, by_marks if parted else [splits[separator].rows])
    rows, widths, doubts = split_rows(text, separator)
    if doubts:
        raise InputError(*doubts[:20])
    return read_tables(structure, Grid(rows, "", separator, widths), common)
