"""The weights that shake (NCSE-02 3.2) and the vertical loads of the sway checks (CTE DB SE 4.2.2)."""

import pytest

from calc.inputs.storeys import LoadKind
from calc.ncse02.masses import mass_fractions, mass_rule_citation
from calc.structure.loads import has_weights, storey_weights_kn
from calc.sway.loads import vertical_loads
from tests.calc.inputs import faults_of, validated

FRACTIONS = {
    1.0: ("permanent", "partitions", "storage", "water"),
    0.6: ("public", "institutional", "assembly", "garage"),
    0.5: ("residential", "hotel", "snow"),
    0.0: ("roof", "brief_snow"),
}


def loaded(area_m2=100, **kn_m2):
    return {"area_m2": area_m2, "loads": [{"kind": kind, "kn_m2": value} for kind, value in kn_m2.items()]}


def weights(*storeys, **changes):
    building = validated(storeys=list(storeys), **changes)
    return storey_weights_kn(building, mass_fractions(building))


def vertical(*storeys):
    return vertical_loads(validated(storeys=list(storeys)))


def test_the_fractions_of_3_2():
    assert mass_fractions(validated()) == {LoadKind(kind): f for f, kinds in FRACTIONS.items() for kind in kinds}


def test_the_norm_is_not_cited_for_loads_that_it_does_not_list():
    uncited = {kind for kind in LoadKind if "NCSE-02" not in mass_rule_citation(kind)}
    assert uncited == {LoadKind.GARAGE, LoadKind.ROOF}


def test_a_weight_is_typed_or_added_up():
    storeys = {"weight_kn": 900}, loaded(permanent=5, residential=2), loaded(garage=4, roof=1)
    assert weights(*storeys, garage_fraction=0.8, roof_fraction=0.2) == pytest.approx([900, 600, 340])


@pytest.mark.parametrize(
    ("storey", "faults"),
    [
        (loaded(permanent=5) | {"weight_kn": 900}, {"storeys[1].weight_kn": False}),
        ({"area_m2": 100, "weight_kn": 900}, {}),
        ({"area_m2": 100}, {"storeys[1].loads": True}),
        (loaded(None, permanent=5), {"storeys[1].area_m2": True}),
        ({}, {"storeys[1].weight_kn": True}),
        (loaded(1, permanent=0.0099), {"storeys[1].loads": False}),
        (loaded(1, permanent=0.01), {}),
    ],
)
def test_a_weight_is_given_in_one_way_and_in_full(storey, faults):
    assert faults_of(weights, {"weight_kn": 900}, storey) == faults


@pytest.mark.parametrize(
    ("storeys", "known"),
    [([], False), ([{"weight_kn": 9}, loaded(permanent=5)], True), ([{"weight_kn": 9}, {"area_m2": 100}], False)],
)
def test_weights_are_known_if_every_storey_has_one(storeys, known):
    assert has_weights(validated(storeys=storeys)) is known


def test_design_loads_take_1_35_and_1_5():
    found = vertical({"design_load_kn": 700, "service_load_kn": 500}, loaded(permanent=5, partitions=1, snow=2))
    assert found.design_kn == pytest.approx([700, 100 * (1.35 * 6 + 1.5 * 2)])
    assert found.service_kn == pytest.approx([500, 800])
    assert found.derived


def test_typed_or_unknown_loads_are_not_derived():
    typed, unknown = vertical({"design_load_kn": 700}), vertical({"weight_kn": 700}, loaded(permanent=5))
    assert (typed.derived, typed.service_kn) == (False, None)
    assert (unknown.derived, unknown.design_kn) == (False, None)


def test_a_design_load_in_some_storeys_is_asked_of_the_rest():
    assert faults_of(vertical, {"design_load_kn": 700}, {}, loaded(permanent=5), {}) == {
        "storeys[1].design_load_kn": True,
        "storeys[3].design_load_kn": True,
    }
