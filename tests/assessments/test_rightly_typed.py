"""Jobs with no slip in them, which a model or its default could still pass wrongly."""

import numpy as np
import pytest
import rainflow
from pytest import approx
from scipy import optimize, stats

from tests.assessments.beams import FORECAST, SHEAR, beam
from tests.assessments.jobs import example, form
from tests.assessments.sampled import Sampler, gumbel
from xlcalc.assessments.catalogue import TEMPLATES

# EN 1991-2's fatigue model 4 for long distances: kN, the spacings in m, and the share.
LORRIES = [
    ([70, 130], [4.5], 0.2),
    ([70, 120, 120], [4.2, 1.3], 0.05),
    ([70, 150, 90, 90, 90], [3.2, 5.2, 1.3, 1.3], 0.5),
    ([70, 140, 90, 90], [3.4, 6.0, 1.8], 0.15),
    ([70, 130, 90, 80, 80], [4.8, 3.6, 4.4, 1.3], 0.1),
]
ROAD = {"trucks": [(len(w), sum(s), sum(w) / 9.80665, share) for w, s, share in LORRIES]}
ROAD |= {"lane_weights": [1], "mass_growth": 0}
DETAIL = ROAD | {"strength": 80, "assessment_method": "safe life", "consequence": "high"}
DETAIL |= {"age": 0, "design_life": 100, "yearly_convoys": 500_000, "traffic_year": 2020}


def triangle(length, peak):
    return {"line_positions": [0, length / 2, length], "line_ordinates": [0, peak, 0]}


def life_under_real_axles(line):
    """Category 80 with a partial factor of 1.35, and the form's cut of the life to 90%."""
    travel, knee, damage = np.arange(0, 60, 0.05), 80 * 0.4 ** (1 / 3), 0
    for loads, spacings, share in LORRIES:
        places = travel[:, None] - np.cumsum([0, *spacings])
        stresses = 1.35 * np.interp(places, *line.values(), left=0, right=0) @ loads
        for size, count in rainflow.count_cycles(stresses):
            if size > knee * 0.05**0.2:
                damage += share * count / 5e6 * (size / knee) ** (3 if size > knee else 5)
    return 0.9 / (500_000 * damage)


@pytest.mark.parametrize("line", [triangle(4, 0.25), triangle(8, 0.16), triangle(30, 0.1)])
def test_trucks_give_the_life_of_real_axles_or_a_little_less(line):
    job = form("fatigue", **DETAIL | line)
    assert 0.7 < job.life / life_under_real_axles(line) < 1.05
    assert job.word == "FAIL"
    assert ("positions of real axles" in job.verdict) == (line["line_positions"][-1] < 15)


@pytest.mark.parametrize(
    "line",
    [
        triangle(4, 0.15),
        triangle(11, 0.09),
        {"line_positions": [0, 13, 15, 17, 30], "line_ordinates": [0, 0.02, 0.1, 0.02, 0]},
    ],
    ids=["short", "shorter than a lorry", "long with a sharp peak"],
)
def test_trucks_give_no_pass_where_the_positions_of_axles_matter(line):
    job = form("fatigue", **DETAIL | line)
    assert job.life > 100
    assert job.verdict.startswith("NO VERDICT: On this influence line the positions of the axles")


@pytest.mark.parametrize("length", [15, 30])
def test_trucks_can_pass_on_a_long_line(length):
    assert form("fatigue", **DETAIL | triangle(length, 0.06)).word == "PASS"


def test_a_short_bridge_gets_no_pass_from_trucks_either():
    short, long = (
        example("bridge-capacity", **ROAD | triangle(span, span / 4), design_class=45)
        for span in (6, 30)
    )
    assert (short.word, long.word) == ("NO VERDICT", "PASS")
    assert "positions of the axles" in short.verdict
    assert short.mean_class == approx(1.6 * short.effect_mean / short.class_effect, rel=0.02)


PIER = {"cover": 55, "age": 25, "further_years": 15, "c_critical": 0.6, "c_surface": 2.5}
PIER |= {"diffusion": 1.5e-12, "ageing": 0.3, "convection_depth": 0}


def test_a_d_from_an_old_sample_is_not_aged_twice():
    job = form("chloride", **PIER, diffusion_age=25)
    reach = (0.055 / (2 * stats.norm.isf(0.12) / np.sqrt(2))) ** 2 / (1.5e-12 * 31557600)
    assert job.initiation_time == approx((reach / 25**0.3) ** (1 / 0.7))
    assert (job.word, job.keys, job.life) == ("FAIL", set(), approx(8.7, abs=0.2))


