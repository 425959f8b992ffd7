"""From the arguments of the limit-state functions to what their cells show."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import special

from xlcalc.errors import InputError, NumberError
from xlcalc.functions.cells import Grid, shown
from xlcalc.functions.limit_states.correlation import pearson_matrix
from xlcalc.functions.limit_states.review import loads_drawn, review
from xlcalc.functions.limit_states.routines import routines
from xlcalc.functions.limit_states.variables import Row
from xlcalc.numeric import Array
from xlcalc.probability import analysis, findings, life, report, sizing
from xlcalc.probability.expression.syntax import name_key
from xlcalc.probability.space.definition import Definition, Formula, Observation
from xlcalc.probability.space.estimate import Settings
from xlcalc.typed import suggestion

Evidence = Sequence[Observation] | None


def beta(
    limit_state: str,
    variables: Sequence[Row],
    method: str,
    correlation: Grid | None,
    times: Array | None,
    evidence: Evidence,
    period: str,
    samples: float | None,
    seed: float,
) -> Array:
    definition = _definition(limit_state, variables, correlation, evidence)
    return analysis.beta(definition, times, _settings(method, samples, seed, period))


def pf(*arguments: Any) -> Array:
    return special.ndtr(-beta(*arguments))


def service_life(
    limit_state: str,
    variables: Sequence[Row],
    target_beta: float,
    method: str,
    correlation: Grid | None,
    horizon: float,
    evidence: Evidence,
    samples: float | None,
    seed: float,
    load_period: float | None = None,
    age: float = 0.0,
) -> float:
    definition = _definition(limit_state, variables, correlation, evidence)
    settings, load = _settings(method, samples, seed), life.LoadPeriod(load_period or np.inf, age)
    return life.service_life(definition, target_beta, horizon, settings, load)


def required_mean(
    limit_state: str,
    variables: Sequence[Row],
    name: str,
    target_beta: float,
    method: str,
    correlation: Grid | None,
    time: float | None,
) -> float:
    row = next((x for x in variables if name_key(x.variable.name) == name_key(name)), None)
    if row is None:
        hint = suggestion(name, (x.variable.name for x in variables))
        raise InputError(f"name is {shown(name)}, which is not among the variables{hint}")
    if isinstance(row.variable, Formula):
        raise InputError(f"{name} is a formula; name a variable or a constant that it uses")
    if row.mean == 0:
        raise NumberError(f"the mean of {name} is 0, which cannot be scaled; give a first guess")
    definition = _definition(limit_state, variables, correlation, None)
    sizer = sizing.Sizer(definition, row.variable, row.mean, time, Settings(method))
    return sizer.mean_for(target_beta)


def report_grid(
    limit_state: str,
    variables: Sequence[Row],
    method: str,
    correlation: Grid | None,
    time: float | None,
    evidence: Evidence,
    period: str,
    samples: float | None,
    seed: float,
    size: float | None,
) -> list[list[Any]]:
    definition = _definition(limit_state, variables, correlation, evidence)
    times = None if time is None else np.array([time])
    found = report.report(definition, times, _settings(method, samples, seed, period))
    summary = {
        "Method": found.method,
        "β": found.beta,
        "Pf": float(special.ndtr(-found.beta)),
        "Sampling error (CoV of Pf)": found.cov,
        "Warning": found.warning,
    }
    rows: list[list[Any]] = [[label, value, None, None] for label, value in summary.items()]
    rows.append(["Variable", "Design point", "α", "α²"])
    room = len(found.variables) if size is None else int(size) - len(rows)
    important = sorted(found.variables, key=lambda x: -abs(x.alpha or 0))[:room]
    rows += [[*x, x.alpha and x.alpha**2] for x in found.variables if x in important]
    rows += [[None] * 4] * (room - len(important))
    return [["" if cell is None else cell for cell in row] for row in rows]


def evidence_conflict(
    limit_state: str,
    variables: Sequence[Row],
    evidence: Evidence,
    correlation: Grid | None,
    time: float | None,
) -> str:
    found = findings.conflict(_definition(limit_state, variables, correlation, evidence), time)
    return f"{found}." if found else ""


def review_grid(
    limit_state: str,
    variables: Sequence[Row],
    target_beta: float | None,
    correlation: Grid | None,
    time: float | None,
    evidence: Evidence,
) -> list[list[str]]:
    definition = _definition(limit_state, variables, correlation, evidence)
    return [list(row) for row in review(definition, variables, time, target_beta).items()]


def variable_loads(limit_state: str, variables: Sequence[Row], drawn: str, time: float) -> str:
    definition = _definition(limit_state, variables, None, None)
    return ", ".join(loads_drawn(definition, variables, time, yearly=drawn == "yearly"))


def _definition(
    limit_state: str, rows: Sequence[Row], correlation: Grid | None, evidence: Evidence
) -> Definition:
    pearson = None if correlation is None else pearson_matrix(correlation, rows)
    variables = [row.variable for row in rows]
    return Definition(limit_state, variables, pearson, evidence or (), routines())


def _settings(
    method: str, samples: float | None, seed: float, period: str = "cumulative"
) -> Settings:
    return Settings(method, period == "cumulative", int(samples) if samples else None, int(seed))
