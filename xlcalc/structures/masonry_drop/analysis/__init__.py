"""Chapter 7 from start to finish, for given dimensions."""

from typing import NamedTuple

from xlcalc.calc.compiling import compiled
from xlcalc.calc.ops import SLACK, maximum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.codes import Section, Steel
from xlcalc.model.bars import schedule_bars
from xlcalc.model.blocked_drain import BlockedDrain
from xlcalc.model.loads import Soil
from xlcalc.model.members import reinforce
from xlcalc.model.quantities import bill_solids
from xlcalc.structures.masonry_drop.analysis import sills, walls
from xlcalc.structures.masonry_drop.analysis.apron import ApronSlab, check_apron, tabulate
from xlcalc.structures.masonry_drop.analysis.cases import cases_at, find_creep, find_headwater
from xlcalc.structures.masonry_drop.analysis.cutoffs import check_cutoffs
from xlcalc.structures.masonry_drop.analysis.geometry import MasonryLayout, lay_out
from xlcalc.structures.masonry_drop.analysis.hydraulics import check_weir
from xlcalc.structures.masonry_drop.analysis.stability import (
    DeadLoad,
    check_stability,
    weigh_structure,
)
from xlcalc.structures.masonry_drop.analysis.wingwall import Wingwall, check_wingwall
from xlcalc.structures.masonry_drop.bars import list_bars
from xlcalc.structures.masonry_drop.inputs import SOURCE, MasonryShape, MasonrySite
from xlcalc.structures.masonry_drop.solids import all_solids, corner_wedges
from xlcalc.structures.parts import site as ground
from xlcalc.structures.parts.drop_site import DropLevels, DropPlan, survey_drop
from xlcalc.structures.parts.handbook_cutoffs import LEAST_CUTOFF
from xlcalc.structures.parts.handbook_water import (
    DropCase,
    Hazards,
    SideFill,
    backfill,
    has_side_drains,
)
from xlcalc.structures.parts.site.degradation import check_toewall_depth
from xlcalc.structures.parts.site.floods import DropWeir


class WaterAndFill(NamedTuple):
    """What the proportions and the masonry's checks hand on. `creep` is the distance, ft."""

    layout: MasonryLayout
    headwater: Num
    cases: list[DropCase]
    creep: Num
    fill: Soil
    side: SideFill


class CheckedBase(NamedTuple):
    dead: DeadLoad
    wingwall: Wingwall
    apron: ApronSlab
    sections: dict[str, list[Section]]  # by sheet


@compiled
def check_outline(page: Page, site: MasonrySite, shape: MasonryShape) -> WaterAndFill:
    """The proportions, the creep and the masonry walls."""
    layout = lay_out(page, site, shape, check_weir(page, site, shape))
    sheet, given = page.sheet("Proportions"), (page, site, shape, layout)
    headwater = find_headwater(sheet, site, shape)
    cases = cases_at(sheet, site, shape, layout, headwater, site.water_table)
    creep, soil = find_creep(page, site, shape, cases), (site.moist_weight, site.submerged_weight)
    fill = backfill(page.sheet(walls.HEADWALL).part("Backfill", SOURCE), *soil, site.friction_angle)
    walls.check_headwall(*given, fill, cases)
    side = walls.side_fill(*given, cases)
    walls.check_sidewall(*given, side, cases)
    walls.check_extension(*given, side, cases)
    return WaterAndFill(layout, headwater, cases, creep, fill, side)


