"""Where the basin's numbered steel points are."""

from xlcalc.calc.figure import Figure, View, between
from xlcalc.model.outlines import Looking, section_view
from xlcalc.structures.saf_basin.analysis.floor import places_of, slab_name
from xlcalc.structures.saf_basin.analysis.floor_steel import STATIONS
from xlcalc.structures.saf_basin.figures.views import BuiltBasin

_INSET = 0.25  # ft, from a face to its bars


def figure(built: BuiltBasin) -> Figure:
    places = places_of(built.kind)
    order = ", ".join(place.words for place in places)
    remarks = [
        "Sidewall: vertical steel. Point 0 is in the front face and the others are in the back.",
        f"{slab_name(built.kind)}: transverse steel. The numbers of a tag are, in order: {order}.",
    ]
    if not any(portion.footing for portion in built.portions):
        remarks.append(
            "There is no footing, so the first six points of each section have no steel."
        )
    drawn = [_sidewall(built), _slab(built)]
    if built.pavement:
        drawn.insert(1, _pavement(built))
        remarks.append("Pavement: longitudinal steel.")
    return Figure("Key to the steel points", drawn, remarks)


def _sidewall(built: BuiltBasin) -> View:
    site, profile = built.site, built.profile
    view = section_view(
        built.shell, Looking.SIDEWAYS, site.width / 2 - built.toe + 0.001, "Sidewall"
    )
    top, heights = site.height, profile.heights
    first, aside = profile.lean - profile.run, min(site.length, profile.run) / 25
    depths = 0, heights[0] / 2, *heights[:3]
    for n, (x, depth) in enumerate(
        zip((first, first, first, first / 2, -aside), depths, strict=True)
    ):
        view.draw("hidden", (x, top - depth), (aside, top - depth))
        view.tag(n + 1, (x, top - depth))
        view.tag(n + 6, (aside, top - depth))
    view.tag(0, (built.site.length, 0))
    return view


def _slab(built: BuiltBasin) -> View:
    view, level = built.half_section(f"{slab_name(built.kind)}, half section", 2), built.portions[1]
    half = built.site.width / 2
    face, back = half - built.profile.batter / 12, half + level.wall
    view.note("Sidewall", ((face + back) / 2, 1.5))
    spans = {"footing": (back + level.footing, back), "inner": (half - built.toe, face)}
    firsts = [place.first_point for place in places_of(built.kind)]
    for n, station in enumerate(STATIONS):
        start, end = spans[station.side]
        if station.side == "footing" and not any(portion.footing for portion in built.portions):
            continue
        for side, z in enumerate((-_INSET, _INSET - level.at_break)):
            numbers = ", ".join(str(first + 2 * n + side) for first in firsts)
            view.tag(numbers, between((start, z), (end, z), station.share))
    return view


def _pavement(built: BuiltBasin) -> View:
    view, (first, middle, _, last) = built.slab("Pavement"), built.pavement
    length = built.site.length
    faces = (
        ((length, 0), (0, 0), built.start),
        ((length, -last), (0, -middle), built.underside(first)),
    )
    for face, (end, at_break, start) in enumerate(faces):
        places = end, between(end, at_break), at_break, between(at_break, start), start
        for n, place in enumerate(places):
            view.tag(59 + 2 * n + face, place)
    return view
