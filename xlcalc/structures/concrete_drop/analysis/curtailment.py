"""Where the heavy bars may stop, because the light bars that run on can carry the moment.

Each point is figured from the area required of the light bars, so any pick that passes is safe.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from xlcalc.calc.ops import SLACK, clamp, maximum, minimum, sqrt, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces, Keys, Steel
from xlcalc.model.loads import by_case
from xlcalc.steps.concrete import STEEL_STRESS
from xlcalc.steps.plate_table import STATIONS, plate_curve
from xlcalc.steps.spans import cut_off_distance, resisting_moment
from xlcalc.structures.concrete_drop.analysis.apron import SECTIONS, STEEL_COVER, Beam
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.headwall import SOLVER, Headwall
from xlcalc.structures.concrete_drop.analysis.sidewall import WallStrip
from xlcalc.structures.concrete_drop.analysis.sills import LongitudinalSill, TransverseSill
from xlcalc.structures.concrete_drop.analysis.steel import cited
from xlcalc.structures.concrete_drop.inputs import SOURCE, ConcreteShape

_NO_TENSION = 1.0  # ft-lb
_CURVES: dict[Literal["Mv", "Mh", "Ms"], str] = {
    "Mv": "Vertical, centre line",
    "Mh": "Horizontal, centre line",
    "Ms": "Horizontal, side",
}


class CutOff(NamedTuple):
    """The light bars' area, the point's distance from the support (ft), and the section there."""

    light: Num
    point: Num
    steel: Steel


def _capacity(part: Page, heavy: Steel, area: Num, n: object = "") -> Num:
    """The service moment that this area carries in the heavy bars' section, with no thrust."""
    if not heavy.code.checks_placed_bars:
        return resisting_moment.unchecked(area, heavy.depth)
    # Steel grows faster than moment, so a share of it carries that share of the moment at least.
    moment, place = maximum(*(case.moment for case in heavy.section.cases), 1), heavy.section.mark
    moment = part.let(f"Mx{n}", moment, "ft-lb/ft", f"Greatest service moment at {place}")
    needed = heavy.code.area_for(heavy.section._replace(cases=[Forces("", moment)]))
    needed = part.let(f"Ax{n}", needed, "in²/ft", f"Steel for it at {place}, as a usual load")
    return moment * minimum(area / maximum(needed, SLACK), 1)


def _light(part: Page, heavy: Steel) -> tuple[Num, Num]:
    area = maximum(heavy.area / 3, heavy.code.shrinkage_steel(heavy.section.thickness, 0))
    area = part.let("Al", area, "in²/ft", "Light bars: a third of the heavy, or the least steel")
    capacity = _capacity(part, heavy, area)
    return area, part.let("Mr", capacity, "ft-lb/ft", "Moment that the light bars carry")


def _point(part: Page, point: Num, key: str) -> Num:
    return part.let("xc", point, "ft", "Cut-off point, from the support", f"{key}_cut_off")


def _capped(case: Forces, capacity: Num) -> Forces:
    """The forces at a cut-off point. The light bars are given the shear of the heavy."""
    return case._replace(moment=minimum(case.moment, capacity), opposing_moment=0.0)


def _beyond(sheet: Page, heavy: Steel, cases: Sequence[Forces], place: str = "") -> Steel:
    section = heavy.section
    place = place or f"{section.place}, past the cut-off point"
    section = section._replace(mark=f"{section.mark[:2]}c", place=place, cases=cases, keys=Keys())
    return heavy.code.design(
        sheet, f"{section.member}: steel of the light bars", cited(heavy.code), section
    )[0]


def cut_headwall(page: Page, layout: ConcreteLayout, headwall: Headwall, heavy: Steel) -> CutOff:
    """Hogging dies away up the centre line. A chord between stations lies on the safe side."""
    sheet = page.sheet("Headwall")
    rows = sheet.schedule("Moment curves of the panel", SOLVER, [f"{s:g} H" for s in STATIONS])
    rows[0].note("A negative moment puts the earth face in tension.")
    heights = []
    curves: dict[str, list[Num]] = {}
    for row, station in zip(rows, STATIONS, strict=True):
        height = row.let("u", station, "", "Share of the height") * layout.headwall_height
        heights.append(row.let("y", height, "ft", "Height above the apron"))
        for curve, name in _CURVES.items():
            moment = plate_curve(curve, station, headwall.panel_shape) * headwall.moment_scale
            curves.setdefault(name, []).append(row.let(curve, moment, "ft-lb/ft", name))
    rows[0].chart("Moments in the headwall", heights, curves)

    part = sheet.part("Cut-off of the vertical bars in the earth face", SOURCE)
    light, capacity = _light(part, heavy)
    spans, vertical = [], curves[_CURVES["Mv"]]
    for row, (low, high), (below, above) in zip(
        rows[1:], pairwise(heights), pairwise(vertical), strict=True
    ):
        share = clamp((-below - capacity) / maximum(above - below, SLACK), 0, 1)
        text = "Height, up from the last station, that needs the heavy bars"
        spans.append(row.let("Δy", share * (high - low), "ft", text, source=SOURCE))
    cases = [_capped(case, capacity) for case in heavy.section.cases]
    point = total(spans)
    for pressure, base in zip(headwall.pressures, heavy.section.cases, strict=True):
        if pressure.case.quake:  # under an even load, hogging dies away no slower than a parabola
            reach = layout.headwall_height * (
                1 - sqrt(capacity / maximum(base.moment, capacity, 1))
            )
            point = maximum(point, where(pressure.shaken > 0, reach, 0))
    return CutOff(light, _point(part, point, "headwall"), _beyond(sheet, heavy, cases))


