"""What today's codes share: ACI 318's strength design, and the Corps' factors for stability."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Self

from xlcalc.calc.ops import SLACK, maximum, minimum, sqrt, term, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes.code import Code, Steel, relief_of
from xlcalc.codes.placed import check_sections
from xlcalc.codes.section import (
    Against,
    Bond,
    Demand,
    Face,
    Forces,
    Kind,
    Section,
    Supply,
    Web,
    is_extreme,
)
from xlcalc.steps.coulomb import developed_passive_ratio
from xlcalc.steps.strength import (
    balanced_axis,
    ductile_axis,
    least_flexural_steel,
    shear_strength,
    strength_steel_area,
    stress_block_ratio,
)

SHEET = "Design code"
_STIRRUP = 0.5  # in, the diameter allowed for outside a beam's main bars
_TWO_MATS = 4.0  # in: small bars both ways in each face, and a gap between
_LAYER = 2.0  # in, by which a second layer may bring the critical section for shear nearer
_NOTICE = (
    "xlcalc took the code's provisions from secondary sources. The report lists each one: verify "
    "them against the published code before you seal."
)
_OPPOSING = (
    "One factor on a net force can be unsafe where loads oppose. So the factored force is γ × (net "
    "force) + (γo − ko) × (the part that cancels). A thrust that helps counts ko times its service "
    "value. This rule is xlcalc's own."
)


class Clauses(NamedTuple):
    flexure: str
    shear: str
    least_steel: str
    most_steel: str
    thickness: str
    spacing: str


@dataclass(frozen=True, kw_only=True)
class StrengthCode(Code):
    """`given` holds the inputs and what `_derive` adds. `block` is the greatest a over d."""

    given: Values
    block: Num

    adds_stability_checks = checks_placed_bars = True
    keeps_source_limits = False
    resultant_limit = "within its limit (EM 2100)"
    greatest_spacing = 12.0
    suffix = "u"
    clauses: ClassVar[Clauses]

    @classmethod
    def notice(cls) -> str:
        return _NOTICE

    @classmethod
    def of(cls, page: Page, given: Values) -> Self:
        concrete, steel = given["concrete_strength"], given["yield_strength"]
        part = page.sheet(SHEET).part(cls.title, cls.name)
        part.note(cls.notice())
        part.note(_OPPOSING)
        axis = minimum(given["steel_ratio"] * balanced_axis(steel), ductile_axis(steel))
        axis = part.let(
            "kc", axis, "", "Greatest depth of the neutral axis, over d", "", cls.clauses.most_steel
        )
        block = stress_block_ratio.unchecked(concrete) * axis
        block = part.let("ka", block, "", "Greatest depth of the stress block, over d")
        cancelled = given["opposed_factor"] - given["opposing_share"]
        cancelled = part.let("kR", cancelled, "", "Factor on the part of a force that is cancelled")
        given = {**given, "cancelled": cancelled, **cls._derive(part, given)}
        return cls(concrete=concrete, steel=steel, given=given, block=block)

    @classmethod
    @abstractmethod
    def _derive(cls, part: Page, given: Values) -> Values:
        """Write what follows from the inputs alone. `durability` is its multiplier at the worst."""

    @abstractmethod
    def _factor(self, unusual: Num) -> Num:
        """The load factor on moment and shear."""

    @abstractmethod
    def _tension_factor(self, unusual: Num) -> Num:
        """That on a direct tension, with all that crack control adds."""

    def durability(self, bars: Supply, thickness: Num) -> Num:
        """What crack control multiplies a factored moment by, with these bars."""
        return self.given["durability"]

    @abstractmethod
    def _formed_cover(self, thickness: Num) -> Num: ...

    @abstractmethod
    def _is_tall(self, height: Num) -> Num: ...

    def _shear_thrust(self, thrust: Num) -> Num:
        return thrust

    @property
    def _web_stress(self) -> Num:
        return self.given["web_stress"]

    def _by_case(self, name: str, own: Num, unusual: Num) -> Num:
        factor = where(unusual == 1, self.given[f"{name}_unusual"], self.given[f"{name}_usual"])
        return factor if is_zero(own) else maximum(own, factor)

    def _shrinkage_ratio(self, short: Num, medium: Num) -> Num:
        given = self.given
        longer = where(medium, given["shrinkage_medium"], given["shrinkage_long"])
        return where(short, given["shrinkage_short"], longer)

    def between_joints(self, sheet: Page, length: Num) -> Self:
        part = sheet.part("Joints", "From the geometry")
        return self.spanning(part.let("Lj", length, "ft", "Longest run between joints"))

    def opposing(self, load: Num) -> Num:
        return load

    def stretching(self, moment: Num) -> Num:
        """A compressed face may be stretched once the opposing load is cut down."""
        return moment

    def check_placed(self, page: Page, needs: Sequence[Steel]) -> None:
        check_sections(page, self, needs)

    def sliding_factor(self, own: Num, unusual: Num) -> Num:
        return self._by_case("sliding", own, unusual)

    def passive_ratio(self, ratio: Num, sliding_factor: Num) -> Num:
        return developed_passive_ratio.unchecked(ratio, sliding_factor)

    def flotation_factor(self, own: Num, unusual: Num) -> Num:
        return self._by_case("flotation", own, unusual)

    def base_in_compression(self, own: Num, unusual: Num) -> Num:
        return self._by_case("compression", 0.0, unusual) if self.decides_stability else own

    def clear_cover(self, face: Face, thickness: Num) -> Num:
        if face.against is Against.FOUNDATION:
            return self.given["earth_cover"]
        if face.against is Against.FLOW:
            return self.given["floor_cover"]
        formed = term("cc", self._formed_cover(thickness))
        if is_zero(face.in_trench):
            return formed
        return where(face.in_trench == 1, maximum(formed, self.given["earth_cover"]), formed)

    def cover(self, face: Face, thickness: Num) -> Num:
        diameter = _likely_bar(thickness)
        cover = self.cover_of_bar(face, thickness, diameter) + diameter / 2
        if face.inner:
            return cover + diameter
        return cover if face.kind is Kind.SLAB else cover + _STIRRUP

    def least_thickness(self, face: Face) -> Num:
        """The code's own for a wall, and room between the covers for the bars of both faces."""
        formed, earth = self.given["formed_cover"], self.given["earth_cover"]
        if face.against is Against.FOUNDATION:  # a wall so cast stands in a trench
            covers = earth + (earth if face.upright else formed)
        elif face.against is Against.FLOW:
            covers = earth + self.given["floor_cover"]
        else:
            covers = formed + (earth if face.top else formed)
        wall = 8 if is_zero(face.height) else where(self._is_tall(face.height), 12, 8)
        return maximum(covers + _TWO_MATS, wall)

    def eases_shear(self, face: Face) -> bool:
        return face.bears

    def judged_shear(self, face: Face, forces: Forces, depth: Num) -> Num:
        return super().judged_shear(face, forces, depth - _LAYER)

    def load_factor(self, face: Face, forces: Forces) -> Num:
        return (self._tension_factor if face.kind is Kind.TIE else self._factor)(forces.unusual)

    def _factored(self, force: Num, opposing: Num, unusual: Num) -> Num:
        net = self._factor(unusual) * force
        return net if is_zero(opposing) else net + self.given["cancelled"] * abs(opposing)

    def _thrust(self, forces: Forces) -> Num:
        thrust = forces.thrust
        if is_zero(thrust):
            return 0.0
        pulls = self._tension_factor(forces.unusual)
        return where(thrust < 0, pulls, self.given["opposing_share"]) * thrust

    def _demand(self, face: Face, forces: Forces, depth: Num) -> Demand:
        moment = self._factored(forces.moment, forces.opposing_moment, forces.unusual)
        shear = self.judged_shear(face, forces, depth)
        shear = self._factored(shear, forces.opposing_shear, forces.unusual)
        return Demand(forces.label, moment, shear, self._thrust(forces), is_extreme(forces.unusual))

    def _area_in(self, section: Section, demand: Demand, depth: Num) -> Num:
        """Cracks are not controlled in an earthquake, so its moment has no multiplier for them."""
        moment = demand.moment / self.given["durability"] if demand.extreme else demand.moment
        return self._area(section, moment, demand.thrust, depth)

    def depth_for_moment(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        cover = self.cover(face, thickness)
        moment = self._factored(forces.moment, forces.opposing_moment, forces.unusual)
        if not is_zero(forces.thrust):
            push = self._factor(forces.unusual) * maximum(forces.thrust, 0)
            moment += push * (thickness / 2 - cover) / 12
        stress = self.given["flexure_reduction"] * 0.85 * self.concrete
        depth = sqrt(12 * maximum(moment, 0) / (stress * self.block * (1 - self.block / 2) * width))
        if face.kind is not Kind.SLAB or not self.depth_includes_least:
            return depth
        return maximum(depth, self.least_thickness(face) - cover)

    def strength_in_shear(
        self, face: Face, depth: Num, thrust: Num, width: Num, web: Num, cover: Num
    ) -> Num:
        if not is_zero(thrust):
            thrust = self._shear_thrust(thrust)
        reduction = self.given["shear_reduction"]
        strength = shear_strength.unchecked(
            depth, thrust, width, self.concrete, web, self._web_stress, cover, reduction
        )
        return strength if face.kind is Kind.SLAB or face.stirrups else strength / 2

    def depth_for_shear(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        web = width if face.stirrups else 0.0  # more than can count
        thrust = self._thrust(forces)
        inch = maximum(self.strength_in_shear(face, 1, thrust, width, web, thickness - 1), 1)
        shear = abs(forces.shear)
        if face.bears and not is_zero(forces.relief):
            relief = relief_of(forces) / 12
            shear += relief * _LAYER
            inch += self._factor(forces.unusual) * relief
        return self._factored(shear, forces.opposing_shear, forces.unusual) / inch

    def _area(self, section: Section, moment: Num, thrust: Num, depth: Num) -> Num:
        if section.face.kind is Kind.TIE:
            return maximum(-thrust, 0) / self.given["flexure_reduction"] / self.steel
        return strength_steel_area.unchecked(
            self.given["durability"] * maximum(moment, 0),
            maximum(depth, 1),
            thrust,
            section.width,
            self.concrete,
            self.steel,
            section.thickness - depth,
            self.given["flexure_reduction"],
        )

    def _least(self, row: Page, section: Section, strength: Num, thrust: Num) -> Num:
        face, thickness = section.face, section.thickness
        if face.kind is Kind.TIE:
            return strength
        depth = thickness - self.clear_cover(face, thickness)
        beam = least_flexural_steel.unchecked(depth, section.width, self.concrete, self.steel)
        least = [minimum(beam, 4 / 3 * strength / self.given["durability"])]
        if face.kind is Kind.SLAB:
            least.append(self.shrinkage_steel(thickness, section.exposure))
        if not is_zero(thrust):  # steel that carries a pull earns no credit for close spacing
            least.append(where(thrust < -SLACK, strength, 0))
        text, clause = "Least steel, for bending and shrinkage", self.clauses.least_steel
        if shaken := [forces for forces in section.cases if is_extreme(forces.unusual)]:
            # Nor does the steel for an earthquake.
            least.append(self.area_for(section._replace(cases=shaken)))
            text = "Least steel, for bending, shrinkage and the earthquake"
        return row.let("Amin", maximum(*least), f"in²{section.per}", text, source=clause)

    def _bond(self, row: Page, section: Section, moment: Num, shear: Num, depth: Num) -> Bond:
        key = section.keys.bond
        if section.face.kind is Kind.SLAB:
            text, clause = "Greatest spacing", self.clauses.spacing
            return Bond(row.let("S", self.greatest_spacing, "in", text, key, clause))
        return Bond(self.greatest_spacing)

    def web_steel(self, steel: Steel, depth: Num) -> Web:
        width, root = steel.section.width, sqrt(self.concrete)
        stress = steel.shear / (self.given["shear_reduction"] * width * depth)
        least = where(stress > root, maximum(0.75 * root, 50), 0)
        area = maximum(stress - 2 * root, least) * width / self._web_stress
        return Web(area, where(stress > root, depth / where(stress > 6 * root, 4, 2), 24))

    def design(self, page: Page, title: str, source: str, *sections: Section) -> list[Steel]:
        return super().design(page, title, f"{source}; {self.clauses.flexure}", *sections)


def _likely_bar(thickness: Num) -> Num:
    """The diameter to allow for before the bars are chosen."""
    return term("db", where(thickness > 20, 1.41, 1.0))
