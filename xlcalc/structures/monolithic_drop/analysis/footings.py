"""The headwall and sidewall footings, as cantilevers."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Face, Forces, Steel
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import ADDED, MOMENT, cantilever, one_way, reinforce, reverse
from xlcalc.steps.constants import CONCRETE
from xlcalc.structures.monolithic_drop.analysis.apron import (
    BOTTOM_ACROSS,
    BOTTOM_ALONG,
    TOP_ACROSS,
    TOP_ALONG,
    Apron,
)
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase

FOOTINGS = "Footings"
FOOTING_CHECK = "Footing thickness"
_SOURCE = "TR-63 p. 71"


class Footing(NamedTuple):
    """A footing's forces in each loading, with its top face and its bottom one."""

    place: str
    faces: tuple[Face, Face]
    cases: list[Forces]


def check_footings(page: Page, apron: Apron, base: Base) -> list[Footing]:
    sheet, span = page.sheet(FOOTINGS), apron.shape.headwall_footing
    sheet.explain(
        "Each footing is a cantilever from its wall. The fill and water on it and its own weight "
        "push it down, against the contact pressure and the uplift."
    )
    own = Footing("at the headwall, longitudinal", (TOP_ALONG, BOTTOM_ALONG), [])
    for column, load, bearing in apron.table(sheet, "Headwall footing", _SOURCE):
        tip, root = (bearing.on_footing(base, arm) + load.surcharge for arm in (0, span))
        tip = column.let("qe", tip, "psf", "Net downward load at the edge")
        root = column.let("qr", root, "psf", "Net downward load at the headwall")
        down = load.overburden + load.surcharge + CONCRETE * base.slab
        title = "Net load on the headwall footing"
        own.cases.append(_bend(column, apron, load, own.faces, span, (root, tip), down, title))
    return [
        own,
        _sidewall_footing(sheet, apron, "upstream end", span),
        _sidewall_footing(sheet, apron, "downstream end", base.span),
    ]


def _sidewall_footing(sheet: Page, apron: Apron, name: str, x: Num) -> Footing:
    site, shape, title = apron.site, apron.shape, f"Sidewall footing at its {name}"
    fill = sheet.part(title, _SOURCE).let("HBW", site.fill_height(x), "ft", "Height of the fill")
    own = Footing(f"at the sidewall, transverse, {name}", (TOP_ACROSS, BOTTOM_ACROSS), [])
    for column, load, bearing in apron.table(sheet, f"Bending at the {name}", _SOURCE):
        down = CONCRETE * shape.apron / 12
        if load.backfilled:
            resting = site.sidewall_soil.overburden(fill, load.water_at(site, x))
            down += column.let("qo", resting + load.surcharge, "psf", "Load on top of the footing")
        net = column.let("q", down - bearing.upward(x), "psf", "Net downward load")
        span = shape.sidewall_footing
        own.cases.append(_bend(column, apron, load, own.faces, span, (net, net), down))
    return own


@compiled
def _bend(
    column: Page, apron: Apron, load: MonolithCase, faces: tuple[Face, Face], span: Num,
    net: tuple[Num, Num], down: Num, title: str = "",
) -> Forces:  # fmt: skip
    """One loading's forces, as the top sees them.

    `net` is the load at the root and the tip, psf, and `down` is that before what pushes up.
    """
    (top, bottom), code, thickness = faces, apron.site.code, apron.shape.apron
    opposing = Force.at(code.opposing(down - maximum(net[0], 0)) * span, span / 2)
    forces = cantilever(column, load, span, *net, title=title, relief=net[0], opposing=opposing)
    needed = maximum(
        code.thickness_for(top, forces, thickness),
        code.thickness_for_moment(bottom, reverse(forces), thickness),
        code.thickness_for_shear(bottom, forces, thickness),
    )
    apron.slab.require(column, code, FOOTING_CHECK, needed)
    return forces


def reinforce_footings(page: Page, apron: Apron, footings: Sequence[Footing]) -> dict[str, Steel]:
    member, sections = apron.slab._replace(name=FOOTINGS), []
    for n, (place, faces, cases) in enumerate(footings):
        for side, name in enumerate(("top", "bottom")):
            own = [one_way(reverse(forces) if side else forces) for forces in cases]
            # The top bars lap those of the apron, so they have its cover although they are buried.
            number, where = 65 + 2 * n + side, f"{name}, {place}"
            sections.append(member.section(number, where, faces[side], own, exposed=0))
    sheet = page.sheet(FOOTINGS)
    return reinforce(apron.site.code, sheet, "Footing steel", "TR-63 fig. 40", sections)


def reinforce_for_cutoff(
    page: Page, apron: Apron, base: Base, heel: Footing, cutoffs: Sequence[Forces]
) -> dict[str, Steel]:
    """Not in TR-63, whose contact pressures have the thrust resisted at the base.

    Where the cutoff wall resists it, lower down, the structure tips further and eases its heel.
    `cutoffs` holds the forces at the top of the cutoff wall, in each wet loading.
    """
    sheet, cases, span = page.sheet(FOOTINGS), [], apron.shape.headwall_footing
    rigid = {own.label: (own, b) for own, b in zip(heel.cases, apron.bearings, strict=True)}
    lifted = where(apron.shape.buttress > 0, minimum(span, 2 * base.slab), 0)
    text = "Length that a buttress may lift off the soil, two thicknesses at most"
    lifted = sheet.part("Headwall footing behind a buttress", ADDED).let("Lb", lifted, "ft", text)
    title = "Headwall footing, with the thrust on the cutoff wall"
    for column, cutoff in by_case(sheet, title, ADDED, cutoffs):
        forces, bearing = rigid[cutoff.label]
        eased = cutoff.moment * base.wide * base.centre / base.inertia
        eased = column.let("Δp", eased, "psf", "Contact pressure that is lost, if there is so much")
        lost = maximum(eased * span**2, bearing.contact(base, span) * lifted**2) / 2
        lost = minimum(lost, (2 * bearing.upstream + bearing.contact(base, span)) * span**2 / 6)
        moment = column.let("Mc", forces.moment + lost, MOMENT, "Moment in the top")
        cases.append(forces.changed(moment, 0.0, 0.0))
    place = f"top, {heel.place}, with the thrust on the cutoff"
    section = apron.slab._replace(name=FOOTINGS).section("65C", place, TOP_ALONG, cases, exposed=0)
    return reinforce(apron.site.code, sheet, "Footing steel for that case", ADDED, [section])
