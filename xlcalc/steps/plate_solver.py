"""A thin elastic plate, fixed on its base and both sides and free on top, solved by Ritz.

The deflection is a product of quintic B-splines across half the width and up the height. Their
knots crowd toward the edges, and most of all toward the top corners, where a fixed edge meets a
free one and the exact solution is singular. Lengths are in units of the panel's shorter side, and
pressures in units of that at the base, so a moment is C p ℓ² and a shear is C p ℓ.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

Array: TypeAlias = "np.ndarray[Any, np.dtype[np.float64]]"

POISSON = 0.2
DEGREE = 5
BANDS = 10  # the shear on a side is averaged over each of this many parts of the height
_GROWTH = 0.32  # of the logarithm of the distance from an edge, from one knot to the next
_AT_CORNER, _AT_BASE = 0.002, 0.06  # the distances within which knots stop crowding


class Coefficients(NamedTuple):
    """The design values of a panel, all as magnitudes."""

    base_moment: float  # vertical, hogging, at the middle of the base
    side_moment: float  # horizontal, hogging, the greatest on a side
    horizontal_moment: float  # sagging, the greatest in the span
    vertical_moment: float  # sagging, the greatest in the span
    base_shear: float  # at the middle of the base
    side_shear: float  # the greatest mean over a tenth of a side
    side_force: float  # on one whole side, over p ℓ H
    side_force_moment: float  # of that force about the base, over p ℓ H²


def _crowded(length: float, nearest: float, fineness: float) -> Array:
    """Knots from 0 to `length`, spaced in proportion to their distance from -nearest."""
    span = np.log1p(length / nearest)
    return nearest * np.expm1(np.linspace(0, span, int(np.ceil(fineness * span / _GROWTH)) + 1))


def _gauss(breaks: Array) -> tuple[Array, Array]:
    """Points and weights that integrate a product of two splines exactly, a row to an interval."""
    points, weights = np.polynomial.legendre.leggauss(DEGREE + 1)
    half = np.diff(breaks)[:, None] / 2
    return breaks[:-1, None] + half * (1 + points), half * weights


@dataclass(frozen=True)
class _Splines:
    """Splines with no value or slope at 0; if `mirrored`, with no slope at the far end either."""

    breaks: Array
    mirrored: bool

    def at(self, points: Any, derivative: int) -> Array:
        """A row for each point and a column for each spline, by de Boor's recurrence."""
        knots = np.pad(self.breaks, DEGREE, mode="edge")
        x = np.asarray(points, dtype=float).reshape(-1, 1)
        interval = np.clip(np.searchsorted(self.breaks, x, "right") - 1, 0, len(self.breaks) - 2)
        values = (np.arange(len(knots) - 1) == interval + DEGREE).astype(float)
        for degree in range(1, DEGREE + 1):
            reach = knots[degree:] - knots[:-degree]
            scaled = values / np.where(reach > 0, reach, 1)
            if degree > DEGREE - derivative:
                values = degree * (scaled[:, :-1] - scaled[:, 1:])
            else:
                rising, falling = x - knots[: -degree - 1], knots[degree + 1 :] - x
                values = rising * scaled[:, :-1] + falling * scaled[:, 1:]
        if self.mirrored:
            values[:, -2] += values[:, -1]
            return values[:, 2:-1]
        return values[:, 2:]

    @cached_property
    def sampled(self) -> tuple[list[Array], Array, Array]:
        """f, f′ and f″ at the Gauss points; then those points and their weights."""
        points, weights = (a.ravel() for a in _gauss(self.breaks))
        return [self.at(points, order) for order in range(3)], points, weights

    def integrals(self) -> tuple[list[Array], Array, Array]:
        """∫ of f g, f′ g′, f″ g″ and f″ g for each pair; then ∫ f and ∫ x f for each spline."""
        f, points, weights = self.sampled
        pairs = [(f[i].T * weights) @ f[j] for i, j in ((0, 0), (1, 1), (2, 2), (2, 0))]
        return pairs, weights @ f[0], (weights * points) @ f[0]


