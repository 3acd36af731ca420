"""The effective depth of the bars that were really chosen."""

from collections.abc import Sequence

from xlcalc.calc.check import PASSING, increase
from xlcalc.calc.message import Message
from xlcalc.calc.ops import maximum, term, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Code, Forces, Steel
from xlcalc.model.bars.marks import Rows

# Steel grows a little faster than its depth falls, since the stress block deepens too.
_LEVER = 1.3


def depth_of(code: Code, steel: Steel, diameter: Num, drop: Num) -> Num:
    """To the centre of bars whose layers lower it by `drop`. The sources ignore their size."""
    face, thickness = steel.section.face, steel.section.thickness
    depth = (
        thickness - code.bar_cover(face, thickness, diameter)
        if code.checks_placed_bars
        else steel.depth
    )
    return depth if is_zero(drop) else maximum(depth - drop, 0.01 * steel.depth)


def shortfall(code: Code, serves: Sequence[Steel], diameter: Num, drop: Num) -> Num:
    """What the steel for the forces must be multiplied by at that depth, at the worst."""
    if not serves or (is_zero(drop) and not code.checks_placed_bars):
        return 1
    ratios = [s.depth / maximum(depth_of(code, s, diameter, drop), 0.01) for s in serves]
    return term(
        "kd", maximum(*ratios, 1) ** _LEVER if code.checks_placed_bars else maximum(*ratios)
    )


def advise_depth(
    rows: Rows, mark: str, serves: Sequence[Steel], diameter: Num, drop: Num, provided: Num
) -> None:
    """In the source's method: warn where the real depth would ask more than is provided."""
    if serves and (large := diameter > 1) is not False:
        lower = drop + (diameter - 1) / 2
        needs = [s.strength * s.depth / maximum(s.depth - lower, 0.01) for s in serves]
        used = maximum(*needs) / maximum(provided, 0.01)
        text = "Steel for the forces at the bars' own depth, over provided"
        used = rows.proof.let("rd", used, "", text)
        short = Message(mark + " ({:%})", (100 - 100 / maximum(used, 1),))
        rows.advice.light.append(((used > PASSING) & large, short))


def check_layers(code: Code, row: Page, serves: Sequence[Steel], drop: Num) -> None:
    """In the source's method: a beam's depth again, to the centre of the layers of its bars."""
    needs = []
    for steel in serves:
        section, forces = steel.section, Forces("", steel.moment, steel.shear)
        needed = code.depth_for(section.face, forces, section.thickness, section.width)
        needs.append(needed / steel.depth)
    depth, grows = serves[0].depth, serves[0].section.grows
    needed = row.let("dr", where(drop > 0, maximum(*needs) * depth, 0), "in", "Depth required")
    remedy = f"{increase(*grows)}, or pick fewer and larger bars"
    row.check("Beam depth to its layers of bars", needed, depth - drop, "in", remedy=remedy)
    row.enlarge(grows, needed, depth - drop)
