import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlcalc
from tests.probability.cases import (
    BEAM,
    BEAM_VARIABLES,
    FIB_VARIABLES,
    INITIATION,
    R_AND_S,
    standard,
)
from tests.probability.hard_problems import HARD, N, mean_of

YEARS = np.arange(101.0)


@pytest.mark.parametrize("name", HARD)
def test_a_hard_problem_is_within_10_percent(name):
    g, variables, pf, correlation, evidence = HARD[name]
    found = xlcalc.limit_state_pf(g, variables, correlation=correlation, evidence=evidence)
    assert found == pytest.approx(pf, rel=0.1, abs=0)


@pytest.mark.parametrize(
    "name", ["series of 40, two-sided", "badly scaled series", "misleading slope", "small island"]
)
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_quicker_search_of_a_curve_solves_them_too(name, seed):
    g, variables, pf, _, _ = HARD[name]
    found = xlcalc.limit_state_pf(f"{g}+0*t", variables, times=range(10), seed=seed)
    assert found == pytest.approx([pf] * 10, rel=0.1, abs=0)


def test_the_corroded_beam_matches_plain_sampling_and_its_curve_is_smooth():
    beta = xlcalc.limit_state_beta(BEAM, BEAM_VARIABLES, times=YEARS)
    assert N.sf(beta[[0, 30, 50, 75]]) == pytest.approx([4.99e-4, 3.13e-3, 0.172, 0.910], rel=0.04)
    assert np.all(np.diff(beta) <= 0)
    assert np.abs(np.diff(beta[:80], 2)).max() < 0.02


def test_chloride_initiation_in_the_fib_form_matches_plain_sampling():
    pf = xlcalc.limit_state_pf(INITIATION, FIB_VARIABLES, times=[0, 10, 25, 50, 100])
    assert pf == pytest.approx([0, 0.202, 0.520, 0.714, 0.837], abs=0.008)


def test_beta_hardly_depends_on_the_other_times():
    curve = xlcalc.limit_state_beta(BEAM, BEAM_VARIABLES, times=YEARS)
    alone = [xlcalc.limit_state_beta(BEAM, BEAM_VARIABLES, times=t) for t in (10, 35, 60)]
    assert alone == pytest.approx(curve[[10, 35, 60]], abs=0.025)


@pytest.mark.parametrize(
    ("g", "expected"),
    [
        ("20-t/2-x1", np.clip(20 - YEARS / 2, -8, 8)),
        ("5-x1*COS(t)-x2*SIN(t)", np.full(101, 5)),
        ("9-x1-IF(t=37,5+x2,0)", np.where(YEARS == 37, 4 / 2**0.5, 8)),
        ("MIN(4+t/5-x1,7-t/20-x2)", N.isf(N.sf(4 + YEARS / 5) + N.sf(7 - YEARS / 20))),
    ],
)
def test_a_curve_may_be_steep_turn_or_recover(g, expected):
    assert xlcalc.limit_state_beta(g, standard(2), times=YEARS) == pytest.approx(expected, abs=0.03)


@pytest.mark.parametrize("times", [None, range(6)])
def test_a_narrow_failure_that_no_slope_leads_to_is_met_by_plain_sampling(times):
    g = "IF(ABS(x1+x2*x3)<2E-4,-1,6-x1)+0*t" if times else "IF(ABS(x1+x2*x3)<2E-4,-1,6-x1)"
    expected = 4e-4 * mean_of(lambda x: N.pdf(0, scale=np.hypot(1, x)))
    assert xlcalc.limit_state_pf(g, standard(3), times=times) == pytest.approx(expected, rel=0.2)


def test_the_seed_and_nothing_else_changes_the_samples():
    first, again, other = (xlcalc.limit_state_pf("R-S", R_AND_S, seed=seed) for seed in (0, 0, 1))
    assert first == again != other


@settings(max_examples=25)
@given(st.lists(st.floats(0.1, 10), min_size=1, max_size=8), st.floats(-6, 9), st.floats(-9, 9))
def test_any_plane_at_any_scale_has_its_own_beta(slopes, beta, magnitude):
    terms = "".join(f"-{slope!r}*x{i}" for i, slope in enumerate(slopes, start=1))
    g = f"{10**magnitude!r}*({float(beta * np.linalg.norm(slopes))!r}{terms})"
    assert xlcalc.limit_state_beta(g, standard(len(slopes))) == pytest.approx(beta, abs=0.025)
