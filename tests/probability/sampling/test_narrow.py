"""A narrow region of failure is found with a time as surely as without one."""

import numpy as np
import pytest
from scipy import integrate

import xlcalc
from tests.probability.cases import standard
from tests.probability.hard_problems import N

TIMES = np.array([0, 30, 60, 100])
# Each wall with the centre, steepness and power that it has in a standard normal of its own.
VALLEYS = {
    "x1+30000*x2^2": (0, 3e4, 2),
    "x1+1E8*x2^2": (0, 1e8, 2),
    "x1+3000*ABS(x2-1)": (1, 3000, 1),
    "(x1+x2)/SQRT(2)+20000*(x1-x2)^2": (0, 4e4, 2),
    "(x1+x2+x3+x4)/2+100000*(x5+0.5)^2": (-0.5, 1e5, 2),
}


def exact(valley, t):
    centre, steepness, power = VALLEYS[valley]
    x = np.linspace(-1, 1, 4001) * (10 / steepness) ** (1 / power)
    failing = N.pdf(x + centre) * N.cdf(0.01 * t - 3 - steepness * np.abs(x) ** power)
    return -N.ppf(integrate.trapezoid(failing, x))


@pytest.mark.parametrize("valley", VALLEYS)
@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(x, marks=pytest.mark.thorough) for x in range(1, 6))]
)
def test_a_point_a_curve_and_a_life_agree_with_quadrature(valley, seed):
    g, variables = f"3-0.01*t-{valley}", standard(5)
    wanted = [exact(valley, t) for t in TIMES]
    assert xlcalc.limit_state_beta(g, variables, times=30, seed=seed) == pytest.approx(
        wanted[1], abs=0.03
    )
    assert xlcalc.limit_state_beta(g, variables, times=TIMES, seed=seed) == pytest.approx(
        wanted, abs=0.03
    )
    assert xlcalc.service_life(g, variables, wanted[1], seed=seed) == pytest.approx(30, rel=0.05)


def test_a_method_that_misses_the_region_gives_a_bound_on_the_safe_side():
    valley = "x1+30000*x2^2"
    beta = xlcalc.limit_state_beta(f"3-0.01*t-{valley}", standard(2), "importance", times=30)
    assert 2.6 < beta <= exact(valley, 30)
