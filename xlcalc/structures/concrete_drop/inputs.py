"""The site, the dimensions, the limits of the method, and the chapter's example."""

from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple

from xlcalc.calc.ops import clamp, maximum, minimum, round_up, where
from xlcalc.calc.page import QUIET, Page
from xlcalc.calc.structure import Input, Link, Rule, Values, not_above
from xlcalc.calc.traced import Num, is_zero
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
from xlcalc.steps.channel import flow_area
from xlcalc.steps.constants import WATER
from xlcalc.structures.parts.handbook_drop import (
    ALLOWANCE,
    CLAY_ANGLE,
    DISCHARGE,
    DROP,
    UPLIFT_FACTOR,
)
from xlcalc.structures.parts.handbook_water import Hazards
from xlcalc.structures.parts.site import links
from xlcalc.structures.parts.site.foundation import (
    BEARING_FACTOR_CHECK,
    LEAST_SAND_CREEP,
    SAND_CREEP,
    SAND_D15,
    creep_of_sand,
    default_allowable_bearing,
    is_sandy,
)
from xlcalc.structures.parts.site.outlet import CHANNEL, channel_depth

SOURCE = "NEH-11 ch. 6"
GEOMETRY = "From the geometry"
STATICS = "Statics"
DROP_LIMIT = 15.0  # ft
HEIGHT_LIMIT = 20.0  # ft, of F + h
LONGEST_WEIR = 120.0  # ft

# The example's foundation is a firm clay. Its values are defaults only while they describe it.
CLAY_CREEP, CLAY_COHESION, CLAY_D15 = 2.3, 500.0, 0.0032
# A foundation whose creep ratio or 15 % size is a sand's is taken for a loose one.
SAND_ANGLE = 25.0  # deg
EARTH_VELOCITY = 3.0  # fps, which the example's channel stands


LEAST_SLIDING = 1.5  # the handbook's safety factor
# The smallest sizes that are proposed or passed, in the units of DIMENSIONS.
MINIMUM_SIZES = {
    "sill_height": 0.5,
    "heel_length": 1.5,
    "headwall_thickness": 10.0,
    "sidewall_thickness": 10.0,
    "apron_thickness": 10.0,
    "cutoff_thickness": 12.0,
    "toewall_thickness": 9.0,
    "buttress_thickness": 12.0,
    "wingwall_thickness": 10.0,
    "wingwall_footing_thickness": 10.0,
    "wingwall_end_footing": 1.0,
    "extension_thickness": 10.0,
    "extension_footing_width": 4.0,
    "sidewall_top_length": 2.0,
}
# Each category of load case: its description, and 1 if a present-day code takes it as unusual.
_CASES = {
    "before_fill": ("before the fill is placed", 1),
    "no_flow": ("no flow", 0),
    "with_flow": ("the design flow", 1),
}


class ConcreteSite(NamedTuple):
    """`classes` is 1 for each category of load case that is unusual, and 0 for the others."""

    code: Code
    classes: Mapping[str, Num]
    safety: Safety
    hazards: Hazards
    discharge: Num
    drop: Num
    water_table: Num
    channel_roughness: Num
    channel_side_slope: Num
    allowable_velocity: Num
    moist_weight: Num
    submerged_weight: Num
    friction_angle: Num
    side_fill_weight: Num
    side_fill_friction_angle: Num
    side_fill_submerged_weight: Num
    foundation_weight: Num
    foundation_friction_angle: Num
    cohesion: Num
    creep_ratio: Num
    allowable_bearing: Num
    foundation_d15: Num
    foundation_d85: Num
    pitrun_d15: Num
    pitrun_d85: Num
    gravel_d15: Num
    gravel_d85: Num
    perforation: Num
    proportion_allowance: Num
    tailwater_depth: Num | None = None
    surcharge: Num = 0.0
    frost_depth: Num = 0.0
    sill_depression: Num = 0.0

    @property
    def submergence(self) -> Num:
        """The tailwater above the crest. One that is left out is never there."""
        given = self.tailwater_depth
        return 0.0 if given is None else maximum(given - self.drop, 0)


