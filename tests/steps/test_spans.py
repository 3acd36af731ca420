import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from xlcalc.steps.concrete import steel_area
from xlcalc.steps.spans import cut_off_distance, resisting_moment, span_moment

moments, shears = st.integers(-20_000, 20_000), st.integers(-5000, 5000)
loads, spans = st.integers(-800, 800), st.floats(1, 30)


def curve(moment, shear, load, span):
    x = np.linspace(0, span, 20_001)
    return x, moment - shear * x + load * x**2 / 2


@given(moments, shears, loads, spans)
def test_the_span_moment_and_the_two_ends_hold_both_extremes(moment, shear, load, span):
    _, along = curve(moment, shear, load, span)
    three = span_moment(moment, shear, load, span), along[0], along[-1]
    assert (min(three), max(three)) == approx((along.min(), along.max()), abs=0.01)


@given(moments, shears, loads, spans, st.integers(0, 10_000))
def test_the_cut_off_is_where_the_moment_first_falls_to_the_capacity(
    moment, shear, load, span, capacity
):
    x, along = curve(moment, shear, load, span)
    low = x[along <= capacity]
    expected = low[0] if low.size else span
    assert cut_off_distance(moment, shear, load, span, capacity) == approx(expected, abs=0.01)


@given(st.floats(100, 11_000))
def test_the_resisting_moment_undoes_the_steel_area(moment):
    assert resisting_moment(steel_area(moment, 7.5, 0, 12, 3000), 7.5) == approx(moment)


def test_heavy_steel_is_limited_by_the_concrete():
    assert resisting_moment(4, 7.5) < 0.5 * 4 * 20_000 * 0.875 * 7.5 / 12
