"""The footing's heel, and any toe and key, as cantilevers. A point is so many thirds in."""

from collections.abc import Sequence

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import SLACK, maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces, Section, Steel, point_keys
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import ADDED, IN_TRENCH, ON_FOUNDATION, UNDER_FILL
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.wingwall import LEAST_LENGTH
from xlcalc.structures.parts.site.degradation import retained
from xlcalc.structures.parts.wingwall.analysis.geometry import Station, WingLayout
from xlcalc.structures.parts.wingwall.analysis.stability import Slices, WingSlice
from xlcalc.structures.parts.wingwall.analysis.wall import steel_point
from xlcalc.structures.parts.wingwall.inputs import STEEL_SOURCE, Setting, WingShape

FOOTING = "Wingwall footing thickness"
_THICKER = "Increase wingwall.TWF, or lower J or HB"
POINTS = {1: ("d", "outer third"), 2: ("e", "inner third"), 3: ("f", "at the wall")}
Heel = Sequence[Sequence[Forces]]  # at one station: by load case, then by point


def check_footing(
    page: Page,
    setting: Setting,
    layout: WingLayout,
    at: Station,
    cuts: Sequence[WingSlice],
    detail: bool,
) -> Heel:
    table = by_case(page, f"Footing at {at.name}", "TR-54 fig. 50", cuts)
    return [bend_heel(column, setting, layout, at, cut, detail) for column, cut in table]


def reinforce_footing(
    page: Page, setting: Setting, shape: WingShape, at: Station, heel: Heel
) -> list[Steel]:
    first, title = 6 * at.number - 3, f"Footing at {at.name}: top steel"
    sections = [
        steel_point(shape.footing, first + n, f"top, {place}", UNDER_FILL, [f[n - 1] for f in heel])
        for n, (_, place) in POINTS.items()
    ]
    return setting.safety.code.design(page, title, STEEL_SOURCE, *sections)


def reinforce_bottom(
    page: Page, setting: Setting, shape: WingShape, heels: Sequence[Heel], key: Section | None
) -> Steel:
    """For a heel that sags."""
    cases: list[Forces] = []
    table = by_case(page, "Sagging of the footing", STEEL_SOURCE, setting.cases)
    for (column, case), *stations in zip(table, *heels, strict=True):
        sagging = abs(minimum(*(points[-1].moment for points in stations), 0))
        sagging = column.let("Mn", sagging, "ft-lb/ft", "Greatest sagging moment at the wall")
        if key:
            text = "With the key's moment, which the heel takes at its edge"
            sagging = column.let("Mk", sagging + key.cases[len(cases)].moment, "ft-lb/ft", text)
        cases.append(case.forces(sagging))
    section = shape.footing.section("WB", "bottom", ON_FOUNDATION, cases)
    return setting.safety.code.design(page, "Bottom steel of the footing", STEEL_SOURCE, section)[0]


