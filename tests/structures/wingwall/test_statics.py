import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.wingwalls import PRINTED, changed, findings, sites
from xlcalc.calc.page import QUIET, Tally
from xlcalc.steps.wingwall import effective_fill_slope
from xlcalc.structures.parts.wingwall.analysis.footing import bend_heel
from xlcalc.structures.parts.wingwall.analysis.geometry import cut_sections, lay_out, water_levels
from xlcalc.structures.parts.wingwall.analysis.stability import load_slice
from xlcalc.structures.parts.wingwall.inputs import WingShape

TALL = PRINTED["TR-54 figure 56"]


@settings(max_examples=15)
@given(sites(), st.integers(0, 4), st.floats(1, 5))
def test_a_keyed_wall_slides_with_the_soil_ahead_of_its_key(setting, case, key):
    """The whole body down to the key's foot, from the pressures at each point."""
    setting = water_levels(QUIET, setting._replace(soil_friction=0.5, passive_ratio=3))
    water, span = setting.cases[case], setting.height - 1
    shape, buoyant = WingShape(12, 14, 11, 4, 2, key), setting.soil.saturated - 62.4
    thrusts, weights = [], []
    for n in range(4):
        x, heel = span * n / 3, 11 - 7 * n / 3
        above = integrate_slice(setting, shape, x, heel, water)
        thrusts.append(integrate_slice(setting, (12, 14 + 12 * key), x, heel, water)["thrust"])
        down = above["on_top"].mean() * heel + above["stem"] + 2 * 62.4 * max(water.tailwater, 0)
        weights.append(down + (175 - above["uplift"] + buoyant * key) * (heel + 3))
    thrust, weight = (np.dot(v, [1, 2, 2, 1]) * span / 6 for v in (thrusts, weights))
    check = findings(setting._replace(cases=[water]), shape).checks["Wingwall sliding"]
    assert check.demand == pytest.approx(setting.safety.sliding * thrust / 2**0.5, rel=1e-3)
    passive = 3 * buoyant * key**2 / 2 * span
    assert check.limit == pytest.approx(0.5 * weight + passive / 2**0.5, rel=1e-3)


def integrate_slice(setting, shape, distance, projection, water):
    """Net load along the base and net pressure up the heel plane, point by point."""
    ratio, moist, saturated = setting.soil
    wall, slab, front = shape[0] / 12, shape[1] / 12, water.tailwater
    behind = np.interp(distance, [0, max(setting.height - front, 1e-9)], [water.head, front])
    rise = (setting.fill_height - 1) / (setting.height - 1)

    def fill(back):
        beyond = max(back - distance, 0) / math.sqrt(2) / setting.fill_slope
        return setting.fill_height - rise * max(distance - back, 0) + beyond

    def vertical(top, level):
        wet = np.clip(behind, level, top) - level
        return moist * (top - level - wet) + saturated * wet + 62.4 * max(behind - top, 0)

    middles = (np.arange(4000) + 0.5) / 4000
    knots = [0, min(distance, projection), projection]
    back = middles * projection
    on_top = np.interp(back, knots, [vertical(fill(knot), 0) for knot in knots])
    top = fill(projection)
    levels = middles * (top + slab) - slab
    earth = ratio * (vertical(top, levels) - 62.4 * np.maximum(behind - levels, 0))
    depths = max(behind + slab, 0), max(front + slab, 0)
    height = setting.height - distance
    return {
        "back": back,
        "on_top": on_top,
        "uplift": 31.2 * sum(depths),
        "stem": wall * (150 * height + 62.4 * max(front - height, 0)),
        "thrust": earth.mean() * (top + slab) + 31.2 * (depths[0] ** 2 - depths[1] ** 2),
        "tipping": (earth * (levels + slab)).mean() * (top + slab)
        + 10.4 * (depths[0] ** 3 - depths[1] ** 3),
    }


