"""Expressions and methods that give a value which may not be the one meant."""

import pytest

import xlcalc
from tests.probability.cases import R_AND_S, standard
from tests.probability.hard_problems import N, mean_of


def beta(g, variables=R_AND_S, **options):
    return xlcalc.limit_state_beta(g, variables, "form", **options)


@pytest.mark.parametrize(
    ("g", "read_as", "doubt"),
    [
        ("R*EXP(-(t/80)^2)-S", "R*EXP((t/80)^2)-S", r'"-\(t/80\)\^2" is read as in Excel'),
        ("R+2*-S^2/30", "R+2*S^2/30", r'"-S\^2" is read'),
        ("R-S^0.5^2", "R-S", r"a\^b\^c is \(a\^b\)\^c"),
        ("R-0.1*r-S", "0.9*R-S", "r is read as R, since names ignore letter case"),
        ("R-0.01*t-S*T/20", "R-0.2-S", "T is read as the time t"),
        ("R-S*T/20", "R-S", "T is read as the time t"),
    ],
)
def test_it_keeps_its_value_and_says_how_it_was_read(g, read_as, doubt):
    with pytest.warns(xlcalc.InputWarning, match=doubt):
        assert beta(g, times=20) == pytest.approx(beta(read_as, times=20))


def test_a_formula_and_the_limit_state_must_spell_a_name_alike():
    with pytest.warns(xlcalc.InputWarning, match="s is read as S"):
        beta("R-S-x", [*R_AND_S, ["x", "formula", "s/10"]])


def test_a_time_left_out_is_not_quietly_a_temperature():
    with pytest.warns(xlcalc.InputWarning, match="t is read as T"):
        beta("R-0.01*t-S", [*R_AND_S, ["T", "constant", 20]])


def test_a_life_and_a_report_warn_too():
    with pytest.warns(xlcalc.InputWarning, match="as in Excel"):
        assert xlcalc.service_life("R*EXP(-(t/80)^2)-S", R_AND_S, 1.5) == 200
    with pytest.warns(xlcalc.InputWarning, match="as in Excel"):
        xlcalc.limit_state_report("-S^2/5+R-2*S^2/5", R_AND_S, "form")


@pytest.mark.parametrize(
    "g", ["R*EXP(-((t/80)^2))-S", "R-S^2/5", "-S^3/25+R", "R-(-S)^2/5", "R*2^-0.1-S", "r-s"]
)
def test_sound_expressions_are_quiet(g):
    assert beta(g, times=1) > 1


def test_a_year_of_the_calendar_in_evidence_warns():
    with pytest.warns(xlcalc.InputWarning, match="2019 in evidence is read as an age"):
        xlcalc.limit_state_beta("R-S", R_AND_S, evidence=[["R-t/1000", ">", 5, None, 2019]])


def test_sorm_warns_near_its_pole():
    with pytest.warns(xlcalc.InputWarning, match='"sorm" is unreliable'):
        xlcalc.limit_state_pf("3-x1-0.145*x2^2", standard(2), "sorm")
    with pytest.warns(xlcalc.InputWarning, match='"sorm" is unreliable'):
        xlcalc.service_life("3-0.001*t-x1-0.145*x2^2", standard(2), 2.5, "sorm")


def test_sorm_is_quiet_where_it_is_right():
    exact = mean_of(lambda z: N.cdf(0.07 * z * z - 3), -9, 9)
    assert xlcalc.limit_state_pf("3-x1-0.07*x2^2", standard(2), "sorm") == pytest.approx(
        exact, rel=0.05
    )
