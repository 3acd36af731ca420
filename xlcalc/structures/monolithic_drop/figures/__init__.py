"""The drawings of a monolithic drop spillway."""

from collections.abc import Sequence

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.figure import Figure, View
from xlcalc.model.drawn import Cut, Drawn, Joint
from xlcalc.model.outlines import Looking, Window
from xlcalc.model.solids import Solid
from xlcalc.structures.monolithic_drop import STRUCTURE
from xlcalc.structures.monolithic_drop.figures import key, views
from xlcalc.structures.parts import drop_figures as drop
from xlcalc.structures.parts.wingwall import figures as wingwall

# Figure 51's spillway, given every part that a spillway can have.
_SAMPLE = {"DESIGN": 3, "BAT": 1, "SWFTG": 2.5, "BOTT": 1.5, "HB": 7.5, "HEAD1": 6.5, "TAIL2": 4}

_NOTE = (
    "The design counts on the fill behind both sidewalls and upstream of the stubs, for weight "
    "and against sliding. Do not let water pond upstream before it is placed."
)


def solids(calculation: Calculation) -> Sequence[Solid]:
    return views.build(calculation).spillway.solids


def drawn(calculation: Calculation) -> Drawn:
    built = views.build(calculation)
    s, wing, site, shape, outside, edge, tip, reach = built
    cuts = [*drop.cuts(s, edge, site.critical_section), *drop.corner_cuts(s, outside)]
    ledge = Window(s.start - 0.01, shape.headwall_footing + 0.01)
    cuts.append(Cut(View("Stub"), Looking.SIDEWAYS, max(tip - 0.75, (outside + tip) / 2), ledge))
    joints, others = [wingwall.joint(wing)], wingwall.outlines(wing, site.end_fill)
    if reach > tip:
        cuts.append(views.extension(built))
        joints.append(Joint("Articulation joint", (s.back / 2, tip), -s.back))
    fill = [(x, site.fill_height(x)) for x in (site.length * n / 8 for n in range(9))]
    fill = [
        (s.back, s.crest),
        (s.back, fill[0][1]),
        *fill,
        (wing.at(wing.span, 0)[0], max(1, s.sill)),
    ]
    return Drawn(
        solids=s.solids,
        section=views.section(built),
        plan=views.plan(built),
        cross_section=views.cross_section(built),
        planes=(s.clear_plane, views.cross_plane(built)),
        cross_looking=Looking.UPSTREAM,
        others=others,
        cuts=[*cuts, wingwall.cut(wing)],
        ground=drop.ground(s, outside, fill, [(s.back, 0), (s.back, s.crest)]),
        levels=drop.levels(s),
        joints=joints,
        wall=wing.sidewall,
        notes=[_NOTE],
    )


def figures(calculation: Calculation) -> list[Figure]:
    built = views.build(calculation)
    principal = drop.principal(views.section(built), views.plan(built), views.cross_section(built))
    keys = key.figures(built) if built.site.detail else []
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
