"""The provisions of present-day codes that a design uses, for an engineer to verify."""

from typing import NamedTuple


class Provision(NamedTuple):
    """One rule of a code. In `value`, a name in braces stands for that input's value.

    `recalled` is True if xlcalc found it in no document, not even a secondary one.
    """

    subject: str
    document: str
    clause: str
    value: str
    recalled: bool = False


_318, _350 = "ACI 318-19", "ACI 350-06"
_2104, _2100 = "EM 1110-2-2104 (2023)", "EM 1110-2-2100 (2005)"

# fmt: off
ANCHORAGE = (
    Provision("Development length", _318, "25.4.2.4",
              "(3/40) fy ψt ψs db / (√f′c × cb/db), with cb/db at most 2.5; at least 12 in. "
              "ψt = 1.3 for top bars; ψs = 0.8 up to No. 6"),
    Provision("Development of a hook", _318, "25.4.3",
              "fy ψr ψo ψc db^1.5 / (55 √f′c); at least 8 db and 6 in. ψr = 1 or 1.6; "
              "ψo = 1 or 1.25; ψc = f′c/15,000 + 0.6, at most 1"),
    Provision("Standard hooks", _318, "25.3.1",
              "Tail of 12 db; bend of 6 db up to No. 8, then 8 db"),
    Provision("Class B lap", _318, "25.5.2", "1.3 times the development length"),
)
_CONCRETE = (
    Provision("Strength reduction", _318, "21.2.1",
              "{flexure_reduction} in bending; {shear_reduction} in shear"),
    Provision("Tension-controlled strain", _318, "21.2.2",
              "0.005, and at least fy/Es + 0.003 above Grade 60", recalled=True),
    Provision("Least steel in bending", _318, "9.6.1",
              "max(3 √f′c, 200) b d / fy, or 4/3 of the steel that is needed"),
    Provision("Least web steel", _318, "9.6.3",
              "max(0.75 √f′c, 50) b s / fyt; a beam with none has half of Vc", recalled=True),
    Provision("Spacing of stirrups", _318, "9.7.6.2.2",
              "d/2 along the beam, or d/4 where Vs exceeds 4 √f′c b d; d and 24 in across it",
              recalled=True),
    *ANCHORAGE,
    Provision("Development above Grade 60", _318, "25.4.2.5", "ψg = 1.15", recalled=True),
)
_STABILITY = (
    Provision("Sliding factor", _2100, "3-7",
              "{sliding_usual} usual; {sliding_unusual} unusual. It also divides tan φ of the "
              "passive wedge"),
    Provision("Flotation factor, usual", _2100, "3-8", "{flotation_usual}"),
    Provision("Flotation factor, unusual", _2100, "3-8", "{flotation_unusual}", recalled=True),
)
USACE = (
    Provision("Classes of load", _2104, "3-2d",
              "Usual loads recur within 10 years, and unusual ones within 300"),
    Provision("Load factor", _2104, "3-4a",
              "{load_factor_usual} usual; {load_factor_unusual} unusual"),
    Provision("Load factor in direct tension", _2104, "3-4a",
              "{tension_factor_usual} usual; {tension_factor_unusual} unusual"),
    Provision("Load factor in an earthquake", _2104, "ch. 3", "{load_factor_extreme}"),
    Provision("Shear strength", _2104, "5-2", "Vc = (2 √f′c + Nu / 6 Ag) b d"),
    Provision("Section for shear", _2104, "5-3", "At the support's face; at d from it in a toe"),
    Provision("Greatest steel", _2104, "ch. 3", "{steel_ratio} of the balanced steel"),
    Provision("Shrinkage steel", _2104, "2-9",
              "{shrinkage_short}, {shrinkage_medium} or {shrinkage_long} of the section for joints "
              "under 30, to 40, or over 40 ft apart; from No. 4 to No. 9 at 12 in in each face"),
    Provision("Spacing of bars", _2104, "2-6", "At most 12 in; at least 1.5 db clear"),
    Provision("Least wall", _2104, "ch. 2", "8 in; 12 in when over 10 ft high"),
    Provision("Clear cover", _2104, "table 2-1",
              "{earth_cover} in on the foundation; {floor_cover} in on abraded floors; otherwise "
              "3 in above 12 in thick and 4 in from 24 in; at least 2.5 db"),
    Provision("Clear cover up to 12 in thick", _2104, "table 2-1", "{formed_cover} in",
              recalled=True),
    *_CONCRETE,
    *_STABILITY,
    Provision("Base in compression, usual", _2100, "3-9", "{compression_usual} times its width"),
    Provision("Base in compression, unusual", _2100, "3-9", "{compression_unusual} times its width",
              recalled=True),
)
ACI_350 = (
    Provision("Load factors", _350, "9.2",
              "{load_factor_water} for water; {load_factor_soil} for soil"),
    Provision("Durability factor", _350, "9.2.6", "Sd = φ fy / (γ fs), at least 1"),
    Provision("Service stress in bending", _350, "10.6.4",
              "fs = {crack_constant} / (β √(s² + 4 (2 + db/2)²)) psi, from {least_service_stress} "
              "to {greatest_service_stress}. β = 1.2 from 16 in thick, else 1.35"),
    Provision("Service stress in direct tension", _350, "9.2.6", "{tension_service_stress} psi"),
    Provision("Service stress in web steel", _350, "9.2.6", "{web_service_stress} psi",
              recalled=True),
    Provision("Shear strength", _350, "ch. 11", "Vc = 2 √f′c b d"),
    Provision("Shear under direct tension", _350, "ch. 11", "Vc falls to zero at 500 psi",
              recalled=True),
    Provision("Greatest steel", _350, "10.3", "{steel_ratio} of the balanced steel", recalled=True),
    Provision("Shrinkage steel", _350, "7.12",
              "{shrinkage_short}, {shrinkage_medium} or {shrinkage_long} of the section for joints "
              "under 20 ft, under 30 ft, or further apart; 12 in at each face counts"),
    Provision("Spacing of bars", _350, "7.6", "At most 12 in"),
    Provision("Least wall", _350, "ch. 14", "12 in from 10 ft high"),
    Provision("Clear cover", _350, "7.7",
              "{formed_cover} in on formed faces; {floor_cover} in on floors"),
    Provision("Clear cover against earth", _350, "7.7", "{earth_cover} in", recalled=True),
    *_CONCRETE,
    *_STABILITY,
)
# fmt: on
