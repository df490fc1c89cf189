"""Obligation, checks and readings of works. In zone C, δ = 1 and α is 0.219 for 50 years."""

import pytest

from calc.inputs.messages import validate
from calc.inputs.works import Work
from calc.pgs1.kinds import KINDS
from calc.pgs1.works import assess_work
from calc.report import work_data
from tests.calc.test_works import NORM, assess, clauses, value

NO_GROUND = {"foundation": None, "ground_class": None, "wave_velocity_m_s": None}
ROUTES = ["road", "retaining_wall", "road_tunnel"]


def states(results):
    assert not results.faults
    return {check.id.removeprefix("pgs1."): check.state for check in results.findings.checks}


def caveats(results, words):
    return [criterion.caveat for criterion in results.findings.criteria if words in criterion.text]


@pytest.mark.parametrize("ground", [{}, NO_GROUND])
@pytest.mark.parametrize("kind", NORM)
def test_degree_vi_unanswered_claims_only_what_holds_in_both_zones(kind, ground):
    if kind == "magazine" and ground:
        return
    zones, results = NORM[kind][1], assess(kind, degree=6, zone_b=False, **ground)
    required = True if "A" in zones else None if "B" in zones else False
    assert (work_data(results)["zone"], work_data(results)["required"]) == (None, required)
    assert states(results).get("zone") == ("pending" if required is None or kind == "magazine" else None)


@pytest.mark.parametrize(
    ("answer", "zone"), [({"zone_at_vi": "A"}, "A"), ({"zone_at_vi": "B"}, "B"), ({"zone_b": True}, "B")]
)
def test_degree_vi_answered(answer, zone):
    results = assess("silo", degree=6, **answer)
    assert (work_data(results)["zone"], results.required, states(results)) == (zone, zone == "B", {"zone": "declared"})


def test_a_magazine_at_degree_vi_takes_the_longer_period_meanwhile():
    results = assess("magazine", degree=6)
    assert results.intensity.years == 300 and "100 años en la A y 300" in results.findings.checks[0].text
    assert assess("magazine", degree=6, risk_years=100).intensity.years == 100
    assert assess("magazine", degree=6, zone_at_vi="A").intensity.years == 100


def test_an_open_zone_lists_only_the_prescriptions_of_both():
    assert "1.6" in clauses(assess("unlisted_2", "A")) and "1.6" not in clauses(assess("unlisted_2", degree=6))
    assert "5.5.17.8" in clauses(assess("faced_rockfill_dam", "B"))
    assert "5.5.17.8" not in clauses(assess("faced_rockfill_dam", degree=6))


@pytest.mark.parametrize("kind", ROUTES)
def test_a_road_in_zone_b_is_bound_unless_its_interest_is_denied(kind):
    unasked = assess(kind, "B", major_route=False)
    assert (unasked.required, states(unasked), caveats(unasked, "gran interés")) == (True, {}, [True])
    for answer, required in (
        ({"major_route": True}, True),
        ({"route_interest": "major"}, True),
        ({"route_interest": "ordinary"}, False),
    ):
        results = assess(kind, "B", **answer)
        assert (results.required, states(results), caveats(results, "gran interés")) == (
            required,
            {"route": "declared"},
            [],
        )
        assert results.findings.checks[0].text.startswith("La vía es" if required else "La vía no es")
    assert assess(kind, "C", route_interest="ordinary").required and not assess(kind, "A", major_route=True).required
    assert states(assess(kind, "C", major_route=True)) == {} and not caveats(assess(kind), "gran interés")
    assert [fault.key for fault in assess(kind, major_route=True, route_interest="ordinary").faults] == [
        "route_interest"
    ]
    assert ["route_interest" in KINDS[kind].asks_for(zone) for zone in "ABC"] == [False, True, False]


