"""A survey of cores: each fitted alone, and each fit held against the slices that it came from."""

import itertools
import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.models import chloride
from xlcalc.models.diffusion import MM2_PER_YEAR
from xlcalc.models.regression import MIN_POINTS
from xlcalc.numeric import Array

# Less than this share of the way from c_initial to c_critical may be background, or noise.
_BACKGROUND = 1 / 3
# Two tests of one powder differ by less than this factor.
_REPEATABILITY = 1.25
# Keeps D finite where a deep slice holds as much as the surface.
_FLATTEST = 0.9
# The front is at this share of the way to c_critical: about the threshold that ends a life.
_FRONT = 2 / 3
# The share of D by which a front may lie deeper than the fit's before it counts.
_SLACK = 0.02
# Multiples of the fit's reach, among which that of a flatter curve is sought.
_FLATTER = np.geomspace(1, 5, 321)[:, None]


class Core(NamedTuple):
    """`reaching_*` are the least Cs and D with which the curve misses no telling slice.

    `held_diffusion` is the least D, with the fitted Cs, at which no one outer slice pulls the
    front back.
    """

    c_surface: float
    diffusion: float
    c_surface_error: float
    diffusion_error: float
    rms_residual: float
    reaching_c_surface: float
    reaching_diffusion: float
    discord: float | None
    held_diffusion: float


def fit_survey(
    ids: NDArray[Any],
    depths: Array,
    contents: Array,
    age: float,
    c_critical: float,
    c_initial: float,
    from_depth: float,
) -> dict[str, Core | None]:
    """The cores in the order in which they first appear. None is one too clean to fit."""
    folded = np.char.lower(ids)
    cores: dict[str, Core | None] = {}
    for key in dict.fromkeys(folded):
        own = folded == key
        name, used = str(ids[own][0]), own & (depths >= from_depth)
        try:
            cores[name] = _fit_core(depths[used], contents[used], age, c_critical, c_initial)
        except NumberError as error:
            if contents[own].max() - c_initial >= _BACKGROUND * (c_critical - c_initial):
                raise NumberError(f"in core {name}, {error}" if name else str(error)) from None
            cores[name] = None
    if not any(cores.values()):
        raise NumberError(
            "the slices fix no D, and hold little chloride beside c_critical; check that both are "
            "in one unit, or forecast from design values"
        )
    return cores


def _fit_core(depths: Array, contents: Array, age: float, critical: float, initial: float) -> Core:
    order = np.argsort(depths, kind="stable")
    x, rise = depths[order], contents[order] - initial
    # Three or four slices seldom pass a test of significance, however plainly they fall.
    plain_fall = len(x) > 1 and bool(np.all(np.diff(rise) <= 0) and rise[-1] < rise[0] / 2)
    fit = chloride.fit_profile(depths, contents, age, initial, 0.0, test_trend=not plain_fall)
    surface, diffusion = _reaching(x, rise, age, critical - initial, fit[0] - initial, fit[1])
    cs, d, cs_error, d_error, residual = fit.tolist()
    held, raised = _holding(x, rise, age, critical - initial, d, np.array([cs - initial, surface]))
    reaching = surface + initial, max(diffusion, raised)
    return Core(cs, d, cs_error, d_error, residual, *reaching, _discord(depths, contents), held)


def _holding(
    depths: Array, rise: Array, age: float, critical: float, diffusion: float, surfaces: Array
) -> list[float]:
    """For each of `surfaces`, the least D that keeps the front where the other slices put it.

    A rich outer slice steepens the fit, which pulls its front back. So each slice in the upper
    half of the curve, and the first, is left out in turn, if it lies above the fit of the others.
    """
    spread = 4 * age * MM2_PER_YEAR["m2/s"]
    reaches = math.sqrt(spread * diffusion) * _FLATTER
    shapes = special.erfc(depths / reaches)
    outer = np.flatnonzero((shapes[0] >= 0.5) | (depths == depths[0]))
    others = 1 - np.eye(len(depths))[:, outer]
    products, squares = (shapes * rise) @ others, shapes**2 @ others
    scales = np.maximum(products, 0) / np.maximum(squares, np.finfo(float).tiny)
    best = np.argmax(scales * products, axis=0)
    scale = scales[best, np.arange(len(outer))]
    level = min(_FRONT * critical, surfaces.min() / 2)
    counts = (scale * shapes[best, outer] < rise[outer]) & (scale > level) & (level > 0)
    if not counts.any():
        return [diffusion] * len(surfaces)
    front = (reaches[best[counts], 0] * special.erfcinv(level / scale[counts])).max()
    needed = (1 - _SLACK) * (front / special.erfcinv(level / surfaces)) ** 2 / spread
    return [float(x) for x in np.clip(needed, diffusion, chloride.PLAUSIBLE_DIFFUSION[1])]


def _reaching(
    depths: Array, rise: Array, age: float, critical: float, surface: float, diffusion: float
) -> tuple[float, float]:
    """Contents are above c_initial here, and depths in order.

    Least squares follows the large contents near the surface, but the life depends on the front.
    So the telling slices are the richest, and those from the last critical one inwards. Those in
    the upper half of the curve raise Cs, and then the others raise D.
    """
    front = depths >= depths[rise >= critical].max(initial=0)
    telling = (front | (rise == rise.max())) & (rise > max(_BACKGROUND * critical, 0))
    share = chloride.content(depths, age, diffusion, 1.0, 0.0, "m2/s", 0.0, age)
    outer = np.asarray(share) >= 0.5
    surface = float((rise / share)[telling & outer].max(initial=surface))
    inner = telling & ~outer
    reach = depths[inner] / special.erfcinv(np.minimum(rise[inner] / surface, _FLATTEST))
    needed = (reach**2 / (4 * age * MM2_PER_YEAR["m2/s"])).max(initial=diffusion)
    return surface, min(float(needed), chloride.PLAUSIBLE_DIFFUSION[1])


def _discord(depths: Array, contents: Array) -> float | None:
    """Where the rows look like several cores, the most by which they differ at one depth.

    They look so if a depth repeats, or if the depths run through the same span more than once.
    """
    pairs = [
        (contents[depths == depth].max(), contents[depths == depth].min())
        for depth in np.unique(depths)
        if np.count_nonzero(depths == depth) > 1
    ]
    for direction in (1, -1):
        runs = np.split(np.arange(len(depths)), np.flatnonzero(direction * np.diff(depths) < 0) + 1)
        if min(map(len, runs)) < MIN_POINTS:
            continue
        for one, other in itertools.permutations((run[::direction] for run in runs), 2):
            beside = np.interp(depths[one], depths[other], contents[other], math.nan, math.nan)
            pairs += [(x, y) for x, y in zip(contents[one], beside, strict=True) if y >= 0]
    gaps = [float(high - low) if high > _REPEATABILITY * low else 0.0 for high, low in pairs]
    return max(gaps, default=None)
