"""The weir, the sill, the apron and the sidewall, and the layout that follows from them."""

from typing import NamedTuple

from xlcalc.calc.message import Level
from xlcalc.calc.ops import maximum, minimum, round_down, round_up, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.model.members import check_fit, check_minimum_sizes, check_proportion
from xlcalc.steps import hydraulics
from xlcalc.steps.submergence import submerged_weir_capacity, submerged_weir_head
from xlcalc.structures.concrete_drop.inputs import (
    DIMENSIONS,
    GEOMETRY,
    HEIGHT_LIMIT,
    MINIMUM_SIZES,
    SOURCE,
    ConcreteShape,
    ConcreteSite,
)
from xlcalc.structures.parts import drop_basin
from xlcalc.structures.parts.drop_basin import least_apron_length, note_submergence
from xlcalc.structures.parts.handbook_drop import (
    check_apron_length,
    check_height_limit,
    check_sidewall_height,
    check_weir_depth,
)

WING_RUN = Constant(2.83, "zw", "H:V", "Slope of a 2 to 1 fill, crossed at 45°")
THICKEST_APRON = 48.0  # in
MOST_BARE = Constant(9.0, "Hb", "ft", "Greatest height of the extension above the sidewall")


class ConcreteLayout(NamedTuple):
    """Distances in feet. Heights are above the top of the apron.

    `tailwater` is above the sill, and `pool` is the depth of water on the apron that is designed
    for. `reach` runs from the face of the headwall to the downstream edge.
    """

    critical_depth: Num
    headwall_height: Num
    extension_height: Num
    fill_height: Num
    tailwater: Num
    pool: Num
    slab: Num
    reach: Num
    length: Num
    width: Num
    bay: Num
    wingwall_end_height: Num


def assumed_tailwater(site: ConcreteSite, critical_depth: Num) -> Num:
    """The tailwater above the sill, ft, where none is given."""
    return minimum(1.75 * critical_depth, site.drop)


def lay_out(page: Page, site: ConcreteSite, shape: ConcreteShape) -> ConcreteLayout:
    """The distances that the rest of the analysis uses."""
    page.sheet("Proportions").explain(
        "The weir must pass Q with freeboard. Its depth h and the drop F then set the sill, the "
        "apron and the walls."
    )
    part = page.sheet("Proportions").part("Layout", GEOMETRY)
    let = part.let
    text = "Critical depth with the weir running full"
    depth = let("dcf", 2 * shape.weir_depth / 3, "ft", text, "critical_depth", SOURCE)
    height = let("H", site.drop + shape.sill_height, "ft", "Height of the headwall")
    top = let("Ht", height + shape.weir_depth, "ft", "Height of the headwall extension")
    fill = let("Hf", top + 1, "ft", "Height of the fill, 1 ft over the extension")
    tailwater = site.tailwater_depth
    if tailwater is None:
        tailwater = let("tw", assumed_tailwater(site, depth), "ft", "Tailwater above the sill")
        page.assumed(tailwater)
    pool = minimum(round_up(tailwater + shape.sill_height, 0.25), height + site.submergence)
    pool = let("dx", pool, "ft", "Water on the apron, for design", source=SOURCE)
    slab = let("ta", shape.apron_thickness / 12, "ft", "Thickness of the apron")
    reach = shape.apron_length + shape.toewall_thickness / 12
    reach = let("Ls", reach, "ft", "Length of the sidewall")
    length = reach + shape.headwall_thickness / 12 + shape.heel_length
    length = let("B", length, "ft", "Length of the base", "base_length")
    width = shape.weir_length + shape.sidewall_thickness / 12
    width = let("W", width, "ft", "Width between the centres of the sidewalls")
    bay = let("b", width / (shape.buttresses + 1), "ft", "Width of a bay", "bay_width")
    end = minimum(shape.sill_height + 1, shape.sidewall_height)
    end = let("Je", end, "ft", "Height of the wingwall's end, 1 ft over the sill")
    return ConcreteLayout(
        depth, height, top, fill, tailwater, pool, slab, reach, length, width, bay, end
    )


