"""What a structure tells its wingwall, and the wingwall's own dimensions."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import atan, maximum, minimum, tan
from xlcalc.calc.structure import Input, Values
from xlcalc.calc.traced import Num
from xlcalc.model.earthquake import USUAL_FILL_ANGLE
from xlcalc.model.loads import LoadCase, Soil, WallLoad
from xlcalc.model.members import Member
from xlcalc.model.stability import Safety

SHEET = "Wingwall"
WALLS, FOOTINGS = "Wingwalls", "Wingwall footings"
OVERLAP = "Adjustment where the wingwall footings meet a footing of another width"
STEEL_SOURCE = "TR-54 figs. 47, 48"
LEAST_THICKNESS = 10  # in
LEAST_PROJECTION = 1.5  # ft
MAX_THICKNESS = 120  # in
MAX_PROJECTION = 200  # ft

DIMENSIONS = tuple(
    Input(symbol, text, unit, low, high, name=f"wingwall.{symbol}")
    for symbol, text, unit, low, high in (
        ("TWW", "Wingwall thickness", "in", 6, MAX_THICKNESS),
        ("TWF", "Wingwall footing thickness", "in", 6, MAX_THICKNESS),
        ("BUP", "Wingwall footing projection at the joint", "ft", 0.5, MAX_PROJECTION),
        ("BDN", "Wingwall footing projection at the free end", "ft", 0.5, MAX_PROJECTION),
        ("TOE", "Wingwall toe, in front of the wall (not in TR-54)", "ft", 0, MAX_PROJECTION),
        ("KEY", "Wingwall key, below the heel (not in TR-54)", "ft", 0, 20),
    )
)


class Junction(NamedTuple):
    """The basin's downstream end. Thicknesses are in inches, the rest in feet.

    The sidewall's thickness leaves out its inside batter. The toewall's depth is from the floor.
    `half_width` is the y of its inside face, and `floor` how far the slab goes inward from there.
    """

    sidewall_thickness: Num
    footing: Num
    slab_thickness: Num
    length: Num
    toewall_depth: Num
    toewall_thickness: Num
    half_width: Num = 0.0
    floor: Num = 0.0


class Setting(NamedTuple):
    """`height`, over 1 ft, and `fill_height` are at the joint; `fill_slope` is along the sidewall.

    cases: each has the water behind the wall at the joint as its `head`.
    Of `junction`, sizing reads only the toewall's depth.
    Only a key calls on `passive_ratio` and `soil_friction`.
    `bearing` is an allowable pressure in place of TR-54's.
    `fill_angle` is the fill's angle of friction, which only an earthquake needs.
    `sill` is the height of the basin's sill, from whose top a lowered bed is measured.
    """

    height: Num
    fill_height: Num
    fill_slope: Num
    soil: Soil
    friction: Num
    safety: Safety
    cases: Sequence[LoadCase]
    junction: Junction
    passive_ratio: Num = 2
    soil_friction: Num | None = None
    bearing: Num | None = None
    fill_angle: Num = USUAL_FILL_ANGLE
    sill: Num = 0.0

    def load(
        self, case: LoadCase, fill: Num, behind: Num, wall: Num = 0.0, top: Num = 0.0
    ) -> WallLoad:
        """The load on a plane where the fill and the water behind stand at these levels.

        On the wall itself, `wall` is its weight, psf, and `top` its height.
        """
        uniform, shaking = self.soil.ratio * case.surcharge, case.shaking(self.soil, wall, top)
        return WallLoad(self.soil, fill, behind, case.tailwater, uniform, shaking)

    @property
    def internal_friction(self) -> Num:
        """Soil on soil. If not given, concrete is taken to develop two thirds of its angle."""
        if self.soil_friction is not None:
            return self.soil_friction
        return maximum(minimum(tan(1.5 * atan(self.friction)), 0.7), self.friction)


class WingShape(NamedTuple):
    """The values of DIMENSIONS, in their order. TR-54's own wall has no toe and no key."""

    wall_thickness: Num
    footing_thickness: Num
    joint_projection: Num
    end_projection: Num
    toe: Num | None = None
    key: Num | None = None

    @classmethod
    def of(cls, dimensions: Values) -> "WingShape":
        own = [dimensions[spec.name] for spec in DIMENSIONS[:4]]
        toe, key = (dimensions.get(spec.name) for spec in DIMENSIONS[4:])
        return cls(own[0], own[1], own[2], own[3], toe, key)

    @property
    def dimensions(self) -> dict[str, Num]:
        pairs = zip(DIMENSIONS, self, strict=True)
        return {spec.name: value for spec, value in pairs if value is not None}

    @property
    def wall(self) -> Member:
        return Member(WALLS, self.wall_thickness, ("wingwall.TWW",))

    @property
    def footing(self) -> Member:
        return Member(FOOTINGS, self.footing_thickness, ("wingwall.TWF",))
