"""The add-in, tried in a running spreadsheet. Each trial stands for one cause of trouble."""

import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.errors import InputError
from xlcalc.calc.form import Form, input_name
from xlcalc.excel.addin.mac import ENTER, SANDBOX
from xlcalc.excel.addin.obstacles import WITHOUT_THE_ADD_IN
from xlcalc.excel.addin.pieces import in_pieces
from xlcalc.excel.addin.starting import own_excel
from xlcalc.excel.functions import WHY_NAME
from xlcalc.excel.macro.changes import changes
from xlcalc.excel.macro.commands import open_tour
from xlcalc.excel.macro.comparing import read_standing
from xlcalc.excel.macro.homes import own_sheets
from xlcalc.excel.macro.host import CORNER, Host, Place
from xlcalc.excel.macro.read_back import agrees, differences, unlike_results, verdict_of
from xlcalc.excel.macro.reading import as_book
from xlcalc.excel.macros import host_of
from xlcalc.inputs.calc_sheet.filled import read_in_place
from xlcalc.sheets.model import Area
from xlcalc.structures import NAMES, get_structure
from xlcalc.workbook import lay_out, lay_out_template

_PATIENCE = 180  # seconds; on a Mac the macro runs in the background
_FILL = "Until that is mended, save the workbook and run: xlcalc fill FILE"
_ALLOW = (
    "In Excel's Options, look for xlcalc under Add-ins, Disabled Items, and check that the Trust "
    "Center lists the add-in's folder as a trusted location. On a Mac, allow macros under "
    f"Preferences, Security. {WITHOUT_THE_ADD_IN}"
)
_TERMS = 400


class Trial(NamedTuple):
    """`wrong` is empty if it passed. `fix` is for the cause that it stands for."""

    name: str
    wrong: list[str]
    fix: str


def _computed(host: Host, *entries: float | str) -> list[Any]:
    """What these come to, entered down from A1 of a blank workbook."""
    place = Place(host.sheets()[0], Area(1, 1, len(entries), 1))
    with host.paused():
        host.write(place, [[entry] for entry in entries])
    return [value for (value,) in host.values(place)]


def try_python(host: Host) -> Iterator[Trial]:
    value, reason = _computed(host, "=XC_CRITICAL_DEPTH(225,16)", f"={WHY_NAME}(A1)")
    unknown = ["Excel does not know the XC_ functions"] if value == "#NAME?" else []
    yield Trial("loading the macros", unknown, "Allow them in Excel's Trust Center")
    fix = f"Security software may forbid that: ask your administrator. {WITHOUT_THE_ADD_IN}"
    yield Trial("starting Python", [] if isinstance(value, float) else [str(reason)], fix)


def try_spilling(host: Host) -> list[str]:
    """Under an @ the call would give one value. Before Excel 365 nothing spills, and none shows."""
    (count,) = _computed(host, "=ROWS(XC_CRITICAL_DEPTH({100;225},16))")
    return [] if count == 2 else [f"a result of two cells came as {count}"]


def try_long_formula(host: Host) -> list[str]:
    (total,) = _computed(host, "=" + "+".join("1" * _TERMS))
    return [] if total == _TERMS else [f"a formula of {2 * _TERMS} characters gave {total}"]


def _template(host: Host) -> Host:
    structure = get_structure(NAMES[0])
    return host.open(lay_out_template(structure, Form(structure.example)))


def try_formats(host: Host) -> list[str]:
    """In some languages a plain number's format has the look of a date's."""
    book = _template(host)
    try:
        site = read_in_place(as_book(book, book.names())).site
    except InputError as error:
        return [fault.message for fault in error.faults]
    pairs = ((key, site.values.get(key), value) for key, value in site.structure.example.items())
    return [f"{key} was read as {read}" for key, read, value in pairs if not agrees(read, value)]


def try_run(book: Host, design: Calculation, press_run: Callable[[], object]) -> list[str]:
    """`press_run` runs the design in the newest workbook, and returns when it has finished."""
    press_run()
    if (shown := verdict_of(book)) != design.verdict:
        return [f"the verdict is {shown}" if shown else "Run design did not fill the workbook"]
    return [f"{key} is not Python's" for key in unlike_results(book, book.names(), design)]


def try_second_run(book: Host, design: Calculation, press_run: Callable[[], object]) -> list[str]:
    """Change the drop to that of `design`, which moves lines and changes the drawings."""
    place = book.names()[input_name("drop")]
    if not place:
        return ["the defined name of the drop is lost"]
    book.write(place, [[float(design.given["drop"])]])
    return try_run(book, design, press_run) or _would_be_redrawn(book, design)


