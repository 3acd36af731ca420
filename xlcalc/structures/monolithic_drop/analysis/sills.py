"""The sills, as beams under the apron. Upward load and tension at the bottom are positive."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import TR_63, Against, Code, Face, Forces, Keys, Kind, Section, Steel
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import Member, reinforce
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.structures.monolithic_drop.analysis.apron import (
    APRON_CHECK,
    BOTTOM_ALONG,
    ENDS,
    Apron,
    Longitudinal,
    bend_span,
    envelope,
)
from xlcalc.structures.monolithic_drop.analysis.apron_steel import both_faces
from xlcalc.structures.monolithic_drop.analysis.apron_transverse import Strips
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.systems import LEAST_SPAN
from xlcalc.structures.parts.buttress_sill import HeldButtress, SillBeam, SillLoad, hold_buttress

SILLS = "Sills"
LONGITUDINAL, TRANSVERSE = "Longitudinal sill depth", "Transverse sill depth"
_TOP = Face(3.0, Against.FLOW, top=True, kind=Kind.BEAM, stirrups=True)
_BOTTOM = Face(4.0, Against.FOUNDATION, kind=Kind.BEAM, stirrups=True)


class SillStation(NamedTuple):
    """A section's forces in every loading and end condition. `simple` are next to a free end."""

    place: str
    cases: list[Forces]
    simple: Sequence[Forces] = ()


class Sill(NamedTuple):
    """A sill, whose thickness is its overall depth. `first` is the number of its first steel point.

    `held` is what a buttress's own moment adds.
    """

    beam: Member
    first: int
    stations: Sequence[SillStation] = ()
    held: HeldButtress | None = None


@compiled
def _check_depth(
    column: Page, code: Code, name: str, sill: Sill, load: MonolithCase, every: Sequence[Forces]
) -> None:
    let, size = column.let, (sill.beam.thickness, sill.beam.width)
    bottom, top = envelope(load, every)
    sheared = [forces for forces in every if not is_zero(forces.shear)] or every
    bottom = bottom._replace(
        moment=let("Mb", maximum(bottom.moment, 0), "ft-lb", "Greatest moment, bottom"),
        shear=let("Vm", maximum(*(abs(f.shear) for f in sheared)), "lb", "Greatest shear"),
        opposing_shear=maximum(*(forces.opposing_shear for forces in sheared)),
    )
    top = top._replace(moment=let("Mt", maximum(top.moment, 0), "ft-lb", "Greatest moment, top"))
    needed = maximum(
        code.thickness_for(_BOTTOM, bottom, *size), code.thickness_for(_TOP, top, *size)
    )
    sill.beam.require(column, code, name, needed, "D", "Overall depth required")


