"""A fatigue crack that grows by Paris' law, and the chance that an inspection finds it.

Depths are in mm, and the range of the stress intensity in N/mm^1.5.
"""

import numpy as np

from xlcalc.numeric import NEVER, Floats

# x0 in mm and b, for eddy current or magnetic particles (DNV-RP-C210, table 11-1).
DETECTION_CURVES = {"good": (0.40, 1.43), "normal": (0.45, 0.90), "bad": (1.16, 0.90)}
# At m = 2 the law has a form of its own, which a power this near 0 gives to the last digit.
_NEARLY_ZERO = 1e-30


def cycles_to_grow(
    a0: Floats, a1: Floats, stress_range: Floats, c: Floats, m: Floats, geometry: Floats
) -> Floats:
    power, rate = _power(m), _first_rate(a0, stress_range, c, m, geometry)
    cycles = np.expm1(power * np.log(np.maximum(np.divide(a1, a0), 1))) / (power * rate)
    cycles = np.where(rate == 0, NEVER, np.minimum(cycles, NEVER))
    return np.where(np.isnan(rate + power + a1), np.nan, np.where(a1 <= a0, 0.0, cycles))


def size_after(
    a0: Floats, cycles: Floats, stress_range: Floats, c: Floats, m: Floats, geometry: Floats
) -> Floats:
    power, rate = _power(m), _first_rate(a0, stress_range, c, m, geometry)
    change = np.maximum(power * rate * np.maximum(cycles, 0), -1)
    return np.minimum(np.maximum(a0, 0) * np.exp(np.log1p(change) / power), NEVER)


def detection_probability(size: Floats, x0: Floats, b: Floats) -> Floats:
    return np.where((x0 > 0) & (b > 0), 1 / (1 + (x0 / np.maximum(size, 0)) ** b), np.nan)


def _power(m: Floats) -> Floats:
    return np.where(m == 2, _NEARLY_ZERO, np.where(m > 0, 1 - m / 2, np.nan))


def _first_rate(a0: Floats, stress_range: Floats, c: Floats, m: Floats, geometry: Floats) -> Floats:
    """The first cycle's growth over the depth; 0 for a sample with no crack, stress or growth."""
    intensity = np.maximum(geometry, 0) * np.maximum(stress_range, 0)
    growth = np.maximum(c, 0) * (intensity * np.sqrt(np.pi * np.maximum(a0, 0))) ** m
    return growth / np.where(a0 <= 0, 1, a0)
