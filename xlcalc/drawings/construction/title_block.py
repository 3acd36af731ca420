"""A sheet's border, its title block and its stamp."""

from collections.abc import Mapping
from typing import NamedTuple

from xlcalc.calc.calculation import Calculation
from xlcalc.drawings.construction.text import PITCH, aligned, wrapped
from xlcalc.drawings.dimensioning import Segment
from xlcalc.drawings.labels import Box, Label
from xlcalc.version import VERSION

_BORDER, _BLOCK, _INSIDE = 20.0, 62.0, 8.0  # pt
# The columns of the block, each with its share of the width and its two fields.
_FIELDS = (
    (0.235, "project", "site"),
    (0.235, "structure", "sheet title"),
    (0.175, "status", ""),
    (0.1, "designed", "drawn"),
    (0.1, "checked", "approved"),
    (0.08, "date", "revision"),
    (0.075, "sheet", ""),
)


class Sheet(NamedTuple):
    """The size of the paper, pt."""

    width: float
    height: float

    @property
    def area(self) -> Box:
        """What the views and the notes may take."""
        edge = _BORDER + _INSIDE
        return Box(edge, edge + _BLOCK - self.height, self.width - edge, -edge)

    def room(self, share: float) -> float:
        return share * (self.width - 2 * _BORDER) - 8


TABLOID, A3 = Sheet(17 * 72, 11 * 72), Sheet(420 / 25.4 * 72, 297 / 25.4 * 72)


def stamp_of(calculation: Calculation) -> str:
    """The words that forbid building from the sheets, or "" if the design is complete and OK."""
    if not calculation.ok:
        return "NOT OK: NOT FOR CONSTRUCTION"
    return "" if "steel_weight" in calculation.results else "PRELIMINARY: NO BARS DESIGNED"


def too_long(sheet: Sheet, title: Mapping[str, str]) -> list[str]:
    """The fields that do not fit in the block, each with its whole text."""
    return [
        f"{name.capitalize()}: {title[name]}"
        for share, *names in _FIELDS
        for name in names
        if wrapped(title.get(name, ""), sheet.room(share))[1:]
    ]


def title_block(
    sheet: Sheet, calculation: Calculation, title: Mapping[str, str], name: str, number: str
) -> tuple[list[Label], list[Segment]]:
    """The words and the lines of one sheet's border. `number` is such as "3 of 12"."""
    left, right, bottom, top = _BORDER, sheet.width - _BORDER, _BORDER - sheet.height, -_BORDER
    stamp, high = stamp_of(calculation), bottom + _BLOCK
    status = "All checks hold. To be checked and sealed."
    if calculation.accepted:
        status = "Has accepted departures: see the notes."
    own = {
        "structure": calculation.structure.title,
        "sheet title": name,
        "drawn": f"xlcalc {VERSION}",
    }
    texts = {**title, **own, "sheet": number, "status": "" if stamp else status}
    rules = [((left, y), (right, y)) for y in (bottom, high, top)]
    rules += [((x, bottom), (x, top)) for x in (left, right)]
    labels, x = [], left
    for share, *fields in _FIELDS:
        width = sheet.room(share) + 8
        rules.append(((x, bottom), (x, high)))
        if fields[1]:
            rules.append(((x, bottom + _BLOCK / 2), (x + width, bottom + _BLOCK / 2)))
        for field, y in zip(fields, (high, high - _BLOCK / 2), strict=True):
            if field:
                labels.append(aligned(field.capitalize(), "cell", x + 3, y - 8))
            first, *more = wrapped(texts.get(field, ""), width - 8 - 12 * (field in title))
            if field in title and not wrapped(title[field], width - 8)[1:]:
                first, more = title[field], []
            if first:
                text = " ".join(first.split()) + "…" * bool(more)
                labels.append(
                    aligned(
                        text,
                        "heading" if field in ("sheet title", "sheet") else "cell",
                        x + 3,
                        y - 10 - PITCH,
                    )
                )
        if fields[0] == "status" and stamp:
            labels.append(Label(stamp, "stamp", x + width / 2, bottom + _BLOCK / 2 - 5))
        x += width
    return labels, rules
