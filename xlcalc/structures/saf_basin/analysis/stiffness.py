"""What the slices of TR-54 miss of the basin as one body. None of it is in TR-54."""

from collections.abc import Sequence

from xlcalc.calc.ops import maximum, minimum, sqrt, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant
from xlcalc.codes import Against, Code, Face, Forces, Kind, Section, Steel
from xlcalc.model.loads import in_columns
from xlcalc.model.members import ADDED, FORCE, MOMENT, Member
from xlcalc.steps.concrete import LEVER, STEEL_STRESS
from xlcalc.structures.saf_basin.analysis import toewall
from xlcalc.structures.saf_basin.analysis.floor import Place, Slice, slab_name
from xlcalc.structures.saf_basin.inputs import BasinSite
from xlcalc.structures.saf_basin.kinds import BasinType

_WIDEST, _TALLEST = 20.0, 14.0  # ft: the largest basins in which the shell model found no shortfall
_MOST_STEEL = Constant(0.01, "ρt", "", "Greatest steel ratio of the toewall as a beam")
_FOOT = Face(4.5, Against.FOUNDATION, kind=Kind.BEAM)


def design_footings(
    page: Page, code: Code, kind: BasinType, slices: Sequence[Slice]
) -> dict[Place, Steel]:
    """The top of the footing at the wall, at each place, with no contact pressure under it."""
    name, title = slab_name(kind), "Footing with no contact pressure"
    sections: dict[Place, Section] = {}
    columns = in_columns(page.sheet(name), title, ADDED, [piece.label for piece in slices])
    columns[0].note(
        "A stiff soil bears mostly under the wall, and a floor that sags lifts its footings. So "
        "the "
        "footing is taken to have no contact pressure."
    )
    cases: dict[Place, list[Forces]] = {}
    for column, piece in zip(columns, slices, strict=True):
        span = piece.footing
        moment = maximum(piece.contact, 0) * span.length**2 / 2 - span.moments(span.length)[0]
        moment = column.let("Me", moment, MOMENT, "Moment in the top, at the wall")
        own = cases.setdefault(piece.place, [])
        own.append(piece.condition.stretching(moment, 0.0, span.thrust))
        member, place = Member(name, piece.thickness, piece.place.dimensions(kind)), piece.place
        words, built = f"{place.mark}, footing at the wall, top", where(span.length > 0, 1, 0)
        section = member.section(f"E{place.mark}", words, span.top, own, exposed=0, built=built)
        sections.setdefault(place, section)
    found = code.design(page.sheet(name), f"{title}: steel", ADDED, *sections.values())
    return dict(zip(sections, found, strict=True))


def design_fold(
    page: Page, code: Code, site: BasinSite, kind: BasinType, slices: Sequence[Slice]
) -> Steel:
    """The footing's bars along the flow, where they cross a break-in-grade that has no joint.

    `slices` are those at the break.
    """
    name, title, cases = slab_name(kind), "Footing at the fold", []
    columns = in_columns(page.sheet(name), title, ADDED, [piece.label for piece in slices])
    columns[0].note(
        "The fold holds up the footing as a kink in a cable would. It takes the load on a "
        "length equal to the footing's projection, and each face has half of the tension."
    )
    for column, piece in zip(columns, slices, strict=True):
        span = piece.footing
        load = column.let(
            "wk", maximum(piece.contact - span.load, 0) * span.length, FORCE, "Load on the fold"
        )
        pull = column.let("Nk", load * sqrt(1 + site.slope**2) / 2, FORCE, "Tension in each face")
        moment = column.let("Mk", load * span.length / 8, MOMENT, "Moment over the fold")
        cases.append(piece.condition.stretching(moment, 0.0, -pull))
    member = Member(name, slices[0].thickness, slices[0].place.dimensions(kind))
    face = slices[0].footing.top._replace(inner=True)
    section = member.section("EK", "BG, footing, along the flow", face, cases, exposed=0)
    return code.design(page.sheet(name), f"{title}: steel", ADDED, section)[0]


def design_toewall_as_beam(
    page: Page, code: Code, site: BasinSite, slices: Sequence[Slice]
) -> list[Steel]:
    """The bars along the toewall's foot, and those that hang its ends from the slab.

    `slices` are those of the level floor, the first at its downstream end.
    """
    sheet, title = page.sheet(toewall.SHEET), "The toewall as a beam"
    part = sheet.part(title, ADDED)
    part.note(
        "The toewall is much stiffer across the basin than the floor. Where the floor's bottom is "
        "in tension, the toewall draws its share of the moment of the floor near it."
    )
    reach = part.let(
        "Lt", minimum(site.length, slices[0].inner.length), "ft", "Length of that floor"
    )
    own = site.toewall_thickness * (12 * site.toewall_depth) ** 3
    share = own / (own + 12 * reach * slices[0].thickness ** 3)
    share = part.let("kw", share, "", "The toewall's share of their stiffness")
    limit = (
        _MOST_STEEL
        * STEEL_STRESS
        * LEVER
        * site.toewall_thickness
        * 12
        * maximum(site.toewall_depth - 0.5, 0) ** 2
    )
    text = "Most that it is reinforced for; more would crack it, and pass back to the floor"
    limit = part.let("Mmax", limit, "ft-lb", text)
    bending, hanging = [], []
    columns = in_columns(sheet, f"{title}: forces", ADDED, [piece.label for piece in slices])
    for column, piece in zip(columns, slices, strict=True):
        most = maximum(*piece.inner.start, *piece.inner.moments(piece.inner.length), 0)
        moment = column.let("Mw", minimum(share * reach * most, limit), "ft-lb", "Its moment")
        pull = 2 * moment / site.width / site.toewall_depth
        pull = column.let("Nw", pull, FORCE, "Direct tension in each face, near a sidewall")
        bending.append(piece.condition.stretching(moment, 0.0, 0.0))
        hanging.append(piece.condition.stretching(0.0, 0.0, -pull))
    beam = Member(toewall.SHEET, 12 * site.toewall_depth, ["TTW"], site.toewall_thickness)
    wall = Member(toewall.SHEET, site.toewall_thickness, ["TTW"])
    sections = (
        beam.section("TB", "along its foot", _FOOT, bending),
        wall.section("TH", "each face, vertical, for tension", toewall.TOEWALL_FACE, hanging),
    )
    return [steel for x in sections for steel in code.design(sheet, f"Steel {x.place}", ADDED, x)]


def warn_of_size(page: Page, code: Code, site: BasinSite) -> None:
    """A shell model finds TR-54's longitudinal bars too light in large basins. A code's suffice."""
    if not code.checks_placed_bars:
        page.warn(
            (site.width > _WIDEST) | (site.height > _TALLEST),
            "The basin is {:ft} wide and {:ft} high. TR-54 designs it as separate slices, and "
            "gives "
            "it only shrinkage steel along the flow. At this size a shell model can ask twice that "
            "in the floor and footings. Double those bars, or design with code=usace.",
            site.width,
            site.height,
        )
