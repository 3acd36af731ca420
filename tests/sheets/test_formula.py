"""Formulas, evaluated by a spreadsheet, against the Python that they were traced from."""

import operator
import random

import pytest

from tests.support.recalc import needs_libreoffice, recalculate
from xlcalc.calc import ops
from xlcalc.calc.calculation import calculate
from xlcalc.calc.form import Form, input_name, result_name
from xlcalc.calc.structure import Input, Sizing, Structure
from xlcalc.calc.table import Table
from xlcalc.sheets.layout import lay_out_sheets
from xlcalc.sheets.writer import workbook_bytes
from xlcalc.steps import STEPS

TABLE = Table("Test table", "test", {"x": (-1, 0.5, 4), "y": (10, 30, 20)})
OPERATIONS = [
    operator.add,
    operator.sub,
    operator.mul,
    lambda a, b: a / (1 + abs(b)),
    lambda a, b: -(a**2) + b,
    lambda a, b: (-a) ** 2 - -b,
    lambda a, b: 2 ** -ops.minimum(abs(a), 3) * b,
    lambda a, b: ops.where((a > b + 0.01) | (a < -1.01), a, b),
    lambda a, b: ops.maximum(a, b, -0.5),
    lambda a, b: ops.total([a, b, -1 / 3]),
    lambda a, b: ops.round_up(a, 0.25) - ops.round_down(b, 0.5) + ops.round_nearest(a),
    lambda a, b: TABLE.interpolate("y", a) * TABLE.lookup("y", b + 0.013) / 300,
]


def tree(rng, leaves, depth):
    if depth == 0:
        return rng.choice(leaves)
    return rng.choice(OPERATIONS)(
        tree(rng, leaves, depth - 1), tree(rng, leaves, rng.randrange(depth))
    )


def trial(names, analyse):
    def checked(page, inputs, dimensions):
        part = page.sheet("Trial").part("Lines", "test")
        analyse(part, inputs)
        part.check("Positive", 0, inputs["one"], "")

    inputs = [Input(name, "A number", "", -1e9, 1e9) for name in (*names, "one")]
    return Structure(
        "trial", "Trial", "test", {"All": inputs}, [], [], {}, lambda i, p: Sizing({}), checked
    )


def assert_recalculates(structure, first, second, folder):
    layout = lay_out_sheets(calculate(structure, first | {"one": 1}), Form())
    entries = {input_name(name): value for name, value in second.items()}
    (sheet,) = recalculate(workbook_bytes(layout), layout, [entries], folder, office=True)
    expected = calculate(structure, second | {"one": 1}).results
    assert {key: sheet[result_name(key)] for key in expected} == pytest.approx(
        expected, rel=1e-9, abs=1e-9
    )


@needs_libreoffice
def test_random_expressions(tmp_path):
    def analyse(part, inputs):
        rng = random.Random(11)
        for number in range(300):
            value = tree(rng, [inputs["a"], inputs["b"], inputs["c"], -2, 0.7], 3)
            part.let("x", value, "", "Random", f"x{number}")

    first, second = {"a": 1.3, "b": -0.4, "c": 2.2}, {"a": -2.6, "b": 3.1, "c": 0.17}
    assert_recalculates(trial("abc", analyse), first, second, tmp_path)


@needs_libreoffice
def test_every_step_as_a_native_formula(tmp_path):
    native = {name: f for name, f in STEPS.items() if not f.step.numerical}
    values = {f"{name}.{n}": x for name, f in native.items() for n, x in enumerate(f.step.example)}

    def analyse(part, inputs):
        for name, function in native.items():
            arguments = [inputs[f"{name}.{n}"] for n in range(len(function.step.example))]
            part.let("x", function.unchecked(*arguments), "", name, name)

    def nudged(key, value):
        name, position = key.split(".")
        return (
            value if native[name].step.arguments[int(position)].quantity.choices else 0.97 * value
        )

    second = {key: nudged(key, value) for key, value in values.items()}
    assert_recalculates(trial(values, analyse), values, second, tmp_path)
