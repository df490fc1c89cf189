"""What each plane takes and how far the edges move: NCSE-02 3.2, 3.4 and 3.7.5."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calc.inputs.base import Axis
from calc.ncse02.response import combined
from calc.ncse02.torsion import DIRECTIONAL_CASES, with_plane_shares
from calc.report import building_data
from tests.calc.solver import AC, ACROSS, CORE, FACADES, OFF_CENTRE, SET_BACK, Solver, block, spring, varied
from tests.support import check, pending, run, storeys

METHODS = ("simplified", "modal", "spatial")
LAYOUTS = {"off centre": OFF_CENTRE, "set back": SET_BACK, "core": CORE}
# Of one storey of 2400 kN on the plateau, with μ = 2.
SHEAR = AC * 1.25 * 2400


def along(data, axis="y"):
    return run(data).seismic.directions[Axis(axis)]


def one_storey(spread, centre=10.0, **changes):
    """Two planes along y hold the floor alone, so statics gives their shears."""
    planes = [spring("x", 7.5), spring("y", 10 - spread), spring("y", 10 + spread)]
    return block(planes, storeys(1, centre_m=[centre, 7.5]), **changes)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_design_shears_edges_and_joints_agree_with_the_second_solver(layout, method):
    data = block(LAYOUTS[layout], varied(), method=method, regular=False, combination=None)
    found, solver = building_data(run(data))["seismic"], Solver(data)
    for axis, other in ACROSS.items():
        assert list(found[axis]["plane_design_shears_kn"]) == solver.along(axis)
        for name, design in found[axis]["plane_design_shears_kn"].items():
            own, across = (solver.worst_shears(method, action, name) for action in (axis, other))
            assert design == approx(np.maximum(own + 0.3 * across, 0.3 * own + across), abs=1e-6)
        own, across = (2000 * solver.worst_edge(method, action, axis) for action in (axis, other))
        assert found[axis]["corner_displacements_mm"] == approx(own)
        assert found[axis]["joint_mm"] == approx(max(2 * own.max(), 2 * across.max(), 15))


def test_the_earthquake_across_can_govern_a_plane_and_a_joint():
    planes = [spring("x", 0, 2e6), spring("x", 15, 2e6), spring("y", 0, 1e7)]
    data = block(planes, storeys(5), method="spatial", x={"length_m": 60, "ductility": 2})
    result, solver = along(data, "x"), Solver(data)
    own, across = (solver.worst_shears("spatial", action, "x0") for action in "xy")
    assert (across > own).all()
    assert result.response.shares[0].design_kn == approx(0.3 * own + across)
    assert result.separation.set_back.values["u"] == approx(200 * solver.worst_edge("spatial", "y", "x")[-1])


def test_the_added_eccentricity_is_a_twentieth_of_the_side_across_the_earthquake():
    assert [along(block(FACADES), axis).eccentricity.value for axis in "xy"] == approx([0.75, 1])


def test_there_are_eight_directional_cases():
    wanted = [(x, y) for x in (-1, -0.3, 0.3, 1) for y in (-1, -0.3, 0.3, 1) if abs(x) != abs(y)]
    assert sorted(DIRECTIONAL_CASES) == wanted


@pytest.mark.parametrize("method", ["simplified", "modal"])
def test_gamma_a_multiplies_shears_that_hold_the_real_eccentricity(method):
    response = along(one_storey(8, centre=11, method=method)).response
    real = SHEAR * np.array([7 / 16, 9 / 16])
    assert [share.gammas[0] for share in response.shares] == approx([1.3, 1.3])
    assert [share.shears_kn[0] for share in response.shares] == approx(1.3 * real)
    edge = (real[1] + (real[1] - real[0]) * 2 / 16) / 1e5
    assert response.corner_displacements_m == approx([2 * (1 + 0.6 * 10 / 16) * edge])


@pytest.mark.parametrize(("spread", "by_gamma"), [(3.3, False), (10 / 3, True), (3.4, True)])
def test_gamma_a_gives_way_to_the_torque_round_a_core(spread, by_gamma):
    """The torque adds 1/spread to each plane, and γa, 0.3."""
    share = along(one_storey(spread)).response.shares[0]
    assert (share.gammas is not None) is by_gamma
    assert share.shears_kn == approx([SHEAR / 2 * (1.3 if by_gamma else 1 + 1 / spread)])


@pytest.mark.parametrize("centre", [8.1, 11.9])
def test_gamma_a_is_not_used_where_it_leaves_the_far_plane_short(centre):
    """That plane has 2.1/8 of the shear. γa would make it 2.73/8, and the torque makes it 3.1/8."""
    shares = along(one_storey(4, centre)).response.shares
    assert sorted(share.shears_kn[0] for share in shares) == approx([SHEAR * 3.1 / 8, SHEAR * 6.9 / 8])


def test_gamma_a_is_judged_on_the_outermost_planes_alone():
    """It adds nothing to a plane through the middle, although the torque does."""
    data = block([*FACADES, spring("y", 10), spring("y", 4, 2e4)])
    middle = along(data).response.shares[2]
    assert middle.gammas == approx([1, 1, 1])
    assert (middle.shears_kn < Solver(data).worst_shears("modal", "y", "y10")).all()


def test_gamma_a_must_cover_the_torque_in_every_storey():
    planes = [plane | {"top_storey": 2} for plane in FACADES] + [spring("x", 7.5), *CORE[2:]]
    assert along(block(planes)).response.shares[0].gammas is None
    assert along(block(planes, storeys(2))).response.shares[0].gammas == approx([1.3, 1.3])


def test_a_storey_with_its_planes_on_one_line_has_no_gamma_a():
    data = block([*FACADES[:2], spring("y", 10), *(plane | {"top_storey": 2} for plane in FACADES[2:])])
    share = along(data).response.shares[0]
    assert share.gammas is None
    assert share.shears_kn == approx(Solver(data).worst_shears("modal", "y", "y10"))


def test_the_narrow_planes_of_a_stair_head_do_not_widen_the_joint():
    planes = [spring("x", 0), spring("x", 15), spring("y", 0), spring("y", 5)]
    planes += [spring("y", at, top_storey=3) for at in (15, 20)]
    head = {"height_m": 2.5, "weight_kn": 100, "kind": "stair_head", "centre_m": [2.5, 7.5]}
    data = block(planes, [*storeys(3), head], method="simplified")
    response, solver = along(data).response, Solver(data)
    motion, _ = solver.static("y", solver.simplified_forces(roof=2))
    assert response.shares[0].gammas == approx([1.3, 1.3, 1.3, 2.2])
    assert response.corner_displacements_m == approx(2 * 1.3 * (solver.line("y", 0) @ motion)[:, 0])


def test_gamma_a_never_leaves_an_edge_short_of_the_torque():
    podium = [plane | {"top_storey": 1} for plane in FACADES[2:]]
    data = block([spring("x", 7.5), spring("y", 6), spring("y", 14), *podium])
    response = along(data).response
    assert response.shares[0].gammas == approx([1.12, 1.3, 1.3])
    assert response.corner_displacements_m[-1] == approx(2 * Solver(data).worst_edge("modal", "y", "y")[-1])


def test_planes_one_way_take_30_percent_of_the_torque_of_the_other():
    """Two planes 15 m apart hold a torque of V × 1 m."""
    results = run(block(FACADES[:2], storeys(1, ky_kn_m=2e5)))
    x, y = (results.seismic.directions[axis].response for axis in Axis)
    assert [share.design_kn[0] for share in x.shares] == approx([SHEAR * (1.3 / 2 + 0.3 / 15)] * 2)
    assert (y.shares, y.across, y.corner_displacements_m) == ([], None, None)
    assert y.displacements_m == approx([2 * SHEAR / 2e5])


def test_planes_that_let_the_floor_turn_share_by_stiffness_and_leave_torsion_pending():
    planes = [spring("x", 7.5), spring("y", 10, 5e4), spring("y", 10, 15e4, name="b")]
    results = run(block(planes, storeys(1, centre_m=[11, 7])))
    shares = results.seismic.directions[Axis.Y].response.shares
    assert [share.shears_kn[0] for share in shares] == approx([SHEAR / 4, 3 * SHEAR / 4])
    assert [share.design_kn for share in shares] == [None, None]
    assert "torsion" in pending(results)


@pytest.mark.parametrize("method", METHODS)
def test_second_order_takes_the_drift_of_floors_that_turn(method):
    soft = [plane | {"stiffness_kn_m": [6e3]} for plane in FACADES]
    data = block(soft, varied(), method=method, regular=False)
    solver = Solver(data)
    motion, combine = solver.analysis(method, "y")
    drifts = 2 * combine(solver.drifts("y", solver.centre["x"], motion))
    shears = combine(sum(solver.shears(name, motion) for name in solver.along("y")))
    theta = solver.sum_above @ solver.weights * drifts / (shears * solver.heights)
    found = check(run(data), "second-order-y")
    assert (found.state, found.value) == ("failed", approx(theta.max()))


def test_plane_shares_follow_the_declared_regularity_unless_told():
    results = run(one_storey(8))
    modal = results.seismic.directions[Axis.Y].response.modal
    bare = combined(modal, 2, results.structure.heights_m, results.weights_kn)
    for regular, factor in ((True, 1.3), (False, 1 + 1 / 8)):
        declared = results.building.model_copy(update={"regular": regular})
        shares = with_plane_shares(bare, declared, results.structure, Axis.Y).shares
        assert shares[0].shears_kn == approx([factor * SHEAR / 2])
    for unknown in (replace(bare, drifts_m=None), replace(bare, theta=None)):
        assert with_plane_shares(unknown, results.building, results.structure, Axis.Y) is unknown


@pytest.mark.parametrize("middle", [8, 12])
def test_gamma_a_on_each_edge_is_measured_from_the_middle_of_the_plan(middle):
    planes = [spring("x", 7.5), spring("y", middle - 8), spring("y", middle + 8)]
    response = along(block(planes, storeys(1, centre_m=[middle, 7.5]))).response
    assert sorted(share.gammas[0] for share in response.shares) == approx([1 + 0.6 * 6 / 16, 1 + 0.6 * 10 / 16])
    assert response.corner_displacements_m == approx([2 * (1 + 0.6 * 10 / 16) * SHEAR / 2e5])
