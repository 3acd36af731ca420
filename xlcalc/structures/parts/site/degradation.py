"""The lowering of the channel's bed over the years, and what it asks of the toewall.

`lost` is how far the lowered bed lies below the top of the sill, ft.
"""

from xlcalc.calc.check import Concern
from xlcalc.calc.ops import SLACK, clamp, maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Values
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Forces
from xlcalc.model.loads import Force
from xlcalc.model.members import ADDED, FORCE, MOMENT
from xlcalc.model.stability import DEGRADATION, bed_lost

SHEET = "Lowered bed"
TR_TOEWALL = 4.0  # ft below the top of the floor, the usual depth in TR-63 and TR-54

INPUTS = (
    Input("Δb", "Expected lowering of the channel's bed", "ft", 0, 15, name=DEGRADATION,
          optional=True, default_text="not checked"),
)  # fmt: skip


def toewall_for_bed(lost: Num, usual: Num) -> Num:
    """The least depth of a toewall, ft: its `usual` one and all that is lost, or 0 if none is."""
    return 0.0 if is_zero(lost) else where(lost > SLACK, usual + lost, 0)


def check_toewall_depth(page: Page, v: Values, depth: Num, usual: Num) -> None:
    """The toewall must go as far into the lowered bed as it usually goes into an unchanged one."""
    if DEGRADATION not in v:
        return
    part = page.sheet(SHEET).part("Depth of the toewall", ADDED)
    part.explain(
        "As the bed falls, the tailwater falls with it and the toewall loses the soil in front. "
        "The toewall is deepened by as much, and holds back the soil under the apron and wingwalls."
    )
    lost = part.let("zl", bed_lost(v), "ft", "Lowered bed, below the top of the sill", "bed_lost")
    least = part.let("tl", toewall_for_bed(lost, usual), "ft", "Least depth of the toewall")
    name, remedy = "Toewall reaches below the lowered bed", "Deepen the toewall, or lower the apron"
    part.check(name, least, depth, "ft", Concern.PIPING, remedy)


def added_creep(lost: Num, underside: Num, creep_ratio: Num) -> Num:
    """The creep distance, ft, that makes up for a bed lower than the apron's `underside`.

    That is measured down from the sill's top. Each foot adds to the head, and shortens the path.
    """
    return 0.0 if is_zero(lost) else (creep_ratio + 1) * maximum(lost - underside, 0)


def retained(
    page: Page, wall: str, lost: Num, underside: Num, depth: Num, soil: tuple[Num, Num, Num]
) -> list[Forces]:
    """The forces in a toewall that holds back the soil behind it, if the bed may be lowered.

    It hangs `depth` ft from a slab whose `underside` is so far below the sill's top. `soil` is the
    foundation's active ratio, its unit weight, and the greatest pressure of the slab on it.
    """
    if is_zero(lost):
        return []
    (ratio, weight, contact), let = (
        soil,
        page.sheet(SHEET).part(f"Soil behind the {wall}", ADDED).let,
    )
    bare = let(
        "zx", clamp(lost - underside, 0, depth), "ft", "Height of the wall that is laid bare"
    )
    upper = let("px", ratio * (contact + weight * bare), "psf", "Pressure behind that part")
    lower = let("pl", ratio * weight * lost, "psf", "Below it, the pressure lost from the front")
    shear, moment = Force.sum(
        [Force.at(upper * bare, bare / 2), Force.at(lower * (depth - bare), (depth + bare) / 2)]
    )
    moment = let("Mx", moment, MOMENT, "Moment under the slab")
    return [Forces("Bed lowered", moment, let("Vx", shear, FORCE, "Shear under the slab"))]
