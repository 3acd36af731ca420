"""The drawings of a masonry drop spillway."""

from collections.abc import Sequence

from xlcalc.calc.calculation import Calculation, calculate
from xlcalc.calc.figure import Figure, View
from xlcalc.model.drawn import Cut, Drawn
from xlcalc.model.outlines import Looking, Window
from xlcalc.model.solids import Solid
from xlcalc.structures.masonry_drop import STRUCTURE
from xlcalc.structures.masonry_drop.figures import views
from xlcalc.structures.parts import drop_figures as drop

_NOTE = (
    "Bars L1 and S1 project from the sills. Build them into the masonry, fully bedded in mortar."
)


def solids(calculation: Calculation) -> Sequence[Solid]:
    return views.build(calculation).spillway.solids


def drawn(calculation: Calculation) -> Drawn:
    built = views.build(calculation)
    s, shape, layout, _, tip = built
    outside, low = layout.width / 2, Window(top=s.sill + 1.5)
    cuts = [
        cut._replace(within=cut.within._replace(top=low.top))
        for cut in drop.cuts(s, outside, s.apron_length / 2)
    ]
    cuts.append(
        Cut(
            View("Extension's footing"),
            Looking.SIDEWAYS,
            (outside + tip) / 2,
            low._replace(right=0.01),
        )
    )
    if layout.wingwall_length:
        base = low._replace(left=-shape.sidewall_base_width, right=shape.wingwall_heel + 0.01)
        cuts.append(
            Cut(
                View("Wingwall's footing, next to its root"),
                Looking.DOWNSTREAM,
                0.45,
                base,
                (s.end, outside),
            )
        )
    run, end = (
        min(2 * max(layout.fill_height - s.wall, 0), s.end),
        s.end + layout.wingwall_length / 2**0.5,
    )
    fill = [
        (0.0, layout.fill_height),
        (run, s.wall),
        (s.end, s.wall),
        (end, layout.wingwall_end_height),
    ]
    ground = drop.ground(s, outside, fill, [(s.start, 0), (s.back, s.crest)])
    return Drawn(
        solids=s.solids,
        section=views.section(built),
        plan=views.plan(built),
        cross_section=views.cross_section(built),
        planes=(s.clear_plane, views.cross_plane(built)),
        cross_looking=Looking.UPSTREAM,
        others=[view for view in (views.extension(built), views.wingwall(built)) if view.outlines],
        cuts=cuts,
        ground=ground._replace(half=outside - shape.wall_top_width),
        levels=drop.levels(s),
        joints=[],
        wall=shape.wall_top_width,
        notes=[_NOTE],
    )


def figures(calculation: Calculation) -> list[Figure]:
    built = views.build(calculation)
    remark = "The wingwall's height, base and heel fall in a straight line to its end."
    if not built.shape.wingwall_heel:
        remark = "The wingwall falls in a straight line to its end. It has no heel."
    walls = Figure("Outer walls", [views.extension(built), views.wingwall(built)], [remark])
    return [
        *drop.principal(views.section(built), views.plan(built), views.cross_section(built)),
        walls,
    ]


def sketches() -> list[Figure]:
    built = views.build(calculate(STRUCTURE, STRUCTURE.example))
    section = views.section(built)
    drop.draw_water(section, built.spillway, "tw", 2.4, "right")
    drop.draw_water(section, built.spillway, "zw", 1.5, "left")
    return drop.as_sketches(
        drop.principal(section, views.plan(built), views.cross_section(built)),
        "tw is the tailwater at the design discharge Q; zw is the water table with no flow.",
    )
