"""The spillway as solids. x is from the downstream face of the headwall."""

from xlcalc.calc.ops import maximum
from xlcalc.calc.traced import Num
from xlcalc.model.solids import SUBMERGED_CONCRETE, Solid, Span, box, tapered
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.geometry import LEVEL_END, MonolithSite
from xlcalc.structures.monolithic_drop.inputs import Extension, MonolithShape

EXTENSIONS = "Headwall extensions"


def sill_centre(site: MonolithSite, shape: MonolithShape) -> Num:
    """The y of a longitudinal sill, ft. The sills part the apron into equal spans."""
    if shape.sills < 2:
        return 0.0
    return (site.width + (2 * shape.sidewall_top - shape.sidewall_base) / 12) / 6


def body_solids(site: MonolithSite, shape: MonolithShape, base: Base) -> list[Solid]:
    """The part that TR-63 casts in one piece, and counts in QUANT."""
    half, batter = site.width / 2, (shape.sidewall_base - shape.sidewall_top) / 12
    weir, basin = Span.about(0, site.width), Span(0, site.length)
    wall, side = Span.ending(0, shape.headwall / 12), Span(half, shape.sidewall_top / 12)
    toe, sill = Span.ending(site.length, shape.toewall_thickness / 12), Span(0, site.sill)
    slab, ear = Span.ending(0, base.slab), Span(base.narrow / 2, (base.wide - base.narrow) / 2)
    slope = Span(0, site.length - LEVEL_END), Span(0, 0)
    peak, low = Span(site.end_height, site.top - site.end_height), Span(0, site.end_height)
    battered = (Span.ending(half, batter), Span(half, 0)), Span(0, site.batter_height)
    cutoff = Span.about(wall.middle, shape.cutoff_thickness / 12), Span.about(0, base.wide)
    toewall = Span.about(0, site.width + 2 * side.size), Span.ending(-base.slab, base.toewall_net)
    solids = [
        box("Apron and footings", Span(-base.face, base.length), Span.about(0, base.narrow), slab),
        box("Apron and footings", Span(-base.face, base.stubs), ear, slab, part="stubs", pair=True),
        box("Headwall", wall, weir, Span(0, site.crest)),
        box("Extension stubs", wall, Span(half, shape.stub), Span(0, site.top), pair=True),
        box("Sidewalls", basin, side, low, part="below J", pair=True),
        tapered("Sidewalls", "z", slope, side, peak, part="above J", pair=True),
        tapered("Sidewalls", "z", basin, *battered, part="batter", pair=True),
        box(
            "Cutoff wall",
            *cutoff,
            Span.ending(-base.slab, base.cutoff_net),
            material=SUBMERGED_CONCRETE,
        ),
        box("Toewall", toe, *toewall, material=SUBMERGED_CONCRETE),
        box("Transverse sill", toe, weir, sill),
    ]
    if not shape.sills:
        return solids
    run, rib = Span(0, base.span), Span.about(sill_centre(site, shape), shape.sill_thickness / 12)
    dropped, pair = Span.ending(-base.slab, shape.sill_drop), shape.sills == 2
    buttress = Span(0, shape.buttress), Span(0, 0)
    return [
        *solids,
        box("Longitudinal sills", run, rib, sill, part="raised", pair=pair),
        box(
            "Longitudinal sills",
            run,
            rib,
            dropped,
            part="dropped",
            pair=pair,
            material=SUBMERGED_CONCRETE,
        ),
        tapered("Buttresses", "z", buttress, rib, Span(site.sill, site.drop), pair=pair),
    ]


def extension_solids(site: MonolithSite, shape: MonolithShape, own: Extension) -> list[Solid]:
    """Both headwall extensions beyond the stubs: each a wall, its footing and its cutoff."""
    wall, slab = Span.about(-shape.headwall / 24, own.thickness / 12), (own.thickness + 1) / 12
    run = Span(site.width / 2 + shape.stub, maximum(own.length - shape.stub, 0))
    footing = Span.about(wall.middle, maximum(own.footing, wall.size))
    below = Span.ending(-slab, maximum(shape.cutoff_depth - slab, 0))
    return [
        box(EXTENSIONS, wall, run, Span(0, site.top), pair=True),
        box(EXTENSIONS, footing, run, Span.ending(0, slab), pair=True),
        box(EXTENSIONS, wall, run, below, pair=True),
    ]
