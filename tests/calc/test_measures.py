"""Which measures of chapter 4 a building is offered, what they say of it, and what becomes of the decisions."""

import re

import pytest

from calc.building import Building, System
from calc.findings import digest
from calc.inputs.messages import validate
from calc.ncse02.measures import PROPOSALS, contradictions, measures, questions, undecided
from tests.calc.inputs import faults_of
from tests.calc.members import (
    braced,
    built,
    criterion,
    data,
    frame,
    hinted,
    planes,
    section,
    slab,
    spring,
    state,
    steel_frame,
    wall,
    weighing,
)
from tests.support import adopted, check, failed, memoria_text, run, storeys

# The digest of every text of 0.1.0, which stored an adopted text whole.
RELEASED = """
    shape:9362e14fe033 masses:6d0bfa3c9865 layout:a3c47c038e3c infills:28c0fda0dbcc joints:32551aac1d6c
    sliding_joints:402cc2146b75 foundation:a3e886a79c62 liquefaction:18332a8aee79 ties:4b047ce26ada
    slab_as_tie:b7560b6e67b4 tie_beams:11492e2baad3 piles:d069f95c2cfa masonry_walls:906458665d1e
    masonry_slenderness:afeaa52b94f0 masonry_thickness:8f9715eada0a masonry_openings:d5ab791527d3
    ring_beams:b337595a4c57 masonry_confinement:2dde41391100 beams_high:ca63370f6744
    beams_very_high:da93093b81db beams_strong_shaking:7e191859a732 columns:6c5ca91310d8
    columns_strong_shaking:5a669d9ad845 columns_ductile:ea6a3aef6e97 shear_walls:83a4d2f6436a
    steel_connections:8d7cb40a5788 steel_overstrength:0c6909bc1015 steel_sections:bd0371e6d9b0
    partitions:ab4c9dc037dd panels:f10806120e56 panels_strong_shaking:83bd882ca5da parapets:9511b568f73c
    parapet_capping:462f2ad4a4ad escape_routes:4aadff02a872 stairs:0296ba733b16 finishes:7ba0644723d6
"""
OLD_TEXTS = {
    "shape": "La planta es lo más simétrica y regular posible, sin cambios bruscos de forma ni de rigidez en altura. Las formas en L, H, T, U o Z se dividen con juntas.",
    "ties": "Cada zapata o encepado se ata a los contiguos en dos direcciones. El atado resiste, a tracción y a compresión, la carga sísmica horizontal del apoyo y, como criterio, no menos que su carga vertical por la aceleración de cálculo en g.",
    "piles": "Si hay pilotes, no se cuenta el rozamiento por fuste en capas licuables ni sobre ellas, y se anclan al encepado. Los de hormigón se arman desde la cabeza hasta cuatro diámetros bajo la zona crítica más profunda, y al menos 6 m, con 6Ø12 o más y cercos a 10 cm en las zonas críticas.",
    "escape_routes": "En las vías de evacuación no hay elementos que puedan desprenderse con facilidad.",
}
STEEL, BRACED, WALLS, MASONRY, OTHER = (
    {"system": name} for name in ("steel_frames", "steel_braced", "concrete_walls", "masonry", "other")
)
ALWAYS = "shape layout infills joints foundation liquefaction ties slab_as_tie damage_limit partitions parapets escape_routes finishes"
COLUMNS = "columns_ductile starter_bars roof_joints"
FLOORS = "top_steel bottom_steel moment_reversal slabs"
FRAMES = "transfers"


def told(**answers):
    return {"construction": answers}


def typed(*along):
    return {"planes": planes(along)}


def offered(ac=0.1, **changes):
    """The text of each measure, by its id."""
    return {found.proposal.id: found.text for found in measures(validate(Building, data(ac, **changes)), ac)}


def measure(results, key):
    return next((found for found in results.measures if found.proposal.id == key), None)


def deciding(key, decision="confirmed", **stored):
    return {"measures": [{"id": key, "state": decision} | stored]}


