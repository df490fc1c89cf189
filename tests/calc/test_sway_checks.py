"""Which checks, hints and criteria the sway assessment raises."""

import numpy as np
import pytest
from pytest import approx

from calc.inputs.base import Axis
from calc.sway.assessment import is_asked, review_sway
from calc.sway.bracing import LOWER_MODULUS
from calc.sway.concrete import NOMINAL_STIFFNESS, SHORTCUT
from calc.sway.criteria import MODEL_VERDICT, STEEL_STOREY
from calc.sway.loads import ALL_AT_ONCE
from calc.sway.twisting import COUPLED
from calc.sway.wind import TRIBUTARY
from tests.calc.inputs import validated
from tests.calc.solver import CORE, EXEMPT, FACADES, block, wall
from tests.support import building, check, failed, pending, run, storeys

LOADS = {"area_m2": 300, "loads": [{"kind": "permanent", "kn_m2": 6}]}
WIND = {"zone": "B", "roughness": "IV"}
WALLS = [wall("x", 0), wall("x", 15), wall("y", 0), wall("y", 20)]


def sprung(load=2000, **changes):
    """αcr is 30 000/load in concrete, and three times that in steel."""
    floors = storeys(1, weight_kn=1000, kx_kn_m=3e4, ky_kn_m=3e5, design_load_kn=load)
    return run(building(**{"site": EXEMPT, "storeys": floors, "bracing_conditions": True} | changes))


def cantilever(loads, x=(), **changes):
    """ΣEI is 10⁶ kN·m², cracked."""
    floors = [{"height_m": 3, "design_load_kn": load} for load in loads]
    sides = {"x": {"bracing_inertia_m4": 0.1} | dict(x), "y": {"bracing_inertia_m4": 100}}
    return sprung(**{"storeys": floors, "system": "concrete_walls", "elastic_modulus_mpa": 30_000} | sides | changes)


def planar(planes, **changes):
    return run(block(planes, storeys(1, design_load_kn=1000), site=EXEMPT, **changes))


def criteria(results):
    """Each by its rule, and whether it is a caveat."""
    return {(found.rule, found.caveat) for found in results.findings.criteria}


def hinted(results, words):
    return any(words in hint.text for hint in results.findings.hints)


@pytest.mark.parametrize(
    ("load", "included", "state", "justifiable"),
    [
        (3000, False, "met", True),
        (3000, True, "met", True),
        (3001, False, "failed", True),
        (3001, True, "declared", True),
        (29_900, True, "declared", True),
        (30_100, True, "failed", False),
    ],
)
def test_the_verdict(load, included, state, justifiable):
    results = sprung(load, second_order_included=included)
    found = check(results, "sway-x")
    assert (found.state, found.justifiable, found.value, found.limit) == (state, justifiable, approx(3e4 / load), 10)
    assert results.complies is (state != "failed")


def test_the_verdict_is_pending_without_the_loads_or_the_stiffness():
    assert pending(sprung(None, wind=WIND)) == {"sway-x", "sway-y"}
    assert pending(cantilever([None])) == {"sway-x", "sway-y"}
    assert pending(sprung(storeys=storeys(1, kx_kn_m=3e4, design_load_kn=2000))) == {"sway-y"}


@pytest.mark.parametrize("key", ["design_load_kn", "service_load_kn", "wind_x_kn", "wind_y_kn"])
def test_any_datum_of_its_own_asks_for_the_assessment(key):
    assert is_asked(validated(storeys=storeys(1) + storeys(1, **{key: 100})))


def test_so_do_the_wind_and_an_inertia_but_not_a_stiffness():
    assert is_asked(validated(wind=WIND))
    assert is_asked(validated(y={"bracing_inertia_m4": 1}))
    assert check(sprung(None), "sway-x") is None


def test_a_stiffness_and_loads_by_area_are_assessed_unasked_except_in_masonry():
    floors = [{"height_m": 3, "kx_kn_m": 1e3, "ky_kn_m": 1e6} | LOADS]
    results, masonry = sprung(storeys=floors), sprung(storeys=floors, system="masonry")
    assert (failed(results), results.sway.unstable_axes) == ({"sway-x"}, [Axis.X])
    assert (ALL_AT_ONCE, False) in criteria(results) - criteria(sprung())
    assert (check(masonry, "sway-x"), masonry.sway.unstable_axes) == (None, [])
    assert check(sprung(storeys=[{"height_m": 3} | LOADS]), "sway-x") is None
    assert sum(notice.is_open for notice in review_sway(results.building, results.sway, 3)) == 1


def test_torsional_buckling_is_declared_unless_the_planes_settle_it():
    assert check(sprung(), "sway-conditions").state == "declared"
    undeclared = check(sprung(bracing_conditions=False), "sway-conditions")
    assert undeclared.state == "pending"
    assert undeclared.text.startswith("No constan")
    assert planar(FACADES).complies
    assert check(planar(FACADES), "sway-conditions") is None


