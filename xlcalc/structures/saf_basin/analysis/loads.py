"""The weights on each portion and the uplift under it (figures 17 to 20, 24 and 28).

Moments are about the break-in-grade, with arms that run away from it in both portions.
"""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import SLACK, maximum, minimum, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.loads import NO_FORCE, Force
from xlcalc.model.solids import Solid, Span, Weighed, mass_of, weigh
from xlcalc.steps.constants import WATER
from xlcalc.structures.saf_basin.analysis.geometry import (
    BREAK,
    INLET,
    MIDWAY,
    OUTLET,
    Frame,
    Profile,
)
from xlcalc.structures.saf_basin.inputs import BasinSite
from xlcalc.structures.saf_basin.kinds import BasinType, Portion
from xlcalc.structures.saf_basin.solids import Slab, inclined_solids, level_solids, wall_solids

SOURCE, VOLUMES = "TR-54, flotation", "TR-54 figs. 17, 24"
PORTIONS = ("inclined", "level")
_EXTENT = "Forces are on one wall with its part of the slab. The near end is at the break."


class Body(NamedTuple):
    """Half of a basin, one retaining wall, or a foot's width of pavement, with no walls or kind.

    name: how its checks begin. floor: its width under the basin's water, ft.
    bases, walls: the weight of each portion's slab, and of its sidewall.
    built: 1, or 0 for a pavement of no width, whose checks then lapse.
    """

    name: str
    sheet: str
    floor: Num
    portions: Sequence[Portion]
    slabs: Sequence[Slab]
    bases: Sequence[Weighed]
    walls: Sequence[Weighed] = ()
    kind: BasinType | None = None
    built: Num = 1.0

    @property
    def slab_volume(self) -> Num:
        """Both slabs with the toewall, ft³."""
        return total(volume for base in self.bases for volume in base.volumes)

    @property
    def solids(self) -> list[Solid]:
        return [solid for own in (*self.bases, *self.walls) for solid in own.solids]


class PortionLoads(NamedTuple):
    """The vertical loads on one portion in one condition, lb.

    The surcharge may be taken away, so it is in `fill` and `net` but not in `down`.
    `inertia` is an earthquake's push along the flow, with its moment about the top of the floor.
    """

    water: Num
    fill: Num
    down: Num
    up: Force
    net: Force
    inertia: Force = NO_FORCE


def weigh_walls(
    page: Page, site: BasinSite, profile: Profile, walls: Sequence[Num]
) -> list[Weighed]:
    """One sidewall of each portion, from its thickness at the floor."""
    sheet = page.sheet("Volumes")
    sheet.explain("Half the basin is measured, as prismoids on each side of the break-in-grade.")
    upper, lower = (wall_solids(site, profile, wall, not n) for n, wall in enumerate(walls))
    return [
        weigh(sheet, "One inclined sidewall", VOLUMES, upper, 0, -1),
        weigh(sheet, "One level sidewall", VOLUMES, lower, 0),
    ]


@compiled
def weigh_slabs(
    page: Page,
    site: BasinSite,
    profile: Profile,
    member: str,
    inside: Span,
    portions: Sequence[Portion],
) -> tuple[list[Slab], list[Weighed]]:
    """`inside` is the slab's stretch under the basin's water. A wall and its footing lie beyond."""
    sheet, slabs = page.sheet("Volumes"), []
    columns = sheet.cases(f"{member}: sizes", VOLUMES, ("U: inclined", "D: level"))
    for n, (case, portion) in enumerate(zip(columns, portions, strict=True)):
        width = inside.size + portion.wall / 12 + portion.footing
        length, far = site.length if n else profile.run, portion.at_end / 12
        if profile.raked and not n:  # TSUP is normal to the slope
            length, far = length + far / profile.hypotenuse, far * profile.hypotenuse / site.slope
        slab = Slab(
            Span(inside.start, case.let("B", width, "ft", "Width of the slab")),
            case.let("L", length, "ft", "Length of the underside"),
            case.let("tb", portion.at_break / 12, "ft", "Vertical thickness at the break"),
            case.let("te", far, "ft", "Vertical thickness at the far end"),
        )
        slabs.append(slab)
    upper = inclined_solids(member, site, profile, slabs[0])
    lower = level_solids(member, site, slabs[1], portions[1].footing)
    return slabs, [
        weigh(sheet, f"{member}: inclined portion", VOLUMES, upper, 0, -1),
        weigh(sheet, f"{member}: level portion", VOLUMES, lower, 0),
    ]


def head_diagram(case: Page, mark: str, text: str, near: Num, far: Num, length: Num) -> Force:
    """Area, and moment about the near end, of a straight-line head that may run out on the way."""
    near = case.let(f"{mark}n", near, "ft", f"{text}, near end")
    far = case.let(f"{mark}f", far, "ft", f"{text}, far end")
    wet = length * near / maximum(near - minimum(far, 0), SLACK)
    wet = case.let(f"L{mark}", wet, "ft", f"{text}: length that it covers")
    return Force.spread(near, maximum(far, 0), wet)


