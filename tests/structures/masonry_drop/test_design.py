import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from xlcalc import InputError, weir_capacity
from xlcalc.calc.calculation import calculate
from xlcalc.structures.masonry_drop import STRUCTURE

SITE = {"Q": 225, "F": 6, "L": 16}


@st.composite
def sites(draw):
    drop = draw(st.floats(1, 11.5))
    head = draw(st.floats(0.3, 12 - drop))
    length = draw(st.floats(2, 80))
    discharge = weir_capacity(head, length, drop) * 0.999
    assume(discharge >= 1)
    return {
        "Q": discharge,
        "F": drop,
        "L": length,
        "water_table": draw(st.floats(0, drop / 2)),
        "friction_angle": draw(st.floats(24, 40)),
        "moist_weight": draw(st.floats(100, 135)),
        "creep_ratio": draw(st.floats(2, 8.5)),
        "base_friction": draw(st.floats(0.3, 0.6)),
    }


@given(sites())
def test_any_site_gets_a_design_that_passes_and_passes_again_when_pinned(site):
    design = calculate(STRUCTURE, site)
    assert design.ok, design.failed
    assert all(math.isfinite(value) for value in design.results.values())
    again = calculate(STRUCTURE, site | design.dimensions)
    assert again.results == design.results
    assert again.ok
    for key, required in design.results.items():
        if key.endswith(".required"):
            assert design.results[key.replace("required", "provided")] >= required - 1e-9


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
    design = calculate(
        STRUCTURE,
        {"Q": 300, "F": 9, "L": 200, "base_friction": 0.1, "sliding_factor": 3, "water_table": 9},
    )
    assert not design.ok
    assert "Sliding" in design.abandoned
    assert "ratio" in design.warnings[0]


@pytest.mark.parametrize("site", [STRUCTURE.example, {"Q": 400, "F": 2, "L": 14}])
def test_the_weight_is_that_of_the_solid(site):
    design = calculate(STRUCTURE, site)
    d, v = design.dimensions, design.inputs
    height, top, wall = v["drop"] + d["sill_height"], d["wall_top_width"], d["sidewall_height"]
    full, crest = height + d["weir_depth"], top + d["weir_depth"] / 10
    half = v["weir_length"] / 2 + d["sidewall_offset"] + top
    end = d["apron_length"] + d["toewall_thickness"] / 12
    back, toe = -top - full / 10, d["headwall_base_width"] - crest - height / 10
    rng = np.random.default_rng(7)
    x, y, z = rng.uniform([back, 0, 0], [end, half, full], (1_500_000, 3)).T
    face = -top - (full - z) / 10
    solid = (x <= 0) & (x >= face) & ((z <= height) | (y >= v["weir_length"] / 2))
    solid |= (x > 0) & (x <= toe * (1 - z / height)) & (y <= half - top)
    solid |= (
        (x > 0)
        & (z <= wall)
        & (y >= half - top - (d["sidewall_base_width"] - top) * (1 - z / wall))
    )
    concrete = (
        ~solid
        & (z <= d["sill_height"])
        & (x >= d["apron_length"] - 0.25 * (1 - z / d["sill_height"]))
    )
    rib = np.abs(y - half / 4) <= d["longitudinal_sill_width"] / 24
    concrete |= ~solid & rib & (x > 0) & (z <= d["longitudinal_sill_height"] / 12)
    earth = (x < face) & (z <= height)
    above = 2 * half * (end - back) * full * (150 * (solid | concrete).mean() + 120 * earth.mean())
    below = 2 * half * ((end - back) * d["apron_thickness"] / 12 + 0.75 * d["cutoff_depth"] + 0.125)
    below += (2 * (half - d["sidewall_base_width"]) + 2) * (0.75 * d["toewall_depth"] + 0.125)
    assert design.results["structure_weight"] == pytest.approx(above + 150 * below, rel=0.003)


def test_the_transverse_apron_steel_of_the_example():
    results = calculate(STRUCTURE, STRUCTURE.example).results
    printed = {
        "sidewall_bottom": (1050, 0.135),
        "sill_bottom": (1260, 0.163),
        "end_span_top": (1008, 0.133),
    }
    for place, (moment, steel) in printed.items():
        assert results[f"apron_{place}_moment"] == pytest.approx(moment, rel=0.01)
        assert results[f"apron_{place}_steel"] == pytest.approx(steel, rel=0.02)
