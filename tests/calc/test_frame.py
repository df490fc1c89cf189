"""The condensed stiffness of a plane frame, against closed forms and a plain direct-stiffness solver."""

import numpy as np
import pytest

from calc.structure.frame import Frame, lateral_stiffness, shear_stiffness


def member(start, end, ea, ei):
    """The textbook matrix on (u, v, θ) at each end, in global axes."""
    length = np.hypot(*(end - start))
    c, s = (end - start) / length
    local = np.zeros((6, 6))
    local[np.ix_([0, 3], [0, 3])] = ea / length * np.array([[1, -1], [-1, 1]])
    lever = np.array([1, length, 1, length])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = ei / length**3 * bending * np.outer(lever, lever)
    turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
    return turn.T @ local @ turn


def solved(frame):
    """The flexibility of the floors, with beams too stiff axially to shorten."""
    xs, zs = np.cumsum([0, *frame.bays_m]), np.cumsum([0, *frame.heights_m])
    dofs = np.arange(3 * len(xs) * len(zs)).reshape(len(zs), len(xs), 3)
    matrix = np.zeros((dofs.size, dofs.size))

    def add(start, end, ea, ei):
        at = [*dofs[start], *dofs[end]]
        matrix[np.ix_(at, at)] += member(*(np.array([xs[line], zs[floor]]) for floor, line in (start, end)), ea, ei)

    for k in range(len(frame.heights_m)):
        for line in range(len(xs)):
            add((k, line), (k + 1, line), frame.column_ea_kn[k], frame.column_ei_knm2[k])
        for bay in range(len(frame.bays_m)):
            add((k + 1, bay), (k + 1, bay + 1), 1e13, frame.beam_ei_knm2[k] if frame.beam_ei_knm2 else 0)
        for bay, slope in frame.diagonals:
            add((k, bay + (slope < 0)), (k + 1, bay + (slope > 0)), frame.diagonal_ea_kn[k], 0)
    fixed = dofs[0].size
    sways = dofs[1:, 0, 0] - fixed
    return np.linalg.inv(matrix[fixed:, fixed:])[np.ix_(sways, sways)]


@pytest.mark.parametrize("beams", [(), (6e4, 5e4, 2e4)])
@pytest.mark.parametrize("diagonals", [(), ((0, 1),), ((1, -1),), ((0, 1), (2, -1), (2, 1))])
def test_an_uneven_frame_agrees_with_the_plain_solver(beams, diagonals):
    frame = Frame(
        (4.0, 3.0, 2.5), (5.0, 3.5, 6.0), (3e6, 2e6, 1e6), (7e4, 4e4, 3e4), beams, (), diagonals, (4e5, 3e5, 1e5)
    )
    assert np.linalg.inv(lateral_stiffness(frame)) == pytest.approx(solved(frame), rel=1e-5)


def test_a_wall_is_a_timoshenko_cantilever():
    ei, ga = 4e7, 9e6
    wall = Frame((4.0, 3.0), (), (3e7,) * 2, (ei,) * 2, column_ga_kn=(ga,) * 2)
    bending = np.array([[4**3 / 3, 4**2 * (3 * 7 - 4) / 6], [4**2 * (3 * 7 - 4) / 6, 7**3 / 3]])
    assert np.linalg.inv(lateral_stiffness(wall)) == pytest.approx(bending / ei + np.array([[4, 4], [4, 7]]) / ga)


def test_a_shear_building():
    assert shear_stiffness(np.array([5.0, 3.0, 2.0])).tolist() == [[8, -3, 0], [-3, 5, -2], [0, -2, 2]]
