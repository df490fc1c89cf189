"""The figures of each sway criterion."""

import pytest
from pytest import approx

from calc.inputs.base import Axis
from calc.sway import ehe
from calc.sway.concrete import APPENDIX_H
from calc.sway.criteria import STEEL, Key
from calc.sway.stability import P_DELTA
from tests.calc.solver import EXEMPT, MODULUS, block, spring, wall
from tests.support import building, run, storeys

ECM, EC = 22e6 * 3.3**0.3, 8.5e6 * 33 ** (1 / 3)
# Eight storeys of 3 m on ΣI = 6.25 m⁴, by formula 5.18 and by H.2.
SHORTCUT_KN, BENDING_KN = 73_525, 739_991


def cantilever(load=5000, floors=None, changes=(), **x):
    floors = floors or storeys(8, design_load_kn=load)
    data = building(site=EXEMPT, system="concrete_walls", storeys=floors, x={"bracing_inertia_m4": 6.25} | x)
    return run(data | dict(changes)).sway.directions[Axis.X]


def sprung(count=1, system="concrete_frames", **floor):
    floors = storeys(count, kx_kn_m=3e4, **floor)
    return run(building(site=EXEMPT, system=system, storeys=floors)).sway.directions[Axis.X]


def walled(planes, floors, **changes):
    return run(block([*planes, spring("y", 0), spring("y", 20)], floors, site=EXEMPT, **changes)).sway.directions[
        Axis.X
    ]


def figures(sway, key):
    return sway.criteria[key].value, sway.criteria[key].limit


def test_the_codes_formula_and_the_ehes():
    sway = cantilever(floors=storeys(8, design_load_kn=5000, service_load_kn=3500))
    assert sway.governing is Key.SHORTCUT
    assert figures(sway, Key.SHORTCUT) == approx((40_000, SHORTCUT_KN), abs=0.5)
    assert figures(sway, Key.EHE08) == approx((40_000, 76_424), abs=0.5)
    assert figures(sway, Key.APPENDIX_H) == approx((40_000 / BENDING_KN, 0.1), rel=1e-5)
    assert figures(sway, Key.ALPHA) == approx((24 * (28_000 / (EC * 6.25)) ** 0.5, 0.6))
    assert sway.criteria[Key.ALPHA].rule is ehe.ALPHA_RULE
    assert sway.lambdas[0].value == approx(40_000 * 24**2 / (6 * EC * 6.25))
    assert cantilever(uncracked=True).criteria[Key.SHORTCUT].limit == approx(147_050, abs=1)


@pytest.mark.parametrize(
    ("x", "critical"),
    [
        ({"base_stiffness_knm_rad": 2e7}, 482_773),
        ({"shear_stiffness_kn": 2e6}, 1 / (1 / BENDING_KN + 1 / 2e6)),
        ({"base_stiffness_knm_rad": 2e7, "shear_stiffness_kn": 2e6}, 388_898),
    ],
)
def test_appendix_h_governs_a_flexible_bracing(x, critical):
    sway = cantilever(**x)
    assert sway.governing is Key.APPENDIX_H
    assert sway.criteria[Key.APPENDIX_H].value == approx(40_000 / critical, rel=1e-5)
    assert (sway.remedy and sway.remedy.value) == (None if critical > 400_000 else approx(400_000 / critical, rel=1e-5))


def test_the_remedy_is_worked_from_the_last_buckling_load():
    remedy = cantilever(base_stiffness_knm_rad=2e7, shear_stiffness_kn=2e6).remedy
    assert remedy.values == approx({"F_V_Ed": 40_000, "F_V_B": 388_898}, abs=0.5)


def test_a_cantilever_that_only_shears_buckles_at_its_shear_stiffness():
    sway = cantilever(bracing_inertia_m4=1e5, shear_stiffness_kn=2e5)
    assert sway.stability.alpha_cr == approx(5, rel=1e-3)


def test_the_storey_index_is_that_of_the_worst_storey():
    assert sprung(3, design_load_kn=1000).criteria[Key.STOREY_INDEX].value == approx(3000 / 30_000)


def test_the_inertia_that_it_would_take_and_the_magnified_forces():
    sway = cantilever(10_000)
    assert sway.remedy.value == approx(6.25 * 80_000 / SHORTCUT_KN, rel=1e-5)
    assert sway.magnification.factor.value == approx(1 / (1 - 80_000 / (BENDING_KN * 0.3 / 0.4)))
    assert sway.magnification.first_order_kn == approx([10_000 / 300] * 8)


def test_the_exact_cantilever_bends_shears_and_rocks():
    sway = cantilever(floors=storeys(1, design_load_kn=5000), shear_stiffness_kn=2e6, base_stiffness_knm_rad=2e7)
    flexibility = 27 / (3 * ECM / 3 * 6.25) + 3 / 2e6 + 9 / 2e7
    assert sway.stability.alpha_cr == approx(3 / flexibility / 5000)
    assert sway.criteria[Key.BUCKLING].rule is P_DELTA


@pytest.mark.parametrize(("modulus", "used"), [(20_000, 20e6), (40_000, ECM)])
def test_the_formula_takes_the_lower_modulus(modulus, used):
    sway = cantilever(changes={"elastic_modulus_mpa": modulus})
    assert sway.criteria[Key.SHORTCUT].limit == approx(SHORTCUT_KN * used / ECM, rel=1e-5)


