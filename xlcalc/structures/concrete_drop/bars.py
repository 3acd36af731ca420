"""Every bar of the structure: where it lies, how it ends, and the sections that it serves."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlcalc.calc.ops import SLACK, maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Code, Steel
from xlcalc.model.bars import (
    FREE,
    HOOKED,
    LAPPED,
    Bundle,
    End,
    Limit,
    Mat,
    Run,
    Side,
    anchored,
    formed,
    on_earth,
    turned,
)
from xlcalc.model.members import ADDED
from xlcalc.steps.bars import bar_area
from xlcalc.structures.concrete_drop.analysis import curtailment
from xlcalc.structures.concrete_drop.analysis.apron import SECTIONS
from xlcalc.structures.concrete_drop.analysis.body import LoadedBody
from xlcalc.structures.concrete_drop.analysis.geometry import (
    ConcreteLayout,
)
from xlcalc.structures.concrete_drop.analysis.sidewall import WallStrip
from xlcalc.structures.concrete_drop.analysis.sills import LongitudinalSill
from xlcalc.structures.concrete_drop.inputs import ConcreteShape
from xlcalc.structures.concrete_drop.sides import ConcreteSides, sides_of
from xlcalc.structures.parts.drop_sides import UNDER_CREST, SillSides, rib_faces

Bars = list[Mat | Bundle]

SPACING = 15.0  # in: the widest in the handbook's example
_APRON, _HEADWALL = ("apron_thickness",), ("headwall_thickness",)
_SIDEWALL, _TOEWALL = ("sidewall_thickness",), ("toewall_thickness",)


class LeastSteel(NamedTuple):
    """A slab or wall, with its least steel in a face against earth and in an exposed face."""

    name: str
    buried: Num
    exposed: Num

    def mat(
        self, mark: str, place: str, least: Num, runs: Sequence[Run], *serves: Steel,
        webs: Sequence[Steel] = (), **more: Any,
    ) -> Mat:  # fmt: skip
        """`webs` are the beams whose stirrups these bars are, where the code gives them any."""
        webs = [web for web in webs if web.section.face.stirrups]
        return Mat(mark, self.name, place, runs, serves, least, SPACING, webs, **more)


class _Parts(NamedTuple):
    """What the bars are listed from. `steel` is by the marks of the sections."""

    page: Page
    shape: ConcreteShape
    layout: ConcreteLayout
    members: dict[str, LeastSteel]
    steel: dict[str, Steel]
    sides: ConcreteSides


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
    parts = _Parts(page, shape, layout, _members(page, code, shape), steel, sides_of(shape, layout))
    floor = curtailment.cut_apron(page, shape, layout, body.beams, steel)
    return [
        *_headwall(parts, body),
        *_sidewalls(parts, body, floor.point),
        *_apron(parts, floor),
        *_toewall(parts, body),
        *(_buttresses(parts) if body.longitudinal else ()),
        *(_longitudinal_sills(parts, body.longitudinal) if body.longitudinal else ()),
        *_wingwalls(parts, stems),
        *_wingwall_footings(parts),
        *_extensions(parts),
    ]


def _past(point: Num, steel: Steel) -> Num:
    """A bar that laps no other runs on for its effective depth, and 1 ft at least."""
    return point + maximum(steel.depth / 12, 1)


def _headwall(parts: _Parts, body: LoadedBody) -> Bars:
    page, shape, layout, members, steel, sides = parts
    wall, crest, weir = (
        members["Headwall"],
        formed(layout.headwall_height),
        (-sides.half, sides.half),
    )
    cut = curtailment.cut_headwall(page, layout, body.headwall, steel["Hb"])
    (earth, exposed), end = sides.headwall, formed(layout.reach)
    floor, foot = (how(sides.bottom.edge, to=end, grows=_APRON) for how in (turned, anchored))
    # A leg along the sidewall stops where the wall's sloping top comes down to the crest.
    rise = maximum(layout.extension_height - shape.sidewall_height, shape.weir_depth)
    slope = (shape.sidewall_slope_end - shape.sidewall_top_length) / rise
    along = formed(shape.sidewall_top_length + slope * maximum(shape.weir_depth - 0.25, 0))
    backs = sides.back.edge._replace(at=-sides.outside), sides.back.edge
    corners, hooks = (
        (how(backs[0], to=along, grows=_SIDEWALL), how(backs[1], to=along, grows=_SIDEWALL))
        for how in (turned, anchored)
    )
    # fmt: off
    return [
        wall.mat("H1", "earth face, vertical, bent into the apron's bottom", cut.light,
                 [Run([earth], "+z", 0.0, [cut.point, crest], *weir, (floor, LAPPED))],
                 steel["Hb"]),
        wall.mat("H2", "earth face, vertical, to the crest", cut.light,
                 [Run([earth], "+z", 0.0, crest, *weir)], cut.steel, laps="H1"),
        wall.mat("H3", "earth face, horizontal", wall.buried,
                 [Run([earth], "+y", *weir, 0.0, crest, corners)], steel["Hs"]),
        wall.mat("H4", "exposed face, horizontal", wall.exposed,
                 [Run([exposed], "+y", *weir, 0.0, crest, hooks)], steel["Hh"]),
        wall.mat("H5", "exposed face, vertical", wall.exposed,
                 [Run([exposed], "+z", 0.0, crest, *weir, (foot, FREE))], steel["Hv"]),
    ]
    # fmt: on


def _sidewalls(parts: _Parts, body: LoadedBody, leg: Num) -> Bars:
    page, shape, layout, members, steel, sides = parts
    wall, top, low = members["Sidewalls"], layout.extension_height, shape.sidewall_height
    up = curtailment.cut_cantilever(page, body.sidewall.vertical, steel["Sv"])
    along = curtailment.cut_cantilever(page, body.sidewall.horizontal, steel["Sh"])
    level, bend, end = shape.sidewall_top_length, shape.sidewall_slope_end, formed(layout.reach)
    fall = maximum(top - low, 0.001) / maximum(bend - level, 0.001)
    crown, slope = formed(top, -fall, level), formed(level, -1 / fall, top)

    def upright(side: Side, ends: tuple[End, End], *cut: Num) -> list[Run]:
        """Under the wall's high part and its slope, and then under its level end."""
        high = Run([side], "+z", 0.0, [*cut, formed(top), crown], 0.0, bend, ends)
        return [
            high._replace(high=minimum(bend, end.at - 0.5)),
            high._replace(stop=[*cut, formed(low)], low=minimum(bend, end.at - 0.5), high=end),
        ]

    def lying(side: Side, root: End) -> list[Run]:
        """Up to the wall's level end, and then beside its slope."""
        lower = Run([side], "+x", 0.0, end, 0.0, formed(low), (root, FREE))
        return [lower, lower._replace(stop=[end, slope], low=low, high=formed(top))]

    across = formed(-sides.half)
    floor = turned(
        sides.bottom.edge, back=across, reach=leg + sides.back.thickness / 12, grows=_APRON
    )
    foot = anchored(sides.bottom.edge, back=across, grows=_APRON)
    # Below the crest the heavy bars turn along the headwall. Above it they have nothing to turn
    # into, since the extension is jointed to the wall.
    corner = turned(sides.headwall[0].edge, back=across, grows=_HEADWALL)
    stop: Limit = [along.point, end, slope]
    heavy = Run(
        [sides.back], "+x", 0.0, stop, 0.0, layout.headwall_height - UNDER_CREST, (corner, LAPPED)
    )
    higher = heavy._replace(
        start=sides.headwall[0].edge, low=heavy.high, high=formed(top), ends=(FREE, LAPPED)
    )
    at_wall = [steel[f"Aw{n}"] for n in SECTIONS]
    # fmt: off
    return [
        wall.mat("S1", "earth face, vertical, bent into the apron's bottom", up.light,
                 upright(sides.back, (floor, LAPPED), up.point), steel["Sv"], *at_wall,
                 by_leg=at_wall),
        wall.mat("S2", "earth face, vertical, to the top", up.light,
                 upright(sides.back, (FREE, FREE)), up.steel, laps="S1"),
        wall.mat("S3", "earth face, horizontal, bent into the headwall", along.light,
                 [heavy, higher], steel["Sh"]),
        wall.mat("S4", "earth face, horizontal, to the end", along.light, lying(sides.back, FREE),
                 along.steel, laps="S3"),
        wall.mat("S5", "exposed face, horizontal", wall.exposed,
                 lying(sides.front, anchored(sides.headwall[0].edge, grows=_HEADWALL))),
        wall.mat("S6", "exposed face, vertical", wall.exposed, upright(sides.front, (foot, FREE))),
    ]
    # fmt: on


