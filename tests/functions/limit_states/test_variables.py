import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlcalc
from tests.probability.cases import R_AND_S
from tests.probability.hard_problems import N
from xlcalc.probability.variables.distributions import KINDS

R, S = R_AND_S
HEAD = ["Name", "Distribution", "Mean"]


def beta(variables, g="R-S", **options):
    return xlcalc.limit_state_beta(g, variables, "form", **options)


@pytest.mark.parametrize(
    "table",
    [
        [[*HEAD, "SD", "Lower", "Upper", "Drawn"], R, S],
        [["Beam 3"], [], [*HEAD, "Standard deviation"], R, [], [""] * 7, S, []],
        [["Beam 3"], R, S],
        [[None, *R], [None, *S]],
        [[*HEAD, "SD", "Remarks"], [*R, "from cores"], [*S, 2019]],
        [[*HEAD, "sd", "MIN", "max", "drawn", "Source"], [*R, None, None, None, "tests"], S],
        [[*HEAD, "SD", None, "Notes"], [*R, None, "kN"], S],
        [
            ["NAME", "Description", "distribution", "Unit", "mean", "cov"],
            ["R", "Resistance", "normal", "kN", 10, 0.2],
            ["S", None, "normal", "kN", 5, 0.2],
        ],
        [[*HEAD, "SD"], ["R", "normal", "1000%", "200%"], S],
        [[*HEAD, "CoV"], ["R", "normal", 10, 0.2], ["S", "normal", 5, "20 %"]],
        [
            ["Имя", "Закон", "Среднее", "Коэф. вариации"],
            ["R", "normal", 10, 0.2],
            ["S", "normal", 5, 0.2],
        ],
        [[" r\u00a0", "NORMAL ", "10,0", "2.0"], ["S", "Normal", " 5", 1, "", "", "Once"]],
        [R, [None, "normal"], S, ["", "", "", ""]],
        [["k", "constant", 5], ["x", "normal", 2, 0.4], ["R", "formula", "=k*x"], S],
        [["R", "formula", "x+k"], ["k", "lognormal", 3, 0], ["x", "normal", 7, 2], S],
        [["k", "beta", 0, 0, 0, 50], ["R", "formula", "x+k"], ["x", "normal", 10, 2], S],
    ],
)
def test_a_table_as_people_type_it_gives_the_clean_result(table):
    assert beta(table) == pytest.approx(5**0.5)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        (["Max"], [1]),
        (["Upper limit (design)"], [1]),
        (["Upper bound", "Lower bound"], [1]),
        (["Unit", "Upper"], ["kN", 1]),
    ],
)
def test_a_bound_is_the_one_that_its_heading_says(headings, cells):
    table = [[*HEAD, "SD", *headings], ["x", "normal", 0, 1, *cells]]
    assert xlcalc.limit_state_pf("x", table, "form") == pytest.approx(0.5 / N.cdf(1), rel=1e-4)


def test_a_column_headed_drawn_needs_no_bounds_before_it():
    table = [[*HEAD, "SD", "Drawn"], ["x", "normal", 0, 1, "yearly"]]
    assert beta(table, "3-x", times=10) == pytest.approx(N.ppf(N.cdf(3) ** 10))


def test_a_negative_mean_with_a_cov_works():
    assert beta([[*HEAD, "c.o.v."], ["M", "normal", -10, 0.2]], "M+16") == pytest.approx(3)


def test_a_uniform_variable_may_be_given_by_its_bounds():
    assert xlcalc.limit_state_pf(
        "x-3", [["x", "uniform", None, None, 2, 12]], "form"
    ) == pytest.approx(0.1, abs=1e-6)