@pytest.mark.parametrize(
    ("change", "keys"),
    [
        ({}, {"aged_diffusion"}),
        ({"diffusion_age": 0.077}, set()),
        ({"age": 0}, set()),
        ({"ageing": 0, "cover": 120}, set()),
    ],
)
def test_an_old_structure_is_asked_for_the_age_of_its_d(change, keys):
    job = form("chloride", **PIER | change)
    assert (job.word, job.keys) == ("PASS", keys)


def test_the_age_of_d_in_days_is_refused():
    assert "It is in years" in form("chloride", **PIER, diffusion_age=56).verdict


def tie(load, drawn="once", kind="gumbel", name="Q", **more):
    variables = [("thR", "lognormal", 1, 0.07), ("fu", "lognormal", 380, 27)]
    variables += [("A", "normal", 5200, 104), ("loss", "normal", 0.15, 0.03)]
    variables += [("thE", "lognormal", 1, 0.1), ("G", "normal", 320, 22)]
    rows = [(*row, None, None, None) for row in variables]
    rows.append((name, kind, load, 65, None, None, drawn))
    margin = f"thR*fu*A*(1-loss)/1000-thE*(G+{name})"
    return form("limit-state", limit_state=margin, variables=rows, **{"age": 0} | more)


def tie_beta(load, periods):
    """Under the greatest load of so many periods, which is integrated out."""
    draw = Sampler(400_000)
    strength = draw.lognormal(1, 0.07) * draw.lognormal(380, 27 / 380) * draw.normal(5.2, 0.02)
    spare = strength * (1 - draw.normal(0.15, 0.2)) / draw.lognormal(1, 0.1)
    holds = gumbel(load, 65).logcdf(spare - draw.normal(320, 22 / 320))
    return stats.norm.isf(-np.expm1(periods * holds).mean())


def test_a_load_drawn_once_is_carried_beyond_its_period():
    job = tie(525, design_life=50)
    exact = 50 * optimize.brentq(lambda periods: tie_beta(525, periods) - 3.8, 1, 4)
    assert (job.word, job.keys, job.once_loads) == ("PASS", set(), "Q")
    assert 0.9 * exact < job.life < 1.02 * exact
    assert "the greatest load of 50 years" in job.verdict
    assert np.interp(job.life, job.times, job.beta_curve) == approx(3.8, abs=0.02)


def test_a_load_of_fifty_years_does_not_pass_for_a_hundred():
    job = tie(525, design_life=100, load_period=50)
    assert (job.word, job.beta_period) == ("FAIL", 100)
    assert tie_beta(525, 2) - 0.08 < job.beta < tie_beta(525, 2) + 0.02
    assert job.life == approx(tie(525, design_life=50).life)


@pytest.mark.parametrize(
    "load", [{"drawn": None}, {"kind": "lognormal", "name": "W"}], ids=["by its kind", "by its row"]
)
def test_other_loads_drawn_once_are_carried_too(load):
    assert 50 < tie(525, design_life=50, **load).life < 200


def test_a_limit_state_with_no_variable_load_keeps_its_life():
    rows = [("R", "normal", 300, 30), ("G", "normal", 180, 36)]
    job = form("limit-state", limit_state="R*(1-0.005*t)-G", variables=rows, age=0, design_life=10,
        target_beta=1.5)  # fmt: skip
    left = optimize.brentq(lambda k: (300 * k - 180) / np.hypot(30 * k, 36) - 1.5, 0.5, 1)
    assert job.life == approx((1 - left) / 0.005, rel=0.02)


def test_the_beam_carries_its_load_and_needs_no_caution_for_it():
    sound = FORECAST | {"c_surface": 1.3, "diffusion": 2e-13, "bar_covers": [90]}
    job, longer = beam(sound, live_moment=680), beam(sound, live_moment=680, load_period=100)
    periods = stats.norm.sf(3.8) / job.pf
    assert (job.word, job.keys) == ("PASS", set())
    assert job.life == approx(52 + 18 * periods, rel=0.05)
    assert longer.life > job.life + 50
    assert "empty load_period" in beam(sound, live_drawn="yearly", load_period=50).verdict


BY_CLASS = {"target_beta": "", "consequence_class": 2}


@pytest.mark.parametrize("years", [{"further_years": 15}, {"design_life": 125}])
def test_being_old_does_not_lower_the_target(years):
    old, new = tie(560, age=110, **years | BY_CLASS), tie(560, design_life=15, **BY_CLASS)
    assert (old.word, new.word) == ("FAIL", "FAIL")
    assert old.required_beta == new.required_beta == approx(4.7 - 0.9 * np.log(15) / np.log(50))


