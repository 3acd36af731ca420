"""TR-63's parameters, its input messages and its figure 51, and the dimensions that it chooses."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from xlcalc.calc.ops import clamp, maximum, minimum, round_up, sqrt
from xlcalc.calc.structure import Input, Link, Rule, Values, not_above
from xlcalc.calc.traced import Num
from xlcalc.codes import CODE_RULES, code_inputs, source_factor
from xlcalc.steps.hydraulics import weir_capacity, weir_head, weir_length
from xlcalc.steps.submergence import submerged_weir_head
from xlcalc.structures.parts import wingwall
from xlcalc.structures.parts.drop_basin import least_apron_length
from xlcalc.structures.parts.site import links
from xlcalc.structures.parts.site.floods import CHECK, Flood, for_check_flood
from xlcalc.structures.parts.site.foundation import creep_of_sand

# Heads in loadings 2 to 5 as shares of full flow's: 0.8, 0.6, 0.4 and 0.2 to the power 2/3.
PART_FLOWS = {2: 0.86, 3: 0.71, 4: 0.54, 5: 0.34}
OWN_FRICTION = 0.55  # TR-63's default CFSS, which its nominal bearing pressure goes with
OWN_CREEP = 5


def _crest(v: Values) -> Num:
    return v["F"] + v["S"]


def _top(v: Values) -> Num:
    return v["F"] + v["S"] + v["H"]


def _proposed_weir_length(v: Values) -> Num:
    """For a weir 4 ft deep, kept between F/3 and F/2, and at least twice as long as it is deep.

    The stubs cannot hold a long weir against sliding, so past 32 ft it deepens, as far as 0.75 F.
    """
    shallow = weir_length.unchecked(v["Q"], clamp(4, v["F"] / 3, v["F"] / 2), v["F"])
    deep = weir_length.unchecked(v["Q"], 0.75 * v["F"], v["F"])
    square = 2 * (weir_length.unchecked(v["Q"], 1, v["F"]) / 2) ** 0.4
    return round_up(maximum(minimum(shallow, 32), deep, square, 6))


def _proposed_weir_depth(v: Values) -> Num:
    return round_up(maximum(weir_head.unchecked(v["Q"], v["L"], v["F"]), 0.5), 0.25)


def least_basin_length(v: Values) -> Num:
    """The length of basin that the flow needs, ft."""
    return least_apron_length(
        discharge=design_flow(v),
        weir_length=v["L"],
        weir_depth=v["H"],
        drop=v["F"],
        sill=v["S"],
        submergence=v["TAIL2"] - v["F"],
    )


def _proposed_basin_length(v: Values) -> Num:
    """What the flow needs. One under 1.5 (F + S) needs such long stubs that it saves nothing."""
    return round_up(maximum(least_basin_length(v), 1.5 * _crest(v), 5), 0.25)


def _proposed_end_height(v: Values) -> Num:
    """The least that ES-67, the tailwater and a 2 to 1 fill from over the extension allow."""
    under_fill = _top(v) + 1 - (v["LB"] + 1.25) / 2
    flood, tailwater = Flood.of(v, design_flow(v)), v["TAIL2"]
    tailwater = maximum(flood.tailwater(tailwater), tailwater) if flood else tailwater
    least = maximum(2 * v["H"], under_fill, tailwater + v["S"], 2)
    return minimum(round_up(least, 0.25), _top(v))


def _end_fill(v: Values) -> Num:
    return 0.707 * (v["J"] - 1) / v["ZPS"] + 1


def design_flow(v: Values) -> Num:
    return v["Q"] if "Q" in v else weir_capacity.unchecked(v["H"], v["L"], v["F"])


def _depth_for_design_flow(v: Values, tailwater: Num) -> Num:
    """A weir that is deepened for a check flood does not run full in the design flood."""
    if "Q" not in v:
        return v["H"]
    return minimum(
        v["H"], submerged_weir_head.unchecked(v["Q"], v["L"], v["F"], tailwater - v["F"])
    )


def _part_tailwater(share: float) -> list[Link]:
    return links.tailwater(lambda v: round(share, 1) * design_flow(v))


def _passive_ratio(v: Values) -> Num:
    return minimum(2, (v["CFSS"] + sqrt(1 + v["CFSS"] ** 2)) ** 2)


def _foundation_at_rest(v: Values) -> Num:
    return maximum(v["KOH"], 1 - v["CFSS"] / sqrt(1 + v["CFSS"] ** 2))


def _usual_moist(v: Values) -> Num:
    return 120


def _moist_within(letter: str, usual: Callable[[Values], Num]) -> Link:
    """It gives way to a saturated weight that is given."""
    return Link((f"GS{letter}",), lambda v: minimum(usual(v), v[f"GS{letter}"]), guess=True)


def _saturated_beyond(letter: str, usual: Callable[[Values], Num]) -> Link:
    """It gives way to a moist weight that is given."""
    return Link((f"GM{letter}",), lambda v: maximum(usual(v), v[f"GM{letter}"]), guess=True)


def _against_frost(v: Values) -> Num:
    """The fill that puts the sidewall's footing below the frost, under the thinnest apron."""
    return round_up(v["frost_depth"] - LEAST_APRON / 12, 0.25)


