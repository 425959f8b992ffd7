"""A design point at a kink or a jump of g, where the slope of g does not describe the surface."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from xlcalc.numeric import Array, Floats
from xlcalc.probability.approximation.descent import Surface, descend, linearise
from xlcalc.probability.arrays import Flags, dot, squared_norm
from xlcalc.probability.space.probes import first_share, scatter
from xlcalc.probability.space.problem import Problem

_MOST_PLANES = 40
_NUDGE = 5e-4


def design_points_at_kinks(
    problem: Problem, across: Array, t: float, side: float
) -> Iterator[Array]:
    """What ever slower means find, starting from a point that is across g = 0."""
    yield from _in_corner(problem, across, t, side)
    outline = _Outline(problem, side, problem.size)
    landing = descend(outline, across[None], np.array([t]), np.linalg.norm(across).item(), 2e-3, 15)
    if landing.converged[0]:
        yield landing.points[0]
    else:
        yield from _in_corner(outline, landing.points[0], t, side)


@dataclass(frozen=True)
class _Outline:
    """A g with the same surface g = 0, which has a slope even where the real one jumps.

    It is the distance that is left to the surface, along the ray from the origin.
    """

    problem: Problem
    side: float
    size: int

    def g(self, points: Array, t: Floats) -> Array:
        def is_across(shares: Array) -> Flags:
            on_rays = 2 * points[..., None] * shares
            return self.side * self.problem.g(on_rays, np.asarray(t)[..., None]) < 0

        share = first_share(is_across, points.shape[1:], rounds=9)
        return (
            self.side * np.where(share < 1, 2 * share - 1, np.nan) * np.sqrt(squared_norm(points))
        )


def _in_corner(surface: Surface, start: Array, t: float, side: float) -> Iterator[Array]:
    """The nearest point behind all the tangent planes met on the way, if that is on g = 0."""
    point, normals, depths = start, np.empty((0, surface.size)), np.empty(0)
    # On a kink itself, differences would mix the slopes of its faces.
    for nudge in _NUDGE * scatter(surface.size, _MOST_PLANES, 0).T:
        g, slope, normal = linearise(surface, (point + nudge)[None], np.array([t]))
        offset, normal = side * g[0] / slope[0], -side * normal[0]
        if not np.isfinite(offset):
            return
        # A plane gives way to a newer one of the same face, which may curve either way.
        other_faces = normals @ normal < 0.995
        normals = np.vstack([normals[other_faces], normal])
        depths = np.append(depths[other_faces], normal @ (point + nudge) + offset)
        previous, point = point, _nearest_behind(normals, depths)
        if abs(offset + normal @ nudge) < 1e-4 and dot(point - previous, point - previous) < 1e-5:
            yield point
            return


def _nearest_behind(normals: Array, depths: Array) -> Array:
    """The shortest u with normals·u ≥ depths, by an active set."""
    gram = normals @ normals.T + 1e-12 * np.eye(len(depths))
    active = np.zeros(len(depths), dtype=bool)
    weights = np.zeros(len(depths))
    for _ in range(4 * len(depths)):
        shortfall = depths - gram @ weights
        if weights.min() < 0:
            active[weights.argmin()] = False
        elif shortfall.max() > 1e-9:
            active[shortfall.argmax()] = True
        else:
            break
        weights = np.zeros(len(depths))
        weights[active] = np.linalg.solve(gram[np.ix_(active, active)], depths[active])
    return weights @ normals
