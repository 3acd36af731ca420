"""The one site that every option is designed for."""

from dataclasses import replace
from operator import itemgetter
from typing import Any

from xlcalc.calc.ops import clamp, maximum, minimum, round_down, round_up
from xlcalc.calc.resolve import Resolved, find_input, unread
from xlcalc.calc.structure import Input, Rule, Sizing, Structure, Values, not_above
from xlcalc.calc.traced import Num
from xlcalc.codes import CODE_RULES, code_inputs, source_factor
from xlcalc.steps.hydraulics import weir_length
from xlcalc.structures.parts.site import SHARED, VOCABULARY, elevations, floods, links, outlet
from xlcalc.structures.parts.site.foundation import creep_of_sand

DROPS = ("masonry-drop", "concrete-drop", "monolithic-drop")
PRICES = ("concrete_price", "masonry_price", "steel_price", "riprap_price")
MOST_LENGTHS = 200


def _length_for(v: Values, head: Num) -> Num:
    def length(own: Values) -> Num:
        return weir_length.unchecked(own["discharge"], head, own["drop"])

    return (
        floods.for_check_flood(length, "discharge", "drop").value(v)
        if floods.CHECK in v
        else length(v)
    )


def _shortest(v: Values) -> Num:
    return clamp(round_up(_length_for(v, 0.75 * v["drop"])), 4, 200)


def _longest(v: Values) -> Num:
    shallow = minimum(round_down(_length_for(v, maximum(v["drop"] / 5, 1))), 120)
    return maximum(shallow, minimum(1.5 * v["shortest_weir"], 200))


def _spread(v: Values) -> Num:
    return v["longest_weir"] - v["shortest_weir"]


def _pressure_ratio(v: Values) -> Num:
    """A ranking must not turn on a lighter earth pressure than TR-63's own, that nobody chose."""
    return maximum(links.SOURCE_RATIO, links.at_rest("friction_angle").value(v))


def _guessed(name: str, default: Any, **more: Any) -> Input:
    """The structures' own defaults differ, so each is given this one."""
    return replace(VOCABULARY[name], default=default, optional=False, site=True, **more)


def _left(name: str, default_text: str = "each structure's own") -> Input:
    return replace(VOCABULARY[name], default_text=default_text)


_GUESSED = (
    _guessed("water_table", lambda v: v["drop"] / 4),
    _guessed("moist_weight", 120, links=(links.moist("submerged_weight", lambda v: 120),)),
    _guessed("submerged_weight", 75.1),
    _guessed("friction_angle", 30),
    _guessed("pressure_ratio", _pressure_ratio, default_text="0.8, or 1 − sin φ if that is more"),
    _guessed("foundation_weight", 62.5),
    _guessed("foundation_friction_angle", 30),
    _guessed("cohesion", 0),
    _guessed("base_friction", 0.35, links=(links.base_friction(0.35),)),
    _guessed("creep_ratio", 5.5, links=tuple(creep_of_sand(5.5))),
)
# The sources' own safety factors differ, so every structure is given the same.
_FACTORS = tuple(
    replace(
        VOCABULARY[name],
        default=source_factor(1.5),
        default_text="1.5; the code's with usace",
        optional=False,
    )
    for name in ("uplift_factor", "sliding_factor")
)
_SIDE_FILL = {"side_fill_weight": "moist_weight", "side_fill_friction_angle": "friction_angle"}
_ONE_LENGTH = (links.like("weir_length"),)

# fmt: off
_PASSED_ON = {
    "Flow": (
        replace(VOCABULARY["discharge"], optional=False),
        replace(VOCABULARY["drop"], optional=False, links=(elevations.DROP,)),
        _left("tailwater_depth", "the channel's, or the least that each structure asks"),
        _GUESSED[0],
    ),
    "Soil": (
        *_GUESSED[1:],
        *(_left(name, "that of the fill") for name in _SIDE_FILL),
        *map(_left, ("foundation_d15", "foundation_d85")),
    ),
    **SHARED,
    **code_inputs({}),
    "Criteria": (_left("allowable_velocity"), *_FACTORS),
}
_GROUPS = _PASSED_ON | {
    "Weir lengths to try": (
        _left("weir_length", "try a range"),
        Input("L1", "Shortest weir", "ft", 2, 200, name="shortest_weir", default=_shortest,
              default_text="where h = 0.75 F, and at least 4 ft", links=_ONE_LENGTH),
        Input("L2", "Longest weir", "ft", 2, 200, name="longest_weir", default=_longest,
              default_text="where h = F/5 or 1 ft, up to 120 ft; at least 1.5 L1",
              links=_ONE_LENGTH),
        Input("ΔL", "Step between them", "ft", 0.1, 100, name="weir_step",
              default=lambda v: maximum(round_up(_spread(v) / 60), 1),
              default_text="1 ft, or more to keep to 60 steps"),
    ),
    "Unit prices, in any one currency": (
        Input("pc", "Price of a cubic yard of concrete", "", 0.01, 1e9, name="concrete_price",
              optional=True, default_text="none, to rank by volume"),
        Input("pm", "Price of a cubic yard of masonry", "", 0.01, 1e9, name="masonry_price",
              optional=True, default_text="that of concrete"),
        Input("ps", "Price of a pound of reinforcing steel", "", 0, 1e9, name="steel_price",
              optional=True, default_text="0"),
        Input("pr", "Price of a cubic yard of riprap", "", 0, 1e9, name="riprap_price",
              optional=True, default_text="0"),
    ),
}
# fmt: on


_RULES = (
    *CODE_RULES,
    floods.check_flood_rule(itemgetter("discharge")),
    *outlet.rating_rules(itemgetter("discharge")),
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


def values_for(structure: Structure, site: Resolved) -> tuple[dict[str, float], set[str]]:
    """The site under one structure's own names, and which of those hold guesses."""

    def own(name: str) -> str:
        return find_input(structure, name).name

    names = (spec.name for specs in _PASSED_ON.values() for spec in specs)
    given = {own(name): site.given[name] for name in names if name in site.given}
    guesses = {
        own(spec.name): site.inputs[spec.name]
        for spec in (*_GUESSED, *_FACTORS)
        if spec.name not in site.given
        if (link := spec.link(site.given)) is None or link.guess
    }
    # A structure whose side fill has soil values of its own gets the one fill there too.
    for side, fill in _SIDE_FILL.items():
        if side not in site.given and not find_input(structure, side).unused:
            guesses[own(side)] = site.inputs[fill]
    for spec in unread(structure, given | guesses):
        guesses.pop(spec.name, None)
    return given | guesses, set(guesses)