@compiled
def check_base(
    page: Page, site: MasonrySite, shape: MasonryShape, outline: WaterAndFill
) -> CheckedBase:
    """Stability and the concrete: all else that can decide a dimension."""
    given = page, site, shape, outline.layout
    wingwall = check_wingwall(*given, outline.side, outline.cases)
    dead = weigh_structure(*given)
    apron = check_apron(*given, check_stability(*given, dead, outline.fill, outline.cases))
    ribs = sills.check_longitudinal_sill(page, site, shape, apron)
    sections = {
        "Wingwalls": wingwall.sections,
        "Apron": apron.sections,
        "Sills": [*ribs, *sills.check_transverse_sill(page, site, shape, apron, ribs[0])],
        "Cutoffs": check_cutoffs(page, site, shape, outline.creep, apron.loads),
    }
    return CheckedBase(dead, wingwall, apron, sections)


def analyse(page: Page, inputs: Values, dimensions: Values) -> None:
    site, shape = MasonrySite.of(page, inputs), MasonryShape(**dimensions)
    site = site._replace(code=site.code.with_real_bars())
    outline = check_outline(page, site, shape)
    checked, layout = check_base(page, site, shape, outline), outline.layout
    code = site.code.spanning(maximum(site.weir_length + 2 * shape.extension_length, layout.length))
    needs: dict[str, Steel] = {}
    for sheet, sections in checked.sections.items():
        needs |= reinforce(code, page.sheet(sheet), f"{sheet}: steel", SOURCE, sections)
    tabulate(page, checked.apron)
    _block_drain(page, site, shape, outline, checked.dead)
    _surroundings(page, inputs, site, shape, layout)
    steel = schedule_bars(page, code, list_bars(page, code, shape, layout, needs))
    solids, corners = all_solids(site, shape, layout), corner_wedges(site, shape, layout)
    bill_solids(page, solids, corners, steel)


def _block_drain(
    page: Page, site: MasonrySite, shape: MasonryShape, outline: WaterAndFill, dead: DeadLoad
) -> None:
    """Piping, the gravity walls and the stability again, with the water table at the crest."""
    blocked = BlockedDrain.begin(page, "The fill is saturated to the crest.")
    given = blocked, site, shape, outline.layout
    calm = site._replace(hazards=Hazards())  # the rare load cases are not combined with it
    cases = cases_at(blocked, calm, shape, outline.layout, outline.headwater, site.drop)
    find_creep(blocked, site, shape, cases)
    walls.check_headwall(*given, outline.fill, cases)
    walls.check_sidewall(*given, outline.side, cases)
    walls.check_extension(*given, outline.side, cases)
    check_stability(*given, dead, outline.fill, cases)
    relied_on = site.water_table < site.drop - SLACK
    blocked.conclude(page, relied_on, "design without it by giving water_table equal to F")


def _surroundings(
    page: Page, inputs: Values, site: MasonrySite, shape: MasonryShape, layout: MasonryLayout
) -> None:
    """The channel, the riprap, the frost, the floods and the drain."""
    flow, tailwater = site.discharge, site.tailwater_depth
    ground.rate_channel_below_drop(page, inputs, flow, site.weir_length, site.drop, tailwater)
    width = layout.clear_width + layout.spread * shape.sill_height
    ground.size_riprap(page, inputs, flow, maximum(width, 1), tailwater)
    toewall, cutoff = layout.slab + shape.toewall_depth, layout.slab + shape.cutoff_depth
    cover = {
        "Toewall, under the apron and the wingwalls": shape.sill_height
        + toewall
        - site.safety.foundation.lost,
        "Cutoff wall, under the extensions": shape.sidewall_height + cutoff,
    }
    ground.check_frost(page, inputs, cover)
    check_toewall_depth(page, inputs, shape.toewall_depth, LEAST_CUTOFF)
    sill, drained = shape.sill_height, has_side_drains(site.water_table, site.drop)
    weir = DropWeir(
        flow, site.weir_length, shape.weir_depth, site.drop, tailwater, shape.sidewall_height - sill
    )
    levels = DropLevels(sill, sill + site.water_table, layout.slab, cutoff, toewall)
    survey_drop(
        page,
        inputs,
        weir,
        levels,
        DropPlan(layout.width, shape.apron_length, layout.length, drained),
    )
