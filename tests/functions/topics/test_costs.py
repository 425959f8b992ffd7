import itertools

import numpy as np
import pytest
from pytest import approx

import xlcalc
from tests.functions.topics.tables import assert_refused, assert_values

MOVES = "{0.9,0.1,0;0,0.85,0.15;0,0,1;1,0,0;0.8,0.2,0;0,0.5,0.5;1,0,0;1,0,0;1,0,0}"
COSTS = "{0,10,100;2,15,100;30,70,100}"
WAIT_OR_RENEW = [[0.9, 0.1], [0, 1], [1, 0], [1, 0]]


def test_check_values(tmp_path):
    present = "PRESENT_COST({100;40;40},{0;20;35},0.03)"
    table = {
        present: "136.36237",
        f"ANNUAL_COST({present},50,0.03)": "5.2997908",
        "ANNUAL_COST(250,30,0.07)/PMT(0.07,30,250)": -1,
        "REPAIR_CYCLE_COST(27,10,40,75,0.03)": "54.316449",
        f"MARKOV_POLICY({MOVES},{COSTS},0.04)": [[1], [2], [3]],
        f"MARKOV_POLICY_COST({MOVES},{COSTS},0.04)": [["41.489362"], ["58.085106"], ["139.89362"]],
        f"MARKOV_POLICY({MOVES},{COSTS},0.04,2)": 2,
        f"MARKOV_POLICY_COST({MOVES},{COSTS},0.04,{{3,1}})": [["139.89362", "41.489362"]],
    }
    assert_values(tmp_path, table)


def test_no_discount_never_and_the_horizon(tmp_path):
    table = {
        "PRESENT_COST({100,40,-30},{0,1E99,35},0)": 70,
        "PRESENT_COST(10,{1,2},{0,0.1})": [[20, 10 / 1.1 + 10 / 1.21]],
        'PRESENT_COST(110,1,"10%")': 100,
        "ANNUAL_COST(100,{20,50},0)": [[5, 2]],
        "ANNUAL_COST(100,1E99,0.04)": 4,
        "REPAIR_CYCLE_COST(25,10,40,{0,25,75,75.01},0)": [[0, 0, 200, 240]],
        "REPAIR_CYCLE_COST(0.1,0.3,1,1,0)": 3,
        "REPAIR_CYCLE_COST(1E99,10,40,{75,1E99},{0,0.03})": [[0, 0]],
        "REPAIR_CYCLE_COST(2,1E99,121,75,{0,0.1})": [[121, 100]],
        "REPAIR_CYCLE_COST(1,1,5,1E99,0.05)": 100,
    }
    assert_values(tmp_path, table)


def test_a_cycle_costs_what_its_repairs_do():
    for first, interval, horizon, rate in np.random.default_rng(0).uniform(0.01, 1, (30, 4)):
        first, interval, horizon, rate = 40 * first, 20 * interval, 100 * horizon, rate / 6
        each = 7 / (1 + rate) ** np.arange(first, horizon, interval)
        assert xlcalc.repair_cycle_cost(first, interval, 7, horizon, rate) == approx(each.sum())


@pytest.mark.parametrize("seed", range(8))
def test_no_other_policy_is_cheaper(seed):
    random = np.random.default_rng(seed)
    moves, costs = random.dirichlet([0.4] * 4, (3, 4)), random.uniform(0, 100, (4, 3))
    costs[seed % 4, seed % 3] = 1e99
    rate, states = random.uniform(0.001, 0.1), range(4)
    worth = {
        policy: np.linalg.solve(
            np.eye(4) - moves[policy, states] / (1 + rate), costs[states, policy]
        )
        for policy in itertools.product(range(3), repeat=4)
        if policy[seed % 4] != seed % 3
    }
    best = min(worth, key=lambda policy: worth[policy].sum())
    given = (moves.reshape(12, 4), costs, rate)
    assert tuple(xlcalc.markov_policy(*given).ravel() - 1) == best
    assert xlcalc.markov_policy_cost(*given).ravel() == approx(worth[best])


