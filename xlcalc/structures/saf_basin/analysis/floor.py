"""Transverse shear and bending of the floor slab, or of type C's base (figures 22 and 33).

A slice's vertical loads do not balance by themselves. The longitudinal shear that makes up the
difference is taken both ways: all in the sidewall (1), and spread over the slab (2).
Moments are positive with tension in the bottom, and loads are positive upward.
"""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Code, Face, Forces
from xlcalc.model.loads import in_columns
from xlcalc.model.members import FORCE, MOMENT, ON_FOUNDATION, UNDER_FLOW
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.structures.saf_basin.analysis.conditions import Condition
from xlcalc.structures.saf_basin.analysis.geometry import (
    SECTIONS,
    TOE,
    CrossSection,
    Frame,
    between,
)
from xlcalc.structures.saf_basin.analysis.loads import Body
from xlcalc.structures.saf_basin.analysis.sidewall import batter_thickness
from xlcalc.structures.saf_basin.analysis.stability import Bearing
from xlcalc.structures.saf_basin.kinds import TYPE_B, TYPE_C, BasinType, Portion
from xlcalc.structures.saf_basin.solids import plain_thickness

SOURCE = "TR-54 figs. 22, 33"
SIDES = ("top", "bottom")
_THICKER = "Thicken the slab at this section, lower J or HB, or narrow the basin"


class Place(NamedTuple):
    """A cross section. `thickness` names a field of Portion, and `pressure` one of Bearing.

    The toe of a drowned jump lies between such places, and has no numbered points.
    """

    mark: str
    words: str
    first_point: int
    portion: int
    thickness: str
    section: int
    pressure: str

    def label(self, condition: Condition) -> str:
        return condition.at(self.mark, SECTIONS[self.section][1])

    def dimensions(self, kind: BasinType) -> list[str]:
        """Those that set its thickness."""
        fields = [self.thickness] if self.thickness else ["at_break", "at_end"]
        return [getattr(kind.names[self.portion], field) for field in fields]


_DOWNSTREAM = Place("DN", "downstream end", 11, 1, "at_end", 3, "downstream")
_BREAK = Place("BG", "break-in-grade", 23, 1, "at_break", 2, "at_break")
_UPSTREAM = Place("UP", "upstream end", 47, 0, "at_end", 0, "upstream")
_JOINT = (
    Place("BGD", "downstream of the joint", 23, 1, "at_break", 2, "at_break"),
    Place("BGU", "upstream of the joint", 35, 0, "at_break", 2, "at_break"),
)
_TOE = Place("SJ", "toe of a drowned jump", 0, 0, "", TOE, "")


def places_of(kind: BasinType) -> tuple[Place, ...]:
    return (_DOWNSTREAM, *(_JOINT if kind is TYPE_B else (_BREAK,)), _UPSTREAM)


class Reach(NamedTuple):
    """Slab from a free edge, or from the centre line, to the wall.

    load: where it starts, psf; `gradient` adds to it in each foot, and `relief` is ULONG.
    start: the moment where it starts, each way. thrust: direct compression, lb/ft.
    turning: the part of `start` that comes from the lateral loads on the wall.
    """

    length: Num
    load: Num
    gradient: Num
    relief: Num
    start: tuple[Num, Num]
    thrust: Num
    top: Face
    turning: Num | None = None

    def moments(self, at: Num) -> tuple[Num, Num]:
        moment = self.load * at**2 / 2 + self.gradient * at**3 / 6
        return self.start[0] + moment, self.start[1] + moment - self.relief * at**2 / 2

    def shear(self, at: Num) -> Num:
        """The greater of the two ways."""
        shear = self.load * at + self.gradient * at**2 / 2
        return maximum(abs(shear), abs(shear - self.relief * at))


class Slice(NamedTuple):
    """A foot's length of slab at one place, in one condition.

    `contact` is the bearing pressure at the footing's edge, psf.
    """

    place: Place
    condition: Condition
    thickness: Num
    footing: Reach
    inner: Reach
    contact: Num

    @property
    def label(self) -> str:
        return self.place.label(self.condition)


def slab_name(kind: BasinType | None) -> str:
    return "Base" if kind is TYPE_C else "Floor"


def cut_slices(
    page: Page, frame: Frame, kind: BasinType, body: Body, bearings: Sequence[Bearing]
) -> list[Slice]:
    """By place, then by condition."""
    columns = [
        (place, n, place.label(frame.conditions[n]))
        for place in (*places_of(kind), _TOE)
        for n, cuts in enumerate(frame.cuts)
        if place.section < len(cuts)
    ]
    name = slab_name(kind)
    page.sheet(name).explain(
        "A slice a foot long is cut across the basin. Bearing and uplift push it up; the wall, the "
        "fill on the footing and the water hold it down. What is left over passes along the basin "
        "as shear, taken once in the wall (way 1) and once in the slab (way 2). The worse counts."
    )
    cases = in_columns(page.sheet(name), f"{name}: loads", SOURCE, [label for *_, label in columns])
    legend = "; ".join(f"{place.mark}, {place.words}" for place in places_of(kind))
    cases[0].note(f"Sections: {legend}. A positive moment puts the bottom in tension.")
    return [
        _cut_slice(case, frame, body, place, n, bearings[n])
        for case, (place, n, _) in zip(cases, columns, strict=True)
    ]


