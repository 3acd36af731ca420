"""Limiting steel areas where the headwall, the sidewall and the stub meet (TR-63 pp. 81–83)."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlcalc.calc.ops import clamp, maximum, minimum, term, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Steel
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.inputs import MonolithShape

_SOURCE, _UNIT = "TR-63 pp. 81–83", "in²/ft"
# By the number of panels, the share of the change at the sidewall that each other place takes.
_CARRIED_OVER = {
    "support": {1: 0, 2: -1 / 2, 3: -1 / 5},
    "span": {1: -1, 2: -1 / 4, 3: -2 / 5},
    "centre": {1: -1, 3: 1 / 5},
}


class CornerLimits(NamedTuple):
    """Horizontal steel: the sidewall's back, and the headwall's supports and spans."""

    sidewall: list[Num]
    supports: list[Num]
    spans: list[Num]


def _between(y: Num, knots: Sequence[tuple[Num, Num]]) -> Num:
    """Straight lines up through (height, area) from nothing at the apron, level above the last."""
    area, low, last = 0.0, 0.0, 0.0
    for high, value in knots:
        area += (value - last) * term("w", clamp((y - low) / maximum(high - low, 1e-6), 0, 1))
        low, last = high, value
    return area


def balance_corner(
    page: Page,
    site: MonolithSite,
    shape: MonolithShape,
    steel: Mapping[str, Steel],
    strips: Sequence[Num],
    stub_level: Num,
) -> CornerLimits:
    """`strips` are the heights of the sidewall's horizontal strips, from the top down."""
    sheet, area = (
        page.sheet("Corner"),
        {int(n): own.area for n, own in steel.items() if n.isdigit()},
    )
    sheet.explain(
        "The headwall, the sidewall and the stub are each designed as if fixed where they meet. "
        "One cycle of moment balancing, on their steel, shows how much more each may need there."
    )
    part = sheet.part("Limiting values at the corner", _SOURCE)
    part.note("Where a limiting value and a point's own area differ, provide the greater.")
    headwall, sidewall = shape.headwall, shape.sidewall_top
    text = "Sidewall, back face, horizontal, above the crest: to balance the stub"
    limits = CornerLimits(
        [part.let("ABHE", area[73] * headwall / sidewall, _UNIT, text, "A(73)BHE")], [], []
    )
    share = part.let("kh", headwall**3 / (headwall**3 + sidewall**3), "", "Headwall's stiffness")
    low = part.let("Ys", stub_level, "ft", "Height of the stub's critical section")
    curves = {
        ("AHW", "headwall"): [(site.crest / 3, area[7]), (site.crest, area[5])],
        ("AHE", "stub"): [(low, area[74]), (site.crest, area[73])],
        ("ASW", "sidewall"): [(strips[2], area[29]), (strips[1], area[26]), (strips[0], area[23])],
    }
    heights = {n: minimum(y, site.crest) for n, y in zip((23, 26, 29), strips, strict=True)}
    heights |= {5: site.crest, 7: site.crest / 3}
    labels = [f"{n}: {'sidewall' if n > 20 else 'headwall'}" for n in heights]
    table = sheet.cases("One cycle of moment balancing, by steel point", _SOURCE, labels)
    for column, (number, height) in zip(table, heights.items(), strict=True):
        y = column.let("Y", height, "ft", "Height above the apron", f"Y({number})LSA")
        wall, stub, side = (
            column.let(symbol, _between(y, knots), _UNIT, f"Steel in the {member} there")
            for (symbol, member), knots in curves.items()
        )
        unbalanced = (wall + stub) * headwall - side * sidewall
        unbalanced = column.let("MBAL", unbalanced, "", "Unbalance, as area times thickness")
        if number > 20:
            adjusted = side + (1 - share) * unbalanced / sidewall
            text = "Sidewall, back face, horizontal, at the headwall"
            limits.sidewall.append(column.let("ASWA", adjusted, _UNIT, text, f"A({number})LSA"))
        else:
            change = column.let("ΔA", -share * unbalanced / headwall, _UNIT, "Headwall's change")
            _adjust_headwall(column, shape, number, area, change, limits)
    return limits


def _adjust_headwall(
    column: Page,
    shape: MonolithShape,
    number: int,
    area: Mapping[int, Num],
    change: Num,
    limits: CornerLimits,
) -> None:
    def adjusted(symbol: str, point: int, share: Num, place: str, suffix: str = "") -> Num:
        exposed = point - number
        text = f"Headwall, {'downstream' if exposed else 'upstream'} face, horizontal, {place}"
        value = maximum(area[point] + share * change, 0)
        return column.let(symbol, value, _UNIT, text, f"A({point})LSA{suffix}")

    def carried(place: str) -> Num:
        shares = _CARRIED_OVER[place]
        return where(shape.buttress > 0, shares[shape.slabs], shares[1]) if shape.sills else -1

    limits.supports.append(adjusted("AHWA", number, 1, "at the sidewall"))
    limits.spans.append(adjusted("AHWM", number + 1, carried("span"), "midspan"))
    if shape.sills:
        share = carried("support")
        limits.supports.append(adjusted("AHWI", number, share, "at a buttress", ".interior"))
    if shape.sills == 2:
        share = carried("centre")
        limits.spans.append(adjusted("AHWC", number + 1, share, "centre span", ".centre"))
