"""The formulas of the Código Estructural (anejo 19) and of the EHE, one at a time."""

import pytest

from calc.sway import concrete, ehe


@pytest.mark.parametrize(("uncracked", "k1", "fraction"), [(False, 0.31, 0.4), (True, 0.62, 0.8)])
def test_formula_5_18_and_the_stiffness_of_h_3(uncracked, k1, fraction):
    limit = concrete.shortcut_limit(uncracked, 8, concrete.design_modulus(30_000).value, 6.25, 24)
    assert limit.value == pytest.approx(k1 * 8 / 9.6 * 25e6 * 6.25 / 24**2)
    assert concrete.stiffness_fraction(uncracked) == fraction


@pytest.mark.parametrize("base", [None, 2e7])
@pytest.mark.parametrize("shear", [None, 2e6])
def test_the_buckling_load_of_h_2_to_h_6(base, shear):
    ei = 0.4 * 25e6 * 6.25
    bending = 6.5 * ei / 24**2 / (1 + 3.9 * ei / (base * 24) if base else 1)
    load = 1 / (1 / bending + 1 / shear) if shear else bending
    assert concrete.buckling(0.4, 8, 25_000, 6.25, 24, base, shear).load.value == pytest.approx(load)


@pytest.mark.parametrize(("creep", "kc"), [(0, 0.3), (1, 0.2), (4, 0.1)])
def test_nominal_stiffness(creep, kc):
    assert concrete.nominal_fraction(creep).value == pytest.approx(kc)


def test_the_magnifier_of_h_7_ends_at_the_buckling_load():
    assert [concrete.magnifier(load, 1000).value for load in (200, 999)] == pytest.approx([1.25, 1000])
    assert [concrete.magnifier(load, 1000) for load in (1000, 1001)] == [None, None]


@pytest.mark.parametrize(("height", "alpha_h"), [(3, 1), (4, 1), (6.25, 0.8), (9, 2 / 3), (30, 2 / 3)])
def test_out_of_plumb(height, alpha_h):
    assert concrete.out_of_plumb(height).value == pytest.approx(alpha_h / 200)


def test_the_modulus_and_the_limit_of_ehe_08():
    assert ehe.secant_modulus(19).value == pytest.approx(8500 * 3)
    assert ehe.load_limit("", ehe.EHE08, 0.62, 8, 1.2e8, 20).value == pytest.approx(0.62 * 1e8 / 400)
    assert ehe.implied_alpha(8, 0.3) == pytest.approx(0.5)


def test_the_older_alpha_rule():
    assert ehe.alpha("", 4e4, 1e8, 20).value == pytest.approx(0.4)
    assert [ehe.alpha_limit(n) for n in (1, 2, 3, 4, 5, 20)] == pytest.approx([0.3, 0.4, 0.5, 0.6, 0.6, 0.6])


def test_the_four_hypotheses_of_maristany_et_al():
    """MII/MI = N·δ/M, with δ at mid-height under a unit force at the top, then under a unit uniform load."""
    n, ei, h = 4e4, 1e8, 20
    ratios = [h**3 / 3 / 2 / h, 5 * h**3 / 48 / h, h**4 / 8 / 2 / (h**2 / 2), 17 * h**4 / 384 / (h**2 / 2)]
    assert [found.value for found in ehe.moment_ratios(n, ei, h)] == pytest.approx([n * r / ei for r in ratios])
    assert ehe.LAMBDA_LIMITS == (0.05, 0.10)
