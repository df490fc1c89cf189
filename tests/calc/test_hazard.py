from collections import Counter

import pytest

from calc.hazard.search import search
from calc.hazard.table import municipalities


def test_the_table_is_whole():
    assert Counter(town.status for town in municipalities().values()) == {
        "listed": 2612,
        "below": 5494,
        "inherited": 19,
        "disputed": 7,
    }


@pytest.mark.parametrize(
    ("query", "ine"),
    [("el ejido", "04902"), ("ejido", "04902"), ("Ejido, El", "04902"), ("Alacant", "03014"), ("alicante", "03014"), ("cadiz", "11012"),
     ("LORCA", "30024"), ("grnada", "18087"), ("barcelnoa", "08019"), ("30024", "30024"), ("torrent valencia", "46244"),
     ("Lorca (Murcia)", "30024"), ("gerona", "17079"), ("mahon", "07032"), ("hospitalet de llobregat", "08101"), ("a coruña", "15030")],
)  # fmt: skip
def test_search_puts_the_town_first(query, ine):
    assert search(query)[0].ine == ine


def test_a_slip_of_one_letter_still_finds_it():
    assert "30024" in [town.ine for town in search("lorka")]


def test_namesakes_are_told_apart_by_province():
    assert {(town.province, town.ab) for town in search("torrent")[:2]} == {
        ("Girona", 0.05),
        ("Valencia/València", 0.07),
    }


@pytest.mark.parametrize("query", ["", "  ", "zzzzqqq", "%", "99999"])
def test_nothing_is_found_for_nonsense(query):
    assert search(query) == []
