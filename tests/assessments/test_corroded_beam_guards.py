"""The corroded beam gives no false pass, and refuses no real job."""

import pytest

from tests.assessments.beams import FORECAST, SHEAR, SURVEYED, beam
from tests.assessments.jobs import assert_worse_is_never_better

LIGHTER = {"dead_moment": 700, "live_moment": 450}
UNTYPED = FORECAST | {"alpha": "", "current_exponent": ""}
CLIMBING = {"alpha": "", "current_ages": [36, 42, 47, 52], "currents": [0.5, 0.62, 0.7, 0.8]}


def diameter(value, error):
    return {"evidence": [["diameter1", "=", value, error, 52]]}


@pytest.mark.parametrize(
    "job", [FORECAST, SURVEYED, FORECAST | diameter(31.5, 0.5)], ids=["forecast", "loss", "finding"]
)
def test_a_sound_job_is_quiet(job):
    sound = beam(job | LIGHTER)
    assert (sound.word, sound.keys, sound.outcome.problems) == ("PASS", set(), [])


@pytest.mark.parametrize("error", [1, 0.3])
def test_a_measured_diameter_is_never_overruled_by_the_forecast(error):
    found = beam(FORECAST | diameter(28, error))
    assert found.word == "NO VERDICT"
    assert '"diameter1" was found = 28 at 52 years, but the other inputs give 31.6' in found.verdict


def test_a_fail_says_that_it_overrules_a_finding():
    found = beam(FORECAST | diameter(28, 1), live_moment=900)
    assert (found.word, found.keys) == ("FAIL", {"finding_overruled"})


def test_a_rough_reading_of_a_real_loss_is_cautioned():
    assert "loss_found" in beam(FORECAST | LIGHTER | diameter(29, 2)).keys


@pytest.mark.thorough
def test_a_found_loss_makes_an_early_start_the_hopeful_guess_and_says_so():
    found = FORECAST | diameter(31.3, 0.05) | {"alpha": 1, "alpha_cov": 0.4}
    late, early = (beam(found, diffusion=x) for x in (1e-12, 4e-12))
    assert early.life > late.life
    assert "loss_found" in early.keys


def test_a_load_drawn_once_shows_what_a_yearly_one_may_give():
    once, yearly = (beam(FORECAST, live_drawn=drawn) for drawn in ("once", "yearly"))
    assert (once.word, once.keys, yearly.word) == ("PASS", set(), "FAIL")
    assert once.beta_if_yearly == pytest.approx(yearly.beta, abs=0.2)


def test_further_years_typed_as_the_required_life_do_not_pass():
    assert beam(FORECAST, alpha=2, design_life=25).word == "NO VERDICT"
    assert beam(FORECAST, alpha=2, design_life="", further_years=25).word == "FAIL"


def test_a_strip_of_slab_may_hold_part_of_a_bar():
    slab = {"width": 1000, "flange_width": "", "flange_depth": "", "alpha": 0.2}
    slab |= {"bar_counts": [1000 / 150], "bar_diameters": [12], "bar_depths": [170]}
    found = beam(SURVEYED | slab, dead_moment=14, live_moment=7)
    assert (found.word, found.keys, round(found.area_new)) == ("PASS", set(), 754)


def test_bars_that_have_rusted_through_fail():
    assert beam(SURVEYED, bar_losses=[1]).word == "FAIL"


def test_a_beam_that_would_not_yield_in_rare_samples_has_a_verdict():
    plain = {"flange_width": "", "flange_depth": "", "bar_counts": [6], "fc": 25, "fc_cov": 0.18}
    found = beam(FORECAST | plain, dead_moment=500, live_moment=350)
    assert (found.word, found.keys) == ("PASS", set())


