"""The stiffness of the sills that carry the apron, and the three apron systems side by side."""

from collections.abc import Sequence
from typing import Any

from xlcalc.calc.compiling import compiled
from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, clamp, maximum, round_up, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num, is_zero
from xlcalc.model.members import check_fit
from xlcalc.steps.sections import sill_inertia, transverse_sill_inertia_required
from xlcalc.steps.sills import sill_stiffness_ratio
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.seepage import (
    DEEPEST_CUTOFF,
    FIRST_APRON,
    depth_for_creep,
    greatest_difference,
)
from xlcalc.structures.monolithic_drop.inputs import (
    SPECS,
    SYSTEMS,
    MonolithShape,
    compared_names,
    trial_of,
)
from xlcalc.structures.parts.site.degradation import TR_TOEWALL, toewall_for_bed

SHEET = "Apron systems"
# By the number of slabs, the least stiffness ratio: of the transverse sill, or the longitudinal.
LEAST_RATIO = {1: 0.833, 2: 0.900, 3: 0.977}
LEAST_SPAN = 1.0  # ft
LABELS = ("One slab", "Two slabs", "Three slabs")

_STIFFER = {
    "Transverse": "Narrow the weir, or start from a greater TTOE and HTOE",
    "Longitudinal": "Shorten LB, raise S, or start from a greater HTOE",
}

Pair = tuple[Num, Num]  # a demand and its limit


def apron_span(site: MonolithSite, shape: MonolithShape) -> Num:
    return maximum(site.length - shape.toewall_thickness / 12, LEAST_SPAN)


@compiled
def transverse_stiffness(page: Page, site: MonolithSite, shape: MonolithShape) -> dict[str, Pair]:
    let = page.let
    span = let("b", apron_span(site, shape), "ft", "Span of the apron, headwall to sill")
    below = maximum(shape.toewall_depth - shape.apron / 12, 0)
    inertia = sill_inertia.unchecked(shape.toewall_thickness, shape.apron, site.sill, below, 1)
    inertia = let("I2T", inertia, "ft⁴", "Net moment of inertia of the transverse sill")
    ratio = sill_stiffness_ratio.unchecked(0, site.width / shape.slabs, span, shape.apron, inertia)
    ratio = let("SRT", ratio, "", "Stiffness ratio of the transverse sill")
    pairs = {"Transverse sill stiffness": (LEAST_RATIO[1], ratio)}
    if shape.sills:
        least = transverse_sill_inertia_required.unchecked(
            span, shape.apron, LEAST_RATIO[shape.slabs]
        )
        least = let("I2R", least, "ft⁴", "Inertia that the longitudinal sills ask of it")
        pairs["Transverse sill inertia"] = least, inertia
    return pairs


@compiled
def longitudinal_stiffness(page: Page, site: MonolithSite, shape: MonolithShape) -> Pair:
    let = page.let
    span = maximum(apron_span(site, shape) - shape.buttress, LEAST_SPAN)
    span = let("LS", span, "ft", "Span of the longitudinal sill")
    section = maximum(shape.sill_thickness, 1), shape.apron, site.sill, shape.sill_drop
    inertia = sill_inertia.unchecked(*section, 2)
    inertia = let("I2L", inertia, "ft⁴", "Net moment of inertia of the longitudinal sill")
    slab = site.width / shape.slabs
    ratio = sill_stiffness_ratio.unchecked(shape.sills, span, slab, shape.apron, inertia)
    return LEAST_RATIO[shape.slabs], let(
        "SRL", ratio, "", "Stiffness ratio of the longitudinal sill"
    )


def stiffness(page: Page, site: MonolithSite, shape: MonolithShape) -> dict[str, Pair]:
    pairs = transverse_stiffness(page, site, shape)
    if shape.sills:
        pairs["Longitudinal sill stiffness"] = longitudinal_stiffness(page, site, shape)
    return pairs


