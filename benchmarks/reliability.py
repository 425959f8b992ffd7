"""FORM, β(t) by FORM, and Monte Carlo, beside OpenTURNS and Pystra.

Each side starts from the limit state's text and its table of variables, and reads a text only
once. Pystra takes no text, so it is given a ready Python function.
"""

import math
import re
import statistics
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import numpy as np
import openturns as ot
import pystra

import xlcalc
from benchmarks.reliability_accuracy import pf_error, public_problems
from benchmarks.timing import Measurement, timed
from tests.probability.cases import BEAM, BEAM_VARIABLES

Problem = dict[str, Any]

_SAMPLES = 1_000_000
_TIMES = np.arange(100.0)
# Each limit state with its resistance falling by 0.2% a year.
_DECAYING = {
    "RP8": ("x_1+2*x_2+2*x_3+x_4", "(x_1+2*x_2+2*x_3+x_4)*(1-0.002*t)"),
    "RP14": ("x_1-", "x_1*(1-0.002*t)-"),
    "RP38": ("155900", "155900*(1-0.002*t)"),
}
_IN_PYTHON = {
    "RP8": lambda x_1, x_2, x_3, x_4, x_5, x_6: x_1 + 2 * x_2 + 2 * x_3 + x_4 - 5 * x_5 - 5 * x_6,
    "RP14": lambda x_1, x_2, x_3, x_4, x_5: (
        x_1 - 32 / (math.pi * x_2**3) * np.sqrt(x_3**2 * x_4**2 / 16 + x_5**2)
    ),
    "RP22": lambda x_1, x_2: 2.5 - (x_1 + x_2) / math.sqrt(2) + 0.1 * (x_1 - x_2) ** 2,
    "RP38": lambda x_1, x_2, x_3, x_4, x_5, x_6, x_7: (
        155900
        - (x_1 * x_2**3 / (2 * x_3**3))
        * (x_4**2 - 4 * x_5 * x_6 * x_7**2 + x_4 * (x_6 + 4 * x_5 + 2 * x_6 * x_7))
        / (x_4 * x_5 * (x_4 + x_6 + 2 * x_6 * x_7))
    ),
}
_OPENTURNS = {
    "normal": ot.Normal,
    "lognormal": lambda mean, sd: ot.LogNormalMuSigma(mean, sd).getDistribution(),
    "gumbel": lambda mean, sd: ot.GumbelMuSigma(mean, sd).getDistribution(),
    "uniform": lambda mean, sd: ot.Uniform(mean - 3**0.5 * sd, mean + 3**0.5 * sd),
}


def measure() -> Iterator[Measurement]:
    everything = public_problems()
    chosen = [problem for problem in everything if problem["id"] in _DECAYING]
    yield from map(_one_form, (x for x in everything if x["id"] in _IN_PYTHON))
    for benchmark in (_form_over_time, _monte_carlo):
        yield from map(benchmark, chosen)
    yield _auto(everything)
    yield _corroded_beam()


def _one_form(problem: Problem) -> Measurement:
    """As in a study: every call has new numbers, and other work has run since the last."""
    tools = {"xlcalc": _xlcalc_form, "OpenTURNS": _openturns_form, "Pystra": _pystra_form}
    random, gap = np.random.default_rng(0), 0.0
    durations: dict[str, list[float]] = {name: [] for name in tools}
    for _ in range(101):
        variables = [
            [name, kind, mean * random.uniform(0.95, 1.05), sd * random.uniform(0.9, 1.1)]
            for name, kind, mean, sd in problem["variables"]
        ]
        betas = {}
        for name, tool in tools.items():
            seconds, betas[name] = timed(partial(tool, problem | {"variables": variables}), 1)
            durations[name].append(seconds)
        gap = max(gap, abs(betas["xlcalc"] - betas["OpenTURNS"]))
    ours, *peers = ((statistics.median(x), name) for name, x in durations.items())
    peer_seconds, faster = min(peers)
    note = f"β differs from OpenTURNS' by at most {gap:.0e}"
    return Measurement(f"one FORM, {problem['id']}", ours[0], faster, peer_seconds, 0.25, note)


def _xlcalc_form(problem: Problem) -> float:
    return xlcalc.limit_state_beta(problem["g"], problem["variables"], "form")


