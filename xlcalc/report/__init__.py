"""The calculation report: a PDF to check and to seal, made from the same record as the sheets."""

import re
from typing import NamedTuple

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.collector import collector_paused
from xlcalc.drawings.fonts import FontWarning, compiler_for, font_warning
from xlcalc.report.draft import Draft
from xlcalc.report.figures import page_height

__all__ = ["FontWarning", "Report", "font_warning", "make_report", "report_bytes"]

_MOST_PAGES = {"masonry-drop": 15}
_MOST_OF_OTHERS = 30
_LOST = 28.0  # pt, at the foot of a page
_STEP = 400.0  # pt, that are cut for each page too many


class Report(NamedTuple):
    """`source` is Typst's."""

    source: str
    pdf: bytes

    @property
    def pages(self) -> int:
        return len(re.findall(rb"/Type\s*/Page\b", self.pdf))

    def pictures(self, ppi: float = 144) -> list[bytes]:
        """Each page as a PNG."""
        return compiler_for(self.source).compile(self.source.encode(), format="png", ppi=ppi)


def report_bytes(calculation: Calculation, full: bool = False) -> bytes:
    """The report as a PDF. With `full` it has every line, and no limit to its length."""
    return make_report(calculation, full).pdf


@collector_paused()
def make_report(calculation: Calculation, full: bool = False) -> Report:
    """Unless it is `full`, as much is worked out as the limit of pages leaves room for."""
    draft = Draft(calculation, full)
    compiler = compiler_for("".join(calculation.form.title.values()))
    most = _MOST_PAGES.get(calculation.structure.name, _MOST_OF_OTHERS)
    room = (page_height(calculation) - _LOST) * most - draft.other_height
    while True:
        selection = draft.tracer.every_line() if full else draft.tracer.within(room)
        source = draft.source(selection)
        report = Report(source, compiler.compile(source.encode(), format="pdf", pdf_tags=False))
        if full or report.pages <= most or room <= 0:
            return report
        room = min(room, selection.height) - _STEP * (report.pages - most)
