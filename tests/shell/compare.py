"""Compares the forces of a solved model with the bars that are scheduled there."""

from typing import NamedTuple

import numpy as np

from tests.shell.calculix import MA, NA, TWIST, VA
from tests.shell.sheet import WINDOW, Sheet, pieces_of
from tests.shell.strength import Rules, with_twist
from tests.support.bars import Concrete
from xlcalc.model.bars.paths import marks_of, scheduled_bars

_IN_PLANE = 7  # the place of the shear in a plate's own plane, among its forces
_DIRECTIONS = "along", "across", "vertical"
_FACES = ("upstream", "downstream"), ("inner", "outer"), ("bottom", "top")
_SHORTEST = 1.0  # ft. A shorter cut is a sliver at a sloping edge.
_EDGE = 1.0  # ft from a free edge, within which the bars that run toward it are not judged
_NO_STEEL = 0.02  # in²/ft that is allowed for, so that a face with no bars has a finite ratio
_USUAL_COVER = 0.25  # ft


class Finding(NamedTuple):
    """The worst of one kind of place. `ratio` is what is needed over what is there."""

    member: str
    what: str
    ratio: float
    point: tuple
    load: str
    detail: str = ""


class Beam(NamedTuple):
    """A `rib` that bends along its first direction, with 3 ft of a `slab` as its flange.

    It is judged from `start` on.
    """

    name: str
    rib: object
    slab: object
    start: float = 0.0


def compare(model, solved, twisting=True):
    """A Finding for each face and direction of each member, and one for its shear."""
    marks, plates = marks_of(model.calculation), model.mesh.plates
    pieces = pieces_of(marks, scheduled_bars(marks), Concrete(model.solids))
    corners = np.array([c for plate in plates for s in plate.solids for c in next(s.corners())])
    sheets = {plate: Sheet(plate, corners) for plate in plates}
    rules, found = Rules.of(marks[0].code, solved.classes), []
    forces = {plate: rules.factored(solved.forces[plate]) for plate in plates}
    for plate, sheet in sheets.items():
        joints = sheet.joints(sheets.values())
        flanges = [_flange(beam, sheets) for beam in model.beams if beam.slab is plate]
        taken = [_within(sheet, *flange) for flange in flanges]
        left = [
            joints | ~sheet.inside | ~sheet.solid | _near_edge(sheet, joints, way) for way in (0, 1)
        ]
        for (way, _, _), own in zip(flanges, taken, strict=True):
            left[way] = left[way] | own
        if any(beam.rib is plate for beam in model.beams):
            left[0] = np.ones_like(joints)
        given = sheet, sheet.sampled(forces[plate]), sheet.steel(pieces, rules.shift), rules
        found += _plate(*given, joints, left, solved.labels, twisting)
    for beam in model.beams:
        found += _beam(beam, sheets, forces, pieces, rules, solved.labels)
    return found


def _names(plate, way):
    """Of a direction, and of the two faces."""
    across = np.abs(plate.normal).argmax()
    faces = _FACES[across][:: 1 if plate.normal[across] > 0 else -1]
    return _DIRECTIONS[np.abs((plate.first, plate.second)[way]).argmax()], faces


def _worst(sheet, what, ratios, judged, labels, *details):
    plate, most = sheet.plate, np.where(judged, ratios.max(0), -np.inf)
    names = plate.member(*np.moveaxis(sheet.points, -1, 0)) if plate.member else plate.name
    for name in np.unique(np.broadcast_to(names, most.shape)[judged]):
        at = np.unravel_index(np.where(names == name, most, -np.inf).argmax(), most.shape)
        load = ratios[(slice(None), *at)].argmax()
        words = " ".join(f"{np.broadcast_to(d, ratios.shape)[(load, *at)]:.4g}" for d in details)
        point = tuple(sheet.points[at].round(1).tolist())
        yield Finding(str(name), what, max(float(most[at]), 0.0), point, labels[load], words)


