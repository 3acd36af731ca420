"""Each type of SAF basin, without its wingwalls and blocks.

Type A's raked end is taken as plumb.
"""

import numpy as np

from tests.shell.compare import Beam
from tests.shell.model import Model, Pushed, water
from tests.shell.plates import AXES, Mesh, Plate, grid, nearest, part_of
from xlcalc.calc.page import QUIET
from xlcalc.model.solids import Span
from xlcalc.structures.saf_basin.analysis.basin import measure
from xlcalc.structures.saf_basin.analysis.conditions import load_conditions
from xlcalc.structures.saf_basin.analysis.geometry import lay_out, load_sections
from xlcalc.structures.saf_basin.analysis.hydraulics import find_jump
from xlcalc.structures.saf_basin.analysis.loads import weigh_slabs
from xlcalc.structures.saf_basin.figures import solids as solids_of
from xlcalc.structures.saf_basin.inputs import site_of
from xlcalc.structures.saf_basin.kinds import KINDS, TYPE_B, TYPE_C

_DOWELS = 6e6  # lb/ft in a foot of joint: a dowel of 500 kips an inch at each foot
_JOINT = 0.02  # ft, half the width of a joint
_PAVEMENT = 2  # the number of its part


def _floors(site, profile, name, slabs, bases, xs, ys, parts, member=None):
    """The inclined and the level slab, and the toewall. Also the level of their middle at any x."""
    plates, middles = [], []
    for n, (slab, base, lines) in enumerate(zip(slabs, bases, xs, strict=True)):
        far = lines[-1] if n else lines[0]
        rise = (slab.near - slab.far) / 2 - (0 if n else far / site.slope)
        way = np.array([1, 0, rise / far]) / np.hypot(1, rise / far)
        origin, across = np.array([0, 0, -slab.near / 2]), part_of(ys, 0, slab.across.end)
        own = [solid for solid in base.solids if solid.part != "toewall"]
        shape = lines / way[0], np.tile(across, (len(lines), 1))
        plates.append(
            Plate(name, own, origin, way, AXES["y"], *shape, member=member, part=parts[n])
        )
        middles.append(-slab.near / 2 + lines * rise / far)
    return plates, middles


def _toewall(site, base, xs, middles, ys, size, part):
    at = nearest(xs[1], site.length - site.toewall_thickness / 24)
    top = np.interp(at, xs[1], middles[1])
    levels = grid(size, -max(site.toewall_depth, 0.5 - 2 * top), top)
    return Plate.square("Toewall", base.solids[1:], "yz", at, ys, levels, part=part)