def _would_be_redrawn(book: Host, design: Calculation) -> list[str]:
    """If the sheets do not read back as they were written, every run redraws them."""
    names = book.names()
    standing = read_standing(book, names, own_sheets(names))
    present = [name for name, place in names.items() if place and place.sheet not in standing]
    found = changes(standing, names, lay_out(design, present=present))
    return [f"the sheet {change.sheet.name} does not read back as written" for change in found]


def try_pictures(design: Calculation, path: Path) -> list[str]:
    """A picture that has lost its image is still on the sheet, but not in the saved file."""
    # openpyxl warns about each part of a file that it cannot read.
    with warnings.catch_warnings(action="ignore"):
        saved: Any = openpyxl.load_workbook(path)
    found = {page.title: len(page._images) for page in saved.worksheets}
    return [
        f"the sheet {sheet.name} has {found.get(sheet.name, 0)} sound pictures, and not {count}"
        for sheet in lay_out(design, present=()).sheets
        if (count := len(sheet.pictures)) != found.get(sheet.name, 0)
    ]


def design_trials(
    host: Host, press_run: Callable[[], object], save: Callable[[], Path]
) -> Iterator[Trial]:
    """Two runs on a new calc sheet. `save` saves the newest workbook, and returns its file."""
    structure, book = get_structure(NAMES[0]), _template(host)
    first = calculate(structure, structure.example)
    yield Trial("Run design", try_run(book, first, press_run), _FILL)
    second = calculate(structure, {**structure.example, "drop": structure.example["drop"] - 1})
    yield Trial("a second run", try_second_run(book, second, press_run), _FILL)
    yield Trial("pictures", try_pictures(second, save()), _FILL)


def trials(
    host: Host, press_run: Callable[[], object], save: Callable[[], Path]
) -> Iterator[Trial]:
    """`host` is a blank workbook. Each trial needs those before it, so stop at one that fails."""
    if host.has_functions:
        yield from try_python(host)
        yield Trial("results of several cells", try_spilling(host), "Press Repair links for the @")
        wrong = list(differences(*open_tour(host), everything=True))
        yield Trial("every function", wrong, "Close Excel, then run: xlcalc addin install")
    yield Trial("long formulas", try_long_formula(host), f"Excel loses them on the way. {_FILL}")
    yield Trial("number formats", try_formats(host), f"Excel's language is misread. {_FILL}")
    yield from design_trials(host, press_run, save)


def try_start_up(app: Any, host: Host, addin: Path) -> list[str]:
    """Whether Excel loaded the add-in by itself, and lets its macros run."""
    # On Windows, asking for a macro would make Excel look for the file and open it.
    if host.has_functions:
        try:
            loaded = Path(app.api.Workbooks(addin.name).FullName)
        except Exception:  # COM's own
            return [f"Excel did not load {addin} when it started"]
        if not (loaded.exists() and loaded.samefile(addin)):
            return [f"Excel loaded {loaded}, and not {addin}"]
    sheet = host.sheets()[0]
    with suppress(Exception):  # COM and Apple events have their own
        app.macro(ENTER)(app.books.active.name, sheet, *in_pieces("A1", "'ran"))
    has_run = host.values(Place(sheet, CORNER)) == [["ran"]]
    return [] if has_run else ["Excel does not run the add-in's macros"]


def _press_run(app: Any, addin: Path) -> None:
    """On a Mac the macro returns at once, and the status bar shows when the run has ended."""
    app.macro(f"'{addin.name}'!ThisWorkbook.XlcalcRun")("run_design")
    deadline = time.monotonic() + _PATIENCE
    while str(app.status_bar).startswith("xlcalc") and time.monotonic() < deadline:
        time.sleep(2)


def _save(app: Any, folder: Path) -> Path:
    path = folder / "xlcalc pictures.xlsx"
    app.books.active.save(path)
    return path


def try_in_excel(addin: Path) -> Iterator[Trial]:
    """The trials as far as the first that fails, in an Excel that is started for them."""
    # Excel for Mac saves only in its own folder without asking.
    parent = Path.home() / SANDBOX if sys.platform == "darwin" else None
    with (
        tempfile.TemporaryDirectory(dir=parent, ignore_cleanup_errors=True) as name,
        own_excel(folder := Path(name).resolve()) as app,
    ):
        host = host_of(app.books.active)
        start_up = f"loading at start-up, in Excel {app.version}"
        first = Trial(start_up, try_start_up(app, host, addin), _ALLOW)
        rest = trials(host, partial(_press_run, app, addin), partial(_save, app, folder))
        for trial in chain([first], rest):
            yield trial
            if trial.wrong:
                return
