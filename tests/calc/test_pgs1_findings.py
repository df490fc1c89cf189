"""The checks, hints and criteria of a building under PGS-1, and the MSK annex."""

import math

import pytest

from calc.findings import Check, Criterion, Hint, Level, Notice
from calc.inputs.pgs1 import ConstructionType
from calc.pgs1.buildings import building_findings, review_building
from calc.pgs1.details import dimensional_checks
from calc.pgs1.existing import DAMAGE_CLASSES, expected_damage, norms_of
from calc.report import building_data
from tests.calc.test_pgs1 import data
from tests.calc.test_pgs1_forces import SPRINGS
from tests.support import refusal, run, storeys

# Of moderate importance, so that NCSE-02 asks nothing.
EXEMPT = {"importance": "moderate"}
MASONRY = EXEMPT | {"system": "masonry", "wall_material": "brick"}
TIES = {"tie_spacing_m": 4, "wall_thickness_m": 0.3, "tie_depth_cm": 15, "tie_bars": 4, "tie_bar_mm": 10}
TIES |= {"stirrup_mm": 5, "stirrup_spacing_cm": 25, "no_joints": True}
PANEL = {"infill_length_m": 4, "infill_height_m": 3, "infill_thickness_m": 0.2}


def found(sort, changes=EXEMPT, **pgs1):
    results = run(data(changes, **pgs1))
    return [each for each in building_findings(results.building, results.pgs1) if isinstance(each, sort)]


def checks(changes=EXEMPT, **pgs1):
    return {check.id.removeprefix("pgs1."): check for check in found(Check, changes, **pgs1)}


def states(changes=EXEMPT, **pgs1):
    return {key: check.state for key, check in checks(changes, **pgs1).items()}


@pytest.mark.parametrize("stored", [{}, {"zone_b": False}])
@pytest.mark.parametrize(("public", "required", "stake"), [(False, None, "de aplicación"), (True, True, "capítulo 4")])
def test_degree_vi_unanswered_is_pending(stored, public, required, stake):
    results = building_data(run(data(EXEMPT, degree=6, public_utility=public, **stored)))
    assert (results["pgs1"]["zone"], results["pgs1"]["required"], results["complies"]) == (None, required, False)
    assert results["pgs1"]["intensity_factor"] == pytest.approx(0.08 if public else 0.04)
    (check,) = found(Check, degree=6, public_utility=public, **stored)
    assert (check.id, check.state, check.justifiable) == ("pgs1.zone", "pending", False) and stake in check.text


def test_degree_vi_answered_is_declared():
    assert states(degree=6, zone_at_vi="A") == {"zone": "declared"}
    assert states(degree=6, zone_b=True)["zone"] == states(degree=6, zone_at_vi="B")["zone"] == "declared"
    assert "joint" in states(degree=6, zone_b=True)
    assert states(degree=5.9) == {} and "zone" not in states(degree=6.1)
    assert refusal(data(degree=6, zone_b=True, zone_at_vi="A")).startswith("pgs1.zone_at_vi: Zona con grado VI")
    assert run(data(degree=5, public_utility=True)).pgs1.required is True


@pytest.mark.parametrize(
    ("key", "clause", "field", "limit", "beyond"),
    [
        ("vertical_tie_spacing", "4.3.4.1", "tie_spacing_m", 5, 5.01),
        ("tie_depth", "4.3.4.3.1", "tie_depth_cm", 15, 14.9),
        ("tie_bars", "4.3.4.3.1", "tie_bars", 4, 3),
        ("tie_bar_diameter", "4.3.4.3.1", "tie_bar_mm", 10, 9.9),
        ("stirrup_diameter", "4.3.4.3.1", "stirrup_mm", 5, 4.9),
        ("stirrup_spacing", "4.3.4.3.1", "stirrup_spacing_cm", 25, 25.1),
        ("joint", "4.1.3", "joint_width_cm", 2, 1.9),
    ],
)
def test_each_measure_of_masonry_is_its_own_check(key, clause, field, limit, beyond):
    assert set(states(MASONRY, **TIES | {field: limit}).values()) <= {"met", "declared"}
    (check,) = (check for check in found(Check, MASONRY, **TIES | {field: beyond}) if check.is_open)
    assert (check.id, check.rule.clause, check.state) == (f"pgs1.{key}", clause, "failed")
    assert (check.value, check.limit, check.justifiable) == (beyond, limit, True)
    assert ("máximo" if beyond > limit else "mínimo") in check.text


