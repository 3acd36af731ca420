"""The wingwall: cantilever strips on a tapered footing that is tied to the apron."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.message import Level
from xlcalc.calc.ops import atan, clamp, cos, degrees, maximum, minimum, radians, sin, total
from xlcalc.calc.page import QUIET, Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Face, Forces, Kind, Section, named_keys
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import (
    ADDED,
    FORCE,
    MOMENT,
    ON_FOUNDATION,
    UNDER_FILL,
    Member,
    back_of_wall,
    cantilever,
)
from xlcalc.model.stability import Criterion, Footprint, FreeBody
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.coulomb import coulomb_pressure_ratio
from xlcalc.structures.concrete_drop.analysis.geometry import WING_RUN, ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.sidewall import (
    WallStrip,
    bounding_fluid,
    side_fill,
    upright_strip,
)
from xlcalc.structures.concrete_drop.analysis.stability import (
    TOO_SOFT,
    greatest_pressure,
    resultant_limit,
)
from xlcalc.structures.concrete_drop.inputs import SOURCE, ConcreteShape, ConcreteSite
from xlcalc.structures.parts.handbook_drop import FIXED_LEVER
from xlcalc.structures.parts.handbook_water import DropCase, SideFill

PLACES = ("Root", "Middle", "End")
ZONES = ("Root", "One third", "Two thirds")  # where each third of the stem begins
_FOOTING = "wingwall_footing_thickness"
_BEARING = Criterion("Wingwall contact pressure", TOO_SOFT)


class Fill(NamedTuple):
    """The slope of the fill, Coulomb's ratio at the heel, and the weight lost under water.

    `side` is the same fill, for what an earthquake adds.
    """

    slope: Num
    ratio: Num
    lost: Num
    side: SideFill


class FootedStrip(NamedTuple):
    """A foot of wall and footing in one load case, with its weights less their buoyancy.

    `level` is the horizontal thrust and `vertical` the drag at the heel, lb. `on_footing` and the
    contact pressures at the `heel` and the `toe` are psf. `head` is that of the net uplift.
    """

    case: DropCase
    height: Num
    footing: Num
    level: Num
    vertical: Num
    on_footing: Num
    heel: Num
    toe: Num
    base: Num
    head: Num

    @property
    def label(self) -> str:
        return self.case.label


class TiedWingwall(NamedTuple):
    """`stems` has each of ZONES."""

    stems: list[WallStrip]
    sections: list[Section]


def load_wingwall(
    page: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    cases: list[DropCase],
) -> TiedWingwall:
    sheet = page.sheet("Wingwall")
    sheet.explain(
        "The wingwall is a row of cantilevers on a tapered footing, each stable by the earth on "
        "its heel. The footing, bending in plan and tied into the apron, holds it from sliding."
    )
    fill, strips = check_overturning(sheet, site, shape, layout, cases)
    part = sheet.part("Earth pressure on the wall, by Coulomb", SOURCE)
    part.warn(
        site.side_fill_friction_angle < fill.slope,
        "The fill behind the wingwalls slopes at {:deg}, more than its friction angle of "
        "{:deg}, so it stands by cohesion alone. Check that slope, or use a better fill.",
        fill.slope,
        site.side_fill_friction_angle,
        level=Level.SAFETY,
    )
    let = part.let
    smooth = coulomb_pressure_ratio.unchecked(site.side_fill_friction_angle, fill.slope)
    smooth = let("Kw", smooth, "", "Pressure ratio on the wall, with no friction")
    fluid = let("ww", smooth * site.side_fill_weight, "pcf", "Fluid pressure of moist fill")
    load = side_fill(part, site, fluid)._replace(quake=fill.side.quake)
    stems = _stems(sheet, site, shape, layout, load, cases)
    sections = [stem.section for stem in stems]
    sections += _footings(sheet, site, shape, load, strips, sections[0].cases)
    if shape.has_toe:
        sections.append(_toe(sheet, shape, strips))
    return TiedWingwall(stems, [*sections, _tie(sheet, site, shape, strips)])


def check_overturning(
    sheet: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    cases: list[DropCase],
) -> tuple[Fill, list[list[FootedStrip]]]:
    """The strips are by load case, and then by place."""
    part, friction = sheet.part("Earth pressure, by Coulomb", SOURCE), site.side_fill_friction_angle
    let = part.let
    slope = degrees(atan(1 / WING_RUN))
    slope = let("iw", slope, "deg", "Slope of the fill behind the wall, 1 in 2.83")
    ratio = coulomb_pressure_ratio.unchecked(friction, slope, friction)
    ratio = let("Kh", ratio, "", "Pressure ratio on the plane through the heel")
    lost = site.side_fill_weight - site.side_fill_submerged_weight
    lost = let("ΔW", lost, "pcf", "Weight that the fill loses under water")
    high, low = shape.sidewall_height, layout.wingwall_end_height
    wedge = friction, high, layout.fill_height - high, WING_RUN
    fill = Fill(slope, ratio, lost, side_fill(QUIET, site, 0.0).shaken(part, cases, *wedge))
    root, end = shape.wingwall_root_footing, shape.wingwall_end_footing
    sizes = (
        ("wingwall", high, root),
        ("wingwall_middle", (high + low) / 2, (root + end) / 2),
        ("wingwall_end", low, end),
    )
    strips = []
    for case in cases:
        words = case.label.lower()
        labels = [f"{place}, {words}" for place in PLACES]
        columns = sheet.cases(f"Overturning of a foot of wall, {words}", SOURCE, labels)
        places = zip(columns, sizes, strict=True)
        strips.append([_strip(column, site, shape, fill, case, size) for column, size in places])
    return fill, strips


def _strip(
    column: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    fill: Fill,
    case: DropCase,
    size: tuple[str, Num, Num],
) -> FootedStrip:
    """`size` is a result key, the wall's height and its footing. Arms are from the heel."""
    let, earth, (_, ratio, lost, side), (key, height, footing) = (
        column.let,
        site.side_fill_weight,
        fill,
        size,
    )
    angle, surcharge = radians(site.side_fill_friction_angle), case.surcharge
    ending = "" if case.key == "no_flow" else f"_{case.key}"  # the handbook's own case has none
    slab, wall = shape.wingwall_footing_thickness / 12, shape.wingwall_thickness / 12
    height = let("Hw", height, "ft", "Height of the wall above the footing")
    footing = let("Bw", footing, "ft", "Footing behind the wall")
    base = let("Bt", footing + wall + shape.wingwall_toe, "ft", "Width of the base")
    retained = let("He", height + slab + footing / WING_RUN, "ft", "Height of earth at the heel")
    front = minimum(case.tailwater + slab, retained) if case.flowing else 0
    front = let("zf", front, "ft", "Water in front, above the footing's underside")
    wet = maximum(minimum(case.side, height) + minimum(case.side, slab), front)
    wet = let("zb", wet, "ft", "Water behind, above the footing's underside")

    thrust = ratio * ((earth * retained / 2 + surcharge) * retained - lost * wet**2 / 2)
    thrust = let("Pe", thrust, "lb/ft", "Thrust of the earth, inclined at φs")
    pushed = let("Pw", WATER * (wet**2 - front**2) / 2, "lb/ft", "Net thrust of the water")
    let("P", thrust + pushed, "lb/ft", "Both thrusts", f"{key}_thrust{ending}")
    level = let("Ph", thrust * cos(angle) + pushed, "lb/ft", "Horizontal thrust")
    vertical = let("Pv", thrust * sin(angle), "lb/ft", "Vertical thrust, at the heel")
    tipping = (earth * retained + 3 * surcharge) * retained**2 - lost * wet**3
    tipping = (ratio * cos(angle) * tipping + WATER * (wet**3 - front**3)) / 6
    tipping = let("Mh", tipping, "ft-lb/ft", "Moment of the horizontal thrust")

    buoyed = WATER * minimum(wet, slab) + lost * clamp(wet - slab, 0, height)
    over = CONCRETE * slab + earth * height - buoyed
    over = let("q", over, "psf", "Footing, and earth to the top of the wall, less buoyancy")
    dry = minimum((retained - wet) * WING_RUN / footing, 1)
    dry = let("k", dry, "", "Dry share of the height of earth above the wall")
    area, sunk = footing**2 / 2 / WING_RUN, site.side_fill_submerged_weight
    wedge = let("G2", (sunk + lost * dry**2) * area, "lb/ft", "Earth above the top of the wall")
    stem = (CONCRETE * (height + slab) - WATER * minimum(wet, height + slab)) * wall
    stem = let("G3", stem, "lb/ft", "Wall, less buoyancy")
    weights = [over * footing, wedge, stem, vertical]
    moment = (over * footing / 2 + (sunk + lost * dry**3) * area / 3) * footing
    moment += stem * (footing + wall / 2)
    if shape.has_toe:
        ahead = (
            CONCRETE * slab - WATER * (wet - front + minimum(front, slab))
        ) * shape.wingwall_toe
        weights.append(let("G4", ahead, "lb/ft", "Toe, less its uplift", source=ADDED))
        moment += weights[-1] * (base - shape.wingwall_toe / 2)
    if case.quake:
        earth_weight = side.soil.overburden(height, clamp(wet - slab, 0, height)) * footing
        masses = (
            Force.at(earth_weight + CONCRETE * wall * height, slab + height / 2),
            Force.at(earth * area, slab + height + footing / WING_RUN / 3),
            Force.at(CONCRETE * slab * base, slab / 2),
        )
        inertia = Force.sum(masses).times(case.quake.coefficient)
        inertia = inertia.written(column, "FI", "Force of inertia", "/ft")
        shaken = side.load(case, retained, wet, 0.0).shaken()
        shaken = shaken.written(column, "PE", "Thrust that the earthquake adds", "/ft")
        level, tipping = Force.sum([Force(level, tipping), inertia, shaken])
    down = Force(total(weights), moment).written(column, "Vg", "Downward load", "/ft")
    body = FreeBody(site.safety, case, down, thrust=Force(level, tipping), per="/ft")
    let(
        "z",
        body.moment / down.size,
        "ft",
        "Resultant, from the heel",
        f"{key}_resultant_arm{ending}",
    )
    footprint = Footprint.rectangle(base, slab + shape.toewall_depth, site.allowable_bearing)
    contact = body.contact(column, footprint, edges=("heel", "toe"))
    limit, (*_, heel, toe) = resultant_limit(site.code, "Wingwall resultant"), contact
    body.check_resultant(column, limit, abs(contact.offset), base)
    most = greatest_pressure(column, body, contact) + surcharge
    # The tie takes the whole thrust, so none is left for the soil.
    body.check_bearing(column, _BEARING, contact, most, live=surcharge * footing)
    if diagram := column.diagram("A foot of wingwall as a free body"):
        diagram.box(0, 0, base, slab)
        diagram.box(footing, 0, footing + wall, slab + height)
        diagram.pressure("bottom", (0, heel), (base, toe), name="Contact")
        diagram.force(level, (0, tipping / level), "right")
        diagram.force(down.size, (moment / down.size, slab), "down")
        diagram.earth("left", retained)
        diagram.water("left", wet)
        diagram.water("right", front)
        diagram.measure("top", 0, base)
    return FootedStrip(case, height, footing, level, vertical, over, heel, toe, base, wet - front)


