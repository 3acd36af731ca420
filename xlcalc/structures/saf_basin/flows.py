"""The jump at discharges other than the design flood's. Levels are above the floor, ft."""

from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import QUIET, Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.steps import jump
from xlcalc.steps.constants import GRAVITY
from xlcalc.structures.parts.site.elevations import ALLOWANCE
from xlcalc.structures.parts.site.floods import CHECK

ENERGY = jump.entering_depth.step.source


def design_discharge(v: Values) -> Num:
    return v["W"] * v["D1"] * v["V1"]


def design_sequent(v: Values) -> Num:
    return jump.sequent_depth.unchecked(v["D1"], v["V1"])


def sill_height(v: Values) -> Num:
    return jump.saf_end_sill_height.unchecked(design_sequent(v))


def sill_datum(v: Values) -> Num:
    """The level that sill_depression is measured to: the sill's top, or what F allows for it."""
    return (
        v[ALLOWANCE]
        if ALLOWANCE in v and "crest_elevation" in v and "outlet_elevation" in v
        else sill_height(v)
    )


def effective_fall(v: Values) -> Num:
    """The fall that would give the design flood its entering energy, with no loss."""
    energy = v["D1"] + v["V1"] ** 2 / GRAVITY / 2
    return energy - jump.chute_inlet_head.unchecked(design_discharge(v), v["W"])


def jump_at(page: Page, width: Num, fall: Num, flow: Num) -> dict[str, Num]:
    """D1, V1 and D2 at a discharge."""
    energy = fall + jump.chute_inlet_head.unchecked(flow, width)
    energy = page.let("E1", energy, "ft", "Energy above the floor", source=ENERGY)
    depth = jump.entering_depth.unchecked(flow, width, energy)
    depth = page.let("D1", depth, "ft", "Entering depth", source=ENERGY)
    velocity = page.let("V1", flow / (width * depth), "fps", "Entering velocity", source=ENERGY)
    after = jump.sequent_depth.unchecked(depth, velocity)
    after = page.let("D2", after, "ft", "Sequent depth", source="TR-54, momentum")
    return {"D1": depth, "V1": velocity, "D2": after}


def check_flood(v: Values, page: Page = QUIET) -> dict[str, Num]:
    """D1, V1, D2, HTW2 and HUP2 in the check flood.

    A tailwater that is not known keeps its ratio to the sequent depth, and so does the uplift head.
    """
    fall = page.let("Fe", effective_fall(v), "ft", "Fall that gives the design flood its energy")
    own = jump_at(page, v["W"], fall, v[CHECK])
    tailwater = v["HTW2"] * own["D2"] / design_sequent(v)
    if "check_tailwater" in v:
        tailwater = maximum(v["check_tailwater"] + sill_datum(v), own["D1"])
    tailwater = page.let(
        "TWk", tailwater, "ft", "Tailwater above the floor", "check_flood.tailwater"
    )
    uplift = maximum(v["HUP2"], tailwater * minimum(v["HUP2"] / v["HTW2"], 1))
    return own | {"HTW2": tailwater, "HUP2": page.let("HUk", uplift, "ft", "Uplift head")}
