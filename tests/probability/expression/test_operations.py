import math
from statistics import NormalDist

import pytest

from tests.probability.cases import value
from xlcalc.probability.expression.operations import EXCEL_FUNCTIONS

X = 0.3
_PLAIN = ("sqrt", "exp", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh")
_PLAIN += ("tanh", "asinh", "atanh", "radians", "degrees", "erf", "erfc", "gamma")
EXPECTED = {
    **{f"{name.upper()}(x)": getattr(math, name)(X) for name in _PLAIN},
    "ACOSH(1+x)": math.acosh(1.3),
    "ABS(-x)": X,
    "SIGN(-x)": -1,
    "POWER(x,3)": 0.027,
    "LN(x)": math.log(X),
    "LOG(x)": math.log10(X),
    "LOG(x,2)": math.log2(X),
    "PI()": math.pi,
    "ATAN2(-1,x)": math.atan2(X, -1),
    "MIN(1,x,2)": X,
    "MAX(x)": X,
    "SUM(x,1,2)": 3.3,
    "SUMSQ(x,2)": 4.09,
    "PRODUCT(x,2,5)": 3,
    "AVERAGE(x,1,2)": 1.1,
    "MOD(-x,2)": 1.7,
    "INT(-x)": -1,
    "ROUND(-2.5,0)": -3,
    "ROUND(2.675,2)": 2.68,
    "ROUND(1250,-2)": 1300,
    "ROUNDUP(-x,0)": -1,
    "ROUNDDOWN(-1.99,1)": -1.9,
    "TRUNC(-1-x)": -1,
    "IF(x,1,2)": 1,
    "IF(x>1,1)": 0,
    "AND(x,-1)": 1,
    "OR(x>1,0)": 0,
    "NOT(x)": 0,
    "TRUE()": 1,
    "FALSE()": 0,
    "GAMMALN(x)": math.lgamma(X),
    "NORMSDIST(x)": NormalDist().cdf(X),
    "NORM.S.DIST(x,0)": NormalDist().pdf(X),
    "NORMSINV(x)": NormalDist().inv_cdf(X),
    "NORM.S.INV(x)": NormalDist().inv_cdf(X),
    "NORMDIST(x,1,2,1)": NormalDist(1, 2).cdf(X),
    "NORM.DIST(x,1,2,0)": NormalDist(1, 2).pdf(X),
    "NORMINV(x,1,2)": NormalDist(1, 2).inv_cdf(X),
    "NORM.INV(x,1,2)": NormalDist(1, 2).inv_cdf(X),
}


@pytest.mark.parametrize("text", EXPECTED)
def test_a_function_gives_what_excels_does(text):
    assert value(text, x=X) == pytest.approx(EXPECTED[text], rel=1e-12)


def test_every_function_has_a_case():
    assert {text.partition("(")[0] for text in EXPECTED} == set(EXCEL_FUNCTIONS)


@pytest.mark.parametrize(
    "text",
    [
        "{}>0",
        "{}<>0",
        "IF({},1,2)",
        "IF({}<0,1,2)",
        "MAX({},1)",
        "MIN(1,{})",
        "AND(0,{})",
        "OR(1,{})",
        "NOT({})",
    ],
)
def test_an_error_is_not_lost_on_the_way(text):
    assert math.isnan(value(text.format("SQRT(x)"), x=-1))


def test_an_error_in_an_untaken_branch_does_no_harm():
    assert value("IF(x>0,SQRT(x),7)", x=-1) == 7
