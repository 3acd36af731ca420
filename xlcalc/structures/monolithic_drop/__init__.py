"""The monolithic straight drop spillway of TR-63."""

from xlcalc.calc.structure import Structure
from xlcalc.structures.monolithic_drop.analysis import analyse
from xlcalc.structures.monolithic_drop.bars import absent_picks
from xlcalc.structures.monolithic_drop.inputs import (
    DIMENSIONS,
    EXAMPLE,
    FOLLOW,
    GROUPS,
    MAIN_DIMENSIONS,
    RULES,
    SAME,
    UNCHECKED,
    design_flow,
)
from xlcalc.structures.monolithic_drop.sizing import size
from xlcalc.structures.monolithic_drop.sizing.proportions import propose
from xlcalc.structures.parts.site import on_site
from xlcalc.structures.parts.site.given_values import GivenLimits, GivenSoil

_OWN = Structure(
    name="monolithic-drop",
    title="Monolithic straight drop spillway",
    source="TR-63",
    groups=GROUPS,
    dimensions=DIMENSIONS,
    rules=RULES,
    example=EXAMPLE,
    size=size,
    analyse=analyse,
    main_dimensions=MAIN_DIMENSIONS,
    propose=propose,
    idle=absent_picks,
    unchecked=UNCHECKED,
)
_LIMITS = GivenLimits(
    soils=[
        GivenSoil(["friction_angle"], at_rest="KOH"),
        GivenSoil(["side_fill_friction_angle", "friction_angle"], at_rest="KOW", passive="KPW"),
        GivenSoil(["foundation_friction_angle"], at_rest="KOF", passive="KPF", friction="CFSC"),
    ],
    creep_ratio="CREEPR",
    flotation="FLOATR",
)
STRUCTURE = on_site(_OWN, SAME, FOLLOW, used=("cohesion",), limits=_LIMITS, flow=design_flow)
