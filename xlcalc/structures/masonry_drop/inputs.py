"""The site, the dimensions, the limits of the method, and example 7.1."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from xlcalc.calc.ops import clamp, maximum, minimum, radians, round_up, tan, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Rule, Values, not_above
from xlcalc.calc.traced import Num
from xlcalc.codes import (
    CODE_RULES,
    NEH_11,
    Code,
    code_for,
    code_inputs,
    source_factor,
    unusual_cases,
)
from xlcalc.model.earthquake import Quake
from xlcalc.model.members import Member
from xlcalc.model.stability import Foundation, Safety
from xlcalc.steps.hydraulics import critical_depth, weir_length
from xlcalc.steps.submergence import submerged_weir_head
from xlcalc.structures.parts.handbook_drop import ALLOWANCE, DISCHARGE, DROP, UPLIFT_FACTOR
from xlcalc.structures.parts.handbook_water import Hazards
from xlcalc.structures.parts.site.foundation import (
    BEARING_FACTOR_CHECK,
    SAND_CREEP,
    default_allowable_bearing,
    is_sandy,
)

SOURCE = "NEH-11 ex. 7.1"
CASES = {"no_flow": ("no flow", 0), "with_flow": ("the design flood", 1)}
EXAMPLE_CREEP = 5.5  # for a mixture of sand, silt and clay
LEAST_SLIDING = 1.3  # the handbook's safety factor
# The smallest sizes that are proposed or passed, in the units of DIMENSIONS.
MINIMUM_SIZES = {
    "weir_depth": 1.0,
    "sill_height": 0.5,
    "sidewall_offset": 1.0,
    "wall_top_width": 1.25,
    "apron_thickness": 9.0,
    "cutoff_thickness": 9.0,
    "toewall_thickness": 9.0,
    "longitudinal_sill_width": 12.0,
}
HEIGHT_LIMIT = 12.0  # ft, of F + h
WINGWALL_HEEL = "Wingwall heel for a scoured bed"
TOO_HIGH = (
    "the drop plus the weir depth, F + h, must not exceed 12 ft for a masonry drop; lengthen the "
    "weir, or use concrete-drop (to 20 ft) or monolithic-drop"
)


class MasonrySite(NamedTuple):
    discharge: Num
    drop: Num
    weir_length: Num
    tailwater_depth: Num
    water_table: Num
    moist_weight: Num
    submerged_weight: Num
    friction_angle: Num
    creep_ratio: Num
    base_friction: Num
    masonry_weight: Num
    extension_fluid_pressure: Num
    proportion_allowance: Num
    foundation_weight: Num
    foundation_friction_angle: Num
    allowable_bearing: Num
    surcharge: Num
    code: Code
    classes: Mapping[str, Num]  # 1 for each of CASES that is unusual
    safety: Safety
    hazards: Hazards

    @classmethod
    def of(cls, page: Page, inputs: Values) -> "MasonrySite":
        given: dict[str, Any] = {name: inputs[name] for name in cls._fields[:-4]}
        code = code_for(page, inputs, NEH_11)
        classes = unusual_cases(page, inputs, CASES)
        soil = Foundation.of(inputs, given["foundation_friction_angle"], given["foundation_weight"])
        safety = Safety(
            code, soil, inputs["sliding_factor"], inputs["uplift_factor"], Quake.of(inputs)
        )
        return cls(**given, code=code, classes=classes, safety=safety, hazards=Hazards.of(inputs))

    @property
    def submergence(self) -> Num:
        """The tailwater above the crest, negative in free flow."""
        return self.tailwater_depth - self.drop


class MasonryShape(NamedTuple):
    """The dimensions. Thicknesses of concrete and the longitudinal sills are in inches."""

    weir_depth: Num
    sill_height: Num
    sidewall_height: Num
    apron_length: Num
    extension_length: Num
    sidewall_offset: Num
    wall_top_width: Num
    headwall_base_width: Num
    sidewall_base_width: Num
    extension_base_width: Num
    wingwall_end_width: Num
    apron_thickness: Num
    cutoff_depth: Num
    cutoff_thickness: Num
    toewall_depth: Num
    toewall_thickness: Num
    longitudinal_sill_height: Num
    longitudinal_sill_width: Num
    wingwall_heel: Num
    wingwall_footing_thickness: Num

    def member(self, name: str, thickness: str) -> Member:
        """A slab or wall whose thickness is the dimension of this name."""
        return Member(name, getattr(self, thickness), (thickness,))


def proposed_weir_length(v: Values) -> Num:
    """Past 30 ft the apron's spans grow costly, so the weir deepens, as far as 0.75 F."""

    def length(share: float) -> Num:
        depth = minimum(maximum(share * v["drop"], 1), maximum(HEIGHT_LIMIT - v["drop"], 0.1))
        return weir_length.unchecked(v["discharge"], depth, v["drop"])

    return round_up(clamp(maximum(minimum(length(0.5), 30), length(0.75)), 6, 200))


