"""The first time at which β falls to a target."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlcalc import doubts
from xlcalc.models.reliability import failure_probability, index_for_period
from xlcalc.numeric import Array
from xlcalc.probability.analysis import Analysis
from xlcalc.probability.samples.tally import margins_over_time
from xlcalc.probability.space.definition import Definition
from xlcalc.probability.space.estimate import REACH_OVER_TIME, Settings
from xlcalc.probability.space.probes import widely_scattered
from xlcalc.probability.space.problem import Problem

MAX_TARGET = REACH_OVER_TIME - 1
_SCAN, _CLOSER, _FINE = 41, 15, 4001
_SAMPLES_FOR_DIPS, _MOST_DIPS = 8, 400
# Plain samples cannot miss a Pf of 2%, so a scan for such a target needs no search.
_COMMON_TARGET, _PLAIN_SAMPLES = 2.0, 16_384
# A bound on β may end the life early, but not one that is this far below the estimate.
_MOST_CAUTION = 0.4
# A bracket is narrow enough if β falls by less than the first figure across it, and so is as good
# as straight, or if it spans fewer years than the second.
_NARROW_IF_EXACT, _NARROW_IF_SAMPLED = (0.01, 1e-4), (0.15, 0.03)


class LoadPeriod(NamedTuple):
    """The loads drawn once are the greatest of so many `years`, counted from `start`."""

    years: float = np.inf
    start: float = 0.0

    def raised(self, target: float, times: Array) -> Array:
        """What β of one period must reach, if each further one is a trial of its own."""
        periods = np.maximum((times - self.start) / self.years, 1)
        return np.asarray(index_for_period(target, periods, 1))


@np.errstate(all="ignore")
def service_life(
    definition: Definition,
    target: float,
    horizon: float,
    settings: Settings,
    load: LoadPeriod = LoadPeriod(),  # noqa: B008
) -> float:
    """A rough scan brackets the crossing, and closer looks narrow it until β is straight."""
    places = np.linspace(0, 1, _SCAN)
    scan = horizon * places * (1 + 3 * places) / 4
    analysis = Analysis(definition, scan, settings)
    dips = np.empty(0) if analysis.settings.cumulative else _dips(analysis.problem, horizon)
    search = _Search(analysis, target, load)
    bracket = search.bracket(np.union1d(scan, dips))
    if bracket is None:
        return horizon
    times = _closer(*bracket, dips)
    beta = search.beta(times)
    while True:
        below = np.flatnonzero(beta <= target)
        if not below.size or (below[0] == 0 and times[0] == 0):
            return 0.0 if below.size else float(times[-1])
        if below[0] == 0:
            # The rough scan was too hopeful.
            earlier = _closer(0, times[0], dips)[:-1]
            times, beta = np.append(earlier, times), np.append(search.beta(earlier), beta)
            continue
        (start, end), (high, low) = times[below[0] - 1 :][:2], beta[below[0] - 1 :][:2]
        least_fall, least_span = search.narrow
        if high - low < least_fall:
            return float(start + (end - start) * (high - target) / (high - low))
        if end - start < least_span:
            return float(start)
        times = np.linspace(start, end, _CLOSER + 2)
        beta = np.array([high, *search.beta(times[1:-1]), low])


def _dips(problem: Problem, horizon: float) -> Array:
    """The times at which g of some sample is about to rise again, as before a repair."""
    times = np.linspace(0, horizon, _FINE)
    g = margins_over_time(widely_scattered(problem, _SAMPLES_FOR_DIPS), times)
    rising = np.diff(g, axis=0) > 1e-12 * np.abs(g[1:])
    counts = np.count_nonzero(rising[1:] & ~rising[:-1], axis=1)
    commonest = np.argsort(-counts, kind="stable")[: min(np.count_nonzero(counts), _MOST_DIPS)]
    return times[commonest + 1]


def _closer(start: float, end: float, dips: Array) -> Array:
    return np.union1d(np.linspace(start, end, _CLOSER), dips[(dips > start) & (dips < end)])


class _Search:
    """Its β is lowered by as much as the load's period raises the target."""

    def __init__(self, analysis: Analysis, target: float, load: LoadPeriod) -> None:
        self._analysis, self._target, self._load = analysis, target, load
        # Over many years, failures that are rare in each add up.
        self._margin = 2.5 if analysis.settings.cumulative else 1.5
        self.narrow = _NARROW_IF_EXACT

    def _settings(self, targets: Array) -> Settings:
        reach = min(max(np.abs(targets).max(), 2) + self._margin, REACH_OVER_TIME)
        return replace(self._analysis.settings, reach=reach, floor=self._target - 1)

    def bracket(self, times: Array) -> tuple[float, float] | None:
        """From the last time that is surely above the target to the first surely below."""
        targets = self._load.raised(self._target, times)
        rough = replace(self._settings(targets), rough=True)
        is_common = np.abs(targets).max() <= _COMMON_TARGET and not self._analysis.problem.evidence
        if is_common and rough.method == "auto" and not rough.cumulative:
            rough = replace(rough, method="mc", samples=_PLAIN_SAMPLES)
        # A doubt about some time far from the crossing is none about the life.
        with doubts.collected():
            found = self._analysis.estimate(times, rough)
        if found.cov is not None:
            self.narrow = _NARROW_IF_SAMPLED
        doubt = 4 * found.beta_error
        maybe = np.flatnonzero(self._analysis.on_the_safe_side(found) - doubt <= targets)
        surely = np.flatnonzero(found.beta + doubt <= targets)
        if not maybe.size:
            return None
        return times[max(maybe[0] - 1, 0)], times[max(surely[0], 1) if surely.size else -1]

    def beta(self, times: Array) -> Array:
        analysis, targets = self._analysis, self._load.raised(self._target, times)
        found = analysis.estimate(times, self._settings(targets))
        beta = analysis.on_the_safe_side(found)
        first = np.flatnonzero(beta <= targets)[:1]
        if first.size:
            # Only the time at which the life ends must be beyond doubt.
            at_the_end, target = found.at(first), targets[first[0]]
            analysis.require_defined(at_the_end, times[first], failure_probability(target))
            if at_the_end.beta[0] > target + _MOST_CAUTION:
                analysis.require_resolved(at_the_end)
        return beta - (targets - self._target)