def test_the_interest_of_a_route_touches_only_roads():
    assert assess("minor_road", "B", major_route=True).required
    assert not assess("railway", "B", major_route=True).required
    assert assess("road_bridge", "B", route_interest="ordinary").required
    assert not assess("fuel_pipeline", "A", urban=True).required


@pytest.mark.parametrize(("kind", "zone"), [("road", "B"), ("special_essential", "A"), ("special_other", "A")])
def test_a_work_bound_by_our_reading_opens_without_its_ground(kind, zone):
    results = assess(kind, zone, **NO_GROUND)
    assert (results.required, states(results), results.complies) == (True, {"action": "pending"}, False)
    assert not results.findings.checks[0].justifiable
    assert [fault.key for fault in assess(kind, "C", **NO_GROUND).faults] == ["foundation", "ground_class"]


def test_the_works_of_6_6_5_in_zone_a():
    results = assess("special_other", "A")
    assert value(results, "horizontal_coefficient") == pytest.approx(0.02 * 250 / 150)
    assert caveats(results, "6.6.5") == [False] and not caveats(assess("special_other", "B"), "6.6.5")


def test_a_work_that_is_not_bound_is_computed_only_if_it_has_a_ground():
    bare = assess("road", "B", route_interest="ordinary", period_s=0.2, **NO_GROUND)
    assert (bare.values, bare.prescriptions, bare.findings.criteria[1:], bare.complies) == ({}, [], [], True)
    assert assess("road", "A", foundation=None).values and assess("road", "A", wave_velocity_m_s=None).values
    assert clauses(assess("nuclear_reactor", "A", **NO_GROUND)) == ["6.2.4.1"]


# H = 0.4·0.5·√(9.8·20)/2 = 1.4 m.
WAVE = {"intensity_factor": 0.4, "water_depth_m": 20}


@pytest.mark.parametrize(
    "kind", ["faced_rockfill_dam", "cored_rockfill_dam", "zoned_earth_dam", "homogeneous_earth_dam", "mixed_dam"]
)
@pytest.mark.parametrize(("freeboard", "state"), [(1.4, "met"), (1.39, "failed"), (0, "failed"), (None, "pending")])
def test_the_freeboard_covers_the_wave_5_5_17_5(kind, freeboard, state):
    results = assess(kind, freeboard_m=freeboard, **WAVE)
    (check,) = results.findings.checks
    assert (check.id, check.state, check.value, check.limit) == ("pgs1.freeboard", state, freeboard, pytest.approx(1.4))
    assert (results.complies, check.justifiable) == (state == "met", state != "pending")
    assert ("no cubre" in check.text) is (state == "failed") and "1,40" in check.text
    assert "freeboard_m" in KINDS[kind].asks_for("C")


@pytest.mark.parametrize(("freeboard", "caveat"), [(1.4, []), (1.39, [True]), (None, [])])
def test_a_concrete_dam_may_be_overtopped_5_5_9(freeboard, caveat):
    results = assess("gravity_dam", freeboard_m=freeboard, **WAVE)
    assert (states(results), caveats(results, "resguardo"), caveats(results, "divisor 2")) == ({}, caveat, [False])
    assert "5.5.9" in clauses(results)


@pytest.mark.parametrize(("kind", "s"), [("tank_1", 0.438), ("tank_2", 0.219 * 175 / 150), ("hazardous_tank", 0.438)])
def test_a_tank_needs_its_thrust_6_4_1_5(kind, s):
    full, blank = assess(kind, distribution_factor=2.048), assess(kind, water_depth_m=None)
    assert (states(full), states(blank)) == ({"tank_thrust": "met"}, {"tank_thrust": "pending"})
    assert full.findings.checks[0].value == pytest.approx(7 / 12 * 2 * s * 9.8 * 256)
    assert value(full, "water_pressure_kn_m2") == pytest.approx(7 / 8 * 2 * s * 9.8 * 16)
    assert caveats(full, "oleaje") == [True] and not blank.findings.checks[0].justifiable


