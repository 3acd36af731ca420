"""Elevations, a tailwater rating, a lowered bed, larger floods and the drain."""

import json
import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlcalc
from tests.support.live import assert_live
from xlcalc import InputError
from xlcalc.cli import main
from xlcalc.explore import explore
from xlcalc.steps.channel import normal_depth
from xlcalc.steps.drains import drain_pipe_diameter
from xlcalc.steps.seepage import exit_gradient
from xlcalc.structures import NAMES, get_structure
from xlcalc.structures.parts.site.outlet import depth_between

DROPS = [name for name in NAMES if name != "saf-basin"]
CHANNEL = {"channel_width": 10, "channel_slope": 0.012, "channel_side_slope": 2}
LEVELS = {"crest_elevation": 1207, "outlet_elevation": 1200}
GULLY = {"Q": 180, **LEVELS, **CHANNEL}
RATING = [(0, 0), (100, 2.6), (200, 3.6), (400, 4.9)]


def failures(design):
    return [check.name for check in design.failed]


def toewall(design):
    values = {**design.inputs, **design.results}
    return next(values[name] for name in ("toewall_depth", "HTOE", "HTW") if name in values)


@pytest.mark.parametrize("name", NAMES)
def test_from_elevations_the_apron_is_lowered_until_the_jump_holds(name):
    assert "Tailwater holds the jump" in failures(xlcalc.design(name, Q=180, F=7, **CHANNEL))
    design = xlcalc.design(name, GULLY)
    r = design.results
    assert design.ok
    assert r["apron_lowering"] == 0
    assert (r["elevation.crest"], r["elevation.bed"]) == pytest.approx((1207, 1200))
    depth = normal_depth(180, 10, 2, 0.012, 0.035)
    assert r["elevation.tailwater"] == pytest.approx(1200 + depth)
    lowered = design.inputs["sill_depression"]
    assert r["elevation.sill"] == pytest.approx(1200 - lowered, abs=0.06)
    assert r["elevation.toewall_foot"] < r["elevation.apron_underside"] < r["elevation.apron"]
    shallower = xlcalc.design(name, GULLY, sill_depression=lowered - 0.75)
    assert shallower.results["apron_lowering"] > 0


@pytest.mark.parametrize("name", NAMES)
def test_ordinary_sites_pass_from_their_elevations(name):
    rng, most = random.Random(name), {"masonry-drop": (300, 6), "saf-basin": (1200, 30)}
    flow, drop = most.get(name, (800, 11))
    for _ in range(8):
        q = rng.uniform(0.15, 1) * flow
        site = {"Q": q, "crest_elevation": rng.uniform(0.5, 1) * drop, "outlet_elevation": 0}
        site |= {"channel_width": q**0.5, "channel_slope": rng.uniform(0.001, 0.03)}
        assert xlcalc.design(name, site).ok, site


@pytest.mark.parametrize("name", NAMES)
def test_elevations_that_contradict_are_refused_by_name(name):
    with pytest.raises(InputError, match="crest_elevation = 1207 and outlet_elevation = 1200"):
        xlcalc.design(name, Q=180, F=9, **LEVELS)
    with pytest.raises(InputError, match="crest_elevation = 1190 and outlet_elevation = 1200"):
        xlcalc.design(name, GULLY | {"crest_elevation": 1190})
    plain = xlcalc.design(name, Q=180, F=7)
    for levels in (LEVELS, {"crest_elevation": 1207}):
        design = xlcalc.design(name, Q=180, F=7, **levels)
        assert design.dimensions == plain.dimensions
        assert design.results["elevation.crest"] == 1207


def test_a_pinned_structure_is_not_lowered_unnoticed():
    design = xlcalc.design("concrete-drop", GULLY, apron_thickness=14)
    assert any("already built" in warning for warning in design.warnings)


def test_a_lowering_stops_at_the_limit_of_the_method():
    design = xlcalc.design("concrete-drop", GULLY | {"crest_elevation": 1214.5})
    assert design.inputs["drop"] == 15


@pytest.mark.parametrize(
    "rating",
    [RATING, "0:0; 100:2.6; 200:3.6; 400:4.9", "0:0,100:2.6,200:3.6,400:4.9",
     "(0, 0), (100, 2.6), (200, 3.6), (400, 4.9)", "0,0;100 cfs,2.6 ft;200,43.2 in;400,4.9"],
)  # fmt: skip
def test_a_rating_gives_the_tailwater_however_it_is_written(rating):
    design = xlcalc.design("masonry-drop", Q=150, F=6, tailwater_rating=rating)
    assert design.inputs["tailwater_depth"] == pytest.approx(3.1)
    assert "Backwater from downstream" not in design.unchecked


