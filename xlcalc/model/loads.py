"""Load cases, and the pressures that a load case puts on a wall.

Levels are in feet above the top of the floor, and loads are on a foot's length of wall.
"""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import Any, NamedTuple, Protocol, TypeVar

from xlcalc.calc.diagram import Diagram
from xlcalc.calc.ops import maximum, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero, value_of
from xlcalc.codes import Code, Forces
from xlcalc.codes.section import EXTREME
from xlcalc.model.earthquake import COEFFICIENT, Quake, Shaking
from xlcalc.steps.constants import WATER
from xlcalc.steps.heads import backfill_pressure
from xlcalc.steps.wingwall import backfill_moment, backfill_thrust, overburden_pressure

_MOST_COLUMNS = 8


class Force(NamedTuple):
    """A force, and its moment about the origin of the body that it acts on."""

    size: Num
    moment: Num = 0.0

    @classmethod
    def at(cls, size: Num, arm: Num) -> "Force":
        return cls(size, size * arm)

    @classmethod
    def spread(cls, first: Num, last: Num, length: Num, start: Num = 0.0) -> "Force":
        """The resultant of a load that runs straight from `first`, at `start`, to `last`."""
        size = (first + last) * length / 2
        return cls(size, (first + 2 * last) * length**2 / 6 + size * start)

    @classmethod
    def sum(cls, forces: Iterable["Force"]) -> "Force":
        return cls(*map(total, zip(*forces, strict=True)))

    def times(self, factor: Num) -> "Force":
        return Force(factor * self.size, factor * self.moment)

    def about(self, arm: Num) -> "Force":
        """The same force, with its moment taken about the point at this arm."""
        return Force(self.size, self.moment - self.size * arm)

    def less(self, other: "Force") -> "Force":
        return Force(self.size - other.size, self.moment - other.moment)

    def written(self, page: Page, symbol: str, what: str, per: str = "", key: str = "") -> "Force":
        """Write the force and its moment as two lines. `per` is "/ft" for a foot of length."""
        size = page.let(symbol, self.size, f"lb{per}", what, key)
        return Force(size, page.let(f"M{symbol}", self.moment, f"ft-lb{per}", f"{what}: moment"))


NO_FORCE = Force(0.0)


class State(NamedTuple):
    """How far a structure is built and in use, in a load case.

    wet: there is ground water, and so seepage and uplift.
    drowned: there is more tailwater than the jump needs.
    """

    backfilled: bool = True
    wet: bool = True
    flowing: bool = True
    drowned: bool = False


IN_FLOOD, AFTER_FLOOD = State(), State(flowing=False)
# During construction, with the fill placed and dry, and before it is placed.
FILLED_DRY, UNFILLED = State(True, False, False), State(False, False, False)


class Water(NamedTuple):
    """`headwater` is a depth above the crest. `head`, in the ground, and `tailwater` are levels."""

    headwater: Num
    head: Num
    tailwater: Num


class Loading(NamedTuple):
    """The definition of a load case. Each structure has a list of these, named LOADINGS.

    key: a short name, for symbols and result keys.
    category: which of the structure's CASES says whether it is usual or unusual. With none of
        them it is unusual.
    water: its water levels, from the values that the structure's `load_cases` passes in.
    needs: an input without which a site does not have this loading.
    """

    label: str
    key: str
    category: str
    state: State
    water: Callable[[Any], Water]
    needs: str = ""

    def case(
        self, classes: Mapping[str, Num], water: Water, surcharge: Num, quake: Quake | None = None
    ) -> "LoadCase":
        """The load case at one site. `classes` is 1 for each category that is unusual there.

        `quake` is the site's earthquake, which acts only in a loading that is made for it.
        """
        on_fill, shaken = surcharge if self.state.backfilled else 0.0, self.needs == COEFFICIENT
        own = EXTREME if shaken else classes.get(self.category, 1), *water, on_fill
        return LoadCase(self.label, self.key, *self.state, *own, quake if shaken else None)

    def in_earthquake(self, label: str = "Earthquake", key: str = "earthquake") -> "Loading":
        """A loading with the same water as this one, and the earthquake as well."""
        return self._replace(label=label, key=key, needs=COEFFICIENT)


