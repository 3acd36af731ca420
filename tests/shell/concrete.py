"""The concrete drop, without the wingwalls and the extensions, which are jointed to it."""

import numpy as np

from tests.shell.drops import Outline, mesh_drop
from tests.shell.model import Model, Pushed, named, water
from xlcalc.calc.page import QUIET
from xlcalc.steps.earth import trial_wedge_pressure
from xlcalc.structures.concrete_drop.analysis.body import load_body
from xlcalc.structures.concrete_drop.analysis.geometry import lay_out
from xlcalc.structures.concrete_drop.inputs import ConcreteShape, site_of
from xlcalc.structures.concrete_drop.solids import handbook_solids


def _by_plate(solids):
    ribs = named(solids, "Buttresses and their sills")
    weir, post = named(solids, "Headwall")
    return {
        "Apron": named(solids, "Apron and heel"),
        "Headwall": [weir],
        "Sidewall": [*named(solids, "Sidewalls"), post],
        "Cutoff wall": named(solids, "Cutoff wall")[:1],  # without its fillets
        "Toewall": named(solids, "Toewall")[:1] + named(solids, "Transverse sill"),
        "Longitudinal sill": ribs[:1],
        "Buttress": ribs[1:],
    }


def build(calculation, size):
    site, shape = site_of(calculation.inputs, QUIET), ConcreteShape(**calculation.dimensions)
    layout = lay_out(QUIET, site, shape)
    body, solids = load_body(QUIET, site, shape, layout), handbook_solids(shape, layout)
    half, back, slab = shape.weir_length / 2, -shape.headwall_thickness / 12, layout.slab
    outside, crest, low = (
        half + shape.sidewall_thickness / 12,
        layout.headwall_height,
        shape.sidewall_height,
    )
    centre, start = layout.bay / 2 if shape.buttresses == 2 else 0, layout.reach - layout.length
    rib = centre, shape.longitudinal_sill_height / 12, 0, shape.buttress_base
    outline = Outline(
        start=start,
        headwall=back / 2,
        ledge=start,
        toewall=layout.reach - shape.toewall_thickness / 24,
        end=layout.reach,
        sidewall=layout.width / 2,
        edge=outside,
        tip=outside,
        slab=slab,
        sill=shape.sill_height,
        crest=crest,
        crown=[
            (shape.sidewall_top_length, layout.extension_height),
            (shape.sidewall_slope_end, low),
        ],
        cutoff_foot=-slab - shape.cutoff_depth,
        toewall_foot=-slab - shape.toewall_depth,
        rib=rib if shape.buttresses else None,
    )
    drop = mesh_drop(
        outline, _by_plate(solids), size, lambda x, y, z: np.where(x < back, "Heel", "Apron"), None
    )
    mesh, side, pushes = drop.mesh, body.sidewall.load, {p.label: p for p in body.seepage.pushes}
    # The fill rises away from the sidewall, and less so downstream. The handbook takes its fluid
    # pressure at the middle of the horizontal strips, and where they end.
    rise = min(
        layout.fill_height - shape.extension_thickness / 24 - low, (layout.reach - 1 / 3) / 2
    )
    places = np.linspace(0, min(low, layout.reach), 5)
    soil = site.side_fill_weight, site.side_fill_friction_angle
    fluids = [trial_wedge_pressure.unchecked(low, *soil, max(rise - x / 2, 0)) for x in places]

    def loads_of(bearing):
        case = bearing.case
        if not case.backfilled:
            return mesh.weight
        push, front = pushes[case.label], min(case.tailwater, low)

        def on_sidewall(x, y, z):
            earth = np.interp(x, places, fluids) * (low - z + side.surcharge) * (z < low)
            wet = side.fluids.ground * np.maximum(max(min(case.side, low), front) - z, 0)
            return (x > 0) * (water(front, z) - earth - wet)

        def on_base(x, y, z):
            up = np.interp(x, (start, layout.reach), (push.upstream, push.downstream))
            return (
                up - bearing.on_heel * (x < back) - water(case.tailwater, 0) * (x > 0) * (y < half)
            )

        net = case.net_on_headwall(body.seepage.fill, crest)
        walls = mesh.spread(drop.headwall, x=lambda x, y, z: net.pressure(z))
        walls += mesh.spread(drop.sidewall, y=on_sidewall)
        return mesh.weight + walls + mesh.spread(drop.base, z=on_base)

    loads, cases = [loads_of(own) for own in body.bearings], [own.case for own in body.bearings]
    on_cutoff = mesh.spread(drop.cutoff, x=lambda x, y, z: -1.0 * (z < -slab))
    friction = np.tan(np.radians(site.foundation_friction_angle))
    left = [max(load[:, 0].sum() + friction * load[:, 2].sum(), 0) for load in loads]
    ways = [
        Pushed("base friction", on_cutoff, [0] * len(loads)),
        Pushed("cutoff as a key", on_cutoff, [thrust / -on_cutoff.sum() for thrust in left]),
    ]
    buried = (mesh.spread(drop.toewall, x=lambda x, y, z: 1.0 * (z < -slab)) - on_cutoff)[:, 0]
    under = mesh.spread(drop.base, z=1.0)[:, 2]
    return Model(calculation, solids, mesh, drop.beams, cases, loads, under, buried, ways)
