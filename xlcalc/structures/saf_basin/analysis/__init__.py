"""The whole analysis: one type in detail, or the three side by side."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.model.bars import schedule_bars
from xlcalc.model.quantities import bill_quantities
from xlcalc.structures.parts import wingwall as wings
from xlcalc.structures.parts.site import check_frost
from xlcalc.structures.saf_basin.analysis import toewall
from xlcalc.structures.saf_basin.analysis.basin import (
    Basin,
    CheckedBasin,
    check,
    check_minimums,
    longest_run,
    measure,
)
from xlcalc.structures.saf_basin.analysis.blocked_drain import check_blocked
from xlcalc.structures.saf_basin.analysis.blocks import size_blocks
from xlcalc.structures.saf_basin.analysis.comparison import (
    Aside,
    compare_preliminary,
    compare_with_others,
    scoped,
)
from xlcalc.structures.saf_basin.analysis.conditions import Condition, check_extras, load_conditions
from xlcalc.structures.saf_basin.analysis.dowels import design_dowels
from xlcalc.structures.saf_basin.analysis.geometry import Frame, lay_out, load_sections
from xlcalc.structures.saf_basin.analysis.hydraulics import (
    check_chute,
    check_proportions,
    find_jump,
    rate_outlet,
)
from xlcalc.structures.saf_basin.analysis.site import survey_basin
from xlcalc.structures.saf_basin.analysis.wingwall import wingwall_setting
from xlcalc.structures.saf_basin.bars import design_bars
from xlcalc.structures.saf_basin.inputs import BasinSite, site_of
from xlcalc.structures.saf_basin.kinds import KINDS, TYPE_B, TYPE_C, BasinType, dimensions_of
from xlcalc.structures.saf_basin.solids import BLOCKS


class _Job(NamedTuple):
    """What the three types have in common."""

    site: BasinSite
    sequent: Num
    conditions: Sequence[Condition]
    dimensions: Values


def analyse(page: Page, inputs: Values, dimensions: Values) -> None:
    site = site_of({**inputs, **dimensions}, page)
    if "F" in inputs:
        check_chute(page, site, inputs["F"])
    sequent = find_jump(page, site)
    job = _Job(site, sequent, load_conditions(page, site, sequent, dimensions), dimensions)
    check_extras(page, site, sequent, dimensions)
    check_proportions(page, site, sequent)
    rate_outlet(page, inputs, site, sequent)
    compared = {
        kind: own for kind in KINDS if (own := dimensions_of(kind, dimensions, kind.prefix))
    }
    if "TYPE" in dimensions:
        chosen = KINDS[int(dimensions["TYPE"]) - 1]
        compared.pop(chosen, None)
        _detail(page, job, chosen, compared)
    else:
        _preliminary(page, job, compared)
    slabs = [own["TSDN"] for own in ([dimensions] if "TYPE" in dimensions else compared.values())]
    footing = site.fill_height + minimum(*slabs) / 12
    toewalls = site.toewall_depth - site.safety.foundation.lost
    check_frost(page, inputs, {"Toewalls": toewalls, "Sidewall footing": footing})
    survey_basin(page, site, sequent, maximum(*slabs) / 12, inputs)


def _checked(
    page: Page, job: _Job, kind: BasinType, own: Values
) -> tuple[Frame, Basin, CheckedBasin]:
    frame = load_sections(page, job.site, lay_out(page, job.site, kind), job.conditions)
    basin = measure(page, job.site, frame.profile, kind, own)
    checked = check(page, frame, basin, own)
    check_minimums(page, frame, basin, own)
    return frame, basin, checked


def _detail(page: Page, job: _Job, kind: BasinType, others: Mapping[BasinType, Values]) -> None:
    site, sequent, conditions, dimensions = job
    frame, basin, checked = _checked(page, job, kind, dimensions)
    blocks, more_steel = size_blocks(page, site, sequent), {}
    if kind is TYPE_B:
        more_steel["Dowels"] = design_dowels(page, site, basin.body, checked.bearings)
    code = site.code.between_joints(page.sheet("Geometry"), longest_run(frame, basin))
    bars = design_bars(page, code, frame, basin, checked, blocks)
    setting = wingwall_setting(
        page, site, conditions, basin.body.portions[1], frame.profile.top_length
    )
    if kind is TYPE_C:
        setting = setting._replace(junction=setting.junction._replace(floor=basin.body.floor))
    wing_bars = wings.verify(page, setting, dimensions, detail=True)
    volume = wings.measure(page, setting, dimensions)
    steel = schedule_bars(page, code, [*bars, *wing_bars])
    if dimensions.get("LCD"):
        placed = {own.section.mark: own for bar in bars for own in bar.serves}
        check_blocked(page, frame, basin, sequent, placed)
    more_steel[BLOCKS] = steel.pop(BLOCKS)
    more = {BLOCKS: blocks.volume}
    if kind is TYPE_B:
        upper, lower = basin.body.slabs
        wider = basin.body.portions[1].footing + upper.width - lower.width
        more[wings.OVERLAP] = -wings.overlap(page, setting, dimensions, site.length, wider)
    concrete = basin.members | {"Wingwalls": volume}
    bill_quantities(page, concrete, steel, None, more, more_steel)
    if others:
        compare_with_others(page, site, setting, dimensions, (basin, volume), others)


def _preliminary(page: Page, job: _Job, kinds: Mapping[BasinType, Values]) -> None:
    site, sequent, conditions, dimensions = job
    basins = []
    for kind, own in kinds.items():
        frame, basin, checked = _checked(scoped(page, kind), job, kind, own)
        if dimensions.get("LCD"):
            check_blocked(scoped(page, kind), frame, basin, sequent, {})
        aside = Aside(scoped(page, kind).sheet(toewall.SHEET))
        site.code.design(aside, "Vertical steel", toewall.SOURCE, *checked.toewall)
        basins.append(basin)
    blocks = size_blocks(page, site, sequent)
    setting = wingwall_setting(page, site, conditions, basins[0].body.portions[1])
    wings.verify(page, setting, dimensions, detail=False)
    least = compare_preliminary(page, site, setting, dimensions, basins)
    concrete = {"Basin and wingwalls, of the type with least concrete": least}
    bill_quantities(page, concrete, {}, more_concrete={BLOCKS: blocks.volume})
