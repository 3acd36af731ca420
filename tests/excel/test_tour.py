import re

from xlcalc.excel.functions import WHY_NAME, functions
from xlcalc.excel.tour import lay_out_tour
from xlcalc.steps import STEPS


def rows(tour):
    return [row for sheet in tour.sheets for row in sheet.rows.values()]


def test_every_function_is_in_a_cell_and_each_step_beside_its_published_value():
    results = {
        re.findall(r"XC_\w+", row[3].formula)[0]: row
        for row in rows(lay_out_tour())
        if 3 in row and row[3].formula and row[1].value == "Result"
    }
    assert set(results) == {*functions(), WHY_NAME}
    for function in STEPS.values():
        row = results[function.step.udf_name]
        assert abs(row[3].value - function(*function.step.example)) <= 1e-12 * abs(row[3].value)
        assert row[5].value == function.step.published


def test_where_functions_cannot_run_the_tour_has_values_alone():
    assert not any(cell.formula for row in rows(lay_out_tour(live=False)) for cell in row.values())
