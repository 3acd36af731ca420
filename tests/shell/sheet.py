"""One plate as a fine lattice of points, with its joints, its forces and its bars."""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

WINDOW = 3.0  # ft along a cut, over which forces and bars are averaged
_STEP = 0.25  # ft between points
_GAUSS = np.array([(-1, -1), (1, -1), (-1, 1), (1, 1)]) * np.sqrt(3)
_OUTSIDE = 0.8  # ft. A bar that ends this near to a surface is not a lapped one.


class Piece(NamedTuple):
    """A straight part of a bar. `area` is in square inches, and `spacing` in feet.

    developed: the share of its strength at each of its ends, before that is limited to 1.
    """

    mark: str
    ends: np.ndarray
    area: float
    spacing: float
    before: float
    after: float
    length: float

    def strength(self, points):
        """Its area at these distances from its first end, less what is not yet developed."""
        whole = np.linalg.norm(self.ends[1] - self.ends[0])
        bonded = np.minimum(self.before + points, self.after + whole - points) / self.length
        return self.area * np.clip(bonded, 0, 1) * ((points >= 0) & (points <= whole))


def pieces_of(marks, bars, concrete):
    """A bar gains its strength evenly from a lapped end. A hook or a free edge anchors it."""
    placed, found = {own.bar.mark: own for own in marks}, []
    lines = [np.array(bar.points) for bar in bars]
    tips = np.array([(line[0], line[1], line[-1], line[-2]) for line in lines]).reshape(-1, 2, 3)
    ways = tips[:, 0] - tips[:, 1]
    beyond = tips[:, 0] + _OUTSIDE * ways / np.linalg.norm(ways, axis=1)[:, None]
    for bar, line, inside in zip(bars, lines, concrete.holds(beyond).reshape(-1, 2), strict=True):
        laid, lengths = placed[bar.mark].laid, placed[bar.mark].lengths
        length, sizes = lengths.straight / 12, np.linalg.norm(np.diff(line, axis=0), axis=1)
        hooks = [0 < leg <= lengths.leg + 1 for leg in (bar.shape.a, bar.shape.c)]
        first, last = (length * (hook or not own) for hook, own in zip(hooks, inside, strict=True))
        spacing = laid.spacing / 12 if laid.number is None else 0.5
        area = bar.weight / (bar.shape.length / 12) / 3.4  # a square inch weighs 3.4 lb/ft
        for n, ends in enumerate(pairwise(line)):
            if not (hooks[0] and n == 0) and not (hooks[1] and n == len(sizes) - 1):
                bonded = first + sizes[:n].sum(), last + sizes[n + 1 :].sum()
                found.append(Piece(bar.mark, np.array(ends), area, spacing, *bonded, length))
    return found


def _lattice(low, high, faces):
    """Even steps, with a point just to each side of every face."""
    count = int(np.ceil((high - low) / _STEP))
    even = low + (np.arange(count) + 0.5) * (high - low) / count
    points = np.unique(np.round([*even, *(faces - 0.01), *(faces + 0.01)], 3))
    return points[(points > low) & (points < high)]


