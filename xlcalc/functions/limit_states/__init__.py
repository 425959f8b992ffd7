"""Any limit state, typed in a cell

May import: topics.
"""

from dataclasses import replace

from xlcalc.functions.arguments import REQUIRED, Axis, Choice, Number, Table, Text
from xlcalc.functions.declaration import Function
from xlcalc.functions.limit_states import answers
from xlcalc.functions.limit_states.evidence import read_evidence
from xlcalc.functions.limit_states.variables import read_variables
from xlcalc.numeric import HORIZON
from xlcalc.probability.analysis import MAX_SAMPLES, METHODS
from xlcalc.probability.life import MAX_TARGET

_LIMIT_STATE = Text("limit_state", "The margin g as text, such as R*xi-G-Q; failure is g < 0")
_VARIABLES = Table(
    "variables",
    "Table of name, distribution, mean, sd (or CoV, under that heading), and optionally "
    'lower, upper, and "once" or "yearly"',
    reader=read_variables,
)
_METHOD = Choice("method", "How β is found", default="auto", options=tuple(METHODS))
_CORRELATION = Table(
    "correlation",
    "Matrix of Pearson coefficients, in the order of the rows of variables",
    default=None,
    reader=list,
)
_TARGET = Number("target_beta", "The least β allowed", at_least=-MAX_TARGET, at_most=MAX_TARGET)
_EVIDENCE = Table(
    "evidence",
    "Table of what was observed: expression, relation (=, > or <), value, error sd, time",
    default=None,
    reader=read_evidence,
)
_TIME = Number("time", "The value of t", "years", default=None, at_least=0)
_PERIOD = Choice(
    "period",
    "With yearly variables: failure at any time up to t, or in that year alone",
    default="cumulative",
    options=("cumulative", "year"),
)
_SAMPLING = (
    Number(
        "samples",
        "Number of samples, if not the method's own",
        default=None,
        at_least=1000,
        at_most=MAX_SAMPLES,
        whole=True,
    ),
    Number("seed", "Seed of the samples", default=0.0, at_least=0, below=1e15, whole=True),
)
_CURVE = (
    _LIMIT_STATE,
    _VARIABLES,
    _METHOD,
    _CORRELATION,
    Axis("times", "The values of t, each giving one result", "years", default=None, at_least=0),
    _EVIDENCE,
    _PERIOD,
    *_SAMPLING,
)
_RESISTANCE_AND_LOAD = [["R", "normal", 300, 30], ["S", "normal", 180, 36]]

LIMIT_STATE_BETA = Function(
    name="LIMIT_STATE_BETA",
    summary="Reliability index β of any limit state, at one time or as a curve over time.",
    returns="β, negative when failure is more likely than not; over time, ±8 stands for any "
    "value beyond",
    equation='β = −Φ⁻¹(P(g < 0)); by "fosm" and "form", the signed distance to g = 0',
    source="A 1-4, C 4-7, D 3-6, E 14-16",
    arguments=_CURVE,
    example=("R-S", _RESISTANCE_AND_LOAD, "form"),
    model=answers.beta,
    returns_array=True,
    warns=True,
)

LIMIT_STATE_PF = Function(
    name="LIMIT_STATE_PF",
    summary="Probability of failure of any limit state, at one time or as a curve over time.",
    returns="Pf, above 0 and up to 1",
    equation="Pf = P(g < 0), given any evidence",
    source="A 1-4, C 4-7, D 3-6, E 14-16",
    arguments=_CURVE,
    example=("R-S", _RESISTANCE_AND_LOAD, "form"),
    model=answers.pf,
    returns_array=True,
    warns=True,
)

SERVICE_LIFE = Function(
    name="SERVICE_LIFE",
    summary="The first time at which β of a limit state falls to a target.",
    returns="years from t = 0; 0 if β starts below the target, and the horizon if it stays above",
    equation="the least t with β(t) ≤ target_beta; with yearly variables, β of failure up to t. "
    "Beyond age + load_period, β(t) is BETA_FOR_PERIOD(β, load_period, t − age)",
    source="D 12, E 15",
    arguments=(
        _LIMIT_STATE,
        _VARIABLES,
        _TARGET,
        _METHOD,
        _CORRELATION,
        Number("horizon", "How far to look", "years", default=HORIZON, above=0, at_most=10_000),
        _EVIDENCE,
        *_SAMPLING,
        Number(
            "load_period",
            "Years of which a load drawn once is the greatest; if empty, it holds for any life",
            "years",
            default=None,
            at_least=1,
        ),
        Number("age", "The t at which that period begins", "years", default=0.0, at_least=0),
    ),
    example=("R*(1-0.005*t)-S", _RESISTANCE_AND_LOAD, 1.5, "form"),
    model=answers.service_life,
    warns=True,
)

