"""β of a growing crack on a grid of the first flaw and its speed, apart from the engine."""

import numpy as np
from scipy import special, stats

M = 2.88
POWER = 1 - M / 2


def lognormal(mean, cov):
    """The mean and the variance of its logarithm."""
    variance = np.log1p(cov**2)
    return np.array([np.log(mean) - variance / 2, variance])


class Crack:
    """The form's own flaw and constants. `cycles` gives the cycles by an age."""

    def __init__(self, stress, cycles, geometry=1.12, stress_cov=0.15, critical=20):
        z_flaw, z_rate = np.meshgrid(*[np.linspace(-7, 7, 561)] * 2)
        flaw = lognormal(0.15, 0.66)
        rate = lognormal(5.86e-13, 0.6) + lognormal(1, stress_cov) * [M, M**2]
        self._flaw = np.exp(flaw[0] + np.sqrt(flaw[1]) * z_flaw).ravel()
        self._rate = np.exp(rate[0] + np.sqrt(rate[1]) * z_rate).ravel()
        self._rate *= (geometry * stress * np.sqrt(np.pi)) ** M
        self._weights = np.exp(-(z_flaw**2 + z_rate**2) / 2).ravel()
        self._endurance = (critical**POWER - self._flaw**POWER) / (POWER * self._rate)
        self._cycles = cycles

    def _depth(self, age):
        left = self._flaw**POWER + POWER * self._rate * self._cycles(age)
        return np.maximum(left, 1e-9) ** (1 / POWER)

    def missed(self, age, x0=0.45, b=0.9):
        self._weights = self._weights / (1 + (self._depth(age) / x0) ** b)

    def measured(self, age, depth, error=0.5):
        self._weights = self._weights * stats.norm.pdf(self._depth(age), depth, error)

    def beta(self, age):
        failed = self._endurance < self._cycles(age)
        return -special.ndtri(self._weights[failed].sum() / self._weights.sum())

    def life(self, target):
        order = np.argsort(self._endurance)
        shares = np.cumsum(self._weights[order]) / self._weights.sum()
        cycles = np.interp(special.ndtr(-target), shares, self._endurance[order])
        ages = np.linspace(0, 300, 3001)
        return np.interp(cycles, self._cycles(ages), ages)
