"""The drawings of a reinforced concrete drop spillway."""

from collections.abc import Sequence

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.figure import Figure
from xlcalc.model.solids import Solid
from xlcalc.structures.concrete_drop import STRUCTURE
from xlcalc.structures.concrete_drop.figures import bars, views
from xlcalc.structures.parts import drop_figures as drop


def solids(calculation: Calculation) -> Sequence[Solid]:
    return views.build(calculation).spillway.solids


def figures(calculation: Calculation) -> list[Figure]:
    built = views.build(calculation)
    principal = drop.principal(views.section(built), views.plan(built), views.cross_section(built))
    return [*principal, *bars.figures(built, calculation.results)]


def sketches() -> list[Figure]:
    built = views.build(calculate(STRUCTURE, STRUCTURE.example))
    section = views.section(built)
    drop.draw_water(section, built.spillway, "tw", 4.6, "right")
    drop.draw_water(section, built.spillway, "yw", 3, "left")
    return drop.as_sketches(
        drop.principal(section, views.plan(built), views.cross_section(built)),
        "tw is the tailwater at the design discharge Q; yw is the water table with no flow. There "
        "are nb buttresses, each on a longitudinal sill.",
    )