def build(calculation, size):
    dimensions = calculation.dimensions
    site, kind = site_of({**calculation.inputs, **dimensions}), KINDS[int(dimensions["TYPE"]) - 1]
    conditions = load_conditions(QUIET, site, find_jump(QUIET, site), dimensions)
    frame = load_sections(QUIET, site, lay_out(QUIET, site, kind), conditions)
    profile, half = frame.profile, site.width / 2
    basin = measure(QUIET, site, profile, kind, dimensions)
    body, parts = basin.body, (0, int(kind is TYPE_B))
    backs = [half + portion.wall / 12 for portion in body.portions]
    plane = (half - profile.batter / 12 + min(backs)) / 2
    # Type C has a joint at the end of each toe, even where the two toes meet.
    inner = max(half - body.floor, _JOINT * (kind is TYPE_C))
    ys = grid(size, inner, plane, *(slab.across.end for slab in body.slabs))
    toe = site.length - site.toewall_thickness / 24
    xs = grid(size, -profile.run, 0), grid(size, 0, toe, site.length)
    name, plane = "Toe" if kind is TYPE_C else "Floor", nearest(ys, plane)

    def member(x, y, z):
        return np.where(y > plane, "Footing", name)

    floors, middles = _floors(site, profile, name, body.slabs, body.bases, xs, ys, parts, member)
    shares, walls = grid(size, 0, site.height + 1) / (site.height + 1), []
    for own, lines, middle, part in zip(body.walls, xs, middles, parts, strict=True):
        levels = middle[:, None] + np.outer(site.height - middle, shares)
        walls.append(Plate.square("Sidewall", own.solids, "xz", plane, lines, levels, part=part))
    toewalls = [_toewall(site, body.bases[1], xs, middles, part_of(ys, 0, plane), size, parts[1])]
    paving = []
    if basin.pavement and basin.pavement_width > 0.1:
        across, lines = Span(0, basin.pavement_width / 2), grid(size, 0, basin.pavement_width / 2)
        slabs, bases = weigh_slabs(
            QUIET, site, profile, "Pavement", across, basin.pavement.portions
        )
        paving, middles = _floors(
            site, profile, "Pavement", slabs, bases, xs, lines, [_PAVEMENT] * 2
        )
        toewalls.append(_toewall(site, bases[1], xs, middles, lines, size, _PAVEMENT))
    mesh = Mesh([*floors, *walls, *toewalls, *paving])

    def floor_at(x):
        return np.maximum(-x / site.slope, 0)

    def fill_at(x):
        fall = (site.height - site.fill_height) * (site.length - x) / profile.top_length
        return np.minimum(site.fill_height + fall, site.height)

    def loads_of(case):
        def pooled(x):
            return np.maximum(case.pool.over(floor_at(x)), 0) if case.pool else 0 * x

        def depth(x):
            """Of the water in the basin."""
            at_break = case.depth + pooled(np.zeros(1))
            level = at_break + (case.tailwater - at_break) * x / site.length
            return np.where(x < 0, case.depth * profile.hypotenuse / site.slope + pooled(x), level)

        def on_wall(x, y, z):
            load = frame.on_wall(case, fill_at(x), case.head, floor_at(x) + depth(x), (0.0, 1.0))
            return -load.pressure(z)

        found = mesh.weight + sum(mesh.spread(wall, y=on_wall) for wall in walls)
        for n, plate in [*enumerate(floors), *enumerate(paving)]:

            def uplift(x, z):
                return water(case.head, 2 * z - floor_at(x))

            def upward(x, y, z, n=n):
                fill = site.soil.overburden(fill_at(x) - floor_at(x), case.head - floor_at(x))
                down = (y < half) * water(depth(x), 0) + (y > backs[n]) * (fill + case.surcharge)
                # The flow pushes above the floor, and so turns it.
                couple = 12 * case.momentum.moment * (x - site.length / 2) / site.length**3
                return uplift(x, z) - down - n * (y < half) * couple

            def along(x, y, z, n=n):
                sloping = (water(case.head, floor_at(x)) - water(pooled(x), 0)) / site.slope
                return (y < half) * (case.momentum.size / site.length if n else sloping)

            found = found + plate.first[0] * mesh.spread(plate, x=along, z=upward)
        return found

    under = sum(plate.first[0] * mesh.spread(plate, z=1.0) for plate in (*floors, *paving))[:, 2]
    buried = sum(
        mesh.spread(own, x=lambda *point, own=own: 1.0 * (own.probe(np.column_stack(point))[2] > 0))
        for own in toewalls
    )[:, 0]
    beams = [
        Beam("Toewall", rib, slab)
        for rib, slab in zip(toewalls, (floors[1], *paving[1:]), strict=True)
    ]
    ways = [Pushed("base friction", None, [0] * len(conditions))]
    links = _dowels(mesh, floors, walls) if kind is TYPE_B else ()
    loads = [loads_of(case) for case in conditions]
    return Model(
        calculation,
        solids_of(calculation),
        mesh,
        beams,
        conditions,
        loads,
        under,
        buried,
        ways,
        links,
    )


def _dowels(mesh, floors, walls):
    """Across type B's joint. They carry shear, and nothing along the flow."""
    links = []
    for plates, along in ((floors, 1), (walls, 2)):
        sides = []
        for plate in plates:
            nodes = np.unique(plate.nodes)
            nodes = nodes[np.abs(mesh.points[nodes, 0]) < 1e-6]
            sides.append(nodes[mesh.points[nodes, along].argsort()])
        count = min(map(len, sides))
        places, lengths = mesh.points[sides[0][:count], along], np.zeros(count)
        for n in range(0, count - 1, 2):  # Simpson's rule, along each element's side
            lengths[n : n + 3] += (places[n + 2] - places[n]) * np.array([1, 4, 1]) / 6
        pairs = zip(*sides, lengths, strict=False)
        links += [(a, b, axis, _DOWELS * length) for a, b, length in pairs for axis in (1, 2)]
    return links
