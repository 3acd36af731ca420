"""The basin in elevation, and the earth and water at its design sections (figures 11 to 13)."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlcalc.calc.ops import SLACK, clamp, maximum, round_nearest, sqrt
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.loads import WallLoad, by_case, in_columns
from xlcalc.model.members import ADDED
from xlcalc.structures.saf_basin.analysis.conditions import Condition
from xlcalc.structures.saf_basin.inputs import BasinSite
from xlcalc.structures.saf_basin.kinds import TYPE_A, BasinType

SOURCE = "TR-54 figs. 11, 12"
# The last is where a drowned jump begins, and is in that condition alone.
SECTIONS = ("S1", "inlet"), ("S2", "midway"), ("S3", "break"), ("S4", "outlet"), ("SJ", "jump")
INLET, MIDWAY, BREAK, OUTLET, TOE = range(5)
_LEGEND = "S1 is the upstream end, S2 midway, S3 the break-in-grade and S4 the downstream end."


class Profile(NamedTuple):
    """Feet, but for the batter's thickness at the floor, which is in inches.

    raked: the upstream end is normal to the inclined floor, and its top leans `lean` downstream.
    plumb: the height, from the top, over which the inside face is vertical.
    heights, fills: of the wall and the fill above the slab, at the first four SECTIONS.
    """

    raked: bool
    hypotenuse: Num
    lean: Num
    end_drop: Num
    rise: Num
    run: Num
    top_length: Num
    plumb: Num
    batter: Num
    heights: tuple[Num, ...]
    fills: tuple[Num, ...]


class CrossSection(NamedTuple):
    """A section in one load condition. Heights are above the slab; water below it is negative.

    footing_pressure: of the fill and the water, without the surcharge.
    """

    height: Num
    fill: Num
    head: Num
    water: Num
    footing_pressure: Num


class Frame(NamedTuple):
    """All that a basin's thicknesses do not change. `cuts` is by condition, then by section.

    toe: how far a drowned jump begins from the break-in-grade, as a share of the way to S1.
    """

    site: BasinSite
    profile: Profile
    conditions: Sequence[Condition]
    cuts: list[list[CrossSection]]
    toe: Num = 0.0

    def table(self, sheet: Page, title: str, source: str) -> Iterator[tuple[Page, int, Condition]]:
        """Begin a table with a column for each condition. Yields each with its number."""
        for n, (column, condition) in enumerate(by_case(sheet, title, source, self.conditions)):
            yield column, n, condition

    def on_wall(
        self, condition: Condition, fill: Num, outside: Num, inside: Num, wall: tuple[Num, Num],
        foot: Num = 0.0,
    ) -> WallLoad:  # fmt: skip
        """The net load on a sidewall, inward, with the fill and the water at these levels.

        `wall` is its weight above level 0, lb/ft, and the level of its top. It stands on `foot`.
        """
        soil, (weight, top) = self.site.soil, wall
        shaking = condition.shaking(soil, weight / top, top, foot) if condition.quake else None
        return WallLoad(soil, fill, outside, inside, soil.ratio * condition.surcharge, shaking)


def between(start: Num, end: Num, share: Num) -> Num:
    return start + (end - start) * share


def lay_out(page: Page, site: BasinSite, kind: BasinType) -> Profile:
    sheet = page.sheet("Geometry")
    sheet.explain(
        "The top of the wall is level. The fill falls in a straight line from it, at the upstream "
        "end, to HB at the downstream end."
    )
    part = sheet.part(f"Type {kind.letter}, {kind.text}", SOURCE)
    raked, height, slope = kind is TYPE_A, site.height, site.slope
    hypotenuse = part.let("ZH", sqrt(1 + slope**2), "", "Slope hypotenuse")
    lean, drop, first = 0.0, site.chute_height, site.chute_height
    if raked:
        lean = part.let("LN", site.chute_height / hypotenuse, "ft", "Horizontal part of N", "LN")
        drop = part.let("HN", lean * slope, "ft", "Vertical part of N", "HN")
        first = site.chute_height * hypotenuse / slope
    rise = part.let("HS", height - drop, "ft", "Rise of the inclined floor", "HS")
    run = part.let("LS", rise * slope, "ft", "Run of the inclined floor", "LS")
    symbol = "LBOT" if raked else "LTOT"
    top = whole = part.let(symbol, run + site.length, "ft", "Length of the basin", symbol)
    if raked:
        top = part.let("LTOP", whole - lean, "ft", "Length of the top of the wall", "LTOP")
    if (fall := site.inputs.get("F")) is not None:
        part.warn(
            rise > fall + SLACK,
            "The inclined floor rises {:ft}, so it would begin above the crest, which is {:ft} "
            "over the level floor. Raise N.",
            rise,
            fall,
        )
    plumb = part.let("HV", maximum(height / 2, drop), "ft", "Plumb height of the inside face", "HV")
    batter = round_nearest((height - plumb) * site.batter)
    batter = part.let("TBB", batter, "in", "Thickness of the batter at the floor", "TBB")
    page.headline("Geometry", whole, run, rise, plumb, batter)

    first = part.let("HS1", first, "ft", "Wall and fill height at section 1, the upstream end")
    second = part.let("HS2", (first + height) / 2, "ft", "Wall height at section 2, midway")
    fill = site.fill_height + (height - site.fill_height) * site.length / top
    fill = part.let("HB3", fill, "ft", "Fill height at section 3, the break-in-grade")
    midway = part.let("HB2", (first + fill) / 2, "ft", "Fill height at section 2")
    heights, fills = (first, second, height, height), (first, midway, fill, site.fill_height)
    return Profile(raked, hypotenuse, lean, drop, rise, run, top, plumb, batter, heights, fills)


def load_sections(
    page: Page, site: BasinSite, profile: Profile, conditions: Sequence[Condition]
) -> Frame:
    sheet, toe = page.sheet("Geometry"), 0.0
    shape = list(zip(profile.heights, profile.fills, strict=True))
    if reaches := [own.pool.reach for own in conditions if own.drowned and own.pool]:
        part = sheet.part("Section SJ, at the toe of a drowned jump", ADDED)
        toe = maximum(*reaches) / maximum(site.height - profile.heights[INLET], SLACK)
        toe = part.let("fj", clamp(toe, 0, 1), "", "Share of the way from S3 up to S1")
        height, fill = (between(a, b, toe) for a, b in zip(shape[BREAK], shape[INLET], strict=True))
        shape.append((height, fill))
    shapes = [shape if condition.drowned else shape[:TOE] for condition in conditions]
    columns = [(c, s) for c, own in zip(conditions, shapes, strict=True) for s in range(len(own))]
    labels = [condition.at(*SECTIONS[section]) for condition, section in columns]
    cases = in_columns(sheet, "Earth and water at the sections", "TR-54 figs. 13, 19", labels)
    cases[0].note(_LEGEND)
    cuts = [
        [_cut(cases.pop(0), site, condition, n, *shape) for n, shape in enumerate(own)]
        for condition, own in zip(conditions, shapes, strict=True)
    ]
    return Frame(site, profile, conditions, cuts, toe)


def _cut(
    case: Page, site: BasinSite, condition: Condition, section: int, height: Num, fill: Num
) -> CrossSection:
    height = case.let("HSW", height, "ft", "Wall height")
    fill = case.let("HBW", fill, "ft", "Fill height")
    floor = case.let("z", site.height - height, "ft", "Top of the slab above the level floor")
    head = case.let("HUW", condition.head - floor, "ft", "Uplift head; negative below the slab")
    water = condition.tailwater - floor
    if condition.flowing and section != OUTLET:
        pooled = maximum(condition.pool.over(floor), 0) if condition.pool else 0.0
        water = condition.depth + pooled
    water = case.let("DWS", water, "ft", "Water in the basin; negative below the slab")
    pressure = case.let(
        "PF", site.soil.overburden(fill, head), "psf", "Fill and water on the footing"
    )
    return CrossSection(height, fill, head, water, pressure)
