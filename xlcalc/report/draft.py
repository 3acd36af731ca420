"""The report's parts in their order, as Typst's source."""

from importlib.resources import files

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.form import TITLE_FIELDS
from xlcalc.calc.record import record
from xlcalc.codes import chosen_code
from xlcalc.report import appendices, figures
from xlcalc.report.basis import basis
from xlcalc.report.chapters import Chapters
from xlcalc.report.index import Index
from xlcalc.report.markup import Code, call
from xlcalc.report.schedule import schedule
from xlcalc.report.selection import Selection
from xlcalc.report.summary import summary
from xlcalc.version import VERSION

_FIRST_COMPONENT = 4  # after the summary, the basis and the drawings


def report_source(calculation: Calculation, full: bool = False) -> str:
    selection = Selection(Index(record(calculation), full))
    chapters = Chapters(selection, _FIRST_COMPONENT)
    section, *drawings = figures.drawings(calculation)
    parts = [
        files("xlcalc.report").joinpath("style.typ").read_text("utf-8"),
        f"show: {_cover(calculation)}",
        *summary(selection, section),
        *basis(selection),
        call("chapter", "Drawings"),
        *drawings,
        *chapters.write(),
        *schedule(selection.index.record),
        call("appendices"),
        *appendices.inputs(selection),
        *appendices.checks(selection),
        *appendices.places(selection),
    ]
    return "\n#".join(parts)


def _cover(calculation: Calculation) -> Code:
    structure, form = calculation.structure, calculation.form
    code = chosen_code(calculation.inputs)
    stamp = "DESIGN ABANDONED" if calculation.abandoned else "NOT OK" * (not calculation.ok)
    return call(
        "report.with",
        title=structure.title,
        source=structure.source + (f", to {code.title}" if code else ""),
        program=f"xlcalc {VERSION}",
        paper="a4" if form.si else "us-letter",
        verdict=calculation.verdict,
        stamp=stamp,
        **{name: form.title.get(name, "") for name in TITLE_FIELDS},
    )
