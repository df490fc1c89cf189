"""The simplified method (3.7), when it and plane models are allowed (3.5.1, 3.6.2.1), and its period."""

import math

import numpy as np
import pytest

from calc.inputs.base import Axis
from calc.ncse02.review import review
from tests.calc.inputs import faults_of
from tests.calc.members import (
    braced,
    built,
    criterion,
    data,
    frame,
    hinted,
    outcome,
    planes,
    spring,
    stair_head,
    state,
    steel_frame,
    wall,
    weighing,
)
from tests.support import check, refusal, run, storeys

TABLE_C_3_1 = [
    [1.0],
    [0.8, 1.2],
    [0.6, 1.0, 1.2],
    [0.5, 0.8, 1.1, 1.2],
    [0.4, 0.8, 1.0, 1.2, 1.2],
    [0.3, 0.6, 0.9, 1.1, 1.2, 1.2],
    [0.3, 0.5, 0.8, 1.0, 1.1, 1.2, 1.2],
    [0.2, 0.5, 0.7, 0.9, 1.0, 1.1, 1.2, 1.3],
]


def along_x(*arguments, **changes):
    return built(*arguments, **changes).seismic.directions[Axis.X]


def stiff(*stiffness_kn_m):
    return [{"height_m": 3, "weight_kn": 2400, "kx_kn_m": 1e6, "ky_kn_m": k} for k in stiffness_kn_m]


def with_period(period_s):
    """One storey, with this period along x."""
    return storeys(1, kx_kn_m=2400 / 9.81 * (2 * math.pi / period_s) ** 2, ky_kn_m=1e6)


@pytest.mark.parametrize("etas", TABLE_C_3_1, ids=len)
def test_table_c_3_1(etas):
    """Four of its cells miss the formula by up to 0.084."""
    assert along_x(count=len(etas)).response.modal.etas[0] == pytest.approx(etas, abs=0.1)


def test_five_equal_storeys():
    response = along_x(0.16, storeys=storeys(5, weight_kn=3000)).response
    assert response.modal.etas[0, -1] == pytest.approx(1.219, abs=5e-4)
    assert response.shears_kn[0] == pytest.approx(2674.5, abs=0.05)


def test_three_modes_by_hand():
    weights, heights = np.array([3000, 2500, 2000, 1000]), np.array([3, 6, 9, 12])
    shears = []
    for order, alpha in ((1, 2.5 * 0.5 / 1.8), (3, 2.5 * 0.5 / 0.6), (5, 2.5)):
        shape = np.sin(order * np.pi * heights / 24)
        forces = 0.1 * alpha / 2 * weights * shape * (weights @ shape) / (weights @ shape**2)
        shears.append(np.cumsum(forces[::-1])[::-1])
    response = along_x(storeys=weighing(*weights.tolist()), x={"period_s": 1.8}).response
    assert response.shears_kn == pytest.approx(np.linalg.norm(shears, axis=0))


@pytest.mark.parametrize(
    ("system", "count", "periods"),
    [
        ("masonry", 2, [0.06 * 6 * math.sqrt(6 / (2 * size + 6) / size) for size in (20, 15)]),
        ("concrete_frames", 5, [0.45, 0.45]),
        ("concrete_walls", 5, [0.35 * math.sqrt(15 / 21), 0.35 * math.sqrt(15 / 18)]),
        ("steel_frames", 5, [0.55, 0.55]),
        ("steel_braced", 5, [0.425 * math.sqrt(15 / 21), 0.425 * math.sqrt(15 / 18)]),
        ("other", 4, [0.3, 0.3]),
    ],
)
def test_empirical_periods_leave_the_stair_head_out(system, count, periods):
    results = built(system=system, storeys=[*storeys(count), stair_head()], y={"wall_length_m": 3})
    assert [found.main_period_s for found in results.seismic.directions.values()] == pytest.approx(periods)


