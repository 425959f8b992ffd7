"""Cores as findings: a fit that misses its slices, and surveys of several."""

import random

import numpy as np
import pytest
from scipy import optimize, special

from benchmarks.validation.chloride import sound_cores
from tests.assessments.jobs import assert_change, form

DEPTHS = [5, 15, 25, 35]
PIER = {"cover": 55, "age": 30, "design_life": 50, "c_critical": 0.6}
SOUND = [[2, 1.1, 0.4, 0.1], [2.2, 1.2, 0.45, 0.1], [1.8, 0.9, 0.3, 0.08], [2.1, 1.0, 0.35, 0.1]]
POOR = [2.4, 1.9, 1.4, 1.0]


def pier(contents, depths=DEPTHS, **more):
    return form("chloride", **PIER | more, depths=depths, contents=contents)


def survey(cores, **more):
    """The rows of all the cores, shuffled."""
    rows = [(x, c, key) for key, core in cores.items() for x, c in zip(DEPTHS, core, strict=True)]
    random.Random(1).shuffle(rows)
    depths, contents, ids = map(list, zip(*rows, strict=True))
    return pier(contents, depths, core_ids=ids, **more)


def test_a_rich_outer_slice_does_not_hide_the_deep_ones():
    job = PIER | {"design_life": 65, "depths": DEPTHS, "contents": [1.4, 1.1, 0.75, 0.58]}
    after = assert_change("chloride", job, {"contents": [3.2, 1.1, 0.75, 0.58]}, "not live longer")
    reach = 2 * np.sqrt(after.reference_diffusion * 1e6 * 365.25 * 86400 * 30)
    assert after.surface_content * special.erfc(35 / reach) >= 0.58
    inner, _ = optimize.curve_fit(
        lambda x, cs, r: cs * special.erfc(x / r), DEPTHS[1:], [1.1, 0.75, 0.58], (1, 50)
    )
    front = reach * special.erfcinv(0.4 / after.surface_content)
    assert front == pytest.approx(0.99 * inner[1] * special.erfcinv(0.4 / inner[0]), rel=0.005)
    assert after.fitted_contents[3] == pytest.approx(0.155, abs=0.001)
    assert (after.word, after.keys) == ("FAIL", {"fit_raised"})


def test_a_small_miss_gets_a_caution_only_where_it_decides():
    contents = [2, 1.1, 0.4, 0.21]
    life = pier(contents).life
    assert pier(contents, design_life=0.97 * life).keys == {"deeper_slice"}
    assert pier(contents, design_life=0.7 * life).keys == set()


def exact(surface, reach, depths=DEPTHS):
    return [surface * special.erfc(x / reach) for x in depths]


@pytest.mark.parametrize("factor", [1.05, 1.15, 1.3])
def test_more_in_the_outermost_slice_of_a_true_profile_wins_no_silent_pass(factor):
    outer, *rest = exact(2.5, 35)
    life = pier([outer, *rest]).life
    after = pier([factor * outer, *rest], design_life=1.002 * life)
    assert after.life < 1.02 * life
    assert after.word == "FAIL" or after.keys


def test_the_front_is_held_where_the_other_slices_put_it():
    outer, *rest = exact(2.5, 35)
    job = pier([1.2 * outer, *rest])
    reach = 2 * np.sqrt(job.reference_diffusion * 1e6 * 365.25 * 86400 * 30)
    front = reach * special.erfcinv(0.4 / job.surface_content)
    assert front == pytest.approx(0.99 * 35 * special.erfcinv(0.4 / 2.5), rel=0.005)


def test_a_pass_within_the_scatter_of_the_slices_gets_a_caution():
    true = exact(2.5, 35)
    noisy = np.multiply(true, [0.95, 1.08, 0.97, 0.9]).tolist()
    cases = (true, 0.99, []), (noisy, 0.97, ["slice_scatter"]), (noisy, 0.8, [])
    for contents, share, keys in cases:
        job = pier(contents, design_life=share * pier(contents).life)
        assert (job.word, list(job.keys)) == ("PASS", keys)


def test_the_curve_reaches_the_richest_slice():
    job = pier([1.4, 3.0, 1.9, 1.3, 0.8, 0.3, 0.1], [3, 6, 12, 18, 25, 35, 45])
    reach = 2 * np.sqrt(job.reference_diffusion * 1e6 * 365.25 * 86400 * 30)
    assert job.surface_content * special.erfc(6 / reach) >= 3.0 - 1e-9
    assert "fit_raised" in job.keys


