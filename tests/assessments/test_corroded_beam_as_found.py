"""The corroded beam from measured losses, with shear, and from classes and tests of strength."""

import numpy as np
import pytest
from scipy import stats

import xlcalc
from tests.assessments.beams import FORECAST, SHEAR, SURVEYED, beam
from tests.assessments.sampled import Sampler, gumbel

CORES = [31.2, 38.5, 27.9, 35.1, 41, 33.4]


def force_ratio(loss, z):
    """The published form of RESIDUAL_FORCE."""

    def lognormal(mean, variance):
        return mean * np.exp(z * np.sqrt(variance) - variance / 2)

    corroded = lognormal((1 - loss) ** 1.56, 0.045**2 - 0.375**2 * np.log(1 - loss))
    return np.minimum(corroded, lognormal(1, 0.045**2))


def sampled_betas(bar_loss, link_loss=0.0):
    """In bending and in shear at 70 years, 18 after the survey. The live load is integrated out."""
    draw = Sampler(400_000)
    fc, fy = draw.lognormal(33, 0.12), draw.lognormal(460, np.sqrt(0.067**2 - 0.045**2))
    thinner, z = 0.0232 * 18 * draw.lognormal(0.5, 0.2), draw.normal(1, 1) - 1
    bars, links = (
        1 - (np.sqrt(1 - loss) - thinner / d) ** 2 for loss, d in ((bar_loss, 32), (link_loss, 12))
    )
    force = 8 * np.pi * 16**2 * fy * force_ratio(bars, z)
    moment = force * (1015 - force / (2 * (0.85 - 0.0015 * fc) * fc * 1500)) / 1e6
    moment *= np.minimum(draw.lognormal(1, 0.2), 1) ** np.clip((bars - 0.05) / 0.07, 0, 1)
    truss = 2 * np.pi * 36 / 200 * force_ratio(links, z) * fy * 0.9 * 1015 * 2.5
    steel = 4 * np.pi * 16**2 * (1 - bars) / (400 * 1015)
    concrete = 0.18 * (1 + np.sqrt(200 / 1015)) * np.cbrt(100 * steel * fc) * 400 * 1015
    spare = (
        draw.lognormal(1, 0.05) * moment - draw.normal(850, 0.07),
        draw.lognormal(1, 0.25) * np.maximum(truss, concrete) / 1000 - draw.normal(200, 0.07),
    )
    live = (gumbel(600, 120), gumbel(150, 30))
    return [stats.norm.isf(load.sf(x).mean()) for load, x in zip(live, spare, strict=True)]


def test_a_measured_loss_needs_no_chloride_and_lowers_beta():
    losses = (0, 0.05, 0.15)
    jobs = [beam(SURVEYED, bar_losses=[loss]) for loss in losses]
    assert [job.beta for job in jobs] == pytest.approx(
        [sampled_betas(loss)[0] for loss in losses], abs=0.05
    )
    assert [job.word for job in jobs] == ["PASS", "FAIL", "FAIL"]
    assert jobs[0].life > jobs[1].life > jobs[2].life


def test_the_curves_pass_through_the_measured_loss():
    job = beam(SURVEYED, curves=True, age=40, bar_losses=[0.19], alpha=2)
    today = job.times.index(40)
    assert job.diameter_curve[today] == pytest.approx(32 * 0.9)
    assert job.diameter_curve[-1] == pytest.approx(32 * 0.9 - 0.0464 * (job.times[-1] - 40))
    assert job.force_curve_1[today] == pytest.approx(job.force_new * 0.81**1.56)
    assert job.outcome.problems == []


def test_a_growing_current_keeps_the_clock_of_its_start():
    job = beam(SURVEYED, bar_losses=[0], currents_start=27, current_exponent=0.5)
    thinner = 0.0232 * 0.5 * (43**1.5 - 25**1.5) / 1.5
    assert job.loss_then == pytest.approx(1 - (1 - thinner / 32) ** 2)
    assert "restarted_current" not in job.keys


