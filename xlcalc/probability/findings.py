"""Whether the updated variables follow what was found, or overrule it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from xlcalc.errors import NumberError
from xlcalc.numeric import Array
from xlcalc.probability.samples.posterior import posterior
from xlcalc.probability.space.definition import Definition, Observation
from xlcalc.probability.space.problem import Problem

# A finding is overruled if the updated variables still miss it by this many of its error sds.
OVERRULED = 2.0
_SAMPLES = 4096
_LEAST_CORRELATION = 0.1


class Conflict(NamedTuple):
    """`expected` and `sd` are the expression's before any evidence."""

    found: Observation
    expected: float
    sd: float

    def __str__(self) -> str:
        found = self.found
        when = "" if found.time is None else f" at {found.time:g} years"
        return (
            f'"{found.expression[:40]}" was found {found.relation} {found.value:g}{when}, but '
            f"the other inputs give {self.expected:.4g} ± {self.sd:.2g}"
        )


@np.errstate(all="ignore")
def conflict(definition: Definition, time: float | None) -> Conflict | None:
    """The most overruled finding, leaving out those that would only make g greater."""
    problem = Problem(definition, has_time=time is not None)
    points, before = _before_evidence(problem)
    conflicts = expectations(problem)
    try:
        updated = posterior(problem).problem
    except NumberError as error:
        farthest = max(conflicts, key=_distance)
        if _distance(farthest) > OVERRULED:
            raise NumberError(f"{farthest}: {error}") from None
        raise
    misses = np.array(list(_misses(updated, points)))
    for i in np.argsort(-np.abs(misses)):
        if abs(misses[i]) > OVERRULED and not _raises_g(
            problem, points, np.sign(misses[i]) * before[i], time or 0.0
        ):
            return conflicts[i]
    return None


def expectations(problem: Problem) -> list[Conflict]:
    """Each finding beside what the variables gave before it."""
    values = zip(problem.evidence, _before_evidence(problem)[1], strict=True)
    return [Conflict(found, *_centre_and_spread(value)) for found, value in values]


def _before_evidence(problem: Problem) -> tuple[Array, list[Array]]:
    points = np.random.default_rng(0).standard_normal((problem.size, _SAMPLES))
    return points, [np.broadcast_to(x, _SAMPLES) for _, x in problem.draw(points).observed()]


def _centre_and_spread(value: Array) -> tuple[float, float]:
    """From fractiles, since a time may be "never" in a few samples."""
    low, centre, high = np.quantile(np.nan_to_num(value), [0.16, 0.5, 0.84])
    return float(centre), float(high - low) / 2


def _excess(found: Observation, value: float) -> float:
    """How far the finding lies above this value; 0 if it is an inequality that holds there."""
    excess = found.value - value
    return {"=": excess, ">": max(excess, 0), "<": min(excess, 0)}[found.relation[0]]


def _distance(conflict: Conflict) -> float:
    scatter = np.hypot(conflict.sd, conflict.found.error_sd)
    return float(np.nan_to_num(abs(_excess(conflict.found, conflict.expected)) / scatter))


def _misses(updated: Problem, points: Array) -> Iterator[float]:
    """In error sds. Readings of one expression that miss to the same side also count together."""
    draw = updated.draw(points)
    log_weight = draw.log_weight()
    weights = np.exp(log_weight - log_weight.max())
    kept = weights > 0
    own = []
    for found, value in draw.observed():
        mean = np.average(np.broadcast_to(value, _SAMPLES)[kept], weights=weights[kept])
        own.append(_excess(found, float(mean)) / found.error_sd if found.error_sd else 0.0)
    names = np.array([found.expression.casefold().replace(" ", "") for found in updated.evidence])
    for name, miss in zip(names, own, strict=True):
        alike = np.array(own)[names == name]
        together = alike.sum() / np.sqrt(len(alike))
        leads = miss == (alike.max() if together > 0 else alike.min())
        yield max(miss, together, key=abs) if leads else miss


def _raises_g(problem: Problem, points: Array, value: Array, time: float) -> bool:
    """Whether g grows when the variables move so as to make this value greater."""
    ranks = np.argsort(np.argsort(value)) if np.ptp(value) > 0 else np.zeros(_SAMPLES)
    correlation = points @ (ranks - ranks.mean()) / (_SAMPLES * ranks.std())
    step = np.where(np.abs(correlation) > _LEAST_CORRELATION, correlation, 0)
    change = problem.g(points + step[:, None], time) - problem.g(points, time)
    return bool(np.median(np.nan_to_num(change, nan=-1)) > 0)
