import inspect
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlcalc
from xlcalc import InputError
from xlcalc.calc.traced import value_of
from xlcalc.steps import STEPS

every_step = pytest.mark.parametrize("function", STEPS.values(), ids=STEPS)


def valid(quantity):
    if quantity.choices:
        return st.sampled_from(quantity.choices)
    return st.floats(quantity.low, quantity.high, allow_subnormal=False)


@pytest.mark.parametrize(
    ("name", "leading"),
    [
        ("critical_depth", ["discharge", "length"]),
        ("weir_head", ["discharge", "length", "drop"]),
        ("gravity_wall_base_width", ["height", "fluid_pressure", "load_case"]),
        ("steel_area", ["moment", "depth", "direct_force", "width", "concrete_class"]),
    ],
)
def test_leading_arguments(name, leading):
    assert list(inspect.signature(getattr(xlcalc, name)).parameters)[: len(leading)] == leading


@every_step
def test_the_example_is_the_same_every_way_and_meets_the_source(function):
    spec = function.step
    result = function(*spec.example)
    assert getattr(xlcalc, spec.name) is function
    assert function(*([x, x] for x in spec.example)).tolist() == pytest.approx([result] * 2)
    if not spec.numerical:
        assert value_of(spec.symbolic()) == pytest.approx(result)
    if spec.published is not None:
        assert result == pytest.approx(spec.published, rel=0.1 if spec.numerical else 0.03)


@every_step
@settings(max_examples=20)
@given(data=st.data())
def test_any_value_in_range_gives_a_finite_number_or_the_input_error(function, data):
    values = [data.draw(valid(argument.quantity)) for argument in function.step.arguments]
    try:
        result = function(*values)
    except InputError:
        assert function.step.guards
        with pytest.raises(InputError):
            function(*([value] for value in values))
    else:
        assert math.isfinite(result)
        assert function(*([v] for v in values))[0] == pytest.approx(result, rel=1e-6, abs=1e-6)


@every_step
@pytest.mark.parametrize(
    "bad", ["12", True, math.nan, math.inf, -2146826243, 1j, [1, "x"]], ids=str
)
def test_nothing_but_a_number_in_range_gives_a_number(function, bad):
    spec = function.step
    for position, argument in enumerate(spec.arguments):
        values = [*spec.example, *[None] * (len(spec.arguments) - len(spec.example))]
        values[position] = bad
        with pytest.raises(InputError, match=argument.name):
            function(*values)


def test_an_error_names_the_input_its_value_and_what_is_allowed():
    with pytest.raises(ValueError, match="length") as caught:
        xlcalc.critical_depth(None, np.array([16, -3]))
    assert str(caught.value).splitlines() == [
        "discharge (discharge) is missing; allowed: 0.001 to 1,000,000 cfs",
        "length (length of the weir) is -3; allowed: 0.01 to 10,000 ft",
    ]


def test_a_row_against_a_column_gives_a_table():
    table = xlcalc.critical_depth([[100], [225]], [10, 16, 20])
    assert table.shape == (2, 3)
    assert table[1, 1] == pytest.approx(xlcalc.critical_depth(225, 16))


def test_ranges_of_different_sizes_are_refused():
    with pytest.raises(InputError, match="differ in size"):
        xlcalc.critical_depth([1, 2, 3], [10, 16])


def test_a_blank_optional_argument_takes_its_default():
    plain = xlcalc.steel_area(8000, 9)
    assert xlcalc.steel_area(8000, 9, None, None, None) == pytest.approx(plain)
    assert xlcalc.steel_area(8000, 9, width=[None, 12]).tolist() == pytest.approx([plain] * 2)
