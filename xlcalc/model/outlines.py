"""Sections and views of solids, as the outlines of a drawing."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import Enum
from typing import Any, NamedTuple

import numpy as np

from xlcalc.calc.diagram import Diagram
from xlcalc.calc.figure import Outline, Pen, Point, View
from xlcalc.calc.traced import Num, value_of
from xlcalc.model.solids import Solid

_PENS: dict[str, Pen] = {"concrete": "concrete", "masonry": "masonry"}
_HAIR = 1e-4  # ft. Solids that are this close are drawn as touching.


class Looking(Enum):
    """A direction of view: the axes that point right, up and toward the viewer, with its sign."""

    SIDEWAYS = 0, 2, 1, -1  # the flow runs from left to right
    DOWN = 0, 1, 2, 1
    UPSTREAM = 1, 2, 0, 1
    DOWNSTREAM = 1, 2, 0, -1


class Window(NamedTuple):
    """The part of a view that is drawn, in its own coordinates. None is no limit."""

    left: float | None = None
    right: float | None = None
    bottom: float | None = None
    top: float | None = None


WHOLE = Window()


def bodies_of(solids: Iterable[Solid]) -> dict[tuple[str, Pen], Any]:
    """Each member as one manifold3d body, by its name and the pen for its cut face."""
    from manifold3d import Manifold, OpType  # only drawings need it

    members: dict[tuple[str, Pen], list[Any]] = {}
    for solid in solids:
        if (pen := _PENS.get(solid.material.name)) and value_of(solid.volume) > _HAIR:
            for corners in solid.corners():
                hull = Manifold.hull_points(np.round(np.array(corners), 6))
                members.setdefault((solid.member, pen), []).append(hull)
    return {key: Manifold.batch_boolean(parts, OpType.Add) for key, parts in members.items()}


def to_view(looking: Looking, corner: Point | None = None) -> Any:
    """The 3 by 4 matrix that takes x, y, z and 1 to a view's right, up and toward the viewer.

    With a `corner`, the view is on the axes of the wingwall that leaves it.
    """
    *axes, toward = looking.value
    own = np.eye(4)[:3]
    if corner:
        own[:2] = np.array([[1, 1, 0, -sum(corner)], [-1, 1, 0, corner[0] - corner[1]]]) / 2**0.5
    return own[axes] * np.array([[1], [1], [toward]])


def _trimmed(body: Any, within: Window) -> Any:
    for normal, limit in zip(((1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)), within, strict=True):
        body = body if limit is None else body.trim_by_plane(normal, sum(normal) * limit)
    return body


def _members(
    solids: Iterable[Solid], looking: Looking, within: Window
) -> Iterator[tuple[Pen, Any]]:
    """Each member as one body, in the coordinates of the view, with the pen for its cut face."""
    for (_, pen), body in bodies_of(solids).items():
        yield pen, _trimmed(body.transform(to_view(looking)), within)


def slice_bodies(
    bodies: Mapping[tuple[str, Pen], Any], matrix: Any, depth: float, within: Window
) -> list[Outline]:
    """What the plane at this depth cuts through, in the view that `matrix` gives."""
    from manifold3d import CrossSection

    left, right, bottom, top = (
        way * 1e5 if x is None else x for x, way in zip(within, (-1, 1) * 2, strict=True)
    )
    frame = CrossSection.square((right - left, top - bottom)).translate((left, bottom))
    cut = [
        outline
        for (_, pen), body in bodies.items()
        for outline in _outlines(pen, body.transform(matrix).slice(depth - _HAIR / 10) ^ frame)
    ]
    return sorted(cut, key=lambda outline: outline.pen == "concrete")


def _outlines(pen: Pen, region: Any) -> list[Outline]:
    """The outer boundaries of a plane region, with its hairline gaps closed."""
    from manifold3d import JoinType

    closed = region.offset(_HAIR, JoinType.Miter, 10).offset(-_HAIR, JoinType.Miter, 10)
    found = []
    for points in closed.simplify(_HAIR).to_polygons():
        x, y = np.round(points, 5).T
        if np.dot(x, np.roll(y, -1)) - np.dot(y, np.roll(x, -1)) > 20 * _HAIR:
            found.append(Outline(pen, list(zip(x.tolist(), y.tolist(), strict=True))))
    return found


def _faces(body: Any) -> Iterator[tuple[tuple[float, float], list[Outline]]]:
    """Each plane face that is turned to the viewer, with its farthest and nearest depths."""
    from manifold3d import CrossSection

    mesh = body.to_mesh64()
    triangles = mesh.vert_properties[:, :3][mesh.tri_verts]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    planes: dict[tuple[float, ...], list[Any]] = {}
    for triangle, normal in zip(triangles, normals, strict=True):
        if normal[2] > _HAIR:
            normal = normal / np.linalg.norm(normal)
            plane = np.round([*normal, normal @ triangle[0]], 2)
            planes.setdefault(tuple(plane.tolist()), []).append(triangle)
    for face in map(np.array, planes.values()):
        depths = round(float(face[:, :, 2].min()), 3), round(float(face[:, :, 2].max()), 3)
        yield depths, _outlines("face", CrossSection(list(np.ascontiguousarray(face[:, :, :2]))))


def _draw_beyond(
    view: View,
    solids: Iterable[Solid],
    looking: Looking,
    plane: float | None = None,
    within: Window = WHOLE,
) -> None:
    """Draw the faces that are seen, the farthest first. What is nearer than `plane` is removed."""
    faces: list[tuple[tuple[float, float], list[Outline]]] = []
    for _, body in _members(solids, looking, within):
        if plane is not None:
            body = body.trim_by_plane((0, 0, -1), -looking.value[3] * plane)
        faces += () if body.is_empty() else _faces(body)
    view.outlines += [line for _, face in sorted(faces, key=lambda f: f[0]) for line in face]


def _draw_cut(
    view: View, solids: Iterable[Solid], looking: Looking, plane: float, within: Window = WHOLE
) -> None:
    """Draw what a plane cuts through. `plane` is its x, y or z, whichever is the line of sight."""
    depth = looking.value[3] * plane
    view.outlines += slice_bodies(bodies_of(solids), to_view(looking), depth, within)


def section_view(
    solids: Sequence[Solid], looking: Looking, plane: float, title: str = "", within: Window = WHOLE
) -> View:
    """A new view of what a plane cuts through, and of what is seen beyond it."""
    view = View(title)
    _draw_beyond(view, solids, looking, plane, within)
    _draw_cut(view, solids, looking, plane, within)
    return view


def outside_view(
    solids: Iterable[Solid], looking: Looking, title: str = "", within: Window = WHOLE
) -> View:
    """A new view of the faces that are seen, with nothing cut away."""
    view = View(title)
    _draw_beyond(view, solids, looking, None, within)
    return view


def cut_view(
    solids: Iterable[Solid], looking: Looking, plane: float, title: str = "", within: Window = WHOLE
) -> View:
    """A new view of what a plane cuts through."""
    view = View(title)
    _draw_cut(view, solids, looking, plane, within)
    return view


def draw_free_body(diagram: Diagram, solids: Iterable[Solid], y: Num, origin: Num) -> None:
    """Give a load diagram the section along the flow at `y`, with its x measured from `origin`."""
    for pen, points in cut_view(solids, Looking.SIDEWAYS, value_of(y)).outlines:
        diagram.body(*((x - value_of(origin), z) for x, z in points), pen=pen)
