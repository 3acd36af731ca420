"""The headwall: panels that are fixed on three edges and free on top."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Against, Face, Forces, Steel
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import (
    EXPOSED,
    FORCE,
    MOMENT,
    UNLOADED,
    Member,
    back_of_wall,
    reinforce,
    thickness_needed,
)
from xlcalc.steps.constants import CONCRETE
from xlcalc.steps.panels import (
    panel_horizontal_moment,
    panel_horizontal_shear,
    panel_vertical_moment,
    panel_vertical_shear,
)
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.inputs import MonolithShape

HEADWALL, HEADWALL_CHECK = "Headwall", "Headwall thickness"
_UPRIGHT = panel_vertical_shear, panel_vertical_moment
_ACROSS = panel_horizontal_shear, panel_horizontal_moment
UPSTREAM_ACROSS = Face(3.0, Against.FILL, inner=True)


class HeadwallBending(NamedTuple):
    """One loading's forces in a panel, and the thickness for its base moment and for them all."""

    base: Forces
    side: Forces
    for_base_moment: Num
    thickness: Num


def panel_width(page: Page, site: MonolithSite, shape: MonolithShape) -> Num:
    sheet, width = page.sheet(HEADWALL), site.width
    sheet.explain(
        "The headwall holds back the fill and the water as panels that are fixed at the apron, "
        "the sidewalls and any buttresses, and free on top. Its moments and shears are those of "
        "one-way strips, times TR-63's coefficients for the panel's proportions."
    )
    if shape.sills:
        width = where(shape.buttress > 0, width / shape.slabs, width)
    return sheet.part("Panel", "TR-63 p. 17").let("B", width, "ft", "Width of a panel")


@compiled
def check_headwall(
    page: Page, site: MonolithSite, loads: Sequence[MonolithCase], width: Num, thickness: Num
) -> list[HeadwallBending]:
    sheet, source = page.sheet(HEADWALL), "TR-63 pp. 19–21"
    # The wall's weight is scaled as its vertical moment is, which is what the printouts show.
    weight = CONCRETE * thickness / 12 * minimum(width / 4, site.crest)
    weight = sheet.part("Direct force", source).let(
        "N", weight, FORCE, "Weight of the wall that its base carries"
    )
    table = by_case(sheet, "Thickness of the headwall", source, loads)
    return [_bend(column, site, load, width, thickness, weight) for column, load in table]


def opposed(load: MonolithCase, step: Any, *panel: Num) -> Num:
    """What the tailwater has taken off a force, where `step` gives that force for this panel."""
    return 0.0 if all(map(is_zero, load.opposing)) else step.unchecked(*load.opposing, *panel)


def _bend(
    column: Page, site: MonolithSite, load: MonolithCase, width: Num, thickness: Num, weight: Num
) -> HeadwallBending:
    let, code, crest, face = column.let, site.code, site.crest, back_of_wall(site.top)
    panel, span = (load.uniform, load.triangular, crest, width), minimum(width, 4 * crest)
    near_base = load.uniform + load.triangular * (1 - (thickness - 2.5) / 24 / crest)
    base = load.forces(
        let("MV", panel_vertical_moment.unchecked(*panel), MOMENT, "Vertical moment at the base"),
        let("VV", panel_vertical_shear.unchecked(*panel), FORCE, "Shear at the base"),
        thrust=weight,
        relief=let("pb", near_base, "psf", "Net pressure next to the base"),
        opposing=Force(*(opposed(load, step, crest, width) for step in _UPRIGHT)),
    )
    moment = panel_horizontal_moment.unchecked(*panel, 2 / 3)
    shear = panel_horizontal_shear.unchecked(0, *panel[1:], 2 / 3) + load.uniform * span / 2
    side = load.forces(
        let("MH2", moment, MOMENT, "Horizontal moment at a side, two thirds down"),
        shear := let("VH", shear, FORCE, "Shear at a side, both loads at their greatest"),
        relief=let("ps", 2 * shear / span, "psf", "Mean pressure on that strip"),
        opposing=Force(*(opposed(load, step, crest, width, 2 / 3) for step in _ACROSS)),
    )
    at_base = thickness_needed(column, code, face, base, thickness, "b")
    at_side = thickness_needed(column, code, UPSTREAM_ACROSS, side, thickness, "s")
    wall = Member(HEADWALL, thickness, ["THW"])
    needed = wall.require(column, code, HEADWALL_CHECK, maximum(at_base, at_side))
    if diagram := column.diagram("Net pressures on the headwall"):
        diagram.wall(crest, thickness / 12)
        diagram.pressure("left", (0, load.uniform), (crest, load.uniform))
        diagram.pressure("left", (0, load.triangular), (crest, 0))
        diagram.earth("left", crest)
        diagram.water("left", load.head)
        diagram.water("right", load.tailwater)
    return HeadwallBending(base, side, code.thickness_for_moment(face, base, thickness), needed)


