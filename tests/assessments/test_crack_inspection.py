from functools import partial

import numpy as np
import pytest
from pytest import approx

from tests.assessments import jobs
from tests.assessments.crack_quadrature import Crack

sheet = partial(jobs.form, "crack-inspection")
WELD = {"geometry": 1.12, "critical_depth": 20, "stress_range": 30, "stress_cycles": 1e6}
WELD |= {"inspection_method": "eddy current", "conditions": "normal", "target_beta": 2.5}
WELD |= {"model_factor_cov": 0.15}
# It needs no further inspection, which keeps a run short.
YOUNG = WELD | {"age": 5, "design_life": 10}
LIGHT = WELD | {"stress_range": 14, "age": 50, "design_life": 55}


def inspections(*rows):
    """Rows of age, and the depth if a crack was found."""
    return {
        "inspection_ages": [row[0] for row in rows],
        "inspection_results": ["crack" if row[1:] else "nothing" for row in rows],
        "crack_depths": [row[1] if row[1:] else None for row in rows],
    }


def test_an_inspection_that_found_nothing():
    job = WELD | {"model_factor_cov": 0, "age": 20, "design_life": 22, "year_built": 2005}
    never, once = sheet(**job), sheet(**job, **inspections((15,)))
    assert (never.beta, once.beta) == approx((2.145, 2.861), abs=0.03)
    assert (never.life, once.life) == approx((15.96, 23.05), rel=0.02)
    assert (never.word, never.plan_ages[0], never.next_inspection_year) == ("FAIL", 20, 2025)
    assert never.verdict.startswith("FAIL: β today is 2.1")
    assert "under its target of 2.500. An inspection is overdue." in never.verdict
    assert (once.word, once.planned_inspections) == ("PASS", 0)
    assert once.keys == {"model_factor_cov"}


def test_the_plan_and_its_saw_teeth():
    given = {"age": 22, "further_years": 18, "traffic_growth": 0.02}
    job = sheet(**WELD | given | inspections((21,), (12,)), past_conditions=["good"])
    crack = Crack(30, lambda t: 1e6 * (t + 0.01 * np.maximum(t - 22, 0) ** 2))
    crack.missed(12)
    assert job.past_line[13] == approx(crack.beta(21), abs=0.06)
    crack.missed(21, 0.4, 1.43)
    assert job.beta == approx(crack.beta(22), abs=0.03)
    ages = [age for age in job.plan_ages if age]
    for number, age in enumerate(ages):
        assert age == approx(crack.life(2.5), rel=0.01)
        crack.missed(age)
        assert job.future_line[7 * number] == approx(crack.beta(age), abs=0.06)
    assert ages[-1] < 40 < job.plan_life == approx(crack.life(2.5), rel=0.01)
    assert (job.word, job.cautions, job.planned_inspections) == ("PASS", "", len(ages))
    assert np.diff(job.past_line_ages + job.future_line_ages).min() >= 0


def test_inspections_that_would_be_too_close_fail():
    job = sheet(**YOUNG | {"design_life": 60, "shortest_interval": 8})
    assert (job.word, job.planned_inspections) == ("FAIL", 1)
    assert job.verdict.startswith("FAIL: β can be kept above its target only to the age of")
    assert "closer than the shortest interval" in job.verdict


def test_a_spectrum_a_category_and_a_method_of_ones_own():
    spectrum = {"stress_range": None, "stress_cycles": None, "geometry": None, "strength": 50}
    spectrum |= {"stress_ranges": [40, 10], "yearly_cycles": [1e5, 9e5]}
    own = {"inspection_method": "other", "detection_depth": 2, "detection_steepness": 2}
    job = sheet(**YOUNG | spectrum | own | inspections((5,)))
    # With the geometry factor used, about 3% fail by 2e6 cycles of the category's range.
    assert Crack(50, lambda t: t, job.geometry_used, stress_cov=0).beta(2e6) == approx(1.9, abs=0.1)
    stress = (0.1 * 40**2.88 + 0.9 * 10**2.88) ** (1 / 2.88)
    crack = Crack(stress, lambda t: 1e6 * t, job.geometry_used)
    crack.missed(5, 2, 2)
    assert job.life == approx(crack.life(2.5), rel=0.02)


def test_a_measured_crack_is_followed_and_ends_the_plan():
    job = sheet(**WELD | {"age": 30, "design_life": 40} | inspections((30, 3), (15,)))
    crack = Crack(30, lambda t: 1e6 * t)
    crack.missed(15)
    crack.measured(30, 3)
    assert job.life_updated - 30 == approx(crack.life(2.5) - 30, rel=0.05)
    assert 30 < job.life == job.life_from_depth < job.life_updated
    assert (job.word, job.planned_inspections) == ("FAIL", 0)
    assert job.verdict.startswith("FAIL: a crack of 3 mm was found, and with it β falls")
    assert "Repair the crack, or measure it again, within" in job.verdict
    assert (job.past_line_ages[-1], job.past_line[-1]) == approx((job.life, 2.5), abs=0.06)


