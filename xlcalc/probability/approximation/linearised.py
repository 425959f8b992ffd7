"""The methods that replace g by a plane or a paraboloid: FOSM, FORM and SORM."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import special

from xlcalc.doubts import warn
from xlcalc.errors import InputError, NumberError
from xlcalc.numeric import Array
from xlcalc.probability.approximation.descent import linearise
from xlcalc.probability.approximation.design_points import DesignPoints
from xlcalc.probability.arrays import Flags, dot
from xlcalc.probability.samples.tally import only_worsens
from xlcalc.probability.space.estimate import Estimate, Settings, cov_per_beta, signed_beta
from xlcalc.probability.space.problem import Problem
from xlcalc.probability.variables.nataf import symmetric_root

_ADVICE = 'use the method "auto"'
_BEYOND_ANY_TARGET, _LONG_FAILED = 5.0, 3.0
# A change in the yearly slope of β up to this puts an interpolated β out by 0.02 at most.
_STRAIGHT = 0.02
_POLE = 4.0
_NUMBERS_AT_ONCE = 2_000_000


class Planes(NamedTuple):
    """A row for each time. `undefined` is the distance at which g ceases to have a value."""

    beta: Array
    normals: Array
    undefined: Array


Linearisation = Callable[[Problem, Array, float], Planes]


def estimate(method: Linearisation, problem: Problem, times: Array, settings: Settings) -> Estimate:
    if problem.evidence:
        raise InputError(f'the method "{settings.method}" cannot take evidence; {_ADVICE}')
    years = np.arange(min(times[0], 1), times[-1] + 1) if settings.cumulative else times
    planes_at = partial(_in_batches, method, problem, settings.reach)
    costly = settings.cumulative and len(years) > 30 and not problem.compiled.is_smooth
    if costly and only_worsens(problem, years):
        planes = _interpolated(planes_at, years, settings.reach)
    else:
        planes = planes_at(years)
    beta = np.minimum(planes.beta, planes.undefined) + 0.0
    undefined = np.where(planes.undefined < planes.beta, special.ndtr(-beta), 0)
    if not settings.cumulative:
        return Estimate(beta, undefined)
    asked = np.searchsorted(years, times)
    beta = _over_years(beta, planes.normals[:, : problem.once], years)
    return Estimate(beta[asked], np.maximum.accumulate(undefined)[asked])


def _in_batches(method: Linearisation, problem: Problem, reach: float, times: Array) -> Planes:
    at_once = max(1, min(200, _NUMBERS_AT_ONCE // (8 * problem.size**2)))
    parts = [method(problem, times[i : i + at_once], reach) for i in range(0, len(times), at_once)]
    return Planes(*map(np.concatenate, zip(*parts, strict=True))) if parts[1:] else parts[0]


def _interpolated(planes_at: Callable[[Array], Planes], years: Array, reach: float) -> Planes:
    """Planes found for every fifth year, and for those between only where β bends."""
    known = np.union1d(years[::5], years[-1])
    beta, normals, undefined = planes_at(known)
    bounded = np.clip(beta, -reach, reach)
    bends = np.abs(np.diff(np.diff(bounded) / np.diff(known))) > _STRAIGHT
    bent = np.append(bends, bends[-1]) | np.append(bends[0], bends)
    after = np.searchsorted(known, years)
    planes = Planes(
        np.interp(years, known, np.clip(beta, -reach - 2, reach + 2)),
        normals[after],
        undefined[after],
    )
    between = bent[after - 1] & (known[after] != years)
    if between.any():
        for whole, part in zip(planes, planes_at(years[between]), strict=True):
            whole[between] = part
    return planes


def fosm(problem: Problem, times: Array, reach: float) -> Planes:
    """β = g(μ)/σg, from the slopes of g at the means (C 4-6, D 3-6)."""
    size = problem.size
    shifts = 1e-4 * np.hstack([np.zeros((size, 1)), np.eye(size), -np.eye(size)])
    shifted = [
        x.distribution.mean + x.distribution.sd * shift
        for x, shift in zip(problem.variables, shifts, strict=True)
    ]
    g = np.broadcast_to(problem.g_of_values(shifted, times[:, None]), (len(times), 2 * size + 1))
    slopes = (g[:, 1 : size + 1] - g[:, size + 1 :]) / 2e-4
    if problem.pearson is not None:
        slopes = slopes @ symmetric_root(problem.pearson)
    sd = np.sqrt(dot(slopes, slopes))
    beta = np.where(sd > 0, g[:, 0] / sd, np.where(g[:, 0] < 0, -np.inf, np.inf))
    undefined = np.isnan(g).any(axis=1)
    # No slope at the means shows certainty only if nothing else is found either. A curve may
    # take certain failure as it stands, since that is on the safe side.
    flat = ((beta if problem.has_time else np.abs(beta)) > 1e6) & ~undefined
    if flat.any():
        elsewhere = _nearest_points(problem, times[flat], reach)
        found = np.minimum(elsewhere.distance, elsewhere.crossing) < reach
        _refuse(found, problem, times[flat], f"g has no slope at the variables' means; {_ADVICE}")
    normals = np.nan_to_num(slopes / sd[:, None])
    return Planes(np.where(undefined, np.inf, beta), normals, np.where(undefined, -np.inf, np.inf))


def form(problem: Problem, times: Array, reach: float) -> Planes:
    found = _nearest_points(problem, times, reach)
    # A curve may take the nearest point seen: it is on the safe side if the origin has failed,
    # and as good as the design point beside it where β is too high to matter.
    beside = (found.crossing > _BEYOND_ANY_TARGET) & (found.distance < found.crossing + 0.5)
    seen = found.missed & problem.has_time & ((found.beta < 0) | beside)
    reason = f"the search for the design point does not converge; {_ADVICE}"
    _refuse(found.missed & ~seen & (found.crossing < found.undefined), problem, times, reason)
    beta = np.where(seen, np.copysign(found.crossing, found.beta), found.beta)
    return Planes(beta, found.normals, found.undefined)


def sorm(problem: Problem, times: Array, reach: float) -> Planes:
    """Breitung's formula as Hohenbichler and Rackwitz improved it, for the side off the origin."""
    planes = form(problem, times, reach)
    near = (np.abs(planes.beta) < reach + 1) & (planes.beta < planes.undefined)
    if near.any():
        beta, times = planes.beta[near], times[near]
        side = np.where(beta < 0, -1, 1)
        curvatures = _curvatures(problem, beta, planes.normals[near], times)
        factors = 1 + (side * cov_per_beta(beta))[:, None] * curvatures
        across = special.log_ndtr(-np.abs(beta)) - np.log(factors).sum(axis=1) / 2
        unfit = ~(across < 0) | (np.abs(curvatures) > 50).any(axis=1)
        excused = problem.has_time & (np.abs(beta) > _BEYOND_ANY_TARGET)
        reason = f'g is too curved at its design point, or not smooth, for "sorm"; {_ADVICE}'
        _refuse(unfit & ~excused, problem, times, reason)
        if np.any(_near_pole(factors) & ~excused):
            warn(f'"sorm" is unreliable here, as g = 0 curves sharply round the origin; {_ADVICE}')
        planes.beta[near] = np.where(unfit, beta, -side * special.ndtri_exp(across))
    return planes


