"""What a corrosion current of alpha·(t − t_init)^gamma µA/cm² takes from a bar."""

from typing import NamedTuple

import numpy as np
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.models.regression import fit_power_law
from xlcalc.numeric import Array, Floats, valid_where

# Faraday's law for iron: the mm of depth that 1 µA/cm² takes in a year. A 8 has twice this for
# the diameter, and the 0.232 of A 6 is a misprint.
PENETRATION_PER_CHARGE = 0.0116


def current(t: Floats, t_init: Floats, alpha: Floats, gamma: Floats) -> Floats:
    """The current density in µA/cm² (A 7)."""
    years = np.subtract(t, t_init)
    return np.heaviside(years, 0) * _running_current(years, alpha, gamma)


def penetration(t: Floats, t_init: Floats, alpha: Floats, gamma: Floats) -> Floats:
    """The mean depth of steel lost, in mm (A 6). The current has no integral if gamma <= −1."""
    years = np.maximum(t - t_init, 0)
    per_current_year = PENETRATION_PER_CHARGE / valid_where(gamma > -1, gamma + 1)
    return _running_current(years, alpha, gamma) * years * per_current_year


def bar_diameter(d0: Floats, t: Floats, t_init: Floats, alpha: Floats, gamma: Floats) -> Floats:
    """The diameter left by uniform corrosion, in mm (A 8)."""
    return _diameter_left(d0, penetration(t, t_init, alpha, gamma))


def pit_depth(
    pitting_factor: Floats, t: Floats, t_init: Floats, alpha: Floats, gamma: Floats
) -> Floats:
    """The depth of the deepest pit, in mm."""
    return np.maximum(pitting_factor, 0) * penetration(t, t_init, alpha, gamma)


def pit_area(d0: Floats, depth: Floats) -> Floats:
    """The section that a hemispherical pit takes from a bar, in mm².

    It is the overlap of two circles, which is both branches of Val and Melchers' formula in one.
    """
    u = np.clip(np.divide(depth, d0), 0, 1)
    angle = np.arcsin(u)
    return d0 * d0 * (u * u * (np.pi / 2 - angle) + (angle - u * np.sqrt(1 - u * u)) / 2)


def bar_area(
    d0: Floats, t: Floats, t_init: Floats, alpha: Floats, gamma: Floats, pitting_factor: Floats
) -> Floats:
    return weakest_area(d0, penetration(t, t_init, alpha, gamma), pitting_factor)


def weakest_area(d0: Floats, depth: Floats, pitting_factor: Floats) -> Floats:
    """The bar's weakest section in mm²: after uniform corrosion (A 11), or at the pit if less.

    A shallow pit takes less than the even loss from the same current, so the section at the pit
    alone would make a pitted bar the stronger one.
    """
    uniform = np.pi / 4 * np.square(_diameter_left(d0, depth))
    if np.ndim(pitting_factor) == 0 and pitting_factor <= 1:
        return uniform
    at_pit = np.pi / 4 * d0 * d0 - pit_area(d0, pitting_factor * depth)
    return np.minimum(uniform, np.where(pitting_factor * depth >= d0, 0.0, np.maximum(at_pit, 0)))


class SurveyedBar(NamedTuple):
    """A bar that had lost this share of its section at `loss_age`. With no loss, a forecast."""

    d0: Floats
    t: Floats
    t_init: Floats
    alpha: Floats
    gamma: Floats
    loss: Floats | None
    loss_age: Floats

    def diameter(self) -> Floats:
        return _diameter_left(self.d0, self._depth())

    def area(self, pitting_factor: Floats) -> Floats:
        return weakest_area(self.d0, self._depth(), pitting_factor)

    def _depth(self) -> Floats:
        """The loss grew evenly from new until it was measured, and the current goes on from it."""
        d0, t, t_init, alpha, gamma, loss, age = self
        by_current = penetration(t, t_init, alpha, gamma)
        if loss is None:
            return by_current
        so_far = loss * np.where(t < age, np.divide(t, np.maximum(age, 1e-30)), 1)
        since = np.maximum(by_current - penetration(age, t_init, alpha, gamma), 0)
        return np.maximum(d0, 0) / 2 * (1 - np.sqrt(1 - np.clip(so_far, 0, 1))) + since


class ResidualForce(NamedTuple):
    """A corroded bar's yield force over a sound one's: lognormal, with a mean (1 − loss)^exponent.

    The variance of its logarithm is sound_sd², and grows by spread² for each unit of −ln(1 − loss).
    """

    exponent: float
    spread: float
    sound_sd: float

    def ratio(self, loss: Floats, fractile: Floats | None) -> Floats:
        left = np.clip(1 - loss, 1e-300, 1)
        mean = np.where(loss >= 1, 0, left**self.exponent)
        if fractile is None:
            return mean
        z = special.ndtri(np.clip(fractile, 1e-300, 1 - 1e-16))
        sd = np.sqrt(self.sound_sd**2 - self.spread**2 * np.log(left))
        # The growing scatter would otherwise make a lucky bar stronger for a little rust.
        sound = np.exp(self.sound_sd * (z - self.sound_sd / 2))
        return np.minimum(mean * np.exp(sd * (z - sd / 2)), sound)


# Fitted to tension tests by benchmarks/validation/bars.py.
TESTED_BARS = ResidualForce(exponent=1.56, spread=0.375, sound_sd=0.045)


def effective_area(d0: Floats, area: Floats, fractile: Floats | None) -> Floats:
    """In mm²: the sound steel that carries as much as a bar with this area left does in tests."""
    new = np.pi / 4 * d0 * d0
    return new * TESTED_BARS.ratio(1 - area / new, fractile)


def fit_current(times: Array, currents: Array, t_init: float) -> Array:
    """alpha, gamma, their errors and the RMS residual; NumberError if the points fix none."""
    fit = fit_power_law(times - t_init, currents, ("α", "γ"))
    if fit.parameter <= -1:
        raise NumberError(
            f"the fitted γ is {fit.parameter:.3g}, but the model holds only for γ above −1: "
            "the currents fall too fast, or t_init is too early"
        )
    return np.array(fit)


def _running_current(years: Floats, alpha: Floats, gamma: Floats) -> Floats:
    """Finite at any time, so that 0 times it is 0. A power of 0 is slow, and may be infinite."""
    return np.maximum(alpha, 0) * np.power(np.maximum(years, 1e-30), gamma)


def _diameter_left(d0: Floats, depth: Floats) -> Floats:
    return np.maximum(d0 - 2 * depth, 0)
