"""Every bar of the structure: where it lies, how it ends, and the sections that it serves."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import SLACK, maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Code, Steel
from xlcalc.model.bars import FREE, HOOKED, LAPPED, Bundle, End, Mat, anchored, turned
from xlcalc.model.members import ON_FOUNDATION
from xlcalc.model.solids import volume_of
from xlcalc.steps.bars import bar_area
from xlcalc.structures.concrete_drop.analysis import curtailment
from xlcalc.structures.concrete_drop.analysis.apron import SECTIONS
from xlcalc.structures.concrete_drop.analysis.body import LoadedBody
from xlcalc.structures.concrete_drop.analysis.geometry import (
    ConcreteLayout,
    free_extension,
    outer_width,
)
from xlcalc.structures.concrete_drop.analysis.sidewall import WallStrip
from xlcalc.structures.concrete_drop.analysis.sills import LongitudinalSill
from xlcalc.structures.concrete_drop.inputs import GEOMETRY, ConcreteShape
from xlcalc.structures.concrete_drop.solids import sidewall_solids

Bars = list[Mat | Bundle]

SPACING = 15.0  # in: the widest in the handbook's example
_LOOSE = FREE, FREE


class LeastSteel(NamedTuple):
    """A slab or wall, with its least steel in a face against earth and in an exposed face."""

    name: str
    buried: Num
    exposed: Num

    def mat(
        self,
        mark: str,
        place: str,
        least: Num,
        length: Num,
        run: Num,
        *serves: Steel,
        ends: tuple[End, End] = _LOOSE,
        webs: Sequence[Steel] = (),
    ) -> Mat:
        """`webs` are the beams whose stirrups these bars are, where the code gives them any."""
        webs = [web for web in webs if web.section.face.stirrups]
        return Mat(mark, self.name, place, length, run, serves, least, ends, SPACING, webs=webs)


class _Parts(NamedTuple):
    """What the bars are listed from. `steel` is by the marks of the sections."""

    page: Page
    shape: ConcreteShape
    layout: ConcreteLayout
    members: dict[str, LeastSteel]
    steel: dict[str, Steel]


def _members(page: Page, code: Code, shape: ConcreteShape) -> dict[str, LeastSteel]:
    thicknesses = {
        "Headwall": shape.headwall_thickness,
        "Sidewalls": shape.sidewall_thickness,
        "Apron": shape.apron_thickness,
        "Cutoff wall": shape.cutoff_thickness,
        "Toewall and sill": shape.toewall_thickness,
        "Wingwalls": shape.wingwall_thickness,
        "Wingwall footings": shape.wingwall_footing_thickness,
        "Headwall extensions": shape.extension_thickness,
    }
    if shape.buttresses:
        thicknesses["Buttresses"] = shape.buttress_thickness
    source = code.name or "TR-63, design criteria"
    rows = page.sheet("Least steel").schedule(
        "Temperature and shrinkage steel, in one face", source, list(thicknesses)
    )
    members = {}
    for row, (name, thickness) in zip(rows, thicknesses.items(), strict=True):
        thickness = row.let("t", thickness, "in", "Thickness")
        buried, exposed = (
            row.let(symbol, code.shrinkage_steel(thickness, face), "in²/ft", text)
            for face, (symbol, text) in enumerate((("Ab", "Against earth"), ("Ae", "Exposed")))
        )
        members[name] = LeastSteel(name, buried, exposed)
    return members


def list_bars(
    page: Page,
    code: Code,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    body: LoadedBody,
    stems: list[WallStrip],
    steel: dict[str, Steel],
) -> Bars:
    parts = _Parts(page, shape, layout, _members(page, code, shape), steel)
    floor = curtailment.cut_apron(page, shape, layout, body.beams, steel)
    return [
        *_headwall(parts, body),
        *_sidewalls(parts, body, floor.point),
        *_apron(parts, floor),
        *_toewall(parts, body),
        *(_buttresses(parts, body.longitudinal) if body.longitudinal else ()),
        *_wingwalls(parts, stems),
        *_wingwall_footings(parts),
        *_extensions(parts),
    ]


def _into(shape: ConcreteShape, thickness: str) -> End:
    return anchored(getattr(shape, thickness), grows=(thickness,))


def _through(support: Num, grows: str) -> End:
    return anchored(support, grows=(grows,), through=True)


def _into_cutoff(shape: ConcreteShape) -> End:
    return anchored(shape.apron_thickness + 12 * shape.cutoff_depth, ON_FOUNDATION)


def _past(point: Num, steel: Steel) -> Num:
    """A bar that laps no other runs on for its effective depth, and 1 ft at least."""
    return point + maximum(steel.depth / 12, 1)


# fmt: off
def _headwall(parts: _Parts, body: LoadedBody) -> Bars:
    page, shape, layout, members, steel = parts
    wall, height, weir = members["Headwall"], layout.headwall_height, shape.weir_length
    cut = curtailment.cut_headwall(page, layout, body.headwall, steel["Hb"])
    foot, side = _into_cutoff(shape), _into(shape, "sidewall_thickness")
    corner = turned(shape.sidewall_thickness, layout.reach)
    return [
        wall.mat("H1", "earth face, vertical, from the cutoff wall", cut.light, cut.point, weir,
                 steel["Hb"], ends=(foot, LAPPED)),
        wall.mat("H2", "earth face, vertical, to the crest", cut.light, height - 0.25, weir,
                 cut.steel),
        wall.mat("H3", "earth face, horizontal", wall.buried, weir, height, steel["Hs"],
                 ends=(corner, corner)),
        wall.mat("H4", "exposed face, horizontal", wall.exposed, weir, height, steel["Hh"],
                 ends=(side, side)),
        wall.mat("H5", "exposed face, vertical", wall.exposed, height - 0.25, weir, steel["Hv"],
                 ends=(foot, FREE)),
    ]


def _sidewalls(parts: _Parts, body: LoadedBody, leg: Num) -> Bars:
    page, shape, layout, members, steel = parts
    wall, top, length = members["Sidewalls"], layout.extension_height, layout.reach
    up = curtailment.cut_cantilever(page, body.sidewall.vertical, steel["Sv"])
    along = curtailment.cut_cantilever(page, body.sidewall.horizontal, steel["Sh"])
    part = page.sheet("Sidewall").part("Size, for the bar schedule", GEOMETRY)
    area = volume_of(sidewall_solids(shape, layout)) / (shape.sidewall_thickness / 6)
    area = part.let("Aw", area, "ft²", "Area of one sidewall")
    floor = turned(shape.apron_thickness, shape.weir_length, ON_FOUNDATION, reach=leg)
    corner = turned(shape.headwall_thickness, shape.weir_length)
    return [
        wall.mat("S1", "earth face, vertical, bent into the apron's bottom", up.light, up.point,
                 2 * length, steel["Sv"], *(steel[f"Aw{n}"] for n in SECTIONS),
                 ends=(floor, LAPPED)),
        wall.mat("S2", "earth face, vertical, to the top (mean length)", up.light, area / length,
                 2 * length, up.steel),
        wall.mat("S3", "earth face, horizontal, bent into the headwall", along.light, along.point,
                 2 * top, steel["Sh"], ends=(corner, LAPPED)),
        wall.mat("S4", "earth face, horizontal, to the end (mean length)", along.light, area / top,
                 2 * top, along.steel),
        wall.mat("S5", "exposed face, horizontal (mean length)", wall.exposed, area / top, 2 * top,
                 ends=(_into(shape, "headwall_thickness"), FREE)),
        wall.mat("S6", "exposed face, vertical (mean length)", wall.exposed, area / length,
                 2 * length, ends=(anchored(shape.apron_thickness, ON_FOUNDATION), FREE)),
    ]


def _apron(parts: _Parts, cut: curtailment.CutOff) -> Bars:
    _, shape, layout, members, steel = parts
    slab, width, half = members["Apron"], outer_width(shape), shape.apron_length / 2
    side = turned(shape.sidewall_thickness, shape.sidewall_height, grows=("apron_thickness",))
    toe = _into(shape, "toewall_thickness")
    heel = _through(12 * shape.heel_length + shape.headwall_thickness, "heel_length")
    return [
        slab.mat("A1", "bottom, across", cut.light, width - 0.5, layout.length,
                 *(steel[f"Ab{n}"] for n in SECTIONS), cut.steel),
        slab.mat("A2", "top, across", slab.exposed, shape.weir_length, layout.length,
                 *(steel[f"At{n}"] for n in SECTIONS), ends=(side, side)),
        slab.mat("A3", "bottom, along, heel to mid-apron", slab.buried, half, width, steel["Xb"],
                 ends=(heel, LAPPED)),
        slab.mat("A4", "top, along, heel to mid-apron", slab.exposed, half, width, steel["Xt"],
                 ends=(heel, LAPPED)),
        slab.mat("A5", "bottom, along, on into the toewall", slab.buried, half, width, steel["Xe"],
                 ends=(FREE, toe)),
        slab.mat("A6", "top, along, on into the toewall", slab.exposed, half, width,
                 ends=(FREE, toe)),
    ]


def _toewall(parts: _Parts, body: LoadedBody) -> Bars:
    page, shape, layout, members, steel = parts
    wall, top, weir = members["Toewall and sill"], steel["Tt"], shape.weir_length
    cut = curtailment.cut_transverse_sill(page, body.transverse, top)
    wings, below, width = 2 * shape.wingwall_length, shape.toewall_depth, outer_width(shape)
    up, on = (turned(shape.sidewall_thickness, run, grows=(name,)) for run, name in (
        (shape.sidewall_height, "toewall_thickness"), (shape.wingwall_length, "wingwall_length")))
    footing = turned(shape.wingwall_footing_thickness, shape.wingwall_root_footing + 1,
                     grows=("wingwall_root_footing",))
    sill = _through(12 * (layout.slab + shape.sill_height), "apron_thickness")
    return [
        Bundle("T1", wall.name, "top, right across", weir, [top, cut.steel], (up, up),
               part=cut.light),
        Bundle("T2", wall.name, "top, extra at each end", _past(cut.point, top), [top], (up, FREE),
               copies=2, part=maximum(top.area - cut.light, 0), bonded=False),
        Bundle("T3", wall.name, "bottom", weir, [steel["Tb"]], (on, on)),
        wall.mat("T4", "both faces, vertical", wall.buried, below - 0.25, 2 * width, steel["Ct"],
                 ends=(sill, HOOKED if top.section.face.stirrups else FREE),
                 webs=[top, steel["Tb"], cut.steel]),
        wall.mat("T5", "both faces, horizontal", wall.buried, width - 0.5,
                 2 * body.transverse.height),
        wall.mat("T6", "under the wingwalls, one face, vertical", wall.buried, below - 0.25, wings,
                 steel["Ct"], ends=(footing, FREE)),
        wall.mat("T7", "under the wingwalls, both faces, horizontal", wall.buried, wings / 2,
                 4 * below),
    ]


def _buttresses(parts: _Parts, sill: LongitudinalSill) -> Bars:
    page, shape, layout, members, steel = parts
    wall, count, height = members["Buttresses"], shape.buttresses, layout.headwall_height
    name, base, floor = wall.name, shape.buttress_base, shape.apron_thickness
    near, far = curtailment.cut_longitudinal_sill(page, sill)
    # The buttress's moment dies away over the whole span, so its bars cannot be cut short.
    length = where(steel["Lm"].strength > SLACK, sill.span, _past(near, steel["La"]))
    under = anchored(12 * base + shape.headwall_thickness, grows=("buttress_base",))
    down = turned(shape.toewall_thickness, shape.toewall_depth + layout.slab,
                  grows=("toewall_depth",))
    ties = Mat("L4", name, "their sills, ties", steel["Lt"].depth / 12, count * sill.span,
               least=bar_area(4, 18), ends=(FREE, HOOKED))
    if steel["Lt"].section.face.stirrups:
        webs = [steel[mark] for mark in ("La", "Lb", "Lt", "Lm", "Ln")]
        ties = ties._replace(run=2 * ties.run, ends=(HOOKED, HOOKED), webs=webs)
    return [
        Bundle("B1", name, "in the headwall's earth face", height - 0.25, [steel["Bv"]],
               (turned(floor, layout.reach, ON_FOUNDATION), FREE), count),
        wall.mat("B2", "both faces, horizontal (mean length)", wall.exposed, base / 2,
                 2 * count * height, ends=(_into(shape, "headwall_thickness"), HOOKED),
                 webs=[steel["Bv"]]),
        wall.mat("B3", "both faces, vertical (mean length)", wall.exposed, height / 2,
                 2 * count * base, ends=(anchored(floor, ON_FOUNDATION), FREE)),
        Bundle("L1", name, "their sills, bottom at the buttress", length,
               [steel["La"], steel["Lm"]], (under, FREE), count),
        Bundle("L2", name, "their sills, bottom at the toewall", _past(far, steel["Lb"]),
               [steel["Lb"]], (FREE, down), count),
        Bundle("L3", name, "their sills, top", sill.span, [steel["Lt"], steel["Ln"]], (under, down),
               count),
        ties,
        wall.mat("L5", "added to the apron's bottom beside each sill, along", 0.0, sill.span,
                 count * sill.held.strip * sill.held.shared, steel["Ls"], ends=(under, FREE)),
    ]


def _wingwalls(parts: _Parts, stems: list[WallStrip]) -> Bars:
    page, shape, layout, members, steel = parts
    wall, length = members["Wingwalls"], shape.wingwall_length
    footing = shape.wingwall_footing_thickness
    run, mean = 2 * length / len(stems), (shape.sidewall_height + layout.wingwall_end_height) / 2
    foot = anchored(footing + 12 * shape.toewall_depth, ON_FOUNDATION, ("toewall_depth",))
    bars: Bars = []
    for n, (third, stem) in enumerate(zip(("first", "second", "last"), stems, strict=True)):
        heavy, height = steel[stem.section.mark], stem.section.face.height
        cut = curtailment.cut_cantilever(page, stem, heavy)
        bars += [
            wall.mat(f"W{2 * n + 1}", f"earth face, {third} third, from the toewall", cut.light,
                     minimum(cut.point, height), run, heavy, ends=(foot, LAPPED)),
            wall.mat(f"W{2 * n + 2}", f"earth face, {third} third, to the top", cut.light,
                     height - 0.25, run, cut.steel),
        ]
    return [
        *bars,
        wall.mat("W7", "earth face, horizontal", wall.buried, length, 2 * mean),
        wall.mat("W8", "exposed face, horizontal", wall.exposed, length, 2 * mean),
        wall.mat("W9", "exposed face, vertical (mean length)", wall.exposed, mean - 0.25,
                 2 * length, ends=(foot, FREE)),
    ]


def _wingwall_footings(parts: _Parts) -> Bars:
    _, shape, _, members, steel = parts
    slab, length, tie = members["Wingwall footings"], shape.wingwall_length, steel["Fp"]
    root, toe = shape.wingwall_root_footing, shape.wingwall_toe
    middle = (root + shape.wingwall_end_footing) / 2
    ends = FREE, _through(shape.wingwall_thickness + 12 * toe, "wingwall_thickness")
    down = turned(shape.wingwall_thickness, shape.toewall_depth + shape.wingwall_footing_thickness
                  / 12 - 0.5, grows=("wingwall_footing_thickness",))
    top = ends if shape.has_toe else (FREE, down)
    return [
        slab.mat("F1", "top, across, first half", slab.buried, root, length, steel["Fr"],
                 ends=top, webs=[tie]),
        slab.mat("F2", "top, across, second half", slab.buried, middle, length, steel["Fm"],
                 ends=top),
        slab.mat("F3", "bottom, across (mean length)", slab.buried, middle, 2 * length,
                 *([steel["Ft"]] if shape.has_toe else []), ends=ends, webs=[tie]),
        slab.mat("F4", "both faces, along", slab.buried, length, 4 * (middle + toe)),
        Bundle("F5", slab.name, "tie into the apron, along the heel",
               length + minimum(root, shape.apron_length), [tie],
               (anchored(12 * shape.apron_length), FREE), 2),
    ]


def _extensions(parts: _Parts) -> Bars:
    _, shape, layout, members, steel = parts
    wall, cutoff = members["Headwall extensions"], members["Cutoff wall"]
    footing, least = shape.extension_footing_width, members["Apron"].buried
    length, height, width = free_extension(shape), layout.extension_height, outer_width(shape)
    faces, depth = (steel["Cu"], steel["Cd"]), shape.cutoff_depth
    edge, top = _through(6 * footing, "extension_footing_width"), _into(shape, "apron_thickness")
    return [
        wall.mat("E1", "both faces, vertical", wall.buried, height - 0.25, 4 * length, steel["Ew"],
                 ends=(_into_cutoff(shape), FREE)),
        wall.mat("E2", "both faces, horizontal", wall.buried, length, 4 * height),
        wall.mat("E3", "footing, both faces, across", least, 0, 4 * length, steel["Ef"],
                 ends=(edge, edge)),
        wall.mat("E4", "footing, both faces, along", least, length, 4 * footing),
        cutoff.mat("C1", "under the extensions, both faces, vertical", cutoff.buried, depth - 0.25,
                   4 * length, *faces, ends=(top, FREE)),
        cutoff.mat("C2", "both faces, horizontal", cutoff.buried, width + 2 * length, 2 * depth),
        cutoff.mat("C3", "under the headwall, both faces, vertical", cutoff.buried, depth - 0.25,
                   2 * width, *faces, ends=(top, FREE)),
    ]
# fmt: on
