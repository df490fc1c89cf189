"""The highest μ of each structure (3.7.3.1, its commentary, 4.5.6 and 4.6.5), and table 3.1's damping."""

import pytest

from calc.ncse02.review import DAMPING_GUIDE, DUCTILITY_GUIDE
from tests.calc.members import (
    braced,
    built,
    criterion,
    frame,
    hinted,
    outcome,
    planes,
    slab,
    spring,
    state,
    steel_frame,
    wall,
)
from tests.support import check

STEEL, BRACED, WALLS = ({"system": name} for name in ("steel_frames", "steel_braced", "concrete_walls"))
OTHER = {"system": "other"}
SLIGHT_WALL, SLIGHT_BRACES = wall(0.6, 0.2), braced(area_cm2=0.5)


def told(**answers):
    return {"construction": answers}


def typed(*along):
    return {"planes": planes(along)}


HIGHEST = {
    "concrete frames": ({}, 4),
    "steel frames": (STEEL, 4),
    "downstand beams both ways": (told(floor="downstand_beams"), 4),
    "flat beams": (told(floor="flat_beams"), 2),
    "waffle slab": (told(floor="waffle"), 2),
    "solid slab": (told(floor="solid_slab"), 2),
    "waffle slab with walls": (WALLS | told(floor="waffle", coupled_walls=True), 2),
    "steel columns under a slab": (STEEL | told(floor="solid_slab"), 2),
    "braced steel columns under flat beams": (BRACED | told(floor="flat_beams"), 2),
    "along the joists": (told(floor="joists", joists_along="x"), 2),
    "along loose joists": (told(floor="loose_joists", joists_along="x"), 2),
    "across the joists": (told(floor="joists", joists_along="y"), 4),
    "joists beside typed beams": (told(floor="joists", joists_along="x") | typed(frame()), 4),
    "joists on steel beams": (STEEL | told(floor="joists", joists_along="x"), 4),
    "uncoupled walls": (WALLS, 3),
    "coupled walls": (WALLS | told(coupled_walls=True), 4),
    "a core known by its inertia": ({"x": {"bracing_inertia_m4": 30}}, 3),
    "braces of no stated type": (BRACED, 3),
    "tension crosses": (BRACED | told(bracing="tension_cross"), 3),
    "crosses with pinned joints": (BRACED | told(steel_joints="full_pinned"), 3),
    "eccentric braces": (BRACED | told(bracing="eccentric"), 4),
    "V braces": (BRACED | told(bracing="v"), 2),
    "single diagonals": (BRACED | told(bracing="diagonal"), 2),
    "crosses that count compression": (BRACED | told(bracing="full_cross"), 1),
    "K braces": (BRACED | told(bracing="k"), 1),
    "masonry": ({"system": "masonry"}, 1),
    "other, of brick": (OTHER | {"wall_material": "brick"}, 1),
    "other": (OTHER, 1),
    "precast": (told(precast="plain"), 1),
    "precast with ductile joints": (told(precast="ductile"), 4),
    "rigid steel joints": (STEEL | told(steel_joints="full_rigid"), 4),
    "semi-rigid steel joints": (STEEL | told(steel_joints="full_semi_rigid"), 2),
    "steel joints of a concrete frame": (told(steel_joints="full_pinned"), 4),
    "typed downstand beams": (typed(frame(beam=(0.3, 0.36))), 4),
    "typed beams as deep as a floor": (typed(frame(beam=(0.3, 0.35))), 2),
    "shallow beams said to be downstand": (typed(frame(beam=(0.3, 0.35))) | told(floor="downstand_beams"), 4),
    "square beams said to be downstand": (typed(frame(beam=(0.4, 0.4))) | told(floor="downstand_beams"), 2),
    "one frame of flat beams": (typed(frame(), frame(beam=(0.6, 0.3))), 2),
    "one slab strip": (typed(frame(), slab()), 2),
    "cantilever columns": (typed(frame(beam=None)), 2),
    "cantilever columns beside frames": (typed(frame(beam=None), frame()), 4),
    "cantilever columns in a braced building": (BRACED | typed(frame("HEB 300", None)), 2),
    "typed walls in a frame building": (typed(frame(), wall()), 3),
    "walls beside cantilever columns": (typed(frame(beam=None), wall()), 3),
    "walls named but not typed": (WALLS | typed(frame()), 3),
    "walls that take little": (WALLS | typed(frame(), SLIGHT_WALL), 4),
    "walls that take little from cantilevers": (WALLS | typed(frame((0.8, 0.8), None), SLIGHT_WALL), 2),
    "a slight wall beside a bare stiffness": (WALLS | typed(spring(1e6), SLIGHT_WALL), 3),
    "typed braces": (BRACED | typed(braced()), 3),
    "typed crosses that count compression": (BRACED | typed(steel_frame(), braced(bracing="cross")), 1),
    "V braces that take little": (BRACED | typed(steel_frame(), SLIGHT_BRACES) | told(bracing="v"), 4),
    "K braces that take little": (BRACED | typed(steel_frame(), SLIGHT_BRACES) | told(bracing="k"), 1),
    "slight braces and semi-rigid joints": (
        BRACED | typed(steel_frame(), SLIGHT_BRACES) | told(steel_joints="full_semi_rigid"),
        2,
    ),
}