@pytest.mark.parametrize(
    ("changes", "missing"),
    [
        ({"system": "other", "count": 5, "y": {"period_s": 0.4}}, {"x.period_s": True}),
        ({"system": "steel_braced", "y": {"wall_length_m": None}}, {"y.wall_length_m": True}),
        ({"system": "concrete_walls", "y": {"wall_length_m": None, "period_s": 0.2}}, {}),
        ({"y": {"wall_length_m": None}}, {}),
    ],
)
def test_a_period_without_a_formula_is_asked_for(changes, missing):
    assert faults_of(run, data(**changes)) == missing


def test_a_stair_head_does_not_lower_the_base_shear():
    bare, marked, counted = (
        built(storeys=storeys(6) + top) for top in ([], [stair_head()], [stair_head(kind="storey")])
    )
    on_the_roof = built(storeys=weighing(*[2400] * 5, 2600))
    assert marked.base_shears_kn() == pytest.approx(on_the_roof.base_shears_kn())
    assert marked.base_shears_kn()[Axis.X] > bare.base_shears_kn()[Axis.X] > counted.base_shears_kn()[Axis.X]
    assert [bool(criterion(each, "El casetón no cuenta")) for each in (bare, marked, counted)] == [False, True, False]


@pytest.mark.parametrize(
    ("rows", "method", "expected"),
    [
        (weighing(9000, 2400, 599), "simplified", "pending"),
        (weighing(9000, 2400, 600), "simplified", None),
        (weighing(2400, 599), "simplified", "pending"),
        ([*weighing(2400), stair_head(2000, kind=None, name="Torreón")], "simplified", "pending"),
        ([*weighing(2400), stair_head(kind="storey", name="Casetón")], "simplified", None),
        ([stair_head(kind=None, name="Casetón")], "simplified", None),
        (weighing(2400, 200), "modal", None),
    ],
)
def test_a_top_storey_that_looks_like_a_stair_head_is_asked_about(rows, method, expected):
    assert state(built(storeys=rows, method=method, planes=planes([spring(1e6)])), "stair-head") == expected


@pytest.mark.parametrize(
    ("count", "period", "modes"), [(1, 0.75, 1), (1, 0.8, 1), (2, 0.8, 2), (2, 1.3, 2), (3, 1.3, 3)]
)
def test_no_more_modes_than_storeys_under_the_stair_head(count, period, modes):
    results = built(storeys=[*storeys(count), stair_head()], x={"period_s": period})
    assert results.seismic.directions[Axis.X].response.modal.periods_s == pytest.approx(
        period / np.array([1, 3, 5][:modes])
    )
    assert bool(criterion(results, "más modos que plantas")) is ((count, period) in ((1, 0.8), (2, 1.3)))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"count": 5}, ("declared", None, None)),
        ({"count": 4, "regular": False}, ("met", None, None)),
        ({"storeys": stiff(1e6, 1e6, 5e5, 1e6, 1e6)}, ("declared", None, None)),
        ({"storeys": stiff(1e6, 1e6, 4.9e5, 1e6, 1e6)}, ("failed", 0.49, 0.5)),
        ({"storeys": stiff(1e6, 1e6, 1e6, 3e5, 1e6)}, ("failed", 0.3, 0.5)),
        ({"storeys": stiff(1e6, 1e6, 1e6, 1e6, 1e5)}, ("declared", None, None)),
        ({"storeys": [*stiff(*[1e6] * 5), stair_head(kx_kn_m=1e7, ky_kn_m=1e7)]}, ("declared", None, None)),
        ({"storeys": stiff(3e5, 1e6)}, ("met", None, None)),
        ({"storeys": stiff(3e5, 1e6), "importance": "special"}, ("failed", 0.3, 0.5)),
        ({"storeys": stiff(1e6, 1e6), "method": "modal"}, ("declared", None, None)),
        ({"storeys": stiff(1e6, 1e6), "method": "modal", "regular": False}, ("failed", None, None)),
        ({"planes": planes([frame()]), "method": "spatial", "regular": False}, None),
    ],
)
def test_whether_the_method_suits_the_building(changes, expected):
    results = built(**changes)
    assert outcome(results, "method") == pytest.approx(expected)
    assert state(results, "modes") == ("met" if "method" in changes else None)


