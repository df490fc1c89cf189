import math

import pytest

from calc.findings import Level
from calc.inputs.base import Axis
from calc.inputs.pgs1 import ConstructionType
from calc.pgs1.existing import expected_damage, norms_of
from calc.pgs1.factors import TABLE_VII, TABLE_VII_PERIODS_S
from calc.pgs1.intensity import TABLE_I, intensity
from tests.support import building, case_building, notices, refusal, run, storeys

BASE = {"degree": 8, "partitions": "many", "foundation": "strip_footings", "ground_class": 2}


def data(changes=None, **pgs1):
    return building(pgs1=BASE | pgs1, **changes or {})


def along_x(changes=None, **pgs1):
    return run(data(changes, **pgs1)).pgs1.directions[Axis.X]


@pytest.mark.parametrize("degree", range(5, 11))
def test_table_i_follows_the_formula_of_commentary_2_7(degree):
    velocity = 2 ** (degree - 5) * (math.exp(-math.pi / 2) + 1.3)
    omega = 2 * math.pi / 0.5
    assert TABLE_I[degree] == pytest.approx((velocity, velocity * omega, velocity / omega), rel=0.007)


@pytest.mark.parametrize("degree", range(5, 11))
def test_table_vii_follows_from_three_quarters_of_c_times_r(degree):
    formula = [0.75 * intensity(degree, 50).at(period) for period in TABLE_VII_PERIODS_S]
    assert [value / 100 for value in TABLE_VII[degree]] == pytest.approx(formula, abs=0.02)


@pytest.mark.parametrize("count", [1, 3, 8])
def test_closed_form_of_3_6_2_2_1(count):
    assert along_x({"storeys": storeys(count)}).etas[0] == pytest.approx(
        [3 * k / (2 * count + 1) for k in range(1, count + 1)]
    )


@pytest.mark.parametrize("count", [1, 3, 8])
def test_closed_form_of_3_6_3_2_2(count):
    period = along_x({"storeys": storeys(count, kx_kn_m=2e5, ky_kn_m=2e5)}, period_method="rayleigh").period.seconds
    assert period == pytest.approx(2 * math.pi * math.sqrt(2400 / 9.8 / 2e5 * (2 * count * (count + 1) + 1) / 5))


def test_storey_stiffness_of_3_6_3_2():
    frame = {
        "kind": "frame",
        "bays_m": [6],
        "columns": [{"width_m": 0.3, "depth_m": 0.4}],
        "beams": [{"width_m": 0.3, "depth_m": 0.4}],
    }
    planes = [frame | {"direction": "x", "position_m": 7.5}, frame | {"direction": "y", "position_m": 10}]
    period = along_x(
        {"storeys": storeys(1), "planes": planes, "elastic_modulus_mpa": 30_000}, period_method="rayleigh"
    ).period
    assert period.storey_stiffness_kn_m == pytest.approx([2 * 3 * (2 + 6) / (2 + 1.5) * 30e6 * 0.0016 / 27])


@pytest.mark.parametrize(
    ("changes", "zone"),
    [
        ({"degree": 5.9, "zone_b": True}, "A"),
        ({"degree": 6, "zone_at_vi": "A"}, "A"),
        ({"degree": 6, "zone_at_vi": "B"}, "B"),
        ({"degree": 6.1, "zone_at_vi": "A"}, "B"),
        ({"degree": 6, "zone_b": True}, "B"),
        ({"degree": 6.1}, "B"),
        ({"degree": 8}, "B"),
        ({"degree": 8.1}, "C"),
    ],
)
def test_zones(changes, zone):
    results = run(data(**changes)).pgs1
    assert (results.zone, results.required) == (zone, zone != "A")


def test_intensity_is_interpolated_and_capped_at_200_years():
    assert intensity(7.5, 50).alpha == pytest.approx((0.08 + 0.135) / 2)
    assert intensity(8, 500).alpha == pytest.approx(0.27)
    assert intensity(8, 500, justified=0.4).alpha == 0.4


def test_the_water_table_lowers_the_ground_one_class():
    assert [run(data(ground_class=c, below_water_table=True)).pgs1.delta for c in (1, 2, 3, 4)] == [2.1, 2.1, 1.0, 0.4]


def test_an_empty_cell_of_table_vi_is_refused():
    assert "pgs1.foundation: Cimentación: la tabla VI" in refusal(data(foundation="friction_piles", ground_class=4))


def test_the_shortcuts_of_3_6_5():
    assert along_x(shortcut="unit_factors").coefficients == pytest.approx([0.135] * 5)
    assert along_x(shortcut="table_vii", period_x_s=0.7).coefficients[-1] == pytest.approx(0.07 * 15 / 11)
    assert "3.6.5 i)" in refusal(data(shortcut="unit_factors", period_x_s=0.5))


