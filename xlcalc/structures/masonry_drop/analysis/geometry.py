"""The layout that follows from the dimensions, and the heights and lengths of the walls."""

from typing import NamedTuple

from xlcalc.calc.check import increase
from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.members import check_fit, check_minimum_sizes, check_proportion
from xlcalc.steps import hydraulics
from xlcalc.structures.masonry_drop.inputs import (
    DIMENSIONS,
    HEIGHT_LIMIT,
    MINIMUM_SIZES,
    MasonryShape,
    MasonrySite,
)
from xlcalc.structures.parts.handbook_drop import SILL_BATTER, check_sidewall_height

# The example's sidewalls reach this far under the ends of the weir at their feet, and no more.
_OVERHANG = 0.75  # ft


class MasonryLayout(NamedTuple):
    """Distances in feet. Heights are above the top of the apron.

    The face is the plane of the crest's downstream edge. `toe` is how far the headwall's batter
    reaches beyond it, and `reach` how far the structure does. `spread` is how much the channel
    widens for each foot of height.
    """

    critical_depth: Num
    headwall_height: Num
    extension_height: Num
    fill_height: Num
    tailwater: Num
    crest_width: Num
    heel: Num
    toe: Num
    reach: Num
    length: Num
    width: Num
    clear_width: Num
    spread: Num
    clear_length: Num
    slab: Num
    wingwall_length: Num
    wingwall_end_height: Num
    wingwall_slab: Num

    @property
    def face(self) -> Num:
        """From the upstream edge of the base to the face."""
        return self.heel + self.crest_width


def lay_out(page: Page, site: MasonrySite, shape: MasonryShape, depth: Num) -> MasonryLayout:
    """The distances that the rest uses, from the dimensions and the critical `depth`."""
    sheet = page.sheet("Proportions")
    sheet.explain(
        "The walls are high and long enough to hold the flow and a fill at 2 to 1. The cutoff wall "
        "and the toewall lengthen the path of the water that seeps under the apron."
    )
    part = sheet.part("Layout", "From the geometry")
    let = part.let
    height = let("H", site.drop + shape.sill_height, "ft", "Height of the headwall")
    top = let("Ht", height + shape.weir_depth, "ft", "Height of the headwall extension")
    fill = let("Hf", top + 1, "ft", "Height of the fill, 1 ft over the extension")
    tailwater = let("dx", site.tailwater_depth + shape.sill_height, "ft", "Water on the apron")
    crest = shape.wall_top_width + shape.weir_depth / 10
    crest = let("bh", crest, "ft", "Thickness of the headwall at the crest")
    heel = let("a", height / 10, "ft", "Batter of its upstream face, 1 in 10")
    toe = let("e", shape.headwall_base_width - crest - heel, "ft", "Batter of its downstream face")
    reach = shape.apron_length + shape.toewall_thickness / 12
    reach = let("Ls", reach, "ft", "Length of the sidewall")
    length = let("B", heel + crest + reach, "ft", "Length of the base", "base_length")
    width = site.weir_length + 2 * (shape.sidewall_offset + shape.wall_top_width)
    width = let("W", width, "ft", "Width of the base", "base_width")
    clear_width = let("Wc", width - 2 * shape.sidewall_base_width, "ft", "Clear width of the apron")
    clear_length = shape.apron_length - toe - SILL_BATTER
    clear_length = let("Lc", clear_length, "ft", "Clear length of the apron")
    slab = let("ta", shape.apron_thickness / 12, "ft", "Thickness of the apron")
    end = minimum(shape.sill_height + 1, shape.sidewall_height)
    end = let("Je", end, "ft", "Height of the wingwall's end, 1 ft over the sill")
    wing = 2.83 * (shape.sidewall_height - end)
    wing = let("Lw", wing, "ft", "Length of each wingwall", "wingwall_length", "NEH-11 ch. 6")
    spread = 2 * (shape.sidewall_base_width - shape.wall_top_width) / shape.sidewall_height
    spread = let("z", spread, "", "Widening of the channel in each foot of height")
    name, remedy = "Room for two sills across the apron", increase("sidewall_offset", "weir_length")
    check_fit(part, name, shape.longitudinal_sill_width / 3, clear_width, remedy)
    name, remedy = "Headwall's toe within half the apron", increase("apron_length")
    check_fit(part, name, toe, shape.apron_length / 2, remedy, at_most=True)
    name, rib = (
        "Longitudinal sills no higher than the transverse",
        shape.longitudinal_sill_height / 12,
    )
    check_fit(part, name, rib, shape.sill_height, increase("sill_height"), at_most=True)

    layout = MasonryLayout(
        critical_depth=depth,
        headwall_height=height,
        extension_height=top,
        fill_height=fill,
        tailwater=tailwater,
        crest_width=crest,
        heel=heel,
        toe=toe,
        reach=reach,
        length=length,
        width=width,
        clear_width=clear_width,
        spread=spread,
        clear_length=clear_length,
        slab=slab,
        wingwall_length=wing,
        wingwall_end_height=end,
        wingwall_slab=let(
            "tb", shape.wingwall_footing_thickness / 12, "ft", "Thickness of the wingwall's footing"
        ),
    )
    _walls(
        sheet.part("Sidewall and headwall extension", "NEH-11 ex. 7.1, ES-67"), site, shape, layout
    )
    check_minimum_sizes(sheet, DIMENSIONS, shape._asdict(), minimum_sizes(site, shape))
    return layout


def minimum_sizes(site: MasonrySite, shape: MasonryShape) -> dict[str, Num]:
    """The least size of each dimension that has one whatever the loads."""
    batter = shape.sidewall_base_width - shape.wall_top_width
    share = minimum((shape.sill_height + 1) / shape.sidewall_height, 1)
    return {
        **MINIMUM_SIZES,
        "weir_depth": minimum(MINIMUM_SIZES["weir_depth"], HEIGHT_LIMIT - site.drop),
        "sidewall_offset": maximum(MINIMUM_SIZES["sidewall_offset"], batter - _OVERHANG),
        "wingwall_end_width": shape.wall_top_width + batter * share,
        "wingwall_footing_thickness": shape.apron_thickness,
        "longitudinal_sill_height": minimum(9, 12 * shape.sill_height),
    }


def least_sidewall_height(site: MasonrySite, shape: MasonryShape, layout: MasonryLayout) -> Num:
    wanted = maximum(
        2.5 * layout.critical_depth + shape.sill_height, 2 * shape.weir_depth, layout.tailwater
    )
    if site.hazards.check:
        wanted = maximum(wanted, site.hazards.highest(site.tailwater_depth) + shape.sill_height)
    return minimum(wanted, layout.extension_height)


def _walls(part: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout) -> None:
    least = least_sidewall_height(site, shape, layout)
    check_sidewall_height(part, least, shape.sidewall_height, layout.extension_height)
    run = part.let(
        "r", 2 * (layout.fill_height - shape.sidewall_height), "ft", "Run of the fill at 2 to 1"
    )
    grows = "sidewall_height", "apron_length"
    check_proportion(part, "Fill slope along the sidewall", run, layout.reach - 0.5, *grows)
    needed = maximum(
        hydraulics.headwall_extension_length.unchecked(shape.weir_depth),
        shape.sidewall_offset + shape.wall_top_width + run,
    )
    needed = part.let("Er", needed, "ft", "Least extension length", "extension_length_required")
    check_proportion(
        part, "Headwall extension length", needed, shape.extension_length, "extension_length"
    )
