"""Slips in the data, and what the model of planes leaves out."""

import pytest

from calc.structure.review import slips
from tests.calc.members import built, criterion, frame, hinted, planes, stair_head, state, steel_frame, wall, weighing
from tests.support import storeys


def loaded(**loads):
    return {"storeys": storeys(1, design_load_kn=9000, service_load_kn=2400) + storeys(1, **loads)}


@pytest.mark.parametrize(
    ("words", "odd", "plain"),
    [
        ("insólita", {"storeys": storeys(1) + storeys(1, height_m=1.79)}, {"storeys": storeys(1, height_m=1.8)}),
        ("insólita", {"storeys": storeys(1, height_m=12.1)}, {"storeys": storeys(1, height_m=12)}),
        (
            "menor que su peso",
            loaded(design_load_kn=2399, service_load_kn=2000),
            loaded(design_load_kn=2400, service_load_kn=2000),
        ),
        (
            "menor que su peso",
            loaded(design_load_kn=2999, service_load_kn=3000),
            loaded(design_load_kn=3000, service_load_kn=3000),
        ),
        ("están en kN", {"storeys": weighing(449)}, {"storeys": weighing(450, 200)}),
        ("están en kN", {"storeys": weighing(2400, 13_501)}, {"storeys": weighing(13_500)}),
        (
            "no es una planta",
            {"storeys": [*weighing(9000, 2400), stair_head(1201)]},
            {"storeys": [*weighing(900, 2400), stair_head(1200)]},
        ),
        (
            "como hormigón",
            {"y": {"system": "steel_frames"}, "planes": planes([steel_frame()], [frame()])},
            {"y": {"system": "steel_frames"}, "planes": planes([frame()], [steel_frame()])},
        ),
        (
            "como hormigón",
            {"system": "steel_frames", "planes": planes([frame()])},
            {"system": "steel_frames", "planes": planes([frame()]), "elastic_modulus_mpa": 210_000},
        ),
        ("sin sus alas", {"planes": planes([frame(), wall()])}, {"planes": planes([wall()], [frame()])}),
    ],
)
def test_hints(words, odd, plain):
    assert (hinted(built(**odd), words), hinted(built(**plain), words)) == (True, False)


@pytest.mark.parametrize(("count", "ending"), [(3, "y «Planta 3» es"), (4, "«Planta 3» y 1 más es")])
def test_a_hint_names_three_storeys_at_most(count, ending):
    assert hinted(built(storeys=storeys(count, height_m=1.5)), ending)


@pytest.mark.parametrize(("names", "expected"), [(("Cubierta", "Baja"), "pending"), (("Baja", "Cubierta"), None)])
def test_storeys_upside_down_are_pending(names, expected):
    results = built(storeys=[row | {"name": name} for row, name in zip(storeys(2), names, strict=True)])
    assert state(results, "storey-order") == expected
    assert len(list(slips(results.building, None))) == bool(expected)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"y": {"system": "masonry"}, "planes": planes([wall()])}, "pending"),
        ({"system": "masonry", "planes": planes([wall()]), "elastic_modulus_mpa": 3000}, None),
        ({"y": {"system": "masonry"}, "planes": planes([wall()], [frame()])}, None),
        ({"system": "masonry"}, None),
    ],
)
def test_masonry_walls_need_their_own_modulus(changes, expected):
    assert state(built(**changes), "masonry-modulus") == expected


def test_walls_without_flanges_are_a_caveat():
    assert criterion(built(planes=planes([wall()])), "sin alas").caveat


def test_one_rectangle_among_steel_columns_is_hinted():
    mixed = steel_frame(columns=[{"profile": "HEB 300"}, {"width_m": 0.3, "depth_m": 0.3}])
    assert hinted(built(system="steel_frames", planes=planes([mixed])), "como hormigón")
