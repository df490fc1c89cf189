import math

import pytest

from calc.inputs.messages import validate
from calc.inputs.works import Work
from calc.pgs1.kinds import KINDS
from calc.pgs1.prescriptions import PRESCRIPTIONS, under
from calc.pgs1.works import assess_work

DEGREES = {"A": 5, "B": 8, "C": 9}
# δ = 1 and K = 1, so that s is α of degree IX, 0.30 × 0.73, scaled to the risk period.
GROUND = {"foundation": "strip_footings", "ground_class": 2, "wave_velocity_m_s": 900}
SIZES = {"height_m": 20, "span_m": 20, "length_m": 100, "water_depth_m": 16, "earthquake_period_s": 0.5}
# β = 0.8/∛0.512 = 1, and C falls by 0.5/0.512.
DYNAMIC = {"period_s": 0.512, "partitions": "few", "distribution_factor": 1.024}

# Kind: the clause that binds it, its zones, its risk period, vertical over horizontal, and a clause due in zone C.
NORM = {
    "road": ("5.2.2", "BC", 50, None, "5.2.4"),
    "minor_road": ("5.2.1", "", 50, None, "5.2.7"),
    "retaining_wall": ("5.2.8", "BC", 50, None, "5.2.8"),
    "road_tunnel": ("5.2.10", "BC", 50, None, "5.2.10.1"),
    "road_bridge": ("5.2.11.1", "BC", 150, 0.5, "5.2.11.9"),
    "railway": ("5.3.1", "C", 50, None, "5.3.6"),
    "railway_tunnel": ("5.3.3", "C", 50, None, "5.2.10.2"),
    "railway_bridge": ("5.3.4", "BC", 150, 0.5, "5.2.11.3"),
    "port": ("5.4.1", "BC", 75, 1, "5.4.4"),
    "breakwater": ("5.4.1.1", "", 75, 1, "5.4.5"),
    "gravity_dam": ("5.5.2", "BC", 500, 0.5, "5.5.14.7"),
    "hollow_gravity_dam": ("5.5.2", "BC", 500, 0.5, "5.5.14.1"),
    "buttress_dam": ("5.5.2", "BC", 500, 0.5, "5.5.15.2"),
    "arch_dam": ("5.5.2", "BC", 500, 0.5, "5.5.16.6"),
    "faced_rockfill_dam": ("5.5.2", "BC", 500, 0.5, "5.5.17.9"),
    "cored_rockfill_dam": ("5.5.2", "BC", 500, 0.5, "5.5.17.10"),
    "zoned_earth_dam": ("5.5.2", "BC", 500, 0.5, "5.5.17.17"),
    "homogeneous_earth_dam": ("5.5.2", "BC", 500, 0.5, "5.5.17.4"),
    "mixed_dam": ("5.5.2", "BC", 500, 0.5, "5.5.18"),
    "canal_1": ("5.6.3", "", None, None, "5.6.2"),
    "canal_2": ("5.6.4", "C", 75, 1, "5.6.8"),
    "canal_3": ("5.6.6", "BC", 150, 1, "5.6.14"),
    "aqueduct": ("5.7", "BC", 250, 0.5, "5.7.1"),
    "water_pipe": ("5.8", "BC", 75, 1, "5.8.3"),
    "buried_water_pipe": ("5.8", "BC", None, None, "5.8.2"),
    "hydro_plant": ("6.2", "BC", 150, 0.5, "6.2.1.9"),
    "underground_plant": ("6.2.2.1", "C", 150, 0.5, "5.2.10.1"),
    "thermal_plant": ("6.2", "BC", 150, 0.5, "6.2.3.3"),
    "nuclear_reactor": ("6.2", "BC", 1000, 0.5, "6.2.4.7"),
    "power_line": ("6.3.1", "BC", 150, 1, "6.3.1.5"),
    "buried_power_line": ("6.3.1.3", "BC", 150, 1, "6.3.2.3"),
    "fuel_pipeline": ("6.3.2.1", "C", 150, 1, "6.3.2.4"),
    "substation": ("6.6.1", "BC", 150, 1, "6.6.1.2"),
    "tank_1": ("6.4.1.1", "BC", 500, 0.8, "6.4.1.8"),
    "tank_2": ("6.4.1.3", "C", 75, 0.8, "6.4.1.5"),
    "hazardous_tank": ("6.4.2.1", "BC", 500, 0.8, "6.4.2.2"),
    "gas_tank_1": ("6.4.4.1", "BC", 500, 0.8, "6.4.4.2"),
    "gas_tank_2": ("6.4.4.1", "C", 75, 0.8, "6.4.4.2"),
    "silo": ("2.5", "BC", 50, 1, "6.4.3.2"),
    "industry_1": ("6.5.2.1", "", 50, 0.5, "6.5.4"),
    "industry_2": ("6.5.1", "BC", 180, 0.5, "6.5.6"),
    "industry_3": ("6.5.1", "BC", 500, 0.5, "6.5.2.3"),
    "mine_entrance": ("6.6.2", "BC", 50, None, "6.6.2.2"),
    "hangar": ("6.6.3", "BC", 150, 1, "6.6.3.1"),
    "magazine": ("6.6.4.2", "ABC", 300, 1, "6.4.2.3"),
    "special_essential": ("6.6.5.1", "ABC", 500, 1, "6.6.5"),
    "special_other": ("6.6.5.2", "ABC", 150, 1, "6.6.5"),
    "unlisted_1": ("1.5.1", "C", 50, 1, "3.10"),
    "unlisted_2": ("1.5.1", "BC", 150, 1, "3.12.3"),
    "unlisted_3": ("1.5.1", "BC", 500, 1, "1.6"),
}