@pytest.mark.parametrize(
    ("changes", "own"),
    [
        ({}, f"{FRAMES} beam_offset {COLUMNS} {FLOORS}"),
        (WALLS, f"{FRAMES} beam_offset {COLUMNS} {FLOORS} shear_walls"),
        (told(floor="waffle"), f"{FRAMES} {COLUMNS} {FLOORS}"),
        (told(floor="flat_beams"), f"{FRAMES} beam_offset {COLUMNS} {FLOORS} flat_beam_stirrups"),
        (typed(slab()), f"{FRAMES} {COLUMNS} {FLOORS}"),
        (typed(slab(), frame(beam=(0.6, 0.3))), f"{FRAMES} beam_offset {COLUMNS} {FLOORS} flat_beam_stirrups"),
        (STEEL, f"{FRAMES} beam_offset steel_grade steel_joints steel_frames"),
        (STEEL | typed(frame("HEB 300", None)), f"{FRAMES} beam_offset steel_grade steel_joints"),
        (
            STEEL | typed(frame("HEB 300", None), spring(1e5)),
            f"{FRAMES} beam_offset steel_grade steel_joints steel_frames",
        ),
        (STEEL | typed(wall(), frame("HEB 300", None)), f"{FRAMES} beam_offset steel_grade steel_joints shear_walls"),
        (
            STEEL | typed(frame("HEB 300", None), steel_frame()),
            f"{FRAMES} beam_offset steel_grade steel_joints steel_frames",
        ),
        (typed(frame(), frame(beam=(0.6, 0.3))), f"{FRAMES} beam_offset {COLUMNS} {FLOORS} flat_beam_stirrups"),
        (STEEL | typed(wall()), f"{FRAMES} beam_offset steel_grade steel_joints steel_frames shear_walls"),
        (STEEL | told(floor="solid_slab"), f"{FRAMES} steel_grade steel_joints {FLOORS}"),
        (STEEL | typed(slab("HEB 300")), f"{FRAMES} steel_grade steel_joints {FLOORS}"),
        (
            STEEL | told(floor="flat_beams"),
            f"{FRAMES} beam_offset steel_grade steel_joints {FLOORS} flat_beam_stirrups",
        ),
        (STEEL | typed(frame("HEB 300")), f"{FRAMES} beam_offset steel_grade steel_joints {FLOORS}"),
        (BRACED, f"{FRAMES} beam_offset steel_grade steel_joints steel_bracing"),
        (MASONRY, "masonry_walls masonry_openings masonry_piers floor_ties"),
        (MASONRY | told(floor="solid_slab"), "masonry_walls masonry_openings masonry_piers floor_ties"),
        (MASONRY | told(floor="loose_joists"), "masonry_walls masonry_openings masonry_piers ring_beams"),
        (OTHER, ""),
        (OTHER | told(floor="waffle"), FLOORS),
        (OTHER | typed(frame()), f"{FRAMES} beam_offset {COLUMNS} {FLOORS}"),
        (
            OTHER | typed(frame(beam=None), steel_frame()),
            f"{FRAMES} beam_offset {COLUMNS} steel_grade steel_joints steel_frames",
        ),
        (
            OTHER | typed(frame(beam=None), braced((0.4, 0.4))),
            f"{FRAMES} beam_offset {COLUMNS} steel_grade steel_joints steel_bracing",
        ),
        (OTHER | typed(frame(beam="IPE 300")), f"{FRAMES} beam_offset {COLUMNS} steel_grade steel_joints steel_frames"),
        ({"y": BRACED}, f"{FRAMES} beam_offset {COLUMNS} {FLOORS} steel_grade steel_joints steel_bracing"),
    ],
)
def test_all_that_one_storey_without_ductility_is_offered_under_0_08_g(changes, own):
    assert set(offered(0.079, mu=1, count=1, **changes)) == {*ALWAYS.split(), *own.split()}


