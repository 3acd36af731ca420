"""TR-63 from start to finish, for given dimensions."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.codes import Section
from xlcalc.model.bars import schedule_bars
from xlcalc.model.members import ADDED, check_minimum_sizes, reinforce
from xlcalc.model.quantities import bill_quantities
from xlcalc.model.solids import cubic_yards
from xlcalc.structures.monolithic_drop.analysis import (
    apron_steel,
    cases,
    cutoffs,
    extension,
    footings,
    headwall,
    seepage,
    sills,
    stub,
    stub_footing,
    weights,
)
from xlcalc.structures.monolithic_drop.analysis.apron import (
    Apron,
    Longitudinal,
    bend_longitudinally,
    lay_out_panels,
)
from xlcalc.structures.monolithic_drop.analysis.apron_transverse import Strips, bend_transversely
from xlcalc.structures.monolithic_drop.analysis.base import (
    STABILITY,
    Base,
    check_members_fit,
    minimum_sizes,
)
from xlcalc.structures.monolithic_drop.analysis.blocked_drains import check_blocked_drains
from xlcalc.structures.monolithic_drop.analysis.buttress import BUTTRESS, check_buttress
from xlcalc.structures.monolithic_drop.analysis.corner import balance_corner
from xlcalc.structures.monolithic_drop.analysis.geometry import LOADS, MonolithSite, survey
from xlcalc.structures.monolithic_drop.analysis.headwall_plate import compare_with_plate
from xlcalc.structures.monolithic_drop.analysis.hydraulics import (
    check_channel,
    check_hydraulics,
    check_site,
)
from xlcalc.structures.monolithic_drop.analysis.sidewall import Sidewall, check_sidewall
from xlcalc.structures.monolithic_drop.analysis.sidewall_steel import reinforce_sidewall
from xlcalc.structures.monolithic_drop.analysis.sliding import check_sliding
from xlcalc.structures.monolithic_drop.analysis.stability import check_bearing
from xlcalc.structures.monolithic_drop.analysis.systems import check_stiffness, compare_systems
from xlcalc.structures.monolithic_drop.analysis.wingwall import check_clearance, wingwall_setting
from xlcalc.structures.monolithic_drop.bars import Detailed, list_bars
from xlcalc.structures.monolithic_drop.inputs import (
    DIMENSIONS,
    MonolithShape,
    extension_of,
    shape_of,
)
from xlcalc.structures.monolithic_drop.solids import EXTENSIONS, body_solids
from xlcalc.structures.parts import wingwall


class Preliminary(NamedTuple):
    """What the checks of a preliminary design leave for the steel."""

    apron: Apron
    body: weights.Monolith
    panel: Num
    headwall: list[headwall.HeadwallBending]
    sidewall: Sidewall
    longitudinal: list[Longitudinal]
    strips: Strips
    toewall: cutoffs.Buried
    cutoffs: list[cutoffs.Buried]
    stub: stub.Stub
    extension: extension.Extended
    plate: dict[str, Num]


def analyse(page: Page, inputs: Values, dimensions: Values) -> None:
    check_hydraulics(page, inputs)
    check_channel(page, inputs)
    site, shape = survey(page, inputs), shape_of(dimensions)
    # The joints are beyond the stubs and at the wingwalls.
    along = shape.headwall_footing + shape.headwall / 12 + site.length
    code = site.code.between_joints(page.sheet(LOADS), maximum(site.width + 2 * shape.stub, along))
    site = replace(site, code=code.with_real_bars() if site.detail else code)
    checked = _check(page, site, shape, dimensions)
    detailed = _detail(page, checked) if site.detail else None
    bars = list_bars(detailed) if detailed else []
    setting = wingwall_setting(page, site, shape, checked.apron.loads)
    bars += wingwall.verify(page, setting, dimensions, site.detail)
    wings = wingwall.measure(page, setting, dimensions)
    stubs = site.length - shape.headwall_footing, checked.body.base.stub_net
    twice = wingwall.overlap(page, setting, dimensions, *stubs)
    check_clearance(page, site, shape, dimensions)
    check_site(page, inputs, shape, checked.body.base)
    steel = schedule_bars(page, site.code, bars) if site.detail else {}
    points = detailed.points if detailed else {}
    check_blocked_drains(page, site, shape, checked.body, checked.panel, points)
    bill_quantities(
        page,
        cubic_yards(body_solids(site, shape, checked.body.base)) | {"Wingwalls": wings},
        steel,
        more_concrete={EXTENSIONS: checked.extension.volume, wingwall.OVERLAP: -twice},
        more_steel={EXTENSIONS: steel.pop(EXTENSIONS)} if steel else None,
    )


def _check(page: Page, site: MonolithSite, shape: MonolithShape, dimensions: Values) -> Preliminary:
    loads = cases.behind_sidewall(page, site, cases.load_cases(page, site), shape)
    filled, wet, sheet = cases.backfilled(loads), cases.wet(loads), page.sheet(STABILITY)
    panel = headwall.panel_width(page, site, shape)
    bent = headwall.check_headwall(page, site, filled, panel, shape.headwall)
    plate = compare_with_plate(page, site, shape.headwall, filled, panel, bent)
    sidewall = check_sidewall(page, site, shape, filled)
    compare_systems(page, site, shape, loads, dimensions)
    check_stiffness(page, site, shape)

    body = weights.weigh_spillway(page, site, shape)
    base = body.base
    check_members_fit(page, site, shape, base)
    creep = seepage.check_creep(sheet, site, loads, base.creep)
    seepage.check_cutoff_limit(sheet, site, loads)
    check_minimum_sizes(sheet, DIMENSIONS, dimensions, minimum_sizes(site, shape))
    verticals = weights.vertical_loads(page, site, shape, body, loads)
    flotation = weights.check_flotation(page, site, verticals)
    bearings = check_bearing(page, site, shape, base, verticals)
    sliding = check_sliding(page, site, shape, body, verticals)

    apron = Apron(site, shape, lay_out_panels(page, site, shape, base), bearings)
    along = bend_longitudinally(page, apron, site.detail)
    strips = bend_transversely(page, apron, site.detail)
    toewall = cutoffs.check_toewall(page, site, shape, base)
    cutoff = cutoffs.check_cutoff(page, apron, base, panel)
    cutoffs.check_depths(page, site, shape, base)
    stubs = stub.check_stub(page, site, shape, base, filled)
    beyond = extension.check_extension(page, site, shape, filled, extension_of(dimensions))
    measures = {
        "creep": (wet, creep),
        "headwall": (filled, [b.thickness for b in bent]),
        "sidewall": (filled, sidewall.needed),
        "flotation": (wet, flotation),
        "apron": (
            loads,
            [maximum(a.thickness, *t) for a, t in zip(along, strips.needs, strict=True)],
        ),
        "sliding": (wet, sliding),
        "cutoff": (wet, [own.wall_thickness for own in cutoff]),
        "apron_at_cutoff": (wet, [own.apron_thickness for own in cutoff]),
    }
    cases.report_governing(page, loads, measures)
    return Preliminary(
        apron, body, panel, bent, sidewall, along, strips, toewall, cutoff, stubs, beyond, plate
    )


def check_members(
    page: Page, apron: Apron, base: Base, panel: Num, along: Sequence[Longitudinal], strips: Strips
) -> tuple[list[footings.Footing], list[Section], list[sills.Sill]]:
    """The members that only a detail design checks: the footings, any buttress, and the sills."""
    own = footings.check_footings(page, apron, base)
    if not apron.shape.sills:
        return own, [], [sills.check_transverse_sill(page, apron, base, along, None)]
    buttress = check_buttress(page, apron.site, apron.shape, cases.backfilled(apron.loads), panel)
    sill = sills.check_longitudinal_sill(page, apron, strips, buttress)
    return own, [buttress], [sill, sills.check_transverse_sill(page, apron, base, along, sill)]


def _detail(page: Page, checked: Preliminary) -> Detailed:
    apron, base, panel, along = (
        checked.apron,
        checked.body.base,
        checked.panel,
        checked.longitudinal,
    )
    site, shape, code, filled = (
        apron.site,
        apron.shape,
        apron.site.code,
        cases.backfilled(apron.loads),
    )
    ledges, buttresses, beams = check_members(page, apron, base, panel, along, checked.strips)
    steel = headwall.reinforce_headwall(page, site, shape, filled, panel, checked.headwall)
    sidewall = reinforce_sidewall(page, site, shape, filled, checked.sidewall)
    steel |= sidewall.points
    joint = [forces for cutoff in checked.cutoffs for forces in cutoff.apron]
    steel |= apron_steel.reinforce_longitudinally(page, apron, along, joint, checked.toewall.apron)
    steel |= apron_steel.reinforce_transversely(page, apron, checked.strips)
    steel |= footings.reinforce_footings(page, apron, ledges)
    steel |= cutoffs.reinforce_cutoffs(page, site, shape, base, checked.toewall, checked.cutoffs)
    pulls = stub_footing.pull_on_stub(page, apron, base)
    steel |= stub.reinforce_stub(page, site, shape, checked.stub, pulls)
    walls = [cutoff.wall for cutoff in checked.cutoffs]
    steel |= footings.reinforce_for_cutoff(page, apron, base, ledges[0], walls)
    steel |= stub_footing.reinforce_stub_footing(page, apron, base, checked.stub.standing, walls)
    outline, sections, _ = checked.extension
    steel |= reinforce(code, page.sheet(extension.EXTENSION), "Extension steel", ADDED, sections)
    if buttresses:
        steel |= reinforce(code, page.sheet(BUTTRESS), "Buttress steel", "TR-63 p. 74", buttresses)
        steel |= apron_steel.reinforce_under_buttress(page, apron, buttresses[0])
    for sill in beams:
        steel |= sills.reinforce_sill(page, code, sill, apron.slab)
    limits = balance_corner(page, site, shape, steel, sidewall.heights, checked.stub.level)
    beside = held.shared * held.strip if (held := beams[0].held) else 0.0
    return Detailed(
        site, shape, base, steel, limits, sidewall.middle_section, outline, beside, checked.plate
    )