def _tie(
    sheet: Page, site: ConcreteSite, shape: ConcreteShape, strips: list[list[FootedStrip]]
) -> Section:
    """The footing, bending in plan, holds the whole wall against sliding. By Simpson's rule."""
    length, cases = shape.wingwall_length, []
    table = by_case(
        sheet, "Thrust on the whole wall, about its root", SOURCE, [s[0] for s in strips]
    )
    for (column, _), (root, middle, end) in zip(table, strips, strict=True):
        moment = length**2 * (2 * middle.level + end.level) / 6
        shear = length * (root.level + 4 * middle.level + end.level) / 6
        moment = column.let("M", moment, "ft-lb", "Moment in plan")
        cases.append(root.case.forces(moment, column.let("V", shear, "lb", "Whole thrust")))
    let = sheet.part("Tie to the apron", SOURCE).let
    taper = atan((shape.wingwall_root_footing - shape.wingwall_end_footing) / length)
    taper = let("β", degrees(taper), "deg", "Taper of the footing in plan")
    depth = (12 * shape.wingwall_root_footing + shape.wingwall_thickness) * cos(radians(taper))
    depth = let("Dt", maximum(depth, 7), "in", "Depth of the footing in plan, square to the tie")
    face = Face(6, Against.FOUNDATION, kind=Kind.BEAM, stirrups=site.code.allows_stirrups)
    beam = Member("Wingwall tie", depth, (_FOOTING,), shape.wingwall_footing_thickness)
    return beam.section(
        "Fp", "at the root", face, cases, named_keys("wingwall_tie"), lever=FIXED_LEVER
    )


