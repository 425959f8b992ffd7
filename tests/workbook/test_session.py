import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.workbook.books import Done, opened, pf, workbook
from xlcalc.errors import InputError
from xlcalc.forms.session import Session

BOOK = workbook(
    {"A1": 2, "A2": "Pier 3", "B1": 1, "B2": 2, "D1": 1, "E2": 4}
    | {"F1": '=IF(ISNUMBER(A1),FAILURE_PROBABILITY(A1),"")', "F2": "=SUM(B1:B4)&A2"}
    | {"G1:G4": '=IF(ISNUMBER(B1:B4),FAILURE_PROBABILITY(B1:B4+N(A1)),"")', "H1": "=SUM(G1:G4)"},
    {
        "total": "=Sheet1!$H$1",
        "mean_beta": "=Sheet1!$A$1",
        "element": "=Sheet1!$A$2",
        "spare": "=Sheet1!$A$9",
        "depths": "=Sheet1!$B$1:$B$4",
        "matrix": "=Sheet1!$D$1:$E$2",
        "risk": "=Sheet1!$F$1",
        "label": "=Sheet1!$F$2",
        "constant": "=3.8",
    },
    lambda _, sheet: (sheet.print_area("A1:C9"), sheet.autofilter("J1:J5")),
)


@pytest.fixture(scope="module")
def session():
    return Session(BOOK, "test.xlsx")


def test_names_on_constants_are_inputs_and_on_formulas_results(session):
    assert list(session.inputs) == ["mean_beta", "depths", "matrix", "element", "spare"]
    assert session.inputs["depths"] == [[1], [2], [None], [None]]
    assert session.result_names == ["risk", "total", "label"]


def test_each_run_starts_from_the_workbook(session):
    changed = session.run({"mean_beta": 3, "depths": [[5]], "spare": 1})
    assert changed.results["risk"] == pytest.approx(pf(3))
    assert session.run({"mean_beta": None}).results["risk"] == ""
    again = session.run({})
    assert again.inputs == session.inputs
    assert again.results["total"] == pytest.approx(pf(3) + pf(4))


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("2,5", 2.5),
        ("\u00a02.5 ", 2.5),
        ("2.125", 2.125),
        ("1 500,5", 1500.5),
        ("1e-12", 1e-12),
        ("5%", 0.05),
        ("true", True),
        ("", None),
        ("007", "007"),
        ("=1+1", "=1+1"),
        ("#N/A", "#N/A"),
        ("{a;b}", "{a;b}"),
        ("Опора <3> & _x0041_", "Опора <3> & _x0041_"),
    ],
)
def test_a_value_is_typed_as_people_type_it(typed, expected, session):
    assert session.run({"ELEMENT": typed}).inputs["element"] == expected
    stored = Done(BOOK, {"element": typed}).content
    assert Session(stored, "").inputs["element"] == expected
    assert opened(stored, data_only=False).active["A2"].data_type != "f"


@pytest.mark.parametrize(
    ("name", "typed", "expected"),
    [
        ("depths", "{5;15;25}", [[5], [15], [25], [None]]),
        ("depths", "{5, 15, 25}", [[5], [15], [25], [None]]),
        ("depths", "{2,5;;7}", [[2.5], [None], [7], [None]]),
        ("depths", "9", [[9], [None], [None], [None]]),
        ("depths", "{}", [[None]] * 4),
        ("depths", [[1, 2, 3]], [[1], [2], [3], [None]]),
        ("matrix", '{"a;b",2;,4}', [["a;b", 2], [None, 4]]),
    ],
)
def test_a_range_is_set_and_the_rest_emptied(name, typed, expected, session):
    assert session.run({name: typed}).inputs[name] == expected


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"mean_bta": 1}, "did you mean mean_beta?"),
        ({"zzz": 1}, "the inputs are mean_beta, depths"),
        ({"Risk": 1}, "risk is a result"),
        ({"mean_beta": "1,500"}, "ambiguous"),
        ({"mean_beta": float("nan")}, "finite"),
        ({"mean_beta": 1, "Mean Beta": 2}, "set twice"),
        ({"depths": "{1;2;3;4;5}"}, "do not fit"),
        ({"depths": "1;2"}, "braces"),
    ],
)
def test_a_wrong_setting_is_refused_and_changes_nothing(settings, words, session):
    with pytest.raises(InputError, match=words):
        session.run(settings)
    assert session.run().inputs == session.inputs


def test_names_of_two_sheets_are_told_apart():
    names = {"Sheet1!x": "=Sheet1!$A$1", "Other!x": "=Other!$A$1", "Other!y": "=Other!$A$2"}
    session = Session(workbook({"A1": 1, "Other!A1": 2}, names), "")
    assert session.run({"other!X": 5, "y": 6}).inputs == {"Sheet1!x": 1, "Other!x": 5, "y": 6}
    with pytest.raises(InputError, match="Sheet1!x or Other!x"):
        session.run({"x": 1})


def test_a_whole_column_input_grows_with_its_setting():
    cells = {"A1": 1, "B1": "=SUM(FAILURE_PROBABILITY(betas))"}
    content = workbook(cells, {"betas": "=Sheet1!$A:$A", "total": "=Sheet1!$B$1"})
    outcome = Session(content, "").run({"betas": "{0;0;0}"})
    assert outcome.results == {"total": 1.5}


CELLS = st.none() | st.sampled_from(["x", "2,5", True]) | st.floats(-3, 3)
LISTS = st.lists(CELLS, min_size=1, max_size=4).map(lambda cells: [cells])


@given(st.fixed_dictionaries({}, optional={"mean_beta": CELLS, "depths": LISTS}))
def test_a_run_after_any_others_equals_a_fresh_recalculation(session, settings):
    fresh = Done(BOOK, settings)
    assert session.run(settings) == fresh.outcome == Done(fresh.content).outcome


def test_a_templates_verdict_that_was_typed_over_is_a_problem():
    names = {"verdict": "=Sheet1!$A$1", "open_cautions": "=Sheet1!$A$2", "steps_ok": "=Sheet1!$A$3"}
    content = workbook({"A1": "PASS", "A2": '=""', "A3": "=1=1"}, names)
    [problem] = Session(content, "test.xlsx").run().problems
    assert (problem.cell, problem.reason[:10]) == ("A1", "NO VERDICT")
