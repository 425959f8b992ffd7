"""The table of checks, as a second engineer reads it."""

import pytest

from tests.assessments.jobs import example, session
from tests.assessments.tiny import tiny
from xlcalc.kit.builder import build
from xlcalc.kit.expressions import total
from xlcalc.kit.parts import CHECKS


def row_of(key, **settings):
    example("tiny", **settings)
    book, value = session("tiny", True).book, session("tiny", True).calculation.value
    sheet = book.sheet_indices[CHECKS.casefold()]
    row = next(x for x in range(book.sheets[sheet].last_row) if value((sheet, x, 0)) == key)
    return [value((sheet, row, column)) for column in range(1, 7)]


def test_a_rule_shows_what_is_checked_the_value_the_limit_and_the_outcome():
    assert row_of("life") == ["The life, against that required", 96, "at least", 50, "ok", ""]
    *_, value, _, limit, outcome, message = row_of("life", design_life=100)
    assert (value, limit, outcome) == (96, 100, "fails")
    assert message == "It falls 4 years short of the required life."


def test_a_rule_that_does_not_apply_is_blank():
    assert row_of("life_from_new", design_life="", further_years=5)[1::2] == ["", "", ""]


def test_the_verdict_gives_the_first_criterion_that_fails():
    assert example("tiny", design_life=96.04).verdict.startswith("FAIL: it falls 0.04 years short")
    assert example("tiny", age=96, design_life=96).verdict.startswith("FAIL: the life is over.")


def test_a_narrow_miss_of_the_target_is_named_as_that():
    rows = [("R", "normal", 337.99, 6), ("G", "normal", 300, 8)]
    job = example("limit-state", limit_state="R-G", variables=rows, method="form", evidence="")
    assert job.verdict.startswith("FAIL: β at the required life is 3.79")
    assert "0.0 years" not in job.verdict


def test_a_formula_that_nobody_could_read_is_refused():
    def endless(form, cover, life, steps):
        steps.step("doubt_1", total(*[cover] * 50))
        return ()

    with pytest.raises(ValueError, match="over 255 characters"):
        build("tiny", tiny(endless), True)


@pytest.mark.parametrize(
    ("settings", "line"),
    [
        ({}, "T = (c_nom − MAX(losses))/v = (50 − 2)/0.5 = 96 years"),
        ({"rate": 0}, "T = 1E+99 = ∞ years"),
    ],
)
def test_a_step_shows_the_side_of_a_choice_that_it_took(settings, line):
    example("tiny", **settings)
    value = session("tiny", True).calculation.value
    assert line in [value((0, row, 0)) for row in range(80)]
