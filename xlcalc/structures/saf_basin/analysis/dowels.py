"""The smooth dowels across type B's joint, which TR-54 relies on and does not size."""

from collections.abc import Sequence

from xlcalc.calc.check import increase
from xlcalc.calc.ops import PI, clamp, maximum, minimum, round_down, round_up
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.model.members import ADDED
from xlcalc.steps.dowels import dowel_capacity
from xlcalc.structures.saf_basin.analysis.loads import Body
from xlcalc.structures.saf_basin.analysis.stability import Bearing
from xlcalc.structures.saf_basin.inputs import BasinSite

_OPENING = 0.5  # in, of the joint
_STEEL = Constant(490.0, "γs", "pcf", "Unit weight of steel")
_EDGE_SHEAR = Constant(35.0, "vj", "psi", "Shear allowed on the half of a slab beside its dowels")


def design_dowels(page: Page, site: BasinSite, body: Body, bearings: Sequence[Bearing]) -> Num:
    """Returns their weight, lb."""
    sheet = page.sheet("Dowels")
    sheet.explain(
        "The two portions settle together, so shear crosses the joint. Smooth dowels at mid-depth "
        "of the slab carry all of it, and more at the same spacing keep the walls in line."
    )
    part = sheet.part("Dowels of the joint at the break-in-grade", ADDED)
    let, (inclined, level) = part.let, body.slabs
    shear = maximum(*(abs(bearing.joint) for bearing in bearings))
    shear = let("Vj", shear, "lb", "Greatest shear across the joint")
    width = let("Bj", 2 * minimum(inclined.width, level.width), "ft", "Width of the joint")
    slab = let("tj", 12 * minimum(inclined.near, level.near), "in", "Thinner slab at the joint")
    diameter = clamp(round_down(slab / 12, 0.25), 1, 2)
    diameter = let("db", diameter, "in", "Diameter of a dowel", "dowel_diameter")
    each = dowel_capacity.unchecked(diameter, _OPENING, site.code.concrete)
    each = let("Pd", each, "lb", "Shear that one dowel may carry", "", dowel_capacity.step.source)
    spacing = clamp(round_down(12 * each * width / maximum(shear, 1)), 6, 18)
    spacing = let("sd", spacing, "in", "Spacing of the dowels", "dowel_spacing")
    load = let("Pj", shear * spacing / (12 * width), "lb", "Shear on one dowel")
    edge, remedy = _EDGE_SHEAR * spacing * slab / 2, increase("TSBGU", "TSBGD")
    part.check("Dowel bearing", load, each, "lb", remedy=remedy, at_most=True)
    part.check("Slab edge at the dowels", load, edge, "lb", remedy=remedy, at_most=True)
    length = let("ld", round_up(16 * diameter, 2), "in", "Length of a dowel", "dowel_length")
    if d := part.diagram("Shear on one dowel"):
        reach, gap, middle = length / 12, _OPENING / 12, -slab / 24
        for way in (-1, 1):
            d.box(way * gap, -slab / 12, way * reach, 0)
            d.force(load, (way * reach / 4, slab * (-1 - way) / 24), "up" if way > 0 else "down")
        d.box(-reach / 2, middle - diameter / 24, reach / 2, middle + diameter / 24, pen="face")
        d.note("Dowel", (reach / 2, middle))
    count = round_up(12 * width / spacing) + 2 * round_up(12 * site.height / spacing)
    count = let("nd", count, "", "Dowels in the slab and both walls", "dowel_count")
    page.headline("Dowels", diameter, spacing, length, count)
    weight = count * _STEEL * length * PI * diameter**2 / (4 * 1728)
    return let("Wd", weight, "lb steel", "Weight of the dowels", "dowel_weight")