def site_of(inputs: Values, page: Page = QUIET) -> ConcreteSite:
    code = code_for(page, inputs, NEH_11)
    given = {name: inputs[name] for name in ConcreteSite._fields[4:] if name in inputs}
    soil = Foundation.of(inputs, inputs["foundation_friction_angle"], inputs["foundation_weight"])
    safety = Safety(code, soil, inputs["sliding_factor"], inputs["uplift_factor"], Quake.of(inputs))
    return ConcreteSite(
        code, unusual_cases(page, inputs, _CASES), safety, Hazards.of(inputs), **given
    )


class ConcreteShape(NamedTuple):
    """The dimensions. Thicknesses, and the height of the longitudinal sills, are in inches.

    With no buttress there is no longitudinal sill either, and BUTTRESS_DIMENSIONS are zero.
    """

    weir_length: Num
    weir_depth: Num
    buttresses: Num
    sill_height: Num
    apron_length: Num
    sidewall_height: Num
    sidewall_top_length: Num
    sidewall_slope_end: Num
    heel_length: Num
    headwall_thickness: Num
    sidewall_thickness: Num
    apron_thickness: Num
    cutoff_depth: Num
    cutoff_thickness: Num
    toewall_depth: Num
    toewall_thickness: Num
    wingwall_length: Num
    wingwall_thickness: Num
    wingwall_footing_thickness: Num
    wingwall_root_footing: Num
    wingwall_end_footing: Num
    extension_length: Num
    extension_thickness: Num
    extension_footing_width: Num
    channel_width: Num
    channel_slope: Num
    buttress_base: Num = 0.0
    buttress_thickness: Num = 0.0
    longitudinal_sill_height: Num = 0.0
    wingwall_toe: Num = 0.0

    @property
    def has_toe(self) -> bool:
        """A toe that is left out is a plain zero; one that is there may be a live value."""
        return not is_zero(self.wingwall_toe)

    def member(self, name: str, thickness: str) -> Member:
        """A slab or wall whose thickness is the dimension of this name."""
        return Member(name, getattr(self, thickness), (thickness,))

    def present(self) -> dict[str, Num]:
        """The dimensions by name, less those of parts that it lacks."""
        lacking: tuple[str, ...] = () if self.buttresses else BUTTRESS_DIMENSIONS
        lacking += () if self.has_toe else ("wingwall_toe",)
        return {name: value for name, value in self._asdict().items() if name not in lacking}


BUTTRESS_DIMENSIONS = ("buttress_base", "buttress_thickness", "longitudinal_sill_height")


def _submerged(moist: Num, share: Num) -> Num:
    return maximum(share * moist, moist - WATER)


def _side_fill_weight(v: Values) -> Num:
    """Pitrun goes at the headwall alone. A poorer backfill goes all round."""
    return maximum(v["moist_weight"] * where(v["friction_angle"] >= 35, 110, 125) / 125, 70)


def _side_fill_submerged_weight(v: Values) -> Num:
    share = maximum(v["submerged_weight"] / v["moist_weight"], 62.2 / 110)
    return minimum(_submerged(v["side_fill_weight"], share), 100)


def _cohesion(v: Values) -> Num:
    clay = (v["foundation_friction_angle"] == CLAY_ANGLE) & (v["creep_ratio"] <= CLAY_CREEP)
    return where(clay, CLAY_COHESION, 0)


def _creep(v: Values) -> Num:
    return where(is_sandy(v), SAND_CREEP, CLAY_CREEP)


_soil = partial(Input, site=True)

