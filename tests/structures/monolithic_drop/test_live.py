import pytest

from tests.support.live import assert_live
from tests.support.monolithic import FIGURES
from xlcalc.structures.monolithic_drop import STRUCTURE


def is_submerged(calculation):
    return any("Submerged flow" in note for note in calculation.notes)


@pytest.mark.parametrize("figure", [50, 52], ids=["one slab", "three slabs"])
def test_the_sheet_follows_its_inputs_into_and_out_of_submerged_flow(figure, tmp_path):
    site = FIGURES[figure]
    top = site["F"] + site["S"] + site["H"]
    drowned = {"J": top, "TAIL2": site["F"] + 1, "HEAD2": top - 0.5, "HB": top - 0.5, "SWFTG": 2}
    drowned |= {"SWLDRN": 1, "BAT": 0.5, "TSB": 20, "L": 9}
    free = {"TAIL2": 1, "HEAD2": 4, "HEAD1": 0, "HB": 0, "ZPS": 6, "TAP": 40, "L": 90}
    free |= {"bar.H1.size": 3, "bar.H1.spacing": 18} | ({"BUTT": 0} if figure > 50 else {})
    after = assert_live(STRUCTURE, site, [drowned, free], tmp_path)
    assert [is_submerged(calculation) for calculation in after] == [True, False]
    assert after[0].results["SLABS"] == figure - 49
    assert "Slab bars: area" in {check.name for check in after[1].failed}


def test_proposed_proportions_follow_the_discharge_in_a_preliminary_design(tmp_path):
    values = {"Q": 400, "F": 10, "DESIGN": 0}
    (after,) = assert_live(STRUCTURE, values, [{"Q": 1200}], tmp_path)
    assert after.results["L"] == 32 and after.results["H"] > 5
    assert not after.ok


@pytest.mark.parametrize(("code", "number"), [("usace", 102), ("aci350", 101)])
def test_the_sheet_is_live_under_a_code_and_keeps_the_weir_that_was_chosen(code, number, tmp_path):
    values = {"Q": 1150, "F": 9, "code": code, "DESIGN": number}
    change = {"surcharge": 400, "KOH": 1, "concrete_strength": 4500, "unusual_flood": 0}
    (after,) = assert_live(STRUCTURE, values, [change], tmp_path)
    assert not after.ok and after.results["L"] == after.proposed["L"]
