import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate

import xlcalc

CURVES = [("EN1993", 71), ("EN1993-shear", 80), ("EN1992-bar", 162.5), ("Goodman", 490)]


@pytest.mark.parametrize(("curve", "strength"), CURVES)
def test_more_stress_never_gives_more_cycles(curve, strength):
    cycles = xlcalc.sn_cycles(np.linspace(0, 490, 2000), strength, curve, 1, 0.2)
    assert cycles[0] == 1e99
    assert (np.diff(cycles) <= 0).all()


@pytest.mark.parametrize(("curve", "strength"), CURVES)
@given(stress=st.floats(1, 300), factor=st.floats(1, 1.6))
def test_the_factor_multiplies_the_stress(curve, strength, stress, factor):
    factored = xlcalc.sn_cycles(stress * factor, strength, curve, 1, -0.5)
    assert xlcalc.sn_cycles(stress, strength, curve, factor, -0.5) == approx(factored)


@given(st.floats(1e-6, 1), st.floats(0, 0.02), st.floats(0, 50), st.floats(0.1, 300))
def test_damage_is_the_integral_of_the_yearly_damage(yearly, growth, reference_age, age):
    expected, _ = integrate.quad(lambda t: yearly * (1 + growth * (t - reference_age)), 0, age)
    assert xlcalc.fatigue_damage(age, yearly, growth, reference_age) == approx(expected)
    assert xlcalc.fatigue_age_at_damage(expected, yearly, growth, reference_age) == approx(age)


@given(st.floats(0, 0.2), st.floats(-0.05, 0.02), st.floats(0, 49), st.floats(0.1, 300))
def test_the_past_may_have_a_growth_of_its_own(growth, past, now, age):
    def yearly(t):
        return 0.01 * (1 + (past if t < now else growth) * (t - now))

    expected, _ = integrate.quad(yearly, 0, age, points=[min(now, age)])
    assert xlcalc.fatigue_damage(age, 0.01, growth, now, past) == approx(expected)
    assert xlcalc.fatigue_age_at_damage(expected, 0.01, growth, now, past) == approx(age)


@given(st.floats(-300, 300), st.floats(-300, 300), st.floats(-100, 100))
def test_peak_and_asymmetry_give_back_the_extremes(one, other, dead_stress):
    cycle = (abs(one - other), (one + other) / 2, dead_stress)
    lesser, greater = sorted([one + dead_stress, other + dead_stress], key=abs)
    peak = xlcalc.cycle_peak_stress(*cycle)
    assert peak == approx(abs(greater), abs=1e-9)
    assert peak * xlcalc.cycle_asymmetry(*cycle) == approx(lesser * np.sign(greater), abs=1e-9)
