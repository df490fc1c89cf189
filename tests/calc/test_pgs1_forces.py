"""Periods, η, the readings of C and torsion. The building has five storeys of 3 m and 2400 kN, on 20 × 15 m."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh

from calc.findings import InputError
from calc.inputs.base import Axis
from calc.report import building_data
from tests.calc.test_pgs1 import along_x, data
from tests.support import refusal, run, storeys

ALPHA = 0.15 * 0.90
BETA = 0.6 / 0.5 ** (1 / 3)
LINE = np.array([3 * k / 11 for k in range(1, 6)])
SPRINGS = {"storeys": storeys(5, kx_kn_m=2e5, ky_kn_m=2e5)}
LONG = {"x": {"length_m": 40, "ductility": 2}}


def plane(direction, position_m, *stiffness):
    return {"direction": direction, "position_m": position_m, "kind": "stiffness", "stiffness_kn_m": list(stiffness)}


def uniform_etas(count, modes):
    """Equal masses and springs vibrate as sin((2j − 1)·π·k/(2n + 1))."""
    shapes = np.sin(np.outer(2 * np.arange(modes) + 1, np.arange(1, count + 1)) * math.pi / (2 * count + 1))
    return shapes * (shapes.sum(axis=1) / (shapes**2).sum(axis=1))[:, None]


def chain(weights, springs):
    rows = [{"height_m": 3, "weight_kn": w, "kx_kn_m": k, "ky_kn_m": k} for w, k in zip(weights, springs, strict=True)]
    return {"storeys": rows, "method": "modal"}


@pytest.mark.parametrize(
    ("period", "factor"), [(0.05, 2.5), (0.1, 2.5), (0.18, 5 / 3), (0.3, 1.25), (0.49, 0.49375 / 0.49)]
)
def test_both_readings_of_c_below_half_a_second(period, factor):
    held, rising = along_x(period_x_s=period), along_x(period_x_s=period, short_periods="rising")
    shear = ALPHA * BETA * 2400 * 45 / 11
    assert rising.coefficients == pytest.approx(factor * ALPHA * BETA * LINE)
    assert (held.shears_kn[0], held.other_base_shear_kn) == pytest.approx((shear, factor * shear))
    assert rising.other_base_shear_kn == pytest.approx(shear)


@pytest.mark.parametrize("period", [0.5, 0.8])
def test_from_half_a_second_there_is_one_reading(period):
    forces = along_x(period_x_s=period, short_periods="rising")
    assert forces.coefficients == pytest.approx(0.075 / period * 0.9 * 0.6 / period ** (1 / 3) * LINE)
    assert forces.other_base_shear_kn is None


def test_the_rising_reading_reaches_higher_modes_and_shortcuts():
    slender = along_x(period_x_s=1.5, short_periods="rising")
    assert slender.mode_periods_s == pytest.approx([1.5, 0.5, 0.3])
    assert slender.products == pytest.approx(ALPHA * 0.6 / 1.5 ** (1 / 3) * np.array([1 / 3, 1, 1.25]))
    assert slender.other_base_shear_kn < slender.shears_kn[0]
    short = {"period_x_s": 0.3, "short_periods": "rising", "ground_class": 3}
    unit = along_x(shortcut="unit_factors", **short)
    assert (unit.beta, unit.other_base_shear_kn) == (None, pytest.approx(0.7 * ALPHA * 12_000))
    assert unit.coefficients == pytest.approx([0.7 * 1.25 * ALPHA] * 5)
    table = along_x(shortcut="table_vii", risk_years=200, **short)
    assert (table.beta, list(table.products)) == (None, pytest.approx([0.10 * 2 * 1.25]))


def test_the_floor_of_4_5_1_holds_in_both_readings():
    """Degree VI, 200 years: α = 0.08, and 0.20 at 0.1 s."""
    public = {"degree": 6, "public_utility": True, "period_x_s": 0.1}
    assert along_x(**public).other_base_shear_kn == pytest.approx(0.20 * 12_000)
    assert along_x(short_periods="rising", **public).other_base_shear_kn == pytest.approx(0.10 * 12_000)


@pytest.mark.parametrize("shortcut", [None, "unit_factors", "table_vii"])
def test_a_public_building_takes_no_shortcut_and_no_modes(shortcut):
    forces = along_x(SPRINGS, degree=9, public_utility=True, shortcut=shortcut, period_x_s=2.1)
    assert forces.coefficients == pytest.approx([2 * 0.73 * 0.15 / 2.1] * 5)
    assert (forces.beta, forces.modal_share) == (None, None)


def test_each_shortcut_has_its_range():
    assert along_x(shortcut="table_vii", period_x_s=2).products[0] == pytest.approx(0.02)
    assert refusal(data(shortcut="table_vii", period_y_s=2.001)) == (
        "pgs1.shortcut: Simplificación de s: la tabla VII llega a un periodo de 2 s, y en Y es de 2,001 s. Quítela."
    )
    assert refusal(data(shortcut="unit_factors", period_x_s=0.5)).startswith(
        "pgs1.shortcut: Simplificación de s: 3.6.5 i)"
    )


@pytest.mark.parametrize(("period", "modes"), [(0.999, 1), (1, 3)])
def test_eta_follows_the_modes_of_the_model(period, modes):
    forces, etas = along_x(SPRINGS, period_x_s=period), uniform_etas(5, modes)
    assert forces.etas == pytest.approx(etas)
    assert forces.modal_share == pytest.approx(etas.sum() / 5)
    products = 0.6 / period ** (1 / 3) * ALPHA * np.array([0.5 / period, 1, 1])[:modes]
    assert forces.forces_kn == pytest.approx(2400 * products @ etas)


def test_without_a_model_eta_follows_the_assumed_shapes():
    assert along_x(period_x_s=0.999).etas == pytest.approx(LINE[None, :])
    assert [len(along_x({"storeys": storeys(count)}, period_x_s=1).etas) for count in (2, 3, 4)] == [2, 3, 3]


def test_a_soft_storey_against_scipy():
    weights, (a, b, c) = np.array([3000, 2000, 1000]), (4e4, 5e5, 3e5)
    shape = eigh([[a + b, -b, 0], [-b, b + c, -c], [0, -c, c]], np.diag(weights))[1][:, 0]
    forces = along_x(chain(weights.tolist(), (a, b, c)))
    assert forces.etas == pytest.approx(shape[None, :] * (weights @ shape) / (weights @ shape**2))


def test_a_direction_without_a_model_keeps_the_straight_line():
    directions = run(data({"storeys": storeys(5, kx_kn_m=2e5)})).pgs1.directions
    assert directions[Axis.X].etas == pytest.approx(uniform_etas(5, 1))
    assert directions[Axis.Y].etas == pytest.approx(LINE[None, :])


@pytest.mark.parametrize(("top_kn", "modes"), [(990, 2), (1010, 1)])
def test_a_first_mode_that_moves_under_half_the_load_is_not_enough(top_kn, modes):
    """On a nearly rigid storey of 1000 kN, the first mode is the top's alone."""
    assert len(along_x(chain([1000, top_kn], [1e8, 2e4])).etas) == modes