def test_loads_by_table_viii():
    loads = [{"kind": kind, "kn_m2": 2} for kind in ("permanent", "hotel", "garage", "roof", "brief_snow")]
    results = run(data({"storeys": [{"height_m": 3, "area_m2": 100, "loads": loads}]}))
    assert results.pgs1.loads_kn == pytest.approx([200 * (1 + 0.8 + 0.6 + 0.5 + 0.5)])
    assert results.weights_kn == pytest.approx([200 * (1 + 0.5 + 0.6)])


def test_joint_overturning_torsion_and_local_actions():
    results = run(
        data({"y": {"length_m": 7, "ductility": 2}}, public_utility=True, period_x_s=0.5, period_y_s=0.5)
    ).pgs1
    forces = results.directions[Axis.Y]
    assert forces.joint.value == pytest.approx(4 * 980 / (4 * math.pi**2) * 0.25 * 0.27)
    assert forces.overturning.value == pytest.approx(3.5 / (0.27 * 9))
    assert results.torsion[1].holds
    assert (results.parapets.value, results.cladding.value, results.chi) == pytest.approx((0.227, 0, 1.2))


def test_dimensional_rules_of_masonry():
    masonry = {"system": "masonry", "wall_material": "brick", "storeys": storeys(2)}
    assert "4.3.4" not in notices(run(data(masonry, degree=9, cross_wall_spacing_m=6)), Level.FAILURE)
    assert "muros transversales" in notices(run(data(masonry, degree=9, cross_wall_spacing_m=6.5)), Level.FAILURE)
    assert "diagonal" in notices(run(data(masonry, tie_spacing_m=5, wall_thickness_m=0.11)), Level.FAILURE)


def test_shears_are_compared_storey_by_storey():
    results = run(data())
    now, then = results.seismic.directions[Axis.X].response.shears_kn, 0.135 * 0.6 / 0.5 ** (1 / 3) * 15 / 11 * 2400
    assert results.shear_ratios()[Axis.X][-1] == pytest.approx(now[-1] / then)


@pytest.mark.parametrize(
    ("year", "names"),
    [(1971, ["PGS-1"]), (1974, ["PGS-1", "PDS-1"]), (1985, ["PDS-1"]), (1999, ["NCSE-94"]), (2010, ["NCSE-02"])],
)
def test_the_norm_of_a_year(year, names):
    assert [era.name.split()[1] for era in norms_of(year)] == names


def test_damage_of_the_msk_annex():
    assert expected_damage(ConstructionType.B, 9) == (("Muchas", 4), ("Algunas", 5))
    assert expected_damage(ConstructionType.C, 6) == ()


def test_a_slender_single_storey_has_one_mode_not_three_of_the_same():
    assert along_x({"storeys": storeys(1)}, period_x_s=1.0).coefficients == pytest.approx([0.135 / 2 * 0.6])


def test_a_joint_fails_only_on_what_is_known():
    """Δ = 980·0.25·0.135/4π² = 0.84 cm."""
    stiff = {"shortcut": "unit_factors", "period_x_s": 0.4999, "period_y_s": 0.4999}
    outcomes = [run(data(joint_width_cm=width, **stiff)).pgs1.checks[0].holds for width in (1.9, 3, 3.4)]
    assert outcomes == [False, None, True]
    assert run(data(joint_width_cm=3, neighbour_displacement_cm=1, **stiff)).pgs1.checks[0].holds is False


def test_walls_of_brick_meet_the_masonry_rules_of_4_3_whatever_the_system_is_called():
    data = case_building("pgs1/six-storeys", system="other", wall_material="brick")
    data["pgs1"] |= {"period_x_s": 0.3, "period_y_s": 0.3}
    for axis in "xy":
        data[axis] |= {"period_s": 0.3}
    checks = {check.text: check.holds for check in run(data).pgs1.checks}
    assert checks["Altura que permite prescindir de encadenados verticales (4.3.4)"] is False


def test_a_stair_head_moves_with_the_roof_and_is_no_part_of_the_height():
    head = {"height_m": 2.5, "weight_kn": 200, "kind": "stair_head"}
    marked, merged = (
        along_x({"storeys": [*storeys(4), head]}),
        along_x({"storeys": storeys(3) + storeys(1, weight_kn=2600)}),
    )
    assert marked.period.seconds == pytest.approx(0.09 * 12 / math.sqrt(20))
    assert marked.shears_kn[:4] == pytest.approx(merged.shears_kn)
