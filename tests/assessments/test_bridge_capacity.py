import pytest

from tests.assessments.jobs import assert_change, assert_worse_is_never_better, form

KIND = "bridge-capacity"
ELEMENT = {"design_class": 21, "diameter": 28, "dead_to_live": 1, "year_built": 2020}
ELEMENT |= {"corrosion_start": 10, "age": 35, "design_life": 70}
ENVIRONMENT = {"humidity_factor": 1, "locality_factor": 0.5, "aggressiveness": 1}


@pytest.mark.parametrize(("factor", "life", "word"), [(2, 62.02532, "FAIL"), (1, 84.69388, "PASS")])
def test_the_check_case(factor, life, word):
    sheet = form(KIND, **ELEMENT | ENVIRONMENT, acceleration=factor)
    assert (sheet.life, sheet.end_year) == (pytest.approx(life), 2020 + int(life))
    capacity = 21 * (1 - 8 * (0.15 + 0.1 * factor) / 28)
    assert sheet.margin == pytest.approx((capacity - 7.7) / (0.3 * 7.7))
    assert sheet.word == word


@pytest.mark.parametrize(
    "found", [{"measured_depth": 0.35}, {"rust_thickness": 0.875}, {"crack_width": 0.7}]
)
def test_each_finding_of_that_corrosion_gives_that_life(found):
    assert form(KIND, **ELEMENT | found).life == pytest.approx(62.02532)


def test_convoys_set_the_mean_but_never_lower_the_scatter():
    line = {"line_positions": [0, 50, 100], "line_ordinates": [0, 25, 0]}
    sheet = form(KIND, **ELEMENT | ENVIRONMENT | line)
    assert sheet.effect_mean == pytest.approx(1873 * 9.81, rel=0.05)
    assert sheet.mean_class == pytest.approx(1873 / 222.6, rel=0.08)
    assert sheet.effect_sd / sheet.effect_mean < sheet.class_cov == 0.3


def test_no_corrosion_found_comes_with_a_caution():
    assert "none is forecast" in form(KIND, **ELEMENT, measured_depth=0).cautions


GIRDER = {"design_class": 18, "diameter": 28, "dead_to_live": 1.2, "year_built": 1974, "age": 52}
GIRDER |= {"design_life": 75, "measured_depth": 0.3, "corrosion_start": 30}


def test_with_a_depth_found_an_early_start_is_the_unsafe_guess():
    early = assert_change(KIND, GIRDER, {"corrosion_start": 15}, "say so")
    assert (early.word, early.keys) == ("PASS", {"early_start"})
    later = form(KIND, **GIRDER | {"corrosion_start": early.late_start})
    assert early.late_start_life == pytest.approx(later.life)
    assert form(KIND, **GIRDER | {"corrosion_start": 15, "design_life": 62}).keys == set()


@pytest.mark.parametrize("start", [0, 5, 10, 20])
def test_every_early_start_that_turns_the_fail_is_cautioned(start):
    assert form(KIND, **GIRDER | {"design_life": 75}).word == "FAIL"
    early = form(KIND, **GIRDER | {"corrosion_start": start})
    assert (early.word, early.keys) == ("PASS", {"early_start"})


def test_a_pass_that_only_a_much_later_start_loses_is_noted():
    job = form(KIND, **GIRDER | {"corrosion_start": 15, "design_life": 69})
    assert (job.word, job.cautions) == ("PASS", "")
    assert f"the life would be {job.late_start_life:.1f} years" in job.notes
    assert "rests on corrosion having started at about 15 years" in job.verdict


@pytest.mark.parametrize(
    ("depth", "reason"), [(0.3, "it falls 4.9 years short"), (1.2, "the margin is 1.91")]
)
def test_a_fail_gives_its_reason(depth, reason):
    assert form(KIND, **GIRDER | {"measured_depth": depth}).verdict.startswith(f"FAIL: {reason}")


def test_a_thin_cover_lives_longer_and_says_so():
    job = ELEMENT | ENVIRONMENT | {"design_life": 60, "cover": 50}
    thin = assert_change(KIND, job, {"cover": 25}, "say so")
    assert (thin.word, thin.keys) == ("PASS", {"thin_cover"})
    assert thin.thick_cover_life == pytest.approx(form(KIND, **job).life)


def test_a_finding_outranks_the_environment_and_the_start():
    assert form(KIND, **ELEMENT | ENVIRONMENT, measured_depth=1).life < 40
    too_late = form(KIND, **GIRDER | {"corrosion_start": 60})
    assert "found at 52 years, but is taken to start at 60" in too_late.verdict


def test_sound_bars_in_a_young_bridge_leave_the_environment_s_rate():
    job = form(KIND, **ELEMENT | ENVIRONMENT | {"age": 6}, crack_width=0)
    assert job.life == pytest.approx(62.02532)


@pytest.mark.parametrize(
    ("slip", "key"),
    [
        ({"design_class": 40}, "small_load"),
        ({"year_built": 1894}, "past_today"),
        ({"measured_depth": 0.012}, "measured_depth"),
    ],
)
def test_a_slip_that_would_pass_gets_a_caution(slip, key):
    assert key in assert_change(KIND, GIRDER, slip, "say so").keys


def test_worse_is_never_better():
    def found(random):
        depth, width = random.uniform(0.05, 0.6), random.uniform(0.1, 1)
        return GIRDER | {"measured_depth": depth, "crack_width": width, "rust_thickness": 0.5}

    def assumed(random):
        return ELEMENT | ENVIRONMENT | {"aggressiveness": random.uniform(0.3, 3)}

    worse = {"design_class": 0.9, "diameter": 0.8, "dead_to_live": 1.3, "base_class": 1.1}
    worse |= {"class_growth": 1.5, "load_cov": 1.2, "acceleration": 1.5}
    findings = dict.fromkeys(["measured_depth", "crack_width", "rust_thickness"], 1.5)
    assert_worse_is_never_better(KIND, found, worse | findings)
    exposure = {"aggressiveness": 1.3, "locality_factor": 2, "corrosion_start": 0.5}
    assert_worse_is_never_better(KIND, assumed, worse | exposure)
