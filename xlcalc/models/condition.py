"""Condition states as a Markov chain (E 23-33). Here states count from 0, the best."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from xlcalc.models.roots import first_crossing
from xlcalc.numeric import NEVER, Array, Floats

PAPER_STATES = 5


@dataclass(frozen=True)
class Chain:
    """`matrix` holds either rates per year or the probabilities of one year."""

    matrix: Array
    is_rates: bool

    @property
    def size(self) -> int:
        return len(self.matrix)

    def probabilities(self, times: Array, start: Array) -> Array:
        """A row of state probabilities for each time (E 26-27)."""
        pace = _pace(self.matrix) if self.is_rates else 1.0
        steps, part = np.divmod(np.minimum(times * pace, NEVER), 1)
        if self.is_rates:
            moved, _ = transitions(self.matrix / pace, np.append(part, 1))
            rows, step = start @ moved[:-1], moved[-1]
        else:
            rows, step = start + part[:, None] * (start @ self.matrix - start), self.matrix
        # The whole steps of all the times at once, by repeated squaring.
        while steps.any():
            steps, odd = np.divmod(steps, 2)
            rows = np.where(odd[:, None], rows @ step, rows)
            step = step @ step
            step /= step.sum(axis=1, keepdims=True)
        return rows / rows.sum(axis=1, keepdims=True)

    def mean_time(self, state: int, start: Array) -> float:
        """Mean years until the state, or a worse one, is first reached; NEVER if it may not be."""
        moves = self.matrix > 0
        moves[state:] = False
        leads_to = reachable(moves)
        passed = np.flatnonzero(leads_to[start > 0, :state].any(axis=0))
        if not leads_to[passed, state:].any(axis=1).all():
            return NEVER
        changes = self.matrix if self.is_rates else self.matrix - np.eye(self.size)
        years = np.linalg.solve(-changes[np.ix_(passed, passed)], np.ones(len(passed)))
        return min(float(start[passed] @ years), NEVER)

    def time_to_probability(self, state: int, level: float, start: Array, horizon: float) -> float:
        """The first time at which the state or a worse one is this likely."""
        if start[reachable(self.matrix > 0)[:, state:].any(axis=1)].sum() < level:
            return NEVER
        found = first_crossing(
            lambda times: self.probabilities(times, start)[:, state:].sum(axis=1) - level,
            0.0,
            horizon,
        )
        return horizon if found is None else found

    def reliabilities(self, initial: float) -> Array:
        """`initial` times the running product of the chances of staying for a year (E 33)."""
        staying = np.exp(self.matrix.diagonal()) if self.is_rates else self.matrix.diagonal()
        return initial * np.cumprod(np.append(1, staying[:-1]))


def transitions(rates: Array, intervals: Array, slopes: Array | None = None) -> tuple[Array, Array]:
    """exp(rates·interval) for each interval, and its derivative along each of the slopes.

    By uniformisation: a Poisson mixture of the powers of one matrix, which all intervals share.
    It has no cancellation, and equal rates, which defeat eigenvectors, are no trouble.
    """
    size = len(rates)
    slopes = np.empty((0, size, size)) if slopes is None else slopes
    weights, powers = poisson_series(rates, intervals, slopes)
    mixed = weights @ powers.reshape(*powers.shape[:2], -1)
    mixed = mixed.reshape(len(powers), len(intervals), size, size)
    return mixed[0], mixed[1:]


def poisson_series(rates: Array, intervals: Array, slopes: Array) -> tuple[Array, Array]:
    """The weights by interval and term; and by term the powers, then their derivatives."""
    size, pace = len(rates), _pace(rates)
    moves = pace * intervals[:, None]
    terms = np.arange(int(moves.max() + 8 * np.sqrt(moves.max())) + size + 10)
    logs = np.log(np.maximum(moves, np.finfo(float).tiny))
    weights = np.exp(terms * logs - moves - special.gammaln(terms + 1))
    weights[moves[:, 0] == 0, 1:] = 0
    step = np.eye(size) + rates / pace
    powers = np.zeros((len(slopes) + 1, len(terms), size, size))
    powers[0, 0] = np.eye(size)
    for k in range(1, len(terms)):
        powers[:, k] = powers[:, k - 1] @ step
        powers[1:, k] += powers[0, k - 1] @ slopes / pace
    return weights, powers


def _pace(rates: Array) -> float:
    return -rates.diagonal().min() or 1.0


def reachable(moves: np.ndarray) -> np.ndarray:
    """Whether a row's state leads to a column's, by any number of these moves or by none."""
    leads_to = moves | np.eye(len(moves), dtype=bool)
    for via in range(len(moves)):
        leads_to |= np.outer(leads_to[:, via], leads_to[via])
    return leads_to


def with_diagonal(rates: Array) -> Array:
    """The rate matrix that has these rates between different states."""
    between = rates - np.diag(rates.diagonal())
    return between - np.diag(between.sum(axis=1))


def paper_rates(rate: float, sudden: float) -> Array:
    """λ1 to the next state and sudden·λ1 to the one after it (E 29-30)."""
    return with_diagonal(rate * (np.eye(PAPER_STATES, k=1) + sudden * np.eye(PAPER_STATES, k=2)))


def rate_from_life(life: Floats, sudden: Floats) -> Floats:
    """The λ1 with which the paper's chain takes `life` years, on average, to its last state."""
    from_next: Floats = 1.0
    from_after_next: Floats = 0.0
    for _ in range(PAPER_STATES - 2):
        from_here = (1 + from_next + sudden * from_after_next) / (1 + sudden)
        from_next, from_after_next = from_here, from_next
    return from_next / np.where((life > 0) & (sudden >= 0), life, np.nan)


def rate_from_state(state: Floats, age: Floats, sudden: Floats) -> Floats:
    """The λ1 with which the paper's chain has this mean state, from 1 to 5, at this age."""
    low, width = np.zeros(np.broadcast(state, sudden).shape), 64.0
    while width > 1e-15:
        width /= 2
        low += width * (_states_left(low + width, sudden) >= PAPER_STATES - state)
    holds = (state > 1) & (state < PAPER_STATES) & (age > 0) & (sudden >= 0)
    return np.where(holds, low / age, np.nan)


def _states_left(steps: Floats, sudden: Floats) -> Floats:
    """5 less the mean state at λ1·t = steps: E 30 in closed form, so that it serves arrays."""
    first = np.exp(-(1 + sudden) * steps)
    second = first * steps
    third = second * (steps / 2 + sudden)
    fourth = np.exp(-steps) * (
        steps**3 / 6 * special.hyp1f1(3, 4, -sudden * steps)
        + sudden * steps**2 * special.hyp1f1(2, 3, -sudden * steps)
    )
    return 4 * first + 3 * second + 2 * third + fourth
