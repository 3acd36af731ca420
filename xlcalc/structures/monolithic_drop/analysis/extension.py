"""The headwall extensions beyond the stubs, which TR-63 leaves to the designer.

Each is a wall on a footing at the apron's level, over a cutoff, and is jointed to its stub. A
positive load pushes downstream.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import clamp, maximum, minimum, term, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Face, Forces, Section
from xlcalc.model.loads import Force, Soil, WallLoad, by_case
from xlcalc.model.members import (
    ADDED,
    FORCE,
    MOMENT,
    ON_FOUNDATION,
    UNDER_FILL,
    Member,
    cantilever,
    check_proportion,
    one_way,
    reverse,
)
from xlcalc.model.solids import volume_of
from xlcalc.model.stability import Criterion, Footprint, FreeBody
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.hydraulics import headwall_extension_length
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.seepage import greatest_difference
from xlcalc.structures.monolithic_drop.analysis.stability import NOMINAL
from xlcalc.structures.monolithic_drop.inputs import Extension, MonolithShape
from xlcalc.structures.monolithic_drop.solids import EXTENSIONS, extension_solids

EXTENSION = "Headwall extension"
LENGTH, THICKNESS = "Extension length", "Extension thickness"
_WIDER = "Increase extension_footing_width, raise HB, or lower the heads by drainage"
_SLIDING, _OVERTURNING, _BEARING = (
    Criterion(f"Extension {failure}", _WIDER) for failure in ("sliding", "overturning", "bearing")
)
_SHARES = (0, 0.25, 0.5, 0.75, 1)  # of the lower fill's height, at which the wall is tried


class ExtensionOutline(NamedTuple):
    """Feet. `free` is the length beyond the stub, and `fill` the height of the fill downstream."""

    free: Num
    fill: Num
    wall: Num
    slab: Num
    ledge: Num
    width: Num


class Extended(NamedTuple):
    """`volume` is of both extensions, yd³."""

    outline: ExtensionOutline
    sections: list[Section]
    volume: Num


def least_length(
    page: Page, site: MonolithSite, shape: MonolithShape, loads: Sequence[MonolithCase]
) -> Num:
    let, side = page.let, shape.sidewall_top / 12
    by_weir = headwall_extension_length.unchecked(site.inputs["H"])
    by_fill = side + 2 * (site.top + 1 - site.upstream_fill)
    by_creep = side + (site.inputs["CREEPR"] * greatest_difference(loads) - site.length / 3) / 2
    least = maximum(
        let("E1", by_weir, "ft", "Length that the weir asks for", source="NEH-11 ES-67"),
        let("E2", by_fill, "ft", "Length at which a 2 to 1 fill is 1 ft over the wall"),
        let("E3", by_creep, "ft", "Length against creep round its end"),
    )
    return let("Er", least, "ft", "Least length of an extension", "extension_length_required")


def lay_out_extension(
    page: Page, site: MonolithSite, shape: MonolithShape, own: Extension
) -> ExtensionOutline:
    """Both fills rise away from the weir, so they differ no more than they do at the sidewall."""
    let, fill = page.let, site.upstream_fill + (shape.stub - shape.sidewall_top / 12) / 2
    fill = clamp(site.crest, site.upstream_fill, fill)
    return ExtensionOutline(
        let("Lx", maximum(own.length - shape.stub, 0), "ft", "Length beyond the stub"),
        let("Yx", fill, "ft", "Height of the fill downstream"),
        wall := let("tw", own.thickness / 12, "ft", "Thickness of the wall and its cutoff"),
        let("tf", (own.thickness + 1) / 12, "ft", "Thickness of the footing"),
        ledge := let("a", maximum(own.footing - wall, 0) / 2, "ft", "Footing beside each face"),
        let("Bx", wall + 2 * ledge, "ft", "Width of the footing"),
    )


def check_extension(
    page: Page,
    site: MonolithSite,
    shape: MonolithShape,
    loads: Sequence[MonolithCase],
    own: Extension,
) -> Extended:
    sheet, thickness = page.sheet(EXTENSION), own.thickness
    part = sheet.part("The extension beyond the stub", ADDED)
    part.explain(
        "Beyond the stub the extension is a buried wall. It is pushed toward the side with less "
        "load, where the fill answers with up to its passive pressure over the sliding factor. The "
        "footing takes the moment that is left. The section is that at the joint."
    )
    check_proportion(
        part, LENGTH, least_length(part, site, shape, loads), own.length, "extension_length"
    )
    outline = lay_out_extension(part, site, shape, own)
    volume = volume_of(extension_solids(site, shape, own)) / 27
    volume = part.let("Vx", volume, "yd³", "Concrete in both extensions", "extension_volume")
    walls = by_case(sheet, "Bending of the extension", ADDED, loads)
    bases = by_case(sheet, "Stability of the extension", ADDED, loads)
    stem, ledges = [], []
    for (upper, load), (lower, _) in zip(walls, bases, strict=True):
        lean = lean_on_fill(upper, site, outline, load)
        footing = stand(lower, site, outline, lean)
        check_thickness(upper, lower, site, thickness, lean.forces, footing)
        stem.append(lean.forces)
        ledges += footing
    built, top = where(outline.free > 0, 1, 0), [one_way(reverse(forces)) for forces in ledges]
    wall, slab = _members(thickness)
    sections = [
        wall.section("X1", "either face, vertical", wall_face(site), stem, built=built),
        slab.section("X2", "footing, top", UNDER_FILL, top, built=built),
        slab.section("X3", "footing, bottom", ON_FOUNDATION, [*map(one_way, ledges)], built=built),
    ]
    return Extended(outline, sections, volume)


def _members(thickness: Num) -> list[Member]:
    """The wall, and its footing, which is an inch thicker."""
    return [Member(EXTENSIONS, t, ["extension_thickness"]) for t in (thickness, thickness + 1)]


def wall_face(site: MonolithSite) -> Face:
    """The bars run straight on down the cutoff, which is cast in a trench."""
    return Face(2.5, Against.FOUNDATION, upright=True, height=site.top)


@compiled
def check_thickness(
    upper: Page,
    lower: Page,
    site: MonolithSite,
    thickness: Num,
    wall: Forces,
    footing: Sequence[Forces],
) -> None:
    stem, slab = _members(thickness)
    stem.check(upper, site.code, THICKNESS, wall_face(site), wall)
    moment = maximum(*(abs(forces.moment) for forces in footing))
    either = wall.changed(moment, maximum(*(abs(forces.shear) for forces in footing)), 0.0)
    slab.check(lower, site.code, THICKNESS, ON_FOUNDATION, either)


class Lean(NamedTuple):
    """The wall in one loading: its greatest `forces` either way, and those at the footing.

    `push` is the net thrust with both fills at rest, and `reserve` what passive pressure can add.
    """

    load: MonolithCase
    forces: Forces
    moment: Num
    shear: Num
    push: Num
    reserve: Num


@compiled
def lean_on_fill(
    column: Page, site: MonolithSite, outline: ExtensionOutline, load: MonolithCase
) -> Lean:
    factor = site.safety.against_sliding(load)
    let, v, crest = column.let, site.inputs, site.crest
    wet, built = minimum(load.head, crest), where(outline.free > 0, 1, 0)
    upstream, downstream = site.headwall_soil, site.sidewall_soil
    live = 0.0
    if not load.flowing:  # the surcharge lies upstream with a flow, and downstream with none
        live, load = site.side_surcharge, replace(load, from_above=0.0)
    behind = WallLoad(downstream, outline.fill, load.side, None, live)
    ahead = load.on_headwall(site, 12 * outline.wall * site.top / crest, yields=True)
    pool = let("FP", WATER * load.headwater**2 / 2, FORCE, "Thrust of the pool above the crest")

    def at_rest(y: Num) -> Num:
        pushing = term("Mup", ahead.moment(y))
        return pushing + pool * (crest - y + load.headwater / 3) - term("Mdn", behind.moment(y))

    def grains(power: int, fill: Num, water: Num, soil: Soil, y: Num = 0) -> Num:
        """The thrust (power 2) or the moment (3) of a fill's effective weight, for a ratio of 1."""
        lighter = (soil.moist - soil.buoyant) * clamp(water - y, 0, fill - y) ** power
        return (soil.moist * (fill - y) ** power - lighter) / (2 if power == 2 else 6)

    sides = (outline.fill, load.side, downstream), (crest, wet, upstream)
    front = let("Pu", ahead.thrust() + pool, FORCE, "Thrust from upstream")
    back = let("Pd", behind.thrust(0), FORCE, "Thrust from downstream")
    push = let("P0", built * (front - back), FORCE, "Net thrust, with both fills at rest")
    turning = let("M0", built * at_rest(0), MOMENT, "Moment of that thrust at the footing")
    added, thrusts, units = [], [], []
    # The fill downstream falls away from the wall, and that upstream is level.
    falling = load.passive_ratio(site.sloping_passive_ratio(1))
    falling = let("Kp", falling, "", "Passive ratio of the fill downstream")
    for (fill, water, soil), passive, sign, letter, name in zip(
        sides, (falling, v["KPW"]), (1, -1), "du", ("downstream", "upstream"), strict=True
    ):
        moment, thrust = (grains(power, fill, water, soil) for power in (3, 2))
        unit = let(f"m{letter}", moment, MOMENT, f"Moment of the fill {name}, for K = 1")
        units.append(unit)
        most = maximum(passive / factor - soil.ratio, 0)
        more = clamp(sign * turning / maximum(unit, 1), 0, most)
        added.append(let(f"K{letter}", more, "", f"Pressure ratio that the fill {name} adds"))
        thrusts.append(let(f"f{letter}", thrust, FORCE, f"Thrust of the fill {name}, for K = 1"))
    moments, lower = [], let("z", minimum(outline.fill, crest), "ft", "Height of the lower fill")
    for n, share in enumerate(_SHARES):
        place, moment, (down, up) = "the footing", turning, units
        if n:
            place, y = f"{share:.0%} of the lower fill", share * lower
            moment = let(f"M{n}", built * at_rest(y), MOMENT, f"Moment at rest, at {place}")
            down, up = (
                term(f"m{k}", grains(3, *side, y)) for k, side in zip("du", sides, strict=True)
            )
        moment += added[1] * up - added[0] * down
        moments.append(let(f"Mw{n}", moment, MOMENT, f"Moment in the wall at {place}"))
    shear = push - added[0] * thrusts[0] + added[1] * thrusts[1]
    shear = let("Vw", shear, FORCE, "Shear in the wall at the footing")
    reserve = where(
        push > 0,
        (falling - downstream.ratio) * thrusts[0],
        (v["KPW"] - upstream.ratio) * thrusts[1],
    )
    reserve = let("Pp", maximum(reserve, 0), FORCE, "Thrust that passive pressure can add")
    moment = let("Mw", maximum(*map(abs, moments)), MOMENT, "Greatest moment, either way")
    forces = load.forces(moment, let("Vm", maximum(abs(shear), abs(push)), FORCE, "Greatest shear"))
    return Lean(load, forces, moments[0], shear, push, reserve)


