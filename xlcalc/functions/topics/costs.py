"""Costs and repair policies"""

from dataclasses import replace

import numpy as np

from xlcalc import doubts
from xlcalc.functions.arguments import Axis, Number, Series, Table
from xlcalc.functions.cells import Grid
from xlcalc.functions.declaration import Function, require
from xlcalc.functions.topics.condition import PROBABILITY_ROUNDING, used_corner
from xlcalc.models import costs as model
from xlcalc.numeric import NEVER, Array, Floats

_HIGHEST_USUAL_RATE = 0.2
# Nearer to 0, rounding in the costs for ever hides the differences between actions.
_LEAST_POLICY_RATE = 1e-6
# Calendar years, and Excel's dates from 1982 to 2119.
_CALENDAR = ((1950, 2200), (30_000, 80_000))


def _doubt(rate: Floats, **times: Floats) -> None:
    if (highest := np.max(rate)) > _HIGHEST_USUAL_RATE:
        doubts.warn(
            f"rate is {highest:g}, which is {100 * highest:g}% a year; "
            f"for {highest:g}%, enter {highest / 100:g}"
        )
    for name, years in times.items():
        years = np.ravel(years)
        dated = np.any([(years >= low) & (years <= high) for low, high in _CALENDAR], axis=0)
        if dated.any():
            doubts.warn(
                f"{name} has {years[dated][0]:g}, which is read as years from now; if it is a "
                "calendar year or a date, give the years until then"
            )


def _read_costs(grid: Grid) -> Array:
    """By action, then state, and infinite where forbidden."""
    costs = used_corner(grid, "costs")
    state, action = np.arange(1, len(costs) + 1), np.arange(1, costs.shape[1] + 1)
    require(
        ~np.isnan(costs),
        "row {state}, column {action} of costs is empty; enter 0 if it is free, or 1E+99 to "
        "forbid it",
        state=state[:, None],
        action=action,
    )
    allowed = costs < NEVER / 10
    require(allowed.any(axis=1), "costs forbids every action in state {state}", state=state)
    if costs.min() < 0 and costs[allowed].max() <= 0:
        doubts.warn("no cost is above 0, so the largest gain is sought; enter costs as positive")
    return np.where(allowed, costs, np.inf).T


def _stack(rows: Array, costs: Array) -> Array:
    """The one-year matrices by action. A forbidden action's row may hold anything, or nothing."""
    actions, states = costs.shape
    numbers = np.arange(1, len(rows) + 1)
    gaps = np.arange(states, len(rows), states + 1)
    if len(rows) > actions * states and np.isnan(rows[gaps]).all():
        rows, numbers = np.delete(rows, gaps, axis=0), np.delete(numbers, gaps)
    used = np.isfinite(costs).ravel()
    require(
        np.flatnonzero(used)[-1] < len(rows) <= len(used) and rows.shape[1] <= states,
        f"transitions has {len(rows)} rows and {rows.shape[1]} columns, but costs has {states} "
        f"rows (states) and {actions} columns (actions); it must be {len(used)} × {states}, with "
        "each action's matrix under the one before",
    )
    stack = np.zeros((len(used), states))
    stack[: len(rows), : rows.shape[1]] = np.nan_to_num(rows)
    checked, numbers = stack[used], numbers[used[: len(numbers)]]
    require(
        checked >= 0,
        "row {row} of transitions holds {value}; it must hold probabilities of one year, which "
        "MARKOV_STATE_PROBS gives from rates",
        row=numbers[:, None],
        value=checked,
    )
    sums = checked.sum(axis=1)
    require(
        np.abs(sums - 1) <= PROBABILITY_ROUNDING,
        "row {row} of transitions sums to {total}; every row must sum to 1",
        row=numbers,
        total=sums,
    )
    stack[used] /= sums[:, None]
    return stack.reshape(actions, states, states)


def _policy(transitions: Array, costs: Array, rate: float) -> model.Policy:
    return model.cheapest_policy(_stack(transitions, costs), costs, rate)


def _check_policy(_: Array, costs: Array, rate: float, state: Array | None) -> None:
    require(rate >= _LEAST_POLICY_RATE, f"rate is {rate:g}, too near 0 for a cost that never ends")
    if state is not None:
        size = costs.shape[1]
        require(state <= size, f"state is {{state}}, but costs has only {size} states", state=state)
    _doubt(rate)


