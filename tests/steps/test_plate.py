from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from xlcalc.calc.errors import InputError
from xlcalc.steps import plate, plate_table
from xlcalc.steps.plate_mixed import MIXES, mixed_coefficient
from xlcalc.steps.plate_solver import solve
from xlcalc.steps.plate_table import plate_coefficient, plate_curve

LOADS = {"triangular": 0, "uniform": 1}
each_load = pytest.mark.parametrize("top", LOADS.values(), ids=LOADS)


def quadrature(start, end, pieces=60):
    points, weights = np.polynomial.legendre.leggauss(4)
    half = (end - start) / pieces / 2
    middles = start + half * (2 * np.arange(pieces) + 1)
    return (middles[:, None] + half * points).ravel(), np.tile(half * weights, pieces)


@each_load
@pytest.mark.parametrize("shape", [0.1, 0.77, 2, 8])
def test_a_finer_mesh_changes_no_design_value(shape, top):
    finer = solve(shape, top, fineness=1.5).coefficients()
    assert solve(shape, top).coefficients() == approx(tuple(finer), rel=0.005)


def test_the_error_falls_as_the_mesh_is_refined():
    *coarse, fine = (solve(1, 0, fineness=f).coefficients().base_shear for f in (0.3, 0.6, 1, 2))
    errors = [abs(value - fine) for value in coarse]
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 0.001 * fine


@each_load
@pytest.mark.parametrize("shape", [0.3, 0.77, 3])
@pytest.mark.parametrize("share", [0.3, 0.8])
def test_the_edge_shears_balance_the_load_below_a_cut(shape, top, share):
    panel = solve(shape, top)
    cut = share * panel.height
    (x, dx), (y, dy) = quadrature(0, panel.half_width), quadrature(0, cut)
    base, across_cut = dx @ panel.vertical_shear(x, [0, cut])
    side = panel.horizontal_shear(0, y)[0] @ dy
    load = panel.half_width * cut * (1 - (1 - top) * share / 2)
    assert base + side - across_cut == approx(load, rel=0.003)


@each_load
def test_the_side_reaction_from_statics_is_the_sum_of_the_side_shears(top):
    panel = solve(0.77, top, poisson=0)  # which leaves no force concentrated at the top corner
    y, dy = quadrature(0, panel.height, 2000)
    shears = panel.horizontal_shear(0, y)[0] * dy
    assert panel.side_reactions() == approx((shears.sum(), shears @ y), rel=0.01)


@each_load
def test_the_top_edge_carries_no_moment(top):
    panel = solve(1, top)
    assert abs(panel.vertical_moment([0.1, 0.3, 0.5], 1)).max() < 1e-4


@pytest.mark.parametrize("width", [120, 500])
def test_a_wide_panel_is_a_cantilever(width):
    assert plate.plate_base_moment(width, 6, 300) == approx(300 * 36 / 6, rel=1e-3)
    assert plate.plate_base_moment(width, 6, 0, 300) == approx(300 * 36 / 2, rel=1e-3)
    assert plate.plate_base_shear(width, 6, 300, 100) == approx(300 * 3 + 100 * 6, rel=1e-3)
    at_third = plate.plate_vertical_moment(width, 6, 0, width / 2, 2, 300)
    assert at_third == approx(-300 * 16 / 2, rel=1e-3)


def test_a_narrow_panel_is_a_strip_fixed_at_both_ends():
    pressure = 100 + 400 * 0.75
    side, middle, far = plate.plate_horizontal_moment(2, 40, 400, [0, 1, 2], 10, 100)
    assert (side, middle, far) == approx(np.array([-2, 1, -2]) * pressure * 4 / 24, rel=1e-3)
    assert plate.plate_side_shear(2, 40, 0, 100) == approx(100, rel=1e-3)
    assert plate.plate_side_reaction(0.5, 500, 400) == approx(400 * 500 / 2 * 0.25, rel=1e-3)
    assert plate.plate_side_moment(0.5, 500, 400) == approx(400 * 0.25 / 12, rel=0.005)


@pytest.mark.parametrize(
    ("shape", "coefficient"),
    [(0.5, 0.0115), (0.75, 0.0226), (1, 0.0350), (1.5, 0.0605), (2, 0.0860), (3, 0.1269)],
)
def test_base_moments_agree_with_a_separate_ritz_solution(shape, coefficient):
    assert plate.plate_base_moment(10 * shape, 10, 1) / 100 == approx(coefficient, abs=1e-4)


def test_no_load_gives_no_moment():
    assert plate.plate_side_moment(10, 10, 0) == 0


@pytest.mark.parametrize(
    ("across", "up", "message"),
    [(11, 2, "far side"), (2, 9, "above"), (0, 8, "singular"), (10, 7.99, "singular")],
)
def test_a_point_off_the_panel_or_at_its_corner_is_refused(across, up, message):
    with pytest.raises(InputError, match=message):
        plate.plate_horizontal_moment(10, 8, 500, across, up)


@pytest.mark.parametrize(
    ("name", "table"),
    [("plate_design.csv", plate_table.design_table), ("plate_curves.csv", plate_table.curve_table)],
)
def test_the_shipped_tables_are_the_solvers_output(name, table):
    fresh = plate_table.solved(name)
    assert list(table().columns) == list(fresh)
    for heading, column in fresh.items():
        assert table().columns[heading] == approx(column, abs=5e-6), heading
    assert "numerical solver" in table().title


def between_and_beyond(table):
    keys = np.array(table.keys)
    return [0.001, *((keys[1:] + keys[:-1]) / 2).tolist(), 50.0]


def test_design_coefficients_hold_their_stated_error_between_rows_and_beyond_them():
    for shape in between_and_beyond(plate_table.design_table()):
        for load, top in LOADS.items():
            exact = solve(shape, top).coefficients()
            read = [plate_coefficient(name, load, shape) for name in exact._fields]
            assert read == approx([*exact], rel=plate_table.INTERPOLATION_ERROR), (shape, load)


def test_moment_curves_hold_their_stated_error_between_rows_and_beyond_them():
    for shape in between_and_beyond(plate_table.curve_table()):
        panel = solve(shape, 0)
        y = np.array(plate_table.STATIONS) * panel.height
        exact = {
            "Mv": panel.vertical_moment(panel.half_width, y)[0],
            "Mh": panel.horizontal_moment(panel.half_width, y)[0],
            "Ms": panel.horizontal_moment(0, y)[0],
        }
        allowed = plate_table.CURVE_ERROR * max(panel.coefficients()[:2])
        for curve, values in exact.items():
            read = [plate_curve(curve, station, shape) for station in plate_table.STATIONS]
            assert read == approx(values, abs=allowed), (shape, curve)


def test_the_mixed_table_is_the_solvers_and_errs_only_high_between_its_mixes():
    for shape in plate_table.design_table().keys[::8]:
        for low, high in pairwise(MIXES):
            at_low, halfway = (solve(shape, mix).coefficients() for mix in (low, (low + high) / 2))
            for name in ("base_moment", "side_moment", "horizontal_moment", "vertical_moment"):
                ends = [mixed_coefficient(name, mix, shape) for mix in (low, high)]
                assert ends[0] == approx(getattr(at_low, name), rel=1e-4)
                assert sum(ends) / 2 >= getattr(halfway, name) * (1 - 1e-4)