@compiled
def stand(column: Page, site: MonolithSite, outline: ExtensionOutline, lean: Lean) -> list[Forces]:
    """Returns the forces in the footing at each face of the wall, as its bottom sees them."""
    let, v, (_, fill, wall, slab, ledge, width) = column.let, site.inputs, outline
    load, behind = lean.load, site.sidewall_soil.overburden(fill, lean.load.side)
    behind = let("qd", behind, "psf", "Fill and water on the footing, downstream")
    head = (maximum(load.head + slab, 0) + maximum(load.side + slab, 0)) / 2
    uplift = let("u", WATER * head, "psf", "Mean uplift")
    weight = CONCRETE * (wall * site.top + slab * width) + (load.overburden + behind) * ledge
    moment = (
        lean.moment + lean.shear * slab + (behind - load.overburden) * ledge * (ledge + wall) / 2
    )
    loads = Force(weight, moment).written(
        column, "Wx", "Weight, with all moments about mid-base", "/ft"
    )
    body = FreeBody(site.safety, load, loads, Force(uplift * width), per="/ft")
    beside = maximum(minimum(load.overburden, behind) - uplift, 0)
    beside = let("q0", beside, "psf", "Lesser load beside it")
    allowed = v.get("allowable_bearing", NOMINAL) + beside
    contact = body.contact(column, Footprint.rectangle(width, fill, allowed, centred=True))
    body.check_sliding(column, _SLIDING, abs(lean.push), lean.reserve + v["CFSS"] * body.net)
    body.check_no_tension(column, _OVERTURNING, contact.mean, minimum(contact.first, contact.last))
    # The fill on its two sides takes the thrust, so none is left for the soil under it.
    body.check_bearing(column, _BEARING, contact, contact.peak, beside=beside)
    ledges = []
    for inward, pressure, above, name in (
        (ledge, contact.first, load.overburden, "upstream"),
        (-ledge, contact.last, behind, "downstream"),
    ):
        edge = pressure + uplift - above - CONCRETE * slab
        edge = let(f"p{name[0]}", edge, "psf", f"Net upward load at the {name} edge")
        forces = cantilever(
            column, load, ledge, edge + contact.slope * inward, edge, mark=f"f{name[0]}"
        )
        ledges.append(load.forces(forces.moment, forces.shear, detail=name))
    if diagram := column.diagram("The extension on its footing"):
        diagram.box(0, -slab, width, 0)
        diagram.box(ledge, 0, ledge + wall, site.top)
        diagram.force(lean.push, (ledge, site.crest / 3), "right")
        diagram.force(body.net, (width / 2, site.top), "down")
        diagram.pressure("bottom", (0, contact.first), (width, contact.last))
        diagram.earth("left", site.crest)
        diagram.earth("right", fill)
        diagram.water("left", load.head)
    return ledges
