from tests.support.live import assert_live
from xlcalc.structures.saf_basin import STRUCTURE
from xlcalc.structures.saf_basin.analysis.conditions import COVERED

SITE = {"W": 32, "J": 18, "LB": 16, "N": 6, "D1": 2, "V1": 36, "HUP2": 7, "HUP1": 0, "HB": 8}
# The tailwater is reduced to D2, the incline is under water, and the flow has no push.
FLOODED = {"HTW2": 17, "HUP2": 16, "HUP1": 14, "HTW1": 13, "HB": 2}
# The wall is plumb down to N, the fill tops the water, and the flow pushes.
BURIED = {"N": 13, "HB": 17, "HTW2": 8, "HUP2": 0, "BAT": 1, "HTW": 1}


def follow(values, when_flooded, when_buried, folder):
    changes = [FLOODED | when_flooded, BURIED | when_buried]
    flooded, buried = assert_live(STRUCTURE, SITE | values, changes, folder)
    assert flooded.results["HTW2"] == flooded.results["D2"]
    assert buried.results["HV"] > 9 and buried.results["FM"] > 0
    return flooded, buried


def failed(calculation):
    return {check.name for check in calculation.failed}


def test_type_a_chosen_by_comparison(tmp_path):
    thick, thin = {"TSBG": 60, "TSDN": 40}, {"FTG": 9, "TSUP": 11, "bar.FD1.size": 3}
    flooded, buried = follow({}, thick, thin, tmp_path)
    assert any("Another type has" in text for text in flooded.notes)
    assert "Floor slab bending" in failed(buried)
    assert COVERED in failed(flooded) - failed(buried)


def test_type_c_to_aci_350_with_a_pavement_and_without(tmp_path):
    flooded, buried = follow(
        {"DESIGN": 3, "code": "aci350"}, {"X": 4, "FTG": 3, "TPBG": 11}, {"X": 16}, tmp_path
    )
    assert "Pavement flotation" in failed(flooded)
    assert buried.results["XP"] == 0


def test_type_b_to_the_corps_code_from_its_site_with_a_drowned_jump(tmp_path):
    values = {"Q": 400, "F": 20, "channel_width": 20, "channel_slope": 0.002, "sill_depression": 7}
    values |= {"surcharge": 200, "HUP2": 9, "frost_depth": 3, "DESIGN": 2, "code": "usace"}
    change = {"Q": 700, "surcharge": 50, "FTGU": 0, "TBVU": 10}
    (after,) = assert_live(STRUCTURE, values, [change], tmp_path)
    assert "Sidewall thickness for shear" in failed(after)
    assert {"HTW3", "VJOINT3b"} <= set(after.results)
    assert after.results["blocked_drain.HUP3"] == after.results["HTW3"]


def test_the_preliminary_designs_with_proposed_proportions(tmp_path):
    values = {"W": 20, "D1": 2, "V1": 36, "HUP2": 7, "DESIGN": 0}
    (after,) = assert_live(STRUCTURE, values, [{"V1": 50, "HTW2": 9}], tmp_path)
    assert after.results["J"] > 15
    assert {"(B) Sidewall bending", "Tailwater holds the jump"} <= failed(after)