# fmt: off
GROUPS = {
    "Flow": (
        DISCHARGE,
        DROP,
        _soil("tw", "Tailwater depth above the sill", "ft", 0.25, 20, name="tailwater_depth",
              optional=True, default_text="1.75 dc, but not above F"),
        _soil("yw", "Water table at the headwall with no flow, above the sill", "ft", 0, 15,
              name="water_table", default=lambda v: minimum(1.25, v["drop"])),
    ),
    "Downstream channel": (
        Input("nm", "Manning's roughness of the channel", "", 0.01, 0.15,
              name="channel_roughness", default=0.035, site=True),
        Input("zc", "Side slope of the channel", "H:V", 0, 10, name="channel_side_slope",
              default=3, site=True),
        _soil("va", "Allowable velocity in the channel", "fps", 1, 15, name="allowable_velocity",
              default=EARTH_VELOCITY, usual=(2, 8)),
    ),
    "Backfill at the headwall": (
        _soil("W1", "Unit weight of the backfill above the water table", "pcf", 70, 160,
              name="moist_weight", default=125, usual=(90, 140)),
        _soil("W2", "Submerged unit weight of the backfill", "pcf", 30, 100,
              name="submerged_weight", default=lambda v: _submerged(v["moist_weight"], 69 / 125),
              default_text="69 for a W1 of 125, and in proportion", usual=(45, 85)),
        _soil("φ", "Angle of internal friction of the backfill", "deg", 10, 45,
              name="friction_angle", default=35),
    ),
    "Fill behind the sidewalls and wingwalls": (
        _soil("W3", "Moist unit weight of the side fill", "pcf", 70, 160, name="side_fill_weight",
              default=_side_fill_weight, default_text="0.88 W1; W1 if φ is under 35°",
              usual=(90, 140)),
        _soil("φs", "Angle of internal friction of the side fill", "deg", 10, 45,
              name="side_fill_friction_angle", default=lambda v: minimum(v["friction_angle"], 25),
              default_text="25, or φ if that is less"),
        _soil("W5", "Submerged unit weight of the side fill", "pcf", 30, 100,
              name="side_fill_submerged_weight", usual=(45, 85),
              default=_side_fill_submerged_weight,
              default_text="62.2 for a W3 of 110, and in proportion; more if W2 is high"),
    ),
    "Foundation": (
        _soil("W4", "Submerged unit weight of the foundation", "pcf", 30, 100,
              name="foundation_weight", default=62.2, usual=(45, 85)),
        _soil("φf", "Angle of internal friction of the foundation", "deg", 0, 45,
              name="foundation_friction_angle", default=CLAY_ANGLE,
              default_text="12; 25 if Cw or D15f is a sand's and c is not given"),
        _soil("Cw", "Weighted creep ratio of the foundation", "", 1, 12, name="creep_ratio",
              default=_creep, default_text="2.3, firm clay; 8.5, fine sand, if φf is over 20°"),
        _soil("c", "Cohesion of the foundation", "psf", 0, 4000, name="cohesion", default=_cohesion,
              default_text="500 for the example's clay (φf 12°, Cw 2.3 or less), else 0"),
        _soil("qa", "Allowable contact pressure", "psf", 500, 20_000, name="allowable_bearing",
              default=default_allowable_bearing(3000),
              default_text="the bearing capacity over its safety factor, 3,000 at most"),
    ),
    "Drain and filter": (
        _soil("D15f", "Foundation and fill, 15 % size", "mm", 0.0001, 100, name="foundation_d15",
              default=CLAY_D15),
        _soil("D85f", "Foundation and fill, 85 % size", "mm", 0.0001, 200, name="foundation_d85",
              default=0.06),
        Input("D15p", "Pitrun sand and gravel, 15 % size", "mm", 0.01, 100, name="pitrun_d15",
              default=0.22),
        Input("D85p", "Pitrun sand and gravel, 85 % size", "mm", 0.01, 200, name="pitrun_d85",
              default=3),
        Input("D15g", "Graded gravel, 15 % size", "mm", 0.05, 200, name="gravel_d15", default=1),
        Input("D85g", "Graded gravel, 85 % size", "mm", 0.05, 400, name="gravel_d85",
              default=13.5),
        Input("Dp", "Diameter of the drain pipe's perforations", "in", 0.02, 2, name="perforation",
              default=0.25),
    ),
    **code_inputs(_CASES),
    "Criteria": (
        UPLIFT_FACTOR,
        Input("FSs", "Least ratio of resistance to sliding force", "", 1, 3, name="sliding_factor",
              default=source_factor(LEAST_SLIDING), default_text="1.5; the code's with usace"),
        ALLOWANCE,
    ),
}