@pytest.mark.parametrize(("degree", "limit"), [(8, 12), (9, 6)])
@pytest.mark.parametrize(("excess", "state"), [(0, "met"), (0.01, "failed")])
def test_walls_without_vertical_ties(degree, limit, excess, state):
    tall = MASONRY | {"storeys": storeys(3, height_m=limit / 3 + excess)}
    result = states(tall, degree=degree, cross_wall_spacing_m=limit + excess)
    assert result["height_without_posts"] == result["cross_wall_spacing"] == state
    assert ("vertical_tie_spacing" in states(tall, degree=degree, cross_wall_spacing_m=limit, **TIES)) is bool(excess)


def test_limits_that_follow_from_storeys_and_thickness():
    def storey(height_m):
        return states(MASONRY | {"storeys": [*storeys(1), *storeys(1, height_m=height_m)]})["horizontal_tie_spacing"]

    def wall(key, thickness_m, **more):
        return states(MASONRY, **TIES | {"wall_thickness_m": thickness_m} | more)[key]

    assert [storey(5), storey(5.01)] == ["met", "failed"]
    assert [wall("tie_diagonal", t) for t in (0.1, 0.099, None)] == ["met", "failed", "pending"]
    assert [wall("stirrup_spacing", t) for t in (0.25, 0.249, None)] == ["met", "failed", "pending"]
    assert wall("stirrup_spacing", None, stirrup_spacing_cm=25.1) == "failed"


@pytest.mark.parametrize(
    ("key", "limit", "at", "beyond"),
    [
        ("infill_side", 5, {"infill_length_m": 5}, {"infill_height_m": 5.01}),
        ("infill_area", 20, {"infill_height_m": 5}, {"infill_height_m": 5, "infill_length_m": 4.01}),
        ("infill_diagonal", 5, {"infill_thickness_m": 0.05}, {"infill_thickness_m": 0.05, "infill_height_m": 3.01}),
    ],
)
def test_infill_panels(key, limit, at, beyond):
    met = checks(**PANEL | at)[key]
    assert met.state == "met" and math.isclose(met.value, limit) and math.isclose(met.limit, limit)
    assert states(no_infills=True, **PANEL | beyond)[key] == "failed"


def test_what_is_not_measured_is_pending_until_declared_absent():
    assert states(infill_length_m=4) == dict.fromkeys(
        ("joint", "infill_side", "infill_area", "infill_diagonal"), "pending"
    )
    assert not any(check.justifiable or not check.advice for check in found(Check))
    assert states(no_infills=True, infill_length_m=4)["infill_side"] == "pending"
    assert states(no_joints=True, no_infills=True) == {"joint": "declared", "no_infills": "declared"}
    steel = states(MASONRY, steel_ties=True)
    assert steel["steel_ties"] == "declared" and "tie_bars" not in steel


def test_a_failure_never_reads_as_equal_to_its_limit():
    assert checks(**PANEL | {"infill_length_m": 5.0001})["infill_side"].text == (
        "El lado mayor del paño de cerramiento es de 5,0001 m, y el máximo es de 5 m."
    )


@pytest.mark.parametrize(("width_cm", "state"), [(2.6, "failed"), (2.7, "pending"), (5.3, "pending"), (5.4, "met")])
def test_a_joint_beside_an_unknown_block(width_cm, state):
    """In Y, Δ = 980·0.4²·0.337/4π² = 1.338 cm."""
    given = {"shortcut": "unit_factors", "intensity_factor": 0.337, "period_x_s": 0.2, "period_y_s": 0.4}
    assert states(joint_width_cm=width_cm, **given)["joint"] == state


