"""Maps from a standard normal z that are slow to calculate, and so are interpolated.

Each gives a function of its variable that is nearly straight in z.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy import special

from xlcalc.numeric import Array

Map = Callable[[Array], Array]

_TABLE_END, _TABLE_STEP = 12.0, 0.125


@lru_cache(maxsize=64)
def log_gamma_variable(shape: float) -> Map:
    def exact(z: Array) -> Array:
        tail = special.ndtr(-np.abs(z))
        low, high = special.gammaincinv(shape, tail), special.gammainccinv(shape, tail)
        return np.log(np.where(z < 0, low, high))

    return _tabulated(exact)


@lru_cache(maxsize=64)
def logit_beta_variable(a: float, b: float) -> Map:
    def exact(z: Array) -> Array:
        tail, near, far = special.ndtr(-np.abs(z)), np.where(z < 0, a, b), np.where(z < 0, b, a)
        x = special.betaincinv(near, far, tail)
        # Far in the tail the inverse may fail, and there the first term of the series is exact.
        series = (np.log(tail * near) + special.betaln(a, b)) / near
        return np.where(z < 0, 1, -1) * np.where(x > 1e-300, special.logit(x), series)

    return _tabulated(exact)


@lru_cache(maxsize=64)
def asinh_student_variable(freedom: float) -> Map:
    def exact(z: Array) -> Array:
        size = np.abs(z)
        outer = special.betaincinv(freedom / 2, 0.5, 2 * special.ndtr(-size))
        inner = special.betaincinv(0.5, freedom / 2, special.erf(size / np.sqrt(2)))
        ratio = np.where(size < 1, inner / (1 - inner), (1 - outer) / outer)
        return np.sign(z) * np.arcsinh(np.sqrt(freedom * ratio))

    return _tabulated(exact)


def _tabulated(exact: Map) -> Map:
    """A slow map as piecewise cubics, if they match it to 1e-6."""
    count = round(2 * _TABLE_END / _TABLE_STEP)
    y = exact(-_TABLE_END + _TABLE_STEP * np.arange(-2, count + 3))
    slope = (8 * (y[3:-1] - y[1:-3]) - (y[4:] - y[:-4])) / 12
    start, rise, first, last = y[2:-3], np.diff(y[2:-2]), slope[:-1], slope[1:]
    square, cube = 3 * rise - 2 * first - last, first + last - 2 * rise

    def interpolated(z: Array) -> Array:
        place = (z + _TABLE_END) * (1 / _TABLE_STEP)
        piece = place.astype(np.intp)
        s = place - piece
        result = cube.take(piece, mode="clip")
        for coefficient in (square, first, start):
            result *= s
            result += coefficient.take(piece, mode="clip")
        outside = np.abs(z) >= _TABLE_END
        if outside.any():
            result[outside] = exact(z[outside])
        return result

    between = _TABLE_STEP * (np.arange(-60, 60, 5) + 0.4)
    faithful = (
        np.isfinite(cube).all() and np.abs(interpolated(between) - exact(between)).max() < 1e-6
    )
    return interpolated if faithful else exact
