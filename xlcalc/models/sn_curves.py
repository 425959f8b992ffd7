"""S-N curves given as a table of straight segments, and a line fitted to tests."""

import math
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.models.fatigue import miner_sum
from xlcalc.numeric import NEVER, Array, Floats

REFERENCE_CYCLES = 2e6
_SURVIVING = 0.95
_NEWTON_STEPS = 100
# In decades of cycles. Tests that scatter less lie on their line but for rounding.
_NO_SCATTER = 1e-7
# Shares of the pairs of a run-out and a failure, in which the run-out is the shorter test.
_NEARLY_ALL, _MOST, _MANY = 0.95, 0.7, 0.4
_FEWEST_OUTLIVED = 3
_MOST_COMPARED = 1000


class Segment(NamedTuple):
    """log10 N = log_a − slope · log10 Δσ, for N up to `limit`."""

    slope: float
    log_a: float
    limit: float

    def log_cycles(self, log_stress: Floats) -> Floats:
        return self.log_a - self.slope * log_stress

    def log_stress(self, cycles: Floats) -> Floats:
        return (self.log_a - np.log10(cycles)) / self.slope


class DnvClass(NamedTuple):
    upper_log_a: float
    lower_log_a: float
    thickness_exponent: float
    upper_slope: float = 3

    @property
    def segments(self) -> tuple[Segment, Segment]:
        return Segment(self.upper_slope, self.upper_log_a, 1e7), Segment(5, self.lower_log_a, NEVER)


# DNV-RP-C203 (2016), table 2-1: in air.
DNV_CLASSES = {
    "DNV-B1": DnvClass(15.117, 17.146, 0, upper_slope=4),
    "DNV-B2": DnvClass(14.885, 16.856, 0, upper_slope=4),
    "DNV-C": DnvClass(12.592, 16.320, 0.05),
    "DNV-C1": DnvClass(12.449, 16.081, 0.10),
    "DNV-C2": DnvClass(12.301, 15.835, 0.15),
    "DNV-D": DnvClass(12.164, 15.606, 0.20),
    "DNV-E": DnvClass(12.010, 15.350, 0.20),
    "DNV-F": DnvClass(11.855, 15.091, 0.25),
    "DNV-F1": DnvClass(11.699, 14.832, 0.25),
    "DNV-F3": DnvClass(11.546, 14.576, 0.25),
    "DNV-G": DnvClass(11.398, 14.330, 0.25),
    "DNV-W1": DnvClass(11.261, 14.101, 0.25),
    "DNV-W2": DnvClass(11.107, 13.845, 0.25),
    "DNV-W3": DnvClass(10.970, 13.617, 0.25),
}
Curve: TypeAlias = str | tuple[Segment, ...]


def _segments_of(curve: Curve) -> tuple[Segment, ...]:
    return DNV_CLASSES[curve].segments if isinstance(curve, str) else curve


def cycles_to_failure(stress: Floats, curve: Curve, factor: Floats) -> Floats:
    """N on the first segment whose limit it is within."""
    segments = _segments_of(curve)
    if not isinstance(segments, tuple):
        # A limit state runs the model once before it refuses a number in the curve's place.
        return np.nan
    log_stress = np.log10(np.maximum(stress, 0) * np.where(factor > 0, factor, np.nan))
    log_cycles: Floats = np.inf
    for segment in reversed(segments):
        own = segment.log_cycles(log_stress)
        # A stress on a limit stays within it, however its logarithm is rounded.
        log_cycles = np.where(own > math.log10(segment.limit) + 1e-12, log_cycles, own)
    return np.minimum(np.exp(math.log(10) * log_cycles), NEVER)


def stress_at(cycles: Floats, curve: Curve, factor: Floats) -> Floats:
    """The inverse of `cycles_to_failure`. Past the last limit it is the cut-off, if any."""
    segments = _segments_of(curve)
    if not isinstance(segments, tuple):
        return np.nan
    within = np.minimum(cycles, segments[-1].limit)
    log_stress = np.select(
        [within <= x.limit for x in segments], [x.log_stress(within) for x in segments], np.nan
    )
    stress = np.where(within >= NEVER, 0.0, np.power(10, log_stress))
    return stress / np.where(factor > 0, factor, np.nan)


def miner_damage(stresses: Array, cycles: Array, curve: Curve, factor: float) -> float:
    return miner_sum(cycles, cycles_to_failure(stresses, curve, factor))


