"""What the PGS-1 pages say, and what they must not."""

import re

import pytest

from sismoweb.memoria import html
from sismoweb.memoria.compose import compose
from tests.calc.test_pgs1 import data
from tests.calc.test_pgs1_findings import EXEMPT, MASONRY
from tests.calc.test_pgs1_forces import LONG, plane
from tests.calc.test_works import NORM, work_data
from tests.support import project, run_project


def text(*buildings, works=()):
    parts = compose(run_project(project(*buildings, works=works))).parts
    return " ".join(re.sub("<[^>]+>", " ", "".join(html.blocks(part.blocks) for part in parts)).split())


def test_no_orders_to_the_typist_and_no_doubts_about_the_sources():
    works = [work_data(kind, foundation=None if "road" in kind and "bridge" not in kind else "raft") for kind in NORM]
    buildings = [data(MASONRY | LONG, year=year, public_utility=True) for year in (1950, 1963, 1974, 1985)]
    banned = "compruebe|corrija|revise|indique|elija|defina|puede dar (otro|un)|puede sustituir|ilegible|probablemente|copia|impres[ao]"
    assert not re.findall(banned, text(*buildings, works=works).lower())


def test_an_open_zone_claims_neither_answer():
    page = text(data(EXEMPT, degree=6), works=[work_data("silo", degree=6)])
    assert not re.findall("obligaba|potestativ|preceptiv|pedía", page)
    assert "zona A o B, por determinar" in page and "PGS-1: zona por determinar" in page


@pytest.mark.parametrize(
    ("kind", "given", "words"),
    [
        ("road", {}, "En zona B y en una vía de gran interés, era preceptivo (PGS-1 5.2.2)"),
        ("road_tunnel", {"route_interest": "ordinary"}, "en una vía que no es de gran interés, quedaba a juicio"),
        ("fuel_pipeline", {}, "En zona B y fuera de áreas urbanas, quedaba a juicio"),
    ],
)
def test_the_verdict_of_a_work_names_what_it_rests_on(kind, given, words):
    assert words in text(works=[work_data(kind, "B", **given)])


def test_both_readings_of_c_are_printed():
    """0.135·12 000 kN, and 1.25 times that at 0.3 s."""
    short = {"shortcut": "unit_factors", "period_x_s": 0.3, "period_y_s": 0.3}
    assert "0,5 s (adoptada) 1620,0 1620,0 Creciente, según el comentario 2.7 2025,0" in text(data(EXEMPT, **short))
    rising = text(data(EXEMPT, short_periods="rising", **short))
    assert "0,5 s 1620,0 1620,0 Creciente, según el comentario 2.7 (adoptada) 2025,0" in rising
    assert "C creciente bajo 0,5 s 0,2738" in text(works=[work_data("silo", period_s=0.3)])


def test_torsion_is_printed_or_said_to_be_missing():
    """At the base, 1620 kN at 7.5 m from the only plane in X."""
    planes = [plane("x", 0, 2e5), plane("y", 0, 2e5), plane("y", 40, 2e5)]
    assert "7,500 0,000 12 150,0" in text(data(EXEMPT | LONG | {"planes": planes}, shortcut="unit_factors"))
    assert "No se calcula en X ni en Y" in text(data(EXEMPT | LONG))