@pytest.mark.parametrize(
    ("loads", "even"),
    [
        ([1250, 1000, 1000, 750], True),
        ([1251, 1000, 1000, 749], False),
        ([750, 1125, 1125, 1000], True),
        ([1000, 1126, 749, 1125], False),
        ([1200, 1200, 1200, 400], True),
        ([1000], True),
    ],
)
def test_about_the_same_load_is_within_a_quarter_and_the_roof_may_be_lighter(loads, even):
    floors = [{"height_m": 3, "design_load_kn": load} for load in loads]
    assert cantilever(floors=floors).conditions[-1].holds is even


def test_typed_flexibility_contradicts_the_declared_conditions():
    def holding(declared, **x):
        conditions = cantilever(changes={"bracing_conditions": declared}, **x).conditions
        assert [condition.declared for condition in conditions] == [True] * 4 + [False]
        return [condition.holds for condition in conditions[:4]]

    assert holding(False) == [None] * 4
    assert holding(True, shear_stiffness_kn=2e6) == [True, False, True, True]
    assert holding(True, base_stiffness_knm_rad=2e7) == [True, True, False, True]


def test_only_walls_that_reach_the_roof_give_inertia_and_shear_stiffness():
    planes = [wall("x", 0, 4, top_storey=2), wall("x", 15, 6), wall("x", 7, 5, top_storey=1), spring("x", 9)]
    floors = [*storeys(2, design_load_kn=5000), {"height_m": 2, "design_load_kn": 100, "kind": "stair_head"}]
    bracing = walled(planes, floors).bracing
    assert bracing.inertia_m4 == approx(0.25 * (4**3 + 6**3) / 12)
    assert bracing.shear_kn(0.4) == approx(0.4 * MODULUS / 1.2 / 2.4 * 2.5 * 5 / 6)
    typed = walled(planes, floors, x={"length_m": 20, "bracing_inertia_m4": 3}).bracing
    assert (typed.inertia_m4, typed.shear_kn(0.4)) == (3, None)


def test_a_model_has_its_own_shear_deformation():
    floors, x = storeys(1, kx_kn_m=3e4, design_load_kn=3000), {"shear_stiffness_kn": 1e4}
    assert run(building(site=EXEMPT, storeys=floors, x=x)).sway.directions[Axis.X].stability.alpha_cr == approx(10)


@pytest.mark.parametrize(("modulus", "used"), [(None, EC), (30_000, MODULUS)])
def test_the_equivalent_stiffness_goes_with_the_ehes_modulus_unless_one_is_typed(modulus, used):
    floors = storeys(1, design_load_kn=5000, service_load_kn=3500)
    sway = walled([wall("x", 7.5)], floors, elastic_modulus_mpa=modulus)
    rigidity = used * 9 / (27 / (3 * 0.25 * 64 / 12) + 3 * 2.4 * 1.2)
    assert figures(sway, Key.EHE08_EQUIVALENT) == approx((5000, 0.31 / 2.6 * rigidity / 9))
    assert figures(sway, Key.ALPHA_EQUIVALENT) == approx((3 * (3500 / rigidity) ** 0.5, 0.3))
    assert sway.criteria[Key.ALPHA_EQUIVALENT].rule is ehe.ARTICLE


def test_the_indices_of_a_concrete_storey_and_their_limits():
    sway = sprung(design_load_kn=6000, wind_x_kn=30)
    assert sway.criteria[Key.BUCKLING].rule is APPENDIX_H
    assert figures(sway, Key.EHE08_EQUIVALENT) == approx((6000, 0.31 / 2.6 * 3e4 * 9 / 9))
    assert figures(sway, Key.STOREY_INDEX) == approx((0.2, 0.1))
    assert [figures(sway, key) for key in (Key.GAMMA_Z, Key.P_DELTA)] == [approx((1.25, 1.1))] * 2
    assert Key.GAMMA_Z not in sprung(design_load_kn=6000).criteria


def test_an_index_at_its_limit_is_non_sway():
    assert [sprung(design_load_kn=load).criteria[Key.STOREY_INDEX].non_sway for load in (3000, 3001)] == [True, False]


def test_gamma_z_is_worked_with_the_design_wind():
    working = sprung(design_load_kn=6000, wind_x_kn=30).criteria[Key.GAMMA_Z].working[0]
    assert working.values["M_1"] == approx(1.5 * 30 * 3)


@pytest.mark.parametrize(("count", "lean"), [(1, 200), (2, 300), (3, 400)])
def test_steels_r_adds_the_initial_lean_to_the_wind(count, lean):
    """On a rocking base alone, a storey drifts by the base moment, so r depends on where the forces are."""
    floors = storeys(count, kx_kn_m=1e12, design_load_kn=4000, wind_x_kn=0)
    floors[0]["wind_x_kn"] = 20
    data = building(site=EXEMPT, system="steel_frames", storeys=floors, x={"base_stiffness_knm_rad": 1e6})
    sway = run(data).sway.directions[Axis.X]
    moment = 1.5 * 20 * 3 + 4000 / lean * 3 * count * (count + 1) / 2
    wanted = lean * moment / 1e6 if count > 1 else 4000 * 3 / 1e6
    assert figures(sway, Key.STEEL_STOREY) == approx((wanted, 0.1), rel=1e-5)
    assert sway.criteria[Key.BUCKLING].rule is STEEL


@pytest.mark.parametrize(("load", "factor"), [(30_000, 1.5), (30_001, None)])
def test_steel_forces_are_magnified_down_to_a_factor_of_three(load, factor):
    found = sprung(system="steel_frames", design_load_kn=load).magnification.factor
    assert (found and found.value) == approx(factor)