def _apron(parts: _Parts, cut: curtailment.CutOff) -> Bars:
    _, shape, layout, members, steel, sides = parts
    slab, length, top, bottom = members["Apron"], shape.apron_length, [sides.top], [sides.bottom]
    edges, half = (formed(-sides.outside), formed(sides.outside)), length / 2
    start, end = formed(sides.start), formed(layout.reach)
    right = turned(sides.back.edge, to=formed(shape.sidewall_height), grows=_SIDEWALL)
    left = right._replace(far=sides.back.edge._replace(at=-sides.outside))
    between = Run(top, "+y", -sides.half, sides.half, 0.0, end, (left, right))
    toe = anchored(sides.sill.faces[1].edge, back=sides.sill.levels[0], grows=_TOEWALL)
    heel = anchored(start, through=True, grows=("heel_length",))
    near = Run(top, "+x", 0.0, [half, end], *edges, (heel, LAPPED))
    far = Run(top, "+x", half, length, *edges, (FREE, toe))
    # fmt: off
    return [
        slab.mat("A1", "bottom, across", cut.light, [Run(bottom, "+y", *edges, start, end)],
                 *(steel[f"Ab{n}"] for n in SECTIONS), cut.steel),
        slab.mat("A2", "top, across", slab.exposed, [between, Run(top, "+y", *edges, start, 0.0)],
                 *(steel[f"At{n}"] for n in SECTIONS)),
        slab.mat("A3", "bottom, along, heel to mid-apron", slab.buried,
                 [near._replace(sides=bottom)], steel["Xb"]),
        slab.mat("A4", "top, along, heel to mid-apron", slab.exposed, [near], steel["Xt"]),
        slab.mat("A5", "bottom, along, on into the toewall", slab.buried,
                 [far._replace(sides=bottom)], steel["Xe"], laps="A3"),
        slab.mat("A6", "top, along, on into the toewall", slab.exposed, [far], laps="A4"),
    ]
    # fmt: on


