"""Circular references, with iteration on and off."""

import math

import pytest

from tests.workbook.books import Done, calculated, patched, pf, workbook
from xlcalc.forms.checking import check
from xlcalc.forms.session import Session

SELF_WEIGHT = {"A1": 500, "A2": "=0.04*A3", "A3": "=A1+A2", "B1": '=IF(A3<600,"PASS","FAIL")'}
NAMES = {"load": "=Sheet1!$A$1", "total": "=Sheet1!$A$3", "verdict": "=Sheet1!$B$1"}


def iterating(cells, settings=""):
    content = workbook(cells, NAMES)
    return patched(content, "<calcPr ", f'<calcPr iterate="1" {settings} ', "xl/workbook.xml")


def test_a_self_weight_settles_and_a_second_run_changes_nothing():
    done = Done(iterating(SELF_WEIGHT))
    assert (done["A3"], done["B1"]) == (pytest.approx(500 / 0.96, rel=1e-12), "PASS")
    assert not done.problems
    assert Done(done.content).content == done.content
    assert check(done.content, "test.xlsx").stale == []


def test_a_loop_over_two_sheets_that_reads_other_formulas():
    cells = {"A1": "=Loads!A2", "A2": "=Loads!B1", "A3": "=A1+A2+Z9", "Loads!A1": 250}
    cells |= {"Loads!A2": "=A1*2", "Loads!A3": "=A1/6250", "Loads!B1": "=A3*Sheet1!A3"}
    assert Done(iterating(cells))["A3"] == pytest.approx(500 / 0.96)


def test_each_run_starts_afresh():
    session = Session(iterating(SELF_WEIGHT), "test.xlsx", ["total"])
    totals = [session.run({"load": x}).results["total"] for x in (96.0, 1e9, 96.0)]
    assert totals[0] == totals[2] == pytest.approx(100)


def test_a_neutral_axis_that_divides_by_itself():
    # 150 x² = 9000 (450 - x), by Newton's steps.
    cells = {"A2": "=150*A3^2-9000*(450-A3)", "A3": "=A3-A2/(300*A3+9000)+0/A3"}
    assert Done(iterating(cells))["A3"] == pytest.approx(-30 + math.sqrt(900 + 27000))


def test_it_starts_from_the_stored_values():
    cells = {"A3": ("=(A3+4/A3)/2", -3), "A4": ('=IF(A4="",NOW(),A4)', 7)}
    assert Done(iterating(cells))["A3:A4"] == [-2, 7]


@pytest.mark.parametrize("step", ["=FAILURE_PROBABILITY(A3)", "=1*FAILURE_PROBABILITY(A3+0)"])
def test_our_functions_in_a_loop_and_after_it(step):
    done = Done(iterating({"A2": step, "A3": "=1+A2", "A4": "=FAILURE_PROBABILITY(A3)"}))
    assert done["A3"] == pytest.approx(1 + pf(done["A3"]))
    assert done["A4"] == pytest.approx(done["A2"])


def test_a_loop_through_the_range_of_index():
    assert Done(iterating(SELF_WEIGHT | {"A2": "=0.04*INDEX(A1:A3,3)"}))["A3"] == pytest.approx(
        500 / 0.96
    )


def test_an_array_in_a_loop():
    done = Done(iterating({"A2:A3": "={1;2}+SUM(A2:A3)/10"}))
    assert done["A2:A3"] == pytest.approx([1.375, 2.375])


@pytest.mark.parametrize(
    ("step", "settings", "words"),
    [
        ("=0.04*A3", 'iterateCount="3"', "after 3 passes"),
        ("=0.9*A3", 'iterateDelta="1E-9"', "1e-09 is allowed"),
        ("=-A3", "", "after 100 passes"),
        ("=A2+0.0001+0*A3", "", "does not come to rest"),
    ],
)
def test_a_loop_that_does_not_settle_gives_no_pass(step, settings, words):
    done = Done(iterating(SELF_WEIGHT | {"A2": (step, 1), "A3": ("=A1+A2", 2)}, settings))
    assert "does not settle" in done.problems["A2"]
    assert words in done.problems["A2"]
    assert (done["B1"], done["A2:A3"]) == ("#NUM!", [1, 2])


def test_an_error_in_a_loop_is_a_problem():
    assert Done(iterating({"A2": "=A3+1/0", "A3": "=A2"})).problems


@pytest.mark.parametrize(("total", "is_stale"), [(520.8329, False), (520.0, True)])
def test_check_allows_the_workbooks_tolerance(total, is_stale):
    cells = {"A1": 500, "A2": ("=0.04*A3", total - 500), "A3": ("=A1+A2", total)}
    assert bool(check(iterating(cells), "test.xlsx").stale) == is_stale


def test_a_circle_through_a_branch_that_is_not_taken_is_none():
    cells = {"A1": 1, "A2": "=IF(A1=1,10,A3/2)", "A3": "=IF(A1=2,30,A2*2)"}
    for given, expected in ((1.0, [10, 20]), (2.0, [15, 30])):
        done = calculated(cells, NAMES, settings={"load": given})
        assert (done["A2:A3"], done.problems) == (expected, {})
    assert "circular" in calculated(cells, NAMES, settings={"load": 3.0}).problems["A2"]
    assert "circular" in calculated({"A1": "=IF(1,IFERROR(A2,0))", "A2": "=A1"}).problems["A1"]
