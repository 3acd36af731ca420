"""The load cases of an NEH-11 drop: where the water stands, and what it and the fill press on.

The handbook works only with an ample drain. These levels are its own in that case, and change
smoothly to the hydrostatic ones as the water table rises to the crest.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from xlcalc.calc.ops import clamp, maximum, minimum, total
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Constant, Num, is_zero
from xlcalc.model.earthquake import Quake
from xlcalc.model.loads import (
    AFTER_FLOOD,
    IN_FLOOD,
    Fluids,
    LoadCase,
    Loading,
    Soil,
    WallLoad,
    Water,
    by_case,
    water_on_face,
)
from xlcalc.model.members import ADDED
from xlcalc.model.stability import DEGRADATION
from xlcalc.steps.constants import WATER
from xlcalc.steps.earth import active_pressure_ratio, ground_water_pressure, head_in_fill
from xlcalc.steps.submergence import headwater_on_weir
from xlcalc.structures.parts.site.floods import CHECK, Flood

AMPLE_DRAIN = Constant(
    1.25, "yd", "ft", "Water table over the sill that NEH-11 ch. 6 treats as drained"
)


FillValues = tuple[Num, Num, Num]  # its moist and submerged unit weights, pcf, and its φ, deg


class Levels(NamedTuple):
    """What a loading's water follows from, ft. `water_table` is above the sill, with no flow.

    In the design flood `headwater` stands above the crest, and `pool` on the apron. `check` has
    those two in the check flood, and `degradation` is the lowering of the channel's bed.
    """

    drop: Num
    sill: Num
    water_table: Num
    headwater: Num
    pool: Num
    check: tuple[Num, Num] = (0.0, 0.0)
    degradation: Num = 0.0


def flood(site: Levels) -> Water:
    """The water table keeps its share of the head upstream, and is never below the tailwater."""
    backed_up = head_in_fill.unchecked(site.drop + site.sill, site.pool, site.headwater)
    head = site.sill + site.water_table * (1 + site.headwater / site.drop)
    return Water(site.headwater, maximum(head, backed_up), site.pool)


NO_FLOW = Loading(
    "No flow", "no_flow", "no_flow", AFTER_FLOOD, lambda s: Water(0, s.sill + s.water_table, 0)
)
WITH_FLOW = Loading("With flow", "with_flow", "with_flow", IN_FLOOD, flood)


def _check_flood(site: Levels) -> Water:
    return flood(site._replace(headwater=site.check[0], pool=site.check[1]))


def _on_lowered_bed(site: Levels) -> Water:
    return flood(site._replace(pool=maximum(site.pool - site.degradation, 0)))


OPTIONAL = (
    Loading("Check flood", "check_flood", "check_flood", IN_FLOOD, _check_flood, CHECK),
    Loading("Bed lowered", "bed_lowered", "with_flow", IN_FLOOD, _on_lowered_bed, DEGRADATION),
    NO_FLOW.in_earthquake(),
)


class Hazards(NamedTuple):
    """What brings a site the loadings of OPTIONAL. `names` are those of the inputs that it has."""

    names: tuple[str, ...] = ()
    check: Flood | None = None
    degradation: Num = 0.0

    @classmethod
    def of(cls, inputs: Values) -> "Hazards":
        names = tuple(own.needs for own in OPTIONAL if own.needs in inputs)
        return cls(names, Flood.of(inputs, inputs["discharge"]), inputs.get(DEGRADATION, 0.0))

    def highest(self, tailwater: Num) -> Num:
        """The greater tailwater of the design flood, which has this one, and the check flood."""
        return maximum(tailwater, self.check.tailwater(tailwater)) if self.check else tailwater

    def added_to(self, sheet: Page, levels: Levels, length: Num, tailwater: Num) -> Levels:
        """The levels with those of these loadings, for a weir and a design tailwater, ft."""
        if self.check:
            part, tail = (
                sheet.part("Headwater in the check flood", ADDED),
                self.check.tailwater(tailwater),
            )
            least = least_headwater(
                part, self.check.discharge, length, levels.drop, tail - levels.drop
            )
            levels = levels._replace(check=(maximum(least, levels.headwater), tail + levels.sill))
        return levels._replace(degradation=self.degradation)


@dataclass(slots=True)
class DropCase(LoadCase):
    """A load case, with the levels that follow from its water, ft. `number` ends its symbols.

    table: the head in the fill, but no higher than the crest.
    side: behind the sidewalls and wingwalls, before each wall's own height limits it.
    inlet, outlet: the heads under the base's two edges, above its underside.
    """

    number: str
    table: Num = 0.0
    side: Num = 0.0
    inlet: Num = 0.0
    outlet: Num = 0.0

    def on_headwall(self, fill: Soil, height: Num, wall: Num = 0.0) -> WallLoad:
        """Earth and water on the back of a headwall of this height, which weighs `wall` psf."""
        over = self.head - self.table
        above = fill.ratio * (WATER * (self.headwater - over) + self.surcharge) + WATER * over
        return WallLoad(fill, height, self.table, None, above, self.shaking(fill, wall, height))

    def net_on_headwall(self, fill: Soil, height: Num) -> WallLoad:
        """The same less the tailwater, for the pressure at a level."""
        return replace(self.on_headwall(fill, height), in_front=self.tailwater)


def least_headwater(part: Page, discharge: Num, length: Num, drop: Num, submergence: Num) -> Num:
    """The least depth over the crest that is designed for, ft: that which passes the discharge.

    On a submerged weir the head across the wall is greatest before the flood's peak, as the
    tailwater passes the crest. The headwater is raised, if need be, to keep that head.
    """
    free = headwater_on_weir.unchecked(discharge, length, 0)
    free = part.let("hQ", free, "ft", "Head that passes Q in free flow")
    if is_zero(submergence):
        return free
    drowned = part.let("H2", maximum(submergence, 0), "ft", "Tailwater above the crest")
    rising = drowned + free * drop / (drop + drowned)
    least = maximum(headwater_on_weir.unchecked(discharge, length, drowned), rising)
    return part.let("hD", least, "ft", "Least headwater, allowing for the tailwater", source=ADDED)


def load_cases(
    sheet: Page, source: str, loadings: Sequence[Loading], levels: Levels, *,
    classes: Mapping[str, Num], surcharge: Num, slab: Num, quake: Quake | None, fill: FillValues,
) -> list[DropCase]:  # fmt: skip
    """The cases of these loadings. `slab` is the apron's thickness, ft.

    An earthquake is that on the `fill` at a headwall which yields.
    """
    part = sheet.part("How wet the fill is", ADDED)
    part.note(
        "With flow the water table keeps its share of the head upstream, and is never below the "
        "tailwater. The fill behind the sidewalls and wingwalls counts as drained while the "
        "table is within yd of the sill, and takes the whole table from twice that."
    )
    ample = minimum(AMPLE_DRAIN, levels.drop / 4)
    ample = part.let("ya", ample, "ft", "Table that counts as drained")
    wet = clamp(levels.water_table / ample - 1, 0, 1)
    wet = part.let("λ", wet, "", "Share of the table that stands behind the side walls")
    cases = [
        DropCase(*own.case(classes, own.water(levels), surcharge, quake).fields(), str(number))
        for number, own in enumerate(loadings, 1)
    ]
    for column, case in by_case(
        sheet, "Water levels, above the apron", source, [c for c in cases if c.wet]
    ):
        let, key = column.let, f"fill_head_{case.key}"
        case.headwater = let("hw", case.headwater, "ft", "Headwater above the crest")
        case.tailwater = let("d2", case.tailwater, "ft", "Water on the apron")
        case.head = head = let("y", case.head, "ft", "Head in the fill at the headwall", key)
        table = minimum(head, levels.drop + levels.sill)
        case.table = let("y2", table, "ft", "Water table in that fill")
        case.side = let("ys", wet * head, "ft", "Water behind the side walls", source=ADDED)
        case.inlet = let("u1", head + slab, "ft", "Head under the upstream edge")
        outlet = case.tailwater + slab if case.flowing else 0
        case.outlet = let("u2", outlet, "ft", "Head under the downstream edge")
        if case.quake:
            weights, height = (fill[0], fill[1] + WATER), levels.drop + levels.sill
            case.quake = case.quake.on_yielding_wall(column, weights, fill[2], height, case.table)
    return cases


def has_side_drains(water_table: Num, drop: Num) -> Any:
    """The condition that the fill behind the sidewalls counts as drained, wholly or in part."""
    return water_table < 2 * minimum(AMPLE_DRAIN, drop / 4)


def backfill(part: Page, moist: Num, submerged: Num, friction_angle: Num) -> Soil:
    """The fill at the headwall, which presses with Rankine's active ratio."""
    ratio = active_pressure_ratio.unchecked(friction_angle)
    return Soil(part.let("Ka", ratio, "", "Active pressure ratio"), moist, submerged + WATER)