@dataclass(frozen=True)
class Plate:
    """A solved panel under a pressure of 1 at its base and `top` at its top edge.

    x runs from a side to the centre line and y up from the base. Each field comes back with a row
    for each x and a column for each y. Sagging is positive, and so is a shear that bears on the
    support at x = 0 or y = 0.
    """

    across: _Splines
    up: _Splines
    weights: Array
    poisson: float
    top: float

    @property
    def half_width(self) -> float:
        return float(self.across.breaks[-1])

    @property
    def height(self) -> float:
        return float(self.up.breaks[-1])

    def _w(self, x: Any, y: Any, by_x: int, by_y: int) -> Array:
        return self.across.at(x, by_x) @ self.weights @ self.up.at(y, by_y).T

    def horizontal_moment(self, x: Any, y: Any) -> Array:
        return -(self._w(x, y, 2, 0) + self.poisson * self._w(x, y, 0, 2))

    def vertical_moment(self, x: Any, y: Any) -> Array:
        return -(self._w(x, y, 0, 2) + self.poisson * self._w(x, y, 2, 0))

    def horizontal_shear(self, x: Any, y: Any) -> Array:
        return -(self._w(x, y, 3, 0) + self._w(x, y, 1, 2))

    def vertical_shear(self, x: Any, y: Any) -> Array:
        return -(self._w(x, y, 0, 3) + self._w(x, y, 2, 1))

    def side_reactions(self) -> tuple[float, float]:
        """The force on one side and its moment about the base: what the base does not carry.

        Statics gives them to more digits than a sum that runs into the singular corner.
        """
        x, weights = (a.ravel() for a in _gauss(self.across.breaks))
        area = self.half_width * self.height
        force = area * (1 + self.top) / 2 - weights @ self.vertical_shear(x, 0)[:, 0]
        moment = area * self.height * (1 + 2 * self.top) / 6
        return float(force), float(moment + weights @ self.vertical_moment(x, 0)[:, 0])

    def side_shears(self) -> Array:
        """The mean shear on each band of a side, from the base up. The top one has the corner."""
        band = self.height / BANDS
        edges = band * np.arange(BANDS)
        breaks: Array = np.union1d(edges, self.up.breaks[self.up.breaks < edges[-1]])
        y, weights = _gauss(breaks)
        pieces = (self.horizontal_shear(0, y).reshape(y.shape) * weights).sum(axis=1)
        forces = np.add.reduceat(pieces, np.searchsorted(breaks, edges[:-1]))
        return np.append(forces, self.side_reactions()[0] - forces.sum()) / band

    def coefficients(self) -> Coefficients:
        steps = np.linspace(0, len(self.up.breaks) - 1, 16 * len(self.up.breaks))
        y = np.interp(steps, np.arange(len(self.up.breaks)), self.up.breaks)
        centre = self.half_width
        force, moment = self.side_reactions()
        return Coefficients(
            base_moment=-self.vertical_moment(centre, 0).item(),
            side_moment=-float(self.horizontal_moment(0, y).min()),
            horizontal_moment=self._greatest_sagging(self.horizontal_moment, y),
            vertical_moment=self._greatest_sagging(self.vertical_moment, y),
            base_shear=self.vertical_shear(centre, 0).item(),
            side_shear=float(self.side_shears().max()),
            side_force=force / self.height,
            side_force_moment=moment / self.height**2,
        )

    def _greatest_sagging(self, moment: Any, y: Array) -> float:
        """In a wide panel it lies off the centre line. The singular corner is left out."""
        reach = min(self.half_width, 3)
        x = np.append(np.linspace(0.1, reach, 120), self.half_width)
        return max(float(moment(x, y).max()), 0.0)


def _resisted(across: _Splines, up: _Splines, weights: Array, poisson: float) -> Array:
    """The stiffness times a deflection, worked from its curvatures.

    The stiffness matrix loses digits between the closest knots, and this does not.
    """
    ((x0, x1, x2), _, dx), ((y0, y1, y2), _, dy) = across.sampled, up.sampled
    w, area = weights.reshape(x0.shape[1], -1), np.outer(dx, dy)
    wxx, wyy, wxy = (area * (x @ w @ y.T) for x, y in ((x2, y0), (x0, y2), (x1, y1)))
    bending = x2.T @ (wxx + poisson * wyy) @ y0 + x0.T @ (wyy + poisson * wxx) @ y2
    return (bending + 2 * (1 - poisson) * x1.T @ wxy @ y1).ravel()


@lru_cache(maxsize=128)
def _solve(shape: float, poisson: float, fineness: float) -> tuple[_Splines, _Splines, Array]:
    """The splines, and their weights under a uniform load and under a triangular one."""
    width, height = max(shape, 1), max(1 / shape, 1)
    lower = _crowded(height / 2, _AT_BASE, fineness)
    upper = height - _crowded(height / 2, _AT_CORNER, fineness)[-2::-1]
    across = _Splines(_crowded(width / 2, _AT_CORNER, fineness), mirrored=True)
    up = _Splines(np.concatenate([lower, upper]), mirrored=False)
    (x00, x11, x22, x20), x_load, _ = across.integrals()
    (y00, y11, y22, y20), y_load, y_first = up.integrals()
    coupling = poisson * np.kron(x20, y20.T)
    stiffness = np.kron(x22, y00) + np.kron(x00, y22) + coupling + coupling.T
    stiffness += 2 * (1 - poisson) * np.kron(x11, y11)
    loads = np.stack([np.kron(x_load, y_load), np.kron(x_load, y_load - y_first / height)], 1)
    scale = stiffness.diagonal()[:, None] ** -0.5
    stiffness *= scale * scale.T
    weights = scale * np.linalg.solve(stiffness, scale * loads)
    unbalanced = loads - np.stack([_resisted(across, up, w, poisson) for w in weights.T], 1)
    weights += scale * np.linalg.solve(stiffness, scale * unbalanced)
    return across, up, weights.T.reshape(2, len(x_load), len(y_load))


def solve(shape: float, top: float, poisson: float = POISSON, fineness: float = 1) -> Plate:
    """The panel of this width over height. `top` is 1 for a uniform load, 0 for a triangular."""
    across, up, (uniform, triangular) = _solve(shape, poisson, fineness)
    return Plate(across, up, top * uniform + (1 - top) * triangular, poisson, top)
