"""The bars of every member, and the steel points that each serves."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from xlcalc.calc.ops import SLACK, maximum, minimum, where
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Constant, Num
from xlcalc.codes import Steel
from xlcalc.model.bars import (
    FREE,
    HOOKED,
    LAPPED,
    Bundle,
    Edge,
    End,
    Limit,
    Mat,
    Run,
    Side,
    anchored,
    both_sides,
    formed,
    on_earth,
    turned,
    worn,
)
from xlcalc.model.members import EXPOSED, ON_FOUNDATION, UNDER_FILL
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.corner import CornerLimits
from xlcalc.structures.monolithic_drop.analysis.extension import ExtensionOutline, wall_face
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.sidewall import SIDEWALL_GROWS
from xlcalc.structures.monolithic_drop.inputs import MonolithShape
from xlcalc.structures.monolithic_drop.sides import MonolithSides, sides_of
from xlcalc.structures.monolithic_drop.solids import sill_centre
from xlcalc.structures.parts.drop_sides import (
    EXTENSION,
    EXTENSION_FOOTING,
    UNDER_CREST,
    SillSides,
    rib_faces,
)

_APRON, _HEADWALL, _TOEWALL = ["TAP"], ["THW"], ["TTOE"]
_POISSON = Constant(0.2, "ν", "", "Poisson's ratio: the moment across a wall over that along it")
_LEAST_USED = 0.5  # of a beam's bars are anchored at each end, however few are needed there


class Detailed(NamedTuple):
    """The whole of a detail design's steel, by the marks of its sections."""

    site: MonolithSite
    shape: MonolithShape
    base: Base
    points: Mapping[str, Steel]
    limits: CornerLimits
    middle_section: Num
    extension: ExtensionOutline
    beside_sills: Num  # ft of apron beside each longitudinal sill that has bars added
    plate: Mapping[str, Num]  # the steel for the headwall's moments by plate theory, in²/ft


class _Member:
    """Gathers one member's bars, and marks them with its letter."""

    def __init__(self, steel: Detailed, letter: str, name: str, thickness: Num) -> None:
        self.steel, self.letter, self.name, self.thickness = steel, letter, name, thickness
        self.bars: list[Mat | Bundle] = []

    @property
    def mark(self) -> str:
        return f"{self.letter}{len(self.bars) + 1}"

    def at(self, marks: Iterable[int | str]) -> list[Steel]:
        return [self.steel.points[str(mark)] for mark in marks if str(mark) in self.steel.points]

    def least(self, exposed: int) -> Num:
        return self.steel.site.code.shrinkage_steel(self.thickness, exposed)

    def mat(self, place: str, marks: Iterable[int | str], *runs: Run, **more: Any) -> None:
        """`marks` are the sections that it serves. `more` holds any of a Mat's optional fields."""
        self.bars.append(Mat(self.mark, self.name, place, runs, self.at(marks), **more))

    def plain(self, place: str, exposed: int, *runs: Run, **more: Any) -> None:
        """Steel for temperature and shrinkage alone."""
        self.mat(place, (), *runs, least=self.least(exposed), **more)

    def used(self, end: End, here: Iterable[int | str], marks: Iterable[int | str]) -> End:
        """The same end, where only the sections `here` of a beam's `marks` need anchorage."""
        area, most = (maximum(*(steel.area for steel in self.at(own))) for own in (here, marks))
        return end._replace(used=maximum(area / maximum(most, SLACK), _LEAST_USED))

    def bundle(self, place: str, marks: Iterable[int | str], runs: list[Run], **more: Any) -> None:
        self.bars.append(Bundle(self.mark, self.name, place, runs, self.at(marks), **more))


def list_bars(steel: Detailed) -> list[Mat | Bundle]:
    sides = sides_of(steel.site, steel.shape, steel.base)
    members = [_headwall, _stubs, _sidewalls, _apron, _footings, _cutoff, _toewall, _end_sill]
    if steel.shape.sills:
        members += [_longitudinal_sills, _buttresses]
    return [bar for member in (*members, _extensions) for bar in member(steel, sides).bars]


