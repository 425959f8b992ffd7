"""Any limit state that the user types."""

from dataclasses import replace

from xlcalc.assessments.common import life, load_period, papers, reliability, targets
from xlcalc.assessments.common.reliability import INSPECTED, REPORT_HEAD
from xlcalc.assessments.kit.parts import (
    ANY,
    CURVES,
    TEXT,
    WORKINGS,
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
_ARGUMENTS = "limit_state,variables,method,correlation"
_LOADS = load_period.Loads('OR(once_loads<>"",ISNUMBER(load_period))', 'yearly_loads<>""',
    f"LIMIT_STATE_BETA({_ARGUMENTS},age,evidence)")
_PROBLEM = (
    Input("limit_state", "Limit state", "", "g < 0 fails",
        "Resistance minus load, in Excel's syntax, with t for the age in years.", text=True,
        example="xi*R*(1 - loss*t) - G - Q"),
    Input("method", "Method", "", "", "Auto checks itself; choose another only to compare.",
        default="auto", options=tuple(METHODS)),
    *life.ages(25, 50),
    replace(load_period.PERIOD, help="Period in which a load drawn once is the greatest"),
    targets.target_beta(3.8, "3.8 is usual for collapse in 50 years, and 1.5 for service.",
        usual=targets.USUAL_FOR_SERVICE),
    *_LOADS.target(),
)
_BOUND = "Truncates; or the end of a beta or triangular, or the start of a lognormal3."
_VARIABLES = Table(
    "Variables",
    len(_ROWS),
    (
        Input("variable_names", "Name", text=True, digits=TEXT),
        Input("distributions", "Distribution", options=(*KINDS, "constant", "formula"), text=True,
            hint="Gumbel is of maxima. In student-5, any other degrees of freedom may stand."),
        Input("means", "Mean",
            hint="Of the variable itself, not of its logarithm; or a formula's text.", text=True),
        Input("sds", "SD", hint="In the unit of the mean. For a CoV, type CoV × mean as a formula.",
            optional=True, at_least=0, usual=ANY),
        Input("lower_bounds", "Lower", hint=_BOUND, optional=True, usual=ANY),
        Input("upper_bounds", "Upper", hint=_BOUND, optional=True, usual=ANY),
        Input("drawn", "Drawn", optional=True, options=("once", "yearly"),
            hint="Yearly for the greatest load of one year; once for that of load_period."),
    ),
    name="variables",
    note="Mean and SD in the same unit. Include model uncertainty, as a factor of about 1.",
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
                usual=(-1, 1),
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
_BETA, _, _REPORT = reliability.at_required_life(_ARGUMENTS, len(_ROWS), "evidence",
    after="finding_conflict")
_REVIEW = ("LIMIT_STATE_REVIEW(limit_state,variables,required_beta,correlation,required_life,"
    "evidence)")
_MEETS = "beta>=required_beta"
_QUESTIONS = ("sign", "ageing", "scatter", "units", "unused")
_CAREFUL_CHOICES = {"drawn_once": f"{_MEETS},ISBLANK(load_period)", "model_uncertainty": _MEETS}
_ANSWER = {
    key: f"INDEX(review,{row},2)"
    for row, key in enumerate(("cannot_fail", *_QUESTIONS, *_CAREFUL_CHOICES), start=3)
}
_REVIEWED = Table(
    "Review of the limit state", 2 + len(_ANSWER),
    (
        Column("review_item", "", whole=_REVIEW, digits=TEXT),
        Column("review_finding", "", digits=TEXT, width=55),
    ),
    name="review",
    after="resistances",
    note="Each line after the first two is empty unless there is something to look at.",
    sheet=WORKINGS,
    tall_rows=range(2, 2 + len(_ANSWER)),
    wide=True,
)
_RESULTS = (
    reliability.findings_step("correlation"),
    *(
        Step(f"{drawn}_loads", f"Variable loads drawn {drawn}", "", "",
            f'LIMIT_STATE_LOADS(limit_state,variables,"{drawn}",required_life)', digits=TEXT,
            after="period_beta")
        for drawn in ("once", "yearly")
    ),
    *_LOADS.steps,
    *reliability.carried_beta_steps(_BETA),
    Step("resistances", "Acts as resistance", "", "", f"INDEX({_REVIEW},1,2)", digits=TEXT,
        after="beta"),
    Step("loads", "Acts as load", "", "", f"INDEX({_REVIEW},2,2)", digits=TEXT,
        after="resistances"),
    Step("sampled_beta", "β then by auto, as a check", "", "",
        load_period.carried(
            "LIMIT_STATE_BETA(limit_state,variables,,correlation,required_life,evidence)"),
        when='method<>"auto"', after="beta"),
    Step("beta_before", "β then, without the inspection", "", "",
        f"IF({INSPECTED},{load_period.carried(f'LIMIT_STATE_BETA({_ARGUMENTS},required_life)')},"
        "beta)"),
    *life.searched_life_steps("reliable_life", "Until β falls to the target."),
)
_SEARCH = life.searched(
    life.years("reliable_life", "Age at which β falls to the target", "",
        load_period.life("limit_state", "method", "correlation", "evidence")),
    "beta",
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
    finding=life.life_finding("β falls to {required_beta:2}"),
    checked=f"only the limit state that is typed{{{load_period.COVERED}}}",
    unchecked="any other way of failing",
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
        Section("Results", _RESULTS),
        Section("Search for the life", [_SEARCH], sheet=WORKINGS),
        _REPORT,
        _REVIEWED,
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
        *(Rule(f'{_ANSWER[key]}<>""', f"{{{_ANSWER[key]}}}", key=key) for key in _QUESTIONS),
        *(
            Rule(f'AND({when},{_ANSWER[key]}<>"")', f"{{{_ANSWER[key]}}}", key=key)
            for key, when in _CAREFUL_CHOICES.items()
        ),
        Rule('COUNTIF(correlation,">-0.015")-COUNTIF(correlation,">=0.015")>COUNTIF(correlation,0)',
            "A correlation coefficient is next to 0: they run from -1 to 1.", key="coefficient"),
        Rule(f"AND({_MEETS},beta_before<required_beta)", reliability.RESTS_ON_INSPECTION,
            key="rests_on_inspection"),
        reliability.ENGINE_WARNING,
    ),
    answers={
        "rests_on_inspection": "The loss was measured at 25 years, at the worst of six sections.",
    },
    requires=(
        reliability.NOT_AHEAD,
        Rule(f'{_ANSWER["cannot_fail"]}=""', f"{{{_ANSWER['cannot_fail']}}}"),
        Rule(f"IF(AND(ISNUMBER(sampled_beta),{_MEETS}),sampled_beta>required_beta-0.05,TRUE)",
            "This method reaches the target, but sampling gives β = {sampled_beta:2}: set method "
            "to auto."),
    ),
    method="Failure is g < 0. With variables drawn yearly, Pf is that of failing in any year so "
    "far. A load drawn once is the greatest of its period, and each further period counts as a "
    "trial of its own. Correlation is by the Nataf model, and what an inspection found updates the "
    "variables by Bayes' rule. Except by FOSM and FORM, β = −Φ⁻¹(Pf).",
    source=f"{papers.CORRODED_BEAM}, equations 1-4. {papers.CONCRETE_BRIDGES}, equations 14-16.",
    limits="the result is as good as the limit state and the distributions: include model "
    "uncertainty as a variable. Sampling has the error shown in the report.",
)
