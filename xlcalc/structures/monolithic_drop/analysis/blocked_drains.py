"""The spillway once more, with the drains that TR-63's heads rest on taken as blocked."""

from collections.abc import Mapping
from dataclasses import replace

from xlcalc.calc.ops import SLACK
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Steel
from xlcalc.model.blocked_drain import BlockedDrain
from xlcalc.structures.monolithic_drop.analysis.cases import (
    FULL_FLOW,
    NO_FLOW,
    behind_sidewall,
    load_cases,
)
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.analysis.headwall import check_headwall
from xlcalc.structures.monolithic_drop.analysis.seepage import check_creep
from xlcalc.structures.monolithic_drop.analysis.sidewall import check_vertical
from xlcalc.structures.monolithic_drop.analysis.sliding import check_sliding
from xlcalc.structures.monolithic_drop.analysis.stability import check_bearing
from xlcalc.structures.monolithic_drop.analysis.weights import (
    Monolith,
    check_flotation,
    vertical_loads,
)
from xlcalc.structures.monolithic_drop.inputs import MonolithShape


def check_blocked_drains(
    page: Page,
    site: MonolithSite,
    shape: MonolithShape,
    body: Monolith,
    panel: Num,
    steel: Mapping[str, Steel],
) -> None:
    """At full flow and with none, which bound the flows between.

    `steel` holds the steel points with their bars, and is empty in a preliminary design.
    """
    v, water = site.inputs, "The fill upstream is saturated, and the sidewalls have no drains."
    blocked = BlockedDrain.begin(page, water)
    saturated = {"SWLDRN": 0, "HEAD1": site.crest, "HEAD2": site.crest + v["DW2"]}
    site = replace(site, inputs={**v, **saturated})
    loads = behind_sidewall(blocked, site, load_cases(blocked, site, (FULL_FLOW, NO_FLOW)), shape)
    check_creep(blocked, site, loads, body.base.creep)
    verticals = vertical_loads(blocked, site, shape, body, loads)
    check_flotation(blocked, site, verticals)
    check_bearing(blocked, site, shape, body.base, verticals)
    check_sliding(blocked, site, shape, body, verticals)
    headwall = check_headwall(blocked, site, loads, panel, shape.headwall)
    points = {
        "4": [bent.base for bent in headwall],
        "7": [bent.side for bent in headwall],
        "12": [upright.base for upright in check_vertical(blocked, site, shape, loads)],
    }
    sections = (steel[n].section._replace(cases=own) for n, own in points.items() if n in steel)
    blocked.check_steel(sections, steel)
    relied_on = (v["HEAD1"] < site.crest - SLACK) | (v["SWLDRN"] == 1)
    blocked.conclude(page, relied_on, "design without it by giving water_table equal to F")
