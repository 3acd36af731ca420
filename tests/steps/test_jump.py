import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlcalc.calc.errors import InputError
from xlcalc.steps import jump

depths, froudes = st.floats(0.2, 8), st.floats(1.7, 17)


def velocity(depth, froude):
    return froude * (32.2 * depth) ** 0.5


@pytest.mark.parametrize(
    ("depth", "speed", "squared", "sequent"),
    [(1.75, 50, 44.37, 15.63), (1, 45, 62.89, 10.73), (2, 36, 20.12, 11.73)],
)
def test_the_printed_jumps(depth, speed, squared, sequent):
    assert jump.froude_number(depth, speed) ** 2 == pytest.approx(squared, abs=0.005)
    assert jump.sequent_depth(depth, speed) == pytest.approx(sequent, abs=0.005)


@given(depths, froudes)
def test_the_floor_takes_no_force_at_the_sequent_depth_and_is_pushed_below_it(depth, froude):
    speed = velocity(depth, froude)
    sequent = jump.sequent_depth(depth, speed)
    assert jump.momentum_force(depth, speed, sequent) == pytest.approx(0, abs=1e-6)
    assert jump.momentum_force(depth, speed, 0.9 * sequent) > 0
    assert jump.momentum_force(depth, speed, 1.01 * sequent) < 0


def test_momentum_force_by_hand():
    pressure = 31.2 * (1.75**2 - 13.5**2)
    flux = 62.4 / 32.2 * 87.5 * (50 - 87.5 / 13.5)
    assert jump.momentum_force(1.75, 50, 13.5) == pytest.approx(pressure + flux)


def test_subcritical_flow_is_refused():
    with pytest.raises(InputError, match="subcritical"):
        jump.sequent_depth(4, 5)


@pytest.mark.parametrize(("froude", "share"), [(3, 1.025), (8, 0.85), (16, 0.68)])
def test_each_branch_of_the_tailwater_rule(froude, share):
    assert jump.saf_tailwater(10, froude) == pytest.approx(10 * share)
    assert jump.saf_wall_height(10, froude) == pytest.approx(10 * share + 10 / 3)


def test_basin_length_and_sill():
    assert jump.saf_basin_length(10, 10) == pytest.approx(7.82, abs=0.005)
    assert jump.saf_end_sill_height(10) == pytest.approx(0.7)


@given(st.floats(4, 40), depths)
def test_blocks_are_near_three_quarters_of_the_depth_wide(ratio, depth):
    width = ratio * depth
    assert 0.6 < width / (2 * jump.saf_block_count(width, depth)) / depth < 0.9
