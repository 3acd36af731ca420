"""The jump, and the SAF proportions that TR-54 takes as given."""

from xlcalc.calc.check import Concern, increase
from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Constant, Num
from xlcalc.steps import jump
from xlcalc.steps.constants import GRAVITY
from xlcalc.structures.parts.site import rate_channel, size_riprap
from xlcalc.structures.parts.site.elevations import ALLOWANCE
from xlcalc.structures.parts.site.outlet import has_channel
from xlcalc.structures.parts.site.rating import check_jump
from xlcalc.structures.saf_basin.flows import ENERGY, effective_fall, jump_at
from xlcalc.structures.saf_basin.inputs import BasinSite, saf_froude

FASTEST = Constant(60.0, "Vmax", "fps", "Greatest velocity for chute blocks, TM 5-820-3")
_CAVITATION = "Cavitation may damage the blocks. Divide the fall, or use a basin with no blocks"
_UNTESTED = "The SAF rules were not tested so high, and are applied as at 17. Narrow the basin"


def _energy(site: BasinSite) -> Num:
    return site.entrance_depth + site.entrance_velocity**2 / GRAVITY / 2


def _discharge(site: BasinSite) -> Num:
    return site.width * site.entrance_depth * site.entrance_velocity


def check_chute(page: Page, site: BasinSite, fall: Num) -> None:
    """Set the entering flow and the tailwater beside what the fall can give."""
    part = page.sheet("Hydraulics").part("Flow down the chute", ENERGY)
    discharge = part.let("Qc", _discharge(site), "cfs", "Discharge of the chute")
    head = jump.chute_inlet_head.unchecked(discharge, site.width)
    text, source = "Head on the crest of a level inlet", jump.chute_inlet_head.step.source
    head = part.let("H", head, "ft", text, "inlet_head", source)
    pool = part.let("E0", fall + head, "ft", "Energy of the pool above the floor")
    depth = jump.entering_depth.unchecked(discharge, site.width, pool)
    depth = part.let("D1e", depth, "ft", "Entering depth, with no loss to friction")
    part.let("V1e", discharge / (site.width * depth), "fps", "Entering velocity, with no loss")
    energy = part.let("E1", _energy(site), "ft", "Energy of the entering flow in use")
    remedy = (
        "A chute seldom loses more than a fifth of the flow's energy. Leave D1 and V1 blank, and "
        "they will be calculated from the fall F"
    )
    part.check("Entering energy for the fall", 0.8 * pool, energy, "ft", Concern.PROPORTION, remedy)
    part.warn(
        energy > 1.02 * pool,
        "The entering flow, D1 and V1, has {:ft} of energy, but the fall F gives {:ft} with "
        "no loss. The design rests on D1 and V1: confirm them, or leave them out to have them "
        "from F.",
        energy,
        pool,
        level=Level.SAFETY,
    )
    part.warn(
        site.flowing_tailwater > fall + SLACK,
        "The tailwater stands {:ft} above the chute's crest and drowns the inlet, so the pool "
        "will stand higher than the head that is shown. Check the pool's level.",
        site.flowing_tailwater - fall,
    )
    part.check(
        "Tailwater is below the pool",
        site.flowing_tailwater,
        pool,
        "ft",
        Concern.CAPACITY,
        "Raise the floor, or lower HTW2",
        at_most=True,
    )


def rate_outlet(page: Page, inputs: Values, site: BasinSite, sequent: Num) -> None:
    """The channel's tailwater against the jump's needs at part flows, and the riprap."""
    discharge, width = _discharge(site), site.width
    sill = jump.saf_end_sill_height.unchecked(sequent)
    fall = effective_fall(inputs)

    def needed(row: Page, flow: Num) -> Num:
        own = jump_at(row, width, fall, flow)
        return jump.saf_tailwater.unchecked(own["D2"], saf_froude(own["D1"], own["V1"])) - sill

    tailwater = site.flowing_tailwater - sill
    # A lower floor speeds the flow. This is dD2 / dE, by momentum.
    slow = 1 - (discharge / width) ** 2 / (GRAVITY * sequent**3)
    growth = minimum(site.entrance_depth / (sequent * slow), 0.5)
    crest = inputs["F"] - sill if "F" in inputs else None
    if ALLOWANCE in inputs and has_channel(inputs):
        inputs = {**inputs, "sill_depression": inputs["sill_depression"] + inputs[ALLOWANCE] - sill}
    rate_channel(page, inputs, discharge, crest, tailwater, needed, jump.SAF_RULES, growth=growth)
    size_riprap(page, inputs, discharge, width, tailwater, sequent)