@pytest.mark.parametrize("regular", [True, False])
def test_a_soft_storey_is_named_to_whoever_calls_the_building_regular(regular):
    results = built(storeys=stiff(1e6, 4e5, 1e6), regular=regular)
    assert hinted(results, "«Planta 2» tiene en Y el 40 %") is regular


@pytest.mark.parametrize(
    ("height_m", "count", "met"),
    [(3, 19, [True, True]), (2.9, 20, [False, True]), (4, 15, [True, False]), (3.99, 15, [True, True])],
)
def test_under_twenty_storeys_and_sixty_metres(height_m, count, met):
    rows = [*storeys(count, height_m=height_m), stair_head()]
    found = built(0.01, storeys=rows).regularity
    assert [condition.holds for condition in found.conditions[:2]] == met
    assert (found.simplified_allowed, found.plane_models_allowed) == (all(met), True)


@pytest.mark.parametrize("centre", [(12, 7.5), (10, 6), (11.99, 8.99)])
def test_plane_models_need_an_eccentricity_under_10_percent(centre):
    rows = [*storeys(1), *storeys(1, centre_m=centre), stair_head(centre_m=(1, 1))]
    results = built(storeys=rows, planes=planes([spring(1e6)]), method="modal")
    last, within = results.regularity.conditions[-1], centre[0] == 11.99
    assert (last.holds, last.declared) == (within, False)
    assert state(results, "method") == ("declared" if within else "failed")
    assert within or (last.value == "10,0 %" and any("10,0 %" in check.text for check in results.findings.checks))


@pytest.mark.parametrize(("y_m", "expected"), [(8.9, (True, True)), (9, (False, False))])
def test_planes_one_way_can_deny_the_eccentricity_but_not_confirm_it(y_m, expected):
    rows = storeys(2, centre_m=(10, y_m), ky_kn_m=1e6)
    last = built(storeys=rows, planes=planes([spring(1e6)], [])).regularity.conditions[-1]
    assert (last.holds, last.declared) == expected


def test_what_the_data_cannot_tell_of_3_5_1_is_declared():
    assert [condition.declared for condition in built().regularity.conditions] == [False] * 2 + [True] * 4


@pytest.mark.parametrize(
    ("changes", "words", "doubted"),
    [
        ({"planes": planes([frame(), frame(top_storey=1)])}, "no llegan", True),
        (
            {"planes": planes([frame(), frame(top_storey=2)]), "storeys": [*storeys(2), stair_head()]},
            "no llegan",
            False,
        ),
        ({"storeys": storeys(1) + storeys(1, centre_m=(10, 5.9))}, "lejos del centro", True),
        ({"storeys": storeys(2, centre_m=(12.1, 7.5))}, "lejos del centro", True),
        ({"storeys": [*storeys(2, centre_m=(12, 6)), stair_head(centre_m=(1, 1))]}, "lejos del centro", False),
        ({"storeys": storeys(2, centre_m=(15, 7.5)), "planes": planes([frame()])}, "lejos del centro", False),
        ({"y": {"length_m": 6}}, "lado menor", True),
        ({"y": {"length_m": 6.1}}, "lado menor", False),
        ({"y": {"length_m": 6}, "regular": False}, "lado menor", False),
    ],
)
def test_doubts_on_a_declared_regularity(changes, words, doubted):
    assert hinted(built(**changes), words) is doubted


