"""NCSE-02 2.3 to 2.6 and 3.6.2.2."""

import numpy as np
import pytest

from calc.ncse02.site import site_values
from calc.ncse02.spectrum import Spectrum, site_spectrum
from tests.calc.inputs import validated

PERIODS_S = np.array([0, 0.1, 0.2, 0.5, 0.8, 1.6])


def spectrum(damping_percent=5):
    return Spectrum(ac=0.1, ta_s=0.2, tb_s=0.8, soft_soil=False, damping_percent=damping_percent)


def at_site(**keys):
    return site_spectrum(site_values(validated(site={"ab": 0.1, "k": 1} | keys)), 5)


def test_the_elastic_and_vertical_spectra():
    alphas = np.array([1, 1.75, 2.5, 2.5, 2.5, 1.25])
    assert spectrum().elastic(PERIODS_S) == pytest.approx(alphas)
    assert spectrum().vertical(PERIODS_S) == pytest.approx(0.7 * alphas)


def test_the_design_spectrum_starts_at_one_and_holds_the_damping_once():
    top = 2.5 * 0.5**0.4 / 2
    assert spectrum(10).design(PERIODS_S, 2) == pytest.approx([1, (1 + top) / 2, top, top, top, top / 2])


@pytest.mark.parametrize(("damping", "ductility", "beta"), [(4, 4, 0.27), (4, 1, 1.09), (5, 3, 0.33), (6, 2, 0.46)])
def test_table_3_1(damping, ductility, beta):
    assert spectrum(damping).response_factor(ductility).value == pytest.approx(beta, abs=0.005)


@pytest.mark.parametrize(("c", "alpha"), [(1.8, 1.8 / 2), (1.81, 2.5)])
def test_the_plateau_has_no_end_above_c_of_1_8(c, alpha):
    assert at_site(c=c).elastic(np.array([2.0])) == pytest.approx([alpha])


def test_there_is_no_spectrum_without_an_action():
    assert at_site() is None
    assert site_spectrum(site_values(validated(importance="moderate")), 5) is None


@pytest.mark.parametrize(("longest", "tail"), [(3.2, [1.6, 3.2]), (1, [0.8 * 2**0.5, 1.6])])
def test_a_traced_curve_has_both_corners_and_reaches_twice_tb(longest, tail):
    assert spectrum().periods_up_to(longest, 2) == pytest.approx([0, 0.2, 0.8, *tail])
