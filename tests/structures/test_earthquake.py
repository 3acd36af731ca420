"""The earthquake: its loads against sums made here from first principles, and its effect."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlcalc
from tests.support.live import assert_live
from xlcalc.calc.calculation import reanalyse
from xlcalc.calc.record import record
from xlcalc.steps.earth import trial_wedge_pressure
from xlcalc.steps.earthquake import (
    seismic_passive_ratio,
    seismic_pressure_ratio,
    seismic_wedge_pressure,
)
from xlcalc.structures import get_structure

KH, WATER = 0.15, 62.4
SITES = {
    "masonry-drop": {"Q": 150, "F": 5},
    "concrete-drop": {"Q": 400, "F": 8},
    "monolithic-drop": {"Q": 400, "F": 8, "water_table": 3},
    "saf-basin": {"Q": 400, "F": 15, "HTW1": 3, "DESIGN": 1},
}


@pytest.fixture(scope="module")
def designs():
    return {name: xlcalc.design(name, v, seismic_coefficient=KH) for name, v in SITES.items()}


def wedge(height, angle, kh, rise=0.0, slope=2.0):
    """The greatest thrust on a smooth wall of a wedge of unit weight, by trying many."""
    x = np.linspace(0.01, 20 * height, 40_000)  # where the plane breaks out
    top = np.minimum(x / slope, rise)
    area = np.cumsum(top) * (x[1] - x[0]) + x * height - x * (height + top) / 2
    return (area * (np.tan(np.arctan2(height + top, x) - math.radians(angle)) + kh)).max()


def moment_of(pressure, height):
    y = (np.arange(4000) + 0.5) * height / 4000
    return (pressure(y) * y).mean() * height


def added_moment(design, section):
    (found,) = (own for own in design.sections if own["name"].startswith(section))
    cases = {own["case"].lower(): own["moment"] for own in found["cases"]}
    shaken, still = (next(m for c, m in cases.items() if w in c) for w in ("earthquake", "no flow"))
    return shaken - still


def line(design, title, symbol, case="earthquake"):
    blocks = [b for sheet in record(design).sheets.values() for b in sheet if title in b.title]
    lines = (x for b in blocks for r in b.rows if getattr(r, "symbol", "") == symbol
             for x in r.lines.values())  # fmt: skip
    return next(own.value for own in lines if case in own.label.lower())


def test_the_worked_example_of_das():
    ratio = seismic_pressure_ratio(35, 0.3, 17.5)
    assert ratio == pytest.approx(0.474, abs=5e-4)
    assert ratio * 105 * 10**2 / 2 == pytest.approx(2489, abs=2)


@given(st.floats(25, 42), st.floats(0, 0.35), st.floats(0, 8), st.floats(1.5, 4))
@settings(max_examples=30)
def test_the_closed_forms_find_the_worst_wedge(angle, kh, rise, slope):
    worst = wedge(6, angle, kh, rise, slope) * 120 / 18
    assert seismic_wedge_pressure(6, 120, angle, kh, rise, slope) == pytest.approx(worst, rel=5e-3)
    assert seismic_pressure_ratio(angle, kh) == pytest.approx(wedge(6, angle, kh) / 18, rel=1e-3)
    still = trial_wedge_pressure(6, 120, angle, rise, slope)
    assert seismic_wedge_pressure(6, 120, angle, 0, rise, slope) == pytest.approx(still)


def test_passive_pressure_is_that_of_the_weakest_wedge():
    plane = np.radians(np.linspace(5, 55, 5000))
    weakest = ((np.tan(plane + math.radians(30)) - 0.2) / np.tan(plane)).min()
    assert seismic_passive_ratio(3, 0.2) == pytest.approx(weakest, rel=1e-5)


def test_a_fill_that_cannot_stand_is_refused_by_the_step():
    with pytest.raises(xlcalc.InputError, match="kh is more than tan φ"):
        seismic_pressure_ratio(20, 0.4)


def test_a_saf_sidewall_takes_wood_and_westergaard_and_its_own_inertia(designs):
    design = designs["saf-basin"]
    v, r = design.inputs, design.results
    fill, wet, height = line(design, "Type A", "HB3", ""), v["HUP1"], v["J"]
    weight = v["GM"] * (fill - wet) + v["GS"] * wet
    earth = KH * weight * fill * 0.6 * fill
    water = moment_of(lambda y: 7 / 8 * KH * WATER * np.sqrt(3 * (3 - y)), 3)

    def thickness(y):
        batter = (r["TB"] - r["TBV"]) * np.maximum(1 - y / (height - r["HV"]), 0)
        return r["TBV"] + (r["TT"] - r["TBV"]) * y / height + batter

    inertia = moment_of(lambda y: KH * 150 * thickness(y) / 12, height)
    exact, ours = earth + water + inertia, added_moment(design, "P5:")
    assert exact <= ours <= exact + 0.2 * inertia  # we spread the wall's weight evenly


def test_a_monolithic_headwall_is_restrained_and_the_body_has_inertia(designs):
    design = designs["monolithic-drop"]
    v, r = design.inputs, design.results
    crest, wet = r["FPS"], v["HEAD1"]
    weight = v["GMH"] * (crest - wet) + v["GSH"] * wet
    moment = KH * weight * crest * 0.6 * crest + moment_of(lambda y: KH * 12.5 * r["THW"], crest)
    share = min(line(design, "Panel", "B", "") / (4 * crest), 1)  # TR-63's, for a panel
    assert added_moment(design, "4:") == pytest.approx(share * moment, rel=1e-4)

    x = np.linspace(0, v["LB"], 2000)
    top = np.maximum(r["FPSPH"] - (r["FPSPH"] - v["J"]) * x / (v["LB"] - 0.5), v["J"])
    fill = np.minimum(r["HB"] + (v["LB"] - x) / v["ZPS"], top)
    width = np.where(x < r["HWFTG"], r["HESTUB"] - r["TSW"] / 12, r["SWFTG"])
    earth = weight * r["HWFTG"] * r["LCUT"] + 2 * (v["GMW"] * fill * width).mean() * v["LB"]
    inertia = KH * (27 * 150 * r["QUANT"] + earth)
    assert line(design, "Inertia", "FI") == pytest.approx(inertia, rel=0.01)


def test_a_concrete_sidewall_takes_the_worst_wedge_under_its_sloping_fill(designs):
    design = designs["concrete-drop"]
    height, rise = design.results["sidewall_height"], line(design, "Fill above", "rm", "")
    added = 110 * (wedge(height, 25, KH, rise) - wedge(height, 25, 0, rise))
    inertia = moment_of(lambda y: KH * 12.5 * design.results["sidewall_thickness"], height)
    assert added_moment(design, "Sv:") == pytest.approx(0.6 * height * added + inertia, rel=2e-3)


def test_a_masonry_drop_slides_under_its_inertia_and_the_added_thrust(designs):
    design = designs["masonry-drop"]
    r = design.results
    height = 5 + r["sill_height"] + r["apron_thickness"] / 12
    added = 120 * (wedge(height, 30, KH) - wedge(height, 30, 0)) * r["base_width"]
    exact = added + KH * r["structure_weight"]
    ours = r["sliding_force_earthquake"] - r["sliding_force_no_flow"]
    assert exact <= ours <= exact + 0.06 * added  # the lowest quarter of the fill is saturated


@pytest.mark.parametrize("name", SITES)
def test_sizing_meets_it_and_it_is_no_longer_unchecked(designs, name):
    design, plain = designs[name], xlcalc.design(name, SITES[name])
    assert design.ok
    assert any("earthquake" in check.case.lower() for check in design.checks)
    assert "Earthquake" in plain.unchecked
    assert not any("arthquake" in text for text in design.as_dict()["not_checked"])
    still = xlcalc.design(name, SITES[name], seismic_coefficient=0)
    assert still.dimensions == plain.dimensions
    assert "Earthquake" in still.unchecked


@pytest.mark.parametrize("name", SITES)
@given(low=st.floats(0, 0.45), more=st.floats(0.001, 0.05))
@settings(max_examples=12)
def test_a_larger_coefficient_never_helps(designs, name, low, more):
    sized = designs[name]
    weak, strong = (
        reanalyse(sized.structure, {**sized.given, "seismic_coefficient": kh}, sized.dimensions,
                  sized.proposed)
        for kh in (low, low + more)
    )  # fmt: skip
    for before, after in zip(weak.checks, strong.checks, strict=True):
        # Heavier loads choose other bars, which changes the checks of bars either way.
        if before.concern.value != "detailing" and "bar" not in before.name.lower():
            assert after.ratio >= min(before.ratio, 50) - 1e-9, before.name
    for before, after in zip(weak.sections, strong.sections, strict=True):
        old, new = (max(case["moment"] for case in own["cases"]) for own in (before, after))
        assert new >= old - 1e-6 or "cut-off point" in before["name"], before["name"]


@pytest.mark.parametrize(("code", "factor"), [("source", 1), ("usace", 1.35), ("aci350", 1.6)])
def test_each_method_has_its_own_factors(code, factor):
    design = xlcalc.design("concrete-drop", Q=400, F=8, code=code, seismic_coefficient=0.2)
    cases = [c for own in design.sections for c in own["cases"] if "Earthquake" in c["case"]]
    assert {case["factor"] for case in cases} == {factor}
    shaken = [c for c in design.checks if c.case == "Earthquake" and c.factor]
    assert {check.factor for check in shaken} == {1.1}
    assert design.ok


def test_a_lower_factor_for_it_is_a_departure():
    design = xlcalc.design("saf-basin", Q=400, F=15, seismic_coefficient=0.1, sliding_extreme=1)
    assert [check.name for check in design.failed] == ["Safety factors for an earthquake"]


@pytest.mark.parametrize(
    ("name", "code"), [*zip(SITES, ["usace", "aci350", None, None], strict=True)]
)
def test_the_sheet_follows_it(name, code, tmp_path):
    values = {**SITES[name], "seismic_coefficient": 0.1, "code": code}
    assert_live(get_structure(name), values, [{"seismic_coefficient": 0.45}], tmp_path)
