"""The basin as solids (TR-54 figures 17, 24 and 28). x is from the break-in-grade.

The analysis weighs half of the basin, so these functions return the solids of one side.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from xlcalc.calc.ops import clamp, maximum
from xlcalc.calc.traced import Num
from xlcalc.model.solids import SUBMERGED_CONCRETE, Solid, Span, Trapezoid, box, tapered
from xlcalc.structures.saf_basin.analysis.geometry import INLET, Profile
from xlcalc.structures.saf_basin.inputs import BasinSite

WALLS, BLOCKS = "Sidewalls", "Blocks and end sill"


class Slab(NamedTuple):
    """The slab of a portion, in feet. `near` and `far` are vertical thicknesses at its two ends.

    `length` is that of its underside.
    """

    across: Span
    length: Num
    near: Num
    far: Num

    @property
    def width(self) -> Num:
        return self.across.size


class BlockSizes(NamedTuple):
    """In feet. A floor block begins at `station`, and `base` is its length along the flow."""

    height: Num
    width: Num
    station: Num
    base: Num
    sill: Num


def plain_thickness(site: BasinSite, wall: Num, depth: Num) -> Num:
    """The sidewall's thickness at a depth below its top, in, leaving out the inside batter."""
    return site.top + (wall - site.top) * depth / site.height


def wall_solids(site: BasinSite, profile: Profile, wall: Num, inclined: bool) -> list[Solid]:
    """One sidewall of a portion: the wall, its inside batter, and type A's raked end."""
    half, sloped = site.width / 2, Span(0, site.height - profile.plumb)
    top, edge = Span(half, site.top / 12), Span(half, 0)
    full = Trapezoid(Span(half, wall / 12), top, Span(0, site.height))
    batter = Trapezoid(Span.ending(half, profile.batter / 12), edge, sloped)
    if not inclined:
        run = Span(0, site.length)
        return [
            Solid(WALLS, "xyz", run, full, full),
            Solid(WALLS, "xyz", run, batter, batter, "batter"),
        ]
    height, run = profile.heights[INLET], Span.ending(0, profile.run - profile.lean)
    foot = Span(half, plain_thickness(site, wall, height) / 12)
    first = Trapezoid(foot, top, Span.ending(site.height, height))
    tip = Trapezoid(edge, edge, Span(sloped.size, 0))
    solids = [
        Solid(WALLS, "xyz", run, first, full),
        Solid(WALLS, "xyz", Span.ending(0, site.slope * sloped.size), tip, batter, "batter"),
    ]
    if profile.raked:
        foot = Span(half, plain_thickness(site, wall, profile.end_drop) / 12)
        tip, run = Trapezoid(foot, foot, Span(profile.rise, 0)), Span(-profile.run, profile.lean)
        solids.append(Solid(WALLS, "xyz", run, tip, first, "raked end"))
    return solids


def inclined_solids(member: str, site: BasinSite, profile: Profile, slab: Slab) -> list[Solid]:
    """The inclined slab. A raked end is normal to the slope, so its underside is the longer."""
    run, beyond = Span.ending(0, profile.run), slab.length - profile.run
    thickness = (
        slab.far + (slab.near - slab.far) * beyond / slab.length if profile.raked else slab.far
    )
    upper, lower = Span.ending(profile.rise, thickness), Span.ending(0, slab.near)
    solids = [tapered(member, "x", run, slab.across, (upper, lower))]
    if profile.raked:
        end, tip = Span(-slab.length, beyond), Span(profile.rise - beyond * site.slope, 0)
        solids.append(tapered(member, "x", end, slab.across, (tip, upper), part="raked end"))
    return solids


def underside_slope(profile: Profile, slab: Slab) -> Num:
    """What the inclined slab's underside rises in a foot downstream, which is negative."""
    rise = profile.rise + (slab.near - slab.far) * profile.run / slab.length
    return -rise / maximum(profile.run, 0.01)


def level_solids(member: str, site: BasinSite, slab: Slab, footing: Num) -> list[Solid]:
    """The level slab, and the toewall under it, which stops short of the `footing`."""
    depths = Span.ending(0, slab.near), Span.ending(0, slab.far)
    toewall = Span.ending(site.length, site.toewall_thickness / 12)
    across = Span(slab.across.start, slab.width - footing)
    below = Span.ending(-slab.far, maximum(site.toewall_depth - slab.far, 0))
    return [
        tapered(member, "x", Span(0, site.length), slab.across, depths),
        box(member, toewall, across, below, part="toewall", material=SUBMERGED_CONCRETE),
    ]


def block_rows(
    site: BasinSite, profile: Profile, sizes: BlockSizes
) -> tuple[list[Span], list[Span], Span]:
    """Where each chute block, each floor block and the end sill stand across a finished basin.

    The two rows are staggered, and everything stops at the foot of the sidewalls' batter.
    """
    clear, count = site.width / 2 - profile.batter / 12, round(site.width / sizes.width)
    edges = [
        clamp((n - 0.5) * sizes.width - site.width / 2, -clear, clear) for n in range(count + 2)
    ]
    places = [Span(start, end - start) for start, end in pairwise(edges)]
    return places[1::2], places[::2], Span.about(0, 2 * clear)


def block_solids(
    site: BasinSite, sizes: BlockSizes, chute: Sequence[Span], floor: Sequence[Span], sill: Span
) -> list[Solid]:
    """The chute blocks, floor blocks and end sill of the whole basin, at these places across it."""
    up, run = Span(0, sizes.height), Span.ending(0, site.slope * sizes.height)
    base = Span(sizes.station, sizes.base), Span(sizes.station, sizes.base - sizes.height)
    end = Span.ending(site.length, site.toewall_thickness / 12)
    return [
        *(tapered(BLOCKS, "z", (Span(0, 0), run), y, up, part="chute blocks") for y in chute),
        *(tapered(BLOCKS, "z", base, y, up, part="floor blocks") for y in floor),
        box(BLOCKS, end, sill, Span(0, sizes.sill), part="end sill"),
    ]
