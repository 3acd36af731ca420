"""Floods other than the design flood: the stage at each discharge, and the check flood."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from xlcalc.calc.check import Concern
from xlcalc.calc.ops import SLACK, clamp, maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Link, Rule, Values
from xlcalc.calc.traced import Num
from xlcalc.steps.hydraulics import WEIR
from xlcalc.steps.submergence import SOURCE, headwater_on_weir
from xlcalc.structures.parts.site import links
from xlcalc.structures.parts.site.outlet import channel_depth, depth_between, has_channel

SHEET = "Floods"
CHECK = "check_discharge"
_ROUNDS, _STAGES = 9, 8

INPUTS = (
    Input("Qk", "Check flood: a larger discharge that must pass without overtopping", "cfs", 1,
          200_000, name=CHECK, optional=True, default_text="not checked"),
    Input("twk", "Tailwater depth above the sill in the check flood", "ft", 0, 100,
          name="check_tailwater", optional=True, needs=(CHECK,),
          default_text="scaled from the design flood's",
          links=tuple(links.tailwater(lambda v: v[CHECK]))),
)  # fmt: skip


def check_flood_rule(flow: Callable[[Values], Num]) -> Rule:
    """`flow` gives the design discharge."""
    return Rule(CHECK, flow, lambda v: v[CHECK], "it must be at least the design discharge")


def for_check_flood(default: Callable[[Values], Num], flow: str, drop: str) -> Link:
    """The default of a weir's size, for the check flood with no freeboard if that asks for more.

    `flow` and `drop` are the names of Q and F.
    """

    def size(v: Values) -> Num:
        return default({**v, flow: maximum(v[flow], v[CHECK] / (1.10 + 0.01 * v[drop]))})

    return Link((CHECK,), size, guess=True)


class Flood(NamedTuple):
    """The check flood and the design flood, cfs. `known` is its tailwater above the sill, ft."""

    discharge: Num
    design: Num
    known: Num | None

    @classmethod
    def of(cls, inputs: Values, design: Num) -> "Flood | None":
        """None unless check_discharge is given."""
        return (
            cls(inputs[CHECK], design, inputs.get("check_tailwater")) if CHECK in inputs else None
        )

    def tailwater(self, at_design: Num) -> Num:
        """Its tailwater above the sill, ft. If that is not known, it follows the design flood's."""
        return (
            depth_between([(self.design, at_design)], self.discharge)
            if self.known is None
            else self.known
        )

    def headwater(self, length: Num, drop: Num, at_design: Num) -> Num:
        """The pool above a crest of this length, ft. `at_design` is the design tailwater."""
        return headwater_on_weir.unchecked(self.discharge, length, self.tailwater(at_design) - drop)


def tailwater_at(v: Values, flow: Num, design: Num, at_design: Num) -> Num:
    """The tailwater above the sill at any flow, ft: the channel's, or else an estimate."""
    if has_channel(v):
        return channel_depth(v, flow) + v["sill_depression"]
    points = [(design, at_design)]
    if "check_tailwater" in v:
        points.append((maximum(v[CHECK], design + 0.001), v["check_tailwater"]))
    return depth_between(points, flow)


class Stage(NamedTuple):
    """The water at one discharge. `levels` are lines of a table, by their names in its chart.

    `excess` is how far the water stands above the top of the walls, ft, and is negative below it.
    """

    excess: Num
    levels: Mapping[str, Num]


Stages = Callable[[Page, Num, str], Stage]  # from a row, a discharge, and the start of result keys


