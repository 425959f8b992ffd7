"""Records and matrices as inventories keep them and inspectors type them."""

import math
from datetime import date, datetime

import numpy as np
import pytest
from pytest import approx

import xlcalc
from tests.functions.topics.tables import assert_values
from tests.functions.topics.test_condition_fit import as_cells, ranges

# Five pairs, each of four years, and two of them drop.
IDS = ["P1", "P1", "P1", "P1", "P2", "P2", "P2"]
YEARS = [1994, 1998, 2002, 2006, 1997, 2001, 2005]
STATES = [1, 1, 1, 2, 1, 1, 2]
MONTHS = [3, 3, 3, 3, 11, 11, 11]
DAYS = [
    date(year, month, 20 if month > 3 else 5) for year, month in zip(YEARS, MONTHS, strict=True)
]
RATE = -math.log(3 / 5) / 4


def rate(times=YEARS, states=STATES, ids=IDS):
    return xlcalc.markov_fit(ids, times, states)[0][1]


def written(form):
    return [day.strftime(form) for day in DAYS]


@pytest.mark.parametrize(
    "form",
    [
        *("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d %b %Y", " %B %d, %Y"),
        *("%Y-%m-%dT09:30:00", "%Y-%m", "%m/%Y", "%m.%Y", "%b %Y", "%b-%Y", "%Y", "%m%y"),
    ],
)
def test_dates_typed_as_text(form):
    assert rate(written(form)) == approx(RATE, rel=1e-3)


@pytest.mark.parametrize("form", ["%Y%m%d", "%Y%m"])
def test_dates_run_together(form):
    assert rate(written(form)) == rate(list(map(int, written(form)))) == approx(RATE, rel=1e-3)


def test_real_dates_may_stand_among_typed_ones():
    mixed = [DAYS[0], datetime(1998, 3, 5, 12), 37320, *written("%Y-%m-%d")[3:]]
    assert rate(mixed) == approx(RATE, rel=1e-3)
    tested = xlcalc.markov_backtest(IDS, mixed, STATES, "31 Dec 2005")
    assert tested[0] == approx([1, 1 / 4, 1], rel=1e-3)


def test_an_element_is_one_however_its_name_was_typed():
    names = ["Pilé 1.12", "Pile\u0301 1.12", "Ｐilé 1.12", "pilé 1.12.", *["Pilé 11.2"] * 3]
    assert rate(ids=names) == approx(RATE)


def test_the_times_can_be_seen_as_they_are_read():
    years = xlcalc.markov_fit_years(["2014-01-01", None, "2 Jul 2014", None])
    assert years == [[approx(2014, abs=0.005)], [None], [approx(2014.5, abs=0.005)]]


def test_the_us_inventorys_month_and_year_is_read_across_the_century():
    with pytest.warns(xlcalc.InputWarning, match="MMYY, so 394 is 1994-03"):
        assert rate([int(code) for code in written("%m%y")]) == approx(RATE, rel=1e-3)


@pytest.mark.parametrize(
    ("times", "words"),
    [
        ([year % 100 for year in [1994, 1998, 2002, 1999, 1997, 2001, 1998]], "in two digits"),
        ([12 * (year - 1980) for year in YEARS], "not months or days"),
        ([int(code) for code in written("%m%Y")[:4]] + [41997, 42001, 42005], "month and a year"),
    ],
)
def test_times_that_are_unlikely_years_get_a_warning(times, words):
    with pytest.warns(xlcalc.InputWarning, match=words):
        xlcalc.markov_fit_counts(IDS, times, STATES)


@pytest.mark.parametrize("built", [1994, 1890, 1850])
def test_the_ages_of_old_structures_are_no_dates(built):
    assert rate([year - built for year in YEARS]) == approx(RATE)


@pytest.mark.parametrize(
    ("times", "words"),
    [
        ([f"03/04/{year}" for year in YEARS], "value 1 of times: .* is ambiguous"),
        ([*written("%d/%m/%Y")[:6], "11/20/2005"], "ambiguous"),
        ([*YEARS[:6], "spring"], 'value 7 of times is "spring"; it must be a year, or a date'),
        ([*YEARS[:6], "2005-02-30"], "it must be a year, or a date"),
        ([*YEARS[:6], "2005-11-20"], "all years or all dates"),
    ],
)
def test_a_date_is_never_guessed(times, words):
    with pytest.raises(xlcalc.InputError, match=words):
        rate(times)


@pytest.mark.parametrize(
    "names",
    [("1", " 2.0"), ("CS1", "cs 2"), ("State 1", "state 2"), ("I", "II"), ("1 - good", "2 (fair)")],
)
def test_states_typed_as_text(names):
    assert rate(states=[names[state - 1] for state in STATES]) == approx(RATE)


