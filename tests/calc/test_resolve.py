import pytest

from xlcalc import InputError
from xlcalc.calc.calculation import calculate
from xlcalc.calc.check import NO_CAPACITY, ratio
from xlcalc.calc.resolve import resolve
from xlcalc.structures import get_structure

MASONRY = get_structure("masonry-drop")
SITE = {"Q": 225, "F": 6, "L": 16}


def faults(values):
    with pytest.raises(InputError) as caught:
        calculate(MASONRY, values)
    return dict(caught.value.faults)


def test_all_faults_come_at_once():
    found = faults({"Q": -1, "L": 16, "creep_ration": 4, "friction_angle": "steep"})
    assert set(found) == {"discharge", "drop", "creep_ration", "friction_angle"}
    assert "did you mean creep_ratio" in found["creep_ration"]
    assert "is -1; allowed: 1 to 20,000 cfs" in found["discharge"]
    assert "is missing" in found["drop"]


def test_a_name_given_twice_must_agree():
    assert "given twice" in faults(SITE | {"drop": 7})["drop"]
    assert resolve(MASONRY, SITE | {"DROP": 6}).inputs["drop"] == 6


def test_inputs_pins_and_bar_picks_are_told_apart():
    resolved = resolve(MASONRY, SITE | {"apron_thickness": 12, "bar_a1_size": 5})
    assert (resolved.pins, resolved.choices) == ({"apron_thickness": 12}, {"bar.A1.size": 5})
    assert resolved.inputs["creep_ratio"] == 8.5


def test_a_pick_for_a_bar_that_is_not_there_is_refused():
    assert "not in this design's bar schedule" in faults(SITE | {"bar.Z9.size": 5})["bar.Z9.size"]


def test_an_unusual_value_is_used_with_a_warning():
    calculation = calculate(MASONRY, SITE | {"moist_weight": 155})
    assert calculation.inputs["moist_weight"] == 155
    assert "outside the usual 90 to 140 pcf" in calculation.warnings[0]


def test_an_unknown_structure_gets_a_suggestion():
    with pytest.raises(InputError, match="did you mean masonry-drop"):
        get_structure("masonary-drop")


@pytest.mark.parametrize(
    ("demand", "limit", "expected"),
    [(3, 4, 0.75), (0, 0, 0), (1, 0, NO_CAPACITY), (1, -5, NO_CAPACITY), (-6, -5, 0)],
)
def test_a_limit_of_zero_or_less_never_passes_a_greater_demand(demand, limit, expected):
    assert ratio(demand, limit) == expected