@pytest.mark.parametrize(("changes", "highest"), HIGHEST.values(), ids=HIGHEST)
def test_the_highest_ductility_passes_and_the_next_fails(changes, highest):
    assert not check(built(mu=(highest, 1), **changes), "ductility-x").is_open
    if highest < 4:
        assert outcome(built(mu=(highest + 1, 1), **changes), "ductility-x") == ("failed", highest + 1, highest)


def test_each_direction_has_its_own_system():
    results = built(mu=4, y={"system": "concrete_walls"})
    assert outcome(results, "ductility-x") == ("declared", 4, 4)
    assert outcome(results, "ductility-y") == ("failed", 4, 3)


@pytest.mark.parametrize(("mu", "fails"), [((3, 3), True), ((3, 2), False), ((2, 3), False)])
def test_joists_of_no_stated_direction_hold_one_of_the_two_down(mu, fails):
    assert (state(built(mu=mu, **told(floor="joists")), "ductility-x") == "failed") is fails


@pytest.mark.parametrize(("length_m", "expected"), [(3, ("failed", 4, 3)), (2.99, ("met", 4, 4))])
def test_walls_govern_from_half_of_the_shear(length_m, expected):
    """One storey. A frame of two cantilevers is given just under the stiffness 1/(h³/3EI + h/GA) of a wall of 3 m.

    The walls are on the façades, and their γa must not count in the share.
    """
    flexibility = 3**3 / (3 * 0.2 * 3**3 / 12) + 3 / (0.2 * 3 * 5 / 6 / 2.4)
    inertia_cm4 = 1e8 * 30_000 / 210_000 * 3**3 / (2 * 3 * flexibility) * 0.999
    pair = frame(beam=None, bays_m=[5], columns=[{"area_cm2": 500, "inertia_cm4": inertia_cm4}])
    token = frame((0.02, 0.02), (0.3, 0.5))
    along = planes([wall(length_m, 0.2), *[pair | {"position_m": 7.5}] * 2, token], [wall(6)])
    assert outcome(built(mu=4, count=1, planes=along, elastic_modulus_mpa=30_000), "ductility-x") == expected