DIMENSIONS = (
    Input("L", "Length of the weir", "ft", 3, LONGEST_WEIR, name="weir_length", aliases=("L",)),
    Input("h", "Depth of the weir", "ft", 1, 19, name="weir_depth"),
    Input("nb", "Number of buttresses, each on a longitudinal sill", name="buttresses",
          choices=(0, 1, 2), layout=True),
    Input("s", "Height of the transverse sill", "ft", 0.25, 8, name="sill_height"),
    Input("LB", "Length of the apron, from the headwall to the sill", "ft", 3, 80,
          name="apron_length"),
    Input("J", "Height of the sidewall", "ft", 1.5, 28, name="sidewall_height"),
    Input("xt", "Length of the sidewall's top at the headwall", "ft", 0, 40,
          name="sidewall_top_length"),
    Input("xs", "Distance from the headwall to the sidewall's level part", "ft", 0.5, 80,
          name="sidewall_slope_end"),
    Input("Lh", "Length of the heel, upstream of the headwall", "ft", 0.5, 15, name="heel_length"),
    Input("th", "Thickness of the headwall", "in", 8, 48, name="headwall_thickness"),
    Input("ts", "Thickness of the sidewall", "in", 8, 48, name="sidewall_thickness"),
    Input("t", "Thickness of the apron", "in", 8, 72, name="apron_thickness"),
    Input("tc", "Depth of the cutoff wall below the apron", "ft", 1, 60, name="cutoff_depth"),
    Input("bc", "Thickness of the cutoff wall", "in", 8, 48, name="cutoff_thickness"),
    Input("tt", "Depth of the toewall below the apron", "ft", 1, 60, name="toewall_depth"),
    Input("bt", "Thickness of the toewall", "in", 8, 60, name="toewall_thickness"),
    Input("Bb", "Base of the buttress, on top of its sill", "ft", 1, 40, name="buttress_base"),
    Input("bl", "Thickness of the buttress and its longitudinal sill", "in", 8, 60,
          name="buttress_thickness", aliases=("longitudinal_sill_width",)),
    Input("hl", "Height of the longitudinal sills above the apron", "in", 3, 72,
          name="longitudinal_sill_height"),
    Input("Lw", "Length of each wingwall", "ft", 2, 80, name="wingwall_length"),
    Input("tg", "Thickness of the wingwall", "in", 8, 48, name="wingwall_thickness"),
    Input("tf", "Thickness of the wingwall's footing", "in", 8, 60,
          name="wingwall_footing_thickness"),
    Input("B0", "Wingwall footing behind the wall, at its root", "ft", 0.5, 40,
          name="wingwall_root_footing"),
    Input("B1", "Wingwall footing behind the wall, at its end", "ft", 0.5, 40,
          name="wingwall_end_footing"),
    Input("B2", "Wingwall footing in front of the wall, for a soft foundation", "ft", 0.5, 15,
          name="wingwall_toe"),
    Input("E", "Length of each headwall extension", "ft", 4, 80, name="extension_length"),
    Input("te", "Thickness of the headwall extension", "in", 8, 48, name="extension_thickness"),
    Input("Be", "Width of the extension's footing", "ft", 2, 15, name="extension_footing_width"),
    Input("Bc", "Bottom width of the downstream channel", "ft", 1, 5000, name="channel_width"),
    Input("So", "Slope of the downstream channel", "ft/ft", 1e-7, 0.1, name="channel_slope"),
)
# fmt: on


_GRADED = "the 15 % size cannot be above the 85 % size"
RULES = (
    *CODE_RULES,
    Rule(
        "drop",
        lambda v: v["drop"],
        lambda v: DROP_LIMIT,
        "the drop must not exceed 15 ft by this method; use monolithic-drop",
    ),
    not_above("water_table", "drop", "the water table must not be above the crest"),
    not_above(
        "submerged_weight",
        "moist_weight",
        "soil must weigh less submerged than it does above the water table",
    ),
    not_above(
        "side_fill_submerged_weight",
        "side_fill_weight",
        "soil must weigh less submerged than it does above the water table",
    ),
    *(not_above(f"{s}_d15", f"{s}_d85", _GRADED) for s in ("foundation", "pitrun", "gravel")),
)


