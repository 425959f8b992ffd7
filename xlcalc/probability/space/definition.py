"""What the user states: the variables, the limit state, and what has been observed."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlcalc.numeric import Array
from xlcalc.probability.expression.program import Routine
from xlcalc.probability.variables.distributions import Distribution


class Random(NamedTuple):
    name: str
    distribution: Distribution
    yearly: bool = False


class Constant(NamedTuple):
    name: str
    value: float


class Formula(NamedTuple):
    name: str
    text: str


Variable = Random | Constant | Formula


class Observation(NamedTuple):
    """At `time`, the expression plus a normal error was found =, >, >=, < or <= the value."""

    expression: str
    relation: str
    value: float
    error_sd: float
    time: float | None


class Definition(NamedTuple):
    """`correlation` holds Pearson's coefficients between the Random variables, in their order."""

    limit_state: str
    variables: Sequence[Variable]
    correlation: Array | None
    evidence: Sequence[Observation]
    routines: Mapping[str, Routine]
