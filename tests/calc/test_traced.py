import numpy as np
import pytest

from xlcalc.calc import ops
from xlcalc.calc.notation import Equation
from xlcalc.calc.table import Table
from xlcalc.calc.traced import FrozenValueError, Traced

a, b, c = (
    Traced("symbol", (name,), value) for name, value in zip("abc", (2.0, 3.0, 5.0), strict=True)
)
TABLE = Table("T", "test", {"x": (1, 2, 4), "y": (10, 30, 20)})


@pytest.mark.parametrize("freeze", [bool, float, int, round, "{:.1f}".format, lambda x: max(x, 1)])
def test_a_traced_value_cannot_be_frozen(freeze):
    with pytest.raises(FrozenValueError):
        freeze(a + b)


@pytest.mark.parametrize(
    ("node", "text"),
    [
        ((a + b) * c, "(a + b) × c"),
        (a - (b - c), "a − (b − c)"),
        (a / (b * c), "a / (b × c)"),
        (a * b / c, "a × b / c"),
        (-(a**2), "−(a²)"),
        ((-a) ** 2, "(−a)²"),
        (a * -2, "a × (−2)"),
        ((a**b) ** c, "(a^b)^c"),
        (a ** (2 / 3), "a^(2/3)"),
        (ops.sqrt(a + b) / c, "√(a + b) / c"),
        (ops.where((a > b) | ((a < c) & (b < c)), a, 0), "if(a > b or (a < c and b < c), a, 0)"),
        (ops.round_up(a, 0.25), "round_up(a, 0.25)"),
        (0 + 1 * a, "a"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_equations_are_bracketed_by_precedence(node, text):
    assert Equation().text(node) == text


@pytest.mark.parametrize(
    ("compute", "expected"),
    [
        (lambda x: ops.where(x > 2, x, -x), [-0.5, -2, 3, 9]),
        (lambda x: ops.clamp(x, 1, 4), [1, 2, 3, 4]),
        (lambda x: ops.round_up(x, 2), [2, 2, 4, 10]),
        (lambda x: ops.round_down(x, 2), [0, 2, 2, 8]),
        (lambda x: ops.round_nearest(x, 2), [0, 2, 4, 10]),
        (lambda x: ops.total([x, x, 1]), [2, 5, 7, 19]),
        (lambda x: TABLE.lookup("y", x), [10, 30, 30, 20]),
        (lambda x: TABLE.interpolate("y", x), [10, 30, 25, 20]),
    ],
)
def test_floats_arrays_and_traced_values_agree(compute, expected):
    values = [0.5, 2.0, 3.0, 9.0]
    assert [compute(x) for x in values] == expected
    assert compute(np.array(values)).tolist() == expected
    assert [compute(Traced("symbol", ("x",), x)).value for x in values] == expected


def test_rounding_is_not_thrown_by_the_last_digit():
    assert ops.round_up(0.1 + 0.2, 0.1) == pytest.approx(0.3)
    assert ops.round_down(0.3, 0.1) == pytest.approx(0.3)
