"""Buckling and second order, against closed forms."""

import numpy as np
import pytest

from calc.sway.stability import cantilever_flexibility, equivalent_rigidity, on_base_spring, stability

ELEVATIONS_M = np.array([4.0, 7.0])
BENDING = np.array([[64 / 3, 136 / 3], [136 / 3, 343 / 3]]) / 1e6


def shear_building(loads_kn, forces_kn):
    """Storeys of 4 and 2 m, and of 1024 and 512 kN/m: powers of two, which floats hold exactly."""
    flexibility = np.array([[1, 1], [1, 3]]) / 1024
    return stability(flexibility, np.array([4.0, 2.0]), np.array(loads_kn, float), np.array(forces_kn, float))


def test_a_cantilever_bends_shears_and_rocks():
    assert cantilever_flexibility(ELEVATIONS_M, 1e6) == pytest.approx(BENDING)
    assert cantilever_flexibility(ELEVATIONS_M, 1e6, 5e4) == pytest.approx(BENDING + np.array([[4, 4], [4, 7]]) / 5e4)
    assert on_base_spring(BENDING, ELEVATIONS_M, 2e5) == pytest.approx(BENDING + np.array([[16, 28], [28, 49]]) / 2e5)
    assert on_base_spring(BENDING, ELEVATIONS_M, None) == pytest.approx(BENDING)


def test_a_uniform_cantilever_is_its_own_equivalent():
    flexibility = cantilever_flexibility(np.array([3.0, 6.0, 9.0, 12.0]), 1e6)
    assert equivalent_rigidity(flexibility, 12).value == pytest.approx(1e6)


def test_each_storey_of_a_shear_building_magnifies_its_own_drift():
    axial, drifts = np.array([500, 200]), np.array([30 / 1024, 20 / 512])
    indices, moment = axial / np.array([4 * 1024, 2 * 512]), 10 * 4 + 20 * 6
    found = shear_building([300, 200], [10, 20])
    assert found.storey_indices == pytest.approx(indices)
    assert found.alpha_cr == pytest.approx(1 / indices.max())
    assert found.gamma_z.value == pytest.approx(1 / (1 - axial @ drifts / moment))
    assert found.moment_ratio == pytest.approx(1 + axial @ (drifts / (1 - indices)) / moment)


def test_a_storey_without_shear_has_no_index():
    assert shear_building([300, 200], [0.5, 0]).storey_indices == pytest.approx([500 / 4096, 0])


@pytest.mark.parametrize(("roof_kn", "stands"), [(1020, True), (1030, False)])
def test_there_is_no_equilibrium_once_one_storey_buckles(roof_kn, stands):
    found = shear_building([100, roof_kn], [10, 20])
    assert (found.moment_ratio is not None, found.gamma_z is not None) == (stands, stands)