def absent_picks(results: Values) -> set[str]:
    """The picks of the sills' and buttresses' bars, which a design with one slab has no use for."""
    marks = ("L1", "L2", "L3", "L4", "L5", "B1", "B2", "B3") if results["SLABS"] == 1 else ()
    return {f"bar.{mark}.{what}" for mark in marks for what in ("size", "spacing", "count")}


def _up_headwall(steel: Detailed, sides: MonolithSides) -> End:
    return turned(sides.headwall[0].edge, to=formed(steel.site.crest), grows=_HEADWALL)


def _into_toewall(steel: Detailed, sides: MonolithSides) -> End:
    """It turns down the toewall, or up the sill if that has more room."""
    top, foot = worn(steel.site.sill), on_earth(-steel.shape.toewall_depth)
    return turned(sides.toewall[1].edge, to=top, back=foot, grows=_TOEWALL)


def _headwall(steel: Detailed, sides: MonolithSides) -> _Member:
    site, limits, plate = steel.site, steel.limits, steel.plate
    member, (upstream, downstream) = (
        _Member(steel, "H", "Headwall", steel.shape.headwall),
        sides.headwall,
    )
    weir, crest, third = (-sides.half, sides.half), formed(site.crest), site.crest / 3
    root = turned(sides.bottom.edge, to=formed(site.length), grows=_APRON)
    lowest = Run([upstream], "+z", 0.0, [third, crest], *weir, (root, LAPPED))
    member.mat("upstream, vertical, lowest third", [4], lowest, also=plate["base_moment"])
    above = Run([upstream], "+z", third, crest, *weir)
    member.mat("upstream, vertical, above", [1, 2, 3], above, laps="H1")
    stubs = [anchored(formed(way * sides.tip), grows=["HESTUB"]) for way in (-1, 1)]
    for face, side, marks, limit in (
        ("upstream", upstream, [5, 7], [*limits.supports, plate["side_moment"]]),
        ("downstream", downstream, [6, 8], [*limits.spans, plate["horizontal_moment"]]),
    ):
        level = Run([side], "+y", *weir, 0.0, crest, (stubs[0], stubs[1]))
        member.mat(f"{face}, horizontal", marks, level, also=maximum(*limit))
    root = anchored(sides.bottom.edge, to=formed(site.length), grows=_APRON)
    upright = Run([downstream], "+z", 0.0, crest, *weir, (root, FREE))
    member.plain("downstream, vertical", 1, upright, also=plate["vertical_moment"])
    return member


def _stubs(steel: Detailed, sides: MonolithSides) -> _Member:
    """Their horizontal bars turn along the sidewall, and their vertical bars along the footing."""
    member, site = _Member(steel, "E", "Extension stubs", steel.shape.headwall), steel.site
    (upstream, downstream), tip, top = sides.stub, formed(sides.tip), formed(site.top)
    front, fall = sides.front._replace(slope=None).edge, -1 / maximum(site.top_slope, 0.001)
    at_crest = formed(minimum(site.length, fall * (site.crest - site.top)), 0.0)
    below = turned(front, to=at_crest, grows=SIDEWALL_GROWS)
    slope = at_crest.at / (site.crest - site.top)
    above = below._replace(to=formed(0.0, slope, site.top), tapers=True)

    def level(side: Side) -> list[Run]:
        lower = Run([side], "+y", sides.outside, tip, 0.0, site.crest, (below, FREE))
        return [lower, lower._replace(low=site.crest, high=top, ends=(above, FREE))]

    def upright(side: Side, **way: Edge) -> Run:
        root = turned(sides.bottom.edge, grows=_APRON, **way)
        return Run([side], "+z", 0.0, top, formed(sides.half), tip, (root, FREE))

    member.mat("downstream, horizontal", [73, 74], *level(downstream))
    bars = upright(downstream, back=formed(-steel.base.face))
    # TR-63 asks for as much vertical steel as horizontal.
    member.mat("downstream, vertical", ["74V"], bars, also=steel.points["74"].strength)
    member.mat("upstream, horizontal", ["74U"], *level(upstream))
    member.mat(
        "upstream, vertical", ["74W"], upright(upstream, to=formed(steel.shape.headwall_footing))
    )
    return member


