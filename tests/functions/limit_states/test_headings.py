"""Tables of variables as engineers and other tools lay them out."""

import contextlib
import itertools
import math
import random

import pytest

import xlcalc
from xlcalc import doubts
from xlcalc.functions.limit_states.evidence import read_evidence
from xlcalc.functions.limit_states.variables import read_variables

BETA = 150 / math.hypot(40, 50)
HEAD = ["Name", "Distribution"]
R, S = ["R", "normal", 400, 40], ["S", "normal", 250, 50]
BY_COV = [["R", "normal", 400, 0.1], ["S", "normal", 250, 0.2]]


def beta(table, g="R-S"):
    return xlcalc.limit_state_beta(g, table, "form")


def sideways(table):
    return [list(column) for column in itertools.zip_longest(*table)]


def test_columns_come_in_any_order_and_may_lie_sideways():
    table = [[*HEAD, "Mean", "SD", "No."], [*R, 1], [*S, 2]]
    for order in itertools.permutations(range(5)):
        shuffled = [[row[j] for j in order] for row in table]
        assert [beta(shuffled), beta(sideways(shuffled))] == pytest.approx([BETA] * 2), order


@pytest.mark.parametrize(
    "headings",
    [
        ("Variable", "Type", "Mean value", "Std. Dev."),
        ("Symbol", "PDF", "μ", "σ"),
        ("X", "Law", "µ_X", "σ_X"),
        ("Id", "Dist.", "Average (m/s)", "s (m/s)"),
        ("RV", "Distribution of annual max", "E[X]", "StDev"),
        ("Description", "Model", "Expected value", "Standard deviation of the mean"),
        ("Größe", "Verteilung", "Mittelwert", "Standardabweichung"),
        ("Nom", "Loi", "Moyenne", "Écart-type"),
        ("Nombre", "Distribución", "Media", "Desviación típica"),
        ("Zmienna", "Rozkład", "Średnia", "Odchylenie"),
        (None, None, "m", "s"),
        ("Name", "Distribution", "x̄", "σ kN/m"),
        ("Name", "Distribution", "Mean (design life)", "Spread (s)"),
    ],
)
def test_headings_that_say_mean_and_sd(headings):
    assert beta([headings, R, S]) == pytest.approx(BETA)


@pytest.mark.parametrize("title", ["C.O.V.", "V_x", "σ/μ", "SD/mean", "Relative SD", "CV [-]"])
def test_headings_that_say_cov(title):
    assert beta([[*HEAD, "Mean", title], *BY_COV]) == pytest.approx(BETA)


@pytest.mark.parametrize(
    "table",
    [
        [["#", *HEAD, "Mean", "SD"], [1, *R], [2, *S], [3]],
        [[None, *HEAD, "Mean", "SD"], ["1.", *R], ["2.", *S]],
        [[1, *R], [2, *S]],
        [["Drawn", *HEAD, "Mean", "SD"], ["once", *R], [None, *S]],
        [["Id", *HEAD, "Mean", "SD"], ["X1", *R], ["X2", *S]],
        [["Name", "Symbol", "Distribution", "Mean", "SD"], ["Resistance", *R], ["Load", *S]],
        [["Name", "Variable", "Distribution", "Mean", "SD"], ["Yield force", *R], ["Load", *S]],
        [
            ["Name", "Type", "Distribution", "Mean", "SD"],
            ["R", "strength", *R[1:]],
            ["S", "Load", *S[1:]],
        ],
        [[*HEAD, "Mean", "SD", "CoV"], [*R, 0.1], [*S[:3], "-", 0.2]],
        [[*HEAD, "Mean", "CoV (%)", "SD"], [*R[:3], None, 40], [*S[:3], 20]],
        [[*HEAD, "Mean", "V, %"], [*R[:3], "10%"], [*S[:3], 20]],
        [[*HEAD, "Mean", "CoV"], ["[-]", None, "kN", "%"], [*R[:3], 10], [*S[:3], 20]],
        [[*HEAD, "Parameters", None], [None, None, "Mean", "SD"], R, S],
        [[*HEAD, "Nominal", "Bias", "CoV"], [*R[:2], 320, 1.25, 0.1], [*S[:2], 250, 1, 0.2]],
        [[*HEAD, "Xk", "Mean", "SD"], [*R[:2], 334, *R[2:]], [*S[:2], 330, *S[2:]]],
        [["Project:", "Pier 4"], [*HEAD, "Mean", "SD"], ["Strength"], R, ["All loads"], S],
        [[*HEAD, "Mean", "SD", "Min", "Max"], [*R, "-inf", "∞"], [*S, "–", "n/a"]],
        [[*HEAD, "Mean", "SD"], R, S, ["Total", None, 650, 90]],
        sideways([R, S]),
        [["Pier 4"], *sideways([[*HEAD, "Mean", "CoV"], *BY_COV])],
    ],
)
def test_ordinary_layouts(table):
    assert beta(table) == pytest.approx(BETA)


