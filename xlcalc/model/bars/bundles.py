"""The size, number and layers of the main bars in a beam, a buttress or a tie."""

from xlcalc.calc.check import Concern
from xlcalc.calc.ops import PI, SLACK, clamp, maximum, minimum, round_down, round_up, where
from xlcalc.calc.table import Table
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Kind
from xlcalc.codes.section import Supply
from xlcalc.model.bars.depth import Covers, check_depth, depth_of, shortfall
from xlcalc.model.bars.ends import Sizes
from xlcalc.model.bars.marks import Bundle, Laid, Rows
from xlcalc.model.bars.places import Ending, edge_of
from xlcalc.steps.bars import BARS

_MORE = "Pick more bars"
_MANY_LAYERS = 3
BEAM_SIZES = Table(
    "Bar size proposed for a beam",
    "By required area, in²",
    {"area from": (0, 0.4001, 1.3201, 3.1601), "size": (4, 6, 8, 10)},
)


def _inset(covers: Covers, bundle: Bundle, diameter: Num) -> Num:
    """From the face to the centre of the outer layer: inside the stirrups and any crossing bars."""
    run = bundle.runs[0]
    side, along, across = run.sides[0], run.axes[0], run.axes[2]
    stirrups = [covers.outer_diameter(edge_of(limit).side) for limit in (run.low, run.high)]
    clears = [covers.clear(side, along, diameter) + maximum(*stirrups)]
    if bundle.over:
        clears.append(covers.inside(bundle.over, across))
    if not is_zero(bundle.stacked):
        gap = covers.code.least_spacing(maximum(diameter, covers.outer_diameter(side)))
        beneath = covers.inside(side, along)
        gap -= maximum(diameter, covers.outer_diameter(side))
        clears.append(where(beneath > 0, bundle.stacked * (beneath + gap), 0))
    return maximum(*clears) + diameter / 2 * side.secant


