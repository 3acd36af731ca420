"""The drawings of a monolithic drop spillway."""

from collections.abc import Sequence

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.figure import Figure
from xlcalc.model.solids import Solid
from xlcalc.structures.monolithic_drop import STRUCTURE
from xlcalc.structures.monolithic_drop.figures import bars, key, views
from xlcalc.structures.parts import drop_figures as drop
from xlcalc.structures.parts.wingwall import figures as wingwall

# Figure 51's spillway, given every part that a spillway can have.
_SAMPLE = {"DESIGN": 3, "BAT": 1, "SWFTG": 2.5, "BOTT": 1.5, "HB": 7.5, "HEAD1": 6.5, "TAIL2": 4}


def solids(calculation: Calculation) -> Sequence[Solid]:
    return views.build(calculation).spillway.solids


def figures(calculation: Calculation) -> list[Figure]:
    built = views.build(calculation)
    principal = drop.principal(views.section(built), views.plan(built), views.cross_section(built))
    keys = [*bars.figures(built), *key.figures(built)] if built.site.detail else []
    return [*principal, *keys, wingwall.figure(built.wing, built.spillway.values)]


def sketches() -> list[Figure]:
    built = views.build(calculate(STRUCTURE, {**STRUCTURE.example, **_SAMPLE}))
    section, spillway, values = views.section(built), built.spillway, built.spillway.values
    drop.draw_water(section, spillway, "TAIL2", values["TAIL2"], "right")
    edge = spillway.start
    for symbol, datum, level in (
        ("HEAD1", 0, values["HEAD1"]),
        ("HEAD2", 0, values["HEAD2"]),
        ("DW2", spillway.crest, spillway.crest + 0.8 * values["H"]),
    ):
        section.draw("water", (edge, level), (spillway.back, level))
        section.measure(symbol, (edge, datum), (edge, level), "left")
    return drop.as_sketches(
        drop.principal(section, views.plan(built), views.cross_section(built)),
        "DW2, HEAD2 and TAIL2 are at full flow, and HEAD1 is with no flow. The fill behind the "
        "sidewall rises 1 in ZPS. With SLABS = 1 there is no longitudinal sill.",
    )
