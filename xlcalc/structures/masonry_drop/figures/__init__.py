"""The drawings of a masonry drop spillway."""

from collections.abc import Sequence

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.figure import Figure
from xlcalc.model.solids import Solid
from xlcalc.structures.masonry_drop import STRUCTURE
from xlcalc.structures.masonry_drop.figures import views
from xlcalc.structures.masonry_drop.figures.key import key_figure
from xlcalc.structures.parts import drop_figures as drop


def solids(calculation: Calculation) -> Sequence[Solid]:
    return views.build(calculation).spillway.solids


def figures(calculation: Calculation) -> list[Figure]:
    built = views.build(calculation)
    remark = "The wingwall's height, base and heel fall in a straight line to its end."
    if not built.shape.wingwall_heel:
        remark = "The wingwall falls in a straight line to its end. It has no heel, so no bars F5."
    walls = Figure("Outer walls", [views.extension(built), views.wingwall(built)], [remark])
    return [
        *drop.principal(views.section(built), views.plan(built), views.cross_section(built)),
        walls,
        key_figure(built),
    ]


def sketches() -> list[Figure]:
    built = views.build(calculate(STRUCTURE, STRUCTURE.example))
    built = built._replace(spillway=built.spillway._replace(values={}))
    section = views.section(built)
    drop.draw_water(section, built.spillway, "tw", 2.4, "right")
    drop.draw_water(section, built.spillway, "zw", 1.5, "left")
    return drop.as_sketches(
        drop.principal(section, views.plan(built), views.cross_section(built)),
        "tw is the tailwater at the design discharge Q; zw is the water table with no flow.",
    )