def _sidewalls(steel: Detailed, sides: MonolithSides) -> _Member:
    site, middle, back, front = steel.site, steel.middle_section, [sides.back], [sides.front]
    member = _Member(steel, "S", "Sidewalls", steel.shape.sidewall_base)
    crown, end, top = formed(site.top, -site.top_slope), formed(site.length), formed(site.top)
    root = turned(sides.bottom.edge, back=formed(-sides.half), grows=_APRON)
    for reach, first, height, stretch in (
        ("upstream of point 16", 9, site.wall_height(middle / 2), (Edge(0.0), Edge(middle))),
        ("downstream of point 16", 13, site.wall_height(middle), (Edge(middle), end)),
    ):
        place, lowest, lower = f"back, vertical, {reach}", [first + 3, first + 7], member.mark
        upper = [n for n in range(first, first + 7) if n not in lowest]
        bars = Run(back, "+z", 0.0, [height / 3, crown], *stretch, (root, LAPPED))
        member.mat(f"{place}, lowest third", lowest, bars)
        member.mat(
            f"{place}, above", upper, Run(back, "+z", height / 3, crown, *stretch), laps=lower
        )

    # Below the crest the back bars turn along the headwall, and above it along the stub.
    cut, slope = site.cut_height, formed(0.0, -1 / maximum(site.top_slope, 0.001), site.top)
    headwall = turned(sides.headwall[0].edge, back=formed(-sides.half), grows=_HEADWALL)
    stub = turned(sides.stub[0].edge, to=formed(sides.tip), grows=_HEADWALL)
    near = Run(
        back, "+x", 0.0, [cut, end, slope], 0.0, site.crest - UNDER_CREST, (headwall, LAPPED)
    )
    high = near._replace(low=near.high, high=top, ends=(stub, LAPPED))
    place = "back, horizontal, to where the 45° cut meets the top"
    member.mat(place, range(21, 30), near, high, also=maximum(*steel.limits.sidewall))
    far = Run(back, "+x", cut, [end, slope], 0.0, site.end_height)
    high = far._replace(low=site.end_height, high=top)
    member.plain("back, horizontal, beyond", 1, far, high, laps="S5")
    low, least = (
        Run(front, "+x", 0.0, [end, slope], 0.0, site.end_height, (stub, FREE)),
        member.least(1),
    )
    member.mat(
        "front, horizontal", [30], low, low._replace(low=site.end_height, high=top), least=least
    )
    root = anchored(sides.bottom.edge, back=formed(-sides.half), grows=_APRON)
    member.mat(
        "front, vertical", [30], Run(front, "+z", 0.0, crown, 0.0, end, (root, FREE)), least=least
    )
    return member


def _apron(steel: Detailed, sides: MonolithSides) -> _Member:
    site, span, half, top, bottom = steel.site, steel.base.span, sides.half, sides.top, sides.bottom
    member, weir = _Member(steel, "A", "Apron", steel.shape.apron), (-half, half)
    heel, toe = anchored(formed(-steel.base.face), grows=["HWFTG"]), _into_toewall(steel, sides)
    member.mat(
        "top, longitudinal", range(31, 41, 2), Run([top], "+x", 0.0, span, *weir, (heel, toe))
    )
    ends = _up_headwall(steel, sides), LAPPED
    near = Run([bottom], "+x", 0.0, [span / 2, on_earth(site.length)], *weir, ends)
    member.mat("bottom, longitudinal, upstream half", [32, 34, 36], near)
    far = Run([bottom], "+x", span / 2, span, *weir, (FREE, toe))
    member.mat("bottom, longitudinal, downstream half", [36, 38, 40], far, laps="A2")
    right = turned(sides.back.edge, to=formed(site.end_height), grows=SIDEWALL_GROWS)
    left = right._replace(far=sides.back.edge._replace(at=-sides.outside))
    member.mat(
        "top, transverse", range(41, 65, 2), Run([top], "+y", *weir, 0.0, span, (left, right))
    )
    inside = half - half / steel.shape.slabs
    sidelong = Run([bottom.paired], "-y", half, inside, 0.0, span, (right, FREE))
    member.mat("bottom, transverse, from each sidewall", [42, 50, 58], sidelong)
    limits: list[Limit] = [[way * inside, formed(way * sides.outside)] for way in (-1, 1)]
    between = Run([bottom], "+y", limits[0], limits[1], 0.0, span, (LAPPED, LAPPED))
    inner = [n for n in range(42, 65, 2) if n % 8 != 2]
    member.mat("bottom, transverse, between", [*inner, "46B"], between, laps="A5")
    return member