def _end_height_in_frost(v: Values) -> Num:
    return clamp(_against_frost(v), _proposed_end_height(v), _top(v))


def _end_fill_in_frost(v: Values) -> Num:
    return maximum(_end_fill(v), minimum(_against_frost(v), v["J"]))


def _whole_base(spec: Input) -> Input:
    why = "its apron is designed for a plane of pressure, so the whole base must always bear"
    return replace(spec, unused=why, default=1) if spec.name.startswith("compression_") else spec


def _of_site(*specs: Input) -> tuple[Input, ...]:
    return tuple(replace(spec, site=True) for spec in specs)


def _same_as(name: str) -> Callable[[Values], Num]:
    return lambda v: v[name]


# fmt: off
def _part_flow(m: int, share: float) -> tuple[Input, ...]:
    return (
        Input(f"DWM{m}", f"Energy head at the crest, loading {m}", "ft", 0, 30,
              default=lambda v: share * v["DW2"]),
        Input(f"HEADM{m}", f"Head on the headwall, loading {m}", "ft", -1, 80,
              default=lambda v: v["HEAD1"] + share * (v["HEAD2"] - v["HEAD1"])),
        Input(f"TAILM{m}", f"Tailwater above the sill, loading {m}", "ft", -11, 70,
              default=lambda v: share * v["TAIL2"]),
    )


def _soil(letter: str, where: str) -> tuple[Input, ...]:
    """The headwall's fill has its own defaults, and the other two soils take the headwall's."""
    ratio, moist, saturated = (
        (0.8, 120, 140) if letter == "H" else (_same_as("KOH"), _same_as("GMH"), _same_as("GSH"))
    )
    return (
        Input(f"KO{letter}", f"Lateral earth pressure ratio, {where}", "", 0.1, 1.5, default=ratio,
              usual=(0.25, 1)),
        Input(f"GM{letter}", f"Moist unit weight, {where}", "pcf", 60, 170, default=moist,
              usual=(90, 140)),
        Input(f"GS{letter}", f"Saturated unit weight, {where}", "pcf", 70, 180, default=saturated,
              usual=(105, 150)),
    )


