import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

import xlcalc
from tests.probability.cases import FIB_VARIABLES, INITIATION, R_AND_S, standard
from tests.probability.hard_problems import N, listed, mean_of


def form(g, variables, **options):
    return xlcalc.limit_state_beta(g, variables, "form", **options)


def test_fosm_gives_the_linearised_strengthened_beam():
    variables = [
        ["fy", "normal", 550, 33],
        ["d", "normal", 360, 7],
        ["fa", "lognormal", 520, 31],
        ["da", "normal", 410, 8],
        ["fc", "gumbel", 28, 3.8],
        ["b", "normal", 200, 4],
    ]
    g = "(fa*226*da+fy*402*d-0.5*(fa*226+fy*402)^2/(fc*b))/1E6-95"
    assert xlcalc.limit_state_beta(g, variables, "fosm") == pytest.approx(4.33505, abs=1e-5)


@pytest.mark.parametrize("times", [None, [0, 1]])
@pytest.mark.parametrize("g", ["3-x1*x2", "3-ABS(x1)", "IF(x1<2,1E+99,x2)"])
def test_fosm_does_not_take_a_lack_of_slope_for_safety(g, times):
    with pytest.raises(xlcalc.InputError, match="no slope"):
        xlcalc.limit_state_beta(g, standard(2), "fosm", times=times)


def test_a_fosm_curve_is_bounded_where_g_is_certain_or_has_failed_outright():
    beta = xlcalc.limit_state_beta("IF(R*t>60,-1E+99,30-R*t)", R_AND_S, "fosm", times=[0, 2, 7])
    assert beta == pytest.approx([8, 2.5, -8])


@given(
    st.floats(1, 1e6),
    st.floats(0.02, 1),
    st.floats(0.1, 3),
    st.floats(0.02, 1),
    st.sampled_from(["R-S", "R/S-1", "LN(R/S)", "R^3-S^3"]),
)
def test_form_is_exact_for_two_lognormals_however_g_is_written(mean, cov_r, ratio, cov_s, g):
    variables = [
        ["R", "lognormal", mean, cov_r * mean],
        ["S", "lognormal", ratio * mean, cov_s * ratio * mean],
    ]
    var_r, var_s = math.log1p(cov_r**2), math.log1p(cov_s**2)
    expected = (-math.log(ratio) - var_r / 2 + var_s / 2) / math.sqrt(var_r + var_s)
    assert form(g, variables, times=0) == pytest.approx(np.clip(expected, -8, 8), abs=2e-4)


@pytest.mark.parametrize(
    ("g", "count", "expected"),
    [
        pytest.param("5-x1-0.5*x2^2", 2, 3, id="a saddle straight ahead"),
        pytest.param("4-x1+5*(x2-0.1)^2+0*x3", 3, 4.00122, id="sharply curved"),
        pytest.param("3-MIN(x1,x2,x3)", 3, 3 * 3**0.5, id="a corner"),
        pytest.param("MAX(x1,x2)-4+8", 2, 4 * 2**0.5, id="another corner"),
        pytest.param("MIN(x1,x2)-2", 2, -2 * 2**0.5, id="a corner, from the failed side"),
        pytest.param("IF(x1+2*x2>8,-1,1)", 2, 8 / 5**0.5, id="a jump"),
        pytest.param("IF(x1<1,1E+99,4-x1-x2)", 2, 8**0.5, id="never, at the means"),
        pytest.param(
            f"MIN(1E6*(14-SUM({listed('x{}', 16)})),0.001*(6-x17))", 17, 3.5, id="a hidden mode"
        ),
    ],
)
def test_form_finds_the_nearest_point(g, count, expected):
    assert form(g, standard(count)) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("t", [12, 15, 20, 30])
def test_form_takes_the_nearer_of_the_corroded_and_the_sound_failure(t):
    variables = [["ti", "lognormal", 25, 8], ["rate", "lognormal", 4, 1.5], ["S", "normal", 0, 1]]
    log_ti, log_rate = math.log1p(0.32**2), math.log1p(0.375**2)

    def squared_distance(u):
        ti = 25 * math.exp(log_ti**0.5 * u[0] - log_ti / 2)
        rate = 4 * math.exp(log_rate**0.5 * u[1] - log_rate / 2)
        return u[0] ** 2 + u[1] ** 2 + (4 - 0.1 * rate * max(t - ti, 0)) ** 2

    nearest = optimize.brute(squared_distance, [(-4, 0), (0, 4)], Ns=40, full_output=True)[1]
    assert form("4-0.1*rate*MAX(t-ti,0)-S", variables, times=t) == pytest.approx(
        nearest**0.5, abs=1e-3
    )


@pytest.mark.parametrize("method", ["form", "sorm"])
def test_a_curve_may_start_where_failure_is_impossible(method):
    beta = xlcalc.limit_state_beta(INITIATION, FIB_VARIABLES, method, times=[0, 10, 25, 50, 100])
    assert beta[0] > 5
    assert beta[1:] == pytest.approx(N.isf([0.202, 0.520, 0.714, 0.837]), abs=0.04)


@pytest.mark.parametrize("curvature", [-0.05, 0.2])
@pytest.mark.parametrize("sign", [1, -1])
def test_sorm_is_close_on_a_paraboloid_from_either_side(curvature, sign):
    exact = N.isf(mean_of(lambda x: N.sf(3.5 + curvature * x * x)))
    beta = xlcalc.limit_state_beta(f"{sign}*(3.5-x1+{curvature}*x2^2)", standard(2), "sorm")
    assert beta == pytest.approx(sign * exact, abs=0.01)


def test_sorm_refuses_a_surface_that_bends_round_the_origin():
    with pytest.raises(xlcalc.InputError, match="too curved"):
        xlcalc.limit_state_beta("9-SUMSQ(x1,x2)", standard(2), "sorm")


def test_a_curve_that_has_long_failed_takes_a_safe_bound_where_the_search_stalls():
    # The nearest safe point is the corner of a jump, √21 away.
    g = "-IF(x3<=1,6+x1/2-x2-x3,4+x3-x2)+0*t"
    assert -5.2 < form(g, standard(3), times=1) <= -(21**0.5) + 1e-3
