"""Chapter 6 from start to finish, for given dimensions."""

from xlcalc.calc.ops import SLACK, maximum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.codes import Steel
from xlcalc.model.bars import schedule_bars
from xlcalc.model.blocked_drain import BlockedDrain
from xlcalc.model.quantities import bill_solids
from xlcalc.model.stability import bed_lost
from xlcalc.structures.concrete_drop.analysis import charts, geometry, hydraulics
from xlcalc.structures.concrete_drop.analysis.body import LoadedBody, load_body
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.headwall import load_headwall
from xlcalc.structures.concrete_drop.analysis.seepage import find_seepage
from xlcalc.structures.concrete_drop.analysis.sidewall import load_sidewall
from xlcalc.structures.concrete_drop.analysis.stability import check_stability
from xlcalc.structures.concrete_drop.analysis.steel import check_thickness, find_steel
from xlcalc.structures.concrete_drop.analysis.wingwall import load_wingwall
from xlcalc.structures.concrete_drop.bars import list_bars
from xlcalc.structures.concrete_drop.inputs import GEOMETRY, ConcreteShape, ConcreteSite, site_of
from xlcalc.structures.concrete_drop.solids import added_solids, handbook_solids
from xlcalc.structures.parts import site as ground
from xlcalc.structures.parts.drop_site import DropLevels, DropPlan, survey_drop
from xlcalc.structures.parts.handbook_cutoffs import LEAST_CUTOFF
from xlcalc.structures.parts.handbook_water import Hazards, has_side_drains
from xlcalc.structures.parts.site.degradation import check_toewall_depth
from xlcalc.structures.parts.site.floods import DropWeir
from xlcalc.structures.parts.site.outlet import has_rating


def analyse(page: Page, inputs: Values, dimensions: Values) -> None:
    site, shape = site_of(inputs, page), ConcreteShape(**dimensions)
    site = site._replace(code=site.code.with_real_bars())
    layout = geometry.lay_out(page, site, shape)
    geometry.check_proportions(page, site, shape, layout)
    geometry.check_parts_fit(page, shape, layout)
    hydraulics.check_nappe(page, shape, layout)
    if not has_rating(inputs):  # a rating stands in place of a channel of the handbook's
        hydraulics.check_channel(page, site, shape, layout)
    hydraulics.check_filter(page, site)
    body = load_body(page, site, shape, layout)
    wingwall = load_wingwall(page, site, shape, layout, body.seepage.filled)
    sections = [*body.sections, *wingwall.sections]
    if not site.code.checks_placed_bars:
        check_thickness(page, site.code, sections)
    runs = (
        geometry.outer_width(shape),
        layout.length,
        shape.wingwall_length,
        geometry.free_extension(shape),
    )
    code = site.code.between_joints(page.sheet("Least steel"), maximum(*runs))
    steel = find_steel(page, code, sections)
    _surroundings(page, {**inputs, **dimensions}, site, shape, layout)
    charts.draw(page, shape, layout, body)
    charts.draw_cantilever(page.sheet("Wingwall"), "Wall at its root", wingwall.stems[0])
    bars = list_bars(page, code, shape, layout, body, wingwall.stems, steel)
    weights = schedule_bars(page, code, bars)
    _block_drain(page, site, shape, layout, body, steel)
    bill_solids(page, handbook_solids(shape, layout), added_solids(shape, layout), weights)


def _check_frost(page: Page, values: Values, shape: ConcreteShape, layout: ConcreteLayout) -> None:
    footing, toewall = shape.wingwall_footing_thickness / 12, shape.toewall_depth - bed_lost(values)
    cover = {
        "Toewall, below the top of the apron": layout.slab + toewall,
        "Wingwall's toewall, likewise": footing + toewall,
        "Extension's footing, below the top of the sidewall": shape.sidewall_height + layout.slab,
    }
    ground.check_frost(page, values, cover)
    if "frost_depth" in values:
        part = page.sheet("Frost").part("Wingwall's footing, behind its toewall", GEOMETRY)
        soil = shape.sill_height if shape.has_toe else layout.wingwall_end_height
        bed = maximum(values["frost_depth"] - soil - footing, 0)
        text = "Depth that frost reaches below its underside"
        bed = part.let("zg", bed, "ft", text, "wingwall_frost_bedding")
        part.warn(
            bed > SLACK,
            "Frost reaches {:ft} below the wingwall's footing, behind its toewall. Bed the "
            "footing on that depth of clean, drained gravel, or thicken it.",
            bed,
        )


def _surroundings(
    page: Page, values: Values, site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout
) -> None:
    """The channel, the riprap, the frost, the floods and the drain."""
    flow = site.discharge, shape.weir_length
    ground.rate_channel_below_drop(
        page, values, *flow, site.drop, layout.tailwater, layout.critical_depth
    )
    ground.size_riprap(page, values, *flow, layout.tailwater)
    _check_frost(page, values, shape, layout)
    check_toewall_depth(page, values, shape.toewall_depth, LEAST_CUTOFF)
    sill, slab = shape.sill_height, layout.slab
    weir = DropWeir(
        *flow, shape.weir_depth, site.drop, layout.tailwater, shape.sidewall_height - sill
    )
    depths = slab, slab + shape.cutoff_depth, slab + shape.toewall_depth
    drained = has_side_drains(site.water_table, site.drop)
    plan = DropPlan(geometry.outer_width(shape), shape.apron_length, layout.length, drained)
    survey_drop(page, values, weir, DropLevels(sill, sill + site.water_table, *depths), plan)


def _block_drain(
    page: Page,
    site: ConcreteSite,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    body: LoadedBody,
    steel: dict[str, Steel],
) -> None:
    """Piping, stability, the headwall and the sidewalls, with the water table at the crest."""
    blocked = BlockedDrain.begin(page, "The fill is saturated to the crest.")
    safety = site.safety._replace(quake=None)  # the rare load cases are not combined with it
    given = (
        blocked,
        site._replace(water_table=site.drop, hazards=Hazards(), safety=safety),
        shape,
        layout,
    )
    seepage = find_seepage(*given)
    check_stability(*given, body.weight, seepage)
    sidewall = load_sidewall(*given, seepage.filled)
    walls = [*load_headwall(*given, seepage).sections, sidewall.vertical.section]
    blocked.check_steel([*walls, sidewall.horizontal.section], steel)
    relied_on = site.water_table < site.drop
    blocked.conclude(page, relied_on, "design without it by giving water_table equal to F")
