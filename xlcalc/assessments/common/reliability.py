"""The probabilistic part of a template, all of it from the limit-state functions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlcalc.assessments.common.life import Life
from xlcalc.assessments.common.load_period import LoadPeriod
from xlcalc.kit.expressions import Expr, Value, f
from xlcalc.kit.formulas import stated
from xlcalc.kit.parts import (
    ANY,
    PASSES,
    SCIENTIFIC,
    TEXT,
    Chart,
    Column,
    Input,
    Section,
    Series,
    Step,
    Table,
)
from xlcalc.kit.template import Template

REPORT_HEAD = 6
_FIGURES = "[>=0.01]0.000;[<=-0.01]-0.000;0.00E+00"


def model_factor(section: Section, cov: float, **details: Any) -> Input:
    """The true resistance over the calculated one: lognormal, with a mean of 1."""
    limits: dict[str, Any] = {"above": 0, "at_most": 1.5, "usual": (0.7, 1.25)}
    return section.input("model_factor", cov=(cov, 0.02, 0.4), default=1, **limits, **details)


def pf_of(beta: Expr) -> Expr:
    return f.NORMDIST(-beta, 0, 1, True)


def pf_step(section: Section, beta: Step) -> Step:
    return section.step("pf", pf_of(beta), digits=SCIENTIFIC)


def limit_state_step(
    section: Section, margin: Expr, name: str = "limit_state", **more: Any
) -> Step:
    return section.step(name, stated(margin), digits=TEXT, **more)


@dataclass(frozen=True, eq=False)
class Problem:
    """The first arguments of the limit-state functions."""

    limit_state: Expr
    variables: Expr
    method: Value = None
    correlation: Value = None

    def beta(self, times: Value, evidence: Value = None, **more: Value) -> Expr:
        return f.LIMIT_STATE_BETA(*self._arguments, times, evidence, **more)

    def life(self, target: Expr, evidence: Value = None, load: LoadPeriod | None = None) -> Expr:
        search = f.SERVICE_LIFE if load is None else load.life
        how = {"method": self.method, "correlation": self.correlation, "evidence": evidence}
        return search(self.limit_state, self.variables, target, **how)

    def report(self, time: Expr, count: int, evidence: Value = None) -> Expr:
        """With room for this count of variables. β is at (2, 2)."""
        return f.LIMIT_STATE_REPORT(*self._arguments, time, evidence, size=REPORT_HEAD + count)

    @property
    def _arguments(self) -> tuple[Value, ...]:
        return self.limit_state, self.variables, self.method, self.correlation


def report_table(form: Template, report: Expr, count: int, after: Step) -> Table:
    """Its warning, if it has one, is a caution."""
    table = form.table("report", REPORT_HEAD + count, name="report", sheet="Report", wide=True)
    table.after, table.tall_rows = [after], [4]
    table.array("report_item", report, said=[""], digits=TEXT)
    table.array("report_value", said=[""], digits=_FIGURES, width=55)
    table.array("report_alpha", said=[""], digits="0.000")
    table.array("report_share", said=[""], digits="0.000")
    form.caution("analysis", table.at(5, 2) == "", warning=table.at(5, 2))
    return table


class Evidence:
    """The table of what an inspection found."""

    def __init__(self, life: Life, example: Sequence[Sequence[object]]) -> None:
        self._life, form = life, life.form
        self.table = table = form.table("evidence", 5, name="evidence", example=example, wide=True)
        table.optional = True
        self.findings = table.input("findings", text=True, digits=TEXT)
        self.relations = table.input("finding_relations", options=("=", ">", "<"), digits=TEXT)
        self.values = table.input("finding_values", usual=ANY)
        self.errors = errors = table.input("finding_errors", optional=True, at_least=0, usual=ANY)
        times = table.input(
            "finding_times", optional=True, at_least=0, usual=(1, 160), may_be_zero=True
        )
        self.given, size = f.COUNTA(self.findings) > 0, f.ABS(self.values)
        form.require("finding_ahead", f.MAX(times) <= life.age)
        unlikely = (
            (errors > 0) * (self.values != 0) * ((errors > size / 2) + (errors < size / 1000))
        )
        form.caution("finding_error", f.SUMPRODUCT(unlikely) == 0)

    def conflict(self, section: Section, problem: Problem) -> Step:
        """It goes before β, and withholds a pass that overrules a finding."""
        life = self._life
        formula = f.EVIDENCE_CONFLICT(
            problem.limit_state, problem.variables, self.table, problem.correlation, life.required
        )
        step = section.step("finding_conflict", formula, digits=TEXT, when=self.given, lines=3)
        life.form.require("finding_followed", step == "", PASSES)
        life.form.caution("finding_overruled", step == "", f.NOT(PASSES))
        return step

    def curves(
        self, problem: Problem, load: LoadPeriod, target: Step
    ) -> tuple[Table, Chart, Column]:
        """β before and after the inspection, their chart, and the target's line."""
        life, text = self._life, self._life.form.words.text
        table = life.over_time("reliability_curves")
        periods = load.periods_curve(table)
        before = table.array("beta_before_curve", load.carried(problem.beta(life.times), periods))
        updated = f.IF(
            self.given, load.carried(problem.beta(life.times, self.table), periods), before
        )
        after = table.array(
            "beta_curve", updated, header=f.IF(self.given, text("updated_beta"), "β")
        )
        table.column("pf_curve", pf_of(after.here), digits=SCIENTIFIC)
        line = table.column("target_line", target)
        x = life.times
        series = Series(x, after), Series(x, before, "dashed"), Series(x, line, "target")
        return table, life.form.chart("beta_over_time", *series), line