def reinforce_headwall(
    page: Page,
    site: MonolithSite,
    shape: MonolithShape,
    loads: Sequence[MonolithCase],
    width: Num,
    bent: Sequence[HeadwallBending],
) -> dict[str, Steel]:
    sheet = page.sheet(HEADWALL)
    vertical, across = panel_vertical_moment.unchecked, panel_horizontal_moment.unchecked
    shear, span = panel_horizontal_shear.unchecked, minimum(width, 4 * site.crest)
    cases: dict[int, list[Forces]] = {number: [] for number in range(2, 9)}
    weights = [bent[0].base.thrust * third / 3 for third in (1, 2)]
    table = by_case(sheet, "Forces for the steel", "TR-63 p. 61", loads)
    for (column, load), (base, side, *_) in zip(table, bent, strict=True):
        let, panel = column.let, (load.uniform, load.triangular, site.crest, width)
        for third, place in enumerate(("a third", "two thirds"), 1):
            text = f"Vertical moment {place} down"
            moment = let(f"MV{third}", vertical(*panel, third / 3), MOMENT, text)
            less = Force(0.0, opposed(load, panel_vertical_moment, site.crest, width, third / 3))
            cases[1 + third].append(load.forces(moment, thrust=weights[third - 1], opposing=less))
        top = load.forces(
            let("MH1", across(*panel), MOMENT, "Horizontal moment at a side, at the crest"),
            at_crest := let("VH1", shear(*panel), FORCE, "Shear at a side, at the crest"),
            relief=2 * at_crest / span,
            opposing=Force(*(opposed(load, step, site.crest, width) for step in _ACROSS)),
        )
        lower = let("VH2", shear(*panel, 2 / 3), FORCE, "Shear at a side, two thirds down")
        cases[4].append(base)
        for number, ends in ((5, top), (7, side._replace(shear=lower))):
            cases[number].append(ends)
            less = Force(0.0, ends.opposing_moment / 2)
            cases[number + 1].append(load.forces(ends.moment / 2, opposing=less))
    up, level, face = "upstream face, vertical, midspan", "face, horizontal", back_of_wall(site.top)
    places = {
        1: (f"{up}, at the crest", face),
        2: (f"{up}, a third down", face),
        3: (f"{up}, two thirds down", face),
        4: (f"{up}, at the base", face),
        5: (f"upstream {level}, supports, at the crest", UPSTREAM_ACROSS),
        6: (f"downstream {level}, midspan, at the crest", EXPOSED),
        7: (f"upstream {level}, supports, two thirds down", UPSTREAM_ACROSS),
        8: (f"downstream {level}, midspan, two thirds down", EXPOSED),
    }
    wall = Member(HEADWALL, shape.headwall, ["THW"])
    sections = [wall.section(n, *own, cases.get(n, UNLOADED)) for n, own in places.items()]
    return reinforce(site.code, sheet, "Headwall steel", "TR-63 figs. 33, 34", sections)