@pytest.mark.parametrize(
    ("ages", "currents", "alpha", "cov"),
    [
        ([40, 44, 48, 52], [1.1, 0.9, 1.4, 1.2], 1.2, 0.2024),
        ([52, 52, 52], [1.1, 0.6, 1.4], 1.0333, 0.4516),
        ([52], [0.8], 0.8, 0.2),
    ],
)
def test_currents_that_fix_no_trend_are_steady(ages, currents, alpha, cov):
    found = beam(UNTYPED, loss_model="area", current_ages=ages, currents=currents)
    assert (found.word, found.outcome.problems) == ("PASS", [])
    assert "rising_current" not in found.keys
    used = (found.alpha_used, found.alpha_cov_used, found.exponent_used)
    assert used == pytest.approx((alpha, cov, 0), abs=1e-4)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("job", "key"),
    [
        (UNTYPED | {"current_ages": [45, 52], "currents": [0.2, 0.6]}, "rising_current"),
        (UNTYPED | {"current_ages": [22, 30, 52], "currents": [1, 0.7, 0.5]}, "falling_current"),
        (SURVEYED | CLIMBING, "rising_current"),
        (UNTYPED | {"current_ages": [52, 52], "currents": [0.03, 0.05]}, "passive_currents"),
        (SURVEYED | LIGHTER | {"bar_losses": [0.04], "alpha": 0.1}, "past_current"),
        (FORECAST | {"current_exponent": 0.5, "bar_losses": [0.02]}, "restarted_current"),
        (FORECAST | {"dead_moment": 85, "live_moment": 60}, "light_moment"),
        (FORECAST | {"live_moment": 6}, "light_moment"),
        (FORECAST | SHEAR | {"dead_shear": 20, "live_shear": 15}, "light_shear"),
        (FORECAST | {"bar_counts": [48]}, "much_steel"),
        (FORECAST | {"width": 1400, "bar_diameters": [12]}, "little_steel"),
        (FORECAST | {"c_surface": 0.4}, "no_initiation"),
        (FORECAST | {"c_surface": 0.7}, "late_initiation"),
        (FORECAST | diameter(31.5, 50), "finding_error"),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_what_may_be_a_slip_is_cautioned(job, key):
    assert key in beam(job).keys


def test_a_higher_past_current_is_cautioned_only_if_the_pass_needs_the_lower_one():
    job = SURVEYED | {"bar_losses": [0.04], "alpha": 0.2}
    past = 32 * (1 - 0.96**0.5) / (0.0232 * 52)
    light = beam(job | LIGHTER)
    assert (light.word, light.keys) == ("PASS", set())
    assert f"at least {past:.2f} µA/cm²" in light.notes
    assert beam(job | LIGHTER, alpha=past).word == "PASS"
    heavy = beam(job)
    assert (heavy.word, heavy.keys, heavy.notes) == ("PASS", {"past_current"}, "")
    assert beam(job, alpha=past).word == "FAIL"


def test_tendons_are_cautioned_only_if_a_pass_lets_them_corrode():
    job = FORECAST | {"bar_counts": [24], "bar_diameters": [11], "bar_strengths": [1700]}
    job |= {"dead_moment": 500, "live_moment": 250}
    sound, rusting = (beam(job, diffusion=x) for x in (3e-13, 1e-12))
    assert (sound.word, sound.keys) == ("PASS", set())
    assert "bonded" in sound.notes and "fracture of the tendons" in sound.verdict
    assert (rusting.word, rusting.keys) == ("PASS", {"tendons"})


def test_a_finding_may_name_any_symbol_of_the_model():
    names = "start1 diameter1 area1 force1 further now began As lost below xi*M links V area_links"
    job = SURVEYED | SHEAR | LIGHTER | {"link_loss": 0.01}
    found = beam(job, evidence=[["+".join(names.split()), ">", 0, None, 52]])
    assert found.beta == pytest.approx(beam(job).beta, abs=0.1)


TWO_ROWS = {"bar_counts": [8, 2], "bar_diameters": [32, 20], "bar_depths": [1015, 950]}
TWO_ROWS |= {"bar_strengths": [460, 460], "bar_covers": [40, 40]}


@pytest.mark.parametrize(
    ("job", "cause"),
    [
        (SURVEYED | {"bar_losses": [15]}, "at most 1"),
        (SURVEYED | TWO_ROWS, "(bar_losses) is missing"),
        (SURVEYED | {"bar_losses": ""}, "chloride input is missing"),
        (SURVEYED | {"alpha": ""}, "or measured currents"),
        (SURVEYED | SHEAR, "link_loss"),
        (FORECAST | {"bar_covers": ""}, "(bar_covers) is missing"),
        (FORECAST | {"bar_strengths": ""}, "(fy) is missing"),
        (FORECAST | {"fy_tests": [380, 400, 390]}, "is not used"),
        (FORECAST | SHEAR | {"dead_shear": "", "live_shear": ""}, "only with its forces"),
        (UNTYPED | {"current_ages": [2024], "currents": [1]}, "later than the age now"),
        (FORECAST | TWO_ROWS | {"bar_depths": [1015, 120]}, "too near the compressed face"),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_the_verdict_is_withheld(job, cause):
    refused = beam(job)
    assert refused.word == "NO VERDICT"
    assert cause in refused.verdict


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("job", "worse"),
    [
        (FORECAST, {"bar_covers": 0.7, "diffusion": 2, "c_surface": 1.5, "c_critical": 0.6}),
        (FORECAST | {"loss_model": "tests"}, {"alpha": 1.5, "live_moment": 1.1, "fc": 0.6}),
        (SURVEYED, {"bar_losses": 2, "alpha": 1.5, "bar_strengths": 0.9, "dead_moment": 1.1}),
        (SURVEYED | SHEAR | {"link_loss": 0.02}, {"link_loss": 3, "link_spacing": 1.2}),
    ],
    ids=["chloride", "by tests", "measured", "shear"],
)
def test_a_worse_beam_never_lives_longer(job, worse):
    def draw(random):
        loads = {name: x * random.uniform(0.9, 1.1) for name, x in LIGHTER.items()}
        return job | loads | {"alpha": random.uniform(1, 2.5), "age": random.randint(30, 60)}

    # Sampling puts a life out by up to 1%.
    assert_worse_is_never_better("corroded-beam", draw, worse, ("life", "beta"), 1, 0.01)
