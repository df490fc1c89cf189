import pytest

from calc.findings import Fault
from sismoweb.projects.forms.controls import pointers
from sismoweb.projects.merging import merged


def rows(text):
    """«A1 B2» is two rows, named A and B, that weigh 1 and 2. A dash is no name."""
    return [{"name": word[0].strip("-"), "weight_kn": int(word[1:])} for word in text.split()]


@pytest.mark.parametrize(
    ("base", "theirs", "mine", "expected"),
    [
        ("A1 B1", "A9 B1", "A1 B1 C1", "A9 B1 C1"),
        ("A1 B1", "A1 B1 C1", "A9 B1", "A9 B1 C1"),
        ("A1 B1", "A1 B9", "Z5 A1 B1", "Z5 A1 B9"),
        ("A1 B1 C1", "A1 C1", "A1 B1 C7", "A1 C7"),
        ("A1 B1 C1", "A1 C1", "A1 B7 C1", "A1 B7 C1"),
        ("A1 B1", "A1 X3 B1", "A1 B1 Y4", "A1 X3 B1 Y4"),
        ("A1", "A1 B2", "A1 B3", "A1 B3"),
        ("A1 B1", "A2 B1", "A3 B1", "A3 B1"),
        ("A1 B1", "X1 B1", "A3 B1", "X3 B1"),
        ("A1 B2 C3", "C3 B2 A1", "A1 B2 C9", "C9 B2 A1"),
        ("A1 B2 C3", "A1 B2 C9", "C3 B2 A1", "C9 B2 A1"),
        ("-1 -1 -1", "-9 -1 -1", "-1 -1 -1 -1", "-9 -1 -1 -1"),
        ("-1 -1 -1", "-1 -1 -1 -1", "-9 -1 -1", "-9 -1 -1 -1"),
        ("-1 -1 -1", "-1 -1 -2", "-9 -1 -1 -1", "-9 -1 -1 -2"),
        ("-1 -2 -3", "-1 -2 -9", "-2 -3", "-2 -9"),
    ],
)
def test_rows_that_either_side_changed_are_kept(base, theirs, mine, expected):
    assert merged(rows(base), rows(theirs), rows(mine)) == rows(expected)


def test_decisions_on_different_measures_are_both_kept():
    shape, piles, ties = ({"id": key, "state": "confirmed"} for key in ("shape", "piles", "ties"))
    assert merged([shape], [shape, piles], [ties]) == [piles, ties]


def test_a_value_that_many_storeys_lack_is_listed_once_and_a_direction_is_named():
    faults = [Fault(("storeys", at, "height_m"), "Altura: falta este dato.", missing=True) for at in range(4)]
    found = pointers([*faults, Fault(("y", "length_m"), "Dimensión: falta este dato.", missing=True)])
    assert [pointer.message for pointer in found if pointer.listed] == [
        "Plantas 1 a 4. Altura: falta este dato.",
        "Dimensión en Y: falta este dato.",
    ]
    assert sorted(pointer.row for pointer in found if pointer.name == "storeys.height_m") == [0, 1, 2, 3]