class Thrust(NamedTuple):
    """On a foot of width: lb, and ft-lb about its foot, where the effective pressure is psf."""

    force: Num
    moment: Num
    effective: Num


def upstream_thrust(
    column: Page, fill: Soil, case: DropCase, height: Num, slab: Num | None = None, wall: Num = 0.0
) -> Thrust:
    """Earth and water on a headwall of this height, less the tailwater.

    It is taken down to the top of the apron or, given the `slab` in feet, to its underside.
    `wall` is the weight of a square foot of the wall, where its inertia is to be included.
    """
    let, load = column.let, case.on_headwall(fill, height, wall)
    below, tail = (0.0, case.tailwater) if slab is None else (slab, case.outlet)
    load.uniform = let("p0", load.uniform, "psf", "Pressure from what stands above the crest")
    behind = load.force(-below).written(column, "P1", "Thrust of the fill and its water", "/ft")
    drowned = let("yt", maximum(case.tailwater - height, 0), "ft", "Tailwater above the crest")
    in_front = water_on_face(tail, drowned, height + below)
    in_front = in_front.written(column, "P2", "Thrust of the tailwater", "/ft")
    net = behind.less(in_front).written(column, "Ph", "Net thrust on the headwall", "/ft")
    if slab is None:
        return Thrust(*net, 0.0)
    effective = WATER * (case.headwater - case.head + case.table) + case.surcharge
    effective += fill.moist * (height - case.table) + fill.buoyant * (case.table + slab)
    return Thrust(*net, let("σ2", effective, "psf", "Effective pressure at the foot"))