@pytest.mark.parametrize(
    ("changes", "ac", "come", "go"),
    [
        (WALLS, 0.08, "panels", ""),
        (WALLS, 0.12, "masses columns parapet_capping", ""),
        (
            WALLS,
            0.16,
            "redundancy sliding_joints tie_beams beams_strong_shaking columns_strong_shaking toppings panels_strong_shaking stairs",
            "slab_as_tie columns panels",
        ),
        (MASONRY, 0.08, "panels masonry_system masonry_slenderness", ""),
        (MASONRY, 0.12, "masses parapet_capping masonry_thickness masonry_mix masonry_confinement", ""),
    ],
)
def test_thresholds_of_acceleration(changes, ac, come, go):
    below, at = (set(offered(value, **changes)) for value in (ac - 1e-4, ac - 1e-15))
    assert (at - below, below - at) == (set(come.split()), set(go.split()))


def test_the_thresholds_are_on_ac_and_not_on_ab():
    assert measure(built(site={"ab": 0.1, "k": 1, "c": 1.6}), "columns")
    assert not measure(built(site={"ab": 0.13, "k": 1, "c": 1.0}), "columns")


@pytest.mark.parametrize(
    ("changes", "mu", "come", "go"),
    [
        (told(precast="ductile"), 2, "precast", ""),
        ({}, 3, "beams_high", ""),
        ({}, 4, "beams_very_high", "moment_reversal"),
        (STEEL, 2, "steel_sections steel_overstrength steel_connections", ""),
        (STEEL, 3, "", ""),
    ],
)
def test_thresholds_of_ductility(changes, mu, come, go):
    below, at = (set(offered(mu=value, **changes)) for value in (mu - 1, mu))
    assert (at - below, below - at) == (set(come.split()), set(go.split()))


@pytest.mark.parametrize(
    ("changes", "come", "go"),
    [
        (told(foundation="footings"), "foundation_levels", ""),
        (told(foundation="raft", ties="ground_slab"), "", "ties slab_as_tie"),
        (told(ties="ground_slab"), "slab_steel", ""),
        (told(ties="tie_beams"), "", ""),
        (told(foundation="piles"), "piles", ""),
        (told(foundation="mixed"), "piles", ""),
        ({"pgs1": {"foundation": "friction_piles"}}, "piles", ""),
        ({"pgs1": {"foundation": "raft"}} | told(foundation="piles"), "piles", ""),
        ({"pgs1": {"foundation": "raft"}}, "", "ties slab_as_tie"),
        ({"pgs1": {"degree": 8}}, "", ""),
        ({"site": {"ab": 0.1, "k": 1, "soil": "I"}}, "", "liquefaction"),
        ({"site": {"layers": [{"thickness_m": 9, "soil": soil} for soil in ("I", "IV")]}}, "", ""),
        ({"regular": False}, "", "shape_in_height"),
        ({"count": 1}, "", "shape_in_height column_joints"),
    ],
)
def test_answers_add_and_remove_measures(changes, come, go):
    plain, found = set(offered()), set(offered(**changes))
    assert (found - plain, plain - found) == (set(come.split()), set(go.split()))


JOINT_TIES, JOIST_BARS = "en los nudos con vigas de canto", "bastones inferiores"


