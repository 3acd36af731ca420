"""The words and options that several commands share."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from xlcalc.calc.errors import InputError
from xlcalc.calc.quantity import show
from xlcalc.files import check_writable, write_file

if TYPE_CHECKING:
    from xlcalc.calc.calculation import Calculation
    from xlcalc.inputs.site import Entry
    from xlcalc.sheets.model import Workbook


def add_values(parser: argparse.ArgumentParser, text: str) -> None:
    parser.add_argument("values", nargs="*", metavar="NAME=VALUE", default=[], help=text)
    parser.add_argument(
        "--units",
        type=str.lower,
        choices=("us", "si"),
        help="si: take bare numbers as SI, and show the summaries in SI",
    )


def add_output(parser: argparse.ArgumentParser, text: str, required: bool = False) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE.xlsx", help=text, required=required
    )
    parser.add_argument("--force", action="store_true", help="replace a file that exists")


def entries(args: argparse.Namespace) -> "list[Entry]":
    """The NAME=VALUE words, and the --units option, as entries for the reader."""
    from xlcalc.inputs.site import Entry

    if bad := [word for word in args.values if not word.partition("=")[0] or "=" not in word]:
        raise InputError(
            *(
                f"{show(word)} is not NAME=VALUE; put quotes round a value that has spaces"
                for word in bad
            )
        )
    pairs = [word.split("=", 1) for word in args.values]
    units = [Entry("units", args.units)] if args.units else []
    return [Entry(name.strip(), value) for name, value in pairs] + units


def check_output(path: Path | None, suffix: str, force: bool) -> None:
    """Refuse, before any work is done, a file that could not be written."""
    if path is None:
        return
    if path.suffix.lower() != suffix:
        raise InputError(f"the output file is {show(str(path))}; its name must end in {suffix}")
    check_writable(path, force)


def add_results(parser: argparse.ArgumentParser, text: str) -> None:
    add_output(parser, text)
    parser.add_argument("--dxf", type=Path, metavar="FILE.dxf", help="write the drawings as DXF")
    text = "write the construction drawings"
    parser.add_argument("--sheets", type=Path, metavar="FILE.pdf", help=text)
    text = "write the members and bars as a 3-D model"
    parser.add_argument("--ifc", type=Path, metavar="FILE.ifc", help=text)
    parser.add_argument("--pdf", type=Path, metavar="FILE.pdf", help="write the calculation report")
    parser.add_argument("--full", action="store_true", help="work out every line in the report")
    parser.add_argument("--json", action="store_true", help="print every result as JSON")


def check_results(args: argparse.Namespace) -> None:
    check_output(args.output, ".xlsx", args.force)
    check_output(args.dxf, ".dxf", args.force)
    check_output(args.pdf, ".pdf", args.force)
    check_output(args.sheets, ".pdf", args.force)
    check_output(args.ifc, ".ifc", args.force)
    if args.pdf and args.sheets and args.pdf.resolve() == args.sheets.resolve():
        raise InputError(f"--pdf and --sheets both name {args.pdf}; give each a file of its own")
    if args.ifc:
        from xlcalc.drawings.ifc import check_installed

        check_installed()
    if args.full and not args.pdf:
        raise InputError("--full lengthens the report; give --pdf FILE.pdf with it")


def write_results(
    args: argparse.Namespace, layout: "Callable[[], Workbook]", drawn: "Calculation | None"
) -> list[str]:
    """Write the files that were asked for, once all are made, and say what was written."""
    files = {}
    if args.output:
        from xlcalc.sheets.writer import workbook_bytes

        files[args.output] = workbook_bytes(layout())
    if args.dxf and drawn:
        from xlcalc.drawings import dxf_bytes

        files[args.dxf] = dxf_bytes(drawn, drawn.form.title)
    if args.sheets and drawn:
        from xlcalc.drawings import sheets_bytes

        files[args.sheets] = sheets_bytes(drawn)
    if args.ifc and drawn:
        from xlcalc.drawings import ifc_bytes

        files[args.ifc] = ifc_bytes(drawn)
    if args.pdf and drawn:
        from xlcalc.report import report_bytes

        files[args.pdf] = report_bytes(drawn, args.full)
    for path, data in files.items():
        write_file(path, data, args.force)
    if (args.pdf or args.sheets) and drawn:
        from xlcalc.drawings.fonts import font_warning

        if warning := font_warning(drawn.form.title):
            print(f"xlcalc: {warning}", file=sys.stderr)
    return [f"Wrote {path}" for path in files]