def test_the_formula_stands_against_the_exact_cantilever_only_with_even_loads():
    """One storey: the formula allows 33 120 kN, and the second-order moment reaches 10 % at 30 303 kN."""
    assert (SHORTCUT, True) not in criteria(cantilever([30_000]))
    assert (SHORTCUT, True) in criteria(cantilever([31_000]))
    assert cantilever([31_000]).complies
    uneven = cantilever([1, 11_000])
    found = check(uneven, "sway-loads-x")
    assert check(uneven, "sway-x").state == "met"
    assert (found.state, found.limit) == ("failed", 10)
    # Between Euler's load and that of a single chord.
    assert np.pi**2 / 4 < found.value * 11_000 * 6**2 / 1e6 < 3
    assert cantilever([1, 5000]).complies
    assert (SHORTCUT, True) not in criteria(sprung(2900))


@pytest.mark.parametrize(
    ("x", "is_pending"),
    [
        ({}, False),
        ({"bracing_inertia_m4": 1}, False),
        ({"bracing_inertia_m4": 1e-3}, True),
        ({"shear_stiffness_kn": 1e6}, True),
    ],
)
def test_typed_bracing_must_confirm_the_model(x, is_pending):
    assert ("sway-data-x" in pending(sprung(x=x))) is is_pending


def test_uncracked_concrete_is_a_declaration_doubted_in_frames():
    x = {"length_m": 20, "uncracked": True}
    frames, walls = sprung(x=x), planar(WALLS, x=x)
    assert (check(frames, "sway-uncracked-x").state, check(frames, "sway-x").value) == ("declared", approx(30))
    assert check(frames, "sway-uncracked-y") is None
    assert check(sprung(x=x, system="steel_frames"), "sway-uncracked-x") is None
    doubts = [hinted(results, "fisure") for results in (frames, walls, planar(WALLS, x=x, cracking={"walls": 0.5}))]
    assert doubts == [True, False, True]


def test_steel_that_only_the_cte_would_call_sway_has_a_caveat():
    def steel(load):
        floors = storeys(4, kx_kn_m=1e9, ky_kn_m=1e9, design_load_kn=load, wind_x_kn=0)
        floors[0]["wind_x_kn"] = 100
        return sprung(storeys=floors, system="steel_frames", x={"base_stiffness_knm_rad": 1e6})

    assert check(steel(1000), "sway-x").state == "met"
    assert (STEEL_STOREY, True) in criteria(steel(1000)) - criteria(sprung(system="steel_frames"))


def test_near_buckling_the_forces_cannot_just_be_magnified():
    """The nominal buckling load is 22 500 kN."""
    assert [hinted(sprung(load), "amplificar") for load in (2000, 22_000, 23_000, 31_000)] == [
        False,
        False,
        True,
        False,
    ]


def test_the_criteria_adopted_for_a_model():
    assert criteria(sprung()) - criteria(sprung(None)) == {(MODEL_VERDICT, False)}
    assert criteria(sprung(4000)) - criteria(sprung()) == {(NOMINAL_STIFFNESS, False)}
    assert criteria(sprung(4000, creep_ratio=0)) == criteria(sprung())
    assert criteria(sprung(12_000, system="steel_frames")) == criteria(sprung(None))
    assert criteria(planar(CORE)) - criteria(planar(FACADES)) == {(COUPLED, False)}
    assert (MODEL_VERDICT, False) not in criteria(sprung(None, wind=WIND)) | criteria(cantilever([1000]))


def test_another_material_is_judged_as_concrete_with_a_caveat():
    assert (MODEL_VERDICT, True) in criteria(sprung(system="other")) - criteria(cantilever([1000], system="other"))


def test_a_typed_modulus_in_the_formula_is_a_criterion():
    assert (LOWER_MODULUS, False) in criteria(cantilever([1000]))
    assert (LOWER_MODULUS, False) not in criteria(cantilever([1000], elastic_modulus_mpa=None))
    assert (LOWER_MODULUS, False) not in criteria(planar(FACADES))


def test_an_inertia_typed_for_bare_frames_is_doubted():
    cases = (cantilever([1000], system="concrete_frames"), cantilever([1000]), sprung())
    assert [hinted(results, "ΣI") for results in cases] == [True, False, False]


@pytest.mark.parametrize(
    ("height", "depth", "covered"), [(30, 5, True), (30.1, 5, False), (200, 40, True), (200.1, 40, False)]
)
def test_the_codes_wind_covers_a_slenderness_of_6_and_200_m(height, depth, covered):
    floors = storeys(5, height_m=height / 5)
    results = sprung(storeys=floors, wind=WIND, x={"length_m": 50}, y={"length_m": depth})
    assert ("wind-scope" not in pending(results)) is covered
    assert (TRIBUTARY, False) in criteria(results)
