import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.live import assert_live
from tests.support.strength import faults
from tests.support.wall import WALL
from xlcalc import InputError
from xlcalc.calc.calculation import calculate
from xlcalc.calc.page import QUIET
from xlcalc.calc.resolve import resolve
from xlcalc.codes import TR_63, Against, Face, code_for
from xlcalc.codes.cost import source_design

CODES = ("usace", "aci350")
PINNED = {"T": 16, "bar.W1.size": 8, "bar.W1.spacing": 6, "N": 0}


def wall(**values):
    return calculate(WALL, values)


def check(design, words):
    (found,) = (c for c in design.checks if c.name.startswith(words))
    return found


def code(name, **values):
    return code_for(QUIET, resolve(WALL, {"code": name, **values}).inputs, TR_63)


@given(
    st.sampled_from(("source", *CODES)),
    st.integers(500, 120_000),
    st.integers(-8000, 20_000),
    st.sampled_from((4000, 6000)),
    st.sampled_from((40_000, 60_000, 80_000)),
)
def test_a_sized_design_passes_here_and_by_an_independent_check(name, moment, thrust, fc, fy):
    thrust = max(thrust, 0) if name == "source" else thrust
    design = wall(
        code=name, M=moment, V=moment / 5, N=thrust, concrete_strength=fc, yield_strength=fy
    )
    assert design.ok, design.failed
    assert list(faults(design.as_dict())) == []


@pytest.mark.parametrize("name", ["source", *CODES])
def test_the_independent_check_finds_a_weak_section(name):
    design = wall(code=name, **PINNED | {"bar.W1.size": 4})
    assert not design.ok
    assert list(faults(design.as_dict()))


def test_the_corps_factors_by_hand():
    design = wall(code="usace", **PINNED)
    depth = 16 - 3 - 0.5
    flexure, shear = check(design, "Wall flexure"), check(design, "Wall shear")
    assert flexure.demand == pytest.approx(2.2 * 20_000)
    assert flexure.limit == pytest.approx(0.9 * 1.58 * 5000 * (depth - 1.58 * 60 / 81.6))
    assert (shear.demand, shear.limit) == pytest.approx((11_000, 18 * 4000**0.5 * depth))
    usual = wall(code="usace", unusual_flood=0, **PINNED)
    assert check(usual, "Wall flexure").demand == pytest.approx(2.2 * 24_000)


@pytest.mark.parametrize(("severe", "constant"), [(0, 320_000), (1, 260_000)])
def test_aci_350_s_durability_follows_the_bars(severe, constant):
    design = wall(code="aci350", severe_exposure=severe, **PINNED)
    stress = constant / (1.2 * (6**2 + 4 * 2.5**2) ** 0.5)
    multiplier = max(0.9 * 60_000 / (1.6 * stress), 1)
    assert check(design, "Wall flexure").demand == pytest.approx(multiplier * 1.6 * 24_000)
    wide = wall(code="aci350", **PINNED | {"bar.W1.spacing": 12, "T": 15})
    assert check(wide, "Wall flexure").demand == pytest.approx(2.7 * 24_000)


@pytest.mark.parametrize("name", CODES)
def test_loads_that_nearly_cancel_are_factored_apart(name):
    design = wall(code=name, R=500_000, **PINNED)
    assert check(design, "Wall flexure").demand >= 1.4 * 520_000 - 0.9 * 500_000
    if name == "usace":
        assert check(design, "Wall flexure").demand == pytest.approx(2.2 * 20_000 + 0.5 * 500_000)


@pytest.mark.parametrize(
    ("name", "length", "thickness", "area"),
    [
        ("usace", 25, 20, 0.36),
        ("usace", 40, 20, 0.48),
        ("usace", 41, 20, 0.60),
        ("usace", 25, 8, 0.20),
        ("usace", 50, 60, 1.00),
        ("aci350", 19, 20, 0.36),
        ("aci350", 25, 20, 0.48),
        ("aci350", 35, 60, 0.72),
    ],
)
def test_shrinkage_steel(name, length, thickness, area):
    assert code(name).spanning(length).shrinkage_steel(thickness, 1) == pytest.approx(area)


def test_cover_and_least_thickness():
    usace, aci = code("usace"), code("aci350")
    air, earth, floor = (Face(2.5, a) for a in (Against.AIR, Against.FOUNDATION, Against.FLOW))
    assert [usace.clear_cover(air, t) for t in (12, 13, 24)] == [2, 3, 4]
    assert [c.clear_cover(f, 12) for c in (usace, aci) for f in (earth, floor)] == [4, 6, 3, 2]
    walls = [air._replace(height=height) for height in (10, 10.5)]
    assert [c.least_thickness(f) for c in (usace, aci) for f in walls] == [8, 12, 12, 12]


def test_the_bars_of_both_faces_have_room_between_their_covers():
    trench, footing = Face(3, Against.FOUNDATION, upright=True), Face(3, Against.FILL, top=True)
    faces = trench, footing, Face(3, Against.FOUNDATION), Face(3, Against.FLOW, top=True)
    assert [code("usace").least_thickness(face) for face in faces] == [12, 10, 10, 14]
    assert code("aci350", formed_cover=3).least_thickness(Face(3, Against.AIR)) == 10


def test_the_stricter_factor_of_safety_governs():
    usace = code("usace")
    assert [usace.sliding_factor(own, u) for own in (1, 2) for u in (0, 1)] == [1.5, 1.3, 2, 2]
    assert [usace.flotation_factor(1, u) for u in (0, 1)] == [1.3, 1.2]
    assert [usace.base_in_compression(1, u) for u in (0, 1)] == [1, 0.75]
    assert code("aci350").base_in_compression(1, 1) == 1


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"code": "eurocode"}, "code .*'eurocode'; allowed: source, usace or aci350"),
        ({"code": "usace", "concrete_strength": 4}, "concrete_strength .* is 4; allowed"),
        ({"code": "usace", "yield_strength": 120_000}, "yield_strength .* is 120000; allowed"),
        ({"code": "aci350", "concrete_strength": 3000}, "concrete_strength is 3000.*4000"),
    ],
)
def test_refusals(values, words):
    with pytest.raises(InputError, match=words):
        wall(**values)


def test_a_factor_of_another_code_is_said_to_be_unused():
    assert wall(code="usace", load_factor_soil=2).warnings == [
        "load_factor_soil is not used: it applies only with code=aci350"
    ]
    assert "only with code=usace" in wall(code="aci350", compression_unusual=0.5).warnings[0]
    assert "concrete_strength is not used" in wall(concrete_strength=5000).warnings[0]


def test_the_source_s_design_is_at_hand_for_the_cost():
    assert source_design(wall(code="usace")).results == wall().results
    assert source_design(wall()) is None


@pytest.mark.parametrize("name", CODES)
def test_each_factor_is_live(name, tmp_path):
    changes = [
        {"N": -3000, "R": 9000, "opposing_share": 0.5, "yield_strength": 80_000},
        {"bar.W1.spacing": 1.5, "earth_cover": 5, "shrinkage_medium": 0.01, "L": 90},
    ]
    assert not all(after.ok for after in assert_live(WALL, {"code": name}, changes, tmp_path))
