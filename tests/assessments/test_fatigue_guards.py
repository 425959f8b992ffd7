"""What stands between an everyday mistake and a pass, in the fatigue template."""

from functools import partial

import pytest

from tests.assessments import jobs

fatigue = partial(jobs.form, "fatigue")
RANGES = [80, 60, 45, 35, 25]
CYCLES = [2000, 12000, 45000, 110000, 400000]
DETAIL = {"strength": 71, "age": 54, "design_life": 80}
GIRDER = DETAIL | {"stress_ranges": RANGES, "yearly_cycles": CYCLES}
LIGHT = GIRDER | {"yearly_cycles": jobs.scaled(CYCLES, 0.3), "design_life": 100}
READINGS = [5, 120, 10, 95, -40, 60, 0, 110, 5]
GAUGED = {"strength": 90, "age": 30, "design_life": 70, "record_days": 0.05, "history": READINGS}
TRAFFIC = DETAIL | {"line_positions": [0, 10, 20], "line_ordinates": [0, 0.15, 0]}
TRAFFIC |= {"yearly_convoys": 3e5, "traffic_year": 2025}
CRANE = {"strength": 80, "age": 18, "design_life": 30, "stress_factor": 1.15}
CRANE |= {"stress_ranges": [160, 120, 80], "yearly_cycles": [600, 2500, 5000]}
OWN = GIRDER | {"strength": None, "curve": "table", "curve_table": [(3, 11.8, None)]}


@pytest.mark.parametrize(
    ("job", "slip", "cause"),
    [
        (GIRDER, {"strength": 235}, "like a steel grade"),
        (GIRDER, {"strength": 275, "curve": "EN1993-shear"}, "like a steel grade"),
        (GIRDER, {"strength": 240, "curve": "EN1992-bar"}, "like a steel grade"),
        (GIRDER, {"past_growth": 0.02}, "(past_growth) can be at most 0.0185"),
        (GIRDER, {"strength": None}, "(strength) is missing"),
        (GIRDER, {"age": 72, "design_life": 30}, "further_years"),
        (GIRDER, {"yearly_cycles": [0.004, 0.021, 0.079, 0.193, 0.703]}, "not shares"),
        (GIRDER, {"stress_ranges": [900], "yearly_cycles": [5]}, "the steel yields"),
        (GIRDER, {"stress_ranges": [400, *RANGES[1:]], "yield_strength": 235}, "the steel yields"),
        (GIRDER, {"stress_ranges": CYCLES, "yearly_cycles": RANGES}, "the steel yields"),
        (GIRDER, {"stress_ranges": jobs.scaled(RANGES, 1 / 210e3)}, "a strain is no stress"),
        (GIRDER, {"assessment_method": "safe life"}, "(consequence)"),
        (GIRDER, {"curve_table": [(3, 11.8, None)]}, 'the curve "table"'),
        (OWN, {"curve_table": [(3, 11.8, 5e6), (5, 16, 1e8)]}, "apart at the knee"),
        (GAUGED, {"history": list(range(1, 10))}, "only rise"),
        (GAUGED, {"history": sorted(READINGS, reverse=True)}, "only fall"),
        (GAUGED, {"history": jobs.scaled(READINGS, 1 / 210e3)}, "a strain is no stress"),
        (GAUGED, {"history": jobs.scaled(READINGS, 1 / 0.21)}, "Check its unit"),
        (GAUGED, {"history": ["strain", *READINGS]}, 'value 1 of history is "strain"'),
    ],
)
def test_the_verdict_is_withheld(job, slip, cause):
    changed = fatigue(**job | slip)
    assert changed.word == "NO VERDICT"
    assert cause in changed.verdict


