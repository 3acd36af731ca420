"""Against scour and frost: the riprap below the basin, and the depth of the foundations."""

from collections.abc import Mapping

from xlcalc.calc.check import Concern
from xlcalc.calc.message import Level
from xlcalc.calc.ops import maximum, round_up, sqrt
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Constant, Num
from xlcalc.steps import riprap
from xlcalc.steps.channel import flow_area
from xlcalc.steps.hydraulics import critical_depth
from xlcalc.structures.parts.site.outlet import channel_depth, has_channel, has_rating
from xlcalc.structures.parts.site.rating import SHEET, WANTED

BANK = Constant(3, "zb", "H:V", "Side slope of the banks under riprap, where no channel is given")
FREEBOARD = Constant(1, "fr", "ft", "Height of the riprap above the water")
_DEEPER = "Deepen this foundation or raise the fill over it, or bed it on stone that does not heave"
_LARGEST_CLASS = riprap.STONE_CLASSES[-1][0]


def size_riprap(
    page: Page, v: Values, discharge: Num, width: Num, tailwater: Num, sequent: Num | None = None
) -> None:
    """The stone on the bed and banks beyond a sill of this `width`, under a `tailwater` above it.

    Its length goes by the `sequent` depth of the jump, which for a drop is left out and is the
    tailwater that it needs. A deeper tailwater lengthens it; a shallower does not shorten it.
    """
    part = page.sheet(SHEET).part("Riprap beyond the sill", "Isbash, second-hand")
    let = part.let
    discharge = let("Qr", discharge, "cfs", "Discharge over the sill")
    critical = let(
        "dcs", critical_depth.unchecked(discharge, width), "ft", "Critical depth at the sill"
    )
    bed = maximum(width, v["channel_width"]) if "channel_width" in v else width
    bank = let("zr", v.get("channel_side_slope", BANK), "H:V", "Side slope of the banks")
    depth = let("ds", maximum(tailwater, critical), "ft", "Depth over the sill, not under critical")
    velocity = let("Vs", discharge / (width * depth), "fps", "Mean velocity over the sill")
    if has_channel(v) and not has_rating(v):
        normal = let("dn", channel_depth(v, discharge), "ft", "Normal depth of the channel")
        area = flow_area.unchecked(normal, v["channel_width"], bank)
        velocity = maximum(velocity, discharge / area)
        velocity = let("Vr", velocity, "fps", "The faster of that and the channel's flow")
    least = riprap.riprap_size.unchecked(
        velocity, v["isbash_coefficient"], v["riprap_specific_gravity"]
    )
    least = let("D50r", least, "in", "Least median size of the stone", "riprap_d50_required")
    size = v["riprap_d50"] if "riprap_d50" in v else riprap.riprap_class_size.unchecked(least)
    size = let("D50", size, "in", "Median size of the riprap", "riprap_d50", riprap.CLASSES)
    if "riprap_d50" in v:
        part.check(
            "Riprap size",
            least,
            size,
            "in",
            Concern.PROPORTION,
            "Leave riprap_d50 blank, or give a larger one",
        )
    part.warn(
        least > _LARGEST_CLASS,
        "The riprap needs a median size of {:in}, and the largest standard class is {:in}. "
        "Consider a wider basin, a deeper tailwater or grouted stone.",
        least,
        _LARGEST_CLASS,
        level=Level.COST,
    )
    layer = round_up(riprap.riprap_thickness.unchecked(size))
    layer = let("tr", layer, "in", "Thickness of the riprap", "riprap_thickness", riprap.CLASSES)
    reach = riprap.riprap_length
    leaving = maximum(WANTED * critical if sequent is None else sequent, depth)
    length = round_up(reach.unchecked(leaving))
    length = let("Lr", length, "ft", "Length of the riprap", "riprap_length", reach.step.source)
    girth = bed + 2 * (depth + FREEBOARD) * sqrt(bank**2 + 1)
    girth = let("Pr", girth, "ft", "Width of bed and banks covered", source="From the geometry")
    volume = length * girth * layer / 12 / 27
    volume = let("Vol", volume, "yd³", "Volume of the riprap", "riprap_volume", "From the geometry")
    page.headline("Riprap", size, layer, length, volume)


def frost_depth(v: Values) -> Num:
    """Feet below finished ground that a foundation must reach: none, unless it is given."""
    return v.get("frost_depth", 0.0)


def check_frost(page: Page, v: Values, cover: Mapping[str, Num]) -> None:
    """`cover` gives, for each foundation, the depth of its underside below finished ground, ft."""
    if "frost_depth" not in v:
        return
    rows = page.sheet("Frost").schedule("Depth against frost", "From the geometry", list(cover))
    for row, depth in zip(rows, cover.values(), strict=True):
        depth = row.let("zu", depth, "ft", "Depth of the underside below finished ground")
        row.check(
            "Foundations below the frost", v["frost_depth"], depth, "ft", Concern.DETAILING, _DEEPER
        )
