"""What each button does."""

import re
from collections.abc import Callable
from dataclasses import replace

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.form import input_name
from xlcalc.excel import menu
from xlcalc.excel.macro.homes import own_sheets
from xlcalc.excel.macro.host import Host, Names, Place
from xlcalc.excel.macro.marks import clear_marks, mark
from xlcalc.excel.macro.new_inputs import add_missing_rows
from xlcalc.excel.macro.read_back import unlike_results
from xlcalc.excel.macro.reading import as_book, cell_place
from xlcalc.excel.macro.replace import replace_sheets
from xlcalc.excel.macro.report_path import report_path
from xlcalc.excel.macro.site_sheet import is_site_sheet, lay_out_site_sheet, read_site_sheet
from xlcalc.excel.tour import lay_out_tour
from xlcalc.explore import explore
from xlcalc.explore.layout import lay_out_exploration
from xlcalc.files import write_file
from xlcalc.inputs.calc_sheet.defined_names import is_read
from xlcalc.inputs.calc_sheet.filled import InPlace, read_in_place
from xlcalc.inputs.calc_sheet.typed_over import on_basis
from xlcalc.inputs.formats import spreadsheet as files
from xlcalc.sheets.fingerprint import entries, extent
from xlcalc.sheets.model import Workbook
from xlcalc.structures import get_structure
from xlcalc.workbook import lay_out, lay_out_template

REFUSED = "No results were changed."
# By the commands that change nothing in the workbook.
_NOT_WRITTEN = {"report": "No report was written.", "drawings": "No drawings were written."}
_MOST_SHOWN = 8
_CELL_FIRST = re.compile(r"(.+?)!([A-Z]{1,3})(\d+): (.*)", re.DOTALL)


def _read(host: Host, read_only: bool = False) -> tuple[files.Book, dict[str, Place | None]]:
    host.progress("reading the inputs", 0.05)
    names = host.names(read_only=True) if read_only else clear_marks(host, host.names())
    return as_book(host, names), names


def _design(host: Host, book: files.Book) -> tuple[Calculation, InPlace]:
    if not any(is_read(name) for name in book.names):
        raise InputError(f"This workbook has no xlcalc Inputs sheet. Start with {menu.NEW_LABEL}.")
    read = read_in_place(book)
    # A number that is typed over a formula is no fault here: it goes to the kept notes.
    read.notes.extend(said for said in on_basis(book, read.site) if isinstance(said, str))
    host.progress("sizing the structure", 0.15)
    return replace(calculate(read.site.structure, read.site.values), form=read.site.form), read


def run_design(host: Host) -> list[str]:
    """Size the structure on the Inputs sheet, and replace the workbook's results."""
    book, names = _read(host)
    if is_site_sheet(book):
        return _explore(host, book)
    calculation, read = _design(host, book)
    # The live formulas must read the same cells as were read here.
    moved = {name: cell_place(place) for name, place in read.moved.items()}
    host.define(moved)
    added = add_missing_rows(host, read.site, names | moved)
    names = host.names() if moved or added else names
    own = own_sheets(names)
    present = [name for name, place in names.items() if place and place.sheet not in own]
    host.progress("laying out the sheets and drawings", 0.25)
    told = replace_sheets(host, lay_out(calculation, present=present), names) + read.notes
    if added:
        told.append(f"Inputs has {len(added)} new rows near its foot; a blank takes the default.")
    return told


def explore_site(host: Host) -> list[str]:
    """Explore the site on a site sheet. From any other workbook, open such a sheet."""
    book, _ = _read(host)
    if is_site_sheet(book):
        return _explore(host, book)
    host.open(lay_out_site_sheet(book))
    return []


def _explore(host: Host, book: files.Book) -> list[str]:
    site = read_site_sheet(book)
    host.progress("designing each structure at each weir length", 0.2)
    layout = lay_out_exploration(explore(site.values, site.form))
    host.progress("opening the ranking", 0.8)
    host.open(layout)
    return []


