"""Tables I to VII of PGS-1, as the BOE prints them, and the rules for reading them."""

import pytest

from calc.inputs.messages import validate
from calc.inputs.pgs1 import Partitions, Pgs1Site
from calc.pgs1.factors import foundation_factor, response_factor, tabulated_product, vertical_factor
from calc.pgs1.intensity import TABLE_I, degree_name, intensity, zone
from tests.calc.inputs import faults_of

DEGREES = range(5, 11)
TABLE_VI = {
    "friction_piles": [2.0, 1.0, 0.7],
    "end_bearing_piles": [1.8, 0.9, 0.6],
    "pad_footings": [2.2, 1.1, 0.8, 0.4, 0.3],
    "strip_footings": [2.1, 1.0, 0.7, 0.4, 0.3],
    "raft": [1.4, 0.7, 0.5, 0.3, 0.2],
}
# T in seconds, then degrees V to X.
TABLE_VII = """
0,5   0,02  0,03  0,06  0,10  0,17  0,23
0,6   0,01  0,02  0,05  0,08  0,14  0,20
0,7   0,01  0,02  0,04  0,07  0,11  0,17
0,8   0,01  0,02  0,04  0,06  0,10  0,14
0,9   0,01  0,02  0,03  0,05  0,09  0,12
1,0   0,01  0,02  0,02  0,05  0,08  0,10
1,1   0,01  0,02  0,02  0,05  0,07  0,09
1,2   0,01  0,01  0,02  0,04  0,06  0,09
1,3   0,01  0,01  0,02  0,04  0,06  0,08
1,4   0,01  0,01  0,02  0,03  0,05  0,07
1,5   0,01  0,01  0,02  0,03  0,05  0,07
1,6   0,01  0,01  0,02  0,03  0,04  0,07
1,7   —     0,01  0,02  0,03  0,04  0,06
1,8   —     0,01  0,02  0,03  0,04  0,06
1,9   —     0,01  0,01  0,02  0,04  0,06
2,0   —     0,01  0,01  0,02  0,04  0,05
"""


def site(**keys):
    return validate(Pgs1Site, keys)


def test_table_i():
    velocities, accelerations, displacements = zip(*(TABLE_I[degree] for degree in DEGREES), strict=True)
    assert velocities == (1.5, 3.0, 6.0, 12.0, 24.0, 48.0)
    assert accelerations == (18.9, 37.7, 75.4, 150.7, 301.4, 602.9)
    assert displacements == (0.12, 0.24, 0.48, 0.96, 1.91, 3.82)


def test_tables_ii_and_iv():
    products = [0.02, 0.04, 0.08, 0.15 * 0.90, 0.30 * 0.73, 0.60 * 0.52]
    assert [intensity(degree, 50).alpha for degree in DEGREES] == pytest.approx(products)


def test_alpha_is_interpolated_between_whole_degrees():
    assert intensity(8.25, 50).alpha == pytest.approx(0.75 * 0.15 * 0.90 + 0.25 * 0.30 * 0.73)


@pytest.mark.parametrize(("years", "factor"), [(50, 1), (51, 151 / 150), (199, 299 / 150), (200, 2), (500, 2)])
def test_the_risk_period_counts_up_to_200_years(years, factor):
    found = intensity(7, years)
    assert found.alpha == pytest.approx(0.08 * factor)
    assert len(found.steps) == (1 if years == 50 else 2)


def test_a_justified_alpha_replaces_the_tables():
    assert intensity(7, 500, 0.3).alpha == 0.3


def test_c_and_beta_fall_with_the_period_from_half_a_second():
    assert [intensity(7, 50).at(period) for period in (0.2, 0.5, 0.8)] == pytest.approx([0.08, 0.08, 0.040 / 0.8])
    for partitions, b in ((Partitions.FEW, 0.8), (Partitions.MANY, 0.6)):
        found = [response_factor(partitions, period).value for period in (0.2, 0.512, 8)]
        assert found == pytest.approx([b * 2 ** (1 / 3), b / 0.8, b / 2])


@pytest.mark.parametrize(
    ("degree", "stated_b", "name"),
    [(5.9, True, "A"), (6, False, "A"), (6, True, "B"), (6.1, False, "B"), (8, False, "B"), (8.1, False, "C")],
)
def test_zones(degree, stated_b, name):
    assert zone(site(degree=degree, zone_b=stated_b)) == name


def test_degrees_are_named_in_roman_figures():
    assert [degree_name(degree) for degree in DEGREES] == ["V", "VI", "VII", "VIII", "IX", "X"]
    assert {"VII", "VIII"} <= set(degree_name(7.5).strip(")").split())


@pytest.mark.parametrize(
    ("degree", "few", "many"),
    [
        (5, 1.6, 2.0),
        (6, 1.6, 2.0),
        (7, 1.3, 1.5),
        (7.5, 1.3, 1.5),
        (7.51, 0.9, 1.2),
        (8, 0.9, 1.2),
        (9, 0.8, 1.0),
        (10, 0.8, 1.0),
    ],
)
def test_table_iii_by_its_nearest_row(degree, few, many):
    assert (vertical_factor(Partitions.FEW, degree), vertical_factor(Partitions.MANY, degree)) == (few, many)


@pytest.mark.parametrize(("foundation", "row"), TABLE_VI.items())
def test_table_vi_above_and_below_the_water_table(foundation, row):
    def factors(**keys):
        return [foundation_factor(site(foundation=foundation, ground_class=at + 1, **keys)) for at in range(len(row))]

    assert factors() == row
    assert factors(below_water_table=True) == [row[0], row[0], row[1], *row[3:]]


def test_the_empty_cells_of_table_vi_are_refused():
    assert list(faults_of(foundation_factor, site(foundation="friction_piles", ground_class=4))) == ["foundation"]


def test_table_vii():
    for line in TABLE_VII.strip().splitlines():
        period, *products = map(float, line.replace(",", ".").replace("—", "0").split())
        assert [tabulated_product(degree, period) for degree in DEGREES] == pytest.approx(products), period


def test_table_vii_is_interpolated_both_ways():
    assert tabulated_product(8.5, 0.55) == pytest.approx((0.10 + 0.08 + 0.17 + 0.14) / 4)
