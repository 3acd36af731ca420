"""The shell model itself, and one small structure. `python -m tests.shell` runs the whole study."""

import numpy as np
import pytest

from tests.shell.calculix import MA, MODULUS, PROGRAM, solve
from tests.shell.compare import compare
from tests.shell.plates import Mesh, Plate, grid
from tests.shell.study import ALLOWED, by_member, solved_model, study
from xlcalc.model.solids import Span, box

pytestmark = pytest.mark.skipif(not PROGRAM, reason="needs CalculiX")
SMALL = "monolithic-drop", {"Q": 150, "F": 5}, "source"


def test_a_clamped_square_plate_meets_timoshenko():
    """Theory of Plates and Shells, table 35, for ν = 0.3.

    It is 20 ft square and 6 in thick.
    """
    slab = box("Slab", Span(0, 20), Span(-10, 20), Span(-0.25, 0.5))
    plate = Plate.square("Slab", [slab], "xy", 0, grid(1.25, 0, 20), grid(1.25, 0, 10))
    mesh = Mesh([plate])
    x, y, _ = mesh.points.T
    edges = np.nonzero((x < 1e-6) | (x > 20 - 1e-6) | (y > 10 - 1e-6))[0]
    found = solve(mesh, 0 * mesh.points, [mesh.spread(plate, z=-100.0)], held=edges, poisson=0.3)
    rigidity = MODULUS * 0.5**3 / 12 / (1 - 0.3**2)
    deflection = -found.movements[0, :, 2].min() * rigidity / (100 * 20**4)
    assert deflection == pytest.approx(0.00126, rel=0.02)
    assert -found.forces[plate][0, MA].min() / (100 * 20**2) == pytest.approx(0.0231, rel=0.03)


def test_a_small_drop_is_in_equilibrium_and_has_enough_steel_until_bars_are_taken_out():
    structure, site, code = SMALL
    outcome = study(structure, site, code)
    assert outcome.ok and outcome.unbalanced < 0.001
    assert len(by_member(outcome.findings)) > 15 and outcome.shortfalls == []

    light = site | {"bar.C1.size": 3, "bar.C1.spacing": 18}
    model, solved = solved_model(structure, light, code)
    assert by_member(compare(model, solved))["Cutoff wall", "steel"] > 2 * ALLOWED