def test_modes_that_leave_most_of_the_load_still_are_a_caveat():
    def caveats(base_kn):
        results = run(data(chain([base_kn, 1000, 1000, 1000], [1e9, 1e4, 1e4, 1e4])))
        return [c.text for c in results.findings.criteria if c.caveat and "primeros modos en X" in c.text]

    assert caveats(2900) == []
    assert "solo el 25 %" in caveats(9000)[0]


@pytest.mark.parametrize(
    ("system", "period"),
    [
        ("concrete_frames", lambda side: 0.09 * 15 / side**0.5),
        ("steel_frames", lambda side: 0.10 * 15 / side**0.5),
        ("steel_braced", lambda side: 0.10 * 15 / side**0.5),
        ("concrete_walls", lambda side: 0.06 * 15 / side**0.5 * (15 / (2 * side + 15)) ** 0.5),
        ("masonry", lambda side: 0.06 * 15 / side**0.5 * (15 / (2 * side + 15)) ** 0.5),
    ],
)
def test_empirical_periods_of_3_6_3_3(system, period):
    directions = run(data({"system": system, "importance": "moderate"})).pgs1.directions
    assert [d.period.seconds for d in directions.values()] == pytest.approx([period(20), period(15)])
    found, walls = directions[Axis.X].period, system in ("concrete_walls", "masonry")
    assert found.working.rule.citation == ("Criterio adoptado" if walls else "PGS-1 3.6.3.3")
    assert found.working.text == f"{period(20):.3f}\u00a0s".replace(".", ",")
    assert ["muros" in notice.text for notice in found.notices] == [True] * walls


