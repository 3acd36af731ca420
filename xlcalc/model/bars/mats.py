"""The size, spacing and layers of evenly spaced bars."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlcalc.calc.check import Concern
from xlcalc.calc.message import Message
from xlcalc.calc.ops import PI, SLACK, clamp, maximum, minimum, round_up, where
from xlcalc.calc.page import Page
from xlcalc.calc.table import Table
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Code, Steel
from xlcalc.codes.section import Supply
from xlcalc.model.bars.depth import Covers, check_depth, depth_of, shortfall
from xlcalc.model.bars.ends import Sizes
from xlcalc.model.bars.marks import Laid, Mat, Rows
from xlcalc.model.bars.places import Ending
from xlcalc.steps.bars import BARS, bar_area, bar_size

_CLOSER = "Pick larger bars or a closer spacing"
_WIDEST_LEGS = 24.0  # in, between the legs of stirrups across a beam (ACI 318-19 9.7.6.2.2)
_LIKELY_SPACING = 6.0  # in, with No. 8 bars, for the choice of a size
_CLOSE = 4.0  # in
_STANDARD = (1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 9.0, 12.0, 18.0)
SPACINGS = Table(
    "Standard spacings of bars",
    "xlcalc's own rule",
    {"widest from": _STANDARD, "spacing": _STANDARD},
)
_SIZES, _AREAS, _DIAMETERS = (BARS.columns[name][1:] for name in ("No.", "area", "diameter"))
BY_AREA = Table(
    "Smallest bar that gives an area",
    "By the area of one bar, in²",
    {"area over": (0, *_AREAS[:-1]), "size": _SIZES},
)
BY_DIAMETER = Table(
    "Smallest bar that gives a perimeter",
    "By the diameter of one bar, in",
    {"diameter over": (0, *_DIAMETERS[:-1]), "size": _SIZES},
)


class _Need(NamedTuple):
    """In a foot of slab. `web` comes on top of each of the other areas.

    `also` is for forces that are not at its sections. `least` is the greater of that and the
    minimum steel.
    """

    least: Num
    web: Num
    spacing: Num
    perimeter: Num
    thickness: Num
    also: Num


def _with_web(code: Code, row: Page, mat: Mat, need: _Need) -> _Need:
    """What stirrups add, at the depth of the beam's bars if those are chosen."""
    depths = [minimum(s.depth, *(bars.depth for bars in s.supplies)) for s in mat.webs]
    areas, pitches = zip(*map(code.web_steel, mat.webs, depths), strict=True)
    return need._replace(
        web=row.let("Aw", 6 * maximum(*areas), "in²/ft", "Web steel in one leg of two"),
        spacing=row.let(
            "Sw", minimum(need.spacing, *pitches), "in", "Greatest spacing of stirrups"
        ),
    )


def _gather(code: Code, row: Page, mat: Mat) -> _Need:
    let, serves = row.let, mat.serves
    limits = [code.greatest_spacing, *(steel.bond.spacing for steel in serves)]
    if mat.spacing is not None:
        limits.append(mat.spacing)
    if serves:
        text = "Area for the forces at the sections that it serves"
        let("Af", maximum(*[steel.strength for steel in serves]), "in²/ft", text)
    least = maximum(*(steel.least for steel in serves if not is_zero(steel.least)), mat.least)
    others = [s.section.built * s.section.also for s in serves if s.section.also is not None]
    also = maximum(*others, mat.also)
    if others or not is_zero(mat.also):
        also = let("Ao", also, "in²/ft", "Area for forces at other places along the bars")
        least = maximum(least, also)
    perimeters = [s.bond.perimeter for s in serves if not is_zero(s.bond.perimeter)]
    return _Need(
        let("Am", least, "in²/ft", "Least area"),
        0.0,
        let("Sr", minimum(*limits), "in", "Greatest spacing"),
        let("Σo", maximum(*perimeters, 0.0), "in/ft", "Required perimeter"),
        minimum(*(steel.section.thickness for steel in serves)) if serves else 12,
        also,
    )