@pytest.mark.parametrize("kind", ["gas_tank_1", "road_bridge", "silo"])
def test_other_works_may_stand_dry(kind):
    assert states(assess(kind, water_depth_m=None)) == {}
    assert ("water_thrust_kn_m" in assess(kind).values) is (kind == "road_bridge")


@pytest.mark.parametrize(("period", "factor"), [(0.05, 2.5), (0.18, 5 / 3), (0.49, 0.49375 / 0.49)])
def test_both_readings_of_c_for_a_work(period, factor):
    held, rising = assess("silo", period_s=period), assess("silo", period_s=period, short_periods="rising")
    keys = ("horizontal_coefficient", "other_reading_coefficient")
    assert [value(held, key) for key in keys] == pytest.approx([0.219, 0.219 * factor])
    assert [value(rising, key) for key in keys] == pytest.approx([0.219 * factor, 0.219])
    assert "creciente" in held.values[keys[1]].label and "constante" in rising.values[keys[1]].label
    assert caveats(held, "C y β conservan") == caveats(rising, "C crece") == [False]


@pytest.mark.parametrize(("period", "factor"), [(None, 1), (0.5, 1), (0.51, 0.5 / 0.51)])
def test_one_reading_of_c_for_the_rest(period, factor):
    results = assess("silo", period_s=period, short_periods="rising")
    assert value(results, "horizontal_coefficient") == pytest.approx(0.219 * factor)
    assert "other_reading_coefficient" not in results.values
    assert ("period_intensity_factor" in results.values) is (factor < 1)
    assert caveats(results, "sería 0,2190") == [True] * (factor < 1)


def test_the_designers_factors():
    results = assess("underground_plant", period_s=1, partitions="many", distribution_factor=1.5, ground_class=3)
    assert value(results, "horizontal_coefficient") == pytest.approx(0.5 * 0.365 * 0.5 * 1.5 * 0.6 * 0.7)
    assert caveats(results, "sería 0,1278") == [True] and caveats(results, "raíz cúbica") == [False]
    assert not caveats(assess("underground_plant", ground_class=3), "rebajan")
    assert not caveats(assess("tank_1", period_s=2), "rebajan") and not caveats(assess("silo"), "raíz cúbica")


@pytest.mark.parametrize(
    ("kind", "years", "refused"),
    [("industry_2", 150, True), ("industry_2", 151, False), ("industry_2", 499, False), ("industry_2", 500, True),
     ("port", 74, True), ("port", 75, False), ("port", 120, False), ("magazine", 299, True)],
)  # fmt: skip
def test_bounds_of_the_risk_period(kind, years, refused):
    results = assess(kind, risk_years=years)
    assert [(fault.key, fault.missing) for fault in results.faults] == [("risk_years", False)] * refused
    assert results.complies is not refused and (refused or results.intensity.years == years)


@pytest.mark.parametrize(
    ("kind", "changes", "keys"),
    [
        ("industry_2", {"risk_years": None}, ["risk_years"]),
        ("arch_dam", {"water_depth_m": None, "earthquake_period_s": None}, ["water_depth_m", "earthquake_period_s"]),
        ("tank_1", {"partitions": None, "distribution_factor": None}, ["partitions", "distribution_factor"]),
        ("silo", {"degree": None}, ["degree"]),
    ],
)
def test_missing_data_are_named(kind, changes, keys):
    assert [(fault.key, fault.missing) for fault in assess(kind, **changes).faults] == [(key, True) for key in keys]


@pytest.mark.parametrize(("kind", "missing"), [(None, True), ("castle", False)])
def test_a_work_needs_a_known_kind(kind, missing):
    results = assess_work(validate(Work, {"name": "Obra", "degree": 8, "kind": kind}))
    assert [(fault.key, fault.missing) for fault in results.faults] == [("kind", missing)]
    assert (results.zone, results.required) == ("", False)


