import numpy as np
import pytest

import xlcalc
from tests.probability.cases import (
    DECAY,
    METHODS,
    POSITIVE,
    R_AND_S,
    SAMPLING,
    YEARLY_LOAD,
    standard,
)
from tests.probability.hard_problems import N

BEYOND_THE_MEANS = [method for method in METHODS if method != "fosm"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("g", "expected"), [("R-S", 5**0.5), ("S-R", -(5**0.5)), ("R-S-5", 0)])
def test_beta_is_signed(method, g, expected):
    assert xlcalc.limit_state_beta(g, R_AND_S, method) == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize("method", METHODS)
def test_unused_variables_change_nothing(method):
    more = [
        ["a", "gamma", 1, 1],
        R_AND_S[0],
        ["b", "gumbel", 1, 1, None, None, "yearly"],
        R_AND_S[1],
    ]
    results = [
        xlcalc.limit_state_beta(DECAY, x, method, times=9, samples=5000) for x in (R_AND_S, more)
    ]
    assert results[0] == results[1]


@pytest.mark.parametrize("method", BEYOND_THE_MEANS)
def test_certain_failure_is_a_pf_of_1(method):
    assert xlcalc.limit_state_pf("-R-S", POSITIVE, method, samples=2000) == 1


@pytest.mark.parametrize("method", BEYOND_THE_MEANS)
@pytest.mark.parametrize("g", ["R+S", "R-R", "1/R"])
def test_a_limit_state_that_cannot_fail_is_an_error(method, g):
    with pytest.raises(xlcalc.InputError, match=r"cannot fail|no sample failed"):
        xlcalc.limit_state_pf(g, POSITIVE, method, samples=2000)


