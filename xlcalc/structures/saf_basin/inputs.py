"""TR-54's design parameters with their defaults (table 1), its messages, and the dimensions."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from xlcalc.calc.ops import clamp, maximum, minimum, round_down, round_up
from xlcalc.calc.page import QUIET, Page
from xlcalc.calc.structure import Input, Link, Rule, Values, not_above
from xlcalc.calc.traced import Num
from xlcalc.codes import (
    CODE_RULES,
    TR_54,
    Code,
    code_for,
    code_inputs,
    source_factor,
    unusual_cases,
)
from xlcalc.model.earthquake import Quake
from xlcalc.model.loads import Soil
from xlcalc.model.stability import DEGRADATION, Foundation, Safety, bed_lost
from xlcalc.steps import jump
from xlcalc.steps.constants import GRAVITY, WATER
from xlcalc.structures.parts import wingwall
from xlcalc.structures.parts.site import links
from xlcalc.structures.parts.site.degradation import TR_TOEWALL
from xlcalc.structures.parts.site.elevations import ALLOWANCE, ELEVATIONS
from xlcalc.structures.saf_basin.flows import (
    design_discharge,
    design_sequent,
    sill_datum,
    sill_height,
)
from xlcalc.structures.saf_basin.kinds import KINDS, BasinType

THICKEST = 120.0  # in, of a sidewall, floor or base
THICKEST_PAVEMENT = 1600.0  # in; beyond what TR-54's 500 trials can reach
THICKEST_TOEWALL = 48.0  # in
LONGEST_TOE = 40.0  # ft
LEAST_TOEWALL_THICKNESS = 10.0  # in
FIRST_FOOTING = 1.0  # ft, the least projection of a footing
TOP = 10.0  # in, the thickness of TR-54's sidewall at its top
# For each class of load case: what it covers, and 1 if a present-day code takes it as unusual.
CASES = {
    "no_flow": ("no flow, LC1", 0),
    "part_flow": ("part flows, at the wingwalls", 0),
    "flood": ("full flow, LC2 and LC3", 1),
    "construction": ("construction, at the wingwalls", 1),
}


class BasinSite(NamedTuple):
    """The inputs, in the order of _SITE_NAMES, and then what follows from them.

    classes: 1 for each of CASES that is unusual. inputs: all of them, by name.
    """

    width: Num
    entrance_depth: Num
    entrance_velocity: Num
    flowing_tailwater: Num
    height: Num
    length: Num
    chute_height: Num
    slope: Num
    batter: Num
    toewall_depth: Num
    toewall_thickness: Num
    fill_height: Num
    passive_ratio: Num
    friction: Num
    surcharge: Num
    greatest_footing: Num
    greatest_thickness: Num
    top: Num
    soil: Soil
    classes: Mapping[str, Num]
    safety: Safety
    inputs: Values

    @property
    def code(self) -> Code:
        return self.safety.code


_SITE_NAMES = (
    *("W", "D1", "V1", "HTW2", "J", "LB", "N", "ZS", "BAT", "HTW", "TTW", "HB", "KP", "CFSC"),
    *("surcharge", "MAXFTG", "MAXT"),
)


def site_of(values: Values, page: Page = QUIET) -> BasinSite:
    """From the inputs, and the dimensions TT and TYPE once they are known."""
    code, classes = code_for(page, values, TR_54), unusual_cases(page, values, CASES)
    code = code.with_real_bars() if "TYPE" in values else code
    # TR-54's nominal bearing pressure stands alone unless the foundation's strength is given.
    described = "foundation_friction_angle" in values or "cohesion" in values
    angle, weight = values.get("foundation_friction_angle", 0.0), values["GS"] - WATER
    foundation = Foundation.of(values, angle, weight, described)
    safety = Safety(code, foundation, values["SLIDER"], values["FLOATR"], Quake.of(values))
    soil = Soil(values["KO"], values["GM"], values["GS"])
    given = [values[name] for name in _SITE_NAMES]
    return BasinSite._make([*given, values.get("TT", TOP), soil, classes, safety, values])


def saf_froude(depth: Num, velocity: Num) -> Num:
    """The Froude number, held to the range in which the SAF rules were tested."""
    return clamp(jump.froude_number.unchecked(depth, velocity), 1.7, jump.GREATEST_SAF_FROUDE)


def _width(v: Values) -> Num:
    return maximum(round_up(jump.saf_basin_width.unchecked(v["Q"], v["F"])), 2)


def _depth(v: Values) -> Num:
    energy = v["F"] + jump.chute_inlet_head.unchecked(v["Q"], v["W"])
    return jump.entering_depth.unchecked(v["Q"], v["W"], energy)


def _tailwater(v: Values) -> Num:
    needed = jump.saf_tailwater.unchecked(design_sequent(v), saf_froude(v["D1"], v["V1"]))
    return maximum(design_sequent(v), needed)


def _tailwater_within_walls(v: Values) -> Num:
    return clamp(v["J"], design_sequent(v), _tailwater(v))


def _ground_water(v: Values) -> Num:
    """Above the floor. It stands whatever the flow, so it may be higher than the tailwater."""
    return v["water_table"] + sill_height(v) if "water_table" in v else 0.0


def _height(v: Values) -> Num:
    rule = jump.saf_wall_height.unchecked(
        design_sequent(v), saf_froude(v["D1"], v["V1"]), v["HTW2"]
    )
    # N is at most 0.85 J, and must have its freeboard.
    chute = round_up(jump.chute_wall_height.unchecked(v["D1"], v["V1"]), 0.25) / 0.85
    return round_up(maximum(rule, v["HUP2"], chute, 3), 0.25)


def _length(v: Values) -> Num:
    rule = jump.saf_basin_length.unchecked(design_sequent(v), saf_froude(v["D1"], v["V1"]))
    return round_up(maximum(rule, 2), 0.25)


def _chute_height(v: Values) -> Num:
    """High enough for the flow, and for the inclined floor to begin below the crest."""
    rule = jump.chute_wall_height.unchecked(v["D1"], v["V1"])
    rule = round_up(maximum(rule, 1.12 * (v["J"] - v["F"])) if "F" in v else rule, 0.25)
    return minimum(rule, round_down(0.85 * v["J"], 0.25))


def _toewall(v: Values) -> Num:
    return round_up(maximum(v.get("frost_depth", 0.0), TR_TOEWALL) + bed_lost(v), 0.5)


def _whole_base(spec: Input) -> Input:
    why = "its slabs are designed for a base that bears all over, in every case"
    return replace(spec, unused=why, default=1) if spec.name.startswith("compression_") else spec


# fmt: off
GROUPS: Mapping[str, Sequence[Input]] = {
    "Entering flow": (
        Input("Q", "Discharge; with F it gives D1 and V1", "cfs", 1, 100_000, optional=True),
        Input("F", "Fall from the chute's crest to the floor", "ft", 1, 300, optional=True),
        Input("W", "Width of the basin", "ft", 2, 200, default=_width,
              default_text="from Q and F",
              links=(Link(("Q", "D1", "V1"), lambda v: v["Q"] / (v["D1"] * v["V1"])),)),
        Input("D1", "Depth of the flow that enters the basin", "ft", 0.05, 20, default=_depth,
              default_text="by energy, from Q, F and W",
              links=(Link(("Q", "V1"), lambda v: v["Q"] / (v["W"] * v["V1"])),)),
        Input("V1", "Velocity of the flow that enters the basin", "fps", 3, 150, usual=(12, 100),
              default=lambda v: v["Q"] / (v["W"] * v["D1"])),
        Input("za", "Part of F that allows for the end sill, below the channel's bed", "ft", 0, 10,
              name=ALLOWANCE, default=0, needs=ELEVATIONS, listed=False,
              default_text="the sill's height; 0 if F is given"),
    ),
    "Water levels above the floor": (
        Input("HTW2", "Tailwater at full flow, load condition 2", "ft", 0.01, 60,
              default=_tailwater,
              default_text="D2, the sequent depth, or the SAF tailwater if that is more",
              site=True),
        Input("HUP2", "Uplift head at full flow, load condition 2", "ft", 0, 60,
              default=lambda v: v["HTW2"], site=True),
        Input("HTW1", "Tailwater with no flow, load condition 1", "ft", 0, 60, default=0,
              site=True),
        Input("HUP1", "Uplift head with no flow, load condition 1", "ft", 0, 60,
              default=lambda v: clamp(v["HTW1"], v["HUP2"] / 2, v["HUP2"]),
              default_text="HUP2 / 2, or HTW1 if that is more", site=True),
    ),
    "Proportions": (
        Input("J", "Height of the sidewalls above the floor", "ft", 3, 60, default=_height,
              default_text="D2/3 above HTW2, or above the SAF tailwater"),
        Input("LB", "Length of the level floor", "ft", 2, 200, default=_length,
              default_text="4.5 D2 / Fr^0.76"),
        Input("N", "Height of the sidewalls at the upstream end", "ft", 0.5, 54,
              default=_chute_height, default_text="D1 + freeboard, at most 0.85 J"),
        Input("ZS", "Slope of the inclined floor", "H:V", 2, 10, default=3),
        Input("BAT", "Batter of the lower inside face of the sidewall", "in/ft", 0, 2,
              default=0.375),
        Input("HTW", "Depth of the toewall below the top of the floor", "ft", 1, 20, default=4),
        Input("TTW", "Thickness of the toewall", "in", 8, THICKEST_TOEWALL, default=10),
    ),
    "Earthfill and foundation": (
        Input("HB", "Height of the fill above the floor, at the downstream end", "ft", 0, 60,
              default=lambda v: v["J"] / 2, site=True),
        Input("GM", "Moist unit weight of the fill", "pcf", 60, 200, default=120, usual=(90, 145),
              site=True),
        Input("GS", "Saturated unit weight of the fill", "pcf", 70, 220, default=140,
              usual=(100, 155), site=True),
        Input("KO", "Lateral earth pressure ratio", "", 0.1, 3, default=0.8, usual=(0.25, 1.5),
              site=True),
        Input("KP", "Passive pressure ratio at the toewall", "", 1, 10, default=2, site=True),
        Input("CFSC", "Coefficient of friction, soil to concrete", "", 0.05, 1, default=0.35,
              site=True),
    ),
    **{title: [*map(_whole_base, specs)] for title, specs in code_inputs(CASES).items()},
    "Criteria": (
        Input("MAXFTG", "Greatest acceptable footing projection", "ft", 0, 100,
              default=lambda v: v["W"] / 2),
        Input("FLOATR", "Safety factor against flotation", "", 1, 5, default=source_factor(1.5),
              default_text="1.5; the code's with usace"),
        Input("SLIDER", "Safety factor against sliding", "", 1, 5, default=1),
        Input("MAXT", "Greatest acceptable thickness of a wall or slab", "in", 12, 1600,
              default=48),
        Input("DESIGN", "Type to detail: 1 A, 2 B, 3 C, blank the least; 0 sizes all three",
              choices=(0, 1, 2, 3), optional=True, layout=True),
    ),
}
# fmt: on

# What the plain names of a site are here. Their levels are above the end sill, not the floor.
SAME = {"Q": "discharge", "F": "drop", "W": "weir_length", "GM": "moist_weight"}
SAME |= {"KO": "pressure_ratio", "CFSC": "base_friction"}
SAME |= {"FLOATR": "uplift_factor", "SLIDER": "sliding_factor"}
FOLLOW = {
    "HTW2": [
        links.raised("tailwater_depth", sill_height),
        *links.tailwater(design_discharge, sill_datum, least=lambda v: v["D1"]),
        Link(("J",), _tailwater_within_walls, guess=True),
    ],
    "HUP2": [Link(("water_table",), lambda v: maximum(v["HTW2"], _ground_water(v)), guess=True)],
    "HUP1": [links.raised("water_table", sill_height)],
    "HTW": [Link((name,), _toewall) for name in (DEGRADATION, "frost_depth")],
    "HB": [
        Link(("frost_depth",), lambda v: clamp(v["frost_depth"], v["J"] / 2, v["J"]), guess=True)
    ],
    "GM": [
        links.moist("submerged_weight", lambda v: 120),
        Link(("GS",), lambda v: minimum(v["GS"], 120), guess=True),
    ],
    "GS": [
        links.saturated("submerged_weight"),
        Link(("GM",), lambda v: clamp(140, v["GM"], v["GM"] + 20), guess=True),
    ],
    "KO": [links.at_rest("friction_angle")],
    "KP": [links.passive_ratio(lambda v: 2)],
    "CFSC": [links.base_friction(0.35)],
}


def _not_below(name: str, limit: str, message: str) -> Rule:
    return Rule(name, lambda v: v[limit], lambda v: v[name], message)


# Messages 9, 11 and 12 are the lower ends of the ranges of LB, HB and ZS.
RULES = (
    Rule(
        "Q",
        lambda v: abs(v["Q"] - design_discharge(v)),
        lambda v: 0.02 * v["Q"],
        "it must be within 2 % of W × D1 × V1; leave one of the four out",
    ),
    Rule(
        "V1",
        lambda v: 3,
        lambda v: v["V1"] ** 2 / (GRAVITY * v["D1"]),
        "Froude's number, V1² / (g D1), must be at least 3, which takes a greater fall or a wider "
        "basin; TR-54 message 1",
    ),
    not_above("HTW2", "J", "the tailwater, D2 by default, must not exceed J; TR-54 message 2"),
    Rule(
        "HUP2",
        lambda v: v["HUP2"],
        lambda v: maximum(v["HTW2"], minimum(_ground_water(v), v["J"])),
        "it must not exceed HTW2; TR-54 message 3",
    ),
    not_above("HUP1", "HUP2", "it must not exceed HUP2; TR-54 message 4"),
    not_above("HTW1", "HUP1", "it must not exceed HUP1; TR-54 message 5"),
    not_above("HB", "J", "the fill must not be higher than the wall, J; TR-54 message 6"),
    _not_below("N", "D1", "the wall must be at least as high as the flow, D1; TR-54 message 7"),
    _not_below("HTW2", "D1", "the tailwater must be at least D1; TR-54 message 8"),
    Rule(
        "N", lambda v: v["N"], lambda v: 0.9 * v["J"], "it must not exceed 0.9 J; TR-54 message 10"
    ),
    not_above("GM", "GS", "moist fill must not weigh more than saturated fill, GS"),
    *CODE_RULES,
)

EXAMPLE = {"W": 20, "J": 20, "LB": 24, "N": 14, "D1": 2, "V1": 36, "DESIGN": 2}

# Load conditions beyond TR-54's two. Sizing asks for those that the site needs.
EXTRAS = {
    "LC3": "1 adds a drowned jump, at the levels that TR-54 reduces to D2",
    "LCQ": "1 repeats each load condition without the surcharge",
    "LCD": "1 works the stability again with the drain blocked",
}

OWN_DIMENSIONS = (
    Input("TBV", "Sidewall thickness at the floor, without the batter", "in", 10, THICKEST),
    Input("TBVU", "Upstream sidewall at the floor, without the batter", "in", 10, THICKEST),
    Input("TBVD", "Downstream sidewall at the floor, without the batter", "in", 10, THICKEST),
    Input("FTG", "Footing projection", "ft", 0, 100),
    Input("FTGU", "Footing projection, upstream of the joint", "ft", 0, 100),
    Input("FTGD", "Footing projection, downstream of the joint", "ft", 0, 100),
    Input("TSUP", "Slab thickness at the upstream end", "in", 11, THICKEST),
    Input("TSBG", "Slab thickness at the break-in-grade", "in", 11, THICKEST),
    Input("TSBGU", "Slab thickness just upstream of the joint", "in", 11, THICKEST),
    Input("TSBGD", "Slab thickness just downstream of the joint", "in", 11, THICKEST),
    Input("TSDN", "Slab thickness at the downstream end", "in", 11, THICKEST),
    Input("X", "Toe length of the retaining wall's base", "ft", 0, LONGEST_TOE),
    Input("TPUP", "Pavement thickness at the upstream end", "in", 11, THICKEST_PAVEMENT),
    Input("TPBG", "Pavement thickness at the break-in-grade", "in", 11, THICKEST_PAVEMENT),
    Input("TPDN", "Pavement thickness at the downstream end", "in", 11, THICKEST_PAVEMENT),
)


def _compared(kind: BasinType, spec: Input) -> Input:
    text = f"Type {kind.letter}: {spec.text[0].lower()}{spec.text[1:]}"
    return replace(spec, name=kind.prefix + spec.name, text=text, listed=False)


DIMENSIONS = (
    Input("TYPE", "Type that is detailed: 1 is A, 2 is B, 3 is C", choices=(1, 2, 3), layout=True),
    *(
        Input(name, text, choices=(0, 1), layout=True, listed=False)
        for name, text in EXTRAS.items()
    ),
    Input("TT", "Sidewall thickness at the top", "in", 8, 48),
    *OWN_DIMENSIONS,
    *wingwall.DIMENSIONS,
    *(_compared(kind, spec) for kind in KINDS for spec in OWN_DIMENSIONS if spec.name in kind.keys),
)

MAIN_DIMENSIONS = (
    "TYPE", "W", "LB", "J", "N", "TBV", "TBVD", "FTG", "FTGD", "TSBG", "TSBGD", "TSDN", "HTW",
)  # fmt: skip