def applying(loadings: Iterable[Loading], inputs: Container[str]) -> list[Loading]:
    """Those of the loadings that a site with these inputs has."""
    return [own for own in loadings if not own.needs or own.needs in inputs]


@dataclass(slots=True)
class LoadCase:
    """One load case at one site. A structure's subclass adds what follows from it there.

    It has the fields of its State and of its Water.
    unusual: 1 if it recurs less often than once in 10 years, and EXTREME for an earthquake.
    surcharge: on the fill, psf.
    """

    label: str
    key: str
    backfilled: bool
    wet: bool
    flowing: bool
    drowned: bool
    unusual: Num
    headwater: Num
    head: Num
    tailwater: Num
    surcharge: Num
    quake: Quake | None

    def fields(self) -> tuple[str, str, bool, bool, bool, bool, Num, Num, Num, Num, Num, Any]:
        """Its own fields in order, to begin a subclass with."""
        return _FIELDS(self)

    def shaking(
        self, soil: "Soil", wall: Num = 0.0, top: Num = 0.0, foot: Num = 0.0
    ) -> Shaking | None:
        """What its earthquake, if it has one, adds to a wall. `Shaking` describes the arguments."""
        return self.quake and Shaking(self.quake, *soil[1:], self.surcharge, wall, top, foot)

    def passive_ratio(self, ratio: Num, buoyant: Num | None = None) -> Num:
        """A passive ratio in this case. Give the `buoyant` unit weight of a soil under water."""
        return self.quake.passive(ratio, buoyant) if self.quake else ratio

    def forces(
        self, moment: Num, shear: Num = 0.0, *, thrust: Num = 0.0, relief: Num = 0.0,
        opposing: Force = NO_FORCE, detail: str = "",
    ) -> Forces:  # fmt: skip
        """The forces at a section in this case, as `Forces` describes them.

        `opposing` is the shear and the moment that opposing loads, such as the tailwater, have
        already taken off. `detail` is added to the label, where one case has several analyses.
        """
        label = f"{self.label}, {detail}" if detail else self.label
        return Forces(
            label, moment, shear, thrust, relief, None, self.unusual, opposing.moment, opposing.size
        )


_FIELDS = attrgetter(*(field.name for field in fields(LoadCase)))


class _Labelled(Protocol):
    @property
    def label(self) -> str: ...


Case = TypeVar("Case", bound=_Labelled)


