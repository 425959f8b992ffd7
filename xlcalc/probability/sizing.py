"""The mean that one variable must have for β to meet a target."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, zip_longest
from typing import NamedTuple

import numpy as np

from xlcalc import doubts
from xlcalc.errors import InputError, NumberError
from xlcalc.models.reliability import failure_probability
from xlcalc.probability.analysis import Analysis
from xlcalc.probability.space.definition import Constant, Definition, Random
from xlcalc.probability.space.estimate import Estimate, Settings

# The logarithms of the factors that are tried each way, up to about a million.
_STEPS = (0.1, 0.25, 0.5, 0.9, 1.5, 2.5, 4, 7, 14)
_MOST_RETREATS, _MOST_REFINEMENTS = 4, 40
# How near to its target β must come, and how near two factors may, by an exact or a sampled method.
_CLOSE_IF_EXACT, _CLOSE_IF_SAMPLED = (1e-8, 1e-9), (1e-3, 1e-4)


class _Trial(NamedTuple):
    """`excess` is β less its target, with the mean times exp(`step`)."""

    step: float
    excess: float
    is_sampled: bool


class Sizer:
    """The variable is scaled as a whole, and every trial starts from the same random numbers."""

    def __init__(
        self,
        definition: Definition,
        variable: Random | Constant,
        mean: float,
        time: float | None,
        settings: Settings,
    ) -> None:
        self._definition, self._variable, self._mean = definition, variable, mean
        self._span = None if time is None else np.array([time])
        self._times, self._settings = np.array([time or 0.0]), settings

    @np.errstate(all="ignore")
    def mean_for(self, target: float) -> float:
        # Only the answer's own doubts count, not those of the trials on the way.
        with doubts.collected():
            step = self._refined(*self._bracket(target), target).step
        analysis, found = self._estimate(step, target)
        analysis.require_defined(found, self._times, failure_probability(target))
        if np.isfinite(found.beta[0]) or found.assured < target + 0.01:
            analysis.require_resolved(found)
        return self._mean * math.exp(step)

    def _bracket(self, target: float) -> tuple[_Trial, _Trial]:
        """The nearest two trials with the target between them, looking both ways in turn."""
        start = self._trial(0, target)
        last = {True: start, False: start}
        tried = [start]
        both_ways = zip_longest(self._outwards(1, target), self._outwards(-1, target))
        for trial in filter(None, chain.from_iterable(both_ways)):
            if (trial.excess < 0) != (start.excess < 0):
                return last[trial.step > 0], trial
            last[trial.step > 0] = trial
            tried.append(trial)
        best, name = min(tried, key=lambda x: abs(x.excess)), self._variable.name
        if all(x.excess == start.excess for x in tried):
            found = f"β does not change with it, but stays at {start.excess + target:.2f}"
        else:
            mean = self._mean * math.exp(best.step)
            found = f"the nearest found is {best.excess + target:.2f}, with a mean of {mean:.3g}"
        raise NumberError(f"no mean of {name} gives β = {target:g} with its CoV: {found}")

    def _outwards(self, way: int, target: float) -> Iterator[_Trial]:
        """Where a mean leaves the range of the model, the steps close in on that edge."""
        reached = 0.0
        for step in _STEPS:
            try:
                yield self._trial(way * step, target)
            except InputError:
                break
            reached = step
        else:
            return
        for _ in range(_MOST_RETREATS):
            middle = (reached + step) / 2
            try:
                yield self._trial(way * middle, target)
                reached = middle
            except InputError:
                step = middle

    def _refined(self, old: _Trial, new: _Trial, target: float) -> _Trial:
        """By the Illinois rule. Where β jumps across its target, the side that meets it."""
        near_beta, near_step = _CLOSE_IF_SAMPLED if new.is_sampled else _CLOSE_IF_EXACT
        weight = old.excess
        for _ in range(_MOST_REFINEMENTS):
            if abs(new.excess) < near_beta:
                return new
            if abs(new.step - old.step) < near_step:
                break
            step = new.step + (old.step - new.step) * new.excess / (new.excess - weight)
            trial = self._trial(step, target)
            if (trial.excess < 0) == (new.excess < 0):
                weight /= 2
            else:
                old, weight = new, new.excess
            new = trial
        return max(old, new, key=lambda x: x.excess)

    def _trial(self, step: float, target: float) -> _Trial:
        analysis, found = self._estimate(step, target)
        beta = float(analysis.on_the_safe_side(found)[0])
        return _Trial(step, beta - target, found.cov is not None)

    def _estimate(self, step: float, target: float) -> tuple[Analysis, Estimate]:
        given, factor = self._variable, math.exp(step)
        scaled = (
            given._replace(distribution=given.distribution.moved(factor))
            if isinstance(given, Random)
            else given._replace(value=factor * given.value)
        )
        variables = [scaled if x is given else x for x in self._definition.variables]
        definition = self._definition._replace(variables=variables)
        analysis = Analysis(definition, self._span, self._settings)
        # Far from the target β need not be resolved, and that would take long.
        reach = min(analysis.settings.reach, max(abs(target) + 3, 8))
        analysis.settings = replace(analysis.settings, reach=reach, floor=target - 3)
        return analysis, analysis.estimate(self._times)