def _toewall(parts: _Parts, body: LoadedBody) -> Bars:
    page, _, _, members, steel, sides = parts
    wall, top, sill, wing, half = (
        members["Toewall and sill"],
        steel["Tt"],
        sides.sill,
        sides.wing,
        sides.half,
    )
    cut = curtailment.cut_transverse_sill(page, body.transverse, top)
    (foot, crown), ends = sill.levels, (on_earth(-sides.outside), on_earth(sides.outside))
    down, up = (
        sill.turned_inward(side, sides.outside, _SIDEWALL) for side in (sill.top, sill.bottom)
    )
    stop: Limit = minimum(_past(cut.point, top) - half, -0.25)
    extra = sill.beam(sill.top.paired, -half, stop, (down[0], FREE))
    stirrups = top.section.face.stirrups
    root = anchored(crown, through=True, hook=stirrups, grows=_TOEWALL)
    legs = Run(sill.faces, "-z", sides.bottom.at, foot, *ends, (root, HOOKED if stirrups else FREE))
    footing = turned(wing.top.edge, to=wing.heel, grows=("wingwall_footing_thickness",))
    trench = on_earth(0.0), on_earth(wing.span)
    hung = Run(wing.toewall, "-z", wing.bottom.at, on_earth(wing.foot), *trench, (footing, FREE))
    # fmt: off
    return [
        Bundle("T1", wall.name, "top, right across", sill.beam(sill.top, -half, half, down),
               [top, cut.steel], part=cut.light),
        Bundle("T2", wall.name, "top, extra at each end", extra, [top],
               part=maximum(top.area - cut.light, 0), bonded=False, stacked=1),
        Bundle("T3", wall.name, "bottom", sill.beam(sill.bottom, -half, half, up),
               [steel["Tb"]]),
        wall.mat("T4", "both faces, vertical", wall.buried, [legs], steel["Ct"], steel["Cs"],
                 webs=[top, steel["Tb"], cut.steel]),
        wall.mat("T5", "both faces, horizontal", wall.buried,
                 [Run(sill.faces, "+y", *ends, foot, crown)]),
        wall.mat("T6", "under the wingwalls, both faces, vertical", wall.buried, [hung],
                 steel["Ct"]),
        wall.mat("T7", "under the wingwalls, both faces, horizontal", wall.buried,
                 [wing.toewall_level_bars()]),
    ]
    # fmt: on


