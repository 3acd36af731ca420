"""The bars of every member, and the steel points that each serves."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from xlcalc.calc.ops import maximum, where
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.codes import Steel
from xlcalc.model.bars import FREE, HOOKED, LAPPED, Bundle, End, Mat, anchored, turned
from xlcalc.model.members import ON_FOUNDATION
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.corner import CornerLimits
from xlcalc.structures.monolithic_drop.analysis.extension import ExtensionOutline
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.sidewall import SIDEWALL_GROWS
from xlcalc.structures.monolithic_drop.inputs import MonolithShape

_Ends = tuple[End, End]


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

    def into_apron(self, run: Num) -> End:
        """A wall's bar that goes down through the apron, and on along its bottom."""
        return turned(self.shape.apron, run, ON_FOUNDATION, ["TAP"])

    @property
    def in_apron(self) -> End:
        return anchored(self.shape.apron, ON_FOUNDATION, ["TAP"])

    def into_sidewall(self, run: Num) -> End:
        """A bar across the flow, which turns up the sidewall or along it."""
        return turned(self.shape.sidewall_top, run, grows=SIDEWALL_GROWS)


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

    def mat(
        self, place: str, marks: Iterable[int | str], length: Num, run: Num,
        ends: _Ends = (FREE, FREE), least: Num = 0.0, webs: Iterable[int | str] = (),
        also: Num = 0.0,
    ) -> None:  # fmt: skip
        """`marks` are the sections that it serves, and `webs` those whose stirrups it is."""
        own = self.mark, self.name, place, length, run, self.at(marks), least, ends
        self.bars.append(Mat(*own, webs=self.at(webs), also=also))

    def plain(
        self, place: str, exposed: int, length: Num, run: Num, ends: _Ends = (FREE, FREE)
    ) -> None:
        """Steel for temperature and shrinkage alone."""
        self.mat(place, (), length, run, ends, self.least(exposed))

    def bundle(
        self, place: str, marks: Iterable[int | str], length: Num, ends: _Ends, copies: Num
    ) -> None:
        self.bars.append(Bundle(self.mark, self.name, place, length, self.at(marks), ends, copies))


def list_bars(steel: Detailed) -> list[Mat | Bundle]:
    members = [
        _headwall,
        _stubs,
        _sidewalls,
        _apron,
        _footings,
        _cutoff,
        _toewall,
        _transverse_sill,
    ]
    if steel.shape.sills:
        members += [_longitudinal_sills, _buttresses]
    return [bar for member in (*members, _extensions) for bar in member(steel).bars]


def absent_picks(results: Values) -> set[str]:
    """The picks of the sills' and buttresses' bars, which a design with one slab has no use for."""
    marks = ("L1", "L2", "L3", "L4", "L5", "B1", "B2", "B3") if results["SLABS"] == 1 else ()
    return {f"bar.{mark}.{what}" for mark in marks for what in ("size", "spacing", "count")}


def _headwall(steel: Detailed) -> _Member:
    site, shape, limits = steel.site, steel.shape, steel.limits
    member = _Member(steel, "H", "Headwall", shape.headwall)
    height, width, plate = site.crest, site.width, steel.plate
    root = steel.into_apron(site.length), LAPPED
    member.mat(
        "upstream, vertical, lowest third", [4], height / 3, width, root, also=plate["base_moment"]
    )
    member.mat("upstream, vertical, above", [1, 2, 3], height * 2 / 3, width)
    stub = anchored(12 * shape.stub, grows=["HESTUB"])
    for face, marks, limit in (
        ("upstream", [5, 7], [*limits.supports, plate["side_moment"]]),
        ("downstream", [6, 8], [*limits.spans, plate["horizontal_moment"]]),
    ):
        member.mat(f"{face}, horizontal", marks, width, height, (stub, stub), also=maximum(*limit))
    ends, sagging = (steel.in_apron, FREE), plate["vertical_moment"]
    member.mat("downstream, vertical", (), height, width, ends, member.least(1), also=sagging)
    return member


def _stubs(steel: Detailed) -> _Member:
    """Their horizontal bars run on into the headwall, and above its crest into the sidewall."""
    member = _Member(steel, "E", "Extension stubs", steel.shape.headwall)
    height, length = steel.site.top, steel.shape.stub
    corner, clear = (steel.into_sidewall(steel.site.length), FREE), steel.base.stub_net
    member.mat("downstream, horizontal", [73, 74], clear, 2 * height, corner)
    down = anchored(12 * steel.shape.cutoff_depth, ON_FOUNDATION), FREE
    member.mat("downstream, vertical, as much as horizontal", ["74V"], height, 2 * length, down)
    member.mat("upstream, horizontal", ["74U"], clear, 2 * height, corner)
    member.plain("upstream, vertical", 1, height, 2 * length, down)
    return member