def find_jump(page: Page, site: BasinSite) -> Num:
    """Returns the sequent depth."""
    page.sheet("Hydraulics").explain(
        "The flow enters fast and shallow, and jumps to the tailwater on the level floor. The "
        "basin is loaded with no flow, just after a flood (LC1), and at full flow (LC2)."
    )
    part = page.sheet("Hydraulics").part("Hydraulic jump", "TR-54, momentum")
    depth, velocity = site.entrance_depth, site.entrance_velocity
    discharge = part.let("Q", _discharge(site), "cfs", "Discharge", "Q")
    froude = velocity**2 / (GRAVITY * depth)
    froude = part.let("F1", froude, "", "Froude's number of TR-54, the usual one squared", "FROUDE")
    sequent = jump.sequent_depth.unchecked(depth, velocity)
    sequent = part.let("D2", sequent, "ft", "Sequent depth", "D2")
    page.headline("Hydraulics", discharge, froude, sequent)
    return sequent


def check_proportions(page: Page, site: BasinSite, sequent: Num) -> None:
    """Check the tailwater, the length, the freeboard and the entering flow by the SAF rules."""
    part = page.sheet("Hydraulics").part("SAF proportions", jump.SAF_RULES)
    depth, real = site.entrance_depth, site.flowing_tailwater
    text = "Froude number, held to the rules' range"
    froude = part.let("Fr", saf_froude(depth, site.entrance_velocity), "", text)
    needed, text = jump.saf_tailwater.unchecked(sequent, froude), "Tailwater that the jump requires"
    needed = part.let("TWs", needed, "ft", text, "required_tailwater")
    text = "Tailwater that is lacking"
    part.let("ΔTW", maximum(needed - real, 0), "ft", text, "tailwater_shortfall")
    check_jump(part, site.inputs, needed, real)
    length = jump.saf_basin_length.unchecked(sequent, froude)
    length = part.let("LBs", length, "ft", "Length by the SAF rule", "saf_length")
    height = jump.saf_wall_height.unchecked(sequent, froude, real)
    height = part.let("Js", height, "ft", "Wall height by the SAF rule", "saf_height")
    used = (
        part.let(symbol, value, "ft", text, symbol)
        for symbol, value, text in (
            ("J", site.height, "Wall height in use"),
            ("LB", site.length, "Length in use"),
            ("N", site.chute_height, "Upstream wall height in use"),
        )
    )
    page.headline("Hydraulics", needed, *used)
    inlet = jump.chute_wall_height.unchecked(depth, site.entrance_velocity)
    inlet = part.let("Ns", inlet, "ft", "Upstream wall height, with the chute's freeboard")
    for name, least, size, symbol in (
        ("Basin length", length, site.length, "LB"),
        ("Sidewall height", height, site.height, "J"),
        ("Sidewall height at the upstream end", inlet, site.chute_height, "N"),
    ):
        part.check(name, least, size, "ft", Concern.PROPORTION, increase(symbol))
    real_froude = jump.froude_number.unchecked(depth, site.entrance_velocity)
    for name, value, most, unit, remedy in (
        ("Entering velocity", site.entrance_velocity, FASTEST, "fps", _CAVITATION),
        ("Froude number", real_froude, jump.GREATEST_SAF_FROUDE, "", _UNTESTED),
    ):
        part.check(name, value, most, unit, Concern.PROPORTION, remedy, at_most=True)
