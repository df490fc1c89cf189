"""What must hold of any building."""

import copy

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from calc.findings import InputError, Level
from calc.prose import plain
from calc.report import building_data
from tests.support import adopted, memoria_text, run

SIZES = {"x": 20, "y": 15}
OTHER = {"x": "y", "y": "x"}
SYSTEMS = st.sampled_from(["concrete_frames", "concrete_walls", "steel_frames", "steel_braced", "masonry"])
RECTANGLES = st.fixed_dictionaries(
    {"width_m": st.sampled_from([0.25, 0.4, 0.6]), "depth_m": st.sampled_from([0.3, 0.5])}
)
COLUMNS = st.tuples(RECTANGLES | st.just({"profile": "HEB 260"})).map(list)
KINDS = st.one_of(
    st.fixed_dictionaries({"kind": st.just("wall"), "length_m": st.integers(2, 7), "thickness_m": st.just(0.25)}),
    st.fixed_dictionaries({"kind": st.just("frame"), "bays_m": st.just([5, 4, 5]), "columns": COLUMNS, "beams": COLUMNS}),
    st.fixed_dictionaries({"columns": COLUMNS}).map(
        lambda own: own | {"kind": "flat_slab", "bays_m": [5, 5], "slab_width_m": 5, "slab_depth_m": 0.25, "slab_factor": 0.4}
    ),
    st.integers(5, 90).map(lambda k: {"kind": "stiffness", "stiffness_kn_m": [1e4 * k]}),
)  # fmt: skip


@st.composite
def buildings(draw):
    count = draw(st.integers(1, 4))
    storeys = [
        {
            "height_m": draw(st.sampled_from([2.8, 3.5])),
            "weight_kn": draw(st.integers(1500, 3000)),
            "design_load_kn": draw(st.integers(3000, 5000)),
            "centre_m": [draw(st.integers(7, 13)), draw(st.integers(5, 10))],
        }
        for _ in range(count)
    ]
    planes = [
        draw(KINDS) | {"name": f"{axis}{at}", "direction": axis, "position_m": at}
        for axis in SIZES
        for at in draw(st.lists(st.integers(0, SIZES[OTHER[axis]]), min_size=2, max_size=3, unique=True))
    ]
    direction = {"ductility": st.integers(1, 4), "wall_length_m": st.just(7), "system": SYSTEMS}
    return {
        "name": "Bloque",
        "site": {"ab": draw(st.sampled_from([0.06, 0.11, 0.2])), "k": 1, "soil": "II"},
        "importance": "normal",
        "regular": draw(st.booleans()),
        "second_order_included": draw(st.booleans()),
        "method": draw(st.sampled_from(["simplified", "modal", "spatial"])),
        "storeys": storeys,
        "planes": planes,
        "wind": {"zone": "B", "roughness": "IV"},
    } | {axis: draw(st.fixed_dictionaries(direction)) | {"length_m": size} for axis, size in SIZES.items()}


def mirrored(data):
    data = copy.deepcopy(data)
    for storey in data["storeys"]:
        storey["centre_m"][0] = SIZES["x"] - storey["centre_m"][0]
    for plane in data["planes"]:
        if plane["direction"] == "y":
            plane["position_m"] = SIZES["x"] - plane["position_m"]
    return data


def swapped(data):
    data = copy.deepcopy(data) | {"x": data["y"], "y": data["x"]}
    for storey in data["storeys"]:
        storey["centre_m"].reverse()
    for plane in data["planes"]:
        plane["direction"] = OTHER[plane["direction"]]
    return data


def result(data):
    try:
        return building_data(run(data))
    except InputError:
        assume(False)


def figures(node, path=""):
    if isinstance(node, dict | list):
        for key, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from figures(value, f"{path}.{key}")
    elif node is not None:
        yield path, float(node)


def along(data, axis):
    return dict(figures({part: data[part][axis] for part in ("seismic", "sway", "wind")}))


def states(data, rename):
    return {rename(check["id"]): check["state"] for check in data["checks"]}


@given(buildings())
def test_a_mirror_image_changes_nothing(data):
    before, after = result(data), result(mirrored(data))
    for axis in SIZES:
        assert along(after, axis) == pytest.approx(along(before, axis), rel=1e-5, abs=1e-6)
    assert states(after, str) == states(before, str)


@given(buildings())
def test_swapping_x_and_y_changes_nothing(data):
    before, after = result(data), result(swapped(data))
    for axis in SIZES:
        assert along(after, OTHER[axis]) == pytest.approx(along(before, axis), rel=1e-5, abs=1e-6)
    assert states(after, lambda key: key[:-1] + OTHER[key[-1]] if key[-2] == "-" else key) == states(before, str)
    assert [measure["id"] for measure in after["measures"]] == [measure["id"] for measure in before["measures"]]


@given(buildings(), st.booleans())
def test_compliance_is_never_claimed_beside_an_open_check(data, justify):
    result(data)
    found = result(data := adopted(data))
    if justify:
        answers = [{"id": check["id"], "basis": check["basis"], "text": "Se justifica."} for check in found["checks"]]
        found = result(data := data | {"justifications": answers})
    assert len({check["id"] for check in found["checks"]}) == len(found["checks"])
    assert found["complies"] is not any(check["state"] in ("failed", "pending") for check in found["checks"])
    assert ("El proyecto cumple" in memoria_text(data)) is found["complies"]


@given(buildings())
def test_no_hint_or_advice_reaches_a_memoria(data):
    result(data)
    results, text = run(data), memoria_text(data)
    hints = [notice.text for notice in results.notices if notice.level is Level.WARNING]
    advice = [check.advice for check in results.findings.checks if check.advice]
    assert hints and advice
    assert [words for words in hints + advice if plain(words) in text] == []
    assert not ("inestable" in text.replace("inestables", "") and "Despreciables en X e Y" in text)
