import numpy as np
import pytest
from scipy import stats

from tests.assessments.jobs import assert_worse_is_never_better, example, form
from tests.assessments.sampled import Sampler

KIND = "steel-tube"
PAPER = {"force": 0.7 * 245 * np.pi * 130 * 10 / 1000, "design_life": 15}
PAPER |= {"diameter": 140, "wall": 10, "strength": 245, "age": 5, "allowed_pf": 0.02}
PAPER |= {"final_loss": 2.5}


@pytest.mark.parametrize(("ratio", "life", "word"), [(1, 17.045, "PASS"), (1.1, 14.416, "FAIL")])
def test_the_lives_of_the_paper(ratio, life, word):
    sheet = form(KIND, **PAPER, top_ratio=ratio)
    assert (sheet.linearised_life, sheet.even_life) == pytest.approx((life, 17.045), abs=0.01)
    assert sheet.word == word


def test_the_curves_agree_with_the_geometry_and_each_other():
    sheet = form(KIND, **PAPER, top_ratio=0.5)
    times = np.array(sheet.times)
    outer = 140 - 1.5 * 2.5 * (1 - np.exp(-0.06 * times))
    assert sheet.coefficient_curve == pytest.approx(1 - (outer**2 - 120**2) / (140**2 - 120**2))
    slope = np.gradient(sheet.linearised_pf_curve, times)
    assert sheet.density_curve[1:-1] == pytest.approx(slope[1:-1], rel=0.03)


def test_a_wall_that_rusts_through_fails_under_any_load():
    sheet = form(KIND, **PAPER | {"force": 1, "wall": 2, "final_loss": 4})
    assert sheet.life < -np.log(0.5) / 0.06
    assert (sheet.word, sheet.outcome.problems) == ("FAIL", [])


def test_compression_has_no_verdict():
    assert "(force) must be a number above 0" in example(KIND, force=-700).verdict


def test_the_verdict_is_by_sampling_where_linearising_would_pass():
    tube = {"diameter": 168.3, "wall": 8, "strength": 390, "force": 450, "top_ratio": 0.4}
    risk = {"final_loss": 4, "final_loss_cov": 0.2, "design_life": 50, "allowed_pf": 1e-4}
    sheet = form(KIND, **tube | risk, age=5)
    draw = Sampler(1_000_000)
    outer, loss = draw.normal(168.3, 0.005), draw.normal(4, 0.2) * (1 - np.exp(-3))
    bore, left, off = outer - 2 * draw.normal(8, 0.01), outer - 1.4 * loss, 0.3 * loss
    solid, hole = np.pi * left**2 / 4, np.pi * bore**2 / 4
    e = solid * off / (solid - hole)
    inertia = np.pi * (left**4 - bore**4) / 64 + solid * (off - e) ** 2 - hole * e**2
    stress = draw.normal(450e3, 0.05) * (1 / (solid - hole) + e * (left / 2 + e - off) / inertia)
    assert sheet.pf == pytest.approx(np.mean(stress > draw.normal(390, 0.06)), rel=0.1)
    assert sheet.linearised_life > 50
    assert sheet.word == "FAIL"


TIE = {"diameter": 168.3, "wall": 8, "strength": 390, "force": 800, "age": 45, "design_life": 75}
TIE |= {"allowed_pf": 7.2e-5}
CAREFUL = {"force": 500, "force_cov": 0.15, "model_factor_cov": 0.05}


@pytest.mark.parametrize("ratio", [0.5, 1.25])
def test_a_wall_found_takes_the_place_of_the_assumed_loss(ratio):
    job = TIE | {"top_ratio": ratio, "loss_law": "paper"}
    thinnest = 8 - max(ratio, 1) * 2 * (1 - np.exp(-0.06 * 45))
    found = form(KIND, **job, measured_wall=thinnest, final_loss=0.833)
    assumed = form(KIND, **job, final_loss=2)
    assert (found.beta, found.life) == pytest.approx((assumed.beta, assumed.life), rel=1e-3)


@pytest.mark.parametrize(
    "stated",
    [{"first_year_loss": 0.12}, {"measured_wall": 6.8}, {"measured_wall": 6.9, "rusting_from": 30}],
)
def test_the_law_of_loss_with_the_scatter_of_its_exponent(stated):
    job = form(KIND, **TIE | stated, top_ratio=1)
    draw, start = Sampler(1_000_000), stated.get("rusting_from", 0)
    b = stats.truncnorm(-3, 4.8, 0.523, 0.141).rvs(draw.size, draw.random)

    def law(t):
        return t**b if t <= 20 else 20**b * (1 + b * (t - 20) / 20)

    if "measured_wall" in stated:
        first_year = draw.lognormal(8 - stated["measured_wall"], 0.1) / law(45 - start)
    else:
        first_year = draw.lognormal(0.12, 0.3)
    outer = draw.normal(168.3, 0.005)
    left = (outer - 2 * first_year * law(75 - start)) ** 2 - (outer - 2 * draw.normal(8, 0.01)) ** 2
    fails = draw.normal(800e3, 0.05) > np.pi / 4 * left * draw.normal(390, 0.06)
    assert job.pf == pytest.approx(fails.mean(), rel=0.15)


