import time
from dataclasses import replace

import pytest

from tests.addin.functions import warn_above_five
from xlcalc.addin import live
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.cells import CellError


@pytest.fixture
def runs():
    return []


@pytest.fixture
def slow(runs):
    def model(x):
        runs.append(x)
        time.sleep(0.003)
        return 2 * x

    return replace(FUNCTIONS["FAILURE_PROBABILITY"], name="SLOW", model=model)


def test_an_unchanged_expensive_call_is_computed_once(slow, runs):
    assert [live.call(slow, [x]) for x in (1.0, 2.0, 1.0, 2.0)] == [2, 4, 2, 4]
    assert runs == [1, 2]


def test_calls_that_python_takes_as_equal_are_kept_apart(slow):
    cache = live.Cache(quick_seconds=0)
    assert cache.call(slow, [1.0]) == 2
    assert isinstance(cache.call(slow, [True]), CellError)
    assert cache.call(slow, [[[1.0, 2.0]]]) == [[2, 4]]
    assert cache.call(slow, [[[1.0], [2.0]]]) == [[2], [4]]
    assert cache.call(FUNCTIONS["FAILURE_PROBABILITY"], [1.0]) < 1


@pytest.mark.parametrize("bound", [{"max_results": 2}, {"max_cells": 2}])
def test_the_result_used_longest_ago_makes_room(slow, runs, bound):
    cache = live.Cache(**bound)
    for x in (1.0, 2.0, 1.0, 3.0, 1.0, 2.0):
        cache.call(slow, [x])
    assert runs == [1, 2, 3, 2]


def test_quick_calls_and_huge_results_are_not_kept(slow, runs):
    for cache in (live.Cache(quick_seconds=60), live.Cache(max_cells=1)):
        for _ in range(2):
            cache.call(slow, [[[1.0, 2.0]]])
    assert len(runs) == 4


def test_an_error_from_an_argument_names_that_argument():
    result = live.call(FUNCTIONS["CENTRAL_SAFETY_FACTOR"], [6.0, [[2.0, CellError("#N/A")]]])
    assert result[0][0] == 3
    assert "#N/A came in through mean_s" in result[0][1].reason


def test_a_kept_result_keeps_its_warnings(monkeypatch):
    warn_above_five(monkeypatch, "It is high.")
    function = FUNCTIONS["FAILURE_PROBABILITY"]
    found = [live.answer(function, [beta]).warnings for beta in (8.0, 1.0, 8.0, 1.0)]
    assert found == [("FAILURE_PROBABILITY: It is high.",), ()] * 2
