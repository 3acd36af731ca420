"""Every function through xlwings' own COM server, converters and wrapper generator."""

import datetime
import importlib
import io
import re
import sys
import types
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlcalc
from tests.support.excel import MISSING, error_value, open_book, windows_xlwings
from xlcalc.excel.cells import FAILED
from xlcalc.excel.functions import MOST_CELLS, functions
from xlcalc.steps import STEPS

MODULE = "xlcalc.excel.udfs"


@pytest.fixture(scope="module")
def call():
    with windows_xlwings() as server:
        yield lambda name, *arguments: server.CallUDF(MODULE, name, arguments)


def padded(step, filler):
    return [*map(float, step.example), *[filler] * (len(step.arguments) - len(step.example))]


def refused(result):
    return isinstance(result, str) and result.startswith(FAILED)


@pytest.mark.parametrize("name", STEPS)
def test_a_step_gives_pythons_value_with_blanks_and_ranges(call, name):
    step = STEPS[name].step
    expected = pytest.approx(STEPS[name](*step.example), rel=1e-12)
    for blank in (MISSING, None, ""):
        assert call(step.udf_name, *padded(step, blank)) == expected
    first, *rest = padded(step, MISSING)
    assert call(step.udf_name, ((first,), (first,)), *rest) == [[expected], [expected]]
    assert call(step.udf_name, ((first, first),), *rest) == [expected, expected]


@pytest.mark.parametrize("name", STEPS)
def test_no_argument_of_a_step_makes_a_number_of_a_bad_cell(call, name):
    step = STEPS[name].step
    errors = [error_value(number) for number in (2007, 2042, 2045, 2050)]
    for position, argument in enumerate(step.arguments):
        blank = [None] if argument.default is None else []
        for bad in (*errors, "12", "text", True, datetime.datetime(2024, 1, 2), -1e30, *blank):
            arguments = padded(step, MISSING)
            arguments[position] = bad
            result = call(step.udf_name, *arguments)
            assert refused(result)
            assert argument.name in result


def test_a_column_and_a_row_make_a_table(call):
    table = call("XC_CRITICAL_DEPTH", ((100.0,), (225.0,)), ((8.0, 16.0, 20.0),))
    expected = [[xlcalc.critical_depth(q, length) for length in (8, 16, 20)] for q in (100, 225)]
    assert table == [pytest.approx(row) for row in expected]


cells = st.one_of(st.floats(-100, 5000), st.none(), st.just("x"), st.just(error_value(2042)))


@given(st.lists(cells, min_size=2, max_size=8))
def test_a_bad_cell_spoils_only_its_own_result(call, column):
    results = call("XC_CRITICAL_DEPTH", tuple((cell,) for cell in column), 16.0)
    for row, (cell, (result,)) in enumerate(zip(column, results, strict=True), 1):
        if isinstance(cell, float) and cell >= 0.001:
            assert result == pytest.approx(xlcalc.critical_depth(cell, 16))
        else:
            assert result.startswith(f"{FAILED}row {row}, column 1: discharge")


def test_ranges_that_do_not_fit_are_refused(call):
    unlike = call("XC_CRITICAL_DEPTH", ((1.0,), (2.0,)), ((1.0,), (2.0,), (3.0,)))
    assert "discharge is 2 by 1, length is 3 by 1" in unlike
    huge = call("XC_CRITICAL_DEPTH", ((1.0,),) * 1000, ((1.0,) * 1000,))
    assert f"allowed: {MOST_CELLS:,}" in huge


def test_a_cell_formatted_as_currency_is_a_number(call):
    assert call("XC_CRITICAL_DEPTH", Decimal(225), 16.0) == xlcalc.critical_depth(225, 16)


def test_arguments_may_be_excels_range_objects(call):
    sheet = open_book().sheets[0]
    sheet["A1:B3"].formula = [[5000, ""], [8000, 24], [9000, "=1/0"]]
    moments, widths = sheet["A1:A3"].api, sheet["B1:B3"].api
    results = call("XC_STEEL_AREA", moments, 10.0, MISSING, widths)
    assert results[0] == [xlcalc.steel_area(5000, 10)]
    assert results[1] == [xlcalc.steel_area(8000, 10, 0, 24)]
    assert "#DIV/0!" in results[2][0]


def test_import_functions_finds_every_function_with_its_help(call):
    module, source = importlib.import_module(MODULE), io.StringIO()
    book = types.SimpleNamespace(Name="site.xlsm")
    sys.modules["xlwings.udfs"].generate_vba_wrapper(MODULE, module, source, book)
    assert sorted(re.findall(r"^Function (\w+)\(", source.getvalue(), re.M)) == sorted(functions())
    assert "XC_STEEL_AREA(moment, depth, Optional direct_force," in source.getvalue()
    described = module.XC_CRITICAL_DEPTH.__xlfunc__
    assert described["category"] == "xlcalc"
    assert "In ft" in described["ret"]["doc"]
    assert "cfs" in described["args"][0]["doc"]
