"""The drawings of a reinforced concrete drop spillway."""

from collections.abc import Sequence

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.figure import Figure
from xlcalc.model.drawn import Drawn, Joint
from xlcalc.model.outlines import Looking
from xlcalc.model.solids import Solid
from xlcalc.structures.concrete_drop import STRUCTURE
from xlcalc.structures.concrete_drop.figures import views
from xlcalc.structures.parts import drop_figures as drop

_NOTES = [
    "Bring up the fill on both sides of each headwall extension together, since it is designed "
    "for nearly balanced fill.",
    "Keep the fill against each sidewall level with the wall's low end. Slope it up from there, "
    "away from the wall, at no more than 1 vertical to 2 horizontal.",
]


def solids(calculation: Calculation) -> Sequence[Solid]:
    return views.build(calculation).spillway.solids


def drawn(calculation: Calculation) -> Drawn:
    built = views.build(calculation)
    s, shape, layout, outside, _ = built
    cuts = [*drop.cuts(s, outside, shape.apron_length / 2), *drop.corner_cuts(s, outside)]
    wall, at = shape.wingwall_thickness / 12, views.wing_axes(built)
    fill = [(s.back, s.crest), (s.back, s.wall), (s.end, s.wall)]
    fill.append((at(shape.wingwall_length, 0)[0], layout.wingwall_end_height))
    return Drawn(
        solids=s.solids,
        section=views.section(built),
        plan=views.plan(built),
        cross_section=views.cross_section(built),
        planes=(s.clear_plane, views.cross_plane(built)),
        cross_looking=Looking.UPSTREAM,
        others=[views.wingwall_elevation(built)],
        cuts=[*cuts, views.extension(built), views.wingwall(built)],
        ground=drop.ground(s, outside, fill, [(s.back, 0), (s.back, s.crest)]),
        levels=drop.levels(s),
        joints=[
            Joint("Articulation joint", at(0, wall / 2), wall),
            Joint("Articulation joint", (s.back / 2, outside), shape.extension_thickness / 12),
        ],
        wall=outside - s.half,
        notes=_NOTES,
    )


def figures(calculation: Calculation) -> list[Figure]:
    built = views.build(calculation)
    return drop.principal(views.section(built), views.plan(built), views.cross_section(built))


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