def _stems(
    sheet: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    load: SideFill,
    cases: list[DropCase],
) -> list[WallStrip]:
    stems, high, wall = [], shape.sidewall_height, shape.member("Wingwall", "wingwall_thickness")
    columns = sheet.cases("The wall in thirds", SOURCE, ZONES)
    for n, (column, zone) in enumerate(zip(columns, map(str.lower, ZONES), strict=True)):
        height = high - (high - layout.wingwall_end_height) * n / len(ZONES)
        height = column.let("Hz", height, "ft", "Height of the wall")
        bound, text = (
            bounding_fluid(load.fluids, height, cases),
            "Fluid pressure of fill and ground water",
        )
        bound = column.let("wb", bound, "pcf", text, "" if n else "wingwall_fluid_pressure")
        forces = upright_strip(
            sheet, site, f"wingwall, {zone}", load, height, wall.thickness, cases
        )
        keys = named_keys(f"wingwall_wall_{n + 1}" if n else "wingwall_wall")
        section = wall.section(
            f"W{'abc'[n]}", f"earth face, {zone}", back_of_wall(height), forces, keys
        )
        shaken = load.most_shaking(cases, height, CONCRETE * wall.thickness / 12) / bound
        stems.append(WallStrip(bound, height + load.surcharge + shaken, section))
    return stems


