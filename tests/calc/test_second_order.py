"""Second-order effects (3.8) and joints (4.2.5)."""

from dataclasses import replace

import pytest

from calc.inputs.base import Axis
from calc.ncse02.deformation import second_order, separation
from tests.calc.members import built, criterion, hinted, outcome, stair_head, state
from tests.support import check, storeys

SOFT = "no se desprecia, aunque"


def one_storey(theta, displacement_mm, **changes):
    """With h = 3 m and μ = 2: θ = μ·P/(k·h), and u = 2.5·ac·P/k = 1.25·ac·θ·h."""
    stiffness = 2 * 2400 / (theta * 3)
    return built(
        displacement_mm / (3750 * theta), storeys=storeys(1, kx_kn_m=stiffness, ky_kn_m=1e6), voluntary=True, **changes
    )


@pytest.mark.parametrize(
    ("theta", "displacement_mm", "expected"),
    [
        (0.099, 30, ("met", 0.099, 0.1)),
        (0.02, 5, ("met", 0.02, 0.1)),
        (0.1, 30, ("failed", 0.1, 0.1)),
        (0.1, 6, ("met", 6, 6)),
        (0.1, 6.1, ("failed", 0.1, 0.1)),
    ],
)
def test_either_rule_of_3_8_is_enough(theta, displacement_mm, expected):
    results = one_storey(theta, displacement_mm)
    assert outcome(results, "second-order-x") == pytest.approx(expected)
    assert state(results, "second-order-y") == "met"
    assert bool(criterion(results, SOFT)) is (theta >= 0.1 and displacement_mm <= 6)
    assert not criterion(results, "expresión de 4.2.5")


@pytest.mark.parametrize(("theta", "expected", "hint"), [(0.299, "met", False), (0.3, "failed", True)])
def test_a_soft_storey_is_not_excused_by_a_small_displacement(theta, expected, hint):
    """A short storey under a tall, rigid one."""
    rows = storeys(1, kx_kn_m=2 * 4800 / (theta * 3), ky_kn_m=1e7) + storeys(1, height_m=30, kx_kn_m=1e7, ky_kn_m=1e7)
    results = built(0.04, storeys=rows)
    assert results.seismic.directions[Axis.X].second_order.by_displacement
    assert (state(results, "second-order-x"), hinted(results, "conviene rigidizar")) == (expected, hint)


@pytest.mark.parametrize(("theta", "expected"), [(0.05, "met"), (0.2, "declared"), (0.99, "declared"), (1, "failed")])
def test_including_the_effects_answers_all_but_instability(theta, expected):
    results = one_storey(theta, 50, second_order_included=True)
    found = check(results, "second-order-x")
    assert (found.state, found.justifiable) == (expected, theta < 1)
    assert hinted(results, "conviene rigidizar") is (theta == 0.99)


def test_nothing_is_negligible_in_a_direction_that_buckles():
    for results in (one_storey(0.02, 5), built()):
        found = results.seismic.buckling_along([Axis.X]).directions[Axis.X].second_order
        assert found.unstable and found.is_settled and not found.negligible


@pytest.mark.parametrize(
    ("ac", "expected"), [(0.179, ("met", 825 * 0.179 * 0.45**2, 30)), (0.18, ("pending", None, None))]
)
def test_without_a_stiffness_the_estimate_can_pass_but_never_fail(ac, expected):
    results = built(ac, count=5)
    assert outcome(results, "second-order-x") == pytest.approx(expected)
    assert criterion(results, "expresión de 4.2.5")
    assert not criterion(results, SOFT) and not hinted(results, "conviene rigidizar")


def test_the_limit_goes_on_the_height_of_the_roof():
    assert check(built(storeys=[*storeys(2), stair_head()]), "second-order-x").limit == pytest.approx(12)


@pytest.mark.parametrize(
    ("count", "changes", "order", "joints"),
    [
        (10, {}, "met", None),
        (11, {}, "pending", "pending"),
        (11, {"second_order_included": True}, "declared", "pending"),
        (11, {"measures": [{"id": "shape"}, {"id": "joints", "state": "dropped"}]}, "pending", None),
        (
            11,
            {"measures": [{"id": "joints", "state": "confirmed"}, {"id": "piles", "state": "dropped"}]},
            "pending",
            "pending",
        ),
        (11, {"storeys": storeys(11, kx_kn_m=1e6)}, "met", "pending"),
    ],
)
def test_the_estimate_stops_at_ten_storeys(count, changes, order, joints):
    results = built(0.05, count=count, **changes)
    assert (state(results, "second-order-x"), state(results, "joints")) == (order, joints)
    assert bool(criterion(results, "Ninguna junta")) is (count == 10 or order == "met")


def gap(count, **x):
    """K = 1 and C = 1.3, with the ab that gives ac = 0.16."""
    results = built(count=count, site={"ab": 0.154936, "k": 1, "c": 1.3}, x=x)
    assert results.spectrum.ac == pytest.approx(0.16, abs=1e-5)
    return results.seismic.separations[Axis.X]


def test_joint_between_blocks_of_five_and_three_storeys():
    tall, low = gap(5, neighbour_displacement_mm=9.62), gap(3)
    assert (tall.estimate.value, tall.set_back.value, tall.joint.value) == pytest.approx((2.67, 2.67, 3.64), abs=0.006)
    assert (low.estimate.value, low.set_back.value, low.joint.value) == pytest.approx((0.96, 1.5, 1.92), abs=0.006)
    assert (tall.set_back_cm, tall.joint_cm, low.set_back_cm, low.joint_cm) == (3, 4, 1.5, 2)


def test_no_joint_is_under_15_mm_and_a_still_neighbour_adds_nothing():
    assert gap(1).joint.value == 1.5
    assert gap(5, neighbour_displacement_mm=0).joint.value == pytest.approx(2.67, abs=0.006)


def test_the_estimate_takes_the_first_mode_on_the_falling_branch():
    found = built(0.1, count=10).seismic.separations[Axis.X]
    assert found.estimate.value == pytest.approx(33 * (2.5 * 0.5 / 0.9) * 0.1 * 0.9**2)


def test_with_a_stiffness_the_joint_takes_the_displacement():
    found = one_storey(0.05, 25).seismic.separations[Axis.X]
    assert (found.estimate, found.set_back_cm, found.joint_cm) == (None, 2.5, 5)


@pytest.mark.parametrize(("stiffness", "expected"), [({"kx_kn_m": 1e6}, "pending"), ({}, None)])
def test_a_base_that_turns_is_not_in_the_seismic_model(stiffness, expected):
    results = built(storeys=storeys(2, **stiffness), x={"base_stiffness_knm_rad": 1e7})
    assert (state(results, "base-spring-x"), state(results, "base-spring-y")) == (expected, None)


def test_the_worse_of_two_analyses_governs():
    results = one_storey(0.05, 25)
    response = results.seismic.directions[Axis.X].response
    turning = replace(response, turning_theta=3 * response.theta)
    assert second_order(turning, 3).displacement_mm == pytest.approx(25)
    found = second_order(turning, 3, factor=1.2)
    assert (found.theta, found.displacement_mm) == pytest.approx((0.15, 30))
    gaps = [separation(results.building, response, results.spectrum, Axis.X, *other) for other in ([], [0.01], [0.04])]
    assert [each.set_back_cm for each in gaps] == [2.5, 2.5, 4]
