"""The wall, its footing and the fill at the four design sections (TR-54 figures 34, 35 and 38)."""

from dataclasses import replace
from typing import NamedTuple

from xlcalc.calc.ops import ROOT2, clamp, maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.codes import TR_54
from xlcalc.model.loads import by_case
from xlcalc.structures.parts.wingwall.inputs import Setting, WingShape

SECTIONS = ("articulation joint", "upper third point", "lower third point", "free end")
_NET_BEARING = Constant(2000, "qn", "psf", "Bearing allowed beyond the overburden, TR-54")


class WingLayout(NamedTuple):
    """What the sections share, in feet. A rise is the fill's in a foot, normal to the wall."""

    span: Num
    wall: Num
    footing: Num
    near_rise: Num
    far_rise: Num
    toe: Num | None
    key: Num | None

    @property
    def front(self) -> Num:
        """From the toe to the back of the wall."""
        return self.wall if self.toe is None else self.wall + self.toe


class Station(NamedTuple):
    """A slice a foot wide. The fill's slope breaks `near` from the wall, `far` from the heel."""

    number: int
    mark: str  # its number again, to end symbols with
    distance: Num
    height: Num
    projection: Num
    base: Num
    near: Num
    far: Num
    fill_at_wall: Num
    fill_at_break: Num
    fill_at_heel: Num
    allowable_bearing: Num

    @property
    def name(self) -> str:
        return f"section {self.number}, the {SECTIONS[self.number - 1]}"


def lay_out(page: Page, setting: Setting, shape: WingShape) -> WingLayout:
    let = page.part("Wingwall and fill", "TR-54 figs. 34, 35").let
    span = let("LW", setting.height - 1, "ft", "Span, from the articulation joint")
    return WingLayout(
        span,
        let("tw", shape.wall_thickness / 12, "ft", "Thickness of the wall"),
        let("tf", shape.footing_thickness / 12, "ft", "Thickness of the footing"),
        let("gw", (setting.fill_height - 1) / span, "ft/ft", "Rise of the fill at the wall, 1/ZNW"),
        let("gs", 1 / (ROOT2 * setting.fill_slope), "ft/ft", "Rise of the fill beyond, 1/ZNS"),
        shape.toe,
        shape.key,
    )


def water_levels(page: Page, setting: Setting) -> Setting:
    """The setting with each head held to the top of the wall, over which more would spill.

    Its code is that for the wall's own span. In either source's method it is TR-54's.
    """
    cases = []
    for column, case in by_case(
        page, "Water at the articulation joint", "TR-54 fig. 36", setting.cases
    ):
        front = column.let("DW", case.tailwater, "ft", "Water in front, above the footing")
        behind = clamp(case.head, front, maximum(setting.height, front))
        behind = column.let("HW", behind, "ft", "Water behind, up to the top of the wall")
        fill = setting.soil[1:], setting.fill_angle, setting.fill_height, behind
        quake = case.quake and case.quake.on_yielding_wall(column, *fill)
        cases.append(replace(case, head=behind, tailwater=front, quake=quake))
    code = setting.safety.code.or_source(TR_54).spanning(setting.height - 1)
    return setting._replace(cases=cases, safety=setting.safety._replace(code=code))


def cut_sections(
    page: Page, setting: Setting, shape: WingShape, layout: WingLayout
) -> list[Station]:
    labels = [f"{n}: {name.removeprefix('articulation ')}" for n, name in enumerate(SECTIONS, 1)]
    taper = shape.joint_projection - shape.end_projection
    widths = [shape.joint_projection - taper * n / 3 for n in range(3)] + [shape.end_projection]
    columns = page.cases("Design sections", "TR-54 figs. 38, 39", labels)
    return [cut(column, setting, layout, n, widths[n]) for n, column in enumerate(columns)]


def cut(page: Page, setting: Setting, layout: WingLayout, thirds: int, projection: Num) -> Station:
    let = page.let
    x = let("X", layout.span * thirds / 3, "ft", "Distance from the joint")
    height = let("HSW", setting.height - x, "ft", "Height of the wall")
    projection = let("FTG", projection, "ft", "Footing projection")
    base = let("WOB", projection + layout.front, "ft", "Width of the base")
    near = let("a", minimum(x, projection), "ft", "Wall to the break in the fill's slope")
    far = let("c", projection - near, "ft", "Break to the heel")
    at_wall = let("YB", setting.fill_height - x * layout.near_rise, "ft", "Fill at the wall")
    at_break = let("YK", at_wall + near * layout.near_rise, "ft", "Fill at the break")
    at_heel = let("YH", at_break + far * layout.far_rise, "ft", "Fill at the heel")
    allowable = setting.bearing
    if allowable is None:
        allowable = _NET_BEARING + setting.soil.buoyant * (at_wall + layout.footing)
    allowable = let("PALLOW", allowable, "psf", "Allowable bearing pressure")
    fills = at_wall, at_break, at_heel
    return Station(
        thirds + 1, str(thirds + 1), x, height, projection, base, near, far, *fills, allowable
    )
