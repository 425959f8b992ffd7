"""Where the variables lie once the evidence is known."""

from typing import NamedTuple

import numpy as np
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.numeric import Array
from xlcalc.probability.samples.fitting import fitted, moments
from xlcalc.probability.samples.mixture import Component, Mixture, effective_count
from xlcalc.probability.space.definition import Observation
from xlcalc.probability.space.problem import Draw, Problem, log_likelihood

# The chance, before the evidence, of evidence as surprising as this.
IMPOSSIBLE = 1e-6
_MOST_UNDEFINED = 1e-3
_MOST_ROUNDS = 30
_ADVICE = "check its values, units and times, or widen the variables' distributions"


class Posterior(NamedTuple):
    """The problem in coordinates in which the updated variables are roughly standard normal."""

    problem: Problem
    plausibility: float = 1.0


def posterior(problem: Problem) -> Posterior:
    """By the cross-entropy method, with the observations' errors narrowed step by step."""
    if not problem.evidence:
        return Posterior(problem)
    prior = near = Component(np.zeros(problem.size))
    generator = np.random.default_rng(0)
    count = max(4096, 60 * problem.size)
    enough, sharp_rounds = count / 16, 0
    for _ in range(_MOST_ROUNDS):
        mixture = Mixture([prior, near], np.array([0.05, 0.95]))
        points = mixture.sample(count, generator)
        draw = problem.draw(points)
        if near is prior:
            _require_defined(draw)
        log_prior = -mixture.log_density(points)
        fit = draw.log_likelihood()
        weights = _scaled(log_prior + fit)
        sharp_rounds += effective_count(weights) > 20
        sharp = effective_count(weights) > enough or sharp_rounds > 3
        if not sharp:
            weights = _softened(draw, log_prior, enough)
        if not weights.any():
            break
        near = _simplified(fitted(points, weights, effective_count(weights)))
        if sharp:
            plausibility = _plausibility(problem, points, fit, weights / weights.sum())
            if plausibility < IMPOSSIBLE:
                break
            spread = near.stretched(np.eye(problem.size))
            return Posterior(problem.seen_from(near.centre, spread), plausibility)
    raise NumberError(
        "the evidence is next to impossible with these variables, contradicts itself, or has an "
        f"error sd too small to resolve; {_ADVICE}"
    )


def _require_defined(draw: Draw) -> None:
    for found, value in draw.observed():
        if (share := np.isnan(value).mean()) > _MOST_UNDEFINED:
            raise NumberError(
                f'the evidence on "{found.expression[:40]}" is undefined for {share:.1%} of the '
                "samples; give the variables bounds that keep it within its range"
            )


def _scaled(log_weights: Array) -> Array:
    return np.nan_to_num(np.exp(log_weights - log_weights.max()))


def _softened(draw: Draw, log_prior: Array, enough: float) -> Array:
    """The weights with errors widened no more than leaves enough samples that count."""
    misses = [(found, value, _usual_miss(found, value)) for found, value in draw.observed()]
    best = np.zeros_like(log_prior)
    for blur in 0.02 * 1.6 ** np.arange(14):
        total = log_prior.copy()
        for found, value, miss in misses:
            total += log_likelihood(
                found._replace(error_sd=max(found.error_sd, blur * miss)), value
            )
        weights = _scaled(np.where(np.isnan(total), -np.inf, total))
        best = max(best, weights, key=effective_count)
        if effective_count(best) > enough:
            break
    return best


def _usual_miss(found: Observation, value: Array) -> float:
    miss = np.ravel(value - found.value)
    missing = {"=": np.isfinite(miss), ">": miss <= 0, "<": miss >= 0}[found.relation[0]]
    miss = np.abs(miss[missing])
    return float(np.quantile(miss, 0.25)) if miss.size else 0.0


def _simplified(near: Component) -> Component:
    """An sd that the evidence has hardly changed is left at 1, which keeps the tails."""
    changed = np.abs(np.log(near.axis_sds)) > np.log(1.5)
    sd = near.sd if near.sd < 1 / 1.5 else 1.0
    kept = changed | (sd != 1)
    return Component(near.centre, sd, near.axes[:, kept], near.axis_sds[kept])


def _plausibility(problem: Problem, points: Array, fit: Array, shares: Array) -> float:
    """A χ² test of how far the evidence moves the variables, and how badly it still fits."""
    centre, covariance = moments(points, shares)
    chance = (1 + np.sqrt(len(centre) / effective_count(shares))) ** 2
    parted = max(np.linalg.eigvalsh(covariance)[-1] - chance, 0)
    surprise = centre @ centre + parted - 2 * shares[shares > 0] @ fit[shares > 0]
    measurements = sum(found.relation == "=" for found in problem.evidence)
    return float(special.chdtrc(measurements + 1, surprise))
