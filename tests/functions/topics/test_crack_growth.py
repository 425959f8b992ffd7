import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate

import xlcalc
from tests.functions.topics.tables import assert_refused, assert_values

VARIABLES = [
    ["Name", "Distribution", "Mean", "CoV", "Lower", "Upper"],
    ["a0", "lognormal", 0.15, 0.66],
    ["C", "lognormal", 5.86e-13, 0.6],
    ["U", "uniform", None, None, 0, 1],
]
MARGIN = "CRACK_GROWTH_CYCLES(a0, 20, 30, C, 2.88) - 1E6*t"
MISSED = [["U - DETECTION_PROBABILITY(CRACK_SIZE(a0, 15E6, 30, C, 2.88), 0.45, 0.9)", ">", 0]]


def test_values(tmp_path):
    table = {
        "CRACK_GROWTH_CYCLES(0.5,20,80,5.21E-13,3)": "1141068.7",
        "CRACK_GROWTH_CYCLES(0.5,20,80,1E-10,2,1)": math.log(40) / (1e-10 * 6400 * math.pi),
        "CRACK_GROWTH_CYCLES(0.5,{0.5,0.2,20},{80,0,0},5.21E-13,3)": [[0, 0, 1e99]],
        "CRACK_SIZE(0.5,{0,5E5,5E6},80,5.21E-13,3)": [[0.5, "1.2553853", 1e99]],
        "CRACK_SIZE(0.5,{1E6,1E30},80,1E-10,2,1)": [[0.5 * math.exp(0.64 * math.pi), 1e99]],
        "DETECTION_PROBABILITY({0,0.45,2,1E99},0.45,0.9)": [[0, 0.5, "0.7928990", 1]],
    }
    assert_values(tmp_path, table)


@given(st.floats(0.05, 2), st.floats(2.5, 40), st.floats(1.5, 4.5) | st.just(2 + 1e-13))
def test_the_cycles_are_the_integral_of_the_law(a0, a1, m):
    c = 6e-5 / 500**m
    cycles, _ = integrate.quad(lambda a: 1 / (c * (1.3 * 60 * math.sqrt(math.pi * a)) ** m), a0, a1)
    assert xlcalc.crack_growth_cycles(a0, a1, 60, c, m, 1.3) == approx(cycles)
    assert xlcalc.crack_size(a0, cycles, 60, c, m, 1.3) == approx(a1, rel=1e-4)


@pytest.mark.parametrize(
    ("evidence", "betas", "life"),
    [(None, [2.597, 2.145, 1.506], 15.96), (MISSED, [3.876, 2.861, 1.923], 23.05)],
)
def test_an_inspection_that_found_nothing(evidence, betas, life):
    found = xlcalc.limit_state_beta(MARGIN, VARIABLES, times=[15, 20, 30], evidence=evidence)
    assert found == approx(betas, abs=0.03)
    assert xlcalc.service_life(MARGIN, VARIABLES, 2.5, evidence=evidence) == approx(life, rel=0.02)


def test_bad_input(tmp_path):
    table = {
        "CRACK_GROWTH_CYCLES(0,20,80,5.21E-13,3)": "a0 is 0",
        "CRACK_GROWTH_CYCLES(0.5,20,80,3,5.21E-13)": "c is 3",
        "CRACK_SIZE(0.5,1E6,80,-12.28,3)": "c is -12.28",
        "CRACK_SIZE(0.5,-1,80,5.21E-13,3)": "cycles is -1",
        "DETECTION_PROBABILITY(2,0,0.9)": "x0 is 0",
    }
    assert_refused(tmp_path, table)
