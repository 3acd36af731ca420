"""The plates of a drop spillway, which both reinforced kinds share."""

from typing import NamedTuple

import numpy as np

from tests.shell.compare import Beam
from tests.shell.plates import Mesh, Plate, grid, nearest, part_of, squeezed


class Outline(NamedTuple):
    """Places in feet. A wall's is that of its middle.

    start, end: the x of the base's two ends. ledge: that at which a stub's footing ends.
    edge, tip: the y of the base's edge and of the stub's end.
    crown: the x and z of the corners of the sidewall's top.
    rib: a longitudinal sill's y, top and bottom, and its buttress's length; or None.
    """

    start: float
    headwall: float
    ledge: float
    toewall: float
    end: float
    sidewall: float
    edge: float
    tip: float
    slab: float
    sill: float
    crest: float
    crown: list
    cutoff_foot: float
    toewall_foot: float
    rib: tuple | None


class Drop(NamedTuple):
    mesh: Mesh
    beams: list
    base: Plate
    headwall: Plate
    sidewall: Plate
    cutoff: Plate
    toewall: Plate


def mesh_drop(o, solids, size, base_member, headwall_member):
    """`solids` is by plate. The last two arguments name the member at a place in those plates."""
    middle, top, (rib, rib_top, rib_foot, buttress) = -o.slab / 2, o.crown[0][1], o.rib or [0] * 4
    rib_foot = rib_foot if rib_foot < -o.slab - 0.05 else middle
    bends = [x for x, _ in o.crown if o.headwall + 0.6 < x < o.toewall - 0.6]
    ends = [buttress] if buttress else []
    xs = grid(size, o.start, o.headwall, o.ledge, o.toewall, o.end, *bends, *ends)
    ys = grid(size, 0, rib, o.sidewall, o.edge, o.tip)
    levels = [o.cutoff_foot, o.toewall_foot, middle, o.sill, o.crest, top]
    zs = grid(size, *levels, *([rib_top, rib_foot] if o.rib else []))
    wall, toe, side = nearest(xs, o.headwall), nearest(xs, o.toewall), nearest(ys, o.sidewall)
    middle, along = nearest(zs, middle), part_of(xs, wall, o.end)
    upright = squeezed(
        part_of(zs, middle, top), o.sill + 0.06, np.interp(along, *np.transpose(o.crown))
    )
    wide = o.tip if o.tip > o.edge else side

    def plate(name, *shape, **more):
        return Plate.square(name, solids[name], *shape, **more)

    plates = [
        plate("Apron", "xy", middle, xs, ys, member=base_member,
              keeps=lambda x, y, z: (y < o.edge) | (x < o.ledge)),
        plate("Headwall", "yz", wall, part_of(ys, 0, wide), part_of(zs, middle, top),
              member=headwall_member, keeps=lambda x, y, z: (z < o.crest) | (y > side)),
        plate("Sidewall", "xz", side, along, upright),
        plate("Cutoff wall", "yz", wall, part_of(ys, 0, wide), part_of(zs, o.cutoff_foot, middle)),
        plate("Toewall", "yz", toe, part_of(ys, 0, side), part_of(zs, o.toewall_foot, o.sill)),
    ]  # fmt: skip
    beams, ribs = [Beam("Transverse sill", plates[4], plates[0])], []
    if o.rib:
        share, rib = 1.0 if rib else 0.5, nearest(ys, rib)
        run, rise = part_of(xs, wall, toe), part_of(zs, rib_top, o.crest)
        depths = part_of(zs, rib_foot, rib_top)
        ribs.append(plate("Longitudinal sill", "xz", rib, run, depths, share=share))
        beams.append(Beam("Longitudinal sill", ribs[0], plates[0], buttress))
    if buttress:
        face = np.maximum(nearest(xs, buttress) * (o.crest - rise) / (o.crest - rise[0]), 0)
        widths = squeezed(part_of(xs, wall, buttress), wall, face)
        ribs.append(plate("Buttress", "zx", rib, rise, widths, share=share))
        beams.append(Beam("Buttress", ribs[1], plates[1]))
    return Drop(Mesh([*plates, *ribs]), beams, *plates)