@pytest.mark.parametrize(
    ("key", "words", "said", "unsaid"),
    [
        ("layout", "en las dos direcciones", WALLS, {"x": WALLS}),
        ("layout", "en las dos direcciones", BRACED, WALLS | {"planes": planes([wall()], [frame()])}),
        ("layout", "más seguridad en los nudos", STEEL, {}),
        ("layout", "diáfana", {}, MASONRY),
        ("slab_as_tie", "solera", told(ties="ground_slab"), typed(frame())),
        ("slab_as_tie", "con vigas", told(ties="tie_beams"), told(ties="ground_slab")),
        ("liquefaction", "cimiento superficial", told(foundation="mixed"), told(foundation="piles")),
        ("columns", "circular", {"ac": 0.12}, {"ac": 0.12} | typed(frame())),
        ("columns_strong_shaking", "circular", {"ac": 0.16}, {"ac": 0.16} | typed(frame())),
        ("masonry_walls", "ningún muro baje de 15 cm", MASONRY | {"ac": 0.08}, MASONRY | {"ac": 0.079}),
        (
            "masonry_thickness",
            "ningún muro baje",
            MASONRY | {"ac": 0.12},
            MASONRY | {"ac": 0.12, "storeys": storeys(2, height_m=2.8)},
        ),
        ("ties", "Cada zapata", told(foundation="footings"), told(foundation="piles")),
        ("masonry_walls", "12 cm", MASONRY | {"ac": 0.119}, MASONRY | {"ac": 0.12}),
        ("masonry_openings", "se superponen", MASONRY | {"ac": 0.12}, MASONRY | {"ac": 0.119}),
        (
            "masonry_thickness",
            "18 cm",
            MASONRY | {"ac": 0.12, "wall_material": "block"},
            MASONRY | {"ac": 0.12, "wall_material": "brick"},
        ),
        ("columns", JOINT_TIES, {"ac": 0.12}, {"ac": 0.12} | told(floor="flat_beams")),
        ("columns", JOINT_TIES, {"ac": 0.12, "planes": planes([slab()], [frame()])}, {"ac": 0.12} | typed(slab())),
        (
            "columns",
            JOINT_TIES,
            {"ac": 0.12} | typed(frame(beam=(0.6, 0.3)), frame()),
            {"ac": 0.12} | typed(frame(beam=(0.6, 0.3))),
        ),
        ("slabs", JOIST_BARS, {}, told(floor="waffle")),
        ("slabs", JOIST_BARS, told(floor="downstand_beams"), typed(slab())),
        ("top_steel", "soporte metálico", STEEL | told(floor="waffle"), {}),
        ("shear_walls", "dos mallas", WALLS | {"ac": 0.16}, WALLS | {"ac": 0.159}),
        ("shear_walls", "dos mallas", WALLS | {"mu": (2, 3)}, {"x": WALLS, "mu": (2, 3)}),
        ("precast", "empotran", told(precast="ductile") | {"count": 1}, told(precast="ductile")),
        ("steel_grade", "10 %", STEEL | {"mu": 3}, STEEL),
        ("steel_joints", "son articuladas, de resistencia total", BRACED | told(steel_joints="full_pinned"), BRACED),
        ("steel_joints", "son rígidas", STEEL, STEEL | typed(frame("HEB 300", None))),
        ("steel_connections", "criterio adoptado", STEEL, STEEL | {"mu": 3}),
        ("steel_frames", "mecanismo de fallo", STEEL | {"mu": 4}, STEEL | {"mu": 3}),
        ("steel_bracing", "Son cruces", BRACED | {"mu": 3}, BRACED | {"mu": 3} | told(bracing="v")),
        (
            "steel_bracing",
            "Son cruces",
            BRACED | {"mu": (3, 4)} | told(bracing="tension_cross"),
            BRACED | {"mu": 3} | typed(braced(bracing="cross")),
        ),
        ("steel_bracing", "incompletas", BRACED | told(bracing="eccentric"), BRACED),
        ("finishes", "galces", {"count": 8}, {"count": 7}),
    ],
)
def test_a_sentence_is_said_only_of_a_building_that_has_its_subject(key, words, said, unsaid):
    assert (words in offered(**said)[key], words in offered(**unsaid)[key]) == (True, False)


FRAMED = typed(frame((0.5, 0.5), (0.35, 0.6)), frame((0.41, 0.32), (0.3, 0.45), bays_m=[4, 8.02]))