def work_data(kind, zone="C", **changes):
    own = (DYNAMIC if KINDS[kind].dynamic else {}) | ({"risk_years": 180} if kind == "industry_2" else {})
    return {"name": "Obra", "kind": kind, "degree": DEGREES[zone], "weight_kn": 1000} | GROUND | SIZES | own | changes


def assess(kind, zone="C", **changes):
    return assess_work(validate(Work, work_data(kind, zone, **changes)))


def value(results, key):
    assert not results.faults
    return results.values[key].value


def clauses(results):
    return [prescription.clause for prescription in results.prescriptions]


def test_every_kind_is_tested_and_every_prescription_is_used():
    assert set(NORM) == set(KINDS)
    used = [p for kind in KINDS.values() for zone in DEGREES for p in under(kind.prescriptions, zone)]
    assert [key for key, p in PRESCRIPTIONS.items() if p not in used and not key.startswith("4.")] == []


@pytest.mark.parametrize("kind", NORM, ids=lambda kind: f"{kind}-{NORM[kind][0]}")
def test_kind_of_work(kind):
    clause, zones, years, vertical, due = NORM[kind]
    results = assess(kind)
    assert results.kind.obligation["B"].clause == clause
    assert "".join(zone for zone in DEGREES if assess(kind, zone).required) == zones
    assert due in clauses(results)
    if years is None:
        assert not results.values
        return
    s = 0.219 * (min(years, 200) + 100) / 150 * (0.5 if kind == "underground_plant" else 1)
    assert results.intensity.years == years
    assert value(results, "horizontal_force_kn") == pytest.approx(1000 * s)
    assert vertical is None or value(results, "vertical_coefficient") == pytest.approx(vertical * s)
    assert ("vertical_coefficient" in results.values) is (vertical is not None)


def test_motorways_5_2_2_and_urban_pipelines_6_3_2_1_are_bound_in_zone_b():
    assert assess("road", "B", major_route=True).required
    assert assess("fuel_pipeline", "B", urban=True).required


def test_submerged_factor_5_4_3():
    assert value(assess("port", saturated_density_t_m3=2), "submerged_coefficient") == pytest.approx(
        2 * 0.219 * 175 / 150
    )


def test_ground_coefficient_5_5_5_and_5_5_17_1():
    assert value(assess("gravity_dam", wave_velocity_m_s=4000), "ground_factor") == 0.25
    assert value(assess("zoned_earth_dam", wave_velocity_m_s=1600, below_water_table=True), "ground_factor") == 1
    assert value(assess("zoned_earth_dam", wave_velocity_m_s=2000, below_water_table=True), "ground_factor") == 0.5


def test_westergaard_5_5_8_and_wave_5_5_9():
    results = assess("gravity_dam")
    assert value(results, "water_thrust_kn_m") == pytest.approx(7 / 12 * 0.438 * 9.8 * 256)
    assert value(results, "wave_height_m") == pytest.approx(0.438 * 0.5 * math.sqrt(9.8 * 16) / 2)


@pytest.mark.parametrize(("span", "studies"), [(50, 0), (51, 1), (101, 2)])
def test_long_bridges_need_dynamic_studies_5_2_11_11(span, studies):
    assert clauses(assess("road_bridge", span_m=span)).count("5.2.11.11") == studies


def test_a_magazine_in_zone_a_takes_100_years_6_6_4_2():
    assert assess("magazine", "A").intensity.years == 100


@pytest.mark.parametrize(
    ("kind", "changes", "key"),
    [("industry_2", {"risk_years": None}, "risk_years"), ("tank_1", {"risk_years": 100}, "risk_years"), ("tank_1", {"period_s": None}, "period_s"),
     ("road_bridge", {"span_m": None}, "span_m"), ("arch_dam", {"wave_velocity_m_s": None}, "wave_velocity_m_s")],
)  # fmt: skip
def test_what_decides_the_result_is_asked_for(kind, changes, key):
    assert [fault.key for fault in assess(kind, **changes).faults] == [key]


def test_a_coefficient_lowered_by_the_designer_is_warned_of_and_leaves_the_water_alone():
    plain, lowered = assess("gravity_dam"), assess("gravity_dam", period_s=2)
    assert value(lowered, "water_thrust_kn_m") == value(plain, "water_thrust_kn_m")
    assert any("rebajan el coeficiente" in notice.text for notice in lowered.notices)