def _rib_faces(parts: _Parts, member: str, outer: str) -> tuple[Side, Side]:
    pair = parts.shape.buttresses == 2
    centre = parts.layout.bay / 2 if pair else 0.0
    return rib_faces(member, centre, parts.shape.buttress_thickness, outer, pair)


def _buttresses(parts: _Parts) -> Bars:
    _, shape, layout, members, steel, sides = parts
    wall, height, base = members["Buttresses"], layout.headwall_height, shape.buttress_base
    faces, rib = _rib_faces(parts, "Buttress", "x"), shape.longitudinal_sill_height / 12
    overall, steep = steel["Bv"].section.thickness, maximum(height - rib, 0.01) / base
    back = sides.headwall[0]._replace(
        name="Buttress, upstream face", thickness=overall, pair=faces[0].pair
    )
    floor = turned(sides.bottom.edge, to=formed(layout.reach), grows=_APRON)
    main = Run([back], "+z", 0.0, formed(height), faces[0].edge, faces[1].edge, (floor, FREE))
    level = Run(
        faces,
        "+x",
        back.edge,
        formed(0.0, -1 / steep, height),
        rib,
        formed(height),
        (HOOKED, HOOKED),
    )
    foot = anchored(sides.bottom.edge, through=True), FREE  # they tie the buttress to the apron
    upright = Run(faces, "+z", rib, formed(height, -steep), 0.0, base, foot)
    return [
        Bundle(
            "B1",
            wall.name,
            "in the headwall's earth face",
            [main],
            [steel["Bv"]],
            over=sides.headwall[0],
        ),
        wall.mat("B2", "both faces, horizontal", wall.exposed, [level], webs=[steel["Bv"]]),
        wall.mat("B3", "both faces, vertical", wall.exposed, [upright]),
    ]


