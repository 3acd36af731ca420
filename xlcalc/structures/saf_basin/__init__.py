"""The SAF stilling basin of TR-54: types A, B and C, with their wingwalls."""

from xlcalc.calc.structure import Structure
from xlcalc.codes import aiming
from xlcalc.structures.parts.site import on_site
from xlcalc.structures.parts.site.given_values import GivenLimits, GivenSoil
from xlcalc.structures.saf_basin.analysis import analyse
from xlcalc.structures.saf_basin.flows import design_discharge
from xlcalc.structures.saf_basin.inputs import (
    DIMENSIONS,
    EXAMPLE,
    FOLLOW,
    GROUPS,
    MAIN_DIMENSIONS,
    RULES,
    SAME,
)
from xlcalc.structures.saf_basin.kinds import unbuilt_pavement
from xlcalc.structures.saf_basin.sizing import propose, size

_BASIN = Structure(
    name="saf-basin",
    title="SAF stilling basin",
    source="TR-54",
    groups=GROUPS,
    dimensions=DIMENSIONS,
    rules=RULES,
    example=EXAMPLE,
    size=aiming(size),
    propose=propose,
    analyse=analyse,
    main_dimensions=MAIN_DIMENSIONS,
    idle=unbuilt_pavement,
    unchecked=(
        "The chute above the basin",
        "The basin as a beam along the flow",
        "Pulsating pressure and cavitation under the jump",
        "Seepage and piping under the floor",
    ),
)
_LIMITS = GivenLimits(
    soils=[
        GivenSoil(["friction_angle"], at_rest="KO"),
        GivenSoil(["foundation_friction_angle"], passive="KP", friction="CFSC"),
    ],
    flotation="FLOATR",
)
STRUCTURE = on_site(
    _BASIN,
    SAME,
    FOLLOW,
    used=("cohesion", "foundation_friction_angle"),
    limits=_LIMITS,
    flow=design_discharge,
)
