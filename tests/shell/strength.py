"""What a section's forces ask of its bars and its concrete, worked out apart from the product.

Lengths are in feet, and tension is positive. The load factors are the product's.
"""

from typing import NamedTuple

import numpy as np

from xlcalc.codes import Forces
from xlcalc.model.members import BACKFILLED, ON_FOUNDATION, UNDER_FLOW

_WORKING = 20_000.0  # psi, in the sources' steel


class Rules(NamedTuple):
    """`factors` has each load's factor. The sources, which use working stresses, have none."""

    code: object
    factors: np.ndarray | None

    @classmethod
    def of(cls, code, classes):
        if not code.checks_placed_bars:
            return cls(code, None)
        own = [code.load_factor(BACKFILLED, Forces("", 0.0, unusual=n)) for n in classes]
        return cls(code, np.array(own))

    @property
    def stress(self):
        """That which the bars may have under the loads of `factored`, psi."""
        return _WORKING if self.factors is None else 0.9 * self.code.steel

    @property
    def shift(self):
        """How far above a floor's middle is the middle of the space between its covers, ft."""
        below, above = (self.code.clear_cover(face, 12) for face in (ON_FOUNDATION, UNDER_FLOW))
        return (below - above) / 24

    def factored(self, forces):
        if self.factors is None:
            return forces
        return forces * self.factors.astype(forces.dtype).reshape(-1, *[1] * (forces.ndim - 1))

    def lever(self, moment, depth, width):
        """From the bars to the middle of the compression, under this moment about the bars."""
        concrete, load = 144 * self.code.concrete, np.maximum(moment, 0) / (width * depth**2)
        if self.factors is not None:
            return depth * (1 + np.sqrt(np.maximum(1 - 2 * load / (0.765 * concrete), 0))) / 2
        modular, axis = 503.3 / np.sqrt(self.code.concrete), 0.3
        for _ in range(3):
            ratio = load / (144 * _WORKING * (1 - axis / 3)) * modular
            axis = np.sqrt(2 * ratio + ratio**2) - ratio
        return depth * (1 - axis / 3)

    def pull(self, moment, tension, half, near, far, width=1.0):
        """The force in one face's bars, lb, with their lever arm. It is negative in compression.

        The forces act at the middle of a section `half` deep each way. `near` is the offset of the
        bars that the moment stretches, and `far` is that of the other face's.
        """
        about_bars = moment - tension * near
        lever = self.lever(about_bars, half + near, width)
        shared = (moment + tension * far) / (near + far)
        return np.where(about_bars > 0, about_bars / lever + tension, shared), lever

    def shear(self, depth, thickness, tension, width=1.0, web=0.0):
        """The strength in shear, lb. `web` is the stirrups' area in a foot of length, in²."""
        root, area = np.sqrt(self.code.concrete), 144 * width * depth
        stirrups = web * depth * min(self.stress / 0.9, 60_000)
        if self.factors is None:  # ACI 318-63, at working stress
            return np.minimum(1.1 * root * area + web * depth * _WORKING, 5 * root * area)
        direct = tension / (144 * width * thickness)
        share = np.where(direct > 0, np.maximum(1 - direct / 500, 0), 1 - direct / 2000)
        return 0.75 * (2 * root * share * area + np.minimum(stirrups, 8 * root * area))


def with_twist(pulls, strengths, twist):
    """The multiple of both directions' bars that meets Johansen's yield criterion in a face."""
    first, second = (pull / strength for pull, strength in zip(pulls, strengths, strict=True))
    spread = np.sqrt((first - second) ** 2 / 4 + twist**2 / (strengths[0] * strengths[1]))
    return (first + second) / 2 + spread
