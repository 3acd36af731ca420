"""The bars of both wingwalls, and the sections that each serves."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlcalc.calc.ops import maximum, sqrt
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Steel
from xlcalc.model.bars import FREE, LAPPED, Bundle, Mat, anchored, turned
from xlcalc.model.members import IN_TRENCH, ON_FOUNDATION
from xlcalc.structures.parts.wingwall.analysis.geometry import Station, WingLayout
from xlcalc.structures.parts.wingwall.inputs import FOOTINGS, WALLS, Setting, WingShape


class Reinforced(NamedTuple):
    """`walls` and `tops` have three points at each of three stations. `added` is by name."""

    walls: Sequence[Sequence[Steel]]
    tops: Sequence[Sequence[Steel]]
    bottom: Steel
    tie: Steel
    tie_arm: Num
    added: Mapping[str, Steel]


def list_bars(
    page: Page,
    setting: Setting,
    shape: WingShape,
    layout: WingLayout,
    stations: Sequence[Station],
    steel: Reinforced,
) -> list[Mat | Bundle]:
    """Each third of the span takes the bars of its inner station."""
    bars: list[Mat | Bundle] = [*_other_bars(page, setting, shape, layout, steel)]
    run = 2 * layout.span / 3
    for n, bay in enumerate(("inner third", "middle third", "outer third")):
        height = stations[n].height - layout.span / 6
        heel = (stations[n].projection + stations[n + 1].projection) / 2
        # The corner opens, so each set of bars crosses it and turns along the far face.
        down = turned(shape.footing_thickness, heel + layout.front, ON_FOUNDATION)
        across = turned(shape.wall_thickness, height)
        if shape.toe is not None or n == 2:  # the outer third is too low for a lap
            across = anchored(12 * layout.front, grows=("wingwall.TWW",))
        back, top = f"back face, vertical, {bay}", f"top, across, {bay}"
        bars += [
            Mat(f"W{n + 1}", WALLS, back, height, run, steel.walls[n], ends=(down, FREE)),
            Mat(f"W{n + 6}", FOOTINGS, top, heel, run, steel.tops[n], ends=(across, FREE)),
        ]
    length = _edge(shape, layout) + shape.joint_projection
    room = shape.footing_thickness, steel.tie_arm
    place, tie = "tie to the basin, along the back edge", [steel.tie]
    bars.append(Bundle("W13", FOOTINGS, place, length, tie, (LAPPED, FREE), copies=2, room=room))
    return sorted(bars, key=lambda bar: int(bar.mark[1:]))


def _edge(shape: WingShape, layout: WingLayout) -> Num:
    return sqrt(layout.span**2 + (shape.joint_projection - shape.end_projection) ** 2)


def _other_bars(
    page: Page, setting: Setting, shape: WingShape, layout: WingLayout, steel: Reinforced
) -> list[Mat]:
    let = page.part("Other steel", "TR-54, design criteria").let
    junction, span, added = setting.junction, layout.span, steel.added

    def least(symbol: str, thickness: Num, exposed: int, member: str) -> Num:
        area = setting.safety.code.shrinkage_steel(thickness, exposed)
        return let(symbol, area, "in²/ft", f"Temperature and shrinkage steel of the {member}")

    wall = least("Aw", shape.wall_thickness, 1, "wall")
    slab = least("Af", shape.footing_thickness, 0, "footing")
    toewall = least("At", maximum(shape.wall_thickness, junction.toewall_thickness), 1, "toewall")
    height = let("Hm", (setting.height + 1) / 2, "ft", "Mean height of the wall")
    width = (shape.joint_projection + shape.end_projection) / 2 + layout.front
    width = let("Bm", width, "ft", "Mean width of the footing")
    # The footing runs back to the sidewall in a triangle, whose bars are counted with the rest.
    length = span + shape.joint_projection**2 / (2 * width)
    length = let("Lm", length, "ft", "Length of footing at that width, with its extension")
    depth = junction.toewall_depth
    below = maximum(depth - layout.footing, 0)
    # fmt: off
    bars = [
        Mat("W4", WALLS, "front face, vertical", height + layout.footing, 2 * span, least=wall),
        Mat("W5", WALLS, "both faces, horizontal", span * height / setting.height,
            4 * setting.height, least=wall),
        Mat("W9", FOOTINGS, "bottom, across; top of the extension", width, 4 * length - 2 * span,
            [steel.bottom]),
        Mat("W10", FOOTINGS, "top and bottom, along", length, 4 * width, least=slab),
        Mat("W11", FOOTINGS, "toewall, both faces, vertical", depth, 4 * span,
            [added["toewall"]] if "toewall" in added else (), least=toewall, face=IN_TRENCH),
        Mat("W12", FOOTINGS, "toewall, both faces, along", span, 4 * below, least=toewall,
            ends=(LAPPED, FREE), face=IN_TRENCH),
    ]
    if shape.toe is not None:
        bars.append(Mat("W14", FOOTINGS, "toe, bottom, across", shape.toe, 2 * span, [added["toe"]],
                        ends=(anchored(12 * (width - shape.toe)), FREE)))
    if shape.key is not None:
        edge, into = _edge(shape, layout), turned(shape.footing_thickness, width)
        bars += [
            Mat("W15", FOOTINGS, "key, both faces, vertical", shape.key, 4 * edge, [added["key"]],
                ends=(into, FREE)),
            Mat("W16", FOOTINGS, "key, both faces, along", edge, 4 * shape.key, least=slab),
        ]
    # fmt: on
    return bars
