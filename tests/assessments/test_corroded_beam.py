import numpy as np
import pytest
from scipy import special, stats

from tests.assessments.jobs import example, form
from tests.assessments.sampled import Sampler, gumbel

KIND = "corroded-beam"
GROUPS = [(4, 25, 45, 740), (2, 20, 60, 690)]
BY_AREA = {"loss_model": "area", "alpha": 1.5, "dead_moment": 230, "live_moment": 130}
BY_AREA |= {"load_period": 200}


def sampled_beta(t, inspected=False, alpha_mean=1.5, live=130):
    """The example's T-beam by area, with its block in the flange. The live load is exact."""
    draw = Sampler(400_000)
    diffusion = draw.lognormal(1e-12, 0.2) * 1e6 * 31557600
    level = np.minimum(draw.lognormal(0.6, 0.2) / draw.lognormal(2.4, 0.2), 1 - 1e-12)
    alpha, fy, fc = (draw.lognormal(*x) for x in [(alpha_mean, 0.2), (500, 0.067), (35, 0.12)])
    force = moment = 0
    weight = np.ones(draw.size)
    for row, (count, d0, cover, depth) in enumerate(GROUPS):
        start = (draw.normal(cover, 0.1) / (2 * special.erfcinv(level))) ** 2 / diffusion
        now, at_30 = (d0 - 0.0232 * alpha * (x - start).clip(0) ** 1.5 / 1.5 for x in (t, 30))
        pull = count * np.pi / 4 * now.clip(0) ** 2 * fy
        force, moment = force + pull, moment + pull * depth
        if inspected and row == 0:
            weight = (start > 20) * stats.norm.pdf(24.9, at_30, 0.2)
    capacity = (moment - force**2 / (2 * (0.85 - 0.0015 * fc) * fc * 900)) / 1e6
    spare = draw.lognormal(1, 0.05) * capacity - draw.normal(230, 0.07)
    return -stats.norm.ppf(np.average(gumbel(live, 0.2 * live).sf(spare), weights=weight))


def test_a_beam_passes_on_its_inspection():
    sheet = example(KIND, **BY_AREA)
    assert sheet.beta == pytest.approx(sampled_beta(50, inspected=True), abs=0.04)
    assert sampled_beta(sheet.life, inspected=True) == pytest.approx(3.8, abs=0.04)
    assert sheet.beta_before_curve[-1] == pytest.approx(sampled_beta(sheet.times[-1]), abs=0.04)
    assert sheet.alpha_study_3[-1] == pytest.approx(
        sampled_beta(sheet.times[-1], alpha_mean=2), abs=0.2
    )
    assert sheet.life_before < 50
    assert sheet.word == "PASS"

    areas = [count * np.pi * d**2 / 4 for count, d, _, _ in GROUPS]
    arm = np.average([740, 690], weights=areas) - sum(areas) * 500 / (2 * 0.7975 * 35 * 900)
    assert sheet.capacity_new == pytest.approx(sum(areas) * 500 * arm / 1e6)
    assert sheet.capacity_curve[0] == pytest.approx(sheet.capacity_new)


def test_without_the_inspection_it_fails():
    sheet = example(KIND, **BY_AREA, evidence="")
    assert sheet.beta == pytest.approx(sampled_beta(50), abs=0.04)
    assert sheet.word == "FAIL"


def test_the_rectangular_check_case():
    beam = {"width": 300, "fc": 35, "fc_cov": 4 / 35, "fy_cov": 30 / 450, "model_factor_cov": 0}
    load = {"dead_moment": 0, "live_moment": 260, "live_moment_cov": 30 / 260}
    bars = {"bar_counts": [None, 4], "bar_diameters": [None, 25], "bar_covers": [None, 50]}
    bars |= {"bar_depths": [None, 550], "bar_strengths": [None, 450]}
    chloride = {"diffusion": 1.5e-12, "c_surface": 3, "c_critical": 0.6}
    rest = {"alpha": 1.5, "current_exponent": 0.5, "age": 0, "design_life": 50}
    rest |= {"loss_model": "area"}
    sheet = form(KIND, **beam | load | bars | chloride | rest)
    assert sheet.pf == pytest.approx(0.172, rel=0.05)
    assert sheet.times[10] == 30
    assert sheet.pf_curve[10] == pytest.approx(3.13e-3, rel=0.1)
    assert sheet.diameter_curve[-1] == pytest.approx(
        25 - 0.0232 * (sheet.times[-1] - sheet.initiation_time) ** 1.5
    )


def test_measured_currents_and_pitting():
    ages = np.array([22.0, 24, 27, 30])
    currents = 2 * (ages - 20) ** 0.4
    measured = {"current_ages": ages.tolist(), "currents": currents.tolist(), "currents_start": 20}
    given = {"alpha": "", "current_exponent": "", "pitting_factor": 6, "evidence": ""}
    assert "sooner than the chloride inputs allow" in example(KIND, **measured | given).verdict
    sheet = example(KIND, **measured | given, diffusion=1.25e-12)
    assert (sheet.alpha_used, sheet.exponent_used) == pytest.approx((2, 0.4))
    even = 4 * 500 * np.pi / 4 * sheet.diameter_curve[-1] ** 2 / 1000
    assert sheet.force_curve_1[-1] < even