def _plate(sheet, forces, steel, rules, joints, left, labels, twisting):
    thickness, faces, judged, twists = sheet.high - sheet.low, {}, [], []
    for way in (0, 1):
        own = forces[:, [NA + way, MA + way, TWIST, VA + way]]
        (tension, moment, twist, shear), length = _split(*sheet.averaged(own, way))
        area, first_moment = np.moveaxis(sheet.averaged(steel[way], way)[0], 1, 0)
        usual = np.maximum(thickness / 2 - _USUAL_COVER, thickness / 8)
        outward = first_moment * np.reshape((-1, 1), (2, 1, 1))
        offset = np.where(area > _NO_STEEL, outward / np.maximum(area, 1e-6), usual)
        judged.append(~left[way] & (length >= _SHORTEST))
        twists.append(twist)
        for face, sign in enumerate((-1, 1)):
            sizes = thickness / 2, offset[face], offset[1 - face]
            pull, lever = rules.pull(sign * moment, tension, *sizes)
            strength = rules.stress * np.maximum(area[face], _NO_STEEL)
            faces[way, face] = pull, strength, lever, (sign * moment, tension, area[face], twist)
        depth = thickness / 2 + np.where(moment > 0, offset[1], offset[0])
        ratios = abs(shear) / np.maximum(rules.shear(depth, thickness, tension), 1)
        clear = judged[-1] & (
            _distance(sheet.places[way], joints, way) >= thickness / 2 + offset.min(0)
        )
        yield from _worst(sheet, "shear", ratios, clear, labels, shear, tension, depth, way)
    for face in (0, 1):
        pulls, strengths, levers, details = zip(faces[0, face], faces[1, face], strict=True)
        twist = np.minimum(*np.abs(twists)) / ((levers[0] + levers[1]) / 2)
        both = with_twist(pulls, strengths, twist)
        for way in (0, 1):
            ratios = pulls[way] / strengths[way]
            if twisting:
                leads = (ratios >= pulls[1 - way] / strengths[1 - way]) & judged[1 - way]
                ratios = np.where(leads, both, ratios)
            direction, names = _names(sheet.plate, way)
            what = f"{names[face]}, {direction}"
            yield from _worst(sheet, what, ratios, judged[way], labels, *details[way])


def _split(values, length):
    return np.moveaxis(values, 1, 0), length


def _distance(places, joints, way):
    """From each point to the nearest joint in a direction, ft."""
    places, joints = places[:, None], joints.T if way else joints
    before = np.maximum.accumulate(np.where(joints, places, -np.inf), 0)
    after = np.minimum.accumulate(np.where(joints, places, np.inf)[::-1], 0)[::-1]
    found = np.minimum(places - before, after - places)
    return found.T if way else found


def _near_edge(sheet, joints, way):
    """Which points are so near to a free edge, in a direction, that its bars have ended."""
    padding, places = [(0, 0), (0, 0)], sheet.places[way]
    padding[way] = 1, 1
    outside, ends = np.pad(~sheet.inside, padding, constant_values=True), sheet.edges[way][[0, -1]]
    joints = np.pad(joints, padding)
    free = outside & ~np.roll(joints, 1, way) & ~np.roll(joints, -1, way)
    if ends[0] == 0 and (sheet.plate.first, sheet.plate.second)[way][1]:  # the centre line
        np.moveaxis(free, way, 0)[0] = False
    apart = _distance(np.array([ends[0], *places, ends[1]]), free, way)
    return np.delete(apart, [0, -1], way) < _EDGE


def _flange(beam, sheets):
    """The slab's direction along a beam, the beam's place across that, and its flange's reach."""
    rib, slab = sheets[beam.rib], beam.slab
    way = int(abs(beam.rib.first @ slab.second) > 0.5)
    centre = (beam.rib.origin - slab.origin) @ (slab.second, slab.first)[way]
    return way, centre, np.median(rib.high - rib.low) / 2 + WINDOW / 2


def _within(sheet, way, centre, reach):
    near = abs(sheet.places[1 - way] - centre) < reach
    return np.broadcast_to(near[:, None] if way else near, sheet.inside.shape)


