"""The probabilistic part of a template, all of it from the limit-state functions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from xlcalc.assessments.common import load_period
from xlcalc.assessments.common.life import AGE_AXIS, LONG_ENOUGH
from xlcalc.assessments.common.targets import target_beta as target_beta
from xlcalc.assessments.kit.formulas import quoted
from xlcalc.assessments.kit.parts import (
    ANY,
    SCIENTIFIC,
    TEXT,
    Chart,
    Column,
    Input,
    Rule,
    Series,
    Step,
    Table,
)

BETA_AXIS = "Reliability index β"
RELIABLE_ENOUGH = f"AND({LONG_ENOUGH},beta>=required_beta)"
TARGET_LINE = Column("target_line", "Target", each="required_beta")
ENGINE_WARNING = Rule('INDEX(report,5,2)<>""', "{INDEX(report,5,2)}", key="analysis")
RESTS_ON_INSPECTION = "Without what the inspection found, β would miss its target."
INSPECTED = "COUNTA(findings)>0"
NOT_AHEAD = Rule("MAX(finding_times)<=age",
    "A finding's time is an age, and cannot be later than the age now.")
REPORT_HEAD = 6
_FIGURES = "[>=0.01]0.000;[<=-0.01]-0.000;0.00E+00"
_VARIABLE_DIGITS = {"Mean": "[>=10]0.0;General", "CoV": "0.000"}


def model_factor(
    cov: float, hint: str = "On the capacity.", symbol: str = "ξ", example: float | None = None
) -> Input:
    """The true resistance over the calculated one: lognormal, with a mean of 1."""
    return Input("model_factor", "Model uncertainty", "", symbol, hint, default=1, cov=cov, above=0,
        at_most=1.5, usual=(0.7, 1.25), cov_usual=(0.02 if cov else 0, 0.4), cov_example=example)


def pf_of(beta: str) -> str:
    return f"NORMDIST(-{beta},0,1,TRUE)"


def pf_step(label: str) -> Step:
    return Step("pf", label, "", "Pf", pf_of("beta"), "Φ(−β)", digits=SCIENTIFIC)


def beta_steps(formula: str, after: str = "") -> tuple[Step, Step]:
    beta = Step("beta", "Reliability index at required life", "", "β", formula, after=after)
    return beta, pf_step("Probability of failure by then")


def carried_beta_steps(beta: Step) -> tuple[Step, Step, Step]:
    """From the step of β under the load as it is stated."""
    stated = replace(beta, name="period_beta", label="β then, under the load as stated", symbol="")
    return stated, *beta_steps(load_period.carried("period_beta"))


def typed_number(number: str) -> str:
    """For `words`: the number as a limit state takes it, whatever the locale's decimal mark."""
    return f'{{SUBSTITUTE({number},",",".")}}'


def limit_state_step(
    expression: str, name: str = "limit_state", label: str = "Limit state"
) -> Step:
    return Step(name, label, "", "g < 0 fails", quoted(expression), digits=TEXT)


@dataclass(frozen=True)
class Variable:
    """A row of the variables table. The last five fields are formulas."""

    name: str
    distribution: str
    mean: str
    cov: str = ""
    lower: str = ""
    upper: str = ""
    drawn: str = ""
    present: str = ""

    @property
    def cells(self) -> list[str]:
        formulas = [quoted(self.name), quoted(self.distribution), self.mean, self.cov]
        formulas += [self.lower, self.upper, self.drawn]
        if self.present:
            formulas = [formula and f'IF({self.present},{formula},"")' for formula in formulas]
        return ["=" + (formula or '""') for formula in formulas]


def scattered(name: str, distribution: str, source: str = "") -> Variable:
    """The variable whose mean and CoV are the input `source` and the one beside it."""
    return Variable(name, distribution, source or name, f"{source or name}_cov")


def variables_table(variables: Sequence[Variable]) -> Table:
    labels = ("Name", "Distribution", "Mean", "CoV", "Lower", "Upper", "Drawn")
    by_column = zip(*(variable.cells for variable in variables), strict=True)
    columns = [
        Column(f"variable_{label.lower()}", label, cells=cells,
            digits=_VARIABLE_DIGITS.get(label, "General"))
        for label, cells in zip(labels, by_column, strict=True)
    ]
    return Table(
        "Variables of the limit state",
        len(variables),
        columns,
        name="variables",
        note="Taken from the inputs. All are independent.",
        sheet="Model",
        headed=True,
        long_text_rows=[i for i, row in enumerate(variables) if row.distribution == "formula"],
        wide=True,
    )


