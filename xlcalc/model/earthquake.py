"""The earthquake: what it adds to the load on a wall, and the inertia of a body.

It acts with the water levels of no flow, in the direction that adds to the static loads. Levels
are in feet above the top of the floor.
"""

from typing import NamedTuple

from xlcalc.calc.check import Concern
from xlcalc.calc.message import Level
from xlcalc.calc.ops import clamp, maximum, minimum, radians, tan, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Values
from xlcalc.calc.traced import Num, is_zero
from xlcalc.steps import earthquake
from xlcalc.steps.constants import WATER
from xlcalc.steps.earth import active_pressure_ratio, trial_wedge_pressure
from xlcalc.steps.earthquake import SOURCE
from xlcalc.steps.wingwall import overburden_pressure

COEFFICIENT = "seismic_coefficient"
USUAL_FILL_ANGLE = 30.0  # deg, where none is given
_FACTORS = "EM 1110-2-2100, recalled"


def _factor(symbol: str, failure: str) -> Input:
    text = f"Safety factor against {failure} in an earthquake"
    name = f"{failure}_extreme"
    return Input(symbol, text, "", 1, 4, name=name, default=1.1, needs=(COEFFICIENT,), listed=False)


INPUTS = (
    Input("kh", "Horizontal seismic coefficient", "", 0, 0.5, name=COEFFICIENT, optional=True,
          default_text="not checked"),
    _factor("FSex", "sliding"),
    _factor("FFex", "flotation"),
)  # fmt: skip


class Quake(NamedTuple):
    """A site's earthquake: kh, and its safety factors against sliding and flotation.

    `increment` is ΔK in the added thrust of the fill, ΔK σ H. It is kh for a wall that is
    restrained (Wood), until `on_yielding_wall` gives that of a wall which is not.
    """

    coefficient: Num
    sliding: Num
    flotation: Num
    increment: Num

    @classmethod
    def of(cls, inputs: Values) -> "Quake | None":
        """None unless kh is given. With a kh of 0 the case asks for nothing more than no flow."""
        if COEFFICIENT not in inputs:
            return None
        kh = inputs[COEFFICIENT]
        factors = (where(kh > 0, inputs[spec.name], 1) for spec in INPUTS[1:])
        return cls(kh, next(factors), next(factors), kh)

    def on_yielding_wall(
        self, page: Page, weights: tuple[Num, Num], angle: Num, height: Num, water: Num,
        rise: Num = 0.0, slope: Num = 2,
    ) -> "Quake":  # fmt: skip
        """The same earthquake, with the increment of the worst wedge behind a wall that yields.

        `weights` are the fill's, moist and saturated, and `angle` its friction. `water` stands in
        it, and it may `rise` above the wall at a `slope`. No more is taken than a restrained wall
        would have from the whole fill.
        """
        let, kh, (moist, saturated) = page.let, self.coefficient, weights
        wet = clamp(water / maximum(height, 0.01), 0, 1) ** 2
        weight = let(
            "γt", moist + (saturated - moist) * wet, "pcf", "Mean unit weight of the wedge"
        )
        text = "Seismic coefficient on its effective weight"
        felt = let("kh′", kh * weight / (weight - WATER * wet), "", text, source=SOURCE)
        stands = felt < tan(radians(angle))
        if is_zero(rise):
            still = active_pressure_ratio.unchecked(angle)
            shaken = earthquake.seismic_pressure_ratio.unchecked(angle, felt, 0)
        else:
            still = trial_wedge_pressure.unchecked(height, 1, angle, rise, slope)
            shaken = earthquake.seismic_wedge_pressure.unchecked(
                height, 1, angle, felt, rise, slope
            )
        still = let("KA", still, "", "Active pressure ratio of the fill")
        shaken = let("KAE", shaken, "", "The same in the earthquake", source=SOURCE)
        most = kh * (1 + rise / maximum(height, 0.01)) ** 2
        added = (shaken - still) / 2 * (1 - WATER * wet / weight)
        added = where(stands, clamp(added, 0, most), most)
        page.warn(
            felt >= tan(radians(angle)),
            "In the earthquake the fill cannot stand by friction: its angle is {:deg}. The walls "
            "take the pressure of a restrained fill. Check the fill's own stability, or drain it.",
            angle,
            level=Level.SAFETY,
        )
        text = "Added thrust of the fill over σ H, for a wall that yields"
        return self._replace(increment=let("ΔK", added, "", text, source=SOURCE))

    def passive(self, ratio: Num, buoyant: Num | None = None) -> Num:
        """What is left of a passive ratio. Give the `buoyant` unit weight of a soil under water."""
        kh = self.coefficient if buoyant is None else self.coefficient * (1 + WATER / buoyant)
        return earthquake.seismic_passive_ratio.unchecked(ratio, kh)


