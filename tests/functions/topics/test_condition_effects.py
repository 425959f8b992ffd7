import math

import numpy as np
import pytest
from pytest import approx
from scipy import linalg, optimize

import xlcalc
from benchmarks.validation import deck_ages
from tests.functions.topics import massachusetts
from tests.functions.topics.tables import assert_refused, assert_values
from tests.functions.topics.test_condition_fit import as_cells, ranges

# Pairs five years long: one of four drops where z is 0, and three of four where it is 1.
GROUPS = [
    row
    for name, (z, after) in enumerate(zip([0] * 4 + [1] * 4, [2, 1, 1, 1, 2, 2, 2, 1], strict=True))
    for row in ((name, 2000, 1, z), (name, 2005, after, z))
]
RATIO = math.log(0.25) / math.log(0.75)


def test_two_groups_have_a_closed_form(tmp_path):
    rows = [*GROUPS[:4], (None,) * 4, ("unrated", 2000, "N", None), *GROUPS[4:]]
    records = ranges(30)
    table = {
        f"MARKOV_FIT_EFFECTS({records},N1:P30)": [["4.818842", "1.18202"]],
        f"MARKOV_FIT_AT({records},N1:N30,0)": [["-0.0575364", "0.0575364"], [0, 0]],
        f"INDEX(MARKOV_FIT_AT({records},N1:N30,1),1,2)": approx(math.log(4) / 5),
    }
    assert_values(tmp_path, table, as_cells(rows, "KLMN"))


def test_a_covariate_may_be_true_or_false_and_is_that_of_the_earlier_inspection():
    ids, times, states, z = zip(*GROUPS, strict=True)
    for later in (None, 7):
        flags = [bool(x) if time == 2000 else later for time, x in zip(times, z, strict=True)]
        assert xlcalc.markov_fit_effects(ids, times, states, flags)[0, 0] == approx(RATIO)


def test_effects_and_errors_agree_with_a_general_optimiser():
    """Traffic in vehicles a day beside a class of 0 or 1, with jumps, in shuffled rows."""
    random, allowed = np.random.default_rng(1), np.triu(np.ones((3, 3), bool), 1)
    units = np.array([1e4, 1])

    def rates(logs, z):
        between = np.zeros((3, 3))
        between[allowed] = np.exp(logs[:3])
        return (between - np.diag(between.sum(axis=1))) * np.exp(z @ logs[3:])[..., None, None]

    truth = np.array([-2.5, -3.5, -2.5, 0.3, -0.6])
    z = np.column_stack([random.uniform(0, 4, 120), random.integers(2, size=120)])
    gaps, before = random.uniform(2, 8, (120, 1, 1)), random.integers(2, size=120)
    chances = linalg.expm(rates(truth, z) * gaps)[range(120), before]
    after = np.array([random.choice(3, p=row) for row in chances])

    def misfit(logs):
        return -np.log(linalg.expm(rates(logs, z) * gaps)[range(120), before, after]).sum()

    best = optimize.minimize(misfit, truth).x
    hessian = optimize.approx_fprime(best, lambda x: optimize.approx_fprime(x, misfit, 1e-4), 1e-4)
    first = np.column_stack([range(120), np.zeros(120), before + 1, z * units])
    second = np.column_stack([range(120), gaps.ravel(), after + 1, z[::-1] * units])
    rows = random.permutation(np.vstack([first, second]))
    given = (*rows.T[:3], rows[:, 3:])
    ratios, errors = xlcalc.markov_fit_effects(*given, allowed * 1).T
    assert np.log(ratios) * units == approx(best[3:], rel=1e-3)
    assert errors * units == approx(np.sqrt(np.linalg.inv(hessian).diagonal()[3:]), rel=0.005)
    fitted = xlcalc.markov_fit_at(*given, [25_000, 1], allowed * 1)
    assert fitted == approx(rates(best, np.array([2.5, 1])), rel=1e-3)


def test_the_massachusetts_decks_in_age_bands(outside_data):
    rows = massachusetts.aged_deck_records(outside_data / "bridges_massachusetts.csv", 2010)
    *records, ages = map(np.array, zip(*rows, strict=True))
    bands = np.array([massachusetts.bands_of(age) for age in ages])
    ratios, errors = xlcalc.markov_fit_effects(*records, bands).T
    assert ratios == approx(massachusetts.BAND_RATIOS, abs=2e-5)
    assert errors == approx(massachusetts.BAND_ERRORS, abs=5e-5)
    young = xlcalc.markov_fit_at(*records, bands, [0, 0])
    assert np.diagonal(young, 1) == approx(massachusetts.BAND_RATES, abs=1e-6)


@pytest.mark.thorough
def test_age_bands_forecast_the_later_years_a_little_better(outside_data):
    found = deck_ages.forecasts(outside_data)
    assert found["fitted"].misfits().sum(axis=1) == approx([13699.925, 13663.925], abs=1e-3)
    for later in (found["one year"], found["six years"]):
        gain, error = later.gain()
        assert 3 * error < gain < 0.02 * later.misfits()[0].sum()
    observed, plain, banded = found["one year"].drops(found["one year"].before).T
    assert observed.tolist() == [288, 346, 215, 81, 19]
    assert plain == approx([255, 369, 332, 141, 43], abs=0.5)
    assert all(banded[2:] > 1.5 * observed[2:])


def test_rates_far_from_the_records_get_a_warning():
    with pytest.warns(xlcalc.InputWarning, match="far outside the 0 to 1"):
        xlcalc.markov_fit_at(*zip(*GROUPS, strict=True), 35)


def test_bad_input(tmp_path):
    rows = [(*row, 1 - row[3], 5, row[0] == 1, row[3] or None) for row in GROUPS]
    records = ranges(16)
    table = {
        f"MARKOV_FIT_EFFECTS({records},N1:O16)": "of bands or classes, leave one out",
        f"MARKOV_FIT_EFFECTS({records},O1:P16)": "column 2 of covariates never varies",
        f"MARKOV_FIT_EFFECTS({records},Q1:Q16)": "cannot fix the effect of column 1",
        f"MARKOV_FIT_EFFECTS({records},R1:R16)": 'empty for "0" at the time 2000',
        f"MARKOV_FIT_EFFECTS({records},N1:N8)": "equal length",
        f'MARKOV_FIT_EFFECTS({records},{{0;"old"}})': 'row 2, column 1 of covariates is "old"',
        f"MARKOV_FIT_AT({records},N1:N16,{{0,1}})": "values has 2 numbers, but covariates has 1",
    }
    assert_refused(tmp_path, table, as_cells(rows, "KLMNOPQR"))
