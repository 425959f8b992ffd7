import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import xlcalc
from tests.functions.topics.tables import assert_refused, assert_values

SPECTRUM = "{100;40},{1E5;2E6}"
STRESSES = "{200;200;160;160;120;120;90;90;70;70}"
TESTS = f"{STRESSES},{{1.9E5;3.1E5;4.2E5;6.6E5;8.9E5;17E5;24E5;39E5;50E5;50E5}}"
LINE = [["3.220336", "12.799208", "0.111811", "12.533109", "86.1442"]]
# The fatigue limits at 1e7 cycles that DNV-RP-C203 prints beside the constants.
LIMITS = {"B1": 106.97, "B2": 93.59, "C": 73.10, "C1": 65.50, "C2": 58.48, "D": 52.63, "E": 46.78}
LIMITS |= {"F": 41.52, "F1": 36.84, "F3": 32.75, "G": 29.24, "W1": 26.32, "W2": 23.39, "W3": 21.05}


def test_curves_and_ranges(tmp_path):
    table = {
        f'MINER_DAMAGE_CURVE({SPECTRUM},"DNV-D")': "0.1192864",
        "MINER_DAMAGE_CURVE({100;40;20},{1E5;2E6;1E8},{3,12,5E6;5,15.534,1E8})": "0.1598866",
        "MINER_DAMAGE_CURVE({100;40;20},{1E5;2E6;1E8},K1:M6)": "0.1598866",
        'SN_CYCLES_CURVE({100,0},"DNV-D")': [[10**6.164, 1e99]],
        'SN_CYCLES_CURVE(50,"DNV-D",{1,2})': [[10**15.606 / 50**5, 10**6.164]],
        "SN_CYCLES_CURVE({100,99.99},{3,12,1E6})": [[1e6, 1e99]],
        'SN_CYCLES_CURVE(1,{3,12,""})': 1e12,
        "SN_STRESS_CURVE({1E6,8E6,1E99},{3,12,1E99})": [[100, 50, 0]],
        "SN_STRESS_CURVE({1E6,1E8,1E99},K1:M6,2)": [[50, "16.060905", "16.060905"]],
        'DNV_CONSTANT("DNV-B1",{"slope","log_a","limit"})': [[4, 15.117, 1e7]],
        'DNV_CONSTANT("DNV-F",{"slope","log_a","thickness_exponent"},2)': [[5, 15.091, 0.25]],
        f"EQUIVALENT_RANGE({SPECTRUM},3)": "47.705873",
        f"EQUIVALENT_RANGE({SPECTRUM},3,2E6)": "48.488076",
        "EQUIVALENT_RANGE({0;900},{5;0},3)": 0,
        'MEAN_STRESS_RANGE(120,100,{"Goodman","Morrow","Gerber"},{500,850,500})': [[150, 136, 125]],
        'MEAN_STRESS_RANGE(120,100,{"SWT","Smith-Watson-Topper"})': [["195.95918"] * 2],
        'MEAN_STRESS_RANGE(120,-600,{"Goodman","Gerber","SWT"},500)': [[120] * 3],
        f"SN_FIT({TESTS},{{0;0;0;0;0;0;0;0;1;1}})": LINE,
        f'SN_FIT({TESTS},{{"";"";"";"no";"failed";0;FALSE;0;TRUE;"run-out"}})': LINE,
        f"SN_FIT({TESTS},{{0;0;0;0;0;0;0;0;1;1}},3)": [
            [3, "12.333744", "0.112276", "12.092547", "85.2129"]
        ],
        "SN_FIT({200,100,50},{125E3,1E6,8E6})": [[3, 12, 0, 12, 5e5 ** (1 / 3)]],
    }
    typed = {"K1": "m", "L1": "log10 a", "M1": "N up to", "K2": 3, "L2": 12, "M2": 5e6}
    assert_values(tmp_path, table, typed | {"K4": "5", "L4": 15.534, "M4": 1e8})


@pytest.mark.parametrize(("name", "limit"), LIMITS.items())
def test_both_lines_of_a_class_pass_through_its_fatigue_limit(name, limit):
    cycles = xlcalc.sn_cycles_curve([limit * 1.002, limit * 0.998], f"DNV-{name}")
    assert cycles == approx([0.994e7, 1.01e7], rel=0.004)
    stresses = xlcalc.sn_stress_curve([1e7, 32e7], f"DNV-{name}")
    assert stresses == approx([limit, limit / 2], rel=0.001)


@pytest.mark.parametrize("name", ["dnv f1", "DNVGL-F1", "DNV-RP-C203 F1", "DNV class F1 (in air)"])
def test_other_names_for_a_class(name):
    assert xlcalc.sn_cycles_curve(100, name) == approx(10**5.699)


def test_a_class_by_name_in_a_limit_state():
    stress = [["S", "lognormal", 80, 8]]
    sd = np.sqrt(np.log(1.01))
    expected = (np.log(10**6.164) / 3 - np.log(80) + sd**2 / 2) / sd
    margin = 'SN_CYCLES_CURVE(MEAN_STRESS_RANGE(S, 0, "SWT"), "DNV D") - 1E6'
    assert xlcalc.limit_state_beta(margin, stress, "form") == approx(expected, abs=1e-4)
    with pytest.raises(xlcalc.InputError, match='a name such as "DNV-D"'):
        xlcalc.limit_state_beta("SN_CYCLES_CURVE(S, 71) - 1E6", stress)