@pytest.mark.parametrize(
    ("changes", "mu", "expected"),
    [
        ({}, 1, ("met", 1, 4)),
        (OTHER, 1, ("met", 1, None)),
        ({"system": "masonry"}, 1, ("met", 1, 1)),
        ({}, 2, ("declared", 2, 2)),
        ({}, 3, ("declared", 3, 4)),
        (told(floor="waffle"), 2, ("declared", 2, 2)),
        (WALLS, 2, ("declared", 2, 3)),
        (typed(frame()), 2, ("met", 2, 4)),
        (typed(frame(), frame(beam=None)), 3, ("met", 3, 4)),
        (typed(spring(1e5), frame(beam=None)), 3, ("declared", 3, 4)),
        (typed(frame(beam=(0.6, 0.3))), 2, ("met", 2, 2)),
        (typed(slab()), 2, ("met", 2, 2)),
        (typed(frame(beam=None)), 2, ("met", 2, 2)),
        (OTHER | typed(wall()) | told(coupled_walls=True), 4, ("declared", 4, 4)),
        (WALLS | typed(wall()), 3, ("met", 3, 3)),
        (WALLS | typed(wall(), spring(1e3)), 3, ("met", 3, 3)),
        (BRACED | typed(braced()), 3, ("declared", 3, 3)),
    ],
)
def test_only_the_typed_structure_makes_a_ductility_checked(changes, mu, expected):
    assert outcome(built(mu=mu, **changes), "ductility-x") == expected


@pytest.mark.parametrize(
    ("changes", "clause"),
    [
        (told(floor="waffle"), "3.7.3.1"),
        (told(floor="joists", joists_along="x"), "C.3.7.3.1"),
        (BRACED | told(bracing="diagonal"), "C.3.7.3.1"),
        (BRACED | told(bracing="v"), "3.7.3.1 y 4.6.5"),
        (told(precast="plain"), "3.7.3.1 y 4.5.6"),
        ({"system": "masonry"}, "3.7.3.1 y 4.4.1"),
    ],
)
def test_commentary_is_cited_as_commentary(changes, clause):
    assert check(built(mu=3, **changes), "ductility-x").rule.clause == clause


def test_a_failure_names_every_cause_and_no_other():
    text = check(built(mu=3, **BRACED | told(floor="waffle", bracing="k", precast="plain")), "ductility-x").text
    assert [text.count(cause) for cause in ("con triangulaciones en K", "reticular", "prefabricados")] == [1, 1, 1]
    assert "pantallas" not in check(built(mu=3, **WALLS | told(floor="waffle")), "ductility-x").text


@pytest.mark.parametrize(
    ("changes", "mu", "assumed"),
    [
        (BRACED, (1, 2), True),
        (BRACED, 1, False),
        (BRACED | told(bracing="v"), 2, False),
        (BRACED | typed(braced(bracing="cross")), 2, False),
        ({}, 2, False),
    ],
)
def test_braces_taken_for_crosses_are_a_caveat(changes, mu, assumed):
    found = criterion(built(mu=mu, **changes), "se tienen por cruces")
    assert bool(found and found.caveat) is assumed


@pytest.mark.parametrize(
    ("changes", "mu", "said"), [(typed(frame()), 3, True), (typed(frame()), 2, False), ({}, 3, False)]
)
def test_how_a_beam_is_told_downstand_is_said_where_it_decides(changes, mu, said):
    assert bool(criterion(built(mu=mu, **changes), "se tiene por de canto")) is said


@pytest.mark.parametrize(
    ("damping", "hint", "expected"),
    [
        (3.9, True, None),
        (4, False, None),
        (6, False, None),
        (6.1, True, None),
        (7, True, None),
        (7.1, False, ("failed", 7.1, 7)),
    ],
)
def test_damping_outside_table_3_1(damping, hint, expected):
    results = built(damping_percent=damping)
    assert (hinted(results, "amortiguamiento"), outcome(results, "damping")) == (hint, expected)


def test_the_guides_follow_the_norm():
    assert [row[:2] for row in DUCTILITY_GUIDE] == [(4, "muy alta"), (3, "alta"), (2, "baja"), (1, "sin ductilidad")]
    assert [row[0] for row in DAMPING_GUIDE] == [4, 5, 6]
