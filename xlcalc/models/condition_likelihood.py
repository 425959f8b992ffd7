"""The likelihood of pairs of inspections under a Markov chain, with its derivatives.

Its parameters are the logarithms of the allowed rates, then each covariate's effect on them.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from xlcalc.models.condition import poisson_series, with_diagonal
from xlcalc.numeric import Array


class _Start(NamedTuple):
    """The pairs that start in one state, those alike as one row. `counts` is by state after."""

    state: int
    intervals: Array
    covariates: Array
    counts: Array


@dataclass(frozen=True)
class Likelihood:
    starts: list[_Start]
    unit_moves: Array

    @classmethod
    def of(
        cls,
        before: np.ndarray,
        after: np.ndarray,
        intervals: Array,
        covariates: Array,
        allowed: np.ndarray,
    ) -> "Likelihood":
        # Rounding joins the intervals that differ only by the arithmetic of their dates.
        rows = np.column_stack([intervals.round(10), covariates])
        starts = []
        for state in np.unique(before):
            alike, place = _distinct(rows[before == state])
            counts = np.zeros((len(alike), len(allowed)))
            np.add.at(counts, (place, after[before == state]), 1)
            starts.append(_Start(state, alike[:, 0], alike[:, 1:], counts))
        states = np.eye(len(allowed))
        moves = [with_diagonal(np.outer(states[i], states[j])) for i, j in np.argwhere(allowed)]
        return cls(starts, np.array(moves))

    def slopes(self, logs: Array) -> Array:
        """The rate matrix's derivative by each rate's logarithm. Their sum is the matrix itself."""
        return np.exp(logs[: len(self.unit_moves)])[:, None, None] * self.unit_moves

    def longest(self, logs: Array) -> float:
        return max(self._stretched(start, logs).max() for start in self.starts)

    def at(self, logs: Array) -> tuple[float, Array, Array]:
        """The log-likelihood, its gradient and the expected information."""
        slopes = self.slopes(logs)
        value, gradient, information = 0.0, np.zeros(len(logs)), np.zeros((len(logs), len(logs)))
        for start in self.starts:
            weights, powers = poisson_series(
                slopes.sum(axis=0), self._stretched(start, logs), slopes
            )
            mixed = weights @ powers[:, :, start.state]
            moved, by_rate = mixed[0], mixed[1:]
            # An effect changes all the rates at once.
            by_effect = start.covariates.T[:, :, None] * by_rate.sum(axis=0)
            scores = np.concatenate([by_rate, by_effect]) / np.where(moved > 0, moved, np.inf)
            scores = scores.reshape(len(logs), -1)
            expected = start.counts.sum(axis=1, keepdims=True) * moved
            value += special.xlogy(start.counts, moved).sum()
            gradient += scores @ start.counts.ravel()
            information += scores * expected.ravel() @ scores.T
        return value, gradient, information

    def observed_information(self, logs: Array) -> Array:
        step = 1e-6
        gradient = self.at(logs)[1]
        rows = np.array([gradient - self.at(logs + step * axis)[1] for axis in np.eye(len(logs))])
        return (rows + rows.T) / (2 * step)

    def _stretched(self, start: _Start, logs: Array) -> Array:
        return start.intervals * np.exp(start.covariates @ logs[len(self.unit_moves) :])


def _distinct(rows: Array) -> tuple[Array, np.ndarray]:
    """The distinct rows and each row's place among them: np.unique's axis is ten times slower."""
    order = np.lexsort(rows.T)
    is_new = np.append(True, np.diff(rows[order], axis=0).any(axis=1))
    return rows[order][is_new], (np.cumsum(is_new) - 1)[np.argsort(order)]
