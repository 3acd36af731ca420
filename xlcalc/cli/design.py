"""The commands for one site: example, design, template and fill."""

import argparse
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from xlcalc.calc.collector import collector_paused
from xlcalc.calc.errors import InputError
from xlcalc.cli.options import (
    add_output,
    add_results,
    add_values,
    check_output,
    check_results,
    entries,
    write_results,
)
from xlcalc.files import write_file
from xlcalc.structures import NAMES, get_structure

if TYPE_CHECKING:
    from xlcalc.inputs.site import Site
    from xlcalc.sheets.model import Workbook

_VALUES = "an input, a dimension to pin, or a title-block field; a value may carry a unit"


def register(subparsers: Any) -> None:
    for name, text, run in (
        ("example", "the source's own example, with any changes", _example),
        ("design", "size and check a structure", _design),
    ):
        parser = subparsers.add_parser(name, help=text, description=text)
        parser.add_argument("structure", help=", ".join(NAMES))
        add_values(parser, _VALUES)
        add_results(parser, "write the calc workbook")
        parser.set_defaults(run=run)

    parser = subparsers.add_parser("template", help="write a blank calc sheet")
    parser.add_argument("structure", help=", ".join(NAMES))
    parser.add_argument(
        "--units", type=str.lower, choices=("us", "si"), help="set its units switch"
    )
    add_output(parser, "the file to write", required=True)
    parser.set_defaults(run=_template)

    parser = subparsers.add_parser("fill", help="design from a filled-in calc sheet, with no Excel")
    parser.add_argument("file", type=Path, help="an .xlsx, .xlsm, .ods or .xls; it is not changed")
    add_results(parser, "the workbook to write (default, unless --json: FILE-filled.xlsx)")
    parser.set_defaults(run=_fill)


@collector_paused()
def _design(args: argparse.Namespace) -> int:
    from xlcalc.inputs.site import read_site

    return _finish(read_site(get_structure(args.structure), entries(args)), args)


@collector_paused()
def _example(args: argparse.Namespace) -> int:
    from xlcalc.api import over_example
    from xlcalc.inputs.site import read_site

    structure = get_structure(args.structure)
    return _finish(read_site(structure, over_example(structure, entries(args))), args)


def _template(args: argparse.Namespace) -> int:
    from xlcalc.calc.form import Form
    from xlcalc.sheets.writer import workbook_bytes
    from xlcalc.workbook import lay_out_template

    structure = get_structure(args.structure)
    check_output(args.output, ".xlsx", args.force)
    layout = lay_out_template(structure, Form(si=args.units == "si"))
    write_file(args.output, workbook_bytes(layout), args.force)
    print(f"Wrote {args.output}")
    return 0


@collector_paused()
def _fill(args: argparse.Namespace) -> int:
    from xlcalc.inputs.calc_sheet.filled import read_workbook

    filled = read_workbook(args.file)
    if args.output is None and not args.json:
        args.output = args.file.with_name(f"{args.file.stem}-filled.xlsx")
    for path in (args.output, args.dxf, args.pdf, args.sheets, args.ifc):
        if path and path.exists() and path.samefile(args.file):
            raise InputError(f"{path} is the file being read; fill never saves over its input")
    status = _finish(filled.site, args)
    for note in filled.notes:
        print(f"xlcalc: {note}", file=sys.stderr)
    return status


def _finish(site: "Site", args: argparse.Namespace) -> int:
    from xlcalc.api import run
    from xlcalc.cli.report import report

    check_results(args)
    calculation = run(site)

    def layout() -> "Workbook":
        from xlcalc.workbook import lay_out

        return lay_out(calculation)

    written = write_results(args, layout, calculation)
    if args.json:
        print(json.dumps(calculation.as_dict(), indent=2, allow_nan=False))
    else:
        print("\n".join([report(calculation), *written]))
    return 0 if calculation.ok else 1
