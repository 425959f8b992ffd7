"""Points at which to try g, to see what a local search cannot.

"Across" is the side of g = 0 on which the origin is not: failure, unless β is negative.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from xlcalc.numeric import Array
from xlcalc.probability.arrays import Flags, Indices
from xlcalc.probability.space.problem import Draw, Problem

_TILT = 0.2


class Prober:
    """The `owners` of probes say at which of the times each row of them is tried."""

    def __init__(self, problem: Problem, times: Array) -> None:
        self._problem, self._times = problem, times
        at_origin = problem.g(np.zeros((problem.size, len(times))), times)
        self.side = np.where(at_origin < 0, -1.0, 1.0)
        self.undefined_at_origin = np.isnan(at_origin)

    def margin(self, probes: Array, owners: Indices) -> Array:
        """Below 0 across."""
        return self.side[owners, None] * self._problem.g(probes, self._times[owners, None])

    def first_on_rays(self, ends: Array, owners: Indices, holds: Callable[[Array], Flags]) -> Array:
        """On the way from the origin to each row of `ends`, the first point whose margin does."""
        shares = first_share(
            lambda shares: holds(self.margin(ends.T[:, :, None] * shares, owners)), (len(ends),), 3
        )
        return ends * shares[:, None]


def first_share(holds: Callable[[Array], Flags], shape: tuple[int, ...], rounds: int) -> Array:
    """For an array of searches, the least share from 0 to 1 that does; 1 if none does.

    Each round tries 16 shares, along a last axis.
    """
    upper = np.ones(shape)
    for round_ in range(1, rounds + 1):
        found = holds(upper[..., None] - np.arange(15, -1, -1) / 16**round_)
        found[..., -1] = True
        upper -= (15 - found.argmax(axis=-1)) / 16**round_
    return upper


def scatter(size: int, count: int, stream: int) -> Array:
    """Standard normal points in opposite pairs, the same at every call."""
    half = np.random.default_rng(stream).standard_normal((count // 2 + 1, size))
    return np.stack([half, -half], axis=1).reshape(-1, size)[:count].T


def widely_scattered(problem: Problem, count: int) -> Draw:
    return problem.draw(scatter(problem.size, count, 0) * np.linspace(1, 3, count))


def on_sphere(towards: Array, radii: Array) -> Array:
    """For each row: probes all round, and close beside that direction, which shows up a saddle."""
    around, sideways = _compass(towards.shape[1])
    probes = towards.T[:, :, None] * around + sideways
    probes *= radii[:, None] / np.sqrt(np.einsum("nti,nti->ti", probes, probes))
    return probes


@lru_cache(maxsize=32)
def _compass(size: int) -> tuple[Array, Array]:
    """Both ways along each axis and some between: once on their own, and once as a slight tilt."""
    between = scatter(size, 12, 0)
    unit = np.hstack([np.eye(size), -np.eye(size), between / np.linalg.norm(between, axis=0)])
    return np.repeat([0.0, 1.0], unit.shape[1]), np.hstack([unit, _TILT * unit])[:, None]