@pytest.mark.parametrize(
    ("system", "given", "keys"),
    [
        ("other", {}, ["pgs1.period_x_s"]),
        ("other", {"period_x_s": 0.3}, ["pgs1.period_y_s"]),
        (None, {}, ["system"]),
        ("masonry", {"period_method": "rayleigh"}, ["pgs1.period_method"]),
        ("masonry", {"degree": None, "partitions": None}, ["pgs1.degree", "pgs1.partitions"]),
        ("masonry", {"foundation": None, "ground_class": None}, ["pgs1.foundation", "pgs1.ground_class"]),
    ],
)
def test_what_the_forces_need_is_asked_for(system, given, keys):
    with pytest.raises(InputError) as caught:
        run(data({"system": system, "importance": "moderate"}, **given))
    assert [(fault.key, fault.missing) for fault in caught.value.faults] == [(key, True) for key in keys]


def test_rayleigh_adds_the_lintels_at_each_column_and_the_planes_that_reach_a_storey():
    """J = I and h = 3 m: r is 3/6, 3/6 + 3/3 and 3/3; with pinned beams it is 0, and α = 3."""
    section = [{"width_m": 0.3, "depth_m": 0.4}]
    frame = {"kind": "frame", "bays_m": [6, 3], "columns": section, "beams": section, "direction": "x"}
    pinned = frame | {"position_m": 15, "pinned_beams": True, "beams": [], "top_storey": 1}
    planes = [frame | {"position_m": 0}, pinned, plane("y", 10, 2e5)]
    changes = {"storeys": storeys(2), "planes": planes, "elastic_modulus_mpa": 30_000, "importance": "moderate"}
    x, y = (d.period for d in run(data(changes, period_method="rayleigh")).pgs1.directions.values())
    unit = 30e6 * 0.0016 / 27
    upper = unit * sum(3 * (2 + 12 * r) / (2 + 3 * r) for r in (0.5, 1.5, 1))
    lower = upper + 9 * unit
    assert x.storey_stiffness_kn_m == pytest.approx([lower, upper])
    first, second = 4800 / lower, 4800 / lower + 2400 / upper
    assert x.seconds == pytest.approx(2 * math.pi * math.sqrt((first**2 + second**2) / (9.8 * (first + second))))
    assert y.storey_stiffness_kn_m is None
    assert "dinteles" in x.notices[0].text and "rigidez del modelo" in y.notices[0].text


def test_cracking_does_not_reach_the_norm():
    section = [{"width_m": 0.3, "depth_m": 0.4}]
    frame = {"kind": "frame", "bays_m": [6], "columns": section, "beams": section, "position_m": 7}
    changes = {"planes": [frame | {"direction": axis} for axis in "xy"], "importance": "moderate"}
    whole, cracked = (along_x(changes | more, period_method="rayleigh") for more in ({}, {"cracking": {"beams": 0.3}}))
    assert cracked.forces_kn == pytest.approx(whole.forces_kn)


