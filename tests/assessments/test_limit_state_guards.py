import pytest

from tests.assessments.jobs import assert_change, assert_worse_is_never_better, example, form

KIND = "limit-state"
WEAK = {
    "age": 30,
    "design_life": 60,
    "limit_state": "Mr*(1-0.002*t)-Mg-Mq",
    "variable_names": "{Mr;Mg;Mq}",
    "distributions": "{lognormal;normal;gumbel}",
    "means": "{520;600;330}",
    "sds": "{50;45;70}",
}
SOUND = WEAK | {
    "limit_state": "theta*Mr*(1-0.002*t)-Mg-Mq",
    "variable_names": "{Mr;Mg;Mq;theta}",
    "distributions": "{lognormal;normal;gumbel;lognormal}",
    "means": "{2500;600;330;1}",
    "sds": "{240;45;70;0.08}",
    "drawn": "{;;once}",
}


def test_a_sound_job_passes_quietly_and_shows_what_acts_how():
    job = form(KIND, **SOUND)
    assert (job.word, job.cautions) == ("PASS", "")
    assert (job.resistances, job.loads) == ("Mr, theta", "Mg, Mq")


def test_a_turned_sign_is_named():
    job = assert_change(KIND, WEAK, {"limit_state": "Mg+Mq-Mr"}, "say so")
    assert "Mr as load" in job.cautions


def test_a_ratio_has_no_verdict():
    job = assert_change(KIND, WEAK, {"limit_state": "Mr/(Mg+Mq)"}, "not pass")
    assert "write a margin" in job.verdict


def test_covs_under_sd_are_noticed():
    job = assert_change(KIND, WEAK | {"means": "{1400;600;330}"}, {"sds": "{10;8;20}"}, "say so")
    assert "scatter" in job.keys


def test_a_pass_that_rests_on_a_default_says_so():
    job = form(KIND, **WEAK | {"means": "{1900;600;330}", "sds": "{180;45;70}"})
    assert (job.word, job.keys) == ("PASS", {"drawn_once", "model_uncertainty"})


def test_a_class_gives_the_target():
    job = form(KIND, **SOUND | {"means": "{2050;600;330;1}"}, target_beta="", consequence_class=3)
    assert job.required_beta == pytest.approx(4.4175, abs=1e-4)
    assert (job.word, job.beta_period) == ("FAIL", 30)


def test_a_damning_finding_is_not_overruled():
    job = form(KIND, **SOUND | {"sds": "{80;45;70;0.08}"}, evidence=[("Mr", "=", 1500, 250)])
    assert job.word == "NO VERDICT"
    assert '"Mr" was found = 1500' in job.verdict


def test_any_name_of_a_distribution_will_do():
    job = form(KIND, **SOUND | {"distributions": "{lognormal;student-30;Gumbel max;LN}"})
    assert job.word == "PASS"


@pytest.mark.thorough
def test_more_load_or_less_strength_is_never_better():
    def draw(random):
        means = [random.uniform(1900, 2500), random.uniform(500, 700), random.uniform(250, 400), 1]
        return SOUND | {"means": means, "sds": [240, 45, 70, 0.08], "target_beta": 3}

    def times(*factors):
        return lambda values: [x * k for x, k in zip(values, factors, strict=True)]

    for means in (times(0.9, 1, 1, 1), times(1, 1.2, 1, 1), times(1, 1, 1.3, 1)):
        assert_worse_is_never_better(KIND, draw, {"means": means}, ("life", "beta"), jobs=2)
    worse = {"sds": 1.3, "drawn": lambda _: "{;;yearly}"}
    assert_worse_is_never_better(KIND, draw, worse, ("life", "beta"), jobs=2)


@pytest.mark.thorough
def test_no_number_of_the_table_passes_quietly_a_hundred_times_too_large_or_small():
    failing = {"target_beta": 4.3}
    before = example(KIND, **failing)
    assert before.word == "FAIL"
    for column in ("means", "sds"):
        values = getattr(before, column)[:5]
        for i, factor in ((i, k) for i in range(5) for k in (100, 0.01)):
            slipped = [x * factor if j == i else x for j, x in enumerate(values)]
            job = example(KIND, **failing, **{column: slipped})
            assert job.word != "PASS" or job.keys - {"rests_on_inspection"}, (column, i, factor)
