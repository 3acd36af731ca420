"""The sites of the study. Each is designed by its source's method, and again under `usace`."""

from tests.shell import concrete, monolithic, saf

BUILDERS = {"monolithic-drop": monolithic, "concrete-drop": concrete, "saf-basin": saf}
CODES = "source", "usace"
REFINED = 3, 10, 20  # the places in SITES of those that are also solved on a finer mesh

_MONOLITHIC = [
    {"Q": 610, "F": 12},
    {"Q": 1500, "F": 10, "water_table": 5},
    {"Q": 1400, "F": 8},
    {"Q": 225, "F": 6},
    {"Q": 120, "F": 4, "surcharge": 250},
    {"Q": 400, "F": 15},
    {"Q": 900, "F": 6, "tailwater_depth": 6.5},
    {"Q": 300, "F": 9, "water_table": 1, "moist_weight": 125},
    {"Q": 800, "F": 9, "foundation_friction_angle": 20, "cohesion": 600},
    {"Q": 500, "F": 7, "foundation_friction_angle": 32, "friction_angle": 34},
]
_CONCRETE = [
    {"Q": 400, "F": 8},
    {"Q": 610, "F": 12},
    {"Q": 1400, "F": 8},
    {"Q": 120, "F": 5},
    {"Q": 200, "F": 3, "L": 16, "tailwater_depth": 4},
    {"Q": 900, "F": 10, "water_table": 5},
    {"Q": 250, "F": 13, "surcharge": 250},
    {"Q": 700, "F": 5, "friction_angle": 26},
    {"Q": 500, "F": 7, "foundation_friction_angle": 32, "cohesion": 0},
    {"Q": 300, "F": 9, "water_table": 4, "moist_weight": 125},
]
_BASINS = [
    {"Q": 400, "F": 15, "W": 16},
    {"Q": 150, "F": 8, "W": 8, "surcharge": 250},
    {"Q": 1200, "F": 22, "W": 26},
    {"W": 24, "J": 18, "LB": 18, "N": 8, "D1": 2, "V1": 36, "HB": 14, "HUP1": 6.5, "HUP2": 9},
]
# At the size above which a basin by TR-54 warns.
_LARGEST = {"Q": 900, "F": 19, "W": 20, "J": 14}
SITES = [
    *(("monolithic-drop", site) for site in _MONOLITHIC),
    *(("concrete-drop", site) for site in _CONCRETE),
    *(("saf-basin", site | {"DESIGN": number}) for number in (1, 2, 3) for site in _BASINS),
    *(("saf-basin", _LARGEST | {"DESIGN": number}) for number in (1, 2, 3)),
    ("saf-basin", _LARGEST | {"DESIGN": 1, "HB": 12}),
]
