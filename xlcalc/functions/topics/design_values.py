"""Targets, characteristic values and partial factors"""

from dataclasses import replace

import numpy as np

from xlcalc.functions.arguments import Choice, Number, Series
from xlcalc.functions.declaration import Function, require
from xlcalc.models import design_values
from xlcalc.numeric import Array, Floats
from xlcalc.probability.variables import fractiles

_DISTRIBUTION = Choice("distribution", "Distribution", options=fractiles.KINDS)
_COV = Number("cov", "Coefficient of variation, as a fraction", at_least=0, at_most=2)
_BETA = Number("beta", "Target reliability index", at_least=0, at_most=10)
_ALPHA = Number(
    "alpha",
    "Sensitivity factor: usually 0.8 for a resistance and −0.7 for a load, and 0.4 times these "
    "for one that is not dominant",
    at_least=-1,
    at_most=1,
)
_FRACTILE = Number(
    "fractile", "Probability of a value below the characteristic one", above=0, below=1
)
_LOWER_FRACTILE = replace(_FRACTILE, default=0.05)
_BELOW_ZERO = 'cov is {cov}, at which the %s value is not above 0; use "lognormal"'


def _check_target(
    _class: Floats, _period: Floats, basis: str, reduction: Floats | None, p_death: Floats | None
) -> None:
    require(
        basis in design_values.REDUCTIONS or (reduction is None and p_death is None),
        'basis is {basis}, but reduction and p_death belong to "fib80-assess" and "fib80-upgrade"',
        basis=basis,
    )


def _check_design(distribution: str, _: Floats, cov: Floats, beta: Floats, alpha: Floats) -> None:
    design = fractiles.design_value(distribution, 1.0, cov, beta, alpha)
    require(design > 0, _BELOW_ZERO % "design", cov=cov)


def _check_fractile(_: Floats, cov: Floats, distribution: str, fractile: Floats) -> None:
    ratio = fractiles.characteristic_ratio(distribution, cov, fractile)
    require(ratio > 0, _BELOW_ZERO % "characteristic", cov=cov)


def _check_factor(
    distribution: str, cov: Floats, beta: Floats, alpha: Floats, fractile: Floats
) -> None:
    _check_design(distribution, 1.0, cov, beta, alpha)
    _check_fractile(1.0, cov, distribution, fractile)


def _check_tests(
    tests: Array, distribution: str, cov: float | None, fractile: float, min_cov: float
) -> None:
    require(
        cov is not None or len(tests) >= 3,
        "tests has {count}; without a known cov, at least 3 values are needed",
        count=len(tests),
    )
    value = design_values.characteristic_value(tests, distribution, cov, fractile, min_cov)
    require(
        value > 0,
        'tests scatter so widely that the normal fractile is {value}; use "lognormal"',
        value=np.round(value, 3),
    )


TARGET_BETA = Function(
    name="TARGET_BETA",
    summary="Target reliability index of an ultimate limit state, for a class and a period.",
    returns="β over that period",
    equation='"EN1990": 4.2, 4.7, 5.2 for 1 year and 3.3, 3.8, 4.3 for 50, linear in ln(period) '
    'between; "JCSS": its one-year table; beyond these as BETA_FOR_PERIOD; "fib80": the 50-year '
    "value less reduction, but at least Φ⁻¹((1 − 1E-5/p_death)^period)",
    source="EN 1990 table B2, the JCSS Probabilistic Model Code and fib Bulletin 80, second-hand",
    arguments=(
        Number("consequence_class", "Consequence class", at_least=1, at_most=3, whole=True),
        Number("period", "Reference period", "years", at_least=1, at_most=1000),
        Choice(
            "basis",
            "Whose targets; large and small are the cost of more safety",
            default=design_values.EUROCODE,
            options=design_values.BASES,
        ),
        Number(
            "reduction",
            "For fib80: what is taken off β, if not 1.5 to assess and 0.5 to upgrade",
            default=None,
            at_least=0,
            at_most=3,
        ),
        Number(
            "p_death",
            "For fib80: the probability of a death given failure, if not 0.01, 0.05, 0.2 by class",
            default=None,
            above=1e-5,
            at_most=1,
        ),
    ),
    example=(2, 15),
    model=design_values.target_beta,
    check=_check_target,
)

BETA_FOR_CLASS = replace(
    TARGET_BETA,
    name="BETA_FOR_CLASS",
    summary="The same as TARGET_BETA, which Excel hides in a workbook with a cell named "
    "target_beta, as our templates have.",
    for_sheets=True,
)

DESIGN_VALUE = Function(
    name="DESIGN_VALUE",
    summary="Design value of a resistance or a load, for a target β.",
    returns="in the unit of mean",
    equation="xd = F⁻¹(Φ(−α·β))",
    source="EN 1990 annex C, second-hand",
    arguments=(_DISTRIBUTION, Number("mean", "Mean", "any unit", above=0), _COV, _BETA, _ALPHA),
    example=("lognormal", 30, 0.15, 3.8, 0.8),
    model=fractiles.design_value,
    check=_check_design,
)

PARTIAL_FACTOR = Function(
    name="PARTIAL_FACTOR",
    summary="Partial factor on a characteristic value, for a target β.",
    returns="the factor, without model uncertainty",
    equation="xk/xd if α > 0, else xd/xk; xk = F⁻¹(fractile), xd = F⁻¹(Φ(−α·β))",
    source="EN 1990 annex C, second-hand",
    arguments=(_DISTRIBUTION, _COV, _BETA, _ALPHA, _FRACTILE),
    example=("lognormal", 0.15, 3.8, 0.8, 0.05),
    model=fractiles.partial_factor,
    check=_check_factor,
)

CHARACTERISTIC_VALUE = Function(
    name="CHARACTERISTIC_VALUE",
    summary="Characteristic value of a strength from a few tests.",
    returns="in the unit of tests",
    equation="m·(1 − kn·V), or exp(my − kn·sy) on the logarithms; kn = k·√(1 + 1/n), k being the "
    "normal fractile if cov is known, and else Student's",
    source="EN 1990 annex D, second-hand",
    arguments=(
        Series("tests", "The test results", "any unit", above=0),
        Choice("distribution", "Distribution", default="normal", options=("normal", "lognormal")),
        replace(_COV, help="Coefficient of variation, if known beforehand", default=None),
        _LOWER_FRACTILE,
        replace(_COV, name="min_cov", help="The least CoV taken from the tests", default=0.1),
    ),
    example=([31.2, 38.5, 27.9, 35.1, 41, 33.4],),
    model=design_values.characteristic_value,
    check=_check_tests,
)

MEAN_FROM_CHARACTERISTIC = Function(
    name="MEAN_FROM_CHARACTERISTIC",
    summary="The mean that goes with a characteristic value and a CoV.",
    returns="in the unit of characteristic",
    equation="the mean for which F(characteristic) = fractile; if normal, xk/(1 + Φ⁻¹(fractile)·V)",
    source="the definition of a fractile",
    arguments=(
        Number("characteristic", "Characteristic value", "any unit", above=0),
        _COV,
        replace(_DISTRIBUTION, default="normal"),
        _LOWER_FRACTILE,
    ),
    example=(30, 0.15),
    model=fractiles.mean_from_characteristic,
    check=_check_fractile,
)