@pytest.mark.parametrize(
    ("key", "changes", "figures"),
    [
        ("ties", {"ac": 0.22502}, "de 0,2250 veces"),
        ("beam_offset", FRAMED, "son 10,2 cm"),
        ("slab_as_tie", FRAMED | told(ties="ground_slab"), "de 8,02 m, son 16,1 cm"),
        ("slab_as_tie", typed(frame()) | told(ties="ground_slab"), "de 5 m, son 15 cm"),
        ("columns", FRAMED | {"ac": 0.12}, "c = 32 cm y c/3 = 10,6 cm"),
        ("columns_strong_shaking", FRAMED | {"ac": 0.16}, "c = 32 cm y c/4 = 8 cm"),
        ("beams_high", FRAMED | {"mu": 3}, "de 45 cm, h/4 es 11,2 cm"),
        ("beams_high", {"mu": 3}, "vigas en X e Y descuelgan"),
        (
            "beams_high",
            {"mu": (2, 3), "planes": planes([frame(beam=(0.3, 0.4))], [frame()])},
            "de 50 cm, h/4 es 12,5 cm",
        ),
        ("beams_strong_shaking", FRAMED | {"ac": 0.16}, "de 35 × 60 cm, son 8,4 cm²"),
        ("beams_strong_shaking", typed(frame(beam=(0.5, 0.3)), frame(beam=(0.3, 0.6))) | {"ac": 0.16}, "de 30 × 60 cm"),
        (
            "masonry_slenderness",
            MASONRY | {"storeys": storeys(1) + storeys(1, height_m=3.25)},
            "3,25 m, eso pide muros de 16,3 cm",
        ),
        ("shear_walls", typed(wall(2), wall(4)) | {"mu": 3}, "de 4 m, el borde mide 80 cm y sube 4,00 m"),
        ("shear_walls", typed(wall(4)) | {"mu": 3, "count": 10}, "sube 5,00 m"),
        ("shear_walls", typed(wall(4)) | {"mu": 3, "count": 1}, "sube 3,00 m"),
    ],
)
def test_figures_are_the_buildings_own_and_round_to_the_safe_side(key, changes, figures):
    assert figures in offered(**changes)[key]


def test_a_figure_that_is_not_known_is_left_out():
    assert not any("{" in text or "En el menor pilar" in text for text in offered(0.2, mu=4, **WALLS).values())


@pytest.mark.parametrize(
    ("x", "words"),
    [({}, "un bloque igual de 5,5 cm"), ({"neighbour_displacement_mm": 9.62}, "contiguo de 4,0 cm en X")],
)
def test_the_joints_quote_their_widths(x, words):
    """u = 33 × 2.5 × 0.16 × 0.45² = 2.67 cm."""
    text = measure(built(0.16, count=5, x=x), "joints").text
    assert "retranqueo de 3,0 cm" in text and words in text


def test_every_released_text_is_still_recognised():
    for key, old in (pair.split(":") for pair in RELEASED.split()):
        proposal = PROPOSALS[key]
        assert [old == proposal.wording, old in proposal.former].count(True) == 1, key
    assert all(f"{key}:{digest(text)}" in RELEASED for key, text in OLD_TEXTS.items())


@pytest.mark.parametrize("key", OLD_TEXTS)
def test_a_released_text_stays_adopted_or_is_shown_as_changed(key):
    given = adopted(data(**told(foundation="piles")))
    given["measures"] = [row | {"text": OLD_TEXTS[key]} if row["id"] == key else row for row in given["measures"]]
    results, changed = run(given), key != "escape_routes"
    found = measure(results, key)
    assert (found.changed, found.state, found.text) == (changed, None if changed else "confirmed", found.proposed)
    assert results.complies is not changed
    assert ("1 cambió" in check(results, "measures").text) is changed


@pytest.mark.parametrize(
    ("stored", "expected"),
    [
        (deciding("shape", wording=PROPOSALS["shape"].wording), ("confirmed", False)),
        (deciding("shape", wording="0123456789ab"), (None, True)),
        (deciding("shape", "dropped", text=OLD_TEXTS["shape"]), ("dropped", False)),
        (deciding("shape", text="Es un rectángulo.", wording="0123456789ab"), ("confirmed", False)),
        ({}, (None, False)),
    ],
)
def test_only_an_adoption_of_our_words_lapses_with_them(stored, expected):
    found = measure(built(**stored), "shape")
    assert (found.state, found.changed) == expected


