import pytest

from tests.assessments.jobs import form

KIND = "limit-state"
SIMPLE = {"limit_state": "R - S", "age": 0, "design_life": 50}
SIMPLE |= {"variables": [("R", "normal", 10, 2), ("S", "Normal", 5, 1)]}


def test_a_measurement_turns_the_verdict():
    before, after = form(KIND, **SIMPLE), form(KIND, **SIMPLE, evidence=[("R", "=", 12, 1)])
    assert (before.beta, after.beta) == pytest.approx((5**0.5, 4.9193496), abs=0.02)
    assert after.beta_before_curve[-1] == pytest.approx(5**0.5, abs=0.02)
    assert (before.word, before.life, after.word, after.life) == ("FAIL", 0, "PASS", 200)


def test_correlation_follows_the_names_past_a_constant():
    variables = [("R", "normal", 300, 30), ("k", "constant", 1), (), ("S", "normal", 180, 36)]
    given = SIMPLE | {"limit_state": "k*R - S", "variables": variables, "method": "FORM"}
    sheet = form(KIND, **given, correlation_1=[None, None, None, 0.3])
    assert sheet.beta == pytest.approx(3.0499714)
    assert sum(share for share in sheet.shares if share) == pytest.approx(1)


def test_a_yearly_load_gives_the_cumulative_pf():
    variables = [("R", "normal", 12, 1), ("S", "gumbel", 5, 0.8, None, None, "yearly")]
    given = SIMPLE | {"limit_state": "R*(1 - 0.005*t) - S", "variables": variables}
    assert form(KIND, **given).pf == pytest.approx(0.0215669, rel=0.03)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"limit_state": "R - Q"}, "Q"),
        ({"sds": [2, -1]}, "(sds) must be a number at least 0"),
        ({"means": [10, "five"]}, "five"),
    ],
)
def test_bad_input_has_no_verdict(change, cause):
    sheet = form(KIND, **SIMPLE | change)
    assert sheet.word == "NO VERDICT"
    assert cause in sheet.verdict


def test_a_method_that_sampling_refutes_cannot_pass():
    variables = [("R", "lognormal", 440, 20), ("S", "gumbel", 200, 30), ("Q", "normal", 9, 1)]
    given = SIMPLE | {"limit_state": "R*(1-0.004*t)-S", "variables": variables}
    assert "set method to auto" in form(KIND, **given, method="fosm").verdict
    assert "missing from the limit state" in form(KIND, **given).cautions
