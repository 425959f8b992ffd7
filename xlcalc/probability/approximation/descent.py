"""The local search for the point of g = 0 that is nearest to the origin, from many starts at once.

It takes the steps of Hasofer, Lind, Rackwitz and Fiessler while they work, and then turns to
sequential quadratic programming: BFGS learns the curvature, and a merit function checks each step.
"""

import itertools
from functools import cache
from typing import Any, NamedTuple, Protocol

import numpy as np

from xlcalc.numeric import Array, Floats
from xlcalc.probability.arrays import Flags, Indices, dot

SAME_POINT = 0.3
_DIFFERENCE = 1e-6
_LONGEST_STEP = 4.0
_BRISK = 0.7


class Surface(Protocol):
    @property
    def size(self) -> int: ...

    def g(self, points: Array, t: Floats) -> Array: ...


class Landing(NamedTuple):
    """A row for each start. `normals` point to where g rises, and g = 0 is `offsets` behind."""

    points: Array
    normals: Array
    offsets: Array
    converged: Flags


def linearise(surface: Surface, points: Array, times: Array) -> tuple[Array, Array, Array]:
    """g, the length of its gradient, and the unit normal, at each row of points."""
    g = surface.g(points.T[:, :, None] + _stencil(surface.size), times[:, None])
    rise = g[:, 1:] - g[:, :1]
    length = np.hypot.reduce(rise, axis=1, initial=0)
    return g[:, 0], length * (1 / _DIFFERENCE), rise / length[:, None]


def descend(
    surface: Surface,
    starts: Array,
    times: Array,
    farthest: float,
    tolerance: float,
    most_steps: int = 60,
    known: Array | None = None,
) -> Landing:
    """A search is given up where g is flat or undefined, and once it is beyond `farthest`.

    Nor does it go on when it comes close to its row of `known`, a point already found.
    """
    count, size = starts.shape
    u, (g, slope, normal) = _while_easy(surface, starts, times, tolerance)
    offset, radius2, askew2, converged = _progress(u, g / slope, normal, tolerance)
    landing = Landing(u.copy(), normal.copy(), offset.copy(), converged.copy())
    if np.count_nonzero(converged) == count:
        return landing
    rows: Indices = np.arange(count)
    inverse = np.broadcast_to(np.eye(size), (count, size, size))
    trust = np.maximum(np.sqrt(radius2), _LONGEST_STEP)
    escape = farthest**2 + radius2
    for steps_left in range(most_steps, -1, -1):
        going = ~converged & (askew2 + offset < np.inf) & (trust > 1e-6) & (radius2 < escape)
        going &= steps_left > 0
        if known is not None:
            going &= dot(gap := u - known[rows], gap) > SAME_POINT**2
        if not going.all():
            for whole, part in zip(landing, (u, normal, offset, converged), strict=True):
                whole[rows] = part
            if not going.any():
                break
            rows, times, inverse, trust, escape = _where(going, rows, times, inverse, trust, escape)
            u, g, slope, normal, offset, radius2 = _where(
                going, u, g, slope, normal, offset, radius2
            )

        turned_u, turned_normal = _times(inverse, u), _times(inverse, normal)
        multiplier = (offset - dot(normal, turned_u)) / dot(normal, turned_normal)
        step = -turned_u - multiplier[:, None] * turned_normal
        full = np.sqrt(dot(step, step))
        length = np.minimum(full, trust)
        step *= (length / full)[:, None]
        trial = u + step
        new_g, new_slope, new_normal = linearise(surface, trial, times)

        penalty = 3 * np.maximum(np.abs(multiplier), np.sqrt(radius2)) / slope
        gain = radius2 - dot(trial, trial) + penalty * (np.abs(g) - np.abs(new_g))
        usable = np.isfinite(new_normal[:, 0]) & (new_slope < np.inf)
        # A short step along a curved surface may lose a little merit and still be right.
        smooth = dot(normal, new_normal) > 0.99
        accepted = usable & (gain > -(np.minimum(length, 0.3) ** 2) * smooth)
        change = step - dot(trial, new_normal)[:, None] * (new_normal - normal)
        learned = _bfgs(inverse, step, change)
        trust = np.where(
            accepted, np.maximum(trust, np.minimum(2 * length, _LONGEST_STEP)), length / 3
        )
        if accepted.all():
            u, g, slope, normal, inverse = trial, new_g, new_slope, new_normal, learned
        else:
            u = np.where(accepted[:, None], trial, u)
            normal = np.where(accepted[:, None], new_normal, normal)
            g, slope = np.where(accepted, new_g, g), np.where(accepted, new_slope, slope)
            inverse = np.where(accepted[:, None, None], learned, inverse)
        offset, radius2, askew2, converged = _progress(u, g / slope, normal, tolerance)
    return landing


def _progress(
    u: Array, offset: Array, normal: Array, tolerance: float
) -> tuple[Array, Array, Array, Flags]:
    """The offset, the squares of the radius and of its part off the normal, and who is there."""
    radius2, along = dot(u, u), dot(u, normal)
    askew2 = radius2 - along * along
    return offset, radius2, askew2, (np.abs(offset) < tolerance / 10) & (askew2 < tolerance**2)


def _while_easy(
    surface: Surface, u: Array, times: Array, tolerance: float
) -> tuple[Array, tuple[Array, Array, Array]]:
    """Go to the foot of each tangent plane in turn, as long as the steps shrink briskly.

    Close to the surface the steps shrink, or swing, in a steady ratio, and the last two tell where
    they will end (Anderson's acceleration).
    """
    here, last = linearise(surface, u, times), _LONGEST_STEP**2 * 9
    before, last_foot, last_step = (u, here), u, u
    for count in itertools.count():
        g, slope, normal = here
        offset = g / slope
        foot = normal * (dot(u, normal) - offset)[:, None]
        step = foot - u
        longest = dot(step, step).max()
        if longest < tolerance**2 and np.abs(offset).max() < tolerance / 10:
            break
        if not longest < _BRISK * last and not (count == 2 and longest < 1):
            return (u, here) if longest < last else before
        before, u = (u, here), foot
        if count > 1 and longest < 1:
            change = step - last_step
            share = dot(step, change) / (dot(change, change) + 1e-300)
            u = foot - np.minimum(np.maximum(share, -1), 0.7)[:, None] * (foot - last_foot)
        here, last, last_foot, last_step = linearise(surface, u, times), longest, foot, step
    return u, here


@cache
def _stencil(size: int) -> Array:
    return _DIFFERENCE * np.eye(size, size + 1, k=1)[:, None, :]


def _where(wanted: Flags, *arrays: Any) -> list[Any]:
    return [x[wanted] for x in arrays]


def _times(matrices: Array, vectors: Array) -> Array:
    return (matrices @ vectors[:, :, None])[:, :, 0]


def _bfgs(inverse: Array, step: Array, change: Array) -> Array:
    """The update of the inverse Hessian, damped so that it stays positive definite."""
    square, product = dot(step, step), dot(step, change)
    damped = np.maximum(product, 0.1 * square)
    change = change + ((damped - product) / square)[:, None] * step
    turned = _times(inverse, change)
    scaled = step / damped[:, None]
    half = (0.5 * (damped + dot(change, turned)))[:, None] * scaled - turned
    update = half[:, :, None] * scaled[:, None, :]
    return inverse + update + update.transpose(0, 2, 1)
