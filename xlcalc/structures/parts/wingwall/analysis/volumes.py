"""The corner detail, and the concrete of both wingwalls (TR-54 figures 51 to 53).

The wingwall leaves the sidewall at 45°, its front face in line with the sidewall's inside corner.
"""

from itertools import pairwise
from typing import NamedTuple

from xlcalc.calc.message import Level
from xlcalc.calc.ops import ROOT2, SLACK, maximum, minimum, sqrt, total
from xlcalc.calc.page import QUIET, Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.model.members import ADDED
from xlcalc.steps.wingwall import LEAST_LENGTH
from xlcalc.structures.parts.wingwall.analysis.footing import mean_above_zero
from xlcalc.structures.parts.wingwall.inputs import Setting, WingShape
from xlcalc.structures.parts.wingwall.solids import joint_distance


class Corner(NamedTuple):
    """`level`, `back` and `toewall` are in inches. `reach` is WWLB and `projection` WPROJ, ft."""

    level: Num
    back: Num
    toewall: Num
    reach: Num
    projection: Num


def measure(page: Page, setting: Setting, dimensions: Values) -> Num:
    """Write the layout and the volumes, and return QUANT: both wingwalls, adjusted, yd³."""
    sheet, shape, junction = (
        page.sheet("Wingwall volume"),
        WingShape.of(dimensions),
        setting.junction,
    )
    corner = _corner(sheet, setting, shape)
    gross = _gross_volume(sheet, setting, shape, corner)
    area = _shared_area(
        sheet, "Edges of the footing in plan", setting, shape, corner, 0, junction.footing
    )
    part = sheet.part("Adjusted volume of both wingwalls", "TR-54 fig. 53")
    area = part.let("AFTG", area, "ft²", "Plan area shared with the basin's footing, each side")
    shared = 2 * area * shape.footing_thickness / 12 / 27
    shared = part.let("VFTG", shared, "yd³", "Basin footing adjustment", "wingwall.VFTG")
    volume = part.let("QUANT", gross - shared, "yd³", "Wingwalls, adjusted", "wingwall.QUANT")
    part.warn(
        corner.reach - junction.length > junction.footing + SLACK,
        "The wingwall's footing runs {:ft} back past the level floor, where the basin's own "
        "footing is only {:ft} wide. Decide its layout there; its volume counts the whole "
        "length.",
        corner.reach - junction.length,
        junction.footing,
        level=Level.NOTE,
    )
    page.headline("Wingwall", corner.level, corner.projection, corner.reach, gross, volume)
    return volume


def _corner(page: Page, setting: Setting, shape: WingShape) -> Corner:
    let = page.part("Corner detail and layout", "TR-54 figs. 52, 53").let
    wall, sidewall = shape.wall_thickness, setting.junction.sidewall_thickness
    toewall = maximum(wall, setting.junction.toewall_thickness)
    toewall = let("TWT", toewall, "in", "Thickness of the wingwall's toewall", "wingwall.TWT")
    level = joint_distance(sidewall, wall)
    level = let("LEVEL", level, "in", "Sidewall corner to articulation joint", "wingwall.LEVEL")
    back = toewall + level - sidewall * ROOT2
    back = let("BACK", back, "in", "Joint back to the sidewall, along the toewall", "wingwall.BACK")
    reach = ROOT2 * (shape.joint_projection - (sidewall / ROOT2 - wall) / 12)
    reach = let("WWLB", reach, "ft", "Reach of the footing up the sidewall", "wingwall.WWLB")
    out = (setting.height - 1 + shape.end_projection + (back - toewall + wall) / 12) / ROOT2
    out = let("WPROJ", out, "ft", "Reach of the footing out from the sidewall", "wingwall.WPROJ")
    return Corner(level, back, toewall, reach, out)