def _footings(steel: Detailed, sides: MonolithSides) -> _Member:
    shape, base, half, outside = steel.shape, steel.base, sides.half, sides.outside
    member, faces = _Member(steel, "F", "Footings", shape.apron), (sides.top, sides.bottom)
    paired, ends, back = [side.paired for side in faces], (LAPPED, FREE), sides.headwall[0].at
    heel, end, tip = formed(-base.face), formed(steel.site.length), formed(sides.tip)
    ledge, edge = shape.headwall_footing, formed(base.narrow / 2)
    for name, marks, side, laps in (
        ("top", ["65", "65C"], sides.top, "A1"),
        ("bottom", ["66"], sides.bottom, "A2"),
    ):
        behind = Run([side], "-x", [back, end], heel, -half, half, ends)
        member.mat(f"headwall footing, {name}", marks, behind, laps=laps)
    inward: Limit = [outside, formed(-outside)]
    band = maximum(ledge - base.stub_net / 2, 0)  # where the stub's footing is in tension
    behind = Run(faces, "+y", formed(-sides.tip), tip, heel, 0.0)
    ahead = Run(paired, "+y", inward, tip, 0.0, band, ends)
    member.plain("headwall footing, lengthwise, both faces", 0, behind, ahead)
    built = where(shape.sidewall_footing > 0, 1, 0)
    for name, marks, side, laps in (
        ("top", ["67", "69"], paired[0], "A4"),
        ("bottom", ["68", "70"], paired[1], "A5"),
    ):
        bars = Run([side], "+y", inward, edge, ledge, end, ends, built)
        member.mat(f"sidewall footings, {name}", marks, bars, laps=laps)
    along = Run(paired, "+x", [ledge, heel], end, outside, edge, ends)
    member.plain("sidewall footings, lengthwise, both faces", 0, along)

    # A stub's footing reaches as far downstream as upstream, and its bars go right through it.
    for name, marks, side in (
        ("top", ["65", "65C", "65S"], paired[0]),
        ("bottom", ["66", "66S"], paired[1]),
    ):
        through = Run([side], "-x", formed(ledge), heel, half, tip, (HOOKED, HOOKED))
        member.mat(f"stubs' footings, {name}, along", marks, through)
    inward = [maximum(outside - base.stub_net, half / 2), formed(0.0)]
    tie = Run(paired, "+y", inward, tip, band, formed(ledge), ends)
    # They are close, and so small, since the apron's main bars must pass inside them.
    member.mat("stubs' footings, downstream edge, across, both faces", ["66T"], tie, spacing=4)
    # The same tension turns the corner, and runs back along the sidewall.
    reach: tuple[Limit, Limit] = 0.0, [ledge + base.stub_net / 2, end]
    above = Run(
        paired[:1], "+x", *reach, maximum(half - base.stub_net / 4, half / 2), edge, (FREE, LAPPED)
    )
    below = Run(paired[1:], "+x", *reach, outside, edge, (FREE, LAPPED), built)
    member.mat("beside each sidewall, at the stub's footing, along", ["66T"], above, below)
    return member