@pytest.mark.parametrize(
    ("material", "state"), [("brick", "met"), ("adobe", "failed"), ("rammed_earth", "failed"), (None, "pending")]
)
def test_earth_walls_are_banned_beyond_justifying(material, state):
    check = checks(MASONRY | {"wall_material": material})["wall_material"]
    assert (check.state, check.justifiable, "proscrito" in check.text) == (state, False, state == "failed")


@pytest.mark.parametrize(("year", "binding"), [(None, True), (1968, False), (1969, True), (1975, True), (1976, False)])
def test_the_norm_demands_nothing_of_a_project_from_another_time(year, binding):
    assert states(year=year, joint_width_cm=1).get("joint") == ("failed" if binding else None)
    hints = found(Hint, year=year, joint_width_cm=1, parapet_coefficient=1, cladding_coefficient=1)
    assert ["ancho de la junta" in hint.text for hint in hints] == [True] * (not binding)
    assert any(c.caveat and "época" in c.text for c in found(Criterion, year=year)) is not binding


def test_the_released_doors_still_answer():
    results = run(data(EXEMPT, joint_width_cm=1, **PANEL))
    notices = list(review_building(results.building, results.pgs1))
    assert all(isinstance(notice, Notice) for notice in notices)
    assert [notice.level for notice in notices if notice.is_open] == [Level.FAILURE]
    conditions = dimensional_checks(results.building, results.structure, "B", list(results.pgs1.directions.values()))
    assert [(c.holds, c.value) for c in conditions[:2]] == [(False, "1 < 2 cm"), (True, "4 ≤ 5 m")]


SLENDER, PLAIN = {"period_x_s": 1}, {"period_x_s": 0.5, "period_y_s": 0.5}
IRREGULAR = EXEMPT | {"regular": False}
ONLY_X, ONLY_Y = ({"storeys": storeys(5, **{key: 2e5})} for key in ("kx_kn_m", "ky_kn_m"))


@pytest.mark.parametrize(
    ("words", "caveat", "touched", "untouched"),
    [
        ("VIII es de zona B", False, [(EXEMPT, {})], [(EXEMPT, {"degree": 7})]),
        ("raíz cúbica", False, [(EXEMPT, {})], [(EXEMPT, {"shortcut": "table_vii"})]),
        ("C y β conservan", False, [(EXEMPT, PLAIN | SLENDER), (EXEMPT, {"period_x_s": 0.6})], [(EXEMPT, PLAIN), (EXEMPT, {"short_periods": "rising"})]),
        ("C crece", False, [(EXEMPT, {"short_periods": "rising"})], [(EXEMPT, {}), (EXEMPT, PLAIN | {"short_periods": "rising"})]),
        ("modos del modelo", False, [(SPRINGS, {}), (ONLY_Y, {})], [(EXEMPT, {})]),
        ("R = 1", False, [(EXEMPT, {"degree": g}) for g in (6, 7.5)], [(EXEMPT, {"degree": g}) for g in (7, 9)]),
        ("senoides", False, [(EXEMPT, SLENDER), (ONLY_X, {"period_x_s": 1, "period_y_s": 1})], [(EXEMPT, {}), (SPRINGS, SLENDER)]),
        ("T/3", False, [(SPRINGS, {"period_y_s": 1}), (EXEMPT | {"storeys": storeys(2)}, SLENDER)], [(SPRINGS, {})]),
        ("tabla VII se", False, [(EXEMPT, {"shortcut": "table_vii"})], [(EXEMPT, {}), (EXEMPT, {"shortcut": "table_vii", "public_utility": True})]),
        ("tabla III", False, [(EXEMPT, {"degree": g}) for g in (5, 7.5, 10)], [(EXEMPT, {"degree": g}) for g in (6, 7, 9)]),
        ("una célula", False, [(MASONRY, TIES)], [(MASONRY, {}), (EXEMPT, TIES)]),
        ("tenor literal", False, [(EXEMPT, {"parapet_coefficient": 1}), (EXEMPT, {"cladding_coefficient": 1})], [(EXEMPT, {"parapet_coefficient": 1, "cladding_coefficient": 0})]),
        ("deformada simplificada", True, [(IRREGULAR | ONLY_X, {}), (EXEMPT, {"asymmetric_plan": True})], [(EXEMPT, {}), (IRREGULAR | SPRINGS, {}), (IRREGULAR, {"public_utility": True})]),
        ("periodo empírico", True, [(IRREGULAR, {"period_x_s": 0.3})], [(EXEMPT, {}), (IRREGULAR, PLAIN), (IRREGULAR | SPRINGS, {"period_method": "rayleigh"})]),
        ("α de 200 años", True, [(EXEMPT, {"risk_years": 201})], [(EXEMPT, {"risk_years": 200})]),
        ("edificios de muros", False, [(MASONRY | {"y": {"length_m": 20}}, {"period_x_s": 0.3})], [(EXEMPT, {})]),
    ],
)  # fmt: skip
def test_a_criterion_is_stated_only_where_it_touched_the_result(words, caveat, touched, untouched):
    for cases, expected in ((touched, [caveat]), (untouched, [])):
        for changes, given in cases:
            assert [c.caveat for c in found(Criterion, changes, **given) if words in c.text] == expected, given


