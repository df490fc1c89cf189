"""The rules of chapter 4 that the data settle, each on both sides of its threshold."""

import pytest

from tests.calc.members import (
    braced,
    built,
    criterion,
    frame,
    outcome,
    planes,
    section,
    slab,
    spring,
    stair_head,
    state,
    steel_frame,
    wall,
    weighing,
)
from tests.support import check, failed, storeys

MASONRY = {"system": "masonry", "wall_material": "brick", "elastic_modulus_mpa": 3000, "mu": 1}


@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        ((2300, 2000, 2000), ("met", 15, 15)),
        ((2320, 2000, 2000), ("failed", 16, 15)),
        ((2000, 2320, 2320, 2320), ("failed", 16, 15)),
        ((2000, 2000, 2320), ("failed", 16, 15)),
        ((2000, 2000, 1000), ("met", 0, 15)),
        ((2420, 2200, 2000, 2000), ("met", 10, 15)),
        ((2000, 2200, 2420), ("met", 10, 15)),
        ((2000, 2400), ("failed", 20, 15)),
        ((2000, 2000), ("met", 0, 15)),
        ((2000, 2000, 1500, 750), ("failed", 100 / 3, 15)),
        ((2000, 2000, 1500, 749), ("met", 0, 15)),
        ((2000, 1900), None),
        ((2000, 500), None),
        ((2000,), None),
    ],
)
def test_a_storey_weighs_at_most_15_percent_over_its_neighbours(weights, expected):
    assert outcome(built(0.12, storeys=weighing(*weights)), "masses-step") == pytest.approx(expected)


@pytest.mark.parametrize(("top", "expected"), [(4000, ("met", 50, 50)), (4100, ("failed", 410_000 / 2700 - 100, 50))])
def test_and_at_most_50_percent_over_the_mean(top, expected):
    assert outcome(built(0.12, storeys=weighing(2000, 2000, top)), "masses-mean") == pytest.approx(expected)


def test_masses_are_free_under_0_12_g():
    assert outcome(built(0.119, storeys=weighing(2000, 4000)), "masses-step") is None


@pytest.mark.parametrize("top", [[{"height_m": 3, "weight_kn": 900, "kind": "storey"}], [*weighing(900), stair_head()]])
def test_a_light_roof_known_to_be_one_excuses_no_floor_under_it(top):
    assert outcome(built(0.12, storeys=weighing(3000, 2000) + top), "masses-step") == ("failed", 50, 15)


@pytest.mark.parametrize(
    ("weights", "left_out"),
    [((2000, 2000, 2000), 0), ((2000, 2000, 1500), 1), ((2000, 2000, 1500, 600), 2), ((2000, 900), 1)],
)
def test_what_is_left_out_of_the_masses_is_said(weights, left_out):
    criteria = built(0.12, storeys=weighing(*weights)).findings.criteria
    assert [found.caveat for found in criteria if found.rule.clause == "4.2.2"] == [False, True][:left_out]


def test_every_storey_that_is_too_heavy_is_named_and_the_worst_first():
    text = check(built(0.12, storeys=weighing(2400, 2000, 2300, 3000)), "masses-step").text
    assert text.startswith("«Planta 4» pesa un 30 %")
    assert [text.count(f"«Planta {number}»") for number in (1, 2, 3, 4)] == [1, 0, 0, 1]


@pytest.mark.parametrize(
    ("ac", "column", "expected"),
    [
        (0.119, (0.2, 0.2), None),
        (0.12, (0.25, 0.4), ("met", 25, 25)),
        (0.12, (0.4, 0.24), ("failed", 24, 25)),
        (0.159, (0.25, 0.25), ("met", 25, 25)),
        (0.16, (0.29, 0.5), ("failed", 29, 30)),
        (0.16, (0.3, 0.3), ("met", 30, 30)),
    ],
)
def test_least_side_of_a_column(ac, column, expected):
    assert outcome(built(ac, planes=planes([frame()], [frame(), slab(column)])), "column-side") == expected


def test_an_upper_column_counts_unless_its_plane_stops_below_it():
    columns = [section(0.4, 0.4), section(0.2, 0.2)]
    assert state(built(0.12, planes=planes([frame(columns=columns)])), "column-side") == "failed"
    assert state(built(0.12, planes=planes([frame(), frame(columns=columns, top_storey=1)])), "column-side") == "met"


