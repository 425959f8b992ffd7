import numpy as np
import pytest
from pytest import approx

import xlcalc
from tests.functions.topics.tables import assert_refused, assert_values

ASTM_HISTORY = "{-2,1,-3,5,-1,3,-4,4,-2}"
SWINGS = "{0;100;20;80;-60;40;0}"


def test_rainflow(tmp_path):
    cycles = f"RAINFLOW({ASTM_HISTORY})"
    table = {
        f"SUMPRODUCT((INDEX({cycles},0,1)={size})*INDEX({cycles},0,3))": count
        for size, count in {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}.items()
    }
    table |= {
        f"ROWS({cycles})": 7,
        "RAINFLOW({1,5})": [[4, 3, 0.5]],
        "RAINFLOW({1;2;2;3;5})": [[4, 3, 0.5]],
        "RAINFLOW({7,7,7})": [[0, 7, 0]],
        "RAINFLOW({0,0,5,5,2,2,3,3,-1})": [[6, 2, 0.5], [5, 2.5, 0.5], [1, 2.5, 1]],
        "RAINFLOW(K1:K9)": [[5, 2.5, 0.5], [3, 3.5, 0.5]],
        f"RAINFLOW_SPECTRUM({ASTM_HISTORY},3)": [[9, 1, 1.5], [6, 1, 2], [3, -0.5, 0.5]],
        f"RAINFLOW_SPECTRUM({ASTM_HISTORY},3,-50)": [[9, 0, 1.5], [6, -1, 2], [3, -0.5, 0.5]],
        "RAINFLOW_SPECTRUM({0,8},2)": [[8, 4, 0.5], [4, 0, 0]],
        "MINER_DAMAGE(INDEX(RAINFLOW({7,7}),0,1),INDEX(RAINFLOW({7,7}),0,3),71)": 0,
    }
    assert_values(tmp_path, table, {"K2": 0, "K3": 5, "K6": 2})


def test_the_munich_load_test(tmp_path, outside_data):
    path = outside_data / "strain_munich_load_test.csv"
    readings = np.loadtxt(path, delimiter=",", skiprows=1)[:, 1].tolist()
    cells = {f"K{row}": reading for row, reading in enumerate(readings, start=1)}
    history = f"K1:K{len(readings)}"
    cells |= {"M1:O22299": f"=RAINFLOW({history})", "Q1:S20": f"=RAINFLOW_SPECTRUM({history})"}
    table = {
        f"ROWS(RAINFLOW({history}))": 22299,
        "COUNTIF(O1:O22299,1)": 22282,
        "COUNTIF(O1:O22299,0.5)": 17,
        "SUMPRODUCT(O1:O22299,M1:M22299^3)": "6879.2204",
        "SUM(S1:S20)": approx(22290.5, abs=0),
    }
    assert_values(tmp_path, table, cells)


def test_repeats_and_damage(tmp_path):
    table = {
        "RAINFLOW({0,9,2,5},10)": [[9, 4.5, 9.5], [7, 5.5, 0.5], [3, 3.5, 9.5]],
        "RAINFLOW({7,7},10)": [[0, 7, 0]],
        f"HISTORY_DAMAGE({SWINGS},71,1000)": "0.00607463",
        f"1000*HISTORY_DAMAGE({SWINGS},71)": "0.00458593",
        'HISTORY_DAMAGE({0,80,0},71,2.5,"EN 1993-1-9",1.25)': 2.5 * (100 / 71) ** 3 / 2e6,
        'HISTORY_DAMAGE({0,280,0},490,100,"Goodman",1,70)': 100 / 10**4.5,
        'HISTORY_DAMAGE_CURVE({0,50,0},"DNV-D",1000,2)': 1e9 / 10**12.164,
        "HISTORY_DAMAGE_CURVE({0,100,0},{3,12,1E99})": 1e-6,
    }
    assert_values(tmp_path, table)


@pytest.mark.parametrize("step", [30.1, 0.1, 0.7, 1 / 3, 12.34])
@pytest.mark.parametrize("offset", [0, 417.3])
def test_a_range_on_the_upper_edge_of_a_bin_stays_in_it(step, offset):
    for bins in (3, 7, 20):
        peaks = [round(offset + step * k, 10) for k in range(bins, 0, -1)]
        history = [offset, *(x for peak in peaks for x in (peak, offset))]
        assert xlcalc.rainflow_spectrum(history, bins)[:, 2].tolist() == [1] * bins


def around(*cells):
    return [5, 60, *cells, -20, 45, 0]


@pytest.mark.parametrize(
    "word", ["NAN", " NaN", '"NAN"', "-nan", "1.#QNAN", "N/A", "n.a.", "NULL", "---", "no data"]
)
def test_a_word_for_no_reading_is_a_gap(word):
    np.testing.assert_equal(xlcalc.rainflow(around(word)), xlcalc.rainflow(around()))


@pytest.mark.parametrize(
    "cells",
    [
        *([code] for code in (-9999, "-9999", 9999, -99999, -9999.99, -999, -999.25, 7999, -6999)),
        *([code] for code in (-32768, 65535, 9.91e37, -1e30, float(np.float32(-999.9)))),
        [-9999.999],
        [-9999, -9999, 9999, -99999],
        ["INF"],
        ["Overload"],
    ],
)
def test_a_code_for_no_reading_is_skipped_with_a_warning(cells):
    with pytest.warns(xlcalc.InputWarning, match="skipped"):
        counted = xlcalc.rainflow(around(*cells))
    np.testing.assert_equal(counted, xlcalc.rainflow(around()))


def test_a_code_that_could_be_a_reading_is_kept():
    with pytest.warns(xlcalc.InputWarning, match="-999 in history is counted"):
        assert xlcalc.rainflow([0, 300, -999, -200, 0])[0, 0] == 1299
    assert xlcalc.rainflow([0, 999, -400, 950, 0])[0, 0] == 1399
    assert xlcalc.rainflow([0, 1200, 0, 3, 0])[0, 0] == 1200


def test_bad_input(tmp_path):
    table = {
        "RAINFLOW(5)": "history has 1 reading",
        'RAINFLOW({1,"lost",3})': 'value 2 of history is "lost"',
        "RAINFLOW({1,2;3,4})": "one row or one column",
        "RAINFLOW_SPECTRUM({1,2,3},0)": "bins is 0",
        'RAINFLOW({"NAN","NAN"})': "history has 0 readings",
        "RAINFLOW({1,2,3},0.5)": "repeats is 0.5",
        f"HISTORY_DAMAGE({SWINGS},355)": "like an ultimate strength",
        f'HISTORY_DAMAGE({SWINGS},490,1,"Goodman")': "dead_stress is empty",
        f'HISTORY_DAMAGE({SWINGS},490,1,"Goodman",1,450)': "breaks at once",
    }
    assert_refused(tmp_path, table)