def test_the_verdict_names_the_mode_that_governs():
    job = beam(SURVEYED | SHEAR, bar_losses=[0.05], link_loss=0.2)
    assert [job.beta_bending, job.beta_shear] == pytest.approx(sampled_betas(0.05, 0.2), abs=0.05)
    assert job.beta < job.beta_shear + 0.02
    assert job.verdict.startswith("FAIL") and "Shear governs" in job.verdict
    plain = beam(FORECAST, dead_shear=50, live_shear=30)
    assert plain.shear_new == pytest.approx(xlcalc.beam_shear_capacity(3217, 33, 400, 1015), 1e-4)
    assert "Bending governs" in plain.verdict


def test_links_start_to_corrode_before_the_bars():
    job = beam(FORECAST | SHEAR)
    start = xlcalc.chloride_initiation(40 - 12, 1e-12, 2.5, 0.6)
    assert job.link_loss_then == pytest.approx(1 - (1 - 0.0116 * (70 - start) / 12) ** 2)
    assert "area_only" in beam(FORECAST | SHEAR, loss_model="area").keys


def test_a_real_loss_by_area_alone_is_cautioned_and_tests_lower_beta():
    by_area, by_tests = (beam(FORECAST, alpha=1, loss_model=x) for x in ("area", ""))
    assert "area_only" in by_area.keys - by_tests.keys
    assert by_tests.beta < by_area.beta - 0.5
    assert (by_area.loss_model_used, by_tests.loss_model_used) == ("area", "tests")
    failed = beam(SURVEYED, bar_losses=[0.3], loss_model="area")
    assert (failed.word, "area_only" in failed.keys) == ("FAIL", True)


def test_strengths_from_a_characteristic_value_and_from_tests():
    job = beam(FORECAST, fc="", fc_tests=CORES, bar_strengths="", fy_characteristic=420)
    spread = np.sqrt(np.log(1 + 0.067**2))
    assert job.fy_used == pytest.approx(420 * np.exp(1.644854 * spread + spread**2 / 2))
    assert job.force_new == pytest.approx(job.area_new * job.fy_used / 1000)
    assert job.fc_used == pytest.approx(np.mean(CORES))
    # The normal fractile is then annex D's for an unknown CoV.
    assert job.fc_used * (1 - 1.644854 * job.fc_cov_used) == pytest.approx(24.111793)


def test_a_class_sets_the_target_for_the_loads_period():
    job = beam(FORECAST, load_period=100, target_beta="", consequence_class=2)
    assert (job.required_beta, job.required_beta_period) == pytest.approx((3.6246244, 100))
    assert "β falls to 3.62" in job.verdict
    job = beam(
        FORECAST, design_life=67, target_beta="", consequence_class=2, target_basis="fib80-assess"
    )
    assert (job.required_beta, job.required_beta_period) == pytest.approx((2.7482403, 15))


def test_rows_at_several_depths_near_the_limit_of_yielding():
    """Against each row's own strain, for which the centre of force stands in."""
    depths, area = np.array([560, 500]), 6 * np.pi * 16**2
    axes = np.linspace(1, 500, 50_000)[:, None]
    forces = area * np.minimum(460, 700 * (depths - axes) / axes)
    i = np.argmin(np.abs(forces.sum(axis=1) - 0.8005 * 33 * 0.8875 * 400 * axes[:, 0]))
    rows = {"bar_counts": [6, 6], "bar_diameters": [32, 32], "bar_covers": [40, 100]}
    rows |= {"bar_depths": depths.tolist(), "bar_strengths": [460, 460]}
    job = beam(FORECAST | rows, flange_width="", flange_depth="")
    expected = forces[i] @ (depths - 0.8875 * axes[i] / 2) / 1e6
    assert job.capacity_new == pytest.approx(expected, rel=0.02)
    assert "brittle" in job.keys