def _gross_volume(page: Page, setting: Setting, shape: WingShape, corner: Corner) -> Num:
    let = page.part("Volume of both wingwalls", "TR-54 figs. 51, 52").let
    junction, span = setting.junction, setting.height - 1
    wall, footing = shape.wall_thickness / 12, shape.footing_thickness / 12
    below = let("dt", maximum(junction.toewall_depth - footing, 0), "ft", "Toewall under footing")
    leg = shape.joint_projection + wall + (corner.back - corner.toewall) / 12
    leg = let("Le", leg, "ft", "Side of the footing's extension back to the sidewall")
    plan = ((shape.joint_projection + shape.end_projection) / 2 + wall) * span + leg**2 / 2
    parts = [
        let("V1", wall * span * (setting.height + 1) / 2, "ft³", "One wall"),
        let("V2", corner.toewall / 12 * below * span, "ft³", "One toewall"),
        let("V3", plan * footing, "ft³", "One footing, with its extension"),
    ]
    if shape.toe is not None:
        parts.append(let("V4", shape.toe * footing * span, "ft³", "One toe", source=ADDED))
    if shape.key is not None:
        edge = sqrt(span**2 + (shape.joint_projection - shape.end_projection) ** 2)
        parts.append(let("V5", shape.key * footing * edge, "ft³", "One key", source=ADDED))
    plain = let("VWOAD", 2 * total(parts) / 27, "yd³", "Without adjustments")

    sidewall = junction.sidewall_thickness
    stub = (sidewall**2 - (sidewall * ROOT2 - corner.level) ** 2) / 2 / 144
    stub = let("As", stub, "ft²", "Plan of the sidewall past the basin's end")
    walls = let("VWALL", 2 * stub * setting.height / 27, "yd³", "Sidewall stub adjustment")
    depth = maximum(junction.toewall_depth, junction.slab_thickness / 12)
    toes = 2 * (stub * depth + (corner.back / 12) ** 2 / 2 * below) / 27
    toes = let("VTOE", toes, "yd³", "Toewall stub adjustment")
    text = "Wingwalls, before the footing adjustment"
    return let("VWING", plain + walls + toes, "yd³", text, "wingwall.VWING")


def overlap(page: Page, setting: Setting, dimensions: Values, distance: Num, width: Num) -> Num:
    """What QUANT counts too much where the basin's footing has another width upstream, yd³.

    That footing is `width` ft wide, and begins `distance` ft from the basin's downstream end.
    """
    sheet, shape, own = (
        page.sheet("Wingwall volume"),
        WingShape.of(dimensions),
        setting.junction.footing,
    )
    given = setting, shape, _corner(QUIET, setting, shape), distance
    wide = _shared_area(sheet, "Edges beside the footing upstream", *given, width)
    narrow = _shared_area(sheet, "The same, as far out as the basin's own footing", *given, own)
    part = sheet.part("Overlap with the footing upstream", ADDED)
    volume = 2 * (wide - narrow) * shape.footing_thickness / 12 / 27
    return part.let("VOVER", volume, "yd³", "Concrete that is counted twice; if negative, left out")


def _shared_area(
    page: Page,
    title: str,
    setting: Setting,
    shape: WingShape,
    corner: Corner,
    distance: Num,
    limit: Num,
) -> Num:
    """The plan area over `distance` upstream of the basin's end, and within `limit` of its wall."""
    columns = page.cases(title, "TR-54 fig. 53", ("1: extension", "2: back edge", "3: free end"))
    wall, sidewall = shape.wall_thickness / 12, setting.junction.sidewall_thickness / 12
    joint = corner.level / 12
    end = joint + setting.height - 1
    turns = (joint, wall + shape.joint_projection), (end, wall + shape.end_projection), (end, 0)
    points = [(distance - corner.reach, 0.0)]
    for column, (along, behind) in zip(columns, turns, strict=True):
        x = column.let(
            "x", (along - behind) / ROOT2 + distance, "ft", "Its end, downstream of that place"
        )
        y = column.let("y", (along + behind) / ROOT2 - sidewall, "ft", "Its end, from the sidewall")
        points.append((x, y))

    areas = []
    for column, ((x0, y0), (x1, y1)) in zip(columns, pairwise(points), strict=True):
        run = column.let("dx", minimum(x1, 0) - minimum(x0, 0), "ft", "Its run beside the basin")
        last = y0 + (y1 - y0) * abs(run) / maximum(abs(x1 - x0), LEAST_LENGTH)
        last = column.let("ye", last, "ft", "Its offset where that run ends")
        beyond = mean_above_zero(y0 - limit, last - limit)
        beyond = column.let("yo", beyond, "ft", "Mean offset beyond the basin's footing")
        areas.append(column.let("dA", run * ((y0 + last) / 2 - beyond), "ft²", "Shared area"))
    return total(areas)
