"""A small sample that tries out components, and finds the mixture of them with the least error."""

import numpy as np

from xlcalc.numeric import Array
from xlcalc.probability.samples.fitting import clustered
from xlcalc.probability.samples.mixture import Component, Mixture, effective_count, resampled
from xlcalc.probability.samples.tally import failures, never_recover
from xlcalc.probability.space.estimate import signed_beta
from xlcalc.probability.space.problem import Problem


class Pilot:
    """Each time has one event: the rarer of failure and survival. The last event is "anything",
    whose weight divides all the others.
    """

    def __init__(
        self,
        problem: Problem,
        times: Array,
        mixture: Mixture,
        count: int,
        generator: np.random.Generator,
    ) -> None:
        self.mixture, self._generator = mixture, generator
        self._points = mixture.sample(count, generator)
        draw = problem.draw(self._points)
        self._densities, log_greatest = mixture.relative_densities(self._points)
        drawn = mixture.shares @ self._densities
        self._densities /= drawn
        self._log_weights = draw.log_weight() - log_greatest - np.log(drawn)
        weights = np.exp(self._log_weights)
        failed = failures(draw, times)
        # A recovery matters only if the sample weighs something beside the failures that remain.
        failing, surviving = failed @ weights, ~failed @ weights
        self.lasting = never_recover(failed) or bool(
            np.all((np.logical_or.accumulate(failed) & ~failed) @ weights <= 1e-4 * failing)
        )
        self.beta = signed_beta(failing, surviving)
        self._events = np.vstack([failed ^ (self.beta < 0)[:, None], np.ones(count, dtype=bool)])
        self._events &= weights > 0
        mass = np.append(np.minimum(failing, surviving), weights.sum())
        shares = self._events * weights / np.where(mass > 0, mass, 1)[:, None]
        self._squares = shares * shares
        self.effective = np.where(mass > 0, 1 / self._squares.sum(axis=1), 0)

    def costs(self, shares: Array) -> Array:
        """For each event, the CoV² that one sample from the components in these shares gives."""
        return self._squares @ (self._points.shape[1] / (shares @ self._densities))

    def best_shares(self, allowed: Array) -> Array:
        """The shares that need the fewest samples to bring each event to its allowed CoV."""
        shares = self.mixture.shares
        for _ in range(12):
            inverse = 1 / (shares @ self._densities)
            need = (self._squares @ inverse) / allowed**2
            stress = (need / need.max()) ** 2 / allowed**2
            gains = self._densities @ ((stress @ self._squares) * inverse**2)
            shares = shares * np.sqrt(gains / (shares @ gains)) + 1e-6
            shares /= shares.sum()
        return shares

    def components_for(self, event: int) -> list[Component]:
        """Fitted to the event's samples, whose weights are evened out if a few have them all."""
        hits = np.flatnonzero(self._events[event])
        logs = self._log_weights[hits] - self._log_weights[hits].max()
        wanted = min(len(hits) / 4, 30 + 3 * len(self._points))
        for power in 0.7 ** np.arange(20):
            weights = np.exp(power * logs)
            if effective_count(weights) >= wanted:
                break
        independent = effective_count(weights)
        chosen = resampled(weights, int(min(3 * independent + 1, 4000)), self._generator)
        return clustered(self._points[:, hits[chosen]], 0.8 * independent, self._generator)
