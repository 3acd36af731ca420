"""The sidewall, as cantilevers a foot wide."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import QUIET, Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Code, Forces
from xlcalc.model.loads import NO_FORCE, Force, WallLoad, in_columns
from xlcalc.model.members import FORCE, MOMENT, back_of_wall
from xlcalc.steps.constants import CONCRETE
from xlcalc.structures.saf_basin.analysis.conditions import Condition
from xlcalc.structures.saf_basin.analysis.geometry import (
    BREAK,
    INLET,
    MIDWAY,
    OUTLET,
    SECTIONS,
    TOE,
    Frame,
)
from xlcalc.structures.saf_basin.inputs import BasinSite
from xlcalc.structures.saf_basin.solids import plain_thickness

SHEET, SOURCE = "Sidewall", "TR-54 figs. 14, 15"
_THICKER = "Thicken the sidewall, or lower J or HB"


class WallLevel(NamedTuple):
    """A level of one section, `depth` below the top.

    drained: the flow inside is neglected. outward: the water outside is at its lowest.
    """

    mark: str
    section: int
    depth: Num
    drained: bool = False
    outward: bool = False


class WallAbove(NamedTuple):
    """A foot's length of the wall above a level."""

    depth: Num
    thickness: Num
    weight: Num


class Loaded(NamedTuple):
    """A strip in one condition. Its `net` shear and moment are positive inward.

    inner: what the water inside has taken off them, for a code that cuts opposing loads.
    """

    condition: Condition
    strip: WallAbove
    load: WallLoad
    net: Force
    inner: Force

    def forces(self, code: Code, moment: Num, outward: Num = 0.0) -> Forces:
        """For the face that `moment` stretches. For the front, `outward` is the net moment."""
        forces = self.condition.stretching(moment, self.net.size, self.strip.weight)
        forces.opposing_moment = code.opposing(self.inner.moment + outward)
        forces.opposing_shear = code.opposing(self.inner.size + minimum(self.net.size, 0))
        return forces


def shear_check(code: Code, member: str) -> str:
    """The name of a check on thickness. A code that checks the bars has its own "shear"."""
    return f"{member} thickness for shear" if code.checks_placed_bars else f"{member} shear"


def batter_thickness(frame: Frame, depth: Num) -> Num:
    plumb = frame.profile.plumb
    return frame.profile.batter * maximum(depth - plumb, 0) / (frame.site.height - plumb)


def cut_strip(case: Page, frame: Frame, wall: Num, depth: Num) -> WallAbove:
    depth = case.let("Z", depth, "ft", "Depth below the top of the wall")
    plain = plain_thickness(frame.site, wall, depth)
    plain = case.let("Tp", plain, "in", "Thickness of the wall, less the batter")
    batter = case.let("Tb", batter_thickness(frame, depth), "in", "Thickness of the batter")
    thickness = case.let("T", plain + batter, "in", "Thickness of the wall")
    area = (frame.site.top + plain) * depth + batter * (depth - frame.profile.plumb)
    weight = case.let("NZ", CONCRETE * area / 24, "lb/ft", "Weight of the wall above")
    return WallAbove(depth, thickness, weight)


def load_strip(case: Page, frame: Frame, strip: WallAbove, level: WallLevel, number: int) -> Loaded:
    """At full flow the water outside is taken at the tailwater, for the wall's bending alone.

    Where the water inside may push the wall outward, the uplift head is kept outside.
    """
    site, condition, cut = frame.site, frame.conditions[number], frame.cuts[number][level.section]
    above, lifted = site.height - strip.depth, cut.height - strip.depth
    outside, inside = condition.head, cut.water - lifted
    if condition.flowing and not level.outward:
        outside = maximum(condition.tailwater, condition.head)
    if condition.flowing and level.drained:
        inside = condition.pool.reach - above if condition.pool else 0.0
    load = frame.on_wall(
        condition,
        case.let("HBZ", cut.fill - lifted, "ft", "Fill above this level"),
        case.let("HWZ", outside - above, "ft", "Water outside, above this level"),
        case.let("DZ", inside, "ft", "Water inside, above this level"),
        (strip.weight, strip.depth),
        -lifted,
    )
    if level.outward and (shaking := load.shaking):  # the wall and the water lurch into the fill
        quake = shaking.quake._replace(coefficient=-shaking.quake.coefficient, increment=0.0)
        load.shaking = shaking._replace(quake=quake)
    shear = case.let("VZ", load.thrust(), FORCE, "Shear in the wall, inward")
    moment = case.let("MZ", load.moment(), MOMENT, "Moment in the wall, inward")
    if (inner := load.opposing(site.code)) is not NO_FORCE:
        inner = inner.written(case, "Vi", "Shear of the water inside", "/ft")
    return Loaded(condition, strip, load, Force(shear, moment), inner)


