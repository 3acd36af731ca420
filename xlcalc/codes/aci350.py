"""ACI 350-06, for environmental engineering concrete. It has no rules for stability."""

from xlcalc.calc.ops import clamp, maximum, minimum, sqrt, term, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Values
from xlcalc.calc.traced import Num
from xlcalc.codes import provisions
from xlcalc.codes.section import Supply, is_extreme
from xlcalc.codes.strength import Clauses, StrengthCode
from xlcalc.steps.strength import crack_control_stress, durability_factor, strain_gradient

_CRACK_LIMITS = "crack_constant", "least_service_stress", "greatest_service_stress"


def _by_exposure(symbol: str, text: str, name: str, normal: float, severe: float) -> Input:
    return Input(
        symbol,
        text,
        "lb/in" if normal > 1e5 else "psi",
        severe / 2,
        normal * 1.5,
        name=name,
        default=lambda v: where(v["severe_exposure"] == 1, severe, normal),
        default_text=f"{normal:,.0f}; {severe:,.0f} if severe",
    )


class Aci350(StrengthCode):
    name = "ACI 350-06"
    title = "ACI 350-06, with EM 1110-2-2100's stability"
    clauses = Clauses(
        flexure="ACI 350 9.2.6, 10.6.4",
        shear="ACI 350 ch. 11",
        least_steel="ACI 350 7.12; ACI 318 9.6.1",
        most_steel="ACI 350 10.3",
        thickness="ACI 350 ch. 14",
        spacing="ACI 350 7.6",
    )
    provisions = provisions.ACI_350
    decides_stability = False
    least_concrete = 4000
    defaults = {"steel_ratio": 0.6, "earth_cover": 3, "floor_cover": 2}  # noqa: RUF012
    # fmt: off
    inputs = (
        Input("γF", "Load factor for water; the greater of the two acts on the net force", "", 1, 4,
              name="load_factor_water", default=1.4),
        Input("γH", "Load factor for soil", "", 1, 4, name="load_factor_soil", default=1.6),
        Input("severe", "1 for severe exposure, 0 for normal", name="severe_exposure",
              choices=(0, 1), default=0),
        _by_exposure("Cs", "Constant of the service stress in bending", "crack_constant",
                     320_000, 260_000),
        _by_exposure("fmin", "Service stress in bending need not be under", "least_service_stress",
                     20_000, 17_000),
        Input("fmax", "Service stress in bending is at most", "psi", 30_000, 48_000,
              name="greatest_service_stress", default=36_000),
        _by_exposure("ft", "Service stress in direct tension", "tension_service_stress",
                     20_000, 17_000),
        _by_exposure("fv", "Service stress in web steel", "web_service_stress", 24_000, 20_000),
    )
    # fmt: on

    @classmethod
    def _derive(cls, part: Page, given: Values) -> Values:
        steel, reduction = given["yield_strength"], given["flexure_reduction"]
        factor = maximum(given["load_factor_water"], given["load_factor_soil"])
        factor = part.let("γu", factor, "", "Load factor on the net force", source="ACI 350 9.2")

        def multiplier(symbol: str, stress: str, text: str) -> Num:
            value = durability_factor.unchecked(factor, given[stress], steel, reduction)
            return part.let(symbol, value, "", f"Durability factor {text}", source="ACI 350 9.2.6")

        web = minimum(
            factor * given["web_service_stress"] / given["shear_reduction"], steel, 60_000
        )
        return {
            "factor": factor,
            "durability": multiplier("Sd0", "least_service_stress", "in bending, bars far apart"),
            "best": multiplier("Sd1", "greatest_service_stress", "in bending, bars close together"),
            "tension": multiplier("Sdt", "tension_service_stress", "in direct tension"),
            "web_stress": part.let("fyt", web, "psi", "Strength of web steel, for durability"),
        }

    def _factor(self, unusual: Num) -> Num:
        return self.given["factor"]

    def _tension_factor(self, unusual: Num) -> Num:
        return self.given["factor"] * (1 if is_extreme(unusual) else self.given["tension"])

    def durability(self, bars: Supply, thickness: Num) -> Num:
        given = self.given
        limits = (given[name] for name in _CRACK_LIMITS)
        stress = crack_control_stress.unchecked(bars.spacing, bars.diameter, thickness, *limits)
        return durability_factor.unchecked(
            given["factor"], term("fs", stress), self.steel, given["flexure_reduction"]
        )

    def crack_credit(self, spacing: Num, diameter: Num, thickness: Num) -> Num:
        bars = Supply(0.0, 0.0, spacing, diameter)
        return self.durability(bars, thickness) / self.given["durability"]

    def credited_spacing(self, spacing: Num, diameter: Num, thickness: Num) -> Num:
        """Between its limits the credit goes as √(s² + e²), which makes this a quadratic in s²."""
        given, reach = self.given, term("e", (4 + diameter) ** 2 / 2)
        product = spacing * given["crack_constant"] / given["least_service_stress"]
        widest = sqrt(sqrt(reach**2 + (product / strain_gradient(thickness)) ** 2) - reach)
        return clamp(widest, spacing, spacing * given["durability"] / given["best"])

    def _shear_thrust(self, thrust: Num) -> Num:
        """Compression adds nothing, and a tension of 500 psi leaves nothing."""
        return minimum(thrust, 0) * 6 * 2 * sqrt(self.concrete) / 500

    def _formed_cover(self, thickness: Num) -> Num:
        return self.given["formed_cover"]

    def _is_tall(self, height: Num) -> Num:
        return height >= 10

    def shrinkage_steel(self, thickness: Num, exposed: Num) -> Num:
        """Half in each face, of which 12 in counts."""
        ratio = self._shrinkage_ratio(self.length < 20, self.length < 30)
        return ratio * 6 * minimum(thickness, 24)
