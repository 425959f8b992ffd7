"""Distributions, each as the rising map from a standard normal z to the variable."""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.models.reliability import log_moments
from xlcalc.numeric import Array

Map = Callable[[Array], Array]

# Beyond this z, Φ(−z) is too small for a double.
FARTHEST = 37.5
_TABLE_END, _TABLE_STEP = 12.0, 0.125


class Distribution(NamedTuple):
    """`from_uniform` is a quicker way to random values, where there is one."""

    from_normal: Map
    mean: float
    sd: float
    from_uniform: Map | None = None

    def draw(self, shape: tuple[int, ...], generator: np.random.Generator) -> Array:
        if self.from_uniform:
            return self.from_uniform(generator.random(shape))
        return self.from_normal(_random_normal(shape, generator))


def distribution(
    kind: str, mean: float, sd: float, lower: float = -math.inf, upper: float = math.inf
) -> Distribution:
    """The bounds are the ends of a beta distribution, and truncate any other."""
    if kind == "beta":
        return Distribution(_beta(mean, sd, lower, upper), mean, sd)
    if kind in ("lognormal", "weibull", "gamma") and mean <= 0:
        raise NumberError(f"its mean is {mean:g}, but a {kind} mean must be above 0")
    if kind in ("lognormal", "weibull", "gamma") and not 1e-12 <= sd / mean <= 100:
        raise NumberError(f"its CoV is {sd / mean:g}; a {kind} CoV must be 0, or 1e-12 to 100")
    whole = _UNBOUNDED[kind](mean, sd)
    if lower == -math.inf and upper == math.inf:
        return whole
    return _truncated(whole.from_normal, lower, upper)


@cache
def normal_quadrature() -> tuple[Array, Array]:
    """Points and weights that give the expectation of a function of a standard normal."""
    z = np.linspace(-12, 12, 385)
    weights = np.exp(-z * z / 2)
    return z, weights / weights.sum()


