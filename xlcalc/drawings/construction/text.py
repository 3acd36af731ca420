"""Paragraphs and tables, flowed down the columns of a sheet."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlcalc.drawings.dimensioning import Segment
from xlcalc.drawings.labels import Box, Label, Role, extent

PITCH = 11.5  # pt, from one line to the next


class Column(NamedTuple):
    """One column of a table: its heading, its width in points, and −1 to align left or 1 right."""

    heading: str
    width: float
    lean: int = 1


class Line(NamedTuple):
    """Its labels are placed from its own left end and middle.

    space: is left above it, pt. ruled: the length of a line under it. heads: it is repeated at the
    top of each further column, until the next such line. keep: it stays with the next line.
    """

    labels: Sequence[Label]
    space: float = 0.0
    ruled: float = 0.0
    heads: bool = False
    keep: bool = False


def aligned(text: str, role: Role, x: float, y: float = 0.0, lean: int = -1) -> Label:
    """A label that begins at x, or with a `lean` of 1 ends there."""
    return Label(text, role, x - lean * extent(text, role)[0] / 2, y, lean=lean)


def wrapped(text: str, width: float, role: Role = "cell") -> list[str]:
    """Lines no wider than this. Only a word that is too long by itself is broken."""
    lines = [""]
    for word in text.replace("\t", " ").replace("\n", " ").split(" "):
        if lines[-1] and extent(f"{lines[-1]} {word}", role)[0] > width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".strip()
        while lines[-1][1:] and extent(lines[-1], role)[0] > width:
            fits = max(int(0.9 * len(lines[-1]) * width / extent(lines[-1], role)[0]), 1)
            lines[-1:] = lines[-1][:fits], lines[-1][fits:]
    return lines


def heading(text: str) -> Line:
    return Line([aligned(text, "heading", 0)], 9, keep=True)


def paragraph(text: str, width: float, number: str = "") -> list[Line]:
    indent = 18 * bool(number)
    lines = [Line([aligned(line, "cell", indent)]) for line in wrapped(text, width - indent)]
    first = [aligned(number, "cell", 0)] * bool(number) + [*lines[0].labels]
    return [Line(first, 2), *lines[1:]]


def row(columns: Sequence[Column], cells: Sequence[str], role: Role = "cell") -> list[Line]:
    """One row of a table. A cell that is too long for its column goes on to more lines."""
    lines: list[list[Label]] = []
    left = 0.0
    for (_, width, lean), text in zip(columns, cells, strict=True):
        for n, words in enumerate(wrapped(text, width - 4, role) if text else ()):
            lines += [[] for _ in range(n + 1 - len(lines))]
            lines[n].append(
                aligned(
                    words, role, left + (width - 4) * (lean > 0) + 4 * (lean < 0 < left), lean=lean
                )
            )
        left += width
    return [Line(labels, keep=n < len(lines)) for n, labels in enumerate(lines, 1)]


def table_head(columns: Sequence[Column]) -> Line:
    (line,) = row(columns, [column.heading for column in columns], "heading")
    return line._replace(
        space=3, ruled=sum(column.width for column in columns), heads=True, keep=True
    )


def flow(
    lines: Sequence[Line], areas: Iterator[tuple[int, Box]]
) -> Iterator[tuple[int, list[Label], list[Segment]]]:
    """Set lines in these areas in turn. Each area, and each result, has the number of its sheet."""
    (sheet, area), head = next(areas), None
    y = area.top
    for n, line in enumerate(lines):
        together = next((k for k, own in enumerate(lines[n : n + 12], 1) if not own.keep), 1)
        again: list[Line] = []
        if y - line.space - together * PITCH < area.bottom:
            sheet, area = next(areas)
            y, again = area.top, [head] if head and not (line.heads or line.space > 5) else []
        head = line if line.heads else None if line.space > 5 else head
        for own in (*again, line):
            y -= PITCH + own.space * (y < area.top)
            labels = [
                label._replace(x=label.x + area.left, y=y + PITCH / 2) for label in own.labels
            ]
            yield sheet, labels, [((area.left, y), (area.left + own.ruled, y))] * bool(own.ruled)
