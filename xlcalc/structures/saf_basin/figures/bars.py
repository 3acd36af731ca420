"""The bars of a detail design, in a cross section and along the floor."""

from xlcalc.calc.figure import Figure, View
from xlcalc.model.members import COVER, ON_FOUNDATION, UNDER_FLOW, back_of_wall
from xlcalc.structures.saf_basin.analysis.geometry import INLET
from xlcalc.structures.saf_basin.figures.views import BuiltBasin

_BESIDE = 0.1  # ft, from a bar to those that cross it


def figures(built: BuiltBasin) -> list[Figure]:
    laps = "Laps are not drawn. The inclined portion's marks have U in place of D."
    return [
        Figure("Bars: half section of the level floor", [_across(built)], [laps]),
        Figure("Bars: floor and toewall, on the centre line", [_along(built)]),
    ]


def _covers(built: BuiltBasin) -> tuple[float, float]:
    """Inches to the bars' centre, in the top and the bottom."""
    code, thickness = built.site.code, 12 * built.portions[1].at_break
    return code.cover(UNDER_FLOW, thickness), code.cover(ON_FOUNDATION, thickness)


def _across(built: BuiltBasin) -> View:
    site, profile, level, values = built.site, built.profile, built.portions[1], built.values
    view, formed = built.half_section(), site.code.cover(back_of_wall(site.height), 12 * level.wall)
    (upper, lower), inset = _covers(built), formed / 12
    half, top, under = site.width / 2, site.height, -level.at_break
    inner, back, edge = half - built.toe, half + level.wall, half + level.wall + level.footing
    view.draw("centre", (0, under), (0, top))

    def behind(z: float) -> tuple[float, float]:
        return back + (site.top / 12 - level.wall) * z / top - inset, z

    lifts = top - inset, top - profile.heights[INLET] / 2, top - profile.heights[INLET]
    low, middle = under + lower / 12, half - built.toe / 2
    view.bar(values, "SD1", behind(lifts[0]), behind(lifts[1]))
    view.bar(values, "SD2", behind(lifts[1]), behind(lifts[2]))
    bend = back - inset, low + inset
    turn = back - inset - values.get("bar.SD3.leg_a", 0), low + inset
    view.bar(values, "SD3", behind(lifts[2]), behind(0), bend, turn)
    foot, knee = half - profile.batter / 12 + inset, (half + inset, top - profile.plumb)
    view.bar(values, "SD4", (half + inset, top - inset), knee, (foot, 0), (foot, low + 2 * inset))
    view.bar_ends(values, "SD5", (foot + _BESIDE, inset), (half + inset + _BESIDE, lifts[0]))
    view.bar_ends(values, "SD5", *((behind(z)[0] - _BESIDE, z) for z in (inset, lifts[0])))
    view.mat(values, (inner, 0), (back, 0), along="FD1", across="FD5", cover=upper)
    view.mat(values, (edge, under), (middle, under), along="FD2", across="FD6", cover=lower)
    view.mat(values, (middle, under), (inner, under), along="FD3", across="FD6", cover=lower)
    if level.footing:
        view.mat(values, (back, 0), (edge, 0), along="FD4", across="FD6", cover=formed)
    return view


def _along(built: BuiltBasin) -> View:
    view, site, values, (upper, lower) = built.slab(), built.site, built.values, _covers(built)
    paved = bool(built.pavement)
    (first, before, after, last), length = built.pavement or built.base, site.length
    tops = {"U": (built.start, (0, 0)), "D": ((0, 0), (length, 0))}
    bottoms = {"U": ((0, -before), built.underside(first)), "D": ((length, -last), (0, -after))}
    for faces, cover, marks in (
        (tops, upper, ("P1", "P3") if paved else ("F5", "F1")),
        (bottoms, lower, ("P2", "P4") if paved else ("F6", "F3")),
    ):
        for portion, (start, end) in faces.items():
            along, across = (mark[0] + portion + mark[1] for mark in marks)
            view.mat(values, start, end, along=along, across=across, cover=cover)
    back, foot = length - site.toewall_thickness / 12, -site.toewall_depth
    view.mat(values, (length, 0), (length, foot), along="T1", across="T3", cover=COVER)
    view.mat(values, (back, foot), (back, 0), along="T2", across="T4", cover=COVER)
    return view