@pytest.mark.parametrize(
    ("changes", "given", "due", "not_due"),
    [
        ({}, {}, "3.9 4.1.2 4.2.1 4.3.6 4.3.7 4.4.1", "2.4 4.3.3 4.5.3"),
        ({"system": "steel_frames"}, {"degree": 9}, "2.4 4.3.6", "4.4.1"),
        (MASONRY, {}, "4.3.3 4.3.8", "4.4.1"),
        ({}, {"degree": 5, "public_utility": True}, "3.9 4.5.3", "4.1.2 4.4.1"),
        ({}, {"degree": 6}, "3.9", "4.1.2"),
    ],
)
def test_prescriptions_of_a_building(changes, given, due, not_due):
    clauses = {prescription.clause for prescription in run(data(EXEMPT | changes, **given)).pgs1.prescriptions}
    assert clauses >= set(due.split()) and clauses.isdisjoint(not_due.split())


@pytest.mark.parametrize(
    ("before", "first", "last", "after"),
    [("ninguna", 1963, 1963, "MV"), ("MV", 1969, 1969, "PGS-1"), ("PGS-1", 1974, 1975, "PDS-1"),
     ("PDS-1", 1995, 1997, "NCSE-94"), ("NCSE-94", 2002, 2004, "NCSE-02")],
)  # fmt: skip
def test_years_of_a_change_of_norm(before, first, last, after):
    names = [
        [era.name.removeprefix("la ").split()[0] for era in norms_of(y)] for y in (first - 1, first, last, last + 1)
    ]
    assert names == [[before], [before, after], [before, after], [after]]


ANNEX = {
    5: ("", "", ""),
    6: ("Bastantes 1, Algunas 2", "Algunas 1", ""),
    7: ("Muchas 3, Algunas 4", "Muchas 2", "Algunas 1"),
    8: ("La mayoría 3, Muchas 4", "Algunas 2, Muchas 3", "Bastantes 2"),
    9: ("Casi todas 5", "Muchas 4, Algunas 5", "Muchas 3, Algunas 4"),
}


@pytest.mark.parametrize("degree", range(5, 11))
def test_every_damage_of_the_annex(degree):
    damage = [
        ", ".join(f"{share} {grade}" for share, grade in expected_damage(kind, degree)) for kind in ConstructionType
    ]
    assert tuple(damage) == ANNEX[min(degree, 9)]
    assert list(DAMAGE_CLASSES) == [1, 2, 3, 4, 5]
