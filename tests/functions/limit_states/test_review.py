import pytest

import xlcalc
from tests.probability.cases import BEAM, BEAM_VARIABLES, FIB_VARIABLES, INITIATION

R, G = ["R", "lognormal", 900, 90], ["G", "normal", 300, 24]
Q = ["Q", "gumbel", 150, 30]
THETA = ["theta", "lognormal", 1, 0.1]
RATE = ["k", "lognormal", 0.002, 0.0006]
SOUND = {
    "girder": ("theta*R*(1-0.002*t)-G-Q", [THETA, R, G, Q]),
    "as a factor": ("R/(G+Q)-1", [R, G, Q]),
    "as a logarithm": ("LN(R/(G+Q))", [R, G, Q]),
    "scaled": ("(R-G-Q)/k", [R, G, Q, ["k", "constant", 1000]]),
    "hogging": ("R+M", [R, ["M", "normal", -450, 60]]),
    "bounds of no weight": ("c-d", [["c", "normal", 30, 18, 0], ["d", "normal", 8, 2, 6, 20]]),
    "a margin alone": ("Z", [["Z", "normal", 4, 1]]),
    "steel beam": (
        "fy*W-(g+q)*L^2/8",
        [
            ["fy", "lognormal", 280e3, 20e3],
            ["W", "normal", 1.2e-3, 2e-5],
            ["g", "normal", 12, 0.5],
            ["q", "gumbel", 9, 2.5],
            ["L", "normal", 8, 0.01],
        ],
    ),
    "overturning": (
        "G*b/2-H*z",
        [G, ["b", "constant", 3], ["H", "weibull", 30, 10], ["z", "constant", 6]],
    ),
    "pipe": (
        "fy-p*R/e",
        [
            ["fy", "normal", 400, 30],
            ["p", "normal", 8, 1],
            ["R", "normal", 300, 2],
            ["e", "normal", 10, 0.3],
        ],
    ),
    "column": (
        "R-ABS(N*(0.5+e))",
        [R, ["N", "normal", 800, 80], ["e", "normal", 0, 0.05]],
    ),
    "two modes": ("MIN(R-G-Q,V-0.4*Q)", [R, G, Q, ["V", "lognormal", 300, 45]]),
    "fatigue": (
        "Dcr-2E6*t*ds^3/K",
        [["Dcr", "lognormal", 1, 0.3], ["ds", "lognormal", 12, 2], ["K", "lognormal", 4e12, 2e12]],
    ),
    "carbonation": ("c-k*SQRT(t)", [["c", "normal", 40, 6], ["k", "lognormal", 3, 0.8]]),
    "chloride": (INITIATION, FIB_VARIABLES),
    "corroded beam": (BEAM, BEAM_VARIABLES),
}


def review(g, variables, **options):
    rows = xlcalc.limit_state_review(g, variables, **{"time": 50} | options)
    return {label: text for label, text in rows if text}


def questions(*problem, **options):
    return set(review(*problem, **options)) - {"Resistances", "Loads"}


@pytest.mark.parametrize("job", SOUND)
def test_sound_limit_states_raise_no_question(job):
    assert not questions(*SOUND[job]), review(*SOUND[job])


@pytest.mark.parametrize(
    ("job", "resistances", "loads"),
    [
        ("steel beam", "fy, W", "g, q, L"),
        ("hogging", "R", "M"),
        ("overturning", "G, b", "H, z"),
        ("corroded beam", "cover, Ccr, fy, fc", "D, Cs, alpha, load"),
    ],
)
def test_what_acts_as_resistance_and_as_load(job, resistances, loads):
    assert review(*SOUND[job]) == {"Resistances": resistances, "Loads": loads}


@pytest.mark.parametrize(
    "job", ["girder", "as a factor", "steel beam", "pipe", "fatigue", "chloride", "carbonation"]
)
def test_a_turned_sign_is_noticed(job):
    g, variables = SOUND[job]
    assert questions(f"-({g})", variables) & {"Sign", "Ageing"}


