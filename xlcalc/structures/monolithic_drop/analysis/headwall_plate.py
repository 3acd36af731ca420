"""The headwall's moments by plate theory. Its bars must carry these as well as TR-63's."""

from collections.abc import Sequence
from itertools import pairwise

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import clamp, maximum, minimum, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Section
from xlcalc.model.loads import by_case
from xlcalc.model.members import EXPOSED, back_of_wall
from xlcalc.steps.plate_mixed import MIXES, mixed_coefficient
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.headwall import (
    HEADWALL,
    UPSTREAM_ACROSS,
    HeadwallBending,
)

_SOURCE, _UNIT = "Plate solution", "ft-lb/ft"
# By the solver's name, the label of each moment's column.
_MOMENTS = {
    "base_moment": "Base",
    "side_moment": "Side",
    "horizontal_moment": "Span, across",
    "vertical_moment": "Span, upright",
}


@compiled
def _mix(column: Page, load: MonolithCase, side: Num) -> tuple[Num, list[Num]]:
    """p ℓ², and how far the load has come along each step between the tabulated mixes."""
    pressure = column.let("p", load.uniform + load.triangular, "psf", "Pressure at the base")
    mix = column.let("u", load.uniform / pressure, "", "Share of it that is uniform")
    steps = [
        column.let(f"u{n}", clamp((mix - low) / width, 0, 1), "", f"Weight of C{n} over C{n - 1}")
        for n, (low, high) in enumerate(pairwise(MIXES), 1)
        for width in [round(high - low, 6)]
    ]
    return column.let("Mo", pressure * side**2, _UNIT, "Unit of moment"), steps


def compare_with_plate(
    page: Page,
    site: MonolithSite,
    thickness: Num,
    loads: Sequence[MonolithCase],
    width: Num,
    bent: Sequence[HeadwallBending],
) -> dict[str, Num]:
    """Returns the steel that each of the plate's moments needs, in²/ft, by the solver's name."""
    sheet = page.sheet(HEADWALL)
    part = sheet.part("Independent check by plate theory", _SOURCE)
    part.note(
        "The coefficients come from a numerical solver, by table. The bars are chosen for the "
        "greater of these moments and TR-63's."
    )
    proportion = part.let("r", width / site.crest, "", "Width over height")
    side = part.let("ℓ", minimum(width, site.crest), "ft", "Shorter side")
    mixes = [_mix(c, load, side) for c, load in by_case(sheet, "Load on the plate", _SOURCE, loads)]
    table = sheet.cases("Plate moments beside TR-63's", _SOURCE, list(_MOMENTS.values()))
    bases, sides = [b.base for b in bent], [b.side for b in bent]
    at_side = maximum(*(forces.moment for forces in sides))
    approximate = maximum(*(forces.moment for forces in bases)), at_side, at_side / 2
    faces = back_of_wall(site.top), UPSTREAM_ACROSS, EXPOSED, EXPOSED._replace(inner=True)
    areas = {}
    for n, (column, name, face) in enumerate(zip(table, _MOMENTS, faces, strict=True)):
        moments = _moments(column, name, proportion, mixes)
        plate = column.let("Mp", maximum(*moments), _UNIT, "By plate theory", f"plate.{name}")
        if n < len(approximate):
            own = column.let("M", approximate[n], _UNIT, "By TR-63", f"headwall.{name}")
            column.let("M/Mp", own / plate, "", "TR-63's over the plate's", f"plate.{name}_ratio")
        cases = [
            load.forces(moment, thrust=0.0 if n else base.thrust)
            for load, moment, base in zip(loads, moments, bases, strict=True)
        ]
        area = site.code.area_for(Section("", "", "", thickness, face, cases))
        areas[name] = column.let("As", area, "in²/ft", "Steel for the plate's moment")
    return areas


def _moments(
    column: Page, name: str, proportion: Num, mixes: Sequence[tuple[Num, list[Num]]]
) -> list[Num]:
    """The plate's moment in each loading."""
    tabulated = [
        column.let(f"C{n}", mixed_coefficient(name, mix, proportion), "", f"With u = {mix:g}")
        for n, mix in enumerate(MIXES)
    ]
    moments = []
    for m, (unit, steps) in enumerate(mixes, 1):
        rises = zip(pairwise(tabulated), steps, strict=True)
        coefficient = tabulated[0] + total((high - low) * step for (low, high), step in rises)
        moments.append(
            column.let(f"Mp{m}", coefficient * unit, _UNIT, f"In the loading of column {m} above")
        )
    return moments
