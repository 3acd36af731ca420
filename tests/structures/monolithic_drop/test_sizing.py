from itertools import pairwise

import pytest

from tests.support.monolithic import FIGURES, design, points
from xlcalc.calc.errors import InputError
from xlcalc.structures.monolithic_drop import STRUCTURE

EXAMPLE = FIGURES[51]


def test_the_system_with_least_concrete_is_chosen_unless_one_is_asked_for():
    results = design(EXAMPLE).results
    assert min((1, 2, 3), key=lambda n: results[f"system{n}.volume"]) == results["SLABS"] == 2
    for slabs in (1, 2, 3):
        trial = design(EXAMPLE, DESIGN=slabs)
        assert trial.ok and trial.results["SLABS"] == slabs and not points(trial.results)


def test_drains_lighten_the_sidewall_and_batter_thins_its_top():
    wet = EXAMPLE | {"HEAD1": 12, "HEAD2": 13, "CREEPR": 2, "TSW": 16}
    assert design(wet, SWLDRN=1).results["A(12)"] < design(wet).results["A(12)"]
    battered = design(FIGURES[50], BAT=0.5).results
    assert battered["TSB"] - battered["TSW"] == pytest.approx(0.5 * 10.85 / 2)


@pytest.mark.parametrize("drop", [4, 9, 15])
@pytest.mark.parametrize("discharge", [30, 610])
def test_a_discharge_and_a_drop_are_enough(discharge, drop):
    result = design(Q=discharge, F=drop)
    v = result.inputs
    assert result.ok
    assert 3.1 * v["L"] * v["H"] ** 1.5 / (1.1 + 0.01 * drop) >= discharge
    assert v["LB"] >= 2.28 * v["H"] + 0.52 * drop and v["J"] >= 2 * v["H"]


def test_detail_design_can_thicken_the_preliminary_one():
    site = {"H": 6, "F": 18, "S": 1.5, "J": 12, "L": 50, "LB": 30, "KOH": 0.6, "CREEPR": 4}
    trial, detailed = (design(site, DESIGN=number) for number in (2, 102))
    assert trial.ok and detailed.ok
    assert all(detailed.results[name] > trial.results[name] for name in ("TBLS", "TAP", "QUANT"))


def test_the_toewall_follows_a_dropped_sill_when_the_apron_thickens():
    site = {"H": 7.53, "F": 12.19, "S": 2.77, "L": 17.19, "LB": 42.21, "J": 20.61, "KOH": 0.46}
    site |= {"CREEPR": 4.1, "FLOATR": 1.44, "SLIDER": 1.47, "BAT": 0.38, "SWLDRN": 1}
    assert design(site, DESIGN=102).ok


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"SLIDER": 5, "CFSS": 0.15}, ("Sliding", "at least 5.00", "Lengthen LB")),
        ({"FLOATR": 5}, ("Flotation", "at least 5.00", "Widen the footings")),
        ({"CREEPR": 12}, ("cutoff wall", "at most 20 ft", "CREEPR")),
        (
            {"L": 70, "KOH": 0.3, "DESIGN": 101},
            ("Transverse sill stiffness", "at least 0.833", "Narrow the weir"),
        ),
    ],
)
def test_an_abandoned_design_names_the_criterion_the_shortfall_and_a_remedy(change, words):
    result = design(EXAMPLE, change)
    assert not result.ok and all(word in result.abandoned for word in words)


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"THW": 10}, "Headwall thickness"),
        ({"TSW": 10, "TSB": 10}, "Sidewall thickness"),
        ({"BAT": 1}, "Sidewall batter"),
        ({"TAP": 11}, "Apron thickness"),
        ({"TAP": 16}, "Apron thickness at the cutoff"),
        ({"TCUT": 14}, "Cutoff wall thickness"),
        ({"HCUT": 4.6}, "Weighted creep"),
        ({"HESTUB": 4}, "Sliding"),
        ({"HESTUB": 8}, "Stub thickness"),
        ({"FLOATR": 2}, "Flotation"),
        ({"HWFTG": 0.5, "KOH": 1.3}, "Bearing: no tension"),
        ({"TAP": 120, "TSW": 100, "TSB": 100, "THW": 120, "HB": 0}, "Bearing pressure"),
        ({"SWFTG": 14, "HESTUB": 16}, "Footing thickness"),
        ({"BUTT": 2}, "Longitudinal sill stiffness"),
        ({"BUTT": 2}, "Buttress depth"),
        ({"BUTT": 2, "TBLS": 10}, "Longitudinal sill depth"),
        ({"BOTT": 4}, "Cutoff as deep as the toewall"),
    ],
)
def test_each_check_can_fail_and_a_pin_is_kept(change, check):
    chosen = design(EXAMPLE).dimensions
    result = design(EXAMPLE, chosen, change)
    assert check in [failed.name for failed in result.failed]
    pins = {spec.name for spec in STRUCTURE.pins} & set(change)
    assert all(result.results[name] == change[name] for name in pins)