def inclined_water(case: Page, frame: Frame, number: int, share: Num = 1.0) -> tuple[Num, Force]:
    """The water on the upper `share` of the incline, in a foot's width. D1 is normal to the floor.

    Returns its vertical depth at the lower end, and its area with the moment about that end.
    """
    site, profile, condition = frame.site, frame.profile, frame.conditions[number]
    depth = condition.depth * profile.hypotenuse / site.slope
    length = share * profile.run
    area = Force.at(depth * length, length / 2)
    if not (pool := condition.pool):
        return depth, area
    near, far = maximum(pool.over((1 - share) * profile.rise), 0), pool.over(profile.rise)
    pooled = head_diagram(case, "d", "Depth of standing water", near, far, length)
    return depth + near, Force.sum((area, pooled))


@compiled
def load_portions(page: Page, frame: Frame, body: Body) -> list[tuple[PortionLoads, ...]]:
    """The loads by condition, then by portion."""
    sheet, found = page.sheet(body.sheet), []
    if body.walls:
        sheet.explain(
            "The concrete, the fill on the footing and the water inside hold the basin down "
            "against uplift. What is left bears on the foundation, and its friction alone resists "
            "the push of the ground water and the flow. Forces are for half the basin."
        )
    for portion, name in enumerate(PORTIONS):
        table = [*frame.table(sheet, f"{body.name}: loads on the {name} portion", SOURCE)]
        if not portion:
            table[0][0].note(_EXTENT if body.walls else "Forces are on a foot's width of pavement.")
        found.append([_load(case, frame, body, number, portion) for case, number, _ in table])
        for case, number, condition in table:
            if quake := condition.quake:
                solids = [s for own in (body.bases, body.walls) if own for s in own[portion].solids]
                mass = mass_of(sheet, f"{body.name}: {name} portion, {condition.key}", solids)
                found[-1][number] = _shaken(
                    case, frame, number, portion, found[-1][number], mass, quake.coefficient
                )
    return list(zip(*found, strict=True))


def _shaken(
    case: Page, frame: Frame, number: int, portion: int, loads: PortionLoads, mass: Force, kh: Num
) -> PortionLoads:
    """The loads with the inertia of the concrete, the fill on the footing and the water."""
    cuts, site = frame.cuts[number], frame.site
    cut = cuts[BREAK if portion else MIDWAY]
    middle = site.height - cut.height + cut.fill / 2
    others = Force.at(loads.fill, middle), Force.at(loads.water, cuts[BREAK].water / 2)
    inertia = Force.sum([mass, *others]).times(kh)
    return loads._replace(inertia=inertia.written(case, f"FI{'UD'[portion]}", "Force of inertia"))


def _water(case: Page, frame: Frame, body: Body, number: int, portion: int) -> Force:
    site, cuts = frame.site, frame.cuts[number]
    if portion:
        near, far = cuts[BREAK].water, cuts[OUTLET].water
        depth, area = (near + far) / 2, Force.spread(near, far, site.length)
    else:
        depth, area = inclined_water(case, frame, number)
    volume = area.times(body.floor)
    if body.walls:
        dry, wall = maximum(1 - depth / (site.height - frame.profile.plumb), 0), body.walls[portion]
        lost = case.let(
            "Vd", wall.volumes[1] * (1 - dry**2), "ft³", "Water that the batter displaces"
        )
        volume = volume.less(Force.at(lost, abs(wall.solids[1].centroid())))
    return volume.times(WATER).written(case, f"Ww{'UD'[portion]}", "Weight of the water")


def _fill(case: Page, frame: Frame, body: Body, number: int, portion: int) -> Force:
    profile, cuts = frame.profile, frame.cuts[number]
    near, far = cuts[BREAK].footing_pressure, cuts[OUTLET if portion else INLET].footing_pressure
    length = frame.site.length if portion else profile.run - profile.lean
    load = Force.spread(near, far, length)
    if profile.raked and not portion:
        load = Force.sum((load, Force.spread(far, 0, profile.lean, length)))
    load = load.times(body.portions[portion].footing)
    return load.written(case, f"Wf{'UD'[portion]}", "Fill and water on the footing")


def _load(case: Page, frame: Frame, body: Body, number: int, portion: int) -> PortionLoads:
    site, slab, mark = frame.site, body.slabs[portion], "UD"[portion]
    condition, extra, fill = frame.conditions[number], NO_FORCE, NO_FORCE
    concrete = Force.sum(own[portion].weight for own in (body.bases, body.walls) if own)
    concrete = concrete.written(case, "Wc", "Concrete; the toewall is buoyant")
    water = _water(case, frame, body, number, portion)
    if body.walls:
        fill, reach = (
            _fill(case, frame, body, number, portion),
            site.length if portion else frame.profile.run,
        )
        extra = Force.at(condition.surcharge * body.portions[portion].footing * reach, reach / 2)
        extra = extra.written(case, "Wq", "Surcharge over the footing")
    far = condition.head + slab.far - (0 if portion else slab.length / site.slope)
    heads = head_diagram(case, "u", "Uplift head", condition.head + slab.near, far, slab.length)
    down = case.let(f"SDOWN{mark}", concrete.size + water.size + fill.size, "lb", "Downward forces")
    up = heads.times(WATER * slab.width).written(case, f"SUP{mark}", "Uplift")
    net = Force.sum((Force(down, concrete.moment + water.moment + fill.moment), extra)).less(up)
    net = net.written(case, f"VR{mark}", "Net vertical force")
    return PortionLoads(water.size, fill.size + extra.size, down, up, net)
