"""The toewall and the cutoff wall, and what they ask of the apron."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces, Keys, Steel
from xlcalc.codes.section import is_extreme
from xlcalc.model.loads import Force, WallLoad, by_case
from xlcalc.model.members import (
    ADDED,
    FORCE,
    IN_TRENCH,
    MOMENT,
    Member,
    cantilever,
    reinforce,
    reverse,
)
from xlcalc.steps.constants import BUOYANT, CONCRETE, WATER
from xlcalc.structures.monolithic_drop.analysis.apron import BOTTOM_ALONG, TOP_ALONG, Apron
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.stability import (
    allowable_bearing,
    tailwater_on_headwall,
)
from xlcalc.structures.monolithic_drop.inputs import MonolithShape
from xlcalc.structures.parts.site import check_frost
from xlcalc.structures.parts.site.degradation import TR_TOEWALL, check_toewall_depth, retained

CUTOFFS = "Cutoff and toewall"
TOEWALL_CHECK, AT_TOEWALL = "Toewall thickness", "Apron thickness at the toewall"
CUTOFF_CHECK, AT_CUTOFF = "Cutoff wall thickness", "Apron thickness at the cutoff"
# Both walls are cast in trenches.
TOEWALL_FACE = IN_TRENCH._replace(cover=2.5)
CUTOFF_FACE = IN_TRENCH._replace(cover=3.0)


class Buried(NamedTuple):
    """One loading's forces in a wall and in the apron that holds it, and what each must be, in.

    `retaining` holds the forces in a toewall whose bed has been lowered.
    """

    wall: Forces
    apron: Sequence[Forces]
    wall_thickness: Num
    apron_thickness: Num
    retaining: Sequence[Forces] = ()


def _toewall(shape: MonolithShape) -> Member:
    return Member("Toewall", shape.toewall_thickness, ["TTOE"])


def _cutoff(shape: MonolithShape) -> Member:
    return Member("Cutoff wall", shape.cutoff_thickness, ["TCUT"])


@compiled
def check_toewall(page: Page, site: MonolithSite, shape: MonolithShape, base: Base) -> Buried:
    part, depth = page.sheet(CUTOFFS).part("Toewall", "TR-63 pp. 56–57"), base.toewall_net
    part.explain(
        "The toewall hangs from the apron, and takes the whole passive pressure of the channel's "
        "bed with nothing behind it."
    )
    let, code, case = part.let, site.code, site.passive
    fluid = let("w", site.inputs["KPF"] * site.foundation.moist, "pcf", "Passive fluid pressure")
    top = let("p1", fluid * (site.sill + base.slab), "psf", "Pressure under the apron")
    foot = let("p2", top + fluid * depth, "psf", "Pressure at the toewall's foot")
    title = "Passive pressure on the toewall"
    wall = cantilever(part, case, depth, top, foot, title=title, hanging=True, relief=top)
    thickness = _toewall(shape).check(part, code, TOEWALL_CHECK, TOEWALL_FACE, wall)
    thrust = fluid * (site.sill + shape.toewall_depth) ** 2 / 2
    thrust = let("NAP", thrust, FORCE, "Thrust on the apron")
    moment = thrust * ((2 * shape.toewall_depth - site.sill) / 3 - base.slab / 2)
    moment = let("MAP", moment, MOMENT, "Moment on the apron")
    about_steel = moment + thrust * (shape.apron / 2 - code.cover(TOP_ALONG, shape.apron)) / 12
    about_steel = let("MS", about_steel, MOMENT, "That moment, about the top steel")
    needed = code.thickness_for_moment(TOP_ALONG, case.forces(about_steel), shape.apron)
    slab = Member("Apron", shape.apron, ["TAP"])
    needed = slab.require(part, code, AT_TOEWALL, needed, "TA", "Apron thickness required")
    soil = 1 / site.inputs["KPF"], site.foundation.saturated, allowable_bearing(site, base)
    retaining = retained(page, "toewall", site.strength.lost, site.sill + base.slab, depth, soil)
    for forces in retaining:
        thickness = maximum(
            thickness, _toewall(shape).check(part, code, TOEWALL_CHECK, TOEWALL_FACE, forces, "Tx")
        )
    return Buried(wall, [case.forces(moment)], thickness, needed, retaining)


@compiled
def check_cutoff(page: Page, apron: Apron, base: Base, panel: Num) -> list[Buried]:
    sheet, site, shape, code = page.sheet(CUTOFFS), apron.site, apron.shape, apron.site.code
    depth, thick = base.cutoff_net, shape.cutoff_thickness / 12
    part = sheet.part("Joint of the headwall, the cutoff wall and the apron", "TR-63 p. 59")
    part.explain(
        "The cutoff wall is taken to hold the whole thrust on the headwall, spread evenly over its "
        "depth. The apron balances the moments at their joint, which are about its mid-thickness "
        "at the cutoff's downstream face."
    )
    share = part.let("CMV", minimum(panel / (4 * site.crest), 1), "", "Vertical moment coefficient")
    weight = CONCRETE * shape.headwall / 12 * site.crest + BUOYANT * thick * depth
    weight = part.let("W", weight, FORCE, "Weight of the headwall and the buoyant cutoff")
    results = []
    wet = [bearing for bearing in apron.bearings if bearing.load.wet]
    for column, bearing in by_case(sheet, "Cutoff wall", "TR-63 pp. 58–59", wet):
        let, load, half, net = column.let, bearing.load, base.slab / 2, base.footing_net
        behind = load.on_headwall(site, shape.headwall)
        force = let("P", behind.thrust(-base.slab), FORCE, "Thrust on the headwall")
        even, title = (
            let("p", force / depth, "psf", "Pressure on the cutoff wall"),
            "Pressure on the cutoff wall",
        )
        wall = cantilever(column, load, depth, even, even, title=title, hanging=True, relief=even)
        if not code.keeps_source_limits and not is_extreme(load.unusual):
            wall = _shared_along(column, site, shape, base, load, wall)
        thickness = _cutoff(shape).check(column, code, CUTOFF_CHECK, CUTOFF_FACE, wall)
        cutoff = let("MC", wall.moment + force * half, MOMENT, "Moment from the cutoff wall")
        driving = behind.moment(-half)
        driving = let("mh", driving, MOMENT, "Moment of the upstream loads")
        tail = tailwater_on_headwall(column, site, load, half).moment
        tail = let("mt", tail, MOMENT, "Moment of the tailwater")
        headwall = let("MH", share * (driving - tail), MOMENT, "Moment from the headwall")
        footing = let("q", bearing.on_footing(base, net / 2), "psf", "Net load on the footing")
        footing = let("MF", footing * net * (net / 2 + thick), MOMENT, "Moment from the footing")
        moment = let(
            "MA", cutoff + headwall - footing - weight * thick / 2, MOMENT, "Moment in the apron"
        )
        less = Force(0.0, code.opposing(share * tail + abs(footing) + weight * thick / 2))
        joint = load.forces(moment, opposing=less, detail="cutoff")
        # With a wide footing the joint turns the other way, most when the cutoff holds nothing.
        back = let("MB", moment - cutoff, MOMENT, "Moment in the apron, with the cutoff idle")
        idle = load.forces(back, opposing=less, detail="cutoff idle")
        needed = maximum(
            code.thickness_for_moment(BOTTOM_ALONG, joint, shape.apron),
            code.thickness_for_moment(TOP_ALONG, reverse(idle), shape.apron),
        )
        needed = apron.slab.require(
            column, code, AT_CUTOFF, needed, "TA", "Apron thickness required"
        )
        results.append(Buried(wall, (joint, idle), thickness, needed))
    return results


@compiled
def _shared_along(
    column: Page,
    site: MonolithSite,
    shape: MonolithShape,
    base: Base,
    load: MonolithCase,
    wall: Forces,
) -> Forces:
    """The same forces, with the shear of the net thrust on the whole structure. Not in TR-63.

    Whatever else resists, the cutoff wall cannot be given more than that thrust. It moves with
    the structure, so the soil presses evenly on its whole length.
    """
    behind = WallLoad(site.sidewall_soil, site.upstream_fill, load.side, None).thrust(0)
    water = WATER * maximum(load.tailwater, 0) ** 2 / 2
    pool = WATER * maximum(load.headwater, 0) ** 2 * shape.stub
    less = maximum(2 * base.stub_net * behind + site.width * water - pool, 0) / base.wide
    text = "Thrust of the tailwater and of the fill behind the stubs, for a foot of the cutoff"
    less = column.let("Po", minimum(less, wall.shear), FORCE, text, source=ADDED)
    shear = column.let("Vn", wall.shear - less, FORCE, "Shear from the net thrust", source=ADDED)
    return wall._replace(shear=shear, relief=0.0, opposing_shear=less)


def reinforce_cutoffs(
    page: Page,
    site: MonolithSite,
    shape: MonolithShape,
    base: Base,
    toewall: Buried,
    cutoffs: Sequence[Buried],
) -> dict[str, Steel]:
    sheet, code, source = page.sheet(CUTOFFS), site.code, "TR-63 fig. 46"
    root, walls = "face, vertical, under the apron", [cutoff.wall for cutoff in cutoffs]
    cutoff = _cutoff(shape).section(71, f"downstream {root}", CUTOFF_FACE, walls)
    # The bed may scour away from the toewall, and leave its face exposed.
    toe = _toewall(shape).section(72, f"downstream {root}", TOEWALL_FACE, [toewall.wall], exposed=1)
    steel = reinforce(code, sheet, "Steel in the downstream faces", source, [cutoff, toe])

    let = sheet.part("Bending the other way", "TR-63 p. 80").let
    share = maximum(site.foundation.ratio / site.inputs["KPF"], 0.5)
    share = let("ru", share, "", "Share of the toewall's steel that its upstream face has")
    least = let("A72U", share * steel["72"].area, "in²/ft", "Toewall, upstream face", "A(72)UP")
    pressure = site.headwall_soil.moist * (site.crest + base.slab) + site.surcharge
    most = site.foundation.ratio * pressure * base.cutoff_net**2 / 2
    most = let("MU", most, MOMENT, "Reversed moment in the cutoff wall, at most")
    area = code.area_for(cutoff._replace(cases=[Forces("Reversed", most)]))
    let("A71U", area, "in²/ft", "Cutoff wall, upstream face, at most", "A(71)UP")
    back = [Forces(f.label, minimum(f.moment, most), unusual=f.unusual) for f in walls]
    scoured = [Forces("Bed scoured", share * toewall.wall.moment, unusual=toewall.wall.unusual)]
    scoured += toewall.retaining
    place, keys = f"upstream {root}", Keys()
    others = [
        cutoff._replace(mark="71U", place=place, keys=keys, cases=back),
        toe._replace(mark="72U", place=place, keys=keys, cases=scoured, also=least),
    ]
    return steel | reinforce(code, sheet, "Steel in the upstream faces", source, others)


def check_depths(page: Page, site: MonolithSite, shape: MonolithShape, base: Base) -> None:
    """Against frost and a lowered bed. Finished ground is the floor, as the bed may scour to it.

    The footings of the headwall, the extensions and the wingwalls stand on a cutoff or a toewall.
    """
    cover = {
        "Toewall, and the wingwalls'": shape.toewall_depth - site.strength.lost,
        "Cutoff, under the headwall's and the extensions' footings": shape.cutoff_depth,
        "Sidewall's footing, below the fill at its end": site.end_fill + base.slab,
    }
    check_frost(page, site.inputs, cover)
    check_toewall_depth(page, site.inputs, shape.toewall_depth, TR_TOEWALL)
    if "frost_depth" in site.inputs:
        page.warn(
            site.inputs["frost_depth"] > base.slab,
            "Frost reaches {:ft} below the apron, which has no cover. Bed the apron on that depth "
            "of stone that frost does not heave.",
            site.inputs["frost_depth"] - base.slab,
        )
