"""The method "auto": importance sampling from a mixture that is adapted to the problem.

Three searches with different blind spots propose its components: design points from many starts,
subset simulation, and wide samples that see only the sign of g. Pilot samples choose among them
and fit better ones. The answer comes from new samples alone, so the choosing cannot bias it.
Last, plain sampling checks that no likely way to fail has been overlooked.
"""

from itertools import compress

import numpy as np
from scipy import special

from xlcalc.numeric import Array
from xlcalc.probability.arrays import Flags
from xlcalc.probability.samples.fitting import clustered
from xlcalc.probability.samples.mixture import Component, Mixture
from xlcalc.probability.samples.subset import explore
from xlcalc.probability.samples.tally import Tally
from xlcalc.probability.sampling.classic import (
    add_samples,
    components_at,
    design_points,
    spread_over,
    telling_times,
)
from xlcalc.probability.sampling.pilot import Pilot
from xlcalc.probability.sampling.precision import Precision
from xlcalc.probability.space.estimate import Estimate, Settings, cov_per_beta
from xlcalc.probability.space.problem import Problem

# Effective samples in a pilot: an event with the first many needs no search, one with the second
# is known well enough to judge a mixture by, and one with fewer than the third is not yet found.
_COMMON, _KNOWN, _FOUND = 100, 15, 3
_MOST_PILOTS = 8
_CHAINS = 300
_BY_CHANCE = 3e-3


def estimate(problem: Problem, times: Array, settings: Settings) -> Estimate:
    precision = Precision(problem, times, settings)
    mixture, lasting = _Adaptation(problem, times, settings, precision).run()
    found = _sampled(
        problem, mixture, Tally(times, settings.cumulative, lasting), settings, precision
    )
    # A rough look that reaches its floor is followed by a closer one, which is checked.
    if settings.rough and found.beta.min() < settings.floor:
        return found
    if _contradicted(found, problem, times, settings, precision.for_checking, lasting):
        # What the searches missed is likely enough for plain sampling, so let that lead.
        shares = np.append(mixture.shares[0] + 4, mixture.shares[1:])
        precision.fewest = precision.most
        tally = Tally(times, settings.cumulative, lasting)
        found = _sampled(problem, Mixture(mixture.components, shares), tally, settings, precision)
    return found


def _sampled(
    problem: Problem, mixture: Mixture, tally: Tally, settings: Settings, precision: Precision
) -> Estimate:
    count, generator = precision.fewest, settings.generator()
    while True:
        add_samples(tally, problem, mixture, count - tally.count, generator)
        found = tally.estimate()
        wanted = precision.samples_for(found, count)
        if wanted < 1.05 * count:
            return found
        count = min(wanted, 3 * count)


def _contradicted(
    found: Estimate, problem: Problem, times: Array, settings: Settings, count: int, lasting: bool
) -> bool:
    """Whether plain sampling meets clearly more failures, at the last times that seem safe."""
    places = np.unique([i for beta in (3, 4.2) for i in np.flatnonzero(found.beta > beta)[-1:]])
    if not places.size:
        return False
    tally = Tally(times[places], settings.cumulative, lasting)
    base = Mixture([Component(np.zeros(problem.size))], np.ones(1)) if problem.evidence else None
    add_samples(tally, problem, base, count, settings.generator(3))
    plain = tally.estimate()
    failures = (plain.beta_error * cov_per_beta(plain.beta)) ** -2
    expected = 1.2 * failures * special.ndtr(-found.beta[places]) / special.ndtr(-plain.beta)
    return bool(np.any(special.gammainc(failures, expected) < _BY_CHANCE))


