"""The design points of a limit state: local searches, restarted wherever probes show another."""

import numpy as np
from scipy import special

from xlcalc.numeric import Array
from xlcalc.probability.approximation.descent import SAME_POINT, Landing, descend
from xlcalc.probability.approximation.kinks import design_points_at_kinks
from xlcalc.probability.arrays import Flags, Indices, dot, squared_norm
from xlcalc.probability.samples.subset import explore
from xlcalc.probability.space.estimate import REACH_OVER_TIME
from xlcalc.probability.space.probes import Prober, on_sphere, scatter
from xlcalc.probability.space.problem import Problem

_TOLERANCE = 3e-3
_JUST_BEYOND = np.array([1, 1.002])
# A point whose distance² is greater by this adds less than a thousandth to Pf.
_FURTHER = 14


class DesignPoints:
    """`distance` and `normals` belong to the nearest design point at each time, if one is known.

    `crossing` is the distance of the nearest point seen across g = 0, and `undefined` that of
    the nearest seen at which g has no value. `points` are all the places at which a search ended
    near g = 0, and `owners` says for which time.
    """

    def __init__(self, problem: Problem, times: Array, reach: float) -> None:
        self._problem, self.times, self._reach = problem, times, reach
        count, size = len(times), problem.size
        self._prober = Prober(problem, times)
        self._side = self._prober.side
        self.distance = np.full(count, np.inf)
        self.crossing = np.full(count, np.inf)
        self.undefined = np.where(self._prober.undefined_at_origin, -np.inf, np.inf)
        self.normals = np.zeros((count, size))
        self.points = np.empty((0, size))
        self.owners: Indices = np.empty(0, dtype=np.intp)
        self._across = np.full((count, size), np.inf)
        self._converged = np.empty(0, dtype=bool)
        self._search(np.zeros((count, size)), np.arange(count))

    @property
    def beta(self) -> Array:
        return self._side * self.distance + 0.0

    @property
    def missed(self) -> Flags:
        """Where something lies across that is nearer than any design point found."""
        return self.crossing < np.minimum(self.distance - 0.01, self._reach)

    @property
    def matter(self) -> Flags:
        """Which of the points are near enough to add to Pf."""
        nearest = np.minimum(self.distance, self._reach)[self.owners]
        return dot(self.points, self.points) < nearest**2 + _FURTHER

    def look_inside(self) -> None:
        """Search again from any probe that is across, and nearer than the nearest point so far."""
        pending = np.arange(len(self.times))
        for _ in range(6):
            radii = np.minimum(self.distance[pending], self._reach) * (1 - 2e-4)
            probes = on_sphere(self.normals[pending] * -self._side[pending, None], radii)
            margin = self._prober.margin(probes, pending)
            if margin.min() >= 0:
                return
            self._note_undefined(probes, margin, pending)
            across = np.where(margin < 0, margin, np.inf)
            found = np.flatnonzero(across.min(axis=1) < 0)
            if not found.size:
                return
            pending, before = pending[found], self.distance[pending[found]]
            starts = self._boundary(probes[:, found, across[found].argmin(axis=1)].T, pending)
            self._search(starts, pending)
            pending = pending[self.distance[pending] < before]
            if not pending.size:
                return

    def look_around(self, rounds: int, starts: int) -> None:
        """Search again from scattered probes that are across, but behind no known point.

        They scatter so widely that some fall behind any plane as near as the nearest point,
        however many variables there are and however g is scaled. The rounds grow, for as long as
        they find points that matter.
        """
        size, pending = self._problem.size, np.arange(len(self.times))
        for round_ in range(rounds):
            count = min(40 * starts, 1_000_000 // (size * len(pending)))
            widest = np.minimum(self.distance[pending], self._reach)[:, None] / 1.4 + 0.3
            narrowest = np.where(np.isinf(self.distance[pending, None]), 1, widest / 2)
            widths = narrowest + (widest - narrowest) * np.linspace(0, 1, count)
            probes = scatter(size, count, round_)[:, None] * widths
            across = self._prober.margin(probes, pending) < 0
            chosen = _first(across & ~self._behind(probes, pending), starts)
            if round_ == 0:
                # Two modes of failure may share most of their variables, and so their probes.
                chosen |= _first(across[:, ::-1], starts)[:, ::-1]
            row, column = np.nonzero(chosen)
            if not row.size:
                return
            owners, ends, before = pending[row], probes[:, row, column].T, len(self.owners)
            self._search(ends, owners, self._nearest(owners))
            if (lost := np.isinf(self.distance[owners])).any():
                self._boundary(ends[lost], owners[lost])
            pending = np.unique(self.owners[before:][(self.matter & self._converged)[before:]])
            if not pending.size:
                return
            starts = max(min(2 * starts, 2_000_000 // (size**2 * len(pending)), 64), 1)

    def look_beside(self) -> None:
        """Where the nearest point jumps between two times, try each one's at the other."""
        for _ in range(4):
            cosines = dot(self.normals[1:], self.normals[:-1])
            jumps = np.flatnonzero((cosines < 0.99) & (cosines != 0))
            if not jumps.size:
                return
            owners, beside = np.append(jumps, jumps + 1), np.append(jumps + 1, jumps)
            before = self.distance.copy()
            self._search(self._nearest(beside), owners, self._nearest(owners))
            if not np.any(self.distance < before - _TOLERANCE):
                return

    def follow_down(self) -> None:
        """Where nothing has been found, make sure by subset simulation that nothing is there."""
        lost = np.flatnonzero(np.isinf(self.distance) & (self.crossing > self._reach))
        if not lost.size:
            return
        times, sides = self.times[lost], self._side[lost]
        # A narrow region is far less likely than its distance would suggest.
        reach = max(self._reach, REACH_OVER_TIME)
        trails = explore(self._problem, times, sides, reach, 40, np.random.default_rng(0))
        for k, trail in zip(lost, trails, strict=True):
            across = trail.points[:, np.isfinite(trail.margins) & (trail.margins < 0)]
            if across.size:
                self.crossing[k] = min(self.crossing[k], 1 - special.ndtri(trail.probability / 10))
                owner = np.array([k])
                nearest = across[:, [squared_norm(across).argmin()]].T
                self._search(self._boundary(nearest, owner), owner)

    def settle_kinks(self, owners: Indices) -> None:
        """Where the searches have stopped short, go on from the nearest point seen across."""
        for k in owners:
            side = self._side[k]
            for point in design_points_at_kinks(
                self._problem, self._across[k], self.times[k], side
            ):
                if (radius := np.linalg.norm(point)) < self.distance[k]:
                    self.distance[k], self.normals[k] = radius, -side * point / radius
                if not self.missed[k]:
                    break

    def _nearest(self, owners: Indices) -> Array:
        """Infinite where no point is known."""
        beta = self.beta[owners, None]
        return np.where(np.isinf(beta), np.inf, -beta * self.normals[owners])

    def _search(self, starts: Array, owners: Indices, known: Array | None = None) -> None:
        times, farthest = self.times[owners], 1.5 * self._reach
        landing = descend(self._problem, starts, times, farthest, _TOLERANCE, known=known)
        distance = self._side[owners] * (landing.offsets - dot(landing.points, landing.normals))
        # Seen from the origin, the far face of a region lies the wrong way round.
        converged = landing.converged & (distance > -1e-9)
        np.minimum.at(self.distance, owners[converged], distance[converged])
        nearest = converged & (distance == self.distance[owners])
        self.normals[owners[nearest]] = landing.normals[nearest]
        self._remember(landing._replace(converged=converged), owners)

    def _remember(self, landing: Landing, owners: Indices) -> None:
        new = landing.converged.copy()
        if not new.all():
            # A steep g, or one that only touches 0, seems near g = 0 with nothing across.
            beyond = self._prober.margin(landing.points.T[:, :, None] * _JUST_BEYOND, owners)
            reached = ~new & np.any(beyond < 0, axis=1)
            self._note_across(landing.points[reached], owners[reached])
            new |= reached | (np.abs(landing.offsets) < 0.5)
        points = np.concatenate([self.points, landing.points[new]])
        everyone = np.concatenate([self.owners, owners[new]])
        converged = np.concatenate([self._converged, landing.converged[new]])
        kept = np.ones(len(points), dtype=bool)
        if len(set(everyone.tolist())) < len(everyone):
            later, earlier = np.nonzero(np.tril(everyone[:, None] == everyone, -1))
            gap = points[later] - points[earlier]
            same = (dot(gap, gap) < SAME_POINT**2) & (converged[earlier] | ~converged[later])
            kept[later[same]] = False
        self.points, self.owners, self._converged = points[kept], everyone[kept], converged[kept]

    def _behind(self, probes: Array, owners: Indices) -> Flags:
        """Whether each probe is behind, or nearly behind, the tangent plane of a known point."""
        behind = np.empty(probes.shape[1:], dtype=bool)
        for row, owner in enumerate(owners):
            known = self.points[self.owners == owner]
            behind[row] = np.any(known @ probes[:, row] > 0.9 * dot(known, known)[:, None], axis=0)
        return behind

    def _boundary(self, across: Array, owners: Indices) -> Array:
        points = self._prober.first_on_rays(across, owners, lambda margin: margin < 0)
        self._note_across(points, owners)
        return points

    def _note_across(self, points: Array, owners: Indices) -> None:
        radii = np.sqrt(dot(points, points))
        nearest = radii < np.linalg.norm(self._across[owners], axis=1)
        for i in np.flatnonzero(nearest)[np.argsort(-radii[nearest])]:
            self._across[owners[i]] = points[i]
        np.minimum.at(self.crossing, owners, radii)

    def _note_undefined(self, probes: Array, margin: Array, owners: Indices) -> None:
        row, column = np.nonzero(np.isnan(margin) & (self._side[owners, None] > 0))
        if row.size:
            points = self._prober.first_on_rays(probes[:, row, column].T, owners[row], np.isnan)
            np.minimum.at(self.undefined, owners[row], np.sqrt(dot(points, points)))


def _first(flags: Flags, count: int) -> Flags:
    """In each row, only the first so many that are set."""
    return flags & (np.cumsum(flags, axis=1) <= count)