def by_a_general_optimiser(stresses, cycles, stopped):
    def misfit(p):
        law = stats.norm(p[1] - p[0] * np.log10(stresses / 100), np.exp(p[2]))
        logs = np.log10(cycles)
        return -np.where(stopped, law.logsf(logs), law.logpdf(logs)).sum()

    m, at_100, log_s = optimize.minimize(misfit, [4, 6, -1]).x
    return [m, at_100 + 2 * m, np.exp(log_s)]


@pytest.mark.parametrize("share_stopped", [0, 0.3, 0.8])
def test_the_fit_is_the_top_of_the_likelihood(share_stopped):
    random = np.random.default_rng(1)
    stresses = random.uniform(60, 200, 40)
    lives = 10 ** random.normal(14 - 4 * np.log10(stresses), 0.25)
    cycles = np.minimum(lives, np.quantile(lives, 1 - share_stopped))
    line = xlcalc.sn_fit(stresses, cycles, (cycles < lives).astype(int))
    assert line[:3] == approx(by_a_general_optimiser(stresses, cycles, cycles < lives), rel=1e-4)


def test_a_fit_that_may_be_misread_has_a_warning():
    stresses, cycles = [200, 160, 120, 70, 60, 50], [2e5, 5e5, 9e5, 5e6, 5e6, 5e6]
    with pytest.warns(xlcalc.InputWarning, match="mark them 1 in runouts"):
        xlcalc.sn_fit(stresses, cycles)
    with pytest.warns(xlcalc.InputWarning, match="stresses come first"):
        xlcalc.sn_fit(cycles, stresses)


def programme(seed, stop):
    """24 tests at four stresses, and which of them `stop` ends, given their lives."""
    random = np.random.default_rng(seed)
    stresses = np.repeat([200.0, 160, 120, 90], 6)
    lives = 10 ** random.normal(12.3 - 3 * np.log10(stresses), 0.2)
    cycles = np.minimum(lives, stop(lives, random))
    return stresses, cycles, (cycles < lives).astype(int)


STOPS = {
    "at about one count": lambda _, random: random.uniform(1.5e6, 1.8e6, 24),
    "at either of two": lambda _, random: random.choice([1e6, 2e6], 24),
    "the last two at each stress": lambda x, _: np.sort(x.reshape(4, 6))[:, 3].repeat(6) * 1.001,
}


@pytest.mark.parametrize("stop", STOPS)
def test_marks_that_are_turned_round_have_a_warning_and_right_ones_have_none(stop):
    for seed in range(20):
        stresses, cycles, marks = programme(seed, STOPS[stop])
        assert xlcalc.sn_fit(stresses, cycles, marks)[0] == approx(3, abs=1.5)
        with pytest.warns(xlcalc.InputWarning) as found:
            xlcalc.sn_fit(stresses, cycles, 1 - marks, 3)
        assert "may be turned round" in str(found[0].message)


def test_one_test_may_be_cut_short_but_the_shortest_are_not_all_run_outs():
    stresses, cycles, _ = programme(0, lambda *_: np.inf)
    rank = cycles.argsort().argsort()
    assert xlcalc.sn_fit(stresses, cycles, (rank < 1).astype(int))[0] == approx(3, abs=1)
    with pytest.warns(xlcalc.InputWarning, match="the 3 tests that are marked"):
        xlcalc.sn_fit(stresses, cycles, (rank < 3).astype(int))


def test_bad_input(tmp_path):
    table = {
        'SN_CYCLES_CURVE(100,"D")': 'curve_table is "D"; it must be one of "DNV-B1"',
        'SN_CYCLES_CURVE(100,"DNV-D seawater")': "it must be one of",
        "SN_CYCLES_CURVE(100,71)": "curve_table is 71",
        "SN_CYCLES_CURVE(100,{3,12;5,15.5})": "2 columns wide",
        "SN_CYCLES_CURVE(100,{3,12,5E6;5,15.56,1E8})": "they meet if log a is 15.534, not 15.56",
        "SN_CYCLES_CURVE(100,{5,15.534,1E8;3,12,5E6})": "its limits must rise",
        "SN_CYCLES_CURVE(100,{3,1E12,1E8})": "log a in row 1 of curve_table is 1e+12",
        "SN_CYCLES_CURVE(100,{3,12,7})": "the limit in row 1 of curve_table is 7",
        "SN_CYCLES_CURVE(100,{12,3,1E8})": "in that order",
        "SN_CYCLES_CURVE(100,{3,27.6,1E8})": "log10 a for ranges in MPa",
        "EQUIVALENT_RANGE({100;40},{0;0},3)": "cycles are all 0",
        'MEAN_STRESS_RANGE(120,100,"Goodman")': "strength is empty, but the Goodman method",
        'MEAN_STRESS_RANGE(120,500,"Gerber",500)': "mean is 500; it must be below strength",
        "SN_FIT({200,100,50},{1E5,1E6,1E7},{0,0,1})": "2 of the tests failed",
        "SN_FIT({100,100,100,50},{1E6,2E6,3E6,1E7},{0,0,0,1})": "give slope",
        "SN_FIT({50,100,200},{1E5,1E6,2E6})": "do not last longer at a lower stress",
        "SN_FIT({200,100,50},{1E5,1E6,1E7},{0,0,2})": "value 3 of runouts is 2",
    }
    assert_refused(tmp_path, table)