@pytest.mark.parametrize(
    ("changes", "expected", "shared"),
    [
        ({}, "met", False),
        ({"regular": False}, "failed", False),
        ({"regular": False, "method": "modal", "storeys": stiff(1e6)}, "met", False),
        ({"regular": False, "planes": planes([frame()])}, "met", True),
        ({"regular": False, "planes": planes([frame()], []), "storeys": storeys(2, ky_kn_m=1e6)}, "failed", True),
        ({"planes": planes([frame(position_m=7.5)], [frame(position_m=10)])}, "pending", False),
        ({"planes": planes([], [frame(position_m=10)]), "storeys": storeys(2, kx_kn_m=1e6)}, "pending", False),
        ({"planes": planes([], [frame()]), "storeys": storeys(2, kx_kn_m=1e6)}, "met", True),
        ({"planes": planes([frame()]), "method": "spatial"}, "met", False),
    ],
)
def test_an_irregular_building_needs_its_torsion_worked_out(changes, expected, shared):
    results = built(**changes)
    assert state(results, "torsion") == expected
    assert bool(criterion(results, "libres de girar")) is shared
    assert bool(criterion(results, "centro de torsión pondera")) is ("planes" in changes)


@pytest.mark.parametrize(
    ("system", "along", "x", "fails"),
    [
        ("concrete_frames", [frame()], {}, False),
        ("concrete_frames", [steel_frame()], {}, False),
        ("concrete_frames", [frame(), wall()], {}, True),
        ("concrete_frames", [frame(), braced()], {}, True),
        ("concrete_frames", [], {"bracing_inertia_m4": 30}, True),
        ("steel_frames", [steel_frame()], {}, False),
        ("steel_frames", [frame()], {}, True),
        ("steel_braced", [braced()], {"bracing_inertia_m4": 30}, False),
        ("steel_braced", [braced((0.4, 0.4))], {}, True),
        ("steel_braced", [braced(), wall()], {}, True),
        ("steel_braced", [braced(bays_m=[2, 6, 7], braced_bays=[1, 2])], {}, False),
        ("steel_braced", [braced(), braced(bays_m=[4, 6.1, 4], braced_bays=[1, 2])], {}, True),
        ("concrete_walls", [wall(6)], {}, False),
        ("concrete_walls", [wall(3), wall(6.1)], {}, True),
        ("concrete_walls", [frame()], {"wall_length_m": 0.1}, False),
        ("masonry", [wall(10)], {}, False),
        ("other", [wall(10)], {}, False),
    ],
)
def test_a_formula_is_for_the_structure_that_it_names(system, along, x, fails):
    assert (state(built(system=system, planes=planes(along), x=x), "period-x") == "failed") is fails


@pytest.mark.parametrize(
    ("typed", "computed", "changes", "expected"),
    [
        (0.66, 0.6, {}, ("declared", 0.66, None)),
        (0.67, 0.6, {}, ("failed", 0.67, 0.6)),
        (0.5, 0.3, {}, ("declared", 0.5, None)),
        (0.51, 0.3, {}, ("failed", 0.51, 0.3)),
        (0.8, 0.3, {"site": {"ab": 0.1, "k": 1, "c": 1.9}}, ("declared", 0.8, None)),
        (0.8, 0.3, {"storeys": storeys(1)}, ("declared", 0.8, None)),
    ],
)
def test_a_typed_period_cannot_lower_the_forces_against_the_stiffness(typed, computed, changes, expected):
    results = built(x={"period_s": typed}, **{"storeys": with_period(computed)} | changes)
    assert outcome(results, "period-x") == pytest.approx(expected)
    assert not criterion(results, "α sería")


@pytest.mark.parametrize(
    ("system", "count", "excess"), [("steel_frames", 5, None), ("concrete_frames", 7, 26), ("concrete_frames", 6, None)]
)
def test_a_formula_that_lowers_the_forces_by_over_a_tenth_is_a_caveat(system, count, excess):
    """The stiffness puts the building on the plateau, which ends at 0.5 s; the formulas give 0.55, 0.63 and 0.54 s."""
    found = criterion(built(system=system, storeys=stiff(*[1e6] * count)), "α sería")
    assert (found.caveat and f"un {excess} %" in found.text) if excess else not found


@pytest.mark.parametrize(
    ("computed", "far"), [(0.149, True), (0.15, False), (0.151, False), (0.599, False), (0.601, True)]
)
def test_a_stiffness_far_from_the_period_used_is_hinted(computed, far):
    assert hinted(built(storeys=with_period(computed + 1e-12), x={"period_s": 0.3}), "En X, las rigideces") is far


