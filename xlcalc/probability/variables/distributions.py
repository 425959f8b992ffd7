"""Distributions, each as the rising map from a standard normal z to the variable."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.models.reliability import log_moments
from xlcalc.numeric import Array
from xlcalc.probability.variables.tabulated import (
    Map,
    asinh_student_variable,
    log_gamma_variable,
    logit_beta_variable,
)

# Beyond this z, Φ(−z) is too small for a double.
FARTHEST = 37.5
STUDENT = "student-"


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

    def moved(self, factor: float = 1.0, shift: float = 0.0) -> "Distribution":
        """That of the variable times a factor above 0, plus a shift."""
        from_normal, mean, sd, from_uniform = self
        return Distribution(
            lambda z: factor * from_normal(z) + shift,
            factor * mean + shift,
            factor * sd,
            from_uniform and (lambda p: factor * from_uniform(p) + shift),
        )


def distribution(
    kind: str, mean: float, sd: float, lower: float = -math.inf, upper: float = math.inf
) -> Distribution:
    """The bounds are the ends of a beta or a triangular distribution, and truncate any other.

    The lower one is where a lognormal3 starts. Student's t is named as in "student-5".
    """
    if kind == "beta":
        return Distribution(_beta(mean, sd, lower, upper), mean, sd)
    if kind == "triangular":
        return _triangular(mean, sd, lower, upper)
    if kind == "lognormal3":
        whole, lower = _shifted_lognormal(mean, sd, lower), -math.inf
    elif kind.startswith(STUDENT):
        whole = _student(float(kind.removeprefix(STUDENT)), mean, sd)
    else:
        if kind in ("lognormal", "weibull", "gamma", "frechet"):
            _require_positive(kind, mean, sd)
        whole = _UNBOUNDED[kind](mean, sd)
    if lower == -math.inf and upper == math.inf:
        return whole
    return _truncated(whole.from_normal, lower, upper)


def triangular_mean(mode: float, lower: float, upper: float) -> float:
    if not lower <= mode <= upper:
        raise NumberError(f"its mode {mode:g} must lie between its bounds, {lower:g} and {upper:g}")
    return (lower + mode + upper) / 3


def triangular_sd(mean: float, lower: float, upper: float) -> float:
    mode = _triangular_mode(mean, lower, upper)
    return math.hypot(mode - lower, upper - mode, upper - lower) / 6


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


def _require_positive(kind: str, mean: float, sd: float) -> None:
    if mean <= 0:
        raise NumberError(f"its mean is {mean:g}, but a {kind} mean must be above 0")
    if not 1e-12 <= sd / mean <= 100:
        raise NumberError(f"its CoV is {sd / mean:g}; a {kind} CoV must be 0, or 1e-12 to 100")


def _normal(mean: float, sd: float) -> Distribution:
    return Distribution(lambda z: mean + sd * z, mean, sd)


def _lognormal(mean: float, sd: float) -> Distribution:
    log_mean, log_sd = log_moments(mean, sd)
    return Distribution(lambda z: np.exp(log_mean + log_sd * z), mean, sd)


def _shifted_lognormal(mean: float, sd: float, lower: float) -> Distribution:
    if not -math.inf < lower < mean:
        raise NumberError("a lognormal3 needs its lower bound, below its mean")
    _require_positive("lognormal3", mean - lower, sd)
    return _lognormal(mean - lower, sd).moved(shift=lower)


def _by_exponential(of: Map, rising: bool, mean: float, sd: float) -> Distribution:
    """A variable that is this function of an exponential one whose mean is 1."""
    return Distribution(
        lambda z: of(-special.log_ndtr(-z if rising else z)), mean, sd, lambda p: of(-np.log(p))
    )


def _gumbel(mean: float, sd: float) -> Distribution:
    scale = sd * math.sqrt(6) / math.pi
    mode = mean - np.euler_gamma * scale
    return _by_exponential(lambda x: mode - scale * np.log(x), False, mean, sd)


def _gumbel_of_minima(mean: float, sd: float) -> Distribution:
    scale = sd * math.sqrt(6) / math.pi
    mode = mean + np.euler_gamma * scale
    return _by_exponential(lambda x: mode + scale * np.log(x), True, mean, sd)


def _frechet(mean: float, sd: float) -> Distribution:
    wanted = math.log1p((sd / mean) ** 2)
    power = math.sqrt(6 * wanted) / math.pi  # 1/shape; exact as the CoV goes to 0
    if power > 1e-5:
        power = 0.25
        for halving in range(3, 53):
            reached = math.lgamma(1 - 2 * power) - 2 * math.lgamma(1 - power)
            power += math.copysign(2.0**-halving, wanted - reached)
    scale = mean / math.gamma(1 - power)
    return _by_exponential(lambda x: scale * x**-power, False, mean, sd)


def _rayleigh(mean: float, sd: float) -> Distribution:
    scale = sd / math.sqrt(2 - math.pi / 2)
    start = mean - scale * math.sqrt(math.pi / 2)
    return _by_exponential(lambda x: start + scale * np.sqrt(2 * x), True, mean, sd)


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
    logarithm = log_gamma_variable(shape)
    return Distribution(lambda z: mean / shape * np.exp(logarithm(z)), mean, sd)


def _student(freedom: float, mean: float, sd: float) -> Distribution:
    if not 2 < freedom <= 1e6:
        raise NumberError(
            f"its degrees of freedom are {freedom:g}; they must be above 2 and at most 1e6"
        )
    scale, asinh = sd * math.sqrt(1 - 2 / freedom), asinh_student_variable(freedom)
    return Distribution(lambda z: mean + scale * np.sinh(asinh(z)), mean, sd)


def _triangular(mean: float, sd: float, lower: float, upper: float) -> Distribution:
    if lower == -math.inf and upper == math.inf:
        mode, lower, upper = mean, mean - sd * math.sqrt(6), mean + sd * math.sqrt(6)
    else:
        mode, given = _triangular_mode(mean, lower, upper), sd
        sd = triangular_sd(mean, lower, upper)
        if abs(given - sd) > 0.01 * sd:
            raise NumberError(
                f"its sd is {given:g}, but its mean and bounds give {sd:.4g}; leave the sd empty"
            )
    width = upper - lower

    def from_normal(z: Array) -> Array:
        below = special.ndtr(z)
        rising = lower + np.sqrt(below * width * (mode - lower))
        falling = upper - np.sqrt(special.ndtr(-z) * width * (upper - mode))
        return np.where(below * width < mode - lower, rising, falling)

    return Distribution(from_normal, mean, sd)


def _triangular_mode(mean: float, lower: float, upper: float) -> float:
    if not math.isfinite(upper - lower):
        raise NumberError("a triangular distribution needs both its bounds, or neither")
    mode, rounding = 3 * mean - lower - upper, 0.005 * (upper - lower)
    if not lower - rounding <= mode <= upper + rounding:
        raise NumberError(
            f"its mean is {mean:g}; a triangular distribution with these bounds must have one "
            f"from {(2 * lower + upper) / 3:g} to {(lower + 2 * upper) / 3:g}"
        )
    return min(max(mode, lower), upper)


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
    logit = logit_beta_variable(total * share, total * (1 - share))
    return lambda z: lower + (upper - lower) / (1 + np.exp(-logit(z)))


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
    "gumbel-min": _gumbel_of_minima,
    "frechet": _frechet,
    "rayleigh": _rayleigh,
}
KINDS = (*_UNBOUNDED, "beta", "triangular", "lognormal3", f"{STUDENT}5")