def rate_structure(
    page: Page, v: Values, stages: Stages, most: Num, datum: str, source: str
) -> Num:
    """Write the stage-discharge table up to the top of the walls, and return its last discharge.

    The walls overtop at `most` cfs or less. `datum` is what the table's levels are measured from.
    """
    sheet = page.sheet(SHEET)
    sheet.explain(
        "The water rises with the discharge until it reaches the top of the walls. That discharge "
        "is found by halving an interval that holds it, with no allowance for freeboard."
    )
    title = "Search for the discharge that reaches the top of the walls"
    low, high = most / 2**12, most
    for row in sheet.schedule(title, source, [f"Trial {n + 1}" for n in range(_ROUNDS)]):
        flow = row.let("Qt", (low + high) / 2, "cfs", "Discharge that is tried")
        over = row.let("Δt", stages(row, flow, "").excess, "ft", "Water above the walls") > 0
        low = row.let("Qlo", where(over, low, flow), "cfs", "Greatest that stays below the top")
        high = row.let("Qhi", where(over, flow, high), "cfs", "Least that reaches it")
    ends = zip(
        sheet.schedule("The ends of that interval", source, ("Low", "High")),
        (low, high),
        strict=True,
    )
    under, above = (
        row.let("Δe", stages(row, flow, "").excess, "ft", "Water above the walls")
        for row, flow in ends
    )
    top = low + (high - low) * clamp(-under / maximum(above - under, SLACK), 0, 1)
    part = sheet.part("Overtopping", source)
    top = part.let(
        "Qo", top, "cfs", "Discharge at which the walls overtop", "overtopping_discharge"
    )
    page.headline("Floods", top)
    if not has_channel(v):
        part.note(
            "No channel is given, so the tailwater is estimated from that of the design flood."
        )
    rows = sheet.schedule("Stage and discharge", source, [f"Stage {n + 1}" for n in range(_STAGES)])
    flows, found = [], []
    for n, row in enumerate(rows, 1):
        key, flow = f"stage{n}.", top * (n / _STAGES) ** 1.5
        flows.append(row.let("q", flow, "cfs", "Discharge", key + "discharge"))
        found.append(stages(row, flows[-1], key).levels)
    series = {name: [levels[name] for levels in found] for name in found[0]}
    rows[0].chart(f"Water levels above the {datum}", flows, series)
    return top


def check_walls(part: Page, level: Num, top: Num, wall: str, remedy: str) -> None:
    """The check flood's water must not stand above a wall."""
    part.check(f"Check flood stays below the {wall}", level, top, "ft", Concern.CAPACITY, remedy)


class DropWeir(NamedTuple):
    """A drop's weir in the design flood, ft. `sidewall` and `tailwater` are above the sill."""

    discharge: Num
    length: Num
    depth: Num
    drop: Num
    tailwater: Num
    sidewall: Num


def rate_weir(page: Page, v: Values, weir: DropWeir) -> None:
    """A drop's stage-discharge table and its check flood. It overtops at the headwall's top."""

    def stages(row: Page, flow: Num, key: str) -> Stage:
        tail = tailwater_at(v, flow, weir.discharge, weir.tailwater) - weir.drop
        tail = row.let("H2", tail, "ft", "Tailwater above the crest", key and key + "tailwater")
        pool = headwater_on_weir.unchecked(flow, weir.length, tail)
        pool = row.let("H1", pool, "ft", "Pool above the crest", key and key + "headwater")
        return Stage(pool - weir.depth, {"Pool": pool, "Tailwater": tail})

    source = f"NEH-11 eq. 3.5; {SOURCE}"
    rate_structure(page, v, stages, WEIR * weir.length * weir.depth**1.5, "crest", source)
    if flood := Flood.of(v, weir.discharge):
        part = page.sheet(SHEET).part("The check flood", source)
        text = "Tailwater above the sill in the check flood"
        tail = part.let("twk", flood.tailwater(weir.tailwater), "ft", text, "check_flood.tailwater")
        pool = headwater_on_weir.unchecked(flood.discharge, weir.length, tail - weir.drop)
        text = "Pool above the crest in the check flood"
        pool = part.let("Hk", pool, "ft", text, "check_flood.headwater")
        check_walls(part, pool, weir.depth, "top of the headwall", "Deepen or lengthen the weir")
        check_walls(part, tail, weir.sidewall, "sidewalls", "Raise the sidewalls")
        page.headline("Floods", pool, tail)
