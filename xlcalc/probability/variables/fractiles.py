"""Characteristic and design values: the fractiles of a variable that has a mean and a CoV."""

import numpy as np
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.numeric import Floats
from xlcalc.probability.variables.distributions import distribution

KINDS = ("normal", "lognormal", "gumbel", "gumbel-min", "weibull", "gamma", "frechet", "uniform")


def over_mean(kind: str, cov: Floats, z: Floats) -> Floats:
    """The value that is not exceeded with the probability Φ(z), over the mean."""
    if np.ndim(cov):
        return np.vectorize(over_mean, otypes=[float])(kind, cov, z)
    z = np.asarray(z, dtype=float)
    if not cov > 0:
        return np.where(cov == 0, 1 + 0 * z, np.nan)
    try:
        return distribution(kind, 1.0, float(cov)).from_normal(z.ravel()).reshape(z.shape)
    except NumberError:
        return np.full(z.shape, np.nan)


def characteristic_ratio(kind: str, cov: Floats, fractile: Floats) -> Floats:
    return over_mean(kind, cov, special.ndtri(fractile))


def design_value(kind: str, mean: Floats, cov: Floats, beta: Floats, alpha: Floats) -> Floats:
    return mean * over_mean(kind, cov, -alpha * beta)


def partial_factor(kind: str, cov: Floats, beta: Floats, alpha: Floats, fractile: Floats) -> Floats:
    characteristic = characteristic_ratio(kind, cov, fractile)
    design = design_value(kind, 1.0, cov, beta, alpha)
    factor = np.where(alpha > 0, characteristic / design, design / characteristic)
    return np.where((characteristic > 0) & (design > 0), factor, np.nan)


def mean_from_characteristic(
    characteristic: Floats, cov: Floats, kind: str, fractile: Floats
) -> Floats:
    ratio = characteristic_ratio(kind, cov, fractile)
    return np.where(ratio > 0, characteristic / ratio, np.nan)
