import numpy as np
import pytest
from scipy import stats

from tests.assessments.beams import STRENGTHENED
from tests.assessments.jobs import assert_change, assert_worse_is_never_better, example, form
from tests.assessments.sampled import Sampler, gumbel

KIND = "strengthened-beam"
PAPER = {"fy_cov": 33 / 550, "depth_cov": 7 / 360, "fy_add_cov": 31 / 520}
PAPER |= {"depth_add_cov": 8 / 410, "fc_cov": 3.8 / 28, "width_cov": 4 / 200}


def test_the_check_case_passes():
    sheet = example(
        KIND, **PAPER, moment=95, moment_cov=0, moment_distribution="normal", model_factor_cov=0
    )
    found = (sheet.capacity, sheet.capacity_sd, sheet.beta, sheet.pf)
    assert found == pytest.approx((117.54139, 5.19979, 4.33505, 7.2862e-6), rel=1e-4)
    assert sheet.derivatives[1] == pytest.approx(402 * 550 / 1e6)
    assert sum(sheet.variance_shares) == pytest.approx(1)
    assert sheet.capacity_before == pytest.approx(221100 * (360 - 221100 / 11200) / 1e6)
    assert sheet.word == "PASS"


def test_the_area_needed_is_where_the_verdict_turns():
    needed = example(KIND).area_needed
    short, enough = (example(KIND, area_add=needed + extra) for extra in (-0.5, 0.5))
    assert (short.word, enough.word) == ("FAIL", "PASS")
    assert enough.beta == pytest.approx(3.8, abs=0.02)


def test_a_target_out_of_reach_is_a_fail():
    sheet = example(KIND, moment=400)
    assert "No added area reaches it" in sheet.verdict
    assert (sheet.word, sheet.outcome.problems) == ("FAIL", [])


def test_an_over_reinforced_beam_has_no_verdict():
    assert "would not yield" in example(KIND, area_add=4000).verdict


def test_a_beam_near_the_limit_of_yielding_gets_a_caution():
    assert "weak concrete" not in example(KIND).cautions
    assert "weak concrete" in example(KIND, area=700, area_add=400, moment=145).cautions


def job(**changes):
    return form(KIND, **STRENGTHENED | changes)


def test_a_pass_that_rests_on_a_normal_load_says_what_a_gumbel_one_gives():
    hopeful = assert_change(KIND, STRENGTHENED | {"moment": 520}, {"moment": 460}, "say so")
    assert hopeful.keys == {"hopeful_scatter"}
    careful = job(moment_distribution="gumbel", model_factor_cov=0.05)
    draw = Sampler(200_000)
    capacity = draw.normal(careful.capacity, careful.capacity_sd / careful.capacity)
    pf = gumbel(460, 0.12 * 460).sf(draw.lognormal(1, 0.05) * capacity).mean()
    assert careful.beta == pytest.approx(stats.norm.isf(pf), abs=0.02)
    assert f"{careful.beta:.2f}" in hopeful.cautions
    assert (careful.word, careful.keys) == ("FAIL", set())


def test_the_area_needed_allows_for_the_load_and_the_model():
    careful = {"moment_distribution": "gumbel", "model_factor": 0.95, "model_factor_cov": 0.05}
    careful |= {"moment": 380, "target_beta": "", "consequence_class": 3}
    assert job(**careful, area_add=job(**careful).area_needed).beta == pytest.approx(4.3)


def test_a_beam_with_room_to_spare_is_quiet_on_the_defaults():
    sound = job(moment=330, moment_cov=0, utilisation=1)
    assert (sound.word, sound.keys) == ("PASS", set())


def test_strengths_as_characteristic_values_and_tests():
    found = job(fy_add="", fy_add_characteristic=500, fc="", fc_tests=[30, 33, 36, 33])
    assert found.means[2] == pytest.approx(500 / (1 - 1.644854 * 0.06))
    assert found.sds[4] == pytest.approx(33 * 0.135 * np.sqrt(1.25))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"fc_characteristic": 25}, "more than one way"),
        ({"fc": ""}, "(fc) is missing"),
        ({"fc": "", "fc_tests": [30, 35]}, "at least 3 tests"),
        ({"fy": 60}, "at least 100"),
        ({"target_beta": ""}, "(target_beta) is missing"),
        ({"target_basis": "JCSS"}, "only with a class"),
    ],
)
def test_the_verdict_is_withheld(change, cause):
    refused = job(**change)
    assert refused.word == "NO VERDICT"
    assert cause in refused.verdict


@pytest.mark.parametrize(
    ("change", "target", "keys"),
    [
        ({"consequence_class": 2}, 3.8, set()),
        ({"consequence_class": 3}, 4.3, {"two_targets"}),
        ({"consequence_class": 1}, 3.8, {"two_targets"}),
        ({"consequence_class": 2, "target_beta": "", "moment_period": 1}, 4.7, set()),
        ({"consequence_class": 2, "target_beta": "", "target_period": 1}, 4.7, {"other_period"}),
        ({"consequence_class": 2, "target_beta": "", "target_basis": "JCSS"}, 3.20853, set()),
        ({"target_beta": 4.7}, 4.7, {"one_year_target"}),
        ({"target_beta": 4.7, "target_period": 50}, 4.7, set()),
        ({"moment_period": 1}, 3.8, {"long_period_target"}),
        ({"moment_period": 1, "target_period": 50}, 3.8, {"other_period"}),
    ],
)
def test_a_target_never_conflicts_with_a_class_or_a_period_in_silence(change, target, keys):
    found = job(moment=250, **change)
    assert (found.required_beta, found.keys) == (pytest.approx(target, abs=1e-5), keys)


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"moment": 52}, "light_moment"),
        ({"width": 35_000}, "width"),
        ({"fy_cov": 0.0006}, "fy_cov"),
        ({"moment_cov": 0.0012}, "moment_cov"),
        ({"utilisation": 1, "moment": 490}, "unloaded"),
    ],
)
def test_a_slip_or_a_default_that_decides_is_cautioned(change, key):
    assert key in job(**{"moment": 520} | change).keys


def test_a_worse_beam_never_has_a_higher_beta():
    def draw(random):
        sizes = {name: x * random.uniform(0.85, 1.15) for name, x in STRENGTHENED.items()}
        load = {"moment_distribution": random.choice(["normal", "gumbel"])}
        return sizes | load | {"model_factor_cov": 0.05}

    weaker = ["area", "area_add", "fy", "fy_add", "fc", "depth", "depth_add", "width"]
    worse = dict.fromkeys([*weaker, "utilisation", "model_factor"], 0.9)
    worse |= dict.fromkeys(["moment", "moment_cov", "fc_cov", "model_factor_cov"], 1.2)
    assert_worse_is_never_better(KIND, draw, worse, results=("beta",), jobs=2)