def _near_pole(factors: Array) -> Flags:
    """Whether the term that the formula leaves out would change Pf by more than about a tenth."""
    stretch = np.maximum(1 / factors - 1, 0)
    return stretch.sum(axis=1) ** 2 / 4 + dot(stretch, stretch) / 2 > _POLE


def _nearest_points(problem: Problem, times: Array, reach: float) -> DesignPoints:
    found = DesignPoints(problem, times, reach)
    if not problem.compiled.is_smooth or np.isinf(found.distance).any():
        found.look_around(rounds=3, starts=3)
        found.look_beside()
        found.follow_down()
    found.look_inside()
    long_failed = problem.has_time & (found.beta < 0) & (found.crossing > _LONG_FAILED)
    if (unsettled := found.missed & ~long_failed).any():
        found.settle_kinks(np.flatnonzero(unsettled))
        found.look_inside()
    return found


def _curvatures(problem: Problem, beta: Array, normals: Array, times: Array) -> Array:
    """Above 0 where the failure region is narrower than its tangent half-space."""
    step, axes = 2e-3, np.eye(problem.size)
    points = -beta[:, None] * normals
    _, slope, _ = linearise(problem, points, times)
    shifts = step * np.stack(
        [axes[:, :, None] + axes[:, None], axes[:, :, None] - axes[:, None]], 1
    )
    hessians = np.empty((len(beta), problem.size, problem.size))
    for i, (point, t) in enumerate(zip(points, times, strict=True)):
        centre = point[:, None, None, None]
        g = problem.g(centre + shifts, t) + problem.g(centre - shifts, t)
        hessians[i] = (g[0] - g[1]) / (4 * step**2 * slope[i])
    tangent = axes - normals[:, :, None] * normals[:, None]
    return np.linalg.eigvalsh(np.nan_to_num(tangent @ hessians @ tangent, nan=1e9))


def _over_years(beta: Array, lasting: Array, years: Array) -> Array:
    """β of failure in any year so far. The years' planes share one lasting normal variable.

    `lasting` is the part of each plane's normal that belongs to the variables drawn once.
    """
    z = np.linspace(-10, 10, 2001)
    weights = np.exp(-z * z / 2)
    shared = np.zeros(lasting.shape[1])
    log_survival = np.zeros_like(z)
    result = beta.copy()
    for i in np.flatnonzero(years > 0):
        shared = shared + special.ndtr(-beta[i]) * lasting[i]
        loading = lasting[i] @ shared / (np.hypot.reduce(shared, initial=0) or 1)
        own = np.sqrt(max(1 - loading**2, 1e-6))
        log_survival += special.log_ndtr((beta[i] + loading * z) / own)
        result[i] = signed_beta(weights @ -np.expm1(log_survival), weights @ np.exp(log_survival))
    return np.minimum(result, beta)


def _refuse(wrong: Flags, problem: Problem, times: Array, reason: str) -> None:
    if wrong.any():
        raise NumberError(problem.at_time(times[wrong][0]) + reason)
