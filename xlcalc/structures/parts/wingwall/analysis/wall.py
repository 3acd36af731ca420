"""The wall as a vertical cantilever, and the tie that keeps it from turning about its joint."""

from collections.abc import Sequence
from itertools import pairwise

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import SLACK, maximum, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Face, Forces, Keys, Kind, Section, Steel, point_keys
from xlcalc.model.loads import LoadCase, by_case
from xlcalc.model.members import FORCE, MOMENT, UNDER_FILL, Member, back_of_wall, thickness_needed
from xlcalc.steps.constants import CONCRETE
from xlcalc.steps.wingwall import TIE_LEVER, wingwall_tie_arm
from xlcalc.structures.parts.wingwall.analysis.geometry import Station, WingLayout
from xlcalc.structures.parts.wingwall.analysis.stability import Slices, WingSlice
from xlcalc.structures.parts.wingwall.inputs import STEEL_SOURCE, Setting, WingShape

WALL = "Wingwall thickness"
_THICKER = "Increase wingwall.TWW, or lower J or HB"
_POINTS = {1: ("a", "upper third"), 2: ("b", "lower third"), 3: ("c", "base")}


def steel_point(
    member: Member, number: int, place: str, face: Face, cases: Sequence[Forces]
) -> Section:
    """One of TR-54's 18 steel points."""
    cases = [forces._replace(moment=maximum(forces.moment, 0)) for forces in cases]
    return member.section(f"W({number})", place, face, cases, point_keys(number, "wingwall."))


@compiled
def _forces(
    page: Page, setting: Setting, at: Station, case: LoadCase, behind: Num, thirds: int, weight: Num
) -> Forces:
    """At a point so many thirds down from the top. `behind` is the water's level there."""
    (letter, place), level = _POINTS[thirds], at.height * (3 - thirds) / 3
    load = setting.load(case, at.fill_at_wall, behind, 3 * weight / (thirds * at.height), at.height)
    moment = page.let("M" + letter, load.moment(level), MOMENT, "Moment in the wall, " + place)
    shear = page.let("V" + letter, load.thrust(level), FORCE, "Shear in the wall, " + place)
    opposing = load.opposing(setting.safety.code, level)
    return case.forces(moment, shear, thrust=weight, opposing=opposing)


def _weight(page: Page, layout: WingLayout, at: Station, thirds: int) -> Num:
    letter, place = _POINTS[thirds]
    weight = CONCRETE * layout.wall * (at.height * thirds / 3 if thirds < 3 else at.height)
    return page.let("N" + letter, weight, FORCE, "Weight of the wall above its " + place)


def check_base(
    page: Page, setting: Setting, shape: WingShape, layout: WingLayout, joint: Station
) -> None:
    """The wall's thickness at its base, next to the joint."""
    face, thickness = back_of_wall(setting.height), shape.wall_thickness
    title = "Bending of the wall at the joint"
    for column, case in by_case(page, title, "TR-54 fig. 37", setting.cases):
        weight = _weight(column, layout, joint, 3)
        base = _forces(column, setting, joint, case, case.head, 3, weight)
        needed = thickness_needed(column, setting.safety.code, face, base, thickness)
        column.check(WALL, needed, thickness, "in", remedy=_THICKER)


def reinforce_wall(
    page: Page,
    setting: Setting,
    shape: WingShape,
    layout: WingLayout,
    at: Station,
    cuts: Sequence[WingSlice],
) -> list[Steel]:
    title, face, sections = f"Wall at {at.name}", back_of_wall(setting.height), []
    part = page.part(f"{title}: its weight", "TR-54 fig. 49")
    weights = {n: _weight(part, layout, at, n) for n in _POINTS}
    table = list(by_case(page, title, "TR-54 fig. 49", cuts))
    for n, (_, place) in _POINTS.items():
        cases = [_forces(c, setting, at, cut.case, cut.behind, n, weights[n]) for c, cut in table]
        section = steel_point(shape.wall, 6 * at.number - 6 + n, f"back, {place}", face, cases)
        bare = at.height * (3 - n) / 3 > at.fill_at_wall + SLACK
        sections.append(section._replace(exposed=where(bare, 1, 0)))
    return setting.safety.code.design(page, f"{title}: vertical steel", STEEL_SOURCE, *sections)


def design_tie(
    page: Page, setting: Setting, shape: WingShape, layout: WingLayout, slices: Slices
) -> tuple[Steel, Num]:
    """The tie's steel, and its moment arm, in."""
    source, joint, cases = "TR-54 fig. 41", shape.joint_projection, []
    arm = wingwall_tie_arm.unchecked(joint, shape.end_projection, layout.span, shape.wall_thickness)
    arm = page.part("Wingwall-to-basin tie", source).let("ARM", arm, "in", "Moment arm of the tie")
    table = by_case(page, "Pull on the tie", source, setting.cases)
    for (column, case), *cuts in zip(table, *slices, strict=True):
        bays = enumerate(pairwise(cut.thrust for cut in cuts))
        moment = total((3 * n + 1) * inner + (3 * n + 2) * outer for n, (inner, outer) in bays)
        text = "Moment of FSLIDE about the joint"
        moment = column.let("MTIE", moment * layout.span**2 / 54, "ft-lb", text)
        pull = column.let("T", 12 * maximum(moment, 0) / (TIE_LEVER * arm), "lb", "Pull on the tie")
        cases.append(case.forces(0.0, thrust=-pull))
    # In plan the footing is a deep beam, as wide as the footing is thick.
    depth, face = 12 * joint + shape.wall_thickness, UNDER_FILL._replace(kind=Kind.TIE)
    beam = shape.footing._replace(thickness=depth, width=shape.footing_thickness)
    section = beam.section("WT", "tie to the basin", face, cases, Keys("wingwall.ATIE"))
    (steel,) = setting.safety.code.design(page, "Steel of the tie", source, section)
    page.headline("Wingwall-to-basin tie", steel.area)
    return steel, arm
