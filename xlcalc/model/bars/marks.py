"""The bars of one mark, as a structure lists them: where they lie, and the sections they serve."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from xlcalc.calc.message import Message
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Face, Steel
from xlcalc.model.members import BACKFILLED


class Ending(Enum):
    FREE = auto()
    LAPPED = auto()
    HOOKED = auto()
    ANCHORED = auto()
    TURNED = auto()


class End(NamedTuple):
    """How a bar ends. Use FREE, LAPPED, HOOKED, `anchored` or `turned`."""

    ending: Ending
    support: Num = 0.0
    far_face: Face = BACKFILLED
    grows: Sequence[str] = ()
    run: Num = 0.0
    reach: Num = 0.0
    through: bool = False


FREE = End(Ending.FREE)  # where it carries nothing
LAPPED = End(Ending.LAPPED)  # it runs on to lap the next bar
HOOKED = End(Ending.HOOKED)  # round another bar, as a stirrup's leg is


def anchored(
    support: Num, far_face: Face = BACKFILLED, grows: Sequence[str] = (), through: bool = False
) -> End:
    """It ends in a support so many inches thick: straight if there is room, or else hooked.

    `grows` are the dimensions that make more room. With `through` it always runs to the far face.
    """
    return End(Ending.ANCHORED, support, far_face, grows, through=through)


def turned(
    support: Num, run: Num, far_face: Face = BACKFILLED, grows: Sequence[str] = (), reach: Num = 0.0
) -> End:
    """It crosses a support so many inches thick, turns the corner, and laps that member's bars.

    `run` is how far the member goes that way, and `reach` how far the leg goes before it laps, ft.
    """
    return End(Ending.TURNED, support, far_face, grows, run, reach)


class Mat(NamedTuple):
    """Evenly spaced bars in one face and direction of a slab or wall.

    mark: capitals and digits, unique in the structure.
    length: of one bar, ft, before what its ends add.
    run: the width that such bars cover, ft, all like places together.
    least: an area that it must have whatever it serves, in²/ft. So too `spacing` and `perimeter`.
    also: an area that it needs for forces that are at none of its sections, in²/ft.
    webs: the beams' sections of whose stirrups it is one leg in two.
    face: needed only where it serves no section; left out, it is taken at its worst.
    """

    mark: str
    member: str
    place: str
    length: Num
    run: Num
    serves: Sequence[Steel] = ()
    least: Num = 0.0
    ends: tuple[End, End] = (FREE, FREE)
    spacing: Num | None = None
    perimeter: Num = 0.0
    webs: Sequence[Steel] = ()
    face: Face = BACKFILLED
    also: Num = 0.0


class Bundle(NamedTuple):
    """The bars in one face of a beam, a buttress or a tie. With no area required, there are none.

    copies: how many such members there are.
    part: the area that it gives, where several marks serve a section together. The first of
        them takes the bond; the others have `bonded` false.
    room: the width and the effective depth that the bars lie in, where they are not the section's.
    """

    mark: str
    member: str
    place: str
    length: Num
    serves: Sequence[Steel]
    ends: tuple[End, End] = (FREE, FREE)
    copies: Num = 1
    part: Num | None = None
    bonded: bool = True
    room: tuple[Num, Num] | None = None


class Advice(NamedTuple):
    """The marks that each warning about bars may name, gathered so that it is given once."""

    unanchored: list[tuple[Any, Message]]
    light: list[tuple[Any, Message]]
    in_two_layers: list[tuple[Any, Message]]


class Rows(NamedTuple):
    """One mark's row in each of the tables, and the schedule's advice."""

    need: Page
    pick: Page
    proof: Page
    anchorage: Page
    shape: Page
    advice: "Advice"
