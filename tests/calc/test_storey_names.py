"""What the names of storeys say about their order."""

import pytest

from calc.structure.order import DOWN, UP, directions_by_name, is_base, is_total, level_of

# fmt: off
LEVELS = {
    "Planta baja": 0, "PB": 0, "Entreplanta": 0.5, "Planta 3": 3, "P12": 12, "I": 1, "IV": 4,
    "Primera": 1, "Planta tercera": 3, "Décima": 10, "Second floor": 2,
    "Sótano": -1, "Sótano 2": -2, "Sot3": -3, "Bloque 4 sótano 2": -2, "Bloque 4 portal 3 sótano 2": -2, "Planta -2": -2,
    "+3,50": 3.5, "Cota −2.80": -2.8, "±0,00": 0, "Bloque 2 planta 3": None, "Oficinas": None,
}
# fmt: on


@pytest.mark.parametrize(("name", "level"), LEVELS.items())
def test_the_level_of_a_name(name, level):
    assert level_of(name) == level


def test_named_levels_stack_as_in_a_building():
    names = ["Cimentación", "Sótano 9", "Baja", "Entresuelo", "Primera", "Planta 99", "Ático", "Cubierta", "Casetón"]
    levels = [level_of(name) for name in names]
    assert levels == sorted(set(levels))


def test_bases_and_totals():
    names = ["Base", "Cota rasante", "Total", "∑ pesos", "Suma", "Planta 1", "Basement"]
    assert [name for name in names if is_base(name)] == ["Base", "Cota rasante"]
    assert [name for name in names if is_total(name)] == ["Total", "∑ pesos", "Suma"]


@pytest.mark.parametrize(
    ("names", "directions"),
    [
        (["P1", "P2", "P3"], {UP}),
        (["P3", "Oficinas", "P1"], {DOWN}),
        (["P1", "P3", "P2"], {UP, DOWN}),
        (["A", "P2", "P2", "B"], set()),
        (["S2", "S1", "PB", "P1"], {UP}),
        (["S1", "S2", "S3"], {UP}),
        (["Cubierta", "A", "B"], {DOWN}),
        (["A", "B", "Ático"], {UP}),
        (["Baja", "A"], {UP}),
        (["A", "B", "Planta 1"], {DOWN}),
        (["Planta 2", "A", "B"], set()),
        (["Cubierta"], set()),
    ],
)
def test_the_direction_of_a_list(names, directions):
    assert directions_by_name(names) == directions
