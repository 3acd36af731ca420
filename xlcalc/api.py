"""Designing from Python."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.errors import InputError
from xlcalc.calc.resolve import find_input
from xlcalc.calc.structure import Structure
from xlcalc.calc.units import SI
from xlcalc.files import check_writable, write_file
from xlcalc.inputs.site import Entry, Site, read_site
from xlcalc.structures import get_structure


def design(structure: str, values: Mapping[str, Any] | None = None, /, **named: Any) -> Calculation:
    """Size and check a structure.

    A value is a number in the source's unit, or text with a unit of its own. Names that are not
    Python's, such as "wingwall.BUP", go in `values`. `units="si"` takes bare numbers as SI, and
    project, site, designed, checked and date fill the title block.

    >>> design("masonry-drop", Q=225, F="6'-0\\"", L=16).results["weir_depth"]
    3.25
    """
    return run(read_site(get_structure(structure), _entries(values, named)))


def example(
    structure: str, values: Mapping[str, Any] | None = None, /, **named: Any
) -> Calculation:
    """The source's own example, with changes. None takes a value out, so as to free a pin."""
    kind = get_structure(structure)
    return run(read_site(kind, over_example(kind, _entries(values, named))))


def _entries(values: Mapping[str, Any] | None, named: Mapping[str, Any]) -> list[Entry]:
    return [Entry(str(name), raw) for name, raw in (*(values or {}).items(), *named.items())]


def over_example(structure: Structure, changes: Iterable[Entry]) -> list[Entry]:
    """The changes, after those of the example's entries that they leave alone."""
    changes = list(changes)
    changed, in_si = set(), False
    for name, raw, *_ in changes:
        in_si = in_si or (name.lower() == "units" and str(raw).strip().lower() != "us")
        try:
            changed.add(find_input(structure, name).name)
        except InputError:  # the title block, or a fault that the reader reports
            continue
    entries = []
    for name, value in structure.example.items():
        spec = find_input(structure, name)
        if spec.name not in changed:
            entries.append(
                Entry(name, f"{value} {spec.unit}" if in_si and spec.unit in SI else value)
            )
    return entries + changes


def run(site: Site) -> Calculation:
    """Design a site that has been read."""
    return replace(calculate(site.structure, site.values), form=site.form)


def write_workbook(
    calculation: Calculation, path: str | PathLike[str], *, force: bool = False
) -> None:
    """Write the live calc workbook. An existing file is replaced only with `force`."""
    from xlcalc.sheets.writer import workbook_bytes
    from xlcalc.workbook import lay_out

    write_file(Path(path), workbook_bytes(lay_out(calculation)), force)


def write_report(
    calculation: Calculation, path: str | PathLike[str], *, full: bool = False, force: bool = False
) -> None:
    """Write the calculation report as a PDF. With `full` it works out every line.

    Issues a `FontWarning` if no font has some characters of the title block.
    """
    from xlcalc.report import report_bytes

    check_writable(Path(path), force)
    write_file(Path(path), report_bytes(calculation, full), force)
    _warn_of_fonts(calculation)


def write_sheets(
    calculation: Calculation, path: str | PathLike[str], *, force: bool = False
) -> None:
    """Write the construction drawings as a PDF.

    Issues a `FontWarning` if no font has some characters of the title block.
    """
    from xlcalc.drawings import sheets_bytes

    check_writable(Path(path), force)
    write_file(Path(path), sheets_bytes(calculation), force)
    _warn_of_fonts(calculation)


def write_ifc(calculation: Calculation, path: str | PathLike[str], *, force: bool = False) -> None:
    """Write the members and the bars as an IFC model. It needs the `ifc` extra."""
    from xlcalc.drawings import ifc_bytes

    check_writable(Path(path), force)
    write_file(Path(path), ifc_bytes(calculation), force)


def _warn_of_fonts(calculation: Calculation) -> None:
    from warnings import warn

    from xlcalc.drawings.fonts import FontWarning, font_warning

    if warning := font_warning(calculation.form.title):
        warn(warning, FontWarning, stacklevel=3)


def write_template(structure: str, path: str | PathLike[str], *, force: bool = False) -> None:
    """Write a blank calc sheet."""
    from xlcalc.sheets.writer import workbook_bytes
    from xlcalc.workbook import lay_out_template

    write_file(Path(path), workbook_bytes(lay_out_template(get_structure(structure))), force)
