"""When the norm is compulsory, and what it then allows of masonry (1.2.3, 4.4.1)."""

import pytest

from calc.analysis import analyse
from calc.building import Building
from calc.inputs.messages import validate
from tests.calc.members import built, criterion, hinted, outcome, stair_head, state
from tests.support import storeys

BRACED = {"well_braced": True}
# ac = 1.6/1.25 × 0.0625 = 0.08.
CATCH = BRACED | {"site": {"ab": 0.0625, "k": 1, "soil": "III"}}


def partly(**values):
    return analyse(validate(Building, {"name": "A", "importance": "normal"} | values), partial=True)


@pytest.mark.parametrize(
    ("changes", "exemption", "weighed"),
    [
        ({"importance": "moderate"}, "declared", [True]),
        ({"ac": 0.039}, "met", [False, True]),
        ({"site": {"municipality": "28079"}}, "met", [False, True]),
        ({"ac": 0.04, "importance": "special"} | BRACED, None, [False, False]),
        ({"ac": 0.08} | BRACED, None, [False, False, False]),
        ({"ac": 0.04}, None, [False, False, True, False]),
        ({"ac": 0.04, "y": {"system": "masonry"}} | BRACED, None, [False, False, True, False]),
        ({"ac": 0.079, "count": 8} | BRACED, "declared", [False, False, True, True, True]),
        ({"count": 7} | CATCH, "declared", [False, False, True, True, True]),
        ({"count": 8} | CATCH, None, [False, False, True, True, False]),
    ],
)
def test_an_exemption_is_a_check_and_lists_what_was_weighed(changes, exemption, weighed):
    results = built(**changes)
    assert state(results, "exemption") == exemption
    assert results.applicability.required is (exemption is None)
    assert [condition.holds for condition in results.applicability.exemptions] == weighed


@pytest.mark.parametrize(("system", "declared"), [("concrete_frames", True), ("masonry", False)])
def test_masonry_is_no_braced_frame_whatever_is_declared(system, declared):
    found = built(0.05, system=system, **BRACED).applicability.exemptions[3]
    assert (found.holds, found.declared) == (declared, declared)


@pytest.mark.parametrize(("ab", "faults"), [(0.0499, []), (0.05, ["site.soil"])])
def test_an_unknown_soil_is_taken_as_the_worst(ab, faults):
    results = partly(site={"ab": ab, "k": 1}, storeys=[{}] * 8, **BRACED)
    assert [fault.key for fault in results.faults] == faults


@pytest.mark.parametrize(("count", "basements", "tips"), [(6, 1, False), (6, 2, True), (7, 0, False)])
def test_basements_that_would_end_the_exemption_are_a_caveat(count, basements, tips):
    results = built(count=count, basements=basements, **CATCH)
    found = criterion(results, "bajo rasante")
    assert (bool(found and found.caveat), hinted(results, "sótanos")) == (tips, tips)


@pytest.mark.parametrize(
    ("changes", "count", "tips"),
    [(CATCH, 7, True), (CATCH, 6, False)]
    + [({"system": "masonry", "ac": 0.12}, count, count in (2, 4)) for count in (1, 2, 3, 4)],
)
def test_and_so_is_a_stair_head_that_would_pass_a_limit(changes, count, tips):
    found = criterion(built(storeys=[*storeys(count), stair_head()], **changes), "con él serían")
    assert bool(found and found.caveat) is tips


@pytest.mark.parametrize(
    ("ab", "c", "by_ab", "by_ac"),
    [
        (0.079, 1.25, None, None),
        (0.08, 1.25, 4, 4),
        (0.08, 1.0, 4, None),
        (0.0625, 1.6, None, 4),
        (0.119, 1.25, 4, 4),
        (0.12, 1.25, 2, 4),
        (0.121, 1.25, 2, 2),
        (0.1, 1.6, 4, 2),
    ],
)
@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_storeys_of_masonry(ab, c, by_ab, by_ac, count):
    results = partly(site={"ab": ab, "k": 1, "c": c}, system="masonry", storeys=[{}] * count)
    for key, most in (("masonry-by-ab", by_ab), ("masonry-by-ac", by_ac)):
        assert outcome(results, key) == (most and ("met" if count <= most else "failed", count, most))


@pytest.mark.parametrize(
    ("material", "expected", "holds"),
    [("brick", "declared", True), ("block", "declared", True), (None, "pending", None)]
    + [(banned, "failed", False) for banned in ("dry_stone", "adobe", "rammed_earth")],
)
def test_materials(material, expected, holds):
    results = built(system="masonry", wall_material=material)
    assert state(results, "material") == expected
    assert [(limit.holds, limit.declared) for limit in results.applicability.limits] == [
        (holds, holds is True),
        (True, False),
        (True, False),
    ]


def test_the_limits_are_only_for_masonry_that_the_norm_reaches():
    assert not built(0.2, count=5).applicability.limits
    assert built(0.039, system="masonry", wall_material="adobe").complies


def test_seven_storeys_are_exempt_on_any_soil():
    assert state(partly(site={"ab": 0.07, "k": 1}, storeys=[{}] * 7, **BRACED), "exemption") == "declared"


def test_the_limit_on_ac_waits_for_the_soil():
    assert state(partly(site={"ab": 0.07, "k": 1}, system="masonry", storeys=[{}] * 5), "masonry-by-ac") is None


@pytest.mark.parametrize(("system", "cause"), [("masonry", "muros de fábrica"), ("steel_frames", "no se declaran")])
def test_the_reason_says_why_there_is_no_exemption(system, cause):
    found = built(0.05, system=system).applicability
    assert cause in found.reason and found.exemptions[1].value == "a_b = 0,05 g"
