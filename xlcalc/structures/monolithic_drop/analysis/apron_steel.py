"""Steel points 31 to 64, in the apron."""

from collections.abc import Sequence

from xlcalc.calc.ops import PI, term, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import is_zero
from xlcalc.codes import Forces, Section, Steel
from xlcalc.model.loads import by_case
from xlcalc.model.members import ADDED, MOMENT, one_way, reinforce, reverse
from xlcalc.structures.monolithic_drop.analysis.apron import (
    APRON,
    BOTTOM_ACROSS,
    BOTTOM_ALONG,
    STATIONS,
    TOP_ACROSS,
    TOP_ALONG,
    Apron,
    Longitudinal,
)
from xlcalc.structures.monolithic_drop.analysis.apron_transverse import QUARTERS, Strips

_PLACES = ("at the sidewall", "at midspan", "at a sill", "in the centre span")
# ft-lb/ft. A face with less moment than this is not in tension, as far as shear goes.
_SLIGHT = 1.0


def both_faces(cases: Sequence[Forces], simple: Sequence[Forces] = ()) -> list[list[Forces]]:
    """The cases as the top sees them, and the bottom. Each shear goes to the face in tension.

    Next to a `simple` support, it is the span's face that is in tension.
    """
    free = [reverse(forces) for forces in simple]
    return [[*map(reverse, cases), *simple], [*cases, *free]]


def reinforce_longitudinally(
    page: Page,
    apron: Apron,
    bent: Sequence[Longitudinal],
    at_cutoff: Sequence[Forces],
    at_toewall: Sequence[Forces],
) -> dict[str, Steel]:
    """Points 31 to 40, with what the cutoff wall and the toewall ask of them."""
    sheet, code, sections = page.sheet(APRON), apron.site.code, {}
    for n, station in enumerate(STATIONS):
        fixed, simple = [b.fixed[n] for b in bent], [b.simple[n] for b in bent]
        if n == 4:
            top, bottom = both_faces(fixed, simple)
            top += at_toewall
        else:
            top, bottom = both_faces([*fixed, *simple, *(() if n else at_cutoff)])
        for number, name, face, cases in (
            (31 + 2 * n, "top", TOP_ALONG, top),
            (32 + 2 * n, "bottom", BOTTOM_ALONG, bottom),
        ):
            cases = [f if is_zero(f.shear) else one_way(f) for f in cases]
            place = f"{name}, longitudinal, at {station}"
            sections[number] = apron.slab.section(number, place, face, cases)
    source, ends = "TR-63 fig. 37", [sections.pop(n) for n in (31, 32, 39, 40)]
    steel = reinforce(code, sheet, "Longitudinal steel at the supports", source, ends)
    for number, support in ((34, "32"), (37, "39")):
        sections[number] = sections[number]._replace(also=steel[support].area / 2)
    return steel | reinforce(
        code, sheet, "Longitudinal steel between", source, [*sections.values()]
    )


def reinforce_transversely(page: Page, apron: Apron, strips: Strips) -> dict[str, Steel]:
    """Points 41 to 64. The thrust goes with the moment of its own loading."""
    steel: dict[str, Steel] = {}
    for n, (quarter, analyses) in enumerate(zip(QUARTERS, strips.bent, strict=True)):
        sections = []
        for k, place in enumerate(_PLACES[: apron.shape.slabs + 1]):
            faces = both_faces([strip.forces[k] for analysis in analyses for strip in analysis])
            for side, (name, face) in enumerate((("top", TOP_ACROSS), ("bottom", BOTTOM_ACROSS))):
                cases = faces[side] if k % 2 else [_if_stretched(forces) for forces in faces[side]]
                number, text = 41 + 8 * n + 2 * k + side, f"{name}, transverse, {quarter} strip"
                sections.append(apron.slab.section(number, f"{text}, {place}", face, cases))
        title = f"Transverse steel at the {quarter}"
        steel |= reinforce(apron.site.code, page.sheet(APRON), title, "TR-63 fig. 39", sections)
    return steel


def reinforce_under_buttress(page: Page, apron: Apron, buttress: Section) -> dict[str, Steel]:
    """Not in TR-63. On a soft foundation a buttress's toe presses its sill down into the apron."""
    sheet, shape, cases = page.sheet(APRON), apron.shape, []
    note = "By the yield lines round a point load P, the bottom steel must resist P / 2π."
    for column, forces in by_case(
        sheet, "Under the toe of a buttress", ADDED, buttress.cases, note
    ):
        load = forces.moment / (shape.buttress + shape.headwall / 12)
        load = column.let("Pt", load, "lb", "Force at the toe")
        moment = column.let("Mt", load / (2 * PI), MOMENT, "Moment across the apron")
        cases.append(Forces(forces.label, moment, unusual=forces.unusual))
    place = "bottom, transverse, under the toe of a buttress"
    section = apron.slab.section("46B", place, BOTTOM_ACROSS, cases)
    return reinforce(apron.site.code, sheet, "Transverse steel at a buttress", ADDED, [section])


def _if_stretched(forces: Forces) -> Forces:
    shear = term("V", where(forces.moment > _SLIGHT, forces.shear, 0))
    return forces.changed(forces.moment, shear, forces.relief)