@pytest.mark.parametrize(
    ("margin", "reason"),
    [(7, r"Pf is below 3e-06 \(β above 4.53\)"), (4.5, "too few samples failed")],
)
def test_monte_carlo_does_not_report_what_it_has_not_seen(margin, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        xlcalc.limit_state_pf(f"{margin}-x1", standard(1), "mc")


@pytest.mark.parametrize("method", BEYOND_THE_MEANS)
def test_a_curve_has_stated_bounds_at_both_ends(method):
    beta = xlcalc.limit_state_beta("R-t", POSITIVE, method, times=[0, 1, 6, 1000])
    highest = N.isf(3e-6) if method == "mc" else 8
    assert beta == pytest.approx([highest, highest, 2.48035, -8], abs=0.04)
    assert beta[0] == pytest.approx(highest)


def test_a_monte_carlo_curve_falls_steadily_from_its_bound():
    times = np.linspace(0, 3, 301)
    beta = xlcalc.limit_state_beta("5.5-t-x1", standard(1), "mc", times=times, samples=100_000)
    assert np.all(np.diff(beta) < 0.015)
    assert np.all(beta < 5.5 - times + 0.15)


@pytest.mark.parametrize("method", BEYOND_THE_MEANS)
@pytest.mark.parametrize("times", [None, [0, 1, 2, 3, 4, 5]])
@pytest.mark.parametrize("g", ["SQRT(R-7)+3-S/2", "IF(LN(R-7)<9,12,0)-S", "9-S+1/MAX(R-7,0)"])
def test_undefined_samples_that_could_change_the_answer_are_an_error(method, times, g):
    with pytest.raises(xlcalc.InputError, match=r"undefined with a probability of about 0.0[67]"):
        xlcalc.limit_state_beta(g, R_AND_S, method, times=times, samples=20_000)


@pytest.mark.parametrize("method", ["auto", "form"])
@pytest.mark.parametrize(
    ("g", "cause"),
    [
        ("SQRT(R-7)+3-S/2", r"where R is [67][.\d]*, SQRT\(-0\.\d+\) has no value"),
        ("9-S+1/MAX(R-7,0)", "1 / 0 has no value"),
        ("BETA_FROM_PF((R-7)/100)+9-S", "BETA_FROM_PF: pf is"),
    ],
)
def test_the_error_says_what_is_undefined_and_where(method, g, cause):
    with pytest.raises(xlcalc.InputError, match=f"could change the answer: .*{cause}"):
        xlcalc.limit_state_beta(g, R_AND_S, method)


def test_rare_undefined_samples_matter_beside_a_rarer_failure():
    with pytest.raises(xlcalc.InputError, match=r"about 2.\de-07"):
        xlcalc.limit_state_beta("6-x1+0*SQRT(5+x2)", standard(2))
    assert xlcalc.limit_state_beta("3-x1+0*SQRT(5+x2)", standard(2)) == pytest.approx(3, abs=0.01)


@pytest.mark.parametrize("method", ["auto", "form"])
def test_in_a_curve_they_count_as_failures_and_give_a_bound(method):
    beta = xlcalc.limit_state_beta("9-t-x1+0*SQRT(4+x2)", standard(2), method, times=[0, 2, 8])
    assert beta == pytest.approx([4, 4, 1], abs=0.03)


def test_a_time_at_which_g_has_no_value_is_named():
    with pytest.raises(xlcalc.InputError, match="at t = 0, g is undefined"):
        xlcalc.limit_state_beta("R/SQRT(t-0.5)-S", R_AND_S, times=[1, 0])


@pytest.mark.parametrize("method", ["auto", "form"])
@pytest.mark.parametrize(
    ("g", "at_the_start"), [("R/SQRT(t)-S", 5), ("R-S-LN(t)", 8), ("R*t/t-S", 5**0.5)]
)
def test_a_g_with_no_value_at_time_0_is_taken_an_instant_later(method, g, at_the_start):
    beta = xlcalc.limit_state_beta(g, R_AND_S, method, times=[0, 1])
    assert beta == pytest.approx([at_the_start, 5**0.5], abs=0.02)


@pytest.mark.parametrize("method", ["auto", "form", "importance"])
@pytest.mark.parametrize("g", ["IF(R>S+t/10,1,0)", "MAX(R-S,0)", "REBAR_DIAMETER_T(8,t,R,S)"])
def test_a_g_that_stops_at_0_does_not_pass_for_a_safe_one(method, g):
    with pytest.raises(xlcalc.InputError, match="falls to 0 but never below"):
        xlcalc.limit_state_beta(g, R_AND_S, method, times=[0, 50])
    with pytest.raises(xlcalc.InputError, match="falls to 0 but never below"):
        xlcalc.service_life(g, R_AND_S, 3.8, method)


@pytest.mark.parametrize("method", ["form", *SAMPLING])
def test_results_have_the_shape_and_order_of_the_times(method):
    times = np.array([[3.0, 0], [5, 3]])
    beta = xlcalc.limit_state_beta("R-S-t", R_AND_S, method, times=times)
    assert beta == pytest.approx((5 - times) / 5**0.5, abs=0.05)
    assert beta[0, 0] == beta[1, 1]


def test_t_may_name_a_variable_only_if_there_is_no_time():
    thickness = [["T", "normal", 10, 2]]
    assert xlcalc.limit_state_beta("T-4", thickness, "form") == pytest.approx(3)
    with pytest.raises(xlcalc.InputError, match="T clashes with the time t"):
        xlcalc.limit_state_beta("t-4", thickness, times=1)


@pytest.mark.parametrize(
    ("g", "variables", "options", "reason"),
    [
        (DECAY, R_AND_S, {}, "uses the time t, but no time is given"),
        ("3-t", R_AND_S, {"times": 1}, "no random variable"),
        (DECAY, R_AND_S, {"times": range(2001)}, "the limit is 2,000"),
        (DECAY, YEARLY_LOAD, {"times": 1001}, "1,000 years"),
        ("R-S", R_AND_S, {"samples": 1e9}, "samples is 1000000000"),
        (DECAY, R_AND_S, {"times": range(99), "samples": 2e7}, "1,000,000,000 in all"),
        ("R-S", R_AND_S, {"method": "guess"}, 'method is "guess"'),
    ],
)
def test_what_cannot_be_done_is_refused(g, variables, options, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        xlcalc.limit_state_beta(g, variables, **options)