@pytest.mark.parametrize(("velocity", "soft"), [(999, True), (1000, False)])
def test_a_bare_ground_coefficient(velocity, soft):
    road = assess("road", foundation=None, wave_velocity_m_s=velocity)
    assert value(road, "ground_factor") == 1 and caveats(road, "se toma el de la fórmula") == [False]
    assert (caveats(road, "se limita a 1"), caveats(road, "2,2")) == ([False] * soft, [True] * soft)
    assert len(road.findings.hints) == soft
    dam = assess("arch_dam", wave_velocity_m_s=velocity, ground_class=1)
    assert value(dam, "ground_factor") == 1 and not caveats(dam, "2,2") and not caveats(dam, "no define")
    founded = assess("road", ground_class=1)
    assert value(founded, "ground_factor") == 2.1 and caveats(founded, "se toma el factor de fundación") == [False]


@pytest.mark.parametrize(
    ("kind", "velocity", "wet", "factor"),
    [("zoned_earth_dam", 1700, True, 1), ("zoned_earth_dam", 1701, True, 1000 / 1701),
     ("zoned_earth_dam", 1600, False, 0.625), ("gravity_dam", 1600, True, 0.625)],
)  # fmt: skip
def test_a_high_water_table_5_5_17_1(kind, velocity, wet, factor):
    results = assess(kind, wave_velocity_m_s=velocity, below_water_table=wet)
    assert value(results, "ground_factor") == pytest.approx(factor)
    assert value(results, "wave_height_m") == pytest.approx(0.438 * factor * 0.5 * (9.8 * 16) ** 0.5 / 2)


@pytest.mark.parametrize(
    ("degree", "partitions", "chi", "adopted"),
    [(6, "few", 1.6, False), (9, "few", 0.8, False), (7, None, 1.5, True), (5, "few", 1.6, True), (10, "few", 0.8, True), (7.4, "few", 1.3, True)],
)  # fmt: skip
def test_the_vertical_action_of_3_4(degree, partitions, chi, adopted):
    results = assess("silo", degree=degree, partitions=partitions, intensity_factor=0.2)
    assert value(results, "vertical_force_kn") == pytest.approx(chi * 200)
    assert caveats(results, "tabla III") == [False] * adopted
    assert bool(caveats(results, "caso II")) is (partitions is None)


def test_forces_need_a_weight_and_follow_the_submerged_coefficient():
    s = 0.219 * 175 / 150
    port = assess("port", saturated_density_t_m3=3)
    assert (value(port, "horizontal_force_kn"), value(port, "vertical_force_kn")) == pytest.approx((1500 * s, 1000 * s))
    assert "submerged_coefficient" not in assess("silo", saturated_density_t_m3=3).values
    assert not [key for key in assess("port", weight_kn=None).values if key.endswith("_kn")]
    assert "vertical_force_kn" not in assess("road").values
    spans = ["voladizos" in assess(kind).values["vertical_coefficient"].label for kind in ("hydro_plant", "aqueduct")]
    assert spans == [True, False]


@pytest.mark.parametrize(("kind", "clause"), [("gravity_dam", "5.5.14.3"), ("arch_dam", "5.5.16.6")])
def test_temporary_states_take_75_years(kind, clause):
    results = assess(kind, wave_velocity_m_s=2000)
    assert value(results, "temporary_coefficient") == pytest.approx(0.219 * 175 / 150 / 2)
    assert results.values["temporary_coefficient"].rule.clause == clause
    assert "temporary_coefficient" not in assess(kind, intensity_factor=0.5).values


def test_readings_of_a_kind():
    assert caveats(assess("hangar"), "se toman 150 años") == [False]
    assert not caveats(assess("hangar", risk_years=160), "no fija") and not caveats(assess("port"), "no fija")
    assert caveats(assess("unlisted_1"), "lo más exigente") == [False]


