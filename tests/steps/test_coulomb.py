import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from xlcalc.calc.errors import InputError
from xlcalc.steps.coulomb import coulomb_pressure_ratio


@given(st.floats(10, 45), st.floats(0, 0.95), st.floats(0, 1))
def test_it_is_the_greatest_thrust_of_any_plane_wedge(friction, steepness, roughness):
    phi, slope, wall = np.radians([friction, friction * steepness, friction * roughness])
    plane = np.linspace(phi, np.pi / 2, 5000)[1:-1]
    weight = 1 / (np.tan(plane) - np.tan(slope))
    thrust = weight * np.sin(plane - phi) / np.cos(plane - phi - wall)
    found = coulomb_pressure_ratio(friction, friction * steepness, friction * roughness)
    assert found == approx(thrust.max(), rel=1e-4)


def test_fill_steeper_than_its_friction_angle_is_refused():
    with pytest.raises(InputError, match="steeper"):
        coulomb_pressure_ratio(25, 26.6)
