"""The sidewall, as cantilevers a foot wide: its thickness and its vertical steel."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.steps.concrete import depth_for_shear, temperature_steel
from xlcalc.steps.constants import CONCRETE
from xlcalc.steps.wingwall import backfill_moment, backfill_thrust
from xlcalc.structures.saf_basin.inputs import Site
from xlcalc.structures.saf_basin.profile import TOP, Frame
from xlcalc.structures.saf_basin.section import (
    COVER,
    NO_STEEL,
    Steel,
    envelope,
    reinforce,
    report_point,
    thickness_for,
)

SOURCE = "TR-54, sidewall bending"
STEEL_SOURCE = "TR-54, sidewall steel"
BENDING = "Sidewall bending"
_LEVELS = ("top", "mid-height of section 1", *(f"foot of section {n}" for n in (1, 2, 3)))


class Level(NamedTuple):
    """A level `depth` below the top, with the fill and the water outside and inside above it."""

    label: str
    depth: Num
    fill: Num
    head: Num
    water: Num

    def raised(self, label: str, depth: Num) -> "Level":
        up = self.depth - depth
        return Level(label, depth, self.fill - up, self.head - up, self.water - up)


class Forces(NamedTuple):
    level: Level
    thickness: Num
    thrust: Num
    shear: Num
    moment: Num


def plain_thickness(site: Site, wall: Num, depth: Num) -> Num:
    """Inches at a depth below the top, leaving out the inside batter."""
    return TOP + (wall - TOP) * depth / site.height


def batter_thickness(frame: Frame, depth: Num) -> Num:
    plumb = frame.profile.plumb
    return frame.profile.batter * maximum(depth - plumb, 0) / (frame.site.height - plumb)


def _foot(frame: Frame, number: int, section: int) -> Level:
    """At full flow the water outside is taken at the tailwater, for the wall's bending alone."""
    condition, cut = frame.conditions[number], frame.cuts[number][section]
    head = condition.tailwater - (frame.site.height - cut.height) if condition.flowing else cut.head
    return Level(f"S{section + 1} LC{number + 1}", cut.height, cut.fill, head, cut.water)


def _outlet(frame: Frame, label: str) -> Level:
    """The downstream end at full flow, where the water inside may push the wall outward."""
    cut = frame.cuts[1][3]
    return Level(label, cut.height, cut.fill, cut.head, cut.water)


def _forces(case: Page, frame: Frame, wall: Num, level: Level) -> Forces:
    depth = case.let("Z", level.depth, "ft", "Depth below the top of the wall")
    fill = case.let("HBZ", level.fill, "ft", "Fill above this level")
    head = case.let("HWZ", level.head, "ft", "Water outside, above this level")
    water = case.let("DZ", level.water, "ft", "Water inside, above this level")
    plain = case.let(
        "Tp", plain_thickness(frame.site, wall, depth), "in", "Thickness less the batter"
    )
    batter = case.let("Tb", batter_thickness(frame, depth), "in", "Thickness of the batter")
    thickness = case.let("T", plain + batter, "in", "Thickness")
    area = (TOP + plain) * depth + batter * (depth - frame.profile.plumb)
    loads = fill, head, water, *frame.site.soil
    return Forces(
        Level(level.label, depth, fill, head, water),
        thickness,
        case.let("NZ", CONCRETE * area / 24, "lb/ft", "Weight of the wall above"),
        case.let("VZ", backfill_thrust.unchecked(*loads), "lb/ft", "Shear, inward"),
        case.let("MZ", backfill_moment.unchecked(*loads), "ft-lb/ft", "Moment, inward"),
    )


def _check_moment(case: Page, forces: Forces) -> bool:
    needed = thickness_for(abs(forces.moment), forces.thrust, forces.thickness, COVER)
    needed = case.let("TM", needed, "in", "Thickness for moment and direct force")
    return case.check(BENDING, needed, forces.thickness, "in")


def _check_foot(case: Page, frame: Frame, forces: Forces) -> bool:
    """The shear is critical one effective depth above the slab."""
    level, thickness = forces.level, forces.thickness
    depth = (thickness - COVER) / (1 + (thickness - TOP) / (12 * level.depth))
    depth = case.let("D", depth, "in", "Effective depth, at D above the slab")
    fill, head, water = (height - depth / 12 for height in (level.fill, level.head, level.water))
    shear = backfill_thrust.unchecked(fill, head, water, *frame.site.soil)
    shear = case.let("VD", abs(shear), "lb/ft", "Shear there")
    needed = case.let("DV", depth_for_shear.unchecked(shear), "in", "Effective depth for shear")
    return case.check("Sidewall shear", needed, depth, "in") & _check_moment(case, forces)


def _check_plumb(case: Page, forces: Forces) -> bool:
    needed = depth_for_shear.unchecked(abs(forces.shear)) + COVER
    needed = case.let("TS", needed, "in", "Thickness for shear")
    enough = case.check("Sidewall shear", needed, forces.thickness, "in")
    return enough & _check_moment(case, forces)