def _beam(beam, sheets, forces, pieces, rules, labels):
    """Each cut through the rib and its flange, with all the bars that cross it."""
    rib, slab, (way, centre, reach) = sheets[beam.rib], sheets[beam.slab], _flange(beam, sheets)
    along, up, aside = beam.rib.first, beam.rib.second, beam.rib.normal
    others = [sheet for sheet in sheets.values() if sheet is not slab]
    clear = (rib.inside.any(1) & ~rib.joints(others).any(1))[:, None]
    stations, level = rib.places[0], beam.slab.origin @ up
    clear &= ((stations >= beam.start) & (stations < beam.rib.a[-1] - _EDGE))[:, None]
    web = rib.sampled(forces[beam.rib][:, [NA, _IN_PLANE]]) * np.diff(rib.edges[1])
    flange = slab.sampled(forces[beam.slab][:, [NA + way, MA + way]])
    flange, inside = (flange.swapaxes(-1, -2), slab.inside.T) if way else (flange, slab.inside)
    edges = np.clip(slab.edges[1 - way], centre - reach, centre + reach)
    rows = np.abs(slab.places[way] - stations[:, None]).argmin(1)
    flange = (flange @ np.diff(edges))[..., rows] / beam.rib.share
    breadth = (inside @ np.diff(edges))[rows] / beam.rib.share
    tension = web[:, 0].sum(-1) + flange[:, 0]
    moment = web[:, 0] @ (rib.places[1] - level) + flange[:, 1] * (beam.slab.normal @ up)
    thick, half = np.median(rib.high - rib.low), np.median(slab.high - slab.low) / 2
    ends = [np.interp(stations, beam.rib.a, beam.rib.b[:, n]) for n in (0, -1)]
    low, high = np.minimum(ends[0], level - half), np.maximum(ends[1], level + half)
    moment = moment - tension * ((low + high) / 2 - level)

    areas, offsets, stirrups = [], [], np.zeros(len(stations))
    for piece in pieces:
        run, middle = piece.ends[1] - piece.ends[0], piece.ends.mean(0)
        size, apart = np.linalg.norm(run), (middle - beam.rib.origin) @ aside
        if abs(run @ along) > 0.9 * size and abs(apart) < reach + piece.spacing / 2:
            share = (stations - piece.ends[0] @ along) / (run @ along)
            place = piece.ends[0] @ up + share * (run @ up)
            kept = (abs(place - level) < half) | (abs(apart) < thick / 2)
            kept = kept * np.clip((reach - abs(apart)) / piece.spacing + 0.5, 0, 1)
            areas.append(piece.strength(share * size) * kept * (place > low) * (place < high))
            offsets.append(place - (low + high) / 2)
        elif abs(run @ up) > 0.9 * size and abs(apart) < thick / 2:
            span = np.sort(piece.ends @ up)
            long = np.minimum(span[1], high) - np.maximum(span[0], low) > 0.5 * (high - low - 1)
            near = np.clip(
                (WINDOW / 2 - abs(stations - middle @ along)) / piece.spacing + 0.5, 0, 1
            )
            counted = np.minimum(stations + WINDOW / 2, beam.rib.a[-1]) - np.maximum(
                stations - WINDOW / 2, beam.rib.a[0] if beam.rib.a[0] else -np.inf
            )
            stirrups += piece.area * long * near / counted
    areas, offsets, overall = np.array(areas), np.array(offsets), high - low

    def bars(sign):
        """The area in one half of the section, its offset, and that of the outermost bar."""
        own = areas * (sign * offsets > -overall / 8)
        outer = np.where(own > 0, sign * offsets, 0).max(0)
        if rules.factors is None:  # at working stress a bar nearer to the axis does less
            own = own * np.clip((sign * offsets + overall / 4) / (outer + overall / 4), 0, 1)
        offset = (own * sign * offsets).sum(0) / np.maximum(own.sum(0), 1e-6)
        return np.maximum(own.sum(0), _NO_STEEL), np.maximum(offset, overall / 16), outer

    view, names = _Stations(beam, rib, level), _FACES[np.abs(up).argmax()]
    for name, sign, far in zip(names, (-1, 1), (high - level, level - low), strict=True):
        (area, near, _), (_, other, _) = bars(sign), bars(-sign)
        width = np.where(far < half + 0.01, np.maximum(breadth, thick), thick)
        pull, _ = rules.pull(sign * moment, tension, overall / 2, near, other, width)
        details = (sign * moment)[..., None], tension[..., None], area[:, None]
        ratios = (pull / (rules.stress * area))[..., None]
        yield from _worst(view, f"{name}, as a beam", ratios, clear, labels, *details)
    depth = overall / 2 + np.where(moment > 0, bars(1)[2], bars(-1)[2])
    shear = web[:, 1].sum(-1)
    ratios = abs(shear) / rules.shear(depth, overall, 0 * tension, thick, stirrups)
    far = _distance(stations, ~clear, 0) >= np.minimum(depth.min(0), 3)[:, None]
    details = shear[..., None], stirrups[:, None], depth[..., None]
    yield from _worst(view, "shear, as a beam", ratios[..., None], clear & far, labels, *details)


class _Stations:
    """A beam's cuts, in the form of a Sheet that is one point wide."""

    member = None

    def __init__(self, beam, rib, level):
        self.plate, self.name = self, beam.name
        self.points = beam.rib.point(rib.places[0][:, None], np.full((1, 1), level))
