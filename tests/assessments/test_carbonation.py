import numpy as np
import pytest
from scipy import stats

from benchmarks.validation import carbonation as chennai
from tests.assessments.jobs import assert_change, assert_worse_is_never_better, form
from tests.assessments.sampled import Sampler

KIND = "carbonation"
ELEMENT = {"cover": 30, "age": 20, "design_life": 50}
FIB = {"inverse_resistance": 2144.448, "humidity": 75, "curing_days": 3}
FIB |= {"wet_share": 0.2, "driving_rain": 0.1}
TESTS = {"absorption_new": 4, "ph_new": 12.6, "absorption_now": 5, "ph_now": 12.1}


@pytest.mark.parametrize(("depth", "word"), [(15, "PASS"), (20, "FAIL")])
def test_a_measured_depth(depth, word):
    sheet = form(KIND, **ELEMENT, measured_depth=depth, depassivation_years=2)
    assert sheet.life == pytest.approx(20 * (30 / depth) ** 2 + 2)
    assert sheet.depth_curve[-1] == pytest.approx(depth * (sheet.times[-1] / 20) ** 0.5)
    assert sheet.word == word


def test_the_worst_model_governs():
    given = ELEMENT | FIB | {"cover": 9.41013, "diffusion": 1e-9, "binding": 60}
    sheet = form(KIND, **given)
    assert sheet.time_fick == pytest.approx(0.00941013**2 * 60 / (2e-9 * 0.00082) / 31557600)
    assert sheet.time_fib == sheet.life == pytest.approx(50, rel=1e-5)


def test_the_climate_model_replaces_the_plain_one():
    climate = {"moisture_factor": 0.8, "service_factor": 1.2, "mix_factor": 1.1}
    given = ELEMENT | climate | {"climate_exponent": 0.1, "diffusion": 1e-8, "binding": 60}
    t = form(KIND, **given).life
    assert (2 * 1.056 * 1e-8 * 0.00082 * t * 31557600 / 60) ** 0.5 / t**0.1 == pytest.approx(0.03)


def test_a_pass_on_the_hypothesis_says_so():
    sheet = form(KIND, **ELEMENT, measured_depth=20, end_of_life="Spalling")
    assert (sheet.life, sheet.word) == (pytest.approx(90), "PASS")
    assert "hypothesis" in sheet.cautions


@pytest.mark.parametrize(("change", "left"), [({}, 9.72973), ({"absorption_now": 7}, 0)])
def test_the_cover_can_end_the_life(change, left):
    sheet = form(KIND, **ELEMENT | TESTS | change, measured_depth=5)
    assert (sheet.remaining_life, sheet.word) == (pytest.approx(left), "FAIL")
    assert sheet.verdict.startswith("FAIL: by its tests, the cover's own life is too short.")


def test_the_cover_is_not_the_reason_where_the_front_comes_sooner():
    sheet = form(KIND, **ELEMENT | TESTS, measured_depth=27)
    assert sheet.verdict.startswith("FAIL: it falls 25 years short")
    assert "It ends when the bars depassivate." in sheet.verdict


def test_a_life_that_is_over_fails_though_no_further_years_are_required():
    sheet = form(KIND, cover=30, age=80, further_years=0, measured_depth=32)
    assert 50 < sheet.life < 80
    assert (sheet.word, sheet.keys) == ("FAIL", set())
    assert "already carbonated" in sheet.notes


def test_a_pass_with_the_front_past_the_bar_gets_a_caution():
    stages = {"end_of_life": "spalling", "cracking_years": 25, "spalling_years": 15}
    sheet = form(KIND, **ELEMENT | stages, measured_depth=32)
    assert (sheet.word, sheet.keys) == ("PASS", {"carbonated"})


def test_a_slow_front_is_only_a_note():
    sheet = form(KIND, **ELEMENT | FIB | {"cover": 45})
    assert (sheet.word, sheet.keys) == ("PASS", set())
    assert "over 1000 years" in sheet.notes


@pytest.mark.parametrize(
    ("job", "slip"),
    [
        ({"measured_depth": 25}, {"measured_depth": 2.5}),
        ({"diffusion": 1e-7, "binding": 60}, {"diffusion": 1e-9}),
        (FIB | {"inverse_resistance": 28000}, {"inverse_resistance": 280}),
    ],
)
def test_a_slip_of_unit_within_the_usual_range_gets_a_caution(job, slip):
    assert form(KIND, **ELEMENT | job).word == "FAIL"
    slipped = form(KIND, **ELEMENT | job | slip)
    assert (slipped.word, slipped.keys) == ("PASS", {"front_unit"})


