import pytest
from scipy import optimize

import xlcalc
from tests.probability.cases import DECAY, YEARLY_LOAD

R, S = ["R", "normal", 300, 30], ["S", "normal", 180, 36]


@pytest.mark.parametrize(("method", "tolerance"), [("form", 1e-7), ("auto", 1e-3)])
@pytest.mark.parametrize(("name", "mean"), [("R", 378.49673), ("s", 142.66966)])
def test_a_resistance_or_a_load(method, tolerance, name, mean):
    assert xlcalc.required_mean("R-S", [R, S], name, 3.8, method) == pytest.approx(mean, tolerance)


def test_other_distributions():
    table = [["R", "lognormal", 300, 30], ["S", "gumbel", 180, 36]]
    assert xlcalc.required_mean("R-S", table, "R", 3.8) == pytest.approx(464.5973, rel=1e-3)


@pytest.mark.parametrize("guess", [1e-3, 1, 500])
def test_a_constant_from_any_first_guess(guess):
    found = xlcalc.required_mean("A*R-S", [R, S, ["A", "constant", guess]], "A", 3.8, "form")
    assert found == pytest.approx(378.49673 / 300)


def test_a_negative_mean_keeps_its_sign():
    found = xlcalc.required_mean("R+S", [R, ["S", "normal", -180, 36]], "S", 3.8, "form")
    assert found == pytest.approx(-142.66966)


def test_bounds_are_scaled_with_the_mean():
    table = [["R", "uniform", None, None, 8, 12]]
    # A tenth of the way up is 0.84 of the mean.
    found = xlcalc.required_mean("R-21", table, "R", xlcalc.beta_from_pf(0.1), "form")
    assert found == pytest.approx(25)


def test_correlation_and_time():
    def shortfall(mean):
        return xlcalc.reliability_index(0.8 * mean, 0.08 * mean, 180, 36, 0.3) - 3

    found = xlcalc.required_mean(DECAY, [R, S], "R", 3, "form", [[1, 0.3], [0.3, 1]], 40)
    assert found == pytest.approx(optimize.brentq(shortfall, 100, 1000))


def test_a_yearly_load_counts_every_year():
    target = xlcalc.beta_from_pf(0.0215669)
    guessed = [["R", "normal", 18, 1.5], YEARLY_LOAD[1]]
    assert xlcalc.required_mean(DECAY, guessed, "R", target, time=50) == pytest.approx(12, rel=5e-3)


def test_where_beta_jumps_the_answer_meets_the_target():
    table = [R, S, ["bars", "constant", 3]]
    found = xlcalc.required_mean("INT(bars)*R/3-S", table, "bars", 3.8, "form")
    assert 4 <= found < 4.001


@pytest.mark.parametrize(
    ("table", "name", "reason"),
    [
        ([["R", "normal", 300, 100], S], "R", "no mean of R gives β = 3.8.*nearest found is 3.00"),
        ([["R", "normal", 0, 30], S], "R", "the mean of R is 0"),
        ([R, S, ["k", "constant", 2]], "k", "β does not change with it"),
        ([R, S, ["k", "formula", "2*R"]], "k", "k is a formula"),
        ([R, S], "Q", "not among the variables"),
    ],
)
def test_what_has_no_answer_is_refused(table, name, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        xlcalc.required_mean("R-S", table, name, 3.8, "form")


def test_a_method_that_cannot_resolve_the_target_gives_no_answer():
    with pytest.raises(xlcalc.InputError, match=r"no mean of R|too few samples|no sample failed"):
        xlcalc.required_mean("R-S", [R, S], "R", 5.5, "mc")