def test_the_target_is_for_the_period_of_the_load():
    job = tie(500, age=110, further_years=15, load_period=50, **BY_CLASS)
    assert (job.word, job.keys, job.required_beta) == ("PASS", set(), approx(3.8))


@pytest.mark.parametrize("kind", ["corroded-beam", "steel-tube", "crack-inspection"])
def test_each_sheet_takes_a_class_for_the_years_that_remain(kind):
    typed = "allowed_pf" if kind == "steel-tube" else "target_beta"
    job = example(kind, design_life="", further_years=15, consequence_class=2, **{typed: ""})
    assert job.required_beta == approx(4.0769860)


def test_years_survived_under_a_yearly_load_do_not_dilute_the_risk_to_come():
    def girder(margin, load):
        rows = [("R", "lognormal", 1000, 60, None, None, None)]
        rows += [("Q", "gumbel", load, 40, None, None, "yearly")]
        stated = {"age": 110, "further_years": 15} | BY_CLASS
        return form("limit-state", limit_state=margin, variables=rows, **stated)

    steady, decaying = girder("R-Q", 515), girder("R*(1-0.008*MAX(t-110,0))-Q", 485)
    assert steady.class_beta == decaying.class_beta == approx(3.566, abs=0.002)
    assert steady.class_beta < min(steady.beta, decaying.beta) < 3.9
    assert (steady.word, decaying.word) == ("PASS", "FAIL")


def test_an_old_tube_goes_on_rusting():
    tube = {"diameter": 140, "wall": 10, "strength": 245, "force": 600, "allowed_pf": 0.02}
    found = tube | {"age": 30, "measured_wall": 8.5, "design_life": 75}
    job, as_published = form("steel-tube", **found), form("steel-tube", **found, loss_law="paper")
    assert (job.word, as_published.word) == ("FAIL", "PASS")
    assert job.loss_then == approx(1.5 * (1 + 0.523 * 2.75) / (1 + 0.523 * 0.5))
    assert form("steel-tube", **found, loss_exponent_cov=0).life == approx(66, abs=1)
    assert job.life < 65 and job.paper_loss_then == approx(as_published.loss_then)
    assert "slowing_loss" in as_published.keys - job.keys


def test_a_hanger_that_lost_a_millimetre_does_not_last_for_ever():
    hanger = {"diameter": 168.3, "wall": 8, "strength_characteristic": 355, "force": 620}
    hanger |= {"force_cov": 0.15, "model_factor_cov": 0.05, "consequence_class": 2}
    job = form("steel-tube", **hanger, age=35, further_years=30, measured_wall=6.9, load_period=200)
    assert (job.word, job.keys) == ("PASS", set())
    assert 65 < job.life < 135


def test_a_verdict_in_bending_says_that_shear_was_not_checked():
    alone, both = beam(FORECAST), beam(FORECAST | SHEAR)
    assert "Checked: bending only" in alone.verdict and "Not checked: shear" in alone.verdict
    assert "Checked: bending and shear" in both.verdict and "Not checked: shear" not in both.verdict


@pytest.mark.parametrize("kind", TEMPLATES)
def test_every_verdict_says_what_it_covers(kind):
    checked, unchecked = example(kind).verdict.split(" Checked: ")[1].split(". Not checked: ")
    assert len(checked) > 10 and len(unchecked) > 10


def test_a_forecast_follows_the_tested_bars():
    girder = {"width": 500, "fc_characteristic": 35, "fy_characteristic": 500, "age": 40}
    girder |= {"dead_moment": 700, "live_moment": 520, "design_life": 80, "bar_counts": [8]}
    girder |= {"bar_diameters": [32], "bar_covers": [45], "bar_depths": [900], "diffusion": 1e-12}
    girder |= {"c_surface": 2.5, "c_critical": 0.6, "alpha": 1, "current_exponent": 0}
    job, by_area = beam(girder), beam(girder, loss_model="area")
    assert (job.loss_model_used, job.word, job.keys) == ("tests", "FAIL", set())
    assert (by_area.word, by_area.keys) == ("PASS", {"area_only"})


def test_the_stress_at_a_crack_has_the_scatter_of_the_model_code():
    weld = {"strength": 71, "critical_depth": 20, "age": 10, "further_years": 2}
    weld |= {"inspection_method": "magnetic particles", "conditions": "normal"}
    weld |= {"stress_ranges": [85, 70, 55, 42, 32, 22]}
    job = form("crack-inspection", **weld, yearly_cycles=[1e3, 4e3, 14e3, 45e3, 15e4, 4e5])
    assert job.model_factor_cov == approx(np.sqrt(0.1**2 + 0.2**2 + 0.2**2))
    assert (job.word, job.beta) == ("FAIL", approx(2.53, abs=0.03))
