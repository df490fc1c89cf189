"""Floors with three freedoms, and the methods that run on them."""

import numpy as np
import pytest
from pytest import approx

from calc.analysis import analyse
from calc.inputs.base import Axis
from calc.structure.floors import Floors
from calc.structure.model import Structure, build_structure, mean_modulus, stiffness_centres_m
from calc.structure.vibration import polar_radius_m2, spatial_model, spatial_stiffness
from tests.calc.inputs import faults_of, validated
from tests.calc.solver import AC, ACROSS, CORE, FACADES, OFF_CENTRE, SET_BACK, SITE, G, Solver, block, spring, varied
from tests.support import building, refusal, run, storeys

TWO_FLOORS = Floors({Axis.X: np.array([10.0, 2.0]), Axis.Y: np.array([5.0, 9.0])})
HEAD = {"height_m": 2.5, "weight_kn": 100, "kind": "stair_head"}


def built(data):
    return build_structure(validated(**data))


@pytest.mark.parametrize("planes", [OFF_CENTRE, SET_BACK, CORE], ids=["off centre", "set back", "core"])
@pytest.mark.parametrize("axis", "xy")
def test_the_spatial_model_agrees_with_the_second_solver(planes, axis):
    data = block(planes, varied(), method="spatial")
    result, solver = run(data).seismic.directions[Axis(axis)], Solver(data)
    (periods, shapes), (motion, combine) = solver.modes(axis), solver.spatial(axis)
    centres, response = solver.centre[ACROSS[axis]], result.response
    shears = sum(solver.shears(name, motion) for name in solver.along(axis))
    assert response.modal.periods_s == approx(periods)
    assert result.main_period_s == approx(periods[np.argmax(solver.weights @ solver.line(axis, centres) @ shapes)])
    assert response.shears_kn == approx(combine(shears))
    assert response.moments_knm == approx(combine(solver.sum_above @ (solver.heights[:, None] * shears)))
    assert response.displacements_m == approx(2 * combine(solver.line(axis, centres) @ motion))
    assert response.drifts_m == approx(2 * combine(solver.drifts(axis, centres, motion)))


def test_floors_that_turn_as_one_have_no_drift_between_them():
    """0.01 rad about the corner of the plan."""
    motion = 0.01 * np.array([-5, -9, 10, 2, 1, 1])
    assert TWO_FLOORS.drifts(motion, Axis.X) == approx([-0.05, 0])
    assert TWO_FLOORS.drifts(motion, Axis.Y, np.array([20.0, 3.0])) == approx([0.2, 0])
    assert TWO_FLOORS.movement(motion, Axis.Y, 7.0) == approx([0.07, 0.07])


def test_a_force_off_the_centre_is_a_force_and_a_torque():
    forces = np.array([1.0, 10.0])
    assert TWO_FLOORS.loads(forces, Axis.X, 6.0) == approx([1, 10, 0, 0, -1, 30])
    assert TWO_FLOORS.loads(forces, Axis.Y, 6.0) == approx([0, 0, 1, 10, -4, 40])


def test_the_stiffness_about_any_centre():
    structure = built(block(FACADES, storeys(1)))
    pairs = [(plane, 2 * plane.gross) for plane in structure.planes]
    matrix = spatial_stiffness(pairs, {Axis.X: np.zeros(1), Axis.Y: np.zeros(1)})
    assert matrix == approx(2e5 * np.array([[2, 0, -15], [0, 2, 20], [-15, 20, 625]]))
    assert polar_radius_m2(validated()) == approx(625 / 12)


def test_storey_stiffnesses_say_nothing_of_turning():
    structure = built(building(storeys=storeys(1, kx_kn_m=1e5, ky_kn_m=2e5)))
    assert structure.flexibility() == approx(np.diag([1e-5, 5e-6, 0]))
    assert structure.flexibility({Axis.X: 0.5, Axis.Y: 0.25}) == approx(np.diag([2e-5, 2e-5, 0]))


def test_a_structure_made_from_its_matrices_alone():
    matrices = dict.fromkeys(Axis, 1e5 * np.eye(2))
    structure = Structure(np.array([3.0, 4.0]), (), matrices, matrices)
    assert structure.flexibility({Axis.X: 0.5, Axis.Y: 1}) == approx(np.diag([2e-5, 2e-5, 1e-5, 1e-5, 0, 0]))
    assert structure.roof_height_m == 7


def test_the_centre_of_stiffness_storey_by_storey():
    centres = stiffness_centres_m(built(block([*FACADES, spring("y", 5, 2e5, top_storey=2), spring("x", 3)])))
    assert centres[Axis.X] == approx([7.5, 7.5, 10])
    assert centres[Axis.Y] == approx([6, 6, 6])


@pytest.mark.parametrize(
    ("centre", "inside"), [([0, 0], True), ([20, 15], True), ([-0.01, 3], False), ([3, 15.01], False)]
)
def test_a_mass_centre_lies_within_the_plan(centre, inside):
    data = validated(**block(FACADES, storeys(1) + storeys(2, centre_m=centre)))
    assert faults_of(build_structure, data) == ({} if inside else {"storeys[1].centre_m": False})


