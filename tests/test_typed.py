from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlcalc import InputError
from xlcalc.functions.arguments import Choice
from xlcalc.typed import date_order, keyword, parse_date, parse_number, suggestion


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("2,5", 2.5),
        ("2.5", 2.5),
        ("\u00a0 2.5\u200b ", 2.5),
        ("\u22123", -3),
        ("0,125", 0.125),
        ("1234,567", 1234.567),
        ("1,5E-12", 1.5e-12),
        ("1 500", 1500),
        ("1'500.25", 1500.25),
        ("1.500,25", 1500.25),
        ("1,500,000", 1.5e6),
        ("12 %", 0.12),
        ("１２．５", 12.5),
    ],
)
def test_numbers_as_people_type_them(text, number):
    assert parse_number(text) == pytest.approx(number)


@pytest.mark.parametrize("text", ["", "50 mm", "nan", "inf", "1e999", "1,5,5", "1 5", "1_000", "."])
def test_other_text_is_no_number(text):
    assert parse_number(text) is None


@pytest.mark.parametrize("text", ["1,500", "1.500", "-12,345"])
def test_two_readings_are_refused(text):
    with pytest.raises(InputError, match="ambiguous"):
        parse_number(text)


def test_a_known_decimal_mark_settles_it():
    assert parse_number("1,500", ",") == parse_number("1.500", ".") == 1.5


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_any_float_comes_back(number):
    assert parse_number(repr(number), ".") == number


def test_keywords_ignore_case_and_spacing():
    assert keyword(" EN 1993\u2013Shear") == keyword("en1993-shear")


def test_only_a_near_miss_is_suggested():
    assert suggestion("covr", ["cover", "age"]) == "; did you mean cover?"
    assert suggestion("bridge", ["cover", "age"]) == ""


@pytest.mark.parametrize(
    "text",
    [
        "2023-11-25",
        "2023/11/25",
        "2023. 11. 25.",
        "25.11.2023",
        "25/11/2023",
        "11/25/2023",
        "25 Nov 2023",
        "25-NOV-2023",
        "25th November 2023",
        "Nov 25, 2023",
        "Nov. 25 2023",
        "2023-11-25T23:10:05.5+01:00",
        "11/25/2023 3:05 PM",
        " 25.11.2023, 14:30 ",
    ],
)
def test_dates_as_people_type_them(text):
    assert parse_date(text) == date(2023, 11, 25)


@pytest.mark.parametrize(
    "text", ["", "2023", "25.11", "1.2.3", "25/11/23", "31.02.2023", "25 Nob 2023", "25.11/2023"]
)
def test_other_text_is_no_date(text):
    assert parse_date(text) is None


def test_a_date_with_two_readings_needs_its_order():
    with pytest.raises(InputError, match="2021-05-04 or 2021-04-05"):
        parse_date("4/5/2021")
    assert parse_date("4/5/2021", "mdy") == date(2021, 4, 5)
    assert parse_date("4/5/2021", "dmy") == parse_date("4.5.2021") == date(2021, 5, 4)
    assert parse_date("5/5/2021") == date(2021, 5, 5)


@pytest.mark.parametrize(
    ("column", "order"),
    [
        (["4/5/2021", "25/5/2021", "none"], "dmy"),
        (["4/5/2021", "5/25/2021"], "mdy"),
        (["4/5/2021", "2021-05-25", "25 May 2021"], None),
        (["25/5/2021", "5/25/2021"], None),
    ],
)
def test_the_rest_of_a_column_tells_the_order(column, order):
    assert date_order(column) == order


def test_a_choice_goes_by_its_other_names_in_any_punctuation():
    curve = Choice("curve", "", options=("EN1993", "m2/s"), aliases={"EN 1993-1-9": "EN1993"})
    assert [curve.read(x) for x in ("en1993.1.9", "EN 1993", "m²/s")] == [
        "EN1993",
        "EN1993",
        "m2/s",
    ]
    with pytest.raises(InputError, match='one of "EN1993", "m2/s"'):
        curve.read("EN 1993-1-8")
