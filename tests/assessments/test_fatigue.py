from functools import partial

import numpy as np
import openpyxl
import pytest
import rainflow

from tests.assessments import jobs
from tests.assessments.filling_in import TOP, cells_named
from tests.sheets import xlcalc

fatigue = partial(jobs.form, "fatigue")
DETAIL = {"strength": 71, "age": 2, "design_life": 3}


@pytest.mark.parametrize(("required", "word"), [(3, "PASS"), (4, "FAIL")])
def test_a_spectrum_under_growing_traffic(required, word):
    spectrum = {"stress_ranges": [100, None, 40], "yearly_cycles": [1e5, None, 2e6]}
    sheet = fatigue(**DETAIL | spectrum | {"design_life": required}, damage_growth=0.1)

    def age_at(damage):
        return max(np.roots([0.05, 0.8, -damage / 0.244244]))

    assert sheet.damage == pytest.approx(0.244244 * 1.8, rel=1e-5)
    assert sheet.life == pytest.approx(0.9 * age_at(1), rel=1e-5)
    assert sheet.years_to_strengthen == pytest.approx(age_at(0.8) - 2, rel=1e-5)
    assert sheet.word == word


def test_a_record_is_counted_and_scaled_to_a_year():
    history = [-2, 1, -3, 5, None, "NAN", -1, 3, -4, 4, -2]
    sheet = fatigue(**DETAIL, history=history, record_days=0.5, stress_per_reading=20)
    # One pass has ASTM's half cycles. Every further one closes them into four whole cycles.
    first = sum(n * size**3 for size, n in {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}.items())
    further = sum(size**3 for size in (3, 4, 7, 9))
    assert sheet.yearly_damage == pytest.approx((first + 729.5 * further) * (20 / 71) ** 3 / 2e6)
    assert "under a week" in sheet.cautions


def test_a_loggers_code_is_skipped_and_named():
    record = DETAIL | {"record_days": 7}
    coded = fatigue(**record, history=[5, 60, -9999, -20, 45, 0])
    assert coded.yearly_damage == fatigue(**record, history=[5, 60, -20, 45, 0]).yearly_damage
    assert "-9999" in coded.cautions


@pytest.mark.parametrize(
    ("given", "damage", "knee"),
    [
        ({"curve": "DNV-D"}, 0.1192864, 52.63),
        ({"curve": "dnv-b1", "thickness": 90}, 1e15 / 10**17.146 + 2.048e14 / 10**17.146, 106.97),
        ({"curve": "DNV-G", "thickness": 50}, 2.28e11 * 2**0.75 / 10**11.398, 29.24 / 2**0.25),
        ({"curve": "table", "curve_table": [(3, 12, 5e6), (5, 15.534, 1e8)]}, 0.1598866, 58.48),
        (
            {"strength": 71, "assessment_method": "safe life", "consequence": "high"}
            | {"thickness": 40},
            1.0389702,
            52.31 / 1.35 / 1.6**0.2,
        ),
    ],
)
def test_curves_and_factors(given, damage, knee):
    spectrum = {"stress_ranges": [100, 40], "yearly_cycles": [1e5, 2e6]}
    sheet = fatigue(age=2, design_life=3, **spectrum, **given)
    assert sheet.yearly_damage == pytest.approx(damage, rel=1e-6)
    assert sheet.knee_stress == pytest.approx(knee, rel=1e-3)
    assert sheet.word in jobs.GIVEN


@pytest.mark.parametrize(
    ("method", "consequence", "factor"),
    [("damage tolerant", "low", 1), ("damage tolerant", "high", 1.15), ("safe life", "low", 1.15)],
)
def test_the_method_and_the_consequence_give_the_factor(method, consequence, factor):
    sheet = jobs.example("fatigue", assessment_method=method, consequence=consequence)
    assert sheet.total_factor == pytest.approx(1.15 * factor)


@pytest.mark.parametrize(
    ("given", "endurance"),
    [
        ({"curve": "DNV-D"}, 10**12.164 / 280**3),
        ({"curve": "Goodman", "strength": 490, "dead_stress": 70}, 31622.777),
    ],
)
def test_a_record_on_another_curve(given, endurance):
    record = {"history": [0, 1400, 0], "stress_per_reading": 0.2, "record_days": 1}
    sheet = fatigue(age=2, design_life=3, **record, **given)
    assert sheet.yearly_damage == pytest.approx(365.25 / endurance)


def test_single_axles_on_an_influence_line():
    traffic = {"trucks": [(1, 0, 10, 1)], "lane_weights": [1], "traffic_year": 2020}
    line = {"line_positions": [0, 5, 10], "line_ordinates": [0, 1, 0], "yearly_convoys": 1e4}
    sheet = fatigue(**DETAIL | traffic | line)
    assert sheet.yearly_damage == pytest.approx(1e4 * (98.0665 / 71) ** 3 / 2e6, rel=0.01)


def test_goodman_takes_the_dead_load():
    spectrum = {"stress_ranges": [280], "yearly_cycles": [100], "stress_means": [140]}
    goodman = DETAIL | spectrum | {"curve": "goodman", "strength": 490}
    assert "needs dead_stress" in fatigue(**goodman).verdict
    sheet = fatigue(**goodman, dead_stress=70)
    assert sheet.yearly_damage == pytest.approx(100 / 31622.777)
    assert "unsafe for welds" in sheet.cautions


def test_ranges_under_the_cutoff_never_end_the_life():
    sheet = fatigue(**DETAIL, stress_ranges=[20], yearly_cycles=[1e6])
    assert (sheet.life, sheet.word) == (1e99, "PASS")
    assert "never" in sheet.verdict
    assert "under the knee" in sheet.notes


@pytest.mark.parametrize(
    "load",
    [
        {"history": [5, 5, 5], "record_days": 1},
        {"stress_ranges": [100], "yearly_cycles": [0]},
        {"history": [0, 90, 0], "record_days": 1, "stress_ranges": [20], "yearly_cycles": [1]},
    ],
)
def test_no_load_or_two_loads_have_no_verdict(load):
    assert fatigue(**DETAIL | load).word == "NO VERDICT"


def test_a_spectrum_pasted_past_the_table_is_not_cut_short(tmp_path):
    book = openpyxl.load_workbook(TOP / "workbooks/fatigue.xlsx")
    [last] = cells_named(book, "stress_ranges")[-1]
    last.offset(row=1).value = 300
    book.save(tmp_path / "pasted.xlsx")
    assert "runs past its 20 rows" in xlcalc("recalc", tmp_path / "pasted.xlsx").out


def test_the_munich_record(outside_data):
    history = np.loadtxt(
        outside_data / "strain_munich_load_test.csv", skiprows=1, delimiter=",", usecols=1
    ).tolist()
    given = {"strength": 36, "stress_per_reading": 5, "record_days": 720 / 86400}
    sheet = fatigue(**DETAIL | given, history=history)

    def damage(readings):
        sizes, counts = np.array(rainflow.count_cycles(readings)).T
        over_knee = 5 * sizes / (36 * 0.4 ** (1 / 3))
        slopes = np.where(over_knee >= 1, 3, 5)
        return counts @ np.where(over_knee >= 0.05**0.2, over_knee**slopes, 0) / 5e6

    once, twice = damage(history), damage(history * 2)
    assert sum(sheet.record_cycles) == 22282 + 17 / 2
    assert sheet.yearly_damage == pytest.approx(once + (43830 - 1) * (twice - once), rel=1e-9)
