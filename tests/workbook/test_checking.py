import pytest

from tests.workbook.books import pf, workbook
from xlcalc.forms.checking import check


def stale(cells):
    return [problem.cell for problem in check(workbook(cells), "test.xlsx").stale]


@pytest.mark.parametrize(
    ("formula", "stored"),
    [
        ("=FAILURE_PROBABILITY(A1)", float(f"{pf(0.3):.12g}")),
        ("=(0.1+0.2-A1)", 0),
        ("=A1>0", 1),
        ("=1/0", "#NUM!"),
        ("=TODAY()", 40000),
        ("=RAND()", 0.5),
    ],
)
def test_what_another_program_stored_is_not_stale(formula, stored):
    assert not stale({"A1": 0.3, "B1": (formula, stored)})


@pytest.mark.parametrize(
    ("formula", "stored"),
    [
        ("=FAILURE_PROBABILITY(A1)", pf(0.3) * 1.0001),
        ("=FAILURE_PROBABILITY(A1*30)", 0),
        ("=A1*1E-12", 0.4e-12),
        ("=A1*1E-12", 0),
        ('="PASS"', "FAIL"),
        ("=A1", "#N/A"),
        ("=NA()", "#VALUE!"),
        ("=A1*0", "unset"),
    ],
)
def test_any_other_value_is(formula, stored):
    assert stale({"A1": 0.3, "B1": (formula, stored)}) == ["B1"]


def test_what_follows_from_the_date_is_compared_as_of_the_stored_date():
    assert stale({"A1": ("=TODAY()", 40000), "A2": ("=A1+1", 40001), "A3": ("=A1+2", 7)}) == ["A3"]


def test_each_cell_of_an_array_is_compared():
    assert stale({"A1": 1, "A2": 2, "B1:B2": ("=A1:A2", 1)}) == ["B2"]


@pytest.mark.parametrize(
    ("stored", "is_stale"),
    [
        ("By eq. 2.1: 1234,5 or 1.234,50.", False),
        ("By eq. 2.1: 1234,5 or 1\u202f234,50.", False),
        ("By eq. 2.1: 1234.5 or 1’234.50.", False),
        ("By eq. 2.1: 1234,6 or 1.234,50.", True),
        ("By eq. 2.1: 123,45 or 1.234,50.", True),
        ("By eq. 2.1: 1234,5 or 1.234,50,", True),
    ],
)
def test_text_from_numbers_may_have_another_locales_marks_but_no_other_figure(stored, is_stale):
    formula = '="By eq. 2.1: "&A1&" or "&FIXED(A1,2)&"."'
    assert bool(stale({"A1": 1234.5, "B1": (formula, stored)})) == is_stale
