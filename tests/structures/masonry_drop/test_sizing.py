import math
import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.support.sampling import design_from
from xlcalc import InputError, weir_capacity
from xlcalc.calc.calculation import calculate
from xlcalc.structures.masonry_drop import STRUCTURE

SITE = {"Q": 225, "F": 6, "L": 16}


@st.composite
def sites(draw):
    drop = draw(st.floats(1, 11.5))
    head = draw(st.floats(0.3, min(12 - drop, drop)))
    length = draw(st.floats(2, 60))
    discharge = weir_capacity(head, length, drop) * 0.999
    assume(discharge >= 1)
    return {
        "Q": discharge,
        "F": drop,
        "L": length,
        "water_table": draw(st.floats(0, drop / 3)),
        "friction_angle": draw(st.floats(24, 40)),
        "moist_weight": draw(st.floats(100, 135)),
        "creep_ratio": draw(st.floats(2, 8.5)),
        "base_friction": draw(st.floats(0.3, 0.44)),
    }


@settings(max_examples=25)
@given(sites())
def test_any_site_gets_a_design_that_passes_and_passes_again_when_pinned(site):
    design = calculate(STRUCTURE, site)
    if pin := re.search(r"to keep this design, give apron_length=([\d.]+)\.$", design.abandoned):
        design = calculate(STRUCTURE, site | {"apron_length": float(pin[1])})
    assert design.ok, (design.abandoned, design.failed)
    assert all(math.isfinite(value) for value in design.results.values())
    again = calculate(STRUCTURE, site | design.dimensions)
    assert again.results == design.results
    assert again.ok
    for key, required in design.results.items():
        if key.endswith(".required"):
            assert design.results[key.replace("required", "provided")] >= required - 1e-9


@settings(max_examples=25)
@given(sites(), st.sampled_from(STRUCTURE.dimensions), st.floats(0, 1))
def test_a_pin_is_never_changed_however_poor(site, spec, share):
    value = spec.low + share * (spec.high - spec.low)
    assume(spec.name != "weir_depth" or site["F"] + value <= 12)
    design = calculate(STRUCTURE, site | {spec.name: value})
    assert design.dimensions[spec.name] == value


@pytest.mark.parametrize(
    ("name", "value", "check"),
    [
        ("weir_depth", 2.75, "Weir depth"),
        ("sill_height", 0.75, "Sill height"),
        ("headwall_base_width", 3.75, "Headwall base width"),
        ("sidewall_base_width", 3.25, "Sidewall base width"),
        ("extension_base_width", 2, "Extension base width"),
        ("wingwall_end_width", 1.25, "Wingwall base width at its end"),
        ("extension_length", 12, "Headwall extension length"),
        ("sidewall_height", 5.5, "Sidewall height"),
        ("creep_ratio", 6, "Weighted creep"),
        ("uplift_factor", 3, "Uplift"),
        ("base_friction", 0.3, "Sliding"),
        ("allowable_bearing", 600, "Bearing"),
        ("allowable_bearing", 1500, "Wingwall bearing"),
        ("allowable_bearing", 1000, "Extension bearing"),
        ("foundation_friction_angle", 10, "Wingwall sliding"),
        ("surcharge", 2000, "Overturning"),
        ("frost_depth", 5, "Foundations below the frost"),
        ("apron_length", 14, "Apron depth"),
        ("longitudinal_sill_height", 3, "Longitudinal sill depth"),
        ("sidewall_base_width", 10, "Room for two sills across the apron"),
    ],
)
def test_each_check_can_fail(name, value, check):
    design = calculate(STRUCTURE, {**STRUCTURE.example, name: value})
    assert check in [failed.name for failed in design.failed]


@pytest.mark.parametrize("values", [{"F": 9}, {"weir_depth": 6.5}])
def test_more_than_12_ft_is_refused_with_the_other_structures_named(values):
    with pytest.raises(InputError, match=r"12 ft.*concrete-drop.*monolithic-drop"):
        calculate(STRUCTURE, SITE | values)


def test_a_hopeless_site_is_abandoned_with_the_reason():
    design = calculate(STRUCTURE, SITE | {"creep_ratio": 12, "water_table": 6})
    assert "Weighted creep: 60 ft is provided" in design.abandoned
    assert design.abandoned in design.warnings[0]
    (table,) = re.findall(r"water_table to ([\d.]+) ft", design.abandoned)
    assert calculate(STRUCTURE, SITE | {"creep_ratio": 12, "water_table": float(table)}).ok


def test_an_apron_that_is_only_ballast_is_warned_of_whether_it_is_proposed_or_typed():
    site = SITE | {"water_table": 6, "base_friction": 0.28, "creep_ratio": 5.5}
    free = calculate(STRUCTURE, site)
    typed = calculate(STRUCTURE, site | {"apron_length": free.dimensions["apron_length"]})
    for design in (free, typed):
        assert design.ok and any("where the flow needs" in text for text in design.warnings)


def test_the_weir_length_is_proposed():
    for discharge, drop in ((40, 3), (225, 6), (300, 9), (900, 4)):
        design = calculate(STRUCTURE, {"Q": discharge, "F": drop})
        assert design.ok
        assert design.results["weir_capacity"] >= discharge
        assert design.dimensions["weir_depth"] <= 0.75 * drop
    with pytest.raises(InputError, match="12 ft"):
        calculate(STRUCTURE, {"Q": 225, "F": 13})


@pytest.mark.parametrize("pins", [{}, {"sidewall_base_width": 3.75, "wingwall_end_width": 2.25}])
def test_a_sized_wingwall_holds_by_friction(pins):
    design = calculate(STRUCTURE, SITE | pins)
    assert design.ok and design.results["wingwall_sliding_ratio"] >= 1.3
    assert not any("wingwall" in warning for warning in design.warnings)
    assert all(0 < design.results[f"bar.{mark}.anchorage"] <= 1 for mark in ("A4", "F5"))


@pytest.mark.parametrize(
    "change", [{"tailwater_depth": 1}, {"water_table": 1.5}, {"code": "usace"}]
)
def test_the_bed_holds_a_wingwall_only_in_the_handbooks_conditions(change):
    rated = design_from(STRUCTURE, STRUCTURE.example, change)
    assert rated.dimensions["wingwall_heel"] == 0
    assert "Wingwall sliding" in [check.name for check in rated.failed]


def test_deep_cutoffs_are_designed_and_the_deepest_refused():
    deep = calculate(STRUCTURE, SITE | {"water_table": 6, "creep_ratio": 5.5})
    assert deep.ok and deep.dimensions["cutoff_thickness"] > 9
    thin = calculate(
        STRUCTURE, SITE | {"water_table": 6, "cutoff_depth": 15.75, "cutoff_thickness": 9}
    )
    assert sum("utoff wall" in check.name for check in thin.failed) == 2
