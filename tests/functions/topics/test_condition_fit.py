import math
from datetime import datetime

import numpy as np
from pytest import approx

import xlcalc
from tests.functions.topics.massachusetts import MSM_RATES, deck_records
from tests.functions.topics.tables import assert_refused, assert_values

# Of four pairs that are two years long and start in state 1, one drops. B is then repaired.
RECORDS = [
    ("A", 2004, 1),
    ("B", 2000, 1),
    ("a ", 2000, 1),
    ("A", 2002, 1),
    ("B", 2002, 2),
    ("B", 2003, None),
    ("B", 2004, 1),
    ("B", 2006, 1),
]
RATE = -math.log(3 / 4) / 2


def as_cells(records, columns="KLM"):
    return {
        f"{column}{row}": value
        for row, record in enumerate(records, start=1)
        for column, value in zip(columns, record, strict=True)
    }


def ranges(rows):
    return ",".join(f"{column}1:{column}{rows}" for column in "KLM")


def test_two_states_have_a_closed_form(tmp_path):
    records = ranges(20)
    rate, error = approx(RATE), approx(math.sqrt(1 / 12) / 2, rel=1e-5)
    table = {
        f"MARKOV_FIT({records})": [[approx(-RATE), rate], [0, 0]],
        f"MARKOV_FIT_ERRORS({records})": [[error, error], [0, 0]],
        f"MARKOV_FIT_COUNTS({records})": [[4, 1, 1, 2]],
        f"MARKOV_FIT_COUNTS({records},{{1,1;1,1}})": [[5, 0, 1, 2]],
        f"MARKOV_BACKTEST({records},2004)": [[1, approx(1 / 3), 0], [0, 0, 0]],
        f"MARKOV_MEAN_TIME(MARKOV_FIT({records},Z1,9),2)": approx(1 / RATE),
        f"COLUMNS(MARKOV_FIT({records},Z1,9))*ROWS(MARKOV_BACKTEST({records},2004,Z1,9))": 81,
        f"COUNT(MARKOV_FIT({records},Z1,9))": 4,
    }
    assert_values(tmp_path, table, as_cells(RECORDS))


def test_dates_are_not_taken_for_years(tmp_path):
    dated = [(name, datetime(year, 6, 15), state) for name, year, state in RECORDS]
    tested = [[1, approx(1 / 3, rel=0.002), 0], [0, 0, 0]]
    table = {
        f"INDEX(MARKOV_FIT({ranges(8)}),1,2)": approx(RATE, rel=0.002),
        f"MARKOV_BACKTEST({ranges(8)},2004)": tested,
        f"MARKOV_BACKTEST({ranges(8)},DATE(2004,6,15))": tested,
    }
    assert_values(tmp_path, table, as_cells(dated))


def test_the_massachusetts_decks(outside_data):
    rows = deck_records(outside_data / "bridges_massachusetts.csv", last_year=2016)
    rows.sort(key=lambda record: record[1])
    ids, years, states = map(np.array, zip(*rows, strict=True))
    to_2010 = years <= 2010
    rates = xlcalc.markov_fit(ids[to_2010], years[to_2010], states[to_2010])
    assert np.diagonal(rates, 1) == approx(MSM_RATES, rel=1e-4)
    _, expected, observed = xlcalc.markov_backtest(ids, years, states, 2010, max_interval=1)[:5].T
    assert expected == approx([255, 369, 332, 141, 43], abs=0.5)
    assert observed.tolist() == [288, 346, 215, 81, 19]


def test_bad_input(tmp_path):
    records = ranges(8)
    table = {
        "MARKOV_FIT({1,1,1},{2000,2001},{1,1,2})": "equal length",
        'MARKOV_FIT({1,1,1},{2000,"",2002},{1,1,2})': "value 2 of times is empty",
        'MARKOV_FIT({1,1,1},{2000,2001,2002},{1,"good",2})': 'value 2 of states is "good"',
        "MARKOV_FIT({1,1,1},{2000,2001,2002},{1,0,2})": "value 2 of states is 0",
        "MARKOV_FIT({1,1,1},{2000,2001,40000},{1,1,2})": "all years or all dates",
        "MARKOV_FIT({1,1},{20001301,20010101},{1,2})": "value 1 of times is 20001301",
        'MARKOV_FIT({"A","A"},{2000,2000},{1,2})': '"A" has both state 1 and state 2',
        "MARKOV_FIT({1,2},{2000,2001},{1,2})": "no two inspections of one element",
        "MARKOV_FIT({1,1},{2000,2001},{1,1})": "no state is above 1",
        "MARKOV_FIT({1,1},{2000,2001},{1,2})": "too few inspections find an element still in",
        "MARKOV_FIT({1,1,2,2,2},{1,2,1,2,3},{1,1,2,2,3})": "1 to state 2: too few of them show",
        "MARKOV_FIT({1,1,1},{1,2,3},{1,1,3},{0,1,0;0,0,0;0,0,0})": "drop from state 1 to state 3",
        "MARKOV_FIT({1,1,1},{1,2,3},{1,1,3},{0,1;0,0})": "states has 3, but allowed has 2",
        f"MARKOV_FIT({records},{{0,0.5;0,0}})": "allowed holds 0.5",
        f"MARKOV_FIT({records},{{1,0;0,1}})": "no 1 off its diagonal",
        "MARKOV_FIT({1,1,1,1,1},{1,2,3,4,5},{1,1,2,2,3},Z1,2)": "size is 2, but there are 3",
        f"MARKOV_BACKTEST({records},1990)": "nothing to fit",
        f"MARKOV_BACKTEST({records},2006)": "nothing to test",
        f"MARKOV_BACKTEST({records},40000)": "a date, but times are years",
    }
    assert_refused(tmp_path, table, as_cells(RECORDS))
