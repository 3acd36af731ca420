"""The bearing area, and how the members fit on it. Arms run from the headwall footing's edge."""

from dataclasses import dataclass

from xlcalc.calc.check import Concern, increase
from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.model.members import check_fit
from xlcalc.steps.seepage import creep_length
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.inputs import (
    LEAST_EXTENSION_FOOTING,
    LEAST_SILL,
    LEAST_STUB,
    MonolithShape,
)

STABILITY = "Stability"
LEAST_PROJECTION = 0.5  # ft, of the cutoff wall and the toewall below the apron
BUILDABLE = "Thickness that can be built"
THICKEST_BUILT = Constant(60.0, "tmax", "in", "Thickest slab or wall that xlcalc will pass")
_TOO_THICK = "Lower the heads by drainage, lower F, or divide the weir between two spillways"


@dataclass(frozen=True, slots=True)
class Base:
    """Lengths in feet. `face` is the arm of the headwall's downstream face.

    The bearing area is two rectangles: `wide` by `stubs` under the headwall, and the rest `narrow`.
    """

    slab: Num
    face: Num
    length: Num
    wide: Num
    narrow: Num
    stubs: Num
    stub_net: Num
    footing_net: Num
    cutoff_net: Num
    toewall_net: Num
    span: Num
    creep: Num
    area: Num
    centre: Num
    inertia: Num


def lay_out_base(page: Page, site: MonolithSite, shape: MonolithShape) -> Base:
    let = page.sheet(STABILITY).part("Bearing area", "TR-63 pp. 43–48").let
    footing = shape.headwall_footing
    slab = let("t", shape.apron / 12, "ft", "Thickness of the apron")
    face = let("XF", footing + shape.headwall / 12, "ft", "Footing's edge to the basin")
    length = let("LTOT", face + site.length, "ft", "Total length", "LTOT")
    wide = let("LCUT", site.width + 2 * shape.stub, "ft", "Width over the stubs", "LCUT")
    narrow = site.width + shape.sidewall_top / 6 + 2 * shape.sidewall_footing
    narrow = let("LTOE", narrow, "ft", "Width over the sidewall footings")
    stubs = let("LHEF", face + footing, "ft", "Length of the stubs' footings")
    stub_net = let(
        "HESTUBN", shape.stub - shape.sidewall_top / 12, "ft", "Stub beyond the sidewall"
    )
    footing_net = footing - (shape.cutoff_thickness - shape.headwall) / 24
    footing_net = let("HWFTGN", footing_net, "ft", "Footing beyond the cutoff wall")
    cutoff = let("HCUTN", maximum(shape.cutoff_depth - slab, 0.01), "ft", "Cutoff below the apron")
    toewall = let("HTOEN", maximum(shape.toewall_depth - slab, 0), "ft", "Toewall below the apron")
    span = maximum(site.length - shape.toewall_thickness / 12, 1)
    span = let("LL", span, "ft", "Longitudinal span of the apron")
    creep = creep_length.unchecked(cutoff, toewall, length)
    creep = let("TWCD", creep, "ft", "Weighted creep distance", "TWCD")
    ears = let("Ae", (wide - narrow) * stubs, "ft²", "Area beyond the width LTOE")
    area = let("A", narrow * length + ears, "ft²", "Bearing area")
    centre = (narrow * length**2 + ears * stubs) / (2 * area)
    centre = let("X̄", centre, "ft", "Arm of the bearing area's centroid")
    inertia = (narrow * length**3 + ears * stubs**2) / 3 - area * centre**2
    inertia = let("I", inertia, "ft⁴", "Moment of inertia of the bearing area")
    lengths = slab, face, length, wide, narrow, stubs, stub_net, footing_net, cutoff, toewall
    return Base(*lengths, span, creep, area, centre, inertia)


def least_headwall_footing(site: MonolithSite) -> Num:
    """TR-63's first trial of HWFTG, ft: 1 ft, and more for a wall over 12 ft high."""
    return maximum(1 + (site.top - 12) / 8, 1)


def minimum_sizes(site: MonolithSite, shape: MonolithShape) -> dict[str, Num]:
    """The least size of each dimension whose range allows less than the search would propose."""
    least = {
        "HWFTG": least_headwall_footing(site),
        "HESTUB": maximum(LEAST_STUB, shape.sidewall_top / 12 + 1),
        "extension_footing_width": LEAST_EXTENSION_FOOTING,
    }
    if shape.sills:
        least["TBLS"] = LEAST_SILL
        room = site.length - shape.toewall_thickness / 12 - 1  # the sill keeps a span of 1 ft
        least["BUTT"] = where(shape.buttress > 0, minimum(site.drop / 2, room), 0)
    return least


def check_members_fit(page: Page, site: MonolithSite, shape: MonolithShape, base: Base) -> None:
    """That the members fit together as the analyses take them to."""
    part = page.sheet(STABILITY).part("Fit of the members", "TR-63 pp. 16, 45")
    thickest, footing = maximum(shape.headwall, shape.toewall_thickness), shape.headwall_footing
    below, overhang = base.slab + LEAST_PROJECTION, (shape.cutoff_thickness - shape.headwall) / 24
    check_fit(part, "Toewall below the apron", below, shape.toewall_depth, increase("HTOE"))
    depths = shape.toewall_depth, shape.cutoff_depth
    check_fit(part, "Cutoff as deep as the toewall", *depths, increase("HCUT"))
    name = "Cutoff as thick as the headwall and toewall"
    part.check(name, thickest, shape.cutoff_thickness, "in", Concern.DETAILING, increase("TCUT"))
    check_fit(part, "Cutoff within the headwall footing", overhang, footing, increase("HWFTG"))
    side, toe = shape.sidewall_footing, footing + shape.toewall_thickness / 12
    check_fit(part, "Sidewall footing within the stub", side, base.stub_net, increase("HESTUB"))
    check_fit(part, "Stub's footing short of the toewall", toe, site.length, increase("LB"))
    thickest = maximum(thickest, shape.sidewall_base, shape.apron)  # the cutoff fills a trench
    part.check(
        BUILDABLE, thickest, THICKEST_BUILT, "in", Concern.PROPORTION, _TOO_THICK, at_most=True
    )
