import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, stats

from tests.assessments.sampled import gumbel
from xlcalc.models import reliability


@given(st.floats(-5, 30))
def test_beta_and_pf_are_inverses(beta):
    pf = reliability.failure_probability(beta)
    assert reliability.index_from_probability(pf) == approx(beta, abs=1e-8)


@given(st.floats(0, 10), st.floats(1.5, 200))
def test_a_longer_period_lowers_beta_and_the_way_back_restores_it(beta, period):
    longer = reliability.index_for_period(beta, 1, period)
    assert longer < beta
    assert reliability.index_for_period(longer, period, 1) == approx(beta, abs=1e-8)


def test_the_correlated_lognormal_index_agrees_with_sampling():
    z = np.random.default_rng(0).multivariate_normal([0, 0], [[1, 0.6], [0.6, 1]], 400_000).T
    r, s = np.exp(1 + 0.3 * z[0]), np.exp(0.4 + 0.5 * z[1])
    beta = reliability.lognormal_index(
        r.mean(), r.std(), s.mean(), s.std(), np.corrcoef(r, s)[0, 1]
    )
    assert beta == approx(0.6 / np.sqrt(0.09 + 0.25 - 2 * 0.6 * 0.15), abs=0.01)


@pytest.mark.parametrize(
    "case",
    [
        (300, 30, 180, 36),
        (300, 30, 180, 3),
        (300, 2, 180, 20),
        (100, 15, 180, 20),
        (900, 60, 180, 36),
    ],
)
def test_a_gumbel_load_agrees_with_adaptive_quadrature(case):
    mean_r, sd_r, *load = case
    resistance, load = stats.norm(mean_r, sd_r), gumbel(*load)
    ends = mean_r - 14 * sd_r, mean_r + 14 * sd_r
    pf, _ = integrate.quad(lambda x: resistance.pdf(x) * load.sf(x), *ends, epsabs=0, epsrel=1e-9)
    assert reliability.gumbel_index(*case) == approx(stats.norm.isf(pf), abs=1e-5)


def test_a_gumbel_load_with_one_side_exact():
    with np.errstate(all="ignore"):
        betas = reliability.gumbel_index(300, np.array([30, 0]), 180, np.array([0, 36]))
    assert betas == approx([4, stats.norm.isf(gumbel(180, 36).sf(300))])
