import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

from tests.probability.hard_problems import mean_of
from xlcalc.probability.variables.distributions import KINDS, distribution

PEERS = {
    "normal": stats.norm(-3, 2),
    "lognormal": stats.lognorm(0.4, scale=7),
    "gumbel": stats.gumbel_r(5, 2),
    "weibull": stats.weibull_min(1.7, scale=4),
    "gamma": stats.gamma(2.5, scale=3),
    "uniform": stats.uniform(2, 6),
    "exponential": stats.expon(1, 2),
    "beta": stats.beta(1.9, 8.8, 2, 48),
    "gumbel-min": stats.gumbel_l(5, 2),
    "frechet": stats.invweibull(7, scale=3),
    "rayleigh": stats.rayleigh(-1, 2),
    "triangular": stats.triang(0.2, 3, 5),
    "lognormal3": stats.lognorm(0.5, 200, 80),
    "student-5": stats.t(5, 1, 2),
}
WITH_ENDS = ("beta", "triangular", "lognormal3")


def like(kind, peer, *bounds):
    return distribution(
        kind, peer.mean(), peer.std(), *(peer.support() if kind in WITH_ENDS else bounds)
    )


def quantiles(peer, z):
    return np.where(z < 0, peer.ppf(special.ndtr(z)), peer.isf(special.ndtr(-z)))


@pytest.mark.parametrize(
    ("kind", "peer"),
    [
        *PEERS.items(),
        ("gamma", stats.gamma(0.2)),
        ("gamma", stats.gamma(1e4)),
        ("weibull", stats.weibull_min(0.5)),
        ("weibull", stats.weibull_min(200)),
        ("beta", stats.beta(0.3, 0.4)),
        ("beta", stats.beta(300, 2)),
        ("frechet", stats.invweibull(2.2)),
        ("frechet", stats.invweibull(300)),
        ("triangular", stats.triang(1, 1)),
        ("student-2.5", stats.t(2.5, 9)),
        ("student-200", stats.t(200, 9)),
    ],
)
def test_quantiles_agree_with_scipy_far_into_the_tails(kind, peer):
    z = np.linspace(-8, 8, 107)
    with np.errstate(all="ignore"):
        assert like(kind, peer).from_normal(z) == pytest.approx(quantiles(peer, z), rel=2e-6)


def test_a_table_gives_way_to_the_exact_map_beyond_its_end():
    z = np.array([-20, -12.01, 0.3, 12.01, 20])
    peer = PEERS["gamma"]
    assert like("gamma", peer).from_normal(z) == pytest.approx(quantiles(peer, z), rel=1e-6, abs=0)


@pytest.mark.parametrize("kind", KINDS)
def test_random_values_follow_the_distribution(kind):
    values = like(kind, PEERS[kind]).draw((3, 33_333), np.random.default_rng(1))
    assert stats.kstest(values.ravel(), PEERS[kind].cdf).pvalue > 0.001
    assert abs(stats.spearmanr(values.ravel()[:49_999], values.ravel()[50_000:]).statistic) < 0.015


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in WITH_ENDS])
@pytest.mark.parametrize(("low", "high"), [(0.1, 0.7), (0, 0.2), (0.999, 1)])
def test_bounds_truncate_the_distribution_that_the_moments_describe(kind, low, high):
    peer = PEERS[kind]
    lower, upper = peer.ppf(low) if low else -math.inf, peer.ppf(high) if high < 1 else math.inf
    z = np.linspace(-4, 4, 9)
    with np.errstate(all="ignore"):
        truncated = like(kind, peer, lower, upper)
        assert truncated.from_normal(z) == pytest.approx(
            peer.ppf(low + (high - low) * special.ndtr(z)), rel=1e-6
        )
    assert truncated.mean == pytest.approx(
        peer.expect(lb=peer.ppf(low), ub=peer.ppf(high), conditional=True), rel=1e-5
    )


@given(st.sampled_from(KINDS), st.floats(1e-12, 1e9), st.floats(1e-4, 1.5))
def test_the_mean_and_sd_are_those_of_the_variable_itself(kind, mean, cov):
    bounds = {"beta": (0, 10 * mean), "lognormal3": (-mean,)}.get(kind, ())
    # The integral does not reach the far tail of a wide Fréchet variable.
    cov = min(cov, 0.5) if kind == "frechet" else cov
    with np.errstate(all="ignore"):
        from_normal = distribution(kind, mean, cov * mean, *bounds).from_normal
        assert mean_of(lambda z: from_normal(z) / mean, -11, 11) == pytest.approx(1, rel=1e-5)
        variance = mean_of(lambda z: (from_normal(z) / mean - 1) ** 2, -11, 11)
    assert math.sqrt(variance) == pytest.approx(cov, rel=1e-4)
