"""What a checking engineer would ask of a limit state, before looking at its β."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from xlcalc import doubts
from xlcalc.errors import InputError
from xlcalc.functions.limit_states import conventions
from xlcalc.functions.limit_states.conventions import SURE, usual_role
from xlcalc.functions.limit_states.variables import Row
from xlcalc.numeric import NEVER
from xlcalc.probability import analysis, findings
from xlcalc.probability.anatomy import Anatomy, Part
from xlcalc.probability.space.definition import Definition, Formula, Random
from xlcalc.probability.space.estimate import Settings
from xlcalc.probability.variables.distributions import distribution

Parts = Sequence[tuple[Part, Row]]

_CAREFUL_MODEL_COV = 0.1
# Two numbers this many times apart are more likely in different units.
_APART, _FAR_APART = 20, 50
# Forces in tonnes for kN leave at least this much in reserve.
_TOO_LIGHT = 8
_GREATEST_COV, _LEAST_COV_OF_STRENGTH = 1.5, 0.025
# Cutting off a tail of about 2% moves a mean by this many sds.
_CUT_TAIL = 0.05


@np.errstate(all="ignore")
def review(
    definition: Definition, rows: Sequence[Row], time: float | None, target: float | None
) -> dict[str, str]:
    """One sentence under each label, or none."""
    anatomy = Anatomy(definition, time)
    parts = _parts(anatomy, rows)
    questions = {
        "Cannot fail": _cannot_fail(anatomy, parts),
        "Sign": _sign(anatomy, parts),
        "Ageing": _ageing(anatomy),
        "Scatter": _scatter(parts),
        "Units": _units(anatomy, parts),
        "Unused": _unused(rows, parts),
        "Drawn once": _drawn_once(definition, parts, time, target),
        "Model uncertainty": _model_uncertainty(definition, parts, time, target),
    }
    return {
        "Resistances": ", ".join(x.name for x, _ in parts if x.role > 0),
        "Loads": ", ".join(x.name for x, _ in parts if x.role < 0),
        **{label: next(found, "") for label, found in questions.items()},
    }


@np.errstate(all="ignore")
def loads_drawn(
    definition: Definition, rows: Sequence[Row], time: float, yearly: bool
) -> list[str]:
    """The variables drawn yearly, or else the loads that stand for the greatest of a period."""
    anatomy = Anatomy(definition, time)
    random = [(x, row) for x, row in _parts(anatomy, rows) if isinstance(row.variable, Random)]
    if yearly:
        return [x.name for x, row in random if conventions.is_yearly(row)]
    when_new = anatomy.acting_when_new()
    return [
        x.name
        for x, row in random
        if x.role <= 0 and conventions.is_greatest_of_a_period(row, x.name in when_new)
    ]


def _parts(anatomy: Anatomy, rows: Sequence[Row]) -> Parts:
    by_name = {x.name: x for x in anatomy.parts}
    return [(by_name[x.variable.name], x) for x in rows if x.variable.name in by_name]


def _cannot_fail(anatomy: Anatomy, parts: Parts) -> Iterator[str]:
    divisors, can_fail = anatomy.divisors(), anatomy.can_fail()
    for x, row in parts:
        if x.name in divisors and (usual_role(row) < 0 or not can_fail):
            yield _ratio(x.name)
    if not can_fail:
        yield (
            "The limit state cannot fail, whatever the sizes of its variables: failure is g < 0, "
            "so write resistance minus load."
        )


def _ratio(divisor: str) -> str:
    return (
        f"The limit state is a ratio, whose sign stays the same however great {divisor} is: "
        "failure is g < 0, so write a margin, such as R-S or R/S-1."
    )


def _sign(anatomy: Anatomy, parts: Parts) -> Iterator[str]:
    yield from map(_ratio, anatomy.divisors())
    for x, row in parts:
        if x.role > 0 > usual_role(row) and row.mean < 0:
            yield (
                f"{x.name} has a negative mean, and so acts as resistance: if it is a load, such "
                "as a hogging moment or a compression, give its size."
            )
    agreement = [(x, x.role * usual_role(row)) for x, row in parts]
    least = min(weight for _, weight in agreement)
    if least <= -SURE or sum(weight for _, weight in agreement) <= -1:
        against = [x for x, weight in agreement if weight < 0]
        roles = [
            f"{_listed(names)} as {word}"
            for role, word in ((-1, "load"), (1, "resistance"))
            if (names := [x.name for x in against if x.role == role])
        ]
        yield (
            f"A sign may be turned: the limit state has {', and '.join(roles)}. Failure is "
            "g < 0, so write resistance minus load."
        )


def _ageing(anatomy: Anatomy) -> Iterator[str]:
    if anatomy.improves_with_age():
        yield "The limit state grows safer with age: check the sign of what depends on t."


def _scatter(parts: Parts) -> Iterator[str]:
    advice = "its sd must be in the unit of its mean, and is not a CoV"
    for x, row in parts:
        if isinstance(row.variable, Random) and row.mean:
            cov, least = row.variable.distribution.sd / abs(row.mean), _least_cov(row, x.role)
            if not least <= cov <= _GREATEST_COV:
                yield (
                    f"The CoV of {x.name} is {_percent(cov)}, outside the usual "
                    f"{_percent(least)} to {_percent(_GREATEST_COV)}: {advice}."
                )
        if _is_cut_short(row, x.role):
            yield (
                f"A bound cuts off the unsafe tail of {x.name}: keep it only if no value can lie "
                "beyond it, which is not so of a characteristic value."
            )
    strengths = [
        x for x, row in parts if x.role > 0 and x.spread and not conventions.is_dimension(row, 1)
    ]
    if size := max((x.term for x in strengths), default=0):
        cov = math.hypot(*(x.spread for x in strengths)) / size
        if cov < _LEAST_COV_OF_STRENGTH:
            name = max(strengths, key=lambda x: x.term).name
            yield f"The resistance {name} scatters by only {_percent(cov)}: {advice}."


def _is_cut_short(row: Row, role: int) -> bool:
    """A bound at 0 on a variable that could else change its sign does not count."""
    if not isinstance(row.variable, Random):
        return False
    found = row.variable.distribution
    gain = role * (abs(found.mean) - abs(row.mean))
    return gain > _CUT_TAIL * found.sd > 0 and abs(row.mean) > 2 * found.sd


def _least_cov(row: Row, role: int) -> float:
    if conventions.is_maximum(row):
        return 0.05
    if conventions.is_force(row, role) or row.kind not in ("normal", "uniform", "triangular"):
        return 0.005 if conventions.is_dimension(row, role) else 0.015
    return 0.0003 if conventions.is_dimension(row, role) else 0.005


def _units(anatomy: Anatomy, parts: Parts) -> Iterator[str]:
    loads = {x.name: row for x, row in parts if x.role < 0}
    if anatomy.survives(_APART, loads):
        yield f"With every load {_APART} times as great it would still stand: check the units."
    at_once = anatomy.acting_when_new()
    forces = [x for x in loads if x in at_once and not conventions.is_model_factor(loads[x])]
    if any(usual_role(loads[x]) < 0 for x in forces) and anatomy.survives(_TOO_LIGHT, forces):
        yield (
            f"With {_listed(forces)} {_TOO_LIGHT} times as great it would still stand: check the "
            "units."
        )
    size = max(x.term for x, _ in parts)
    greatest = [x.name for x, _ in parts if x.term > 0.99 * size]
    largest = "·".join(greatest[:4])
    for x, row in parts:
        if x.role < 0 and usual_role(row) < 0 and 0 < x.term < size / 100:
            yield f"The load {x.name} is under 1% of {largest} in effect: check its unit."
        found = row.variable.distribution if isinstance(row.variable, Random) else None
        if found and abs(found.mean - row.mean) > 1.5 * found.sd:
            yield (
                f"The bounds of {x.name} move its mean from {row.mean:g} to {found.mean:.3g}: "
                "check their units."
            )
    if anatomy.problem.evidence:
        yield from _units_of_findings(findings.expectations(anatomy.problem))


def _units_of_findings(expectations: Iterable[findings.Conflict]) -> Iterator[str]:
    for expectation in expectations:
        found, expected, sd = expectation
        small, large = sorted([abs(found.value), abs(expected)])
        if 0 < _FAR_APART * small < large < NEVER and large > sd:
            yield f"{expectation}: check its unit."
        if 0 < _FAR_APART * found.error_sd < sd < abs(expected):
            yield (
                f'The error sd of "{found.expression[:30]}" is {found.error_sd:g}, where the '
                f"variables give it a scatter of {sd:.2g}: check its unit."
            )


def _unused(rows: Sequence[Row], parts: Parts) -> Iterator[str]:
    used = {x.name for x, _ in parts}
    names = [
        x.variable.name
        for x in rows
        if x.variable.name not in used and (isinstance(x.variable, Random) or abs(x.mean) > 0)
    ]
    if names:
        yield f"The table has {_listed(names)}, to no effect: is it missing from the limit state?"


def _drawn_once(
    definition: Definition, parts: Parts, time: float | None, target: float | None
) -> Iterator[str]:
    """Of the loads that are maxima, or by their names vary, and whose row does not say."""
    names = [
        x.name
        for x, row in parts
        if x.role < 0 and not row.says_drawn and conventions.is_variable_load(row)
    ]
    if not names or target is None or time is None or time <= 1:
        return
    variables = [
        x._replace(yearly=True) if isinstance(x, Random) and x.name in names else x
        for x in definition.variables
    ]
    beta = _careful_beta(definition._replace(variables=variables), time)
    if beta is None or beta < target:
        result = "lower" if beta is None else f"{beta:.1f}"
        yield (
            f"{_listed(names)} is taken as the greatest load of the whole period; if it is that of "
            f'one year, β is {result}. Say "once" or "yearly" in its row.'
        )


def _model_uncertainty(
    definition: Definition, parts: Parts, time: float | None, target: float | None
) -> Iterator[str]:
    """The careful choice is a factor on the resistance that scatters most, or else on a load."""
    if target is None or any(conventions.is_model_factor(row) for _, row in parts):
        return
    name = max((x for x, _ in parts), key=lambda x: (x.role > 0, x.spread, x.term)).name
    stated, factor = f"{name}.as.stated", f"{name}.model.factor"
    variables = [
        Formula(name, f"{stated}*{factor}"),
        *(x._replace(name=stated) if x.name == name else x for x in definition.variables),
        Random(factor, distribution("lognormal", 1, _CAREFUL_MODEL_COV)),
    ]
    correlation = definition.correlation
    if correlation is not None:
        correlation = np.pad(correlation, (0, 1))
        correlation[-1, -1] = 1
    beta = _careful_beta(definition._replace(variables=variables, correlation=correlation), time)
    if beta is not None and beta < target:
        yield (
            f"No variable stands for model uncertainty: with a factor of CoV "
            f"{_CAREFUL_MODEL_COV:g} on {name}, β is {beta:.1f}. Add one, with a mean of about 1."
        )


def _careful_beta(definition: Definition, time: float | None) -> float | None:
    """None where the changed problem has no answer. A time gives a bound in place of an error."""
    times = np.array([time or 0.0])
    try:
        with doubts.collected():
            return float(analysis.beta(definition, times, Settings())[0])
    except InputError:
        return None


def _listed(names: Iterable[str]) -> str:
    *others, last = list(names)[:4]
    return f"{', '.join(others)} and {last}" if others else last


def _percent(share: float) -> str:
    return f"{float(f'{100 * share:.2g}'):g}%"
