"""The site, and the outline of the sidewall and its fill. x runs downstream from the headwall."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, atan, clamp, degrees, maximum, minimum, radians, sqrt, tan, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.codes import TR_63, Code, code_for, unusual_cases
from xlcalc.model.earthquake import USUAL_FILL_ANGLE, Quake
from xlcalc.model.loads import FILLED_DRY, LoadCase, Soil
from xlcalc.model.stability import Foundation, Safety
from xlcalc.steps.constants import WATER
from xlcalc.steps.coulomb import developed_passive_ratio, passive_pressure_ratio
from xlcalc.structures.monolithic_drop.inputs import CASES, OWN_FRICTION
from xlcalc.structures.parts.site.foundation import is_sandy, warn_of_low_creep_ratio

LOADS = "Loads"
_SOLIDS = 0.68  # the most of a moist weight that is left under water
# ft. With no flow the tailwater is at the underside of an apron that is taken as 12 in thick.
DRY = -1.0
LEVEL_END = 0.5  # ft of sidewall that is level at the wingwall


@dataclass(frozen=True, slots=True)
class MonolithSite:
    """Heights are from the top of the apron. `inputs` holds every parameter by its symbol.

    `surcharge` lies on all the fill, and `side_surcharge` is its pressure on a sidewall. It is
    counted only where it does harm. `classes` is 1 for each kind of loading that is unusual.
    `strength` is the foundation's, for bearing. `fill_angle` is the side fill's angle of friction,
    and `fill_fall` the angle at which it falls along the basin, both in degrees.
    """

    inputs: Values
    code: Code
    drop: Num
    sill: Num
    width: Num
    length: Num
    crest: Num
    top: Num
    end_height: Num
    end_fill: Num
    top_slope: Num
    batter_height: Num
    critical_section: Num
    cut_height: Num
    upstream_fill: Num
    headwall_soil: Soil
    foundation: Soil
    sidewall_soil: Soil
    surcharge: Num
    side_surcharge: Num
    classes: Mapping[str, Num]
    strength: Foundation
    fill_angle: Num
    fill_fall: Num

    @property
    def detail(self) -> bool:
        return self.inputs["DESIGN"] >= 100

    @property
    def safety(self) -> Safety:
        v = self.inputs
        return Safety(self.code, self.strength, v["SLIDER"], v["FLOATR"], Quake.of(v))

    @property
    def passive(self) -> LoadCase:
        """The case of a member that takes the whole passive pressure of the soil against it."""
        unusual = self.classes["passive"]
        return LoadCase("Passive pressure", "", *FILLED_DRY, unusual, 0.0, DRY, DRY, 0.0, None)

    def sloping_passive_ratio(self, factor: Num) -> Num:
        """The passive ratio of the side fill against a push downstream, with tan φ over `factor`.

        KPW is for level ground, and this fill falls away from the headwall, so it holds less.
        """
        level = developed_passive_ratio.unchecked(self.inputs["KPW"], factor)
        angle = degrees(atan(tan(radians(self.fill_angle)) / factor))
        return minimum(level, passive_pressure_ratio.unchecked(angle, self.fill_fall))

    def wall_height(self, x: Num) -> Num:
        return maximum(self.top - self.top_slope * x, self.end_height)

    def fill_height(self, x: Num) -> Num:
        return minimum(self.end_fill + (self.length - x) / self.inputs["ZPS"], self.wall_height(x))


def survey(page: Page, v: Values) -> MonolithSite:
    sheet = page.sheet(LOADS)
    sheet.explain(
        "Eight loadings run from full flow to the bare structure. The fill is at rest, level with "
        "the crest upstream and sloping along the sidewalls. Heights are from the top of the apron."
    )
    part = sheet.part("Outline", "TR-63 pp. 22–26")
    let = part.let
    crest = let("FPS", v["F"] + v["S"], "ft", "Height of the crest above the apron", "FPS")
    top = let("FPSPH", crest + v["H"], "ft", "Height of the sidewall at the headwall", "FPSPH")
    slope = let("m", (top - v["J"]) / (v["LB"] - LEVEL_END), "ft/ft", "Fall of the sidewall's top")
    end_fill = let("HB", v["HB"], "ft", "Height of the fill at the wingwall", "HB")
    upstream = minimum(end_fill + v["LB"] / v["ZPS"], top)
    cut = clamp(top / (1 + slope), v["J"], v["LB"])
    surcharge = v.get("surcharge", 0.0)
    _check_soils(part, v)
    fall = degrees(atan((upstream - end_fill) / v["LB"]))
    code = code_for(page, v, TR_63)
    return MonolithSite(
        inputs=v,
        code=code,
        drop=v["F"],
        sill=v["S"],
        width=v["L"],
        length=v["LB"],
        crest=crest,
        top=top,
        end_height=v["J"],
        end_fill=end_fill,
        top_slope=slope,
        upstream_fill=let("HBLB", upstream, "ft", "Height of the side fill at the headwall"),
        batter_height=let("HBAT", v["J"] / 2, "ft", "Height that may be battered", "HBAT"),
        critical_section=let(
            "LV", minimum(top / 2, crest), "ft", "Distance to the sidewall's critical section", "LV"
        ),
        cut_height=let("LHMAX", cut, "ft", "Height at which a 45° cut meets the wall's top"),
        headwall_soil=Soil(v["KOH"], v["GMH"], v["GSH"]),
        foundation=Soil(v["KOF"], v["GMF"], v["GSF"]),
        sidewall_soil=Soil(v["KOW"], v["GMW"], v["GSW"]),
        surcharge=surcharge,
        side_surcharge=v["KOW"] * surcharge,
        classes=unusual_cases(page, v, CASES),
        strength=_strength(part, v),
        fill_angle=let("φw", _fill_angle(v), "deg", "Angle of friction of the side fill"),
        fill_fall=let("iw", fall, "deg", "Mean fall of the side fill, along the basin"),
    )


def _fill_angle(v: Values) -> Num:
    """The angle that is given, or Rankine's for a passive ratio of KPW if that is more."""
    given = v.get("side_fill_friction_angle", v.get("friction_angle", USUAL_FILL_ANGLE))
    return maximum(given, 2 * degrees(atan(sqrt(v["KPW"]))) - 90)


