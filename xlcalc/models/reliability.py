"""The reliability index of a resistance against a load effect, and its link to Pf."""

import numpy as np
from scipy import special

from xlcalc.numeric import Floats

_Z = np.linspace(-20, 20, 101)
_LOG_WEIGHTS = np.log(special.softmax(-(_Z**2) / 2))


def normal_index(
    mean_r: Floats, sd_r: Floats, mean_s: Floats, sd_s: Floats, correlation: Floats
) -> Floats:
    """Signed β of R − S for jointly normal R and S (A 4, D 6)."""
    variance = (sd_r - sd_s) ** 2 + 2 * (1 - correlation) * sd_r * sd_s
    return (mean_r - mean_s) / np.sqrt(variance)


def log_moments(mean: Floats, sd: Floats) -> tuple[Floats, Floats]:
    """Mean and sd of the logarithm of a lognormal variable that has this mean and sd."""
    variance = np.log1p((sd / mean) ** 2)
    return np.log(mean) - variance / 2, np.sqrt(variance)


def log_correlation(cov_r: Floats, cov_s: Floats, correlation: Floats) -> Floats:
    """The correlation of ln R and ln S that gives lognormal R and S this correlation."""
    spread = np.sqrt(np.log1p(cov_r**2) * np.log1p(cov_s**2))
    return np.log1p(correlation * cov_r * cov_s) / np.where(spread > 0, spread, 1)


def lognormal_index(
    mean_r: Floats, sd_r: Floats, mean_s: Floats, sd_s: Floats, correlation: Floats
) -> Floats:
    """The exact signed β of ln R − ln S for jointly lognormal R and S."""
    of_logs = log_correlation(sd_r / mean_r, sd_s / mean_s, correlation)
    return normal_index(*log_moments(mean_r, sd_r), *log_moments(mean_s, sd_s), of_logs)


def gumbel_index(mean_r: Floats, sd_r: Floats, mean_s: Floats, sd_s: Floats) -> Floats:
    """−Φ⁻¹(Pf) of a normal R against a Gumbel S, summed over the narrower of the two."""
    r, sr, s, ss = (x[..., None] for x in np.broadcast_arrays(mean_r, sd_r, mean_s, sd_s))
    scale = ss * np.sqrt(6) / np.pi
    mode = s - np.euler_gamma * scale
    # Each is the normal image of the wider variable at which it equals the narrower one.
    of_load = special.ndtri_exp(-np.exp(np.clip((mode - r - sr * _Z) / scale, -700, 700)))
    of_resistance = (r - mode + scale * np.log(-special.log_ndtr(_Z))) / sr
    margin = np.where(sr < scale, of_load, of_resistance)
    failing, surviving = (
        special.logsumexp(special.log_ndtr(side * margin) + _LOG_WEIGHTS, axis=-1)
        for side in (-1, 1)
    )
    return np.where(failing < surviving, -1, 1) * special.ndtri_exp(np.minimum(failing, surviving))


def failure_probability(beta: Floats) -> Floats:
    """Φ(−β), accurate in the far tail."""
    return special.ndtr(-beta)


def index_from_probability(pf: Floats) -> Floats:
    """−Φ⁻¹(Pf)."""
    return 0.0 - special.ndtri(pf)


def index_for_period(beta: Floats, period: Floats, new_period: Floats) -> Floats:
    """β over `new_period` from β over `period`, the periods being independent."""
    other = special.ndtri_exp(special.log_ndtr(beta) * new_period / period)
    return np.where(new_period == period, beta, other)
