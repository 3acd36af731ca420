"""The headwall extension stub, a horizontal cantilever from the sidewall."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import clamp, maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Face, Forces, Steel
from xlcalc.model.loads import Force, WallLoad, by_case
from xlcalc.model.members import (
    ADDED,
    BACKFILLED,
    EXPOSED,
    FORCE,
    MOMENT,
    Member,
    cantilever,
    reinforce,
)
from xlcalc.steps.constants import WATER
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.extension import EXTENSION
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.inputs import MonolithShape

STUB_CHECK = "Stub thickness"
_UPRIGHT = Face(3.5, Against.FILL, upright=True, inner=True)


class Standing(NamedTuple):
    """The vertical strips of a stub, below a 45° line from its corner, under passive pressure.

    forces: at the footing, of the strip that stands for them all.
    load, height: the whole load on the tallest strip, lb/ft, and its height, ft.
    """

    forces: Forces
    load: Num
    height: Num


class Stub(NamedTuple):
    """`level` is the height of the critical section above the apron.

    `pushed` holds the forces from the upstream side, in each loading. `standing` is the passive
    pressure on the vertical strips.
    """

    at_crest: Forces
    critical: Forces
    level: Num
    pushed: list[Forces]
    standing: Standing


def _member(shape: MonolithShape) -> Member:
    return Member("Extension stubs", shape.headwall, ["THW"])


def check_stub(
    page: Page, site: MonolithSite, shape: MonolithShape, base: Base, loads: Sequence[MonolithCase]
) -> Stub:
    sheet, code, span, fill = page.sheet(EXTENSION), site.code, base.stub_net, site.headwall_soil
    sheet.explain(
        "The stub is cast with the spillway and stands out from the sidewall as a cantilever. As "
        "the spillway tends to slide, the fill behind the stub presses on it passively."
    )
    weir, labels = site.inputs["H"], ("At the crest", "Critical section")
    table = sheet.cases("The stub under passive pressure", "TR-63 p. 55", labels)
    forces = []
    for column, below in zip(table, (weir, maximum(site.top - span, weir)), strict=True):
        let = column.let
        depth = let("YHES", below, "ft", "Depth below the top of the stub")
        upstream = let("YUP", depth - weir, "ft", "Depth of fill upstream")
        downstream = maximum(depth - site.top + site.upstream_fill, upstream)
        downstream = let("YDN", downstream, "ft", "Depth of fill downstream")
        passive = site.inputs["KPW"] * (site.sidewall_soil.moist * downstream + site.surcharge)
        opposing = fill.ratio * fill.moist * upstream
        net = let("PNET", abs(passive - opposing), "psf", "Net pressure")
        less, title = (
            Force.at(code.opposing(opposing) * span, span / 2),
            "Plan of a strip of the stub",
        )
        own = cantilever(
            column, site.passive, span, net, net, title=title, relief=net, opposing=less
        )
        _member(shape).check(column, code, STUB_CHECK, BACKFILLED, own)
        forces.append(own)
    level = site.top - depth
    pushed = _push(sheet, site, shape, span, level, loads)
    return Stub(forces[0], forces[1], level, pushed, _stand(sheet, site, shape, span))


def _stand(sheet: Page, site: MonolithSite, shape: MonolithShape, span: Num) -> Standing:
    """TR-63 has only horizontal strips. A long, low stub stands mostly on its footing."""
    part, soil = sheet.part("The stub as vertical strips", ADDED), site.headwall_soil
    part.note(
        "Below a 45° line from the corner, strips stand on the footing. The wall spreads their "
        "forces along it, so the strip at two thirds of the span stands for them all."
    )
    let, fill = part.let, maximum(site.upstream_fill, site.crest)

    def net(level: Num) -> Num:
        passive = site.inputs["KPW"] * (site.sidewall_soil.moist * (fill - level) + site.surcharge)
        return maximum(passive - soil.ratio * soil.moist * maximum(site.crest - level, 0), 0)

    height = let("hv", minimum(2 * span / 3, fill), "ft", "Height of that strip")
    low = let("pv0", net(0.0), "psf", "Net passive pressure at the footing")
    high = let("pv1", net(height), "psf", "Net passive pressure at the top of that strip")
    forces = cantilever(part, site.passive, height, low, high, mark="v")
    _member(shape).check(part, site.code, STUB_CHECK, _UPRIGHT, forces, "Tv")
    tallest = let("ht", minimum(span, fill), "ft", "Height of the tallest strip")
    load = let("Vt", (low + net(tallest)) * tallest / 2, FORCE, "Load on the tallest strip")
    return Standing(forces, load, tallest)


def _push(
    sheet: Page,
    site: MonolithSite,
    shape: MonolithShape,
    span: Num,
    level: Num,
    loads: Sequence[MonolithCase],
) -> list[Forces]:
    """TR-63 leaves out the water and this sense of bending, which govern where the fill is low."""
    title, source = "The stub pushed from upstream", ADDED
    part = sheet.part(title, source)
    levels = (
        part.let("y1", level, "ft", "Height of the critical section"),
        part.let(
            "y2", clamp(site.upstream_fill, level, site.crest), "ft", "Top of the fill behind"
        ),
    )
    table = by_case(sheet, f"{title}, with the fill behind at rest", source, loads)
    return [_pushed(column, load, site, shape, span, levels) for column, load in table]


@compiled
def _pushed(
    column: Page,
    load: MonolithCase,
    site: MonolithSite,
    shape: MonolithShape,
    span: Num,
    levels: Sequence[Num],
) -> Forces:
    behind = WallLoad(site.sidewall_soil, site.upstream_fill, load.side, None)
    fill, wet = site.headwall_soil, minimum(load.head, site.crest)
    nets = [fill.pressure(site.crest - y, wet - y, 0) - behind.pressure(y) for y in levels]
    pool = WATER * load.headwater - behind.pressure(site.crest)
    net = maximum(load.from_above + maximum(*nets), pool, 0) + load.shaken
    net = column.let("p", net, "psf", "Greatest net pressure")
    forces = cantilever(column, load, span, net, net, mark="u", relief=net)
    _member(shape).check(column, site.code, STUB_CHECK, EXPOSED, forces, "Tu")
    return forces


def reinforce_stub(
    page: Page, site: MonolithSite, shape: MonolithShape, stub: Stub, pulls: Sequence[Num]
) -> dict[str, Steel]:
    """`pulls` is the direct tension along the top of the stub in each loading, lb/ft."""
    sheet, across, standing = page.sheet(EXTENSION), "downstream face, horizontal", stub.standing
    span = standing.load * standing.height / 8
    text = "Moment in the tallest strip as a simple span, should the footing turn"
    span = sheet.part("The stub's upstream face", ADDED).let("Mw", span, MOMENT, text)
    mirrored = [own._replace(shear=0.0, relief=0.0, opposing_shear=0.0) for own in stub.pushed]
    pushed = [own._replace(thrust=-pull) for own, pull in zip(stub.pushed, pulls, strict=True)]
    upstream = [*mirrored, site.passive.forces(span)]
    sections = [
        _member(shape).section(number, place, face, cases)
        for number, place, face, cases in (
            (73, f"{across}, at crest level", BACKFILLED, [stub.at_crest]),
            (74, f"{across}, at the critical level", BACKFILLED, [stub.critical]),
            ("74V", "downstream face, vertical, at the footing", _UPRIGHT, [standing.forces]),
            ("74U", "upstream face, horizontal", EXPOSED, pushed),
            (
                "74W",
                "upstream face, vertical",
                EXPOSED._replace(upright=True, inner=True),
                upstream,
            ),
        )
    ]
    return reinforce(site.code, sheet, "Stub steel", "TR-63 fig. 47", sections)
