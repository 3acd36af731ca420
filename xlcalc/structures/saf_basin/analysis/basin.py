"""One type of basin from start to finish, for given dimensions."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import Concern, increase
from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import SLACK, maximum, minimum, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.codes import Section
from xlcalc.model.members import check_fit, check_minimum_sizes
from xlcalc.model.solids import Span, Weighed
from xlcalc.structures.saf_basin.analysis import floor, pavement, sidewall, stability
from xlcalc.structures.saf_basin.analysis.geometry import SOURCE as GEOMETRY
from xlcalc.structures.saf_basin.analysis.geometry import Frame, Profile
from xlcalc.structures.saf_basin.analysis.loads import (
    VOLUMES,
    Body,
    load_portions,
    weigh_slabs,
    weigh_walls,
)
from xlcalc.structures.saf_basin.analysis.retaining import load_across
from xlcalc.structures.saf_basin.analysis.stability import Bearing, Loads
from xlcalc.structures.saf_basin.analysis.toewall import check_toewall
from xlcalc.structures.saf_basin.inputs import (
    DIMENSIONS,
    FIRST_FOOTING,
    LEAST_TOEWALL_THICKNESS,
    TOP,
    BasinSite,
)
from xlcalc.structures.saf_basin.kinds import PAVEMENT, TYPE_A, TYPE_B, TYPE_C, BasinType, Portion
from xlcalc.structures.saf_basin.solids import WALLS, plain_thickness

RAKE = "Raked end leaves the wall's top as long as the floor (N)"
THICKNESS = "No member is too thick to build (MAXT)"
NO_PAVEMENT = "Toes meet, as there is no pavement (X)"
LEAST_TOEWALL = 1.0  # ft below the slab
_TOO_THICK = "Drain the foundation to lower HUP2, narrow the basin, or raise MAXT"


class Basin(NamedTuple):
    """`members` holds the concrete, yd³. Only type C may have a pavement."""

    kind: BasinType
    body: Body
    pavement: Body | None
    pavement_width: Num
    members: dict[str, Num]
    volume: Num


class CheckedBasin(NamedTuple):
    slices: Sequence[floor.Slice]
    pavement: Sequence[Sequence[pavement.PavementSection]]
    toewall: Sequence[Section]
    bearings: Sequence[Bearing]


def walls_of(kind: BasinType) -> list[tuple[int, ...]]:
    """The portions that act together: they share a wall thickness, and float as one."""
    return [(0,), (1,)] if kind is TYPE_B else [(0, 1)]


def measure_body(
    page: Page,
    site: BasinSite,
    profile: Profile,
    kind: BasinType,
    dimensions: Values,
    walls: Sequence[Weighed],
) -> Body:
    """Half of the floor with its wall and footing, or for type C one retaining wall."""
    portions, name = kind.portions(dimensions), "Retaining wall" if kind is TYPE_C else "Basin"
    inside = (
        Span.ending(site.width / 2, dimensions["X"]) if kind is TYPE_C else Span(0, site.width / 2)
    )
    slabs = weigh_slabs(page, site, profile, floor.slab_name(kind), inside, portions)
    return Body(name, "Stability", inside.size, portions, *slabs, walls, kind)


def measure(
    page: Page, site: BasinSite, profile: Profile, kind: BasinType, dimensions: Values
) -> Basin:
    """Write the thicknesses that follow from the dimensions, and the volumes."""
    portions = kind.portions(dimensions)
    part = page.sheet("Geometry").part("Thicknesses and widths", GEOMETRY)
    for along in walls_of(kind):
        _wall_thicknesses(
            part, site, profile, portions[along[0]], "" if along[1:] else "UD"[along[0]]
        )
    walls = weigh_walls(page, site, profile, [portion.wall for portion in portions])
    body = measure_body(page, site, profile, kind, dimensions, walls)
    feet = {
        WALLS: 2 * total(volume for wall in walls for volume in wall.volumes),
        f"{floor.slab_name(kind)} slabs, footings and toewall": 2 * body.slab_volume,
    }
    paving, width = None, 0.0
    if kind is TYPE_C:
        width = part.let(
            "XP", maximum(site.width - 2 * body.floor, 0), "ft", "Pavement width", "XP"
        )
        page.headline("Geometry", width)
        if PAVEMENT[0] in dimensions:
            built = where(width > SLACK, 1, 0)
            built = part.let("np", built, "", "1 if there is a pavement, else 0")
            paving = pavement.measure_pavement(page, site, profile, dimensions, built)
            feet["Pavement and its toewall"] = width * paving.slab_volume
        else:
            for name in PAVEMENT:
                part.let(name, 0.0, "in", "The toes meet, so there is no pavement", name)
    part = page.sheet("Volumes").part("The basin, without wingwalls", VOLUMES)
    members = {
        member: part.let(f"V{number}", volume / 27, "yd³", member)
        for number, (member, volume) in enumerate(feet.items(), 1)
    }
    volume = part.let("QUANT", total(members.values()), "yd³", "Concrete in the basin", "QUANT")
    page.headline("Geometry", volume)
    return Basin(kind, body, paving, width, members, volume)


def _wall_thicknesses(
    part: Page, site: BasinSite, profile: Profile, portion: Portion, mark: str
) -> None:
    wall = {"": "Sidewall", "U": "Upstream sidewall", "D": "Downstream sidewall"}[mark]
    plumb = plain_thickness(site, portion.wall, profile.plumb)
    foot = portion.wall + profile.batter
    part.headline(
        "Geometry",
        part.let(f"TV{mark}", plumb, "in", f"{wall} where the batter begins", f"TV{mark}"),
        part.let(f"TB{mark}", foot, "in", f"{wall} at the floor", f"TB{mark}"),
    )


def longest_run(frame: Frame, basin: Basin) -> Num:
    """The longest run of concrete with no joint, ft, which sets a code's shrinkage steel."""
    site, run, kind = frame.site, frame.profile.run, basin.kind
    widths = [site.width] if kind is TYPE_C else [2 * slab.width for slab in basin.body.slabs]
    lengths = (run, site.length) if kind is TYPE_B else (run + site.length,)
    return maximum(*lengths, *widths)


