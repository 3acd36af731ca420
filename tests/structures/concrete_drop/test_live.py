import pytest

from tests.support.live import assert_live
from xlcalc.structures.concrete_drop import STRUCTURE


def test_the_example_follows_its_inputs_across_the_branches(tmp_path):
    changes = [
        # A wide panel, drowned; the sidewall tops the crest, and the tailwater pushes it back.
        {"L": 110, "F": 5, "tailwater_depth": 6, "side_fill_friction_angle": 44},
        # A narrow panel; the sill takes load from section 1, and the net load acts down.
        {"L": 4, "buttress_base": 2, "apron_thickness": 30, "heel_length": 6, "toewall_depth": 7},
        {"water_table": 12, "surcharge": 250, "proportion_allowance": None, "sidewall_height": 6}
        | {"bar.S1.size": 7, "bar.S1.spacing": 12, "bar.B1.count": 1},
    ]
    after = assert_live(STRUCTURE, STRUCTURE.example, changes, tmp_path)
    assert after[0].results["headwall_panel_shape"] > 5
    assert after[1].results["headwall_panel_shape"] < 0.2
    assert {"Slab bars: area", "Beam bars: area"} <= {check.name for check in after[-1].failed}


@pytest.mark.parametrize(("buttresses", "code"), [(0, "usace"), (1, "aci350")])
def test_a_proposed_design_follows_its_inputs(buttresses, code, tmp_path):
    change = {"Q": 4200, "L": 120, "F": 2, "water_table": 2, "apron_thickness": 24}
    change |= {"unusual_with_flow": 0, "concrete_strength": 5000}
    site = {"Q": 300, "F": 8, "buttresses": buttresses, "code": code, "allowable_bearing": 1200}
    (after,) = assert_live(STRUCTURE, site | {"frost_depth": 4}, [change], tmp_path)
    assert "wingwall_toe" in after.dimensions
    assert "Weir depth" in [check.name for check in after.failed]
    assert after.results["headwall_panel_shape"] > (10 if buttresses else 20)
