"""The bars of the apron, the sills and the walls below, and the sections that each serves."""

from collections.abc import Mapping

from xlcalc.calc.ops import maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Code, Steel
from xlcalc.model.bars import FREE, HOOKED, Bundle, Mat, anchored, turned
from xlcalc.model.members import IN_TRENCH
from xlcalc.steps.bars import bar_area
from xlcalc.structures.masonry_drop.analysis.apron import ApronSlab
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout
from xlcalc.structures.masonry_drop.inputs import SOURCE, MasonryShape
from xlcalc.structures.masonry_drop.solids import free_extension


def list_bars(
    page: Page,
    code: Code,
    shape: MasonryShape,
    layout: MasonryLayout,
    apron: ApronSlab,
    needs: Mapping[str, Steel],
) -> list[Mat | Bundle]:
    """`needs` are by the number of their section."""
    part = page.sheet("Apron").part("Least steel in slabs and walls", "Temperature and shrinkage")

    def least(symbol: str, thickness: Num, exposed: int, text: str) -> Num:
        return part.let(symbol, code.shrinkage_steel(thickness, exposed), "in²/ft", text)

    def at(*numbers: int) -> list[Steel]:
        return [needs[str(number)] for number in numbers]

    top = least("Am1", shape.apron_thickness, 1, "Apron, top")
    bottom = least("Am2", shape.apron_thickness, 0, "Apron, bottom, and footings")
    wing_slab = least("Am7", shape.wingwall_footing_thickness, 0, "Wingwall footing, each face")
    cutoff = least("Am3", shape.cutoff_thickness, 0, "Cutoff wall, each face")
    toewall = least("Am4", shape.toewall_thickness, 0, "Toewall, each face")
    upstream, downstream = (
        part.let(symbol, maximum(area, toewall), "in²/ft", text, key, SOURCE)
        for symbol, area, text, key in (
            ("Am5", bar_area(5, 15), "Toewall upstream: No. 5 at 15", "toewall_upstream_steel"),
            ("Am6", bar_area(4, 12), "Toewall downstream: No. 4 at 12", "toewall_downstream_steel"),
        )
    )

    width, clear = layout.width, maximum(layout.clear_width, 0)
    floor = maximum(shape.apron_length - layout.toe, 0)
    toe_height = shape.sill_height + layout.slab + shape.toewall_depth - 0.5
    cutoff_height = layout.slab + shape.cutoff_depth - 0.5
    outer, wing = 2 * free_extension(shape), 2 * layout.wingwall_length
    toe_run, cutoff_run = layout.clear_width + 2 + wing, width + outer
    heel = shape.wingwall_heel * (1 + layout.wingwall_end_height / shape.sidewall_height) / 2
    masonry = (shape.sidewall_base_width + shape.wingwall_end_width) / 2
    wing_base = heel + masonry
    footing, toe = shape.extension_base_width, shape.toewall_thickness

    headwall = anchored(12 * shape.headwall_base_width, grows=("headwall_base_width",))
    sidewall = anchored(12 * shape.sidewall_base_width, grows=("sidewall_base_width",))
    under_sidewall = sidewall._replace(through=True)
    # The heel's greatest moment is a third of the way under the masonry.
    under_wingwall = anchored(8 * masonry, grows=("wingwall_end_width",), through=True)
    deeper = ("toewall_depth",)
    top_down = turned(toe, shape.toewall_depth + layout.slab / 2, IN_TRENCH, deeper)
    bottom_down = turned(toe, shape.toewall_depth, IN_TRENCH, deeper)
    sill_down = turned(toe, toe_height - shape.sill_height, IN_TRENCH, deeper)
    into_apron = turned(shape.apron_thickness, layout.length)
    upright, webs = ((HOOKED, HOOKED), at(9, 10)) if code.allows_stirrups else ((FREE, FREE), [])
    # fmt: off
    bars: list[Mat | Bundle] = [
        Mat("A1", "Apron", "top, along the flow", floor, width, at(1), top, (headwall, top_down)),
        Mat("A2", "Apron", "bottom, along the flow", layout.length - toe / 12 - 0.25, width, at(2),
            bottom, (HOOKED, bottom_down)),
        Mat("A3", "Apron", "top, across", clear, apron.span + 1, at(3, 4), top,
            (sidewall, sidewall)),
        Mat("A4", "Apron", "bottom, across", clear, layout.length, at(5, 6), bottom,
            (under_sidewall, under_sidewall)),
        Mat("T1", "Toewall", "upstream face, vertical", toe_height, toe_run, at(12), upstream,
            upright, webs=webs),
        Mat("T2", "Toewall", "downstream face, vertical", toe_height, toe_run, at(14), downstream,
            upright, webs=webs),
        Mat("T3", "Toewall", "both faces, horizontal", toe_run, 2 * toe_height, least=toewall),
        Mat("C1", "Cutoff wall", "both faces, vertical", shape.cutoff_depth - 0.25, 2 * cutoff_run,
            at(11), cutoff, (into_apron, FREE)),
        Mat("C2", "Cutoff wall", "both faces, horizontal", cutoff_run, 2 * cutoff_height,
            least=cutoff),
        Mat("F1", "Footings", "extension, both faces, across", footing, 2 * outer, least=bottom),
        Mat("F2", "Footings", "extension, both faces, along", outer / 2, 4 * footing, least=bottom),
        Mat("F3", "Footings", "wingwall, both faces, across", wing_base - 0.5, 2 * wing,
            least=wing_slab),
        Mat("F4", "Footings", "wingwall, both faces, along", wing / 2, 4 * wing_base,
            least=wing_slab),
        Mat("F5", "Footings", "wingwall, top of the heel, across", heel + masonry / 3 - 0.25,
            where(heel > 0, wing, 0), at(13), ends=(under_wingwall, FREE)),
        Bundle("L1", "Longitudinal sills", "top", floor, at(7), (headwall, sill_down), copies=2),
        Bundle("L2", "Longitudinal sills", "bottom", floor, at(8), (headwall, bottom_down),
               copies=2),
        Bundle("S1", "Transverse sill", "top", clear, at(9), (sidewall, sidewall)),
        Bundle("S2", "Transverse sill", "bottom", clear, at(10), (sidewall, sidewall)),
    ]
    if code.allows_stirrups:
        leg = layout.slab + shape.longitudinal_sill_height / 12 - 0.5
        bars.append(Mat("L3", "Longitudinal sills", "stirrups, each leg", leg, 4 * floor,
                        least=0.11, ends=(HOOKED, HOOKED), webs=at(7, 8)))
    # fmt: on
    return bars
