"""The bars of both wingwalls, and the sections that each serves."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlcalc.calc.ops import maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Steel
from xlcalc.model.bars import (
    FREE,
    Bundle,
    Mat,
    Run,
    Side,
    Slope,
    anchored,
    both_sides,
    formed,
    on_earth,
    turned,
)
from xlcalc.model.members import ADDED, IN_TRENCH, UNDER_FILL
from xlcalc.structures.parts.wingwall.analysis.geometry import WingLayout
from xlcalc.structures.parts.wingwall.inputs import FOOTINGS, WALLS, Setting, WingShape
from xlcalc.structures.parts.wingwall.sides import WingSides
from xlcalc.structures.parts.wingwall.solids import joint_distance


class Reinforced(NamedTuple):
    """`walls` and `tops` have three points at each of three stations. `added` is by name."""

    walls: Sequence[Sequence[Steel]]
    tops: Sequence[Sequence[Steel]]
    bottom: Steel
    tie: Steel
    tie_arm: Num
    added: Mapping[str, Steel]


def _sides(setting: Setting, shape: WingShape, layout: WingLayout) -> WingSides:
    junction, toe = setting.junction, 0.0 if shape.toe is None else shape.toe
    toewall = maximum(shape.wall_thickness, junction.toewall_thickness)
    sidewall = junction.sidewall_thickness / 12
    return WingSides.of(
        (junction.length, junction.half_width),
        (shape.wall_thickness, shape.footing_thickness, toewall),
        -toe,
        UNDER_FILL,
        span=layout.span,
        heights=(setting.height, 1),
        heels=(shape.joint_projection, shape.end_projection),
        toe=toe,
        level=joint_distance(sidewall, layout.wall),
        sidewall=sidewall,
        floor=junction.length,
        foot=-maximum(junction.toewall_depth, layout.footing),
    )


def list_bars(
    page: Page, setting: Setting, shape: WingShape, layout: WingLayout, steel: Reinforced
) -> list[Mat | Bundle]:
    """Each third of the span takes the bars of its inner station."""
    wing, junction = _sides(setting, shape, layout), setting.junction
    bars: list[Mat | Bundle] = [*_other_bars(page, setting, shape, wing, steel)]
    for n, bay in enumerate(("inner third", "middle third", "outer third")):
        # The corner opens, so each set of bars crosses it and turns along the far face.
        across = turned(wing.front.edge, to=wing.crown, grows=("wingwall.TWW",))
        if shape.toe is not None:
            across = anchored(on_earth(-wing.toe), back=on_earth(wing.foot), grows=across.grows)
        elif n == 2:  # the outer third is too low for a lap
            across = anchored(wing.front.edge, to=wing.crown, grows=across.grows)
        third = wing.part(n, 3)
        back = Run([wing.back], "+z", 0.0, wing.crown, *third, (wing.into_footing, FREE))
        top = Run([wing.top], "+y", layout.wall, wing.heel, *third, (across, FREE))
        bars += [
            Mat(f"W{n + 1}", WALLS, f"back face, vertical, {bay}", [back], steel.walls[n]),
            Mat(f"W{n + 6}", FOOTINGS, f"top, across, {bay}", [top], steel.tops[n]),
        ]
    tie, more = wing.tie(junction.slab_thickness, junction.floor)
    text = "Multiplier on the tie's area, where it is bent to reach the level floor"
    more = page.part("Path of the tie", ADDED).let("kt", more, "", text)
    place = "tie to the basin, along the back edge"
    bars.append(Bundle("W13", FOOTINGS, place, [tie], [steel.tie], arm=steel.tie_arm, more=more))
    return sorted(bars, key=lambda bar: int(bar.mark[1:]))


def _other_bars(
    page: Page, setting: Setting, shape: WingShape, wing: WingSides, steel: Reinforced
) -> list[Mat]:
    let, added = page.part("Other steel", "TR-54, design criteria").let, steel.added

    def least(symbol: str, side: Side, exposed: int, member: str) -> Num:
        area = setting.safety.code.shrinkage_steel(side.thickness, exposed)
        return let(symbol, area, "in²/ft", f"Temperature and shrinkage steel of the {member}")

    wall, slab = least("Aw", wing.front, 1, "wall"), least("Af", wing.top, 0, "footing")
    toewall = least("At", wing.toewall[0], 1, "toewall")
    whole, trench = wing.part(0, 1), (on_earth(0.0), on_earth(wing.span))
    front = Run([wing.front], "+z", wing.bottom.edge, wing.crown, *whole)
    bottom = Run([wing.bottom], "+y", formed(-wing.toe), wing.heel, *whole)
    hung = Run(wing.toewall, "+z", on_earth(wing.foot), wing.top.edge, *trench)
    # fmt: off
    bars = [
        Mat("W4", WALLS, "front face, vertical", [front], least=wall),
        Mat("W5", WALLS, "both faces, horizontal", [wing.level_bars(wing.front, wing.back)],
            least=wall),
        Mat("W9", FOOTINGS, "bottom, across; top of the extension",
            [bottom, wing.bars_across_triangle()], [steel.bottom]),
        Mat("W10", FOOTINGS, "top and bottom, along", wing.bars_along_footing(), least=slab),
        Mat("W11", FOOTINGS, "toewall, both faces, vertical", [hung],
            [added["toewall"]] if "toewall" in added else (), toewall),
        Mat("W12", FOOTINGS, "toewall, both faces, along", [wing.toewall_level_bars()],
            least=toewall),
    ]
    # fmt: on
    if shape.toe is not None:
        toe = Run([wing.bottom], "-y", 0.0, formed(-shape.toe), *whole, (anchored(wing.heel), FREE))
        toe = toe._replace(copies=where(shape.toe > 0, 1, 0))
        bars.append(Mat("W14", FOOTINGS, "toe, bottom, across", [toe], [added["toe"]]))
    if shape.key is not None:
        upright, level = _key_bars(wing, shape.key)
        bars += [
            Mat("W15", FOOTINGS, "key, both faces, vertical", [upright], [added["key"]]),
            Mat("W16", FOOTINGS, "key, both faces, along", [level], least=slab),
        ]
    return bars


def _key_bars(wing: WingSides, depth: Num) -> tuple[Run, Run]:
    """The key is as thick as the footing, and follows the heel's edge."""
    names, heel, under = ("Key, front face", "Key, back face"), wing.heel, wing.bottom.at
    slope, built = Slope.straight("x", heel.slope), where(depth > 0, 1, 0)
    thick = wing.top.thickness * slope.secant
    placed: dict[str, Any] = {"pair": True, "corner": wing.top.corner, "slope": slope}
    sides = both_sides(names, "y", heel.at - thick / 12, IN_TRENCH, thick, "z", **placed)
    into = turned(wing.top.edge, back=formed(-wing.toe))
    foot, trench = on_earth(under - depth), (on_earth(0.0), on_earth(wing.span))
    upright = Run(sides, "-z", under, foot, *trench, (into, FREE), built)
    return upright, Run(sides, "+x", *trench, foot, under)
