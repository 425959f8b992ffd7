"""Chloride ingress by Fick's second law, and the time until the bars start to corrode."""

import math

import numpy as np
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.models.diffusion import MM2_PER_YEAR, front_arrival, front_depth
from xlcalc.models.regression import chance_of_no_trend, fit_curve
from xlcalc.numeric import NEVER, Array, Floats

# The least and greatest D, in m²/s, that concrete is taken to have.
PLAUSIBLE_DIFFUSION = (1e-15, 1e-9)
TEST_TEMPERATURE = 293.0
# A profile is refused if noise about a constant would fit as well more often than this. One that
# falls by less than half is what noise mostly imitates, so it needs the stronger evidence.
_SIGNIFICANCE = 0.05
_SIGNIFICANCE_IF_NEARLY_FLAT = 0.001
_ADVICE = (
    "the slices from from_depth on must fall steadily towards c_initial, so check c_initial, "
    "and set from_depth to leave out a washed-out surface"
)


def content(
    depth: Floats,
    t: Floats,
    diffusion: Floats,
    c_surface: Floats,
    c_initial: Floats,
    unit: str,
    ageing: Floats,
    t_ref: Floats,
) -> Floats:
    """The content at `depth` mm after `t` years (E 8), with D·(t_ref/t)^ageing for D."""
    reach = front_depth(t, 4 * MM2_PER_YEAR[unit] * diffusion, ageing, t_ref)
    share = special.erfc(np.where(depth <= 0, 0.0, depth / reach))
    return c_initial + (c_surface - c_initial) * share


def initiation_time(
    cover: Floats,
    diffusion: Floats,
    c_surface: Floats,
    c_critical: Floats,
    c_initial: Floats,
    unit: str,
    ageing: Floats,
    t_ref: Floats,
) -> Floats:
    """The years until the content at the bar is critical (A 13, E 11)."""
    z = special.erfcinv(np.divide(c_critical - c_initial, c_surface - c_initial))
    years = front_arrival(cover, 4 * MM2_PER_YEAR[unit] * diffusion * z * z, ageing, t_ref)
    return np.where(c_initial >= c_critical, 0.0, np.where(c_critical >= c_surface, NEVER, years))


def temperature_factor(temperature: Floats, b_e: Floats) -> Floats:
    """The fib factor ke on a D that was measured at 293 K."""
    inverse = np.where(temperature > 0, np.divide(1, temperature), np.nan)
    return np.exp(b_e * (1 / TEST_TEMPERATURE - inverse))


def fit_profile(
    depths: Array,
    contents: Array,
    age: float,
    c_initial: float,
    from_depth: float,
    test_trend: bool = True,
) -> Array:
    """Cs, D in m²/s, their errors and the RMS residual; NumberError if the points fix no D."""
    used = depths >= from_depth
    depths, excess = depths[used], contents[used] - c_initial
    deepest = math.log(depths.max(initial=0) or 1)
    try:
        fit = fit_curve(_profile, depths, excess, (2 * deepest - 14, 2 * deepest + 10), ("Cs", "D"))
    except NumberError as error:
        raise NumberError(f"{error}; {_ADVICE}") from None
    shape, _ = _profile(depths, np.array(fit.parameter))
    nearly_flat = shape.min() > shape.max() / 2
    significance = _SIGNIFICANCE_IF_NEARLY_FLAT if nearly_flat else _SIGNIFICANCE
    if test_trend and chance_of_no_trend(fit, excess) > significance:
        raise NumberError(f"the points cannot fix D: their fall is within their scatter; {_ADVICE}")
    diffusion = math.exp(fit.parameter) / (4 * age * MM2_PER_YEAR["m2/s"])
    low, high = PLAUSIBLE_DIFFUSION
    if not low <= diffusion <= high:
        raise NumberError(
            f"the fitted D is {diffusion:.3g} m²/s, outside the {low:g} to {high:g} of concrete; "
            "check that depths are in mm and age is in years"
        )
    errors = fit.scale_error, fit.parameter_error * diffusion
    return np.array([fit.scale + c_initial, diffusion, *errors, fit.rms_residual])


def _profile(depths: Array, log_squared_reach: Array) -> tuple[Array, Array]:
    z = depths * np.exp(-log_squared_reach / 2)
    return special.erfc(z), z * np.exp(-z * z) / math.sqrt(math.pi)
