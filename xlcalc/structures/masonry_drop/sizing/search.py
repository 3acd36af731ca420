"""The search: start small, and grow whatever a failed check points to."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from xlcalc.calc.check import Check
from xlcalc.calc.ops import SLACK, round_down, round_up
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Values
from xlcalc.model.search import Checks, Remedy, Sizer, settle
from xlcalc.model.solids import volume_of
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.structures.masonry_drop.analysis import WaterAndFill, check_base, check_outline
from xlcalc.structures.masonry_drop.analysis.geometry import minimum_sizes
from xlcalc.structures.masonry_drop.analysis.hydraulics import longest_apron
from xlcalc.structures.masonry_drop.analysis.wingwall import IN_EARTHQUAKE, check_wingwall
from xlcalc.structures.masonry_drop.inputs import DIMENSIONS, MasonryShape, MasonrySite
from xlcalc.structures.masonry_drop.sizing.first_trial import FOOT_STEP, first_trial
from xlcalc.structures.masonry_drop.solids import all_solids
from xlcalc.structures.parts.handbook_cutoffs import DEEPEST_CUTOFF, LEAST_CUTOFF

_SPECS = {spec.name: spec for spec in DIMENSIONS}
_HEEL_STEP = 0.5  # ft
_feet = partial(Remedy, step=FOOT_STEP)

# Two ways to add weight. The second serves where uplift takes most of what a longer base adds.
LONGER_BASE = _feet("headwall_base_width"), _feet("apron_length"), Remedy("apron_thickness", 1)
THICKER_WALLS = _feet("wall_top_width"), *LONGER_BASE

# In order of precedence. The first remedy that is not pinned or at its greatest is taken.
# A check with none listed asks for weight.
_REMEDIES: Mapping[str, tuple[Remedy, ...]] = {
    "Apron length": (_feet("apron_length", gain=1),),
    "Sidewall height": (_feet("sidewall_height", gain=1),),
    "Fill slope along the sidewall": (
        _feet("sidewall_height", gain=0.5),
        _feet("apron_length", gain=1),
    ),
    "Extension base width": (_feet("extension_base_width", gain=1),),
    "Headwall base width": (_feet("headwall_base_width", gain=1),),
    "Sidewall base width": (_feet("sidewall_base_width", gain=1),),
    "Wingwall base width at its end": (_feet("wingwall_end_width", gain=1),),
    "Weighted creep": (_feet("cutoff_depth", gain=0.25), _feet("toewall_depth", gain=0.5)),
    "Headwall's toe within half the apron": (_feet("apron_length", gain=2),),
    "Room for two sills across the apron": (_feet("sidewall_offset", gain=0.5),),
    "Longitudinal sills no higher than the transverse": (_feet("sill_height", gain=1),),
    "Headwall extension length": (_feet("extension_length", gain=1),),
    "Cutoff wall thickness": (Remedy("cutoff_thickness", 3),),
    "Toewall thickness": (Remedy("toewall_thickness", 3),),
    "Apron depth": (Remedy("apron_thickness", 1),),
    "Uplift": (),
    "Sliding": (),
    "Bearing": (Remedy("apron_length", 0.5), Remedy("toewall_depth", 0.5)),
    "Extension bearing": (_feet("extension_base_width"),),
    "Overturning": (_feet("apron_length"),),
    "Base in compression": (Remedy("apron_thickness", 1),),
    "Wingwall overturning": (Remedy("wingwall_heel", _HEEL_STEP), _feet("sidewall_base_width")),
    "Wingwall bearing": (Remedy("wingwall_heel", _HEEL_STEP), _feet("sidewall_base_width")),
    IN_EARTHQUAKE.name: (Remedy("toewall_depth", 0.5), Remedy("wingwall_heel", _HEEL_STEP)),
    "Wingwall footing depth": (Remedy("wingwall_footing_thickness", 1),),
    "Longitudinal sill depth": (
        Remedy("longitudinal_sill_height", 3),
        Remedy("longitudinal_sill_width", 3),
        Remedy("apron_thickness", 1),
    ),
    "Transverse sill depth": (Remedy("toewall_thickness", 3), _feet("toewall_depth")),
}
# These five do not bear on one another, so one pass mends them all.
_APART = frozenset(name for name in _REMEDIES if "base width" in name or name == "Weighted creep")


class Outcome(NamedTuple):
    """`volume` is of masonry and concrete, ft³, and `least_apron` is what the flow needs, ft."""

    dimensions: Values
    failed: list[Check]
    volume: float
    least_apron: float

    @property
    def strained(self) -> bool:
        """It fails, or weight had to be added until the apron was lengthened for it."""
        return bool(self.failed) or self.dimensions["apron_length"] > 1.25 * self.least_apron + 2

    @property
    def overlong(self) -> bool:
        return self.dimensions["apron_length"] > longest_apron(self.least_apron)

    @property
    def rank(self) -> tuple[float, bool, float]:
        return max((check.ratio for check in self.failed), default=0), self.overlong, self.volume


def search(site: MasonrySite, pins: Values, frost: float, heavier: Sequence[Remedy]) -> Outcome:
    """`heavier` are the remedies for uplift and sliding."""
    sizer, ended = Sizer(_SPECS, pins, partial(_room, site, pins)), []
    table = {name: own or heavier for name, own in _REMEDIES.items()}

    def mended(shape: MasonryShape, checks: Checks) -> MasonryShape:
        """Grow a free dimension for the first failed check that has one."""
        grown = shape
        for name in filter(checks.fails, table):
            if grown is not shape and name not in _APART:
                break
            before, grown = grown, sizer.mend(grown, checks[name], table[name])
            if grown is not before and name not in _APART:
                break
        return shape if grown is shape else _in_step(site, grown, pins, frost)

    def remedies(shape: MasonryShape) -> Iterator[MasonryShape]:
        outline = check_outline(checks := Checks(), site, shape)
        yield mended(shape, checks)
        lacking = check_base(checks, site, shape, outline).wingwall.shortfall
        if heavier is LONGER_BASE:
            table["Sliding"] = (_stride(site, shape, outline), *heavier[1:])
        yield mended(shape, checks)
        widest = 0 if "wingwall_heel" in pins else _room(site, pins, shape)["wingwall_heel"]
        if lacking > SLACK and shape.wingwall_heel < widest:
            heel = min(_heel(site, shape, outline, lacking), round_up(widest, _HEEL_STEP))
            yield _in_step(site, shape._replace(wingwall_heel=heel), pins, frost)
        volume = volume_of(all_solids(site, shape, outline.layout))
        least = checks.found.results["apron_length_minimum"]
        ended.append(Outcome(shape._asdict(), checks.failed, volume, least))

    settle(_in_step(site, first_trial(site)._replace(**pins), pins, frost), remedies)
    return ended[0]


def _stride(site: MasonrySite, shape: MasonryShape, outline: WaterAndFill) -> Remedy:
    """A wider base against sliding, by a gain that stops well short of what is needed."""
    layout = outline.layout
    batter = site.masonry_weight * layout.headwall_height / 2
    floor = 2 * (CONCRETE * layout.slab + WATER * layout.tailwater)  # on 2 ft more of apron
    sidewalls = 2 * (shape.wall_top_width + shape.sidewall_base_width) * shape.sidewall_height
    weight = (batter + floor) * layout.width + site.masonry_weight * sidewalls
    return _feet("headwall_base_width", gain=0.7 / (site.base_friction * weight))


def _heel(site: MasonrySite, shape: MasonryShape, outline: WaterAndFill, lacking: float) -> float:
    """The heel that friction alone holds. The factor that is `lacking` falls in step with it."""
    wider = shape._replace(wingwall_heel=shape.wingwall_heel + 1)
    left = check_wingwall(QUIET, site, wider, outline.layout, outline.side, outline.cases).shortfall
    more = round_up(lacking / max(lacking - left, SLACK), _HEEL_STEP)
    return shape.wingwall_heel + max(more, _HEEL_STEP)


def _in_step(site: MasonrySite, shape: MasonryShape, pins: Values, frost: float) -> MasonryShape:
    """Raise the dimensions that follow others for the sake of building, not of a check."""
    matching, slab = (
        shape.cutoff_depth if "cutoff_depth" not in pins else 0,
        shape.apron_thickness / 12,
    )
    least = minimum_sizes(site, shape) | {
        "weir_depth": 0,
        "toewall_depth": max(
            matching,
            max(frost - shape.sill_height - slab, LEAST_CUTOFF) + site.safety.foundation.lost,
        ),
        "cutoff_depth": frost - shape.sidewall_height - slab,
    }
    return Sizer(_SPECS, pins).grow(shape, **{n: round_up(x, FOOT_STEP) for n, x in least.items()})


def _room(site: MasonrySite, pins: Values, shape: MasonryShape) -> dict[str, float]:
    """The greatest sizes that there is room for, or that anybody would build."""
    top = site.drop + shape.sill_height + shape.weir_depth
    widest = shape.wall_top_width + top / 10 + pins.get("apron_length", 3 * top + 6) / 2
    rated = all(name in pins for name in MasonryShape._fields[:-2])  # then nothing is added to it
    return {
        "sidewall_height": top,
        "longitudinal_sill_height": 12 * shape.sill_height,
        **dict.fromkeys(("cutoff_depth", "toewall_depth"), DEEPEST_CUTOFF + 0.0),
        **dict.fromkeys(("sidewall_base_width", "extension_base_width"), 1.5 * top),
        "apron_length": 3 * top + 6,
        "wall_top_width": 3,
        "apron_thickness": 36,
        "wingwall_heel": 0 if rated else 2.5 * shape.sidewall_height,
        "headwall_base_width": round_down(widest, FOOT_STEP),
    }
