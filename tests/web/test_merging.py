import pytest

from calc.building import Building
from calc.findings import Fault
from calc.inputs.messages import validate
from calc.inputs.planes import Plane
from calc.ncse02.measures import PROPOSALS
from sismoweb.projects.differences import differences
from sismoweb.projects.forms.controls import pointers
from sismoweb.projects.merging import Merger


def storeys(text):
    """«A1 B2» is two storeys, named A and B, that weigh 1 and 2. A dash is no name."""
    rows = [{"name": word[0].strip("-"), "weight_kn": int(word[1:])} for word in text.split()]
    return validate(Building, {"name": "Bloque", "storeys": rows})


@pytest.mark.parametrize(
    ("base", "theirs", "mine", "expected"),
    [
        ("A1 B1", "A9 B1", "A1 B1 C1", "A9 B1 C1"),
        ("A1 B1", "A1 B1 C1", "A9 B1", "A9 B1 C1"),
        ("A1 B1", "X1 B1", "A3 B1", "X3 B1"),
        ("-1 -1 -1", "-9 -1 -1", "-1 -1 -1 -1", "-9 -1 -1 -1"),
        ("-1 -1 -1", "-1 -1 -2", "-9 -1 -1", "-9 -1 -2"),
        ("A1 B2", "B2 A1", "A1 B2", "B2 A1"),
    ],
)
def test_changes_to_rows_that_stayed_in_place_are_all_kept(base, theirs, mine, expected):
    merger = Merger()
    assert merger.merge(storeys(base), storeys(theirs), storeys(mine)) == storeys(expected)
    assert not merger.clashes


@pytest.mark.parametrize(
    ("base", "theirs", "mine"),
    [
        ("A1 B1", "A2 B1", "A3 B1"),
        ("A1 B2 C3", "B2 C3 D4", "A1 B9 C3"),
        ("A1 B1 C1", "B1 C1 D1", "A1 B9 C1"),
        ("A1 B2 C3", "A1 B2 X7", "A1 B2 C9"),
        ("-1 -2 -3", "-2 -3 -4", "-1 -9 -3"),
        ("-1 -2 -3 -4", "-1 -7 -4", "-1 -2 -3 -9"),
        ("A1 B2 C3", "A1 B2 C2 D3", "A1 B2 C9"),
        ("A1 B2 C3", "C3 B2 A1", "A1 B2 C9"),
        ("A1", "A1 B2", "A1 B3"),
    ],
)
def test_no_row_is_guessed_at_and_the_chosen_version_stands_whole(base, theirs, mine):
    for keep_mine, expected in ((True, mine), (False, theirs)):
        merger = Merger(keep_mine)
        assert merger.merge(storeys(base), storeys(theirs), storeys(mine)) == storeys(expected)
        assert len(merger.clashes) == 1


def test_adopting_every_measure_keeps_a_colleagues_words_and_asks_about_one_that_they_dropped():
    adopted = [
        {"id": key, "state": "confirmed", "wording": PROPOSALS[key].wording} for key in ("shape", "masses", "piles")
    ]
    decided = [adopted[0] | {"text": "Es un rectángulo.", "wording": ""}, {"id": "masses", "state": "dropped"}]
    base, theirs, mine, expected = (
        validate(Building, {"name": "Bloque", "measures": rows})
        for rows in ([], decided, adopted, [*decided, adopted[2]])
    )
    merger = Merger(keep_mine=False)
    assert merger.merge(base, theirs, mine) == expected
    assert merger.clashes == ["Medidas constructivas «Reparto de masas» › Decisión"]
    assert "Es un rectángulo." in differences(base, theirs)[1]


def test_the_history_follows_rows_by_their_names():
    assert differences(storeys("A1 B2"), storeys("B2 A1")) == ["Plantas: cambia el orden"]
    assert differences(storeys("A1 B2"), storeys("B2 C3")) == [
        "Plantas «A»: se quita (Peso sísmico: 1 kN)",
        "Plantas «C»: se añade (Peso sísmico: 3 kN)",
    ]


def test_a_value_that_many_storeys_lack_is_listed_once_and_a_direction_is_named():
    faults = [Fault(("storeys", at, "height_m"), "Altura: falta este dato.", missing=True) for at in range(4)]
    found = pointers([*faults, Fault(("y", "length_m"), "Dimensión: falta este dato.", missing=True)])
    assert [pointer.message for pointer in found if pointer.listed] == [
        "Plantas n.º 1 a 4. Altura: falta este dato.",
        "Dimensión en Y: falta este dato.",
    ]
    assert sorted(pointer.row for pointer in found if pointer.name == "storeys.height_m") == [0, 1, 2, 3]


def test_a_plane_that_names_a_storey_is_not_merged_over_a_removed_one():
    def with_plane(text, **plane):
        return storeys(text).model_copy(update={"planes": (Plane(name="M", **plane),)})

    base, theirs = with_plane("A1 B2 C3"), with_plane("B2 C3")
    merger = Merger(keep_mine=False)
    assert merger.merge(base, theirs, with_plane("A1 B2 C3", top_storey=2)) == theirs
    assert len(merger.clashes) == 1
    assert Merger().merge(base, theirs, with_plane("A1 B2 C3", length_m=4)) == with_plane("B2 C3", length_m=4)