@pytest.mark.parametrize(
    ("job", "slip", "key"),
    [
        (GIRDER, {"damage_growth": 0.018}, "light_past"),
        (GIRDER, {"yearly_cycles": [0.4, 2.1, 7.9, 19.3, 70.3]}, "few_cycles"),
        (GIRDER, {"yearly_cycles": jobs.scaled(CYCLES, 1 / 365)}, "few_cycles"),
        (GIRDER, {"yearly_cycles": [2000, 12000, 450, 110000, 400000]}, "uneven_spectrum"),
        (LIGHT, {"yearly_cycles": [6, *LIGHT["yearly_cycles"][1:]]}, "rare_range"),
        (GIRDER, {"stress_ranges": jobs.scaled(RANGES, 1 / 6.895)}, "far_under_the_knee"),
        (GIRDER, {"stress_ranges": [160 / 6.895], "yearly_cycles": [2e4]}, "far_under_the_knee"),
        (GIRDER, {"stress_ranges": [35], "yearly_cycles": [1.2e4]}, "long_life"),
        (GIRDER, {"stress_ranges": [0.8, *RANGES[1:]]}, "stress_ranges"),
        (GIRDER, {"stress_ranges": [400], "yearly_cycles": [20]}, "near_yield"),
        (CRANE, {"yearly_cycles": [7, 31, 62]}, "few_cycles"),
        (GIRDER, {"strength": 180}, "high_category"),
        (GIRDER, {"curve": "DNV-C"}, "unused_strength"),
        (OWN, {"curve_table": [(3, 11.8, 2e6)]}, "early_cutoff"),
        (OWN, {"curve_table": [(3, 15.6, None)]}, "strong_curve"),
        (GAUGED, {"record_days": 72}, "few_cycles"),
        (GAUGED, {"history": [*range(600), *range(600)], "stress_per_reading": 0.1}, "few_turns"),
        (GAUGED, {"history": [*READINGS, "NAN", "NAN"], "strength": 160}, "gaps"),
        (TRAFFIC, {"line_ordinates": [0, 0.015, 0]}, "small_ranges"),
        (TRAFFIC, {"line_positions": [0, 0.1, 0.2], "strength": 36}, "short_line"),
    ],
)
def test_a_slip_is_named(job, slip, key):
    assert key in fatigue(**job | slip).keys


def test_a_partial_factor_of_1_that_decides_shows_the_careful_life():
    careful, as_it_came = fatigue(**LIGHT, stress_factor=1.35), fatigue(**LIGHT)
    assert (careful.word, as_it_came.word) == ("FAIL", "PASS")
    assert as_it_came.keys == {"partial_factor"}
    assert f"with 1.35 the life is {careful.life:.1f} years" in as_it_came.cautions
    assert "partial factor of 1.00 (it would fail with 1.35)" in as_it_came.verdict


def test_on_ones_own_curve_the_factor_is_a_note():
    own = OWN | {"design_life": 60, "yearly_cycles": jobs.scaled(CYCLES, 0.3)}
    careful, as_it_came = fatigue(**own, stress_factor=1.35), fatigue(**own)
    assert (careful.word, as_it_came.word, as_it_came.cautions) == ("FAIL", "PASS", "")
    assert f"1.35 the life would be {careful.life:.1f} years" in as_it_came.notes
    assert "(it would fail with 1.35)" in as_it_came.verdict


def test_the_careful_life_of_a_record_is_that_with_the_factor():
    job = GAUGED | {"record_days": 0.2, "thickness": 40}
    careful = fatigue(**job, stress_factor=1.35)
    assert fatigue(**job).life_with_factor == pytest.approx(careful.life)


def test_a_factor_that_would_break_plain_steel_leaves_no_life():
    job = DETAIL | {"curve": "Goodman", "strength": 490, "dead_stress": 370, "stress_means": [0]}
    sheet = fatigue(**job, stress_ranges=[30], yearly_cycles=[1e5])
    assert sheet.life_with_factor == pytest.approx(0)
    assert "partial_factor" in sheet.keys


def test_strengthening_that_is_due_is_said_but_is_no_caution():
    job = jobs.example("fatigue", design_life=90)
    assert (job.word, job.cautions) == ("PASS", "")
    assert "due for strengthening within" in job.notes
    assert f"strengthening in {job.years_to_strengthen:.1f} years" in job.verdict


@pytest.mark.parametrize(
    ("age", "reason"), [(54, "it falls 6.5 years short"), (90, "the damage is 1.10 already")]
)
def test_a_fail_gives_its_reason(age, reason):
    job = fatigue(**GIRDER | {"age": age, "design_life": max(age, 80)})
    assert job.verdict.startswith(f"FAIL: {reason}")