def _of_state(column: np.ndarray, state: Array | None) -> Array:
    return (column[:, None] if state is None else column[state.astype(int) - 1]).astype(float)


class _Rate(Number):
    @property
    def allowed(self) -> str:
        return f"{super().allowed}: 3% is 0.03"


_RATE = _Rate("rate", "Real discount rate per year, as a fraction", at_least=0, below=1)
_HORIZON = Number("horizon", "Length of the period studied", "years", above=0)

PRESENT_COST = Function(
    name="PRESENT_COST",
    summary="Present value of costs that fall due at some years from now.",
    returns="the present cost, in the unit of costs",
    equation="Σ cost/(1 + rate)^years",
    source="discounting at a constant real rate",
    arguments=(
        Series("costs", "Each cost at today's prices; a gain is negative", repeats=True),
        Series("years", "When each is paid, from now; 1E+99 for never", "years", at_least=0),
        _RATE,
    ),
    example=([100, 40, 40], [0, 20, 35], 0.03),
    model=model.present_cost,
    check=lambda costs, years, rate: _doubt(rate, years=years),
    warns=True,
)

ANNUAL_COST = Function(
    name="ANNUAL_COST",
    summary="Equal yearly cost that is worth a present cost, to compare unequal lives.",
    returns="the cost at the end of each year, in the unit of present_cost",
    equation="P·r/(1 − (1 + r)^−T), and P/T at r = 0",
    source="the capital recovery factor; Excel's −PMT",
    arguments=(Number("present_cost", "Present cost, P"), _HORIZON, _RATE),
    example=(136.36, 50, 0.03),
    model=model.annual_cost,
    check=lambda present, horizon, rate: _doubt(rate, horizon=horizon),
    warns=True,
)

REPAIR_CYCLE_COST = Function(
    name="REPAIR_CYCLE_COST",
    summary="Present cost of a repair that is repeated at a fixed interval.",
    returns="the present cost, in the unit of repair_cost; 0 if no repair comes before the horizon",
    equation="Σ repair_cost/(1 + rate)^t over t = first_repair + k·interval < horizon",
    source="as in Life-365, from memory",
    arguments=(
        Number("first_repair", "First repair, from now; 1E+99 for never", "years", at_least=0),
        Number("interval", "Time between repairs; 1E+99 for one repair only", "years", above=0),
        Number("repair_cost", "Cost of each repair, at today's prices", at_least=0),
        replace(_HORIZON, above=-np.inf, at_least=0),
        _RATE,
    ),
    example=(27, 10, 40, 75, 0.03),
    model=model.repair_cycle_cost,
    check=lambda first, interval, cost, horizon, rate: _doubt(
        rate, first_repair=first, horizon=horizon
    ),
    warns=True,
)

MARKOV_POLICY = Function(
    name="MARKOV_POLICY",
    summary="Cheapest action in each condition state, over all the years to come.",
    returns="the action's number for state, or else a column of them; a tie goes to the lower",
    equation="V(i) = min over a of c(i, a) + Σ P_a(i, j)·V(j)/(1 + rate), by policy iteration",
    source="Howard's policy iteration",
    arguments=(
        Table(
            "transitions",
            "One-year probabilities: a square matrix for each action, one under another. Empty "
            "cells are 0",
            reader=lambda grid: used_corner(grid, "transitions"),
        ),
        Table(
            "costs",
            "A row for each state and a column for each action, paid at the year's start; 1E+99 "
            "forbids one",
            reader=_read_costs,
        ),
        replace(_RATE, at_least=-np.inf, above=0),
        Axis("state", "State to answer for", default=None, whole=True, at_least=1),
    ),
    example=([[0.9, 0.1], [0, 1], [1, 0], [1, 0]], [[0, 50], [20, 50]], 0.04),
    model=lambda *values: _of_state(_policy(*values[:-1]).actions + 1, values[-1]),
    check=_check_policy,
    returns_array=True,
    warns=True,
)

MARKOV_POLICY_COST = replace(
    MARKOV_POLICY,
    name="MARKOV_POLICY_COST",
    summary="Expected present cost, for ever, of following MARKOV_POLICY.",
    returns="the cost from state, or else a column of them, in the unit of costs",
    model=lambda *values: _of_state(_policy(*values[:-1]).costs, values[-1]),
)
