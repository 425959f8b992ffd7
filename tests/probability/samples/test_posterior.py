import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlcalc
from tests.probability.cases import (
    DECAY,
    FIB_VARIABLES,
    INITIATION,
    R_AND_S,
    SAMPLING,
    YEARLY_LOAD,
    standard,
)
from tests.probability.hard_problems import N, mean_of


def test_a_measurement_with_its_error():
    beta = xlcalc.limit_state_beta("R-S", R_AND_S, evidence=[["R", "=", 12, 1]])
    assert beta == pytest.approx(4.9193496, abs=0.01)


def test_a_survived_proof_load():
    pf = xlcalc.limit_state_pf("R-S", R_AND_S, evidence=[["R", ">", 8]])
    assert pf == pytest.approx(6.2030e-5, rel=0.03)


@pytest.mark.parametrize(
    "found", [["INT(R)", ">=", 8], ["-INT(R)", "≤", -8], ["INT(R)", ">", 7], ["MIN(R,8)", "≥", 8]]
)
def test_a_relation_includes_its_value_only_if_it_says_so(found):
    pf = xlcalc.limit_state_pf("R-S", R_AND_S, evidence=[found])
    assert pf == pytest.approx(6.2030e-5, rel=0.03)


def test_a_proof_load_that_is_known_only_roughly():
    survived = mean_of(lambda z: N.cdf((2 + 2 * z) / 0.7))
    failing = mean_of(lambda z: N.cdf((2 + 2 * z) / 0.7) * N.sf(5 + 2 * z))
    pf = xlcalc.limit_state_pf("R-S", R_AND_S, evidence=[["R", ">", 8, 0.7]])
    assert pf == pytest.approx(failing / survived, rel=0.03)


def test_no_corrosion_found_at_year_20():
    times = [0, 19, 25, 50, 100]
    at_20 = xlcalc.limit_state_pf(INITIATION, FIB_VARIABLES, "mc", times=20)
    expected = (np.array([at_20, at_20, 0.520, 0.714, 0.837]) - at_20) / (1 - at_20)
    pf = xlcalc.limit_state_pf(
        INITIATION, FIB_VARIABLES, times=times, evidence=[["t_init", ">", 20]]
    )
    assert pf == pytest.approx(expected, abs=0.012)
    assert pf[1] < 1e-15


@pytest.mark.parametrize("method", SAMPLING)
def test_a_formula_is_observed_at_the_time_of_the_evidence(method):
    variables = [["rate", "normal", 0.1, 0.03], ["loss", "formula", "rate*t"]]
    # 2.6 ± 0.3 after 20 years is a rate of 0.13 ± 0.015.
    mean, sd = (0.1 + 4 * 0.13) / 5, 0.03 / 5**0.5
    times = np.array([32, 40, 45])
    beta = xlcalc.limit_state_beta(
        "5-loss", variables, method, None, times, [["loss", "=", 2.6, 0.3, 20]]
    )
    assert beta == pytest.approx((5 / times - mean) / sd, abs=0.06)


def test_evidence_reaches_the_limit_state_through_a_correlation():
    beta = xlcalc.limit_state_beta(
        "3-x1", standard(2), correlation=[[1, 0.6], [0.6, 1]], evidence=[["x2", "=", -1, 1e-3]]
    )
    assert beta == pytest.approx(3.6 / 0.8, abs=0.02)


def test_evidence_updates_the_cumulative_pf():
    updated = [["R", "normal", 12.8, 0.2**0.5], YEARLY_LOAD[1]]
    beta = xlcalc.limit_state_beta(
        DECAY, YEARLY_LOAD, times=[10, 50], evidence=[["R", "=", 13, 0.5]]
    )
    assert beta == pytest.approx(
        xlcalc.limit_state_beta(DECAY, updated, "sorm", times=[10, 50]), abs=0.02
    )


@settings(max_examples=20)
@given(st.floats(-3, 3), st.floats(-4, 1))
def test_any_normal_measurement_gives_the_conjugate_answer(surprise, log_error):
    error = 10**log_error
    measured = 10 + surprise * np.hypot(2, error)
    variance = 1 / (1 / 4 + 1 / error**2)
    mean = variance * (10 / 4 + measured / error**2)
    beta = xlcalc.limit_state_beta("R-S", R_AND_S, evidence=[["R", "=", measured, error]])
    assert beta == pytest.approx((mean - 5) / np.sqrt(variance + 1), abs=0.02)


@pytest.mark.parametrize(
    "evidence",
    [
        [["R", "=", 30, 1]],
        [["R", "=", 12_000, 1]],
        [["R", ">", 21]],
        [["R^2", "<", -1]],
        [["ABS(R-10)", "=", 12, 0.1]],
        [["R", ">", 12], ["R", "<", 11]],
        [["R", "=", 12, 0.1], ["R", "=", 8, 0.1]],
    ],
)
@pytest.mark.parametrize("method", ["auto", "mc"])
def test_evidence_that_is_next_to_impossible_is_refused(evidence, method):
    with pytest.raises(xlcalc.InputError, match="next to impossible"):
        xlcalc.limit_state_beta("R-S", R_AND_S, method, evidence=evidence)


@pytest.mark.parametrize(
    ("variables", "evidence", "method", "reason"),
    [
        (R_AND_S, ["R", ">", 8], "form", '"form" cannot take evidence'),
        (R_AND_S, ["R*t", ">", 8], "auto", "its time is empty"),
        (R_AND_S, ["Rr", ">", 8], "auto", 'the evidence on "Rr": Rr is not among'),
        (R_AND_S, ["SQRT(R-7)", ">", 1], "auto", "undefined for 6"),
        (R_AND_S, ["R", "=", 12, 1e-5], "mc", "too few samples"),
        (YEARLY_LOAD, ["R-S", ">", 0], "auto", "S, which is drawn anew each year"),
    ],
)
def test_evidence_that_cannot_be_used_says_why(variables, evidence, method, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        xlcalc.limit_state_beta("R-S", variables, method, evidence=[evidence])
