"""Type C's pavement slab, as a longitudinal beam a foot wide (figures 28 to 30 and 46).

Moments are about a section's mid-depth, and positive with tension in the bottom.
"""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import increase
from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.codes import Code, Forces, Keys, Section, Steel, point_keys
from xlcalc.model.loads import in_columns
from xlcalc.model.members import ON_FOUNDATION, UNDER_FLOW, UNLOADED
from xlcalc.model.solids import Span
from xlcalc.steps.constants import BUOYANT, CONCRETE, WATER
from xlcalc.structures.saf_basin.analysis.conditions import Condition
from xlcalc.structures.saf_basin.analysis.floor import SIDES, deeper_cover
from xlcalc.structures.saf_basin.analysis.geometry import BREAK, Frame, Profile, between
from xlcalc.structures.saf_basin.analysis.loads import (
    Body,
    head_diagram,
    inclined_water,
    weigh_slabs,
)
from xlcalc.structures.saf_basin.analysis.sidewall import shear_check
from xlcalc.structures.saf_basin.analysis.stability import Bearing
from xlcalc.structures.saf_basin.inputs import BasinSite
from xlcalc.structures.saf_basin.kinds import PAVEMENT, Portion

SOURCE = "TR-54 fig. 30"
SHEET = "Pavement"
# Sections of each portion, as shares of its length from its free end.
SHARES = (0.25, 0.5, 0.75, 1.0)
POINTS = range(59, 69)


class Bending(NamedTuple):
    thickness: Num
    shear: Num
    moment: Num


class PavementSection(NamedTuple):
    """A section in one condition. `faces` has the forces on the top and on the bottom."""

    enough: bool
    thickness: Num
    faces: Sequence[Forces]


def measure_pavement(
    page: Page, site: BasinSite, profile: Profile, dimensions: Values, built: Num = 1.0
) -> Body:
    upstream, at_break, downstream = (dimensions[name] for name in PAVEMENT)
    portions = [Portion(0.0, 0.0, at_break, end) for end in (upstream, downstream)]
    slabs = weigh_slabs(page, site, profile, "Pavement", Span(0, 1.0), portions)
    return Body("Pavement", SHEET, 1.0, portions, *slabs, built=built)


def level_bending(
    case: Page, frame: Frame, body: Body, number: int, bearing: Bearing, share: float
) -> Bending:
    """From the loads downstream of the section. The flow and the friction act evenly along LB."""
    site, condition, slab = frame.site, frame.conditions[number], body.slabs[1]
    share = case.let("f", share, "", "Share of the length, from the downstream end")
    at = case.let("x", share * slab.length, "ft", "Distance from the downstream end")
    thickness = case.let("tx", between(slab.far, slab.near, share), "ft", "Thickness")
    pressure = between(bearing.downstream, bearing.at_break, share)
    pressure = case.let("PX", pressure, "psf", "Bearing pressure")
    water = between(condition.tailwater, frame.cuts[number][BREAK].water, share)
    water = case.let("HX", water, "ft", "Depth of water")
    end = bearing.downstream + WATER * (condition.head - condition.tailwater) - BUOYANT * slab.far
    end = case.let("we", end, "psf", "Net upward load at the end")
    here = pressure + WATER * (condition.head - water) - BUOYANT * thickness
    here = case.let("wx", here, "psf", "Net upward load at the section")
    toewall = case.let(
        "Wt", BUOYANT * body.bases[1].volumes[1], "lb/ft", "Buoyant weight of the toewall"
    )
    turning = condition.momentum.about(-slab.far).moment
    turning = share * (turning + condition.thrust.size * (slab.far - thickness / 2))
    turning = case.let("Mh", turning, "ft-lb/ft", "Hogging moment of the flow and the friction")
    shear = case.let("VP", at * (end + here) / 2 - toewall, "lb/ft", "Shear in the pavement")
    moment = at**2 * (2 * end + here) / 6 - toewall * (at - site.toewall_thickness / 24) - turning
    moment = case.let("MP", moment, "ft-lb/ft", "Moment in the pavement")
    if d := case.diagram("Level pavement, from a section to its downstream end"):
        d.body((0, 0), (at, 0), (at, -slab.far), (0, -thickness))
        d.pressure("bottom", (0, here), (at, end), name="Net")
        d.force(toewall, (at - site.toewall_thickness / 24, 0), "down")
        d.moment(moment, (0, -thickness / 2))
        d.measure("top", 0, at)
    return Bending(thickness, shear, moment)


