"""The one site that every option is designed for, and how each structure is told of it."""

import math

from xlcalc.calc.ops import clamp, maximum, minimum, round_down, round_up
from xlcalc.calc.resolve import resolve
from xlcalc.calc.structure import Input, Rule, Sizing, Structure, Values, not_above
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import WATER
from xlcalc.steps.hydraulics import weir_length
from xlcalc.structures import get_structure

DROPS = ("masonry-drop", "concrete-drop", "monolithic-drop")
PRICES = ("concrete_price", "masonry_price", "steel_price")
MOST_LENGTHS = 200


def _length_for(v: Values, head: Num) -> Num:
    return weir_length.unchecked(v["discharge"], head, v["drop"])


def _shortest(v: Values) -> Num:
    return clamp(round_up(_length_for(v, 0.75 * v["drop"])), 4, 200)


def _longest(v: Values) -> Num:
    shallow = minimum(round_down(_length_for(v, maximum(v["drop"] / 5, 1))), 120)
    return maximum(shallow, minimum(1.5 * v["shortest_weir"], 200))


def _spread(v: Values) -> Num:
    return v["longest_weir"] - v["shortest_weir"]


# fmt: off
_GROUPS = {
    "Flow": (
        Input("Q", "Design discharge", "cfs", 1, 20_000, name="discharge", aliases=("Q",)),
        Input("F", "Drop from the crest to the top of the sill", "ft", 1, 40, name="drop",
              aliases=("F",)),
        Input("tw", "Tailwater depth above the sill", "ft", 0.25, 40, name="tailwater_depth",
              optional=True, default_text="the least that each structure asks"),
        Input("zw", "Water table at the headwall with no flow, above the sill", "ft", 0, 40,
              name="water_table", default=lambda v: v["drop"] / 4),
    ),
    "Soil": (
        Input("W1", "Unit weight of the fill above the water table", "pcf", 70, 160,
              name="moist_weight", default=120, usual=(90, 140)),
        Input("W2", "Submerged unit weight of the fill", "pcf", 30, 100, name="submerged_weight",
              default=75.1, usual=(45, 85)),
        Input("φ", "Angle of internal friction of the fill", "deg", 20, 45, name="friction_angle",
              default=30),
        Input("K", "Lateral pressure ratio of the fill, for TR-63", "", 0.2, 1.5,
              name="pressure_ratio", default=0.8),
        Input("W4", "Submerged unit weight of the foundation", "pcf", 30, 100,
              name="foundation_weight", default=62.5, usual=(45, 85)),
        Input("φf", "Angle of internal friction of the foundation", "deg", 10, 45,
              name="foundation_friction_angle", default=30),
        Input("f", "Coefficient of friction of concrete on the foundation", "", 0.1, 0.8,
              name="base_friction", default=0.35),
        Input("Cw", "Weighted creep ratio of the foundation", "", 1, 12, name="creep_ratio",
              default=5.5),
    ),
    "Weir lengths to try": (
        Input("L1", "Shortest weir", "ft", 2, 200, name="shortest_weir", default=_shortest,
              default_text="where h = 0.75 F, and at least 4 ft"),
        Input("L2", "Longest weir", "ft", 2, 200, name="longest_weir", default=_longest,
              default_text="where h = F/5 or 1 ft, up to 120 ft; at least 1.5 L1"),
        Input("ΔL", "Step between them", "ft", 0.1, 100, name="weir_step",
              default=lambda v: maximum(round_up(_spread(v) / 60), 1),
              default_text="1 ft, or more to keep to 60 steps"),
    ),
    "Unit prices, in any one currency": (
        Input("pc", "Price of a cubic yard of concrete", "", 0.01, 1e9, name="concrete_price",
              optional=True, default_text="none: rank by volume"),
        Input("pm", "Price of a cubic yard of masonry", "", 0.01, 1e9, name="masonry_price",
              optional=True, default_text="that of concrete"),
        Input("ps", "Price of a pound of reinforcing steel", "", 0, 1e9, name="steel_price",
              optional=True, default_text="0"),
    ),
}
# fmt: on


_RULES = (
    not_above("shortest_weir", "longest_weir", "the shortest weir is longer than the longest"),
    not_above("water_table", "drop", "the water table must not be above the crest"),
    not_above("submerged_weight", "moist_weight", "soil must weigh less submerged than moist"),
    Rule(
        "weir_step",
        lambda v: _spread(v) / v["weir_step"],
        lambda v: MOST_LENGTHS,
        f"a sweep takes {MOST_LENGTHS} steps at most",
    ),
)

# It is a Structure only so that the one reader can check it; there is nothing to size.
SITE = Structure(
    name="explore",
    title="Options for a drop spillway",
    source="NEH-11 and TR-63",
    groups=_GROUPS,
    dimensions=(),
    rules=_RULES,
    example={"discharge": 610, "drop": 12},
    size=lambda inputs, pins: Sizing({}),
    analyse=lambda page, inputs, dimensions: None,
)

_AS_NAMED = (
    "discharge",
    "drop",
    "tailwater_depth",
    "water_table",
    "moist_weight",
    "submerged_weight",
    "friction_angle",
    "creep_ratio",
)


def values_for(name: str, site: Values, length: float) -> dict[str, float]:
    """The site in the terms of one structure, with a weir of this length."""
    if name == "monolithic-drop":
        return _monolithic(site, length)
    values = {key: site[key] for key in _AS_NAMED if key in site} | {"weir_length": length}
    if name == "masonry-drop":
        return values | {"base_friction": site["base_friction"]}
    return values | {
        "side_fill_weight": site["moist_weight"],
        "side_fill_friction_angle": site["friction_angle"],
        "foundation_weight": site["foundation_weight"],
        "foundation_friction_angle": site["foundation_friction_angle"],
        "cohesion": 0,  # the other two methods cannot count it
    }


def _monolithic(site: Values, length: float) -> dict[str, float]:
    values = {
        "Q": site["discharge"],
        "F": site["drop"],
        "L": length,
        "CREEPR": site["creep_ratio"],
        "KOH": site["pressure_ratio"],
        "GMH": site["moist_weight"],
        "GSH": round(site["submerged_weight"] + WATER, 6),
        "GSF": round(site["foundation_weight"] + WATER, 6),
        "CFSS": round(math.tan(math.radians(site["foundation_friction_angle"])), 3),
        "CFSC": site["base_friction"],
    }
    values["GMF"] = min(values["GMH"], values["GSF"])
    if "tailwater_depth" in site:
        values["TAIL2"] = site["tailwater_depth"]
    sill = resolve(get_structure("monolithic-drop"), values).inputs["S"]
    return values | {"HEAD1": round(sill + site["water_table"], 6)}
