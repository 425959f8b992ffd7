"""How precise "auto" is to be, and how many samples that may take."""

import numpy as np

from xlcalc.numeric import Array
from xlcalc.probability.space.estimate import Estimate, Settings, cov_per_beta
from xlcalc.probability.space.problem import Problem

# The CoV of Pf, and the standard error of β, that a curve aims at where decisions are made.
_COV, _BETA_ERROR = 0.02, 0.012
# A value that stands alone can afford less error, and a rough look is allowed more.
_ALONE, _ROUGH = 0.4, 4.0
# Once the usual number of samples is spent, so many times the error will do.
_TOLERATED = 1.6
_USUAL_WORK, _MOST_WORK = 1e6, 2e7


class Precision:
    def __init__(self, problem: Problem, times: Array, settings: Settings) -> None:
        self._floor, self._reach = settings.floor, settings.reach
        self._slack = _ROUGH if settings.rough else 1 if problem.has_time else _ALONE
        self._remote = 5.5 if problem.has_time else np.inf
        # Of the total weight, by which every Pf is divided.
        self.total_cov = self._slack * _COV / 2
        work = (problem.size + 5) * (1 + (times[-1] / 20 if settings.cumulative else 0))
        self.fewest = int(np.clip(_USUAL_WORK / work, 4096, 16_384) / self._slack)
        self._usual = int(_USUAL_WORK / work / self._slack**2)
        self.most = int(max(_MOST_WORK / work, 50_000) / max(self._slack, 1))
        self.for_checking = int(_USUAL_WORK / work * (0.5 if problem.has_time else 3))
        if settings.samples and not settings.rough:
            self.fewest = self._usual = self.most = settings.samples

    def allowed_cov(self, beta: Array) -> Array:
        """Less strict far from any target, and infinite where β is only given as a bound."""
        size = np.minimum(np.abs(beta), self._reach)
        far = np.maximum(np.where(beta < 0, size - 1, size - 4.5), 0)
        cov = np.minimum(_COV * (1 + 1.5 * far), _BETA_ERROR * cov_per_beta(size) * (1 + far))
        matters = (beta > self._floor - 0.3) & (beta < self._reach + 0.3)
        return np.where(matters, self._slack * np.minimum(cov, 0.08), np.inf)

    def samples_for(self, found: Estimate, count: int) -> int:
        """The samples to take in all, judged by what so many have given."""
        allowed_error = self.allowed_cov(found.beta) / cov_per_beta(found.beta)
        return self.worth_drawing(
            count * np.nan_to_num(found.beta_error / allowed_error) ** 2, found.beta
        )

    def worth_drawing(self, needed: Array, beta: Array) -> int:
        """The samples to take in all, if each β needs so many to reach its allowed CoV."""
        remote = (beta < -2) | (beta > self._remote)
        beyond_usual = np.where(remote, 0, needed / _TOLERATED**2)
        wanted = np.minimum(needed, np.maximum(self._usual, beyond_usual)).max()
        return int(np.clip(wanted, self.fewest, self.most))