def _cutoff(steel: Detailed, sides: MonolithSides) -> _Member:
    shape, under, half = steel.shape, sides.bottom.at, sides.half
    member, foot = (
        _Member(steel, "C", "Cutoff wall", shape.cutoff_thickness),
        on_earth(-shape.cutoff_depth),
    )
    apron = turned(sides.top.edge, to=formed(steel.site.length), grows=_APRON)
    footing = apron._replace(to=formed(shape.headwall_footing), back=formed(-steel.base.face))
    tip = on_earth(sides.tip)
    for face, mark, side in (
        ("downstream", "71", sides.cutoff[1]),
        ("upstream", "71U", sides.cutoff[0]),
    ):
        middle = Run([side], "-z", under, foot, -half, half, (apron, FREE))
        outer = Run([side.paired], "-z", under, foot, half, tip, (footing, FREE))
        member.mat(f"{face}, vertical", [mark], middle, outer)
    level = Run(sides.cutoff, "+y", on_earth(-sides.tip), tip, foot, under)
    main = steel.points["71"].strength
    member.plain("horizontal, both faces", 0, level, also=_POISSON * main)
    return member


def _transverse_sill(steel: Detailed, sides: MonolithSides) -> SillSides:
    levels = steel.site.sill, -steel.shape.toewall_depth
    return SillSides.of("Transverse sill", "y", *levels, sides.toewall)


def _toewall(steel: Detailed, sides: MonolithSides) -> _Member:
    """Its vertical bars close round the transverse sill, and so are that sill's stirrups too."""
    member = _Member(steel, "T", "Toewall", steel.shape.toewall_thickness)
    levels, ends = (
        _transverse_sill(steel, sides).levels,
        (on_earth(-sides.outside), on_earth(sides.outside)),
    )
    for face, mark, side in (
        ("downstream", "72", sides.toewall[1]),
        ("upstream", "72U", sides.toewall[0]),
    ):
        legs = Run([side], "+z", *levels, -sides.half, sides.half, (HOOKED, HOOKED))
        member.mat(f"{face} leg of loops", [mark], legs, webs=member.at([81, 82]), laps="T1")
    member.plain("horizontal, both faces", 1, Run(sides.toewall, "+y", *ends, *levels))
    return member


def _end_sill(steel: Detailed, sides: MonolithSides) -> _Member:
    member = _Member(steel, "R", "Transverse sill", steel.shape.toewall_thickness)
    sill = _transverse_sill(steel, sides)
    for face, marks, side in (("top", [81, 83], sill.top), ("bottom", [82, 84], sill.bottom)):
        left, right = sill.turned_inward(side, sides.outside, SIDEWALL_GROWS)
        ends = member.used(left, marks[:1], marks), member.used(right, marks[:1], marks)
        member.bundle(face, marks, sill.beam(side, -sides.half, sides.half, ends))
    return member


def _longitudinal_sills(steel: Detailed, sides: MonolithSides) -> _Member:
    site, shape, span, pair = steel.site, steel.shape, steel.base.span, steel.shape.sills == 2
    member = _Member(steel, "L", "Longitudinal sills", maximum(shape.sill_thickness, 6))
    centre, face = (
        sill_centre(site, shape),
        EXPOSED._replace(in_trench=where(shape.sill_drop > 0, 1, 0)),
    )
    faces = rib_faces("Longitudinal sill", centre, member.thickness, "z", pair, face)
    sill = SillSides.of(
        "Longitudinal sill", "x", site.sill, sides.bottom.at - shape.sill_drop, faces
    )
    up, far = _up_headwall(steel, sides), _into_toewall(steel, sides)
    for name, side, marks, first, last in (
        ("top", sill.top, ["75", "77", "79", "79B"], ["75"], ["79", "79B"]),
        ("bottom", sill.bottom, ["76", "78", "80", "76B"], ["76", "76B"], ["80"]),
    ):
        root = up if side is sill.top else up._replace(far=on_earth(sides.headwall[0].at))
        ends = member.used(root, first, marks), member.used(far, last, marks)
        over = None if side is sill.top else sides.bottom
        member.bundle(name, marks, sill.beam(side, 0.0, span, ends), over=over)
    legs, webs = (
        Run(faces, "+z", *sill.levels, 0.0, span, (HOOKED, HOOKED)),
        ["75", "76", "79", "80", "76B", "79B"],
    )
    member.plain("legs of stirrups", 0, legs, webs=member.at(webs))
    raised = Run(
        faces, "+x", on_earth(sides.headwall[0].at), on_earth(site.length), 0.0, sill.levels[1]
    )
    dropped = raised._replace(low=sill.levels[0], high=sides.bottom.at)
    member.plain("horizontal, both faces", 1, raised, dropped)
    strip = centre - steel.beside_sills / 2, centre + steel.beside_sills / 2
    added = Run([sides.bottom._replace(pair=pair)], "+x", 0.0, span, *strip, (up, FREE))
    member.mat("added to the apron's bottom beside each sill", ["34B"], added)
    return member


