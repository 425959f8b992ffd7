"""Why g has no value for some samples, in words that let the user mend it."""

import numpy as np

from xlcalc.probability.arrays import squared_norm
from xlcalc.probability.space.probes import Prober, scatter
from xlcalc.probability.space.problem import Problem

_GENERAL = "a root or logarithm of a negative number, a division by 0, or a model outside its range"


def cause(problem: Problem, t: float) -> str:
    """What goes wrong at the likeliest such sample that a quick search meets."""
    axes = np.hstack([np.eye(problem.size), -np.eye(problem.size)])
    wide = scatter(problem.size, 4000, 0) * np.linspace(0, 3, 4000)
    probes = np.hstack([wide, *(radius * axes for radius in range(1, 9))])
    probes = probes[:, np.isnan(problem.g(probes, t))]
    if not probes.size:
        return _GENERAL
    likeliest = probes[:, squared_norm(probes).argmin()]
    (edge,) = Prober(problem, np.array([t])).first_on_rays(likeliest[None], np.array([0]), np.isnan)
    # A little past the edge, so that the numbers quoted are out of range.
    beyond = edge + 0.1 * (likeliest - edge)
    point = problem.standard(beyond if np.isnan(problem.g(beyond[:, None], t)) else likeliest)
    values = np.ravel(problem.physical(point[:, None]))
    failure = problem.compiled.first_failure(values, t) or _GENERAL
    unusual = [
        i for i in np.argsort(-np.abs(point))[:2] if abs(point[i]) > 0.6 * np.abs(point).max()
    ]
    where = " and ".join(f"{problem.variables[i].name} is {values[i]:.3g}" for i in unusual)
    return f"where {where}, {failure}" if where else failure
