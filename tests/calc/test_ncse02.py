import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.findings import Level
from calc.inputs.base import Axis
from calc.ncse02.torsion import DIRECTIONAL_CASES
from tests.support import building, case_building, notices, refusal, run, storeys


def site(ab, **soil):
    return {"ab": ab, "k": 1} | (soil or {"soil": "II"})


def along_x(data):
    return run(data).seismic.directions[Axis.X]


@pytest.mark.parametrize(
    ("changes", "required"),
    [
        ({"importance": "moderate", "site": site(0.25)}, False),
        ({"site": site(0.039), "importance": "special"}, False),
        ({"site": site(0.04), "importance": "special", "well_braced": True}, True),
        ({"site": site(0.07)}, True),
        ({"site": site(0.07), "well_braced": True}, False),
        ({"site": site(0.08), "well_braced": True}, True),
        ({"site": site(0.07), "well_braced": True, "system": "masonry"}, True),
        ({"site": site(0.07), "well_braced": True, "storeys": storeys(8)}, False),
        # 1.6/1.25 × 0.0625 is 0.08 exactly, whichever way the floats fall.
        ({"site": site(0.0625, soil="III"), "well_braced": True, "storeys": storeys(8)}, True),
        ({"site": site(0.05, soil="IV"), "well_braced": True, "storeys": storeys(8)}, True),
        ({"site": site(0.12 - 0.04), "well_braced": True}, True),
    ],
)
def test_obligation_of_1_2_3(changes, required):
    assert run(building(**changes)).applicability.required is required


def test_the_braced_exemption_asks_only_for_what_decides_it():
    braced = {"name": "A", "importance": "normal", "well_braced": True}
    assert not run(braced | {"site": {"municipality": "08019"}}).applicability.required
    assert "storeys" in refusal(braced | {"site": {"municipality": "41091"}})
    assert not run(braced | {"site": {"municipality": "41091"}, "storeys": [{}] * 7}).applicability.required
    assert "site.soil" in refusal(braced | {"site": {"municipality": "41091"}, "storeys": [{}] * 8})


def test_basements_that_would_tip_the_exemption_are_warned_of():
    assert "sótanos" in notices(run(case_building("main/exempt-braced", basements=1)), Level.WARNING)


def test_a_disputed_municipality_is_warned_of():
    assert "no es un valor oficial" in notices(
        run(building(site={"municipality": "25913", "soil": "II"})), Level.WARNING
    )


@pytest.mark.parametrize(
    ("ab", "count", "fails"), [(0.07, 5, False), (0.08, 4, False), (0.08, 5, True), (0.12, 2, False), (0.12, 3, True)]
)
def test_masonry_height_limits_go_on_ab(ab, count, fails):
    results = run(building(site=site(ab), system="masonry", wall_material="brick", storeys=storeys(count)))
    assert ("alturas" in notices(results, Level.FAILURE)) is fails


def test_adobe_is_banned():
    results = run(building(system="masonry", wall_material="adobe", storeys=storeys(1)))
    assert "adobe" in notices(results, Level.FAILURE)
    assert not results.all_clear


@pytest.mark.parametrize(
    ("changes", "allowed"),
    [
        ({"storeys": storeys(19)}, True),
        ({"storeys": storeys(20, height_m=2.8)}, False),
        ({"storeys": storeys(12, height_m=4.9) + storeys(1, height_m=1.2)}, False),
        ({"regular": False, "storeys": storeys(4)}, True),
        ({"regular": False, "storeys": storeys(4), "basements": 1}, False),
        ({"regular": False, "storeys": storeys(4), "importance": "special"}, False),
    ],
)
def test_the_simplified_method_is_refused_outside_3_5_1(changes, allowed):
    if allowed:
        assert run(building(**changes)).regularity.simplified_allowed
    else:
        assert "method: Método de cálculo" in refusal(building(**changes))
        assert "modal" in refusal(building(**changes))


def test_plane_models_of_an_irregular_building_are_computed_but_flagged():
    assert "modelos planos" in notices(run(case_building("main/cadiz-article", regular=False)), Level.FAILURE)


@pytest.mark.parametrize(("period", "modes"), [(0.75, 1), (0.1 * 7.5, 1), (0.76, 2), (1.25, 2), (1.26, 3)])
def test_number_of_simplified_modes(period, modes):
    assert (
        len(along_x(building(x={"length_m": 20, "ductility": 2, "period_s": period})).response.modal.periods_s) == modes
    )


@pytest.mark.parametrize(("system", "period"), [("steel_frames", 0.55), ("steel_braced", 0.425 * math.sqrt(15 / 20))])
def test_steel_periods(system, period):
    plan = {"length_m": 20, "ductility": 2, "wall_length_m": 5}
    assert along_x(building(system=system, x=plan, y=plan)).main_period_s == pytest.approx(period)


def test_c_of_exactly_1_8_from_layers_is_not_soft_soil():
    layers = [{"thickness_m": 0.1, "soil": "IV"}] * 10 + [
        {"thickness_m": 14, "soil": "IV"},
        {"thickness_m": 15, "soil": "III"},
    ]
    results = run(building(site=site(0.1, layers=layers)))
    assert results.site.c == pytest.approx(1.8)
    assert not results.spectrum.soft_soil