@pytest.mark.parametrize("name", NAMES)
def test_a_rating_of_the_channel_designs_as_the_channel_does(name):
    flows = [36, 72, 108, 144, 180, 900]
    rating = [(q, normal_depth(q, 10, 2, 0.012, 0.035)) for q in flows]
    by_rating, by_shape = (
        xlcalc.design(name, Q=180, **LEVELS, tailwater_rating=rating),
        xlcalc.design(name, GULLY),
    )
    assert by_rating.ok
    for key in ("elevation.apron", "elevation.tailwater", "total_concrete_volume"):
        assert by_rating.results[key] == pytest.approx(by_shape.results[key])


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"tailwater_rating": "100"}, "tailwater_rating is '100'; allowed: 2 to 20 pairs"),
        ({"tailwater_rating": "100:2; 90:3; 300:4"}, "more than rating_discharge_1"),
        ({"tailwater_rating": "100:2; 300:1"}, "at least rating_depth_1"),
        ({"tailwater_rating": "50:1; 100:2"}, "must go up to the design discharge"),
        ({"tailwater_rating": "100:2; 300:deep"}, "rating_depth_2"),
        ({"rating_discharge_1": 100}, "without rating_depth_1"),
        ({"check_discharge": 100}, "check_discharge is 100: it must be at least the design"),
        ({"bed_degradation": -1}, "bed_degradation .* is -1; allowed: 0 to 15 ft"),
        ({"seismic_coefficient": 2}, "seismic_coefficient .* is 2; allowed: 0 to 0.5"),
    ],
)
@pytest.mark.parametrize("name", NAMES)
def test_bad_values_are_refused_by_name(name, values, message):
    with pytest.raises(InputError, match=message):
        xlcalc.design(name, Q=180, F=7, **values)


@given(st.floats(1, 2000), st.floats(1, 2000))
@settings(max_examples=40)
def test_a_rating_never_falls(a, b):
    low, high = sorted((a, b))
    assert depth_between(RATING[1:], low) <= depth_between(RATING[1:], high) + 1e-9


@pytest.mark.parametrize("name", NAMES)
def test_a_bed_that_falls_takes_the_tailwater_with_it(name):
    now, later = xlcalc.design(name, GULLY), xlcalc.design(name, GULLY, bed_degradation=1.5)
    assert later.ok
    assert later.results["elevation.sill"] <= now.results["elevation.sill"] - 1.25
    built = GULLY | {"sill_depression": now.inputs["sill_depression"], "bed_degradation": 2.5}
    assert "Tailwater holds the jump" in failures(xlcalc.design(name, built))


@pytest.mark.parametrize("name", NAMES)
def test_a_bed_below_the_sill_deepens_the_toewall_and_loads_it(name):
    site = {"Q": 100, "F": 9, "tailwater_depth": 8 if name == "saf-basin" else 6.6}
    now, later = xlcalc.design(name, site), xlcalc.design(name, site, bed_degradation=4)
    assert later.ok
    assert toewall(later) >= (8 if name in ("saf-basin", "monolithic-drop") else 6.5)
    retaining = [s for s in later.sections if any(c["case"] == "Bed lowered" for c in s["cases"])]
    assert any("toewall" in section["name"].lower() for section in retaining)
    if name in ("concrete-drop", "masonry-drop"):
        shallow = xlcalc.design(name, site, bed_degradation=4, toewall_depth=toewall(now))
        assert "Toewall reaches below the lowered bed" in failures(shallow) or toewall(now) >= 6.5


@pytest.mark.parametrize("name", DROPS)
@pytest.mark.parametrize("slope", [0.01, 0.0001])
def test_the_stage_table_ends_where_the_walls_overtop(name, slope):
    design = xlcalc.design(name, Q=150, F=4, channel_width=12, channel_slope=slope)
    values = {**design.inputs, **design.results}
    length = values.get("weir_length", values.get("L"))
    for n in range(1, 9):
        flow, pool, tail = (
            values[f"stage{n}.{k}"] for k in ("discharge", "headwater", "tailwater")
        )
        assert tail == pytest.approx(normal_depth(flow, 12, 3, slope, 0.035) - 4)
        passed = 3.1 * length * pool**1.5 * (1 - (max(tail, 0) / pool) ** 1.5) ** 0.385
        assert passed == pytest.approx(flow, rel=1e-3)
    assert flow == values["overtopping_discharge"] > 150
    assert pool == pytest.approx(values.get("weir_depth", values.get("H")), rel=1e-4)
    assert (tail > 0) == (slope < 0.001)


def test_a_basin_overtops_when_its_jump_reaches_the_top():
    design = xlcalc.design("saf-basin", Q=400, F=15)
    flow, width = design.results["overtopping_discharge"], design.inputs["W"]
    larger = xlcalc.design("saf-basin", Q=flow, F=15, W=width)
    assert larger.results["D2"] == pytest.approx(design.inputs["J"], rel=1e-3)


