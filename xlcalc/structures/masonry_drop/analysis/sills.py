"""The longitudinal sills, and the transverse sill with the toewall."""

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant
from xlcalc.codes import Against, Face, Forces, Kind, Section, named_keys
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import Member
from xlcalc.steps.constants import CONCRETE
from xlcalc.structures.masonry_drop.analysis.apron import SILL_REACTION, ApronSlab, check_depth
from xlcalc.structures.masonry_drop.inputs import SOURCE, MasonryShape, MasonrySite

SHEET = "Sills"
LEVER = Constant(0.864, "jB", "", "Lever arm of a deep beam over its depth, NEH-11 ex. 7.1")
_PLACES = {"top": "top, simple ends", "bottom": "bottom, fixed ends"}


def _face(site: MasonrySite, side: str, cover: float) -> Face:
    """The handbook's sills have no web steel."""
    against = Against.FLOW if side == "top" else Against.FOUNDATION
    stirrups = site.code.allows_stirrups
    return Face(cover, against, side == "top", kind=Kind.BEAM, stirrups=stirrups)


def check_longitudinal_sill(
    page: Page, site: MasonrySite, shape: MasonryShape, apron: ApronSlab
) -> list[Section]:
    sheet = page.sheet(SHEET)
    sheet.explain(
        "Each longitudinal sill holds the apron down between the headwall and the transverse sill. "
        "That sill and the toewall, as one deep beam, carry the two reactions to the sidewalls."
    )
    note = "As in the example, the sill's own weight is not taken off its load."
    table, sections = list(by_case(sheet, "Longitudinal sills", SOURCE, apron.loads, note)), []
    strip, depth = SILL_REACTION * apron.bay, shape.apron_thickness + shape.longitudinal_sill_height
    beam = Member(
        "Longitudinal sill", depth, ("longitudinal_sill_width",), shape.longitudinal_sill_width
    )
    for mark, (side, place), divisor in zip(("7", "8"), _PLACES.items(), (8, 12), strict=True):
        unit = Force(strip * apron.span / 2, strip * apron.span**2 / divisor)
        cases = [load.forces(column, mark, place, unit, "") for column, load in table]
        keys = named_keys(f"longitudinal_sill_{side}")
        sections.append(beam.section(mark, place, _face(site, side, 3.5), cases, keys))
    for column, load in table:
        if d := column.diagram("Load on a longitudinal sill"):
            d.beam(apron.span, depth / 12)
            d.pressure(
                "bottom",
                *((x, strip * maximum(load.net, 0)) for x in (0, apron.span)),
                unit="lb/ft",
            )
    check_depth(sheet, SOURCE, site.code, sections)
    return sections


def check_transverse_sill(
    page: Page, site: MasonrySite, shape: MasonryShape, apron: ApronSlab, rib: Section
) -> list[Section]:
    """`rib` is a section of the longitudinal sills, whose shears are its loads."""
    sheet = page.sheet(SHEET)
    part = sheet.part("Transverse sill and toewall", SOURCE)
    height = shape.sill_height + shape.apron_thickness / 12 + shape.toewall_depth
    height = part.let("Hs", height, "ft", "Depth of the sill with the toewall")
    span = part.let("ℓ3", 3 * apron.bay, "ft", "Span of the transverse sill")
    cases: dict[str, list[Forces]] = {side: [] for side in _PLACES}
    table = by_case(sheet, "Forces in the transverse sill", SOURCE, apron.loads)
    for (column, bearing), end in zip(table, rib.cases, strict=True):
        let, point = column.let, end.shear
        uniform = maximum(bearing.gross - bearing.water - CONCRETE * height, 0)
        uniform *= shape.toewall_thickness / 12
        uniform = let("q", uniform, "lb/ft", "Uniform load upward; ignored when it acts down")
        shear = let("V9", point + uniform * span / 2, "lb", "Shear at the sidewall")
        faces = ("9", "top", span / 3, 8), ("10", "bottom", 2 * span / 9, 12)
        for mark, side, arm, divisor in faces:
            moment = point * arm + uniform * span**2 / divisor
            moment = let(f"M{mark}", moment, "ft-lb", f"Moment: {_PLACES[side]}")
            opposing = end.opposing_shear * arm
            cases[side].append(end._replace(moment=moment, shear=shear, opposing_moment=opposing))
        if d := column.diagram("Loads on the transverse sill"):
            d.beam(span, height)
            d.force(point, (span / 3, -height), "up")
            d.force(point, (2 * span / 3, -height), "up")
            d.pressure("bottom", (0, uniform), (span, uniform), unit="lb/ft")
    beam, sections = (
        Member("Transverse sill", 12 * height, ("toewall_thickness",), shape.toewall_thickness),
        [],
    )
    for mark, (side, place) in zip(("9", "10"), _PLACES.items(), strict=True):
        face, keys = _face(site, side, 4), named_keys(f"transverse_sill_{side}")
        sections.append(beam.section(mark, place, face, cases[side], keys, lever=LEVER))
    check_depth(sheet, SOURCE, site.code, sections)
    return sections