@pytest.mark.parametrize(("period", "odd"), [(0.015, True), (0.016, False), (1.2, False), (1.21, True)])
def test_an_odd_period_is_hinted(period, odd):
    assert hinted(built(x={"period_s": period}), "insólito") is odd


@pytest.mark.parametrize(
    ("method", "typed", "unused"), [("modal", 0.3, True), ("modal", None, False), ("simplified", 0.3, False)]
)
def test_modal_methods_use_their_own_period(method, typed, unused):
    results = built(method=method, storeys=with_period(1), x={"period_s": typed})
    assert (hinted(results, "no se usa"), hinted(results, "insólito")) == (unused, method == "modal")


@pytest.mark.parametrize(
    ("changes", "words", "said"),
    [
        ({"basements": 1}, "arranca en la rasante", True),
        ({}, "arranca en la rasante", False),
        ({"site": {"ab": 0.1, "k": 1, "c": 1.81}}, "C > 1,8", True),
        ({}, "C > 1,8", False),
        ({"method": "modal"}, "modos son próximos", True),
        ({"method": "modal", "combination": "cqc"}, "modos son próximos", False),
        ({"method": "spatial"}, "modos son próximos", False),
        ({}, "modos son próximos", False),
    ],
)
def test_criteria_appear_only_where_they_are_used(changes, words, said):
    assert bool(criterion(built(planes=planes([spring(1e6)]), **changes), words)) is said


def test_review_lists_the_open_checks_as_notices():
    results = built(mu=4, system="concrete_walls")
    found = review(results.building, results.seismic, results.regularity)
    assert [notice.rule.clause for notice in found if notice.is_open] == ["3.7.3.1"] * 2


SHORT_WALL = {"system": "concrete_walls", "count": 6, "planes": planes([frame(), wall(top_storey=4)], [frame()])}


@pytest.mark.parametrize(
    ("changes", "fact"),
    [
        (SHORT_WALL, "«X2» y «X2'» terminan en «Planta 4», sin llegar a la cubierta. El método simplificado supone"),
        (SHORT_WALL | {"method": "modal"}, "terminan en «Planta 4»"),
        (SHORT_WALL | {"method": "spatial"}, None),
        (SHORT_WALL | {"method": "modal", "regular": False}, None),
        (SHORT_WALL | {"storeys": [*storeys(4), stair_head()]}, None),
        ({"storeys": stiff(4e5, 1e6)}, "«Planta 1» tiene en Y el 40 %"),
        ({"storeys": stiff(4e5, *[1e6] * 4), "method": "modal"}, "«Planta 1» tiene en Y el 40 %"),
        ({"storeys": stiff(4e5, *[1e6] * 4)}, None),
        ({"storeys": storeys(2, centre_m=(13, 7.5))}, "lejos del centro"),
    ],
)
def test_what_casts_doubt_on_a_declared_regularity_is_on_page_one_unless_it_fails(changes, fact):
    found = criterion(built(**changes), "declara regular el edificio, aunque")
    assert (found.caveat and fact in found.text) if fact else not found


@pytest.mark.parametrize(("period", "doubted", "joints"), [(0.3, True, False), (0.54, True, False), (0.56, True, True)])
def test_a_far_longer_period_warns_of_the_joints_once_it_leaves_the_plateau(period, doubted, joints):
    results = built(storeys=with_period(period))
    assert (hinted(results, "use el análisis modal"), hinted(results, "las juntas")) == (doubted, joints)


@pytest.mark.parametrize(("period", "joints"), [(0.74, False), (0.76, True)])
def test_joints_half_as_wide_again_are_hinted_at_any_ratio_of_periods(period, joints):
    assert hinted(built(storeys=with_period(period), x={"period_s": 0.45}), "las juntas") is joints


def test_a_type_that_does_not_suit_one_direction_points_to_its_own_field():
    assert "«Más opciones»" in check(built(planes=planes([frame()], [wall()])), "period-y").advice
    assert "«Más opciones»" in refusal(data(system="concrete_walls", x={"wall_length_m": None}))
