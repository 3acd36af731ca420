"""Steel points 9 to 30, in the sidewall."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import ROOT2, clamp, maximum, round_nearest, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Forces, Section, Steel
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import FORCE, MOMENT, UNLOADED, back_of_wall, reinforce
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import LEVEL_END, MonolithSite
from xlcalc.structures.monolithic_drop.analysis.sidewall import (
    BACK_ACROSS,
    SIDEWALL,
    Sidewall,
    WallBand,
    cut_strip,
    end_pressures,
    sidewall_member,
    strip_forces,
    thickness_at,
    upright_forces,
    weight_above,
)
from xlcalc.structures.monolithic_drop.inputs import MonolithShape

_LEVELS = ("at the top", "a third down", "two thirds down", "at the base")
_HAIR = 1e-6  # ft; fill that is level with the wall must not turn on the last digit


class SidewallSteel(NamedTuple):
    """`heights` are those of the three horizontal strips, from the top down."""

    points: dict[str, Steel]
    heights: list[Num]
    middle_section: Num


def reinforce_sidewall(
    page: Page,
    site: MonolithSite,
    shape: MonolithShape,
    loads: Sequence[MonolithCase],
    wall: Sidewall,
) -> SidewallSteel:
    sheet, end = page.sheet(SIDEWALL), site.length - LEVEL_END
    places = site.critical_section, (site.critical_section + end) / 2, end
    table = sheet.cases("Vertical strips for the steel", "TR-63 fig. 35", ("X1", "X2", "X3"))
    sections = [
        column.let("X", x, "ft", "Distance from the headwall", f"X({12 + 4 * n})")
        for n, (column, x) in enumerate(zip(table, places, strict=True))
    ]
    points = []
    for n, (column, x) in enumerate(zip(table, sections, strict=True)):
        points += _vertical_strip(sheet, column, site, shape, loads, n, x)
    strips, peak = _horizontal_strips(sheet, site, shape, wall)
    for n, strip in enumerate(strips):
        points += _horizontal_strip(sheet, site, loads, n, strip, peak if n == 1 else None)
    points.append(_front_face(sheet, site, shape, loads))
    steel = reinforce(site.code, sheet, "Sidewall steel", "TR-63 figs. 35, 36", points)
    return SidewallSteel(steel, [strip.height for strip in strips], sections[1])


def _exposed(y: Num, fill: Num) -> Num:
    return where(y > fill - _HAIR, 1, 0)


def _vertical_strip(
    sheet: Page,
    outline: Page,
    site: MonolithSite,
    shape: MonolithShape,
    loads: Sequence[MonolithCase],
    n: int,
    x: Num,
) -> list[Section]:
    height = outline.let("HSW", site.wall_height(x), "ft", "Height of the wall")
    fill = outline.let("HBW", site.fill_height(x), "ft", "Height of the fill")
    levels = [height, height * 2 / 3, height / 3, 0]
    first, face, sections, weights = 9 + 4 * n, back_of_wall(site.top), [], []
    for k, (y, name) in enumerate(zip(levels, _LEVELS, strict=True)):
        let = outline.let
        thickness = let(f"t{k}", thickness_at(site, shape, y), "in", f"Thickness {name}")
        weight = weight_above(site, shape, height, y)
        weights.append(let(f"N{k}", weight, FORCE, f"Weight {name}") if k else 0.0)
        exposed = let(f"e{k}", _exposed(y, fill), "", f"1 if exposed {name}")
        place = f"back face, vertical, strip X{n + 1}, {name}"
        sections.append(
            sidewall_member(thickness).section(first + k, place, face, UNLOADED, exposed=exposed)
        )
    cases: list[list[Forces]] = [[*UNLOADED], [], [], []]
    for column, load in by_case(sheet, f"Vertical strip X{n + 1}", "TR-63 p. 64", loads):
        let = column.let
        water = let("HWW", load.water_at(site, x), "ft", "Head behind the wall")
        behind, shear, relief = load.on_sidewall(site, fill, water, height), 0.0, 0.0
        for k, y in enumerate(levels[1:], 1):
            moment = let(f"M{first + k}", behind.moment(y), MOMENT, f"Moment {_LEVELS[k]}")
            if k == 3:
                shear = maximum(let("V", behind.thrust(0), FORCE, "Shear at the base"), 0)
                near = (shape.sidewall_base - face.cover) / 24
                relief = let("p", behind.pressure(near), "psf", "Net pressure next to the base")
            cases[k].append(
                upright_forces(site, load, behind, y, moment, shear, weights[k], relief)
            )
    return [section._replace(cases=own) for section, own in zip(sections, cases, strict=True)]


def _horizontal_strips(
    sheet: Page, site: MonolithSite, shape: MonolithShape, wall: Sidewall
) -> tuple[list[WallBand], Num]:
    """The strips at LHS, LHM and half of LHM, and the most steel that any trial strip needs."""
    labels = [f"{n}: trial strip" for n in range(1, len(wall.strips) + 1)]
    rows = sheet.schedule("Steel for the trial strips", "TR-63 p. 64", labels)
    areas = []
    for row, strip, cases in zip(rows, wall.strips, wall.forces, strict=True):
        section = sidewall_member(strip.thickness).section("", "", BACK_ACROSS, cases)
        areas.append(row.let("As", site.code.area_for(section), "in²/ft", "Area for its moment"))
    part = sheet.part("The critical horizontal strip", "TR-63 p. 64")
    peak = part.let("Amax", maximum(*areas), "in²/ft", "Most steel in a trial strip")
    middle = _height_of_peak(part, site, wall.highest)
    heights = {23: wall.highest, 26: middle, 29: middle / 2}
    table = sheet.cases("Horizontal strips for the steel", "TR-63 fig. 36", ("Y1", "Y2", "Y3"))
    pairs = zip(table, heights.items(), strict=True)
    return [cut_strip(column, site, shape, y, f"Y({n})") for column, (n, y) in pairs], peak


def _height_of_peak(part: Page, site: MonolithSite, highest: Num) -> Num:
    """LHM: where the moment from dry fill peaks, on TR-63's half-foot steps down from LHS."""
    let, fill, slope = part.let, site.upstream_fill, site.inputs["ZPS"]
    surface = site.end_fill + site.length / slope
    on_slope = (4 * surface + 2 * fill) / (9 + 6 / slope)
    on_top = (4 * site.top + 2 * fill) / (9 + 6 * site.top_slope)
    on_slope = let("ys", on_slope, "ft", "Peak, were the fill to follow its own slope")
    on_top = let("yt", on_top, "ft", "Peak, were the fill to follow the wall's top")
    full = site.fill_height(on_top) > site.wall_height(on_top) - _HAIR
    peak = let("yp", where(full, on_top, on_slope), "ft", "Peak of the moment from dry fill")
    stepped = clamp(highest - round_nearest(highest - peak, 0.5), 0.5, highest)
    return let("LHM", stepped, "ft", "Height of the critical strip")