def test_a_short_profile_is_extended_and_said_so():
    results = run(building(site=site(0.1, layers=[{"thickness_m": 6, "soil": "IV"}, {"thickness_m": 4, "soil": "I"}])))
    assert results.site.c == pytest.approx((6 * 2 + 24) / 30)
    assert "se prolonga" in notices(results, Level.CRITERION)


def test_spectra():
    spectrum = run(building(site=site(0.1), damping_percent=5)).spectrum
    periods = np.array([0, 0.065, 0.13, 0.52, 1.04])
    assert spectrum.elastic(periods) == pytest.approx([1, 1.75, 2.5, 2.5, 1.25])
    assert spectrum.design(periods, 2) == pytest.approx([1, 1.125, 1.25, 1.25, 0.625])
    assert spectrum.vertical(periods) == pytest.approx([0.7, 1.225, 1.75, 1.75, 0.875])


def test_one_storey_by_hand():
    """ac = 0.104, α = 2.5, β = 0.5, η = 1."""
    result = along_x(building(site=site(0.1), storeys=storeys(1, weight_kn=1000, kx_kn_m=26_000, ky_kn_m=26_000)))
    assert result.response.shears_kn == pytest.approx([130])
    assert result.response.moments_knm == pytest.approx([390])
    assert result.response.displacements_m == pytest.approx([0.010])
    assert result.response.theta == pytest.approx([1000 * 0.010 / (130 * 3)])
    assert result.eccentricity.value == pytest.approx(0.75)
    assert (result.separation.set_back.value, result.separation.joint.value) == pytest.approx((1.5, 2.0))


def test_the_joint_without_a_stiffness_takes_the_norms_estimate():
    assert along_x(building(site=site(0.1))).separation.estimate.value == pytest.approx(33 * 2.5 * 0.104 * 0.45**2)


def test_there_are_eight_directional_cases():
    assert len(set(DIRECTIONAL_CASES)) == 8
    assert {(abs(x), abs(y)) for x, y in DIRECTIONAL_CASES} == {(1, 0.3), (0.3, 1)}


def test_measures_follow_ac_material_and_ductility():
    def ids(**changes):
        return {measure.proposal.id for measure in run(building(**changes)).measures}

    assert {"columns", "slab_as_tie", "panels"} <= ids() and not {"tie_beams", "beams_high", "masonry_walls"} & ids()
    assert {"tie_beams", "columns_strong_shaking"} <= ids(site=site(0.16, c=1.25))
    assert "beams_high" in ids(y={"length_m": 15, "ductility": 3})
    assert "steel_connections" in ids(system="steel_frames")


def test_all_is_clear_only_once_the_measures_are_decided():
    data = case_building("main/cadiz-article")
    assert not run(data).all_clear
    assert run(data | {"measures": [{"id": m.proposal.id, "state": "confirmed"} for m in run(data).measures]}).all_clear


def test_slips_of_units_are_refused_or_warned_of():
    assert "height_m" in refusal(building(storeys=storeys(5, height_m=300)))
    assert "unidades" in refusal(building(method="modal", storeys=storeys(5, kx_kn_m=60, ky_kn_m=60)))
    assert "insólita" in notices(run(building(storeys=storeys(1, height_m=30))), Level.WARNING)
    assert "están en kN" in notices(run(building(storeys=storeys(5, weight_kn=240_000))), Level.WARNING)


STOREYS = st.lists(
    st.fixed_dictionaries(
        {"height_m": st.floats(2.5, 5), "weight_kn": st.floats(500, 9000)}
        | dict.fromkeys(("kx_kn_m", "ky_kn_m"), st.floats(1e5, 5e6))
    ),
    min_size=1,
    max_size=11,
)


@given(STOREYS)
def test_modal_masses_add_to_one(floors):
    modal = along_x(building(method="modal", storeys=floors)).response.modal
    assert modal.mass_ratios.sum() == pytest.approx(1)
    assert modal.etas.sum(axis=0) == pytest.approx(np.ones(len(floors)))


@given(STOREYS, st.sampled_from(["modal", "simplified"]), st.sampled_from(["srss", "cqc"]))
def test_forces_add_to_the_base_shear(floors, method, combination):
    response = along_x(building(method=method, combination=combination, storeys=floors)).response
    assert response.forces_kn.sum() == pytest.approx(response.shears_kn[0])


@given(STOREYS)
def test_four_times_the_mass_doubles_the_periods(floors):
    heavy = [floor | {"weight_kn": 4 * floor["weight_kn"]} for floor in floors]
    before, after = (along_x(building(method="modal", storeys=s)).response.modal.periods_s for s in (floors, heavy))
    assert after == pytest.approx(2 * before)


def test_other_with_a_wall_material_is_masonry():
    adobe = run(building(site=site(0.07), system="other", wall_material="adobe", well_braced=True, storeys=storeys(2)))
    assert adobe.applicability.required and "adobe" in notices(adobe, Level.FAILURE)


def test_no_more_simplified_modes_than_storeys():
    modal = along_x(building(storeys=storeys(1), x={"length_m": 20, "ductility": 2, "period_s": 1.3})).response.modal
    assert modal.mass_ratios == pytest.approx([1])