@pytest.mark.parametrize(("modulus", "expected"), [(99_999, "failed"), (100_000, None)])
def test_a_rectangle_with_the_modulus_of_steel_is_no_concrete_column(modulus, expected):
    results = built(0.16, planes=planes([frame((0.2, 0.2))]), elastic_modulus_mpa=modulus)
    assert state(results, "column-side") == expected


@pytest.mark.parametrize(
    ("mu", "width", "expected"),
    [
        (2, 0.15, None),
        (3, 0.2, ("met", 20, 20)),
        (3, 0.19, ("failed", 19, 20)),
        (4, 0.25, ("met", 25, 25)),
        (4, 0.24, ("failed", 24, 25)),
    ],
)
def test_least_width_of_a_ductile_beam(mu, width, expected):
    results = built(mu=(2, mu), planes=planes([frame(), frame(beam=(width, 0.5))]))
    assert (outcome(results, "beam-width-x"), outcome(results, "beam-width-y")) == (None, expected)


@pytest.mark.parametrize(
    ("mu", "columns", "beams", "expected"),
    [
        (3, [0.3], [0.3], None),
        (4, [0.3], [0.3], ("failed", 30, 30)),
        (4, [0.31], [0.3], ("met", 31, 30)),
        (4, [0.4], [0.3, 0.3, 0.4], ("failed", 40, 40)),
        (4, [0.4, 0.4, 0.3], [0.35, 0.25, 0.25], ("met", 40, 35)),
        (4, [0.4, 0.3, 0.3], [0.35, 0.25, 0.25], ("failed", 30, 35)),
        (4, [0.3, 0.4, 0.4], [0.25, 0.25, 0.35], ("met", 40, 35)),
    ],
)
def test_beams_of_very_high_ductility_are_narrower_than_every_column_that_they_meet(mu, columns, beams, expected):
    plane = frame(columns=[section(b, 0.5) for b in columns], beams=[section(b, 0.5) for b in beams])
    others = [frame((0.6, 0.6)), frame((0.2, 0.2), pinned_beams=True), frame("HEB 200"), frame(beam="IPE 300"), wall(1)]
    assert outcome(built(mu=mu, count=3, planes=planes([*others, plane], [frame()])), "beam-narrower-x") == expected


@pytest.mark.parametrize(
    ("ac", "mu", "size", "expected"),
    [
        (0.159, 2, (2, 0.1), None),
        (0.16, 2, (2, 0.14), ("failed", 14, 15)),
        (0.05, 3, (2, 0.14), ("failed", 14, 15)),
        (0.16, 1, (2.9, 0.15), ("met", 15, 15)),
        (0.16, 2, (3, 0.15), ("failed", 15, 15)),
        (0.16, 2, (5, 0.25), ("failed", 25, 25)),
        (0.16, 2, (5, 0.26), ("met", 26, 25)),
    ],
)
def test_a_wall_has_15_cm_and_more_than_a_twentieth_of_its_length(ac, mu, size, expected):
    assert outcome(built(ac, mu, planes=planes([wall(*size)])), "wall-thickness-x") == expected


def test_a_wall_that_just_passes_hides_none_that_just_fails():
    results = built(0.16, planes=planes([wall(2, 0.15), wall(4, 0.2)]))
    assert outcome(results, "wall-thickness-x") == ("failed", 20, 20)


def test_every_member_that_fails_is_named_once():
    along = [frame((0.24, 0.4)), frame((0.2, 0.4), position_m=7), frame((0.25, 0.4), position_m=8)]
    text = check(built(0.12, planes=planes(along, [frame()])), "column-side").text
    assert [text.count(f"«{name}»") for name in ("X1", "X1'", "X2", "X3", "Y1")] == [1, 1, 1, 0, 0]
    assert "«X1» (24 cm)" in text


@pytest.mark.parametrize(
    ("ac", "material", "position", "least"),
    [
        (0.119, "brick", 0, 14),
        (0.119, "block", 7, 12),
        (0.12, "brick", 0, 24),
        (0.12, None, 15, 24),
        (0.12, "block", 14.9, 18),
        (0.12, "brick", 7, 14),
        (0.12, "brick", 0.3, 14),
    ],
)
@pytest.mark.parametrize(("short_cm", "expected"), [(0, "met"), (1, "failed")])
def test_least_thickness_of_masonry(ac, material, position, least, short_cm, expected):
    along = planes([wall(4, 0.4), wall(4, (least - short_cm) / 100, position_m=position)], [wall(4, 0.4)])
    results = built(ac, planes=along, **MASONRY | {"wall_material": material})
    assert outcome(results, "masonry-thickness") == (expected, least - short_cm, least)