def test_a_formula_may_use_the_time_and_the_formulas_above_it():
    table = [R, S, ["loss", "formula", "t/10"], ["left", "formula", "R-loss"]]
    assert beta(table, "left-S", times=[0, 20]) == pytest.approx([5 / 5**0.5, 3 / 5**0.5])


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        (["R", "lognormal", -10, 2], "the variable R: its mean is -10, but a lognormal mean"),
        (["R", "normal", 10, -2], "the variable R: its sd is -2"),
        (["R", "normal", 10], "the variable R: its sd is empty"),
        (["R", "normal", 10, "20%"], 'its sd is "20%"; for a share of the mean'),
        (["R", "normal", "ten", 2], 'its mean is "ten"'),
        (["R", "normal", "1,500", 2], "ambiguous"),
        (["R", "lognormall", 10, 2], "did you mean lognormal"),
        (["R", None, 10, 2], "its distribution is empty"),
        (["R", "beta", 10, 2], "needs both its lower and its upper bound"),
        (["R", "beta", 10, 2, 11, 20], "must lie between its bounds"),
        (["R", "beta", 10, 12, 0, 20], "below 10"),
        (["R", "lognormal3", 10, 2], "needs its lower bound, below its mean"),
        (["R", "triangular", 10, 2, 5], "both its bounds, or neither"),
        (["R", "triangular", 10, 3, 5, 15], "its mean and bounds give 2.041"),
        (["R", "triangular", 6, None, 5, 14], "must have one from 8 to 11"),
        (["R", "student-2", 10, 2], "must be above 2"),
        (["R", "frechet", -10, 2], "a frechet mean must be above 0"),
        (["R", "normal", 10, 2, 12, 11], "must be below its upper bound"),
        (["R", "uniform", 10, 1, 20], "leave none of its distribution"),
        (["R", "normal", 10, 0, 11], "outside its bounds"),
        (["R", "normal", 10, 2, None, None, "weekly"], '"once" or "yearly"'),
        (["R", "normal", 10, 2, None, None, None, "kN"], "column 8 of variables has no heading"),
        ([None, "normal", 10, 2], "row 2 of variables has numbers, but no name"),
        (["R 1", "normal", 10, 2], 'the name "R 1"'),
        (["s", "normal", 10, 2], "both S and s"),
        (["R", "formula", "R+1"], "only the formulas above it"),
        (["R", "formula", "2*Q"], "the formula of R: Q is not among"),
        (["R", "formula", "2*S", 1], "a formula takes no sd"),
    ],
)
def test_a_bad_row_is_named(row, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        beta([S, row])


@pytest.mark.parametrize(
    "headings",
    [
        *(["Mean", x] for x in ("Variance", "SD or CoV", "Scatter", "SD, %", "σ²", "Scale")),
        ["Mean", "sigma_ln"],
        ["Mean of ln", "SD"],
        ["Characteristic value", "CoV"],
        ["Mean", "SD", "Bias"],
        ["Mean", "SD", "Min", "Lower"],
        ["Mean", "SD", "Min or max"],
    ],
)
def test_a_heading_that_could_be_misread_is_refused(headings):
    with pytest.raises(xlcalc.InputError, match="is headed"):
        beta([[*HEAD[:2], *headings], R, S])


def test_too_many_variables_are_refused():
    with pytest.raises(xlcalc.InputError, match="the limit is 250"):
        beta([[f"x{i}", "normal", 0, 1] for i in range(300)])


_NUMBERS = st.sampled_from([None, 0, 1, -1, 0.5, 3, 1e-300, 1e300, -1e300, 1e-9, 1e9, True, "x"])


@settings(max_examples=250)
@given(st.sampled_from([*KINDS, "constant", "formula"]), st.lists(_NUMBERS, min_size=2, max_size=4))
def test_any_row_gives_a_result_or_an_input_error(kind, numbers):
    with contextlib.suppress(xlcalc.InputError, xlcalc.InputWarning):
        assert abs(beta([["R", kind, *numbers], S], correlation=[[1, 0.1], [0.1, 1]], times=0)) <= 8


@pytest.mark.parametrize(
    ("row", "pf"),
    [
        (["R", "gumbel-min", 300, 30], 0.01034969),
        (["S", "frechet", 180, 36], 0.01666214),
        (["R", "lognormal3", 300, 30, 200], 0.00296490),
        (["R", "triangular", 300, 30], 0.00458752),
        (["R", "triangular", 300, None, 220, 360], 0.00543010),
        (["R", "triangular", 300, 29.5, 220, 360], 0.00543010),
        (["S", "rayleigh", 180, 36], 0.00927019),
        (["R", "student-5", 300, 30], 0.00674012),
    ],
)
def test_further_distributions_agree_with_quadrature(row, pf):
    other = ["S", "normal", 180, 36] if row[0] == "R" else ["R", "normal", 300, 30]
    assert xlcalc.limit_state_pf("R-S", [row, other]) == pytest.approx(pf, rel=0.01)