def at_required_life(
    arguments: str, variables: int, evidence: str = "", after: str = ""
) -> tuple[Step, Step, Table]:
    """β, Pf and the whole report. `arguments` are LIMIT_STATE_REPORT's first four."""
    rows = REPORT_HEAD + variables
    call = f"LIMIT_STATE_REPORT({arguments},required_life,{evidence},,,,{rows})"
    columns = (
        Column("report_item", "", whole=call, digits=TEXT),
        Column("report_value", "", digits=_FIGURES, width=55),
        Column("report_alpha", "", digits="0.000"),
        Column("report_share", "", digits="0.000"),
    )
    report = Table(
        "Reliability at the required life", rows, columns,
        name="report",
        after="beta",
        sheet="Report",
        wide=True,
        tall_rows=[4],
    )
    beta, pf = beta_steps(f"INDEX({call},2,2)", after)
    return beta, pf, report


def evidence_table(note: str, example: Sequence[Sequence[object]]) -> Table:
    columns = (
        Input("findings", "Expression", hint="What was observed, in the variables' names.",
            text=True, digits=TEXT),
        Input("finding_relations", "Relation", options=("=", ">", "<"), digits=TEXT),
        Input("finding_values", "Value", usual=ANY),
        Input("finding_errors", "Error SD", hint="Of a measurement, in its unit.", optional=True,
            at_least=0, usual=ANY),
        Input("finding_times", "Time", "years", hint="The age when it was found.", optional=True,
            at_least=0, usual=(1, 160), may_be_zero=True),
    )
    return Table(
        "Found at inspection (optional)", 5, columns,
        name="evidence",
        note=note,
        example=example,
        optional=True,
        wide=True,
    )


def findings_step(correlation: str = "", passes: str = "beta>=required_beta") -> Step:
    """It goes before β, and withholds a pass that overrules a row of the table of evidence."""
    followed = Rule(f'OR(finding_conflict="",NOT({passes}))',
        "{finding_conflict} No pass can rest on those inputs: correct or widen them until they "
        "agree with the finding.")
    overruled = Rule(f'AND(finding_conflict<>"",NOT({passes}))',
        "{finding_conflict} The result rests on those inputs, and may be worse still.",
        key="finding_overruled")
    unlikely_error = Rule(
        'SUMPRODUCT((finding_errors>0)*(finding_values<>0)*((finding_errors>ABS(finding_values)/2)'
        "+(finding_errors<ABS(finding_values)/1000)))>0",
        "A finding's error SD (finding_errors) is over half of its value, or under a thousandth: "
        "it must be in the value's unit.", key="finding_error")
    return Step("finding_conflict", "Finding that the inputs overrule", "", "",
        f"EVIDENCE_CONFLICT(limit_state,variables,evidence,{correlation},required_life)",
        digits=TEXT, when=INSPECTED, requires=[followed], cautions=[overruled, unlikely_error])


def updated_curves(arguments: str) -> tuple[Column, ...]:
    """β before and after the inspection. `arguments` are LIMIT_STATE_BETA's first four."""
    before, after = (
        load_period.carried(f"LIMIT_STATE_BETA({arguments},times{evidence})", "periods_curve")
        for evidence in ("", ",evidence")
    )
    return (
        Column("beta_before_curve", "β before any inspection", whole=before),
        Column("beta_curve", f'=IF({INSPECTED},"β after inspection","β")',
            whole=f"IF({INSPECTED},{after},beta_before_curve)"),
        Column("pf_curve", "Pf", each=pf_of("[beta_curve]"), digits=SCIENTIFIC),
        TARGET_LINE,
        load_period.PERIODS_CURVE,
    )


UPDATED_CHART = Chart(
    "Reliability over time", AGE_AXIS, BETA_AXIS,
    (
        Series("times", "beta_curve"),
        Series("times", "beta_before_curve", "dashed"),
        Series("times", "target_line", "target"),
    ),
)