def _least_tailwater(v: Values) -> Num:
    return minimum(1.75 * critical_depth.unchecked(v["discharge"], v["weir_length"]), v["drop"])


def _height(v: Values) -> Num:
    weir = v["discharge"], v["weir_length"], v["drop"]
    return v["drop"] + submerged_weir_head.unchecked(*weir, v["tailwater_depth"] - v["drop"])


def _submerged_weight(v: Values) -> Num:
    return minimum(75.1 * (v["moist_weight"] / 120), 100)


def default_creep_ratio(v: Values) -> Num:
    """A fine sand's if the foundation may be one, whether it was described or left to default."""
    return where(is_sandy(v), SAND_CREEP, EXAMPLE_CREEP)


def _base_friction(v: Values) -> Num:
    return minimum(0.35, tan(radians(v["foundation_friction_angle"])))


# fmt: off
GROUPS = {
    "Flow": (
        DISCHARGE,
        DROP,
        Input("L", "Length of the weir", "ft", 2, 200, name="weir_length", aliases=("L",),
              default=proposed_weir_length,
              default_text="from Q, for h near F/2; deeper past L = 30 ft"),
        Input("tw", "Tailwater depth above the sill", "ft", 0, 12, name="tailwater_depth",
              default=_least_tailwater, default_text="1.75 dc, but not above F", site=True),
        Input("zw", "Water table at the headwall with no flow, above the sill", "ft", 0, 12,
              name="water_table", default=0, site=True),
    ),
    "Soil": (
        Input("W1", "Unit weight of the backfill above the water table", "pcf", 70, 160,
              name="moist_weight", default=120, usual=(90, 140), site=True),
        Input("W2", "Submerged unit weight of the backfill", "pcf", 30, 100,
              name="submerged_weight", default=_submerged_weight, usual=(45, 85), site=True,
              default_text="as in the example, 75.1 / 120 of W1"),
        Input("φ", "Angle of internal friction of the backfill", "deg", 10, 45,
              name="friction_angle", default=30, site=True),
        Input("W4", "Submerged unit weight of the foundation", "pcf", 30, 100,
              name="foundation_weight", default=lambda v: minimum(v["submerged_weight"], 62.5),
              usual=(45, 85), site=True),
        Input("φf", "Angle of internal friction of the foundation", "deg", 0, 45,
              name="foundation_friction_angle", default=lambda v: v["friction_angle"], site=True),
        Input("Cw", "Weighted creep ratio of the foundation", "", 1, 12, name="creep_ratio",
              default=default_creep_ratio, site=True,
              default_text="8.5, fine sand; 5.5 if φf is 20° or less"),
        Input("f", "Coefficient of friction under the apron", "", 0.1, 0.8, name="base_friction",
              default=_base_friction, default_text="0.35, but not above tan φf", site=True),
        Input("qa", "Allowable contact pressure", "psf", 500, 20_000, name="allowable_bearing",
              default=default_allowable_bearing(2000), site=True,
              default_text="the bearing capacity over its safety factor, 2,000 at most"),
    ),
    **code_inputs(CASES),
    "Materials and criteria": (
        Input("Wm", "Unit weight of the masonry", "pcf", 110, 180, name="masonry_weight",
              default=150),
        Input("we", "Unbalanced fluid pressure on the headwall extension", "pcf", 0, 100,
              name="extension_fluid_pressure", default=5),
        UPLIFT_FACTOR,
        Input("FSs", "Least ratio of friction to sliding force", "", 1, 3, name="sliding_factor",
              default=source_factor(LEAST_SLIDING), default_text="1.3; the code's with usace"),
        ALLOWANCE,
    ),
}

