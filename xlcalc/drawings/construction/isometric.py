"""The structure seen from above and downstream, with its hidden lines removed."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from xlcalc.calc.figure import View

# Right, up and toward the viewer. A true isometric is turned 45°, and shows one wingwall edge on.
_TURN, _TILT = np.radians(58), np.arctan(0.5**0.5)
_LEVEL = np.array([np.sin(_TURN), -np.cos(_TURN), 0])
_AXES = np.array(
    [
        [np.cos(_TURN), np.sin(_TURN), 0],
        np.cos(_TILT) * np.array([0, 0, 1]) - np.sin(_TILT) * _LEVEL,
        np.sin(_TILT) * np.array([0, 0, 1]) + np.cos(_TILT) * _LEVEL,
    ]
)
ISOMETRIC = "Isometric view"
_HAIR = 2e-3  # ft
_FLAT = 0.9995  # the cosine of the least angle between two faces that shows as an edge


def _triangles(bodies: Iterable[Any]) -> tuple[Any, Any]:
    """The corners of the whole surface in the view's axes, and the three of each triangle."""
    from manifold3d import Manifold, OpType

    # Parts that only touch must overlap a little to become one.
    nudged = [body.translate(step) for body in bodies for step in ((0, 0, 0), (2e-4, 1e-4, 3e-4))]
    mesh = Manifold.batch_boolean(nudged, OpType.Add).simplify(_HAIR).to_mesh64()
    return mesh.vert_properties[:, :3] @ _AXES.T, np.array(mesh.tri_verts, dtype=int)


def _edges(corners: Any, normals: Any) -> list[tuple[int, int]]:
    """Those between faces that meet at an angle, of which one or both are turned to the viewer."""
    faces: dict[tuple[int, int], list[int]] = {}
    for n, (a, b, c) in enumerate(corners.tolist()):
        for edge in ((a, b), (b, c), (c, a)):
            faces.setdefault((min(edge), max(edge)), []).append(n)
    return [
        edge
        for edge, (first, *_, last) in faces.items()
        if normals[first] @ normals[last] < _FLAT and max(normals[first, 2], normals[last, 2]) > 0
    ]


def isometric(bodies: Iterable[Any]) -> View:
    """`bodies` are the members, from `bodies_of`."""
    points, corners = _triangles(bodies)
    triangles = points[corners]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-12)[:, None]
    front, facing = triangles[normals[:, 2] > 1e-3], normals[normals[:, 2] > 1e-3]
    # A triangle hides what is inside its three sides and behind its plane.
    sides = np.roll(front, -1, axis=1) - front
    inward = np.stack([-sides[..., 1], sides[..., 0], 0 * sides[..., 0]], axis=2)
    inward /= np.maximum(np.linalg.norm(inward, axis=2), 1e-12)[..., None]
    walls = np.concatenate([inward, -facing[:, None]], axis=1)
    offsets = (walls * np.concatenate([front, front[:, :1]], axis=1)).sum(2)
    offsets += (-_HAIR / 4, -_HAIR / 4, -_HAIR / 4, 5 * _HAIR)

    view = View(
        ISOMETRIC, remark="Seen from downstream with no fill, and turned to show both wingwalls."
    )
    for first, last in _edges(corners, normals):
        a, b = points[first], points[last]
        start, change = walls @ a - offsets, walls @ (b - a)
        change = np.where(np.abs(change) < 1e-12, 1e-12, change)
        lows = np.where(change > 0, -start / change, 0).max(1).clip(0, 1)
        highs = np.where(change < 0, -start / change, 1).min(1).clip(0, 1)
        done, length = 0.0, np.linalg.norm((b - a)[:2])
        for low, high in [
            *sorted(zip(lows[lows < highs], highs[lows < highs], strict=True)),
            (1, 1),
        ]:
            if (low - done) * length > 10 * _HAIR:
                view.draw("edge", *(tuple((a + (b - a) * t)[:2].tolist()) for t in (done, low)))
            done = max(done, high)
    return view
