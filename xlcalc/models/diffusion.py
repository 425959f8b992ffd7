"""What the ingress of chloride and of CO2 share: units, and a front that slows as it goes."""

import numpy as np

from xlcalc.numeric import NEVER, SECONDS_PER_YEAR, Floats, valid_where

MM2_PER_YEAR = {
    "m2/s": 1e6 * SECONDS_PER_YEAR,
    "cm2/s": 1e2 * SECONDS_PER_YEAR,
    "mm2/yr": 1.0,
    "1e-12 m2/s": 1e-6 * SECONDS_PER_YEAR,
}


def front_depth(t: Floats, rate: Floats, ageing: Floats, t_ref: Floats) -> Floats:
    """√(rate·(t_ref/t)^ageing·t) in mm, for a rate in mm²/yr. A rate up to 0 moves nothing."""
    elapsed = np.power(np.maximum(t, 0) / t_ref, _growth(ageing)) * t_ref
    return np.sqrt(_positive_part(rate * elapsed))


def front_arrival(depth: Floats, rate: Floats, ageing: Floats, t_ref: Floats) -> Floats:
    """The years until `front_depth` is `depth`: 0 for a depth up to 0, and at most NEVER."""
    periods = np.square(depth) / _positive_part(rate * t_ref)
    years = np.power(periods, 1 / _growth(ageing)) * t_ref
    return np.where(depth <= 0, 0.0, np.minimum(years, NEVER))


def _positive_part(x: Floats) -> Floats:
    """Never −0.0, by which a division would give the wrong infinity."""
    return np.maximum(x, 0) + 0.0


def _growth(ageing: Floats) -> Floats:
    """The power of t in the squared depth. A front that would move back is outside the model."""
    return valid_where(ageing <= 1, np.subtract(1, ageing))
