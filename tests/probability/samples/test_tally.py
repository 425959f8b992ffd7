"""Variables drawn anew each year, and the sampling methods' counts."""

import numpy as np
import pytest

import xlcalc
from tests.probability.cases import DECAY, METHODS, R_AND_S, SAMPLING, YEARLY_LOAD
from tests.probability.hard_problems import N, mean_of

LOAD_ALONE = [["S", "normal", 0, 1, None, None, "yearly"]]


@pytest.mark.parametrize(
    ("method", "tolerance"),
    [
        ("auto", 0.03),
        ("sorm", 0.01),
        ("form", 0.07),
        ("mc", 0.12),
        ("importance", 0.04),
        ("subset", 0.15),
    ],
)
def test_a_yearly_load_gives_the_years_and_the_cumulative_pf(method, tolerance):
    samples = 300_000 if method == "mc" else None
    found = [
        xlcalc.limit_state_pf(DECAY, YEARLY_LOAD, method, times=50, period=period, samples=samples)
        for period in ("year", None)
    ]
    assert found == pytest.approx([0.0018902, 0.0215669], rel=tolerance)


@pytest.mark.parametrize("method", ["auto", "fosm", "form"])
@pytest.mark.parametrize(("mean", "sd"), [(8, 0.01), (7.5, 0.3), (5, 1), (8, 1)])
def test_the_years_share_the_resistance(method, mean, sd):
    variables = [["R", "normal", 12, 1], ["S", "normal", mean, sd, None, None, "yearly"]]
    years = [1, 2, 10, 60]
    pf = [mean_of(lambda z, n=n: -np.expm1(n * N.logcdf((12 + z - mean) / sd))) for n in years]
    beta = xlcalc.limit_state_beta("R-S", variables, method, times=years)
    assert beta == pytest.approx(N.isf(pf), abs=0.03 if method == "auto" else 0.002)


@pytest.mark.parametrize("method", ["auto", "form"])
def test_the_first_year_serves_for_less_and_beta_is_straight_between_years(method):
    one, two = 4, N.ppf(N.cdf(4) ** 2)
    beta = xlcalc.limit_state_beta("4-S", LOAD_ALONE, method, times=[0, 0.5, 1, 1.5, 2])
    assert beta == pytest.approx([one, one, one, (one + two) / 2, two], abs=0.01)


@pytest.mark.parametrize("method", ["auto", "form", "importance"])
@pytest.mark.parametrize(
    ("text", "margin"),
    [
        ("5-MAX(t-22,0)/20", lambda t: 5 - np.maximum(t - 22, 0) / 20),
        ("IF(t>33,3,5)", lambda t: np.where(t > 33, 3, 5)),
        ("IF(t=17,2,4)", lambda t: np.where(t == 17, 2, 4)),
    ],
)
def test_every_year_counts_whatever_happens_between_the_times(method, text, margin):
    times = np.array([16, 17, 34, 60])
    expected = N.ppf(np.cumprod(N.cdf(margin(np.arange(1, 61))))[times - 1])
    beta = xlcalc.limit_state_beta(f"{text}-S", LOAD_ALONE, method, times=times)
    assert beta == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize("seed", range(3))
def test_monte_carlo_over_many_years_has_the_error_of_plain_counting(seed):
    pf = 1 - N.cdf(4) ** 100
    error = (pf * 50_000) ** -0.5
    report = xlcalc.limit_state_report("4-S", LOAD_ALONE, "mc", time=100, samples=50_000, seed=seed)
    assert report[2][1] == pytest.approx(pf, rel=3 * error)
    assert report[3][1] == pytest.approx(error, rel=0.15)


def test_with_no_time_it_is_one_year():
    assert xlcalc.limit_state_beta("4-S", LOAD_ALONE) == pytest.approx(4, abs=0.01)


def test_correlated_yearly_loads_stay_correlated_in_every_year():
    variables = [*LOAD_ALONE, ["W", "normal", 0, 1, None, None, "yearly"]]
    beta = xlcalc.limit_state_beta("4-S-W", variables, correlation=[[1, 0.5], [0.5, 1]], times=40)
    assert beta == pytest.approx(N.ppf(N.cdf(4 / 3**0.5) ** 40), abs=0.03)


@pytest.mark.parametrize("method", METHODS)
def test_the_period_means_nothing_without_yearly_variables(method):
    year, cumulative = (
        xlcalc.limit_state_beta(DECAY, R_AND_S, method, times=30, period=period, samples=5000)
        for period in ("year", "cumulative")
    )
    assert year == cumulative


@pytest.mark.parametrize("method", SAMPLING)
@pytest.mark.parametrize("g", ["R-S-t/4", "R-S-2*SIN(t)"])
def test_every_time_is_counted_whether_or_not_failure_lasts(method, g):
    t = np.arange(0, 14, 2.0)
    loss = t / 4 if "SIN" not in g else 2 * np.sin(t)
    beta = xlcalc.limit_state_beta(g, R_AND_S, method, times=t)
    assert beta == pytest.approx((5 - loss) / 5**0.5, abs=0.06)


@pytest.mark.parametrize("method", SAMPLING)
def test_the_stated_sampling_error_covers_the_real_one(method):
    reports = [
        xlcalc.limit_state_report("R-S", R_AND_S, method, samples=4000, seed=s) for s in range(20)
    ]
    real = np.sqrt(np.mean([(report[2][1] / N.sf(5**0.5) - 1) ** 2 for report in reports]))
    stated = np.mean([report[3][1] for report in reports])
    assert real < 1.5 * stated < 0.25