def inclined_bending(
    case: Page, frame: Frame, body: Body, number: int, bearing: Bearing, share: float
) -> Bending:
    """From the loads upstream of the section, with the hydrostatic force above its level."""
    condition, slab, rise = frame.conditions[number], body.slabs[0], frame.profile.rise
    share = case.let("f", share, "", "Share of the length, from the upstream end")
    at = case.let("x", share * slab.length, "ft", "Distance from the upstream end")
    thickness = case.let("tx", between(slab.far, slab.near, share), "ft", "Thickness")
    pressure = between(bearing.upstream, bearing.at_break, share)
    pressure = case.let("PX", pressure, "psf", "Bearing pressure")
    head = case.let("HU", condition.head - (1 - share) * rise, "ft", "Uplift head above the top")
    ends = maximum(head + thickness, 0), condition.head - rise + slab.far
    lift, lift_moment = head_diagram(case, "u", "Uplift head", *ends, at)
    lift = case.let("Au", lift, "ft²", "Area of the uplift head")
    lift_moment = case.let("Qu", lift_moment, "ft³", "Moment of the uplift head about the section")
    flow, flow_moment = inclined_water(case, frame, number, share)[1]
    flow = case.let("Aw", flow, "ft²", "Area of the water on the slab")
    flow_moment = case.let("Qw", flow_moment, "ft³", "Moment of the water about the section")

    end, here = bearing.upstream - CONCRETE * slab.far, pressure - CONCRETE * thickness
    end = case.let("we", end, "psf", "Bearing less slab, at the end")
    here = case.let("wx", here, "psf", "Bearing less slab, at the section")
    turning = WATER * maximum(head, 0) ** 2 * (head / 3 + thickness / 2) / 2
    if pool := condition.pool:
        turning -= pool.push(maximum(pool.over((1 - share) * rise), 0), thickness / 2).moment
    turning = case.let("Mh", turning, "ft-lb/ft", "Moment of the hydrostatic force")
    shear = at * (end + here) / 2 + WATER * (lift - flow)
    shear = case.let("VP", shear, "lb/ft", "Shear in the pavement")
    moment = at**2 * (2 * end + here) / 6 + WATER * (lift_moment - flow_moment) + turning
    return Bending(thickness, shear, case.let("MP", moment, "ft-lb/ft", "Moment in the pavement"))


def _station(
    case: Page, code: Code, body: Body, condition: Condition, bending: Bending
) -> PavementSection:
    thickness = case.let("TX", 12 * bending.thickness, "in", "Thickness in inches")
    shear, moment, enough = bending.shear, bending.moment, True
    either = condition.stretching(abs(moment), shear)
    for symbol, action, depth_for in (
        ("TXV", "shear", code.depth_for_shear),
        ("TXM", "bending", code.depth_for_moment),
    ):
        needed = depth_for(ON_FOUNDATION, either, thickness) + deeper_cover(
            code, UNDER_FLOW, thickness
        )
        needed = case.let(symbol, body.built * needed, "in", f"Thickness for {action}")
        name = shear_check(code, SHEET) if action == "shear" else "Pavement bending"
        enough = case.check(name, needed, thickness, "in", remedy=increase(*PAVEMENT)) & enough
    faces = [condition.stretching(maximum(m, 0), shear) for m in (-moment, moment)]
    return PavementSection(enough, thickness, faces)


def check_pavement(
    page: Page, frame: Frame, body: Body, bearings: Sequence[Bearing]
) -> list[list[PavementSection]]:
    """By portion, then by section in the order of SHARES, each in every condition."""
    sheet, code, conditions, found = page.sheet(SHEET), frame.site.code, frame.conditions, []
    sheet.explain(
        "The pavement lies between the toes and stays down by its own weight. A foot of its width "
        "is a beam along the flow, bent by the difference between its load and its bearing."
    )
    columns = [(share, number) for share in SHARES for number in range(len(bearings))]
    for mark, words, bend in (("U", "inclined", inclined_bending), ("D", "level", level_bending)):
        labels = [f"{mark}{4 * share:g} {conditions[number].key}" for share, number in columns]
        title = f"Pavement: the {words} slab, by quarters from its end"
        cases = zip(in_columns(sheet, title, SOURCE, labels), columns, strict=True)
        found.append(
            [
                _station(
                    case, code, body, conditions[n], bend(case, frame, body, n, bearings[n], f)
                )
                for case, (f, n) in cases
            ]
        )
    return found


def list_no_pavement(page: Page, code: Code) -> None:
    """The results of a pavement that is not there, which programs may still read."""
    labels = [f"P{point}" for point in POINTS]
    rows = page.sheet(SHEET).schedule("The toes meet, so these have no steel", SOURCE, labels)
    for row, point in zip(rows, POINTS, strict=True):
        keys = point_keys(point)
        row.let("A", 0.0, "in²/ft", "Required area", keys.area)
        row.let("S", code.greatest_spacing, "in", "Greatest spacing", keys.bond)


def design_pavement(
    page: Page, code: Code, body: Body, stations: Sequence[Sequence[PavementSection]]
) -> list[list[Steel]]:
    """By portion, the top and the bottom of each section. Points 59 to 68 are among them."""
    count, (upper, lower) = len(stations[0]) // len(SHARES), body.portions
    inclined, level = (
        [own[first : first + count] for first in range(0, len(own), count)] for own in stations
    )
    places: Sequence[tuple[int | str, str, Sequence[PavementSection], Num]] = (
        (59, "downstream end", (), lower.at_end),
        ("D1", "first quarter of the level slab", level[0], 0),
        (61, "middle of the level slab", level[1], 0),
        ("D3", "third quarter of the level slab", level[2], 0),
        (63, "break-in-grade", level[3], 0),
        ("U3", "third quarter of the inclined slab", inclined[2], 0),
        (65, "middle of the inclined slab", inclined[1], 0),
        ("U1", "first quarter of the inclined slab", inclined[0], 0),
        (67, "upstream end", (), upper.at_end),
    )
    sections = [
        Section(
            f"P{point + side}" if isinstance(point, int) else point + SIDES[side][0].upper(),
            SHEET,
            f"{words}, {SIDES[side]}",
            own[0].thickness if own else end,
            face,
            [station.faces[side] for station in own] or UNLOADED,
            point_keys(point + side) if isinstance(point, int) else Keys(),
            grows=PAVEMENT,
            built=body.built,
        )
        for point, words, own, end in places
        for side, face in enumerate((UNDER_FLOW, ON_FOUNDATION))
    ]
    steels = code.design(page.sheet(SHEET), "Longitudinal steel", "TR-54 fig. 46", *sections)
    return [steels[8:], steels[:10]]