def _sidewalls(steel: Detailed) -> _Member:
    site, shape, middle = steel.site, steel.shape, steel.middle_section
    member = _Member(steel, "S", "Sidewalls", shape.sidewall_base)
    root = steel.into_apron(site.width), LAPPED
    for reach, first, height, run in (
        ("upstream of point 16", 9, site.wall_height(middle / 2), 2 * middle),
        ("downstream of point 16", 13, site.wall_height(middle), 2 * (site.length - middle)),
    ):
        place, lowest = f"back, vertical, {reach}", [first + 3, first + 7]
        upper = [n for n in range(first, first + 7) if n not in lowest]
        member.mat(f"{place}, lowest third", lowest, height / 3, run, root)
        member.mat(f"{place}, above", upper, height * 2 / 3, run)
    cut, sides = site.cut_height, site.top + site.end_height
    corner = turned(shape.headwall, site.width, grows=["THW"])
    place, limit = (
        "back, horizontal, to where the 45° cut meets the top",
        maximum(*steel.limits.sidewall),
    )
    member.mat(place, range(21, 30), cut, site.top + cut, (corner, LAPPED), also=limit)
    member.plain("back, horizontal, beyond", 1, site.length - cut, sides)
    least = member.least(1)
    member.mat("front, horizontal", [30], site.length, sides, (corner, FREE), least)
    member.mat("front, vertical", [30], sides / 2, 2 * site.length, (steel.in_apron, FREE), least)
    return member


def _apron(steel: Detailed) -> _Member:
    shape, length, width = steel.shape, steel.base.span, steel.site.width
    member = _Member(steel, "A", "Apron", shape.apron)
    heel = anchored(12 * steel.base.face, ON_FOUNDATION, ["HWFTG"])
    cutoff = turned(shape.headwall, steel.site.crest, grows=["THW"])
    toe = turned(shape.toewall_thickness, steel.site.sill + shape.toewall_depth, grows=["TTOE"])
    side = steel.into_sidewall(steel.site.end_height + steel.base.slab)
    edge = width / (2 * shape.slabs)
    member.mat("top, longitudinal", range(31, 41, 2), length, width, (heel, toe))
    member.mat(
        "bottom, longitudinal, upstream half", [32, 34, 36], length / 2, width, (cutoff, LAPPED)
    )
    member.mat(
        "bottom, longitudinal, downstream half", [36, 38, 40], length / 2, width, (FREE, toe)
    )
    member.mat("top, transverse", range(41, 65, 2), width, length, (side, side))
    inner = [n for n in range(42, 65, 2) if n % 8 != 2]
    member.mat(
        "bottom, transverse, from each sidewall", [42, 50, 58], edge, 2 * length, (side, FREE)
    )
    member.mat("bottom, transverse, between", inner, width - 2 * edge, length, (LAPPED, LAPPED))
    return member


def _footings(steel: Detailed) -> _Member:
    shape, base = steel.shape, steel.base
    member = _Member(steel, "F", "Footings", shape.apron)
    upstream, side, ends = shape.headwall_footing, shape.sidewall_footing, (LAPPED, FREE)
    # Behind a stub the footing reaches as far downstream, so the bars go on through it.
    run = base.wide + 2 * base.stub_net
    member.mat("headwall footing, top", [65], upstream, run, ends)
    member.mat("headwall footing, bottom", [66], upstream, run, ends)
    member.plain("headwall footing, lengthwise, both faces", 0, run, 2 * upstream)
    along = steel.site.length - upstream
    run = where(side > 0, 2 * along, 0)
    member.mat("sidewall footings, top", [67, 69], side, run, ends)
    member.mat("sidewall footings, bottom", [68, 70], side, run, ends)
    member.plain("sidewall footings, lengthwise, both faces", 0, along, 4 * side, ends)
    return member


