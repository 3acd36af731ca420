"""The report and the construction drawings from a cold start, and against the workbook."""

from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.timing import best, python
from xlcalc.structures import NAMES


def measure():
    figures = []
    with TemporaryDirectory() as folder:
        for name in NAMES:
            command = "-m", "xlcalc", "example", name, "--force"
            report, sheets, workbook = best(
                python(*command, "--pdf", Path(folder, "a.pdf")),
                python(*command, "--sheets", Path(folder, "b.pdf")),
                python(*command, "-o", Path(folder, "a.xlsx")),
                rounds=3,
            )
            figures.append((f"{name} report from a cold start, s", report, "≤ 3"))
            figures.append((f"{name} report over its workbook, both cold", report / workbook, ""))
            figures.append((f"{name} construction drawings from a cold start, s", sheets, "≤ 5"))
    return figures
