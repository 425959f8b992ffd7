"""Discounted costs, and the cheapest action in each condition state. Actions count from 0."""

from typing import NamedTuple

import numpy as np
from scipy import special

from xlcalc.numeric import NEVER, Array, Floats

# In floating point, 0.1 + 3 × 0.3 falls short of 1: such a repair is at the horizon, not before.
_AT_HORIZON = 1e-9
_TIE = 1e-12


class Policy(NamedTuple):
    """For each state, the action and the expected present cost for ever."""

    actions: np.ndarray
    costs: Array


def discount(years: Floats, rate: Floats) -> Floats:
    """What 1, paid after so many years, is worth now. What is never paid is worth nothing."""
    return np.exp(-years * np.log1p(rate)) * (years < NEVER)


def present_cost(costs: Array, years: Array, rate: float) -> float:
    return float(np.sum(costs * discount(years, rate)))


def annual_cost(present: Floats, horizon: Floats, rate: Floats) -> Floats:
    """The equal payments, at each year's end, that are worth the present cost."""
    return np.where(horizon > 0, present * (1 + rate) / _worth(horizon, 1.0, rate), np.nan)


def repair_cycle_cost(
    first: Floats, interval: Floats, cost: Floats, horizon: Floats, rate: Floats
) -> Floats:
    """The present cost of repairs at first, first + interval, ..., strictly before the horizon."""
    first = np.maximum(first, 0)
    interval = np.where(interval > 0, interval, np.nan)
    count = np.ceil(np.maximum(horizon - first - _AT_HORIZON, 0) / interval)
    return cost * discount(first, rate) * _worth(count, interval, rate)


def _worth(count: Floats, interval: Floats, rate: Floats) -> Floats:
    """Of `count` payments of 1, the first now: a geometric sum that holds at a rate of 0 too."""
    decay = interval * np.log1p(rate)
    return count * special.exprel(-count * decay) / special.exprel(-decay)


def cheapest_policy(transitions: Array, costs: Array, rate: float) -> Policy:
    """By policy iteration. Both arrays are by action, then state; a forbidden cost is infinite."""
    states = np.arange(costs.shape[1])
    actions, tried = costs.argmin(axis=0), set()
    while actions.tobytes() not in tried:
        tried.add(actions.tobytes())
        kept = np.eye(len(states)) - transitions[actions, states] / (1 + rate)
        values = np.linalg.solve(kept, costs[actions, states])
        each = costs + transitions @ values / (1 + rate)
        actions = np.argmax(each <= each.min(axis=0) + _TIE * np.abs(values).max(), axis=0)
    return Policy(actions, values)
