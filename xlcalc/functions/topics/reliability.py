"""Reliability index and failure probability"""

import operator

import numpy as np

from xlcalc.functions.arguments import Choice, Number
from xlcalc.functions.declaration import Function, require
from xlcalc.models import reliability
from xlcalc.numeric import Floats

_INDEX = {"normal": reliability.normal_index, "lognormal": reliability.lognormal_index}
_BETA = Number("beta", "Reliability index")


def _index(
    mean_r: Floats, sd_r: Floats, mean_s: Floats, sd_s: Floats, rho: Floats, distribution: str
) -> Floats:
    return _INDEX[distribution](mean_r, sd_r, mean_s, sd_s, rho)


def _check_scatter(_mean_r: Floats, sd_r: Floats, _mean_s: Floats, sd_s: Floats) -> None:
    require((sd_r > 0) | (sd_s > 0), "sd_r and sd_s are both 0; at least one must be above 0")


def _check_index(
    mean_r: Floats, sd_r: Floats, mean_s: Floats, sd_s: Floats, rho: Floats, distribution: str
) -> None:
    _check_scatter(mean_r, sd_r, mean_s, sd_s)
    if distribution == "normal":
        require(
            (rho < 1) | (sd_r != sd_s),
            "correlation is 1 and sd_r equals sd_s, so R − S has no scatter and no β",
        )
        return
    require(mean_r > 0, "mean_r is {mean}; a lognormal mean must be above 0", mean=mean_r)
    require(mean_s > 0, "mean_s is {mean}; a lognormal mean must be above 0", mean=mean_s)
    with np.errstate(all="ignore"):
        of_logs = reliability.log_correlation(sd_r / mean_r, sd_s / mean_s, rho)
    require(
        np.abs(of_logs) <= 1 + 1e-12,
        "correlation is {rho}, which two lognormal variables with these CoVs cannot have",
        rho=rho,
    )


RELIABILITY_INDEX = Function(
    name="RELIABILITY_INDEX",
    summary="Reliability index β of a resistance R against a load effect S.",
    returns="β, negative when failure is more likely than not",
    equation="β = (μR − μS) / √(σR² + σS² − 2·ρ·σR·σS); if lognormal, the same of ln R and ln S",
    source="A 4, C 6, D 6, E 19",
    arguments=(
        Number("mean_r", "Mean of the resistance", "any unit"),
        Number("sd_r", "Standard deviation of the resistance", "unit of mean_r", at_least=0),
        Number("mean_s", "Mean of the load effect", "unit of mean_r"),
        Number("sd_s", "Standard deviation of the load effect", "unit of mean_r", at_least=0),
        Number("correlation", "Correlation of R and S", default=0.0, at_least=-1, at_most=1),
        Choice("distribution", "Distribution of both", default="normal", options=tuple(_INDEX)),
    ),
    example=(300, 30, 180, 36),
    model=_index,
    check=_check_index,
)

GUMBEL_LOAD_BETA = Function(
    name="GUMBEL_LOAD_BETA",
    summary="Reliability index β of a normal resistance against a largest load, which is Gumbel.",
    returns="β, negative when failure is more likely than not",
    equation="β = −Φ⁻¹(P(R < S)), by quadrature",
    source="ours",
    arguments=RELIABILITY_INDEX.arguments[:4],
    example=(300, 30, 180, 36),
    model=reliability.gumbel_index,
    check=_check_scatter,
)

CENTRAL_SAFETY_FACTOR = Function(
    name="CENTRAL_SAFETY_FACTOR",
    summary="Central safety factor: the mean resistance over the mean load effect.",
    returns="the factor",
    equation="θ = μR / μS",
    source="A 3",
    arguments=(
        Number("mean_r", "Mean of the resistance", "any unit", at_least=0),
        Number("mean_s", "Mean of the load effect", "unit of mean_r", above=0),
    ),
    example=(300, 180),
    model=operator.truediv,
)

FAILURE_PROBABILITY = Function(
    name="FAILURE_PROBABILITY",
    summary="Probability of failure Pf for a reliability index, accurate in the far tail.",
    returns="Pf, from 0 to 1",
    equation="Pf = NORMDIST(−β, 0, 1, TRUE)",
    source="C 7, D 4-5",
    arguments=(_BETA,),
    example=(3.8,),
    model=reliability.failure_probability,
)

BETA_FROM_PF = Function(
    name="BETA_FROM_PF",
    summary="Reliability index β for a probability of failure.",
    returns="β, negative when Pf is above 0.5",
    equation="β = −NORMSINV(Pf)",
    source="C 7, inverted",
    arguments=(Number("pf", "Probability of failure", above=0, below=1),),
    example=(0.0001,),
    model=reliability.index_from_probability,
)

BETA_FOR_PERIOD = Function(
    name="BETA_FOR_PERIOD",
    summary="β for another reference period, taking failures in different years as independent.",
    returns="β over new_period",
    equation="Φ(βn) = Φ(β)^(new_period / period)",
    source="E 15, for independent years",
    arguments=(
        _BETA,
        Number("period", "Reference period of beta", "years", above=0),
        Number("new_period", "Reference period wanted", "years", above=0),
    ),
    example=(4.7, 1, 50),
    model=reliability.index_for_period,
)