@dataclass(slots=True)
class MatChoice:
    """A mat while its bars are being chosen. Its lengths are in inches."""

    covers: Covers
    rows: Rows
    mat: Mat
    lapped: bool
    need: _Need
    size: Num = 0
    diameter: Num = 0.0
    insets: dict[str, Num] | None = None
    inset: Num = 0.0
    strength: Num = 0.0

    @classmethod
    def of(cls, covers: Covers, rows: Rows, mat: Mat, lapped: bool) -> "MatChoice":
        turns = (end.ending is Ending.TURNED for run in mat.runs for end in run.ends)
        return cls(covers, rows, mat, lapped or any(turns), _gather(covers.code, rows.need, mat))

    def take(self, row: Page, size: Num) -> None:
        """Suppose bars of this size, in one layer."""
        self.size, self.diameter = size, BARS.lookup("diameter", size)
        self.insets = self.covers.insets(self.mat.runs, self.diameter)
        for n, (name, inset) in enumerate(self.insets.items(), 1):
            self.insets[name] = row.let(f"c{n}", inset, "in", f"Face {n} to the centre of the bars")
        self.inset = maximum(*self.insets.values())
        self.strength = self.forces(0.0)
        if self.mat.serves:
            self.strength = row.let(
                "Ad", self.strength, "in²/ft", "Area for the forces, at that depth"
            )

    def inset_at(self, steel: Steel) -> Num:
        if steel not in self.mat.by_leg:
            return self.inset
        run = self.mat.runs[0]
        assert run.ends[0].far and run.ends[0].far.side
        return self.covers.inset(run.ends[0].far.side, run.axes[1], self.diameter)

    def forces(self, drop: Num) -> Num:
        """The area for its sections' forces, in²/ft, if layers put the bars `drop` further in."""
        areas = [
            steel.strength * shortfall(steel, self.inset_at(steel) + drop)
            for steel in self.mat.serves
            if not is_zero(steel.strength)
        ]
        # The extra area was found at the sections' assumed depth, so raise it likewise.
        if self.mat.serves and not is_zero(self.mat.also):
            first = self.mat.serves[0]
            areas.append(self.mat.also * shortfall(first, self.inset_at(first) + drop))
        return maximum(*areas) if areas else 0.0

    @property
    def closest(self) -> Num:
        """The least spacing in a layer. Bars that lap leave room for their laps."""
        pitch = self.covers.code.least_spacing(self.diameter)
        return pitch + self.diameter if self.lapped else pitch

    def area_at(self, spacing: Num, strength: Num) -> Num:
        need, code = self.need, self.covers.code
        earns = self.mat.serves and not self.mat.webs  # a stirrup's spacing follows its shear
        credit = code.crack_credit(spacing, self.diameter, need.thickness) if earns else 1
        return maximum(credit * strength, need.least) + need.web

    def widest(self, row: Page) -> Num:
        """The widest standard spacing that serves in one layer, or else in two."""
        code, need, diameter = self.covers.code, self.need, self.diameter
        each = 12 * BARS.lookup("area", self.size)
        forces = each / maximum(self.strength + need.web, SLACK)
        if code.checks_placed_bars and self.mat.serves and not self.mat.webs:
            forces = row.let("sf", minimum(forces, 48), "in", "Spacing for the forces alone")
            forces = code.credited_spacing(forces, diameter, need.thickness)
        others = minimum(
            each / maximum(need.least + need.web, SLACK),
            diameter * PI * 12 / maximum(need.perimeter, SLACK),
            need.spacing,
        )
        others = row.let("so", others, "in", "Spacing for least steel, bond and the limit")
        single = row.let("s1", _standard(minimum(forces, others)), "in", "Widest in one layer")
        if (fits := single >= self.closest - SLACK) is True:  # a plain number, and not a live one
            return single
        double = each / maximum(self.forces(code.least_spacing(diameter) / 2) + need.web, SLACK)
        double = where(fits, single, _standard(minimum(double, single)))
        return row.let("s2", double, "in", "Widest, in two layers if need be")

    def record(self, layers: Num) -> None:
        """Tell the covers of these bars, so that those which cross them lie inside."""
        assert self.insets
        covers, diameter = self.covers, self.diameter
        deep = diameter / 2 + (layers - 1) * covers.code.least_spacing(diameter)
        for run in self.mat.runs:
            for side in run.sides:
                covers.lay(
                    side, run.along[1], self.insets[side.name] + deep * side.secant, diameter
                )
        if self.mat.by_leg and (far := self.mat.runs[0].ends[0].far) and far.side:
            covers.lay(far.side, far.side.outer, self.inset_at(self.mat.by_leg[0]) + deep, diameter)


def _standard(spacing: Num) -> Num:
    return SPACINGS.lookup("spacing", spacing + SLACK)


