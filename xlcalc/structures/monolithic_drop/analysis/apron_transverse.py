"""Transverse bending of the apron, under its own load and the sidewalls' moments.

A positive moment stretches the bottom. The sidewall's moment and thrust are about mid-thickness.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import FORCE, MOMENT
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.structures.monolithic_drop.analysis.apron import (
    APRON,
    APRON_CHECK,
    BOTTOM_ACROSS,
    TOP_ACROSS,
    Apron,
    envelope,
)
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.stability import Pressures

QUARTERS = ("first quarter", "middle", "third quarter")
# By the number of slabs, the moment and the shear at each place under an even load of 1, for ℓ = 1.
_EVEN = {
    1: ((0, 1 / 2), (1 / 8, 0)),
    2: ((0, 3 / 8), (1 / 16, 0), (1 / 8, 5 / 8)),
    3: ((0, 2 / 5), (3 / 40, 0), (1 / 10, 3 / 5), (1 / 40, 0)),
}


class EdgeForces(NamedTuple):
    """What the sidewall and its footing apply to the edge of the apron."""

    moment: Num
    thrust: Num


class Edges(NamedTuple):
    """Each loading's edge forces at a distance from the headwall, without and with a surcharge."""

    x: Num
    bare: list[EdgeForces]
    loaded: list[EdgeForces]


class Transverse(NamedTuple):
    """One loading of a strip.

    `forces` are at the sidewall, at midspan, at a sill and in the centre span, as far as the strip
    has them. The shears are at the faces of the supports. `reaction` is that on a sill.
    """

    forces: list[Forces]
    thickness: Num
    reaction: Num


class Strips(NamedTuple):
    """`bent` is by quarter point, by analysis and by loading; `needs`, in, is by loading."""

    bent: list[list[list[Transverse]]]
    needs: list[list[Num]]


def sidewall_edges(sheet: Page, apron: Apron, name: str, x: Num, letter: str = "X") -> Edges:
    """`letter` ends the forces' symbols, to tell those of one section from another's."""
    site, shape = apron.site, apron.shape
    part = sheet.part(f"Section at {name}", "TR-63 p. 51")
    x = part.let("X", x, "ft", "Distance from the headwall")
    fill = part.let("HBW", site.fill_height(x), "ft", "Height of the fill")
    slab, footing = shape.apron / 12, shape.sidewall_footing
    arm = footing * (footing + shape.sidewall_base / 12) / 2
    arm = part.let("a", arm, "ft²", "Footing's width times its arm")
    push = site.side_surcharge * (fill + slab)
    live = EdgeForces(
        part.let("Mq", push * fill / 2, MOMENT, "Moment from the surcharge"),
        part.let("Nq", push, FORCE, "Thrust from the surcharge"),
    )
    table = apron.table(sheet, f"Sidewall's forces at {name}", "TR-63 p. 51")
    edges = [_edge(*case, site, letter, x, fill, slab, arm, live) for case in table]
    return Edges(x, *map(list, zip(*edges, strict=True)))


@compiled
def _edge(
    column: Page, load: MonolithCase, bearing: Pressures, site: MonolithSite, letter: str, x: Num,
    fill: Num, slab: Num, arm: Num, live: EdgeForces,
) -> tuple[EdgeForces, EdgeForces]:  # fmt: skip
    let, soil, moment, thrust, resting = column.let, site.sidewall_soil, 0.0, 0.0, CONCRETE * slab
    if load.backfilled:
        water = let("HWW", load.water_at(site, x), "ft", "Head behind the wall")
        behind = replace(load.on_sidewall(site, fill, water, site.wall_height(x)), uniform=0.0)
        moment = let("M", behind.moment(0), MOMENT, "Moment at its base")
        moment += let("V", behind.thrust(0), FORCE, "Shear at its base") * slab / 2
        thrust = soil.thrust(fill + slab, water + slab, 0) + behind.shaken().size
        thrust -= WATER * maximum(load.tailwater, 0) ** 2 / 2
        resting += soil.overburden(fill, water)
    thrust = let(f"N{letter}", thrust, FORCE, "Thrust on the apron")
    net = let("q", resting - bearing.upward(x), "psf", "Net load on the footing")
    bare = EdgeForces(let(f"MS{letter}", moment - net * arm, MOMENT, "Statical moment"), thrust)
    return bare, EdgeForces(
        bare.moment + live.moment, thrust + live.thrust
    ) if load.backfilled else bare


@compiled
def _toward_headwall(
    x: Num, limit: Num, share: Num, here: Sequence[EdgeForces], at_limit: Sequence[EdgeForces]
) -> list[EdgeForces]:
    """The forces at x. Nearer the headwall than `limit` they are a `share` of those at the limit.

    They may be as little as a straight line from zero to LHMAX, or as much as a parabola to LV.
    """
    return [
        EdgeForces(*(where(x < limit, share * far, near) for near, far in zip(*pair, strict=True)))
        for pair in zip(here, at_limit, strict=True)
    ]


def _for_moments(apron: Apron, load: MonolithCase, every: Sequence[Forces]) -> Num:
    code, thickness, (bottom, top) = apron.site.code, apron.shape.apron, envelope(load, every)
    return maximum(
        code.thickness_for_moment(BOTTOM_ACROSS, bottom, thickness),
        code.thickness_for_moment(TOP_ACROSS, top, thickness),
    )


