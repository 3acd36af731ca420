"""The Corps of Engineers' EM 1110-2-2104 (2023), with EM 1110-2-2100's stability."""

from xlcalc.calc.ops import clamp, maximum, minimum, term, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Values
from xlcalc.calc.traced import Num
from xlcalc.codes import provisions
from xlcalc.codes.section import Face, is_extreme
from xlcalc.codes.strength import Clauses, StrengthCode


class Usace(StrengthCode):
    name = "EM 1110-2-2104"
    title = "USACE EM 1110-2-2104, with EM 1110-2-2100's stability"
    clauses = Clauses(
        flexure="EM 2104 3-4a",
        shear="EM 2104 5-2",
        least_steel="EM 2104 2-9; ACI 318 9.6.1",
        most_steel="EM 2104",
        thickness="EM 2104 ch. 2",
        spacing="EM 2104 2-6",
    )
    provisions = provisions.USACE
    decides_stability = True
    defaults = {"steel_ratio": 0.5, "earth_cover": 4, "floor_cover": 6}  # noqa: RUF012
    # fmt: off
    inputs = (
        Input("γus", "Load factor, usual cases", "", 1, 4, name="load_factor_usual", default=2.2),
        Input("γun", "Load factor, unusual cases", "", 1, 4, name="load_factor_unusual",
              default=1.6),
        Input("γex", "Load factor, earthquake", "", 1, 4, name="load_factor_extreme", default=1.35,
              needs=("seismic_coefficient",)),
        Input("γtus", "Load factor in direct tension, usual cases", "", 1, 4,
              name="tension_factor_usual", default=2.8),
        Input("γtun", "Load factor in direct tension, unusual cases", "", 1, 4,
              name="tension_factor_unusual", default=2.0),
        Input("Cus", "Share of a base in compression, usual cases", "", 0.5, 1,
              name="compression_usual", default=1),
        Input("Cun", "Share of a base in compression, unusual cases", "", 0.5, 1,
              name="compression_unusual", default=0.75),
    )
    # fmt: on

    @classmethod
    def _derive(cls, part: Page, given: Values) -> Values:
        """The single factors hold Grade 60 to its service stress, so a higher grade gains none."""
        steel, text = given["yield_strength"], "Multiplier on moments, for steel above Grade 60"
        return {
            "durability": part.let("Sd0", maximum(steel / 60_000, 1), "", text),
            "web_stress": part.let("fyt", minimum(steel, 60_000), "psi", "Strength of web steel"),
        }

    def _factor(self, unusual: Num) -> Num:
        if is_extreme(unusual):
            return self.given["load_factor_extreme"]
        return term("γ", self._by_case("load_factor", 0.0, unusual))

    def _tension_factor(self, unusual: Num) -> Num:
        if is_extreme(unusual):
            return self._factor(unusual)
        return self._by_case("tension_factor", 0.0, unusual) * self.given["durability"]

    def _formed_cover(self, thickness: Num) -> Num:
        by_thickness = where(thickness >= 24, 4, where(thickness > 12, 3, 0))
        return maximum(by_thickness, self.given["formed_cover"])

    def cover_of_bar(self, face: Face, thickness: Num, diameter: Num) -> Num:
        return maximum(self.clear_cover(face, thickness), 2.5 * diameter)

    def _is_tall(self, height: Num) -> Num:
        return height > 10

    def shrinkage_steel(self, thickness: Num, exposed: Num) -> Num:
        """Half in each face, from No. 4 to No. 9 at 12 in."""
        return clamp(
            self._shrinkage_ratio(self.length < 30, self.length <= 40) * 6 * thickness, 0.2, 1
        )

    def least_spacing(self, diameter: Num) -> Num:
        return diameter + maximum(1.5 * diameter, 1)
