"""CTE DB SE 4.3.3.2, at the edge that moves most."""

import numpy as np
import pytest
from pytest import approx

from calc.inputs.base import Axis
from calc.report import building_data
from calc.sway.drift import WIND_ECCENTRICITY, drift
from tests.calc.solver import ACROSS, CORE, EXEMPT, FACADES, OFF_CENTRE, SET_BACK, Solver, block, spring, varied, wall
from tests.support import building, check, run, storeys

HEAD = {"height_m": 2.5, "kind": "stair_head"}


def typed(*floors, **changes):
    return run(building(site=EXEMPT, storeys=[{"height_m": 3} | floor for floor in floors], **changes))


def found(results, key):
    one = check(results, key)
    return one.state, one.value, one.limit


def caveats(results):
    return [one for one in results.findings.criteria if one.rule is WIND_ECCENTRICITY and one.caveat]


@pytest.mark.parametrize("planes", [OFF_CENTRE, SET_BACK, CORE], ids=["off centre", "set back", "core"])
@pytest.mark.parametrize("base", [(None, None), (9e6, 2e6)])
def test_edge_drifts_agree_with_the_second_solver(planes, base):
    sides = {
        a: {"length_m": size, "base_stiffness_knm_rad": k} for a, size, k in zip("xy", (20, 15), base, strict=True)
    }
    data = block(planes, varied(wind_x_kn=60, wind_y_kn=90), site=EXEMPT, **sides)
    results, solver = run(data), Solver(data)
    for axis in "xy":
        width, forces = solver.size[ACROSS[axis]], solver.column(f"wind_{axis}_kn")
        motions = [solver.flexibility(base) @ solver.line(axis, at * width).T @ forces for at in (0.45, 0.55)]
        edges = 1000 * np.array([solver.line(axis, edge) @ motion for edge in (0, width) for motion in motions])
        local = np.abs(np.diff(edges, prepend=0)).max(axis=0)
        worst = np.argmax(local / solver.heights)
        assert found(results, f"drift-total-{axis}")[1:] == approx((np.abs(edges[:, -1]).max(), 19.6))
        assert found(results, f"drift-local-{axis}")[1:] == approx((local[worst], 4 * solver.heights[worst]))
    assert not caveats(results)


def test_a_symmetric_storey_turns_under_the_5_percent():
    sway = building_data(run(block(FACADES, storeys(1, wind_y_kn=200), site=EXEMPT)))["sway"]["y"]
    assert (sway["wind_drift_mm"], sway["edge_wind_drift_mm"]) == approx((1, 1 + 200 * 10 / 31_250))


def test_planes_one_way_hold_the_torque_alone():
    results = run(block(FACADES[2:], storeys(1, kx_kn_m=1e5, wind_x_kn=100, wind_y_kn=200), site=EXEMPT))
    assert [check(results, f"drift-total-{axis}").value for axis in "xy"] == approx([1, 1.1])
    assert len(caveats(results)) == 1


def test_a_floor_that_nothing_keeps_from_turning_is_pending_and_not_a_caveat():
    results = run(block([spring("x", 7.5), spring("y", 10)], storeys(1, wind_y_kn=100), site=EXEMPT))
    assert check(results, "sway-turning").state == "pending"
    assert not caveats(results)
    one_way = run(block([spring("y", 10)], storeys(1, kx_kn_m=1e5, wind_y_kn=100), site=EXEMPT))
    assert (check(one_way, "sway-turning"), len(caveats(one_way))) == (None, 1)


@pytest.mark.parametrize(("force", "state"), [(60, "met"), (60.01, "failed")])
def test_the_total_limit_is_a_500th(force, state):
    assert found(typed({"kx_kn_m": 1e4, "wind_x_kn": force}), "drift-total-x") == (state, approx(force / 10), 6)


@pytest.mark.parametrize(("force", "state"), [(100, "met"), (100.01, "failed")])
def test_the_local_limit_is_a_250th_of_the_worst_storey(force, state):
    """The tall storey drifts more, and less for its height."""
    tall = {"height_m": 8, "kx_kn_m": 5e3, "wind_x_kn": 0}
    results = typed(tall, {"name": "Alta", "height_m": 2.5, "kx_kn_m": 1e4, "wind_x_kn": force})
    assert found(results, "drift-local-x") == (state, approx(force / 10), 10)
    assert "«Alta»" in check(results, "drift-local-x").text


def test_the_total_drift_is_the_roofs_and_a_stair_head_has_its_local_one():
    floor = {"kx_kn_m": 1e5, "wind_x_kn": 100}
    results = typed(floor, floor, HEAD | {"kx_kn_m": 1e3, "wind_x_kn": 20})
    assert found(results, "drift-total-x") == ("met", approx(3.4), 12)
    assert found(results, "drift-local-x") == ("failed", approx(20), 10)


def test_wind_drift_takes_the_designers_cracking():
    def total(**changes):
        planes = [wall("x", 0), wall("x", 15), wall("y", 0), wall("y", 20)]
        sway = run(block(planes, storeys(2, wind_x_kn=100), site=EXEMPT, **changes)).sway.directions[Axis.X]
        return np.array([sway.drift.total_mm, sway.drift.held_mm])

    assert total(cracking={"walls": 0.5}) == approx(2 * total())


def test_a_typed_cantilever_bends_shears_and_rocks():
    x = {"bracing_inertia_m4": 0.1, "shear_stiffness_kn": 1e6, "base_stiffness_knm_rad": 1e6}
    results = typed({"wind_x_kn": 100}, x=x, elastic_modulus_mpa=30_000)
    assert check(results, "drift-total-x").value == approx(1e5 * (27 / (3 * 3e6) + 3 / 1e6 + 9 / 1e6))


def test_the_drift_of_a_plane_model_from_its_flexibility():
    result = drift(np.array([[1e-5, 1e-5], [1e-5, 4e-5]]), np.array([3.0, 3.0]), np.array([100.0, 100.0]))
    assert (result.total_mm, result.storey, result.local_mm) == approx((5, 1, 3))
