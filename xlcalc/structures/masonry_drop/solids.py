"""The masonry drop as solids. x is from the downstream edge of the crest."""

from xlcalc.calc.ops import ROOT2, maximum, minimum
from xlcalc.calc.traced import Num
from xlcalc.model.solids import Material, Solid, Span, Trapezoid, box, tapered
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout
from xlcalc.structures.masonry_drop.inputs import MasonryShape, MasonrySite
from xlcalc.structures.parts.handbook_drop import SILL_BATTER, fillet

SILLS = "Longitudinal sills", "Transverse sill"


def sill_centre(layout: MasonryLayout) -> Num:
    """The y of a longitudinal sill, ft. The two stand at the third points of the apron's span."""
    return (layout.clear_width + 1) / 6


def free_extension(shape: MasonryShape) -> Num:
    """The length of a headwall extension beyond the sidewall, ft."""
    return maximum(shape.extension_length - shape.sidewall_offset - shape.wall_top_width, 0)


def _channel(layout: MasonryLayout, level: Num) -> Span:
    """The width between the sidewalls' battered faces."""
    return Span.about(0, layout.clear_width + layout.spread * level)


def body_solids(site: MasonrySite, shape: MasonryShape, layout: MasonryLayout) -> list[Solid]:
    """The structure between the outer faces of the sidewalls, and the earth that rests on it."""
    return [*_walls(site, shape, layout), *_floor(shape, layout)]


def _walls(site: MasonrySite, shape: MasonryShape, layout: MasonryLayout) -> list[Solid]:
    stone, earth = Material("masonry", site.masonry_weight), Material("earth", site.moist_weight)
    top, height, half = shape.wall_top_width, layout.headwall_height, layout.width / 2
    foot, whole = Span.ending(0, layout.face), Span(0, height)
    core, weir = (foot, Span.ending(0, layout.crest_width)), Span.about(0, site.weir_length)
    beside = (
        Span(site.weir_length / 2, half - site.weir_length / 2),
        Span(0, layout.extension_height),
    )
    # Up to this level the headwall's batter lies between those of the sidewalls.
    low = minimum(shape.sidewall_height, height)
    batter = Span(0, layout.toe), Span(0, layout.toe * (1 - low / height)), Span(0, 0)
    lower = (_channel(layout, 0), _channel(layout, low)), Span(0, low)
    upper = Span.about(0, layout.width - 2 * top), Span(low, height - low)
    side = (
        (Span.ending(half, shape.sidewall_base_width), Span.ending(half, top)),
        Span(0, shape.sidewall_height),
    )
    heel = Span(-layout.face, 0), Span(-layout.face, layout.heel)
    return [
        tapered("Headwall", "z", core, weir, whole, part="under the crest", material=stone),
        tapered("Headwall", "z", batter[:2], *lower, part="lower batter", material=stone),
        tapered("Headwall", "z", batter[1:], *upper, part="upper batter", material=stone),
        tapered(
            "Headwall",
            "z",
            (foot, Span.ending(0, top)),
            *beside,
            part="beside the weir",
            pair=True,
            material=stone,
        ),
        tapered("Sidewalls", "z", Span(0, layout.reach), *side, pair=True, material=stone),
        tapered(
            "Earth on the batter", "z", heel, Span.about(0, layout.width), whole, material=earth
        ),
    ]


def _floor(shape: MasonryShape, layout: MasonryLayout) -> list[Solid]:
    sill, rib, under = shape.sill_height, shape.longitudinal_sill_height / 12, -layout.slab
    width, cutoff = Span.about(0, layout.width), Span(-layout.face, shape.cutoff_thickness / 12)
    toewall, between = (
        Span(shape.apron_length, shape.toewall_thickness / 12),
        Span.about(0, layout.clear_width + 2),
    )
    # A longitudinal sill runs on to meet the batters at its two ends.
    back, ahead = rib * layout.toe / layout.headwall_height, rib * SILL_BATTER / sill
    run = (
        Span(layout.toe, layout.clear_length),
        Span(layout.toe - back, layout.clear_length + back + ahead),
    )
    ribs = Span.about(sill_centre(layout), shape.longitudinal_sill_width / 12)
    across = Span.ending(toewall.end, toewall.size + SILL_BATTER), toewall
    return [
        tapered(SILLS[0], "z", run, ribs, Span(0, rib), pair=True),
        tapered(
            SILLS[1], "z", across, (_channel(layout, 0), _channel(layout, sill)), Span(0, sill)
        ),
        box("Apron", Span(-layout.face, layout.length), width, Span.ending(0, layout.slab)),
        box("Cutoff wall", cutoff, width, Span.ending(under, shape.cutoff_depth)),
        fillet("Cutoff wall", cutoff.end, 1, width, under),
        box("Toewall", toewall, between, Span.ending(under, shape.toewall_depth)),
        fillet("Toewall", toewall.start, -1, between, under),
    ]