@compiled
def bend_heel(
    page: Page, setting: Setting, layout: WingLayout, at: Station, cut: WingSlice, detail: bool
) -> list[Forces]:
    """The forces at each point, or in a preliminary design at the wall alone."""
    let, code, thickness = page.let, setting.safety.code, 12 * layout.footing
    loads = at_wall, at_break, at_heel = _net_loads(page, layout, at, cut)
    outer = (at_break - at_heel) / maximum(at.far, LEAST_LENGTH)
    outer = let("s1", outer, "pcf", "Slope of the net load, heel to break")
    kink = (at_wall - at_break) / maximum(at.near, LEAST_LENGTH) - outer
    kink = let("s2", where(at.near > 0, kink, 0), "pcf", "Change in that slope at the break")
    edge, drag = _horizontal_loads(page, setting, layout, at, cut)
    points, needed = [], []
    for thirds in POINTS if detail else (3,):
        letter, place = POINTS[thirds]
        z = at.projection * thirds / 3 if thirds < 3 else at.projection
        past = maximum(z - at.far, 0)
        moment = at_heel * z**2 / 2 + (outer * z**3 + kink * past**3) / 6
        moment = let("M" + letter, moment, "ft-lb/ft", "Moment in the footing, " + place)
        direct = let("N" + letter, edge + drag * z, "lb/ft", "Direct compression, " + place)
        shear = at_heel * z + (outer * z**2 + kink * past**2) / 2
        shear = let("V" + letter, shear, "lb/ft", "Shear in the footing, " + place)
        lift = code.opposing(cut.uplift[1] * z)  # unlike the ground's reaction, it may not be there
        forces = cut.case.forces(moment, shear, thrust=direct, opposing=Force.at(lift, z / 2))
        points.append(forces)
        # Direct compression adds to the moment about the steel; no credit is taken for tension.
        either = forces._replace(moment=abs(moment), thrust=maximum(direct, 0))
        bending = code.thickness_for_moment(UNDER_FILL, either, thickness)
        needed.append(let("T" + letter, bending, "in", "Thickness for bending, " + place))
    if detail or code.checks_placed_bars:
        peak = forces._replace(shear=_greatest_shear(page, at, loads, shear))
        shearing = code.thickness_for_shear(UNDER_FILL, peak, thickness)
        needed.append(let("TS", shearing, "in", "Thickness for shear"))
        if code.checks_placed_bars:
            points[-1] = peak
    if d := page.diagram("Net load on the wingwall's heel"):
        d.beam(at.projection, layout.footing, "fixed", "free")
        d.pressure("top", (0, at_wall), (at.projection, at_heel))
    page.check(FOOTING, maximum(*needed), thickness, "in", remedy=_THICKER)
    return points


def _net_loads(page: Page, layout: WingLayout, at: Station, cut: WingSlice) -> tuple[Num, Num, Num]:
    """The net downward pressure on the footing at the wall, the break and the heel."""
    let, (at_wall, at_break, at_heel) = page.let, cut.overburden
    heel = cut.bearing[1] + cut.uplift[1] - CONCRETE * layout.footing
    text = "Bearing and uplift at the heel, less the slab and any surcharge"
    heel = let("ph", heel - cut.case.surcharge, "psf", text)
    gain = (cut.bearing[0] + cut.uplift[0] - cut.bearing[1] - cut.uplift[1]) / at.base
    gain = let("sp", gain, "pcf", "Their gain in a foot toward the toe")
    return (
        let("ww", at_wall - heel - gain * at.projection, "psf", "Net load at the wall"),
        let("wk", at_break - heel - gain * at.far, "psf", "Net load at the break"),
        let("wh", at_heel - heel, "psf", "Net load at the heel"),
    )


def _horizontal_loads(
    page: Page, setting: Setting, layout: WingLayout, at: Station, cut: WingSlice
) -> tuple[Num, Num]:
    """The force on the edge of the heel, and its gain in a foot toward the wall.

    The thrust on the heel plane that does not reach the wall drags on the top of the footing,
    and friction takes the net thrust out of its underside. Each is spread evenly.
    """
    let, above = page.let, setting.load(cut.case, at.fill_at_heel, cut.behind).thrust()
    above = let(
        "Hh", above + cut.inertia, "lb/ft", "Net thrust on the heel plane, above the footing"
    )
    load = setting.load(cut.case, at.fill_at_wall, cut.behind, CONCRETE * layout.wall, at.height)
    on_wall = let("Hw", load.thrust(), "lb/ft", "Net thrust on the wall")
    on_toe = (cut.uplift[0] ** 2 / WATER - WATER * maximum(cut.case.tailwater, 0) ** 2) / 2
    drag = (above - on_wall) / at.projection - cut.thrust / at.base
    edge = cut.thrust - above + on_toe
    if layout.key is not None:
        edge, drag = edge - cut.on_key, drag + cut.on_key / at.base
    return (
        let("He", edge, "lb/ft", "Force on the edge of the heel"),
        let("f", drag, "psf", "Drag on the top, less friction beneath"),
    )


