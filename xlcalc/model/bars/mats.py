"""The size, spacing and layers of evenly spaced bars."""

from typing import NamedTuple

from xlcalc.calc.check import Concern
from xlcalc.calc.message import Message
from xlcalc.calc.ops import PI, SLACK, clamp, maximum, minimum, round_down, round_up, where
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Code
from xlcalc.codes.section import Supply
from xlcalc.model.bars.depth import advise_depth, depth_of, shortfall
from xlcalc.model.bars.detailing import Laid, cut_length, largest_anchored
from xlcalc.model.bars.marks import Mat, Rows
from xlcalc.steps.bars import BARS, bar_area, bar_size

_CLOSER = "Pick larger bars or a closer spacing"
_WIDEST_LEGS = 24.0  # in, between the legs of stirrups across a beam (ACI 318-19 9.7.6.2.2)
_LIKELY_SPACING = 6.0  # in, with No. 8 bars, for the choice of a size


class _Need(NamedTuple):
    """In a foot of slab. `web` comes on top of each of the other areas.

    `strength` is for the forces at its sections, and `also` for forces elsewhere. `least` is the
    greater of `also` and the minimum steel.
    """

    strength: Num
    least: Num
    web: Num
    spacing: Num
    perimeter: Num
    thickness: Num
    also: Num


def _gather(code: Code, rows: Rows, mat: Mat) -> _Need:
    let, serves = rows.need.let, mat.serves
    limits = [code.greatest_spacing, *(steel.bond.spacing for steel in serves)]
    web: Num = 0.0
    if mat.webs:
        depths = [minimum(s.depth, *(bars.depth for bars in s.supplies)) for s in mat.webs]
        areas, pitches = zip(*map(code.web_steel, mat.webs, depths), strict=True)
        web = let("Aw", 6 * maximum(*areas), "in²/ft", "Web steel in one leg of two")
        limits += pitches
    if mat.spacing is not None:
        limits.append(mat.spacing)
    strength = maximum(*(steel.strength for steel in serves)) if serves else 0.0
    least = maximum(*(steel.least for steel in serves if not is_zero(steel.least)), mat.least)
    others = [s.section.built * s.section.also for s in serves if s.section.also is not None]
    also = maximum(*others, mat.also)
    if others or not is_zero(mat.also):
        also = let("Ao", also, "in²/ft", "Area for forces at other places along the bars")
        least = maximum(least, also)
    perimeters = [s.bond.perimeter for s in serves if not is_zero(s.bond.perimeter)]
    return _Need(
        let("Af", strength, "in²/ft", "Area for the forces at the sections that it serves"),
        let("Am", least, "in²/ft", "Least area"),
        web,
        let("Sr", minimum(*limits), "in", "Greatest spacing"),
        let("Σo", maximum(*perimeters, mat.perimeter), "in/ft", "Required perimeter"),
        minimum(*(steel.section.thickness for steel in serves)) if serves else 12,
        also,
    )


def _propose_spacing(code: Code, rows: Rows, mat: Mat, need: _Need, size: Num) -> Num:
    """The widest that serves in one layer, or else in two."""
    let = rows.proof.let
    each, diameter = 12 * BARS.lookup("area", size), BARS.lookup("diameter", size)
    pitch = code.least_spacing(diameter)
    one = shortfall(code, mat.serves, diameter, 0)
    if mat.serves and not code.checks_placed_bars:  # the source's depth is that of a No. 8 bar
        depth = minimum(*(steel.depth for steel in mat.serves))
        one = depth / maximum(depth - maximum(diameter - 1, 0) / 2, 0.01)
    forces = each / maximum(one * need.strength + need.web, SLACK)
    if code.checks_placed_bars and mat.serves and not mat.webs:
        forces = let("sf", minimum(forces, 48), "in", "Spacing for the forces alone")
        forces = code.credited_spacing(forces, diameter, need.thickness)
    others = minimum(
        each / maximum(need.least + need.web, SLACK),
        diameter * PI * 12 / maximum(need.perimeter, SLACK),
        need.spacing,
    )
    others = let("so", others, "in", "Spacing for least steel, bond and the limit")
    single = let("s1", round_down(minimum(forces, others), 0.5), "in", "Widest in one layer")
    if (fits := single >= pitch - SLACK) is True:  # a plain number, and not a live one
        return single
    two = shortfall(code, mat.serves, diameter, pitch / 2)
    double = minimum(each / maximum(two * need.strength + need.web, SLACK), others)
    return where(fits, single, maximum(round_down(double, 0.5), 1))