def least_sidewall_height(site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout) -> Num:
    wanted = maximum(2 * shape.weir_depth, layout.pool, shape.sill_height + 1)
    if site.hazards.check:
        wanted = maximum(wanted, site.hazards.highest(layout.tailwater) + shape.sill_height)
    wanted = maximum(wanted, layout.extension_height - MOST_BARE)
    return minimum(wanted, layout.extension_height)


def apron_for_fill(shape: ConcreteShape, layout: ConcreteLayout) -> Num:
    """The fill falls at 2 to 1 from behind the extension to 4 in short of the sidewall's end."""
    run = 2 * (layout.fill_height - shape.sidewall_height)
    return run - (shape.extension_thickness + shape.toewall_thickness - 4) / 12


def longest_apron(site: ConcreteSite, shape: ConcreteShape) -> Num:
    """Past this, an apron that is lengthened for its stability alone is not worth building."""
    return 3 * hydraulics.apron_length.unchecked(shape.weir_depth, site.drop) + 10


def apron_for_flow(site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout) -> Num:
    return least_apron_length(
        discharge=site.discharge,
        weir_length=shape.weir_length,
        weir_depth=shape.weir_depth,
        drop=site.drop,
        sill=shape.sill_height,
        submergence=layout.tailwater - site.drop,
    )


def least_longitudinal_sill_height(shape: ConcreteShape) -> Num:
    """In inches above the apron: 12, or the height of the transverse sill if that is less."""
    return minimum(12, round_down(12 * shape.sill_height))


def least_wingwall_length(shape: ConcreteShape, layout: ConcreteLayout) -> Num:
    return WING_RUN * (shape.sidewall_height - layout.wingwall_end_height)


def least_extension_length(shape: ConcreteShape, layout: ConcreteLayout) -> Num:
    """It must also reach to where the fill, rising at 2 to 1 from the sidewall, covers it."""
    by_weir = hydraulics.headwall_extension_length.unchecked(shape.weir_depth)
    by_fill = 2 * (layout.extension_height - shape.sidewall_height) + shape.sidewall_thickness / 12
    return maximum(by_weir, by_fill)


def check_proportions(
    page: Page, site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout
) -> None:
    sheet = page.sheet("Proportions")
    capacity = _weir(sheet.part("Weir and sill", SOURCE), site, shape)
    apron = _apron(sheet.part("Apron and sidewall", SOURCE), site, shape, layout)
    page.headline("Hydraulics", capacity, apron)

    part = sheet.part("Wingwall and headwall extension", SOURCE)
    wing = least_wingwall_length(shape, layout)
    wing = part.let("Lwr", wing, "ft", "Least wingwall length, at 45°", "wingwall_length_required")
    check_proportion(part, "Wingwall length", wing, shape.wingwall_length, "wingwall_length")
    extension = least_extension_length(shape, layout)
    extension = part.let(
        "Er", extension, "ft", "Least extension length", "extension_length_required", "NEH-11 ES-67"
    )
    check_proportion(
        part, "Headwall extension length", extension, shape.extension_length, "extension_length"
    )
    part.note("The extension's second bound, from the fill's slope, is not in NEH-11.")
    least = {**MINIMUM_SIZES}
    if shape.buttresses:
        least["longitudinal_sill_height"] = least_longitudinal_sill_height(shape)
    check_minimum_sizes(sheet, DIMENSIONS, shape.present(), least)