@pytest.mark.parametrize(
    "title",
    ["Nominal", "Bias", "λ", "Location", "Mode", "Value", "Parameter 1", "a", "Mean/nominal"],
)
def test_a_column_that_may_not_be_the_mean_keeps_its_value_with_a_warning(title):
    with pytest.warns(xlcalc.InputWarning, match='is read as the mean.*head it "Mean"'):
        assert beta([[*HEAD, title, "SD"], R, S]) == pytest.approx(BETA)


@pytest.mark.parametrize(
    "title",
    [
        "Char. value",
        "Xk",
        "f_k",
        "X_d",
        "Design value",
        "5% quantile",
        "95% value",
        "meanlog",
        "μ ln",
    ],
)
def test_a_column_that_is_plainly_not_the_mean_is_refused(title):
    with pytest.raises(xlcalc.InputError, match="but must hold the mean"):
        beta([[*HEAD, title, "SD"], R, S])


THREE_POINTS = [*HEAD, "Min", "Mode", "Max"]


def below_250(table):
    return xlcalc.limit_state_pf("R-250", table, "form")


@pytest.mark.parametrize(
    "table",
    [
        *(
            [[*HEAD, "Minimum", title, "Maximum"], ["R", "triangular", 220, 260, 360]]
            for title in ("Mode", "Most likely value", "Peak (kN)", "Modalwert", "Мода")
        ),
        sideways([THREE_POINTS, ["R", "triangular", 220, 260, 360], ["k", "constant", None, 2]]),
        [[*THREE_POINTS, "Mean", "SD"], ["R", "tri", 220, 260, 360], [*S[:2], *"---", *S[2:]]],
        [[*THREE_POINTS, "Mean", "SD"], ["R", "triangular", 220, 260, 360, 280.1, 29.4]],
    ],
)
def test_a_triangle_by_its_mode(table):
    assert below_250(table) == pytest.approx(30**2 / (140 * 40), rel=1e-4)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ([220, 400, 360], "its mode 400 must lie between its bounds"),
        ([220, 260, 360, 300], "its mean is 300, but its mode gives 280"),
        ([220, "yearly", 360, 300], "its mode"),
        ([220, 260, None, None, 30], "both its bounds, or neither"),
    ],
)
def test_a_triangle_that_contradicts_its_mode_is_refused(row, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        below_250([[*THREE_POINTS, "Mean", "SD"], ["R", "triangular", *row]])


@pytest.mark.parametrize("title", ["m", "Mean or mode"])
def test_a_triangles_mean_that_may_be_its_mode_gets_a_warning(title):
    with pytest.warns(xlcalc.InputWarning, match="mean of R, not as its peak"):
        found = below_250([[*HEAD, "a", title, "b"], ["R", "triangular", 220, 280, 360]])
    assert found == pytest.approx(30**2 / (140 * 40), rel=1e-4)


def test_only_a_triangle_is_given_by_its_mode():
    with pytest.warns(xlcalc.InputWarning, match="mean of R, since only a triangle"):
        below_250([[*HEAD, "Mean", "Mode", "SD"], ["R", "gumbel", None, 300, 30]])


def test_mu_and_sigma_are_in_doubt_only_where_they_could_be_a_logarithms():
    with pytest.warns(xlcalc.InputWarning, match="not of its logarithm"):
        beta([[*HEAD, "mu", "sigma"], ["R", "lognormal", 6, 0.1], ["S", "lognormal", 5.5, 0.2]])
    with pytest.warns(xlcalc.InputWarning, match="not of its logarithm"):
        beta([[*HEAD, "Mean", "σ"], ["R", "lognormal", 400, 0.1], S])
    plain = [["R", "lognormal", 400, 40], S]
    assert beta([[*HEAD, "mu", "sigma"], *plain]) == beta(plain)


def test_cells_formatted_as_percent_are_not_divided_again():
    with pytest.warns(xlcalc.InputWarning, match="0.15 is read as 15%"):
        assert beta([[*HEAD, "Mean", "CoV (%)"], *BY_COV]) == pytest.approx(BETA)


@pytest.mark.parametrize(
    ("table", "doubt"),
    [
        ([[*HEAD, "Mean", "CoV"], [*R[:3], 10], BY_COV[1]], "CoV of R is read as 1000%"),
        ([[*HEAD, "Mean", "CoV (%)"], [*R[:3], 10], BY_COV[1]], "CoV of S is read as 0.2%"),
        ([["R", "deterministic", 400, 40], S], "R is a constant, so its scatter is ignored"),
    ],
)
def test_scatter_that_may_be_misread_warns(table, doubt):
    with pytest.warns(xlcalc.InputWarning, match=doubt):
        beta(table)


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ([[*HEAD, "Mean", "SD", "Influence"], [*R, 0.6], S], 'is headed "Influence"'),
        ([[*HEAD, "Mean", "SD", "CoV"], [*R, 0.15], S], "CoV of 0.15 gives 60; keep one"),
        ([[*HEAD, "Mean", "SD", "CoV"], R[:3], S], "its sd is empty"),
        ([[*HEAD, "Nominal", "Bias", "CoV"], [*R[:3], None, 0.1]], "its bias is empty"),
        ([["Factor", *HEAD, "Mean", "SD"], [1.5, *R], [1.2, *S]], 'is headed "Factor"'),
        ([["How often", *HEAD, "Mean", "SD"], ["once", *R], ["yearly", *S]], '"How often"'),
        ([[*HEAD, "Mean", "SD", "Type"], [*R, "SD"], [*BY_COV[1], "CoV"]], 'is headed "Type"'),
        (sideways([[*HEAD, "Mean", "SD"], R, [None, *S[1:]]]), "column 3 of variables has numbers"),
        ([[*HEAD, "Mean", "SD", "Lower 5% fractile"], [*R, 334], S], 'is headed "Lower 5%'),
        ([["R", "extreme value", 400, 40], S], "gumbel for maxima, or gumbel-min"),
        ([["R", "Student's t", 400, 40], S], "degrees of freedom, as in student-5"),
        ([["R", "truncnorm", 400, 40], S], "needs a lower or an upper bound"),
        ([["R", "Lognorm2", 400, 40], S], "its distribution is"),
        ([["R", "Gumbel (EV I, min)", 400, 40], S], "its distribution is"),
        ([["R", "weibull_max", 400, 40], S], "its distribution is"),
    ],
)
def test_what_cannot_be_settled_is_refused(table, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        beta(table)


OTHER_NAMES = {
    "normal": ["N", "norm", "Gaussian", "Normal distribution", "Normalverteilung", "нормальное"],
    "lognormal": ["LN", "lnorm", "lognorm", "RiskLognorm", "Log-Normal", "LogNormalMuSigma"],
    "gumbel": [
        "Gumbel max",
        "gumbel_r",
        "ExtValue1",
        "EV I",
        "Type I largest value",
        "Extreme Type I",
    ],
    "gumbel-min": ["Gumbel (min)", "gumbel_l", "ExtValueMin", "Type I smallest", "Minimum Extreme"],
    "frechet": ["Fréchet", "Frechet (Type II)", "invweibull", "Type II largest", "EV2"],
    "weibull": ["weibull_min", "WeibullMin", "wbl", "Type III smallest value"],
    "uniform": ["unif", "Rectangular"],
    "exponential": ["expon", "Shifted exponential"],
    "triangular": ["triang"],
    "student-4.5": ["Student 4,5", "t(4.5)", "Student's t (ν=4.5)"],
}


@pytest.mark.parametrize(("ours", "others"), OTHER_NAMES.items())
def test_other_tools_names_for_a_distribution(ours, others):
    found = [beta([["R", kind, 400, 40], S]) for kind in others]
    assert found == [beta([["R", ours, 400, 40], S])] * len(others)


def test_variables_may_be_named_like_distributions_and_headings():
    rows = [["beta", "normal", 400, 40], ["N", "normal", 250, 50], ["mean", "formula", "N"]]
    for table in (rows, [[*HEAD, "Mean", "SD"], *rows], sideways(rows[:2])):
        assert beta(table, "beta-N") == pytest.approx(BETA)


def test_a_prime_is_one_however_it_is_typed():
    table = [["f’c", *R[1:]], ["φ''", *S[1:]], ["fc", "constant", 0]]
    assert beta(table, "f'c-φ″+fc") == beta(table, "f′c-ϕ’’") == pytest.approx(BETA)


@pytest.mark.parametrize("read", [read_variables, read_evidence])
def test_any_block_of_cells_is_read_or_refused(read):
    cells = [None, None, None, 1.0, 2.0, 0.1, True, "R", "S", "normal", "formula", ">", "-", "%"]
    cells += [*HEAD, "Mean", "SD", "CoV (%)", "No.", "Unit", "Bias", "Xk", "Value", "Relation"]
    pick = random.Random(0)
    for _ in range(3000):
        height, width = pick.randint(1, 4), pick.randint(1, 6)
        grid = [["R", *pick.choices(cells, k=width - 1)]]
        grid += [pick.choices(cells, k=width) for _ in range(height - 1)]
        pick.shuffle(grid[0])
        with contextlib.suppress(xlcalc.InputError), doubts.collected():
            assert len(read(pick.sample(grid, height))) <= max(height, width)
