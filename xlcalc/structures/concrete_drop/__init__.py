"""The reinforced concrete drop spillway of NEH-11 chapter 6."""

from xlcalc.calc.structure import Structure
from xlcalc.codes import aiming
from xlcalc.structures.concrete_drop.analysis import analyse
from xlcalc.structures.concrete_drop.inputs import (
    DIMENSIONS,
    EXAMPLE,
    FOLLOW,
    GROUPS,
    LEAST_SLIDING,
    MAIN_DIMENSIONS,
    RULES,
    UNCHECKED,
    idle,
)
from xlcalc.structures.concrete_drop.sizing import size
from xlcalc.structures.parts.handbook_drop import LEAST_UPLIFT
from xlcalc.structures.parts.site import on_site
from xlcalc.structures.parts.site.given_values import GivenLimits

STRUCTURE = on_site(
    Structure(
        name="concrete-drop",
        title="Reinforced concrete drop spillway",
        source="NEH-11, chapter 6",
        groups=GROUPS,
        dimensions=DIMENSIONS,
        rules=RULES,
        example=EXAMPLE,
        size=aiming(size),
        analyse=analyse,
        main_dimensions=MAIN_DIMENSIONS,
        unchecked=UNCHECKED,
        idle=idle,
    ),
    follow=FOLLOW,
    limits=GivenLimits(
        creep_ratio="creep_ratio",
        factors={"sliding_factor": LEAST_SLIDING, "uplift_factor": LEAST_UPLIFT},
    ),
)
