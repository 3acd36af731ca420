"""Checks that the factors and covers in use are no less safe than those that the code states."""

from collections.abc import Mapping, Sequence

from xlcalc.calc.check import Concern
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Values
from xlcalc.calc.traced import Num
from xlcalc.codes.strength import SHEET

# Each check, with the inputs that it covers. A larger value is the safer, except in _UPPER_LIMITS.
_CHECKS = {
    "Code's cover": ("formed_cover", "earth_cover", "floor_cover"),
    "Code's load factors": (
        "load_factor_usual", "load_factor_unusual", "tension_factor_usual",
        "tension_factor_unusual", "load_factor_water", "load_factor_soil", "opposed_factor",
        "load_factor_extreme",
    ),
    "Code's stability factors": (
        "sliding_usual", "sliding_unusual", "flotation_usual", "flotation_unusual",
        "compression_usual", "compression_unusual",
    ),
    "Code's shrinkage steel": ("shrinkage_short", "shrinkage_medium", "shrinkage_long"),
    "Code's reduction factors": (
        "flexure_reduction", "shear_reduction", "opposing_share", "steel_ratio",
    ),
    "Code's service stresses": (
        "least_service_stress", "greatest_service_stress", "tension_service_stress",
        "web_service_stress",
    ),
    "Code's crack control constant": ("crack_constant",),
}  # fmt: skip
_UPPER_LIMITS = (
    "Code's reduction factors",
    "Code's service stresses",
    "Code's crack control constant",
)
_REMEDY = "Leave this input blank to use the code's value, or accept the departure"


def check_stated_values(page: Page, inputs: Values, specs: Sequence[Input]) -> None:
    """Compare each of these inputs with its default, which is the value that the code states."""
    known = {spec.name: spec for spec in specs}
    for check, names in _CHECKS.items():
        own = [known[name] for name in names if name in known and name in inputs]
        labels = [f"{spec.symbol}: {spec.name}" for spec in own]
        rows = page.sheet(SHEET).schedule(check, "The code's own values", labels) if own else ()
        for row, spec in zip(rows, own, strict=True):
            stated = spec.default(inputs) if callable(spec.default) else spec.default
            assert stated is not None
            stated = row.let("Code", stated, spec.unit, "Value that the code states")
            used = row.let("Used", inputs[spec.name], spec.unit, "Value in use")
            upper = check in _UPPER_LIMITS
            demand, limit = (used, stated) if upper else (stated, used)
            row.check(check, demand, limit, spec.unit, Concern.CODE_VALUE, _REMEDY, at_most=upper)


def check_load_classes(page: Page, classes: Mapping[str, Num]) -> None:
    """`classes` holds, for each load case that recurs often, 1 if it is classed as unusual."""
    name = "Frequent load cases classed as unusual"
    rows = page.sheet(SHEET).schedule(name, "EM 1110-2-2104 3-2d", list(classes))
    for row, unusual in zip(rows, classes.values(), strict=True):
        unusual = row.let("U", unusual, "", "1 if the case is classed as unusual")
        row.check(name, unusual, 0, "", Concern.CODE_VALUE, _REMEDY, at_most=True)