def fit(stresses: Array, cycles: Array, ran_out: np.ndarray, slope: float | None) -> Array:
    """m, log a and s of greatest likelihood; the characteristic log a, and its range at 2e6."""
    log_stress, log_cycles = np.log10(stresses), np.log10(cycles)
    centre = log_stress.mean()
    terms = np.column_stack([np.ones_like(log_stress), centre - log_stress])
    if slope is None:
        (at_centre, m), s = _censored_regression(terms, log_cycles, ran_out)
    else:
        on_slope = log_cycles - slope * terms[:, 1]
        ((at_centre,), s), m = _censored_regression(terms[:, :1], on_slope, ran_out), slope
    if not m > 0:
        raise NumberError("the tests do not last longer at a lower stress, so no S-N line fits")
    failures = np.count_nonzero(~ran_out)
    freedom = failures - (2 if slope is None else 1)
    margin = special.stdtrit(freedom, _SURVIVING) * np.sqrt((failures + 1) / freedom) * s
    log_a = at_centre + m * centre
    low = Segment(m, log_a - margin, NEVER)
    return np.array([m, log_a, s, low.log_a, np.power(10, low.log_stress(REFERENCE_CYCLES))])


def stopped_early(stresses: Array, cycles: Array, ran_out: np.ndarray) -> bool:
    """Whether the run-outs are the shorter tests, overall or for their stress.

    A test is stopped for lasting long. Some are cut short by chance, but they are a minority, and
    not the shortest throughout.
    """
    marked = np.count_nonzero(ran_out)
    groups = np.flatnonzero(ran_out), np.flatnonzero(~ran_out)
    stopped, failed = (x[:: len(x) // _MOST_COMPARED + 1] for x in groups)
    shorter = np.sign(cycles[failed] - cycles[stopped, None])
    lower = np.sign(stresses[failed] - stresses[stopped, None])
    # A shorter test at a higher stress, or a longer one at a lower, says nothing of its own.
    for_its_stress = np.where(shorter * lower >= 0, shorter, 0)

    def share(signs: Array) -> float:
        return float(np.mean(signs[signs != 0] > 0)) if signs.any() else 0.0

    if marked > 1 and share(shorter) > (_MOST if 2 * marked > len(cycles) else _NEARLY_ALL):
        return True
    outlived = int((for_its_stress > 0).any(axis=1).sum())
    return outlived >= _FEWEST_OUTLIVED and share(shorter) > _MANY and share(for_its_stress) == 1


def _censored_regression(terms: Array, y: Array, at_least: np.ndarray) -> tuple[Array, float]:
    """Coefficients and sd of y = terms · b + a normal error, where some y are lower bounds.

    In b/sd and 1/sd the log-likelihood is concave (Olsen), so Newton's method finds its only top.
    """
    exact = ~at_least
    start = np.linalg.lstsq(terms[exact], y[exact], rcond=None)[0]
    residuals = y - terms @ start
    sd = np.sqrt(np.mean(np.where(exact, residuals, np.maximum(residuals, 0)) ** 2))
    if sd < _NO_SCATTER:
        return start, 0.0
    rows = np.column_stack([-terms, residuals / sd])
    point, count = np.append(np.zeros(len(start)), 1.0), np.count_nonzero(exact)

    def log_likelihood(p: Array) -> float:
        z = rows @ p
        return count * np.log(p[-1]) + np.where(exact, -(z**2) / 2, special.log_ndtr(-z)).sum()

    for _ in range(_NEWTON_STEPS):
        z = rows @ point
        hazard = np.sqrt(2 / np.pi) / special.erfcx(z / np.sqrt(2))
        gradient = -rows.T @ np.where(exact, z, hazard)
        gradient[-1] += count / point[-1]
        curvature = rows.T * np.where(exact, 1, hazard * (hazard - z)) @ rows
        curvature[-1, -1] += count / point[-1] ** 2
        step = np.linalg.lstsq(curvature, gradient, rcond=None)[0]
        if gradient @ step < 1e-18 * len(y):
            return start + sd * point[:-1] / point[-1], sd / point[-1]
        while not log_likelihood(point + step) >= log_likelihood(point) - 1e-12 * len(y):
            step /= 2
        point = point + step
    raise NumberError("no S-N line fits these tests best; check the marks of the run-outs")
