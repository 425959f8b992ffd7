import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlcalc
from tests.probability.cases import R_AND_S, YEARLY_LOAD, standard
from xlcalc.probability.variables.distributions import distribution
from xlcalc.probability.variables.nataf import normal_correlation


def in_normal_space(rho, *distributions):
    return normal_correlation(np.array([[1, rho], [rho, 1]]), distributions, "ab")[0, 1]


@given(st.floats(-0.45, 0.85), st.floats(0.05, 1), st.floats(0.05, 1))
def test_two_lognormals_follow_the_closed_form(rho, cov_a, cov_b):
    expected = math.log1p(rho * cov_a * cov_b) / math.sqrt(
        math.log1p(cov_a**2) * math.log1p(cov_b**2)
    )
    pair = distribution("lognormal", 1, cov_a), distribution("lognormal", 1, cov_b)
    if expected < 1:
        assert in_normal_space(rho, *pair) == pytest.approx(expected, abs=1e-9)


@given(st.floats(-1, 1))
def test_two_uniforms_follow_the_closed_form(rho):
    uniform = distribution("uniform", 0, 1)
    assert in_normal_space(rho, uniform, uniform) == pytest.approx(
        2 * math.sin(math.pi * rho / 6), abs=1e-8
    )


@pytest.mark.parametrize("method", ["fosm", "form", "sorm", "auto", "mc"])
@pytest.mark.parametrize("rho", [-1, 0.3, 0.8])
def test_correlated_normals_have_the_closed_form_beta(method, rho):
    beta = xlcalc.limit_state_beta("R-S", R_AND_S, method, [[1, rho], [rho, 1]])
    assert beta == pytest.approx(5 / math.sqrt(5 - 4 * rho), abs=0.07 if method == "mc" else 0.01)


def test_an_impossible_matrix_is_refused_with_its_variables():
    matrix = [[1, 0.9, 0.9, 0], [0.9, 1, -0.9, 0], [0.9, -0.9, 1, 0], [0, 0, 0, 1]]
    with pytest.raises(
        xlcalc.InputError, match=r"correlation matrix is impossible.*x1, x2, x3 contra"
    ):
        xlcalc.limit_state_beta("3-x1", standard(4), correlation=matrix)


def test_a_coefficient_that_the_distributions_cannot_have_is_refused():
    variables = [["R", "lognormal", 5, 5], ["S", "lognormal", 1, 1]]
    with pytest.raises(xlcalc.InputError, match=r"R and S is -0.6, but .* only -0.500 to 1.000"):
        xlcalc.limit_state_beta("R-S", variables, correlation=[[1, -0.6], [-0.6, 1]])


def test_a_yearly_variable_cannot_be_correlated_with_a_lasting_one():
    with pytest.raises(xlcalc.InputError, match="S is drawn each year and R once"):
        xlcalc.limit_state_beta("R-S", YEARLY_LOAD, correlation=[[1, 0.2], [0.2, 1]])
