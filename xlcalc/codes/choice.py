"""Choosing a code: the `code` input, the inputs that come with it, and the code that they make."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from xlcalc.calc.acceptance import ACCEPT
from xlcalc.calc.page import QUIET, Page
from xlcalc.calc.structure import Input, Rule, Sizing, Values
from xlcalc.calc.traced import Num, value_of
from xlcalc.codes.aci350 import Aci350
from xlcalc.codes.code import Code
from xlcalc.codes.stated_values import check_load_classes, check_stated_values
from xlcalc.codes.usace import Usace

# A workbook's formulas may hold a code's number, so a new one goes at the end.
CODES: dict[str, type[Code]] = {"usace": Usace, "aci350": Aci350}
_NUMBERED = dict(enumerate(CODES.values(), 1))
_ANY = "code", tuple(_NUMBERED)
ADVISED_RATIO = 0.25  # of the balanced steel; EM 1110-2-2104's advice


def chosen_code(inputs: Values) -> type[Code] | None:
    """The present-day code that the inputs ask for, if any."""
    return _NUMBERED.get(int(value_of(inputs.get("code", 0))))


def code_for(page: Page, inputs: Values, own: Code) -> Code:
    """The code that the inputs ask for, or else the source's `own`. Call it once an analysis."""
    chosen = chosen_code(inputs)
    if chosen and page is not QUIET:
        check_stated_values(page, inputs, (*chosen.inputs, *_SHARED))
    code = chosen.of(page, inputs) if chosen else own
    return replace(code, stock_length=inputs["stock_length"])


def _factor(symbol: str, text: str, name: str, default: float, low: float, high: float) -> Input:
    return Input(symbol, text, "", low, high, name=name, default=default)


def _default_of(code: type[Code], name: str) -> float:
    return code.defaults.get(name, Usace.defaults[name])


def _by_code(symbol: str, text: str, unit: str, low: float, high: float, name: str) -> Input:
    return Input(
        symbol,
        text,
        unit,
        low,
        high,
        name=name,
        default=lambda v: _default_of(chosen_code(v) or Usace, name),
        default_text="; ".join(
            f"{w} {_default_of(c, name):g} {unit}".strip() for w, c in CODES.items()
        ),
    )


# fmt: off
_ALWAYS = (
    Input("code", "Design code; blank is the source's own method", choices=(0, *_NUMBERED),
          words=("source", *CODES), optional=True, layout=True, default_text="source"),
    Input("Lst", "Stock length of bars", "ft", 20, 80, name="stock_length", default=60),
)
_MATERIALS = (
    Input("f′c", "Strength of the concrete", "psi", 2500, 10_000, name="concrete_strength",
          default=4000),
    Input("fy", "Yield strength of the steel", "psi", 40_000, 80_000, name="yield_strength",
          default=60_000),
)
_SHARED = (
    _factor("φb", "Strength reduction in bending", "flexure_reduction", 0.9, 0.5, 1),
    _factor("φv", "Strength reduction in shear", "shear_reduction", 0.75, 0.5, 1),
    _factor("ko", "Share of an opposing load that is relied on", "opposing_share", 0.9, 0, 1),
    _factor("γo", "Factor on a load, so far as another cancels it", "opposed_factor", 1.4, 1, 4),
    _by_code("ρ/ρb", "Greatest steel, as a share of the balanced", "", 0.1, 0.75, "steel_ratio"),
    _factor("ρ1", "Shrinkage steel, close joints", "shrinkage_short", 0.003, 0.001, 0.01),
    _factor("ρ2", "Shrinkage steel, middling joints", "shrinkage_medium", 0.004, 0.001, 0.01),
    _factor("ρ3", "Shrinkage steel, distant joints", "shrinkage_long", 0.005, 0.001, 0.01),
    Input("cf", "Least clear cover on formed faces", "in", 1, 6, name="formed_cover", default=2),
    _by_code("ce", "Clear cover against the foundation", "in", 1, 8, "earth_cover"),
    _by_code("ca", "Clear cover on floors that the flow abrades", "in", 1, 8, "floor_cover"),
    _factor("FSus", "Factor against sliding, usual cases", "sliding_usual", 1.5, 1, 4),
    _factor("FSun", "Factor against sliding, unusual cases", "sliding_unusual", 1.3, 1, 4),
    _factor("FFus", "Factor against flotation, usual cases", "flotation_usual", 1.3, 1, 4),
    _factor("FFun", "Factor against flotation, unusual cases", "flotation_unusual", 1.2, 1, 4),
)
# fmt: on

CODE_RULES = (
    Rule(
        "concrete_strength",
        lambda v: code.least_concrete if (code := chosen_code(v)) else 0,
        lambda v: v["concrete_strength"],
        "the code that was chosen allows no concrete as weak as this",
    ),
)


def code_inputs(cases: Mapping[str, tuple[str, int]]) -> dict[str, list[Input]]:
    """The groups of inputs that a structure adds to its own.

    `cases` gives each load case's description and 1 if it is unusual, by a short name. The
    engineer may change that with the input `unusual_<name>`.
    """
    classes = [
        Input(f"U{n}", f"1 if unusual, 0 if usual: {text}", name=f"unusual_{name}",
              choices=(0, 1), default=unusual)
        for n, (name, (text, unusual)) in enumerate(cases.items(), 1)
    ]  # fmt: skip
    own = [
        replace(spec, only_with=("code", (number,)), listed=False)
        for number, code in _NUMBERED.items()
        for spec in code.inputs
    ]
    shared = [replace(spec, only_with=_ANY, listed=False) for spec in (*classes, *_SHARED)]
    return {
        "Design code": [*_ALWAYS, *(replace(spec, only_with=_ANY) for spec in _MATERIALS), ACCEPT],
        "Factors of the design code": own + shared,
    }


def unusual_cases(
    page: Page, inputs: Values, cases: Mapping[str, tuple[str, int]]
) -> dict[str, Num]:
    """By its short name, 1 for each load case that is unusual and 0 for each that is usual.

    `cases` is as for `code_inputs`. Call it once an analysis, after `code_for`.
    """
    classes = {name: inputs.get(f"unusual_{name}", own) for name, (_, own) in cases.items()}
    if chosen_code(inputs) and page is not QUIET:
        usual = {text: classes[name] for name, (text, own) in cases.items() if not own}
        check_load_classes(page, usual)
    return classes


def source_factor(value: float) -> Callable[[Values], Num]:
    """The default of a source's own factor of safety, which gives way to a code that has one."""
    return lambda v: 1.0 if (code := chosen_code(v)) and code.decides_stability else value


def aiming(size: Callable[[Values, Values], Sizing]) -> Callable[[Values, Values], Sizing]:
    """A search that aims at the advised steel ratio, and falls back on the greatest."""

    def aimed(inputs: Values, pins: Values) -> Sizing:
        if chosen_code(inputs) and not pins and inputs["steel_ratio"] > ADVISED_RATIO:
            sizing = size({**inputs, "steel_ratio": ADVISED_RATIO}, pins)
            if not sizing.abandoned:
                return sizing
        return size(inputs, pins)

    return aimed