CASES = {
    "flood": ("full flow, M1", 1),
    "part_flow": ("the part flows, M2 to M5", 0),
    "no_flow": ("no flow, M6", 0),
    "construction": ("construction, M7 and M8", 1),
    "passive": ("the whole passive pressure on the stubs and the toewall", 1),
}
GROUPS = {
    "Weir: give H and L, or give Q to have them proposed": (
        Input("Q", "Design discharge", "cfs", 1, 50_000, optional=True, aliases=("discharge",)),
        Input("F", "Drop from the crest to the top of the sill", "ft", 1, 40, aliases=("drop",),
              usual=(3, 25)),
        Input("L", "Length of the crest, and width of the basin", "ft", 4, 300,
              aliases=("weir_length",), default=_proposed_weir_length,
              default_text="from Q, for H near 4 ft; deeper past L = 32 ft", usual=(6, 100)),
        Input("H", "Depth of the weir", "ft", 0.5, 30, default=_proposed_weir_depth,
              default_text="from Q by NEH-11 eq. 3.6, up to 0.25 ft", usual=(1, 15)),
        Input("S", "Height of the transverse sill above the apron", "ft", 0.25, 10,
              default=lambda v: round_up(maximum(v["H"] / 3, 0.5), 0.25),
              default_text="H / 3, up to 0.25 ft; at least 0.5 ft"),
    ),
    **{title: [*map(_whole_base, specs)] for title, specs in code_inputs(CASES).items()},
    "Water at full flow and no flow (option 1 if left blank, else option 2)": _of_site(
        Input("TAIL2", "Tailwater above the sill, full flow", "ft", 0, 70,
              default=lambda v: 1.17 * v["H"]),
        Input("DW2", "Energy head at the crest, full flow", "ft", 0, 30, default=_same_as("H")),
        Input("HEAD1", "Head on the headwall above the apron, no flow", "ft", -1, 80,
              default=lambda v: v["S"] + 0.25 * v["F"]),
        Input("HEAD2", "Head on the headwall above the apron, full flow", "ft", -1, 80,
              default=lambda v: minimum(v["HEAD1"] + v["TAIL2"], _top(v))),
    ),
    "Basin": (
        Input("LB", "Length of the basin", "ft", 3, 200, default=_proposed_basin_length,
              default_text="by ES-67, or HEC-14 if submerged; "
              "at least 1.5 (F + S) and 5 ft, up to 0.25 ft"),
        Input("J", "Height of the sidewall at the wingwall", "ft", 2, 80,
              default=_proposed_end_height,
              default_text="the most of 2 H, the tailwater and a 2 to 1 fill"),
        Input("DESIGN", "0 preliminary, 100 detail; add 1, 2 or 3 to fix the number of apron slabs",
              choices=(0, 1, 2, 3, 100, 101, 102, 103), default=100, layout=True),
    ),
    "Criteria and details": (
        Input("CREEPR", "Weighted creep ratio", "", 1, 15, default=OWN_CREEP, site=True),
        Input("FLOATR", "Safety factor against flotation", "", 1, 5, default=source_factor(1.5),
              default_text="1.5; the code's with usace"),
        Input("SLIDER", "Safety factor against sliding", "", 1, 5, default=1),
        Input("BAT", "Inside batter of the sidewall, over a height of J/2", "in/ft", 0, 3,
              default=0),
        Input("SWLDRN", "1 if the sidewalls have drains, else 0", choices=(0, 1), default=0),
        Input("ZPS", "Slope of the fill along the sidewall; see TR-63 message 4", "H:V", 0.707,
              1000, default=2),
        Input("HB", "Height of the fill at the wingwall; see TR-63 message 11", "ft", 0, 80,
              default=_end_fill),
        Input("HTOE", "Least depth of the toewall, from the top of the apron", "ft", 1, 60,
              default=4),
        Input("TTOE", "Least thickness of the toewall; see TR-63 message 9", "in", 10, 120,
              default=10),
    ),
    "Soils": _of_site(
        Input("CFSS", "Coefficient of friction, soil on soil", "", 0.1, 1.2, default=OWN_FRICTION),
        Input("CFSC", "Coefficient of friction, soil on concrete", "", 0.1, 1,
              default=lambda v: minimum(0.35, v["CFSS"]), default_text="0.35, or CFSS if less"),
        *_soil("H", "fill against the headwall"),
        *_soil("F", "foundation"),
        Input("KPF", "Passive earth pressure ratio, foundation", "", 0.5, 10,
              default=_passive_ratio,
              default_text="2, or Rankine's for a friction of CFSS if less"),
        *_soil("W", "fill against the sidewalls and wingwalls"),
        Input("KPW", "Passive earth pressure ratio, fill against the sidewalls", "", 0.5, 10,
              default=_same_as("KPF")),
    ),
    "Water at intermediate flows (option 3)": tuple(
        spec for m, share in PART_FLOWS.items() for spec in _part_flow(m, share)
    ),
}


def _water_rules(energy: str, head: str, tail: str, source: str) -> tuple[Rule, ...]:
    return (
        Rule(tail, lambda v: v[tail] + v["S"], _same_as("J"),
             f"the tailwater, {tail} + S, must not be above the sidewall's end, J; {source} 1"),
        not_above(energy, "H",
             f"the head on the weir must not be more than its depth, H; {source} 2"),
        Rule(tail, _same_as(tail), lambda v: v["F"] + v[energy],
             f"the tailwater must not be above the headwater, F + {energy}; {source} 6"),
        Rule(head, _same_as(head), _top,
             f"the head must not be above the top of the wall, F + S + H; {source} 7"),
    )


