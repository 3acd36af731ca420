"""What the construction drawings need to know of a basin."""

import math

from xlcalc.calc.figure import View
from xlcalc.model.drawn import FAR, Cut, Dowels, Drawn, Ground, Joint
from xlcalc.model.outlines import Looking, Window
from xlcalc.structures.parts.wingwall import figures as wingwall
from xlcalc.structures.saf_basin.figures import views
from xlcalc.structures.saf_basin.figures.views import BuiltBasin
from xlcalc.structures.saf_basin.kinds import TYPE_B, TYPE_C

_NOTE = (
    "Bring up the fill behind the two sidewalls together. The chute above the basin is not in this "
    "set; it meets the basin at an articulation joint."
)


def drawn(built: BuiltBasin) -> Drawn:
    site, profile, wing, level = built.site, built.profile, built.wing, built.portions[1]
    half, length, sill = site.width / 2, site.length, built.values["sill_height"]
    start, rise = built.start
    joints = [wingwall.joint(wing)]
    if built.kind is TYPE_C:
        joints.append(Joint("Articulation joint", (start / 2, half - built.toe), level.at_break))
    fill = [(profile.lean + start, site.height), (length, site.fill_height)]
    fill += [
        (wing.at(wing.span, 0)[0], max(1, sill)),
        (wing.at(wing.span, 0)[0] + 2, sill),
        (FAR, sill),
    ]
    centre = [(-FAR, rise), (start, rise), (-sill * site.slope, sill), (FAR, sill)]
    behind = half + level.wall, start, length
    ground = Ground((start, length), half, sill, centre, [(-FAR, site.height), *fill], (), behind)
    levels = {
        "Wall": (length / 2, site.height),
        "Inlet": (start, rise),
        "Floor": (0.85 * length - site.toewall_thickness / 12, 0.0),
        "Sill": (length - site.toewall_thickness / 24, sill),
        "Toewall": (length - site.toewall_thickness / 24, -site.toewall_depth),
    }
    others = wingwall.outlines(wing, site.fill_height)
    if built.pavement:
        others.append(views.pavement(built))
        others[-1].title = "Pavement, on the centre line"
    plane = half - built.toe if built.pavement else 0.0
    return Drawn(
        solids=built.solids,
        section=_section(built),
        plan=_plan(built),
        cross_section=views.cross_section(built),
        planes=(plane, 0.0),
        cross_looking=Looking.DOWNSTREAM,
        others=others,
        cuts=_cuts(built),
        ground=ground,
        levels=levels,
        joints=joints,
        wall=level.wall,
        notes=[_NOTE],
        dowels=_dowels(built),
    )


def _cuts(built: BuiltBasin) -> list[Cut]:
    site, values, half = built.site, built.values, built.site.width / 2
    block, start = values["block_width"], built.start[0]
    inclined, level = (Window(0, half + own.wall + own.footing + 0.01) for own in built.portions)
    # The sections along the flow pass through the middle of a block of each row.
    chute = block * (1 + 2 * (values["block_count"] // 2)) - half
    floor = chute - block * (1 if values["block_count"] > 1 else -0.75)
    end, foot = site.length + 0.01, -site.toewall_depth - 0.1
    corner = Window(max(half - 4, 0), level.right and min(level.right, half + 5), top=4)
    near, across = (
        Window(-site.slope * values["block_height"] - 2, end, foot),
        min(1.2, site.length / 4),
    )
    return [
        Cut(
            View("Along the floor, through a chute block"),
            Looking.SIDEWAYS,
            chute,
            Window(right=end),
        ),
        Cut(View("Half section of the level floor"), Looking.DOWNSTREAM, across, level),
        Cut(
            View("Half section of the inclined floor"),
            Looking.DOWNSTREAM,
            start / 2,
            inclined._replace(bottom=0 if -start / 2 / site.slope > built.base[1] else None),
        ),
        Cut(_blocks(built), Looking.SIDEWAYS, floor, near, detail=True),
        Cut(
            View("Corner of sidewall and floor"),
            Looking.DOWNSTREAM,
            across,
            corner,
            detail=True,
        ),
        wingwall.cut(built.wing),
    ]


def _section(built: BuiltBasin) -> View:
    """With no water."""
    view = views.section(built)
    view.outlines = [outline for outline in view.outlines if outline.pen != "water"]
    view.dimensions = [own for own in view.dimensions if own.symbol not in ("D1", "HTW2")]
    return view


def _blocks(built: BuiltBasin) -> View:
    """The dimensions of the blocks and the sill, in section. Their widths are in the plan."""
    view, length = View("Floor block, end sill and toewall"), built.site.length
    keys = "block_height", "block_station", "block_length", "sill_height"
    height, front, base, sill = (built.values[key] for key in keys)
    view.measure("", (0, 0), (front, height), "top")
    view.measure("", (front, height), (front + base, 0), "top")
    view.measure("", (front, 0), (front, height), "left", name="Blocks")
    view.measure("", (length, 0), (length, sill), "right", name="Sill")
    view.remark = (
        "A floor block's back slopes at 1 to 1. A chute block is as high, with a level top."
    )
    return view


def _plan(built: BuiltBasin) -> View:
    view, width, half = views.plan(built), built.values["block_width"], built.site.width / 2
    x = -built.site.slope * built.values["block_height"] / 2
    view.measure(
        "", (x, width / 2 - half), (x, 1.5 * width - half), "here", name="Each block and gap"
    )
    return view


def _dowels(built: BuiltBasin) -> Dowels | None:
    """Those of type B: at mid-depth of the thinner slab, and up the middle of each wall."""
    values, site = built.values, built.site
    if built.kind is not TYPE_B or "dowel_count" not in values:
        return None
    half, spacing, reach = site.width / 2, values["dowel_spacing"], values["dowel_length"] / 24
    edge = half + min(own.wall + own.footing for own in built.portions)
    in_wall = math.ceil(12 * site.height / spacing - 1e-9)
    in_slab, depth = round(values["dowel_count"]) - 2 * in_wall, min(built.base[1:3]) / 2
    places = [(edge * ((2 * n + 1) / in_slab - 1), -depth) for n in range(in_slab)]
    up = [site.height * (n + 0.5) / in_wall for n in range(in_wall)]
    places += [(way * (half + site.top / 24), z) for way in (-1, 1) for z in up]
    lines = [((-reach, y, z), (reach, y, z)) for y, z in places]
    return Dowels(values["dowel_diameter"], spacing, lines)