@settings(max_examples=25)
@given(sites(), st.integers(0, 3), st.integers(0, 4), st.sampled_from((None, 2.5)))
def test_each_slice_is_in_equilibrium(setting, index, case, ahead):
    setting, shape = water_levels(QUIET, setting), WingShape(12, 14, 11, 4, ahead)
    layout = lay_out(QUIET, setting, shape)
    section, water = cut_sections(QUIET, setting, shape, layout)[index], setting.cases[case]
    cut = load_slice(QUIET, setting, layout, section, water)
    ours = integrate_slice(setting, shape, section.distance, section.projection, water)
    width, base = section.projection, section.base
    toe, heel = (cut.bearing[n] + cut.uplift[n] - 175 for n in (0, 1))

    assert cut.thrust == pytest.approx(ours["thrust"], rel=1e-4, abs=1)
    ahead = ahead or 0
    on_toe = 62.4 * max(water.tailwater, 0) * ahead
    down = ours["on_top"].mean() * width + ours["stem"] + on_toe
    assert (toe + heel) / 2 * base == pytest.approx(down, rel=1e-4)
    righting = (ours["on_top"] * (ours["back"] + 1)).mean() * width + ours["stem"] / 2
    righting += (down - on_toe / 2) * ahead
    assert (toe + 2 * heel) / 6 * base**2 == pytest.approx(righting - ours["tipping"], abs=5)

    net = ours["on_top"] - np.interp(ours["back"] + 1 + ahead, [0, base], [toe, heel])
    tally = Tally()
    points = bend_heel(tally, setting, layout, section, cut, detail=True)
    for thirds, forces in enumerate(points, 1):
        arms = np.maximum(ours["back"] - width * (1 - thirds / 3), 0)
        assert forces.moment == pytest.approx((net * arms).mean() * width, rel=1e-3, abs=5)
    peak = np.abs(np.cumsum(net[::-1])).max() * width / len(net)
    assert tally.found.checks["Wingwall footing thickness"].demand >= peak / 840 + 2.499


@settings(max_examples=25)
@given(sites(), st.floats(1.5, 30), st.floats(0.05, 1), st.floats(10, 20))
def test_footing_adjustment_is_the_overlap_in_plan(setting, joint, share, wall):
    shape = (wall, 12, joint, joint * share)
    results = findings(setting, shape, detail=False).results
    junction, level = setting.junction, results["wingwall.LEVEL"] / 12
    cells = (np.arange(700) + 0.5) / 700
    reach = max(results["wingwall.WWLB"], 0)
    x, y = np.meshgrid(-cells * reach, junction.sidewall_thickness / 12 + cells * junction.footing)
    along, behind = (x + y) / math.sqrt(2) - level, (y - x) / math.sqrt(2) - wall / 12
    span = setting.height - 1
    inside = (along < span) & (behind < np.interp(along, [0, span], shape[2:]))
    overlap = inside.mean() * reach * junction.footing
    assert results["wingwall.VFTG"] * 27 / 2 == pytest.approx(overlap, rel=0.01, abs=0.05)


def test_effective_slope_runs_from_the_fill_to_the_top_of_the_wall():
    assert effective_fill_slope(2, 21.6, 18.08, 13.28, 5.34) == 2
    assert effective_fill_slope(2, 21.6, 18.08, 13.28, 13.28) == pytest.approx(4.5)
    assert effective_fill_slope(6, 21.6, 18.08, 13.28, 13.28) == 6
    reach = 3.28 / (1 / 2 - 1 / 4.5) / (13.28 * math.sqrt(2))
    assert effective_fill_slope(2, 21.6, 18.08, 13.28, 10) == pytest.approx(
        2 + 2.5 * (1 - reach) ** 2
    )


def test_a_surcharge_pushes_on_the_wall_and_never_steadies_it():
    bare, laden = (findings(changed(TALL.setting, surcharge=q), TALL.shape) for q in (0, 250))
    assert all(laden.checks[name].ratio >= check.ratio for name, check in bare.checks.items())
    dry = TALL.setting._replace(cases=TALL.setting.cases[-1:], fill_slope=1e9)
    before, after = (findings(changed(dry, surcharge=q), TALL.shape).checks for q in (0, 250))
    heels = np.linspace(15, 6.75, 4)
    fills = 10 - np.maximum(np.linspace(0, 19, 4) - heels, 0) * 9 / 19 + 16 / 12
    added = 0.8 * 250 * np.dot(fills, [1, 2, 2, 1]) * 19 / 6 / math.sqrt(2)
    name = "Wingwall sliding"
    assert after[name].demand - before[name].demand == pytest.approx(added)
    assert after[name].limit == before[name].limit