@pytest.mark.parametrize("name", NAMES)
def test_a_check_flood_is_passed_and_is_an_unusual_load(name):
    site = {"Q": 180, "F": 7, "code": "usace"}
    plain, design = xlcalc.design(name, site), xlcalc.design(name, site, check_discharge=380)
    assert plain.results["overtopping_discharge"] < 380 <= design.results["overtopping_discharge"]
    assert design.ok
    cases = [c for s in design.sections for c in s["cases"] if "heck flood" in c["case"]]
    assert {case["factor"] for case in cases} <= {1.6, 2.0}
    assert len(cases) > 10
    sizes = {**plain.inputs, **plain.dimensions}
    kept = {n: sizes[n] for n in ("weir_length", "weir_depth", "L", "H", "J") if n in sizes}
    small = xlcalc.design(name, site | kept, check_discharge=380)
    assert any(failed.startswith("Check flood stays below") for failed in failures(small))


def test_khoslas_gradient_is_punmias():
    assert exit_gradient(head=5, floor_length=50, cutoff_depth=8) == pytest.approx(0.10, abs=0.005)


@given(st.floats(0.01, 5))
def test_a_drain_pipe_carries_its_flow_half_full(flow):
    def carried(inches):
        return 1.486 / 0.015 * math.pi * (inches / 12) ** 2 / 8 * (inches / 48) ** (2 / 3) * 0.1

    size = drain_pipe_diameter(flow)
    assert carried(size) >= flow * (1 - 1e-6)
    assert size == 4 or carried(size - 2) < flow


@pytest.mark.parametrize("name", NAMES)
def test_a_design_has_a_drain_only_if_it_depends_on_one(name):
    drained, flooded = ({"HUP2": 2}, {}) if name == "saf-basin" else ({}, {"water_table": 5})
    soil = {"Q": 150, "F": 5, "foundation_d15": 0.05, "foundation_d85": 0.4}
    r = xlcalc.design(name, soil | drained).results
    assert (r["drain.filter_d15_least"], r["drain.filter_d15_greatest"]) == (0.2, 1.6)
    assert r["drain.gravel_d15_least"] == 4 * r["drain.filter_d15_greatest"]
    assert r["drain.outlets"] >= r["drain.pipe_length"] / 10 > 0
    assert r["drainfill_volume"] > r["drain.gravel_volume"] > 0
    assert r["exit_gradient"] > 0
    r = xlcalc.design(name, soil | flooded).results
    assert r["drain.pipe_length"] == r["drainfill_volume"] == r["drain.outlets"] == 0


def test_a_drain_in_open_gravel_is_warned_of():
    design = xlcalc.design("monolithic-drop", Q=300, F=6, foundation_d15=2, foundation_d85=20)
    assert any("so pervious" in warning for warning in design.warnings)


def test_explore_takes_them_all():
    more = {"check_discharge": 250, "bed_degradation": 0.5, "seismic_coefficient": 0.05}
    site = {"Q": 180, **LEVELS, "tailwater_rating": RATING, "weir_length": 16, **more}
    ranked = explore(site).ranked
    assert len(ranked) == 3
    for option in ranked:
        assert option.calculation.inputs.items() >= (more | LEVELS).items()
        assert option.calculation.results["apron_lowering"] == 0


@pytest.mark.parametrize("name", NAMES)
def test_the_sheet_follows_them(name, tmp_path):
    rated = name in ("masonry-drop", "saf-basin")
    site = {"Q": 180, **LEVELS, "check_discharge": 260, "bed_degradation": 0.5}
    site |= {"tailwater_rating": RATING} if rated else CHANNEL
    change = {"crest_elevation": 1206.5, "check_discharge": 300, "bed_degradation": 6}
    change |= {"rating_depth_3": 3.3} if rated else {"channel_slope": 0.015}
    assert_live(get_structure(name), site, [change], tmp_path)


def test_a_batch_takes_them_from_its_columns(tmp_path, capsys):
    table = tmp_path / "sites.csv"
    table.write_text(
        "Site,Q,Crest elevation,Outlet elevation,tailwater_rating,"
        "check_discharge,seismic_coefficient\n"
        "Gully,150,106,100,50:1.2; 200:2.4; 400:3.4,220,0.1\n"
        "Canal,120,55,50,50:1.6; 300:3.4,,\n"
    )
    assert main(["batch", "masonry-drop", str(table), "--json"]) == 0
    gully, canal = json.loads(capsys.readouterr().out)
    assert gully["inputs"]["drop"] == 6 + gully["inputs"]["sill_depression"] > 6
    assert "Earthquake" in canal["not_checked"]
    assert "Earthquake" not in gully["not_checked"]