def _legs_across(code: Code, rows: Rows, mat: Mat) -> Num:
    """The legs of stirrups across a wide beam. Only the outer two are counted for strength."""
    legs = []
    for steel in mat.webs:
        section = steel.section
        across = section.width - 2 * code.side_cover(section.face, section.width)
        # Where the stirrups must be at half their usual pitch, so must their legs across the beam.
        halved = code.web_steel(steel, steel.depth).pitch < 0.3 * minimum(steel.depth, 48)
        widest = minimum(steel.depth, _WIDEST_LEGS) / where(halved, 2, 1)
        legs.append(round_up(across / maximum(widest, 1)) + 1)
    text, key = "Legs across the beam, evenly spaced", f"bar.{mat.mark}.legs"
    return rows.pick.let("nw", maximum(*legs, 2), "", text, key, "ACI 318-19 9.7.6.2.2")


def schedule_mat(code: Code, rows: Rows, mat: Mat) -> Num:
    """Choose and check the bars, give them to their sections, and return their weight."""
    _, pick, proof, *_ = rows
    key, need = f"bar.{mat.mark}", _gather(code, rows, mat)
    face = mat.serves[0].section.face if mat.serves else mat.face
    length = rows.need.let("Le", mat.length, "ft", "Length of a bar, before its ends")
    run = rows.need.let("Br", mat.run, "ft", "Width that such bars cover, in all")

    def area_at(spacing: Num, diameter: Num) -> Num:
        credit = code.crack_credit(spacing, diameter, need.thickness) if mat.serves else 1
        return maximum(credit * need.strength, need.least) + need.web

    area = pick.let(
        "As", area_at(_LIKELY_SPACING, 1.0), "in²/ft", "Area that the size is chosen for"
    )
    size = largest_anchored(code, rows.need, mat, bar_size.unchecked(area), face)
    size = pick.choose("No.", size, "", "Bar size", f"{key}.size")
    widest = _propose_spacing(code, rows, mat, need, size)
    spacing = pick.choose("s", widest, "in", "Spacing, all layers together", f"{key}.spacing")

    diameter = BARS.lookup("diameter", size)
    pitch = proof.let("smin", code.least_spacing(diameter), "in", "Least spacing in a layer")
    layers = proof.let("nl", where(spacing < pitch - SLACK, 2, 1), "", "Layers", f"{key}.layers")
    rows.advice.in_two_layers.append((layers > 1, Message(mat.mark)))
    apart, drop = spacing * layers, (layers - 1) * pitch / 2
    area = area_at(apart, diameter)
    area = proof.let("Ar", area, "in²/ft", "Required area", f"{key}.required")
    provided = bar_area.unchecked(size, spacing)
    provided = proof.let("Ap", provided, "in²/ft", "Area provided", f"{key}.provided")
    forces = need.also  # under a code, the sections' own checks take their forces
    if mat.serves and not code.checks_placed_bars:
        lower = shortfall(code, mat.serves, diameter, drop) * need.strength
        forces = maximum(where(layers > 1, lower, need.strength), forces)
        forces = proof.let("Al", forces, "in²/ft", "Area for the forces, at these layers' depth")
        advise_depth(rows, mat.mark, mat.serves, diameter, drop, provided - need.web)
    proof.check("Slab bars: area", forces + need.web, provided, "in²/ft", remedy=_CLOSER)
    least = need.least + need.web
    proof.check("Slab bars: least steel", least, provided, "in²/ft", Concern.DETAILING, _CLOSER)
    bond = minimum(need.spacing, diameter * PI * 12 / maximum(need.perimeter, SLACK))
    # Under a code only stirrups have a spacing that is for strength. In the sources bond sets it.
    for_strength = not code.checks_placed_bars or bool(mat.webs)
    name = "Slab bars: bond and spacing" if for_strength else "Slab bars: greatest spacing"
    concern = Concern.STRENGTH if for_strength else Concern.DETAILING
    proof.check(name, spacing, bond, "in", concern, "Pick a closer spacing", at_most=True)
    remedy = "Pick larger bars at a wider spacing, or thicken the member"
    proof.check("Slab bars: clear spacing", pitch, apart, "in", Concern.DETAILING, remedy)

    for steel in mat.serves:
        depth = depth_of(code, steel, diameter, drop)
        steel.bars.append(Supply(provided - need.web, depth, apart, diameter))
        code.enlarge(proof, steel.section.grows, pitch, apart)
    for steel in mat.webs:
        steel.stirrups.append((need.web if mat.serves else provided) / 6)

    cover = code.bar_cover(face, need.thickness, diameter)
    stressed = clamp(need.strength / provided, 0, 1)
    laid = Laid(size, apart, cover, 12, face, stressed, where((run > 0) & (area > 0), 1, 0))
    length = cut_length(code, rows, mat, length, laid)
    length = pick.let("Lb", length, "ft", "Cut length, with its laps", f"{key}.cut_length")
    count = round_up(12 * maximum(run, 0) / spacing)
    if mat.webs:
        count = round_up(count * _legs_across(code, rows, mat) / 2)
    count = pick.let("n", count, "", "Number of bars")
    return pick.let("Wt", count * length * BARS.lookup("weight", size), "lb steel", "Weight")