def in_columns(page: Page, title: str, source: str, labels: Sequence[str]) -> list[Page]:
    """A column for each label. A table that is wider than a sheet is cut into even pieces."""
    pieces = -(-len(labels) // _MOST_COLUMNS)
    if pieces == 1:
        return list(page.cases(title, source, labels))
    width = -(-len(labels) // pieces)
    return [
        column
        for n in range(pieces)
        for column in page.cases(f"{title} ({n + 1})", source, labels[n * width : (n + 1) * width])
    ]


def by_case(
    page: Page, title: str, source: str, cases: Sequence[Case], note: str = ""
) -> Iterator[tuple[Page, Case]]:
    """Begin a table with a column for each case, and go through the two together."""
    columns = in_columns(page, title, source, [case.label for case in cases])
    if note:
        columns[0].note(note)
    return zip(columns, cases, strict=True)


class Soil(NamedTuple):
    """A lateral pressure ratio, and unit weights in pcf."""

    ratio: Num
    moist: Num
    saturated: Num

    @property
    def buoyant(self) -> Num:
        return self.saturated - WATER

    def overburden(self, fill: Num, water: Num) -> Num:
        """The weight, psf, of a depth of this soil with water standing to another depth."""
        return overburden_pressure.unchecked(fill, water, self.moist, self.saturated)

    def pressure(self, fill: Num, behind: Num, in_front: Num) -> Num:
        return backfill_pressure.unchecked(fill, behind, in_front, *self)

    def thrust(self, fill: Num, behind: Num, in_front: Num) -> Num:
        return backfill_thrust.unchecked(fill, behind, in_front, *self)

    def moment(self, fill: Num, behind: Num, in_front: Num) -> Num:
        return backfill_moment.unchecked(fill, behind, in_front, *self)


class Fluids(NamedTuple):
    """NEH-11's simplification of a sloping fill, as two fluids, pcf.

    `earth` is that of the moist fill, and `ground` is what water adds to it below the water table.
    """

    earth: Num
    ground: Num

    def pressure(self, fill: Num, behind: Num, in_front: Num) -> Num:
        wet = self.ground * maximum(behind, 0) - WATER * maximum(in_front, 0)
        return self.earth * fill + wet

    def thrust(self, fill: Num, behind: Num, in_front: Num) -> Num:
        return (self.earth * fill**2 + self.ground * behind**2 - WATER * in_front**2) / 2

    def moment(self, fill: Num, behind: Num, in_front: Num) -> Num:
        return (self.earth * fill**3 + self.ground * behind**3 - WATER * in_front**3) / 6


@dataclass(slots=True)
class WallLoad:
    """The fill behind a wall and the water on both sides, as levels. Its results are net loads.

    in_front: None where the water in front is left out, or is counted apart.
    uniform: the lateral pressure from whatever stands on the fill, psf.
    shaking: what an earthquake adds.
    """

    soil: Soil | Fluids
    fill: Num
    behind: Num
    in_front: Num | None
    uniform: Num = 0.0
    shaking: Shaking | None = None

    def _above(self, level: Num) -> tuple[Num, Num, Num]:
        in_front = 0.0 if self.in_front is None else self.in_front - level
        return self.fill - level, self.behind - level, in_front

    def pressure(self, level: Num = 0.0) -> Num:
        """The pressure at a level, psf."""
        net = self.soil.pressure(*self._above(level))
        if self.shaking:
            net += self.shaking.pressure(self.fill, self.behind, self.in_front, level)
        return net + self.uniform * where(self.fill >= level, 1, 0)

    def thrust(self, level: Num = 0.0) -> Num:
        """The force above a level, lb/ft."""
        net = self.soil.thrust(*self._above(level))
        if self.shaking:
            net += self.shaking.thrust(self.fill, self.behind, self.in_front, level)
        return net + self.uniform * maximum(self.fill - level, 0)

    def moment(self, level: Num = 0.0) -> Num:
        """The moment of that force about the level, ft-lb/ft."""
        net = self.soil.moment(*self._above(level))
        if self.shaking:
            net += self.shaking.moment(self.fill, self.behind, self.in_front, level)
        return net + self.uniform * maximum(self.fill - level, 0) ** 2 / 2

    def force(self, level: Num = 0.0) -> Force:
        """Both the thrust and the moment."""
        return Force(self.thrust(level), self.moment(level))

    def shaken(self, level: Num = 0.0) -> Force:
        """The part of both that is the earthquake's."""
        if not self.shaking:
            return NO_FORCE
        given = self.fill, self.behind, self.in_front, level
        return Force(self.shaking.thrust(*given), self.shaking.moment(*given))

    def opposing(self, code: Code, level: Num = 0.0) -> Force:
        """What the water in front has taken off them, if the code asks."""
        if self.in_front is None or is_zero(code.opposing(1)):
            return NO_FORCE
        depth = maximum(self.in_front - level, 0)
        return Force(WATER * depth**2 / 2, WATER * depth**3 / 6)

    def draw(self, diagram: Diagram, top: Num | None = None) -> None:
        """Add the net pressure, the fill and the water to a wall that stands on level 0.

        `top` is the wall's height, if that is not the fill's.
        """
        top = self.fill if top is None else top
        breaks = (0.0, self.fill, self.behind, 0.0 if self.in_front is None else self.in_front)
        levels = sorted((y for y in breaks if 0 <= value_of(y) <= value_of(top)), key=value_of)
        diagram.pressure("left", *((y, self.pressure(y)) for y in levels), name="Net")
        diagram.earth("left", self.fill)
        diagram.water("left", self.behind)
        if self.in_front is not None:
            diagram.water("right", self.in_front)


def water_on_face(depth: Num, over: Num, height: Num) -> Force:
    """Water `depth` deep on a face of this height, whose top it covers by `over`.

    Returns its thrust, lb/ft, and its moment about the foot of the face.
    """
    moment = (depth**3 - over**3) / 6 - over**2 * height / 2
    return Force(WATER * (depth**2 - over**2) / 2, WATER * moment)
