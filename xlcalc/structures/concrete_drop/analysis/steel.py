"""From the components' sections to their thickness and their steel, by the code in use."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from xlcalc.calc.check import increase
from xlcalc.calc.page import Page
from xlcalc.codes import Code, Section, Steel
from xlcalc.model.members import depth_needed
from xlcalc.structures.concrete_drop.inputs import SOURCE

# The sheet of a member that has none of its own name.
_SHEETS = {
    "Buttress": "Headwall",
    "Heel": "Apron",
    "Apron beside a sill": "Longitudinal sill",
    "Cutoff wall": "Cutoffs",
    "Toewall": "Cutoffs",
    "Extension footing": "Extension",
    "Wingwall footing": "Wingwall",
    "Wingwall tie": "Wingwall",
}


def _by_member(
    page: Page, sections: Sequence[Section]
) -> Iterator[tuple[Page, str, list[Section]]]:
    for member, group in groupby(sections, lambda section: section.member):
        yield page.sheet(_SHEETS.get(member, member)), member, list(group)


def cited(code: Code) -> str:
    return code.name or SOURCE


def check_thickness(page: Page, code: Code, sections: Sequence[Section]) -> None:
    """No section may need compression steel, nor more web steel than the code gives it."""
    for sheet, member, group in _by_member(page, sections):
        rows = sheet.schedule(f"{member}: depth", SOURCE, [section.label for section in group])
        for row, section in zip(rows, group, strict=True):
            face, thickness, mark = section.face, section.thickness, section.mark
            needed = depth_needed(row, code, section)
            depth = row.let("d", thickness - code.cover(face, thickness), "in", "Effective depth")
            place = f", section {mark[-1]}" if mark[-1].isdigit() else ""
            row.check(
                f"{member} depth{place}", needed, depth, "in", remedy=increase(*section.grows)
            )


def find_steel(page: Page, code: Code, sections: Sequence[Section]) -> dict[str, Steel]:
    """By the sections' marks."""
    return {
        steel.section.mark: steel
        for sheet, member, group in _by_member(page, sections)
        for steel in code.design(sheet, f"{member}: steel", cited(code), *group)
    }
