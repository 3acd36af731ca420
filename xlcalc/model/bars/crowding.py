"""Keeps parallel bars apart, where the bars of several marks share a layer."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlcalc.model.solids import Corner

_PARALLEL = 0.995  # the cosine of the greatest angle between bars that count as parallel
_SIDE_BY_SIDE = 0.05  # ft that they must run together
_HAIR = 1e-6  # ft


class Neighbour(NamedTuple):
    """A parallel bar: how far aside it is, and how far out of the row's plane, ft.

    `touching` and `clear` are the distances between centres at contact and at the clear spacing.
    """

    aside: float
    off: float
    touching: float
    clear: float


class Spot(NamedTuple):
    """How far a bar may move aside, and where the bar before it is, ft.

    `pitch` is the least spacing in its own row.
    """

    low: float
    high: float
    before: float
    pitch: float
    diameter: float

    def free(self, others: Sequence[Neighbour]) -> float | None:
        """The least move that leaves the clear spacing, or failing that one to a contact lap."""
        for distance in ("clear", "touching"):
            barred = [
                (other.aside, math.sqrt(reach**2 - other.off**2))
                for other in others
                if (reach := getattr(other, distance)) > other.off + _HAIR
            ]
            low = max(self.low, self.before + self.pitch - 10 * _HAIR)
            moves = [0.0, low, *(at + way * half for at, half in barred for way in (1, -1))]
            for move in sorted(moves, key=lambda move: round(abs(move), 4)):
                if low <= move <= self.high and all(
                    abs(move - at) > half - _HAIR for at, half in barred
                ):
                    return move
        return None

    def least_crowded(self, others: Sequence[Neighbour]) -> float:
        """The move that overlaps other bars least."""
        others = [*others, Neighbour(self.before, 0.0, self.diameter, self.pitch)]
        moves = (self.low + (self.high - self.low) * n / 24 for n in range(25))
        return max(
            moves, key=lambda m: min(math.hypot(m - o.aside, o.off) - o.touching for o in others)
        )


def _segments(paths: Sequence[Sequence[Corner]]) -> tuple[Any, Any, Any]:
    """The start and the end of each straight part, and the number of its path."""
    starts = np.array([point for path in paths for point in path[:-1]])
    ends = np.array([point for path in paths for point in path[1:]])
    return starts, ends, np.array([n for n, path in enumerate(paths) for _ in path[1:]])


class Crowd:
    """The straight parts of the bars that have been placed."""

    def __init__(self) -> None:
        self._rows: list[tuple[Any, Any, Any]] = []  # the corners of a row's box, and its parts

    def add(self, paths: Sequence[Sequence[Corner]], diameter: float) -> None:
        starts, ends, _ = _segments(paths)
        points, sizes = np.vstack([starts, ends]), np.full((len(starts), 1), diameter / 12)
        self._rows.append(
            (points.min(0).tolist(), points.max(0).tolist(), np.hstack([starts, ends, sizes]))
        )

    def near(
        self, paths: Sequence[Sequence[Corner]], sideways: Sequence[float], diameter: float,
        gap: float, most: float,
    ) -> list[list[Neighbour]]:  # fmt: skip
        """For each path, the parallel bars that it could meet if it moved `most` ft `sideways`.

        `diameter` and the clear `gap` are in inches.
        """
        found: list[list[Neighbour]] = [[] for _ in paths]
        starts, ends, owners = _segments(paths)
        points, reach = np.vstack([starts, ends]), most + 0.35
        (x0, y0, z0), (x1, y1, z1) = points.min(0) - reach, points.max(0) + reach
        rows = [
            parts
            for low, high, parts in self._rows
            if low[0] < x1
            and high[0] > x0
            and low[1] < y1
            and high[1] > y0
            and low[2] < z1
            and high[2] > z0
        ]
        if not rows:
            return found
        others, lengths = np.vstack(rows), np.linalg.norm(ends - starts, axis=1)
        ways, spans = (
            (ends - starts) / np.maximum(lengths, _HAIR)[:, None],
            others[:, 3:6] - others[:, :3],
        )
        parallel = np.abs(ways @ spans.T) > _PARALLEL * np.linalg.norm(spans, axis=1)
        # A part moves only by the share of a sideways move that is square to it.
        units = np.array(sideways) - ways * (ways @ sideways)[:, None]
        scales = np.linalg.norm(units, axis=1)
        units /= scales[:, None]
        apart = units @ (others[:, :3] + spans / 2).T - (units * starts).sum(1)[:, None]
        parallel &= np.abs(apart) < reach + 0.05 * np.linalg.norm(spans, axis=1)
        own, other = np.nonzero(parallel)
        way, offset, span = ways[own], others[other, :3] - starts[own], spans[other]
        first, run = (offset * way).sum(1), (span * way).sum(1)
        low = np.maximum(np.minimum(first, first + run), 0)
        high = np.minimum(np.maximum(first, first + run), lengths[own])
        middle = (low + high) / 2
        offset = offset + span * ((middle - first) / run)[:, None] - way * middle[:, None]
        aside = (offset * units[own]).sum(1)
        off = np.sqrt(np.maximum((offset**2).sum(1) - aside**2, 0))
        touching = (others[other, 6] + diameter / 12) / 2
        clear = touching + np.maximum(others[other, 6], gap / 12)
        kept = (high - low > _SIDE_BY_SIDE) & (off < clear) & (np.abs(aside) < reach)
        numbers = np.column_stack([aside, off, touching, clear])[kept] / scales[own[kept], None]
        for owner, row in zip(owners[own[kept]].tolist(), numbers.tolist(), strict=True):
            found[owner].append(Neighbour(*row))
        return found