def _form_over_time(problem: Problem) -> Measurement:
    g, variables = problem["g"].replace(*_DECAYING[problem["id"]]), problem["variables"]
    seconds, beta = timed(lambda: xlcalc.limit_state_beta(g, variables, "form", None, _TIMES), 31)
    peer_seconds, peer_beta = timed(lambda: _openturns_curve(g, variables), 15)
    return Measurement(
        f"β(t) at 100 times by FORM, {problem['id']}",
        seconds,
        "OpenTURNS' warm-started AbdoRackwitz",
        peer_seconds,
        0.5,
        f"β differs by at most {np.abs(beta - peer_beta).max():.0e}",
    )


def _monte_carlo(problem: Problem) -> Measurement:
    seconds, pf = timed(lambda: xlcalc.limit_state_pf(problem["g"], problem["variables"], "mc"))
    peer_seconds, peer_pf = timed(partial(_openturns_monte_carlo, problem), 5)
    note = f"Pf {pf:.3g} and {peer_pf:.3g}; exactly {problem['pf']:.3g}"
    work = f"Monte Carlo, a million samples, {problem['id']}"
    return Measurement(work, seconds, "OpenTURNS", peer_seconds, 0.5, note)


def _auto(problems: list[Problem]) -> Measurement:
    durations, errors = {}, []
    for x in problems:
        durations[x["id"]], error = timed(partial(pf_error, x, "auto"), 3)
        errors.append(abs(error))
    slowest = max(durations, key=durations.__getitem__)
    work = f'"auto", the slowest of the {len(problems)} public problems ({slowest})'
    note = f"every Pf within {max(errors):.1%}"
    return Measurement(work, durations[slowest], target=2, note=note)


def _corroded_beam() -> Measurement:
    times = np.arange(101)
    seconds, pf = timed(lambda: xlcalc.limit_state_pf(BEAM, BEAM_VARIABLES, times=times))
    note = "Pf at 0, 30, 50 and 75 years: " + ", ".join(f"{x:.3g}" for x in pf[[0, 30, 50, 75]])
    return Measurement('"auto", β(t) of a corroded beam at 101 times', seconds, target=3, note=note)


@cache
def _openturns_function(g: str, *names: str) -> Any:
    text = re.sub(r"[A-Z]+", lambda name: name[0].lower(), g.replace("PI()", "pi_"))
    return ot.SymbolicFunction(list(names), [text])


def _openturns_model(g: str, variables: list[Any], *more_inputs: str) -> tuple[Any, Any]:
    function = _openturns_function(g, *(row[0] for row in variables), *more_inputs)
    marginals = [_OPENTURNS[kind](mean, sd) for _, kind, mean, sd in variables]
    return function, ot.JointDistribution(marginals)


def _openturns_event(problem: Problem) -> tuple[Any, Any]:
    function, joint = _openturns_model(problem["g"], problem["variables"])
    margin = ot.CompositeRandomVector(function, ot.RandomVector(joint))
    return ot.ThresholdEvent(margin, ot.Less(), 0.0), joint


def _openturns_form(problem: Problem) -> float:
    event, joint = _openturns_event(problem)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    form = ot.FORM(solver, event)
    form.run()
    return form.getResult().getHasoferReliabilityIndex()


def _openturns_curve(g: str, variables: list[Any]) -> list[float]:
    function, joint = _openturns_model(g, variables, "t")
    transformation = joint.getInverseIsoProbabilisticTransformation()
    at_time = ot.ParametricFunction(function, [len(variables)], [0.0])
    solver, point, curve = ot.AbdoRackwitz(), ot.Point(len(variables)), []
    for t in _TIMES:
        at_time.setParameter([t])
        solver.setProblem(ot.NearestPointProblem(ot.ComposedFunction(at_time, transformation), 0.0))
        solver.setStartingPoint(point)
        solver.run()
        point = solver.getResult().getOptimalPoint()
        curve.append(point.norm())
    return curve


def _openturns_monte_carlo(problem: Problem) -> float:
    event, _ = _openturns_event(problem)
    simulation = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    simulation.setBlockSize(10_000)
    simulation.setMaximumOuterSampling(_SAMPLES // 10_000)
    simulation.setMaximumCoefficientOfVariation(0.0)
    simulation.run()
    return simulation.getResult().getProbabilityEstimate()


def _pystra_form(problem: Problem) -> float:
    model = pystra.StochasticModel()
    for name, kind, mean, sd in problem["variables"]:
        model.addVariable(getattr(pystra, kind.capitalize())(name, mean, sd))
    form = pystra.Form(
        stochastic_model=model, limit_state=pystra.LimitState(_IN_PYTHON[problem["id"]])
    )
    form.run()
    return float(form.getBeta())