def _restate(case: Page, cut: CrossSection, surcharge: Num) -> CrossSection:
    return CrossSection(
        case.let("HSW", cut.height, "ft", "Wall height"),
        case.let("HBW", cut.fill, "ft", "Fill height"),
        case.let("HUW", cut.head, "ft", "Uplift head"),
        case.let("DWS", cut.water, "ft", "Water in the basin"),
        case.let("PFT", cut.footing_pressure + surcharge, "psf", "Whole load on the footing"),
    )


def _wall(case: Page, frame: Frame, portion: Portion, height: Num) -> tuple[Num, Num]:
    """Its weight, and that weight's arm behind the plumb inside face."""
    plain = plain_thickness(frame.site, portion.wall, height)
    plain = case.let("Tp", plain, "in", "Wall thickness at the slab, less the batter")
    batter = case.let("Tb", batter_thickness(frame, height), "in", "Thickness of the batter")
    sloped = batter * (height - frame.profile.plumb)
    top = frame.site.top
    area = (top + plain) * height + sloped
    weight = case.let("PWALL", CONCRETE * area / 24, "lb/ft", "Weight of the wall")
    arm = (height * (top * (top + plain) + plain**2) - sloped * batter) / (36 * area)
    return weight, case.let("PARM", arm, "ft", "Arm of the wall's weight, behind its inside face")


def _cut_slice(
    case: Page, frame: Frame, body: Body, place: Place, number: int, bearing: Bearing
) -> Slice:
    kind, condition, portion = body.kind, frame.conditions[number], body.portions[place.portion]
    floor, cut = body.floor, _restate(case, frame.cuts[number][place.section], condition.surcharge)
    if place is _TOE:
        slab = between(portion.at_break, portion.at_end, frame.toe)
        pressure = between(bearing.at_break, bearing.upstream, frame.toe)
    else:
        slab, pressure = getattr(portion, place.thickness), getattr(bearing, place.pressure)
    slab = case.let("TS", slab, "in", "Thickness of the slab")
    width = case.let("B", body.slabs[place.portion].width, "ft", "Width of the half section")
    footing = case.let("Lf", portion.footing, "ft", "Footing projection")
    pressure = case.let("PB", pressure, "psf", "Mean bearing pressure")
    uplift = case.let("PUW", WATER * maximum(cut.head + slab / 12, 0), "psf", "Uplift pressure")
    under = pressure + uplift - CONCRETE * slab / 12
    under = case.let("q", under, "psf", "Bearing and uplift, less the slab")
    fill = cut.footing_pressure
    water = case.let("PDW", WATER * maximum(cut.water, 0), "psf", "Water pressure on the slab")
    wall, arm = _wall(case, frame, portion, cut.height)
    load = frame.on_wall(condition, cut.fill, cut.head, cut.water, (wall, cut.height))
    lateral = case.let("HWALL", load.thrust(), FORCE, "Lateral force on the wall")
    deeper = cut.fill + slab / 12, cut.head + slab / 12, cut.water
    inner = frame.on_wall(condition, *deeper, (wall, cut.height)).thrust()
    inner = case.let("CB", inner, FORCE, "Compression in the slab inside the wall")
    outer = case.let("CF", inner - lateral, FORCE, "Compression in the footing")
    shear = under * width - fill * footing - water * floor - wall
    shear = case.let("PLONG", shear, "lb/ft", "Longitudinal shear, if the wall takes it (1)")
    relief = case.let("ULONG", shear / width, "psf", "Longitudinal shear, spread over the slab (2)")

    tilt, free, gradient, start = bearing.tilt, (0.0, 0.0), 0.0, (0.0, 0.0)
    turning = None
    heel = case.let("wf", under + tilt - fill, "psf", "Net upward load at the footing's edge")
    text = f"Net upward load at the {'toe' if kind is TYPE_C else 'centre'}"
    toe = case.let("PNET", under - tilt - water, "psf", text)
    if kind is TYPE_C:
        gradient = case.let("dw", 2 * tilt / width, "pcf", "Growth of the net load toward the heel")
    else:
        turning = load.moment() + lateral * slab / 24
        turning = case.let("MWALL", turning, "ft-lb/ft", "Moment of the wall on the slab")
        moment = under * width**2 / 2 - fill * footing * (width - footing / 2) + turning
        moment -= water * floor**2 / 2 + wall * (floor + arm)
        moment = case.let("M0", moment, "ft-lb/ft", "Centre moment, but for the longitudinal shear")
        start = (
            case.let("MC1", moment - shear * (floor + arm), "ft-lb/ft", "Centre moment, way 1"),
            case.let("MC2", moment - relief * width**2 / 2, "ft-lb/ft", "Centre moment, way 2"),
        )
    if d := case.diagram(f"Loads across the {slab_name(kind).lower()}"):
        back = floor + portion.wall / 12
        d.box(0, -slab / 12, width, 0)
        d.pressure("top", (0, water), (floor, water), name="Water")
        d.pressure("top", (back, fill), (width, fill), name="Fill")
        edges = (pressure - tilt, pressure + tilt) if kind is TYPE_C else (pressure, pressure)
        d.pressure("bottom", (0, edges[0]), (width, edges[1]), name="Bearing")
        d.pressure("bottom", (0, uplift), (width, uplift), name="Uplift")
        d.force(wall, (floor + arm, 0), "down")
        d.measure("bottom", 0, width)
        if turning is not None:
            d.support("fixed", (0, -slab / 24), "left")
            d.moment(turning, (floor + arm, -slab / 24), clockwise=False)
    # The footing's top bars lap those of the floor, so they have its cover.
    heel_span = Reach(footing, heel, -gradient, relief, free, outer, UNDER_FLOW)
    inner_span = Reach(floor, toe, gradient, relief, start, inner, UNDER_FLOW, turning)
    return Slice(place, condition, slab, heel_span, inner_span, pressure + tilt)


