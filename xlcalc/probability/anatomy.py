"""How g depends on each of its variables and constants, whatever their probabilities."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from xlcalc.numeric import Array, Floats
from xlcalc.probability.space.definition import Constant, Definition, Random, Variable
from xlcalc.probability.space.probes import scatter
from xlcalc.probability.space.problem import Problem
from xlcalc.probability.variables.distributions import Distribution

_PROBES, _WILD_PROBES = 64, 4000
_NUDGE = 1e-3
# A variable that moves g one way this many times as often as the other has that as its role.
_MOSTLY = 4
# A variable whose mean is within so many sds of 0 is of either sign by its nature.
_SIGNLESS = 2


class Part(NamedTuple):
    """`role` is 1 for a resistance, −1 for a load, and 0 for both or neither.

    With the slope of g at the means, `term` is |slope·mean| and `spread` is |slope·sd|.
    """

    name: str
    role: int
    term: float
    spread: float


class Anatomy:
    """`parts` are the variables, and the constants but 0, that g or the evidence uses.

    A load is a variable whose growth in size lowers g, so it may have a negative mean.
    """

    def __init__(self, definition: Definition, time: float | None) -> None:
        loosened = definition._replace(
            variables=[_loosened(x) for x in definition.variables], correlation=None
        )
        self.problem = problem = Problem(loosened, has_time=time is not None)
        if problem.compiled.uses_time:
            problem.compiled.settle_start()
        self._time = time or 0.0
        moments = [(x.distribution.mean, x.distribution.sd) for x in problem.variables]
        self._means: Array = np.array(moments)[:, :1]
        self._sds: Array = np.array(moments)[:, 1:]
        self._signless = np.abs(self._means) < _SIGNLESS * self._sds
        self.parts = self._parts()

    def can_fail(self) -> bool:
        """For any sizes of the variables. That a load or a strength changes sign does not count."""
        z = scatter(self.problem.size, _WILD_PROBES, 0) * np.linspace(0, 4, _WILD_PROBES)
        likely = np.array(self.problem.physical(z))
        scaled = self._means * 10**z
        alone = np.count_nonzero(self._sds) == 1
        keeps_sign = self._signless | (likely * self._means > 0) | alone
        trials = [np.where(keeps_sign, likely, scaled), np.where(self._signless, likely, scaled)]
        return bool(np.any(self._g(np.hstack(trials)) < 0))

    def divisors(self) -> list[str]:
        """The random variables that, however great, only bring g towards 0, as in a ratio."""
        growth = [self._g(self._means * (1 + k * np.eye(len(self.parts)))) for k in (0, 1e4, 1e8)]
        now, great, greater = growth
        fades = (great / now < 1) & (greater / now > 0) & (greater / great < 0.1)
        return [self.parts[i].name for i in np.flatnonzero(fades & (self._sds[:, 0] > 0))]

    def survives(self, factor: float, loads: Collection[str]) -> bool:
        """Whether g at the means is above 0 with these loads so many times as great."""
        is_load = np.array([[x.name in loads] for x in self.parts])
        grown = np.where(self._signless, self._means + factor * self._sds, self._means * factor)
        return bool(is_load.any() and self._g(np.where(is_load, grown, self._means))[0] > 0)

    def acting_when_new(self) -> set[str]:
        """The variables on which g depends at an age of 0, as it does not on a rate of loss."""
        nudges = _NUDGE * (self._means + self._sds * self._signless)
        trials = self._means + nudges * np.eye(len(self.parts), len(self.parts) + 1)
        *moved, unmoved = np.broadcast_to(
            self.problem.g_of_values(list(trials), 0.0), trials.shape[1:]
        )
        return {x.name for x, g in zip(self.parts, moved, strict=True) if abs(g - unmoved) > 0}

    def improves_with_age(self) -> bool:
        times = np.linspace(0, self._time, 9)
        g = np.broadcast_to(self.problem.g_of_values(list(self._means), times), times.shape)
        return bool(np.all(np.diff(g) >= 0) and g[-1] > g[0])

    def _g(self, values: Array) -> Array:
        g: Floats = self.problem.g_of_values(list(values), self._time)
        return np.broadcast_to(g, values.shape[1:])

    def _parts(self) -> list[Part]:
        size = self.problem.size
        z = scatter(size, _PROBES, 0) * np.linspace(0, 2, _PROBES)
        probes = np.hstack([self._means, np.array(self.problem.physical(z))])[:, None]
        scales: Array = np.where(self._signless, self._sds, self._means)
        nudges = (_NUDGE * scales * np.eye(size))[:, :, None]
        rises = (self._g(probes + nudges) - self._g(probes - nudges)) / (2 * _NUDGE)
        up, down = np.sum(rises > 0, axis=1), np.sum(rises < 0, axis=1)
        roles = (up > _MOSTLY * down).astype(int) - (down > _MOSTLY * up)
        slopes = np.nan_to_num(np.abs(rises[:, :1] / scales))
        terms, spreads = np.ravel(slopes * np.abs(self._means)), np.ravel(slopes * self._sds)
        names = (x.name for x in self.problem.variables)
        rows = zip(names, roles.tolist(), terms.tolist(), spreads.tolist(), strict=True)
        return [Part(*row) for row in rows]


def _loosened(variable: Variable) -> Variable:
    """A constant as a variable with no scatter, so that it can be given other values."""
    if not isinstance(variable, Constant) or not variable.value:
        return variable
    value = variable.value
    return Random(variable.name, Distribution(lambda z: np.full_like(z, value), value, 0.0))
