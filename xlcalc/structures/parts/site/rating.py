"""The channel's tailwater against what the basin needs, from a fifth of the flow to all of it."""

from collections.abc import Callable

from xlcalc.calc.check import Concern
from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, maximum, round_up, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Constant, Num
from xlcalc.model.stability import DEGRADATION
from xlcalc.steps.channel import flow_area
from xlcalc.steps.hydraulics import critical_depth
from xlcalc.structures.parts.site.outlet import channel_depth, has_channel, has_rating

SHEET = "Channel and riprap"
_SOURCE = "Manning's formula"
_SHARES = (0.2, 0.4, 0.6, 0.8, 1.0)
_AGREEMENT = 0.05
_NEARLY = 0.985  # a tailwater within 1.5 % of WANTED counts as meeting it, to allow for rounding
HOLDS_JUMP = "Tailwater holds the jump"
WANTED = Constant(1.72, "kt", "", "Tailwater of a drop in critical depths, NEH-11 ch. 6")
LEAST = Constant(1.25, "kl", "", "Least tailwater of a drop in critical depths, TM 5-820-3")


def rate_channel_below_drop(
    page: Page,
    v: Values,
    discharge: Num,
    length: Num,
    drop: Num,
    tailwater: Num,
    critical: Num | None = None,
) -> None:
    """Check a straight drop's tailwater, and rate its channel if one is given.

    critical: that depth at full flow, for a source that does not take it from the discharge.
    """

    def needed(row: Page, flow: Num) -> Num:
        depth = critical_depth.unchecked(flow, length)
        if critical is not None:
            depth = critical * (flow / discharge) ** (2 / 3)
        return WANTED * row.let(
            "dcq", depth, "ft", "Critical depth at this flow", source="NEH-11 ex. 7.1"
        )

    part = page.sheet(SHEET).part("Tailwater for the jump", "TM 5-820-3; NEH-11 ch. 6")
    designed = part.let("tw", tailwater, "ft", "Tailwater that is designed for, above the sill")
    depth = part.let("dc", critical_depth.unchecked(discharge, length), "ft", "Critical depth")
    least = part.let("twl", LEAST * depth, "ft", "Least tailwater that holds the jump")
    check_jump(part, v, least, designed)
    if has_channel(v):
        rate_channel(page, v, discharge, drop, tailwater, needed, "NEH-11 ch. 6", least)
        return
    wanted = _NEARLY * WANTED * (depth if critical is None else critical)
    part.warn(  # a tailwater that reaches the crest is allowed for in the apron's length
        (designed >= least - SLACK) & (designed < wanted) & (designed < drop - SLACK),
        "The tailwater is {:ft} above the sill. That holds the jump, but NEH-11's example has "
        "{:ft} for this flow. Lower the apron, or check the depth against NEH-11 figure 5.1.",
        designed,
        wanted / _NEARLY,
    )


def check_jump(part: Page, v: Values, least: Num, tailwater: Num) -> None:
    """The one check of the tailwater, whether it was given, assumed or found from the channel."""
    remedy = (
        "Lower the apron and its sill, or widen the basin. Otherwise the bed will scour. To have "
        "it lowered, give the channel, and crest_elevation and outlet_elevation in place of F"
    )
    if DEGRADATION in v:
        text = "Tailwater once the bed is lowered"
        tailwater = part.let("twb", maximum(tailwater - v[DEGRADATION], 0), "ft", text)
    part.check(HOLDS_JUMP, least, tailwater, "ft", Concern.PROPORTION, remedy)


def rate_channel(
    page: Page,
    v: Values,
    discharge: Num,
    crest: Num | None,
    tailwater: Num,
    needed: Callable[[Page, Num], Num],
    source: str,
    least: Num | None = None,
    growth: Num = 0.0,
) -> None:
    """Rate the channel, if one is given. Every level is in feet above the top of the sill.

    tailwater: that which the structure is designed for.
    needed: the tailwater that the basin needs at a discharge. It may write five lines on its row.
    least: at full flow a tailwater below this fails; left out, it is all that the basin needs.
    growth: the feet that the need gains for each foot that the floor is lowered.
    """
    if not has_channel(v):
        return
    sheet, lowered = page.sheet(SHEET), v.get(DEGRADATION, 0.0)
    origin = "The rating that is given" if has_rating(v) else _SOURCE
    rows = sheet.schedule("Tailwater rating", origin, [f"{s:.0%} flow" for s in _SHARES])
    flows, levels, needs, gaps = [], [], [], []
    for row, share in zip(rows, _SHARES, strict=True):
        flows.append(row.let("q", share * discharge, "cfs", "Discharge"))
        depth = row.let("dn", channel_depth(v, flows[-1]), "ft", "Depth in the channel")
        levels.append(row.let("twc", depth + v["sill_depression"], "ft", "Tailwater it gives"))
        need = needed(row, flows[-1])
        needs.append(row.let("twn", need, "ft", "Tailwater that the basin needs", source=source))
        gaps.append(row.let("Δ", maximum(needs[-1] - levels[-1] + lowered, 0), "ft", "Shortfall"))
    series = {"The channel gives": levels, "The basin needs": needs}
    rows[0].chart("Tailwater above the sill", flows, series)

    part = sheet.part("Tailwater at the design discharge", origin)
    text = "Tailwater from the channel, above the sill"
    level = part.let("twc", levels[-1], "ft", text, "channel_tailwater")
    if not has_rating(v):
        area = flow_area.unchecked(depth, v["channel_width"], v["channel_side_slope"])
        part.let("vn", discharge / area, "fps", "Velocity at normal depth", "normal_velocity")
    lowering = round_up(maximum(*gaps) / (1 - growth), 0.25)
    text = "Lower the apron and its sill by"
    lowering = part.let("Δz", lowering, "ft", text, "apron_lowering", source)
    page.headline("Tailwater", level, lowering)
    check_jump(part, v, needs[-1] if least is None else least, level)
    part.warn(
        lowering > SLACK,
        "At some flows the channel's tailwater is less than the basin needs. Lower the apron "
        "by {:ft}: add that to both F and sill_depression, or give crest_elevation and "
        "outlet_elevation in place of F to have it lowered as far as the method allows.",
        lowering,
    )
    if crest is not None:
        drowning = where(level > crest, (1 - _AGREEMENT) * level, 0)
        part.check(
            "A channel that drowns the weir is designed for",
            drowning,
            tailwater,
            "ft",
            Concern.CAPACITY,
            "Leave out the tailwater, to design for the channel's",
        )
        part.warn(
            level > crest + SLACK,
            "The channel's tailwater stands {:ft} above the crest and drowns the weir, which "
            "raises the pool upstream. Confirm that the land upstream can take the higher pool.",
            level - crest,
        )
    part.check(
        "Tailwater is as high as the channel's",
        (1 - _AGREEMENT) * level,
        tailwater,
        "ft",
        Concern.PROPORTION,
        "The channel may overtop the walls. Leave out the tailwater, to design for the channel's",
    )
    part.warn(
        tailwater > (1 + _AGREEMENT) * level,
        "The structure is designed for a tailwater of {:ft}, but the channel gives {:ft}. "
        "Leave out the tailwater to design for the channel's.",
        tailwater,
        level,
        level=Level.SAFETY,
    )
