"""Excavation and backfill, measured on the solids to the limits that the drawings state."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlcalc.calc.figure import Point
from xlcalc.model.drawn import FAR, Drawn
from xlcalc.model.solids import Solid

WORKING_ROOM = 2.0  # ft, outside the concrete


class Earthwork(NamedTuple):
    """In cubic yards. `backfill` includes the room that any drain takes."""

    excavation: float
    backfill: float


def _union(bodies: Iterable[Any]) -> Any:
    from manifold3d import Manifold, OpType

    return Manifold.batch_boolean(list(bodies), OpType.Add)


def _under(profile: Sequence[Point], low: float, high: float) -> Any:
    """All that is below a ground profile, between two values of y."""
    from manifold3d import CrossSection

    outline = np.array([(-FAR, -FAR), (FAR, -FAR), *reversed(profile)])
    prism = CrossSection([outline]).extrude(high - low)
    return prism.transform(np.array([[1, 0, 0, 0], [0, 0, 1, low], [0, 1, 0, 0]], float))


def _pit(solids: Iterable[Solid]) -> Any:
    """The space above every part, and round it. What hangs below a slab is dug to its own size."""
    from manifold3d import Manifold

    turns = np.radians(np.arange(0, 360, 45))
    ring = WORKING_ROOM * np.column_stack([np.cos(turns), np.sin(turns), 0 * turns])
    hulls = []
    for solid in solids:
        if solid.material.name != "earth" and solid.volume > 1e-4:
            for corners in map(np.array, solid.corners()):
                if corners[:, 2].max() > -1e-6:
                    corners = (corners[:, None] + ring).reshape(-1, 3)
                hulls.append(
                    Manifold.hull_points(np.vstack([corners, corners * (1, 1, 0) + (0, 0, FAR)]))
                )
    return _union(hulls)


def earthwork(drawn: Drawn, bodies: Iterable[Any]) -> Earthwork:
    """`bodies` are the structure's members, from `bodies_of`."""
    from manifold3d import Manifold

    ground, (start, end) = drawn.ground, drawn.ground.basin
    channel, fill = (
        _under(ground.centre, -ground.half, ground.half),
        _under(ground.side, ground.half, FAR),
    )
    # Beyond the basin the fill lies behind the wingwall, which leaves at 45°.
    fill = fill.trim_by_plane((-1, 1, 0), (ground.half - end) / 2**0.5)
    bed = _under([(-FAR, ground.bed), (FAR, ground.bed)], -FAR, FAR)
    soil = _union([channel, fill, fill.mirror((0, 1, 0)), bed.trim_by_plane((1, 0, 0), end)])
    dug = _pit(drawn.solids) ^ soil
    basin = Manifold.cube((end - start, 2 * ground.half, FAR)).translate((start, -ground.half, 0))
    return Earthwork(dug.volume() / 27, (dug - _union([*bodies, basin])).volume() / 27)
