"""The footing of a stub, which TR-63 takes as part of the headwall's footing.

It stands out beyond the sidewall, so what the stub and the cutoff wall do to it must go back to the
apron. None of this is in TR-63.
"""

from collections.abc import Sequence

from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Forces, Steel
from xlcalc.model.loads import by_case
from xlcalc.model.members import ADDED, FORCE, Member, reinforce
from xlcalc.steps.constants import CONCRETE
from xlcalc.structures.monolithic_drop.analysis.apron import (
    BOTTOM_ACROSS,
    BOTTOM_ALONG,
    TOP_ALONG,
    Apron,
)
from xlcalc.structures.monolithic_drop.analysis.base import Base
from xlcalc.structures.monolithic_drop.analysis.extension import EXTENSION
from xlcalc.structures.monolithic_drop.analysis.footings import FOOTINGS
from xlcalc.structures.monolithic_drop.analysis.stub import Standing


def pull_on_stub(page: Page, apron: Apron, base: Base) -> list[Num]:
    """The direct tension along the top of a stub in each backfilled loading, lb/ft."""
    site, shape, pulls = apron.site, apron.shape, []
    filled = [bearing for bearing in apron.bearings if bearing.load.backfilled]
    note = "The stub and the cutoff wall are one deep cantilever, which carries the footing."
    title = "The stub in its own plane"
    for column, bearing in by_case(page.sheet(EXTENSION), title, ADDED, filled, note):
        net = (bearing.on_footing(base, base.stubs / 2) + bearing.load.surcharge) * base.stubs
        net = maximum(net + CONCRETE * shape.headwall / 12 * site.top, 0)
        net = column.let("wd", net, FORCE, "Net downward load on a foot of the stub")
        pull = 3 * net * (base.stub_net / (site.top + shape.cutoff_depth)) ** 2
        pulls.append(column.let("Nt", pull, FORCE, "Direct tension at its top"))
    return pulls


def reinforce_stub_footing(
    page: Page, apron: Apron, base: Base, standing: Standing, cutoffs: Sequence[Forces]
) -> dict[str, Steel]:
    """`cutoffs` holds the forces at the top of the cutoff wall, in each wet loading."""
    sheet, span, passive = page.sheet(FOOTINGS), base.stub_net, standing.forces
    part = sheet.part("The stub's footing, bending in plan", ADDED)
    part.note(
        "The cutoff wall or the stub pushes the footing upstream. As a cantilever from the apron "
        "it is then in tension along its downstream edge, and each face has half of that."
    )
    depth = part.let("bf", minimum(base.stubs, span), "ft", "Depth of that cantilever")
    pulls, loads = [], [*cutoffs, passive._replace(shear=standing.load)]
    for column, forces in by_case(sheet, "Tension in the stub's footing", ADDED, loads):
        pull = 1.5 * forces.shear * (span / depth) ** 2
        pull = column.let("Nf", pull, FORCE, "Direct tension in one face, at the edge")
        pulls.append(Forces(forces.label, 0.0, thrust=-pull, unusual=forces.unusual))

    def moment_of(forces: Forces) -> Forces:
        return Forces(forces.label, forces.moment, unusual=forces.unusual)

    member = Member(FOOTINGS, apron.shape.apron, ["TAP"])
    sections = [
        member.section(mark, f"under a stub, {place}", face, cases, exposed=0)
        for mark, place, face, cases in (
            ("65S", "top, for the stub's moment", TOP_ALONG, [moment_of(passive)]),
            ("66S", "bottom, for the cutoff's moment", BOTTOM_ALONG, [*map(moment_of, cutoffs)]),
            ("66T", "each face, across, for direct tension", BOTTOM_ACROSS, pulls),
        )
    ]
    return reinforce(apron.site.code, sheet, "Steel of the stub's footing", ADDED, sections)