def check_stiffness(page: Page, site: MonolithSite, shape: MonolithShape) -> None:
    part = page.sheet(SHEET).part("Stiffness of the sills, as designed", "TR-63 pp. 28–42")
    part.explain(
        "The apron is designed as if its sills did not yield. Each is taken as a beam on an "
        "elastic bed of apron strips, and must give nearly the support that a rigid one would."
    )
    for name, (demand, limit) in stiffness(part, site, shape).items():
        unit = "ft⁴" if name.endswith("inertia") else ""
        check_fit(part, name, demand, limit, _STIFFER[name.partition(" ")[0]], unit)
    if shape.sills:
        room = site.length - shape.toewall_thickness / 12 - LEAST_SPAN
        below = shape.toewall_depth - shape.apron / 12
        name, remedy = "Buttress short of the transverse sill", "Shorten BUTT"
        check_fit(part, name, shape.buttress, room, remedy, at_most=True)
        name, remedy = (
            "Longitudinal sill no deeper than the toewall",
            "Lessen BOTT, or increase HTOE",
        )
        check_fit(part, name, shape.sill_drop, below, remedy, at_most=True)
        part.warn(
            site.detail & (shape.buttress <= 0),
            "The longitudinal sill has no buttress, so the headwall bears on its end. A shell "
            "model "
            "finds up to twice the headwall's strength in shear there. Leave BUTT blank.",
        )
        part.warn(
            shape.sill_drop > below / 2 + SLACK,
            "The longitudinal sill reaches {:ft} below the apron and the toewall only {:ft}, so "
            "seepage along the sill has a short path (TR-63 p. 36). Deepen HTOE, or seal the "
            "sill's sides.",
            shape.sill_drop,
            below,
            level=Level.NOTE,
        )


def least_toewall(site: MonolithSite) -> Num:
    depth, frost = site.inputs["HTOE"], site.inputs.get("frost_depth")
    usual = TR_TOEWALL if frost is None else maximum(TR_TOEWALL, frost)
    depth = depth if frost is None else maximum(depth, frost)
    lost = site.strength.lost
    return depth if is_zero(lost) else maximum(depth, round_up(toewall_for_bed(lost, usual), 0.25))


def first_cutoff_depth(site: MonolithSite, difference: Num) -> Num:
    toewall = least_toewall(site)
    needed = depth_for_creep(site, difference, FIRST_APRON) - toewall
    return clamp(needed, toewall, maximum(toewall, DEEPEST_CUTOFF))


def relative_volume(page: Page, site: MonolithSite, shape: MonolithShape, cutoff_depth: Num) -> Num:
    """The concrete, yd³, in the members that differ from one apron system to another."""
    let, across = page.let, site.width + shape.sidewall_top / 6
    headwall = (site.crest + cutoff_depth) * shape.headwall / 12 * (site.width + 8)
    toewall = (shape.toewall_depth + site.sill) * shape.toewall_thickness / 12 * across
    span = site.length - shape.toewall_thickness / 12
    volume = let("V1", headwall, "ft³", "Headwall") + let("V2", toewall, "ft³", "Toewall")
    volume += let("V3", (span + 1) * shape.apron / 12 * across, "ft³", "Apron")
    if shape.sills:
        side = (site.sill + shape.sill_drop) * span + site.drop * shape.buttress / 2
        sills = shape.sills * shape.sill_thickness / 12 * side
        volume += let("V4", sills, "ft³", "Longitudinal sills and buttresses")
    key = f"system{shape.slabs}.volume"
    return let("V", volume / 27, "yd³", "Concrete that is compared", key)


def compare_systems(
    page: Page,
    site: MonolithSite,
    shape: MonolithShape,
    loads: Sequence[MonolithCase],
    dimensions: Values,
) -> None:
    sheet = page.sheet(SHEET)
    part = sheet.part("Basis of the comparison", "TR-63 pp. 14, 43")
    difference = part.let("HDIFF", greatest_difference(loads), "ft", "Greatest difference in head")
    cutoff = part.let("HCUT0", first_cutoff_depth(site, difference), "ft", "First cutoff depth")
    table = sheet.cases("The three systems, at their trial values", "TR-63 p. 43", LABELS)
    volumes = {}
    for slabs in reversed(SYSTEMS):  # three slabs first, as it has every row
        column, trial = table[slabs - 1], trial_of(shape, slabs, dimensions)
        for field in compared_names(slabs):
            spec = SPECS[field]
            line: Any = column.let(f"{spec.symbol}′", getattr(trial, field), spec.unit, spec.text)
            trial = trial._replace(**{field: line})
        shortfall = maximum(*(d - limit for d, limit in stiffness(column, site, trial).values()))
        stiff = where(shortfall < 1e-6, 1, 0)
        column.let("ok", stiff, "", "1 if the sills are stiff enough", f"system{slabs}.stiff")
        volumes[slabs] = relative_volume(column, site, trial, cutoff)
    table[0].note(
        "These are the values at which the search last compared the systems. One that it never "
        "took further has not been thickened for its loads, so its concrete is a lower bound."
    )
    page.headline("Apron systems", *(volumes[slabs] for slabs in SYSTEMS))
