"""The thickness of the sidewall, as cantilevers both ways from a 45° cut."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlcalc.calc.check import increase
from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import clamp, maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Against, Face, Forces
from xlcalc.model.loads import Force, WallLoad, by_case
from xlcalc.model.members import MOMENT, Member, back_of_wall, check_fit, thickness_needed
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.inputs import MonolithShape

SIDEWALL = "Sidewall"
BACK_ACROSS = Face(3.0, Against.FILL, inner=True)
SIDEWALL_GROWS = "TSW", "TSB"
SIDEWALL_CHECK = "Sidewall thickness"
# Horizontal strips are tried at these shares of the height that is loaded.
_SHARES = tuple(n / 12 for n in range(12, 2, -1))


@dataclass(frozen=True, slots=True)
class WallBand:
    """A horizontal cantilever as long as it is high. `fill` is the fill's height at its tip."""

    height: Num
    fill: Num
    thickness: Num


class Upright(NamedTuple):
    """One loading of the vertical strip at LV.

    `needed` is the bottom thickness for all its bending, and `for_moment` that for the base moment
    alone, in. `base` holds the forces at its base.
    """

    needed: Num
    for_moment: Num
    base: Forces


class Sidewall(NamedTuple):
    """By loading, the bottom thickness that is needed, and the part of it that is for moment.

    `highest` is LHS. `forces` holds each trial strip's forces at the headwall, by loading.
    """

    needed: list[Num]
    for_moment: list[Num]
    highest: Num
    strips: list[WallBand]
    forces: list[list[Forces]]


def sidewall_member(thickness: Num) -> Member:
    return Member("Sidewalls", thickness, SIDEWALL_GROWS)


def upright_forces(
    site: MonolithSite,
    load: MonolithCase,
    behind: WallLoad,
    y: Num,
    moment: Num,
    shear: Num,
    weight: Num,
    relief: Num,
) -> Forces:
    """Those of a vertical strip at a level y, with what the tailwater has taken off."""
    less = behind.opposing(site.code, y)
    less = less._replace(size=0.0) if is_zero(shear) else less
    return load.forces(moment, shear, thrust=weight, relief=relief, opposing=less)


def thickness_at(site: MonolithSite, shape: MonolithShape, y: Num) -> Num:
    batter = shape.sidewall_base - shape.sidewall_top
    return shape.sidewall_top + batter * maximum(1 - y / site.batter_height, 0)


def weight_above(site: MonolithSite, shape: MonolithShape, height: Num, y: Num) -> Num:
    batter = shape.sidewall_base - shape.sidewall_top
    wedge = batter * maximum(site.batter_height - y, 0) ** 2 / (2 * site.batter_height)
    return CONCRETE * (shape.sidewall_top * (height - y) + wedge) / 12


def check_sidewall(
    page: Page, site: MonolithSite, shape: MonolithShape, loads: Sequence[MonolithCase]
) -> Sidewall:
    sheet = page.sheet(SIDEWALL)
    sheet.explain(
        "A 45° cut from its lower upstream corner parts the sidewall in two. Below the cut it is a "
        "vertical cantilever from the apron, and above it a horizontal one from the headwall."
    )
    vertical = check_vertical(sheet, site, shape, loads)
    highest, strips = _trial_strips(sheet, site, shape)
    needed, forces = [], []
    table = by_case(sheet, "Horizontal bending of the trial strips", "TR-63 p. 26", loads)
    for (column, load), upright in zip(table, vertical, strict=True):
        bent = [
            _bend(column, site, shape, load, str(n), strip) for n, strip in enumerate(strips, 1)
        ]
        worst = maximum(*(thickness for _, thickness in bent))
        wall, text = sidewall_member(shape.sidewall_base), "Bottom thickness for horizontal bending"
        worst = wall.require(column, site.code, SIDEWALL_CHECK, worst, "Th", text)
        needed.append(maximum(upright.needed, worst))
        forces.append([own for own, _ in bent])
    by_strip = [list(row) for row in zip(*forces, strict=True)]
    return Sidewall(needed, [own.for_moment for own in vertical], highest, strips, by_strip)


