"""The cutoff wall and the toewall of an NEH-11 drop, as cantilevers down from the apron.

The handbook's are 2.5 ft deep, and it does not calculate them. Deeper ones carry real loads.
"""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import Concern, increase
from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.codes import Forces
from xlcalc.model.loads import by_case
from xlcalc.model.members import ADDED, cantilever
from xlcalc.steps.constants import WATER
from xlcalc.structures.parts.handbook_water import DropCase
from xlcalc.structures.parts.site.degradation import added_creep

DEEP_CUTOFF = 10.0  # ft
DEEPEST_CUTOFF = Constant(15.0, "tmax", "ft", "Deepest cutoff wall that is cast in a trench")
LEAST_CUTOFF = 2.5  # ft


class SoilBeside(NamedTuple):
    """One load case under the base. Pressures are effective and vertical, psf.

    gradient: the head lost in a foot of weighted creep, ft/ft.
    upstream: in the fill at the level of the apron's underside.
    at_cutoff, at_toewall: the contact pressure under the apron beside each wall.
    keyed: the thrust that the cutoff wall holds as a key, lb/ft.
    """

    case: DropCase
    gradient: Num
    upstream: Num
    at_cutoff: Num
    at_toewall: Num
    keyed: Num = 0.0

    @property
    def label(self) -> str:
        return self.case.label


class CutoffLoads(NamedTuple):
    """By load case. `key` stretches the cutoff wall's downstream face, the others the upstream."""

    cutoff: list[Forces]
    key: list[Forces]
    toewall: list[Forces]


def creep_required(
    part: Page, cases: Sequence[DropCase], creep_ratio: Num, lost: Num, underside: Num
) -> tuple[Num, Num]:
    """The greatest head that is lost under the base, and the creep distance that it needs, ft.

    `lost` and `underside` are the depths of the lowered bed and the apron below the sill's top.
    """
    head = maximum(*(case.inlet - case.outlet for case in cases))
    head = part.let("hs", head, "ft", "Head causing seepage, to the underside of the apron")
    text = "Creep distance required"
    return head, part.let(
        "Cr",
        creep_ratio * head + added_creep(lost, underside, creep_ratio),
        "ft",
        text,
        "creep_length_required",
    )


def check_creep(part: Page, needed: Num, given: Num, cutoff: Num, toewall: Num) -> None:
    """The creep distance, and the depths of the two walls that give it, ft."""
    remedy = "Deepen the cutoffs, lower water_table with a better drain, or use sheet piling"
    part.check("Weighted creep", needed, given, "ft", Concern.PIPING, remedy)
    shallower, deeper = minimum(cutoff, toewall), maximum(cutoff, toewall)
    name, remedy = (
        "Least depth of cutoff wall and toewall",
        increase("cutoff_depth", "toewall_depth"),
    )
    part.check(name, LEAST_CUTOFF, shallower, "ft", Concern.DETAILING, remedy)
    name = "Greatest depth of cutoff wall and toewall"
    remedy = "Lower water_table with a better drain, or use sheet piling"
    part.check(name, deeper, DEEPEST_CUTOFF, "ft", Concern.DETAILING, remedy, at_most=True)
    part.warn(
        deeper > DEEP_CUTOFF + SLACK,
        "The deeper of the cutoff wall and the toewall goes {:ft} below the apron, which "
        "needs a braced, dewatered trench. A better drain (a lower water_table) or sheet "
        "piling may cost less.",
        deeper,
        level=Level.COST,
    )


def cutoff_loads(
    sheet: Page, depths: tuple[Num, Num], ratio: Num, weight: Num, grounds: Sequence[SoilBeside]
) -> CutoffLoads:
    """The forces where the cutoff wall and the toewall, of these `depths`, join the apron.

    `ratio` is the foundation's Ka, and `weight` its submerged unit weight, pcf.
    """
    loads, (cutoff, toewall) = CutoffLoads([], [], []), depths
    note = (
        "The wall hangs from the apron. The fill upstream presses on the foundation more than the "
        "apron does, and seepage loses head round the wall. Both faces have active pressure."
    )
    for column, ground in by_case(sheet, "Loads on the cutoff wall", ADDED, grounds, note):
        earth = ratio * maximum(ground.upstream - maximum(ground.at_cutoff, 0), 0)
        loads.cutoff.append(_hanging(column, "cutoff wall", cutoff, earth, ground))
        even = column.let("pk", ground.keyed / cutoff, "psf", "Pressure on it as a key")
        title = "The cutoff wall as a key"
        loads.key.append(
            cantilever(column, ground.case, cutoff, even, even, title=title, mark="k", hanging=True)
        )

    note = "The bed in front of it is taken as scoured to 2.5 ft below the apron."
    scoured = weight * minimum(toewall, LEAST_CUTOFF)
    for column, ground in by_case(sheet, "Loads on the toewall", ADDED, grounds, note):
        earth = ratio * (maximum(ground.at_toewall, 0) + scoured)
        loads.toewall.append(_hanging(column, "toewall", toewall, earth, ground))
    return loads


def _hanging(column: Page, wall: str, depth: Num, earth: Num, ground: SoilBeside) -> Forces:
    earth = column.let("pe", earth, "psf", "Net pressure of the earth, uniform")
    top = earth + ground.gradient * depth * WATER * 2
    top = column.let("pw", top, "psf", "Net pressure at the top, with that of seepage")
    title = f"Net loads on the {wall}"
    return cantilever(column, ground.case, depth, top, earth, title=title, hanging=True)
