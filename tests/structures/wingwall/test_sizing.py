import math

import pytest
from hypothesis import given, settings

from tests.support.wingwalls import PRINTED, changed, findings, sites, sized
from xlcalc.structures.parts import wingwall
from xlcalc.structures.parts.wingwall.inputs import WingShape

TALL = PRINTED["TR-54 figure 56"]


@settings(max_examples=60)
@given(sites())
def test_a_sized_wingwall_passes_or_says_why_not(setting):
    shape, abandoned = sized(setting)
    found = findings(setting, shape)
    assert all(math.isfinite(value) for value in found.results.values())
    assert bool(abandoned) == bool(found.failed)
    for point in range(1, 19):
        thickness = shape[0] if (point - 1) % 6 < 3 else shape[1]
        assert found.results[f"wingwall.A({point})"] >= 0.012 * min(thickness, 32) - 1e-12
        assert 0 < found.results[f"wingwall.S({point})"] <= 18


@pytest.mark.parametrize("field", WingShape._fields[:4])
def test_a_pin_is_kept_and_fails_its_check(field):
    small = WingShape(8, 9, 8, 0.5)
    name = wingwall.DIMENSIONS[WingShape._fields.index(field)].name
    shape, abandoned = sized(TALL.setting, {name: getattr(small, field)})
    assert getattr(shape, field) == getattr(small, field)
    assert not abandoned
    assert findings(TALL.setting, shape).failed


def test_a_free_projection_makes_up_for_a_pinned_one():
    setting = PRINTED["TR-63 figure 51"].setting
    for pins in ({"wingwall.BDN": 1.5}, {"wingwall.BDN": 11}, {"wingwall.BUP": 12}):
        assert not findings(setting, sized(setting, pins)[0]).failed


def test_a_footing_that_widens_outward_fails():
    assert "Wingwall footing taper" in [
        c.name for c in findings(TALL.setting, (12, 16, 15, 16)).failed
    ]


def test_sliding_widens_both_ends_alike():
    setting = PRINTED["TR-54 figure 57"].setting
    shape, abandoned = sized(changed(setting, sliding=1.3))
    assert not abandoned
    assert shape.joint_projection - 10.5 == shape.end_projection - 6 > 0


def test_a_wall_that_no_footing_holds_is_abandoned():
    _, abandoned = sized(TALL.setting._replace(friction=0.05))
    assert "Wingwall sliding" in abandoned
    assert "the safety factor is 0.57; at least 1.00 is required" in abandoned


DROP = PRINTED["TR-63 figure 51"].setting
HARD = {
    "today's sliding factor": (changed(DROP._replace(friction=0.3), sliding=1.5), "key"),
    "soft clay": (DROP._replace(bearing=1100), "toe"),
    "high fill": (DROP._replace(fill_height=13), "toe"),
}


@pytest.mark.parametrize("name", HARD)
def test_a_key_or_a_toe_serves_where_a_heel_alone_does_not(name):
    setting, addition = HARD[name]
    shape, abandoned = sized(setting)
    assert getattr(shape, addition) and not abandoned
    assert shape.joint_projection < 1.5 * setting.height
    found = findings(setting, shape)
    assert not found.failed
    assert found.results[f"wingwall.A({addition})"] > 0
    without = findings(setting, shape._replace(**{addition: 0}))
    assert without.failed
    plan = (shape.joint_projection - shape.end_projection) * (addition == "key")
    added = getattr(shape, addition) * shape[1] / 12 * math.hypot(setting.height - 1, plan)
    gain = found.results["wingwall.QUANT"] - without.results["wingwall.QUANT"]
    assert gain == pytest.approx(2 * added / 27)


def test_a_footing_that_nobody_would_build_is_not_proposed():
    """Under a surcharge a heel in rising fill gains little by widening."""
    laden = changed(DROP._replace(soil=DROP.soil._replace(ratio=0.8)), sliding=1.5)
    shape, abandoned = sized(changed(laden, surcharge=300))
    assert not abandoned and shape.joint_projection + shape.toe <= 2 * DROP.height + 6
    shape, abandoned = sized(changed(laden, surcharge=900))
    assert "surcharge" in abandoned and shape.joint_projection <= 2 * DROP.height + 6


def test_nothing_is_added_to_a_footing_that_is_pinned():
    setting = HARD["today's sliding factor"][0]
    shape, _ = sized(setting, {"wingwall.BUP": 9, "wingwall.BDN": 3})
    assert shape == WingShape(10, 10, 9, 3)
    assert [check.name for check in findings(setting, shape).failed] == ["Wingwall sliding"]


def test_a_footing_that_runs_past_the_floor_warns():
    setting = TALL.setting._replace(junction=TALL.setting.junction._replace(length=16))
    assert any("Decide its layout" in text for text in findings(setting, TALL.shape).warnings)
    assert not findings(TALL.setting, TALL.shape).warnings