def _horizontal_strip(
    sheet: Page,
    site: MonolithSite,
    loads: Sequence[MonolithCase],
    n: int,
    strip: WallBand,
    also: Num | None,
) -> list[Section]:
    halfway, rooted, span, first = [], [], strip.height, 21 + 3 * n
    for column, load in by_case(sheet, f"Horizontal strip Y{n + 1}", "TR-63 p. 64", loads):
        let, (root, tip) = column.let, end_pressures(site, load, strip)
        root = let("PL", root, "psf", "Pressure at the headwall")
        tip = let("PU", tip, "psf", "Pressure at the tip")
        half = let(f"M{first + 1}", (root + 5 * tip) * span**2 / 48, MOMENT, "Moment halfway")
        moment = (root + 2 * tip) * span**2 / 6
        moment = let(f"M{first + 2}", moment, MOMENT, "Moment at the headwall")
        shear = let("V", maximum(root + tip, 0) * span / 2, FORCE, "Shear at the headwall")
        rooted.append(strip_forces(site, load, strip, moment, shear, root))
        halfway.append(load.forces(half, opposing=Force(0.0, rooted[-1].opposing_moment / 4)))
    part = sheet.part(f"Cover of strip Y{n + 1}", "TR-63 p. 12")
    fills = {"tip": strip.fill, "middle": site.fill_height(span / 2), "root": site.upstream_fill}
    tip, middle, root = (
        part.let(f"e{first + k}", _exposed(span, fill), "", f"1 if its {name} is above the fill")
        for k, (name, fill) in enumerate(fills.items())
    )
    place, point = (
        f"back face, horizontal, strip Y{n + 1}",
        sidewall_member(strip.thickness).section,
    )
    return [
        point(first, f"{place}, at the 45° cut", BACK_ACROSS, UNLOADED, exposed=tip),
        point(first + 1, f"{place}, halfway", BACK_ACROSS, halfway, exposed=middle),
        point(first + 2, f"{place}, at the headwall", BACK_ACROSS, rooted, exposed=root, also=also),
    ]


def _front_face(
    sheet: Page, site: MonolithSite, shape: MonolithShape, loads: Sequence[MonolithCase]
) -> Section:
    part = sheet.part("Front face, across the 45° cut", "TR-63 p. 66")
    span = part.let("FFS", maximum(site.crest, site.top * 2 / 3), "ft", "Reference height")
    fill = part.let("HBW", site.fill_height(span / 2), "ft", "Height of the fill at point 30")
    thickness = part.let("T", thickness_at(site, shape, span / 2), "in", "Thickness there")
    cases = []
    for column, load in by_case(sheet, "Bending at point 30", "TR-63 p. 66", loads):
        water = column.let("HWW", load.water_at(site, span / 2), "ft", "Head behind the wall")
        pressure = load.on_sidewall(site, fill, water).pressure(span / 2)
        pressure = column.let("QN", pressure, "psf", "Net pressure")
        moment = column.let("MP", pressure * span**2 / 12, MOMENT, "Moment across the cut")
        moment = column.let("M30", moment / ROOT2, MOMENT, "Moment for the bars each way")
        cases.append(load.forces(moment))
    face = BACK_ACROSS._replace(against=Against.AIR)
    place = "front face, both ways, along the 45° cut"
    return sidewall_member(thickness).section(30, place, face, cases, lever=0.87)
