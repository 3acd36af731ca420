"""The defaults that follow from the foundation soil: its allowable bearing and its creep ratio."""

from collections.abc import Callable
from typing import Any

from xlcalc.calc.message import Level
from xlcalc.calc.ops import clamp, round_down, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Link, Values
from xlcalc.calc.traced import Num
from xlcalc.model.stability import Foundation

BEARING_FACTOR_CHECK = "Safety factor against bearing failure"
MOST_CLAYEY_ANGLE = 20.0  # deg
SAND_D15 = 0.075  # mm. A soil whose 15 % size is larger has too few fines to act as a clay.
SAND_CREEP, LEAST_SAND_CREEP = 8.5, 5.0  # Lane's ratios for very fine sand and for coarse sand


def default_allowable_bearing(most: float) -> Callable[[Values], Num]:
    """The default of `allowable_bearing`, psf: what the soil allows under a wide base, to `most`.

    Each base is also checked with its own width, depth and inclination of load.
    """

    def pressure(v: Values) -> Num:
        soil = Foundation.of(v, v["foundation_friction_angle"], v["foundation_weight"])
        return clamp(round_down(soil.under_wide_base(), 10), 500, most)

    return pressure


def is_sandy(v: Values) -> Any:
    """The condition that the friction angle or the grain size in use is that of a sand."""
    sandy = v.get("foundation_friction_angle", 0.0) > MOST_CLAYEY_ANGLE
    return sandy | (v["foundation_d15"] > SAND_D15) if "foundation_d15" in v else sandy


def creep_of_sand(otherwise: float) -> list[Link]:
    """A foundation that is described as a sand is taken for a very fine one, the worst case."""

    def by_angle(v: Values) -> Num:
        return where(is_sandy(v), SAND_CREEP, otherwise)

    def by_grain(v: Values) -> Num:
        return where(v["foundation_d15"] > SAND_D15, SAND_CREEP, otherwise)

    return [
        Link(("foundation_friction_angle",), by_angle, guess=True),
        Link(("foundation_d15",), by_grain, guess=True),
    ]


def warn_of_low_creep_ratio(page: Page, sandy: Any, creep_ratio: Num) -> None:
    page.warn(
        sandy & (creep_ratio < LEAST_SAND_CREEP - 1),
        "The foundation is described as sandy or without cohesion, but creep_ratio is {}, which "
        "is a clay's. Sands and silts need 5 to 8.5. Confirm the soil, or raise creep_ratio.",
        creep_ratio,
        level=Level.SAFETY,
    )