def test_a_half_filled_model_is_not_ignored():
    sheet = form(KIND, **ELEMENT, measured_depth=5, humidity=75)
    assert "NO VERDICT: Fill in all or none of: inverse_resistance" in sheet.verdict


def test_beta_against_separate_sampling():
    job = form(KIND, **ELEMENT | FIB, measured_depth=12, depassivation_years=5, target_beta=1.3)
    draw = Sampler(1_000_000)
    cover, found, by_model = (
        draw.normal(30, 0.12),
        draw.lognormal(12, 0.22),
        draw.lognormal(1, 0.35),
    )

    def beta(t):
        fib = 9.41013 * ((t - 5) / 50) ** (0.5 - 0.02**0.446 / 2)
        front = np.maximum(found * np.sqrt((t - 5) / 20), by_model * fib)
        return -stats.norm.ppf(np.mean(front > cover))

    assert (job.beta, beta(job.life)) == pytest.approx((beta(50), 1.3), abs=0.03)


def test_beta_decides_only_with_a_target_and_is_a_note_without():
    job = ELEMENT | {"measured_depth": 15}
    without, with_one = form(KIND, **job), form(KIND, **job, target_beta=1.5)
    assert (without.word, without.keys) == ("PASS", set())
    assert "no margin" in without.verdict and f"β is {without.beta:.2f}" in without.notes
    assert with_one.verdict.startswith("FAIL: β at the required life")
    assert "no margin" not in with_one.verdict
    assert not form(KIND, **job | {"measured_depth": 10}).notes


def test_beta_is_that_of_the_chosen_end():
    spalling = {"end_of_life": "spalling", "design_life": 100}
    job = ELEMENT | {"measured_depth": 15}
    at_50 = pytest.approx(form(KIND, **job).beta, abs=1e-6)
    assert form(KIND, **job | spalling).beta == at_50
    assert form(KIND, **job | spalling, cracking_years=30, spalling_years=20).beta == at_50


def test_a_depth_found_outranks_a_kinder_model():
    job = form(KIND, **ELEMENT | FIB, measured_depth=25)
    assert (job.word, job.life) == ("FAIL", pytest.approx(20 * (30 / 25) ** 2))
    assert "shallow_finding" in form(KIND, **ELEMENT | FIB, measured_depth=1.8).keys


@pytest.mark.parametrize(
    "real",
    [
        {"measured_depth": 0},
        FIB | {"inverse_resistance": 94.68},
        TESTS | {"absorption_now": 4, "ph_now": 12.6, "measured_depth": 8},
    ],
    ids=["no carbonation shows", "a dense concrete", "a cover as good as new"],
)
def test_a_real_job_gets_a_verdict(real):
    assert form(KIND, **ELEMENT | real).word == "PASS"


def test_a_cover_that_was_poor_when_new_lives_longer_and_says_so():
    job = ELEMENT | TESTS | {"measured_depth": 8}
    poorer = assert_change(KIND, job, {"absorption_new": 4.9, "ph_new": 12.2}, "say so")
    assert (poorer.word, poorer.keys) == ("PASS", {"cover_when_new"})


def test_worse_is_never_better():
    def draw(random):
        job = {"cover": random.uniform(25, 45), "measured_depth": random.uniform(8, 16)}
        job |= {"diffusion": random.uniform(4e-9, 2e-8), "binding": 60, "target_beta": 1.3}
        return ELEMENT | FIB | TESTS | job | {"absorption_now": 4.2, "ph_now": 12.5}

    worse = {"cover": 0.8, "measured_depth": 1.3, "diffusion": 1.5, "binding": 0.7, "air_co2": 1.5}
    worse |= {"inverse_resistance": 4, "absorption_now": 1.2, "ph_now": 0.97}
    assert_worse_is_never_better(KIND, draw, worse, ("life", "beta"), jobs=2, tolerance=0.01)


def test_the_root_of_time_forecasts_the_depths_in_chennai(outside_data):
    forecast, measured = chennai.forecasts(outside_data, chennai.LATER)
    assert len(measured) == 87
    assert chennai.mean_and_cov(forecast / measured) == pytest.approx((1.02, 0.21), abs=0.005)
    default = form(KIND).measured_depth_cov
    assert chennai.mean_and_cov(measured / forecast) == pytest.approx((1.02, default), abs=0.005)
