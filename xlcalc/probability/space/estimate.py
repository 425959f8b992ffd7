"""What every method is asked, and what it answers."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from xlcalc.numeric import Array, Floats
from xlcalc.probability.arrays import Indices

# How far from 0 a β is sought. A curve must pass times at which failure is all but impossible.
REACH = 25.0
REACH_OVER_TIME = 8.0


@dataclass(frozen=True)
class Settings:
    """A β above `reach` or below `floor` need not be resolved. `rough` asks only for enough
    precision to tell where a closer look is needed.
    """

    method: str = "auto"
    cumulative: bool = True
    samples: int | None = None
    seed: int = 0
    reach: float = REACH
    floor: float = -REACH
    rough: bool = False

    def generator(self, stream: int = 0) -> np.random.Generator:
        return np.random.Generator(np.random.SFC64([self.seed, stream]))


@dataclass(frozen=True)
class Estimate:
    """One value for each time.

    `beta` is infinite where no failure, or no survival, was found; `assured` is then the β that
    the search vouches for. `undefined` is the part of Pf at which g has no value. `cov` is the
    sampling error of Pf or of 1 − Pf, whichever is the smaller.
    """

    beta: Array
    undefined: Array
    cov: Array | None = None
    assured: Floats = np.inf

    def at(self, places: Indices) -> "Estimate":
        cov = None if self.cov is None else self.cov[places]
        assured = np.broadcast_to(self.assured, self.beta.shape)[places]
        return Estimate(self.beta[places], self.undefined[places], cov, assured)

    @property
    def beta_error(self) -> Array:
        if self.cov is None:
            return np.zeros_like(self.beta)
        return np.where(np.isfinite(self.beta), self.cov / cov_per_beta(self.beta), 0)


def cov_per_beta(beta: Array) -> Array:
    """The relative change in the smaller of Pf and 1 − Pf that goes with a change of 1 in β."""
    return np.sqrt(2 / np.pi) / special.erfcx(np.abs(beta) / np.sqrt(2))


def signed_beta(failing: Array, surviving: Array) -> Array:
    """β from two masses, accurate whichever is the small one."""
    size = -special.ndtri(np.minimum(failing, surviving) / (failing + surviving))
    return np.where(failing > surviving, -size, size) + 0.0
