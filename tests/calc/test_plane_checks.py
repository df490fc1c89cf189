"""Planes that are refused, each beside the nearest one that is accepted. The plan is 20 × 15 m, with five storeys."""

import pytest

from calc.inputs.base import Axis
from calc.structure.checks import check_planes, check_torsion, free_to_turn, plane_names
from tests.calc.inputs import faults_of, validated
from tests.support import storeys

SECTION = {"width_m": 0.4, "depth_m": 0.4}
FRAME = {"kind": "frame", "bays_m": [5, 5], "columns": [SECTION], "beams": [SECTION]}
BRACED = FRAME | {"kind": "braced", "brace_areas_cm2": [10], "bracing": "cross"}
WALL = {"kind": "wall", "thickness_m": 0.3}
SPRING = {"kind": "stiffness", "stiffness_kn_m": [1e5]}


def spring(direction, position_m, **more):
    return SPRING | {"direction": direction, "position_m": position_m} | more


def faults(*planes, **changes):
    return faults_of(check_planes, validated(planes=list(planes), **changes), {Axis.X: 20, Axis.Y: 15})


@pytest.mark.parametrize(
    ("plane", "key"),
    [
        (SPRING | {"position_m": 0}, None),
        (SPRING | {"position_m": -0.01}, "position_m"),
        (SPRING | {"position_m": 15}, None),
        (SPRING | {"position_m": 15.01}, "position_m"),
        (WALL | {"length_m": 20.2}, None),
        (WALL | {"length_m": 20.21}, "length_m"),
        (FRAME | {"bays_m": [10, 10.19]}, None),
        (FRAME | {"bays_m": [10, 10.21]}, "bays_m"),
        (SPRING | {"top_storey": 5}, None),
        (SPRING | {"top_storey": 6}, "top_storey"),
        (SPRING | {"top_storey": 3, "stiffness_kn_m": [1e5] * 3}, None),
        (SPRING | {"top_storey": 3, "stiffness_kn_m": [1e5] * 5}, None),
        (SPRING | {"top_storey": 3, "stiffness_kn_m": [1e5] * 2}, "stiffness_kn_m"),
        (FRAME | {"columns": [SECTION] * 4}, "columns"),
        (FRAME | {"beams": [], "pinned_beams": True}, None),
        (FRAME | {"thickness_m": 0.3}, "thickness_m"),
        (BRACED | {"braced_bays": [1, 2]}, None),
        (BRACED | {"braced_bays": [1, 3]}, "braced_bays"),
        (BRACED | {"braced_bays": [1, 1]}, "braced_bays"),
        (SPRING | {"name": "Plano 1"}, "name"),
    ],
)
def test_wrong_values(plane, key):
    found = faults(spring("x", 0), spring("y", 0), {"direction": "x", "position_m": 5} | plane)
    assert found == ({f"planes[2].{key}": False} if key else {})


@pytest.mark.parametrize(
    ("plane", "keys"),
    [
        ({}, ["kind"]),
        (FRAME | {"beams": []}, ["beams"]),
        (FRAME | {"columns": [], "pinned_beams": True}, ["columns"]),
        (BRACED, ["braced_bays"]),
        (BRACED | {"bays_m": [], "braced_bays": [1]}, ["bays_m"]),
        ({"kind": "wall"}, ["length_m", "thickness_m"]),
    ],
)
def test_missing_values(plane, keys):
    found = faults(spring("y", 0), {"direction": "x", "position_m": 5} | plane)
    assert found == {f"planes[1].{key}": True for key in keys}


def test_every_fault_of_a_plane_is_told_at_once():
    assert set(faults(spring("x", 16, top_storey=6), spring("y", 0))) == {
        "planes[0].position_m",
        "planes[0].top_storey",
    }


def test_planes_without_a_name_go_by_their_number():
    building = validated(planes=[spring("x", 0), spring("x", 1, name="A"), spring("y", 0)])
    assert plane_names(building) == ["Plano 1", "A", "Plano 3"]


def test_each_direction_is_held_up_to_the_roof_by_planes_or_by_typed_stiffness():
    typed = storeys(5, ky_kn_m=1e5)
    assert faults(spring("x", 0), storeys=typed) == {}
    assert faults(spring("x", 0), spring("y", 0, top_storey=5)) == {}
    assert list(faults(spring("x", 0))) == ["planes"]
    assert list(faults(spring("x", 0), spring("y", 0, top_storey=4))) == ["planes"]
    assert list(faults(spring("x", 0), spring("y", 0, top_storey=1), storeys=typed)) == ["storeys[0].ky_kn_m"]
    assert list(faults(spring("x", 0), spring("y", 0), storeys=storeys(2) + typed[2:])) == ["storeys[2].ky_kn_m"]


@pytest.mark.parametrize(
    ("third", "storey"),
    [
        (spring("x", 3), "Planta 1"),
        (spring("x", 9, top_storey=3), "Planta 4"),
        (spring("x", 9), None),
        (spring("y", 9), None),
    ],
)
def test_floors_turn_freely_where_all_planes_meet_at_a_point(third, storey):
    building = validated(planes=[spring("x", 3), spring("y", 4), third])
    assert free_to_turn(building) == storey
    assert list(faults_of(check_torsion, building)) == (["planes"] if storey else [])


def test_a_spatial_model_needs_planes_both_ways():
    assert faults_of(check_torsion, validated(planes=[spring("x", 3), spring("x", 9)])) == {"planes": True}
