import numpy as np
import pytest

from tests.assessments.jobs import assert_change, assert_worse_is_never_better, form

KIND = "crack-durability"
SPAN = {"tensile_strength": 2.1, "tensile_stress": 1.2, "age": 20}
BETA = 4.4030039


@pytest.mark.parametrize(("required", "word"), [(70, "PASS"), (100, "FAIL")])
def test_it_judges_by_the_lower_curve_and_warns_of_extrapolation(required, word):
    sheet = form(KIND, **SPAN, design_life=required)
    assert sheet.beta_new == pytest.approx(BETA)
    assert sheet.life == pytest.approx(4 + (BETA * 2.1 / 1.5) ** (1 / 0.42))
    assert sheet.upper_life == pytest.approx(4 + (BETA * 1.6 / 1.5) ** (1 / 0.26))
    assert sheet.keys - {"steady_strength"} == {"beyond_spans"}
    assert "at 4.40 they are extrapolated" in sheet.notes
    assert sheet.word == word


def test_the_width_governs_where_it_is_worse():
    sheet = form(KIND, **SPAN, design_life=50, allowed_width=0.3, crack_width=0.3)
    ratio = (1 + 1.64 * 0.2) / (1 - 1.64 * 0.1)
    assert sheet.beta_new == pytest.approx((ratio - 1) / np.hypot(0.2, ratio * 0.1))


def test_own_points_set_the_curve():
    ages = np.array([12.0, 15, 18, 20])
    points = {"point_ages": list(ages), "point_betas": list(BETA * 2 * (ages - 4) ** -0.5)}
    sheet = form(KIND, **SPAN | points, design_life=50)
    assert sheet.life == pytest.approx(4 + (BETA * 2 / 1.5) ** 2)
    assert sheet.word == "FAIL"


@pytest.mark.parametrize(
    ("ages", "betas"), [([20], [2]), ([12, 20], [3.5, 2]), ([20] * 3, [2, 3, 4])]
)
def test_points_that_give_no_curve_lower_the_paper_s(ages, betas):
    job = form(KIND, **SPAN, design_life=50, point_ages=ages, point_betas=betas)
    assert job.life == pytest.approx(4 + 16 * (2 / 1.5) ** (1 / 0.42))
    assert job.word == "FAIL"
    assert "no_own_curve" in job.keys


def test_a_point_below_the_target_ends_the_life():
    points = {"point_ages": [6, 8, 10, 14, 20], "point_betas": [2.8, 2.6, 2.4, 2.1, 1.4]}
    sheet = form(KIND, **points, tensile_strength=1.95, tensile_stress=1.7, age=20, design_life=25)
    assert sheet.curve_life > 25
    assert (sheet.life <= 20, sheet.word) == (True, "FAIL")


RIBBED = {"tensile_strength": 1.8, "tensile_stress": 1.5, "age": 24, "design_life": 30}
AGES = [12, 15, 18, 21, 24]


def test_a_point_under_the_fitted_curve_is_followed():
    job = form(KIND, **RIBBED, point_ages=AGES, point_betas=[2.9, 2.6, 2.4, 2.2, 1.6])
    assert job.curve_life > 30
    assert job.life == pytest.approx(4 + 20 * (1.6 / 1.5) ** (1 / job.fit_exponent))
    assert (job.word, job.keys) == ("FAIL", {"curve_lowered"})


def test_low_early_points_lengthen_the_life_and_say_so():
    job = RIBBED | {"design_life": 38, "point_ages": AGES}
    job |= {"point_betas": [2.8, 2.45, 2.15, 1.95, 1.8]}
    after = assert_change(KIND, job, {"point_betas": [2.35, 2.2, 2.05, 1.95, 1.8]}, "say so")
    assert (after.word, after.keys) == ("PASS", {"flat_curve"})


def test_a_pass_on_the_form_s_scatter_gives_the_careful_result():
    job = form(KIND, **RIBBED)
    assert (job.word, job.keys) == ("PASS", {"steady_strength"})
    careful = form(KIND, **RIBBED, tensile_strength_cov=0.18)
    assert job.scattered_strength_life == pytest.approx(careful.life)
    assert form(KIND, **RIBBED | {"design_life": 25}).keys == set()


def test_the_model_s_uncertainty_enters_the_effect():
    resistance, effect = 1.8 / (1 - 1.64 * 0.135), 1.5 / (1 + 1.64 * 0.1) / 0.9
    expected = (resistance - effect) / np.hypot(0.135 * resistance, np.hypot(0.1, 0.2) * effect)
    job = form(KIND, **RIBBED, model_factor=0.9, model_factor_cov=0.2)
    assert job.beta_new == pytest.approx(expected)


def test_the_strength_from_tests():
    tests = [2.0, 2.6, 3.1, 2.3, 2.9]
    logs = np.log(tests)
    expected = np.exp(logs.mean() - 2.335 * logs.std(ddof=1))
    job = form(KIND, **RIBBED | {"tensile_strength": ""}, tensile_strength_tests=tests)
    assert job.strength_used == pytest.approx(expected, rel=1e-3)
    assert form(KIND, **RIBBED, tensile_strength_tests=tests).word == "NO VERDICT"


def test_a_stress_in_ksi_gets_a_caution():
    assert "small_stress" in form(KIND, **RIBBED | {"tensile_stress": 0.22}).keys


def test_worse_is_never_better():
    def plain(random):
        widths = {"allowed_width": 0.3, "crack_width": random.uniform(0.2, 0.3)}
        return RIBBED | widths | {"tensile_stress": random.uniform(1.2, 1.7)}

    def pointed(random):
        betas = [6.5 * (age - 4) ** -0.4 * random.gauss(1, 0.02) for age in AGES]
        return RIBBED | {"point_ages": AGES, "point_betas": betas, "tensile_stress": 1.3}

    worse = {"tensile_strength": 0.9, "tensile_stress": 1.1, "model_factor": 0.9}
    results = ("life", "beta")
    widths = {"crack_width": 1.2, "allowed_width": 0.8}
    assert_worse_is_never_better(KIND, plain, worse | widths, results)
    last = {"point_betas": lambda betas: [*betas[:-1], 0.9 * betas[-1]]}
    assert_worse_is_never_better(KIND, pointed, last | {"point_ages": 0.9}, results)
