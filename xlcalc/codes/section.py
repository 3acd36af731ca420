"""What a component's analysis ends in: a place, its size, and its service forces in each case."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from enum import Enum, auto
from operator import attrgetter
from typing import Any, NamedTuple

from xlcalc.calc.traced import Num, is_zero

EXTREME = 2  # the category of an earthquake, after 0 for usual load cases and 1 for unusual ones


def is_extreme(category: Num) -> bool:
    """Whether a load case is an earthquake. That is never a live value."""
    return is_zero(category - EXTREME)


class Against(Enum):
    """What lies against a face, which decides its cover and its least steel."""

    AIR = auto()  # or water
    FILL = auto()  # formed, then buried
    FOUNDATION = auto()  # cast on the earth
    FLOW = auto()  # a floor that the flow abrades


class Kind(Enum):
    SLAB = auto()  # a foot of wall or slab
    BEAM = auto()
    BUTTRESS = auto()
    TIE = auto()  # in direct tension


class Face(NamedTuple):
    """The face of a member that a section's steel lies in.

    cover: to the bars' centre, as the source takes it, in. A present-day code sets its own.
    top: the top of a slab or beam. upright: the bars are vertical.
    inner: the bars lie inside those that run the other way.
    height: of a wall, ft, for its least thickness.
    bears: the support pushes back on the other face, as under a toe, so that a present-day code
        too judges shear at d from it.
    stirrups: a beam whose web steel is in the bar schedule.
    in_trench: 1 for a formed face that goes on down into a trench.
    thrust_cover: where the source places the thrust by another cover than `cover`.
    """

    cover: float
    against: Against
    top: bool = False
    upright: bool = False
    inner: bool = False
    height: Num = 0.0
    bears: bool = False
    kind: Kind = Kind.SLAB
    stirrups: bool = False
    thrust_cover: float | None = None
    in_trench: Num = 0


@dataclass(slots=True)  # a search makes thousands, and this is quicker than a NamedTuple
class Forces:
    """One load case at service level, in ft-lb and lb on the section's width.

    moment: positive when it stretches the face. thrust: at mid-thickness, compression positive.
    shear: at the support. relief: the load there, psf, which lessens the shear at d from the
        support when the two have the same sign.
    bond: the shear for bond, if it is not `shear`.
    unusual: 1 for a case that recurs less often than once in 10 years, or EXTREME.
    opposing_moment, opposing_shear: the size of what opposing loads have already taken off.
    """

    label: str
    moment: Num
    shear: Num = 0.0
    thrust: Num = 0.0
    relief: Num = 0.0
    bond: Num | None = None
    unusual: Num = 0
    opposing_moment: Num = 0.0
    opposing_shear: Num = 0.0

    def changed(self, moment: Num, shear: Num, relief: Num) -> "Forces":
        """The same load case, with these in place of its own."""
        return Forces(
            self.label, moment, shear, self.thrust, relief, self.bond, self.unusual,
            self.opposing_moment, self.opposing_shear,
        )  # fmt: skip

    def _replace(self, **changes: Any) -> "Forces":
        twin = Forces(*_FIELDS(self))
        for name, value in changes.items():
            setattr(twin, name, value)
        return twin


_FIELDS = attrgetter(*(field.name for field in fields(Forces)))


class Keys(NamedTuple):
    """The result keys of a section. `strength` is its area before any minimum."""

    area: str = ""
    bond: str = ""
    web: str = ""
    web_ratio: str = ""
    moment: str = ""
    shear: str = ""
    strength: str = ""


def point_keys(number: int | str, prefix: str = "") -> Keys:
    """Those of a numbered point in a wall or slab of TR-63 or TR-54."""
    return Keys(f"{prefix}A({number})", f"{prefix}S({number})")


def named_keys(name: str) -> Keys:
    """Those of a section in NEH-11."""
    return Keys(moment=f"{name}_moment", shear=f"{name}_shear", strength=f"{name}_steel")


class Section(NamedTuple):
    """One face of a member at one place. `mark` is its short name, unique in the structure.

    thickness, width: overall, in.
    grows: the dimensions that sizing may enlarge to strengthen it.
    exposed: 1 or 0, where it does not follow from the face.
    also: an area that its bars must have for the forces at another place along them.
    lever: the source's fixed j, where it takes one.
    built: 0 where the dimensions leave this part out.
    """

    mark: str
    member: str
    place: str
    thickness: Num
    face: Face
    cases: Sequence[Forces]
    keys: Keys = Keys()
    width: Num = 12
    grows: Sequence[str] = ()
    exposed: Num | None = None
    also: Num | None = None
    lever: Num | None = None
    built: Num = 1

    @property
    def label(self) -> str:
        return f"{self.mark}: {self.member.lower()}, {self.place}"

    @property
    def exposure(self) -> Num:
        if self.exposed is None:
            return int(self.face.against in (Against.AIR, Against.FLOW))
        return self.exposed

    @property
    def per(self) -> str:
        """The end of its units."""
        return "/ft" if self.face.kind is Kind.SLAB else ""


class Demand(NamedTuple):
    """Forces as a code judges them: of one load case, or the envelope of all."""

    label: str
    moment: Num
    shear: Num
    thrust: Num
    extreme: bool = False


class Bond(NamedTuple):
    """The greatest spacing, or the least perimeter for bars up to `diameter`."""

    spacing: Num
    perimeter: Num = 0.0
    diameter: float = 1.41


class Web(NamedTuple):
    """Web steel for an inch of beam, all legs together, and its greatest spacing."""

    area: Num
    pitch: Num


class Supply(NamedTuple):
    """What the bars of one mark give a section. `spacing` is that within a layer.

    `number` is that of a beam's bars.
    """

    area: Num
    depth: Num
    spacing: Num
    diameter: Num
    number: Num = 0.0