def choose_sizes(sizes: Sizes, group: Sequence[MatChoice]) -> None:
    """For marks that share a spacing: try a size for each, then take the least that serves."""
    spacings = []
    for own in group:
        rows, mat, code = own.rows, own.mat, own.covers.code
        if mat.webs:
            own.need = _with_web(code, rows.need, mat, own.need)
        inset = maximum(*own.covers.insets(mat.runs, 1.0).values()) if mat.serves else 0.0
        own.diameter, own.inset = (
            1.0,
            rows.need.let("c0", inset, "in", "Face to a No. 8 bar's centre"),
        )
        area = own.area_at(_LIKELY_SPACING, own.forces(0.0))
        area = rows.pick.let("As", area, "in²/ft", "Area that the size is chosen for")
        size = sizes.largest_anchored(rows.need, mat, bar_size.unchecked(area))
        if code.checks_placed_bars:  # rather than crowd small bars, let the support grow
            size = maximum(size, BY_AREA.lookup("size", area * _CLOSE / 12 - SLACK))
        own.take(rows.trial, rows.trial.let("Nt", size, "", "Trial size"))
        spacings.append(own.widest(rows.trial))
    for own in group:
        let = own.rows.trial.let
        spacing = let("st", minimum(*spacings), "in", "Trial spacing, shared with the bars it laps")
        apart = spacing * where(spacing < own.closest - SLACK, 2, 1)
        area = let("Ab", own.area_at(apart, own.strength) * spacing / 12, "in²", "Area of one bar")
        diameter = own.need.perimeter * spacing / 12 / PI
        least = BY_AREA.lookup("size", area - SLACK)
        if not is_zero(diameter):
            least = maximum(least, BY_DIAMETER.lookup("size", diameter - SLACK))
        size = where(apart > spacing, own.size, minimum(least, own.size))
        size = own.rows.pick.choose("No.", size, "", "Bar size", f"bar.{own.mat.mark}.size")
        if (size == own.size) is not True:
            own.take(own.rows.spacing, size)
        own.record(1)


def choose_spacings(group: Sequence[MatChoice]) -> list[Laid]:
    """Choose and check their spacing, and give the bars to their sections."""
    for own in group:
        if own.mat.webs:
            own.need = _with_web(own.covers.code, own.rows.spacing, own.mat, own.need)
    widest = minimum(*[own.widest(own.rows.spacing) for own in group])
    return [_space(own, widest) for own in group]


def _inner_legs(own: MatChoice) -> Num:
    """The legs that each row of stirrups adds inside a wide beam. They add no strength."""
    code, legs = own.covers.code, []
    for steel in own.mat.webs:
        across = steel.section.width - 2 * own.inset
        # Where the stirrups must be at half their usual pitch, so must their legs across the beam.
        halved = code.web_steel(steel, steel.depth).pitch < 0.3 * minimum(steel.depth, 48)
        widest = minimum(steel.depth, _WIDEST_LEGS) / where(halved, 2, 1)
        legs.append(round_up(across / maximum(widest, 1)) + 1)
    text, key = "Legs across the beam, evenly spaced", f"bar.{own.mat.mark}.legs"
    count = own.rows.pick.let("nw", maximum(*legs, 2), "", text, key, "ACI 318-19 9.7.6.2.2")
    return count - 2 if own.mat.runs[0].sides[1:] else round_up(count / 2) - 1


def _space(own: MatChoice, widest: Num) -> Laid:
    assert own.insets
    code, mat, need, diameter = own.covers.code, own.mat, own.need, own.diameter
    key, proof = f"bar.{mat.mark}", own.rows.proof
    spacing = own.rows.pick.choose(
        "s", widest, "in", "Spacing, all layers together", f"{key}.spacing"
    )
    closest = proof.let("smin", own.closest, "in", "Least spacing in a layer")
    layers = proof.let("nl", where(spacing < closest - SLACK, 2, 1), "", "Layers", f"{key}.layers")
    own.rows.advice.in_two_layers.append((layers > 1, Message(mat.mark)))
    pitch = code.least_spacing(diameter)
    apart, drop, strength = spacing * layers, (layers - 1) * pitch / 2, own.strength
    if not is_zero(drop):
        own.record(layers)
        strength = proof.let("Al", own.forces(drop), "in²/ft", "Area for the forces, in its layers")
    proof.let("Ar", own.area_at(apart, strength), "in²/ft", "Required area", f"{key}.required")
    provided = bar_area.unchecked(own.size, spacing)
    provided = proof.let("Ap", provided, "in²/ft", "Area provided", f"{key}.provided")
    # Under a code, the sections' own checks take their forces.
    forces = need.also if code.checks_placed_bars else maximum(strength, need.also)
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
    proof.check("Slab bars: clear spacing", closest, apart, "in", Concern.DETAILING, remedy)

    placed = [(steel, depth_of(steel, own.inset_at(steel) + drop)) for steel in mat.serves]
    for steel, depth in placed:
        steel.bars.append(Supply(provided - need.web, depth, apart, diameter))
        code.enlarge(proof, steel.section.grows, closest, apart)
    if placed and not code.checks_placed_bars:
        check_depth(code, proof, placed)
    for steel in mat.webs:
        steel.stirrups.append((need.web if mat.serves else provided) / 6)
    cover, stressed = minimum(*own.insets.values()), clamp(strength / provided, 0, 1)
    chosen = own.size, diameter, spacing, apart, layers, pitch, own.insets, cover, 12, stressed
    return Laid(*chosen, inner_legs=_inner_legs(own) if mat.webs else 0)