@pytest.mark.parametrize("change", [{"SLABS": 3, "DESIGN": 102}, {"BUTT": 6, "DESIGN": 101}])
def test_pins_that_contradict_the_design_are_refused(change):
    with pytest.raises(InputError, match=next(iter(change))):
        design(EXAMPLE, change)


@pytest.mark.parametrize(("drop", "first"), [(5.6, 663), (9, 1110), (10, 1290), (14, 400)])
def test_a_little_more_discharge_never_costs_much_more(drop, first):
    """In each run but the last, the first weir to be proposed lets the head top the crest."""
    designs = [design(Q=first * 1.02**n, F=drop, DESIGN=0) for n in range(4)]
    volumes = [result.results["total_concrete_volume"] for result in designs]
    assert all(result.ok for result in designs)
    assert max(more / less for less, more in pairwise(volumes)) < 1.25


def test_other_proportions_are_tried_only_where_they_are_ours_and_pins_do_not_move_them():
    free = design(Q=1400, F=10, DESIGN=0)
    assert free.ok and free.inputs["L"] == free.proposed["L"] > 32 and "L" not in free.given
    assert design(free.given, TAP=40).proposed == free.proposed
    assert design(free.given, L=32, LB=20.75).abandoned


@pytest.mark.parametrize(("discharge", "drop"), [(100, 5), (300, 10), (610, 12), (1000, 15)])
def test_ordinary_sites_pass_at_a_sliding_factor_of_one_and_a_half(discharge, drop):
    result = design(Q=discharge, F=drop, SLIDER=1.5)
    assert result.ok
    beyond = result.results["HWFTG"] > 4
    assert beyond == (drop >= 12) == any("past that search" in note for note in result.notes)


def test_a_wet_site_is_sized_for_the_water_that_tr63_neglects():
    site = {"F": 10, "H": 4, "L": 32, "LB": 17.25, "water_table": 6, "CREEPR": 3, "SLIDER": 1.25}
    free = design(site, DESIGN=0)
    short = design(site, free.dimensions, DESIGN=0, HESTUB=free.results["HESTUB"] - 1)
    failed = [check.name for check in short.failed if check.name.startswith("Sliding")]
    assert free.ok and failed == ["Sliding, with the neglected forces"]


def test_a_given_weir_gets_a_longer_basin_before_it_gets_very_long_stubs():
    site = {"F": 12, "H": 4.5, "L": 30, "water_table": 7.2, "CREEPR": 3, "SLIDER": 1.5, "DESIGN": 0}
    free, short = design(site), design(site, LB=20.25)
    assert free.ok and free.proposed["LB"] > 20.25
    assert free.results["HESTUB"] <= 16 < short.results["HESTUB"]


def test_cutoffs_deeper_than_tr63_allows_fail_even_if_pinned_until_they_are_accepted():
    site = {"Q": 400, "F": 10, "water_table": 10, "DESIGN": 0}
    limit = "Combined depth of cutoff wall and toewall"
    assert limit in design(site).abandoned
    accepted = design(site, accept=limit)
    assert accepted.ok and [check.name for check in accepted.accepted] == [limit]
    assert [check.name for check in design(site, accepted.dimensions).failed] == [limit]


def test_what_is_too_thick_to_build_is_not_ok():
    result = design(F=30, H=10, L=100, LB=60, CREEPR=2, HEAD1=30, DESIGN=1)
    assert "Thickness that can be built" in [check.name for check in result.failed]


def test_one_slab_has_no_use_for_the_picks_of_just_the_bars_that_it_lacks():
    one, two = (design(EXAMPLE, DESIGN=number).results for number in (101, 102))
    lacking = {key for key in two if key.endswith(".size") and key not in one}
    assert {key for key in STRUCTURE.idle(one) if key.endswith(".size")} == lacking
    assert not STRUCTURE.idle(two)