def sections_along(portions: Sequence[int]) -> tuple[int, ...]:
    """Those that can govern a wall along these portions, 0 being inclined and 1 level."""
    return (0, 1, 2) if 0 in portions else (2,)


def check_wall(
    page: Page, frame: Frame, wall: Num, portions: Sequence[int], sections: Sequence[int] = ()
) -> bool:
    """Whether a wall along these portions is thick enough: all over, or at `sections` alone."""
    sheet, enough = page.sheet("Sidewall"), True
    name = "Sidewall" if portions[1:] else ("Upstream sidewall", "Downstream sidewall")[portions[0]]
    feet = [_foot(frame, n, s) for n in (0, 1) for s in sections or sections_along(portions)]
    levels = [*feet, _outlet(frame, "S4 LC2")] if 1 in portions and not sections else feet
    cases = sheet.cases(f"{name}, at the slab", SOURCE, [level.label for level in levels])
    for case, level in zip(cases, levels, strict=True):
        enough = _check_foot(case, frame, _forces(case, frame, wall, level)) & enough

    feet = [foot.raised(foot.label, minimum(frame.profile.plumb, foot.depth)) for foot in feet]
    cases = sheet.cases(f"{name}, where the batter begins", SOURCE, [f.label for f in feet])
    for case, level in zip(cases, feet, strict=True):
        enough = _check_plumb(case, _forces(case, frame, wall, level)) & enough
    return enough


def _point_levels(frame: Frame, portion: int, number: int) -> list[Level]:
    """Points 2 to 5, each at the worst place along its level, or 7 to 10 at the break-in-grade."""
    feet = [_foot(frame, number, section) for section in (0, 1, 2)]
    depths = [feet[0].depth / 2, *(foot.depth for foot in feet)]
    if portion == 1:
        feet = [feet[2]] * 3
    elif frame.conditions[number].flowing:  # further downstream the flow lies below these levels
        feet[:2] = [foot._replace(water=0.0) for foot in feet[:2]]
    return [
        foot._replace(label=label) if depth is foot.depth else foot.raised(label, depth)
        for point, foot, depth in zip((2, 3, 4, 5), (feet[0], *feet), depths, strict=True)
        for label in [f"P{point + 5 * portion} LC{number + 1}"]
    ]


def check_points(page: Page, frame: Frame, wall: Num, portion: int) -> tuple[bool, list[Steel]]:
    """Whether the wall does without compression steel, and the steel at four points by case."""
    levels = _point_levels(frame, portion, 0) + _point_levels(frame, portion, 1)
    title = ("Back face, along the inclined floor", "Back face, at the break-in-grade")[portion]
    cases = page.sheet("Sidewall").cases(title, STEEL_SOURCE, [level.label for level in levels])
    enough, steel = True, []
    for case, level in zip(cases, levels, strict=True):
        forces = _forces(case, frame, wall, level)
        enough = _check_moment(case, forces) & enough
        steel.append(_reinforce(case, forces, forces.moment))
    return enough, steel


def _reinforce(case: Page, forces: Forces, moment: Num) -> Steel:
    moment, shear = maximum(moment, 0), abs(forces.shear)
    return reinforce(case, "wall", moment, shear, forces.thrust, forces.thickness)


def design_steel(page: Page, frame: Frame, walls: Sequence[Num]) -> dict[int, Steel]:
    """Points 0 to 10 of figure 42. `walls` are the inclined and the level portions' thicknesses."""
    sheet, site, heights = page.sheet("Sidewall"), frame.site, frame.profile.heights
    needs = [check_points(page, frame, wall, portion)[1] for portion, wall in enumerate(walls)]
    (case,) = sheet.cases("Front face, at the downstream end", STEEL_SOURCE, ["P0 LC2"])
    outlet = _forces(case, frame, walls[1], _outlet(frame, "P0 LC2"))
    points = [("front face, foot of the downstream end", site.height, walls[1])]
    steels = [[_reinforce(case, outlet, -outlet.moment)]]
    for place, wall, need in zip(("upstream", "at the break"), walls, needs, strict=True):
        depths = 0.0, heights[0] / 2, *heights[:3]
        points += [
            (f"back face {place}, level with the {words}", depth, wall)
            for words, depth in zip(_LEVELS, depths, strict=True)
        ]
        steels += [[NO_STEEL], *(need[n::4] for n in range(4))]

    labels = [f"{number}: {words}" for number, (words, _, _) in enumerate(points)]
    rows, found = sheet.schedule("Vertical steel", STEEL_SOURCE, labels), {}
    for number, (row, (_, depth, wall), steel) in enumerate(zip(rows, points, steels, strict=True)):
        depth = row.let("Z", depth, "ft", "Depth below the top of the wall")
        thickness = plain_thickness(frame.site, wall, depth) + batter_thickness(frame, depth)
        thickness = row.let("T", thickness, "in", "Thickness")
        bare = where(site.height - depth > site.fill_height + 1e-6, 1, 0) if number else 1
        least = temperature_steel.unchecked(thickness, bare)
        least = row.let("Ats", least, "in²/ft", "Temperature steel; a face above HB is exposed")
        found[number] = report_point(row, number, envelope(steel, least))
    return found