def test_the_designers_own_text_is_printed_as_typed():
    own = "Planta {rectangular}, sin el cuerpo B_2."
    assert own in memoria_text(data(**deciding("shape", text=own)))


@pytest.mark.parametrize(
    ("key", "changes", "kept"),
    [
        ("piles", {}, True),
        ("piles", told(foundation="raft"), False),
        ("slab_steel", {}, True),
        ("slab_steel", told(ties="tie_beams"), False),
        ("ring_beams", MASONRY, True),
        ("floor_ties", MASONRY, True),
        ("ring_beams", MASONRY | told(floor="joists"), False),
    ],
)
def test_own_words_outlive_a_blank_answer_and_are_never_lost_in_silence(key, changes, kept):
    results = built(**changes | deciding(key, text="Según el plano E-3."))
    assert (bool(measure(results, key)), hinted(results, "se conserva")) == (kept, not kept)


@pytest.mark.parametrize("stored", [deciding("piles"), deciding("stairs", "dropped", text="No hay.")])
def test_other_decisions_on_a_measure_that_is_not_due_are_idle(stored):
    results = built(**stored)
    assert not (measure(results, stored["measures"][0]["id"]) or hinted(results, "se conserva") or failed(results))


@pytest.mark.parametrize(
    ("key", "changes", "binds"),
    [
        ("layout", {}, True),
        ("columns", {"ac": 0.12}, True),
        ("shape_in_height", {}, False),
        ("ties", {}, False),
        ("ties", told(foundation="footings"), True),
        ("ties", told(foundation="piles"), True),
        ("tie_beams", {"ac": 0.16}, False),
        ("tie_beams", {"ac": 0.16} | told(foundation="footings"), True),
        ("piles", told(foundation="piles"), True),
        ("liquefaction", {"site": {"ab": 0.1, "k": 1, "soil": "III"}}, False),
        ("liquefaction", {"site": {"ab": 0.1, "k": 1, "soil": "IV"}}, True),
        ("joints", {}, False),
        ("joints", {"y": {"neighbour_displacement_mm": 0}}, True),
    ],
)
def test_dropping_a_measure_fails_where_the_building_has_its_subject(key, changes, binds):
    results = built(**changes | deciding(key, "dropped"))
    assert measure(results, key).state == "dropped"
    assert failed(results) == ({f"measure-{key}"} if binds else set())


def test_only_commentary_and_what_a_building_may_lack_can_be_dropped():
    may_lack = "transfers joints sliding_joints liquefaction ties slab_as_tie tie_beams piles moment_reversal toppings panels panels_strong_shaking parapets parapet_capping stairs"
    commentary = "shape_in_height foundation_levels slab_steel masonry_mix masonry_piers"
    assert {key for key, found in PROPOSALS.items() if found.optional} == {*may_lack.split(), *commentary.split()}
    assert {key for key, found in PROPOSALS.items() if found.rule.clause[0] == "C"} == set(commentary.split())


def test_the_measures_are_pending_until_the_last_is_decided():
    rows = adopted(data())["measures"]
    one_dropped = [row | {"state": "dropped"} if row["id"] == "parapets" else row for row in rows]
    assert [state(built(measures=given), "measures") for given in (rows[1:], rows, one_dropped)] == [
        "pending",
        "declared",
        "declared",
    ]
    assert [len(list(undecided(built(measures=given).measures))) for given in (rows[1:], rows)] == [1, 0]


@pytest.mark.parametrize("ids", [["shape", "nothing"], ["shape", "shape"]])
def test_an_unknown_or_repeated_decision_is_refused(ids):
    assert faults_of(run, data(measures=[{"id": key} for key in ids])) == {"measures[1].id": False}


