"""The drawings of a SAF basin."""

from collections.abc import Sequence

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.figure import Figure, View, plan_figure
from xlcalc.model.drawn import Drawn
from xlcalc.model.solids import Solid
from xlcalc.structures.parts.wingwall import figures as wingwall
from xlcalc.structures.saf_basin import STRUCTURE
from xlcalc.structures.saf_basin.figures import details, key, views
from xlcalc.structures.saf_basin.kinds import KINDS, TYPE_C

_BLOCKS = "Blocks and end sill follow the SAF rules."
_CHUTE = 3.0  # ft that the chute rises above the basin, in the sketch
_SAMPLE: dict[str, float] = {"W": 24, "J": 18, "LB": 18, "N": 8, "D1": 2, "V1": 36, "HB": 14}
_SAMPLE |= {"HTW1": 4, "HUP1": 6.5, "HUP2": 9, "BAT": 1, "HTW": 5}
_SAMPLE |= {"DESIGN": 0, "C.X": 6, "C.FTG": 4}
_SAMPLE |= {"B.FTGU": 3, "B.FTGD": 5, "C.TPUP": 16, "C.TPBG": 30, "C.TPDN": 24}


def _built(calculation: Calculation) -> list[views.BuiltBasin]:
    """The type that is detailed, or the preliminary designs with the least concrete first."""
    values = {**calculation.inputs, **calculation.results}
    if "TYPE" in values:
        return [views.build(values, KINDS[int(values["TYPE"]) - 1])]
    sized = [kind for kind in KINDS if f"{kind.prefix}QUANT" in values]
    sized.sort(key=lambda kind: values[f"{kind.prefix}concrete_volume"])
    return [views.build(values, kind, kind.prefix) for kind in sized]


def solids(calculation: Calculation) -> Sequence[Solid]:
    return _built(calculation)[0].solids


def drawn(calculation: Calculation) -> Drawn:
    return details.drawn(_built(calculation)[0])


def figures(calculation: Calculation) -> list[Figure]:
    first, *_ = basins = _built(calculation)
    shown = [figure for built in basins for figure in _basin(built)]
    wing = wingwall.figure(first.wing, first.values)
    if "TYPE" in first.values:
        return [*shown, wing, key.figure(first)]
    return [*shown, wing]


def _basin(built: views.BuiltBasin) -> list[Figure]:
    name = f"Type {built.kind.letter}"
    through = "through a wall's toe" if built.kind is TYPE_C else "on the centre line"
    shown = [
        Figure(f"{name}: longitudinal section {through}", [views.section(built)], [_BLOCKS]),
        plan_figure(f"{name}: plan", views.plan(built)),
        Figure(f"{name}: cross section of the level floor", [views.cross_section(built)]),
    ]
    if built.pavement:
        shown.append(Figure(f"{name}: pavement, on the centre line", [views.pavement(built)]))
    return shown


def sketches() -> list[Figure]:
    sample = calculate(STRUCTURE, _SAMPLE)
    values = {**sample.inputs, **sample.results}
    a, b, c = (views.build(values, kind, kind.prefix) for kind in KINDS)
    shown = [_with_water(a), views.section(b), views.plan(b), views.cross_section(c)]
    titles = (
        "Symbols: type A, with the water levels",
        "Symbols: type B, hinged at the break-in-grade",
        "Symbols: type B in plan, with the wingwalls",
        "Symbols: type C, retaining walls and a pavement",
    )
    remarks = (
        "HTW1 and HUP1 are the tailwater and the uplift head with no flow; HTW2 and HUP2 are those "
        "at full flow. V1 is the velocity at the depth D1. The floor falls 1 in ZS.",
        "TBVU and TBVD are the sidewall's thicknesses upstream and downstream of the joint.",
        "Types A and C have one footing projection, FTG, over their whole length.",
        "The pavement has TPUP, TPBG and TPDN where the base has TSUP, TSBG and TSDN.",
    )
    return [Figure(t, [v], [r]) for t, v, r in zip(titles, shown, remarks, strict=True)]


def _with_water(built: views.BuiltBasin) -> View:
    view, site = views.section(built), built.site
    for symbol in ("HTW1", "HUP1", "HUP2"):
        head = site.inputs[symbol]
        view.draw("water", (site.length - 3, head), (site.length, head))
        view.measure(symbol, (site.length, 0), (site.length, head), "right")
    crest = -(built.profile.rise + _CHUTE) * site.slope, built.profile.rise + _CHUTE
    view.draw("hidden", built.start, crest, (crest[0] - _CHUTE, crest[1]))
    view.measure("F", crest, (0, 0), "left")
    view.note("Crest of the chute", crest)
    return view
