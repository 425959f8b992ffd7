import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlcalc
from tests.probability.cases import R_AND_S, value
from xlcalc.probability.expression.operations import EXCEL_FUNCTIONS
from xlcalc.probability.expression.syntax import MAX_DEPTH, MAX_LENGTH, parse


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-x^2", 9),
        ("0-x^2", -9),
        ("2^x^2", 64),
        ("2^-x", 0.125),
        ("--x", 3),
        ("2*-x+1", -5),
        ("12/x/2", 2),
        ("10-x-2", 5),
        ("1+2*x^2", 19),
        ("50%*x", 1.5),
        ("4^50%", 2),
        ("1+x>3", 1),
        ("x<>3", 0),
        ("1<x<2", 1),
        ("= x + .5e1", 8),
        ("sqrt( x*x )", 3),
        ("MAX(x;4,5)", 4.5),
        ("2×x−1", 5),
        ("x≥3", 1),
    ],
)
def test_precedence_and_spelling_are_excels(text, expected):
    assert value(text, x=3) == expected


@pytest.mark.parametrize(
    ("resistance", "load", "text"),
    [
        ("Прочность", "σ", "=ПРОЧНОСТЬ-Σ"),
        ("µ", "荷重", "μ-荷重"),
        ("f.y", "x₁", "F.Y - x₁"),
        ("बल", "भार", "बल-भार"),
    ],
)
def test_names_are_in_any_alphabet_and_any_case(resistance, load, text):
    variables = [[resistance, "normal", 10, 2], [load, "normal", 5, 1]]
    assert xlcalc.limit_state_beta(text, variables, "form") == pytest.approx(math.sqrt(5))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("R-", "it ends where"),
        ("(R-S", 'or "\\)" should follow'),
        ("R-S)", "no bracket is open"),
        ("2R-S", '"R" stands after "2"'),
        ("R**2-S", '"\\*" stands after'),
        ("R²-S", "R²"),
        ("R-2,5*S", "decimals with a point"),
        ("R-1e999", "too large"),
        ("R>S", "write R-S, not R>S"),
        ('R-"S"', 'the text "S"'),
        ("R-S_", "S_ is not among the variables; did you mean S"),
        ("SQR(R)-S", "did you mean SQRT"),
        ("PI*R-S", "the function is PI\\(\\)"),
        ("SQRT(R,S)", "SQRT is given 2 arguments, but takes 1"),
        ("MAX(R,)-S", "left empty"),
        ("LIMIT_STATE_BETA(R,S)", "not a function that a limit state can call"),
        ('__import__("os")', "not a function"),
        ("R.__class__", "not among the variables"),
        ("R+" * MAX_LENGTH + "S", "the limit is 8,192"),
        ("(" * (MAX_DEPTH + 1) + "R" + ")" * (MAX_DEPTH + 1), "nested more than 64 deep"),
    ],
    ids=lambda x: x[:25],
)
def test_a_mistake_is_named(text, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        xlcalc.limit_state_beta(text, R_AND_S, "fosm")


def test_the_longest_and_deepest_expressions_are_calculated():
    assert value("+".join(["x"] * 4000), x=1) == 4000
    assert value("-" * 8000 + "x", x=2) == 2
    assert value("1<1+1*1^ABS(" * MAX_DEPTH + "x" + ")" * MAX_DEPTH, x=1) == 1


@settings(max_examples=300)
@given(st.text(max_size=30))
def test_any_text_is_parsed_or_refused(text):
    with contextlib.suppress(xlcalc.InputError, xlcalc.InputWarning):
        assert parse(text)


_PIECES = [*'RSt()+-*/^%,;<>=. "', "0", "2", "1e308", "TRUE", '"m2/s"', "MAX(", "REBAR_DIAMETER_T("]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(_PIECES), min_size=1, max_size=10).map("".join))
def test_any_run_of_tokens_gives_a_result_or_an_input_error(text):
    with contextlib.suppress(xlcalc.InputError, xlcalc.InputWarning):
        assert abs(xlcalc.limit_state_beta(text, R_AND_S, "fosm", times=1)) <= 8


def _grown(inner):
    calls = st.tuples(
        st.sampled_from(sorted(EXCEL_FUNCTIONS)), st.lists(inner, min_size=1, max_size=2)
    )
    operations = st.tuples(inner, st.sampled_from([*"+-*/^", "<"]), inner)
    return calls.map(lambda x: f"{x[0]}({','.join(x[1])})") | operations.map(
        lambda x: f"({''.join(x)})"
    )


_EXPRESSIONS = st.recursive(
    st.sampled_from(["R", "S", "R", "S", "t", "0", "-1", "7", "1e99", "1e-300"]),
    _grown,
    max_leaves=5,
)


@settings(max_examples=100)
@given(_EXPRESSIONS, st.sampled_from(["auto", "form", "sorm", "fosm", "importance", "subset"]))
def test_any_well_formed_expression_gives_a_result_or_an_input_error(text, method):
    with contextlib.suppress(xlcalc.InputError, xlcalc.InputWarning):
        report = xlcalc.limit_state_report(f"{text}-S", R_AND_S, method, time=2, samples=1000)
        assert abs(report[1][1]) <= 8
