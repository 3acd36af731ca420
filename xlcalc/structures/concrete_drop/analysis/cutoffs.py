"""The cutoff wall and the toewall, as cantilevers down from the apron."""

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.codes import Section, named_keys
from xlcalc.model.loads import by_case
from xlcalc.model.members import ADDED, IN_TRENCH, cantilever
from xlcalc.steps.constants import WATER
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.seepage import Seepage
from xlcalc.structures.concrete_drop.analysis.stability import Stability
from xlcalc.structures.concrete_drop.inputs import ConcreteShape, ConcreteSite
from xlcalc.structures.parts.handbook_cutoffs import CutoffLoads, SoilBeside, cutoff_loads
from xlcalc.structures.parts.site.degradation import retained


def load_cutoffs(
    page: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    seepage: Seepage,
    stability: Stability,
) -> tuple[CutoffLoads, list[Section]]:
    sheet = page.sheet("Cutoffs")
    sheet.explain(
        "The cutoff wall and the toewall hang from the apron. Earth and seepage push them "
        "downstream. Should the apron slip on the soil, they key the structure: the cutoff wall is "
        "designed for the whole thrust, and the toewall for a share in proportion to its depth."
    )
    grounds, bearings = [], {bearing.label: bearing for bearing in stability.bearings}
    pushed = []
    for column, push in by_case(sheet, "Ground beside the walls", ADDED, seepage.pushes):
        toe, heel = bearings[push.label].contact
        inner = toe + (heel - toe) * layout.reach / layout.length
        inner = column.let("pc", inner, "psf", "Contact pressure beside the cutoff wall")
        thrust = maximum(bearings[push.label].thrust, 0)
        shared = thrust / (shape.cutoff_depth + shape.toewall_depth)
        text = "Pressure on the toewall, should both walls share the thrust"
        shared = column.let("ps", shared, "psf", text)
        pushed.append(cantilever(column, push.case, shape.toewall_depth, shared, shared, mark="s"))
        grounds.append(
            SoilBeside(push.case, push.gradient, push.thrust.effective, inner, toe, thrust)
        )
    depths = shape.cutoff_depth, shape.toewall_depth
    loads = cutoff_loads(sheet, depths, stability.ratio, site.foundation_weight, grounds)
    soil = stability.ratio, site.foundation_weight + WATER, site.allowable_bearing
    below = site.safety.foundation.lost, shape.sill_height + layout.slab, shape.toewall_depth
    held = [*loads.toewall, *retained(page, "toewalls", *below, soil)]
    cutoff, toewall = (
        shape.member("Cutoff wall", "cutoff_thickness"),
        shape.member("Toewall", "toewall_thickness"),
    )
    return loads, [
        cutoff.section(
            "Cu", "upstream face", IN_TRENCH, loads.cutoff, named_keys("cutoff_upstream")
        ),
        cutoff.section(
            "Cd", "downstream face", IN_TRENCH, loads.key, named_keys("cutoff_downstream")
        ),
        toewall.section("Ct", "upstream face", IN_TRENCH, held, named_keys("toewall")),
        toewall.section("Cs", "downstream face", IN_TRENCH, pushed),
    ]
