"""The monolithic drop, without the wingwalls and the extensions, which are jointed to it."""

import numpy as np

from tests.shell.drops import Outline, mesh_drop
from tests.shell.model import Model, Pushed, named, water
from xlcalc.calc.page import QUIET
from xlcalc.structures.monolithic_drop.analysis import cases, stability, weights
from xlcalc.structures.monolithic_drop.analysis.geometry import LEVEL_END, survey
from xlcalc.structures.monolithic_drop.inputs import shape_of
from xlcalc.structures.monolithic_drop.solids import body_solids, sill_centre

_MEMBERS = {
    "Apron": ["Apron and footings"],
    "Headwall": ["Headwall", "Extension stubs"],
    "Sidewall": ["Sidewalls"],
    "Cutoff wall": ["Cutoff wall"],
    "Toewall": ["Toewall", "Transverse sill"],
    "Longitudinal sill": ["Longitudinal sills"],
    "Buttress": ["Buttresses"],
}


def build(calculation, size):
    site, shape = survey(QUIET, calculation.inputs), shape_of(calculation.dimensions)
    body = weights.weigh_spillway(QUIET, site, shape)
    base, solids = body.base, body_solids(site, shape, body.base)
    half, back, ledge = site.width / 2, -shape.headwall / 12, shape.headwall_footing
    outside = half + shape.sidewall_top / 12
    rib = sill_centre(site, shape), site.sill, -base.slab - shape.sill_drop, shape.buttress
    outline = Outline(
        start=-base.face,
        headwall=back / 2,
        ledge=ledge,
        toewall=site.length - shape.toewall_thickness / 24,
        end=site.length,
        sidewall=outside - shape.sidewall_base / 24,
        edge=base.narrow / 2,
        tip=base.wide / 2,
        slab=base.slab,
        sill=site.sill,
        crest=site.crest,
        crown=[(0, site.top), (site.length - LEVEL_END, site.end_height)],
        cutoff_foot=-shape.cutoff_depth,
        toewall_foot=-shape.toewall_depth,
        rib=rib if shape.sills else None,
    )

    def in_base(x, y, z):
        beside = np.where(x < ledge, "Stub's footing", "Sidewall footing")
        return np.where(y > half, beside, np.where(x < back / 2, "Headwall footing", "Apron"))

    by_plate = {name: named(solids, *members) for name, members in _MEMBERS.items()}
    drop = mesh_drop(
        outline, by_plate, size, in_base, lambda x, y, z: np.where(y > half, "Stub", "Headwall")
    )
    mesh, fill = drop.mesh, site.fill_height(0.0)

    def loads_of(case, uplift):
        if not case.backfilled:
            return mesh.weight

        def on_headwall(x, y, z):
            behind = case.on_headwall(site).pressure(z)
            behind = np.where(z > site.crest, water(site.crest + case.headwater, z), behind)
            held = case.on_sidewall(site, fill, case.side)
            held.in_front, held.uniform = None, 0.0
            return behind - np.where(
                y > outline.sidewall, held.pressure(z), water(case.tailwater, z)
            )

        def on_sidewall(x, y, z):
            return (x > 0) * -case.on_sidewall(
                site, site.fill_height(x), case.water_at(site, x)
            ).pressure(z)

        def on_base(x, y, z):
            side = site.sidewall_soil.overburden(site.fill_height(x), case.water_at(site, x))
            down = np.where(y > outside, side + case.surcharge, 0)
            down += (y < outside - shape.sidewall_base / 12) * water(case.tailwater, 0)
            down = np.where(x < back, case.overburden + case.surcharge, down * (x > 0))
            ahead = uplift.at_edge - uplift.gradient * (x + base.face) / 3
            under = uplift.at_toewall + uplift.gradient * (base.span - x) / 3
            return water(np.where(x < back / 2, ahead, under), 0) - down

        walls = mesh.spread(drop.headwall, x=on_headwall) + mesh.spread(
            drop.sidewall, y=on_sidewall
        )
        return mesh.weight + walls + mesh.spread(drop.base, z=on_base)

    every = cases.behind_sidewall(QUIET, site, cases.load_cases(QUIET, site), shape)
    verticals = weights.vertical_loads(QUIET, site, shape, body, every)
    bearings = stability.check_bearing(QUIET, site, shape, base, verticals)
    # Of the four part flows, the one with the greatest head across the headwall is analysed.
    part_flows = [own for own in bearings if "part flow" in own.label]
    worst = max(part_flows, key=lambda own: own.load.head - own.load.tailwater)
    bearings = [own for own in bearings if own is worst or "part flow" not in own.label]
    loads = [loads_of(own.load, own.uplift) for own in bearings]

    thrusts = [max(load[:, 0].sum(), 0) for load in loads]
    on_cutoff = mesh.spread(drop.cutoff, x=lambda x, y, z: -1.0 * (z < -base.slab))
    on_stub = mesh.spread(drop.headwall, x=lambda x, y, z: (y > outside) * -np.maximum(fill - z, 0))
    soil = site.sidewall_soil
    passive = (site.inputs["KPW"] - soil.ratio) * soil.moist
    pressed = [min(thrust / -on_stub.sum(), passive) for thrust in thrusts]
    ways = [
        Pushed("base friction", on_cutoff, [0] * len(loads)),
        Pushed("cutoff", on_cutoff, [thrust / -on_cutoff.sum() for thrust in thrusts]),
        Pushed("stubs", on_stub, pressed, site.passive.unusual),
    ]
    toewall = mesh.spread(drop.toewall, x=lambda x, y, z: 1.0 * (z < -base.slab))
    buried = (toewall - on_cutoff - on_stub / fill)[:, 0]
    under, own = mesh.spread(drop.base, z=1.0)[:, 2], [bearing.load for bearing in bearings]
    return Model(calculation, solids, mesh, drop.beams, own, loads, under, buried, ways)
