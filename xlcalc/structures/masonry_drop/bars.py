"""The bars of the apron, the sills and the walls below, and the sections that each serves."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Code, Steel
from xlcalc.model.bars import (
    FREE,
    HOOKED,
    Bundle,
    Edge,
    End,
    Limit,
    Mat,
    Run,
    Side,
    Slope,
    anchored,
    both_sides,
    formed,
    hooked,
    on_earth,
    turned,
    worn,
)
from xlcalc.model.members import IN_TRENCH, ON_FOUNDATION, UNDER_FILL, UNDER_FLOW
from xlcalc.steps.bars import bar_area
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout
from xlcalc.structures.masonry_drop.inputs import SOURCE, MasonryShape
from xlcalc.structures.masonry_drop.solids import free_extension, sill_centre
from xlcalc.structures.parts.drop_sides import (
    APRON,
    CUTOFF,
    EXTENSION_FOOTING,
    TOEWALL,
    SillSides,
    facing,
    rib_faces,
)
from xlcalc.structures.parts.wingwall import sides as wing

_WEARING = UNDER_FLOW._replace(cover=3.5)
_DEEPER = ("toewall_depth",)


class _Masonry(NamedTuple):
    """What the bars are listed from. `needs` are by the number of their section."""

    least: Page
    code: Code
    shape: MasonryShape
    layout: MasonryLayout
    needs: Mapping[str, Steel]
    top: Side
    bottom: Side
    sill: SillSides

    def at(self, *numbers: int) -> list[Steel]:
        return [self.needs[str(number)] for number in numbers]

    def shrinkage(self, symbol: str, thickness: Num, exposed: int, text: str) -> Num:
        return self.least.let(symbol, self.code.shrinkage_steel(thickness, exposed), "in²/ft", text)

    @property
    def down(self) -> End:
        """A bar along the flow that turns down the toewall."""
        return turned(self.sill.faces[1].edge, back=self.sill.levels[0], grows=_DEEPER)


def list_bars(
    page: Page, code: Code, shape: MasonryShape, layout: MasonryLayout, needs: Mapping[str, Steel]
) -> list[Mat | Bundle]:
    """`needs` are by the number of their section."""
    part = page.sheet("Apron").part("Least steel in slabs and walls", "Temperature and shrinkage")
    slab, foot = shape.apron_thickness, -layout.slab - shape.toewall_depth
    faces = both_sides(TOEWALL, "x", shape.apron_length, IN_TRENCH, shape.toewall_thickness, "z")
    top = Side(APRON[0], "-z", 0.0, _WEARING, slab, "x")
    bottom = Side(APRON[1], "+z", -layout.slab, ON_FOUNDATION, slab, "x")
    sill = SillSides.of("Transverse sill", "y", shape.sill_height, foot, faces)
    parts, wings = (
        _Masonry(part, code, shape, layout, needs, top, bottom, sill),
        _Wing.of(shape, layout),
    )
    least = parts.shrinkage("Am2", slab, 0, "Apron, bottom, and footings")
    return [
        *_apron(parts, least),
        *_toewall(parts, wings),
        *_cutoff(parts),
        *_footings(parts, wings, least),
        *_sills(parts),
    ]


class _Wing(NamedTuple):
    """x runs along a wingwall from its root, and y back from its earth face.

    front, heel: the edges of its footing, by x.
    """

    top: Side
    bottom: Side
    toewall: tuple[Side, Side]
    front: Edge
    heel: Edge
    span: Num

    @classmethod
    def of(cls, shape: MasonryShape, layout: MasonryLayout) -> "_Wing":
        span, base, slab = (
            layout.wingwall_length,
            shape.sidewall_base_width,
            shape.wingwall_footing_thickness,
        )
        run, heel = maximum(span, 0.01), shape.wingwall_heel
        front = formed(-base, (base - shape.wingwall_end_width) / run)
        lost = heel * (layout.wingwall_end_height / shape.sidewall_height - 1)
        placed: dict[str, Any] = {"pair": True, "corner": (layout.reach, layout.width / 2)}
        under, slope = -layout.wingwall_slab, Slope.straight("x", front.slope)
        toewall = wing.TOEWALL, "y", -base, IN_TRENCH, shape.toewall_thickness, "z"
        return cls(
            Side(wing.TOP, "-z", 0.0, UNDER_FILL, slab, "y", **placed),
            Side(wing.BOTTOM, "+z", under, ON_FOUNDATION, slab, "y", **placed),
            both_sides(*toewall, slope=slope, **placed),
            front,
            formed(heel, lost / run),
            span,
        )


def _apron(parts: _Masonry, least: Num) -> list[Mat]:
    shape, layout, top, bottom = parts.shape, parts.layout, [parts.top], [parts.bottom]
    exposed = parts.shrinkage("Am1", shape.apron_thickness, 1, "Apron, top")
    clear, half, length = maximum(layout.clear_width, 0) / 2, layout.width / 2, shape.apron_length
    start, end = formed(-layout.face), formed(layout.reach)
    headwall = anchored(start, grows=("headwall_base_width",))
    cutoff = hooked(back=on_earth(parts.bottom.at - shape.cutoff_depth))

    def along(side: Side, first: Limit, root: End) -> list[Run]:
        """Between the sidewalls, and then under them, where there is no toewall to turn down."""
        middle = Run([side], "+x", first, length, -clear, clear, (root, parts.down))
        return [middle, Run([side.paired], "+x", start, end, clear, formed(half))]

    left, right = (anchored(formed(y), grows=("sidewall_base_width",)) for y in (-half, half))
    through = left._replace(through=True), right._replace(through=True)
    # fmt: off
    return [
        Mat("A1", "Apron", "top, along the flow", along(parts.top, layout.toe, headwall),
            parts.at(1), exposed),
        Mat("A2", "Apron", "bottom, along the flow",
            along(parts.bottom, on_earth(start.at), cutoff), parts.at(2), least),
        Mat("A3", "Apron", "top, across",
            [Run(top, "+y", -clear, clear, layout.toe - 0.5, end, (left, right))], parts.at(3, 4),
            exposed),
        Mat("A4", "Apron", "bottom, across",
            [Run(bottom, "+y", -clear, clear, start, end, through)], parts.at(5, 6), least),
    ]
    # fmt: on


def _toewall(parts: _Masonry, wings: _Wing) -> list[Mat]:
    shape, sill, clear = parts.shape, parts.sill, maximum(parts.layout.clear_width, 0) / 2
    least = parts.shrinkage("Am4", shape.toewall_thickness, 0, "Toewall, each face")
    stirrups, foot = parts.code.allows_stirrups, on_earth(wings.bottom.at - shape.toewall_depth)
    ends, webs = ((HOOKED, HOOKED), parts.at(9, 10)) if stirrups else ((FREE, FREE), [])
    trench, bars = (on_earth(0.0), on_earth(wings.span)), []
    for n, (face, size, spacing, number) in enumerate(
        (("upstream", 5, 15, 12), ("downstream", 4, 12, 14))
    ):
        area, text = (
            maximum(bar_area(size, spacing), least),
            f"Toewall {face}: No. {size} at {spacing}",
        )
        area = parts.least.let(f"Am{5 + n}", area, "in²/ft", text, f"toewall_{face}_steel", SOURCE)
        runs = [
            Run([sill.faces[n]], "+z", *sill.levels, -clear, clear, ends),
            Run([wings.toewall[1 - n]], "+z", foot, wings.top.edge, *trench),
        ]
        place = f"{face} face, vertical"
        bars.append(Mat(f"T{n + 1}", "Toewall", place, runs, parts.at(number), area, webs=webs))
    runs = [
        Run(sill.faces, "+y", on_earth(-clear - 1), on_earth(clear + 1), sill.levels[0], 0.0),
        Run(sill.faces, "+y", formed(-clear), formed(clear), 0.0, sill.levels[1]),
        Run(wings.toewall, "+x", *trench, foot, wings.bottom.at),
    ]
    return [*bars, Mat("T3", "Toewall", "both faces, horizontal", runs, least=least)]


def _cutoff(parts: _Masonry) -> list[Mat]:
    shape, layout, under = parts.shape, parts.layout, parts.bottom.at
    least = parts.shrinkage("Am3", shape.cutoff_thickness, 0, "Cutoff wall, each face")
    wall, half, foot = (
        (IN_TRENCH, shape.cutoff_thickness, "z"),
        layout.width / 2,
        on_earth(under - shape.cutoff_depth),
    )
    inner = both_sides(CUTOFF, "x", -layout.face, *wall)
    outer = both_sides(
        facing("Extension's cutoff"), "x", -shape.extension_base_width, *wall, pair=True
    )
    upright, level = [], []
    for sides, edge, low, high in (
        (inner, layout.reach, -half, half),
        (outer, 0.0, half, half + free_extension(shape)),
    ):
        root, ends = turned(parts.top.edge, to=formed(edge)), (on_earth(low), on_earth(high))
        upright.append(Run(sides, "-z", under, foot, *ends, (root, FREE)))
        level.append(Run(sides, "+y", *ends, foot, under))
    return [
        Mat("C1", "Cutoff wall", "both faces, vertical", upright, parts.at(11), least),
        Mat("C2", "Cutoff wall", "both faces, horizontal", level, least=least),
    ]


def _footings(parts: _Masonry, wings: _Wing, least: Num) -> list[Mat]:
    shape, half = parts.shape, parts.layout.width / 2
    slab = [
        side._replace(name=name, face=face, pair=True)
        for side, name, face in zip(
            (parts.top, parts.bottom), EXTENSION_FOOTING, (UNDER_FILL, ON_FOUNDATION), strict=True
        )
    ]
    base, reach = (
        (formed(-shape.extension_base_width), formed(0.0)),
        (formed(half), formed(half + free_extension(shape))),
    )
    light = parts.shrinkage(
        "Am7", shape.wingwall_footing_thickness, 0, "Wingwall footing, each face"
    )
    faces, front, heel, span = (
        (wings.top, wings.bottom),
        wings.front,
        wings.heel,
        (formed(0.0), formed(wings.span)),
    )
    # The bars along the footing stop at whichever of its two tapering edges they meet.
    ahead = formed(0.0, 1 / maximum(front.slope, 0.001), front.at)
    behind = formed(0.0, 1 / minimum(heel.slope, -0.001), heel.at)
    narrowest = maximum(front.at, front.place(wings.span))
    along = [
        Run(faces, "+x", span[0], [span[1], ahead, behind], narrowest, formed(heel.at)),
        Run(faces, "+x", span[0], [span[1], ahead, behind], formed(front.at), narrowest),
    ]
    # The heel's greatest moment is a third of the way under the masonry.
    root = anchored(front, through=True, grows=("wingwall_end_width",))
    start, built = Edge(front.at / 3, slope=front.slope / 3), where(heel.at > 0, 1, 0)
    on_heel = Run([wings.top], "+y", start, heel, *span, (root, FREE), built)
    # fmt: off
    return [
        Mat("F1", "Footings", "extension, both faces, across", [Run(slab, "+x", *base, *reach)],
            least=least),
        Mat("F2", "Footings", "extension, both faces, along", [Run(slab, "+y", *reach, *base)],
            least=least),
        Mat("F3", "Footings", "wingwall, both faces, across",
            [Run(faces, "+y", front, heel, *span)], least=light),
        Mat("F4", "Footings", "wingwall, both faces, along", along, least=light),
        Mat("F5", "Footings", "wingwall, top of the heel, across", [on_heel], parts.at(13)),
    ]
    # fmt: on


def _sills(parts: _Masonry) -> list[Mat | Bundle]:
    """The top bars of each sill are built into the masonry that it meets."""
    shape, layout, across, name = parts.shape, parts.layout, parts.sill, "Longitudinal sills"
    faces = rib_faces(
        "Longitudinal sill", sill_centre(layout), shape.longitudinal_sill_width, "z", True
    )
    sill = SillSides.of(
        "Longitudinal sill", "x", shape.longitudinal_sill_height / 12, parts.bottom.at, faces
    )
    span, clear = (layout.toe, shape.apron_length), maximum(layout.clear_width, 0) / 2
    ends = (
        anchored(
            formed(-layout.crest_width),
            to=formed(layout.headwall_height),
            grows=("headwall_base_width",),
        ),
        parts.down,
    )
    left, right = (
        anchored(
            formed(way * layout.width / 2),
            to=formed(shape.sidewall_height),
            grows=("sidewall_base_width",),
        )
        for way in (-1, 1)
    )
    first, last = (
        turned(on_earth(way * (clear + 1)), to=worn(0.0), grows=_DEEPER) for way in (-1, 1)
    )
    bars: list[Mat | Bundle] = [
        Bundle("L1", name, "top", sill.beam(sill.top, *span, ends), parts.at(7)),
        Bundle(
            "L2",
            name,
            "bottom",
            sill.beam(sill.bottom, *span, ends),
            parts.at(8),
            over=parts.bottom,
        ),
        Bundle(
            "S1",
            "Transverse sill",
            "top",
            across.beam(across.top, -clear, clear, (left, right)),
            parts.at(9),
        ),
        Bundle(
            "S2",
            "Transverse sill",
            "bottom",
            across.beam(across.bottom, -clear, clear, (first, last)),
            parts.at(10),
        ),
    ]
    if parts.code.allows_stirrups:
        legs = Run(faces, "+z", *sill.levels, *span, (HOOKED, HOOKED))
        bars.append(Mat("L3", name, "stirrups, each leg", [legs], least=0.11, webs=parts.at(7, 8)))
    return bars