def _footings(
    sheet: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    load: SideFill,
    strips: list[list[FootedStrip]],
    root: Sequence[Forces],
) -> list[Section]:
    """`root` has the forces in the wall at its root."""
    sections, slab = [], shape.member("Wingwall footing", _FOOTING)
    note = (
        "The handbook's footing moment leaves out Pv, and is too small to balance the wall's "
        "moment at the corner. The greater of the two is used."
    )
    for n, (key, place) in enumerate((("", "root"), ("_middle", "middle"))):
        here, cases = [places[n] for places in strips], []
        wall = load, here[0].height, shape.wingwall_thickness, [strip.case for strip in here]
        corners = upright_strip(sheet, site, f"wingwall, {place}", *wall) if n else root
        table = by_case(sheet, f"Footing: {place}", SOURCE, here, note)
        for (column, strip), corner in zip(table, corners, strict=True):
            let, width, near = column.let, strip.footing, strip.on_footing + strip.case.surcharge
            under = strip.heel + (strip.toe - strip.heel) * width / strip.base
            under = let("p3", under, "psf", "Contact pressure at the wall")
            tip = near + site.side_fill_weight * width / WING_RUN - strip.heel
            tip = let("q1", tip, "psf", "Net load down, at the heel")
            near = let("q0", near - under, "psf", "Net load down, at the wall")
            shear, loads = Force.spread(near, tip, width)
            result = f"wingwall{key}_footing_load_moment" if strip.case.key == "no_flow" else ""
            loads = let("Mq", loads, MOMENT, "Moment of the net load", result)
            shear = let("Vq", shear, FORCE, "Shear from the net load")
            moment = let("M", maximum(loads, corner.moment), MOMENT, "Moment at the wall")
            shear = maximum(abs(shear), abs(shear + strip.vertical))
            shear, lifted = (
                let("V", shear, FORCE, "Shear at the wall"),
                (strip.heel + under) * width / 2,
            )
            cases.append(corner._replace(moment=moment, shear=shear, opposing_shear=lifted))
        face, keys = UNDER_FILL._replace(cover=3.5), named_keys(f"wingwall{key}_footing")
        sections.append(slab.section(f"F{place[0]}", f"top, {place}", face, cases, keys))
    return sections


def _toe(sheet: Page, shape: ConcreteShape, strips: list[list[FootedStrip]]) -> Section:
    """A cantilever from the wall's root, under the greater edge's contact pressure and uplift."""
    cases, slab = [], shape.member("Wingwall footing", _FOOTING)
    for column, strip in by_case(sheet, "Toe of the footing", ADDED, [own[0] for own in strips]):
        load = maximum(strip.toe, strip.heel) + WATER * strip.head
        load = column.let("q2", load, "psf", "Load up, with no relief from its weight")
        cases.append(cantilever(column, strip.case, shape.wingwall_toe, load, load))
    return slab.section("Ft", "bottom of the toe", ON_FOUNDATION, cases, named_keys("wingwall_toe"))