@pytest.mark.parametrize(
    ("x_m", "y_m", "asymmetric", "counts"),
    [(37.5, 15, False, False), (37.6, 15, False, True), (15, 37.6, False, True), (20, 15, True, True)],
)
def test_when_torsion_counts(x_m, y_m, asymmetric, counts):
    sizes = {"x": {"length_m": x_m, "ductility": 2}, "y": {"length_m": y_m, "ductility": 2}}
    results = building_data(run(data(sizes, asymmetric_plan=asymmetric)))
    assert results["pgs1"]["torsion_counts"] is counts
    assert results["pgs1"]["x"]["torsion_moments_knm"] is None
    states = {check["id"]: check["state"] for check in results["checks"] if "pgs1.torsion" in check["id"]}
    assert states == ({"pgs1.torsion.x": "pending", "pgs1.torsion.y": "pending"} if counts else {})


def test_storey_moments_about_the_centre_of_torsion():
    """F = 135 and 270 kN. The centres of torsion are y = 5 and 7.5 m, and x = 15 m."""
    changes = {
        "importance": "moderate",
        "storeys": [
            {"height_m": 3, "weight_kn": 1000, "centre_m": [10, 9]},
            {"height_m": 3, "weight_kn": 2000, "centre_m": [12, 6]},
        ],
        "planes": [plane("x", 0, 2e5, 1e5), plane("x", 15, 1e5, 1e5), plane("y", 0, 1e5), plane("y", 20, 3e5)],
    }
    results = run(data(changes, shortcut="unit_factors", asymmetric_plan=True))
    found = building_data(results)["pgs1"]
    assert found["x"]["torsion_moments_knm"] == pytest.approx([135 * 4 + 270 * 1, 270 * 1.5])
    assert found["y"]["torsion_moments_knm"] == pytest.approx([135 * 5 + 270 * 3, 270 * 3])
    torsion = results.pgs1.moments[Axis.X]
    assert [*torsion.mass_centres_m, *torsion.centres_m] == pytest.approx([9, 6, 5, 7.5])
    check = next(check for check in results.findings.checks if check.id == "pgs1.torsion.y")
    assert (check.state, check.value) == ("met", pytest.approx(1485)) and "1485,0 kN·m" in check.text
    assert not any("rectángulo" in criterion.text for criterion in results.findings.criteria)
    assert run(data(changes, shortcut="unit_factors")).pgs1.moments == {}


@pytest.mark.parametrize("asymmetric", [False, True])
def test_no_eccentricity_is_invented(asymmetric):
    planes = [plane("x", 0, 2e5), plane("x", 15, 2e5), plane("y", 0, 2e5), plane("y", 40, 2e5)]
    results = run(data(LONG | {"planes": planes}, asymmetric_plan=asymmetric))
    assert results.pgs1.moments[Axis.Y].moments_knm == pytest.approx([0] * 5, abs=1e-6)
    assert [c.caveat for c in results.findings.criteria if "rectángulo" in c.text] == [asymmetric]
    assert any("sin excentricidad accidental" in c.text for c in results.findings.criteria)


@pytest.mark.parametrize("given", [{"degree": 5}, {"year": 1985}])
def test_torsion_left_out_where_the_norm_does_not_bind_is_a_caveat(given):
    findings = run(data(LONG, **given)).findings
    assert not any(check.id.startswith("pgs1.torsion") for check in findings.checks)
    assert [c.caveat for c in findings.criteria if c.text.startswith("PGS-1: el momento de torsión")] == [True, True]


@pytest.mark.parametrize(("width_m", "checked"), [(9, False), (8.99, True)])
def test_overturning_counts_above_the_least_width(width_m, checked):
    """The centre of gravity is at 9 m."""
    results = run(data({"y": {"length_m": width_m, "ductility": 2}}))
    assert [d.overturning is not None for d in results.pgs1.directions.values()] == [checked] * 2
    assert any(c.caveat and "vuelco" in c.text for c in results.findings.criteria) is checked


