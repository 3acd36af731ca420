"""What the drawings of the three drop spillways share. Every outline comes from their solids."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.figure import Figure, Point, Side, View, plan_figure
from xlcalc.calc.structure import Values
from xlcalc.model.drawn import FAR, Cut, Ground
from xlcalc.model.outlines import Looking, Window, cut_view, outside_view, section_view
from xlcalc.model.solids import Solid, Span, extent


class Symbols(NamedTuple):
    """What a structure's source calls the dimensions that every drop has."""

    weir_depth: str = "h"
    sill_height: str = "s"
    apron: str = "t"
    cutoff: tuple[str, str] = "bc", "tc"  # its thickness and its depth
    toewall: tuple[str, str] = "bt", "tt"
    rib: str = "bl"
    depths_from_top: bool = False  # of the apron; otherwise they are from its underside


class Wall(NamedTuple):
    """A cutoff wall or a toewall: its two faces' x, and the z of its foot."""

    x: float
    end: float
    foot: float


class Spillway(NamedTuple):
    """A finished drop: its solids, and the places that its dimensions are measured to, in feet.

    crest, top, sill, wall, under: the z of the crest, the extensions, the transverse sill, the low
        end of the sidewall, and the underside of the apron.
    start, back: the x of the upstream edge of the base, and of the headwall's back at the crest.
    rib: the y of a longitudinal sill, if there is one. values: the design's inputs and results.
    """

    solids: Sequence[Solid]
    values: Values
    symbols: Symbols
    half: float
    apron_length: float
    crest: float
    top: float
    sill: float
    wall: float
    under: float
    start: float
    back: float
    cutoff: Wall
    toewall: Wall
    rib: Span | None

    @property
    def end(self) -> float:
        return self.toewall.end

    @property
    def datum(self) -> float:
        """The level from which the two walls' depths are measured."""
        return 0.0 if self.symbols.depths_from_top else self.under

    @property
    def clear_plane(self) -> float:
        """The y of a section along the flow that cuts no sill and looks toward one."""
        return -self.half / 2 if self.rib and self.rib.start < 0 else 0.0

    def cut(self, title: str = "", top: float | None = None, y: float | None = None) -> View:
        """What a section along the flow cuts through: clear of the sills, or at this y."""
        plane = self.clear_plane if y is None else y
        return cut_view(self.solids, Looking.SIDEWAYS, plane, title, Window(top=top))


def wall_of(solids: Sequence[Solid], member: str) -> Wall:
    """The place of the first solid of this member."""
    x, _, z = extent([next(solid for solid in solids if solid.member == member)])
    return Wall(x.start, x.end, z.start)


def principal(section: View, plan: View, cross_section: View) -> list[Figure]:
    return [
        Figure("Longitudinal section", [section]),
        plan_figure("Plan", plan),
        Figure("Cross section of the apron, looking upstream", [cross_section]),
    ]


def as_sketches(figures: Sequence[Figure], *remarks: str) -> list[Figure]:
    """The same figures as definition sketches, with remarks under the first."""
    return [
        Figure(f"Symbols: {figure.title.lower()}", figure.views, () if n else remarks)
        for n, figure in enumerate(figures)
    ]


def section(s: Spillway) -> View:
    """The longitudinal section, with the dimensions that every drop has."""
    view = section_view(s.solids, Looking.SIDEWAYS, s.clear_plane)
    measure, names, sill, crest = view.measure, s.symbols, (s.end, s.sill), (s.back, s.crest)
    measure(names.weir_depth, crest, (s.back, s.top), "left")
    measure("F", (s.toewall.x, s.sill), crest, "left")
    measure(names.sill_height, (s.end, 0), sill, "right")
    measure("J", (s.end, 0), (s.end, s.wall), "right")
    measure("LB", (0, s.crest), (s.apron_length, s.sill), "top")
    x = 0.75 * s.apron_length
    view.thickness(names.apron, (x, 0), (x, s.under), "Apron")
    walls = ("Cutoff", s.cutoff, names.cutoff), ("Toewall", s.toewall, names.toewall)
    for name, wall, (thickness, depth) in walls:
        side: Side = "right" if wall is s.toewall else "left"
        x = wall.end if wall is s.toewall else wall.x
        measure(depth, (x, s.datum), (x, wall.foot), side)
        measure(thickness, (wall.x, wall.foot), (wall.end, wall.foot), "bottom", "in", name)
    if (beyond := view.bounds[2] - s.end) > 1:
        view.note("Wingwall", (s.end + beyond / 4, (s.sill + s.wall) / 2.4))
    return view


def draw_water(view: View, s: Spillway, symbol: str, level: float, side: Side) -> None:
    """A water level, measured from the top of the sill, upstream (left) or downstream."""
    reach, level = s.apron_length / 4, s.sill + level
    x = s.end - reach if side == "right" else s.start - reach
    view.draw("water", (x, level), (x + reach, level))
    view.measure(symbol, (x + reach, level), (s.end, s.sill), side)


