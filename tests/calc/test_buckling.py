"""Buckling with the floors free to move both ways and to turn."""

import numpy as np
import pytest
from pytest import approx

from calc.inputs.base import Axis
from calc.sway.criteria import Key
from calc.sway.twisting import twisting_factor
from tests.calc.solver import CORE, EXEMPT, FACADES, OFF_CENTRE, SET_BACK, Solver, block, spring, varied, wall
from tests.support import check, run, storeys

CRACKED = 0.4 / 1.2
GYRATION = (20**2 + 15**2) / 12
# Of CORE, about the middle of the plan.
CORE_TURNING = 2e5 * (1.5**2 + 2**2)


def standing(planes, floors, **changes):
    return block(planes, floors, site=EXEMPT, **changes)


def factors(data):
    results = run(data)
    return [check(results, f"sway-{axis}").value for axis in "xy"]


@pytest.mark.parametrize("planes", [OFF_CENTRE, SET_BACK, CORE], ids=["off centre", "set back", "core"])
@pytest.mark.parametrize("base", [(None, None), (4e6, None), (9e6, 2e6)])
def test_the_least_factor_agrees_with_the_second_solver(planes, base):
    floors = [floor | {"design_load_kn": 1.5 * floor["weight_kn"]} for floor in varied()]
    x = {"length_m": 20, "base_stiffness_knm_rad": base[0]}
    y = {"length_m": 15, "base_stiffness_knm_rad": base[1], "uncracked": True}
    data = standing(planes, floors, x=x, y=y)
    assert min(factors(data)) == approx(Solver(data, (CRACKED, 2 * CRACKED)).buckling(base))


@pytest.mark.parametrize(
    ("factor", "state", "justifiable"),
    [(10.001, "met", True), (9.999, "failed", True), (1.01, "failed", True), (0.99, "failed", False)],
)
def test_a_core_buckles_by_turning_for_both_directions(factor, state, justifiable):
    load = CRACKED * CORE_TURNING * 3 / GYRATION / factor
    results = run(standing(CORE, storeys(1, design_load_kn=load)))
    for axis in Axis:
        found = check(results, f"sway-{axis}")
        assert (found.state, found.justifiable, found.value, found.limit) == (state, justifiable, approx(factor), 10)
        assert results.sway.directions[axis].criteria[Key.TWISTING].working[0].value == approx(factor)


def test_a_soft_direction_does_not_condemn_the_other():
    planes = [spring("x", 0, 1e4), spring("x", 15, 1e4), *FACADES[2:]]
    assert factors(standing(planes, storeys(1, design_load_kn=4000))) == approx([5, 50])


@pytest.mark.parametrize(("share", "counts"), [(0.0099, False), (0.0101, True)])
def test_a_mode_counts_for_a_direction_with_1_percent_of_its_movement(share, counts):
    """The mode is cos φ along x and sin φ of turning, half of which is movement along y."""
    kx, turning = 2e4, 2e5 * 3**2
    # tan 2φ = 2·kx·e·r/(turning + kx·e² − kx·r²), solved for e.
    slope = np.tan(2 * np.arcsin(np.sqrt(2 * share)))
    offset = np.roots([slope * kx, -2 * kx * np.sqrt(GYRATION), slope * (turning - kx * GYRATION)]).min()
    planes = [spring("x", 7.5 + offset, kx), spring("y", 7), spring("y", 13)]
    x, y = factors(standing(planes, storeys(1, design_load_kn=1000)))
    assert (y == approx(x)) is counts


def test_the_slightest_turning_counts_where_it_changes_the_verdict():
    data = standing(FACADES, storeys(1, design_load_kn=19_999, centre_m=[10.1, 7.5]))
    found = check(run(data), "sway-y")
    assert (found.state, found.value) == ("failed", approx(Solver(data, (CRACKED, CRACKED)).buckling()))
    lighter = standing(FACADES, storeys(1, design_load_kn=10_000, centre_m=[10.1, 7.5]))
    assert Key.TWISTING not in run(lighter).sway.directions[Axis.Y].criteria


def test_a_small_eccentricity_lowers_the_factor():
    data = standing(FACADES, storeys(1, design_load_kn=10_000, centre_m=[11, 7.5]))
    assert factors(data)[1] == approx(Solver(data, (CRACKED, CRACKED)).buckling())


def test_steel_along_one_axis_keeps_its_share_of_the_turning_stiffness():
    data = standing(CORE, storeys(1, design_load_kn=1000), x={"length_m": 20, "system": "steel_braced"})
    assert factors(data) == approx([2e5 * (1.5**2 + CRACKED * 2**2) * 3 / GYRATION / 1000] * 2)


def test_steel_forces_are_magnified_by_the_turning_factor():
    data = standing(CORE, storeys(1, design_load_kn=CORE_TURNING * 3 / GYRATION / 5), system="steel_braced")
    assert run(data).sway.directions[Axis.X].magnification.factor.value == approx(1.25)


def test_the_nominal_buckling_load_is_solved_with_the_floors_turning():
    """The base spring softens sway and not turning, so the two do not fall in proportion."""
    x = {"length_m": 20, "base_stiffness_knm_rad": 2e5}
    sway = run(standing(CORE, storeys(1, design_load_kn=4000), x=x, creep_ratio=1)).sway.directions[Axis.X]
    assert sway.magnification.factor.value == approx(1 / (1 - 4000 / (0.2 / 1.2 * CORE_TURNING * 3 / GYRATION)))


def test_the_factor_for_any_fractions_of_the_stiffness():
    results = run(standing(CORE, storeys(1)))
    factor = twisting_factor(results.building, results.structure, np.array([1e3]), dict.fromkeys(Axis, 0.5), Axis.Y)
    assert factor == approx(0.5 * CORE_TURNING * 3 / GYRATION / 1e3)


def test_one_concrete_wall_among_steel_cracks_alone():
    data = standing([*FACADES, wall("x", 7.5, 1)], storeys(1, design_load_kn=1e5), system="steel_braced")
    x, y = run(data).sway.directions.values()
    assert (x.bracing.steel, y.bracing.steel) == (False, True)
    assert x.stability.alpha_cr == approx((2e5 + CRACKED * Solver(data).own("x7.5")[0, 0]) * 3 / 1e5)