def check_moment(
    case: Page, code: Code, name: str, piece: Slice, span: Reach, at: Num, shear: Num = 0.0
) -> tuple[Num, list[Forces]]:
    """The thickness that bending needs, and the forces on the top and on the bottom."""
    first, second = span.moments(at)
    first = case.let("M1", first, "ft-lb/ft", "Moment, longitudinal shear in the wall")
    second = case.let("M2", second, "ft-lb/ft", "Moment, longitudinal shear in the slab")
    top, bottom = code.stretching(maximum(-first, -second)), code.stretching(maximum(first, second))
    top = case.let("Mt", top, MOMENT, "Moment stretching the top")
    bottom = case.let("Mb", bottom, MOMENT, "Moment stretching the bottom")
    faces = [piece.condition.stretching(moment, shear, span.thrust) for moment in (top, bottom)]
    if span.turning is not None:
        for forces, side, wall in zip(faces, SIDES, (-span.turning, span.turning), strict=True):
            opposing = maximum(-wall, 0) + maximum(wall - forces.moment, 0)
            text = f"Moment of the loads that ease the {side}"
            forces.opposing_moment = code.write_opposing(
                case, f"Mo{side[0]}", opposing, MOMENT, text
            )
    thickness, pairs = piece.thickness, zip((span.top, ON_FOUNDATION), faces, strict=True)
    needed = maximum(*[code.thickness_for_moment(*pair, thickness) for pair in pairs])
    needed = case.let("TM", needed, "in", "Thickness for moment and direct force")
    case.check(f"{name} slab bending", needed, thickness, "in", remedy=_THICKER)
    return needed, faces


def deeper_cover(code: Code, top: Face, thickness: Num) -> Num:
    """Shear and the pavement's bending are judged on the lesser of a slab's effective depths."""
    return maximum(code.cover(top, thickness), code.cover(ON_FOUNDATION, thickness))


def check_shear(case: Page, code: Code, name: str, piece: Slice, span: Reach, shear: Num) -> Num:
    """The thickness that a shear needs."""
    forces, thickness = piece.condition.stretching(0.0, shear, span.thrust), piece.thickness
    needed = code.depth_for_shear(ON_FOUNDATION, forces, thickness)
    needed += deeper_cover(code, span.top, thickness)
    needed = case.let("TV", needed, "in", "Thickness for shear")
    case.check(f"{name} slab shear", needed, thickness, "in", remedy=_THICKER)
    return needed


def shear_near_wall(case: Page, code: Code, piece: Slice, span: Reach, eased: bool = True) -> Num:
    """At one effective depth from the wall's face where that is allowed, or else at the face."""
    at = span.length
    if eased and code.eases_shear(ON_FOUNDATION):
        at = maximum(at - (piece.thickness - ON_FOUNDATION.cover) / 12, 0)
    return case.let("V", span.shear(at), "lb/ft", "Critical shear in the slab")


def check_slab(page: Page, code: Code, kind: BasinType, slices: Sequence[Slice]) -> list[Num]:
    """The preliminary design's checks. Returns the thickness that each slice needs."""
    name, labels, walls = slab_name(kind), [piece.label for piece in slices], kind is TYPE_C
    tables = {"inner": "Floor, preliminary"}
    if walls:
        tables = {"footing": "Heel, preliminary", "inner": "Toe, preliminary"}
    needs = []
    for side, title in tables.items():
        cases = in_columns(page.sheet(name), title, SOURCE, labels)
        for case, piece in zip(cases, slices, strict=True):
            span = getattr(piece, side)
            bending = check_moment(case, code, name, piece, span, span.length if walls else 0.0)[0]
            shear = shear_near_wall(case, code, piece, span, eased=not walls)
            needs.append(maximum(bending, check_shear(case, code, name, piece, span, shear)))
    return [maximum(*needs[n :: len(slices)]) for n in range(len(slices))]