def cut_cantilever(page: Page, wall: WallStrip, heavy: Steel) -> CutOff:
    """Of horizontal strips, the point is that of the one whose heavy bars must run farthest."""
    section = wall.section
    sheet = page.sheet(section.member)
    part = sheet.part(f"Cut-off of the heavy bars: {section.place}", SOURCE)
    light, capacity = _light(part, heavy)
    spare = (6 if section.face.upright else 13.5) * capacity / wall.fluid
    point = maximum(wall.height - spare ** (1 / 3), 0)
    point = _point(part, point, section.keys.moment.removesuffix("_moment"))
    return CutOff(
        light, point, _beyond(sheet, heavy, [_capped(c, capacity) for c in section.cases])
    )


def cut_apron(
    page: Page,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    beams: list[list[Beam]],
    steel: dict[str, Steel],
) -> CutOff:
    """The sidewall's bars turn into the bottom of the apron, and stop in its end span."""
    sheet = page.sheet("Apron")
    part = sheet.part("Steel across the flow, the same at all sections", SOURCE)
    at_wall, bottom, _ = (
        part.let(
            f"A{face}",
            maximum(*(steel[f"A{face}{n}"].area for n in SECTIONS)),
            "in²/ft",
            text,
            f"apron_{key}_steel",
        )
        for face, key, text in (
            ("w", "sidewall", "Bottom steel at the sidewall"),
            ("b", "bottom", "Bottom steel elsewhere"),
            ("t", "top", "Top steel"),
        )
    )
    heavies = [steel[f"Aw{n}"] for n in SECTIONS]
    code, depth = heavies[0].code, heavies[0].depth
    light = maximum(bottom, at_wall / 3, code.shrinkage_steel(shape.apron_thickness, 0))
    light = part.let("Al", light, "in²/ft", "Light bottom bars, which run right across")
    span = layout.bay if shape.buttresses else layout.bay / 2
    plain = [_capacity(part, heavy, light, n) for n, heavy in enumerate(heavies, 1)]
    filled = [beam for beam in beams[0] if beam.case.backfilled]
    columns = {
        beam.label: c
        for c, beam in by_case(sheet, "Cut-off of the sidewall's bars", SOURCE, filled)
    }
    points, cases = [], []
    for n, heavy, strips in zip(SECTIONS, heavies, beams, strict=True):
        for beam, case in zip(strips, heavy.section.cases, strict=True):
            if not (column := columns.get(beam.label)):
                continue
            capacity = plain[n - 1]
            if not code.checks_placed_bars:
                capacity = _capacity(column, heavy, maximum(light + beam.thrust / STEEL_STRESS, 0))
                capacity = maximum(capacity - beam.thrust * (depth - STEEL_COVER) / 24, 0)
            text = f"Moment that the light bars carry, section {n}"
            capacity = column.let(f"Mr{n}", capacity, "ft-lb/ft", text)
            point = cut_off_distance.unchecked(
                beam.wall_moment, beam.wall_shear, beam.load, span, capacity
            )
            points.append(column.let(f"xc{n}", point, "ft", f"Cut-off point, section {n}"))
            cases.append(_capped(case, capacity)._replace(label=f"{case.label}, section {n}"))
    point = _point(sheet.part("The farthest of them", SOURCE), maximum(*points), "apron")
    return CutOff(light, point, _beyond(sheet, heavies[0], cases, "bottom, past the cut-off point"))


def cut_longitudinal_sill(page: Page, sill: LongitudinalSill) -> list[Num]:
    """How far the bottom bars run from each end: a station past the last with tension."""
    rows, distances, moments, *_ = sill.envelope
    middle = len(rows) // 2
    needs = [
        row.let(
            "xn",
            where(moment > _NO_TENSION, minimum(x, sill.span - x), 0),
            "ft",
            "Distance from the nearer end, if the bottom is in tension",
        )
        for row, x, moment in zip(rows, distances, moments, strict=True)
    ]
    ends = {"buttress": needs[: middle + 1], "sill": needs[middle:]}
    columns = page.sheet("Longitudinal sill").cases(
        "Cut-off points", SOURCE, ("Bottom at a", "Bottom at b")
    )
    return [
        _point(
            column,
            minimum(maximum(*ends[end]) + distances[1], sill.span / 2),
            f"longitudinal_sill_{end}",
        )
        for column, end in zip(columns, ends, strict=True)
    ]


def cut_transverse_sill(page: Page, sill: TransverseSill, heavy: Steel) -> CutOff:
    """The light top bars carry the middle half. Extra bars at the ends make up the rest."""
    sheet, (rows, distances, _, moments, _) = page.sheet("Transverse sill"), sill.envelope
    part, quarter = sheet.part("Cut-off of the extra top bars at the ends", SOURCE), len(rows) // 2
    capacity = maximum(maximum(*moments[quarter:]), maximum(*moments) / 3) + sill.hidden
    capacity = part.let("Mr", capacity, "ft-lb", "Moment for the bars that run right across")
    text = "Distance, if those bars are too few"
    needs = [
        row.let("xn", where(moment + sill.hidden > capacity + _NO_TENSION, x, 0), "ft", text)
        for row, x, moment in zip(rows[:quarter], distances, moments, strict=False)
    ]
    point = _point(part, maximum(*needs) + distances[1], "transverse_sill")
    light = _beyond(sheet, heavy, [_capped(case, capacity) for case in heavy.section.cases])
    return CutOff(light.area, point, light)
