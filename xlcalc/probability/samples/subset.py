"""Subset simulation (Au and Beck): Markov chains that follow ever lower values of g."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import special

from xlcalc.numeric import Array
from xlcalc.probability.samples.fitting import principal_axes
from xlcalc.probability.samples.mixture import resampled
from xlcalc.probability.samples.tally import BLOCK
from xlcalc.probability.space.estimate import Estimate, Settings, signed_beta
from xlcalc.probability.space.problem import Problem

SAMPLES = 20_000
_LEVEL = 0.1
_MOST_NUMBERS = 4_000_000
# Seeds whose least sd is below this share of their greatest lie in a narrow valley.
_NARROW = 0.05
_THOROUGH_CHAINS = 1000

# From points and times to g, and to the log of the weight that the evidence gives the points.
Evaluation = Callable[[Array, Array], tuple[Array, Array]]


@dataclass
class Trail:
    """Samples given that the margin is below a threshold, and the probability of that."""

    t: float
    side: float
    points: Array
    margins: Array
    log_weights: Array
    probability: float = 1.0
    variance: float = 0.0
    threshold: float = np.inf
    step: float = 0.7
    stalls: int = 0
    is_narrow: bool = False

    @property
    def across(self) -> Array:
        return self.points[:, self.margins < 0]


def estimate(problem: Problem, times: Array, settings: Settings) -> Estimate:
    count = (settings.samples or SAMPLES) // (4 if settings.rough else 1)
    found = []
    for t in times:
        size, evaluation = problem.size, partial(at_one_time, problem)
        if settings.cumulative:
            years = np.arange(min(t, 1), t + 1)
            size = problem.once + (problem.size - problem.once) * len(years)
            evaluation = partial(_in_any_year, problem, years)
        chains = max(min(count, 5 * _MOST_NUMBERS // size) // 10, 25)
        simulation = Simulation(problem, chains, 10, settings.generator(), (evaluation, size))
        (trail,) = simulation.run(np.array([t]), np.ones(1), settings.reach)
        pf = trail.probability * np.mean(trail.margins < 0)
        undefined = trail.probability * np.mean(trail.margins == -np.inf)
        cov = np.sqrt(trail.variance) * max(1, pf / (1 - pf))
        unseen = 0.0
        if pf == 0 and trail.stalls and _fails_anywhere(evaluation, size, t, settings):
            unseen = trail.probability * 3 / chains
        found.append((pf, undefined, cov, unseen))
    pfs, undefined, cov, unseens = np.array(found).T
    return Estimate(signed_beta(pfs, 1 - pfs), undefined, cov, -special.ndtri(unseens))


def _fails_anywhere(evaluation: Evaluation, size: int, t: float, settings: Settings) -> bool:
    """The chains cannot cross a flat g, but widely scattered samples see what lies beyond."""
    widths = np.linspace(1, settings.reach / 2, 2000)
    g, _ = evaluation(settings.generator(1).standard_normal((size, 2000)) * widths, np.array(t))
    return bool(np.any(g < 0))


def explore(
    problem: Problem,
    times: Array,
    sides: Array,
    reach: float,
    chains: int,
    generator: np.random.Generator,
) -> list[Trail]:
    """A quick simulation, for where the failures are rather than how likely."""
    simulation = Simulation(problem, chains, 5, generator)
    trails = simulation.run(times, sides, reach)
    # Short chains can die out in a narrow valley, which is no sign that nothing lies at its end.
    lost = [i for i, x in enumerate(trails) if x.is_narrow and not x.across.size]
    if lost:
        more = max(chains, _THOROUGH_CHAINS // len(lost), min(5 * problem.size, _THOROUGH_CHAINS))
        simulation = Simulation(problem, more, 15, generator)
        for i, trail in zip(lost, simulation.run(times[lost], sides[lost], reach), strict=True):
            trails[i] = trail
    return trails


def at_one_time(problem: Problem, points: Array, times: Array) -> tuple[Array, Array]:
    draw = problem.draw(points)
    return draw.g(times), draw.log_weight()


def _in_any_year(problem: Problem, years: Array, points: Array, _: Array) -> tuple[Array, Array]:
    """The points hold the variables of the first year, and then the yearly ones of the others."""
    draw = problem.draw(points[: problem.size])
    g = draw.g(years[0])
    if len(years) > 1:
        shape = points.shape[1:]
        later = points[problem.size :].reshape(problem.size - problem.once, -1, *shape)
        times = years[1:].reshape(-1, *[1] * len(shape))
        g = np.minimum(g, draw.g(times, problem.physical(later, problem.once)).min(axis=0))
    return g, draw.log_weight()


class Simulation:
    """Each level has `chains` chains of `length` states, for every time at once.

    A `space` has more coordinates than the problem: it says how to evaluate them, and how many.
    """

    def __init__(
        self,
        problem: Problem,
        chains: int,
        length: int,
        generator: np.random.Generator,
        space: tuple[Evaluation, int] | None = None,
    ) -> None:
        self._problem, self._generator = problem, generator
        self._evaluation: Evaluation
        self._evaluation, self._size = space or (partial(at_one_time, problem), problem.size)
        self._chains, self._length = chains, length

    def run(self, times: Array, sides: Array, reach: float) -> list[Trail]:
        """Follow g down to 0 where the side is 1, and up to 0 where it is −1."""
        trails = active = self._first_level(times, sides)
        least = special.ndtr(-reach)
        while active := [x for x in active if self._narrow(x, least)]:
            self._move(active)
        return trails

    def unconditional(self) -> Array:
        """Points as the variables lie, whatever g is."""
        count = self._chains * self._length
        points = self._generator.standard_normal((self._size, count))
        if not self._problem.evidence:
            return points
        more = max(count, min(8 * count, _MOST_NUMBERS // self._size))
        points = self._generator.standard_normal((self._size, more))
        blocks = np.array_split(points[: self._problem.size], more // BLOCK + 1, axis=1)
        log_weights = np.concatenate([self._problem.draw(x).log_weight() for x in blocks])
        return points[:, resampled(np.exp(log_weights - log_weights.max()), count, self._generator)]

    def _margins(self, points: Array, times: Array, sides: Array) -> tuple[Array, Array]:
        g, log_weights = self._evaluation(points, times[:, None])
        return sides[:, None] * np.where(np.isnan(g), -np.inf, g), log_weights

    def _first_level(self, times: Array, sides: Array) -> list[Trail]:
        points = self.unconditional()
        margins, log_weights = self._margins(points[:, None], times, sides)
        return [
            Trail(t, side, points, margin, log_weights[0])
            for t, side, margin in zip(times, sides, margins, strict=True)
        ]

    def _narrow(self, trail: Trail, least: float) -> bool:
        """Keep the lowest margins as the seeds of the next level, if there is to be one."""
        rank = int(_LEVEL * len(trail.margins))
        threshold = max(np.partition(trail.margins, rank)[rank], 0)
        last = threshold == 0 and np.any(trail.margins < 0)
        last = last or trail.probability * _LEVEL < least or trail.stalls > 2
        if last:
            threshold = 0
        elif not np.any(trail.margins < threshold):
            threshold = np.nextafter(threshold, np.inf)
            trail.stalls += 1
        below = trail.margins < threshold
        by_chain = below.reshape(self._chains, self._length).mean(axis=1)
        trail.variance += by_chain.var() / self._chains / by_chain.mean() ** 2
        if last or not below.any():
            return False
        seeds = resampled(below, self._chains, self._generator)
        trail.probability *= below.mean()
        trail.threshold = threshold
        trail.points, trail.margins = trail.points[:, seeds], trail.margins[seeds]
        trail.log_weights = trail.log_weights[seeds]
        return True

    def _move(self, trails: list[Trail]) -> None:
        """Crank–Nicolson steps, which keep the standard normal density in any dimension."""
        times, sides, thresholds, steps = np.array(
            [(x.t, x.side, x.threshold, x.step) for x in trails]
        ).T
        points = np.stack([x.points for x in trails], axis=1)
        margins = np.stack([x.margins for x in trails])
        log_weights = np.stack([x.log_weights for x in trails])
        shapes = {i: x for i, trail in enumerate(trails) if (x := _narrow_shape(trail.points))}
        for i in shapes:
            steps[i], trails[i].is_narrow = max(steps[i], 0.2), True
        states = []
        for _ in range(self._length):
            noise = self._generator.standard_normal(points.shape)
            proposed = _stepped(points, steps[:, None], noise)
            for i, (axes, widths) in shapes.items():
                along = np.minimum(steps[i] * widths, 1)[:, None]
                # The noise is turned too, so that the axes' arbitrary signs and order cancel.
                turned = _stepped(axes.T @ points[:, i], along, axes.T @ noise[:, i])
                proposed[:, i] = axes @ turned
            new_margins, new_weights = self._margins(proposed, times, sides)
            allowance = self._generator.standard_exponential(margins.shape)
            moves = (new_margins < thresholds[:, None]) & (log_weights - new_weights < allowance)
            points = np.where(moves, proposed, points)
            margins = np.where(moves, new_margins, margins)
            log_weights = np.where(moves, new_weights, log_weights)
            states.append((points, margins, log_weights))
            steps = np.minimum(steps * np.exp(moves.mean(axis=1) - 0.4), 1)
        points, margins, log_weights = (np.stack(x, axis=-1) for x in zip(*states, strict=True))
        for i, trail in enumerate(trails):
            trail.points = points[:, i].reshape(self._size, -1)
            trail.margins, trail.log_weights = margins[i].ravel(), log_weights[i].ravel()
            trail.step = steps[i]


def _stepped(points: Array, steps: Array, noise: Array) -> Array:
    return np.sqrt(1 - steps**2) * points + steps * noise


def _narrow_shape(seeds: Array) -> tuple[Array, Array] | None:
    """The axes of seeds that lie in a narrow valley, and its width along each.

    Steps that are short enough to stay in such a valley would never get along it.
    """
    size, count = seeds.shape
    if count > 4 * size:
        _, variances, axes = principal_axes(seeds, np.ones(count))
    else:
        variances, axes = seeds.var(axis=1), np.eye(size)
    sds = np.sqrt(np.maximum(variances, 1e-20))
    if not sds.min() < _NARROW * sds.max():
        return None
    return axes, np.where(sds < 4 * _NARROW * sds.max(), 3 * sds, np.maximum(3 * sds, 1))
