"""Correlated variables by Nataf's model: their normal images are jointly normal."""

from collections.abc import Sequence

import numpy as np

from xlcalc.errors import NumberError
from xlcalc.numeric import Array
from xlcalc.probability.variables.distributions import Distribution, normal_quadrature

_TERMS = 40
_ROUNDING = 1e-8


def normal_correlation(
    pearson: Array, distributions: Sequence[Distribution], names: Sequence[str]
) -> Array:
    """The correlation of the normal images that gives the variables their `pearson` one."""
    _require_possible(pearson, names, "no variables can have them all at once")
    rows, columns = np.nonzero(np.triu(pearson, 1))
    wanted = pearson[rows, columns]
    # By Mehler's formula, the Pearson coefficient is a power series in the normal one.
    coefficients = _hermite_coefficients(distributions)
    series = coefficients[rows] * coefficients[columns]
    powers = np.arange(1, _TERMS + 1)
    least, most = series @ (-1.0) ** powers, series.sum(axis=1)
    for k in np.flatnonzero((wanted < least - _ROUNDING) | (wanted > most + _ROUNDING)):
        raise NumberError(
            f"the correlation of {names[rows[k]]} and {names[columns[k]]} is {wanted[k]:g}, but "
            f"their distributions allow only {least[k]:.3f} to {most[k]:.3f}"
        )
    found = np.zeros_like(wanted)
    for halving in range(1, 41):
        reached = np.sum(series * found[:, None] ** powers, axis=1)
        found += np.sign(wanted - reached) / 2**halving
    result = np.eye(len(pearson))
    result[rows, columns] = result[columns, rows] = found
    _require_possible(result, names, "variables with these distributions cannot have them all")
    return result


def symmetric_root(matrix: Array) -> Array:
    """Unlike Cholesky's factor, it allows a coefficient of ±1 and favours no order of rows."""
    variances, axes = np.linalg.eigh(matrix)
    return (axes * np.sqrt(np.where(variances > _ROUNDING, variances, 0))) @ axes.T


def _hermite_coefficients(distributions: Sequence[Distribution]) -> Array:
    z, weights = normal_quadrature()
    polynomials = [np.ones_like(z), z]
    for k in range(1, _TERMS):
        polynomials.append((z * polynomials[k] - k**0.5 * polynomials[k - 1]) / (k + 1) ** 0.5)
    standardised = np.array([(x.from_normal(z) - x.mean) / x.sd for x in distributions])
    coefficients = (standardised * weights) @ np.array(polynomials[1:]).T
    return coefficients / np.linalg.norm(coefficients, axis=1, keepdims=True)


def _require_possible(matrix: Array, names: Sequence[str], reason: str) -> None:
    variances, axes = np.linalg.eigh(matrix)
    if variances[0] < -_ROUNDING:
        part = np.linalg.norm(axes[:, variances < variances[0] + _ROUNDING], axis=1)
        involved = ", ".join(names[i] for i in np.flatnonzero(part > 0.1 * part.max())[:8])
        raise NumberError(
            f"the correlation matrix is impossible (not positive semi-definite): the "
            f"coefficients between {involved} contradict each other; {reason}"
        )