class SideFill(NamedTuple):
    """The fill behind a sidewall or a wingwall. `surcharge` is as a height of that fill, ft.

    `soil` has its unit weights, and `quake` is the earthquake on it, if the site has one.
    """

    fluids: Fluids
    surcharge: Num
    soil: Soil
    quake: Quake | None = None

    @classmethod
    def of(cls, part: Page, earth: Num, soil: FillValues, surcharge: Num) -> "SideFill":
        """`earth` is its fluid pressure when moist, pcf."""
        ground = ground_water_pressure.unchecked(*soil)
        ground = part.let(
            "wg", ground, "pcf", "Fluid pressure that ground water adds", source=ADDED
        )
        height = part.let("hq", surcharge / soil[0], "ft", "Surcharge, as a height of fill")
        return cls(Fluids(earth, ground), height, Soil(0.0, soil[0], soil[1] + WATER))

    def shaken(
        self,
        part: Page,
        cases: Sequence[DropCase],
        angle: Num,
        height: Num,
        rise: Num,
        slope: Num = 2,
    ) -> "SideFill":
        """The same with any earthquake of these cases, on a wall that the fill rises above."""
        for case in cases:
            if case.quake:
                wedge = self.soil[1:], angle, height, case.side, rise, slope
                return self._replace(quake=case.quake.on_yielding_wall(part, *wedge))
        return self

    def load(
        self, case: DropCase, height: Num, behind: Num, in_front: Num, wall: Num = 0.0
    ) -> WallLoad:
        """The load on a wall of this height, with water at these levels on its two sides.

        `wall` is the weight of a square foot of it, where its inertia is to be included.
        """
        shaking = (
            replace(case, quake=self.quake).shaking(self.soil, wall, height) if case.quake else None
        )
        uniform = self.fluids.earth * self.surcharge
        return WallLoad(self.fluids, height, behind, in_front, uniform, shaking)

    def most_shaking(self, cases: Sequence[DropCase], height: Num, wall: Num) -> Num:
        """The greatest pressure that an earthquake adds on such a wall, psf. It is at the top."""
        loads = (self.load(case, height, case.side, 0.0, wall) for case in cases if case.quake)
        return total(
            own.shaking.pressure(height, own.behind, None, height) for own in loads if own.shaking
        )
