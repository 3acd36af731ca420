"""Heads of water on a monolithic drop spillway, and the pressure that they put on a wall."""

from typing import Annotated

from xlcalc.calc.ops import SLACK, clamp, maximum, term, where
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import WATER
from xlcalc.steps.earth import MoistWeight
from xlcalc.steps.wingwall import Behind, Fill, InFront, Ratio, Saturated

Head = Annotated[Num, Quantity("HEAD", "Head on the headwall, above the apron", "ft", -20, 200)]
Tailwater = Annotated[Num, Quantity("TAILPS", "Tailwater above the apron", "ft", -20, 200)]
EnergyHead = Annotated[Num, Quantity("DW", "Specific energy head at the crest", "ft", 0, 100)]
CrestHeight = Annotated[Num, Quantity("FPS", "Height of the crest above the apron", "ft", 0.5, 100)]


@step("HEAD", "ft", "TR-63 p. 5", example=(11.84, 10.34, 7.2, 7.92), published=15.12)
def headwall_head(
    given_head: Head, tailwater: Tailwater, energy_head: EnergyHead, crest_height: CrestHeight
) -> Num:
    """Head on a headwall: never below the tailwater, and the pool's own once it tops the crest."""
    head = maximum(given_head, tailwater)
    return where(head > crest_height + SLACK, energy_head + crest_height, head)


@step("HWW", "ft", "TR-63 p. 22", example=(9.9, 6.9, 4.99, 21.6, 13.28, 0))
def sidewall_head(
    head: Head,
    tailwater: Tailwater,
    cutoff: Annotated[Num, Quantity("HCUT", "Cutoff depth from the apron's top", "ft", 0.5, 100)],
    basin_length: Annotated[Num, Quantity("LB", "Length of the basin", "ft", 1, 1000)],
    end_height: Annotated[Num, Quantity("J", "Sidewall height at the wingwall", "ft", 1, 100)],
    share: Annotated[Num, Quantity("u", "0 at the headwall, 1 at the wingwall", "", 0, 1)],
) -> Num:
    """Head behind an undrained sidewall, by weighted creep round the cutoff and along the walls.

    It is TR-63's HSIDE at the headwall and HWING at the wingwall.
    """
    path = 2 * cutoff + (basin_length + end_height - 1) / 3
    return head - (head - tailwater) * (2 * cutoff + share * basin_length / 3) / path


@step("p", "psf", "TR-63 p. 26", example=(7, 1.5, 0.5, 0.667, 120, 136))
def backfill_pressure(
    fill: Fill,
    behind: Behind,
    in_front: InFront,
    pressure_ratio: Ratio,
    moist_weight: MoistWeight,
    saturated_weight: Saturated,
) -> Num:
    """Net pressure at a point of a wall, from the fill and the water on both sides."""
    earth = term("h", maximum(fill, 0))
    soil = moist_weight * earth - (moist_weight - saturated_weight + WATER) * clamp(
        behind, 0, earth
    )
    return pressure_ratio * soil + WATER * (maximum(behind, 0) - maximum(in_front, 0))