def mean_above_zero(first: Num, last: Num) -> Num:
    """The mean of max(v, 0), where v runs straight from `first` to `last`."""
    positive = maximum(first, 0) + maximum(last, 0)
    return positive**2 / (2 * maximum(abs(first) + abs(last), SLACK))


def _greatest_shear(page: Page, at: Station, loads: Sequence[Num], at_face: Num) -> Num:
    """The shear peaks where the net load changes sign, or else at the wall."""
    at_wall, at_break, at_heel = loads
    peak = at.far * mean_above_zero(at_heel, at_break)
    peak += at.near * mean_above_zero(at_break, at_wall)
    peak = page.let("Vp", peak, "lb/ft", "Shear where the net load changes sign")
    return maximum(peak, abs(at_face))


def check_additions(
    page: Page, setting: Setting, shape: WingShape, stations: Sequence[Station], slices: Slices
) -> dict[str, Section]:
    """The sections of a toe and a key, which TR-54 lacks. Each takes the worst of the stations."""
    sections, thickness = {}, shape.footing_thickness
    for name, length, face in (("toe", shape.toe, ON_FOUNDATION), ("key", shape.key, IN_TRENCH)):
        if length is None:
            continue
        cases, table = [], by_case(page, f"Bending of the {name}", ADDED, setting.cases)
        for (column, case), *cuts in zip(table, *slices, strict=True):
            if name == "toe":
                shear = _on_toe(column, thickness / 12, length, stations, cuts) * length
            else:
                shear = maximum(*(cut.on_key for cut in cuts))
            shear = column.let("V", shear, "lb/ft", f"Shear at the root of the {name}")
            moment = column.let("M", shear * length / 2, "ft-lb/ft", "Moment there")
            cases.append(case.forces(moment, shear))
            needed = setting.safety.code.thickness_for(face, cases[-1], thickness)
            needed = column.let("T", needed, "in", "Thickness required")
            column.check(FOOTING, needed, thickness, "in", remedy=_THICKER)
        place, keys = f"root of the {name}", point_keys(name, "wingwall.")
        sections[name] = shape.footing.section(f"W({name})", place, face, cases, keys)
    return sections


def _on_toe(
    page: Page, slab: Num, toe: Num, stations: Sequence[Station], cuts: Sequence[WingSlice]
) -> Num:
    """The net upward pressure is greatest at one end of the toe, and is taken so all along it."""
    pressures = []
    for at, cut in zip(stations, cuts, strict=True):
        front, back = (cut.bearing[n] + cut.uplift[n] for n in (0, 1))
        up = front + maximum(back - front, 0) * toe / at.base
        net = up - CONCRETE * slab - WATER * maximum(cut.case.tailwater, 0)
        text = f"Net upward pressure, section {at.number}"
        pressures.append(page.let(f"p{at.number}", net, "psf", text))
    return page.let("p", maximum(*pressures, 0), "psf", "Greatest net pressure under the toe")


def check_toewall(
    page: Page, setting: Setting, shape: WingShape, layout: WingLayout, joint: Station
) -> dict[str, Section]:
    """The section of the wall's toewall, if a lowered bed leaves it to hold back the soil."""
    junction, lost = setting.junction, setting.safety.foundation.lost
    below = setting.sill + layout.footing, maximum(junction.toewall_depth - layout.footing, 0)
    soil = 1 / setting.passive_ratio, setting.soil.saturated, joint.allowable_bearing
    if not (cases := retained(page, "wingwall's toewall", lost, *below, soil)):
        return {}
    thickness = maximum(shape.wall_thickness, junction.toewall_thickness)
    wall, part = (
        shape.wall._replace(thickness=thickness),
        page.part("The wingwall's toewall", ADDED),
    )
    wall.check(part, setting.safety.code, "Wingwall toewall thickness", IN_TRENCH, cases[0])
    return {"toewall": wall.section("W(toewall)", "toewall, back face", IN_TRENCH, cases)}
