"""The sources' own rules: NEH-11's Class B concrete, and TR-63's and TR-54's class 4000."""

from dataclasses import dataclass

from xlcalc.calc.ops import maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num, is_zero
from xlcalc.codes.code import Code, Steel
from xlcalc.codes.section import Bond, Face, Forces, Kind, Section, Web
from xlcalc.steps import concrete, sections
from xlcalc.steps.concrete import MAX_SPACING, SHEAR_STRESS, STEEL_STRESS

# The grade that a working stress of 20,000 psi presumes, for anchorage.
_GRADE = Constant(40_000.0, "fy", "psi", "Yield strength that the sources' steel stress presumes")
_DEEP = 12.001  # in. A top bar has more than 12 in of concrete cast below it.

MOST_SHEAR = Constant(5.0 / 1.1, "rv", "", "Greatest V/VC in a beam with web steel")
_TWICE_CROSSED = Constant(3.0 / 1.1, "r2", "", "V/VC above which two stirrups cross every crack")
_BEAM_BOND = Constant(347.0, "ub", "psi", "Allowable bond in a sill's bottom, to No. 7")
_BEAM_TOP_BOND = Constant(246.0, "ut", "psi", "Allowable bond in a sill's top, to No. 7")
_BUTTRESS_BOND = Constant(304.0, "uB", "psi", "Allowable bond in a buttress, to No. 8")
_CLASS_B_BOND = Constant(300.0, "u", "psi", "Allowable bond, Class B")
_CLASS_B_TOP_BOND = Constant(210.0, "u′", "psi", "Allowable bond of top bars, Class B")


@dataclass(frozen=True, kw_only=True)
class _WorkingStress(Code):
    steel: Num = _GRADE

    def or_source(self, own: Code) -> Code:
        return own

    def depth_for_moment(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        moment = forces.moment
        if not is_zero(forces.thrust):
            cover = face.thrust_cover or face.cover
            moment += forces.thrust * (thickness - face.cover - cover) / 24
        return concrete.depth_for_moment.unchecked(maximum(moment, 0), width, self.concrete)

    def depth_for_shear(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        return concrete.depth_for_shear.unchecked(abs(forces.shear), width, self.concrete)

    def shrinkage_steel(self, thickness: Num, exposed: Num) -> Num:
        return concrete.temperature_steel.unchecked(thickness, exposed)

    def web_steel(self, steel: Steel, depth: Num) -> Web:
        return Web(0.0, MAX_SPACING)

    def _area(self, section: Section, moment: Num, thrust: Num, depth: Num) -> Num:
        if section.face.kind is Kind.TIE:
            return maximum(-thrust, 0) / STEEL_STRESS
        if section.lever is not None:
            return 12 * maximum(moment, 0) / STEEL_STRESS / section.lever / depth
        cover = section.face.thrust_cover or section.face.cover
        return concrete.steel_area.unchecked(
            moment, depth, thrust, section.width, self.concrete, cover
        )


def _bond_shear(row: Page, section: Section, shear: Num) -> Num:
    cases = section.cases
    if all(forces.bond is None and is_zero(forces.relief) for forces in cases):
        return shear
    shears = [abs(forces.shear) if forces.bond is None else forces.bond for forces in cases]
    return row.let("Vb", maximum(*shears, 0), f"lb{section.per}", "Greatest shear for bond")


@dataclass(frozen=True, kw_only=True)
class ClassB(_WorkingStress):
    """Its least steel is laid on the bars, and not on the sections."""

    concrete: Num = 3000

    allows_stirrups = False

    def eases_shear(self, face: Face) -> bool:
        return False

    def _least(self, row: Page, section: Section, strength: Num, thrust: Num) -> Num:
        return 0.0

    def _bond(self, row: Page, section: Section, moment: Num, shear: Num, depth: Num) -> Bond:
        high = section.face.top and depth > _DEEP
        stress = where(high, _CLASS_B_TOP_BOND, _CLASS_B_BOND)
        needed = concrete.bond_perimeter.unchecked(_bond_shear(row, section, shear), depth, stress)
        text, key = "Perimeter for bond", section.keys.bond
        return Bond(MAX_SPACING, row.let("Σo", needed, f"in{section.per}", text, key))


@dataclass(frozen=True, kw_only=True)
class Class4000(_WorkingStress):
    """TR-63 `solves` for a slab's thickness; TR-54 places the thrust in the present one."""

    concrete: Num = 4000
    solves: bool = False

    def depth_for_moment(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        if not self.solves or is_zero(forces.thrust):
            return super().depth_for_moment(face, forces, thickness, width)
        return sections.slab_depth_for_moment(forces.moment, face.cover, forces.thrust)

    def depth_for_shear(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        if face.stirrups:
            return abs(forces.shear) / SHEAR_STRESS / width / MOST_SHEAR
        if is_zero(forces.relief):
            return super().depth_for_shear(face, forces, thickness, width)
        return sections.slab_thickness_for_shear.unchecked(forces.shear, forces.relief, 0)

    def web_steel(self, steel: Steel, depth: Num) -> Web:
        beam = steel.shear, steel.section.width, depth
        ratio = sections.web_shear_ratio.unchecked(*beam)
        pitch = where(ratio > 1, depth / where(ratio > _TWICE_CROSSED, 4, 2), MAX_SPACING)
        return Web(sections.web_steel_index.unchecked(*beam), maximum(pitch, 2))

    def _describe_web(self, row: Page, steel: Steel) -> None:
        super()._describe_web(row, steel)
        ratio = sections.web_shear_ratio.unchecked(steel.shear, steel.section.width, steel.depth)
        row.let("V/VC", ratio, "", "Shear over the concrete's share", steel.section.keys.web_ratio)

    def _least(self, row: Page, section: Section, strength: Num, thrust: Num) -> Num:
        if section.face.kind is not Kind.SLAB:
            return 0.0
        least = self.shrinkage_steel(section.thickness, section.exposure)
        return row.let("Ats", least, "in²/ft", "Temperature and shrinkage steel")

    def _bond(self, row: Page, section: Section, moment: Num, shear: Num, depth: Num) -> Bond:
        face, key, shear = section.face, section.keys.bond, _bond_shear(row, section, shear)
        if face.kind is Kind.SLAB:
            high = where(face.top and depth > _DEEP, 1, 0)
            spacing = concrete.bond_spacing.unchecked(shear, depth, high)
            return Bond(row.let("S", spacing, "in", "Greatest spacing, for bond", key))
        if face.kind is Kind.BUTTRESS:
            lever = 1 - concrete.neutral_axis_ratio.unchecked(moment, depth, section.width) / 3
            needed, diameter = shear / (_BUTTRESS_BOND * lever * depth), 1.0
        else:
            stress = _BEAM_TOP_BOND if face.top else _BEAM_BOND
            needed, diameter = concrete.bond_perimeter.unchecked(shear, depth, stress), 0.875
        return Bond(MAX_SPACING, row.let("P", needed, "in", "Perimeter for bond", key), diameter)


NEH_11 = ClassB()
TR_63 = Class4000(solves=True)
TR_54 = Class4000()
