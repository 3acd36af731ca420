"""The longitudinal sills, and the transverse sill with the toewall.

Loads are positive upward, and a positive moment puts the bottom face in tension. Moments are
found at stations; the design value adds w Δx² / 8, the most that a peak can hide between two.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from xlcalc.calc.ops import maximum, minimum, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import NEH_11, Against, Face, Forces, Kind, Section, named_keys
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import ADDED, ON_FOUNDATION, Member
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.spans import far_fixed_end_coefficient, near_fixed_end_coefficient
from xlcalc.structures.concrete_drop.analysis.apron import Beam
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.stability import UnderBay
from xlcalc.structures.concrete_drop.inputs import SOURCE, STATICS, ConcreteShape, ConcreteSite
from xlcalc.structures.parts.buttress_sill import HeldButtress, SillBeam, SillLoad, hold_buttress
from xlcalc.structures.parts.handbook_drop import FIXED_LEVER
from xlcalc.structures.parts.handbook_water import DropCase

_TENTHS, _TWELFTHS = 10, 12  # stations: of a longitudinal sill, and of half the transverse
_FACES = "top", "bottom"


class Envelope(NamedTuple):
    """A row for each station, with its distance and its greatest moments either way.

    `moments` has all of them, by station and then by loading.
    """

    rows: Sequence[Page]
    distances: list[Num]
    bottom: list[Num]
    top: list[Num]
    moments: list[list[list[Num]]]

    def greatest(self, loading: int, top: bool, stations: slice = slice(None)) -> Num:
        moments = [moment for station in self.moments[stations] for moment in station[loading]]
        return maximum(-minimum(*moments), 0) if top else maximum(*moments, 0)


class Rib(NamedTuple):
    """A longitudinal sill under one loading, from the buttress (a) to the transverse sill (b).

    `loads` are those of the apron's three sections. The rest are for b fixed, then b simple.
    """

    case: DropCase
    loads: list[Num]
    moments: tuple[Num, Num]
    shears: tuple[Num, Num]
    reactions: tuple[Num, Num]

    @property
    def label(self) -> str:
        return self.case.label


class LongitudinalSill(NamedTuple):
    """`edges` are the distances from a at which the first two sections end.

    `held` is what the buttress's own moment adds.
    """

    span: Num
    edges: list[Num]
    ribs: list[Rib]
    envelope: Envelope
    sections: list[Section]
    held: HeldButtress


class CrossBeam(NamedTuple):
    """The transverse sill under one loading, and one end condition of the longitudinal sills."""

    name: str
    code: str
    load: Num
    point: Num
    shear: Num
    moment: Num


class TransverseSill(NamedTuple):
    height: Num
    hidden: Num
    beams: list[CrossBeam]
    envelope: Envelope
    sections: list[Section]


def _rib(column: Page, case: DropCase, span: Num, shares: list[Num], loads: list[Num]) -> Rib:
    let = column.let
    steps = list(zip((loads[0] - loads[1], loads[1] - loads[2]), shares, strict=True))
    near, far = (
        (loads[2] / 12 + sum(step * coefficient.unchecked(z) for step, z in steps)) * span**2
        for coefficient in (near_fixed_end_coefficient, far_fixed_end_coefficient)
    )
    near = let("Maf", near, "ft-lb", "Moment at the buttress, both ends fixed")
    far = let("Mbf", far, "ft-lb", "Moment at the transverse sill, both ends fixed")
    propped = let("Mas", near + far / 2, "ft-lb", "Moment at the buttress, other end simple")
    whole = let("Wl", (loads[2] + sum(step * z for step, z in steps)) * span, "lb", "Whole load")
    simple = (loads[2] + sum(step * z**2 for step, z in steps)) * span / 2
    simple = let("R0", simple, "lb", "Reaction at the transverse sill, as a simple beam")
    fixed = let(
        "Rbf",
        simple - (near - far) / span,
        "lb",
        "Reaction at the transverse sill, both ends fixed",
    )
    free = let(
        "Rbs", simple - propped / span, "lb", "Reaction at the transverse sill, that end simple"
    )
    shears = (
        let("Vaf", whole - fixed, "lb", "Shear at the buttress, both ends fixed"),
        let("Vas", whole - free, "lb", "Shear at the buttress, other end simple"),
    )
    return Rib(case, loads, (near, propped), shears, (fixed, free))


def _ends(row: Page, moments: list[Num], envelope: Envelope, each: int) -> None:
    """Add a station. Its `moments` have `each` of them for one load case, and then the next."""
    envelope.moments.append([moments[n : n + each] for n in range(0, len(moments), each)])
    envelope.bottom.append(row.let("Mbot", maximum(*moments, 0), "ft-lb", "Bottom tension"))
    envelope.top.append(row.let("Mtop", maximum(-minimum(*moments), 0), "ft-lb", "Top tension"))


def _rib_envelope(sheet: Page, span: Num, edges: list[Num], ribs: list[Rib]) -> Envelope:
    labels = ["Buttress", *(f"{n / _TENTHS:.1f} ℓ" for n in range(1, _TENTHS)), "Transverse sill"]
    rows = sheet.schedule("Moments along a longitudinal sill", STATICS, labels)
    envelope = Envelope(rows, [], [], [], [])
    curves: dict[str, list[Num]] = {}
    for station, row in enumerate(rows):
        x = row.let("u", station, "", "Tenths of the span") * span / _TENTHS
        x = row.let("x", x, "ft", "Distance from the buttress")
        envelope.distances.append(x)
        past = [maximum(x - edge, 0) ** 2 for edge in edges]
        moments = []
        for rib in ribs:
            (first, second, third), name, code = rib.loads, rib.label, rib.case.number
            sag = (first * x**2 + (second - first) * past[0] + (third - second) * past[1]) / 2
            for end, held in enumerate(("fixed", "simple")):
                title = f"{name}, {held}"
                moment = rib.moments[end] - rib.shears[end] * x + sag
                moments.append(row.let(f"M{code}{held[0]}", moment, "ft-lb", title))
                curves.setdefault(title, []).append(moments[-1])
        _ends(row, moments, envelope, 2)
    rows[0].chart("Moment in a longitudinal sill", envelope.distances, curves)
    return envelope


def load_longitudinal_sill(
    page: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    bay: Num,
    strips: list[list[Beam]],
    buttress: Section,
) -> LongitudinalSill:
    sheet = page.sheet("Longitudinal sill")
    sheet.explain(
        "Each longitudinal sill carries the apron's reactions from the toe of its buttress to the "
        "transverse sill. It is fixed at the first, and both fixed and simple at the second."
    )
    part = sheet.part("Span, from the buttress (a) to the transverse sill (b)", SOURCE)
    part.note("Loads are positive upward, and a positive moment puts the bottom face in tension.")
    span = part.let(
        "ℓs",
        maximum(shape.apron_length - shape.buttress_base, 0.1),
        "ft",
        "Span of the longitudinal sill",
    )
    edges, shares = [], []
    for n in (1, 2):
        edge = maximum(shape.apron_length * n / 3 - shape.buttress_base, 0)
        edges.append(part.let(f"a{n}", edge, "ft", f"End of the apron's section {n}, from a"))
        shares.append(part.let(f"z{n}", edges[-1] / span, "", f"End of section {n}, over the span"))
    weight = CONCRETE * shape.buttress_thickness * shape.longitudinal_sill_height / 144
    weight = part.let("ql", weight, "lb/ft", "Weight of the sill")

    thickness = part.let(
        "Dl", shape.apron_thickness + shape.longitudinal_sill_height, "in", "Depth, with the apron"
    )
    ribs, heaviest = [], []
    table = by_case(sheet, "End moments and shears", SOURCE, strips[0])
    for loading, (column, first) in enumerate(table):
        loads = [
            column.let(f"q{n}", section[loading].sill - weight, "lb/ft", f"Load from section {n}")
            for n, section in enumerate(strips, 1)
        ]
        heaviest.append(
            column.let("qm", maximum(*map(abs, loads)), "lb/ft", "Heaviest of the three loads")
        )
        ribs.append(_rib(column, first.case, span, shares, loads))
        if diagram := column.diagram("Loads on a longitudinal sill"):
            diagram.beam(span, thickness / 12, "fixed", "pin")
            for (start, end), load in zip(pairwise((0, *edges, span)), loads, strict=True):
                diagram.pressure("bottom", (start, load), (end, load), unit="lb/ft")
    envelope = _rib_envelope(sheet, span, edges, ribs)

    hidden = maximum(*heaviest) * (span / _TENTHS) ** 2 / 8
    let = sheet.part("Design values", STATICS).let
    hidden = let("ΔM", hidden, "ft-lb", "Most that a peak can hide between stations")
    places = (
        ("La", "bottom at the buttress", "buttress", slice(_TENTHS // 2 + 1)),
        ("Lb", "bottom at the transverse sill", "sill", slice(_TENTHS // 2, None)),
        ("Lt", "top", "top", slice(None)),
    )
    cases: list[list[Forces]] = []
    pinned = []
    for n, (column, rib) in enumerate(by_case(sheet, "Forces for design", STATICS, ribs)):
        near = column.let("Va", maximum(*map(abs, rib.shears)), "lb", "Shear at the buttress")
        far = maximum(*map(abs, rib.reactions))
        far = column.let("Vb", far, "lb", "Shear at the transverse sill")
        down = strips[0][n].down * bay + weight
        less = Force.at(down * span / 2, span / 6)
        cases.append([])
        for (mark, place, key, stations), shear in zip(
            places, (near, far, maximum(near, far)), strict=True
        ):
            moment = envelope.greatest(n, key == "top", stations) + hidden
            moment = column.let(f"M{mark[1]}", moment, "ft-lb", f"Moment, {place}")
            cases[-1].append(rib.case.forces(moment, shear, opposing=less))
        # The buttress is turned by the headwall, so it may not hold the sill's end.
        text = "Moment in the top, with both ends simple"
        moment = column.let("Mp", maximum(*rib.loads) * span**2 / 8, "ft-lb", text, source=ADDED)
        pinned.append(rib.case.forces(moment, opposing=Force(0.0, less.moment)))
    sill = Member("Longitudinal sill", thickness, ("buttress_thickness",), shape.buttress_thickness)
    sections = [
        sill.section(
            mark, place, _face(site, key == "top"), forces, named_keys(f"longitudinal_sill_{key}")
        )
        for (mark, place, key, _), *forces in zip(places, *cases, strict=True)
    ]
    beam = SillBeam(
        span=span + shape.buttress_base,
        toe=shape.buttress_base,
        arm=shape.apron_thickness / 24,
        width=shape.buttress_thickness,
        depth=thickness,
        spacing=bay,
        concrete=NEH_11.concrete,
    )
    upward = {rib.label: total(rib.loads) / 3 for rib in ribs}
    held = hold_buttress(sheet, beam, [SillLoad(f, upward[f.label]) for f in buttress.cases])
    for n, rib in enumerate(ribs):
        if rib.label in held.downward:
            fixed, simple = rib.reactions
            ribs[n] = rib._replace(reactions=(fixed, minimum(simple, -held.downward[rib.label])))
    why, slab = "from the buttress's moment", shape.member("Apron beside a sill", "apron_thickness")
    along = ON_FOUNDATION._replace(cover=4.5, inner=True)
    flanged = sill._replace(width=sill.width + shape.apron_thickness)  # the apron is in compression
    sections += [
        sill.section("Lm", f"bottom, {why}", _face(site, False), held.bottom),
        sill.section("Ln", f"top, {why}", _face(site, True), held.top),
        flanged.section("Lp", "top, with both ends simple", _face(site, True), pinned),
        slab.section("Ls", f"bottom, along, {why}", along, held.apron, built=held.shared),
    ]
    return LongitudinalSill(span, edges, ribs, envelope, sections, held)


def _face(site: ConcreteSite, top: bool) -> Face:
    against = Against.FLOW if top else Against.FOUNDATION
    return Face(
        4,
        against,
        top,
        kind=Kind.BEAM,
        stirrups=site.code.allows_stirrups,
    )


def _beams(
    column: Page, case: DropCase, shape: ConcreteShape, span: Num, load: Num, points: Sequence[Num]
) -> list[CrossBeam]:
    """The fixed-ended beam under each reaction that the longitudinal sills may give."""
    sills, beams = int(shape.buttresses), []
    for point, held in zip(points, ("fixed", "simple"), strict=False):
        code, text = (held[0], f", longitudinal sills {held}") if sills else ("", "")
        shear, moment = load * span / 2, load * span**2 / 12
        if sills:
            shear += point if sills == 2 else point / 2
            moment += 2 * point * span / 9 if sills == 2 else point * span / 8
        shear = column.let(f"Ve{code}", shear, "lb", f"Shear at the sidewall{text}")
        moment = column.let(f"Me{code}", moment, "ft-lb", f"Fixed-end moment{text}")
        name = case.label + (f", {held}" if sills else "")
        beams.append(CrossBeam(name, case.number + code, load, point, shear, moment))
    return beams


def _beam_envelope(
    sheet: Page, shape: ConcreteShape, layout: ConcreteLayout, beams: list[CrossBeam]
) -> Envelope:
    labels = ["Sidewall", *(f"{n}/{2 * _TWELFTHS} W" for n in range(1, _TWELFTHS)), "Centre line"]
    rows = sheet.schedule("Moments along the transverse sill, ends fixed", STATICS, labels)
    rows[0].note("The greatest moments also allow for ends that are only half fixed.")
    envelope = Envelope(rows, [], [], [], [])
    curves: dict[str, list[Num]] = {beam.name: [] for beam in beams}
    for station, row in enumerate(rows):
        x = row.let("u", station, "", "Twenty-fourths of the span") * layout.width / (2 * _TWELFTHS)
        x = row.let("x", x, "ft", "Distance from the sidewall")
        envelope.distances.append(x)
        past = maximum(x - layout.bay, 0) if shape.buttresses == 2 else 0
        moments = []
        for beam in beams:
            moment = beam.moment - beam.shear * x + beam.load * x**2 / 2 + beam.point * past
            moment = row.let(f"M{beam.code}", moment, "ft-lb", beam.name)
            curves[beam.name].append(moment)
            moments += [moment, moment - beam.moment / 2]
        _ends(row, moments, envelope, 4 if shape.buttresses else 2)
    rows[0].chart("Moment in the transverse sill", envelope.distances, curves)
    return envelope


def load_transverse_sill(
    page: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    bearings: list[UnderBay],
    ribs: Sequence[Rib],
) -> TransverseSill:
    sheet = page.sheet("Transverse sill")
    sheet.explain(
        "The transverse sill and the toewall are one deep beam between the sidewalls, under their "
        "own weight, the pressure beneath them and the ends of the longitudinal sills."
    )
    part = sheet.part("The sill and the toewall, as one beam", SOURCE)
    part.note("Loads are positive upward, and a positive moment puts the bottom face in tension.")
    height = part.let(
        "Hs",
        shape.sill_height + layout.slab + shape.toewall_depth,
        "ft",
        "Depth of the sill and the toewall together",
    )
    thick = part.let("bs", shape.toewall_thickness / 12, "ft", "Thickness of the toewall")
    beams, opposing = [], []
    for n, (column, bearing) in enumerate(
        by_case(sheet, "Loads and end moments", SOURCE, bearings)
    ):
        under = bearing.at(thick / 2, layout.length)
        under = column.let("pt", under, "psf", "Total pressure under the toewall")
        water = column.let(
            "dt",
            maximum(bearing.case.tailwater - shape.sill_height, 0),
            "ft",
            "Water over the sill",
        )
        load = (under - CONCRETE * height - WATER * water) * thick
        load = column.let("qt", load, "lb/ft", "Uniform load")
        points = ribs[n].reactions if ribs else (0.0,)
        beams += _beams(column, bearing.case, shape, layout.width, load, points)
        opposing.append(under * thick * layout.width)
        if diagram := column.diagram("Loads on the transverse sill"):
            diagram.beam(layout.width, height, "fixed", "fixed")
            diagram.pressure("bottom", (0, load), (layout.width, load), name="Net load")
            for sill in range(1, int(shape.buttresses) + 1):
                diagram.force(points[0], (sill * layout.bay, 0), "up")
    envelope = _beam_envelope(sheet, shape, layout, beams)

    let = sheet.part("Design values", STATICS).let
    heaviest = maximum(*(abs(beam.load) for beam in beams[:: 2 if ribs else 1]))
    heaviest = let("qm", heaviest, "lb/ft", "Heaviest uniform load")
    hidden = heaviest * (layout.width / (2 * _TWELFTHS)) ** 2 / 8
    hidden = let("ΔM", hidden, "ft-lb", "Most that a peak can hide between stations")
    cases, each = [], len(beams) // len(bearings)
    for n, (column, bearing) in enumerate(by_case(sheet, "Forces for design", STATICS, bearings)):
        own = beams[n * each : (n + 1) * each]
        shears = [abs(beam.shear) for beam in own]
        if ribs:
            shears += [abs(beam.shear - beam.load * layout.bay) for beam in own]
            shears.append(abs(own[0].load) * layout.bay / 2)
        shear = column.let("V", maximum(*shears), "lb", "Shear at a sidewall, or beside a sill")
        less = Force.at(opposing[n] / 2, layout.width / 6)
        moments = (
            column.let(
                f"M{face[0]}",
                envelope.greatest(n, face == "top") + hidden,
                "ft-lb",
                f"Moment, {face}",
            )
            for face in _FACES
        )
        cases.append([bearing.case.forces(moment, shear, opposing=less) for moment in moments])
    beam, sections = (
        Member("Transverse sill", 12 * height, ("toewall_thickness",), shape.toewall_thickness),
        [],
    )
    for side, *forces in zip(_FACES, *cases, strict=True):
        face, keys = (
            _face(site, side == "top"),
            named_keys(f"transverse_sill_{side}"),
        )
        sections.append(beam.section(f"T{side[0]}", side, face, forces, keys, lever=FIXED_LEVER))
    return TransverseSill(height, hidden, beams, envelope, sections)
