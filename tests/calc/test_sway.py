import pytest

from calc.findings import Level
from calc.inputs.base import Axis
from calc.sway.criteria import Key
from tests.support import building, case_building, failed, notices, refusal, run, storeys

EXEMPT = {"site": {"municipality": "28079"}}


def one_storey(load_kn, **changes):
    """k·h is 90 000 kN gross, and 30 000 kN for cracked concrete."""
    floor = {"kx_kn_m": 3e4, "ky_kn_m": 3e4, "design_load_kn": load_kn, "wind_x_kn": 30, "wind_y_kn": 30}
    return run(building(**EXEMPT, storeys=storeys(1, weight_kn=1000, **floor), **changes))


def test_one_storey_closed_forms():
    sway = one_storey(6000).sway.directions[Axis.X]
    assert sway.stability.alpha_cr == pytest.approx(5)
    assert sway.stability.storey_indices == pytest.approx([0.2])
    assert (sway.stability.gamma_z.value, sway.stability.moment_ratio) == pytest.approx((1.25, 1.25))
    assert sway.non_sway is False
    assert sway.remedy.value == pytest.approx(2)
    assert sway.drift.total_mm == pytest.approx(1)


def test_forces_are_magnified_with_the_nominal_stiffness_and_creep():
    magnification = one_storey(6000, creep_ratio=1).sway.directions[Axis.X].magnification
    assert magnification.factor.value == pytest.approx(1 / (1 - 6000 / (90_000 * 0.2 / 1.2)))
    assert magnification.first_order_kn == pytest.approx([1.5 * 30 + 6000 / 200])


def test_exactly_ten_is_non_sway():
    assert one_storey(3000).sway.directions[Axis.X].non_sway is True


def test_steel_keeps_its_whole_stiffness():
    sway = one_storey(18_000, system="steel_frames").sway.directions[Axis.X]
    assert (sway.stability.alpha_cr, sway.criteria[Key.STEEL_STOREY].value) == pytest.approx((5, 0.2))
    assert sway.magnification.factor.value == pytest.approx(1.25)
    assert Key.EHE08_EQUIVALENT not in sway.criteria
    assert one_storey(45_000, system="steel_frames").sway.directions[Axis.X].magnification.factor is None


def test_an_unstable_building_is_called_unstable():
    results = one_storey(40_000)
    sway = results.sway.directions[Axis.X]
    assert sway.unstable and sway.stability.gamma_z is None and sway.magnification.factor is None
    assert "inestable" in notices(results, Level.FAILURE)


def test_a_bare_frame_never_passes_on_the_codes_formula():
    sway = run(case_building("structure/frames")).sway.directions[Axis.X]
    assert not {Key.EHE08, Key.SHORTCUT} & set(sway.criteria)
    assert sway.criteria[Key.EHE08_EQUIVALENT].non_sway
    assert sway.non_sway is False


def test_walls_give_the_inertia_of_the_codes_formula():
    assert run(case_building("structure/walls")).sway.directions[Axis.X].criteria[Key.EHE08].limit == pytest.approx(
        76_424, abs=0.5
    )


def test_the_shortcut_is_pending_until_its_conditions_are_declared():
    assert "condiciones" in notices(run(case_building("main/ehe08")), Level.MISSING)
    assert "condiciones" not in notices(run(case_building("main/ehe08", bracing_conditions=True)), Level.MISSING)


def test_design_and_service_loads_come_from_the_storeys_loads():
    loads = [{"kind": "permanent", "kn_m2": 6}, {"kind": "residential", "kn_m2": 2}]
    found = run(building(storeys=[{"height_m": 3, "area_m2": 100, "loads": loads}])).sway.loads
    assert (found.design_kn[0], found.service_kn[0]) == pytest.approx((1110, 800))


def test_excessive_wind_drift_fails():
    floors = storeys(1, kx_kn_m=3e4, ky_kn_m=3e4, wind_x_kn=200, wind_y_kn=100)
    assert failed(run(building(**EXEMPT, storeys=floors))) == {"drift-total-x"}


def test_a_load_given_for_only_some_storeys_is_asked_for():
    assert "storeys[1].design_load_kn" in refusal(building(storeys=storeys(1, design_load_kn=4000) + storeys(1)))


def springs(spread, **changes):
    """Each way, 2 × 150 000 kN/m over 3 m: αcr is 100 as a plane model."""
    planes = [
        {"direction": axis, "position_m": 10 + side * spread, "kind": "stiffness", "stiffness_kn_m": [1.5e5]}
        for axis in "xy"
        for side in (-1, 1)
    ]
    plan = {"length_m": 20}
    return run(building(**EXEMPT, x=plan, y=plan, planes=planes, storeys=storeys(1, design_load_kn=3000)) | changes)


def test_planes_huddled_at_the_centre_buckle_by_turning():
    sway = springs(1).sway.directions[Axis.X]
    assert sway.stability.alpha_cr == pytest.approx(100)
    assert sway.criteria[Key.TWISTING].value == pytest.approx(4 * 1.5e5 / 3 / (3000 / 3 * 800 / 12))
    assert sway.non_sway is False
    assert springs(10).all_clear and Key.TWISTING not in springs(10).sway.directions[Axis.X].criteria
    assert "torsión queda sin comprobar" in notices(springs(0), Level.MISSING)


def test_a_verdict_that_other_data_contradict_is_not_all_clear():
    assert "no lo confirman" in notices(springs(10, x={"length_m": 20, "bracing_inertia_m4": 0.001}), Level.MISSING)