def _longitudinal_sills(parts: _Parts, loaded: LongitudinalSill) -> Bars:
    page, shape, layout, members, steel, sides = parts
    wall, base, end = members["Buttresses"], shape.buttress_base, shape.apron_length
    faces, rib = _rib_faces(parts, "Longitudinal sill", "z"), shape.longitudinal_sill_height / 12
    sill = SillSides.of("Longitudinal sill", "x", rib, sides.bottom.at, faces)
    near, far = curtailment.cut_longitudinal_sill(page, loaded)
    # The buttress's moment dies away over the whole span, so its bars cannot be cut short.
    stop = minimum(where(steel["Lm"].strength > SLACK, end, base + _past(near, steel["La"])), end)
    start = maximum(end - _past(far, steel["Lb"]), 0)
    under = anchored(
        sides.headwall[0].edge, to=formed(layout.headwall_height), grows=("buttress_base",)
    )
    down = turned(sides.sill.faces[1].edge, back=sides.sill.levels[0], grows=("toewall_depth",))
    legs, webs = Run(faces, "+z", *sill.levels, base, end, (HOOKED, HOOKED)), []
    if steel["Lt"].section.face.stirrups:
        webs = [steel[mark] for mark in ("La", "Lb", "Lt", "Lm", "Ln")]
    else:  # the handbook has a single tie
        legs = legs._replace(sides=faces[:1], ends=(FREE, HOOKED))
    centre, strip = (faces[0].at + faces[1].at) / 2, loaded.held.strip * loaded.held.shared / 2
    slab = sides.bottom._replace(pair=faces[0].pair)
    added = Run([slab], "+x", base, end, centre - strip, centre + strip, (under, FREE))
    name, over = wall.name, sides.bottom
    # fmt: off
    return [
        Bundle("L1", name, "their sills, bottom at the buttress",
               sill.beam(sill.bottom, base, stop, (under, FREE)), [steel["La"], steel["Lm"]],
               over=over),
        Bundle("L2", name, "their sills, bottom at the toewall",
               sill.beam(sill.bottom, start, end, (FREE, down)), [steel["Lb"]],
               stacked=where(stop > start, 1, 0), over=over),
        Bundle("L3", name, "their sills, top", sill.beam(sill.top, base, end, (under, down)),
               [steel["Lt"], steel["Ln"], steel["Lp"]]),
        Mat("L4", name, "their sills, ties", [legs], least=bar_area(4, 18), webs=webs),
        wall.mat("L5", "added to the apron's bottom beside each sill, along", 0.0, [added],
                 steel["Ls"]),
    ]
    # fmt: on


def _wingwalls(parts: _Parts, stems: list[WallStrip]) -> Bars:
    page, _, _, members, steel, sides = parts
    wall, wing = members["Wingwalls"], sides.wing
    foot = wing.into_footing._replace(grows=("wingwall_footing_thickness",))
    bars: Bars = []
    for n, (third, stem) in enumerate(zip(("first", "second", "last"), stems, strict=True)):
        heavy, first, place = (
            steel[stem.section.mark],
            f"W{2 * n + 1}",
            f"earth face, {third} third",
        )
        cut = curtailment.cut_cantilever(page, stem, heavy)
        light = Run([wing.back], "+z", 0.0, wing.crown, *wing.part(n, 3))
        rooted = light._replace(stop=[cut.point, wing.crown], ends=(foot, LAPPED))
        bars += [
            wall.mat(first, f"{place}, bent into the footing", cut.light, [rooted], heavy),
            wall.mat(
                f"W{2 * n + 2}", f"{place}, to the top", cut.light, [light], cut.steel, laps=first
            ),
        ]
    ends = anchored(wing.bottom.edge, to=wing.heel, grows=foot.grows), FREE
    front = Run([wing.front], "+z", 0.0, wing.crown, *wing.part(0, 1), ends)
    return [
        *bars,
        wall.mat("W7", "earth face, horizontal", wall.buried, [wing.level_bars(wing.back)]),
        wall.mat("W8", "exposed face, horizontal", wall.exposed, [wing.level_bars(wing.front)]),
        wall.mat("W9", "exposed face, vertical", wall.exposed, [front]),
    ]


