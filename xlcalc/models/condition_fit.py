"""The rates of a Markov chain from inspections at any intervals, by greatest likelihood.

Two successive inspections of an element are a pair, whose likelihood is an entry of exp(Q·Δt).
Covariates z multiply every rate by exp(b·z), which is to stretch the pair's Δt by that much.
States count from 0, the best; messages count them from 1.
"""

from typing import NamedTuple

import numpy as np

from xlcalc.errors import NumberError
from xlcalc.models.condition import reachable, transitions
from xlcalc.models.condition_likelihood import Likelihood
from xlcalc.numeric import Array

_MOST_STEPS = 300
_LONGEST_INTERVAL = 500
# A rate whose logarithm is this uncertain is running off to 0 or to infinity.
_WORST_LOG_ERROR = 5.0
# The likelihood's series is about as long as the moves that the longest interval can hold.
_MOST_MOVES = 1000


class Pairs(NamedTuple):
    """One entry for each pair of successive inspections."""

    before: np.ndarray
    after: np.ndarray
    interval: Array
    end: Array

    def where(self, chosen: np.ndarray) -> "Pairs":
        return Pairs(*(column[chosen] for column in self))


class Fit(NamedTuple):
    rates: Array
    errors: Array


class Effects(NamedTuple):
    """The rates where the covariates are at `centre`, and each covariate's b with its error."""

    rates: Array
    centre: Array
    logs: Array
    errors: Array

    def rates_at(self, covariates: Array) -> Array:
        return self.rates * np.exp(self.logs @ (covariates - self.centre))


def successive_pairs(ids: np.ndarray, years: Array, states: np.ndarray) -> Pairs:
    """The pairs in records that come in any order. A record given twice counts once."""
    return pairs_and_rows(ids, years, states)[0]


def pairs_and_rows(ids: np.ndarray, years: Array, states: np.ndarray) -> tuple[Pairs, np.ndarray]:
    """The successive pairs, and the place of each one's earlier inspection in the records."""
    element = np.unique(ids, return_inverse=True)[1]
    order = np.lexsort((years, element))
    same = np.diff(element[order]) == 0
    first, second = order[:-1][same], order[1:][same]
    pairs = Pairs(states[first], states[second], years[second] - years[first], years[second])
    for clash in np.flatnonzero((pairs.interval == 0) & (pairs.before != pairs.after)):
        raise NumberError(
            f'"{ids[first[clash]]}" has both state {pairs.before[clash] + 1} and state '
            f"{pairs.after[clash] + 1} at the time {pairs.end[clash]:g}; it can have only one"
        )
    if (longest := pairs.interval.max(initial=0)) > _LONGEST_INTERVAL:
        raise NumberError(
            f"two inspections of one element are {longest:g} years apart; write every year in full"
        )
    return pairs.where(pairs.interval > 0), first[pairs.interval > 0]


def is_explained(pairs: Pairs, allowed: np.ndarray) -> np.ndarray:
    return reachable(allowed)[pairs.before, pairs.after]


def without_repairs(pairs: Pairs, allowed: np.ndarray) -> Pairs:
    """The pairs that the allowed moves explain. Only an improvement can be a repair."""
    explained = is_explained(pairs, allowed)
    for drop in np.flatnonzero(~explained & (pairs.after > pairs.before)):
        raise NumberError(
            f"the records have a drop from state {pairs.before[drop] + 1} to state "
            f"{pairs.after[drop] + 1}, which is no repair; allowed must have moves that lead there"
        )
    repairs, drops = int(np.sum(~explained)), int(np.sum(pairs.after > pairs.before))
    # A repair undoes at least one drop, so far more repairs than drops means a reversed scale.
    if repairs > 1.25 * drops + 2 * np.sqrt(repairs + drops):
        raise NumberError(reversed_scale(repairs, drops))
    return pairs.where(explained)


def reversed_scale(repairs: int, drops: int) -> str:
    return (
        f"the records have {repairs} improvements but only {drops} drops; state 1 must be the "
        "best, so ratings on which a higher number is better must be turned round"
    )


def passed_states(pairs: Pairs, allowed: np.ndarray) -> np.ndarray:
    """The states better than any that a pair starts in or can come to: nothing tells of them."""
    within_reach = reachable(allowed)[np.unique(pairs.before)].any(axis=0)
    return ~np.logical_or.accumulate(within_reach) & allowed.any(axis=1)


def fit_rates(pairs: Pairs, allowed: np.ndarray) -> Fit:
    """The rate matrix, and the standard error of each entry from the observed information."""
    likelihood, logs, covariance = _estimate(pairs, allowed, np.empty((len(pairs.end), 0)))
    slopes = likelihood.slopes(logs)
    variances = np.einsum("aij,ab,bij->ij", slopes, covariance, slopes)
    return Fit(slopes.sum(axis=0), np.sqrt(variances))