@pytest.mark.parametrize(
    ("changes", "asked"),
    [
        ({}, "foundation floor precast"),
        ({"pgs1": {"foundation": "raft"}}, "floor precast"),
        ({"pgs1": {"degree": 8}}, "foundation floor precast"),
        (typed(slab()), "foundation precast"),
        (typed(slab()) | told(floor="waffle"), "foundation floor precast"),
        (told(floor="joists"), "foundation floor precast joists_along"),
        (MASONRY | told(floor="joists"), "foundation floor"),
        (WALLS | {"mu": 3}, "foundation floor precast"),
        (WALLS | {"mu": (2, 4)}, "foundation floor precast coupled_walls"),
        (STEEL | {"mu": 4}, "foundation floor steel_joints"),
        ({"y": BRACED}, "foundation floor precast steel_joints bracing"),
        (BRACED | typed(steel_frame(), braced(bracing="cross")), "foundation floor steel_joints"),
        (BRACED | typed(braced(bracing="cross"), braced()), "foundation floor steel_joints bracing"),
    ],
)
def test_only_what_matters_is_asked(changes, asked):
    assert questions(validate(Building, data(**changes))) == set(asked.split())


@pytest.mark.parametrize(
    ("words", "blank", "answered"),
    [
        ("Indique la cimentación", {}, told(foundation="raft")),
        ("supuesto monolíticos", MASONRY, MASONRY | told(floor="joists")),
        ("supuesto monolíticos", MASONRY, {}),
        ("limitan μ", {}, told(floor="waffle")),
        ("limitan μ", typed(wall()), typed(wall(), frame())),
        ("tipo de triangulaciones", BRACED, BRACED | told(bracing="v")),
        ("uniones de acero", STEEL, STEEL | told(steel_joints="full_rigid")),
    ],
)
def test_a_blank_answer_is_hinted(words, blank, answered):
    assert (hinted(built(**blank), words), hinted(built(**answered), words)) == (True, False)


@pytest.mark.parametrize(("changes", "said"), [({"y": OTHER}, True), (OTHER | typed(frame()), False), (MASONRY, False)])
def test_a_structure_of_no_known_material_is_a_caveat(changes, said):
    found = criterion(built(**changes), "No consta el material")
    assert bool(found and found.caveat) is said


def test_proposals_are_filed_by_subject_and_apply_to_a_bare_type():
    assert [PROPOSALS[key].subject for key in ("shape_in_height", "piles")] == ["Reglas generales", "Cimentación"]
    applies = PROPOSALS["beams_high"].applies
    assert applies(System.CONCRETE_FRAMES, 0.0, 3)
    assert not applies(System.CONCRETE_FRAMES, 0.1, 2) and not applies(System.STEEL_FRAMES, 0.1, 3)


@pytest.mark.parametrize(("ac", "clauses"), [(0.119, []), (0.12, ["4.2.2", "4.5.3.1"])])
def test_contradictions_are_the_failures_of_chapter_4(ac, clauses):
    results = built(ac, storeys=weighing(2000, 2500, 2400), planes=planes([frame(columns=[section(0.2, 0.4)])]))
    found = contradictions(results.building, results.measures, results.weights_kn)
    assert [notice.rule.clause for notice in found] == clauses


HEAVY = {"ac": 0.12, "storeys": weighing(3000, 2400, 2400)}
PARTIAL = STEEL | told(steel_joints="partial_rigid")
THIN = MASONRY | {"mu": 1, "elastic_modulus_mpa": 3000} | typed(wall(thickness_m=0.11))
SOFT = {"storeys": storeys(1, kx_kn_m=2e5, ky_kn_m=1e6) + storeys(4, kx_kn_m=1e6, ky_kn_m=1e6)}


def justified(given):
    answers = [{"id": found.id, "basis": found.basis, "text": "Se estudia."} for found in run(given).findings.checks]
    return given | {"justifications": answers}


