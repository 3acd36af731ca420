"""The faces of a wingwall that stands on a heel, and the runs of bars that any such wall has."""

from typing import Any, NamedTuple

from xlcalc.calc.figure import Point, Splay
from xlcalc.calc.ops import ROOT2, maximum, minimum, sqrt
from xlcalc.calc.traced import Num
from xlcalc.codes import Face
from xlcalc.model.bars import (
    FREE,
    Edge,
    End,
    Limit,
    Run,
    Side,
    Slope,
    anchored,
    both_sides,
    formed,
    on_earth,
    turned,
    worn,
)
from xlcalc.model.members import BACKFILLED, IN_TRENCH, ON_FOUNDATION, UNDER_FLOW

WALL = "Wingwall, front face", "Wingwall, back face"
TOEWALL = "Wingwall's toewall, front face", "Wingwall's toewall, back face"
TOP, BOTTOM = "Wingwall's footing, top", "Wingwall's footing, bottom"
_TIE_ROOM = 3.0  # ft of level floor that is left upstream of the place where the tie enters it


class WingSides(NamedTuple):
    """x runs along the wall from its joint, and y back into the fill. Lengths are in feet.

    heights, heels: the wall's height and its heel's width, at the joint and at the free end.
    level: from the sidewall's inside corner to the joint. sidewall: its thickness.
    floor: the length of the basin's level floor. foot: the z of the toewall's foot.
    """

    front: Side
    back: Side
    top: Side
    bottom: Side
    toewall: tuple[Side, Side]
    span: Num
    heights: tuple[Num, Num]
    heels: tuple[Num, Num]
    toe: Num
    level: Num
    sidewall: Num
    floor: Num
    foot: Num

    @classmethod
    def of(
        cls, corner: Point, thicknesses: tuple[Num, Num, Num], toewall_at: Num, top: Face,
        **sizes: Any,
    ) -> "WingSides":  # fmt: skip
        """`corner` is the sidewall's. `thicknesses` are of the wall, footing and toewall, in."""
        wall, footing, toewall = thicknesses
        placed: dict[str, Any] = {"pair": True, "corner": Splay(corner)(sizes["level"], 0)}
        return cls(
            *both_sides(WALL, "y", 0.0, BACKFILLED, wall, "z", **placed),
            Side(TOP, "-z", 0.0, top, footing, "y", **placed),
            Side(BOTTOM, "+z", -footing / 12, ON_FOUNDATION, footing, "y", **placed),
            both_sides(TOEWALL, "y", toewall_at, IN_TRENCH, toewall, "z", **placed),
            **sizes,
        )

    @property
    def crown(self) -> Edge:
        """The sloping top of the wall, by x."""
        return formed(self.heights[0], (self.heights[1] - self.heights[0]) / self.span)

    @property
    def heel(self) -> Edge:
        """The back edge of the footing, by x."""
        return formed(self.back.at + self.heels[0], (self.heels[1] - self.heels[0]) / self.span)

    def part(self, n: int, parts: int) -> tuple[Edge, Edge]:
        """The limits of one of so many equal parts of the span."""
        low = Edge(self.span * n / parts) if n else formed(0.0)
        return low, Edge(self.span * (n + 1) / parts) if n + 1 < parts else formed(self.span)

    @property
    def into_footing(self) -> End:
        """A wall's bar that crosses the footing and turns along its bottom."""
        return turned(self.bottom.edge, to=self.heel, back=formed(-self.toe))

    def level_bars(self, *sides: Side) -> Run:
        """In the wall."""
        fall = maximum(self.heights[0] - self.heights[1], 0.001) / self.span
        stop: Limit = [formed(self.span), formed(0.0, -1 / fall, self.heights[0])]
        return Run(sides, "+x", formed(0.0), stop, 0.0, formed(self.heights[0]))

    def toewall_level_bars(self) -> Run:
        ends = on_earth(0.0), on_earth(self.span)
        return Run(self.toewall, "+x", *ends, on_earth(self.foot), self.bottom.at)

    # The footing runs back from the joint to the sidewall in a triangle. Its bars stop at the
    # sidewall's back, where x + y is `_side`, and at the floor's start, where y − x is `_end`.

    @property
    def _side(self) -> Num:
        return ROOT2 * self.sidewall - self.level

    @property
    def _end(self) -> Num:
        return ROOT2 * self.floor + self.level

    def bars_along_footing(self) -> list[Run]:
        sides, wall, end = (self.top, self.bottom), self.back.at, formed(self.span)
        taper = maximum(self.heels[0] - self.heels[1], 0.001) / self.span
        start: Limit = [formed(self._side, -1), formed(-self._end, 1)]
        stop: Limit = [end, formed(0.0, -1 / taper, self.heel.at)]
        return [
            Run(sides, "+x", start, stop, wall, formed(self.heel.at)),
            Run(sides, "+x", formed(0.0), end, formed(-self.toe), wall),
        ]

    def bars_across_triangle(self) -> Run:
        stop: Limit = [formed(self.heel.at), self.heel, formed(self._end, 1)]
        first = maximum(self._side - self.heel.at, (self._side - self._end) / 2)
        return Run((self.top, self.bottom), "+y", formed(self._side, -1), stop, first, 0.0)

    def tie(self, slab: Num, inward: Num) -> tuple[Run, Num]:
        """The tie along the back edge, and what its area must be multiplied by.

        It is anchored in a floor `slab` inches thick, which goes `inward` ft from the sidewall's
        inside face. Where the edge would meet the sidewall too far upstream for that, the tie is
        bent at the joint to enter sooner, which shortens its arm.
        """
        heel, tip = self.heel, self.sidewall / ROOT2
        most = self.floor - minimum(_TIE_ROOM, self.floor / 2)
        most = maximum(most, minimum((heel.at - self.level) / ROOT2, self.floor - _TIE_ROOM / 3))
        upstream = minimum(ROOT2 * (heel.at - tip), most)  # from the sidewall's end to the tie
        run = self.level - tip + upstream / ROOT2
        slope = (heel.at - tip - upstream / ROOT2) / maximum(run, 0.01)
        room = minimum(
            (self.floor - upstream) / maximum(1 - slope, 0.01),
            maximum(upstream - _TIE_ROOM / 2.5, 0.1) / maximum(slope - 1, 0.01),
            (inward + self.sidewall - _TIE_ROOM / 4) / (1 + slope),
        )
        depth = 12 * heel.at
        side = self.top._replace(name="Wingwall's footing, back edge", inward="-y", at=heel.at)
        side = side._replace(
            face=BACKFILLED, thickness=depth, outer="x", slope=Slope("x", 0.0, slope, heel.slope)
        )
        into = anchored(on_earth(-run - ROOT2 * room))
        low = on_earth(-minimum(slab, self.top.thickness) / 12)
        bars = Run(
            [side],
            "+x",
            -run,
            formed(self.span),
            low,
            worn(0.0)._replace(side=self.top._replace(face=UNDER_FLOW, outer="x")),
            (into, FREE),
        )
        return bars, maximum(sqrt((1 + slope**2) / (1 + heel.slope**2)), 1)