@compiled
def check_vertical(
    sheet: Page, site: MonolithSite, shape: MonolithShape, loads: Sequence[MonolithCase]
) -> list[Upright]:
    part, x = sheet.part("The critical section, at LV", "TR-63 p. 24"), site.critical_section
    batter = shape.sidewall_base - shape.sidewall_top
    asked, wall = site.inputs["BAT"] * site.batter_height, sidewall_member(shape.sidewall_base)
    check_fit(part, "Sidewall batter", asked, batter, increase("TSB"), "in")
    height = part.let("HSW", site.wall_height(x), "ft", "Height of the wall")
    fill = part.let("HBW", site.fill_height(x), "ft", "Height of the fill")
    levels = [
        (n, y, thickness, part.let(f"N{n}", weight_above(site, shape, height, y), "lb/ft", text))
        for n, y, thickness, text in (
            (0, 0, shape.sidewall_base, "Weight on the base"),
            (1, site.batter_height, shape.sidewall_top, "Weight above HBAT"),
        )
    ]
    results, face = [], back_of_wall(site.top)
    for column, load in by_case(sheet, "Vertical bending at LV", "TR-63 p. 24", loads):
        let, needs, at_levels = column.let, [], []
        water = let("HWW", load.water_at(site, x), "ft", "Head behind the wall")
        behind = load.on_sidewall(site, fill, water, height)
        for (n, y, thickness, weight), at in zip(levels, ("the base", "HBAT"), strict=True):
            moment = let(f"M{n}", behind.moment(y), "ft-lb/ft", f"Moment at {at}")
            shear = let(f"V{n}", behind.thrust(y), "lb/ft", f"Shear at {at}")
            near = let(f"y{n}", y + (thickness - face.cover) / 24, "ft", f"d/2 above {at}")
            pressure = let(f"p{n}", behind.pressure(near), "psf", "Net pressure there")
            at_levels.append(upright_forces(site, load, behind, y, moment, shear, weight, pressure))
            needs.append(
                thickness_needed(column, site.code, face, at_levels[-1], thickness, str(n))
            )
        worst, text = maximum(needs[0], needs[1] + batter), "Bottom thickness for vertical bending"
        worst = wall.require(column, site.code, SIDEWALL_CHECK, worst, "Tv", text)
        for_moment = site.code.thickness_for_moment(face, at_levels[0], shape.sidewall_base)
        results.append(Upright(worst, for_moment, at_levels[0]))
        if diagram := column.diagram("Net pressure on the sidewall, at LV"):
            diagram.wall(height, shape.sidewall_base / 12, shape.sidewall_top / 12)
            behind.draw(diagram)
    return results


def cut_strip(
    page: Page, site: MonolithSite, shape: MonolithShape, height: Num, key: str = ""
) -> WallBand:
    height = page.let("LH", height, "ft", "Height of the strip, and its length", key)
    return WallBand(
        height,
        page.let("HBW", site.fill_height(height), "ft", "Height of the fill at its tip"),
        page.let("t", thickness_at(site, shape, height), "in", "Thickness of the wall"),
    )


def _trial_strips(
    sheet: Page, site: MonolithSite, shape: MonolithShape
) -> tuple[Num, list[WallBand]]:
    part = sheet.part("Limit of horizontal bending", "TR-63 p. 25")
    highest = clamp(site.top * 2 / 3, site.crest, site.cut_height)
    highest = part.let("LHS", highest, "ft", "Height of the highest strip")
    loaded = minimum(maximum(site.upstream_fill, site.end_height), highest)
    loaded = part.let("LHT", loaded, "ft", "Height of the highest trial strip")
    labels = [f"{n}: trial strip" for n in range(1, len(_SHARES) + 1)]
    rows = zip(sheet.schedule("Trial strips", "TR-63 p. 26", labels), _SHARES, strict=True)
    return highest, [cut_strip(row, site, shape, share * loaded) for row, share in rows]


def end_pressures(site: MonolithSite, load: MonolithCase, strip: WallBand) -> tuple[Num, Num]:
    """The net pressure on a strip at the headwall and at its tip."""
    y = strip.height
    return (
        load.on_sidewall(site, site.upstream_fill, load.side).pressure(y),
        load.on_sidewall(site, strip.fill, load.water_at(site, y)).pressure(y),
    )


def strip_forces(
    site: MonolithSite, load: MonolithCase, strip: WallBand, moment: Num, shear: Num, root: Num
) -> Forces:
    """Those of a horizontal strip at the headwall, with what the tailwater has taken off."""
    less = site.code.opposing(WATER * maximum(load.tailwater - strip.height, 0) * strip.height)
    return load.forces(moment, shear, relief=root, opposing=Force.at(less, strip.height / 2))


@compiled
def _bend(
    column: Page,
    site: MonolithSite,
    shape: MonolithShape,
    load: MonolithCase,
    n: str,
    strip: WallBand,
) -> tuple[Forces, Num]:
    let, span = column.let, strip.height
    root, tip = end_pressures(site, load, strip)
    root = let(f"PL{n}", root, "psf", f"Strip {n}: pressure at the headwall")
    tip = let(f"PU{n}", tip, "psf", f"Strip {n}: pressure at the tip")
    moment = let(f"M{n}", (root + 2 * tip) * span**2 / 6, MOMENT, f"Strip {n}: moment")
    forces = strip_forces(site, load, strip, moment, (root + tip) * span / 2, root)
    needed = site.code.thickness_for(BACK_ACROSS, forces, strip.thickness)
    needed += shape.sidewall_base - strip.thickness
    return forces, let(f"T{n}", needed, "in", f"Strip {n}: bottom thickness")
