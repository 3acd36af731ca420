"""The masonry drop spillway of NEH-11 chapter 7."""

from xlcalc.calc.ops import minimum, where
from xlcalc.calc.structure import Link, Structure, Values
from xlcalc.calc.traced import Num
from xlcalc.codes import aiming
from xlcalc.structures.masonry_drop.analysis import analyse
from xlcalc.structures.masonry_drop.inputs import (
    DIMENSIONS,
    EXAMPLE,
    EXAMPLE_CREEP,
    GROUPS,
    LEAST_SLIDING,
    MAIN_DIMENSIONS,
    RULES,
    default_creep_ratio,
    proposed_weir_length,
)
from xlcalc.structures.masonry_drop.sizing import size
from xlcalc.structures.parts.handbook_drop import CLAY_ANGLE, LEAST_UPLIFT
from xlcalc.structures.parts.site import links, on_site
from xlcalc.structures.parts.site.floods import for_check_flood
from xlcalc.structures.parts.site.foundation import creep_of_sand
from xlcalc.structures.parts.site.given_values import GivenLimits, GivenSoil


def _clay_angle(v: Values) -> Num:
    """A foundation that is given a cohesion and no friction angle is taken for a clay."""
    return where(v["cohesion"] > 0, minimum(CLAY_ANGLE, v["friction_angle"]), v["friction_angle"])


_METHOD = Structure(
    name="masonry-drop",
    title="Masonry drop spillway",
    source="NEH-11, chapter 7",
    groups=GROUPS,
    dimensions=DIMENSIONS,
    rules=RULES,
    example=EXAMPLE,
    size=aiming(size),
    analyse=analyse,
    main_dimensions=MAIN_DIMENSIONS,
    unchecked=("Strength of the mortar, and its bond to the apron",),
)

STRUCTURE = on_site(
    _METHOD,
    follow={
        "weir_length": [for_check_flood(proposed_weir_length, "discharge", "drop")],
        "tailwater_depth": links.tailwater(lambda v: v["discharge"]),
        "creep_ratio": [
            link._replace(value=default_creep_ratio) for link in creep_of_sand(EXAMPLE_CREEP)
        ],
        "foundation_friction_angle": [Link(("cohesion",), _clay_angle, guess=True)],
    },
    used=("cohesion",),
    limits=GivenLimits(
        soils=[GivenSoil(["foundation_friction_angle"], friction="base_friction")],
        creep_ratio="creep_ratio",
        assumes_sand=True,
        factors={"sliding_factor": LEAST_SLIDING, "uplift_factor": LEAST_UPLIFT},
    ),
)
