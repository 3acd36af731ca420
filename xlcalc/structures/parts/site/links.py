"""How the plain names set the values that a source asks for in other terms."""

from collections.abc import Callable
from functools import partial

from xlcalc.calc.ops import maximum, minimum, radians, sin, tan
from xlcalc.calc.structure import Link, Values
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import WATER
from xlcalc.structures.parts.site.outlet import CHANNEL, RATING, depth_by_rating, depth_by_shape

Equation = Callable[[Values], Num]
_FOUNDATION = "foundation_friction_angle"
SOURCE_RATIO = 0.8  # the lateral pressure ratio that TR-63 and TR-54 take by default


def _nothing(v: Values) -> Num:
    return 0.0


def like(name: str) -> Link:
    """Unless it is given too, the value is that of another input."""
    return Link((name,), lambda v: v[name])


def raised(name: str, by: Equation) -> Link:
    """The same level, measured from a datum that is lower `by` some feet."""
    return Link((name,), lambda v: v[name] + by(v), binding=True)


def saturated(submerged: str) -> Link:
    """The saturated unit weight of a soil whose submerged weight is given."""
    return Link((submerged,), lambda v: v[submerged] + WATER, binding=True)


def moist(submerged: str, usual: Equation) -> Link:
    """A guess at a moist unit weight, which cannot be more than the saturated."""
    return Link((submerged,), lambda v: minimum(usual(v), v[submerged] + WATER), guess=True)


def at_rest(angle: str) -> Link:
    """Jaky's lateral pressure ratio, for a fill that is not compacted hard against the wall."""

    def ratio(v: Values) -> Num:
        return 1 - sin(radians(v[angle]))

    def caution(v: Values) -> str:
        return (
            f"{angle} = {v[angle]:g} sets the fill's lateral pressure ratio to 1 − sin φ = "
            f"{ratio(v):.2f}, less than the source's default of {SOURCE_RATIO}. That holds for a "
            "clean granular fill, lightly compacted. For any other, give the ratio itself."
            if ratio(v) < SOURCE_RATIO
            else ""
        )

    return Link((angle,), ratio, caution=caution)


def side_fill_angle(most: float) -> Link:
    """A guess at the side fill's friction angle: the fill's, but no more than the source takes."""

    def caution(v: Values) -> str:
        return (
            f"friction_angle = {v['friction_angle']:g} is taken for the fill at the headwall "
            f"alone. The side fill keeps the source's {most:g}°, unless side_fill_friction_angle "
            "is given."
            if v["friction_angle"] > most
            else ""
        )

    return Link(
        ("friction_angle",),
        lambda v: minimum(v["friction_angle"], most),
        guess=True,
        caution=caution,
    )


def foundation_at_rest(fill: str) -> Link:
    """A guess at the foundation's lateral pressure ratio: the fill's, or Jaky's if that is more."""
    own = at_rest(_FOUNDATION).value
    return Link((_FOUNDATION,), lambda v: maximum(v[fill], own(v)), guess=True)


def _friction(v: Values) -> Num:
    return tan(radians(v[_FOUNDATION]))


SOIL_FRICTION = Link((_FOUNDATION,), _friction, binding=True)


def base_friction(usual: float) -> Link:
    """A guess at the friction of concrete on the foundation, which cannot exceed the soil's own."""
    return Link((_FOUNDATION,), lambda v: minimum(usual, _friction(v)), guess=True)


def passive_ratio(usual: Equation, angle: str = _FOUNDATION) -> Link:
    """A guess at a soil's passive pressure ratio, which cannot exceed Rankine's for its angle."""

    def ratio(v: Values) -> Num:
        return minimum(usual(v), tan(radians(45 + v[angle] / 2)) ** 2)

    return Link((angle,), ratio, guess=True)


def tailwater(
    discharge: Equation, sill: Equation = _nothing, least: Equation | None = None
) -> list[Link]:
    """The channel's tailwater at a discharge: above the sill, or above a floor `sill` ft lower."""

    def level(depth: Callable[[Values, Num], Num], v: Values) -> Num:
        above = depth(v, discharge(v)) + v["sill_depression"] + sill(v)
        return maximum(above, least(v)) if least else above

    return [
        Link(RATING, partial(level, depth_by_rating)),
        Link(CHANNEL, partial(level, depth_by_shape)),
    ]
