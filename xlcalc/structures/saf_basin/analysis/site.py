"""What the basin reports of its site: other floods, its drain, and its elevations."""

from xlcalc.calc.ops import maximum, sqrt
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.steps import jump
from xlcalc.steps.constants import GRAVITY
from xlcalc.structures.parts.site import floods
from xlcalc.structures.parts.site.degradation import TR_TOEWALL, check_toewall_depth
from xlcalc.structures.parts.site.drain import (
    GRAVEL,
    DrainSite,
    design_drain,
    report_exit_gradient,
)
from xlcalc.structures.parts.site.elevations import ALLOWANCE, report_elevations
from xlcalc.structures.parts.site.floods import CHECK, Stage, check_walls, tailwater_at
from xlcalc.structures.parts.site.outlet import has_channel
from xlcalc.structures.saf_basin import flows
from xlcalc.structures.saf_basin.inputs import BasinSite

_PLACE = (
    "It crosses under the floor at the break-in-grade, and runs behind both sidewalls. Its outlets "
    "rise to the downstream faces of the chute blocks, where the flow is shallow."
)
_SOURCE = "TR-54, momentum"


def rate_basin(page: Page, site: BasinSite, sequent: Num) -> None:
    """The walls overtop when the jump or the tailwater reaches J, or the inflow reaches N."""
    v, part = site.inputs, page.sheet(floods.SHEET).part("The chute at other flows", flows.ENERGY)
    text = "Fall that gives the design flood its energy"
    fall = part.let("Fe", flows.effective_fall(v), "ft", text)
    design = part.let("Qd", flows.design_discharge(v), "cfs", "Design discharge")
    datum = part.let("ys", flows.sill_datum(v), "ft", "Level of the sill above the floor")

    def stages(row: Page, flow: Num, key: str) -> Stage:
        own = flows.jump_at(row, site.width, fall, flow)
        tail = site.flowing_tailwater * own["D2"] / sequent
        if has_channel(v) or "check_tailwater" in v:
            tail = tailwater_at(v, flow, design, site.flowing_tailwater - datum) + datum
        tail = row.let("TW", tail, "ft", "Tailwater above the floor", key and key + "tailwater")
        levels = {"Sequent depth": own["D2"], "Tailwater": tail}
        if key:
            head = jump.chute_inlet_head.unchecked(flow, site.width)
            row.let("H", head, "ft", "Pool above the chute's crest", key + "headwater")
        return Stage(
            maximum(maximum(own["D2"], tail) - site.height, own["D1"] - site.chute_height), levels
        )

    # At this discharge the depth after the jump is already above the walls' height, J.
    most = site.width * sqrt(GRAVITY * site.height**3)
    floods.rate_structure(page, v, stages, most, "floor", _SOURCE)
    if CHECK in v:
        part = page.sheet(floods.SHEET).part("The check flood", _SOURCE)
        own = flows.check_flood(v, part)
        head = jump.chute_inlet_head.unchecked(v[CHECK], site.width)
        text = "Pool above the chute's crest in the check flood"
        page.headline("Floods", part.let("Hk", head, "ft", text, "check_flood.headwater"))
        check_walls(part, maximum(own["D2"], own["HTW2"]), site.height, "sidewalls", "Increase J")
        check_walls(part, own["D1"], site.chute_height, "upstream end", "Increase N")


def survey_basin(page: Page, site: BasinSite, sequent: Num, slab: Num, inputs: Values) -> None:
    """`slab` is the floor's thickness at the downstream end, ft."""
    rate_basin(page, site, sequent)
    check_toewall_depth(page, inputs, site.toewall_depth, TR_TOEWALL)
    run = (site.height - site.chute_height) * site.slope + site.length
    under, sill = -slab - GRAVEL, flows.sill_height(inputs)
    drain = DrainSite(
        needed=inputs["HUP2"] < inputs["HTW2"] - jump.LEVEL,
        place=_PLACE,
        across=site.width,
        along=2 * run,
        highest=under,
        lowest=under - 1,
        most=under,
        fill=under,
        head=site.flowing_tailwater,
    )
    invert = design_drain(page, inputs, drain)
    lost = site.safety.foundation.lost
    head = inputs["HUP1"] - inputs["HTW1"] + lost
    report_exit_gradient(page, head, run, site.toewall_depth + sill - lost)
    fall = inputs["F"] if "F" in inputs else flows.effective_fall(inputs)
    parts = {
        "sidewall_end": ("Top of the sidewalls", site.height),
        "tailwater": ("Tailwater in the design flood", site.flowing_tailwater),
        "sill": ("Top of the end sill", sill),
        "apron": ("Top of the level floor", 0.0),
        "apron_underside": ("Underside of the floor at its end", -slab),
        "drain": ("Invert of any drain under the floor", invert),
        "toewall_foot": ("Foot of the toewall", -site.toewall_depth),
    }
    above_crest = {key: (text, level - fall) for key, (text, level) in parts.items()}
    report_elevations(page, {**inputs, ALLOWANCE: flows.sill_datum(inputs)}, fall, above_crest)