def fit_effects(pairs: Pairs, allowed: np.ndarray, covariates: Array) -> Effects:
    """`covariates` has a row for each pair. The search sees them centred and within ±1."""
    _require_pairs(pairs)
    centre = covariates.mean(axis=0)
    for same in np.flatnonzero(np.ptp(covariates, axis=0) == 0):
        raise NumberError(f"column {same + 1} of covariates never varies, so it can have no effect")
    spread = np.abs(covariates - centre).max(axis=0)
    scaled = (covariates - centre) / spread
    if np.linalg.matrix_rank(scaled, tol=1e-9 * np.sqrt(len(scaled))) < len(centre):
        raise NumberError(
            "a column of covariates follows from the others; of bands or classes, leave one out"
        )
    likelihood, logs, covariance = _estimate(pairs, allowed, scaled)
    effects = slice(-len(centre), None)
    errors = np.sqrt(covariance.diagonal()[effects])
    rates = likelihood.slopes(logs).sum(axis=0)
    return Effects(rates, centre, logs[effects] / spread, errors / spread)


def back_test(rates: Array, pairs: Pairs) -> Array:
    """For each state: the pairs that start in it, the drops expected and the drops observed."""
    size = len(rates)
    intervals, place = np.unique(pairs.interval, return_inverse=True)
    moved, _ = transitions(rates, intervals)
    expected = np.triu(moved, k=1).sum(axis=2)[place, pairs.before]
    columns = (None, expected, pairs.after > pairs.before)
    return np.column_stack([np.bincount(pairs.before, weights, size) for weights in columns])


def _require_pairs(pairs: Pairs) -> None:
    if not len(pairs.end):
        raise NumberError("the records have no two inspections of one element without a repair")


def _estimate(
    pairs: Pairs, allowed: np.ndarray, covariates: Array
) -> tuple[Likelihood, Array, Array]:
    """The likelihood, the parameters at its peak, and their covariance."""
    _require_pairs(pairs)
    likelihood = Likelihood.of(pairs.before, pairs.after, pairs.interval, covariates, allowed)
    guess = np.append(_first_guess(pairs, allowed), np.zeros(covariates.shape[1]))
    logs = _climb(likelihood, guess)
    curvatures, axes = np.linalg.eigh(likelihood.observed_information(logs))
    variances = (covariance := axes / np.maximum(curvatures, 1e-12) @ axes.T).diagonal()
    moves = len(likelihood.unit_moves)
    for column in np.flatnonzero(variances[moves:] > _WORST_LOG_ERROR**2):
        raise _unfixed_effect(column)
    worst = np.argmax(variances)
    if variances[worst] > _WORST_LOG_ERROR**2:
        raise _unfixed(allowed, worst, too_fast=logs[worst] > guess[worst])
    return likelihood, logs, covariance


def _first_guess(pairs: Pairs, allowed: np.ndarray) -> Array:
    """Logarithms of the moves seen over the years spent, each eased towards the overall rate."""
    size = len(allowed)
    seen = np.zeros((size, size))
    np.add.at(seen, (pairs.before, pairs.after), 1)
    leads_to = reachable(allowed)
    changes = seen * ~np.eye(size, dtype=bool)
    explicable = (leads_to.T @ changes @ leads_to.T)[allowed]
    for unseen in np.flatnonzero(explicable == 0):
        raise _unfixed(allowed, unseen, too_fast=False)
    overall = changes.sum() / pairs.interval.sum()
    years = np.bincount(pairs.before, pairs.interval, size)[:, None]
    return np.log(((seen + 1) / (years + 1 / overall))[allowed])


def _climb(likelihood: Likelihood, logs: Array) -> Array:
    """Fisher scoring, damped so that every step is uphill and changes no rate more than e-fold."""
    value, gradient, information = likelihood.at(logs)
    damping = 1e-6
    for _ in range(_MOST_STEPS):
        step = np.linalg.solve(information + damping * np.eye(len(logs)), gradient)
        if gradient @ step < 1e-13:
            return logs
        if np.abs(step).max() <= 1:
            _require_bounded(likelihood, logs)
            ahead = likelihood.at(logs + step)
            if ahead[0] - value > 0.1 * (gradient @ step):
                logs, (value, gradient, information) = logs + step, ahead
                damping = max(damping / 10, 1e-9)
                continue
        damping *= 10
    raise NumberError("the records cannot fix the rates: the search for them does not settle")


def _require_bounded(likelihood: Likelihood, logs: Array) -> None:
    rates, effects = np.split(logs, [len(likelihood.unit_moves)])
    if np.exp(rates.max()) * likelihood.longest(logs) <= _MOST_MOVES:
        return
    if np.exp(rates.max()) * likelihood.longest(0 * logs) <= _MOST_MOVES / 10:
        raise _unfixed_effect(np.argmax(np.abs(effects)))
    raise _unfixed(likelihood.unit_moves.max(axis=0) > 0, np.argmax(rates), too_fast=True)


def _unfixed_effect(column: int | np.integer) -> NumberError:
    return NumberError(
        f"the records cannot fix the effect of column {column + 1} of covariates: at some of its "
        "values, too few pairs drop or too few stay. Add records, or merge bands"
    )


def _unfixed(allowed: np.ndarray, move: int | np.integer, too_fast: bool) -> NumberError:
    before, after = np.argwhere(allowed)[move] + 1
    cause = (
        f"too few inspections find an element still in state {before}"
        if too_fast
        else "too few of them show that move"
    )
    return NumberError(
        f"the records cannot fix the rate from state {before} to state {after}: {cause}. "
        "Add records, merge states or change allowed"
    )