def _strength(part: Page, v: Values) -> Foundation:
    """TR-63's nominal bearing pressure stands alone only on its own default soil, or a better."""
    described = "foundation_friction_angle" in v or "cohesion" in v
    angle = degrees(atan(v["CFSS"]))
    if "cohesion" in v and "foundation_friction_angle" not in v:  # a clay, so take it as undrained
        angle = where(v["cohesion"] > 0, 0, angle)
    angle = part.let("φf", angle, "deg", "Angle of friction of the foundation")
    weight = part.let("γf", v["GSF"] - WATER, "pcf", "Submerged unit weight of the foundation")
    soil = Foundation.of(v, angle, weight, described or v["CFSS"] < OWN_FRICTION - SLACK)
    if "cohesion" in v:
        text = "Pressure that the soil's strength allows under a wide base"
        part.let("qs", soil.under_wide_base(), "psf", text, "allowable_by_strength")
    return soil


def _check_soils(part: Page, v: Values) -> None:
    """Values that no one soil has together, as when one is given and another left at a default."""
    part.warn(
        v["CFSC"] > v["CFSS"] + SLACK,
        "The friction of soil on concrete, CFSC, is {}, but the soil would shear first, at a CFSS "
        "of {}. Lower CFSC.",
        v["CFSC"],
        v["CFSS"],
        level=Level.SAFETY,
    )
    soils = {"H": "headwall's fill", "F": "foundation", "W": "side fill"}
    for letter in "FW":
        part.warn(
            v[f"KO{letter}"] > v[f"KP{letter}"] + SLACK,
            f"The {soils[letter]}'s pressure ratio at rest, KO{letter}, is {{}}, which is more "
            f"than its passive ratio, KP{letter}, of {{}}. No soil is like that: check both.",
            v[f"KO{letter}"],
            v[f"KP{letter}"],
        )
    for letter, soil in soils.items():
        part.warn(
            v[f"GS{letter}"] > WATER + _SOLIDS * v[f"GM{letter}"],
            f"The saturated unit weight of the {soil}, GS{letter}, is {{:pcf}}. That is too much "
            f"for a soil whose moist weight, GM{letter}, is {{:pcf}}: check both.",
            v[f"GS{letter}"],
            v[f"GM{letter}"],
        )
    warn_of_low_creep_ratio(part, is_sandy(v), v["CREEPR"])
