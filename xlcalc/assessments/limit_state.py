"""Any limit state that the user types."""

from xlcalc.assessments.common import life, papers, reliability
from xlcalc.assessments.common.reliability import INSPECTED, REPORT_HEAD
from xlcalc.assessments.kit.parts import (
    CURVES,
    TEXT,
    Chart,
    Column,
    Input,
    Rule,
    Section,
    Series,
    Step,
    Table,
    Template,
)
from xlcalc.probability.analysis import METHODS
from xlcalc.probability.variables.distributions import KINDS

_ROWS = range(1, 13)
_PROBLEM = (
    Input("limit_state", "Limit state", "", "g < 0 fails",
        "In Excel's syntax, with t for the age in years.", text=True,
        example="xi*R*(1 - loss*t) - G - Q"),
    Input("method", "Method", "", "", "Auto checks itself; choose another only to compare.",
        default="auto", options=tuple(METHODS)),
    *life.ages(25, 50),
    reliability.target_beta(3.8, "Over the required life. 3.8 is usual for 50 years."),
)
_VARIABLES = Table(
    "Variables",
    len(_ROWS),
    (
        Input("variable_names", "Name", text=True, digits=TEXT),
        Input("distributions", "Distribution", options=(*KINDS, "constant", "formula")),
        Input("means", "Mean",
            hint="Of the variable itself, not of its logarithm; or a formula's text.", text=True),
        Input("sds", "SD", optional=True, at_least=0),
        Input("lower_bounds", "Lower", hint="Truncates; or the end of a beta.", optional=True),
        Input("upper_bounds", "Upper", hint="Truncates; or the end of a beta.", optional=True),
        Input("drawn", "Drawn", hint="Yearly is for the largest load of a year.", optional=True,
            options=("once", "yearly")),
    ),
    name="variables",
    example=[
        ("R", "lognormal", 580, 52), ("xi", "lognormal", 1, 0.05),
        ("loss", "lognormal", 0.003, 0.0012), ("G", "normal", 190, 15),
        ("Q", "gumbel", 70, 17, None, None, "yearly"),
    ],
    wide=True,
    fixed=True,
)
_CORRELATION = Table(
    "Correlation of the variables (optional)",
    len(_ROWS),
    (
        Column("correlated", "", each='INDEX(variable_names,[#])&""'),
        *(
            Input(
                f"correlation_{i}",
                f"Correlation {i}",
                header=f'=INDEX(variable_names,{i})&""',
                optional=True,
                at_least=-1,
                at_most=1,
            )
            for i in _ROWS
        ),
    ),
    name="correlation",
    note="Ordinary (Pearson) coefficients. One triangle is enough, and an empty cell is 0.",
    sheet="Correlation",
    optional=True,
    headed=True,
    wide=True,
)
_ARGUMENTS = "limit_state,variables,method,correlation"
_LIFE = "SERVICE_LIFE(limit_state,variables,target_beta,method,correlation"
_BETA, _PF, _REPORT = reliability.at_required_life(_ARGUMENTS, len(_ROWS), "evidence")
_RESULTS = (
    _BETA,
    _PF,
    Step("sampled_beta", "β then by auto, as a check", "", "",
        "LIMIT_STATE_BETA(limit_state,variables,,correlation,design_life,evidence)",
        when='method<>"auto"', after="beta"),
    Step("beta_before", "β then, without the inspection", "", "",
        f"IF({INSPECTED},LIMIT_STATE_BETA({_ARGUMENTS},design_life),beta)"),
    life.searched(
        life.years("reliable_life", "Age at which β falls to the target", "",
            f"{_LIFE},,evidence)"),
        "beta",
    ),
    *life.searched_life_steps("reliable_life", ""),
)
_SHARES = (
    Column("share_names", "Variable", each=f"INDEX(report,{REPORT_HEAD}+[#],1)"),
    Column("shares", "α²", each=f"INDEX(report,{REPORT_HEAD}+[#],4)", digits="0.000"),
)

TEMPLATE = Template(
    title="Any limit state",
    purpose="β, Pf and the life for a limit state that you type.",
    element="Girder that loses strength (made-up data)",
    passes=reliability.RELIABLE_ENOUGH,
    finding=life.life_finding("β falls to {target_beta}"),
    headline=("beta", "pf", "life", "remaining_life"),
    body=(
        Section("Problem", _PROBLEM),
        _VARIABLES,
        reliability.evidence_table(
            'A measurement: "loss*t = 0.06" with its error and age. A survived proof load: "R > '
            '450". Nothing found yet: "t_init > 20".',
            [("loss*t", "=", 0.055, 0.015, 25)],
        ),
        _CORRELATION,
        _REPORT,
        Section("Results", _RESULTS),
        life.over_time("Reliability", *reliability.updated_curves(_ARGUMENTS)),
        Table("Share of each variable", len(_ROWS), _SHARES, sheet=CURVES, wide=True),
    ),
    charts=(
        reliability.UPDATED_CHART,
        Chart(
            "What matters, at the required life", "Variable", "α²",
            [Series("share_names", "shares", "bars")],
        ),
    ),
    cautions=(
        Rule('COUNTIF(report_share,">0")<COUNTIF(sds,">0")',
            "A variable with scatter has no effect: is it missing from the limit state?"),
        Rule("AND(beta_before<target_beta,beta>=target_beta)", reliability.RESTS_ON_INSPECTION),
        reliability.ENGINE_WARNING,
    ),
    requires=(
        reliability.NOT_AHEAD,
        Rule("IF(ISNUMBER(sampled_beta),OR(beta<target_beta,sampled_beta>target_beta-0.05),TRUE)",
            "This method reaches the target, but sampling gives β = {sampled_beta:2}: set method "
            "to auto."),
    ),
    method="Failure is g < 0. With variables drawn yearly, Pf is that of failing in any year so "
    "far. Correlation is by the Nataf model, and what an inspection found updates the variables "
    "by Bayes' rule. Except by FOSM and FORM, β = −Φ⁻¹(Pf).",
    source=f"{papers.CORRODED_BEAM}, equations 1-4. {papers.CONCRETE_BRIDGES}, equations 14-16.",
    limits="the result is as good as the limit state and the distributions: include model "
    "uncertainty as a variable. Sampling has the error shown in the report.",
)