def test_chloride_at_the_bar_that_the_fit_does_not_see_gives_no_pass():
    job = pier([4, 1.5, 0.4, 0.1, 0.25], [5, 10, 15, 20, 42], design_life=31)
    assert "far more chloride than the fitted profile" in job.verdict


@pytest.mark.parametrize("offsets", [[0] * 5, [0, 1, -1, 2, 0.5]], ids=["same depths", "others"])
def test_cores_pooled_as_one_never_pass(offsets):
    depths = [depth + offset for offset in offsets for depth in DEPTHS]
    contents = [content for core in (*SOUND, POOR) for content in core]
    assert pier(contents, depths).word == "FAIL"
    milder = [*contents[:-4], 2.4, 1.6, 0.9, 0.4]
    assert "name each slice's core (core_ids)" in pier(milder, depths, design_life=35).verdict


def test_slices_tested_twice_get_a_verdict():
    job = pier([2, 2.05, 1.1, 1.05, 0.4, 0.42, 0.1, 0.12], np.repeat(DEPTHS, 2).tolist())
    assert (job.word, job.keys) == ("PASS", {"pooled_cores"})


def test_a_survey_has_the_life_of_its_worst_core():
    cores = {"North 1": SOUND[0], 7: POOR, 3.1: SOUND[2]}
    job, alone = survey(cores), {str(key): pier(core) for key, core in cores.items()}
    lives = dict(zip(job.core_labels[:3], job.core_lives[:3], strict=True))
    assert lives == pytest.approx({key: core.life for key, core in alone.items()}, rel=1e-4)
    assert (job.life, job.beta) == pytest.approx((alone["7"].life, alone["7"].beta), rel=1e-4)
    assert job.word == "FAIL"
    row = list(zip(job.core_ids, job.depths, strict=True)).index(("North 1", 15))
    assert job.fitted_contents[row] == pytest.approx(alone["North 1"].fitted_contents[1])


def test_the_worst_core_is_found_with_its_scatter():
    """B's flat profile is critical later at the means, but sooner with the scatter."""
    job = survey({"A": [4.2, 2.5, 1.25, 0.5], "B": [0.95, 0.8, 0.66, 0.52]})
    order = np.argsort(job.core_labels[:2])
    (time_a, time_b), (life_a, life_b) = (
        np.array(column[:2])[order] for column in (job.core_initiation_times, job.core_lives)
    )
    assert time_a < time_b
    assert job.life == pytest.approx(life_b) and life_b < life_a


def test_a_clean_core_is_left_out_and_an_unreadable_one_is_named():
    job = survey({"A": SOUND[0], "B": [0.04, 0.05, 0.04, 0.05]})
    assert sorted(job.core_bases[:2]) == ["clean", "fitted"]
    assert (job.word, job.keys) == ("PASS", set())
    assert "in core B" in survey({"A": SOUND[0], "B": [1, 1.1, 1, 1.1]}).verdict


@pytest.mark.parametrize(
    ("ids", "cause"),
    [
        (["A", None, None, None, "B", None, None, None], "name it on every row"),
        (list("AAAAAABB"), "in core B, at least 3 points"),
    ],
)
def test_ids_that_make_no_cores(ids, cause):
    assert cause in pier(SOUND[0] + SOUND[1], DEPTHS * 2, core_ids=ids).verdict


def test_more_cores_than_there_is_room_for():
    assert "13 cores" in survey(dict.fromkeys(range(13), POOR)).verdict


def test_three_samples_of_drill_dust_get_a_verdict():
    assert pier([1.6, 0.6, 0.35], [10, 25, 40]).word in ("PASS", "FAIL")


def test_a_background_that_is_taken_as_0_gets_a_caution_where_it_decides():
    contents, depths = [2.2, 1.2, 0.5, 0.22, 0.17, 0.16], [*DEPTHS, 50, 70]
    assert "background" in pier(contents, depths, design_life=80).keys
    assert "background" not in pier(contents, depths, design_life=50).keys


@pytest.mark.thorough
def test_the_sound_florida_cores(outside_data):
    jobs = [
        (form("chloride", **inputs), published) for inputs, published in sound_cores(outside_data)
    ]
    refused = [job.verdict for job, _ in jobs if job.word == "NO VERDICT"]
    assert all("the points cannot fix D" in reason for reason in refused)
    ratios = [job.fit_diffusion / d for job, d in jobs if d and job.word != "NO VERDICT"]
    assert len(ratios) >= 94
    assert np.sum(np.abs(np.array(ratios) - 1) <= 0.25) >= 91
