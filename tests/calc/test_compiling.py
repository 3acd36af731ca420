"""A compiled function gives exactly what the function as it is written gives."""

from typing import NamedTuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlcalc
from tests.support.solids import SITES
from xlcalc.calc import compiling
from xlcalc.calc.ops import maximum, round_up, sqrt, where
from xlcalc.calc.page import QUIET, Tally
from xlcalc.calc.traced import is_zero


class Beam(NamedTuple):
    label: str
    load: float
    spans: int
    thrust: float | None


def bend(page, beam, sizes):
    moment = beam.load * sizes["span"] ** 2 / (8 if beam.spans == 1 else 10)
    if beam.thrust is not None and not is_zero(beam.thrust):
        moment += sqrt(abs(beam.thrust)) + 1
    column = page.cases("Bending", "", [beam.label])[0]
    depth = column.let("d", round_up(sqrt(maximum(moment, 0))), "in", "Depth", f"d({beam.label})")
    column.warn(depth > 9, "It is {:in} deep.", depth)
    enough = column.check("Depth", depth, sizes.get("depth", 12), "in")
    return beam._replace(load=where(enough, moment, 0)), [f"{beam.label}, bent"]


quick = compiling.compiled(bend)
beams = st.builds(
    Beam, st.text(max_size=3), st.floats(-9, 9), st.integers(1, 2), st.sampled_from((None, 0, 4.0))
)


@pytest.fixture
def at_once(monkeypatch):
    monkeypatch.setattr(compiling, "PATIENCE", 0)


@given(beams, st.floats(1, 20), st.booleans())
def test_branches_labels_and_findings_follow_the_arguments(beam, span, pinned):
    sizes = {"span": span} | ({"depth": 3.0} if pinned else {})
    expected = bend(plain := Tally(), beam, sizes)
    for _ in range(compiling.PATIENCE + 2):
        assert quick(QUIET, beam, sizes) == quick(tally := Tally(), beam, sizes) == expected
    assert tally.found == plain.found


def test_the_function_is_no_longer_called_once_it_is_compiled(at_once):
    calls = []
    twice = compiling.compiled(lambda x: calls.append(1) or 2 * x)
    assert [twice(n) for n in range(50)] == list(range(0, 100, 2))
    assert len(calls) == 2


def test_a_function_that_cannot_be_compiled_still_runs(at_once, monkeypatch):
    monkeypatch.setattr(compiling, "STRICT", False)
    add, items = compiling.compiled(lambda items, x: items.append(x)), []
    for n in range(3):
        add(items, n)
    assert items == [0, 1, 2]


@pytest.mark.parametrize(("name", "values"), SITES[::2])
def test_a_design_is_the_same_to_the_last_digit(name, values, at_once):
    with compiling.tracing():
        written = xlcalc.design(name, values).as_dict()
    assert xlcalc.design(name, values).as_dict() == written