def check_bending(case: Page, site: BasinSite, loaded: Loaded) -> bool:
    code, face, thickness = site.code, back_of_wall(site.height), loaded.strip.thickness
    forces = loaded.forces(code, abs(loaded.net.moment), minimum(loaded.net.moment, 0))
    needed = code.thickness_for_moment(face, forces, thickness)
    needed = case.let("TM", needed, "in", "Thickness for moment and direct force")
    return case.check("Sidewall bending", needed, thickness, "in", remedy=_THICKER)


def check_shear(case: Page, site: BasinSite, loaded: Loaded, at_foot: bool = False) -> bool:
    """At a wall's foot TR-54 judges the shear one effective depth above the slab."""
    code, face, (height, thickness, _) = site.code, back_of_wall(site.height), loaded.strip
    forces, cover = loaded.forces(code, loaded.net.moment), code.cover(face, thickness)
    name = shear_check(code, "Sidewall")
    if not (at_foot and code.eases_shear(face)):
        needed = case.let(
            "TS", code.thickness_for_shear(face, forces, thickness), "in", "Thickness for shear"
        )
        return case.check(name, needed, thickness, "in", remedy=_THICKER)
    depth = (thickness - cover) / (1 + (thickness - site.top) / (12 * height))
    depth = case.let("D", depth, "in", "Effective depth, at D above the slab")
    shear = case.let("VD", loaded.load.thrust(depth / 12), "lb/ft", "Shear at D above the slab")
    needed = code.depth_for_shear(face, forces._replace(shear=shear), thickness)
    needed = case.let("DV", needed, "in", "Effective depth for shear")
    return case.check(name, needed, depth, "in", remedy=_THICKER)


def sections_along(portions: Sequence[int]) -> tuple[int, ...]:
    """Those that can govern a wall along these portions, 0 being inclined and 1 level."""
    return (INLET, MIDWAY, BREAK) if 0 in portions else (BREAK,)


def conditions_at(frame: Frame, section: int) -> list[int]:
    """The numbers of those that can govern there."""
    return [
        number
        for number, condition in enumerate(frame.conditions)
        if section < len(frame.cuts[number])
        and (condition.flowing or condition.quake or section != OUTLET)
    ]


def check_wall(
    page: Page, frame: Frame, wall: Num, portions: Sequence[int], sections: Sequence[int] = ()
) -> bool:
    """Whether a wall along these portions is thick enough: all over, or at `sections` alone."""
    sheet, site, enough = page.sheet(SHEET), frame.site, True
    sheet.explain(
        "Each foot of sidewall is a cantilever from the slab. The fill and the ground water push "
        "it in, and the water in the basin pushes back. It is checked at the slab and where the "
        "batter begins, at the upstream end (S1), midway (S2) and the break-in-grade (S3)."
    )
    name = "Sidewall" if portions[1:] else ("Upstream sidewall", "Downstream sidewall")[portions[0]]
    chosen = sections or [*sections_along(portions), *((TOE, OUTLET)[n] for n in portions)]
    columns = sorted(
        (number, section) for section in chosen for number in conditions_at(frame, section)
    )
    for at_foot, words in ((True, "at the slab"), (False, "where the batter begins")):
        columns = [column for column in columns if at_foot or column[1] != OUTLET]
        labels = [frame.conditions[n].at(*SECTIONS[section]) for n, section in columns]
        cases = in_columns(sheet, f"{name}, {words}", SOURCE, labels)
        for case, (number, section) in zip(cases, columns, strict=True):
            depth = frame.cuts[number][section].height
            depth = depth if at_foot else minimum(frame.profile.plumb, depth)
            strip = cut_strip(case, frame, wall, depth)
            level = WallLevel("", section, depth, outward=section == OUTLET)
            loaded = load_strip(case, frame, strip, level, number)
            if at_foot and (diagram := case.diagram("Loads on the sidewall")):
                diagram.wall(depth, strip.thickness / 12, site.top / 12)
                loaded.load.draw(diagram, depth)
            enough = check_shear(case, site, loaded, at_foot) & enough
            enough = check_bending(case, site, loaded) & enough
            if page is QUIET and not enough:
                return False
    return enough