def open_tour(host: Host) -> tuple[Host, Workbook]:
    """Its formulas are entered once it is open: a file's would not be bound to the add-in."""
    tour = host.open(lay_out_tour(live=False))
    layout = lay_out_tour(live=host.has_functions)
    if host.has_functions:
        with tour.paused():
            for sheet in layout.sheets:
                tour.write(Place(sheet.name, extent(sheet)), entries(sheet))
    return tour, layout


def function_help(host: Host) -> list[str]:
    host.progress("opening the function tour", 0.3)
    open_tour(host)
    return []


def write_report(host: Host) -> list[str]:
    from xlcalc.report import report_bytes

    return _write_pdf(host, "report", report_bytes)


def write_drawings(host: Host) -> list[str]:
    from xlcalc.drawings import sheets_bytes

    return _write_pdf(host, "drawings", sheets_bytes)


def _write_pdf(host: Host, kind: str, make: Callable[[Calculation], bytes]) -> list[str]:
    """Write a PDF of the design that Inputs gives, and say if the sheets show another.

    It changes nothing in the workbook, which may be a sealed one that AutoSave would save over.
    """
    from xlcalc.drawings.fonts import font_warning

    book, names = _read(host, read_only=True)
    if is_site_sheet(book):
        raise InputError(
            f"This is a site for Explore. Press Explore, and then {kind.title()} there."
        )
    calculation, read = _design(host, book)
    host.progress(f"writing the {kind}", 0.4)
    path, why_elsewhere = report_path(host.path(), kind)
    write_file(path, make(calculation), force=False)
    lines = [f"Wrote {path}{why_elsewhere}", f"Its verdict: {calculation.verdict}", *read.notes]
    lines += filter(None, [font_warning(calculation.form.title)])
    if other := unlike_results(host, names, calculation):
        lines.append(
            f"THE SHEETS SHOW ANOTHER DESIGN: they differ in {', '.join(other[:4])}. The PDF is "
            "of what Inputs gives. Pin there any dimension that you changed, and press Run design."
        )
    return lines


_COMMANDS: dict[str, Callable[[Host], list[str]]] = {
    "run_design": run_design,
    "report": write_report,
    "drawings": write_drawings,
    "explore": explore_site,
    "function_help": function_help,
}


def _cell_at_fault(fault: Fault, names: Names) -> tuple[Place | None, str]:
    if found := _CELL_FIRST.fullmatch(fault.message):
        place = files.Place(found[1], int(found[3]), files.column_number(found[2]))
        return cell_place(place), found[4]
    return names.get(input_name(fault.name)), fault.message


def _refuse(host: Host, error: InputError, command: str) -> list[str]:
    read_only = command in _NOT_WRITTEN
    names, sheets = host.names(read_only), host.sheets()
    reasons: dict[Place, str] = {}
    for fault in error.faults:
        place, reason = _cell_at_fault(fault, names)
        if place and place.sheet in sheets:
            reasons[place] = f"{reasons[place]}\n{reason}" if place in reasons else reason
    if not read_only:
        mark(host, reasons)
    if reasons:
        host.show(next(iter(reasons)))
    lines = [fault.message for fault in error.faults]
    if len(lines) > _MOST_SHOWN:
        lines[_MOST_SHOWN:] = [f"And {len(lines) - _MOST_SHOWN} more."]
    return [*lines, _NOT_WRITTEN.get(command, REFUSED)]


def press(host: Host, command: str) -> str:
    """Carry out a button's command. Returns what the engineer must be told, if anything."""
    try:
        if command.startswith(menu.NEW_PREFIX):
            structure = get_structure(command.removeprefix(menu.NEW_PREFIX))
            host.open(lay_out_template(structure))
            lines = []
        else:
            lines = _COMMANDS[command](host)
    except InputError as error:
        lines = _refuse(host, error, command)
    finally:
        host.progress("", 1)
    return "\n\n".join(lines)