REQUIRED_MEAN = Function(
    name="REQUIRED_MEAN",
    summary="How strong it must be: the mean of one variable at which β meets a target.",
    returns="the mean, in the variable's own unit",
    equation="the mean nearest to the given one at which β = target_beta, its sd and bounds "
    "being scaled with it",
    source="ours",
    arguments=(
        _LIMIT_STATE,
        _VARIABLES,
        Text("name", "The variable or constant whose mean is sought"),
        _TARGET,
        _METHOD,
        _CORRELATION,
        _TIME,
    ),
    example=("R-S", _RESISTANCE_AND_LOAD, "R", 3.8, "form"),
    model=answers.required_mean,
    warns=True,
)

LIMIT_STATE_REPORT = Function(
    name="LIMIT_STATE_REPORT",
    summary="The method, β, Pf, sampling error, warning, design point and sensitivity factors.",
    returns="4 columns: five rows of label and value, a header, and for each random variable its "
    "name, design-point value, α and α²",
    equation="u* = −α·β in standard normal space, so α is above 0 for a resistance",
    source="A 1-4, C 4-7",
    arguments=(
        _LIMIT_STATE,
        _VARIABLES,
        _METHOD,
        _CORRELATION,
        _TIME,
        _EVIDENCE,
        _PERIOD,
        *_SAMPLING,
        Number(
            "size",
            'Rows to fill out to, with "", for a fixed block; too few drop the least important',
            default=None,
            at_least=6,
            at_most=1000,
            whole=True,
        ),
    ),
    example=("R-S", _RESISTANCE_AND_LOAD, "form"),
    model=answers.report_grid,
    returns_array=True,
    warns=True,
)

EVIDENCE_CONFLICT = Function(
    name="EVIDENCE_CONFLICT",
    summary="The finding, if any, that the updated variables overrule instead of following.",
    returns="a sentence with what was found and what was expected; empty if no finding is "
    "overruled",
    equation="|found − updated mean| > 2 error sd, alone or with the other readings of that "
    "expression; a finding that would only raise g is left out",
    source="ours",
    arguments=(_LIMIT_STATE, _VARIABLES, replace(_EVIDENCE, default=REQUIRED), _CORRELATION, _TIME),
    example=("R-S", _RESISTANCE_AND_LOAD, [["R", "=", 150, 30]]),
    model=answers.evidence_conflict,
)

LIMIT_STATE_REVIEW = Function(
    name="LIMIT_STATE_REVIEW",
    summary="What acts as load and as resistance, and what a checker would ask of a limit state.",
    returns="10 rows of label and text: Resistances, Loads, and then Cannot fail, Sign, Ageing, "
    "Scatter, Units, Unused, Drawn once and Model uncertainty, each empty if it finds nothing",
    equation="a variable is a resistance where g rises with it, and a load where g falls; the "
    "last two rows need target_beta",
    source="ours",
    arguments=(
        _LIMIT_STATE,
        _VARIABLES,
        replace(_TARGET, default=None),
        _CORRELATION,
        _TIME,
        _EVIDENCE,
    ),
    example=("S-R", _RESISTANCE_AND_LOAD),
    model=answers.review_grid,
    returns_array=True,
    warns=True,
)

LIMIT_STATE_LOADS = Function(
    name="LIMIT_STATE_LOADS",
    summary="The variable loads of a limit state that are drawn once, or those drawn yearly.",
    returns="their names as one text, which is empty if there are none",
    equation="a load drawn once is a Gumbel or Fréchet one, one named as a variable load, or one "
    'whose row says "once" and that is neither a permanent load nor a model factor',
    source="ours",
    arguments=(
        _LIMIT_STATE,
        _VARIABLES,
        Choice("drawn", "Which of them", default="once", options=("once", "yearly")),
        replace(_TIME, default=HORIZON),
    ),
    example=("R-Q", [["R", "normal", 300, 30], ["Q", "gumbel", 180, 36]]),
    model=answers.variable_loads,
    for_sheets=True,
)