@pytest.mark.parametrize(
    ("depth", "more"),
    [
        (2.5, {}),
        (6, {}),
        (3, {"sizing_error": 2}),
        (2, {"initial_depth_cov": 0.2, "paris_c_cov": 0.2, "model_factor_cov": 0.05}),
    ],
)
def test_no_pass_overrules_a_measured_crack(depth, more):
    job = sheet(**LIGHT | {"stress_range": 10} | more | inspections((50, depth)))
    assert job.word == "NO VERDICT"
    assert f"{depth} mm was found" in job.verdict


def test_a_crane_with_few_large_cycles_is_quiet():
    job = sheet(**YOUNG | {"stress_range": 320, "stress_cycles": 300, "yield_strength": 690})
    assert (job.word, job.cautions) == ("PASS", "")


@pytest.mark.thorough
def test_a_crack_that_lives_longer_than_none_says_why():
    old = WELD | {"stress_range": 35, "stress_cycles": 1.2e5, "critical_depth": 12}
    old |= {"target_beta": 3.1, "age": 110, "further_years": 2}
    none, cracked = sheet(**old | inspections((110,))), sheet(**old | inspections((110, 0.5)))
    assert cracked.life > cracked.life_if_unseen == approx(none.life, rel=0.02)
    assert cracked.keys - none.keys == {"deeper_crack_missed"}


def test_a_crack_past_the_critical_depth_fails():
    verdict = sheet(**LIGHT | inspections((50, 22))).verdict
    assert verdict.startswith("FAIL: β today is -")
    assert "Repair the crack now" in verdict


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        ({"geometry": None}, "(strength) is missing"),
        ({"strength": 235}, "at most 180"),
        ({"conditions": None}, "(conditions) is missing"),
        ({"inspection_method": "other"}, "needs detection_depth"),
        ({"paris_c": 5.86e-16}, "times slower than steel"),
        ({"paris_m": 2}, "slower than steel's"),
        ({"critical_depth": 0.02}, "both in mm"),
        ({"stress_range": 1.4e-4}, "a strain is no stress"),
        ({"stress_range": 900}, "the steel yields"),
        ({"stress_cycles": 1}, "not shares or millions"),
        ({"stress_ranges": [30], "yearly_cycles": [1e6]}, "either the spectrum"),
        ({"design_life": 3}, "further_years"),
        (inspections((2020,)), "later than the age now"),
        (inspections((4,), (4.1,)), "under three months apart"),
        (inspections((2, 1), (4,)), "after a crack had been measured"),
        (inspections((4,)) | {"crack_depths": [3]}, 'found "nothing" has none'),
        (inspections((4, None)), "needs its depth"),
    ],
)
def test_the_verdict_is_withheld(slip, cause):
    job = sheet(**YOUNG | slip)
    assert job.word == "NO VERDICT"
    assert cause in job.verdict


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("slip", "key"),
    [
        ({"paris_c": 1.65e-11, "paris_m": 3, "age": 0, "stress_range": 8}, "paris_law"),
        ({"geometry": 0.7}, "strong_detail"),
        ({"stress_range": 30 / 6.895}, "small_ranges"),
        ({"stress_cycles": 1e6 / 365}, "few_cycles"),
        ({"geometry": None, "strength": 160, "stress_range": 70}, "under_category"),
        ({"stress_cycles": 1e4}, "long_life"),
        ({"stress_range": 140} | inspections((5,)), "should_have_failed"),
        (inspections((5, 1.3)), "deep_crack"),
        ({"strength": 71, "initial_depth": 0.03}, "above_category"),
        ({"age": 10, "design_life": 10, "sizing_error": 0.2} | inspections((10, 2)), "large_flaw"),
    ],
)
def test_a_slip_is_named(slip, key):
    assert key in sheet(**YOUNG | {"design_life": 5} | slip).keys


def a_weld(random):
    age = random.uniform(15, 40)
    found = random.choice([(age - 2,), (age - 2, random.uniform(1, 3))])
    job = WELD | inspections((age / 2,), found) | {"age": age, "design_life": age}
    return job | {"stress_range": random.uniform(24, 32), "traffic_growth": 0.01, "strength": 63}


@pytest.mark.thorough
def test_a_worse_detail_is_never_due_later():
    worse = dict.fromkeys(["stress_range", "stress_cycles", "paris_c", "geometry"], 1.2)
    worse |= {"strength": 0.8, "traffic_growth": 3, "critical_depth": 0.6, "crack_depths": 1.5}
    worse |= {"conditions": lambda _: "bad", "target_beta": 1.1, "initial_depth": 1.5}
    jobs.assert_worse_is_never_better(
        "crack-inspection", a_weld, worse, ("life", "beta"), jobs=2, tolerance=0.01
    )
