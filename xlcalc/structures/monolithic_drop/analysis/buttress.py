"""The buttress, a vertical cantilever from the top of its longitudinal sill."""

from collections.abc import Sequence

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import maximum, minimum, sqrt, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Face, Keys, Kind, Section
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import Member
from xlcalc.steps.panels import buttress_moment, buttress_shear
from xlcalc.steps.sections import buttress_depth_required
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.headwall import opposed
from xlcalc.structures.monolithic_drop.inputs import MonolithShape

BUTTRESS, BUTTRESS_CHECK = "Buttress", "Buttress depth"
_FACE = Face(4.0, Against.FILL, upright=True, kind=Kind.BUTTRESS, stirrups=True)
_STEPS = buttress_shear, buttress_moment
_KEYS = Keys("ABUTT", "PBUTT", "AV/S(BUTT)", "V/VC(BUTT)")


@compiled
def check_buttress(
    page: Page, site: MonolithSite, shape: MonolithShape, loads: Sequence[MonolithCase], panel: Num
) -> Section:
    sheet, code, drop = page.sheet(BUTTRESS), site.code, site.drop
    sheet.explain(
        "A buttress takes the side shears of the two headwall panels that it holds. Only the part "
        "within a 1 to 1 slope from the crest counts."
    )
    let = sheet.part("Buttress", "TR-63 pp. 72–74").let
    built = let("nb", where(shape.buttress > 0, 1, 0), "", "1 if there is a buttress")
    width = let("b", maximum(shape.sill_thickness, 6), "in", "Thickness of the buttress")
    reach = minimum(shape.buttress, drop)
    overall = let("h", 12 * reach + shape.headwall, "in", "Overall depth, with the headwall")
    depth = let("DACT", overall - code.cover(_FACE, overall), "in", "Effective depth")
    buttress, cases = Member("Buttresses", overall, ["TBLS"], width), []
    for column, load in by_case(sheet, "Buttress, at the top of the sill", "TR-63 p. 72", loads):
        net, shape_of_panel = (load.uniform, load.triangular), (site.crest, panel, drop)
        shear, moment = (step.unchecked(*net, *shape_of_panel) for step in _STEPS)
        shear = column.let("VB", built * shear, "lb", "Shear in the buttress")
        moment = column.let("MB", built * moment, "ft-lb", "Moment in the buttress")
        less = Force(*(built * opposed(load, step, *shape_of_panel) for step in _STEPS))
        forces = load.forces(moment, shear, opposing=less)
        if code.keeps_source_limits:
            bending = buttress_depth_required.unchecked(moment, drop, shape.buttress, width)
        else:  # the compression runs down the sloping face
            bending = code.depth_for_moment(_FACE, forces, overall, width)
            bending *= sqrt(1 + (reach / drop) ** 2)
        needed = maximum(bending, code.depth_for_shear(_FACE, forces, overall, width))
        effective = buttress._replace(thickness=depth)
        effective.require(column, code, BUTTRESS_CHECK, needed, "DBMIN", "Depth required")
        if diagram := column.diagram("Forces on the buttress"):
            diagram.wall(drop, shape.buttress + shape.headwall / 12, shape.headwall / 12)
            diagram.force(shear, (0, moment / maximum(shear, 1)), "right")
            diagram.moment(moment, (shape.buttress / 2, 0), clockwise=False)
        cases.append(forces)
    place = "upstream face, vertical, at the top of the sill"
    return buttress.section("BUTT", place, _FACE, cases, _KEYS, built=built)