@pytest.mark.parametrize(
    ("key", "failure", "changes"),
    [
        ("masses", "masses-step", HEAVY),
        ("masses", "masses-mean", {"ac": 0.12, "storeys": weighing(9000, 2400, 2400, 2400)}),
        ("layout", "method", SOFT),
        ("redundancy", "redundancy-y", {"ac": 0.16, "planes": planes([frame()], [frame(position_m=10)])}),
        ("foundation", "foundation", told(foundation="mixed")),
        ("masonry_walls", "masonry-thickness", THIN),
        ("masonry_walls", "ductility-x", MASONRY),
        ("masonry_walls", "masonry-both-ways", THIN | {"planes": planes([wall()], [frame()])}),
        ("masonry_system", "masonry-system", THIN | typed(wall(), frame())),
        ("masonry_slenderness", "masonry-slenderness", THIN),
        ("masonry_thickness", "masonry-thickness", THIN | {"ac": 0.12}),
        ("beams_high", "beam-width-x", {"mu": 3} | typed(frame(beam=(0.15, 0.5)))),
        ("beams_high", "ductility-y", {"mu": (2, 3)} | typed(frame(beam=(0.6, 0.3)))),
        ("beams_very_high", "beam-width-x", {"mu": 4} | typed(frame(beam=(0.2, 0.5)))),
        ("beams_very_high", "beam-narrower-y", {"mu": 4} | typed(frame(beam=(0.4, 0.6)))),
        ("columns", "column-side", {"ac": 0.12} | typed(frame((0.2, 0.4)))),
        ("columns_strong_shaking", "column-side", {"ac": 0.16} | typed(frame((0.25, 0.4)))),
        ("shear_walls", "wall-thickness-x", WALLS | {"ac": 0.16} | typed(wall(4, 0.18))),
        ("precast", "ductility-x", told(precast="plain")),
        ("steel_overstrength", "steel-joints", PARTIAL),
    ],
)
def test_an_adopted_measure_excepts_what_a_check_denies(key, failure, changes):
    results = run(justified(adopted(data(**changes))))
    found = measure(results, key)
    assert (state(results, failure), found.state) == ("justified", "confirmed")
    assert check(results, failure).text[1:] in found.text.partition("Se exceptúa lo siguiente: ")[2]


def test_no_other_measure_and_no_own_text_takes_an_exception():
    def excepting(results):
        return [found.proposal.id for found in results.measures if "exceptúa" in found.text]

    assert excepting(built(**HEAVY)) == ["masses"]
    assert excepting(built(**HEAVY | deciding("masses", text="Véase el anejo."))) == excepting(built(0.12)) == []
    assert excepting(built(method="modal", regular=False, **SOFT)) == []


def test_dropping_a_measure_that_its_check_covers_whole_fails_once():
    dropped = deciding("steel_overstrength", "dropped")
    assert failed(built(**PARTIAL | dropped)) == {"steel-joints"}
    assert failed(built(**STEEL | dropped)) == {"measure-steel_overstrength"}


def test_a_justified_figure_does_not_excuse_the_rest_of_its_measure():
    results = run(justified(data(**HEAVY)) | deciding("masses", "dropped"))
    assert failed(results) == {"measure-masses"}
    assert "el resto de la medida" in check(results, "measure-masses").text


@pytest.mark.parametrize(
    ("ac", "height_m", "least"),
    [
        (0.079, 3, None),
        (0.08, 2.4, None),
        (0.08, 2.6, "13 cm"),
        (0.119, 2.8, "14 cm"),
        (0.12, 2.8, None),
        (0.12, 3, "15 cm"),
    ],
)
def test_slenderness_is_named_where_it_asks_for_more_than_the_least_thickness(ac, height_m, least):
    """4.4.1: h/20, against 12 cm inside, or 14 cm from 0.12 g."""
    rows = [{"height_m": h, "weight_kn": 900} for h in (2.2, height_m)]
    texts = " ".join(offered(ac, mu=1, storeys=rows, **MASONRY).values())
    assert re.findall(r"ningún muro baje de (\d+ cm)", texts) == [least] * bool(least)


@pytest.mark.parametrize(("ac", "due"), [(0.159, True), (0.16, False)])
def test_a_ground_slab_ties_only_below_016_g(ac, due):
    assert ("slab_steel" in offered(ac, **told(ties="ground_slab"))) == due
