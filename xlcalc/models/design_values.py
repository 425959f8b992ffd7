"""What the codes give: target reliabilities, and a characteristic value from tests."""

import numpy as np
from scipy import special

from xlcalc.models.reliability import index_for_period, log_moments
from xlcalc.numeric import Array, Floats

EUROCODE = "EN1990"
_EUROCODE_PERIOD = 50.0
# Each row is for the consequence classes 1, 2 and 3.
_EUROCODE_LONG = (3.3, 3.8, 4.3)
_ONE_YEAR = {
    EUROCODE: (4.2, 4.7, 5.2),
    "JCSS-large": (3.1, 3.3, 3.7),
    "JCSS": (3.7, 4.2, 4.4),
    "JCSS-small": (4.2, 4.4, 4.7),
}
_DEATH_GIVEN_FAILURE = (0.01, 0.05, 0.2)
_YEARLY_RISK_OF_DEATH = 1e-5
REDUCTIONS = {"fib80-assess": 1.5, "fib80-upgrade": 0.5}
BASES = (*_ONE_YEAR, *REDUCTIONS)


def target_beta(
    consequence_class: Floats,
    period: Floats,
    basis: str,
    reduction: Floats | None,
    p_death: Floats | None,
) -> Floats:
    """For an ultimate limit state, over `period` years."""

    def of_class(row: tuple[float, ...]) -> Floats:
        return np.select([np.equal(consequence_class, i) for i in (1, 2, 3)], row, np.nan)

    long = of_class(_EUROCODE_LONG)
    if basis in REDUCTIONS:
        economic = long - (REDUCTIONS[basis] if reduction is None else reduction)
        fatal = of_class(_DEATH_GIVEN_FAILURE) if p_death is None else p_death
        human = special.ndtri_exp(period * np.log1p(-_YEARLY_RISK_OF_DEATH / fatal))
        return np.maximum(economic, human)
    yearly = of_class(_ONE_YEAR[basis])
    if basis != EUROCODE:
        return index_for_period(yearly, 1, period)
    between = yearly + (long - yearly) * np.log(period) / np.log(_EUROCODE_PERIOD)
    beyond = index_for_period(long, _EUROCODE_PERIOD, period)
    return np.where(period <= _EUROCODE_PERIOD, between, beyond)


def characteristic_value(
    tests: Array, distribution: str, cov: float | None, fractile: float, min_cov: float
) -> float:
    """The fractile of a further test (EN 1990, annex D). A `cov` of None is an unknown one."""
    count, lognormal = len(tests), distribution == "lognormal"
    values = np.log(tests) if lognormal else tests

    def sd_for(variation: float) -> Floats:
        return log_moments(1.0, variation)[1] if lognormal else variation * values.mean()

    if cov is None:
        factor = special.stdtrit(count - 1, 1 - fractile)
        sd = np.maximum(values.std(ddof=1), sd_for(min_cov))
    else:
        factor, sd = -special.ndtri(fractile), sd_for(cov)
    value = values.mean() - factor * np.sqrt(1 + 1 / count) * sd
    return float(np.exp(value) if lognormal else value)
