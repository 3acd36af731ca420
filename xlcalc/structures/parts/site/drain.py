"""The drain that a design depends on: its place, its filter, its pipe and its quantities."""

from typing import Any, NamedTuple

from xlcalc.calc.message import Level
from xlcalc.calc.ops import PI, clamp, maximum, minimum, round_up, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Constant, Num
from xlcalc.steps import drains
from xlcalc.steps.drains import FILTER_RULES, OWN_RULE
from xlcalc.steps.seepage import exit_gradient
from xlcalc.structures.parts.site.foundation import is_sandy

SHEET = "Drain"
GRAVEL = Constant(0.5, "cg", "ft", "Gravel round a drain pipe")
FILTER = Constant(1.0, "cs", "ft", "Filter sand round that gravel")
CHIMNEY = Constant(1.5, "tch", "ft", "Thickness of the filter sand that rises behind a wall")
CAP = Constant(2.0, "cc", "ft", "Tight fill over the filter, which keeps surface water out")
PERFORATION = 0.25  # in, where none is given
_LARGEST_PIPE = 12  # in
# The 15 % and 85 % sizes, mm, of a soil whose own are not given.
_FINE_SAND, _CLAY = (0.08, 0.3), (0.0032, 0.06)


class DrainSite(NamedTuple):
    """Where a structure's drain lies. Lengths are in feet, and levels are above the floor.

    needed: the condition that the design depends on it. place: its position, as a sentence.
    across, along: the lengths of pipe across the flow, and behind both sidewalls together.
    highest: the level that the top of the pipe should keep below. lowest, most: its invert's range.
    fill: the level of the fill over the pipe across the flow. head: what drives water to it.
    """

    needed: Any
    place: str
    across: Num
    along: Num
    highest: Num
    lowest: Num
    most: Num
    fill: Num
    head: Num


def _soil(part: Page, v: Values) -> tuple[Num, Num]:
    fine, coarse = (where(is_sandy(v), *pair) for pair in zip(_FINE_SAND, _CLAY, strict=True))
    if "foundation_d85" in v:
        fine, coarse = minimum(fine, v["foundation_d85"]), v["foundation_d85"]
    elif "foundation_d15" in v:
        coarse = maximum(coarse, 2 * v["foundation_d15"])
    if "foundation_d15" not in v or "foundation_d85" not in v:
        part.note(
            "The soil's grain sizes are assumed: a fine sand's if the foundation is described as "
            "sandy, and otherwise a clay's. Give foundation_d15 and foundation_d85 from tests."
        )
    return (
        part.let(
            "d15", v.get("foundation_d15", fine), "mm", "15 % size of the soil", "drain.soil_d15"
        ),
        part.let("d85", coarse, "mm", "85 % size of the soil", "drain.soil_d85"),
    )


def _grade(part: Page, v: Values, soil: tuple[Num, Num]) -> None:
    """The band for each layer. Any sand within its band suits any gravel within the gravel's."""

    def size(symbol: str, value: Num, text: str, key: str) -> Num:
        return part.let(symbol, value, "mm", text, f"drain.{key}")

    size(
        "S15a",
        drains.filter_least_size.unchecked(soil[0]),
        "Filter sand: least 15 % size",
        "filter_d15_least",
    )
    most = drains.filter_greatest_size.unchecked(soil[1])
    most = size("S15b", most, "Filter sand: greatest 15 % size", "filter_d15_greatest")
    coarse = size(
        "S85", 5 * most, "Filter sand: least 85 % size, if well graded", "filter_d85_least"
    )
    size(
        "G15a",
        drains.filter_least_size.unchecked(most),
        "Gravel: least 15 % size",
        "gravel_d15_least",
    )
    most = drains.filter_greatest_size.unchecked(coarse)
    most = size("G15b", most, "Gravel: greatest 15 % size", "gravel_d15_greatest")
    holes = 25.4 * v.get("perforation", PERFORATION)
    size(
        "G85",
        maximum(holes, most),
        "Gravel: least 85 % size, for the pipe's holes",
        "gravel_d85_least",
    )


