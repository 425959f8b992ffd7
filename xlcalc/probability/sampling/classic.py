"""Monte Carlo, and importance sampling about the design points."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.numeric import Array
from xlcalc.probability.approximation.design_points import DesignPoints
from xlcalc.probability.samples.mixture import Component, Mixture
from xlcalc.probability.samples.tally import BLOCK, Tally, failures, never_recover, only_worsens
from xlcalc.probability.space.estimate import Estimate, Settings
from xlcalc.probability.space.problem import Draw, Problem

MONTE_CARLO_SAMPLES = 1_000_000
IMPORTANCE_SAMPLES = 100_000
_MOST_CENTRES = 300
_TRIED_FOR_RECOVERY = 8192


def monte_carlo(problem: Problem, times: Array, settings: Settings) -> Estimate:
    tally = _sampled(problem, None, times, settings, MONTE_CARLO_SAMPLES)
    if not tally.effective_count > 100:
        raise NumberError('too few samples of "mc" fit the evidence; use the method "auto"')
    # With no failure in n samples, Pf is below 3/n with 95% confidence.
    return replace(tally.estimate(), assured=-special.ndtri(3 / tally.effective_count))


def importance(problem: Problem, times: Array, settings: Settings) -> Estimate:
    found = design_points(problem, *telling_times(problem, times, settings), settings)
    found.follow_down()
    centres = components_at(found)
    shares = np.array([len(centres) / 3 or 1, *np.ones(len(centres))])
    mixture = Mixture([Component(np.zeros(problem.size)), *centres], shares)
    tally = _sampled(problem, mixture, times, settings, IMPORTANCE_SAMPLES)
    # Where the samples miss a failure that the search has seen, its distance stands as the bound.
    seen = np.minimum(found.distance, found.crossing)
    later = np.minimum(np.searchsorted(found.times, times), len(seen) - 1)
    return replace(tally.estimate(), assured=np.where(seen < settings.reach, seen, np.inf)[later])


def telling_times(problem: Problem, times: Array, settings: Settings) -> tuple[Array, bool]:
    """The times whose failures the samples must reach, and whether those of one serve the next.

    They do where the structure only gets worse.
    """
    times = _times_judged(times, settings)
    nested = only_worsens(problem, times)
    return spread_over(times, 32 if settings.cumulative else 128) if nested else times, nested


def _times_judged(times: Array, settings: Settings) -> Array:
    return np.union1d(times, np.arange(1, times[-1] + 1)) if settings.cumulative else times


def spread_over(values: NDArray[Any], most: int) -> NDArray[Any]:
    """Some of the values, closer together at the start, where a curve changes fastest."""
    if len(values) <= most:
        return values
    places = np.linspace(0, 1, most)
    return values[np.round((most - 1) * places + (len(values) - most) * places**2).astype(int)]


def design_points(problem: Problem, times: Array, nested: bool, settings: Settings) -> DesignPoints:
    """At some of the times; those between are served by their neighbours'."""
    times = spread_over(times, max(4, min(12 if nested else 128, 1200 // problem.size)))
    found = DesignPoints(problem, times, settings.reach)
    found.look_around(rounds=10, starts=2 if len(times) > 2 else 8)
    return found


def components_at(found: DesignPoints) -> list[Component]:
    """A unit component at each design point that matters."""
    radii = np.linalg.norm(found.points, axis=1)
    matters = found.matter & (radii > 0.5)
    centres = found.points[:0]
    for point in found.points[matters][np.argsort(radii[matters].round(2), kind="stable")]:
        if np.all(np.sum((centres - point) ** 2, axis=1) > 0.25):
            centres = np.vstack([centres, point])
    # Rounded, so that the noise of the search does not make one machine differ from another.
    return [Component(centre) for centre in centres[:_MOST_CENTRES].round(3)]


def add_samples(
    tally: Tally,
    problem: Problem,
    mixture: Mixture | None,
    count: int,
    generator: np.random.Generator,
) -> None:
    block = min(BLOCK if mixture else 2 * BLOCK, 32 * BLOCK // problem.size)
    for start in range(0, count, block):
        size = min(block, count - start)
        if mixture is None:
            draw = Draw(problem, problem.random_values((size,), generator))
            weights = np.exp(draw.log_weight()) if problem.evidence else np.ones(size)
        else:
            points = mixture.sample(size, generator)
            draw = problem.draw(points)
            weights = np.exp(draw.log_weight() - mixture.log_density(points))
        tally.add(draw, weights, generator, plain=mixture is None)


def _sampled(
    problem: Problem, mixture: Mixture | None, times: Array, settings: Settings, usual: int
) -> Tally:
    count = settings.samples or usual
    count = max(count // 4, 1000) if settings.rough else count
    lasting = False
    judged = _times_judged(times, settings)
    if len(judged) > 4:
        trial = mixture or Mixture([Component(np.zeros(problem.size), 1.5)], np.ones(1))
        # A rough count could not show a recovery that a quarter as many wider samples miss.
        tried = min(count // 4, _TRIED_FOR_RECOVERY) if settings.rough else _TRIED_FOR_RECOVERY
        lasting = never_recover(
            failures(problem.draw(trial.sample(tried, settings.generator(1))), judged)
        )
    tally = Tally(times, settings.cumulative, lasting)
    add_samples(tally, problem, mixture, count, settings.generator())
    return tally
