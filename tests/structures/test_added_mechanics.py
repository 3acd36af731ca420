"""The equations that the shell model called for, each worked again by hand."""

import math

import pytest

import xlcalc


def cases(design, mark):
    (section,) = (own for own in design.sections if own["name"].startswith(f"{mark}:"))
    assert section["steel"] > 0
    return {case["case"].partition(":")[0]: case for case in section["cases"]}


def greatest(design, mark, force="moment"):
    return max(abs(case[force]) for case in cases(design, mark).values())


@pytest.fixture(scope="module")
def drop():
    return xlcalc.design("monolithic-drop", Q=610, F=12)


def test_a_stub_stands_on_its_footing_under_passive_pressure(drop):
    v = {**drop.inputs, **drop.dimensions}
    span, crest = v["HESTUB"] - v["TSW"] / 12, v["F"] + v["S"]
    fill = max(min(v["HB"] + v["LB"] / v["ZPS"], crest + v["H"]), crest)

    def net(level):
        return v["KPW"] * v["GMW"] * (fill - level) - v["KOH"] * v["GMH"] * (crest - level)

    height = 2 * span / 3
    moment = (net(0) + 2 * net(height)) * height**2 / 6
    assert greatest(drop, "74V") == pytest.approx(moment) == greatest(drop, "65S")
    assert greatest(drop, "74W") >= (net(0) + net(span)) * span**2 / 16 - 1e-6
    assert all(case["thrust"] < 0 for case in cases(drop, "74U").values())


def test_a_stubs_footing_takes_the_cutoffs_forces_back_to_the_apron(drop):
    v = drop.dimensions
    span, depth = v["HESTUB"] - v["TSW"] / 12, v["HCUT"] - v["TAP"] / 12
    length = 2 * v["HWFTG"] + v["THW"] / 12
    moment = cases(drop, "71")["M1"]["moment"]
    assert cases(drop, "66S")["M1"]["moment"] == pytest.approx(moment)
    in_plan = 2 * moment / depth * span**2 / 2
    edge = 6 * in_plan / min(length, span) ** 2
    assert cases(drop, "66T")["M1"]["thrust"] == pytest.approx(-edge / 2)
    assert greatest(drop, "65C") > greatest(drop, "65")


def test_a_buttresses_toe_bends_the_apron_across(drop):
    toe = greatest(drop, "BUTT") / (drop.dimensions["BUTT"] + drop.dimensions["THW"] / 12)
    assert greatest(drop, "46B") == pytest.approx(toe / (2 * math.pi))


def test_a_sill_gets_a_buttress_or_a_warning():
    free, bare = (
        xlcalc.design("monolithic-drop", Q=969, F=5.5, **pin)
        for pin in ({}, {"SLABS": 2, "BUTT": 0})
    )
    assert free.dimensions["SLABS"] == 1 or free.dimensions["BUTT"] > 0
    assert [any("no buttress" in w for w in own.warnings) for own in (free, bare)] == [False, True]


def test_under_a_code_the_cutoffs_shear_is_that_of_the_net_thrust():
    design = xlcalc.design("monolithic-drop", Q=610, F=12, code="usace")
    depth = design.dimensions["HCUT"] - design.dimensions["TAP"] / 12
    for case in cases(design, "71").values():
        assert 0.4 < case["shear"] / (2 * case["moment"] / depth) < 0.8


def test_a_concrete_drops_two_walls_key_it():
    design = xlcalc.design("concrete-drop", Q=500, F=7, foundation_friction_angle=32, cohesion=0)
    cutoff, toewall = design.dimensions["cutoff_depth"], design.dimensions["toewall_depth"]
    thrust = 2 * greatest(design, "Cd") / cutoff
    assert greatest(design, "Cs") == pytest.approx(thrust / (cutoff + toewall) * toewall**2 / 2)
    buttressed = xlcalc.design("concrete-drop", Q=400, F=8)
    assert greatest(buttressed, "Lp") > 1.3 * greatest(buttressed, "Lt")


def test_a_basins_fold_and_toewall_have_steel_and_a_large_one_warns():
    wide = xlcalc.design("saf-basin", Q=900, F=19, W=20, J=14, DESIGN=1)
    for case in cases(wide, "EK").values():
        load = 8 * case["moment"] / wide.dimensions["FTG"]
        assert case["thrust"] == pytest.approx(-load * math.sqrt(10) / 2)
    site = {"W": 24, "J": 18, "LB": 18, "N": 8, "D1": 2, "V1": 36, "HB": 14, "DESIGN": 1}
    tall, coded = (xlcalc.design("saf-basin", site, HUP2=9, code=c) for c in ("source", "usace"))
    assert greatest(tall, "TH", "thrust") == pytest.approx(2 * greatest(tall, "TB") / (24 * 4))
    warns = [any("shell model" in text for text in own.warnings) for own in (wide, tall, coded)]
    assert warns == [False, True, False]