def bend_transversely(page: Page, apron: Apron, detail: bool) -> Strips:
    """The strips at the quarter points. A preliminary design tries only the least edge forces."""
    sheet, site = page.sheet(APRON), apron.site
    critical = sidewall_edges(sheet, apron, "LV", site.critical_section, "V").loaded
    table = by_case(sheet, "The greatest statical moment", "TR-63 p. 51", apron.loads)
    needs = []
    for (column, load), (moment, thrust) in zip(table, critical, strict=True):
        needed = _for_moments(apron, load, [load.forces(moment, thrust=thrust)])
        text = "Thickness for the sidewall's moment at LV"
        needs.append([apron.slab.require(column, site.code, APRON_CHECK, needed, "TS", text)])
    at_cut = sidewall_edges(sheet, apron, "LHMAX", site.cut_height, "H").bare
    bent: list[list[list[Transverse]]] = []
    for n, quarter in enumerate(QUARTERS, 1):
        x, bare, loaded = sidewall_edges(
            sheet, apron, f"the {quarter}", apron.panels.along * (n / 4)
        )
        analyses = {
            "least": _toward_headwall(x, site.cut_height, x / site.cut_height, bare, at_cut)
        }
        if detail:
            share = 1 - (1 - x / site.critical_section) ** 2
            analyses["greatest"] = _toward_headwall(
                x, site.critical_section, share, loaded, critical
            )
        bent.append([])
        for name, edges in analyses.items():
            cases = apron.table(sheet, f"Strip at the {quarter}, {name} MS", "TR-63 fig. 26")
            pairs, names = (
                zip(cases, edges, strict=True),
                (str(n), name, "′" * (name == "greatest")),
            )
            bent[-1].append([_bend(*case, apron, names, x, edge) for case, edge in pairs])
        for analysis in bent[-1]:
            for need, forces in zip(needs, analysis, strict=True):
                need.append(forces.thickness)
    return Strips(bent, needs)


@compiled
def _bend(
    column: Page,
    load: MonolithCase,
    bearing: Pressures,
    apron: Apron,
    names: tuple[str, str, str],
    x: Num,
    edge: EdgeForces,
) -> Transverse:
    """`names` are the strip's number, the analysis, and the prime that ends its symbols."""
    n, name, prime = names
    let, shape, code, (_, span, _, share) = column.let, apron.shape, apron.site.code, apron.panels
    net = let("PN", bearing.net(x), "psf", "Net upward load")
    moment = let(f"MS{prime}", edge.moment, MOMENT, "Statical moment at the sidewall")
    thrust = let(f"N{prime}", edge.thrust, FORCE, "Thrust from the sidewall")
    inner, shear, reaction = moment, net * span / 2, 0.0
    if shape.sills:
        inner = (
            net * span**2 / 8 - moment / 2 if shape.sills == 1 else net * span**2 / 10 - moment / 5
        )
        inner = let("MI", inner, MOMENT, "One-way moment over a sill")
        shear = let("VI", shear + (inner - moment) / span, FORCE, "One-way shear at a sill")
    outer = share * (net * (span - shape.sidewall_base / 24) - shear)
    middle = share * ((moment + inner) / 2 - net * span**2 / 8)
    places = [
        (moment, let(f"VS{prime}", outer, FORCE, "Shear at the sidewall's face")),
        (let(f"MM{prime}", middle, MOMENT, "Moment at midspan"), 0.0),
    ]
    if shape.sills:
        half, beside = shape.sill_thickness / 24, shear
        if shape.sills == 1:
            over, place = inner - shear * half + net * half**2 / 2, "at the sill's face"
        else:
            over, place, beside = inner, "on a sill's centre line", net * span / 2
        over = let(f"MF{prime}", share * over, MOMENT, f"Moment {place}")
        reaction = let(f"R{n}{prime}", share * (shear + beside), FORCE, "Reaction on a sill")
        shear = where(abs(beside) > abs(shear), beside, shear) if shape.sills == 2 else shear
        shear = let(f"VF{prime}", share * (shear - net * half), FORCE, "Shear at a sill's face")
        places.append((over, shear))
    if shape.sills == 2:
        centre = share * (inner - net * span**2 / 8)
        places.append((let(f"MC{prime}", centre, MOMENT, "Moment in the centre span"), 0.0))
    relief = let(f"p{prime}", share * net, "psf", "Net upward load, times CT")
    weight = share * bearing.resting * span
    less = code.write_opposing(column, "Wo", weight, FORCE, "Weight that opposes, on a span")
    opposing = [Force(v * less, m * less * span) for m, v in _EVEN[shape.slabs]]
    opposing[0] = Force(
        opposing[0].size, code.opposing(WATER * maximum(load.tailwater, 0) ** 3 / 6)
    )
    forces = [
        load.forces(
            m,
            v,
            thrust=thrust,
            relief=0.0 if k % 2 else relief,
            opposing=opposing[k],
            detail=f"{name} MS",
        )
        for k, (m, v) in enumerate(places)
    ]
    bending = let("TM", _for_moments(apron, load, forces), "in", "Thickness for moment")
    shearing = [code.thickness_for_shear(BOTTOM_ACROSS, own, shape.apron) for own in forces[::2]]
    symbol, text = f"T{n}{prime}", "Thickness for moment and shear"
    needed = apron.slab.require(
        column, code, APRON_CHECK, maximum(bending, *shearing), symbol, text
    )
    if diagram := column.diagram("Loads on a strip across the apron"):
        width = shape.slabs * span
        diagram.beam(width, shape.apron / 12)
        for sill in range(1, shape.slabs):
            diagram.support("pin", (sill * span, 0), "top")
        diagram.pressure("bottom", (0, net), (width, net))
        diagram.moment(moment, (0, 0))
        diagram.force(thrust, (width, -shape.apron / 24), "left")
    return Transverse(forces, needed, reaction)