class Shaking(NamedTuple):
    """What an earthquake adds to the load on a foot of one wall.

    moist, saturated, surcharge: of the fill, pcf and psf.
    wall: the weight of a square foot of the wall, psf, which stands from `foot` to `top`.
    """

    quake: Quake
    moist: Num
    saturated: Num
    surcharge: Num
    wall: Num = 0.0
    top: Num = 0.0
    foot: Num = 0.0

    def _fill(self, fill: Num, behind: Num, level: Num) -> tuple[Num, Num, Num, Num]:
        """The fill's height is taken to the wall's foot, or to the level if that is lower."""
        foot = self.foot if is_zero(level) and is_zero(self.foot) else minimum(self.foot, level)
        height = maximum(fill - foot, 0)
        wet = clamp(behind - foot, 0, height)
        weight = overburden_pressure.unchecked(height, wet, self.moist, self.saturated)
        return self.quake.increment, weight + 2 * self.surcharge, height, fill - level

    def _water(self, in_front: Num | None, level: Num) -> tuple[Num, Num]:
        """The thrust of the water in front, as it draws away, and its depth above the level."""
        if in_front is None or is_zero(in_front):
            return 0.0, 0.0
        whole, above = maximum(in_front - self.foot, 0), maximum(in_front - level, 0)
        thrust = earthquake.seismic_water_thrust.unchecked(self.quake.coefficient, whole, above)
        return thrust, above

    def pressure(self, fill: Num, behind: Num, in_front: Num | None, level: Num) -> Num:
        """The added pressure at a level, psf."""
        increment, weight, height, depth = self._fill(fill, behind, level)
        earth = increment * weight * (1.6 - 1.2 * depth / maximum(height, 0.01))
        water, above = self._water(in_front, level)
        inertia = self.quake.coefficient * self.wall
        return where(depth >= 0, earth, 0) + 1.5 * water / maximum(above, 0.01) + inertia

    def thrust(self, fill: Num, behind: Num, in_front: Num | None, level: Num) -> Num:
        """The added force above a level, lb/ft."""
        earth = earthquake.seismic_earth_thrust.unchecked(*self._fill(fill, behind, level))
        inertia = self.quake.coefficient * self.wall * maximum(self.top - level, 0)
        return earth + self._water(in_front, level)[0] + inertia

    def moment(self, fill: Num, behind: Num, in_front: Num | None, level: Num) -> Num:
        """The moment of that force about the level, ft-lb/ft."""
        earth = earthquake.seismic_earth_moment.unchecked(*self._fill(fill, behind, level))
        water, above = self._water(in_front, level)
        inertia = self.quake.coefficient * self.wall * maximum(self.top - level, 0) ** 2 / 2
        return earth + 0.4 * water * above + inertia

    def uniform(self, fill: Num, behind: Num) -> Num:
        """For a panel: the even pressure, psf, that has the same moment at the wall's foot."""
        increment, weight, *_ = self._fill(fill, behind, self.foot)
        return 1.2 * increment * weight + self.quake.coefficient * self.wall


def check_factors(page: Page, inputs: Values) -> None:
    """Check that the safety factors for the earthquake are no less than their defaults."""
    for spec in INPUTS[1:] if COEFFICIENT in inputs else ():
        part = page.sheet("Stability").part(spec.text, _FACTORS)
        remedy = f"Leave {spec.name} blank, or accept the departure"
        name, least = "Safety factors for an earthquake", 1.1
        part.check(name, least, inputs[spec.name], "", Concern.CODE_VALUE, remedy)