def _wingwall_footings(parts: _Parts) -> Bars:
    page, shape, _, members, steel, sides = parts
    slab, wing, tie, wall = (
        members["Wingwall footings"],
        sides.wing,
        steel["Fp"],
        ("wingwall_thickness",),
    )
    down = turned(wing.toewall[0].edge, back=on_earth(wing.foot), grows=wall)
    through = anchored(on_earth(0.0), through=True, back=on_earth(wing.foot), grows=wall)
    if shape.has_toe:
        down = through = anchored(formed(-wing.toe), through=True, grows=wall)
    near, far = (
        Run([wing.top], "-y", wing.heel, wing.back.at, *wing.part(n, 2), (FREE, down))
        for n in (0, 1)
    )
    bottom = Run([wing.bottom], "-y", wing.heel, wing.back.at, *wing.part(0, 1), (FREE, through))
    bars, more = wing.tie(shape.apron_thickness, shape.weir_length)
    text = "Multiplier on the tie's area, where it is bent to reach the apron"
    more = page.sheet("Wingwall").part("Path of the tie", ADDED).let("kt", more, "", text)
    # fmt: off
    return [
        slab.mat("F1", "top, across, first half", slab.buried, [near], steel["Fr"], webs=[tie]),
        slab.mat("F2", "top, across, second half", slab.buried, [far], steel["Fm"]),
        slab.mat("F3", "bottom, across; top of the extension", slab.buried,
                 [bottom, wing.bars_across_triangle()], *([steel["Ft"]] if shape.has_toe else []),
                 webs=[tie]),
        slab.mat("F4", "both faces, along", slab.buried, wing.bars_along_footing()),
        Bundle("F5", slab.name, "tie into the apron, along the heel", [bars], [tie], more=more),
    ]
    # fmt: on


def _extensions(parts: _Parts) -> Bars:
    _, shape, layout, members, steel, sides = parts
    wall, cutoff, least = (
        members["Headwall extensions"],
        members["Cutoff wall"],
        members["Apron"].buried,
    )
    middle, half, under = sides.middle, shape.extension_footing_width / 2, sides.bottom.at
    heel, toe, wider = formed(middle - half), formed(middle + half), ("extension_footing_width",)
    reach, top = (formed(sides.outside), formed(sides.tip)), formed(layout.extension_height)
    # The bars of each face turn toward the other, along the bottom of the footing.
    roots = [
        turned(sides.footing[0].edge, grows=_APRON, **way) for way in ({"to": toe}, {"back": heel})
    ]
    upright = [
        Run([side], "+z", 0.0, top, *reach, (root, FREE))
        for side, root in zip(sides.extension, roots, strict=True)
    ]
    first, last = (anchored(edge, through=True, grows=wider) for edge in (heel, toe))
    foot, tip = on_earth(under - shape.cutoff_depth), on_earth(sides.tip)
    root = anchored(sides.footing[1].edge, to=toe, back=heel, grows=_APRON)
    outer = Run(
        [side.paired for side in sides.cutoff], "-z", under, foot, sides.outside, tip, (root, FREE)
    )
    root = anchored(sides.top.edge, to=formed(layout.reach), grows=_APRON)
    inner = Run(sides.cutoff, "-z", under, foot, -sides.outside, sides.outside, (root, FREE))
    joint = formed(sides.outside)  # no bar crosses it
    level = [
        Run(sides.cutoff, "+y", formed(-sides.outside), joint, foot, under),
        Run(outer.sides, "+y", joint, tip, foot, under),
    ]
    faces = steel["Cu"], steel["Cd"]
    # fmt: off
    return [
        wall.mat("E1", "both faces, vertical", wall.buried, upright, steel["Ew"]),
        wall.mat("E2", "both faces, horizontal", wall.buried,
                 [Run(sides.extension, "+y", *reach, 0.0, top)]),
        wall.mat("E3", "footing, both faces, across", least,
                 [Run(sides.footing, "+x", middle, middle, *reach, (first, last))], steel["Ef"]),
        wall.mat("E4", "footing, both faces, along", least,
                 [Run(sides.footing, "+y", *reach, heel, toe)]),
        cutoff.mat("C1", "under the extensions, both faces, vertical", cutoff.buried, [outer],
                   *faces),
        cutoff.mat("C2", "both faces, horizontal", cutoff.buried, level),
        cutoff.mat("C3", "under the headwall, both faces, vertical", cutoff.buried, [inner],
                   *faces),
    ]
    # fmt: on
