"""A reliability problem in standard normal space, where every method works.

Points are arrays whose first axis runs over the variables.
"""

import copy
from collections.abc import Sequence

import numpy as np
from scipy import special

from xlcalc.errors import NumberError
from xlcalc.numeric import Array, Floats
from xlcalc.probability.arrays import Indices, squared_norm
from xlcalc.probability.space.compiled import compiled
from xlcalc.probability.space.definition import Definition, Observation, Random, Variable
from xlcalc.probability.variables.nataf import normal_correlation, symmetric_root


class Problem:
    def __init__(self, definition: Definition, has_time: bool) -> None:
        self.compiled = compiled(definition, has_time)
        self.evidence = definition.evidence
        self.variables = self.compiled.variables
        self.size = len(self.variables)
        self.once = sum(not x.yearly for x in self.variables)
        self.has_yearly = self.once < self.size
        self.pearson: Array | None = None
        self.root: Array | None = None
        self._maps = [x.distribution.from_normal for x in self.variables]
        self.has_time = has_time
        self._frame: tuple[Array, Array] | None = None
        if definition.correlation is not None:
            self._correlate(definition.correlation, definition.variables)

    def at_time(self, t: float) -> str:
        """The start of a message about one time."""
        return f"at t = {t:.6g}, " if self.compiled.uses_time else ""

    def seen_from(self, centre: Array, spread: Array) -> "Problem":
        """The same problem in coordinates v, where u = centre + spread·v."""
        moved = copy.copy(self)
        moved._frame = (centre, spread)
        return moved

    def standard(self, points: Array) -> Array:
        """The points in the coordinates in which the variables are standard before any evidence."""
        if self._frame is None:
            return points
        centre, spread = self._frame
        return (spread @ points.reshape(self.size, -1) + centre[:, None]).reshape(points.shape)

    def physical(self, u: Array, first: int = 0) -> list[Array]:
        """The values of the variables from the `first` on, at these standard coordinates."""
        if self.root is not None:
            u = (self.root[first:, first:] @ u.reshape(len(u), -1)).reshape(u.shape)
        return [from_normal(z) for from_normal, z in zip(self._maps[first:], u, strict=True)]

    def random_values(
        self, shape: tuple[int, ...], generator: np.random.Generator, first: int = 0
    ) -> list[Array]:
        """Of the variables from the `first` on, as they are before any evidence."""
        if self.root is not None:
            return self.physical(generator.standard_normal((self.size - first, *shape)), first)
        return [x.distribution.draw(shape, generator) for x in self.variables[first:]]

    def draw(self, points: Array) -> "Draw":
        u = self.standard(points)
        log_ratio = 0.0 if u is points else (squared_norm(points) - squared_norm(u)) / 2
        return Draw(self, self.physical(u), log_ratio)

    def g(self, points: Array, t: Floats) -> Array:
        return self.g_of_values(self.physical(self.standard(points)), t)

    def g_of_values(self, x: Sequence[Array], t: Floats) -> Array:
        prepared = self.compiled.prepare(x[: self.once])
        return _defined(self.compiled.g(prepared, x[self.once :], t))

    def _correlate(self, pearson: Array, variables: Sequence[Variable]) -> None:
        random = [x for x in variables if isinstance(x, Random)]
        for i, j in np.argwhere(pearson):
            if random[i].yearly and not random[j].yearly:
                raise NumberError(
                    f"{random[i].name} is drawn each year and {random[j].name} once, so they "
                    "cannot be correlated"
                )
        names = [x.name for x in random]
        normal = normal_correlation(pearson, [x.distribution for x in random], names)
        order = [names.index(x.name) for x in self.variables]
        used = np.ix_(order, order)
        if np.count_nonzero(pearson[used]) > self.size:
            self.pearson, self.root = pearson[used], symmetric_root(normal[used])


class Draw:
    """Samples for which all that does not change with time has been calculated.

    `log_ratio` is the log of their density before the evidence over the standard normal one.
    """

    def __init__(self, problem: Problem, values: Sequence[Array], log_ratio: Floats = 0.0) -> None:
        self.problem, self.shape, self._log_ratio = problem, values[0].shape, log_ratio
        self._prepared = problem.compiled.prepare(values[: problem.once], bool(problem.evidence))
        self.yearly = values[problem.once :]

    def g(self, t: Floats, yearly: Sequence[Array] | None = None) -> Array:
        """g at the times, with these values of the yearly variables in place of the points' own."""
        values = self.yearly if yearly is None else yearly
        return _defined(self.problem.compiled.g(self._prepared, values, t))

    def subset(self, indices: Indices) -> "Draw":
        """Some of the samples, for g alone."""
        part = copy.copy(self)
        part._prepared = [x[indices] if getattr(x, "ndim", 0) else x for x in self._prepared]
        part.yearly, part.shape = [x[indices] for x in self.yearly], indices.shape
        return part

    def observed(self) -> list[tuple[Observation, Array]]:
        values = self.problem.compiled.observed(self._prepared)
        return list(zip(self.problem.evidence, values, strict=True))

    def log_likelihood(self) -> Array:
        """Of the evidence. A point at which it is undefined cannot have given it."""
        total = np.zeros(self.shape)
        for found, value in self.observed():
            total += log_likelihood(found, value)
        return np.fmax(total, -np.inf, out=total)

    def log_weight(self) -> Array:
        """The density given the evidence, over the standard normal one, up to a factor."""
        return self.log_likelihood() + self._log_ratio


def log_likelihood(found: Observation, value: Array) -> Array:
    """At most 0, which it is where the value fits the observation fully."""
    excess = found.value - value if "<" in found.relation else value - found.value
    if found.relation == "=":
        return -0.5 * np.square(excess / found.error_sd)
    if found.error_sd:
        return special.log_ndtr(excess / found.error_sd)
    return np.where(excess >= 0 if "=" in found.relation else excess > 0, 0.0, -np.inf)


def _defined(g: Array) -> Array:
    """A division by 0 or an overflow is an error in Excel, and must not pass for safety."""
    infinite = g == np.inf
    return np.where(infinite, np.nan, g) if np.count_nonzero(infinite) else g
