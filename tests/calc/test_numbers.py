import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.inputs.planes import Section
from calc.inputs.shorthand import read_numbers, read_sections, write_numbers, write_sections
from calc.numbers import NumberError, beside, exact, fixed, parse


@pytest.mark.parametrize(
    ("text", "value"),
    [("4,5", 4.5), ("4.5", 4.5), ("1.250,5", 1250.5), ("1 250,5", 1250.5), ("1,250.5", 1250.5), ("0.250", 0.25),
     ("1.250.000", 1.25e6), ("1,250", 1.25), ("1234.567", 1234.567), ("2,4e6", 2.4e6), ("−3", -3), ("12\u00a0000", 12000)],
)  # fmt: skip
def test_numbers_are_read_as_people_write_them(text, value):
    assert parse(text) == value


@pytest.mark.parametrize(
    "text", ["1.250", "12.345", "nan", "inf", "1e999", "4,5,6", "1 2", "3 m", "1_000", "1.25.0", ""]
)
def test_doubtful_numbers_are_refused(text):
    with pytest.raises(NumberError):
        parse(text)


@given(st.floats(1e-9, 1e15))
def test_a_form_shows_a_number_that_reads_back_the_same(value):
    assert parse(exact(value)) == value


def test_printing():
    assert [fixed(2.675, 2), fixed(-0.001, 2), fixed(12345.65, 1), fixed(-3, 0)] == [
        "2,68",
        "0,00",
        "12\u202f345,7",
        "−3",
    ]


def test_a_value_near_its_limit_is_not_printed_as_equal_to_it():
    assert beside(0.07999, 0.08, 2) == "0,07999"


def test_shorthand_lists_and_sections():
    assert read_numbers("2*5; 4,5") == [5, 5, 4.5]
    assert write_numbers([5, 5, 4.5]) == "2*5; 4,5"
    sections = read_sections("2*35x45; heb200 debil; A=78,1 I=5696")
    assert sections[1:] == [
        {"width_m": 0.35, "depth_m": 0.45},
        {"profile": "HEB 200", "weak_axis": True},
        {"area_cm2": 78.1, "inertia_cm4": 5696},
    ]
    assert read_sections(write_sections([Section(**section) for section in sections])) == sections


@pytest.mark.parametrize("text", ["0,4x0,4", "40", "9999*40x40"])
def test_doubtful_sections_are_refused(text):
    with pytest.raises(NumberError):
        read_sections(text)
