"""The dimensions that a search starts from: the least wall, and the slabs under it."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import TypeAlias

from xlcalc.calc.ops import round_up
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Values
from xlcalc.model.members import UNDER_FLOW
from xlcalc.structures.saf_basin.analysis import sidewall
from xlcalc.structures.saf_basin.analysis.basin import walls_of
from xlcalc.structures.saf_basin.analysis.geometry import Frame
from xlcalc.structures.saf_basin.analysis.sidewall_steel import check_points
from xlcalc.structures.saf_basin.inputs import THICKEST, TOP
from xlcalc.structures.saf_basin.kinds import PAVEMENT, TYPE_C, BasinType
from xlcalc.structures.saf_basin.sizing.trial import BasinTrial
from xlcalc.structures.saf_basin.solids import plain_thickness

LEAST_SLAB = 11.0  # in
# The wall that a section needs, by whether the upstream end is raked. Types B and C share theirs.
Walls: TypeAlias = dict[tuple[bool, int], float]


def _wall_for_section(frame: Frame, section: int) -> float:
    """The TBV that gives a section its required foot, TABn, in whole inches (figure 16)."""
    site, top, depth = frame.site, frame.site.top, frame.profile.heights[section]

    def wall(foot: float, batter: float) -> float:
        return top + (foot - top - batter) * site.height / depth

    def enough(foot: float) -> bool:
        tried = wall(foot, sidewall.batter_thickness(frame, depth))
        return sidewall.check_wall(QUIET, frame, tried, (0, 1), [section])

    if sidewall.check_wall(QUIET, frame, top, (0, 1), [section]):
        return top
    low, high = int(top), int(top) + 4
    while high < THICKEST and not enough(high):
        low, high = high + 1, 2 * high - int(top)
    foot = low + bisect_left(range(low, min(high, int(THICKEST))), True, key=enough)
    return wall(foot, max(depth - frame.profile.plumb, 0) * site.batter)


def _least_wall(frame: Frame, along: Sequence[int], detail: bool, known: Walls) -> float:
    def enough(wall: float) -> bool:
        points = (check_points(QUIET, frame, wall, p)[0] for p in along if detail)
        return sidewall.check_wall(QUIET, frame, wall, along) and all(points)

    keys = [(frame.profile.raked, section) for section in sidewall.sections_along(along)]
    known |= {key: _wall_for_section(frame, key[1]) for key in keys if key not in known}
    wall = min(round_up(max(TOP, *(known[key] for key in keys))), THICKEST)
    while wall < THICKEST and not enough(wall):
        wall += 1
    return wall


def first_trial(
    frame: Frame, kind: BasinType, pins: Values, detail: bool, known: Walls
) -> BasinTrial:
    """The least wall, no footing, and slabs an inch thicker than the wall that stands on them."""
    site = frame.site
    sizes: dict[str, float] = {}
    for along in walls_of(kind):
        wall = pins.get(kind.names[along[0]].wall) or _least_wall(frame, along, detail, known)
        foot = min(round_up(wall + frame.profile.batter + 1), THICKEST)
        head = max(round_up(plain_thickness(site, wall, site.chute_height) + 1), TOP + 1)
        for portion in along:
            first = wall, 0.0, foot, foot if portion else head
            sizes |= dict(zip(kind.names[portion], first, strict=True))
    if kind is TYPE_C:
        sizes |= dict.fromkeys(PAVEMENT, max(LEAST_SLAB, site.code.least_thickness(UNDER_FLOW)))
        sizes["X"] = 0.0
    return BasinTrial.of(kind, pins, sizes, site.greatest_footing)