def test_printed_figures_of_a_dam():
    """s = 0.438, Q = 1000 kN and h = 16 m."""
    texts = [step.text.replace("\u00a0", " ") for step in assess("arch_dam").steps]
    assert texts == [
        *("0,2190", "0,4380", "1,000", "0,4380", "0,2190", "438,0 kN", "219,0 kN"),
        *("0,2555", "641,0 kN/m", "60,1 kN/m²", "1,37 m"),
    ]


@pytest.mark.parametrize(
    ("kind", "clause", "at", "beyond"),
    [
        ("arch_dam", "5.5.3.2", {"height_m": 60}, {"height_m": 60.1}),
        ("gravity_dam", "5.5.11", {"height_m": 100}, {"height_m": 100.1}),
        ("buttress_dam", "5.5.15.3", {"height_m": 60}, {"height_m": 60.1}),
        ("arch_dam", "5.5.16.5", {"height_m": 100}, {"height_m": 100.1}),
        ("zoned_earth_dam", "5.5.17.18", {"height_m": 60}, {"height_m": 60.1}),
        ("homogeneous_earth_dam", "5.5.17.18", {"height_m": 99.9}, {"height_m": 100}),
        ("aqueduct", "5.7.3", {"height_m": 50, "length_m": 201}, {"height_m": 51, "length_m": 201}),
        ("aqueduct", "5.7.3", {"height_m": 51, "length_m": 200}, {"height_m": 51, "length_m": 201}),
    ],
)
def test_studies_that_depend_on_size(kind, clause, at, beyond):
    assert clauses(assess(kind, **beyond)).count(clause) == clauses(assess(kind, **at)).count(clause) + 1
    assert {fault.key for fault in assess(kind, **dict.fromkeys(at)).faults} == set(at)
    assert KINDS[kind].asks_for("C") >= set(at)


@pytest.mark.parametrize(
    ("kind", "clause"),
    [
        ("unlisted_2", "1.6"),
        ("unlisted_3", "1.6"),
        ("railway", "5.3.6"),
        ("gravity_dam", "5.5.12"),
        ("canal_1", "5.6.2"),
    ],
)
def test_prescriptions_due_even_where_the_norm_does_not_bind(kind, clause):
    assert clauses(assess(kind, "A", **NO_GROUND)) == [clause]


@pytest.mark.parametrize(
    ("kind", "own"),
    [("road", "5.2.7 5.2.8"), ("road_bridge", "5.2.11.3"), ("gravity_dam", "5.5.14.7"), ("canal_3", "5.6.14"),
     ("faced_rockfill_dam", "5.5.17.4"), ("zoned_earth_dam", "5.5.17.4"), ("homogeneous_earth_dam", "5.5.17.4"),
     ("power_line", "6.3.1.8"), ("tank_1", "6.4.1.8"), ("silo", "3.12.1")],
)  # fmt: skip
def test_the_clauses_that_set_safety_factors(kind, own):
    assert {p.clause for p in assess(kind).prescriptions if p.safety} == {"3.9", "3.10", "3.12.2", *own.split()}


def test_a_kind_asks_only_for_what_it_uses():
    assert KINDS["tank_1"].asks_for("C") - KINDS["silo"].asks_for("C") == {
        *("period_s", "partitions", "distribution_factor", "water_depth_m")
    }
    assert KINDS["fuel_pipeline"].asks_for("B") - KINDS["silo"].asks_for("B") == {"urban"}


def test_a_short_freeboard_may_be_justified_until_the_wave_changes():
    (check,) = assess("mixed_dam", freeboard_m=1, **WAVE).findings.checks
    answer = {
        "freeboard_m": 1,
        "justifications": [{"id": check.id, "basis": check.basis, "text": "Coronación protegida."}],
    }
    assert states(assess("mixed_dam", **WAVE | answer)) == {"freeboard": "justified"}
    assert states(assess("mixed_dam", **WAVE | answer | {"water_depth_m": 30})) == {"freeboard": "failed"}
