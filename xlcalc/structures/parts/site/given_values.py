"""Checks that the soil values and safety factors in use are ones that a design can rest on."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlcalc.calc.check import Concern
from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, maximum, radians, tan, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.codes import chosen_code
from xlcalc.model.stability import BEARING_FACTOR
from xlcalc.steps.earth import active_pressure_ratio
from xlcalc.structures.parts.site.foundation import BEARING_FACTOR_CHECK, is_sandy

_SHEET = "Stability"
_ADHESION = 0.35  # the sources' friction under a base, which a clay may reach by adhesion
_LEAST_CREEP, _LEAST_GRANULAR_CREEP = 1.6, 2.5  # Lane's ratios for hardpan and for boulders
_LEAST_FLOTATION = 1.2  # in EM 1110-2-2100's unusual load cases


class GivenSoil(NamedTuple):
    """The names of one soil's inputs. Of `angles`, the first that is in use is its friction angle.

    The others are its pressure ratio at rest, its passive ratio and its friction on concrete.
    """

    angles: Sequence[str]
    at_rest: str = ""
    passive: str = ""
    friction: str = ""


class GivenLimits(NamedTuple):
    """What a structure's inputs are held to.

    creep_ratio: that input's name, if there is one.
    assumes_sand: its default foundation has a sand's friction angle, whatever the creep ratio.
    factors: the source's own safety factors, by the name of each input.
    flotation: the name of a safety factor against flotation that the source leaves open.
    """

    soils: Sequence[GivenSoil] = ()
    creep_ratio: str = ""
    assumes_sand: bool = False
    factors: Mapping[str, float] = {}
    flotation: str = ""


def check_given_values(page: Page, v: Values, limits: GivenLimits) -> None:
    sheet = page.sheet(_SHEET)
    for soil in limits.soils:
        if angle := next((name for name in soil.angles if name in v), None):
            _check_soil(sheet.part(f"Soil values against {angle}", "Rankine"), v, soil, angle)
    if name := limits.creep_ratio:
        least = _LEAST_CREEP
        if not limits.assumes_sand:
            least = where(is_sandy(v), _LEAST_GRANULAR_CREEP, _LEAST_CREEP)
        remedy = f"Lane's table has no lower ratio for this kind of soil. Raise {name}"
        part = sheet.part("Creep ratio", "Lane's table, second-hand")
        part.check("Creep ratio for the soil", least, v[name], "", Concern.CODE_VALUE, remedy)
    _check_factors(sheet, v, limits)


def _check_soil(part: Page, v: Values, soil: GivenSoil, angle: str) -> None:
    active = active_pressure_ratio.unchecked(v[angle])
    if name := soil.at_rest:
        remedy = f"{name} is below Rankine's active ratio for {angle}. Raise it, or check the angle"
        part.check("Earth pressure ratio for the soil", active, v[name], "", Concern.METHOD, remedy)
    for check, name, most in (
        ("Passive ratio for the soil", soil.passive, 1 / active),
        ("Base friction for the soil", soil.friction, maximum(tan(radians(v[angle])), _ADHESION)),
    ):
        if name:
            remedy = f"{name} is more than a soil with this {angle} can give. Correct one of them"
            part.check(check, v[name], most, "", Concern.METHOD, remedy, at_most=True)


def _check_factors(sheet: Page, v: Values, limits: GivenLimits) -> None:
    """A present-day code sets its own factors against sliding and flotation."""
    if "bearing_factor" in v:
        remedy = "Leave bearing_factor blank, or accept the departure"
        part, factors = (
            sheet.part(BEARING_FACTOR_CHECK, "Usual practice"),
            (BEARING_FACTOR, v["bearing_factor"]),
        )
        part.check(BEARING_FACTOR_CHECK, *factors, "", Concern.CODE_VALUE, remedy)
    if chosen_code(v):
        return
    for name, least in limits.factors.items():
        remedy = f"Leave {name} blank, or accept the departure"
        part = sheet.part(f"The handbook's {name}", "NEH-11")
        part.check("Handbook's safety factors", least, v[name], "", Concern.CODE_VALUE, remedy)
    if name := limits.flotation:
        sheet.warn(
            v[name] < _LEAST_FLOTATION - SLACK,
            f"The safety factor against flotation, {name}, is {{}}. Today's codes ask at least "
            f"{_LEAST_FLOTATION} even in a flood. Confirm it, or raise it.",
            v[name],
            level=Level.SAFETY,
        )
