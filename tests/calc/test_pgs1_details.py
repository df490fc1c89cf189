"""The dimensions of PGS-1 chapter 4, at each limit and just past it."""

from types import SimpleNamespace

import pytest

from calc.pgs1.details import dimensional_checks
from calc.structure.model import build_structure
from tests.calc.inputs import validated

WALLS = {"wall_thickness_m": 0.3, "tie_spacing_m": 4}


def direction(displacement_cm, joint_cm):
    return SimpleNamespace(displacement=SimpleNamespace(value=displacement_cm), joint=SimpleNamespace(value=joint_cm))


def checks(given, heights=(3, 4), zone="C", directions=None, **changes):
    floors = [{"height_m": height} for height in heights]
    building = validated(pgs1=given, storeys=floors, **{"system": "masonry"} | changes)
    return dimensional_checks(building, build_structure(building), zone, directions or [direction(1, 4)])


def holds(subject, *arguments, **changes):
    (found,) = (check for check in checks(*arguments, **changes) if subject in check.text)
    return found.holds


@pytest.mark.parametrize(
    ("subject", "key", "limit", "past", "others"),
    [
        ("Separación de los encadenados verticales", "tie_spacing_m", 5, 5.01, {}),
        ("Diagonal", "wall_thickness_m", 0.1, 0.099, {"tie_spacing_m": 3}),
        ("Canto", "tie_depth_cm", 15, 14.9, {}),
        ("Barras", "tie_bars", 4, 3, {}),
        ("Diámetro de sus barras", "tie_bar_mm", 10, 9.9, {}),
        ("Diámetro de sus cercos", "stirrup_mm", 5, 4.9, {}),
        ("Separación de sus cercos", "stirrup_spacing_cm", 25, 25.1, {}),
        ("Separación de sus cercos", "stirrup_spacing_cm", 14, 14.1, {"wall_thickness_m": 0.14}),
    ],
)
def test_ties(subject, key, limit, past, others):
    assert [holds(subject, WALLS | others | {key: value}) for value in (limit, past)] == [True, False]


def test_horizontal_ties_are_at_most_5_m_apart():
    assert [holds("horizontales", WALLS, (3, tallest)) for tallest in (5, 5.01)] == [True, False]


@pytest.mark.parametrize(("zone", "limit"), [("B", 12), ("C", 6)])
def test_a_low_building_with_close_cross_walls_needs_no_vertical_ties(zone, limit):
    for size, allowed in ((limit, True), (limit + 0.01, False)):
        assert holds("Altura", {}, (2, size - 2), zone) is allowed
        assert holds("transversales", {"cross_wall_spacing_m": size}, (3,), zone) is allowed
        tied = checks(WALLS | {"cross_wall_spacing_m": size}, (3,), zone)
        assert any("Diagonal" in check.text for check in tied) is not allowed


@pytest.mark.parametrize(
    ("subject", "length", "height", "thickness", "allowed"),
    [
        ("Lado", 5, 3, 0.2, True),
        ("Lado", 5.01, 3, 0.2, False),
        ("Lado", 3, 5.01, 0.2, False),
        ("Lado", 3, None, 0.2, None),
        ("Superficie", 5, 4, 0.2, True),
        ("Superficie", 5, 4.01, 0.2, False),
        ("Diagonal", 4, 3, 0.05, True),
        ("Diagonal", 4, 3, 0.049, False),
        ("Diagonal", 4, 3, None, None),
    ],
)
def test_infill_panels(subject, length, height, thickness, allowed):
    given = {"infill_length_m": length, "infill_height_m": height, "infill_thickness_m": thickness}
    assert holds(subject, given, system="concrete_frames") is allowed


@pytest.mark.parametrize(
    ("width", "neighbour", "allowed"),
    [(12, None, True), (11.9, None, None), (6, None, None), (5.9, None, False), (11.9, 3, False), (None, None, None)],
)
def test_a_joint_fails_without_its_neighbour_only_if_too_narrow_for_one_block(width, neighbour, allowed):
    given = {"joint_width_cm": width, "neighbour_displacement_cm": neighbour}
    assert holds("junta", given, directions=[direction(1, 4), direction(3, 12)]) is allowed


def test_no_joint_is_under_2_cm():
    stiff = [direction(0.6, 2.4)]
    assert [holds("junta", {"joint_width_cm": width}, directions=stiff) for width in (2, 1.9)] == [None, False]


@pytest.mark.parametrize(
    ("system", "material", "allowed"),
    [
        ("masonry", "brick", True),
        ("masonry", "adobe", False),
        ("masonry", None, None),
        ("concrete_frames", "rammed_earth", False),
    ],
)
def test_adobe_and_rammed_earth_are_banned(system, material, allowed):
    (found,) = (check for check in checks({}, system=system, wall_material=material) if "adobe" in check.text)
    assert (found.holds, found.declared) == (allowed, True)


def test_chapter_4_does_not_bind_in_zone_a():
    assert checks(WALLS, zone="A") == ()