class Sheet:
    """Its arrays have a row for each `a` and a column for each `b`, after any other axes."""

    def __init__(self, plate, corners):
        self.plate, axes, self.places, self.edges = plate, (plate.first, plate.second), [], []
        for axis, lines in zip(axes, (plate.a, plate.b), strict=True):
            faces = np.unique(((corners - plate.origin) @ axis).round(3))
            own = _lattice(lines.min(), lines.max(), faces)
            self.places.append(own)
            self.edges.append(np.array([lines.min(), *(own[1:] + own[:-1]) / 2, lines.max()]))
        a, b = np.meshgrid(*self.places, indexing="ij")
        self.points, self._at = plate.point(a, b), plate.locate(a.ravel(), b.ravel())
        self.inside = (self._at[0] >= 0).reshape(a.shape)
        self.solid = np.isfinite(plate.probe(self.points.reshape(-1, 3))[0]).reshape(a.shape)
        self.low, self.high = (
            own.reshape(a.shape) for own in plate.faces(self.points.reshape(-1, 3))
        )

    def holds(self, points):
        """Which of these points are within its thickness."""
        plate, moved = self.plate, points - self.plate.origin
        a, b, off = moved @ plate.first, moved @ plate.second, moved @ plate.normal
        i, j = (
            np.clip(np.searchsorted(edges, own) - 1, 0, len(edges) - 2)
            for edges, own in zip(self.edges, (a, b), strict=True)
        )
        found = (off > self.low[i, j]) & (off < self.high[i, j])
        found[found] = plate.locate(a[found], b[found])[0] >= 0
        return found

    def joints(self, others):
        """Which of its points lie within a plate that crosses it."""
        found, points = np.zeros(self.inside.size, bool), self.points.reshape(-1, 3)
        for other in others:
            crosses = abs(other.plate.normal @ self.plate.normal) < 0.6
            if crosses and other.plate.part == self.plate.part:
                found |= other.holds(points)
        return found.reshape(self.inside.shape)

    def sampled(self, forces):
        """Forces at the elements' Gauss points, carried to the lattice in straight lines."""
        element, xi, eta = self._at
        shares = (1 + np.outer(xi, _GAUSS[:, 0])) * (1 + np.outer(eta, _GAUSS[:, 1])) / 4
        shares = (shares * (element >= 0)[:, None]).astype(np.float32)
        found = np.einsum("...pg,pg->...p", forces.astype(np.float32)[..., element, :], shares)
        return found.reshape(*found.shape[:-1], *self.inside.shape)

    @cached_property
    def _windows(self):
        """For forces in each direction: where each point's window begins and ends on the cut."""
        found = []
        for way in (0, 1):
            places, edges = self.places[1 - way], self.edges[1 - way]
            inside = self.inside.T if way else self.inside
            start = np.maximum.accumulate(np.where(inside, edges[0], edges[1:]), 1)
            end = np.where(inside, edges[-1], edges[:-1])[:, ::-1]
            end = np.minimum.accumulate(end, 1)[:, ::-1]
            low = np.maximum(start, np.minimum(places - WINDOW / 2, end - WINDOW))
            ends = low, np.minimum(end, low + WINDOW)
            found.append([np.abs(own[..., None] - edges).argmin(-1) for own in ends])
        return found

    def averaged(self, values, way):
        """The mean along a cut across direction `way`, and the length that it is taken over."""
        values, edges = values.swapaxes(-1, -2) if way else values, self.edges[1 - way]
        sums = np.cumsum(values * np.diff(edges).astype(np.float32), -1)
        sums = np.concatenate([np.zeros_like(sums[..., :1]), sums], -1)
        (low, high), rows = self._windows[way], np.arange(values.shape[-2])[:, None]
        length = edges[high] - edges[low]
        mean = (sums[..., rows, high] - sums[..., rows, low]) / np.maximum(length, 0.01)
        return (mean.swapaxes(-1, -2), length.T) if way else (mean, length)

    def steel(self, pieces, shift):
        """By direction and face: the steel in a foot, in², and that times its offset, ft.

        A slab's two layers are parted at `shift` ft above its middle, as their covers differ.
        """
        plate, found = self.plate, np.zeros((2, 2, 2, *self.inside.shape))
        axes = np.array([plate.first, plate.second, plate.normal])
        for piece, ends in zip(
            pieces, (np.array([p.ends for p in pieces]) - plate.origin) @ axes.T, strict=True
        ):
            run = ends[1] - ends[0]
            if abs(ends[:, 2]).min() > 4 or max(abs(run[:2])) < 0.9 * np.linalg.norm(run):
                continue
            way = int(abs(run[1]) > abs(run[0]))
            share = (self.places[way] - ends[0, way]) / run[way]
            (rows,), edges = np.nonzero((share >= 0) & (share <= 1)), self.edges[1 - way]
            _, across, off = (ends[0] + np.outer(share[rows], run))[:, [way, 1 - way, 2]].T[
                ..., None
            ]
            if not len(rows):
                continue
            reach = across.min() - piece.spacing / 2, across.max() + piece.spacing / 2
            (columns,) = np.nonzero((edges[1:] > reach[0]) & (edges[:-1] < reach[1]))
            cell = edges[columns], edges[columns + 1]
            covered = np.minimum(cell[1], across + piece.spacing / 2)
            covered = np.maximum(covered - np.maximum(cell[0], across - piece.spacing / 2), 0)
            area = piece.strength(share[rows, None] * np.linalg.norm(run))
            area = area * covered / (cell[1] - cell[0]) / piece.spacing
            at = (columns[None], rows[:, None]) if way else (rows[:, None], columns[None])
            low, high = self.low[at], self.high[at]
            parting = (low + high) / 2 + shift * plate.normal[2]
            for face, (start, end) in enumerate(pairwise((low, parting, high))):
                own = area * ((off > start) & (off <= end))
                found[way, face, 0][at] += own
                found[way, face, 1][at] += own * (off - (low + high) / 2)
        return found
