"""The wingwall of a finished design, as solids (TR-54 figures 51 to 53).

TR-54 counts its volume in its own way, which analysis/volumes.py keeps. These solids agree with it.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from xlcalc.calc.figure import Point, Splay
from xlcalc.calc.ops import ROOT2, SLACK, maximum
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.model.solids import Solid, Span, box, clipped, slab, tapered
from xlcalc.structures.parts.wingwall.inputs import FOOTINGS, WALLS, WingShape

_FAR = 1e4  # ft


def joint_distance(sidewall: Num, wall: Num) -> Num:
    """From a sidewall's inside corner to its wingwall's joint, in the unit of these thicknesses."""
    return maximum(sidewall * ROOT2 - wall, sidewall / ROOT2)


def corner_solids(corner: Point, sidewall: Num, level: Num, height: Span) -> list[Solid]:
    """Each sidewall's end, from its inside `corner` to a joint `level` ft along the wingwall."""
    tip = sidewall / ROOT2
    ends = Span(0, 0), Span(0, tip), Span(0, 2 * tip - level)
    return [
        tapered("Wingwall corners", "x", run, y, height, pair=True, corner=corner)
        for run, y in ((Span(0, tip), ends[:2]), (Span(tip, level - tip), ends[1:]))
    ]


class Wing(NamedTuple):
    """All in feet. `level` runs from the sidewall's inside `corner` to the joint."""

    height: float
    sidewall: float
    toewall_depth: float
    wall: float
    footing: float
    joint_projection: float
    end_projection: float
    toewall: float
    level: float
    toe: float
    key: float
    corner: Point

    @classmethod
    def of(
        cls, values: Values, corner: Point, sidewall: float, toewall_depth: float, prefix: str = ""
    ) -> "Wing":
        """`values` are a design's inputs and results; `prefix` is that of its volume's keys."""
        wall, footing, joint, end, toe, key = WingShape.of(values)
        toewall, level = (values[f"{prefix}wingwall.{name}"] / 12 for name in ("TWT", "LEVEL"))
        own = wall / 12, footing / 12, joint, end, toewall, level, toe or 0, key or 0
        return cls(values["J"], sidewall, toewall_depth, *own, corner)

    @property
    def span(self) -> float:
        return self.height - 1

    @property
    def at(self) -> Splay:
        """Points in plan, from the front of the wall at the joint."""
        return Splay(Splay(self.corner)(self.level, 0))

    @property
    def heel(self) -> list[Point]:
        """The back edge of the footing, from the sidewall to the free end."""
        behind = self.wall + self.joint_projection
        start = self.sidewall * ROOT2 - self.level - behind, behind
        ends = start, (0, behind), (self.span, self.wall + self.end_projection)
        return [self.at(*end) for end in ends]

    def alone(self) -> list[Solid]:
        """One wall beyond its joint, with x along it and y back into the fill."""
        run, under, wall = Span(0, self.span), Span.ending(0, self.footing), self.wall
        backs = wall + self.joint_projection, wall + self.end_projection
        below = Span.ending(-self.footing, self.toewall_depth - self.footing)
        # The key is as thick as the footing, measured square to the heel's edge.
        across = self.footing * math.hypot(self.span, backs[0] - backs[1]) / self.span
        key = Span.ending(backs[0], across), Span.ending(backs[1], across)
        return [
            tapered(FOOTINGS, "x", run, (Span(0, backs[0]), Span(0, backs[1])), under),
            tapered(WALLS, "x", run, Span(0, wall), (Span(0, self.height), Span(0, 1))),
            box(FOOTINGS, run, Span.ending(0, self.toe), under),
            box("Wingwall toewalls", run, Span(-self.toe, self.toewall), below),
            tapered(FOOTINGS, "x", run, key, Span.ending(-self.footing, self.key)),
        ]

    @staticmethod
    def without(solids: Sequence[Solid]) -> list[Solid]:
        """These solids, less those of the wingwalls."""
        return [solid for solid in solids if not solid.corner and solid.member != FOOTINGS]

    def solids(self, edges: Sequence[Point], slabs: Sequence[Point]) -> list[Solid]:
        """Both walls in place, with their corners. Their footings stop at the basin's own.

        `edges` describes that footing, going upstream: each x, with its edge's y from there on.
        `slabs` holds the depth of its underside at each x, and what that gains in a foot upstream.
        Where a wingwall's footing is the deeper, it passes underneath.
        """
        at, back = self.at, self.sidewall * ROOT2 - self.level
        (start, joint, end), under = self.heel, Span.ending(0, self.footing)
        _, *others = self.alone()
        solids = [solid._replace(pair=True, corner=at.corner) for solid in others]
        height = Span(-self.toewall_depth, self.toewall_depth + self.height)
        solids += corner_solids(self.corner, self.sidewall, self.level, height)
        bands = [(_FAR, 0.0), *edges, (-_FAR, 0.0)]
        for plan in ([at(0, 0), at(self.span, 0), end, joint], [at(0, back), joint, start]):
            for ((last, edge), (first, _)), over in zip(
                pairwise(bands), ((_FAR, 0), *slabs), strict=True
            ):
                band = clipped(plan, 0, first, last)
                solids += slab(FOOTINGS, clipped(band, 1, edge, _FAR), under, pair=True)
                # Under a rising floor it goes only as far upstream as the heel does.
                band = clipped(band, 0, joint[0] if over[1] < 0 and first == -_FAR else first, last)
                solids += self._underneath(clipped(band, 1, 0, edge), last, *over)
        return solids

    def _underneath(
        self, plan: Sequence[Point], x: float, depth: float, gain: float
    ) -> list[Solid]:
        """The part of a footing with this plan that is below the basin's own slab."""

        def height(at: float) -> Span:
            over = min(max(depth + gain * (x - at), 0), self.footing)
            return Span(-self.footing, self.footing - over)

        bends = sorted(x - (level - depth) / gain for level in (0, self.footing)) if gain else []
        pieces = []
        for first, last in pairwise([-_FAR, *bends, _FAR]):
            for piece in slab(FOOTINGS, clipped(plan, 0, first, last), Span(0, 1)):
                run, widths = piece.first.height, (piece.first.low, piece.first.high)
                heights = height(run.start), height(run.end)
                if heights[0].size + heights[1].size > SLACK:
                    pieces.append(tapered(FOOTINGS, "x", run, widths, heights, pair=True))
        return pieces
