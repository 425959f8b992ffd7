import pytest

from xlcalc.functions.repeatability import leeway


@pytest.mark.parametrize(
    ("formula", "cells", "expected"),
    [
        ('IF(ok,LIMIT_STATE_BETA(g,variables,,,times),"")', 21, 0.02),
        ("LIMIT_STATE_BETA(g,variables)", 1, 0),
        ("CHLORIDE_CONTENT(depths,20,D,Cs)", 21, 0),
    ],
)
def test_only_a_curve_of_beta_may_differ_between_processors(formula, cells, expected):
    assert leeway(formula, cells) == expected
