"""The faces of a basin that hold bars. x is from the break-in-grade."""

from typing import NamedTuple

from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.traced import Num
from xlcalc.model.bars import Side, Slope
from xlcalc.model.members import BACKFILLED, EXPOSED, ON_FOUNDATION, UNDER_FLOW
from xlcalc.structures.saf_basin.analysis.geometry import Frame
from xlcalc.structures.saf_basin.analysis.loads import PORTIONS, Body
from xlcalc.structures.saf_basin.solids import underside_slope

_MATS = 4.5  # in of a slab's depth that is allowed for its two mats, where top bars cross the break
_LONGEST_LAP = 6.0  # ft


def wall_sides(frame: Frame, thickness: Num, portion: int) -> tuple[Side, Side]:
    """The front and the back of a portion's sidewall, which is so many inches thick at its foot."""
    site, profile, name = frame.site, frame.profile, f"Sidewall, {PORTIONS[portion]} portion"
    half, knee, foot = site.width / 2, site.height - profile.plumb, thickness + profile.batter
    batter = Slope("z", knee, profile.batter / 12 / maximum(knee, 0.01), 0.0)
    taper = Slope.straight("z", (site.top - thickness) / 12 / site.height)
    back = half + thickness / 12
    return (
        Side(f"{name}, front face", "+y", half, EXPOSED, foot, "z", pair=True, slope=batter),
        Side(f"{name}, back face", "-y", back, BACKFILLED, foot, "z", pair=True, slope=taper),
    )


class SlabSides(NamedTuple):
    """One portion of a floor, a base or a pavement.

    `top` and `bottom` are its own faces. The other two are those same faces for bars that go on
    past the break-in-grade: the bottom ones follow the slab, and the top ones run straight on until
    they near the bottom, since a bar that followed the top would pull out of the corner.
    """

    top: Side
    bottom: Side
    top_onward: Side
    bottom_onward: Side


def slab_sides(frame: Frame, body: Body, member: str, outer: str) -> list[SlabSides]:
    """Those of the inclined portion and of the level one."""
    site, (upper, lower), code = frame.site, body.slabs, frame.site.code
    tops = -1 / site.slope, 0.0
    bottoms = underside_slope(frame.profile, upper), (lower.near - lower.far) / site.length
    found = []
    for n, slab in enumerate(body.slabs):
        name, thick = f"{member}, {PORTIONS[n]} portion", 12 * minimum(slab.near, slab.far)
        top = Side(f"{name}, top", "-z", 0.0, UNDER_FLOW, thick, outer)
        top = top if n else top._replace(slope=Slope.straight("x", tops[0]))
        bottom = Side(f"{name}, bottom", "+z", -slab.near, ON_FOUNDATION, thick, outer)
        covers = code.clear_cover(UNDER_FLOW, thick) + code.clear_cover(ON_FOUNDATION, thick)
        spare = slab.near - (1.1 * covers + _MATS) / 12
        spare -= _LONGEST_LAP * abs(bottoms[1 - n] - tops[1 - n])
        bend = maximum(spare, 0) * site.slope * (-1 if n else 1)
        onward = top._replace(at=0.0 if n else tops[0] * bend, slope=Slope("x", bend, *tops))
        own = bottom._replace(slope=Slope.straight("x", bottoms[n]))
        found.append(SlabSides(top, own, onward, bottom._replace(slope=Slope("x", 0.0, *bottoms))))
    return found