def check_longitudinal_sill(page: Page, apron: Apron, strips: Strips, buttress: Section) -> Sill:
    sheet, site, shape, panels = page.sheet(SILLS), apron.site, apron.shape, apron.panels
    part = sheet.part("Longitudinal sill", "TR-63 pp. 75–76")
    part.explain(
        "A longitudinal sill carries the reactions of the apron's transverse strips, from the toe "
        "of its buttress to the transverse sill, where it is taken both fixed and simply supported."
    )
    let = part.let
    span = maximum(panels.along - shape.buttress, LEAST_SPAN)
    span = let("LS", span, "ft", "Span of the longitudinal sill")
    width = let("b", maximum(shape.sill_thickness, 6), "in", "Thickness of the sill")
    depth = let("h", 12 * (site.sill + shape.sill_drop) + shape.apron, "in", "Overall depth")
    weight = CONCRETE * width / 12 * (site.sill + shape.sill_drop)
    weight = let("w", weight, "lb/ft", "Weight above and below the apron")
    beam = Member("Longitudinal sills", depth, ["TBLS"], width)
    sill = Sill(beam, 75)
    places = dict(enumerate(((0, "the buttress"), (0.5, "midspan"), (1, "the transverse sill"))))
    reactions = zip(
        *([strip.reaction for strip in least] for least, *_ in strips.bent), strict=True
    )
    fixed: list[dict[int, Forces]] = []
    simple: list[dict[int, Forces]] = []
    upward = {}
    table = apron.table(sheet, "Bending of the longitudinal sill", "TR-63 fig. 42")
    for (column, load, bearing), (first, second, third) in zip(table, reactions, strict=True):
        let = column.let
        rise = let("ΔR", 2 * (first - third), "lb/ft", "Rise of the strips' reactions over LL")
        tapered = let("PT", rise * span / panels.along, "lb/ft", "Triangular load")
        even = maximum((first + third) / 2, second) - rise / 2 - weight
        even = let("PU", even, "lb/ft", "Uniform load")
        upward[load.label] = even + rise / 2
        opposing = 1.25 * panels.across_share * panels.across * bearing.resting + weight
        opposing = site.code.opposing(opposing)
        for held, found in ((1, fixed), (0, simple)):
            found.append(bend_span(column, load, (even, tapered, span), held, places, opposing, ""))
        every = [*fixed[-1].values(), *simple[-1].values()]
        _check_depth(column, site.code, LONGITUDINAL, sill, load, every)
        if diagram := column.diagram("Load on a longitudinal sill"):
            diagram.beam(span, span / 20, "fixed", "pin")
            diagram.pressure("bottom", (0, even), (span, even))
            diagram.pressure("bottom", (0, tapered), (span, 0))
    stations = []
    for n, (share, place) in places.items():
        firm, free = ([bent[n] for bent in own] for own in (fixed, simple))
        both = (firm, free) if share == 1 else ([*firm, *free], ())
        stations.append(SillStation(f"at {place}", *both))
    loads = [SillLoad(forces, upward[forces.label]) for forces in buttress.cases]
    return sill._replace(stations=stations, held=_hold(sheet, apron, sill, span, loads))


def _hold(sheet: Page, apron: Apron, sill: Sill, span: Num, loads: list[SillLoad]) -> HeldButtress:
    site, shape, code = apron.site, apron.shape, apron.site.code
    beam = SillBeam(
        span=span + shape.buttress,
        toe=shape.buttress,
        arm=site.sill + shape.apron / 24,
        width=sill.beam.width,
        depth=sill.beam.thickness,
        spacing=apron.panels.across,
        concrete=TR_63.concrete,
    )
    held = hold_buttress(sheet, beam, loads)
    table = by_case(sheet, "Sizes for the buttress's moment", "Statics", held.bottom)
    for (column, bottom), top, beside in zip(table, held.top, held.apron, strict=True):
        size = sill.beam.thickness, sill.beam.width
        near, far = code.thickness_for(_BOTTOM, bottom, *size), code.thickness_for(_TOP, top, *size)
        near = column.let("Dt", near, "in", "Overall depth required at the buttress's toe")
        far = column.let("Df", far, "in", "Overall depth required at the transverse sill")
        sill.beam.require(
            column, code, LONGITUDINAL, maximum(near, far), "D", "Overall depth required"
        )
        needed = code.thickness_for_moment(BOTTOM_ALONG, beside, shape.apron)
        apron.slab.require(column, code, APRON_CHECK, needed, "TA", "Thickness of apron required")
    return held


