"""The load conditions: the water in and under the basin, and its push along the flow."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from xlcalc.calc.check import Concern
from xlcalc.calc.message import Level
from xlcalc.calc.ops import maximum, minimum, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces
from xlcalc.model.loads import (
    AFTER_FLOOD,
    IN_FLOOD,
    NO_FORCE,
    Force,
    LoadCase,
    Loading,
    Water,
    applying,
    by_case,
)
from xlcalc.model.members import ADDED
from xlcalc.model.stability import DEGRADATION
from xlcalc.steps import jump
from xlcalc.steps.constants import WATER
from xlcalc.structures.parts.site.floods import CHECK
from xlcalc.structures.saf_basin.flows import check_flood
from xlcalc.structures.saf_basin.inputs import BasinSite

SOURCE = "TR-54 figs. 6 to 10"
COVERED = "Load conditions that are left out"
_NO_MOMENT = 0.001  # ft-lb/ft. A smaller moment is rounding error, and stretches no face.


def _reduced(v: Values) -> Water:
    """TR-54 holds both levels at full flow to the sequent depth."""
    return Water(0.0, minimum(v["HUP2"], v["D2"]), minimum(v["HTW2"], v["D2"]))


def _on_lowered_bed(v: Values) -> Water:
    """Both levels at full flow fall with the bed."""
    tailwater = maximum(v["HTW2"] - v[DEGRADATION], v["D1"])
    uplift = maximum(v["HUP2"] - v[DEGRADATION], v["HUP1"])
    return _reduced({**v, "HUP2": uplift, "HTW2": tailwater})


# fmt: off
STILL = Loading("LC1: no flow", "LC1", "no_flow", AFTER_FLOOD,
                lambda v: Water(0.0, v["HUP1"], v["HTW1"]))
FLOWING = Loading("LC2: full flow", "LC2", "flood", IN_FLOOD, _reduced)
DROWNED = Loading("LC3: drowned jump", "LC3", "flood", IN_FLOOD._replace(drowned=True),
                  lambda v: Water(0.0, v["HUP2"], v["HTW2"]))
# fmt: on
# Each takes its water levels from the inputs and D2. Those of the check flood take that flood's.
# A drowned jump must be asked for, as LC3.
LOADINGS = (
    STILL,
    FLOWING,
    DROWNED,
    Loading("CF: check flood", "CF", "check_flood", IN_FLOOD, _reduced, CHECK),
    DROWNED._replace(
        label="CFD: check flood, drowned", key="CFD", category="check_flood", needs=CHECK
    ),
    Loading("BL: bed lowered", "BL", "flood", IN_FLOOD, _on_lowered_bed, DEGRADATION),
    STILL.in_earthquake("EQ: earthquake", "EQ"),
)


class Pool(NamedTuple):
    """Water that backs up the inclined floor: `depth` at the break, and none at the level `reach`.

    fall: the depth that it loses in each foot that the floor rises.
    """

    depth: Num
    reach: Num
    fall: Num = 1.0

    def over(self, floor: Num) -> Num:
        """Its depth where the floor is this high; negative beyond its reach."""
        return self.depth - self.fall * floor

    def push(self, depth: Num, below: Num = 0.0) -> Force:
        """Its upstream force on the incline above a place where it is `depth` deep, lb/ft.

        The moment is about a level `below` the floor there.
        """
        return Force.at(WATER * depth**2 / self.fall / 2, depth / self.fall / 3 + below)


@dataclass(slots=True)
class Condition(LoadCase):
    """A load case with its forces on a foot of width. Moments are about the top of the floor.

    `head` is the uplift head. thrust: of the ground water, less that of the pool.
    momentum: the force of the flow on the level floor. depth: that of the entering flow, D1.
    """

    loading: Loading
    pool: Pool | None
    thrust: Force
    momentum: Force = NO_FORCE
    depth: Num = 0.0

    @property
    def push(self) -> Force:
        """Both of its forces along the flow."""
        return Force.sum((self.thrust, self.momentum))

    def at(self, mark: str, words: str) -> str:
        """The label of a column for one place in this condition."""
        return f"{mark} {self.key}: {words},{self.label.removeprefix(self.key + ':')}"

    def stretching(self, moment: Num, shear: Num, thrust: Num = 0.0) -> Forces:
        """Forces on a face. Its bars need bond only in the conditions that stretch it."""
        bond = where(moment > _NO_MOMENT, abs(shear), 0)
        return Forces(self.label, moment, shear, thrust, bond=bond, unusual=self.unusual)


def extras_needed(site: BasinSite, sequent: Num) -> dict[str, Any]:
    """Which of EXTRAS a site calls for."""
    tailwater, uplift = site.inputs["HTW2"], site.inputs["HUP2"]
    drowned = maximum(tailwater, uplift) > sequent + jump.LEVEL
    if CHECK in site.inputs:
        flood = check_flood(site.inputs)
        drowned |= maximum(flood["HTW2"], flood["HUP2"]) > flood["D2"] + jump.LEVEL
    return {
        "LC3": drowned,
        "LCQ": site.surcharge > 0,
        "LCD": uplift < tailwater - jump.LEVEL,
    }


def check_extras(page: Page, site: BasinSite, sequent: Num, extras: Values) -> None:
    """A sheet keeps the conditions that it was written with, whatever its inputs become."""
    needed = extras_needed(site, sequent)
    if lacking := [where(needed[name], 1, 0) for name in ("LC3", "LCQ") if not extras.get(name)]:
        part = page.sheet("Hydraulics").part("Further load conditions", ADDED)
        text = "Conditions that this sheet lacks: a drowned jump, a surcharge taken away"
        count = part.let("nLC", total(lacking), "", text)
        remedy = "Run the design again, with LC3 and LCQ left blank"
        part.check(COVERED, count, 0, "", Concern.METHOD, remedy, at_most=True)
    if not extras.get("LCD"):
        page.warn(
            needed["LCD"],
            "The uplift head HUP2 is {:ft} below the tailwater, so the basin relies on a drain. It "
            "is not checked with that drain blocked: run it with LCD = 1.",
            site.inputs["HTW2"] - site.inputs["HUP2"],
        )


def load_conditions(page: Page, site: BasinSite, sequent: Num, extras: Values) -> list[Condition]:
    """The conditions of LOADINGS, and with LCQ in `extras` the same again without surcharge."""
    values = {**site.inputs, "D2": sequent}
    loadings = applying(LOADINGS, site.inputs)
    loadings = [own for own in loadings if not own.state.drowned or extras.get("LC3")]
    flood = values
    if CHECK in values:
        part = page.sheet("Hydraulics").part("The jump in the check flood", ADDED)
        flood = values | check_flood(values, part)
    reach = "in LC2; LC3 has the real level" if DROWNED in loadings else "in every load"
    for name in ("HTW2", "HUP2"):
        text, given = f"{name} is {{:ft}}, and is reduced to D2, {{:ft}}, {reach}.", values[name]
        page.warn(given > sequent + jump.LEVEL, text, given, sequent, level=Level.NOTE)
    twice = extras.get("LCQ")
    note = "A condition whose name ends in b is the same without the surcharge." if twice else ""
    table = by_case(page.sheet("Hydraulics"), "Load conditions", SOURCE, loadings, note)
    found = [
        _condition(case, site, own, flood if own.needs == CHECK else values) for case, own in table
    ]
    return found + [
        replace(own, label=f"{own.key}b: no surcharge", key=f"{own.key}b", surcharge=0.0)
        for own in (found if twice else ())
    ]


def _drowned_pool(case: Page, site: BasinSite, depth: Num, sequent: Num, tailwater: Num) -> Pool:
    """The jump moves up the incline until it has D2 of tailwater, and rises over LB from there."""
    reach = maximum(tailwater - sequent, 0)
    reach = case.let("zj", reach, "ft", "Floor level at the toe of the jump", source=ADDED)
    rise = (sequent - depth) * site.slope / maximum(site.length, site.slope * reach)
    fall = case.let("kj", 1 + rise, "", "Depth gained as the floor falls a foot", source=ADDED)
    depth = case.let("dj", fall * reach, "ft", "Depth above D1 at the break", source=ADDED)
    return Pool(depth, reach, fall)


def _condition(case: Page, site: BasinSite, loading: Loading, v: Values) -> Condition:
    water, depth = loading.water(v), v["D1"]
    let, number = case.let, loading.key.removeprefix("LC")
    tailwater = let("DW", water.tailwater, "ft", "Tailwater above the floor", f"HTW{number}")
    uplift = let("HUP", water.head, "ft", "Uplift head above the floor", f"HUP{number}")
    own = loading.case(
        site.classes, Water(0.0, uplift, tailwater), site.surcharge, site.safety.quake
    )
    pool = None if own.flowing else Pool(tailwater, tailwater)
    if own.drowned:
        pool = _drowned_pool(case, site, depth, v["D2"], tailwater)
    back = pool.push(pool.depth) if pool else NO_FORCE
    thrust = Force(WATER * uplift**2 / 2, WATER * uplift**3 / 6).less(back)
    thrust = thrust.written(case, "FH", "Net hydrostatic force, downstream", "/ft")
    if not own.flowing:
        return Condition(*own.fields(), loading, pool, thrust)
    force = jump.momentum_force.unchecked(depth, v["V1"], tailwater)
    key = "FM" if loading is FLOWING else ""
    force = let("FM", force + back.size, "lb/ft", "Force of the change in momentum", key)
    text = "Moment of FM, at an inferred height"
    turning = let("MM", force * tailwater / 3, "ft-lb/ft", text, source="Inferred from TR-54")
    return Condition(*own.fields(), loading, pool, thrust, Force(force, turning), depth)
