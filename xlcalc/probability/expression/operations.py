"""Excel's operators and common functions, on arrays.

What Excel shows as an error is NaN here, and no operation but an untaken IF may lose one.
"""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from xlcalc.numeric import Floats

_MANY = 255


class Operation(NamedTuple):
    apply: Callable[..., Any]
    fewest: int = 1
    most: int = 1
    smooth: bool = True


def _comparison(compare: np.ufunc) -> Operation:
    def apply(a: Floats, b: Floats) -> Floats:
        return np.where(np.isnan(a) | np.isnan(b), np.nan, compare(a, b))

    return Operation(apply, 2, 2, smooth=False)


def choose(condition: Floats, if_true: Floats, if_false: Floats = 0.0) -> Floats:
    return np.where(np.isnan(condition), np.nan, np.where(condition, if_true, if_false))


def _over_all(combine: np.ufunc, each: Callable[[Floats], Floats] | None = None) -> Operation:
    def apply(*values: Floats) -> Floats:
        return reduce(combine, map(each, values) if each else values)

    return Operation(apply, 1, _MANY, smooth=combine in (np.add, np.multiply))


def _truth(x: Floats) -> Floats:
    return np.abs(np.sign(x))


def _rounding(to_whole: Callable[[Floats], Floats]) -> Operation:
    def apply(x: Floats, digits: Floats = 0.0) -> Floats:
        scale = np.power(10.0, np.trunc(digits))
        # Excel rounds the decimal that is shown: 2.675 is 2.68, though its double is below.
        return np.sign(x) * to_whole(np.round(np.abs(x) * scale, 9)) / scale

    return Operation(apply, 1, 2, smooth=False)


def _positive(x: Floats) -> Floats:
    return np.where(x > 0, x, np.nan)


def _normal(x: Floats, mean: Floats, sd: Floats, cumulative: Floats) -> Floats:
    z = np.divide(x - mean, _positive(sd))
    return choose(cumulative, special.ndtr(z), np.exp(-z * z / 2) / (sd * math.sqrt(2 * math.pi)))


def _normal_inverse(p: Floats, mean: Floats, sd: Floats) -> Floats:
    return mean + _positive(sd) * special.ndtri(p)


COMPARISONS = {
    "=": _comparison(np.equal),
    "<>": _comparison(np.not_equal),
    "<": _comparison(np.less),
    "<=": _comparison(np.less_equal),
    ">": _comparison(np.greater),
    ">=": _comparison(np.greater_equal),
}

OPERATORS = {
    "+": Operation(np.add),
    "-": Operation(np.subtract),
    "*": Operation(np.multiply),
    "/": Operation(np.divide),
    "^": Operation(np.power),
    "negate": Operation(np.negative),
    "%": Operation(lambda x: x / 100),
    **COMPARISONS,
}

QUICK_POWERS = {2: Operation(np.square), 3: Operation(lambda x: x * x * x)}

EXCEL_FUNCTIONS = {
    "ABS": Operation(np.abs, smooth=False),
    "SIGN": Operation(np.sign, smooth=False),
    "SQRT": Operation(np.sqrt),
    "POWER": Operation(np.power, 2, 2),
    "EXP": Operation(np.exp),
    "LN": Operation(np.log),
    "LOG10": Operation(np.log10),
    "LOG": Operation(lambda x, base=10.0: np.log(x) / np.log(_positive(base)), 1, 2),
    "PI": Operation(lambda: math.pi, 0, 0),
    "SIN": Operation(np.sin),
    "COS": Operation(np.cos),
    "TAN": Operation(np.tan),
    "ASIN": Operation(np.arcsin),
    "ACOS": Operation(np.arccos),
    "ATAN": Operation(np.arctan),
    "ATAN2": Operation(lambda x, y: np.arctan2(y, x), 2, 2),
    "SINH": Operation(np.sinh),
    "COSH": Operation(np.cosh),
    "TANH": Operation(np.tanh),
    "ASINH": Operation(np.arcsinh),
    "ACOSH": Operation(np.arccosh),
    "ATANH": Operation(np.arctanh),
    "RADIANS": Operation(np.radians),
    "DEGREES": Operation(np.degrees),
    "MIN": _over_all(np.minimum),
    "MAX": _over_all(np.maximum),
    "SUM": _over_all(np.add),
    "SUMSQ": _over_all(np.add, np.square),
    "PRODUCT": _over_all(np.multiply),
    "AVERAGE": Operation(lambda *values: sum(values) / len(values), 1, _MANY),
    "MOD": Operation(np.mod, 2, 2, smooth=False),
    "INT": Operation(np.floor, smooth=False),
    "ROUND": _rounding(lambda x: np.floor(x + 0.5)),
    "ROUNDUP": _rounding(np.ceil),
    "ROUNDDOWN": _rounding(np.floor),
    "TRUNC": _rounding(np.floor),
    "IF": Operation(choose, 2, 3, smooth=False),
    "AND": _over_all(np.minimum, _truth),
    "OR": _over_all(np.maximum, _truth),
    "NOT": Operation(lambda x: 1 - _truth(x), smooth=False),
    "TRUE": Operation(lambda: 1.0, 0, 0),
    "FALSE": Operation(lambda: 0.0, 0, 0),
    "ERF": Operation(special.erf),
    "ERFC": Operation(special.erfc),
    "GAMMA": Operation(special.gamma),
    "GAMMALN": Operation(lambda x: special.gammaln(_positive(x))),
    "NORMSDIST": Operation(special.ndtr),
    "NORM.S.DIST": Operation(lambda z, cumulative: _normal(z, 0.0, 1.0, cumulative), 2, 2),
    **dict.fromkeys(("NORMSINV", "NORM.S.INV"), Operation(special.ndtri)),
    **dict.fromkeys(("NORMDIST", "NORM.DIST"), Operation(_normal, 4, 4)),
    **dict.fromkeys(("NORMINV", "NORM.INV"), Operation(_normal_inverse, 3, 3)),
}