DIMENSIONS = (
    Input("h", "Depth of the weir", "ft", 0.01, 11, name="weir_depth"),
    Input("s", "Height of the transverse sill", "ft", 0.25, 6, name="sill_height"),
    Input("J", "Height of the sidewall", "ft", 1.5, 20, name="sidewall_height"),
    Input("LB", "Length of the apron, from the crest to the toewall", "ft", 3, 80,
          name="apron_length"),
    Input("E", "Length of each headwall extension", "ft", 2, 60, name="extension_length"),
    Input("o", "Set-back of the sidewall's top from the weir", "ft", 0, 20, name="sidewall_offset"),
    Input("b", "Top width of the walls", "ft", 0.75, 8, name="wall_top_width"),
    Input("Ch", "Base width of the headwall", "ft", 1, 40, name="headwall_base_width"),
    Input("Cs", "Base width of the sidewall and the wingwall's root", "ft", 0.75, 25,
          name="sidewall_base_width"),
    Input("Ce", "Base width of the headwall extension", "ft", 0.75, 25,
          name="extension_base_width"),
    Input("Cd", "Base width at the wingwall's end", "ft", 0.75, 25, name="wingwall_end_width"),
    Input("t", "Thickness of the apron", "in", 8, 72, name="apron_thickness"),
    Input("tc", "Depth of the cutoff wall below the apron", "ft", 1, 60, name="cutoff_depth"),
    Input("bc", "Thickness of the cutoff wall", "in", 8, 48, name="cutoff_thickness"),
    Input("tt", "Depth of the toewall below the apron", "ft", 1, 60, name="toewall_depth"),
    Input("bt", "Thickness of the toewall", "in", 8, 60, name="toewall_thickness"),
    Input("hl", "Height of the longitudinal sills above the apron", "in", 3, 72,
          name="longitudinal_sill_height"),
    Input("bl", "Width of the longitudinal sills", "in", 8, 96, name="longitudinal_sill_width"),
    Input("bw", "Heel of the wingwall's footing, at its root (not in NEH-11)", "ft", 0, 30,
          name="wingwall_heel"),
    Input("tf", "Thickness of the wingwall's footing", "in", 8, 72,
          name="wingwall_footing_thickness"),
)
# fmt: on

RULES = (
    *CODE_RULES,
    Rule("drop", _height, lambda v: HEIGHT_LIMIT, TOO_HIGH),
    not_above("water_table", "drop", "the water table must not be above the crest"),
    not_above("submerged_weight", "moist_weight", "soil must weigh less submerged than moist"),
)

# The handbook takes h = 3.0 ft for 3.02 and LB = 9.75 ft for 9.96; the allowance says so openly.
# Its wingwalls have no heel. They rely on the bed in front of them, and the handbook does not check
# their bearing.
EXAMPLE: dict[str, Any] = {
    "discharge": 225,
    "drop": 6,
    "weir_length": 16,
    "tailwater_depth": 2.4,
    "proportion_allowance": 2.5,
    "creep_ratio": EXAMPLE_CREEP,
    "bearing_factor": 1.7,
    "accept": f"{WINGWALL_HEEL}; {BEARING_FACTOR_CHECK}",
    "weir_depth": 3,
    "sill_height": 1,
    "sidewall_height": 6,
    "apron_length": 9.75,
    "extension_length": 12.75,
    "sidewall_offset": 1.5,
    "wall_top_width": 1.25,
    "headwall_base_width": 4.25,
    "sidewall_base_width": 3.5,
    "extension_base_width": 2.25,
    "wingwall_end_width": 2,
    "apron_thickness": 9,
    "cutoff_depth": 2.5,
    "cutoff_thickness": 9,
    "toewall_depth": 2.5,
    "toewall_thickness": 9,
    "longitudinal_sill_height": 9,
    "longitudinal_sill_width": 12,
}

MAIN_DIMENSIONS = (
    "weir_length", "weir_depth", "apron_length", "sidewall_height", "sill_height",
    "headwall_base_width", "sidewall_base_width", "apron_thickness",
    "cutoff_depth", "toewall_depth",
)  # fmt: skip
