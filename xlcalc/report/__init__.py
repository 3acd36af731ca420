"""The calculation report: a PDF to check and to seal, made from the same record as the sheets."""

import re
from typing import NamedTuple

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.collector import collector_paused
from xlcalc.drawings.fonts import FontWarning, compiler_for, font_warning
from xlcalc.report.draft import report_source

__all__ = ["FontWarning", "Report", "font_warning", "make_report", "report_bytes"]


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
    """The report as a PDF. With `full` it has every value of every load case."""
    return make_report(calculation, full).pdf


@collector_paused()
def make_report(calculation: Calculation, full: bool = False) -> Report:
    """The same, with its source and its pages."""
    source = report_source(calculation, full)
    compiler = compiler_for("".join(calculation.form.title.values()))
    return Report(source, compiler.compile(source.encode(), format="pdf", pdf_tags=False))
