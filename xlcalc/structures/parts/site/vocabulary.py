"""The plain names of a site, which mean the same in every structure."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from operator import itemgetter

from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Link, Structure, Values, not_above
from xlcalc.calc.traced import Num
from xlcalc.model import earthquake
from xlcalc.model.stability import DEGRADATION
from xlcalc.steps.riprap import HIGH_TURBULENCE, STONE_GRAVITY
from xlcalc.structures.parts.site import degradation, elevations, floods
from xlcalc.structures.parts.site.given_values import GivenLimits, check_given_values
from xlcalc.structures.parts.site.outlet import CHANNEL, RATING, RATING_INPUTS, rating_rules

# fmt: off
# A structure has these under its own symbols, or derives its own values from them, or lacks them.
_DESCRIBED = (
    Input("Q", "Design discharge", "cfs", 1, 20_000, name="discharge", aliases=("Q",)),
    Input("F", "Drop from the crest to the top of the sill", "ft", 1, 40, name="drop",
          aliases=("F",)),
    Input("L", "Length of the weir", "ft", 2, 200, name="weir_length", aliases=("L",)),
    Input("tw", "Tailwater depth above the sill", "ft", 0, 60, name="tailwater_depth"),
    Input("zw", "Water table at the headwall with no flow, above the sill", "ft", 0, 40,
          name="water_table"),
    Input("W1", "Unit weight of the fill above the water table", "pcf", 70, 160,
          name="moist_weight", usual=(90, 140)),
    Input("W2", "Submerged unit weight of the fill", "pcf", 30, 100, name="submerged_weight",
          usual=(45, 85)),
    Input("φ", "Angle of internal friction of the fill", "deg", 10, 45, name="friction_angle"),
    Input("K", "Lateral pressure ratio of the fill at rest", "", 0.2, 1.5, name="pressure_ratio"),
    Input("W3", "Moist unit weight of the side fill", "pcf", 70, 160, name="side_fill_weight",
          usual=(90, 140)),
    Input("φs", "Angle of internal friction of the side fill", "deg", 10, 45,
          name="side_fill_friction_angle"),
    Input("W4", "Submerged unit weight of the foundation", "pcf", 30, 100,
          name="foundation_weight", usual=(45, 85)),
    Input("φf", "Angle of internal friction of the foundation", "deg", 0, 45,
          name="foundation_friction_angle"),
    Input("c", "Cohesion of the foundation", "psf", 0, 4000, name="cohesion"),
    Input("f", "Coefficient of friction of concrete on the foundation", "", 0.1, 0.8,
          name="base_friction"),
    Input("Cw", "Weighted creep ratio of the foundation", "", 1, 12, name="creep_ratio"),
    Input("D15f", "Foundation and fill, 15 % size", "mm", 0.0001, 100, name="foundation_d15"),
    Input("D85f", "Foundation and fill, 85 % size", "mm", 0.0001, 200, name="foundation_d85"),
    Input("va", "Allowable velocity in the channel", "fps", 1, 15, name="allowable_velocity",
          usual=(2, 8)),
    Input("FSu", "Least ratio of weight to uplift", "", 1, 5, name="uplift_factor"),
    Input("FSs", "Least ratio of resistance to sliding force", "", 1, 3, name="sliding_factor"),
)

# Every structure takes these as they are.
SHARED = {
    "Channel below: give its width and slope, and the tailwater follows": (
        Input("Bc", "Bottom width of the downstream channel", "ft", 1, 5000, name="channel_width",
              optional=True, needs=CHANNEL),
        Input("So", "Slope of the downstream channel", "ft/ft", 1e-7, 0.1, name="channel_slope",
              optional=True, needs=CHANNEL),
        Input("zc", "Side slope of the channel", "H:V", 0, 10, name="channel_side_slope",
              default=3, needs=CHANNEL, site=True),
        Input("nm", "Roughness of the channel, Manning's n", "", 0.01, 0.15,
              name="channel_roughness", default=0.035, needs=CHANNEL, site=True),
        Input("zs", "Depth of the sill's top below the channel's bed", "ft", 0, 20,
              name="sill_depression", default=0, needs=CHANNEL, needs_instead=RATING,
              default_text="0; with both elevations, what the tailwater needs"),
        *degradation.INPUTS,
    ),
    "Surveyed levels: give both in place of F, to have the apron lowered": elevations.INPUTS,
    "Tailwater rating: depths from a river model, in place of the channel's": RATING_INPUTS,
    "Check flood": floods.INPUTS,
    "Ground and riprap": (
        Input("qs", "Surcharge on the fill", "psf", 0, 2000, name="surcharge", default=0,
              site=True),
        Input("qa", "Allowable contact pressure", "psf", 500, 20_000, name="allowable_bearing",
              optional=True, default_text="the source's nominal value"),
        Input("FSb", "Safety factor against bearing failure, in usual load cases", "", 1, 6,
              name="bearing_factor", optional=True, default_text="3"),
        Input("zf", "Depth of frost below finished ground", "ft", 0, 15, name="frost_depth",
              optional=True, default_text="not checked", usual=(0, 8)),
        Input("D50", "Median size of the riprap", "in", 2, 120, name="riprap_d50", optional=True,
              default_text="by design"),
        Input("Gs", "Specific gravity of the riprap", "", 2, 3.5, name="riprap_specific_gravity",
              default=STONE_GRAVITY),
        Input("Ci", "Coefficient of Isbash: 0.86 in high turbulence, 1.2 in low", "", 0.7, 1.2,
              name="isbash_coefficient", default=HIGH_TURBULENCE),
    ),
    "Earthquake": earthquake.INPUTS,
}
# fmt: on

VOCABULARY = {
    spec.name: spec
    for group in ([replace(spec, optional=True) for spec in _DESCRIBED], *SHARED.values())
    for spec in group
}

_BACKWATER, _LOWERING = "Backwater from downstream", "Lowering of the channel's bed over the years"
UNCHECKED = (
    "Earthquake",
    "Settlement of the foundation and the fill",
    "Stability of the slopes, of the embankment and of the excavation",
    "Ice and debris, and construction plant beyond the surcharge that is given",
    "Frost, unless frost_depth is given",
    _BACKWATER,
    _LOWERING,
    "The gradation of the riprap, and its bedding or filter",
)

# By an input: the phrase that it takes off that list, and what is left unchecked in its place.
_UNCHECKED_WITH = {
    earthquake.COEFFICIENT: ("Earthquake", "Liquefaction of the soil, and vertical shaking"),
    "rating_discharge_2": (_BACKWATER, ""),
    DEGRADATION: (_LOWERING, ""),
    "sill_depression": ("", "Water that stands in the lowered basin when there is no flow"),
}
_FOR_THE_DRAIN = "foundation_d15", "foundation_d85"
_PLAIN = "The site in plain terms: each sets the source's own values below"


def on_site(
    structure: Structure,
    same: Mapping[str, str] | None = None,
    follow: Mapping[str, Sequence[Link]] | None = None,
    used: Collection[str] = (),
    limits: GivenLimits | None = None,
    flow: Callable[[Values], Num] = itemgetter("discharge"),
) -> Structure:
    """The structure, taking every name of the vocabulary. The new inputs follow its first group.

    same: for an input of its own, the plain name that means just the same.
    follow: for an input of its own, the links by which plain names set it.
    used: the plain names that its analysis reads. Its own inputs and those of SHARED are taken to
        be used too, and any other that no link reads is taken to be unused.
    flow: the design discharge, from its inputs.
    """
    same, follow = same or {}, follow or {}
    if stray := {*same, *follow} - {spec.name for spec in structure.inputs}:
        raise KeyError(f"{structure.name} has no input {', '.join(sorted(stray))}")

    def adopted(spec: Input) -> Input:
        plain = VOCABULARY[same[spec.name]] if spec.name in same else spec
        names = dict.fromkeys((spec.name, *spec.aliases, plain.name, *plain.aliases))
        links = (*spec.links, *follow.get(spec.name, ()), *[elevations.DROP] * ("drop" in names))
        return replace(spec, aliases=tuple(names)[1:], links=links)

    first, *rest = ((title, [*map(adopted, specs)]) for title, specs in structure.groups.items())
    own = [*(spec for _, specs in (first, *rest) for spec in specs), *structure.dimensions]
    known = {name for spec in own for name in (spec.name, *spec.aliases)}
    read = {name for spec in own for link in spec.links for name in link.sources}

    def added(spec: Input, shared: bool) -> Input:
        if shared or spec.name in (*used, *_FOR_THE_DRAIN):
            return spec
        if spec.name not in read:
            why = "its method has no place for it"
            return replace(spec, optional=True, default=None, listed=False, unused=why)
        led = (s for s in own if any(spec.name in link.sources for link in s.links))
        names = (s.name + "".join(f" ({alias})" for alias in s.aliases) for s in led)
        return replace(spec, unused=f"it yields to {' and '.join(names)}")

    groups = {_PLAIN: [added(VOCABULARY[spec.name], False) for spec in _DESCRIBED]}
    groups |= {title: [added(spec, True) for spec in specs] for title, specs in SHARED.items()}
    new = [(title, [s for s in specs if s.name not in known]) for title, specs in groups.items()]

    graded = (
        []
        if _FOR_THE_DRAIN[0] in known
        else [not_above(*_FOR_THE_DRAIN, "the 15 % size cannot be above the 85 % size")]
    )

    def analyse(page: Page, inputs: Values, dimensions: Values) -> None:
        structure.analyse(page, inputs, dimensions)
        check_given_values(page, inputs, limits or GivenLimits())
        earthquake.check_factors(page, inputs)

    return replace(
        structure,
        analyse=analyse,
        propose=partial(elevations.lower_apron, structure),
        rules=(*structure.rules, floods.check_flood_rule(flow), *rating_rules(flow), *graded),
        groups={title: specs for title, specs in (first, *new, *rest) if specs},
        unchecked=(*structure.unchecked, *UNCHECKED),
        unchecked_with=_UNCHECKED_WITH,
    )
