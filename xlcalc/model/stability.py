"""The stability of a rigid body: flotation, sliding, the place of the resultant, and bearing."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from xlcalc.calc.check import Concern
from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Constant, Num, is_zero
from xlcalc.codes import Code
from xlcalc.model.earthquake import Quake
from xlcalc.model.loads import NO_FORCE, Force, LoadCase
from xlcalc.steps.bearing import SOURCE, bearing_capacity
from xlcalc.steps.gravity_wall import edge_pressure

DEGRADATION = "bed_degradation"
BEARING_FACTOR = 3.0  # in usual load cases; two thirds of it in the others
_QUAKE_BEARING = Constant(1.5, "kq", "", "Multiplier on an allowable pressure in an earthquake")
_QUAKE_SHARE = 0.75  # of a base that must bear, since slabs are designed for a plane of pressure
_WIDE_BASE = Constant(
    20.0, "Bn", "ft", "Width of the base that a default allowable pressure is for"
)
_USUAL_DEPTH = Constant(3.5, "Dn", "ft", "Depth of that base. Each real base is also checked")
_WEAK = "The soil's strength limits this pressure. Widen the base, or improve the foundation"


def bed_lost(inputs: Values) -> Num:
    """How far below the top of the sill the channel's bed is expected to fall, ft.

    It is exactly zero only without bed_degradation, so that its checks are made for any value.
    """
    if DEGRADATION not in inputs:
        return 0.0
    return maximum(inputs[DEGRADATION] - inputs.get("sill_depression", 0.0), 1e-12)


class Foundation(NamedTuple):
    """The strength of the soil under a base. `weight` is its submerged unit weight, pcf.

    `factor` is the safety factor against bearing failure in usual load cases.
    `checked` is the condition that its bearing capacity is checked at all.
    `lost` is the depth of ground in front that the channel's bed will lose, ft.
    """

    friction_angle: Num = 0.0
    cohesion: Num = 0.0
    weight: Num = 0.0
    factor: Num = BEARING_FACTOR
    checked: Any = False
    lost: Num = 0.0

    @classmethod
    def of(cls, inputs: Values, angle: Num, weight: Num, checked: Any = True) -> "Foundation":
        factor = inputs.get("bearing_factor", BEARING_FACTOR)
        return cls(angle, inputs.get("cohesion", 0.0), weight, factor, checked, bed_lost(inputs))

    def under_wide_base(self) -> Num:
        """The allowable pressure, psf, of a vertical load on a base 20 ft wide and 3.5 ft deep."""
        soil = self.friction_angle, self.cohesion, self.weight
        return bearing_capacity.unchecked(*soil, _WIDE_BASE, _USUAL_DEPTH) / self.factor

    def allowable(
        self, page: Page, *, width: Num, depth: Num, vertical: Num, horizontal: Num, unusual: Num
    ) -> Num:
        """The bearing capacity over its safety factor, psf, for a foot of base.

        `width` is the effective width and `depth` that below the ground in front, ft. The loads
        are in lb/ft.
        """
        soil = self.friction_angle, self.cohesion, self.weight
        loads = maximum(vertical, 1), abs(horizontal)
        depth = depth if is_zero(self.lost) else maximum(depth - self.lost, 0)
        capacity = bearing_capacity.unchecked(*soil, width, depth, *loads)
        capacity = page.let("qu", capacity, "psf", "Bearing capacity of the soil", source=SOURCE)
        return capacity / where(unusual >= 1, maximum(2 * self.factor / 3, 1), self.factor)


class Safety(NamedTuple):
    """What a site asks of every body on it. The two safety factors are those of its inputs."""

    code: Code
    foundation: Foundation
    sliding: Num
    flotation: Num = 1
    quake: Quake | None = None

    def against_sliding(self, case: LoadCase) -> Num:
        """The safety factor that is required in this case: the input's, or the code's if more."""
        if case.quake:
            return case.quake.sliding
        return self.code.sliding_factor(self.sliding, case.unusual)


class Criterion(NamedTuple):
    """A check of stability: its name, its remedy, and how its source states it.

    in_source: false for a check that only a present-day code asks for.
    as_factor: it compares two safety factors, and not two forces.
    whole_base: the resultant must stay in the middle third, even where a code lets a base lift.
    concern: for a check that is advice, and can be accepted.
    """

    name: str
    remedy: str
    in_source: bool = True
    as_factor: bool = False
    whole_base: bool = False
    concern: Concern | None = None


class Footprint(NamedTuple):
    """The area that a body bears on, in feet. Its `length` lies along the thrust.

    start: the arm of its first edge. centre: that of its centroid.
    depth: below the ground in front. allowable: the greatest contact pressure, psf.
    """

    start: Num
    length: Num
    centre: Num
    area: Num
    inertia: Num
    depth: Num
    allowable: Num

    @classmethod
    def rectangle(
        cls, length: Num, depth: Num, allowable: Num, width: Num = 1, centred: bool = False
    ) -> "Footprint":
        """Arms run from its first edge, or from its middle if it is `centred`."""
        start, centre = (-length / 2, 0.0) if centred else (0.0, length / 2)
        return cls(start, length, centre, length * width, width * length**3 / 12, depth, allowable)


class Contact(NamedTuple):
    """A plane of contact pressure, psf: its mean, and its value at the first and last edges.

    `offset` is how far the resultant lies beyond the centroid, ft. `slope` is the rise of the
    pressure in a foot, pcf.
    """

    base: Footprint
    offset: Num
    mean: Num
    slope: Num
    first: Num
    last: Num

    @property
    def peak(self) -> Num:
        """The greatest pressure, psf, where the whole base bears."""
        return maximum(self.first, self.last)

    @property
    def peak_with_no_tension(self) -> Num:
        """The greatest pressure, psf, where a part of the base may lift."""
        length = self.base.length
        return edge_pressure.unchecked(self.mean * length, length, abs(self.offset))


@dataclass(slots=True)
class FreeBody:
    """The loads on a rigid body in one load case, lb, or lb/ft if `per` is "/ft".

    Moments are about one point on the underside. That of `down` is positive for a load at a
    positive arm, and that of `thrust` is positive when it tips the body the same way.
    Each check returns whether it holds, for a search to read.
    """

    safety: Safety
    case: LoadCase
    down: Force
    uplift: Force = NO_FORCE
    thrust: Force = NO_FORCE
    per: str = ""

    @property
    def label(self) -> str:
        return self.case.label

    @property
    def net(self) -> Num:
        """The net downward load."""
        return self.down.size - self.uplift.size

    @property
    def moment(self) -> Num:
        """The net moment of all the loads."""
        return self.down.moment - self.uplift.moment + self.thrust.moment

    def _asks(self, criterion: Criterion) -> bool:
        added = self.safety.code.adds_stability_checks or self.case.quake is not None
        return criterion.in_source or added

    def _resists(
        self, page: Page, criterion: Criterion, concern: Concern, factor: Num, load: Num, held: Num
    ) -> bool:
        demand, limit, unit = factor * load, held, f"lb{self.per}"
        if criterion.as_factor:
            demand, limit, unit = factor, held / load, ""
        concern = criterion.concern or concern
        return page.check(
            criterion.name, demand, limit, unit, concern, criterion.remedy, factor=factor
        )

    def check_flotation(self, page: Page, criterion: Criterion) -> bool:
        """The downward load must be the safety factor times the uplift."""
        if not self._asks(criterion):
            return True
        if quake := self.case.quake:
            factor = quake.flotation
        else:
            factor = self.safety.code.flotation_factor(self.safety.flotation, self.case.unusual)
        uplift, down = self.uplift.size, self.down.size
        return self._resists(page, criterion, Concern.FLOTATION, factor, uplift, down)

    def check_sliding(self, page: Page, criterion: Criterion, driving: Num, resisting: Num) -> bool:
        """The resistance on a plane of sliding must be the safety factor times the force on it."""
        factor = self.safety.against_sliding(self.case)
        return self._resists(page, criterion, Concern.SLIDING, factor, driving, resisting)

    def contact(
        self, page: Page, base: Footprint, keys: tuple[str, str] = ("", ""),
        edges: tuple[str, str] = ("upstream edge", "downstream edge"), by_offset: bool = False,
    ) -> Contact:  # fmt: skip
        """Sum the loads, and write the plane of pressure that balances them.

        `edges` name the base's first and last edges, and `keys` are their pressures' result keys.
        With `by_offset` the pressures follow from the eccentricity, as NEH-11 finds them. That
        differs only for a body that floats.
        """
        let, per = page.let, self.per
        net = let("VNET", self.net, f"lb{per}", "Net downward load")
        moment = let("MNET", self.moment, f"ft-lb{per}", "Net moment of all the loads")
        offset = moment / maximum(net, 1) - base.centre
        offset = let("e", offset, "ft", f"Eccentricity, toward the {edges[1]}")
        mean = let("PAVER", net / base.area, "psf", "Mean contact pressure")
        slope = (net * offset if by_offset else moment - net * base.centre) / base.inertia
        slope = let("g", slope, "pcf", "Rise of the contact pressure in a foot")
        first = mean - slope * (base.centre - base.start)
        first = let("P1", first, "psf", f"Contact pressure, {edges[0]}", keys[0])
        last = let(
            "P2", first + slope * base.length, "psf", f"Contact pressure, {edges[1]}", keys[1]
        )
        return Contact(base, offset, mean, slope, first, last)

    def check_resultant(self, page: Page, criterion: Criterion, offset: Num, length: Num) -> bool:
        """An eccentricity, ft, must leave enough of a base of this length in compression."""
        if not self._asks(criterion):
            return True
        share: Num = 1
        if not criterion.whole_base and self.case.quake:
            share = _QUAKE_SHARE
        elif not criterion.whole_base:
            share = self.safety.code.base_in_compression(1, self.case.unusual)
        limit = length / 6 if share.__class__ is int else length * (1 / 2 - share / 3)
        return page.check(
            criterion.name, offset, limit, "ft", Concern.OVERTURNING, criterion.remedy
        )

    def check_no_tension(self, page: Page, criterion: Criterion, mean: Num, least: Num) -> bool:
        """The same for a base that must bear all over, from its mean and least pressures, psf."""
        name, remedy = criterion[:2]
        return page.check(name, mean - least, mean, "psf", Concern.OVERTURNING, remedy)

    def allowed(self, pressure: Num) -> Num:
        """An allowable contact pressure in this case, psf, from that in usual ones."""
        return _QUAKE_BEARING * pressure if self.case.quake else pressure

    def check_pressure(self, page: Page, criterion: Criterion, peak: Num, allowed: Num) -> bool:
        """The greatest contact pressure must not be more than is allowed, psf."""
        return page.check(criterion.name, peak, allowed, "psf", Concern.BEARING, criterion.remedy)

    def check_bearing(
        self, page: Page, criterion: Criterion, contact: Contact, peak: Num, *,
        horizontal: Num = 0.0, live: Num = 0.0, beside: Num = 0.0,
    ) -> bool:  # fmt: skip
        """The `peak` pressure must be allowable, and the soil must have the strength for the load.

        On a foot of base, `horizontal` is the thrust that the soil takes and `live` is a surcharge
        that the body's loads leave out, lb/ft. `beside` is the weight of any fill that lies on
        both sides of the base, psf.
        """
        base, soil = contact.base, self.safety.foundation
        holds = self.check_pressure(page, criterion, peak, self.allowed(base.allowable))
        if soil.checked is False:
            return holds
        width = maximum(base.length - 2 * abs(contact.offset), 0.01)
        width = page.let("B′", width, "ft", "Effective width of the base", source=SOURCE)
        vertical = contact.mean * base.length + live
        allowed = soil.allowable(
            page, width=width, depth=base.depth, vertical=vertical, horizontal=horizontal,
            unusual=self.case.unusual,
        )  # fmt: skip
        pressure = where(soil.checked, vertical / width - beside, 0)
        return holds & self.check_pressure(
            page, criterion._replace(remedy=_WEAK), pressure, allowed
        )

    def held_by_friction(self, thrust: Num, friction: Num) -> Num:
        """As much of a thrust as this friction is relied on to pass to the soil."""
        return minimum(thrust, friction / self.safety.against_sliding(self.case))
