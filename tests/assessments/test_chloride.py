import csv
from collections import defaultdict

import numpy as np
import pytest
from scipy import optimize, special, stats

from tests.assessments.filling_in import TOP
from tests.assessments.sampled import Sampler
from xlcalc.workbook.session import Session

YEAR = 365.25 * 86400
DESIGN = {"cover": 50, "age": 5, "design_life": 10, "c_critical": 0.6, "c_initial": 0.1}
DESIGN |= {"diffusion": 1e-12, "c_surface": 3}


@pytest.mark.parametrize(("cover", "word"), [(60, "PASS"), (42, "FAIL")])
def test_a_core_against_a_separate_fit_and_sampling(assess, cover, word):
    sheet = assess("workbooks/chloride", cover=cover)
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
    assert (sheet.word, sheet.run.status) == (word, 0)


def test_design_values_give_the_check_value(assess):
    sheet = assess("templates/chloride", **DESIGN)
    assert sheet.initiation_time == pytest.approx(21.2748315)


def test_the_fib_case(assess):
    fib = {"cover": 60, "cover_cov": 0.1, "diffusion": 8.9e-12, "c_surface_cov": 0}
    fib |= {"ageing": 0.3, "temperature": 9.85, "convection_depth": 8.9, "design_life": 50}
    sheet = assess("templates/chloride", **DESIGN | fib)
    assert sheet.initiation_time == pytest.approx(25.4, abs=0.05)
    assert sheet.pf == pytest.approx(0.714, abs=0.01)


def test_a_critical_slice_at_the_bar_fails_whatever_the_fit_says(assess):
    contents = [1.72, 1.94, 1.41, 1.06, 0.55, 0.22, 0.09, 0.06, 0.61]
    depths = [2.5, 7.5, 12.5, 17.5, 25, 35, 45, 60, 95]
    sheet = assess("workbooks/chloride", cover=95, depths=depths, contents=contents)
    assert sheet.beta > 1.5
    assert (sheet.word, sheet.remaining_life) == ("FAIL", 0)


def test_chloride_that_cannot_reach_the_threshold(assess):
    sheet = assess("templates/chloride", **DESIGN | {"c_surface": 0.15})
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
def test_bad_input_withholds_the_verdict_and_names_the_cause(assess, change, cause):
    sheet = assess("templates/chloride", **DESIGN | change)
    assert (sheet.word, sheet.run.status) == ("NO VERDICT", 1)
    assert cause in sheet.verdict
    assert len(sheet.errors()) <= 1


def test_the_sound_florida_cores(outside_data):
    def rows(name):
        return list(csv.DictReader((outside_data / name).read_text().splitlines()))

    slices = defaultdict(list)
    for row in rows("chloride_florida_profiles.csv"):
        if row["used_in_published_fit"] == "1":
            slices[row["core"]].append(row)
    form = Session((TOP / "templates/chloride.xlsx").read_bytes(), "chloride")
    cores = [core for core in rows("chloride_florida_cores.csv") if core["sound_or_cracked"] == "s"]
    ratios, refused = [], []
    for core in cores:
        measured = slices[core["core"]]
        outcome = form.run(
            {
                "depths": [[float(row["depth_in"]) * 25.4] for row in measured] or None,
                "contents": [[float(row["chloride_lb_yd3"])] for row in measured] or None,
                "age": float(core["age_years"]),
                "c_initial": float(core["published_C0_lb_yd3"] or 0),
                **{"cover": 100.0, "c_critical": 2.0, "design_life": 75.0},
            }
        )
        if outcome.verdict.startswith("NO VERDICT"):
            refused.append(outcome.verdict)
        elif core["published_D_in2_yr"]:
            published = float(core["published_D_in2_yr"]) * 0.0254**2 / YEAR
            ratios.append(outcome.results["fit_diffusion"] / published)
    assert all("CHLORIDE_FIT: " in reason for reason in refused)
    assert len(ratios) >= 94
    assert np.sum(np.abs(np.array(ratios) - 1) <= 0.25) >= 91