def test_a_tie_goes_to_the_lower_number_even_if_that_is_dearer_now():
    # Renewing for 11 now is worth the same as paying 1 at the start of every year, at 10%.
    moves = [[1, 0], [1, 0], [1, 0], [0, 1]]
    assert xlcalc.markov_policy(moves, [[0, 0], [11, 1]], 0.1).tolist() == [[1], [1]]


def test_matrices_may_stand_apart_and_a_forbidden_row_be_empty():
    expected = xlcalc.markov_policy_cost(WAIT_OR_RENEW, [[0, 1e99], [20, 50]], 0.04)
    spaced = [[0.9, 0.1, ""], ["", 1], [""], [""], [1], [""]]
    assert xlcalc.markov_policy_cost(spaced, [[0, 1e99], [20, 50], [""]], 0.04) == approx(expected)


def test_bad_input(tmp_path):
    table = {
        "PRESENT_COST({100,40},{0,20},3)": "3% is 0.03",
        "ANNUAL_COST(100,50,1)": "rate is 1",
        "ANNUAL_COST(100,0.03,50)": "rate is 50",
        "REPAIR_CYCLE_COST(27,10,40,75,3)": "3% is 0.03",
        f"MARKOV_POLICY({MOVES},{COSTS},4)": "3% is 0.03",
        f"MARKOV_POLICY_COST({MOVES},{COSTS},0)": "rate is 0; it must be above 0",
        f"MARKOV_POLICY_COST({MOVES},{COSTS},1E-12)": "too near 0",
        "PRESENT_COST({100,40},{0,20,35},0.03)": "equal length",
        "PRESENT_COST({100,40},{0,-5},0.03)": "value 2 of years is -5",
        "ANNUAL_COST(100,0,0.03)": "horizon is 0",
        "REPAIR_CYCLE_COST(27,0,40,75,0.03)": "interval is 0",
        f"MARKOV_POLICY({MOVES},{COSTS},0.04,4)": "state is 4, but costs has only 3",
        f"MARKOV_POLICY({MOVES},{{0,10;2,15;30,70}},0.04)": "it must be 6 × 3",
        f'MARKOV_POLICY({MOVES},{{0,"",9;2,15,9;3,7,9}},0.04)': "row 1, column 2 of costs is empty",
        "MARKOV_POLICY({0.9,0.1;0,1},{0;1E99},0.04)": "every action in state 2",
        "MARKOV_POLICY({0.9,0.1;0,1;1,0;0.5,0},{0,1;2,3},0.04)": "row 4 of transitions sums to 0.5",
        "MARKOV_POLICY({-0.1,0.1;0,0},{0;1},0.04)": "probabilities of one year",
    }
    assert_refused(tmp_path, table)


@pytest.mark.parametrize(
    ("name", "arguments", "words"),
    [
        ("present_cost", (100, 10, 0.5), "for 0.5%, enter 0.005"),
        ("annual_cost", (100, 10, [0.03, 0.75]), "75% a year"),
        ("markov_policy", (WAIT_OR_RENEW, [[0, 50], [20, 50]], 0.9), "90% a year"),
        ("markov_policy", (WAIT_OR_RENEW, [[0, -50], [-20, -50]], 0.04), "as positive"),
        ("present_cost", ([100, 40], [2025, 2045], 0.03), "calendar year"),
        ("present_cost", (100, 46000, 0.03), "or a date"),
        ("repair_cycle_cost", (2040, 10, 40, 75, 0.03), "first_repair has 2040"),
        ("annual_cost", (100, 2075, 0.03), "horizon has 2075"),
    ],
)
def test_a_likely_slip_gets_a_warning(name, arguments, words):
    with pytest.warns(xlcalc.InputWarning, match=words):
        getattr(xlcalc, name)(*arguments)