def check_transverse_sill(
    page: Page, apron: Apron, base: Base, bent: Sequence[Longitudinal], carried: Sill | None
) -> Sill:
    sheet, site, shape, code = page.sheet(SILLS), apron.site, apron.shape, apron.site.code
    part, width = sheet.part("Transverse sill", "TR-63 p. 78"), shape.toewall_thickness
    part.explain(
        "The transverse sill and the toewall are one beam between the sidewalls. It carries the "
        "ends of the apron and of any longitudinal sills, with its own ends fixed and half fixed."
    )
    span = part.let("ℓ", shape.slabs * apron.panels.across, "ft", "Span, between the sidewalls")
    depth = part.let("h", 12 * (site.sill + shape.toewall_depth), "in", "Overall depth")
    weight = part.let("ws", CONCRETE * depth / 12, "psf", "Weight on a square foot of plan")
    sill = Sill(Member("Transverse sill", depth, ["TTOE"], width), 81)
    ends, middle = SillStation("at the sidewalls", []), SillStation("at midspan", [])
    table = apron.table(sheet, "Bending of the transverse sill", "TR-63 p. 78")
    for m, (column, load, bearing) in enumerate(table):
        let = column.let
        lift = bearing.contact(base, base.length - width / 24)
        lift = let("pu", lift + WATER * bearing.uplift.under_toewall, "psf", "Contact and uplift")
        own = (lift - weight - WATER * maximum(load.tailwater - site.sill, 0)) * width / 12
        own = let("wo", own, "lb/ft", "Net upward load on the sill itself")
        less = code.opposing((bearing.resting * base.span / 2 + weight * width / 12) * span)
        for (letter, held, end), apron_end in zip(ENDS, bent[m][:2], strict=True):
            even = let(
                f"w{letter}", apron_end[4].shear + own, "lb/ft", f"Uniform load, apron {end}"
            )
            shear, hogging, free = even * span / 2, even * span**2 / 12, even * span**2 / 8
            reaction = 0.0
            if carried:
                last = carried.stations[-1]
                reaction = (last.cases if held else last.simple)[m].shear
                if carried.held and not held and load.label in carried.held.downward:
                    reaction = minimum(reaction, -carried.held.downward[load.label])
                shear += shape.sills * reaction / 2
                hogging += reaction * span * (1 / 8 if shape.sills == 1 else 2 / 9)
                free += reaction * span / (4 if shape.sills == 1 else 3)
            shear = let(f"V{letter}", shear, "lb", f"Shear at the sidewalls, apron {end}")
            hogging = let(f"ME{letter}", hogging, "ft-lb", f"Fixed-end moment, apron {end}")
            firm = let(f"MF{letter}", hogging - free, "ft-lb", "Midspan moment, ends fixed")
            eased = let(
                f"MR{letter}", firm - hogging / 2, "ft-lb", "Midspan moment, ends half fixed"
            )
            label = f"apron {end}"
            # Bond belongs to the face that the end moment stretches.
            shear = where(hogging > 0, abs(shear), -abs(shear))
            for station, name, moment, own_shear, opposing in (
                (ends, label, hogging, shear, Force(less / 2, less * span / 12)),
                (middle, label, firm, 0.0, Force(0.0, less * span / 24)),
                (middle, f"{label}, ends half fixed", eased, 0.0, Force(0.0, less * span / 12)),
            ):
                station.cases.append(load.forces(moment, own_shear, opposing=opposing, detail=name))
        _check_depth(column, code, TRANSVERSE, sill, load, [*ends.cases[-2:], *middle.cases[-4:]])
        if diagram := column.diagram("Load on the transverse sill"):
            diagram.beam(span, span / 20, "fixed", "fixed")
            diagram.pressure("bottom", (0, even), (span, even))
            for n in range(1, shape.slabs):
                diagram.force(reaction, (span * n / shape.slabs, 0), "up")
    return sill._replace(stations=(ends, middle))


def reinforce_sill(page: Page, code: Code, sill: Sill, apron: Member) -> dict[str, Steel]:
    """The web steel is found at the bottom bars' depth, for the shear either way."""
    sections = []
    for n, (place, cases, simple) in enumerate(sill.stations):
        faces = zip(("top", "bottom"), (_TOP, _BOTTOM), both_faces(cases, simple), strict=True)
        for side, (name, face, own) in enumerate(faces):
            number = sill.first + 2 * n + side
            keys = Keys(f"A({number})", f"P({number})")
            if place == "at midspan":
                face = face._replace(stirrups=False)
            else:
                own = [forces._replace(bond=forces.shear) for forces in own]
                if side:
                    keys = keys._replace(web=f"AV/S({number})", web_ratio=f"V/VC({number})")
            sections.append(sill.beam.section(number, f"{name}, {place}", face, own, keys))
    if held := sill.held:
        why = "from the buttress's moment"
        beside = f"bottom, longitudinal, beside a sill, {why}"
        sections += [
            sill.beam.section("76B", f"bottom, at the buttress, {why}", _BOTTOM, held.bottom),
            sill.beam.section("79B", f"top, at the transverse sill, {why}", _TOP, held.top),
            apron.section("34B", beside, BOTTOM_ALONG, held.apron, built=held.shared),
        ]
    source = "TR-63 figs. 43, 45"
    return reinforce(code, page.sheet(SILLS), f"{sill.beam.name}: steel", source, sections)
