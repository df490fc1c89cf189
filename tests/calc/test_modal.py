"""NCSE-02 3.6.2, against the closed form of two equal storeys."""

from types import SimpleNamespace

import numpy as np
import pytest

from calc.building import CombinationRule
from calc.inputs.base import Axis
from calc.ncse02.modal import combination_rule, significant_modes
from calc.numbers import G_M_S2
from tests.calc.inputs import validated
from tests.support import building, run, storeys

GOLDEN = (1 + 5**0.5) / 2
SITE = {"ab": 0.1, "k": 1, "c": 1.25}


def peaks(floors, **changes):
    return run(building(site=SITE, method="modal", storeys=floors, **changes)).seismic.directions[Axis.X].response.modal


def floor(mass_t, stiffness_kn_m):
    return storeys(1, weight_kn=mass_t * G_M_S2, kx_kn_m=stiffness_kn_m, ky_kn_m=stiffness_kn_m)


def test_two_equal_storeys():
    """Both periods lie on the plateau, where α = 2.5/2; S is 1."""
    omegas = np.sqrt(6e4 / 100) * np.array([1 / GOLDEN, GOLDEN])
    shapes = np.array([[1, GOLDEN], [1, -1 / GOLDEN]])
    etas = shapes * (shapes.sum(axis=1) / (shapes**2).sum(axis=1))[:, None]
    accelerations = 1.25 * 0.1 * G_M_S2 * etas
    found = peaks(floor(100, 6e4) * 2)
    assert found.periods_s == pytest.approx(2 * np.pi / omegas)
    assert found.etas == pytest.approx(etas)
    assert found.forces_kn == pytest.approx(100 * accelerations)
    assert found.displacements_m == pytest.approx(accelerations / omegas[:, None] ** 2)


@pytest.mark.parametrize(("ratio", "combined"), [(0.895, 5), (0.905, 7)])
def test_modes_within_ten_percent_are_added(ratio, combined):
    """A light tuned top storey of mass ratio m gives T2/T1 = r where m = (1 − r)²/r."""
    m = (1 - ratio) ** 2 / ratio
    found = peaks(floor(1000, 4e5) + floor(1000 * m, 4e5 * m))
    assert found.periods_s[1] / found.periods_s[0] == pytest.approx(ratio)
    assert found.combine(np.array([3.0, -4.0])) == pytest.approx(combined)


def test_cqc_takes_the_damping_of_the_building():
    f, xi = GOLDEN**2, 0.07
    correlation = 8 * xi**2 * (1 + f) * f**1.5 / ((1 - f**2) ** 2 + 4 * xi**2 * f * (1 + f) ** 2)
    found = peaks(floor(100, 6e4) * 2, combination="cqc", damping_percent=7)
    assert found.combine(np.array([3.0, -4.0])) == pytest.approx((25 - 24 * correlation) ** 0.5)


@pytest.mark.parametrize(
    ("chosen", "spatial", "rule"), [(None, False, "srss"), (None, True, "cqc"), ("srss", True, "srss")]
)
def test_only_a_spatial_model_takes_cqc_unasked(chosen, spatial, rule):
    assert combination_rule(validated(combination=chosen), spatial=spatial) is CombinationRule(rule)


@pytest.mark.parametrize(
    ("mass_ratios", "ta_s", "at_least", "count"),
    [
        ([0.91, 0.05, 0.03, 0.01], 2, 1, 1),
        ([0.89, 0.05, 0.03, 0.03], 2, 1, 2),
        ([0.91, 0.05, 0.03, 0.01], 0.2, 1, 2),
        ([0.91, 0.05, 0.03, 0.01], 0.19, 1, 3),
        ([0.91, 0.05, 0.03, 0.01], 2, 3, 3),
        ([0.91, 0.05, 0.03, 0.01], 2, 5, 4),
    ],
)
def test_significant_modes_reach_90_percent_and_every_period_above_ta(mass_ratios, ta_s, at_least, count):
    modes = SimpleNamespace(periods_s=np.array([1, 0.4, 0.2, 0.1]), mass_ratios=np.array(mass_ratios))
    assert significant_modes(modes, ta_s, at_least) == count