def _cutoff(steel: Detailed) -> _Member:
    member = _Member(steel, "C", "Cutoff wall", steel.shape.cutoff_thickness)
    depth, length = steel.base.cutoff_net, steel.base.wide
    ends = turned(steel.shape.apron, steel.site.length, grows=["TAP"]), FREE
    member.mat("downstream, vertical", [71], depth, length, ends)
    member.mat("upstream, vertical", ["71U"], depth, length, ends)
    member.plain("horizontal, both faces", 0, length, 2 * depth)
    return member


def _toewall(steel: Detailed) -> _Member:
    """Its vertical bars close round the transverse sill, and so are that sill's stirrups too."""
    member = _Member(steel, "T", "Toewall", steel.shape.toewall_thickness)
    depth, length = steel.site.sill + steel.shape.toewall_depth, steel.site.width
    for face, mark in (("downstream", "72"), ("upstream", "72U")):
        member.mat(f"{face} leg of loops", [mark], depth, length, (HOOKED, HOOKED), webs=[81, 82])
    member.plain("horizontal, both faces", 1, length, 2 * depth, (LAPPED, LAPPED))
    return member


def _transverse_sill(steel: Detailed) -> _Member:
    member = _Member(steel, "R", "Transverse sill", steel.shape.toewall_thickness)
    along, up = steel.site.length, steel.shape.toewall_depth + steel.site.end_height
    for face, marks, run in (("top", [81, 83], along), ("bottom", [82, 84], up)):
        member.bundle(face, marks, steel.site.width, (steel.into_sidewall(run),) * 2, 1)
    return member


def _longitudinal_sills(steel: Detailed) -> _Member:
    site, shape, length = steel.site, steel.shape, steel.base.span
    member = _Member(steel, "L", "Longitudinal sills", maximum(shape.sill_thickness, 6))
    ends = (
        turned(shape.headwall, site.crest, grows=["THW"]),
        turned(shape.toewall_thickness, site.width / 2, grows=["TTOE"]),
    )
    member.bundle("top", [75, 77, 79, "79B"], length, ends, shape.sills)
    member.bundle("bottom", [76, 78, 80, "76B"], length, ends, shape.sills)
    leg, faces = steel.points["76"].depth / 12, 2 * shape.sills
    hooks, webs = (HOOKED, HOOKED), ["75", "76", "79", "80", "76B", "79B"]
    member.mat("legs of stirrups", (), leg, faces * length, hooks, member.least(0), webs)
    member.plain(
        "horizontal, both faces", 1, length, faces * (site.sill + shape.sill_drop), (LAPPED, FREE)
    )
    place, run = "added to the apron's bottom beside each sill", shape.sills * steel.beside_sills
    member.mat(place, ["34B"], length, run, (ends[0], FREE))
    return member


def _buttresses(steel: Detailed) -> _Member:
    site, shape, height, faces = steel.site, steel.shape, steel.site.drop, 2 * steel.shape.sills
    member = _Member(steel, "B", "Buttresses", maximum(shape.sill_thickness, 6))
    down = anchored(12 * (site.sill + shape.cutoff_depth), ON_FOUNDATION), FREE
    member.bundle("upstream, vertical", ["BUTT"], height, down, shape.sills)
    leg, run = (
        shape.buttress / 2 + shape.headwall / 12,
        where(shape.buttress > 0, faces * height, 0),
    )
    member.mat("legs of horizontal ties", (), leg, run, (HOOKED, HOOKED), member.least(1), ["BUTT"])
    member.plain("vertical, both faces", 1, height / 2, faces * shape.buttress, (LAPPED, FREE))
    return member


def _extensions(steel: Detailed) -> _Member:
    site, outline = steel.site, steel.extension
    member = _Member(steel, "X", "Headwall extensions", 12 * outline.wall)
    free, below = outline.free, steel.shape.cutoff_depth - outline.slab
    built = where(free > 0, 4, 0)
    # The wall's bars run on down the cutoff, which is as thick.
    member.mat(
        "wall and cutoff, vertical, both faces",
        ["X1"],
        site.top + steel.shape.cutoff_depth,
        4 * free,
    )
    member.mat("footing, top", ["X2"], outline.width, 2 * free, (HOOKED, HOOKED))
    member.mat("footing, bottom", ["X3"], outline.width, 2 * free, (HOOKED, HOOKED))
    member.plain("wall and cutoff, horizontal, both faces", 0, free, built * (site.top + below))
    least = site.code.shrinkage_steel(12 * outline.slab, 0)
    member.mat("footing, lengthwise, both faces", (), free, built * outline.width, least=least)
    return member
