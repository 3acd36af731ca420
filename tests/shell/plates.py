"""Flat plates at the middle of a structure's members, and their mesh of eight-node shells."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from tests.support.bars import Concrete

AXES = dict(zip("xyz", np.eye(3), strict=True))
# The natural coordinates of an element's nodes, in CalculiX's order.
NODES = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)], float)
_SAMPLES = 12  # each way in an element, at which a load is summed


def grid(size, *places):
    """Mesh lines through these places, no more than `size` apart."""
    kept = []
    for place in sorted(places):
        if not kept or place - kept[-1] > 0.05:
            kept.append(place)
    lines = [kept[:1]]
    for start, end in pairwise(kept):
        count = max(int(np.ceil((end - start) / size)), 1 + (end - start > 0.6 * size))
        lines.append(np.linspace(start, end, count + 1)[1:])
    return np.concatenate(lines)


def nearest(lines, place):
    return lines[np.abs(lines - place).argmin()]


def part_of(lines, low, high):
    return lines[(lines >= nearest(lines, low)) & (lines <= nearest(lines, high))]


def squeezed(levels, fixed, tops):
    """For each of `tops`, these levels with those above `fixed` closed up to end there."""
    share = np.clip((levels - fixed) / (levels[-1] - fixed), 0, 1)
    return levels + np.outer(np.asarray(tops) - levels[-1], share)


def shapes(xi, eta):
    """The eight shape functions at these natural coordinates, a row for each point."""
    xi, eta, (p, q) = xi[:, None], eta[:, None], NODES.T
    corner = (1 + p * xi) * (1 + q * eta) * (p * xi + q * eta - 1) / 4
    side = np.where(p == 0, (1 - xi**2) * (1 + q * eta), (1 - eta**2) * (1 + p * xi)) / 2
    return np.where(p * q == 0, side, corner)


@dataclass(eq=False)
class Plate:
    """A point of it is `origin` + a `first` + b `second`.

    a: its mesh lines. b: the mesh's places along each of them.
    solids: what gives its thickness and weight.
    keeps: whether it has an element at x, y and z. member: its name there, if that is not `name`.
    share: 0.5 if the plane of symmetry halves it. part: plates of one part share their nodes.
    """

    name: str
    solids: list
    origin: np.ndarray
    first: np.ndarray
    second: np.ndarray
    a: np.ndarray
    b: np.ndarray
    keeps: Callable | None = None
    member: Callable | None = None
    share: float = 1.0
    part: int = 0
    nodes: np.ndarray = field(init=False)

    @classmethod
    def square(cls, name, solids, axes, at, a, b, **more):
        """A plate in the plane of two `axes`, `at` a place on the third."""
        (third,) = set("xyz") - set(axes)
        b = np.broadcast_to(b, (len(a), np.shape(b)[-1]))
        return cls(name, solids, at * AXES[third], AXES[axes[0]], AXES[axes[1]], a, b, **more)

    @cached_property
    def normal(self):
        return np.cross(self.first, self.second)

    def point(self, a, b):
        return self.origin + a[..., None] * self.first + b[..., None] * self.second

    def within(self, i, j, xi, eta):
        """The a and b of these natural coordinates, in each of the cells i, j."""
        u, v, i, j = (1 + xi) / 2, (1 + eta) / 2, i[:, None], j[:, None]
        low, high = ((1 - u) * self.b[i, k] + u * self.b[i + 1, k] for k in (j, j + 1))
        return (1 - u) * self.a[i] + u * self.a[i + 1], (1 - v) * low + v * high, high - low

    @cached_property
    def cells(self):
        """The i and j of each element."""
        i, j = np.indices((len(self.a) - 1, self.b.shape[1] - 1)).reshape(2, -1)
        if not self.keeps:
            return i, j
        kept = self.keeps(*self.point(*self.within(i, j, np.zeros(1), np.zeros(1))[:2])[:, 0].T)
        return i[kept], j[kept]

    def locate(self, a, b):
        """The element at each of these points, or −1, and the natural coordinates there."""
        i = np.clip(np.searchsorted(self.a, a) - 1, 0, len(self.a) - 2)
        u = (a - self.a[i]) / (self.a[i + 1] - self.a[i])
        levels = (1 - u[:, None]) * self.b[i] + u[:, None] * self.b[i + 1]
        j, rows = (b[:, None] > levels[:, 1:-1]).sum(1), np.arange(len(a))
        v = (b - levels[rows, j]) / np.maximum(levels[rows, j + 1] - levels[rows, j], 1e-9)
        numbers = np.full(self.b.shape, -1)
        numbers[self.cells] = np.arange(len(self.cells[0]))
        inside = (np.abs(u - 0.5) < 0.501) & (np.abs(v - 0.5) < 0.501)
        return np.where(inside, numbers[i, j], -1), 2 * u - 1, 2 * v - 1

    @cached_property
    def _hulls(self):
        solids = [solid for solid in self.solids if solid.volume > 1e-6]
        return [(s.material.weight, Concrete._hull(np.array(next(s.corners())))[2]) for s in solids]

    def probe(self, points):
        """Where its solids begin and end along the normal through each point, and their weight."""
        low, high = np.full(len(points), np.inf), np.full(len(points), -np.inf)
        weight = np.zeros(len(points))
        for unit_weight, planes in self._hulls:
            rate, room = planes[:, :3] @ self.normal, planes[:, 3] - points @ planes[:, :3].T
            along, against = rate > 1e-6, rate < -1e-6
            start, end = (room[:, against] / rate[against]).max(1), room[:, along] / rate[along]
            end = end.min(1)
            hit = (end > start) & (room[:, ~along & ~against] >= 0).all(1)
            low[hit], high[hit] = np.minimum(low, start)[hit], np.maximum(high, end)[hit]
            weight[hit] += unit_weight * (end - start)[hit]
        return low, high, weight

    def faces(self, points):
        """The offsets of its two faces. Within a joint they are those of its nearest concrete."""
        low, high, _ = self.probe(points)
        missed = ~np.isfinite(low)
        if missed.any():
            known = self.samples[0].reshape(-1, 3)[::7]
            lows, highs, _ = self.probe(known)
            found = np.isfinite(lows)
            apart = (known[found] ** 2).sum(1) - 2 * points[missed] @ known[found].T
            low[missed], high[missed] = lows[found][apart.argmin(1)], highs[found][apart.argmin(1)]
        return low, high

    @cached_property
    def thickness(self):
        """Of each element, at its centre."""
        low, high = self.faces(self.samples[0].mean(1))
        return np.round(high - low, 2)

    @cached_property
    def samples(self):
        """Points all over each element, and the area that each gives to each of the nodes."""
        steps = (np.arange(_SAMPLES) + 0.5) * 2 / _SAMPLES - 1
        xi, eta = (own.ravel() for own in np.meshgrid(steps, steps))
        a, b, height = self.within(*self.cells, xi, eta)
        areas = np.diff(self.a)[self.cells[0], None] * height / _SAMPLES**2
        return self.point(a, b), areas[..., None] * shapes(xi, eta)


class Mesh:
    """The nodes of some plates. A load or a bed of springs is a row of x, y and z for each node."""

    def __init__(self, plates):
        self.plates, numbers = [plate for plate in plates if len(plate.cells[0])], {}
        for plate in self.plates:
            points = plate.point(*plate.within(*plate.cells, *NODES.T)[:2])
            keys = np.round(points.reshape(-1, 3) * 1000 + 0.123).astype(int).tolist()
            found = [numbers.setdefault((plate.part, *key), len(numbers)) for key in keys]
            plate.nodes = np.reshape(found, (-1, 8))
        self.parts, self.points = np.array(list(numbers))[:, 0], np.zeros((len(numbers), 3))
        for plate in self.plates:
            self.points[plate.nodes] = plate.point(*plate.within(*plate.cells, *NODES.T)[:2])

    def spread(self, plate, x=0.0, y=0.0, z=0.0):
        """Share out among the nodes what a square foot of a plate has along each axis.

        Each is a number, or a function of x, y and z.
        """
        points, areas = plate.samples
        found = np.zeros_like(self.points)
        for axis, given in enumerate((x, y, z)):
            values = given(*points.reshape(-1, 3).T) if callable(given) else given
            values = np.broadcast_to(values, points[..., 0].size).reshape(points.shape[:2])
            np.add.at(found[:, axis], plate.nodes, np.einsum("es,esn->en", values, areas))
        return found

    @cached_property
    def weight(self):
        def of(plate):
            return lambda *point: -plate.share * plate.probe(np.column_stack(point))[2]

        return sum(self.spread(plate, z=of(plate)) for plate in self.plates)
