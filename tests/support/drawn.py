"""Designs to draw, and what must hold of every drawing."""

import re
from functools import cache
from itertools import combinations

from xlcalc.calc.calculation import calculate
from xlcalc.drawings.paper import HEIGHT, WIDTH
from xlcalc.structures import get_structure

DROP = {"H": 2.4, "F": 6, "S": 0.64, "J": 8.26, "L": 20, "LB": 31.8, "CREEPR": 4}
SAF = {"W": 32, "J": 18, "LB": 16, "N": 6, "D1": 2, "V1": 36, "HB": 8}
# name: (structure, inputs). With no inputs it is the source's example.
DESIGNS = {
    "masonry": ("masonry-drop", None),
    "concrete": ("concrete-drop", None),
    "concrete, no buttress": ("concrete-drop", {"Q": 120, "F": 5, "buttresses": 0}),
    "concrete, one buttress": ("concrete-drop", {"Q": 400, "F": 9, "buttresses": 1}),
    "monolithic": ("monolithic-drop", None),
    "monolithic, one slab": ("monolithic-drop", DROP | {"DESIGN": 101, "BAT": 0.5, "SWFTG": 2}),
    "monolithic, three slabs": ("monolithic-drop", DROP | {"L": 47.7, "DESIGN": 103}),
    "monolithic preliminary": ("monolithic-drop", DROP | {"DESIGN": 0}),
    "monolithic abandoned": ("monolithic-drop", DROP | {"FLOATR": 5, "SLIDER": 5}),
    "SAF A": ("saf-basin", SAF | {"DESIGN": 1}),
    "SAF B": ("saf-basin", None),
    "SAF C": ("saf-basin", SAF | {"DESIGN": 3, "HUP2": 2, "X": 10, "FTG": 2}),
    "SAF preliminary": ("saf-basin", SAF | {"DESIGN": 0, "HUP2": 4}),
    "SAF abandoned": ("saf-basin", SAF | {"DESIGN": 1, "FLOATR": 5, "MAXFTG": 0}),
}


@cache
def design(name):
    structure, inputs = DESIGNS[name]
    structure = get_structure(structure)
    return calculate(structure, inputs or structure.example)


def assert_legible(paper):
    """No label is on another or off the paper, and the typeface has every letter."""
    labels = paper.all_labels()
    assert paper.height <= HEIGHT + 1e-6
    for label in labels:
        left, bottom, right, top = label.box
        assert 0 <= left < right <= WIDTH and -paper.height <= bottom < top <= 0, (
            paper.title,
            label,
        )
        assert label.text.isascii()
    for first, second in combinations(labels, 2):
        assert not first.box.overlaps(second.box), (paper.title, first, second)


def values_by_symbol(calculation, title=""):
    """The design's numbers under the symbols of the drawing that has this title."""
    values = {**calculation.inputs, **calculation.results}
    specs = [*calculation.structure.inputs, *calculation.structure.dimensions]
    named = {spec.symbol: values[spec.name] for spec in specs if spec.name in values}
    kind = re.match(r"Type (\w):", title)
    own = f"{kind[1]}." if kind and "TYPE" not in values else ""
    if not own and "TYPE" not in values and "A.QUANT" in values:
        own = min("ABC", key=lambda k: values.get(f"{k}.concrete_volume", 1e99)) + "."
    for prefix in ("", own, "wingwall.", f"{own}wingwall."):
        named |= {k.removeprefix(prefix): v for k, v in values.items() if k.startswith(prefix)}
    return named


def expected(symbol, values):
    """What a dimension should measure. None for the few that are no key of the design."""
    if " + " in symbol:
        return sum(values[part] for part in symbol.split(" + "))
    fixed = {"J - 1": values["J"] - 1, "End": 1, "TT": 10, "Height": None, "yl": None, "tx": None}
    if symbol in fixed:
        return fixed[symbol]
    if "wingwall_length" in values:
        values = {"Lw": values["wingwall_length"], "W": values.get("base_width")} | values
    return values[symbol]
