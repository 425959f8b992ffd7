import numpy as np
import pytest
from scipy import optimize, special, stats

from tests.assessments.jobs import (
    assert_change,
    assert_worse_is_never_better,
    example,
    form,
    scaled,
)
from tests.assessments.sampled import Sampler

KIND = "chloride"
YEAR = 365.25 * 86400
DESIGN = {"cover": 50, "age": 5, "design_life": 10, "c_critical": 0.6, "c_initial": 0.1}
DESIGN |= {"diffusion": 1e-12, "c_surface": 3}


@pytest.mark.parametrize(("cover", "word"), [(60, "PASS"), (42, "FAIL")])
def test_a_core_against_a_separate_fit_and_sampling(cover, word):
    sheet = example(KIND, cover=cover)
    x, c = np.array([sheet.depths[1:8], sheet.contents[1:8]])

    def profile(x, cs, d):
        return 0.05 + (cs - 0.05) * special.erfc(x / (2 * np.sqrt(d * 18)))

    (cs, d), covariance = optimize.curve_fit(profile, x, c, (2, 10))
    assert sheet.fit_c_surface == pytest.approx(cs, rel=1e-4)
    assert sheet.fit_diffusion == pytest.approx(d * 1e-6 / YEAR, rel=1e-4)
    assert sheet.content_at_bar == pytest.approx(profile(cover, cs, d), rel=1e-4)

    draw = Sampler(1_000_000)
    cs_cov, d_cov = np.hypot(0.2, np.sqrt(np.diag(covariance)) / (cs, d))
    covers, surfaces = draw.normal(cover, 0.12), draw.lognormal(cs, cs_cov)
    diffusions, ageing = draw.lognormal(d, d_cov), draw.beta(0.3, 0.4, 0, 1)
    critical = draw.beta(0.6, 0.25, 0.2, 2)

    def beta(t):
        spread = 2 * np.sqrt(diffusions * (18 / t) ** ageing * t)
        content = 0.05 + (surfaces - 0.05) * special.erfc(covers / spread)
        return -stats.norm.ppf(np.mean(content > critical))

    assert sheet.beta == pytest.approx(beta(50), abs=0.03)
    assert beta(sheet.life) == pytest.approx(1.5, abs=0.03)
    assert sheet.remaining_life == pytest.approx(sheet.life - 18)
    assert (sheet.word, sheet.outcome.problems) == (word, [])


def test_design_values_give_the_check_value():
    sheet = form(KIND, **DESIGN)
    assert sheet.initiation_time == pytest.approx(21.2748315)


def test_the_fib_case():
    fib = {"cover": 60, "cover_cov": 0.1, "diffusion": 8.9e-12, "c_surface_cov": 0}
    fib |= {"ageing": 0.3, "temperature": 9.85, "convection_depth": 8.9, "design_life": 50}
    sheet = form(KIND, **DESIGN | fib)
    assert sheet.initiation_time == pytest.approx(25.4, abs=0.05)
    assert sheet.pf == pytest.approx(0.714, abs=0.01)


def test_a_critical_slice_at_the_bar_fails_whatever_the_fit_says():
    contents = [1.72, 1.94, 1.41, 1.06, 0.55, 0.22, 0.09, 0.06, 0.61]
    depths = [2.5, 7.5, 12.5, 17.5, 25, 35, 45, 60, 95]
    sheet = example(KIND, cover=95, depths=depths, contents=contents)
    assert sheet.life <= 18
    assert sheet.remaining_life == 0
    assert sheet.verdict.startswith("FAIL: a slice at or behind the bar already holds the critical")


def test_a_critical_slice_fails_though_no_further_years_are_required():
    core = {"depths": [2.5, 7.5, 12.5, 17.5, 25], "contents": [1.72, 1.94, 1.41, 1.06, 0.61]}
    sheet = form(KIND, cover=25, age=18, design_life=18, c_critical=0.6, **core)
    assert sheet.verdict.startswith("FAIL: a slice at or behind the bar")


def test_a_missed_target_is_the_reason():
    sheet = example(KIND, cover=42)
    assert sheet.verdict.startswith("FAIL: β at the required life is 0.89")
    assert "the probability that corrosion has started reaches 6.7%" in sheet.verdict


