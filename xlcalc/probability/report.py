"""All that is known about one β: its error, what to beware of, and what drives it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import special

from xlcalc.errors import InputError
from xlcalc.numeric import Array
from xlcalc.probability.analysis import HARMLESS_SHARE, USABLE_COV, Analysis
from xlcalc.probability.approximation import linearised
from xlcalc.probability.samples.subset import Simulation
from xlcalc.probability.space.definition import Definition, Random
from xlcalc.probability.space.estimate import Estimate, Settings
from xlcalc.probability.space.probes import Prober
from xlcalc.probability.variables.nataf import symmetric_root

_NOTABLE_COV = 0.1
_NOTABLE_GAP = 0.1
_SURPRISING = 1e-3
_TITLES = {
    "auto": "auto: adaptive importance sampling",
    "fosm": "fosm: linearised at the means",
    "form": "form: linearised at the design point",
    "sorm": "sorm: second order at the design point",
    "mc": "mc: Monte Carlo",
    "importance": "importance: sampling about the design points",
    "subset": "subset: subset simulation",
}


class Influence(NamedTuple):
    """There is no design value or α where no failure, or no survival, was found."""

    name: str
    design_value: float | None = None
    alpha: float | None = None


class Report(NamedTuple):
    method: str
    beta: float
    cov: float | None
    warning: str
    variables: list[Influence]


@np.errstate(all="ignore")
def report(definition: Definition, time: Array | None, settings: Settings) -> Report:
    analysis = Analysis(definition, time, settings)
    times = np.zeros(1) if time is None else time
    found = analysis.estimate(times)
    analysis.require_defined(found, times)
    beta = float(analysis.on_the_safe_side(found)[0])
    cov = None
    if found.cov is not None and np.isfinite(found.beta[0]):
        cov = float(found.cov[0] * min(1, special.ndtr(beta) / special.ndtr(-beta)))
    driving = _design_values(analysis, times, beta) if np.isfinite(found.beta[0]) else {}
    variables = [
        driving.get(x.name, _unused(x)) if driving else Influence(x.name)
        for x in definition.variables
        if isinstance(x, Random)
    ]
    warning = " ".join(_warnings(analysis, found, times, beta))
    return Report(_TITLES[settings.method], beta, cov, warning, variables)


def _unused(variable: Random) -> Influence:
    return Influence(variable.name, float(variable.distribution.from_normal(np.zeros(1))[0]), 0.0)


def _warnings(analysis: Analysis, found: Estimate, times: Array, beta: float) -> Iterator[str]:
    if found.beta[0] == np.inf:
        yield "No failure was found: β is a lower bound, and Pf an upper one."
    elif found.beta[0] < beta:
        yield f"Failure is all but certain: β = {beta:g} stands for any lower value."
    elif found.cov is not None and found.cov[0] > USABLE_COV and beta > 0:
        yield "Too few samples failed: β is a lower bound."
    elif found.beta[0] > beta + 1e-9:
        yield f"β is above {beta:g}, and is given as that lower bound."
    elif found.cov is not None and found.cov[0] > _NOTABLE_COV and beta > 0:
        yield f"The sampling error of Pf is {found.cov[0]:.0%}; ask for more samples."
    if found.undefined[0] > HARMLESS_SHARE * special.ndtr(-beta):
        yield (
            f"g is undefined with a probability of about {found.undefined[0]:.2g}. That counts "
            "as failure, so β is a lower bound."
        )
    if analysis.posterior.plausibility < _SURPRISING:
        yield "The evidence is very unlikely with these variables; check both."
    if found.cov is None:
        yield from _second_opinion(analysis, times, beta)


def _second_opinion(analysis: Analysis, times: Array, beta: float) -> Iterator[str]:
    settings = replace(analysis.settings, method="auto", rough=True)
    sampled = analysis.estimate(times, settings)
    other = analysis.on_the_safe_side(sampled)[0]
    gap = abs(other - np.clip(beta, -settings.reach, settings.reach))
    if gap > _NOTABLE_GAP + 2 * sampled.beta_error[0]:
        yield (
            f'Sampling gives β ≈ {other:.1f}: "{analysis.settings.method}" is a poor '
            'approximation here; use "auto".'
        )


def _design_values(analysis: Analysis, times: Array, beta: float) -> dict[str, Influence]:
    problem = analysis.problem
    if analysis.settings.method == "fosm":
        values, influence = _from_means(analysis, times)
    else:
        point, influence = _from_design_point(analysis, times) or _from_failures(
            analysis, times, beta
        )
        values = np.ravel(problem.physical(point[:, None]))
    alphas = np.round(influence / np.linalg.norm(influence), 7) + 0.0
    if not np.isfinite([values, alphas]).all():
        return {}
    return {
        x.name: Influence(x.name, float(value), float(alpha))
        for x, value, alpha in zip(problem.variables, values, alphas, strict=True)
    }


def _from_means(analysis: Analysis, times: Array) -> tuple[Array, Array]:
    problem = analysis.problem
    (beta,), (normal,), _ = linearised.fosm(problem, times, analysis.settings.reach)
    root = np.eye(problem.size) if problem.pearson is None else symmetric_root(problem.pearson)
    means, sds = np.array([(x.distribution.mean, x.distribution.sd) for x in problem.variables]).T
    return means - beta * sds * (root @ normal), np.linalg.pinv(root) @ normal


def _from_design_point(analysis: Analysis, times: Array) -> tuple[Array, Array] | None:
    """α is the slope of g along each variable's own normal image, whatever the correlation."""
    problem = analysis.problem
    if problem.evidence:
        return None
    try:
        (beta,), (normal,), _ = linearised.form(problem, times, analysis.settings.reach)
    except InputError:
        return None
    if np.isinf(beta):
        return None
    return -beta * normal, normal if problem.root is None else np.linalg.pinv(problem.root) @ normal


def _from_failures(analysis: Analysis, times: Array, beta: float) -> tuple[Array, Array]:
    """The way to the centre of the failures stands in for the way to the design point."""
    problem, settings = analysis.problem, analysis.settings
    side = np.array([-1.0 if beta < 0 else 1.0])
    simulation = Simulation(problem, 400, 10, settings.generator())
    (trail,) = simulation.run(times, side, settings.reach)
    everywhere = problem.standard(simulation.unconditional())
    centre = trail.across.sum(axis=1) / trail.across.shape[1]
    (on_surface,) = Prober(problem, times).first_on_rays(
        centre[None], np.array([0]), lambda x: x < 0
    )
    root = np.eye(problem.size) if problem.root is None else problem.root
    covariance = np.atleast_2d(np.cov(root @ everywhere))
    shift = root @ (everywhere.mean(axis=1) - problem.standard(centre))
    return problem.standard(on_surface), side * np.sqrt(np.diag(covariance)) * (
        np.linalg.pinv(covariance, 1e-10) @ shift
    )
