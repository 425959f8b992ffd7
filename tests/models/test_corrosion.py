import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate

from xlcalc.models import corrosion

alphas = st.floats(0.01, 10)
gammas = st.floats(-0.7, 1.5)


@given(st.floats(18, 150), alphas, gammas)
def test_penetration_is_the_integral_of_the_current(t, alpha, gamma):
    charge, _ = integrate.quad(corrosion.current, 0, t - 17, (0, alpha, gamma))
    assert corrosion.penetration(t, 17, alpha, gamma) == approx(0.0116 * charge, rel=1e-6)


@given(st.floats(6, 40), st.floats(0.01, 0.999))
def test_the_pit_area_is_that_of_val_and_melchers_two_branches(d, share):
    p = share * d
    b = min(2 * p * math.sqrt(1 - share**2), d)
    a1 = (2 * math.asin(b / d) * d**2 / 4 - b * abs(d / 2 - p**2 / d)) / 2
    a2 = (2 * math.asin(b / (2 * p)) * p**2 - b * p**2 / d) / 2
    loss = a1 + a2 if p <= d / math.sqrt(2) else math.pi * d**2 / 4 - a1 + a2
    assert corrosion.pit_area(d, p) == approx(loss)


@given(st.floats(1, 10), st.floats(0, 0.75), st.floats(1, 8))
def test_a_bar_thins_steadily_and_pitting_never_helps(alpha, gamma, pitting_factor):
    t = np.linspace(0, 100, 5001)
    uniform = corrosion.bar_area(20, t, 17, alpha, gamma, 1)
    pitted = corrosion.bar_area(20, t, 17, alpha, gamma, pitting_factor)
    assert pitted[0] == approx(100 * math.pi)
    assert (pitted <= uniform).all()
    assert (pitted >= 0).all()
    assert (np.diff(pitted) <= 1e-9).all()
    assert np.diff(pitted).min() > -5


def test_a_pitting_factor_of_1_is_uniform_corrosion_among_samples_too():
    t = np.linspace(0, 2000, 101)
    uniform = np.pi / 4 * np.maximum(20 - 0.0232 * t, 0) ** 2
    assert corrosion.bar_area(20, t, 0, 1, 0, np.ones_like(t)) == approx(uniform)


@given(st.floats(1e-9, 1 - 1e-9) | st.none())
def test_the_residual_force_falls_with_the_loss_to_nothing(fractile):
    ratios = corrosion.TESTED_BARS.ratio(np.linspace(0, 1, 2001), fractile)
    assert (np.diff(ratios) <= 0).all()
    assert ratios[-1] == 0


def test_the_residual_force_is_below_the_area_and_scatters_more_with_the_loss():
    losses = np.array([0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.9])
    mean, low = (corrosion.TESTED_BARS.ratio(losses, fractile) for fractile in (None, 0.05))
    assert mean[0] == 1
    assert (mean <= 1 - losses).all()
    assert (np.diff(low / mean) < 0).all()
    assert low[2] >= 0.65
    fractiles = (np.arange(2000)[:, None] + 0.5) / 2000
    assert corrosion.TESTED_BARS.ratio(losses, fractiles).mean(axis=0) == approx(mean, rel=0.01)