def extension_solids(site: MasonrySite, shape: MasonryShape, layout: MasonryLayout) -> list[Solid]:
    """The headwall extensions beyond the sidewalls, with their footings and cutoffs."""
    run, base = (
        Span(layout.width / 2, free_extension(shape)),
        Span.ending(0, shape.extension_base_width),
    )
    wall = (base, Span.ending(0, shape.wall_top_width)), run, Span(0, layout.extension_height)
    cutoff = (
        Span(base.start, shape.cutoff_thickness / 12),
        run,
        Span.ending(-layout.slab, shape.cutoff_depth),
    )
    stone, under = Material("masonry", site.masonry_weight), "Extension footings and cutoff"
    return [
        tapered("Headwall extensions", "z", *wall, pair=True, material=stone),
        box(under, base, run, Span.ending(0, layout.slab), pair=True),
        box(under, *cutoff, pair=True),
    ]


def wingwall_solids(site: MasonrySite, shape: MasonryShape, layout: MasonryLayout) -> list[Solid]:
    """One wingwall, with x along it from its root, and y back from its upright earth face."""
    run, top = Span(0, layout.wingwall_length), Span.ending(0, shape.wall_top_width)
    bases = Span.ending(0, shape.sidewall_base_width), Span.ending(0, shape.wingwall_end_width)
    high, low, heel = shape.sidewall_height, layout.wingwall_end_height, shape.wingwall_heel
    ends = Trapezoid(bases[0], top, Span(0, high)), Trapezoid(bases[1], top, Span(0, low))
    footing = (
        bases[0]._replace(size=bases[0].size + heel),
        bases[1]._replace(size=bases[1].size + heel * low / high),
    )
    toewall = (
        bases[0]._replace(size=shape.toewall_thickness / 12),
        bases[1]._replace(size=shape.toewall_thickness / 12),
    )
    slab, under = layout.wingwall_slab, "Wingwall footings and toewall"
    return [
        Solid("Wingwalls", "xyz", run, *ends, material=Material("masonry", site.masonry_weight)),
        tapered(under, "x", run, footing, Span.ending(0, slab)),
        tapered(under, "x", run, toewall, Span.ending(-slab, shape.toewall_depth)),
    ]


def corner_wedges(site: MasonrySite, shape: MasonryShape, layout: MasonryLayout) -> list[Solid]:
    """The wedge between each sidewall and its wingwall, with its footing and its toewall."""
    half, base, name = layout.width / 2, shape.sidewall_base_width, "Wingwall corners"

    def wedge(width: Num) -> Trapezoid:
        reach = width / ROOT2
        return Trapezoid(Span.ending(half, width), Span(half - reach, 0), Span(layout.reach, reach))

    foot, head, stone = (
        wedge(base),
        wedge(shape.wall_top_width),
        Material("masonry", site.masonry_weight),
    )
    # The toewall follows the wedge's front edge, and fills its tip.
    thick, below = (
        minimum(shape.toewall_thickness / 12, base),
        Span.ending(-layout.wingwall_slab, shape.toewall_depth),
    )
    run, tip = (
        Span(layout.reach, (base - thick) / ROOT2),
        Span.ending(foot.height.end, thick / ROOT2),
    )
    turn = Span.ending(half - run.size, thick)
    return [
        Solid(name, "zyx", Span(0, shape.sidewall_height), foot, head, pair=True, material=stone),
        Solid(name, "zyx", Span.ending(0, layout.wingwall_slab), foot, foot, pair=True),
        tapered(name, "x", run, (Span(half - base, thick), turn), below, pair=True),
        tapered(name, "x", tip, (turn, foot.high), below, pair=True),
    ]


def all_solids(site: MasonrySite, shape: MasonryShape, layout: MasonryLayout) -> list[Solid]:
    """All the masonry and concrete but the corners, which the handbook leaves out."""
    corner = layout.reach, layout.width / 2
    wings = [s._replace(pair=True, corner=corner) for s in wingwall_solids(site, shape, layout)]
    body = [solid for solid in body_solids(site, shape, layout) if solid.material.name != "earth"]
    return [*body, *extension_solids(site, shape, layout), *wings]