def choose_bundle(sizes: Sizes, rows: Rows, bundle: Bundle) -> Laid:
    """Choose and check the bars, and give them to their sections."""
    covers, code, need, pick, proof = (
        sizes.covers,
        sizes.covers.code,
        rows.need,
        rows.pick,
        rows.proof,
    )
    key, serves, first, run = f"bar.{bundle.mark}", bundle.serves, bundle.serves[0], bundle.runs[0]
    thickness, more = first.section.thickness, 1 if bundle.more is None else bundle.more
    area = maximum(*(steel.area for steel in serves)) if bundle.part is None else bundle.part
    tie = first.section.face.kind is Kind.TIE
    credited = code.checks_placed_bars and bundle.part is None
    area = need.let(
        "Ar", more * area, "in²", "Required area", "" if credited else f"{key}.required"
    )
    perimeter = maximum(*(steel.bond.perimeter for steel in serves)) if bundle.bonded else 0.0
    perimeter = need.let("Σr", perimeter, "in", "Required perimeter")
    low, high = edge_of(run.low), edge_of(run.high)
    width = need.let("b", 12 * (high.at - low.at), "in", "Width that the bars lie in")

    area = pick.let("As", area, "in²", "Required area")
    size = BEAM_SIZES.lookup("size", area)
    # Bars much smaller than that would crowd the beam, so then the support must grow instead.
    size = maximum(sizes.largest_anchored(need, bundle, size), size / 2 + 1)
    size = pick.choose("No.", size, "", "Bar size", f"{key}.size")
    diameter, each = BARS.lookup("diameter", size), BARS.lookup("area", size)
    let = rows.trial.let
    inset = let(
        "c", _inset(covers, bundle, diameter), "in", "Face to the centre of the outer layer"
    )
    pitch = let("p", code.least_spacing(diameter), "in", "Least spacing of bars and layers")
    sides = [covers.gap(edge, run, run.along[1], diameter) for edge in (low, high)]
    across = let(
        "bc", width - sides[0] - sides[1] - diameter, "in", "Between the outer bars' centres"
    )
    abreast = let("nr", maximum(round_down(across / pitch) + 1, 1), "", "Bars in a layer")
    if not code.checks_placed_bars:
        perimeter = perimeter * maximum(diameter / first.bond.diameter, 1)
        perimeter = let("Σo", perimeter, "in", "Required perimeter, for this size")

    def drop(count: Num) -> Num:
        """From the outer layer to the centroid of so many bars."""
        layers = maximum(round_up(count / abreast), 1)
        return pitch * (layers - 1) * (1 - layers * abreast / maximum(2 * count, 1))

    def share(drop: Num) -> Num:
        """Of the bars' area that counts, at their real depth."""
        if bundle.arm is not None:
            return clamp(1 - drop / bundle.arm, 0.01, 1)
        return 1 / maximum(*[shortfall(steel, inset + drop) for steel in serves])

    def spacing(count: Num) -> Num:
        return maximum(across / maximum(minimum(count, abreast) - 1, 1), pitch)

    if credited:
        fewest = round_down(area / each * code.crack_credit(1, diameter, thickness))
        credit = code.crack_credit(spacing(fewest), diameter, thickness)
        area = maximum(*(x for steel in serves for x in (credit * steel.strength, steel.least)))
        text = "Required area, for bars as close as these"
        area = let("Ac", more * area, "in²", text, f"{key}.required")
    single = maximum(area / each, perimeter / (PI * diameter))
    single = let("n0", single, "", "Bars needed in one layer")
    likely = let("e1", drop(round_up(1.25 * single + 1)), "in", "Depth that layers may take")
    layered = let("n1", single / maximum(share(likely), 0.5), "", "With layers")
    spread = (
        code.checks_placed_bars and bundle.bonded
    )  # extra bars lie beside those that run through
    fewest = maximum(round_up(across / code.greatest_spacing) + 1, 2) if spread else 2
    enough = where(single > SLACK, maximum(round_up(layered), fewest), 0)
    count = pick.choose("n", enough, "", "Number of bars", f"{key}.count")
    layers = proof.let("nl", round_up(count / abreast), "", "Layers", f"{key}.layers")

    lower = rows.spacing.let("Δd", drop(count), "in", "Outer layer to the centroid of the bars")
    left = rows.spacing.let("e", share(lower), "", "Share of the area that counts at that depth")
    provided = proof.let("Ap", count * each * left, "in²", "Effective area", f"{key}.provided")
    if (
        tie or not code.checks_placed_bars or bundle.more is not None
    ):  # or else its sections check it
        proof.check("Beam bars: area", area, provided, "in²", remedy=_MORE)
    if not code.checks_placed_bars:
        bonded = proof.let("Σp", count * PI * diameter * left, "in", "Effective perimeter")
        proof.check("Beam bars: bond", perimeter, bonded, "in", remedy=_MORE)
        if not tie:
            check_depth(code, proof, [(steel, depth_of(steel, inset + lower)) for steel in serves])
    apart = rows.anchorage.let("s", spacing(count), "in", "Spacing in a layer")
    built, detailing = where(count > 0, 1, 0), Concern.DETAILING
    proof.check("Beam bars: least number", 2 * built, count, "", detailing, _MORE)
    # Where the bends of many layers would lie one inside another, two bars must fit abreast.
    turns = any(end.ending is Ending.TURNED for end in run.ends)
    second = where(layers > _MANY_LAYERS, pitch, 0) if turns else 0
    taken = built * (width - across + second)
    proof.check("Beam bars: side cover", taken, width, "in", detailing, "Widen the beam")
    proof.enlarge(first.section.grows, taken, width)
    if spread:
        name, most = "Beam bars: spacing", code.greatest_spacing
        proof.check(name, built * apart, most, "in", detailing, _MORE, at_most=True)
    for steel in serves:
        bars = Supply(count * each, depth_of(steel, inset + lower), apart, diameter, count)
        (steel.bars if bundle.part is None else steel.parts).append(bars)

    layers, side = maximum(layers, 1), run.sides[0]
    covers.lay(side, run.along[1], built * (inset + diameter / 2 + (layers - 1) * pitch), diameter)
    beside, stressed = minimum(*sides), clamp(area / maximum(count * each, SLACK), 0, 1)
    chosen = size, diameter, apart, apart, layers, pitch, {side.name: inset}
    return Laid(*chosen, minimum(inset, beside + diameter / 2), beside, stressed, count, abreast)