def test_chloride_that_cannot_reach_the_threshold():
    sheet = form(KIND, **DESIGN | {"c_surface": 0.15})
    assert (sheet.initiation_time, sheet.life) == (1e99, 200)
    assert "at least 200" in sheet.verdict
    assert "one unit" in sheet.cautions


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"diffusion": 31.6}, '"mm2/yr"'),
        ({"cover": "fifty"}, "(cover) is text"),
        ({"cover": None}, "(cover) is missing"),
        ({"cover_cov": -0.1}, "(cover_cov) must be a number at least 0"),
        ({"depths": [5, 15, 25], "contents": [2, 1]}, "incomplete"),
        ({"depths": [5, 15, 25], "contents": [2, 1, 0.4]}, "empty either"),
        ({"diffusion": None}, "Enter a core"),
    ],
)
def test_bad_input_withholds_the_verdict_and_names_the_cause(change, cause):
    sheet = form(KIND, **DESIGN | change)
    assert sheet.word == "NO VERDICT"
    assert cause in sheet.verdict
    assert len(sheet.outcome.problems) <= 2


CORE = {"cover": 50, "age": 30, "design_life": 60, "c_critical": 0.6}
CORE |= {"depths": [5, 15, 25, 35, 45, 60], "contents": [4.9, 3.2, 1.8, 0.9, 0.4, 0.12]}


@pytest.mark.parametrize(
    ("slip", "key"),
    [
        ({"contents": scaled(CORE["contents"], 1 / 7)}, "content_unit"),
        ({"depths": scaled(CORE["depths"], 1 / 10), "cover": 25}, "depth_unit"),
        ({"c_critical": 60}, "c_critical"),
    ],
)
def test_a_mistaken_unit_that_would_pass_gets_a_caution(slip, key):
    assert key in assert_change(KIND, CORE, slip, "say so").keys


def test_design_values_that_decide_get_a_caution():
    job = DESIGN | {"cover": 70, "design_life": 20}
    assert form(KIND, **job).keys == {"convection"}
    assert form(KIND, **job, convection_depth=0).keys == set()
    assert "aged_diffusion" in form(KIND, **job | {"diffusion": 4e-13}, ageing=0.4).keys


def test_the_model_factor_scales_the_critical_content():
    job = form(KIND, **DESIGN | {"c_initial": 0}, model_factor=0.8)
    same = form(KIND, **DESIGN | {"c_initial": 0, "c_critical": 0.48})
    assert job.beta == pytest.approx(same.beta, abs=0.02)


def test_a_target_for_collapse_or_for_one_year_gets_a_caution():
    by_class = form(
        KIND, **DESIGN | {"age": 0, "design_life": 50}, target_beta="", consequence_class=2
    )
    assert (by_class.required_beta, by_class.keys) == (pytest.approx(3.8), {"collapse_target"})
    assert "one_year_service_target" in form(KIND, **DESIGN, target_beta=2.9).keys


def cored_job(random):
    surface, reach = random.uniform(1.5, 5), random.uniform(20, 40)
    depths = [5, 12, 20, 30, 45]
    contents = [surface * special.erfc(x / reach) * random.gauss(1, 0.06) for x in depths]
    job = {"cover": random.uniform(45, 70), "age": random.uniform(15, 30), "further_years": 25}
    return job | {"c_critical": 0.6, "depths": depths, "contents": contents}


def designed_job(random):
    job = {"cover": random.uniform(40, 70), "diffusion": random.uniform(2e-12, 6e-12)}
    job |= {"c_surface": random.uniform(1.5, 4), "temperature": 10, "convection_depth": 5}
    return DESIGN | job | {"ageing": 0.3, "design_life": 30}


def test_worse_is_never_better():
    worse = {"cover": 0.85, "c_critical": 0.8}
    results = ("life", "beta")
    cored = worse | {"contents": 1.25, "depths": 1.15}
    assert_worse_is_never_better(KIND, cored_job, cored, results, jobs=2)
    worse |= {"diffusion": 1.3, "c_surface": 1.3, "c_initial": 2, "ageing": 0.7}
    worse |= {"temperature": 1.5, "convection_depth": 2}
    assert_worse_is_never_better(KIND, designed_job, worse, results, jobs=1)