@pytest.mark.parametrize(
    "g", ["R/(G+Q)", "(G+Q)/R", "(R-G)/Q", "R*(1-k*t)/(G+Q)", "R+G+Q", "(R-G-Q)^2", "MAX(R-G-Q,0)"]
)
def test_a_ratio_or_a_sum_cannot_fail(g):
    wide = [["R", "normal", 500, 150], G, Q, ["k", "lognormal", 0.002, 0.001]]
    assert "Cannot fail" in questions(g, wide)


@pytest.mark.parametrize(
    ("g", "variables", "label", "words"),
    [
        ("R-G+Q", [R, G, Q], "Sign", "has Q as resistance"),
        ("R-G-Q", [R, ["G", "normal", -300, 24], Q], "Sign", "G has a negative mean"),
        ("R-Q", [R, [*Q, None, 228]], "Scatter", "unsafe tail of Q"),
        ("R-Q", [[*R, 760], Q], "Scatter", "unsafe tail of R"),
        ("R+M", [R, ["M", "normal", -450, 60, -550]], "Scatter", "unsafe tail of M"),
        ("R*(1+0.002*t)-G", [R, G], "Ageing", "grows safer with age"),
        ("R-G", [[*R[:3], 0.1], G], "Scatter", "CoV of R is 0.011%"),
        ("R-Q", [R, [*Q[:3], 5]], "Scatter", "CoV of Q is 3.3%"),
        ("U-G", [["U", "normal", 900, 12], G], "Scatter", "U scatters by only 1.3%"),
        ("R-G", [["R", "normal", 9e5, 2e5], G], "Units", "every load 20 times as great"),
        ("R*(1-k*t)-S", [R, RATE, ["S", "normal", 60, 6]], "Units", "With S 8 times as great"),
        ("R-theta*S", [R, THETA, ["S", "normal", 60, 6]], "Units", "With S 8 times as great"),
        ("R-G-Q", [R, ["G", "constant", 3], Q], "Units", "G is under 1% of R"),
        ("R-G", [R, [*G, None, 230]], "Units", "bounds of G move its mean"),
        ("R-Q", [R, Q, ["G", "constant", 300]], "Unused", "has G, to no effect"),
    ],
)
def test_a_slip_is_named(g, variables, label, words):
    assert words in review(g, variables)[label]


def test_a_variable_that_only_the_evidence_uses_is_used():
    evidence = [["R*theta", "=", 880, 20]]
    assert not questions("R-G", [R, G, THETA], evidence=evidence)


def test_a_finding_in_another_unit():
    assert "found < 800000" in review("R-G", [R, G], evidence=[["R", "<", 8e5]])["Units"]
    assert "error sd" in review("R-G", [R, G], evidence=[["R", "=", 880, 0.05]])["Units"]


def test_a_load_that_may_be_one_years_gives_the_careful_result():
    yearly = xlcalc.limit_state_beta("R-G-Q", [R, G, [*Q, None, None, "yearly"]], times=50)
    assert f"β is {yearly:.1f}" in review("R-G-Q", [R, G, Q], target_beta=4.3)["Drawn once"]
    assert "Drawn once" not in review("R-G-Q", [R, G, Q], target_beta=yearly - 0.1)
    assert "Drawn once" not in review("R-G-Q", [R, G, [*Q, None, None, "once"]], target_beta=4.3)


def test_no_model_uncertainty_gives_the_careful_result():
    load = ["S", "lognormal", 450, 60]
    careful = xlcalc.reliability_index(900, 900 * (1.01**2 - 1) ** 0.5, 450, 60, 0, "lognormal")
    found = review("R-S", [R, load], target_beta=3.8)["Model uncertainty"]
    assert f"on R, β is {careful:.1f}" in found
    assert not questions("R-S", [R, load], target_beta=careful - 0.1)
    assert not questions("theta*R-S", [R, load, THETA], target_beta=3.8)
    assert (
        "on R"
        in review("R-S", [R, load], target_beta=4.5, correlation=[[1, 0.2], [0.2, 1]])[
            "Model uncertainty"
        ]
    )
