"""The size, number and layers of the main bars in a beam, a buttress or a tie."""

from xlcalc.calc.check import Concern
from xlcalc.calc.ops import PI, SLACK, clamp, maximum, minimum, round_down, round_up, total, where
from xlcalc.calc.table import Table
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Code, Kind
from xlcalc.codes.section import Supply
from xlcalc.model.bars.depth import check_layers, depth_of, shortfall
from xlcalc.model.bars.detailing import Laid, cut_length, largest_anchored
from xlcalc.model.bars.marks import Bundle, Rows
from xlcalc.steps.bars import BARS

_MORE = "Pick more bars"
BEAM_SIZES = Table(
    "Bar size proposed for a beam",
    "By required area, in²",
    {"area from": (0, 0.4001, 1.3201, 3.1601), "size": (4, 6, 8, 10)},
)


def schedule_bundle(code: Code, rows: Rows, bundle: Bundle) -> Num:
    """Choose and check the bars, give them to their sections, and return their weight."""
    need, pick, proof, *_ = rows
    key, serves, first = f"bar.{bundle.mark}", bundle.serves, bundle.serves[0]
    face, thickness = first.section.face, first.section.thickness
    area = maximum(*(steel.area for steel in serves)) if bundle.part is None else bundle.part
    tie, credited = face.kind is Kind.TIE, code.checks_placed_bars and bundle.part is None
    area = need.let("Ar", area, "in²", "Required area", "" if credited else f"{key}.required")
    perimeter = maximum(*(steel.bond.perimeter for steel in serves)) if bundle.bonded else 0.0
    perimeter = need.let("Σr", perimeter, "in", "Required perimeter")
    width, depth = bundle.room or (first.section.width, first.depth)
    width = need.let("b", width, "in", "Width of the section")
    depth = need.let("d", depth, "in", "Effective depth, to the outer layer")
    length = need.let("Le", bundle.length, "ft", "Length of a bar, before its ends")

    area = pick.let("As", area, "in²", "Required area")
    size = BEAM_SIZES.lookup("size", area)
    # Bars much smaller than that would crowd the beam, so then the support must grow instead.
    size = maximum(largest_anchored(code, need, bundle, size, face), size / 2 + 1)
    size = pick.choose("No.", size, "", "Bar size", f"{key}.size")
    diameter, each = BARS.lookup("diameter", size), BARS.lookup("area", size)
    pitch = proof.let("p", code.least_spacing(diameter), "in", "Least spacing of bars and layers")
    side = code.side_cover(face, width)
    across = width - 2 * side - diameter
    abreast = proof.let("nr", maximum(round_down(across / pitch) + 1, 1), "", "Bars in a layer")
    if not code.checks_placed_bars:
        perimeter = perimeter * maximum(diameter / first.bond.diameter, 1)
        perimeter = proof.let("Σo", perimeter, "in", "Required perimeter, for this size")
    # Marks that serve a section together share its layers.
    shares = code.checks_placed_bars and bundle.part is not None
    beside = total(part.number for part in first.parts) if shares else 0

    def layers(count: Num) -> Num:
        return round_up((count if is_zero(beside) else count + beside) / abreast)

    def drop(count: Num) -> Num:
        return maximum(layers(count) - 1, 0) * pitch / 2

    def share(count: Num) -> Num:
        """Of the depth, when the bars lie in layers."""
        if code.checks_placed_bars and not tie:
            return 1 / shortfall(code, serves, diameter, drop(count))
        return clamp(1 - drop(count) / depth, 0.01, 1)

    def spacing(count: Num) -> Num:
        return maximum(across / maximum(minimum(count, abreast) - 1, 1), pitch)

    if credited:
        fewest = round_down(area / each * code.crack_credit(1, diameter, thickness))
        credit = code.crack_credit(spacing(fewest), diameter, thickness)
        area = maximum(*(x for steel in serves for x in (credit * steel.strength, steel.least)))
        text = "Required area, for bars as close as these"
        area = proof.let("Ac", area, "in²", text, f"{key}.required")
    single = maximum(area / each, perimeter / (PI * diameter))
    single = proof.let("n0", single, "", "Bars needed in one layer")
    layered = proof.let("n1", single / maximum(share(1.25 * single + 1), 0.5), "", "With layers")
    spread = (
        code.checks_placed_bars and bundle.bonded
    )  # extra bars lie between those that run through
    fewest = maximum(round_up(across / code.greatest_spacing) + 1, 2) if spread else 2
    enough = where(single > SLACK, maximum(round_up(layered), fewest), 0)
    count = pick.choose("n", enough, "", "Number of bars", f"{key}.count")
    proof.let("nl", layers(count), "", "Layers", f"{key}.layers")

    left = proof.let("e", share(count), "", "Share of the depth that the layers leave")
    provided = proof.let("Ap", count * each * left, "in²", "Effective area", f"{key}.provided")
    if tie or not code.checks_placed_bars:  # under a code a beam's sections take its place
        proof.check("Beam bars: area", area, provided, "in²", remedy=_MORE)
    if not code.checks_placed_bars:
        bonded = proof.let("Σp", count * PI * diameter * left, "in", "Effective perimeter")
        proof.check("Beam bars: bond", perimeter, bonded, "in", remedy=_MORE)
        if not tie:
            check_layers(code, proof, serves, drop(count))
    apart = rows.anchorage.let("s", spacing(count), "in", "Spacing in a layer")
    built = where(count > 0, 1, 0)
    proof.check("Beam bars: least number", 2 * built, count, "", Concern.DETAILING, _MORE)
    if code.checks_placed_bars:
        need.check(
            "Beam bars: side cover",
            built * (2 * side + diameter),
            width,
            "in",
            Concern.DETAILING,
            "Widen the beam",
        )
    if spread:
        proof.check(
            "Beam bars: spacing",
            built * apart,
            code.greatest_spacing,
            "in",
            Concern.DETAILING,
            _MORE,
            at_most=True,
        )
    for steel in serves:
        effective = depth_of(code, steel, diameter, 0.0 if tie else drop(count))
        bars = Supply(count * each, effective, apart, diameter, count)
        (steel.bars if bundle.part is None else steel.parts).append(bars)

    cover = minimum(code.bar_cover(face, thickness, diameter), side + diameter / 2)
    stressed = clamp(area / maximum(count * each, SLACK), 0, 1)
    laid = Laid(size, apart, cover, side, face, stressed, built)
    length = cut_length(code, rows, bundle, length, laid)
    length = pick.let("Lb", length, "ft", "Cut length, with its laps", f"{key}.cut_length")
    copies = pick.let("m", bundle.copies, "", "Number of such members")
    weight = copies * count * length * BARS.lookup("weight", size)
    return pick.let("Wt", weight, "lb steel", "Weight")
