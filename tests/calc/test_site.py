"""NCSE-02 2.1 to 2.4."""

import pytest

from calc.ncse02.site import amplification, site_values
from tests.calc.inputs import faults_of, validated


def site(importance="normal", **keys):
    return site_values(validated(site={"ab": 0.2, "k": 1.2} | keys, importance=importance))


def layers(*pairs):
    return [{"thickness_m": metres, "soil": soil} for metres, soil in pairs]


@pytest.mark.parametrize(("soil", "c"), [("I", 1.0), ("II", 1.3), ("III", 1.6), ("IV", 2.0)])
def test_soil_coefficients(soil, c):
    assert site(soil=soil).c == c


@pytest.mark.parametrize(
    ("rho", "ab", "s"),
    [
        (1, 0.099, 1.6),
        (1, 0.1, 1.6),
        (1, 0.101, 1.6 - 3.33 * 0.001 * 0.6),
        (1, 0.399, 1.6 - 3.33 * 0.299 * 0.6),
        (1, 0.4, 1),
        (1, 0.401, 1),
        (1.3, 0.08, 1.6 - 3.33 * 0.004 * 0.6),
        (1.3, 0.31, 1),
    ],
)
def test_the_branches_of_s_go_by_rho_times_ab(rho, ab, s):
    assert amplification(2.0, rho, ab).value == pytest.approx(s)


@pytest.mark.parametrize(("importance", "rho"), [("normal", 1.0), ("special", 1.3)])
def test_acceleration_and_corner_periods(importance, rho):
    action = site(importance, c=1.5).action
    s = 1.2 - 3.33 * (0.2 * rho - 0.1) * 0.2
    assert (action.ac.value, action.ta.value, action.tb.value) == pytest.approx((s * rho * 0.2, 0.18, 0.72))


def test_there_is_no_action_without_a_risk_coefficient_or_a_soil():
    assert site("moderate", soil="II").action is None
    assert site().action is None


@pytest.mark.parametrize(
    ("profile", "total"),
    [
        (layers((5, "IV"), (10, "III"), (15, "I")), 10 + 16 + 15),
        (layers((20, "IV"), (25, "II"), (10, "III")), 40 + 13),
        (layers((4, "IV"), (6, "I"), (5, "III")), 8 + 6 + 20 * 1.6),
        (layers((10, "II"), (5, "IV"), (14.9, "II")), 25 * 1.3 + 10),
    ],
    ids=["30 m", "deeper", "the last layer is extended", "a type repeats"],
)
def test_c_is_the_mean_of_the_top_30_m(profile, total):
    assert site(layers=profile).c == pytest.approx(total / 30)


@pytest.mark.parametrize(
    ("keys", "faults"),
    [
        ({"municipality": "30024", "ab": 0.1}, {"site.ab": False}),
        ({"municipality": "30024", "k": 1}, {"site.k": False}),
        ({"municipality": "99999"}, {"site.municipality": False}),
        ({"ab": 0.1}, {"site.k": True}),
        ({"k": 1}, {"site.ab": True}),
        ({}, {"site.municipality": True}),
        ({"municipality": "30024", "soil": "I", "c": 1.2}, {"site.c": False}),
        ({"municipality": "30024", "soil": "I", "layers": layers((30, "I"))}, {"site.layers": False}),
        ({"municipality": "30024", "layers": [*layers((3, "I")), {"thickness_m": 4}]}, {"site.layers[1].soil": True}),
    ],
)
def test_a_site_is_given_in_one_way_and_in_full(keys, faults):
    assert faults_of(site_values, validated(site=keys)) == faults