def _buttresses(steel: Detailed, sides: MonolithSides) -> _Member:
    site, shape, wall = steel.site, steel.shape, sides.headwall[0]
    member, pair = (
        _Member(steel, "B", "Buttresses", maximum(shape.sill_thickness, 6)),
        shape.sills == 2,
    )
    faces = rib_faces("Buttress", sill_centre(site, shape), member.thickness, "x", pair)
    (overall,), crest = (
        (point.section.thickness for point in member.at(["BUTT"])),
        formed(site.crest),
    )
    back = wall._replace(name="Buttress, upstream face", thickness=overall, pair=pair)
    down = anchored(on_earth(-shape.cutoff_depth), to=sides.cutoff[1].edge, grows=["HCUT"])
    bars = Run([back], "+z", site.sill, crest, faces[0].edge, faces[1].edge, (down, FREE))
    member.bundle("upstream, vertical", ["BUTT"], [bars], over=wall)
    base, built = maximum(shape.buttress, 0.01), where(shape.buttress > 0, 1, 0)
    slope = formed(0.0, -base / site.drop, site.crest)
    ties = Run(faces, "+x", back.edge, slope, site.sill, crest, (HOOKED, HOOKED), built)
    member.plain("legs of horizontal ties", 1, ties, webs=member.at(["BUTT"]))
    start: Limit = [site.sill, on_earth(sides.bottom.at)]
    upright = Run(
        faces, "+z", start, formed(site.crest, -site.drop / base), 0.0, base, (LAPPED, FREE), built
    )
    member.plain("vertical, both faces", 1, upright)
    return member


def _extensions(steel: Detailed, sides: MonolithSides) -> _Member:
    site, outline, middle = steel.site, steel.extension, -steel.shape.headwall / 24
    member, slab = _Member(steel, "X", "Headwall extensions", 12 * outline.wall), 12 * outline.slab
    back, face = middle - outline.wall / 2, wall_face(site)
    walls = both_sides(EXTENSION, "x", back, face, member.thickness, "z", pair=True)
    top = Side(EXTENSION_FOOTING[0], "-z", 0.0, UNDER_FILL, slab, "x", pair=True)
    bottom = Side(EXTENSION_FOOTING[1], "+z", -outline.slab, ON_FOUNDATION, slab, "x", pair=True)
    reach = on_earth(sides.tip), on_earth(sides.tip + outline.free)
    # The wall's bars run on down the cutoff, which is as thick.
    height = on_earth(-maximum(steel.shape.cutoff_depth, outline.slab)), formed(site.top)
    member.mat("wall and cutoff, vertical, both faces", ["X1"], Run(walls, "+z", *height, *reach))
    edges = [formed(middle + way * maximum(outline.width, outline.wall) / 2) for way in (-1, 1)]
    first, last = (anchored(e, through=True, grows=["extension_footing_width"]) for e in edges)
    for name, mark, side in (("top", "X2", top), ("bottom", "X3", bottom)):
        member.mat(
            f"footing, {name}", [mark], Run([side], "+x", middle, middle, *reach, (first, last))
        )
    member.plain("wall and cutoff, horizontal, both faces", 0, Run(walls, "+y", *reach, *height))
    along, least = (
        Run((top, bottom), "+y", *reach, edges[0], edges[1]),
        site.code.shrinkage_steel(slab, 0),
    )
    member.mat("footing, lengthwise, both faces", (), along, least=least)
    return member
