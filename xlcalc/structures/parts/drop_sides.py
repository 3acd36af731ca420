"""The names of the faces that every drop spillway has, and the faces of a sill."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.traced import Num
from xlcalc.codes import Face
from xlcalc.model.bars import Edge, End, Limit, Run, Side, both_sides, on_earth, turned, worn
from xlcalc.model.members import EXPOSED, ON_FOUNDATION, UNDER_FLOW


def facing(member: str) -> tuple[str, str]:
    """The names of the two faces of a wall that stands across the flow."""
    return f"{member}, upstream face", f"{member}, downstream face"


HEADWALL, EXTENSION = facing("Headwall"), facing("Headwall extension")
CUTOFF, TOEWALL = facing("Cutoff wall"), facing("Toewall")
SIDEWALL = "Sidewall, front face", "Sidewall, back face"
APRON = "Apron, top", "Apron, bottom"
EXTENSION_FOOTING = "Extension's footing, top", "Extension's footing, bottom"
UNDER_CREST = 0.4  # ft. A bar that is nearer to the crest has too little cover in the headwall.


class SillSides(NamedTuple):
    """A sill's top and bottom, and the two faces that its stirrups lie in."""

    top: Side
    bottom: Side
    faces: tuple[Side, Side]

    @classmethod
    def of(
        cls, member: str, along: str, top: Num, bottom: Num, faces: tuple[Side, Side]
    ) -> "SillSides":
        """`top` and `bottom` are levels, ft."""
        own = 12 * (top - bottom), along, faces[0].pair
        upper = Side(f"{member}, top", "-z", top, UNDER_FLOW, *own)
        return cls(upper, Side(f"{member}, bottom", "+z", bottom, ON_FOUNDATION, *own), faces)

    def beam(self, side: Side, start: Limit, stop: Limit, ends: tuple[End, End]) -> list[Run]:
        """The run of the main bars in its top or its bottom."""
        low, high = (face.edge for face in self.faces)
        return [Run([side], f"+{side.outer}", start, stop, low, high, ends)]

    def turned_inward(self, side: Side, outside: Num, grows: Sequence[str]) -> tuple[End, End]:
        """The ends of a transverse sill's top or bottom bars, which turn toward the other face."""
        way = {"back": self.levels[0]} if side is self.top else {"to": self.levels[1]}
        left, right = (
            turned(Edge(y, self.faces[0].face), grows=grows, **way) for y in (-outside, outside)
        )
        return left, right

    @property
    def levels(self) -> tuple[Edge, Edge]:
        """Its bottom and its top, as the limits of its stirrups."""
        return on_earth(self.bottom.at), worn(self.top.at)


def rib_faces(
    member: str, centre: Num, thickness: Num, outer: str, pair: bool, face: Face = EXPOSED
) -> tuple[Side, Side]:
    """Those of a longitudinal sill or a buttress, so many inches thick, about this y."""
    names = f"{member}, inner face", f"{member}, outer face"
    return both_sides(names, "y", centre - thickness / 24, face, thickness, outer, pair=pair)
