"""The apron's panels and their longitudinal bending. A positive moment stretches the bottom."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Against, Face, Forces
from xlcalc.model.loads import NO_FORCE, Force, by_case
from xlcalc.model.members import Member
from xlcalc.steps.panels import trapezoid_moment, trapezoid_shear, two_way_coefficient
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.stability import Pressures
from xlcalc.structures.monolithic_drop.inputs import MonolithShape

APRON = "Apron"
APRON_CHECK = "Apron thickness"
STATIONS = ("the headwall", "the first quarter", "midspan", "the third quarter", "the toewall")
ENDS = (("F", 1, "fixed"), ("S", 0, "simple"))

# The faces of the apron and its footings. The transverse bars are the outer layer.
TOP_ALONG = Face(3.0, Against.FLOW, top=True, inner=True)
BOTTOM_ALONG = Face(4.0, Against.FOUNDATION, inner=True, bears=True)
TOP_ACROSS = Face(2.5, Against.FLOW, top=True)
BOTTOM_ACROSS = Face(3.5, Against.FOUNDATION, bears=True)


class Panels(NamedTuple):
    """The spans of a panel, and the share of one-way bending that each direction carries."""

    along: Num
    across: Num
    along_share: Num
    across_share: Num


@dataclass(frozen=True, slots=True)
class Apron:
    """All that a section of the apron needs. `bearings` has each loading."""

    site: MonolithSite
    shape: MonolithShape
    panels: Panels
    bearings: Sequence[Pressures]

    @property
    def loads(self) -> list[MonolithCase]:
        return [bearing.load for bearing in self.bearings]

    @property
    def slab(self) -> Member:
        return Member("Apron", self.shape.apron, ["TAP"])

    def table(
        self, sheet: Page, title: str, source: str
    ) -> Iterator[tuple[Page, MonolithCase, Pressures]]:
        return ((c, own.load, own) for c, own in by_case(sheet, title, source, self.bearings))


class Longitudinal(NamedTuple):
    """One loading. `fixed` and `simple` say how the toewall's end is held.

    Each is by quarter of the span. The shear at an end is its reaction, positive under upward load.
    """

    fixed: dict[int, Forces]
    simple: dict[int, Forces]
    thickness: Num


def lay_out_panels(page: Page, site: MonolithSite, shape: MonolithShape, base: Base) -> Panels:
    sheet = page.sheet(APRON)
    sheet.explain(
        "Contact pressure and uplift push the apron up against the walls and the sills, and its "
        "own weight and the tailwater push back. Each panel shares the net load between a span "
        "along the flow, fixed at the headwall, and one across it, which the sidewalls also bend."
    )
    let = sheet.part("Panels", "TR-63 pp. 49–51").let
    centres = site.width + (2 * shape.sidewall_top - shape.sidewall_base) / 12
    centres = let("LCCS", maximum(centres, 1), "ft", "Width between the sidewalls' centres")
    across = let("ℓ", centres / shape.slabs, "ft", "Transverse span")
    share = two_way_coefficient.unchecked
    return Panels(
        base.span,
        across,
        let("CL", share(base.span, across), "", "Share of one-way bending, longitudinally"),
        let("CT", share(across, base.span), "", "Share of one-way bending, transversely"),
    )


def bend_longitudinally(page: Page, apron: Apron, detail: bool) -> list[Longitudinal]:
    table = apron.table(page.sheet(APRON), "Longitudinal bending", "TR-63 p. 49")
    return [_bend(*case, apron, detail) for case in table]


def bend_span(
    column: Page,
    load: MonolithCase,
    loading: tuple[Num, Num, Num],
    fixed: int,
    places: Mapping[int, tuple[float, str]],
    opposing: Num = 0.0,
    per: str = "/ft",
) -> dict[int, Forces]:
    """A span under `loading`: a uniform load, a triangular one, and its length.

    It is fixed at its near end. `places` holds a share of the span and its name, both ends among
    them. `opposing` is the uniform load that has been taken off already. A beam has no `per`,
    and its shear is judged at the support.
    """
    (even, tapered, span), let, forces = loading, column.let, {}
    letter, _, end = ENDS[1 - fixed]
    held, unit, force = f"end {end}", f"ft-lb{per}", "R" if per else "V"
    near = trapezoid_shear.unchecked(even, tapered, span, 0, fixed)
    for n, (share, place) in places.items():
        moment, shear, relief, less = 0.0, 0.0, 0.0, NO_FORCE
        if fixed or share < 1:
            moment = trapezoid_moment.unchecked(even, tapered, span, share, fixed)
            moment = let(f"M{letter}{n}", moment, unit, f"Moment at {place}, {held}")
        if share in (0, 1):
            shear = (even + tapered / 2) * span - near if share else near
            symbol, text = f"{force}{'T' if share else 'H'}{letter}", f"Shear at {place}, {held}"
            shear, relief = let(symbol, shear, f"lb{per}", text), even if share else even + tapered
            near = shear
        if not is_zero(opposing):
            unit_load = 1, 0, 1, share, fixed
            at_end = abs(trapezoid_shear.unchecked(*unit_load)) if share in (0, 1) else 0.0
            less = Force(at_end, abs(trapezoid_moment.unchecked(*unit_load)) * span).times(
                opposing * span
            )
        relief = relief if per else 0.0
        forces[n] = load.forces(moment, shear, relief=relief, opposing=less, detail=held)
    return forces


@compiled
def _bend(
    column: Page, load: MonolithCase, bearing: Pressures, apron: Apron, detail: bool
) -> Longitudinal:
    let, code, thickness = column.let, apron.site.code, apron.shape.apron
    span, share = apron.panels.along, apron.panels.along_share
    even = let("PU", share * bearing.net(span), "psf", "Uniform load, times CL")
    tapered = let("PT", -share * bearing.slope * span, "psf", "Triangular load, times CL")
    places = {n: (n / 4, STATIONS[n]) for n in (range(5) if detail else (0, 4))}
    opposing = code.opposing(share * bearing.resting)
    fixed, simple = (
        bend_span(column, load, (even, tapered, span), held, places, opposing) for held in (1, 0)
    )
    bottom, top = envelope(load, [*fixed.values(), *simple.values()])
    needs = [
        let(symbol, code.thickness_for_moment(face, forces, thickness), "in", text)
        for symbol, face, forces, text in (
            ("TB", BOTTOM_ALONG, bottom, "Thickness, bottom face"),
            ("TT", TOP_ALONG, top, "Thickness, top face"),
        )
    ]
    for symbol, n in (("TH", 0), ("TE", 4)):
        need = maximum(
            *(code.thickness_for_shear(BOTTOM_ALONG, own[n], thickness) for own in (fixed, simple))
        )
        needs.append(let(symbol, need, "in", f"Thickness for shear at {STATIONS[n]}"))
    needed = apron.slab.require(column, code, APRON_CHECK, maximum(*needs), "TL")
    if diagram := column.diagram("Net load on a strip along the apron"):
        diagram.beam(span, thickness / 12, "fixed", "pin")
        diagram.pressure("bottom", (0, even), (span, even))
        diagram.pressure("bottom", (0, tapered), (span, 0))
    return Longitudinal(fixed, simple, needed)


def envelope(load: MonolithCase, every: Sequence[Forces]) -> tuple[Forces, Forces]:
    """Of forces in one loading and under one thrust, the greatest moment for each face."""
    moments, thrust = [forces.moment for forces in every], every[0].thrust
    less = [forces.opposing_moment for forces in every if not is_zero(forces.opposing_moment)]
    opposing = Force(0.0, maximum(*less)) if less else NO_FORCE
    return (
        load.forces(maximum(*moments), thrust=thrust, opposing=opposing),
        load.forces(-minimum(*moments), thrust=thrust, opposing=opposing),
    )
