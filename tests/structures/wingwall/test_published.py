import math

import pytest

from tests.support.wingwalls import PRINTED, dimensions, findings, sized
from xlcalc.calc.page import Tally
from xlcalc.structures.parts import wingwall
from xlcalc.structures.parts.wingwall.inputs import WingShape

TALL = PRINTED["TR-54 figure 56"]


@pytest.mark.parametrize("name", PRINTED)
def test_printed_values_follow_from_printed_dimensions(name):
    printed = PRINTED[name]
    found = findings(printed.setting, printed.shape)
    assert not found.failed
    for key, value in printed.values.items():
        share = {"QUANT": 0.01, "VWING": 0.01, "ATIE": 0.035}.get(key, 0)
        assert found.results[f"wingwall.{key}"] == pytest.approx(value, rel=share, abs=0.006), key
    for point, area in printed.areas.items():
        assert found.results[f"wingwall.A({point})"] == pytest.approx(area, abs=0.01), point


@pytest.mark.parametrize("detail", [False, True])
@pytest.mark.parametrize("name", PRINTED)
def test_sizing_reaches_the_printed_dimensions(name, detail):
    printed = PRINTED[name]
    # Figure 56's wall is an inch thicker than TR-54's own equations require.
    pins = {"wingwall.TWW": 12} if printed is TALL else {}
    assert sized(printed.setting, pins, detail) == (WingShape(*printed.shape), "")


def test_figure_56_needs_only_an_11_inch_wall():
    shape, _ = sized(TALL.setting)
    assert shape == WingShape(11, *TALL.shape[1:])
    # TR-54's equations for the lower intermediate condition, with 7.82 ft of water behind.
    moment = 0.8 * (120 * 10**3 - 42.4 * 7.82**3) / 6 + 10.4 * (7.82**3 - 3.91**3)
    needed = math.sqrt(0.003683 * (moment + 12.5 * 20 * 11 * 3 / 12)) + 2.5
    check = findings(TALL.setting, shape).checks["Wingwall thickness"]
    assert check.demand == pytest.approx(needed, rel=1e-3)


def test_one_wingwall_is_measured_for_each_basin():
    printed, tally = PRINTED["TR-54 figure 54"], Tally()
    for prefix, footing in (("A.", 3), ("B.", 4.75)):
        junction = printed.setting.junction._replace(footing=footing)
        setting = printed.setting._replace(junction=junction)
        wingwall.measure(tally.scoped(prefix), setting, dimensions(printed.shape))
    assert tally.found.results["A.wingwall.QUANT"] == pytest.approx(27.19, rel=0.005)
    assert tally.found.results["B.wingwall.QUANT"] == pytest.approx(25.70, rel=0.005)
