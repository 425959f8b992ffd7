import math

import numpy as np
import pytest

import xlcalc

VARIABLES = [["R", "normal", 300, 30], ["S", "normal", 180, 36], ["k", "constant", 1, None]]


def study(*changes):
    return np.ravel(xlcalc.limit_state_study("R-S-k*t", VARIABLES, [0, 10], *changes))


def test_it_changes_only_the_cells_that_are_named():
    assert study("R", 320) == pytest.approx(np.array([140, 130]) / math.hypot(30, 36))
    assert study("S", None, 40, "k", 2) == pytest.approx([120 / 50, 100 / 50])


def test_an_unknown_name_is_refused():
    with pytest.raises(xlcalc.InputError, match='no row "Q"'):
        study("Q", 1)
