"""Where the spillway's numbered steel points are (TR-63 figures 33 to 46)."""

from xlcalc.calc.figure import Figure, View
from xlcalc.model.outlines import Looking, Window, cut_view, outside_view, section_view
from xlcalc.structures.monolithic_drop.figures.views import BuiltMonolith
from xlcalc.structures.monolithic_drop.solids import EXTENSIONS

_INSET = 0.25  # ft, from a face to its bars


def figures(built: BuiltMonolith) -> list[Figure]:
    walls = (
        "Headwall: 1 to 4 are vertical and 5 and 7 horizontal, in the upstream face; 6 and 8 are "
        "horizontal, in the downstream face, as are 73 and 74 in the stub.",
        "Sidewall: 9 to 20 are vertical and 21 to 29 horizontal, in the back face; 30 is both ways "
        "in the front face.",
    )
    apron = (
        "The plan shows transverse steel, and the section longitudinal steel and that of the two "
        "walls below. Odd points to 69 are in the top, and even ones in the bottom."
    )
    sills = [_longitudinal_sill(built)] if built.spillway.rib else []
    return [
        Figure("Key to the steel points: walls", [_headwall(built), _sidewall(built)], walls),
        Figure("Key to the steel points: apron", [_apron(built), _base(built)], [apron]),
        Figure("Key to the steel points: sills", [*sills, _transverse_sill(built)]),
    ]


def _headwall(built: BuiltMonolith) -> View:
    spillway, title = built.spillway, "Headwall and stub, half elevation"
    half, crest, x = spillway.half, spillway.crest, max(spillway.cutoff.end, 0) + 0.01
    view = section_view(spillway.solids, Looking.UPSTREAM, x, title, Window(0, built.tip))
    support = spillway.rib.middle if spillway.rib and built.shape.buttress else -half
    view.draw("centre", (0, spillway.cutoff.foot), (0, spillway.top))
    for n, numbers in enumerate(("1, 6", "2", "3, 8", "4")):
        view.tag(numbers, ((half + support) / 2, crest * (1 - n / 3)))
    view.tag(5, (half, crest))
    view.tag(7, (half, crest / 3))
    view.tag(73, (built.outside, crest))
    view.tag(74, (built.outside, min(built.tip - built.outside, crest)))
    return view


def _sidewall(built: BuiltMonolith) -> View:
    site, values = built.site, built.spillway.values
    walls = [part for part in built.spillway.solids if part.member == "Sidewalls"]
    view = section_view(walls, Looking.SIDEWAYS, 0, "Sidewall")
    view.draw("hidden", (0, 0), (site.cut_height, site.cut_height))
    for first in (9, 13, 17):
        x = values[f"X({first + 3})"]
        height = site.wall_height(x)
        view.draw("steel", (x, 0), (x, height))
        for n in range(4):
            view.tag(first + n, (x, height * (1 - n / 3)))
    for first in (21, 24, 27):
        z = values[f"Y({first + 2})"]
        view.draw("steel", (0, z), (z, z))
        for n in range(3):
            view.tag(first + n, (z * (1 - n / 2), z))
    middle = max(site.crest, 2 * site.top / 3) / 2
    view.tag(30, (middle, middle))
    return view


def _apron(built: BuiltMonolith) -> View:
    spillway, slabs, span, half = (
        built.spillway,
        built.shape.slabs,
        built.spillway.toewall.x,
        built.spillway.half,
    )
    own = [s for s in built.wing.without(spillway.solids) if s.member != EXTENSIONS]
    view = outside_view(own, Looking.DOWN, "Apron, half plan", Window(bottom=0))
    view.draw("centre", (spillway.start, 0), (spillway.end, 0))
    sill = spillway.rib.middle if spillway.rib else -half
    for quarter in (1, 2, 3):
        x = span * quarter / 4
        view.draw("steel", (x, 0), (x, half))
        for n, y in enumerate((half, (half + sill) / 2, sill, 0)[: slabs + 1]):
            top = 33 + 8 * quarter + 2 * n
            view.tag(f"{top}/{top + 1}", (x, y))
    view.tag("67/68", (built.shape.headwall_footing, built.outside))
    view.tag("69/70", (span, built.outside))
    return view


def _base(built: BuiltMonolith) -> View:
    spillway = built.spillway
    view = spillway.cut("Longitudinal section", spillway.sill + 1)
    for face, z in enumerate((-_INSET, spillway.under + _INSET)):
        view.tag(65 + face, (spillway.back, z))
        for quarter in range(5):
            view.tag(31 + 2 * quarter + face, (spillway.toewall.x * quarter / 4, z))
    for number, wall in ((71, spillway.cutoff), (72, spillway.toewall)):
        view.tag(number, (wall.end - _INSET, (2 * spillway.under + wall.foot) / 3))
    return view


def _pairs(view: View, first: int, places: list[float], top: float, bottom: float) -> None:
    for n, x in enumerate(places):
        view.tag(first + 2 * n, (x, top - _INSET))
        view.tag(first + 2 * n + 1, (x, bottom + _INSET))


def _longitudinal_sill(built: BuiltMonolith) -> View:
    s, near = built.spillway, built.shape.buttress
    view, far = s.cut("Longitudinal sill", y=s.rib.middle if s.rib else 0), s.toewall.x
    _pairs(view, 75, [near, (near + far) / 2, far], s.sill, s.under - built.shape.sill_drop)
    if near:
        view.note("ABUTT", (s.back + _INSET, s.sill))
    return view


def _transverse_sill(built: BuiltMonolith) -> View:
    s, title = built.spillway, "Transverse sill and toewall"
    window = Window(-built.outside, built.outside, top=s.sill + 1)
    view = cut_view(s.solids, Looking.UPSTREAM, (s.toewall.x + s.end) / 2, title, window)
    _pairs(view, 81, [s.half, 0], s.sill, s.toewall.foot)
    return view