def design_drain(page: Page, v: Values, site: DrainSite) -> Num:
    """Write the drain, and return the level of its invert. One that is not needed has no length."""
    sheet = page.sheet(SHEET)
    sheet.explain(f"A perforated pipe lies in gravel, wrapped in filter sand. {site.place}")
    part = sheet.part("Grading of the filter", FILTER_RULES)
    soil = _soil(part, v)
    _grade(part, v, soil)

    part = sheet.part("Pipe and outlets", OWN_RULE)
    let = part.let
    built = let(
        "nd", where(site.needed, 1, 0), "", "1 if the design depends on a drain", "drain.needed"
    )
    across = let("La", built * round_up(site.across), "ft", "Drain across the flow", "drain.across")
    along = let(
        "Ls", built * round_up(site.along, 2), "ft", "Drains behind both sidewalls", "drain.along"
    )
    length = let("Ld", across + along, "ft", "Length of drain pipe", "drain.pipe_length")
    flow = drains.drain_flow.unchecked(soil[0], site.head, length)
    flow = let(
        "Qd",
        flow,
        "cfs",
        "Flow that the drain is sized for",
        "drain.flow",
        drains.drain_flow.step.source,
    )
    count = built * drains.drain_outlet_count.unchecked(flow, length)
    count = let(
        "no", minimum(count, round_up(length / 2)), "", "Outlets of 4 in diameter", "drain.outlets"
    )
    # The pipe is sized so that either half of it could reach an outlet at its end.
    needed = let(
        "Dr", drains.drain_pipe_diameter.unchecked(flow / 2), "in", "Diameter for half the flow"
    )
    pipe = let(
        "Dp",
        minimum(needed, _LARGEST_PIPE),
        "in",
        "Diameter of the drain pipe",
        "drain.pipe_diameter",
    )
    part.warn(
        needed > _LARGEST_PIPE,
        "The soil is so pervious that the drain would carry {:cfs}, which is too much for a "
        "{:in} pipe. Do not rely on it: raise the water table that is designed for, or cut off "
        "the seepage.",
        flow,
        _LARGEST_PIPE,
        level=Level.SAFETY,
    )
    invert = clamp(site.highest - pipe / 12, site.lowest, maximum(site.most, site.lowest))
    invert = let("yi", invert, "ft", "Invert of the pipe, above the floor", "drain.invert")

    let = sheet.part("Quantities of the drain", "From the geometry").let
    side = let(
        "bg", pipe / 12 + 2 * GRAVEL, "ft", "Side of the square of gravel", "drain.gravel_width"
    )
    gravel = (side**2 - PI * pipe**2 / 576) * length / 27
    gravel = let("Vg", gravel, "yd³", "Gravel", "drain.gravel_volume")
    rise = maximum(site.fill - CAP - (invert - GRAVEL + side + FILTER), 0)
    rise = let("hc", rise, "ft", "Height of the filter that rises behind the wall", "drain.chimney")
    sand = ((side + FILTER) * (side + 2 * FILTER) - side**2) * length + CHIMNEY * rise * across
    sand = let("Vf", sand / 27, "yd³", "Filter sand", "drain.filter_volume")
    fill = let("Vd", gravel + sand, "yd³", "Drainfill: gravel and filter sand", "drainfill_volume")
    page.headline(SHEET, length, pipe, count, fill)
    return invert


def report_exit_gradient(page: Page, head: Num, length: Num, depth: Num) -> None:
    """For information. `depth` is that of the toewall below the bed, ft."""
    part = page.sheet(SHEET).part("Exit gradient, for information", exit_gradient.step.source)
    part.note(
        "Khosla's method is for unfiltered sand with no drain, where 1/7 to 1/4 is called safe. "
        "Most drops exceed that. It has no part in the verdict."
    )
    head = part.let("Hx", maximum(head, 0), "ft", "Greatest head across the structure")
    gradient = exit_gradient.unchecked(head, length, maximum(depth, 0.1))
    part.let("GE", gradient, "", "Exit gradient at the toewall", "exit_gradient")
