"""Mixtures of normal distributions, from which importance sampling draws."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlcalc.numeric import Array
from xlcalc.probability.arrays import Flags, Indices, squared_norm
from xlcalc.probability.samples.even import evenly_normal


class Component(NamedTuple):
    """It has the `axis_sds` along the columns of `axes`, and `sd` in every other direction."""

    centre: Array
    sd: float = 1.0
    axes: Array = np.empty((0, 0))
    axis_sds: Array = np.empty(0)

    @property
    def is_unit(self) -> bool:
        return self.sd == 1 and not self.axes.size

    def stretched(self, standard: Array) -> Array:
        """Standard normal points, given this component's spread about 0."""
        if not self.axes.size:
            return self.sd * standard
        extra = self.axes * (self.axis_sds - self.sd)
        return self.sd * standard + extra @ (self.axes.T @ standard)


class Mixture:
    def __init__(self, components: Sequence[Component], shares: Array) -> None:
        self.components, self.shares = components, shares / shares.sum()
        self._centres = np.array([x.centre for x in components])
        self._shaped = [(k, x) for k, x in enumerate(components) if not x.is_unit]

    def sample(self, count: int, generator: np.random.Generator) -> Array:
        """Each component gives its share of the points, to within one."""
        ends = np.floor(np.cumsum(self.shares) * count + generator.random()).astype(int)
        ends = np.concatenate([[0], np.minimum(ends[:-1], count), [count]])
        points = evenly_normal(self._centres.shape[1], count, generator)
        for k, component in self._shaped:
            own = points[:, ends[k] : ends[k + 1]]
            own[:] = component.stretched(own)
        points += np.repeat(self._centres.T, np.diff(ends), axis=1)
        return points

    def relative_densities(self, points: Array) -> tuple[Array, Array]:
        """Each component's density over the greatest, and the log of that over the standard one."""
        logs = self._centres @ points
        logs -= squared_norm(self._centres.T)[:, None] / 2
        standard = squared_norm(points) / 2 if self._shaped else 0
        for k, (centre, sd, axes, axis_sds) in self._shaped:
            logs[k] = standard + (logs[k] - standard) / sd**2 - len(centre) * np.log(sd)
            if axes.size:
                along = axes.T @ points
                along -= (centre @ axes)[:, None]
                along *= along
                logs[k] -= (axis_sds**-2 - sd**-2) / 2 @ along + np.log(axis_sds / sd).sum()
        greatest = logs.max(axis=0)
        logs -= greatest
        return np.exp(np.maximum(logs, -200, out=logs), out=logs), greatest

    def log_density(self, points: Array) -> Array:
        """Over the standard normal density."""
        densities, log_greatest = self.relative_densities(points)
        return log_greatest + np.log(self.shares @ densities)


def effective_count(weights: Array) -> float:
    """How many samples of equal weight these are worth."""
    if not weights.any():
        return 0.0
    shares = weights / weights.sum()
    return float(1 / (shares @ shares))


def resampled(weights: Array | Flags, count: int, generator: np.random.Generator) -> Indices:
    """Indices, each as often as its weight says, to within one."""
    cumulative = np.cumsum(weights)
    marks = (np.arange(count) + generator.random()) * (cumulative[-1] / count)
    return np.minimum(np.searchsorted(cumulative, marks, side="right"), len(weights) - 1)