def plan(s: Spillway) -> View:
    """The plan, with the centre line and the dimensions that every drop has."""
    view, x = outside_view(s.solids, Looking.DOWN), 0.8 * s.toewall.x
    if s.rib:
        view.thickness(s.symbols.rib, (x, s.rib.start), (x, s.rib.end), "Sill")
        view.measure("yl", (x / 2, 0), (x / 2, s.rib.middle), "here")
    view.draw("centre", (s.start, 0), (s.end, 0))
    view.measure("L", (0, -s.half), (0, s.half), "left")
    view.measure("LB", (0, -s.half), (s.apron_length, -s.half), "bottom")
    return view


def cross_section(s: Spillway, x: float, edge: float, tip: float, title: str = "") -> View:
    """The section at `x`, looking upstream, out to y = `tip`. The base ends at y = `edge`."""
    view = section_view(s.solids, Looking.UPSTREAM, x, title, Window(-tip, tip))
    measure, names = view.measure, s.symbols
    if s.rib:
        ends = (-s.rib.end, s.under), (-s.rib.start, s.under)
        measure(names.rib, *ends, "bottom", "in", "Sill")
    view.draw("centre", (0, s.cutoff.foot), (0, s.top))
    measure("L", (-s.half, s.top), (s.half, s.top), "top")
    measure(names.weir_depth, (-s.half, s.crest), (-s.half, s.top), "left")
    measure(f"F + {names.sill_height}", (-edge, 0), (-s.half, s.crest), "left")
    measure(names.apron, (-edge, s.under), (-edge, 0), "left", "in")
    measure(names.cutoff[1], (edge, s.datum), (edge, s.cutoff.foot), "right")
    return view


def cuts(s: Spillway, edge: float, x: float) -> list[Cut]:
    """The sections with bars of every drop. The sidewall is cut at `x`, out to y = `edge`."""
    along, foot = Window(s.start - 1, s.end + 0.01), min(s.under, s.toewall.foot) - 0.1
    inside = max(min(s.half - 0.7 * s.wall, s.half - 5), 0)
    found = [
        Cut(View("Along the flow"), Looking.SIDEWAYS, s.clear_plane + 0.01, along),
        Cut(View("Sidewall and apron"), Looking.UPSTREAM, x, Window(inside, edge + 0.01)),
    ]
    end = Window(s.toewall.x - 4, s.end + 0.01, foot, s.sill + 0.01)
    found.append(
        Cut(
            View("Toewall and transverse sill"),
            Looking.SIDEWAYS,
            s.clear_plane + 0.01,
            end,
            detail=True,
        )
    )
    if s.rib:
        found.append(Cut(View("Along a longitudinal sill"), Looking.SIDEWAYS, s.rib.middle, along))
        beside = Window(s.rib.start - 2, s.rib.end + 2)
        found.append(
            Cut(
                View("Across a longitudinal sill"),
                Looking.UPSTREAM,
                s.toewall.x - 1,
                beside,
                detail=True,
            )
        )
    return found


def corner_cuts(s: Spillway, outside: float) -> list[Cut]:
    """Plans of the corner where a reinforced headwall meets the sidewall."""
    within = Window(s.back - 1, 4.5, s.half - 4.5, outside + 4.5)
    levels = {
        "below": (s.crest + min(s.sill, s.crest)) / 2,
        "above": s.crest + min(0.5, (s.top - s.crest) / 2),
    }
    return [
        Cut(
            View(f"Headwall's corner in plan, {words} the crest"),
            Looking.DOWN,
            z,
            within,
            detail=True,
        )
        for words, z in levels.items()
    ]


def ground(s: Spillway, outside: float, side: Sequence[Point], wall: Sequence[Point]) -> Ground:
    """`side` is the fill from the headwall to the wingwall's end. `wall` is the headwall's back."""
    centre = [(-FAR, s.crest), (s.back, s.crest), (s.back, s.sill), (FAR, s.sill)]
    side = [(-FAR, side[0][1]), *side, (side[-1][0] + 2, s.sill), (FAR, s.sill)]
    return Ground((0.0, s.end), s.half, s.sill, centre, side, wall, (outside, 0.0, s.apron_length))


def levels(s: Spillway) -> dict[str, Point]:
    """The points of the longitudinal section whose elevations are given."""
    return {
        "Top": (s.back / 2, s.top),
        "Crest": (s.back / 2, s.crest),
        "Sidewall": (s.end - 0.25, s.wall),
        "Sill": ((s.toewall.x + s.end) / 2, s.sill),
        "Apron": (0.55 * s.apron_length, 0.0),
        "Cutoff": ((s.cutoff.x + s.cutoff.end) / 2, s.cutoff.foot),
        "Toewall": ((s.toewall.x + s.end) / 2, s.toewall.foot),
    }
