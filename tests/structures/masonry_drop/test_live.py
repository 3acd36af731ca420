import pytest

from tests.support.live import assert_live
from xlcalc.structures.masonry_drop import STRUCTURE


def test_the_sheet_follows_its_inputs_across_the_branches(tmp_path):
    changes = [
        {"F": 2.5, "tailwater_depth": 0.4, "Q": 300, "surcharge": 200},  # a low headwall
        {"F": 3, "tailwater_depth": 4.5, "water_table": 2},  # the weir is drowned
        {"friction_angle": 22, "water_table": 4.5},  # the fill is steeper than its friction angle
        # The worst wedge breaks out on the slope.
        {"friction_angle": 44, "sidewall_height": 3, "toewall_depth": 1, "headwall_base_width": 12},
        {"L": 70, "Q": 900, "longitudinal_sill_width": 8},  # the sill's bars lie in layers
        {"bar.A1.size": 4, "bar.A1.spacing": 12, "bar.L1.count": 1},
    ]
    after = assert_live(STRUCTURE, {"Q": 225, "F": 6, "L": 16}, changes, tmp_path)
    assert "Weir depth" in [check.name for check in after[0].failed]
    assert after[0].dimensions["sidewall_height"] > 2.5 + after[0].dimensions["sill_height"]
    assert {"Slab bars: area", "Beam bars: area"} <= {check.name for check in after[-1].failed}


def test_the_example_follows_a_cleared_input(tmp_path):
    changes = [{"tailwater_depth": None, "proportion_allowance": None}]
    after = assert_live(STRUCTURE, STRUCTURE.example, changes, tmp_path)
    assert [check.name for check in after[0].failed] == ["Sliding", "Weir depth", "Apron length"]


@pytest.mark.parametrize("code", ["usace", "aci350"])
def test_the_sheet_is_live_under_a_code(code, tmp_path):
    changes = [{"water_table": 4, "unusual_with_flow": 0, "concrete_strength": 5000}]
    (wet,) = assert_live(STRUCTURE, {"Q": 225, "F": 6, "code": code}, changes, tmp_path)
    assert "Sliding" in [check.name for check in wet.failed]