@pytest.mark.parametrize("mark", ["N", "n", "N/A", "n.a.", "NR", "NaN", "-", "—", "?", "not rated"])
def test_a_mark_for_not_rated_is_left_out_and_counted(mark):
    records = ([*IDS, "P1"], [*YEARS, 2000], [*STATES, mark])
    assert xlcalc.markov_fit(*records)[0, 1] == approx(RATE)
    assert xlcalc.markov_fit_counts(*records).tolist() == [5, 0, 1, 2]


@pytest.mark.parametrize("state", ["2-3", "2 or 3", "2.5", "poor", "-9999", 99, 0, "2 - or 3"])
def test_a_state_is_never_guessed(state):
    with pytest.raises(xlcalc.InputError, match="value 7 of states"):
        rate(states=[*STATES[:6], state])


def test_an_old_stock_has_rates_only_from_the_states_that_it_is_in(tmp_path):
    rows = list(zip(IDS, written("%d.%m.%Y"), np.add(STATES, 2).tolist(), strict=True))
    fit = f"MARKOV_FIT({ranges(7)})"
    table = {
        f"INDEX({fit},3,4)": approx(RATE, rel=1e-3),
        f"COUNT({fit})": 8,
        f"MARKOV_MEAN_TIME({fit},4,3)": approx(1 / RATE, rel=1e-3),
        f"MARKOV_STATE_PROBS({fit},4,3)": [[0, 0, "0.600", "0.400"]],
        f"INDEX(MARKOV_BACKTEST({ranges(7)},2005),3,2)": "0.250",
    }
    assert_values(tmp_path, table, as_cells(rows))


def test_a_state_that_all_left_before_their_second_inspection_has_no_rate():
    # A ends in state 3, which is the likelier the sooner it left state 1.
    years, states = [1994, 1998, *YEARS[4:], 2000, 2004, 2008], [1, 3, 2, 2, 2, 2, 2, 3]
    rates = xlcalc.markov_fit(list("AABBBCCC"), years, states)
    assert rates[:2] == [[None] * 3, [0, approx(-RATE), approx(RATE)]]


def test_an_old_stock_says_nothing_of_a_new_element():
    rates = xlcalc.markov_fit(IDS, YEARS, np.add(STATES, 1))
    for matrix in (rates, [[None] * 3, [0, 0.9, 0.1], [0, 0, 1]]):
        with pytest.raises(xlcalc.InputError, match="start must be state 2 or worse"):
            xlcalc.markov_mean_time(matrix, 3)
        with pytest.raises(xlcalc.InputError, match="row 1 of matrix is empty"):
            xlcalc.markov_state_reliability(matrix)


@pytest.mark.parametrize(
    "ratings", [[7, 7, 7, 6, 7, 7, 6], [7, 6, 6, 7, 7, 7, 6], [2, 2, 2, 1, 2, 2, 1]]
)
def test_ratings_on_which_higher_is_better_are_no_old_stock(ratings):
    with pytest.raises(xlcalc.InputError, match="must be turned round"):
        rate(states=ratings)


def test_more_repairs_than_drops_get_a_warning():
    with pytest.warns(xlcalc.InputWarning, match="2 improvements but only 1 drops"):
        rate(states=[2, 1, 1, 2, 2, 2, 1])


DECAY = np.array([[0.9, 0.1, 0, 0], [0, 0.9, 0.08, 0.02], [0, 0, 0.85, 0.15], [0, 0, 0, 1]])
RENEWED = np.vstack([DECAY[:3], [0.3, 0, 0, 0.7]])
MAINTAINED = 0.99 * RENEWED + 0.01 * np.eye(4)[[0, 0, 1, 2]]


@pytest.mark.parametrize("matrix", [DECAY, DECAY - np.eye(4), RENEWED, MAINTAINED, DECAY[2:, 2:]])
def test_a_matrix_with_the_worst_state_first_gets_a_warning(matrix):
    calls = {"mean_time": [2], "time_to_prob": [2, 0.1], "state_probs": [5], "mean_state": [5]}
    for name, arguments in (calls | {"state_reliability": []}).items():
        function = getattr(xlcalc, f"markov_{name}")
        function(matrix, *arguments)
        with pytest.warns(xlcalc.InputWarning, match="worst state first"):
            function(matrix[::-1, ::-1], *arguments)


def test_a_transposed_matrix_is_named_as_such():
    with pytest.raises(xlcalc.InputError, match="transpose it"):
        xlcalc.markov_mean_time(DECAY.T, 4)