def _own_velocity(v: Values) -> Num:
    """A channel that exists is taken to stand the flow that it carries."""
    depth = channel_depth(v, v["discharge"])
    area = flow_area.unchecked(depth, v["channel_width"], v["channel_side_slope"])
    return clamp(round_up(1.001 * v["discharge"] / area, 0.1), EARTH_VELOCITY, 15)


def _angle(sandy: Num) -> Num:
    return where(sandy, SAND_ANGLE, CLAY_ANGLE)


def _cohesion_by_bearing(v: Values) -> Num:
    """A clay that is allowed less than 3 c is softer than the example's."""
    return minimum(_cohesion(v), v["allowable_bearing"] / 3)


FOLLOW = {
    "side_fill_friction_angle": [links.side_fill_angle(25)],
    "foundation_friction_angle": [
        Link(("cohesion",), lambda v: CLAY_ANGLE, guess=True),
        Link(("creep_ratio",), lambda v: _angle(v["creep_ratio"] >= LEAST_SAND_CREEP), guess=True),
        Link(("foundation_d15",), lambda v: _angle(v["foundation_d15"] > SAND_D15), guess=True),
    ],
    "creep_ratio": creep_of_sand(CLAY_CREEP),
    "cohesion": [Link(("allowable_bearing",), _cohesion_by_bearing, guess=True)],
    "tailwater_depth": links.tailwater(lambda v: v["discharge"]),
    "allowable_velocity": [Link(("channel_width", "channel_slope"), _own_velocity, guess=True)],
}


def idle(results: Values) -> list[str]:
    """The picks for a buttress that is not there, and a channel that a rating replaces."""
    marks = () if results["buttresses"] else ("B1", "B2", "B3", "L1", "L2", "L3", "L4", "L5")
    picks = [f"bar.{mark}.{pick}" for mark in marks for pick in ("size", "spacing", "count")]
    return picks if "channel_velocity" in results else [*picks, *CHANNEL]


UNCHECKED = (
    "Ground water behind the sidewalls and wingwalls while water_table is within 1.25 ft of "
    "the sill, where the fill counts as drained",
    "Water left in the fill when the tailwater falls quickly",
)

# The handbook takes h = 4.0 ft for 4.001 and LB = 17.25 ft for 17.42; the allowance says so openly.
EXAMPLE: dict[str, Any] = {
    "discharge": 610,
    "drop": 12,
    "tailwater_depth": 4.6,
    "proportion_allowance": 1,
    "allowable_bearing": 3000,
    "bearing_factor": 2.6,  # under the root of its wingwall
    "accept": BEARING_FACTOR_CHECK,
    **ConcreteShape(
        weir_length=30,
        weir_depth=4,
        buttresses=2,
        sill_height=round(4 / 3, 12),  # to digits that every spreadsheet keeps
        apron_length=17.25,
        sidewall_height=9,
        sidewall_top_length=2,
        sidewall_slope_end=9,
        heel_length=1.5,
        headwall_thickness=10,
        sidewall_thickness=10,
        apron_thickness=11,
        cutoff_depth=2.5,
        cutoff_thickness=12,
        toewall_depth=2.5,
        toewall_thickness=9,
        wingwall_length=19,
        wingwall_thickness=10,
        wingwall_footing_thickness=11,
        wingwall_root_footing=6,
        wingwall_end_footing=1,
        extension_length=18,
        extension_thickness=10,
        extension_footing_width=4,
        channel_width=30,
        channel_slope=0.00095,
        buttress_base=6,
        buttress_thickness=12,
        longitudinal_sill_height=12,
    ).present(),
}

MAIN_DIMENSIONS = (
    "weir_length", "weir_depth", "apron_length", "sidewall_height", "sill_height",
    "headwall_thickness", "sidewall_thickness", "apron_thickness",
    "cutoff_depth", "toewall_depth",
)  # fmt: skip
