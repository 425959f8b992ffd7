"""A sheet that was typed over gives no verdict. A frozen copy keeps its own."""

import pytest

from tests.assessments.editing import entered, outcome_of
from tests.assessments.jobs import built, example, session
from xlcalc.forms.freezing import freeze
from xlcalc.forms.session import Session
from xlcalc.workbook.inputs.names import named_areas

HEADLINE, CAUTIONS_IN_FRONT, ALARM = (0, 8, 2), (0, 7, 0), (0, 5, 0)


def place(where, down=0):
    if isinstance(where, tuple):
        return where
    sheet, row, column = named_areas(session("tiny", True).book)[where].corner
    return sheet, row + down, column


@pytest.mark.parametrize(
    ("where", "down", "typed"),
    [
        ("life", 0, 500.0),
        ("margin", 0, None),
        ("spare", 0, None),
        ("doubled", 2, 1.0),
        ("cautions", 0, None),
        ("open_cautions", 0, None),
        ("inputs_ok", 0, True),
        ("inputs_ok", 1, True),
        ("steps_ok", 0, None),
        (HEADLINE, 0, 500.0),
        (CAUTIONS_IN_FRONT, 0, "none"),
    ],
)
def test_a_lost_formula_is_named(where, down, typed):
    verdict = outcome_of(entered(built("tiny", True), {place(where, down): typed})).verdict
    assert verdict.startswith("NO VERDICT: The formula of ")
    assert f"{session('tiny', True).book.label(place(where, down))} has been typed over" in verdict


def test_a_cleared_array_formula_is_named():
    verdict = outcome_of(entered(built("tiny", True), {place("depth_curve"): None})).verdict
    assert verdict.startswith('NO VERDICT: The formula of "Depth" (depth_curve) in Curves!B')


def test_the_verdict_guards_the_checks_of_edits_itself():
    last = max(formula.place for formula in session("tiny", True).book.formulas)
    verdict = outcome_of(entered(built("tiny", True), {last: "ok"})).verdict
    assert f"{session('tiny', True).book.label(last)} has been typed over" in verdict


@pytest.mark.parametrize("typed", ["PASS: fine", None])
def test_a_line_says_so_when_the_verdict_itself_is_typed_over(typed):
    edited = Session(entered(built("tiny", True), {place("verdict"): typed}), "edited.xlsx")
    edited.run()
    alarm = edited.calculation.value(ALARM)
    assert alarm.startswith("NO VERDICT: The formula of the verdict in Assessment!A7")


def test_a_broken_curve_is_a_problem_but_leaves_the_verdict():
    job = example("tiny", cover=77)
    assert job.word == "PASS"
    assert {problem.sheet for problem in job.outcome.problems} == {"Curves"}


@pytest.fixture(scope="module")
def frozen():
    return freeze(built("tiny", True), "tiny.xlsx").content


def test_a_frozen_copy_keeps_its_verdict_also_when_it_is_signed(frozen):
    outcome = outcome_of(frozen)
    assert (outcome.verdict, outcome.problems) == (example("tiny").verdict, [])
    assert outcome_of(entered(frozen, {place("checked_by"): "AB"})).verdict == outcome.verdict


@pytest.mark.parametrize(
    ("name", "down", "typed"),
    [("cover", 0, 51.0), ("margin", 0, 9.0), ("losses", 2, 3.0), ("diffusion", 0, 1e-12)],
)
def test_a_changed_frozen_copy_says_so_by_its_own_formulas(frozen, name, down, typed):
    verdict = outcome_of(entered(frozen, {place(name, down): typed})).verdict
    assert verdict.startswith("NO VERDICT: This is a frozen copy")
