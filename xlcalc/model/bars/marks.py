"""The bars of one mark, as a structure lists them: where they lie, and the sections they serve."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlcalc.calc.message import Message
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Steel
from xlcalc.model.bars.places import Run, Side


class Mat(NamedTuple):
    """Evenly spaced bars in a slab or wall.

    mark: capitals and digits, unique in the structure.
    least: an area that it must have whatever it serves, in²/ft. So too `spacing`, in.
    also: an area that it needs for forces that are at none of its sections, in²/ft.
    webs: the beams' sections of whose stirrups it is one leg in two.
    laps: the mark of the bars that it laps end to end. Such marks share a spacing.
    by_leg: those of its sections that its first leg serves.
    """

    mark: str
    member: str
    place: str
    runs: Sequence[Run]
    serves: Sequence[Steel] = ()
    least: Num = 0.0
    spacing: Num | None = None
    webs: Sequence[Steel] = ()
    also: Num = 0.0
    laps: str = ""
    by_leg: Sequence[Steel] = ()


class Bundle(NamedTuple):
    """The bars in one face of a beam, a buttress or a tie. With no area required, there are none.

    part: the area that it gives, where several marks serve a section together. The first of
        them takes the bond; the others have `bonded` false.
    stacked: 1 if it lies inside the earlier marks in its face, and not in their layer.
    over: the face of a slab or wall whose bars cross outside it.
    arm: the depth that its area was found for, in, where that is not the section's.
    more: a multiplier on its sections' area.
    """

    mark: str
    member: str
    place: str
    runs: Sequence[Run]
    serves: Sequence[Steel]
    part: Num | None = None
    bonded: bool = True
    stacked: Num = 0
    over: Side | None = None
    arm: Num | None = None
    more: Num | None = None


class Advice(NamedTuple):
    """The marks that each warning about bars may name, gathered so that it is given once."""

    unanchored: list[tuple[Any, Message]]
    in_two_layers: list[tuple[Any, Message]]


class Rows(NamedTuple):
    """One mark's row in each of the tables, its runs' rows in two more, and the advice."""

    need: Page
    trial: Page
    spacing: Page
    pick: Page
    proof: Page
    anchorage: Page
    shape: Page
    ends: Sequence[Page]
    lengths: Sequence[Page]
    advice: Advice


class Laid(NamedTuple):
    """The bars that were chosen for a mark, in inches.

    spacing: of all its layers together. apart: within a layer. pitch: from layer to layer.
    insets: from each face, by its name, to the centre of the outer layer. cover: the least of them.
    stressed: the share of their strength that their forces use.
    number, abreast: a beam's bars in all, and in a layer. inner_legs: of a wide beam's stirrups.
    """

    size: Num
    diameter: Num
    spacing: Num
    apart: Num
    layers: Num
    pitch: Num
    insets: dict[str, Num]
    cover: Num
    side_cover: Num
    stressed: Num
    number: Num | None = None
    abreast: Num = 0
    inner_legs: Num = 0