RULES = (
    *CODE_RULES,
    *_water_rules("DW2", "HEAD2", "TAIL2", "TR-63 message"),
    Rule("J", _same_as("J"), _top,
         "the sidewall must not be higher at its end than at the headwall, F + S + H; "
         "TR-63 message 3"),
    not_above("HB", "J", "the fill must not be higher than the wall, J; TR-63 message 5"),
    Rule("LB", _crest, _same_as("LB"),
         "the basin must be at least F + S long; TR-63 message 8"),
    Rule("HTOE", lambda v: 4, lambda v: v["HTOE"] + v["S"],
         "the toewall and the sill together, HTOE + S, must be at least 4 ft deep; "
         "TR-63 message 10"),
    Rule("HEAD1", _same_as("HEAD1"), _crest,
         "with no flow the head must not be above the crest, F + S"),
    *(rule for m in PART_FLOWS
      for rule in _water_rules(f"DWM{m}", f"HEADM{m}", f"TAILM{m}", "as in TR-63 message")),
    *(not_above(f"GM{letter}", f"GS{letter}",
                f"soil must not weigh more moist than saturated, GS{letter}") for letter in "HFW"),
)

UNCHECKED = (
    "Bearing capacity of the foundation, unless its strength or allowable_bearing is given",
    "Joints and shrinkage in a long pour",
    "Floor blocks and fillets",
    "Torsion in the transverse sill and the stubs",
)

# The plain names of a site: those that are TR-63's symbols, and those that its symbols follow.
SAME = {
    "Q": "discharge", "F": "drop", "L": "weir_length", "TAIL2": "tailwater_depth",
    "GMH": "moist_weight", "KOH": "pressure_ratio", "GMW": "side_fill_weight",
    "CFSC": "base_friction", "CREEPR": "creep_ratio", "FLOATR": "uplift_factor",
    "SLIDER": "sliding_factor",
}
FOLLOW = {
    "L": [for_check_flood(_proposed_weir_length, "Q", "F")],
    "H": [for_check_flood(_proposed_weir_depth, "Q", "F")],
    "DW2": [Link((CHECK,), lambda v: _depth_for_design_flow(v, v["TAIL2"]), guess=True)],
    "TAIL2": [*links.tailwater(design_flow),
              Link((CHECK,), lambda v: 1.17 * _depth_for_design_flow(v, 0), guess=True)],
    **{f"TAILM{m}": _part_tailwater(1.2 - 0.2 * m) for m in PART_FLOWS},
    "J": [Link(("frost_depth",), _end_height_in_frost, guess=True)],
    "HB": [Link(("frost_depth",), _end_fill_in_frost, guess=True)],
    "HEAD1": [links.raised("water_table", _same_as("S"))],
    "GMH": [links.moist("submerged_weight", _usual_moist), _moist_within("H", _usual_moist)],
    "GSH": [links.saturated("submerged_weight"), _saturated_beyond("H", lambda v: 140)],
    "GMW": [_moist_within("W", _same_as("GMH"))],
    "GSW": [_saturated_beyond("W", _same_as("GSH"))],
    "KOH": [links.at_rest("friction_angle")],
    "KOW": [links.at_rest("side_fill_friction_angle")],
    "KOF": [links.foundation_at_rest("KOH"), Link(("CFSS",), _foundation_at_rest, guess=True)],
    "GMF": [links.moist("foundation_weight", _same_as("GMH")),
            _moist_within("F", _same_as("GMH"))],
    "GSF": [links.saturated("foundation_weight"), _saturated_beyond("F", _same_as("GSH"))],
    "CFSS": [links.SOIL_FRICTION],
    "CREEPR": creep_of_sand(OWN_CREEP),
    "KPW": [links.passive_ratio(_same_as("KPF"), angle)
            for angle in ("side_fill_friction_angle", "friction_angle")],
}

EXAMPLE = {
    "H": 4.8, "F": 12, "S": 1.28, "J": 13.28, "L": 32.4, "LB": 21.6,
    "CREEPR": 4, "FLOATR": 1.33, "SLIDER": 1, "KOH": 0.667, "GMH": 120, "GSH": 136, "DESIGN": 100,
}
# fmt: on


LEAST_WALL = 10  # in
LEAST_APRON = 11  # in
THICKEST = 120  # in
LEAST_STUB = 4.0  # ft
LEAST_SILL = 12.0  # in
LEAST_EXTENSION_FOOTING = 3.0  # ft
SYSTEMS = (1, 2, 3)


