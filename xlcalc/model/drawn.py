"""What a finished structure tells the drawings about itself. All lengths are in feet."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.figure import Point, View
from xlcalc.model.outlines import WHOLE, Looking, Window
from xlcalc.model.solids import Corner, Solid

FAR = 1000.0  # ft: where a ground profile begins and ends


class Cut(NamedTuple):
    """A section that shows the bars. `view` holds its title and any dimensions of its own.

    plane: its place along the line of sight.
    corner: that of a wingwall, if the section is on the wall's own axes.
    detail: it enlarges a part of another section, and only the construction drawings have it.
    """

    view: View
    looking: Looking
    plane: float
    within: Window = WHOLE
    corner: Point | None = None
    detail: bool = False


class Ground(NamedTuple):
    """The finished ground, and the drain.

    basin: the x of the two ends of the open basin. half: the y of its sides.
    bed: the level of the channel's bed. centre, side: the ground's x and z between the sidewalls'
        lines, and behind the sidewalls and the wingwalls.
    wall: two points of the face that the drain across the flow lies against; none if it is under
        the floor. behind: the y of the face that a side drain lies against, and the x of its ends.
    """

    basin: Point
    half: float
    bed: float
    centre: Sequence[Point]
    side: Sequence[Point]
    wall: Sequence[Point]
    behind: tuple[float, float, float]


class Joint(NamedTuple):
    """A joint that lets two parts move, with a point of it in plan, and their thickness."""

    name: str
    at: Point
    thickness: float


class Dowels(NamedTuple):
    """Smooth bars across a joint, each given by its ends.

    `diameter` and `spacing` are in inches.
    """

    diameter: float
    spacing: float
    lines: Sequence[tuple[Corner, Corner]]


class Drawn(NamedTuple):
    """A structure's solids, its main views, and what the construction drawings add to them.

    planes: the y of the longitudinal section, and the x of the cross section.
    cross_looking: the way that the cross section looks.
    levels: by name, the points of the longitudinal section whose elevations are given.
    wall: the sidewall's thickness. notes: those that this kind of structure needs.
    """

    solids: Sequence[Solid]
    section: View
    plan: View
    cross_section: View
    planes: Point
    cross_looking: Looking
    others: Sequence[View]
    cuts: Sequence[Cut]
    ground: Ground
    levels: dict[str, Point]
    joints: Sequence[Joint]
    wall: float
    notes: Sequence[str] = ()
    dowels: Dowels | None = None
