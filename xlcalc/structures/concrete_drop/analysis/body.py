"""The monolithic part, between the sidewalls, in the order that its loads pass down."""

from typing import NamedTuple

from xlcalc.calc.page import Page
from xlcalc.codes import Section
from xlcalc.model.loads import Force
from xlcalc.structures.concrete_drop.analysis import apron, headwall, sills
from xlcalc.structures.concrete_drop.analysis.cutoffs import load_cutoffs
from xlcalc.structures.concrete_drop.analysis.extension import load_extension
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.seepage import Seepage, find_seepage
from xlcalc.structures.concrete_drop.analysis.sidewall import SidewallStrips, load_sidewall
from xlcalc.structures.concrete_drop.analysis.stability import UnderBay, check_stability, weigh_bay
from xlcalc.structures.concrete_drop.inputs import ConcreteShape, ConcreteSite


class LoadedBody(NamedTuple):
    """`weight` is a bay's, and `beams` the apron's. With no buttress, `longitudinal` is None."""

    seepage: Seepage
    weight: Force
    bearings: list[UnderBay]
    headwall: headwall.Headwall
    sidewall: SidewallStrips
    beams: list[list[apron.Beam]]
    longitudinal: sills.LongitudinalSill | None
    transverse: sills.TransverseSill
    sections: list[Section]


def load_body(
    page: Page, site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout
) -> LoadedBody:
    given = page, site, shape, layout
    seepage, weight = find_seepage(*given), weigh_bay(page, shape, layout)
    stability = check_stability(*given, weight, seepage)
    bearings, plate = stability.bearings, headwall.load_headwall(*given, seepage)
    buttress = headwall.load_buttress(*given, plate) if shape.buttresses else None
    sections = [*plate.sections, *([buttress] if buttress else [])]
    sidewall = load_sidewall(*given, seepage.filled)
    walls, hanging = load_cutoffs(*given, seepage, stability)
    beams, across = apron.load_apron(page, shape, layout, bearings, sidewall.load)
    sections += [sidewall.vertical.section, sidewall.horizontal.section, *hanging, *across]
    sections += apron.load_heel(page, shape, layout, bearings, beams, plate.sections[0], walls)
    rib = None
    if buttress:
        rib = sills.load_longitudinal_sill(page, site, shape, layout.bay, beams, buttress)
    sill = sills.load_transverse_sill(*given, bearings, rib.ribs if rib else ())
    sections += [*(rib.sections if rib else ()), *sill.sections]
    sections += load_extension(*given, seepage.filled)
    return LoadedBody(seepage, weight, bearings, plate, sidewall, beams, rib, sill, sections)