@pytest.mark.parametrize(
    ("curve", "is_known"), [("dnv-f1", True), ("DNV", False), ("DNV-?", False)]
)
def test_only_a_listed_curve_is_taken(curve, is_known):
    job = fatigue(**GIRDER | {"curve": curve, "strength": None})
    assert ("(curve) must be one of" not in job.verdict) == is_known


def test_growth_run_backwards_shows_the_life_with_an_even_past():
    growing = GIRDER | {"damage_growth": 0.018, "stress_factor": 1.15}
    stated = fatigue(**growing, past_growth=0)
    assert f"the life is {stated.life:.1f} years" in fatigue(**growing).cautions
    assert "light_past" not in stated.keys


@pytest.mark.parametrize(
    "job",
    [
        LIGHT | {"design_life": 60},
        LIGHT | {"assessment_method": "damage tolerant", "consequence": "low"},
        LIGHT | {"stress_factor": 1.15, "damage_growth": 0.005, "design_life": 80},
        LIGHT | {"age": 72, "stress_factor": 1.15, "damage_growth": 0.02, "past_growth": 0.01},
        LIGHT | {"curve": "DNV-E", "strength": None, "thickness": 30, "stress_factor": 1.15},
        TRAFFIC | {"stress_factor": 1.15, "yearly_convoys": 5e4},
        GIRDER | {"strength": 112, "stress_factor": 1.35, "stress_ranges": [28, 24, 20, 15, 10]},
        GIRDER | {"stress_factor": 1.15, "stress_ranges": [30, 24, 20, 15, 10]},
        CRANE,
        CRANE | {"stress_ranges": [150, 120, 90, 60], "yearly_cycles": [1, 3000, 9000, 12000]},
        CRANE | {"stress_ranges": [560, 250], "yearly_cycles": [9, 900], "yield_strength": 690},
        GIRDER | {"curve": "EN1992-bar", "strength": 162.5, "stress_factor": 1.3},
    ],
)
def test_a_sound_job_passes_quietly(job):
    sheet = fatigue(**job)
    assert (sheet.word, sheet.cautions) == ("PASS", "")


def test_growth_too_fast_for_an_old_bridges_past_starts_from_nothing():
    old = fatigue(**LIGHT | {"age": 118, "design_life": 200, "damage_growth": 0.01})
    assert old.damage == pytest.approx(old.yearly_damage * 118 / 2, rel=0.01)
    assert old.word in jobs.GIVEN
    assert "light_past" in old.keys


def test_a_fail_is_not_also_due_for_strengthening():
    job = fatigue(**GIRDER)
    assert (job.word, job.cautions, job.notes) == ("FAIL", "", "")


def a_detail(random):
    curve = random.choice([{"strength": random.choice([50, 71, 90])}, {"curve": "DNV-F"}])
    return curve | {
        "age": random.uniform(10, 70),
        "design_life": 100,
        "stress_ranges": jobs.scaled(RANGES, random.uniform(0.7, 1.3)),
        "yearly_cycles": jobs.scaled(CYCLES, random.uniform(0.2, 2)),
        "damage_growth": random.uniform(0.002, 0.01),
        "past_growth": random.uniform(0.002, 0.01),
        "thickness": random.uniform(20, 50),
    }


@pytest.mark.parametrize("count", [1, pytest.param(5, marks=pytest.mark.thorough)])
def test_a_worse_detail_never_lives_longer(count):
    worse = dict.fromkeys(["stress_ranges", "yearly_cycles", "stress_factor", "thickness"], 1.2)
    worse |= {"damage_growth": 1.5, "past_growth": 0.5, "strength": 0.9, "life_factor": 0.9}
    jobs.assert_worse_is_never_better("fatigue", a_detail, worse, ("life", "remaining_life"), count)


@pytest.mark.parametrize("age", [20, 60])
def test_growth_alone_shortens_the_life_or_is_cautioned(age):
    job = GIRDER | {"age": age, "design_life": 100}
    steady, growing = fatigue(**job), fatigue(**job, damage_growth=0.01)
    assert growing.life < steady.life or "light_past" in growing.keys