@pytest.mark.parametrize("centre_m", [2.7, 5.3])
@pytest.mark.parametrize(("alpha", "state"), [(0.199, "met"), (0.2, "failed")])
def test_overturning_must_exceed_one_and_a_half_on_the_nearer_edge(centre_m, alpha, state):
    changes = {"y": {"length_m": 8, "ductility": 2}, "storeys": storeys(5, centre_m=[10, centre_m])}
    results = run(data(changes | {"importance": "moderate"}, shortcut="unit_factors", intensity_factor=alpha))
    check = next(check for check in results.findings.checks if check.id == "pgs1.overturning.y")
    assert (check.state, check.limit, check.justifiable) == (state, 1.5, False)
    assert check.value == pytest.approx(2.7 / (alpha * 9))
    assert check.text.endswith("es 1,51 y supera 1,5." if state == "met" else "es 1,50 y no supera 1,5.")


def test_the_joint_of_4_1_3():
    sway = 980 / (4 * math.pi**2) * 0.8**2 * (0.075 / 0.8 * 0.9 * 0.6 / 0.8 ** (1 / 3) * 15 / 11)
    twin, other = along_x(period_x_s=0.8), along_x(period_x_s=0.8, neighbour_displacement_cm=3)
    assert (twin.displacement.value, twin.joint.value) == pytest.approx((sway, 4 * sway))
    assert other.joint.value == pytest.approx(2 * (sway + 3))
    assert (twin.joint.label, other.joint.label) == ("Junta en X, con un bloque igual", "Junta en X")
    assert along_x(period_x_s=0.1).joint.text == "2,00\u00a0cm"


@pytest.mark.parametrize(
    ("kind", "fraction"),
    {"permanent": 1, "partitions": 1, "storage": 1, "water": 1, "residential": 0.5, "roof": 0.5, "public": 0.6, "garage": 0.6,
     "hotel": 0.8, "institutional": 0.8, "assembly": 0.8, "snow": 0.5, "brief_snow": 0.5}.items(),
)  # fmt: skip
def test_each_load_of_table_viii(kind, fraction):
    loads = [{"kind": "permanent", "kn_m2": 5}, {"kind": kind, "kn_m2": 2}]
    results = run(data({"storeys": [{"height_m": 3, "area_m2": 100, "loads": loads}]}))
    assert results.pgs1.loads_kn == pytest.approx([500 + 200 * fraction])
    unlisted = any("tabla VIII" in criterion.text for criterion in results.findings.criteria)
    assert unlisted is (kind in ("partitions", "storage", "water"))


@pytest.mark.parametrize(
    ("given", "years"),
    [({}, 50), ({"risk_years": 80}, 80), ({"public_utility": True, "risk_years": 80}, 500), ({"public_utility": True, "risk_years": 600}, 600)],
)  # fmt: skip
def test_the_risk_period_of_a_building(given, years):
    assert run(data(**given)).pgs1.intensity.years == years


def test_local_actions_as_printed_or_as_typed():
    printed = run(data(intensity_factor=2)).pgs1
    assert (printed.parapets.text, printed.cladding.text) == ("0,400", "0,000")
    typed = run(data(parapet_coefficient=0.9, cladding_coefficient=0)).pgs1
    assert (typed.parapets.text, typed.cladding.text) == ("0,900", "0,000")
    assert "proyectista" in typed.cladding.label and "proyectista" not in printed.cladding.label


def test_a_wall_beside_frames_takes_rayleigh_from_the_model():
    section = [{"width_m": 0.3, "depth_m": 0.4}]
    frame = {"kind": "frame", "bays_m": [6], "columns": section, "beams": section, "direction": "x", "position_m": 0}
    changes = {"planes": [frame, plane("x", 15, 2e5), plane("y", 10, 2e5)], "importance": "moderate"}
    assert along_x(changes, period_method="rayleigh").period.storey_stiffness_kn_m is None
