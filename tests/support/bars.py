"""Measures placed bars against the solids and against each other, with no help from the product."""

from collections import Counter
from itertools import combinations, pairwise, product

import numpy as np

PROBES = np.array([way for way in product((-1, 0, 1), repeat=3) if any(way)], float)
PROBES /= np.linalg.norm(PROBES, axis=1)[:, None]


class Concrete:
    """Which points are inside a structure's solids, each taken as the hull of its corners."""

    def __init__(self, solids):
        self.hulls = []
        for solid in solids:
            if solid.material.name != "earth" and solid.volume > 1e-6:
                self.hulls += [self._hull(np.array(corners)) for corners in solid.corners()]

    @staticmethod
    def _hull(corners):
        a, b, c = np.array(list(combinations(corners, 3))).transpose(1, 0, 2)
        normals = np.cross(b - a, c - a)
        sizes = np.linalg.norm(normals, axis=1)
        normals, a = normals[sizes > 1e-9] / sizes[sizes > 1e-9, None], a[sizes > 1e-9]
        normals, a = np.vstack([normals, -normals]), np.vstack([a, a])
        planes = np.column_stack([normals, (normals * a).sum(1)])
        planes = planes[(corners @ normals.T - planes[:, 3] < 1e-7).all(0)]
        return corners.min(0) - 1e-4, corners.max(0) + 1e-4, np.unique(planes.round(7), axis=0)

    def holds(self, points):
        inside, (x, y, z) = np.zeros(len(points), bool), np.ascontiguousarray(points.T)
        for low, high, planes in self.hulls:
            box = (x > low[0]) & (x < high[0]) & (y > low[1]) & (y < high[1])
            (near,) = np.nonzero(box & (z > low[2]) & (z < high[2]))
            inside[near] |= (points[near] @ planes[:, :3].T < planes[:, 3] + 1e-4).all(1)
        return inside

    def distance(self, point, way, most=12.0):
        """From a point to the surface in one direction, in inches."""
        steps = np.arange(0, most, 0.01)
        outside = ~self.holds(np.array(point) + np.outer(steps / 12, way))
        return steps[outside.argmax()] if outside.any() else most


def samples(bars):
    """Points along the outermost bars of each row and along some others, with their bars."""
    rows = {}
    for bar in bars:
        rows.setdefault((bar.mark, bar.row, bar.mirrored), []).append(bar)
    chosen = [bar for own in rows.values() for bar in (*own[:2], *own[2:-2:7], *own[2:][-2:])]
    points, owners = [], []
    for bar in chosen:
        for a, b in pairwise(np.array(bar.points)):
            points += [a + (b - a) * share for share in (0, 0.1, 0.35, 0.65, 0.9, 1)]
            owners += [bar] * 6
    return np.array(points), owners


def short_of_cover(concrete, bars, cover, ways=PROBES, slack=0.15):
    """By mark, a point at which its bars have less than this clear cover in these directions."""
    points, owners = samples(bars)
    reach = np.array([cover + bar.diameter / 2 - slack for bar in owners]) / 12
    # A straight end has no radius along the bar.
    inward = np.zeros_like(points)
    for n, bar in enumerate(owners):
        for end, other in ((0, 1), (-1, -2)):
            if np.abs(points[n] - bar.points[end]).max() < 1e-6:
                step = np.subtract(bar.points[other], bar.points[end])
                inward[n] = step / np.linalg.norm(step) * bar.diameter / 24
    probes = (points + inward)[:, None] + reach[:, None, None] * np.array(ways)
    good = concrete.holds(probes.reshape(-1, 3)).reshape(len(points), -1).all(1)
    return {owners[n].mark: tuple(points[n].round(2).tolist()) for n in np.nonzero(~good)[0]}


def gaps(bars, within=1.0):
    """Each pair of parallel bars that are less than `within` inches clear, with that clearance."""
    parts = [(a, b, n) for n, bar in enumerate(bars) for a, b in pairwise(bar.points)]
    starts, ends, owners = (np.array(column) for column in zip(*parts, strict=True))
    ways = (ends - starts) / np.linalg.norm(ends - starts, axis=1)[:, None]
    ways *= np.sign(ways @ (1, 0.01, 0.0001))[:, None]
    radii, keys, found = np.array([bars[n].diameter / 2 for n in owners]), ways.round(3) + 0.0, []
    for key in np.unique(keys, axis=0):
        (own,) = np.nonzero((keys == key).all(1))
        way = ways[own[0]]
        low, high = np.sort([starts[own] @ way, ends[own] @ way], axis=0)
        flat = starts[own] - np.outer(starts[own] @ way, way)
        squares = (flat**2).sum(1)
        apart = 12 * np.sqrt(np.maximum(squares[:, None] + squares - 2 * flat @ flat.T, 0))
        clear = apart - radii[own, None] - radii[own]
        together = np.minimum.outer(high, high) - np.maximum.outer(low, low) > 0.1
        for i, j in zip(*np.nonzero(np.triu(together & (clear < within - 0.02), 1)), strict=True):
            if owners[own[i]] != owners[own[j]]:
                found.append((bars[owners[own[i]]], bars[owners[own[j]]], clear[i, j]))
    return found


def clashes(bars):
    """The number of parallel bars that pass through each other, by their two marks."""
    return Counter((a.mark, b.mark) for a, b, _ in gaps(bars, -0.03))