class MonolithShape(NamedTuple):
    """Thicknesses are in inches, the rest in feet."""

    slabs: int
    headwall: Num
    sidewall_top: Num
    sidewall_base: Num
    apron: Num
    cutoff_thickness: Num
    cutoff_depth: Num
    toewall_thickness: Num
    toewall_depth: Num
    headwall_footing: Num
    sidewall_footing: Num
    stub: Num
    buttress: Num
    sill_thickness: Num
    sill_drop: Num

    @property
    def sills(self) -> int:
        """The number of longitudinal sills."""
        return self.slabs - 1


_OWN = (
    Input("SLABS", "Number of transverse apron slabs", choices=SYSTEMS, layout=True),
    Input("THW", "Thickness of the headwall and its stubs", "in", LEAST_WALL, THICKEST),
    Input("TSW", "Thickness of the sidewall at its top", "in", LEAST_WALL, THICKEST),
    Input("TSB", "Thickness of the sidewall at its bottom", "in", LEAST_WALL, 2 * THICKEST),
    Input("TAP", "Thickness of the apron and the footings", "in", LEAST_APRON, THICKEST),
    Input("TCUT", "Thickness of the cutoff wall", "in", LEAST_WALL, THICKEST),
    Input("HCUT", "Depth of the cutoff wall, from the top of the apron", "ft", 1, 60),
    Input("TTOE", "Thickness of the toewall", "in", LEAST_WALL, THICKEST),
    Input("HTOE", "Depth of the toewall, from the top of the apron", "ft", 1, 60),
    Input("HWFTG", "Projection of the headwall footing", "ft", 0.5, 30),
    Input("SWFTG", "Projection of the sidewall footing", "ft", 0, 30),
    Input("HESTUB", "Length of the headwall extension stub, from the weir's end", "ft", 2, 40),
    Input("BUTT", "Length of the buttress at the top of its sill", "ft", 0, 200),
    Input("TBLS", "Thickness of the buttress and longitudinal sill", "in", 0, 48),
    Input("BOTT", "Depth of the longitudinal sill below the apron", "ft", 0, 60),
)
SPECS = dict(zip(MonolithShape._fields, _OWN, strict=True))


class Extension(NamedTuple):
    """A headwall extension beyond its stub. The thickness is in inches, the rest in feet."""

    length: Num
    thickness: Num
    footing: Num


# fmt: off
EXTENSION_SPECS = (
    Input("E", "Length of each headwall extension, from the weir's end", "ft", 2, 200,
          name="extension_length"),
    Input("te", "Thickness of the extension beyond the stub; its footing has 1 in more", "in",
          LEAST_WALL, 60, name="extension_thickness"),
    Input("Be", "Width of the extension's footing", "ft", 2, 40, name="extension_footing_width"),
)
# fmt: on

_COMPARED = ("headwall", "apron", "toewall_thickness", "toewall_depth")
SILL_FIELDS = ("buttress", "sill_thickness", "sill_drop")


def compared_names(slabs: int) -> dict[str, str]:
    """By field, the names of the trial values on which an apron system was compared."""
    fields = _COMPARED + (SILL_FIELDS if slabs > 1 else ())
    return {field: f"system{slabs}.{SPECS[field].name}" for field in fields}


def _trial_value(slabs: int, field: str, name: str) -> Input:
    spec = SPECS[field]
    text = f"Trial with {slabs} slab{'s' * (slabs > 1)}: {spec.text[0].lower()}{spec.text[1:]}"
    return replace(spec, symbol=f"{spec.symbol}{slabs}", name=name, text=text, listed=False)


DIMENSIONS = (
    *_OWN,
    *EXTENSION_SPECS,
    *wingwall.DIMENSIONS,
    *(_trial_value(n, *pair) for n in SYSTEMS for pair in compared_names(n).items()),
)


def shape_of(dimensions: Values) -> MonolithShape:
    slabs, *others = (dimensions[spec.name] for spec in _OWN)
    return MonolithShape(int(slabs), *others)


def extension_of(dimensions: Values) -> Extension:
    return Extension(*(dimensions[spec.name] for spec in EXTENSION_SPECS))


def trial_of(shape: MonolithShape, slabs: int, dimensions: Values) -> MonolithShape:
    """A shape with the trial values of one of the apron systems."""
    own: dict[str, Any] = {field: dimensions[name] for field, name in compared_names(slabs).items()}
    return shape._replace(slabs=slabs, **own)


MAIN_DIMENSIONS = (
    "L", "H", "LB", "J", "S", "THW", "TSB", "TAP", "HCUT", "HTOE",
)  # fmt: skip