class _Adaptation:
    def __init__(
        self, problem: Problem, times: Array, settings: Settings, precision: Precision
    ) -> None:
        self._problem, self._settings = problem, settings
        self._times, self._nested = telling_times(problem, times, settings)
        self._precision, self._generator = precision, settings.generator(1)
        self._base = Component(np.zeros(problem.size))
        self._followed = np.zeros(len(self._times), dtype=bool)

    def run(self) -> tuple[Mixture, bool]:
        """The mixture, and whether a sample that has failed stays failed at later times."""
        pilot = self._pilot([], 2048)
        rare = pilot.effective[:-1] < _COMMON
        if self._settings.cumulative or self._settings.floor > -1.5:
            rare &= pilot.beta > 0
        anchors = []
        if rare.any():
            found = design_points(self._problem, self._times[rare], self._nested, self._settings)
            anchors = components_at(found)
        wide = [self._base._replace(sd=sd) for sd in (1.5, 2.5, self._settings.reach / 2)]
        candidates = [*anchors, *wide, *self._follow(pilot, rare)]
        least = max(3000 if self._problem.has_time else 8000, 50 * self._problem.size)
        earlier_cost = np.inf
        for round_ in range(_MOST_PILOTS):
            count = max(least * (1 + round_ // 2), 40 * len(candidates))
            pilot = self._pilot(candidates, count)
            allowed = np.append(self._precision.allowed_cov(pilot.beta), self._precision.total_cov)
            shares = pilot.best_shares(allowed)
            mixture = _without_the_useless(pilot.mixture, shares, len(anchors))

            needed = pilot.costs(shares) / allowed**2
            weak = np.isfinite(allowed) & (pilot.effective < _KNOWN)
            cost = self._precision.worth_drawing(needed, np.append(pilot.beta, 0))
            # Another pilot pays only while it is cheap beside the samples that it may save.
            if cost > 20 * count and (cost < 0.7 * earlier_cost or needed.max() > 100 * count):
                weak |= needed > needed.max() / 2
            earlier_cost = cost
            better = self._follow(pilot, self._in_doubt(pilot, rare))
            for event in spread_over(np.flatnonzero(weak), 3):
                better += pilot.components_for(event)
            if not better:
                break
            candidates = [*mixture.components[1:], *better]
        return mixture, self._nested and pilot.lasting

    def _pilot(self, candidates: list[Component], count: int) -> Pilot:
        shares = np.array([len(candidates) / 5 + 1, *np.ones(len(candidates))])
        mixture = Mixture([self._base, *candidates], shares)
        return Pilot(self._problem, self._times, mixture, count, self._generator)

    def _in_doubt(self, pilot: Pilot, rare: Flags) -> Flags:
        """The times at which failure seems out of reach, or has been met by luck alone."""
        doubtful = rare & (pilot.beta > 0) & (pilot.effective[:-1] < _FOUND)
        if pilot.lasting:
            # Failure is no likelier at any earlier time than at the last of these.
            doubtful[: np.flatnonzero(doubtful).max(initial=0)] = False
        return doubtful

    def _follow(self, pilot: Pilot, wanted: Flags) -> list[Component]:
        """Components from subset simulation at one or two of the wanted times."""
        if len(self._times) > 1:
            wanted = wanted & (pilot.beta > 0)
        places = np.flatnonzero(wanted & ~self._followed)
        if not places.size:
            return []
        places = np.unique(places[[len(places) // 3, 2 * len(places) // 3]])
        self._followed[places] = True
        chains = _CHAINS // len(places) * (1 if self._problem.has_time else 2)
        sides = np.where(pilot.beta[places] < 0, -1.0, 1.0)
        trails = explore(
            self._problem, self._times[places], sides, self._settings.reach, chains, self._generator
        )
        return [
            component
            for trail in trails
            if (found := trail.across.shape[1])
            for component in clustered(trail.across, min(found / 2, chains), self._generator)
        ]


def _without_the_useless(mixture: Mixture, shares: Array, anchors: int) -> Mixture:
    """The base and the design points keep a share, for what the pilot may not have seen."""
    shares = shares.copy()
    shares[0] += 0.05
    shares[1 : anchors + 1] += 0.1 / max(anchors, 1)
    useful = shares > 0.2 / max(len(shares), 20)
    useful[: anchors + 1] = True
    return Mixture(list(compress(mixture.components, useful)), shares[useful])