def check_geometry(page: Page, frame: Frame, basin: Basin) -> None:
    site, profile, kind, body = frame.site, frame.profile, basin.kind, basin.body
    part, half = page.sheet("Geometry").part("Limits of the layout", GEOMETRY), site.width / 2
    if kind is TYPE_A:
        remedy = "Lower N, flatten ZS, or use type B or C"
        check_fit(part, RAKE, site.length, profile.top_length, remedy)
    if kind is TYPE_C:
        name = "Toe reaches no further than the centre"
        check_fit(part, name, body.floor, half, "Shorten X", at_most=True)
        if not basin.pavement:
            check_fit(part, NO_PAVEMENT, half, body.floor, increase("X"))
    remedy = "Lower BAT or widen the basin"
    check_fit(part, "Batter stands on the slab", profile.batter / 12, body.floor, remedy)
    footings = [portion.footing for portion in body.portions]
    widest = maximum(*footings) if kind is TYPE_B else footings[0]
    name, most = "Footing projection (MAXFTG)", site.greatest_footing
    part.check(name, widest, most, "ft", Concern.PROPORTION, "Raise MAXFTG", at_most=True)
    members = [t for p in body.portions for t in (p.wall + profile.batter, p.at_break, p.at_end)]
    if paving := basin.pavement:
        members += [paving.built * t for p in paving.portions for t in (p.at_break, p.at_end)]
    thickest = part.let("Tmax", maximum(*members), "in", "Thickest wall or slab")
    most = site.greatest_thickness
    part.check(THICKNESS, thickest, most, "in", Concern.PROPORTION, _TOO_THICK, at_most=True)


def check_minimums(page: Page, frame: Frame, basin: Basin, dimensions: Values) -> None:
    """The sizes that TR-54's search starts from, and the toewall's reach below the slab."""
    site, kind, sheet = frame.site, basin.kind, page.sheet("Geometry")
    least: dict[str, Num] = {"TT": TOP}
    for names, portion in zip(kind.names, basin.body.portions, strict=True):
        least[names.footing] = where(
            portion.footing > 0, minimum(FIRST_FOOTING, site.greatest_footing), 0
        )
        least[names.at_break] = portion.wall + frame.profile.batter + 1
    least[kind.names[1].at_end] = least[kind.names[1].at_break]
    check_minimum_sizes(sheet, DIMENSIONS, {"TT": site.top, **dimensions}, least)
    part = sheet.part("Toewall", GEOMETRY)
    below = site.toewall_depth - basin.body.portions[1].at_end / 12
    for name, needed, size, unit, symbol in (
        ("Toewall depth below the slab", LEAST_TOEWALL, below, "ft", "HTW"),
        ("Minimum toewall thickness", LEAST_TOEWALL_THICKNESS, site.toewall_thickness, "in", "TTW"),
    ):
        part.check(name, needed, size, unit, Concern.DETAILING, increase(symbol))


@compiled
def bear(page: Page, frame: Frame, body: Body, loads: Loads) -> list[Bearing]:
    if body.kind is TYPE_B:
        return stability.hinged_bearing(page, frame, body, loads)
    across = load_across(page, frame, body, loads) if body.kind is TYPE_C else ()
    return stability.rigid_bearing(page, frame, body, loads, across)


def check(page: Page, frame: Frame, basin: Basin, dimensions: Values) -> CheckedBasin:
    """The checks of a preliminary design, in TR-54's order."""
    kind, body = basin.kind, basin.body
    check_geometry(page, frame, basin)
    for along in walls_of(kind):
        sidewall.check_wall(page, frame, body.portions[along[0]].wall, along)
    loads = load_portions(page, frame, body)
    for along in walls_of(kind):
        stability.check_flotation(page, frame, body, loads, along)
    bearings = bear(page, frame, body, loads)
    stability.check_sliding(page, frame, body, loads, bearings)
    slices = floor.cut_slices(page, frame, kind, body, bearings)
    floor.check_slab(page, frame.site.code, kind, slices)

    slabs, sections = {f"Under the {floor.slab_name(kind).lower()}": dimensions["TSDN"]}, []
    if paving := basin.pavement:
        loads = load_portions(page, frame, paving)
        stability.check_flotation(page, frame, paving, loads, (0, 1))
        under = stability.rigid_bearing(page, frame, paving, loads)
        stability.check_sliding(page, frame, paving, loads)
        sections = pavement.check_pavement(page, frame, paving, under)
        slabs["Under the pavement"] = where(
            paving.built > 0, dimensions["TPDN"], dimensions["TSDN"]
        )
    return CheckedBasin(slices, sections, check_toewall(page, frame.site, slabs)[1], bearings)
