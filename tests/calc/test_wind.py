"""CTE DB SE-AE 3.3 and Anejo D."""

import math

import numpy as np
import pytest

from calc.inputs.base import Axis
from calc.inputs.site import Roughness
from calc.structure.model import build_structure
from calc.sway.wind import exposure, wind_forces
from tests.calc.inputs import faults_of, validated
from tests.support import storeys

WIND = {"zone": "B", "roughness": "IV"}
TABLE_D_2 = {
    "I": (0.156, 0.003, 1),
    "II": (0.17, 0.01, 1),
    "III": (0.19, 0.05, 2),
    "IV": (0.22, 0.3, 5),
    "V": (0.24, 1, 10),
}


def forces(**changes):
    building = validated(**changes)
    return wind_forces(building, build_structure(building))


def ce(roughness, z):
    k, length, lowest = TABLE_D_2[roughness]
    f = k * math.log(max(z, lowest) / length)
    return f * (f + 7 * k)


@pytest.mark.parametrize("roughness", TABLE_D_2)
def test_exposure_by_table_d_2(roughness):
    heights = [0.5, 3, 9, 30]
    assert exposure(np.array(heights), Roughness(roughness)) == pytest.approx([ce(roughness, z) for z in heights])


@pytest.mark.parametrize(("zone", "pressure"), [("A", 0.42), ("B", 0.45), ("C", 0.52)])
def test_dynamic_pressure(zone, pressure):
    assert forces(wind=WIND | {"zone": zone})[Axis.X].working.dynamic_pressure_kn_m2 == pressure


@pytest.mark.parametrize(
    ("slenderness", "windward", "leeward"),
    [
        (0.1, 0.7, -0.3),
        (0.25, 0.7, -0.3),
        (0.375, 0.7, -0.35),
        (0.5, 0.7, -0.4),
        (0.625, 0.75, -0.4),
        (0.75, 0.8, -0.4),
        (1, 0.8, -0.5),
        (1.25, 0.8, -0.6),
        (5, 0.8, -0.7),
        (6, 0.8, -0.7),
    ],
)
def test_table_3_5_and_between_its_columns(slenderness, windward, leeward):
    working = forces(wind=WIND, x={"length_m": 15 / slenderness})[Axis.X].working
    assert (working.windward, working.leeward) == pytest.approx((windward, leeward))


@pytest.mark.parametrize("parapet", [None, 1.2])
def test_a_floor_takes_half_of_each_storey_and_the_roof_its_parapet(parapet):
    floors = [{"height_m": height} for height in (6, 4, 5)]
    found = forces(wind=WIND | {"parapet_m": parapet}, storeys=floors)
    per_metre = 0.45 * np.array([5 * ce("IV", 6), 4.5 * ce("IV", 10), (2.5 + (parapet or 0)) * ce("IV", 15)])
    assert found[Axis.X].forces_kn == pytest.approx(per_metre * 15 * (0.8 + 0.4))
    assert found[Axis.Y].forces_kn == pytest.approx(per_metre * 20 * (0.8 + 0.5))


def test_typed_forces_count_unless_all_are_zero():
    found = forces(storeys=storeys(1, wind_x_kn=0, wind_y_kn=0) + storeys(1, wind_x_kn=0, wind_y_kn=40))
    assert {axis: wind.forces_kn.tolist() for axis, wind in found.items()} == {Axis.Y: [0, 40]}
    assert forces() == {}


def test_wind_is_typed_or_computed_but_not_both():
    assert faults_of(lambda: forces(wind=WIND, storeys=storeys(2, wind_y_kn=40))) == {"storeys[0].wind_y_kn": False}