@pytest.mark.parametrize(("period", "refused"), [(19.9, False), (20.1, True)])
def test_a_period_over_20_s_is_a_slip_of_units(period, refused):
    stiffness = 2400 / G * (2 * np.pi / period) ** 2
    typed = validated(method="modal", storeys=storeys(1, kx_kn_m=stiffness, ky_kn_m=1e5))
    planes = validated(**block([spring("x", 7.5, stiffness), *FACADES[2:]], storeys(1), method="spatial"))
    assert list(faults_of(analyse, typed)) == ["storeys[0].kx_kn_m"] * refused
    assert list(faults_of(analyse, planes)) == ["planes"] * refused


def test_a_modal_analysis_asks_for_the_stiffness_in_both_directions():
    wanted = {"storeys[0].kx_kn_m": True, "storeys[0].ky_kn_m": True}
    assert faults_of(analyse, validated(method="modal", storeys=storeys(1))) == wanted


def test_what_every_method_needs_is_asked_for_at_once():
    bare = {"site": {"ab": 0.08, "k": 1, "source": "Estudio"}, "x": {}, "y": {}, "method": None, "system": None}
    wanted = {"site.soil", "system", "method", "x.length_m", "y.length_m", "x.ductility", "y.ductility"}
    assert set(faults_of(analyse, validated(**bare))) == wanted
    framed = {"length_m": 20, "ductility": 2, "system": "concrete_frames"}
    assert faults_of(analyse, validated(system=None, x=framed)) == {"system": True}
    assert not faults_of(analyse, validated(system=None, x=framed, y=framed, site=bare["site"] | {"c": 1.3}))


def test_a_refusal_of_the_simplified_method_says_why_and_what_to_use():
    tall, irregular = refusal(building(storeys=storeys(20))), refusal(building(regular=False))
    assert ("20 plantas" in tall, "declarado" in tall, "espacial" in tall) == (True, False, False)
    assert ("no cumple" in irregular, "declarado" in irregular, "espacial" in irregular) == (False, True, True)
    both = refusal(building(regular=False, storeys=storeys(20)))
    assert all(words in both for words in ("20 plantas", "60,00 m", "declarado"))


@pytest.mark.parametrize(("method", "count"), [("modal", 3), ("spatial", 4)])
def test_the_fewest_modes_that_are_significant(method, count):
    stiff = [plane | {"stiffness_kn_m": [1e7]} for plane in FACADES]
    floors = storeys(1, weight_kn=1) * 3 + storeys(1)
    assert run(block(stiff, floors, method=method)).seismic.directions[Axis.X].significant_modes == count


@pytest.mark.parametrize(("method", "alphas"), [("simplified", [1.25, 0.625]), ("modal", [1.125, 0.625])])
def test_the_design_spectrum_rises_only_in_a_modal_analysis(method, alphas):
    seismic = run(block(FACADES, method=method)).seismic
    assert seismic.design_acceleration_g(Axis.X, np.array([0.065, 1.04])) == approx(AC * np.array(alphas))


def test_a_stair_head_counts_in_neither_the_period_nor_the_height():
    results = run(building(site=SITE, storeys=[*storeys(4), HEAD, HEAD]))
    result = results.seismic.directions[Axis.X]
    assert (results.structure.roof, results.structure.roof_height_m, results.structure.height_m) == (3, 12, 17)
    assert (result.main_period_s, result.second_order.limit.value) == approx((0.36, 24))
    assert result.response.forces_kn[-1] / 100 == approx(result.response.forces_kn[3] / 2400)


@pytest.mark.parametrize("soft", "xy")
def test_only_the_direction_that_buckles_is_unstable_under_the_earthquake(soft):
    stiffness = {f"k{soft}_kn_m": 3e4, f"k{ACROSS[soft]}_kn_m": 3e5}
    directions = run(
        building(storeys=storeys(1, weight_kn=1000, design_load_kn=40_000, **stiffness))
    ).seismic.directions
    assert [axis for axis in Axis if directions[axis].second_order.unstable] == [soft]


@pytest.mark.parametrize(("fck", "modulus"), [(25, 31_476), (50, 37_278)])
def test_the_mean_modulus(fck, modulus):
    assert mean_modulus(fck).value == approx(modulus, abs=0.5)


def test_each_floor_has_the_edges_of_its_own_outline():
    outlines = (np.array([(0, 0), (20, 0), (9, 15)]), np.array([(1, 7), (4, 7), (2, 11)]))
    floors = Floors(TWO_FLOORS.centres_m, outlines_m=outlines)
    assert floors.edges_m(Axis.X).tolist() == [[0, 1], [20, 4]]
    assert floors.extents_m(Axis.Y).tolist() == [15, 4]
    assert built(block(FACADES)).floors.outlines_m[-1].tolist() == [[0, 0], [20, 0], [20, 15], [0, 15]]


def test_masses_move_the_way_that_they_are_told():
    data = validated(**block(FACADES, storeys(1)))
    model = spatial_model(data, build_structure(data), np.array([2400.0]), {Axis.X: 1.5})
    assert model.along_line(np.array([0, 0.1, 0.01]), Axis.Y, 20) == approx([0.1 + 0.01 * 8.5])


def test_a_stiffness_given_for_only_some_storeys_is_asked_for():
    data = validated(storeys=storeys(1) + storeys(1, kx_kn_m=1e5))
    assert faults_of(build_structure, data) == {"storeys[0].kx_kn_m": True}
