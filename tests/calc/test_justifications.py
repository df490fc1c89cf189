"""A written justification answers one failed check, as it stood (1.2.1)."""

import pytest

from tests.calc.members import data, frame, hinted, planes, state, wall, weighing
from tests.support import adopted, check, memoria_text, run, storeys

WHY = "Ensayo del nudo P_1, en el anejo 4."
FLAT = {"mu": (3, 2), "construction": {"floor": "waffle"}}


def answer(given, key, text=WHY):
    return {"justifications": [{"id": key, "basis": check(run(given), key).basis, "text": text}]}


def test_a_justified_building_complies_and_its_memoria_prints_both_sides():
    given = adopted(data(**FLAT))
    assert not run(given).complies
    given |= answer(given, "ductility-x")
    assert run(given).complies
    assert state(run(given), "ductility-x") == "justified"
    assert WHY in memoria_text(given) and "no puede pasar de 2" in memoria_text(given)


def test_it_answers_no_other_check():
    given = data(**FLAT | {"mu": 3})
    assert state(run(given | answer(given, "ductility-x")), "ductility-y") == "failed"


@pytest.mark.parametrize("text", ["", " \n "])
def test_it_needs_words(text):
    assert state(run(data(**FLAT) | answer(data(**FLAT), "ductility-x", text)), "ductility-x") == "failed"


def columns(*sides):
    return {"ac": 0.12, "planes": planes([frame(), *(frame((side, 0.4), position_m=7) for side in sides)], [frame()])}


@pytest.mark.parametrize(
    ("key", "before", "after"),
    [
        ("ductility-x", FLAT, {"mu": (4, 2)}),
        ("ductility-x", FLAT, {"construction": {"floor": "flat_beams"}}),
        ("ductility-x", FLAT, {"system": "steel_braced", "construction": {"floor": "waffle", "bracing": "v"}}),
        ("column-side", columns(0.24), columns(0.2)),
        ("column-side", columns(0.24), {"ac": 0.16}),
        ("column-side", columns(0.2, 0.3), columns(0.2, 0.22)),
        ("column-side", columns(0.2, 0.24), columns(0.2, 0.22)),
        (
            "wall-thickness-x",
            {"mu": 3, "planes": planes([wall(2, 0.1), wall(4, 0.3)])},
            {"planes": planes([wall(2, 0.1), wall(4, 0.2)])},
        ),
        ("masses-step", {"ac": 0.12, "storeys": weighing(2000, 2000, 3000)}, {"storeys": weighing(2400, 2000, 3000)}),
        ("damping", {"damping_percent": 8}, {"damping_percent": 9}),
        ("masonry-by-ac", {"ac": 0.13, "system": "masonry", "count": 3}, {"count": 4}),
    ],
)
def test_it_lapses_when_the_failure_is_no_longer_the_one_answered(key, before, after):
    stored = answer(data(**before), key)
    kept, lapsed = (run(data(**changes) | stored) for changes in (before, before | after))
    assert (state(kept, key), hinted(kept, "ha dejado de valer")) == ("justified", False)
    assert (state(lapsed, key), hinted(lapsed, "ha dejado de valer")) == ("failed", True)


def test_it_outlives_a_change_elsewhere_and_is_idle_once_the_check_passes():
    stored = answer(data(**columns(0.2, 0.3)), "column-side")
    assert state(run(data(**columns(0.2, 0.35), count=3) | stored), "column-side") == "justified"
    mended = check(run(data(**columns(0.3)) | stored), "column-side")
    assert (mended.state, mended.justification) == ("met", "")


@pytest.mark.parametrize(
    ("key", "changes", "stays"),
    [
        ("material", {"system": "masonry", "wall_material": "adobe"}, "failed"),
        ("second-order-x", {"storeys": storeys(1, kx_kn_m=1500, ky_kn_m=1e6)}, "failed"),
        ("material", {"system": "masonry"}, "pending"),
        ("measures", {}, "pending"),
        ("joints", {"count": 11}, "pending"),
    ],
)
def test_banned_materials_instability_and_missing_data_cannot_be_justified(key, changes, stays):
    assert state(run(data(**changes) | answer(data(**changes), key)), key) == stays
