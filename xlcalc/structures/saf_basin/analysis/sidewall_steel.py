"""The sections of the sidewall's vertical steel: points 0 to 10 of figure 42."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Forces, Keys, Section, point_keys
from xlcalc.model.loads import in_columns
from xlcalc.model.members import UNLOADED, back_of_wall
from xlcalc.structures.saf_basin.analysis import sidewall
from xlcalc.structures.saf_basin.analysis.geometry import BREAK, INLET, MIDWAY, OUTLET, TOE, Frame
from xlcalc.structures.saf_basin.analysis.sidewall import SHEET, Loaded, WallAbove, WallLevel
from xlcalc.structures.saf_basin.inputs import BasinSite

SOURCE = "TR-54 figs. 42, 43"
# Two points that a drowned jump adds.
_AT_JUMP, _IN_POOL = "J", "F"
_PLACES = {
    "0": "front face, foot of the downstream end",
    "1": "back face, top of section 1",
    "2": "back face, mid-height of section 1",
    **{f"{n + 2}": f"back face, foot of section {n}" for n in (1, 2, 3)},
    **{f"{n + 5}": f"back face at the break, level with point {n}" for n in range(1, 6)},
    _AT_JUMP: "back face, foot of section SJ",
    _IN_POOL: "front face, foot of section 3",
}
_TITLES = ("Points along the inclined floor", "Points on the level floor")
_AT_FOOT = ("0", "3", "4", "5", "10", _AT_JUMP, _IN_POOL)


class Point(NamedTuple):
    level: WallLevel
    strip: WallAbove
    cases: Sequence[Forces]


def _levels(frame: Frame, portion: int) -> list[WallLevel]:
    """Points 1 to 5, each at the worst place along its level, or 6 to 10 at the break-in-grade.

    Further downstream the flow lies below points 2 to 4, so it is neglected for them.
    """
    heights = frame.profile.heights
    sections = (BREAK,) * 5 if portion else (INLET, INLET, INLET, MIDWAY, BREAK)
    pairs = zip(sections, (0.0, heights[INLET] / 2, *heights[:OUTLET]), strict=True)
    levels = [
        WallLevel(str(number), section, depth, drained=section != BREAK)
        for number, (section, depth) in enumerate(pairs, 1 + 5 * portion)
    ]
    if portion:
        return [*levels, WallLevel("0", OUTLET, frame.site.height, outward=True)]
    for number in sidewall.conditions_at(frame, TOE)[:1]:
        levels.append(WallLevel(_AT_JUMP, TOE, frame.cuts[number][TOE].height))
        levels.append(WallLevel(_IN_POOL, BREAK, frame.site.height, outward=True))
    return levels


def check_points(page: Page, frame: Frame, wall: Num, portion: int) -> tuple[bool, list[Point]]:
    """Whether the wall does without compression steel, and the forces at a portion's points."""
    sheet, levels, enough = page.sheet(SHEET), _levels(frame, portion), True
    cases = sheet.cases(_TITLES[portion], SOURCE, [f"P{level.mark}" for level in levels])
    points = [
        Point(level, sidewall.cut_strip(case, frame, wall, level.depth), [])
        for case, level in zip(cases, levels, strict=True)
    ]
    columns = [(p, n) for p in points[1:] for n in sidewall.conditions_at(frame, p.level.section)]
    labels = [f"P{point.level.mark} {frame.conditions[n].key}" for point, n in columns]
    cases = in_columns(sheet, f"{_TITLES[portion]}: forces", SOURCE, labels)
    found: dict[str, list[Forces]] = {}
    for case, ((level, strip, _), number) in zip(cases, columns, strict=True):
        loaded = sidewall.load_strip(case, frame, strip, level, number)
        if level.section != OUTLET:
            enough = sidewall.check_bending(case, frame.site, loaded) & enough
        if frame.site.code.checks_placed_bars:  # and so the shear at every section
            enough = sidewall.check_shear(case, frame.site, loaded) & enough
        found.setdefault(level.mark, []).append(_forces(case, frame.site, level, loaded))
    return enough, [p._replace(cases=found.get(p.level.mark, UNLOADED)) for p in points]


def _forces(case: Page, site: BasinSite, level: WallLevel, loaded: Loaded) -> Forces:
    code, moment = site.code, loaded.net.moment
    if level.outward:
        forces = loaded.forces(code, code.stretching(-moment), moment)
    else:
        forces = loaded.forces(code, code.stretching(moment))
    if level.mark in _AT_FOOT and code.eases_shear(back_of_wall(site.height)):
        forces.relief = case.let(
            "pn", loaded.load.pressure(), "psf", "Net pressure at the slab, inward"
        )
    return forces


def wall_sections(page: Page, frame: Frame, wall: Num, portion: int, grows: str) -> list[Section]:
    """The back face is exposed at any level that is above the fill somewhere."""
    site, sections = frame.site, []
    for level, strip, cases in check_points(page, frame, wall, portion)[1]:
        mark, face = level.mark, back_of_wall(site.height)
        bare: Num | None = where(site.height - strip.depth > site.fill_height + 1e-6, 1, 0)
        if level.outward:
            face, bare = face._replace(against=Against.AIR), None
        keys = point_keys(mark) if mark.isdigit() else Keys()
        place = "Sidewall", _PLACES[mark], strip.thickness, face
        sections.append(Section(f"P{mark}", *place, cases, keys, grows=(grows,), exposed=bare))
    return sections