def _random_normal(shape: tuple[int, ...], generator: np.random.Generator) -> Array:
    """By Box and Muller, which on arrays is twice as quick as numpy's own."""
    count = math.prod(shape)
    radius = np.log(1 - generator.random((count + 1) // 2))
    np.sqrt(np.multiply(radius, -2, out=radius), out=radius)
    angle = generator.random(len(radius), dtype=np.float32)
    angle *= np.float32(2 * math.pi)
    pairs = np.empty((2, len(radius)))
    pairs[0], pairs[1] = np.cos(angle), np.sin(angle)
    pairs *= radius
    return pairs.ravel()[:count].reshape(shape)


def _normal(mean: float, sd: float) -> Distribution:
    return Distribution(lambda z: mean + sd * z, mean, sd)


def _lognormal(mean: float, sd: float) -> Distribution:
    log_mean, log_sd = log_moments(mean, sd)
    return Distribution(lambda z: np.exp(log_mean + log_sd * z), mean, sd)


def _by_exponential(of: Map, rising: bool, mean: float, sd: float) -> Distribution:
    """A variable that is this function of an exponential one whose mean is 1."""
    return Distribution(
        lambda z: of(-special.log_ndtr(-z if rising else z)), mean, sd, lambda p: of(-np.log(p))
    )


def _gumbel(mean: float, sd: float) -> Distribution:
    scale = sd * math.sqrt(6) / math.pi
    mode = mean - np.euler_gamma * scale
    return _by_exponential(lambda x: mode - scale * np.log(x), False, mean, sd)


def _weibull(mean: float, sd: float) -> Distribution:
    wanted = math.log1p((sd / mean) ** 2)
    power = math.sqrt(6 * wanted) / math.pi  # 1/shape; exact as the CoV goes to 0
    for _ in range(60 if power > 1e-5 else 0):
        power *= math.sqrt(wanted / (math.lgamma(1 + 2 * power) - 2 * math.lgamma(1 + power)))
    scale = mean / math.gamma(1 + power)
    return _by_exponential(lambda x: scale * x**power, True, mean, sd)


def _exponential(mean: float, sd: float) -> Distribution:
    return _by_exponential(lambda x: (mean - sd) + sd * x, True, mean, sd)


def _uniform(mean: float, sd: float) -> Distribution:
    width = sd * math.sqrt(12)
    lowest = mean - width / 2
    return Distribution(
        lambda z: lowest + width * special.ndtr(z), mean, sd, lambda p: lowest + width * p
    )


def _gamma(mean: float, sd: float) -> Distribution:
    shape = (mean / sd) ** 2
    logarithm = _log_gamma_variable(shape)
    return Distribution(lambda z: mean / shape * np.exp(logarithm(z)), mean, sd)


def _beta(mean: float, sd: float, lower: float, upper: float) -> Map:
    if not math.isfinite(upper - lower):
        raise NumberError("a beta distribution needs both its lower and its upper bound")
    if not lower < mean < upper:
        raise NumberError(f"its mean {mean:g} must lie between its bounds, {lower:g} and {upper:g}")
    widest = math.sqrt((mean - lower) * (upper - mean))
    if not 1e-6 * widest <= sd < widest:
        raise NumberError(
            f"its sd is {sd:g}; a beta distribution with this mean and these bounds must have "
            f"one from {1e-6 * widest:.2g} to below {widest:g}, or 0"
        )
    total, share = (widest / sd) ** 2 - 1, (mean - lower) / (upper - lower)
    logit = _logit_beta_variable(total * share, total * (1 - share))
    return lambda z: lower + (upper - lower) / (1 + np.exp(-logit(z)))


@lru_cache(maxsize=64)
def _log_gamma_variable(shape: float) -> Map:
    def exact(z: Array) -> Array:
        tail = special.ndtr(-np.abs(z))
        low, high = special.gammaincinv(shape, tail), special.gammainccinv(shape, tail)
        return np.log(np.where(z < 0, low, high))

    return _tabulated(exact)


@lru_cache(maxsize=64)
def _logit_beta_variable(a: float, b: float) -> Map:
    def exact(z: Array) -> Array:
        tail, near, far = special.ndtr(-np.abs(z)), np.where(z < 0, a, b), np.where(z < 0, b, a)
        x = special.betaincinv(near, far, tail)
        # Far in the tail the inverse may fail, and there the first term of the series is exact.
        series = (np.log(tail * near) + special.betaln(a, b)) / near
        return np.where(z < 0, 1, -1) * np.where(x > 1e-300, special.logit(x), series)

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


def _truncated(whole: Map, lower: float, upper: float) -> Distribution:
    low, high = _to_normal(whole, lower), _to_normal(whole, upper)
    below, above = special.ndtr(low), special.ndtr(-high)
    inside = special.ndtr(-low) - above if low > 0 else special.ndtr(high) - below
    if not inside > 1e-12:
        raise NumberError(f"its bounds, {lower:g} and {upper:g}, leave none of its distribution")

    def from_normal(z: Array) -> Array:
        tail = inside * special.ndtr(-np.abs(z))
        under = below + np.where(z < 0, tail, inside - tail)
        over = above + np.where(z < 0, inside - tail, tail)
        untruncated = np.copysign(special.ndtri(np.minimum(under, over)), under - over)
        return np.clip(whole(untruncated), lower, upper)

    z, weights = normal_quadrature()
    x = from_normal(z)
    mean = float(weights @ x)
    return Distribution(from_normal, mean, math.sqrt(weights @ (x - mean) ** 2))


def _to_normal(from_normal: Map, x: float) -> float:
    if math.isinf(x):
        return x
    low, high = -FARTHEST, FARTHEST
    for _ in range(9):
        z = np.linspace(low, high, 65)
        after = min(max(int(np.count_nonzero(from_normal(z) < x)), 1), 64)
        low, high = z[after - 1], z[after]
    return low


_UNBOUNDED: dict[str, Callable[[float, float], Distribution]] = {
    "normal": _normal,
    "lognormal": _lognormal,
    "gumbel": _gumbel,
    "weibull": _weibull,
    "gamma": _gamma,
    "uniform": _uniform,
    "exponential": _exponential,
}
KINDS = (*_UNBOUNDED, "beta")
