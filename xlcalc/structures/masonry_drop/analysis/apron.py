"""The apron, as beams in each direction."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import increase
from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.codes import Against, Code, Face, Section, named_keys
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import ON_FOUNDATION, depth_needed
from xlcalc.steps.beams import beam_moment_coefficient, beam_shear_coefficient
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout
from xlcalc.structures.masonry_drop.analysis.stability import Upward
from xlcalc.structures.masonry_drop.inputs import SOURCE, MasonryShape, MasonrySite
from xlcalc.structures.parts.handbook_drop import SILL_BATTER

TABLE = "NEH-11 table 7.1"
SILL_REACTION = Constant(1.1, "cR", "", "Reaction at a sill, in loads on a span, NEH-11 table 7.1")
# Tenths of a span from the sidewall to the centreline, with both sides of the sill.
_STATIONS = (*(n / 10 for n in range(11)), 1 + 1e-6, *(n / 10 for n in range(11, 16)))


# The top inch is for wear. The bars across the flow lie inside those along it.
_TOP = Face(3.5, Against.FLOW, top=True)
_TOP_ACROSS = _TOP._replace(cover=4.125, inner=True)
_BOTTOM_ACROSS = ON_FOUNDATION._replace(cover=4, inner=True)


class _ApronPlace(NamedTuple):
    """The moment is w ℓ² over `divisor`, and the shear w ℓ times `shear`."""

    key: str
    text: str
    face: Face
    divisor: float
    shear: float


_ALONG = (
    _ApronPlace("longitudinal_top", "top, along, simple ends", _TOP, 8, 0.5),
    _ApronPlace("longitudinal_bottom", "bottom, along, fixed ends", ON_FOUNDATION, 12, 0.5),
)
_ACROSS = (
    _ApronPlace("end_span_top", "top, across, end span", _TOP_ACROSS, 12.5, 0.4),
    # The shear that goes with it is that at the point of inflection.
    _ApronPlace("centre_span_top", "top, across, centre span", _TOP_ACROSS, 24, 0.29),
    _ApronPlace("sidewall_bottom", "bottom, across, at the sidewall", _BOTTOM_ACROSS, 12, 0.5),
    _ApronPlace("sill_bottom", "bottom, across, at a sill", _BOTTOM_ACROSS, 10, 0.6),
)


class ApronSlab(NamedTuple):
    """`load` is the greater of `loads`."""

    load: Num
    loads: list[Upward]
    span: Num
    bay: Num
    sections: list[Section]


def check_apron(
    page: Page, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout, loads: list[Upward]
) -> ApronSlab:
    sheet = page.sheet("Apron")
    sheet.explain(
        "The ground and the uplift press the apron up against the walls and the sills. It is "
        "designed as beams each way, and each face takes the worse of simple and fixed ends."
    )
    part = sheet.part("Load and spans", SOURCE)
    load = maximum(*(each.net for each in loads), 0)
    load = part.let("w", load, "psf", "Design load, upward", "apron_design_load")
    span = maximum(layout.clear_length, 0) + (shape.toewall_thickness / 12 + SILL_BATTER) / 2
    span = part.let("ℓ1", span, "ft", "Span from the headwall's toe to the middle of the sill")
    bay = (maximum(layout.clear_width, 0) + 1) / 3
    bay = part.let("ℓ2", bay, "ft", "Each of three spans across, bearing 6 in into the sidewalls")
    text = "Greatest reaction at a sill"
    part.let("R", SILL_REACTION * load * bay, "lb/ft", text, "apron_sill_reaction", TABLE)
    if d := part.diagram("Load on a strip of the apron, along the flow"):
        d.beam(span, layout.slab)
        d.pressure("bottom", (0, load), (span, load))

    sections, slab = [], shape.member("Apron", "apron_thickness")
    table = list(by_case(sheet, "Moments and shears", TABLE, loads))
    for n, place in enumerate((*_ALONG, *_ACROSS), 1):
        length, keys = span if place in _ALONG else bay, named_keys(f"apron_{place.key}")
        unit = Force(length * place.shear, length**2 / place.divisor)
        cases = [each.forces(column, str(n), place.text, unit, "/ft") for column, each in table]
        sections.append(slab.section(n, place.text, place.face, cases, keys))
    check_depth(sheet, SOURCE, site.code, sections)
    return ApronSlab(load, loads, span, bay, sections)


def check_depth(sheet: Page, source: str, code: Code, sections: Sequence[Section]) -> None:
    """Check that these sections of concrete are deep enough, with no compression steel."""
    rows = sheet.schedule("Depth of the concrete", source, [section.label for section in sections])
    for row, section in zip(rows, sections, strict=True):
        needed, thickness = depth_needed(row, code, section), section.thickness
        cover, remedy = code.cover(section.face, thickness), increase(*section.grows)
        if section.face.upright:  # a wall's depth would be how far down it goes
            row.check(f"{section.member} thickness", needed + cover, thickness, "in", remedy=remedy)
        else:
            row.check(f"{section.member} depth", needed, thickness - cover, "in", remedy=remedy)


def tabulate(page: Page, apron: ApronSlab) -> None:
    """Moments and shears across the apron, as a table and as diagrams."""
    labels = [f"{x:.1f}" for x in _STATIONS]
    labels[0], labels[-1] = "Sidewall", "Centreline"
    labels[10:12] = "Sill, outer side", "Sill, inner side"
    rows = page.sheet("Apron").schedule("Moments and shears across the apron", TABLE, labels)
    distances = []
    moments: dict[str, list[Num]] = {"Simply supported": [], "Fixed": []}
    shears: dict[str, list[Num]] = {name: [] for name in moments}
    for row, station in zip(rows, _STATIONS, strict=True):
        spans = row.let("x/ℓ", station, "", "Distance from the sidewall, in spans")
        distances.append(row.let("x", spans * apron.bay, "ft", "Distance from the sidewall"))
        for fixed, (name, mark) in enumerate(zip(moments, "sf", strict=True)):
            ends = f"{name.lower()} at the sidewall"
            c = beam_moment_coefficient.unchecked(spans, fixed)
            c = row.let(f"C{mark}", c, "", f"Moment coefficient, {ends}")
            moment = c * apron.load * apron.bay**2
            moments[name].append(row.let(f"M{mark}", moment, "ft-lb/ft", f"Moment, {ends}"))
            c = beam_shear_coefficient.unchecked(spans, fixed)
            c = row.let(f"C1{mark}", c, "", f"Shear coefficient, {ends}")
            shear = c * apron.load * apron.bay
            shears[name].append(row.let(f"V{mark}", shear, "lb/ft", f"Shear, {ends}"))
    rows[0].note("A negative moment puts the bottom face in tension; a negative shear acts down.")
    rows[0].chart("Moment across the apron", distances, moments)
    rows[0].chart("Shear across the apron", distances, shears)