def _weir(part: Page, site: ConcreteSite, shape: ConcreteShape) -> Num:
    source, weir = "NEH-11 eq. 3.5", (shape.weir_length, site.drop)
    capacity = hydraulics.weir_capacity.unchecked(shape.weir_depth, *weir)
    head = hydraulics.weir_head.unchecked(site.discharge, *weir)
    if site.tailwater_depth is not None:
        drowned = part.let("H2", site.submergence, "ft", "Tailwater above the crest")
        wet = submerged_weir_capacity.unchecked(shape.weir_depth, *weir, drowned)
        capacity = where(drowned > 0, wet, capacity)
        head = where(
            drowned > 0, submerged_weir_head.unchecked(site.discharge, *weir, drowned), head
        )
        note_submergence(part, drowned)
    capacity = part.let("Qc", capacity, "cfs", "Capacity of the weir", "weir_capacity", source)
    head = part.let("hr", head, "ft", "Weir depth required", "weir_head_required", source)
    check_weir_depth(part, head, shape.weir_depth, site.drop, site.proportion_allowance)
    check_proportion(part, "Sill height", shape.weir_depth / 3, shape.sill_height, "sill_height")
    check_height_limit(part, site.drop + shape.weir_depth, HEIGHT_LIMIT, "monolithic-drop")
    return capacity


def _apron(part: Page, site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout) -> Num:
    least = apron_for_flow(site, shape, layout)
    least = part.let(
        "LBr", least, "ft", "Least apron length", "apron_length_minimum", drop_basin.SOURCE
    )
    for_fill = apron_for_fill(shape, layout)
    for_fill = part.let(
        "LBf", for_fill, "ft", "Apron length for a 2 to 1 fill", "apron_length_for_fill"
    )
    needed = maximum(least, for_fill)
    check_apron_length(part, needed, shape.apron_length, site.proportion_allowance)
    part.warn(
        (shape.apron_length > 2 * needed + 5) | (shape.apron_thickness > 30),
        "The apron is {:ft} long and {:in} thick, where the flow needs a length of {:ft}. If "
        "that is for its stability, a better drain (a lower water_table) or a monolithic-drop "
        "may cost less.",
        shape.apron_length,
        shape.apron_thickness,
        needed,
        level=Level.COST,
    )
    wall = least_sidewall_height(site, shape, layout)
    check_sidewall_height(part, wall, shape.sidewall_height, layout.extension_height)
    return least


def check_parts_fit(page: Page, shape: ConcreteShape, layout: ConcreteLayout) -> None:
    """Pins can describe parts that do not fit together."""
    top, slope, wall = shape.sidewall_top_length, shape.sidewall_slope_end, shape.sidewall_thickness
    overhang = (shape.cutoff_thickness - shape.headwall_thickness) / 24
    pairs = {
        "Sidewall's top within its sloping part": (top, slope),
        "Sloping part within the sidewall": (slope, layout.reach),
        "Cutoff wall under the base": (overhang, shape.heel_length),
        "Sidewall within the extension": (wall / 12, shape.extension_length),
    }
    if shape.buttresses:
        base, rib = shape.buttress_base, shape.longitudinal_sill_height / 12
        pairs |= {
            "Buttress within two thirds of the apron": (base, 2 * shape.apron_length / 3),
            "Buttress within a third of its bay": (shape.buttress_thickness / 12, layout.bay / 3),
            "Longitudinal sill no higher than the transverse": (rib, shape.sill_height),
        }
    rows = page.sheet("Proportions").schedule("Fit of the parts", GEOMETRY, list(pairs))
    remedy = "Change the pinned dimensions so that the parts fit"
    for row, (size, room) in zip(rows, pairs.values(), strict=True):
        size, room = (
            row.let("a", size, "ft", "Size of the part"),
            row.let("r", room, "ft", "Room for it"),
        )
        check_fit(row, "Fit of the parts", size, room, remedy, at_most=True)


def outer_width(shape: ConcreteShape) -> Num:
    """The width over the sidewalls, ft."""
    return shape.weir_length + shape.sidewall_thickness / 6


def free_extension(shape: ConcreteShape) -> Num:
    """The length of a headwall extension beyond the sidewall, which stands on its own footing."""
    return maximum(shape.extension_length - shape.sidewall_thickness / 12, 0)