def test_the_lives_of_the_paper_stand_beside_a_verdict_by_the_law():
    sheet = form(KIND, **PAPER, top_ratio=1, first_year_loss=0.05)
    assert (sheet.loss_law_used, sheet.linearised_life) == ("ISO 9224", pytest.approx(17.045, 1e-3))


def test_beta_falls_as_the_wall_found_shrinks():
    jobs = [form(KIND, **TIE, measured_wall=wall) for wall in (7.5, 7.1, 5.5, 0)]
    assert np.all(np.diff([job.beta for job in jobs]) < 0)
    assert [job.word for job in jobs] == ["PASS", "PASS", "FAIL", "FAIL"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({}, "(final_loss) is missing"),
        ({"measured_wall": 68}, "thicker than the wall when new"),
        ({"measured_wall": 7, "age": 0}, "an age above 0"),
        ({"measured_wall": 7, "rusting_from": 50}, "an age above 50"),
        ({"final_loss": 1, "rusting_from": 20}, "empty rusting_from"),
        ({"final_loss": 1, "loss_law": "ISO 9224"}, "ISO 9224 needs"),
        ({"first_year_loss": 0.05, "loss_law": "paper"}, "curve needs"),
        ({"first_year_loss": 50}, "at most 1"),
        ({"measured_wall": 7, "strength": 50}, "(strength) must be a number at least 100"),
    ],
)
def test_what_cannot_be_has_no_verdict(change, cause):
    assert cause in form(KIND, **TIE | change).verdict


@pytest.mark.parametrize(
    ("change", "keys"),
    [
        ({"measured_wall": 7.2}, set()),
        ({"measured_wall": 8.2}, {"little_loss"}),
        ({"measured_wall": 7.5, "final_loss": 2.5}, {"little_loss"}),
        ({"measured_wall": 6, "loss_law": "paper"}, {"slowing_loss"}),
        ({"measured_wall": 7.2, "force": 51}, {"small_force"}),
    ],
)
def test_cautions_on_a_pass(change, keys):
    job = form(KIND, **TIE | CAREFUL | change)
    assert (job.word, job.keys) == ("PASS", keys)


def test_a_light_load_is_a_note():
    job = form(KIND, **TIE | CAREFUL | {"measured_wall": 7.2, "force": 200})
    assert (job.word, job.keys) == ("PASS", set())
    assert "49.6 MPa is under a seventh" in job.notes


def test_a_pass_on_the_form_s_scatter_gives_the_careful_result():
    job = TIE | {"force": 1000, "final_loss": 0.833, "top_ratio": 1}
    as_it_came = form(KIND, **job)
    assert (as_it_came.word, as_it_came.keys) == ("PASS", {"steady_force", "exact_model"})
    careful = (form(KIND, **job, force_cov=0.15), form(KIND, **job, model_factor_cov=0.05))
    assert (as_it_came.scattered_force_beta, as_it_came.uncertain_model_beta) == pytest.approx(
        [each.beta for each in careful], abs=0.03
    )


def test_even_loss_is_the_unsafe_guess_where_it_decides():
    job = TIE | {"diameter": 60.3, "wall": 12, "force": 430, "final_loss": 1.5}
    assert form(KIND, **job, top_ratio=0).word == form(KIND, **job).word == "FAIL"
    assert "even_loss" in form(KIND, **job, top_ratio=1).keys


def test_a_class_and_a_characteristic_strength():
    stated = {"allowed_pf": "", "consequence_class": 2, "age": 20, "design_life": 70}
    stated |= {"strength": "", "strength_characteristic": 355, "measured_wall": 7.4}
    job = form(KIND, **TIE | CAREFUL | stated)
    assert job.strength_used == pytest.approx(355 / (1 - 1.6448536 * 0.06))
    assert (job.required_beta, job.word, job.keys) == (pytest.approx(3.8), "PASS", set())


def test_worse_is_never_better():
    def draw(random):
        return TIE | {"force": random.uniform(700, 900), "final_loss": random.uniform(1.5, 2.5)}

    worse = {"force": 1.1, "strength": 0.9, "wall": 0.9, "diameter": 0.9, "final_loss": 1.2}
    worse |= {"loss_rate": 1.5, "force_cov": 2, "model_factor": 0.9}
    assert_worse_is_never_better(KIND, draw, worse, ("life", "beta"), jobs=1)