@pytest.mark.parametrize(("position", "least"), [(0.2, 24), (0.21, 14), (19.8, 24), (15, 14)])
def test_a_wall_within_its_thickness_of_the_edge_is_an_outer_one(position, least):
    along = planes([wall(4, 0.5)], [wall(4, 0.5), wall(4, 0.2, position_m=position)])
    assert check(built(0.12, planes=along, **MASONRY), "masonry-thickness").limit == least


@pytest.mark.parametrize(
    ("ac", "thin", "expected"),
    [
        (0.079, wall(4, 0.14), None),
        (0.08, wall(4, 0.19), ("failed", 19, 20)),
        (0.08, wall(4, 0.2), ("met", 20, 20)),
        (0.08, wall(4, 0.15, top_storey=1), ("met", 15, 15)),
        (0.15, wall(4, 0.19), ("failed", 19, 20)),
    ],
)
def test_a_masonry_storey_is_at_most_twenty_thicknesses_high(ac, thin, expected):
    results = built(ac, storeys=storeys(1) + storeys(1, height_m=4), planes=planes([wall(4, 0.4), thin]), **MASONRY)
    assert outcome(results, "masonry-slenderness") == expected


@pytest.mark.parametrize(
    ("ac", "changes", "broken"),
    [
        (0.1, {}, set()),
        (0.1, {"planes": planes([wall()], [spring(1e6)])}, set()),
        (0.079, {"y": {"system": "concrete_frames"}}, {"masonry-both-ways"}),
        (0.079, {"y": {"system": "steel_braced"}}, {"masonry-both-ways"}),
        (0.079, {"planes": planes([wall()], [frame()])}, {"masonry-both-ways"}),
        (0.079, {"y": {"system": "concrete_walls"}}, set()),
        (0.08, {"y": {"system": "concrete_walls"}}, {"masonry-system"}),
        (0.08, {"planes": planes([wall()], [wall(), steel_frame()])}, {"masonry-system"}),
    ],
)
def test_masonry_has_walls_both_ways_and_from_0_08_g_one_system(ac, changes, broken):
    assert {key for key in failed(built(ac, **MASONRY | changes)) if key.startswith("masonry")} == broken


@pytest.mark.parametrize(("ac", "count", "expected"), [(0.159, 1, None), (0.16, 1, "failed"), (0.16, 2, None)])
def test_a_lone_plane_is_not_redundant(ac, count, expected):
    results = built(ac, planes=planes([frame()], [frame(position_m=10)] * count))
    assert (state(results, "redundancy-x"), state(results, "redundancy-y")) == (None, expected)


@pytest.mark.parametrize(
    ("changes", "axis"),
    [
        ({}, None),
        ({"system": "concrete_walls"}, None),
        ({"y": {"system": "steel_braced"}}, "Y"),
        ({"system": "concrete_walls", "planes": planes([frame(), wall()], [frame()])}, "X"),
        ({"system": "steel_braced", "planes": planes([steel_frame()], [braced()])}, "Y"),
        ({"planes": planes([frame()]), "x": {"bracing_inertia_m4": 30}}, "X"),
        ({"x": {"system": "masonry"}}, None),
    ],
)
def test_stiff_elements_in_one_direction_only_are_said(changes, axis):
    found = criterion(built(**changes), "gran rigidez en ")
    assert (found and found.text.split("rigidez en ")[1][0]) == axis and (not found or found.caveat)


@pytest.mark.parametrize(("kind", "expected"), [("mixed", "failed"), ("piles", None), (None, None)])
def test_shallow_and_deep_foundations_do_not_mix(kind, expected):
    assert state(built(construction={"foundation": kind}), "foundation") == expected


@pytest.mark.parametrize(
    ("system", "mu", "joints", "expected"),
    [
        ("steel_frames", 1, "partial_rigid", None),
        ("steel_frames", (1, 2), "partial_rigid", "failed"),
        ("steel_braced", 2, "partial_pinned", "failed"),
        ("steel_braced", 2, "full_pinned", "declared"),
        ("steel_frames", 2, None, None),
        ("concrete_frames", 2, "partial_rigid", None),
    ],
)
def test_steel_joints_have_full_strength_from_a_ductility_of_two(system, mu, joints, expected):
    assert state(built(mu=mu, system=system, construction={"steel_joints": joints}), "steel-joints") == expected
