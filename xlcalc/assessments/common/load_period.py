"""The years that a variable load stands for, and what follows for β, its target and the life.

A load drawn once is the greatest of one period from now. Each further period counts as a trial of
its own, as in EN 1990's annex C, which errs on the safe side.
"""

from xlcalc.assessments.common.life import Life
from xlcalc.assessments.common.targets import Target
from xlcalc.kit.expressions import Expr, Value, f
from xlcalc.kit.parts import Column, Input, Section, Step, Table
from xlcalc.numeric import HORIZON


def period_input(section: Section) -> Input:
    return section.input(
        "load_period", optional=True, at_least=1, at_most=HORIZON, usual=(1, HORIZON)
    )


class LoadPeriod:
    """`once` is the condition under which there is a load drawn once, if not always."""

    def __init__(self, life: Life, stated: Input, once: Expr | None = None) -> None:
        self._life, basis = life, life.form.basis
        years = stated.otherwise(life.ahead)
        self.used = basis.step("load_period_used", years, digits="General", when=once)
        self.count = basis.step("load_periods", self._count_until(life.required))

    def _count_until(self, time: Expr) -> Expr:
        return f.IF(self.used.given, f.MAX((time - self._life.age) / self.used, 1), 1)

    def carried(self, beta: Expr, periods: Expr | None = None) -> Expr:
        """To the required life, or over a curve's `periods`."""
        return f.BETA_FOR_PERIOD(beta, 1, self.count if periods is None else periods)

    def periods_curve(self, table: Table) -> Column:
        return table.column("periods_curve", self._count_until(self._life.times.here))

    def life(self, limit_state: Expr, variables: Expr, target: Expr, **more: Value) -> Expr:
        carry = {"load_period": self.used, "age": self._life.age}
        return f.SERVICE_LIFE(limit_state, variables, target, **more, **carry)

    def settle(self, target: Target) -> Step:
        return target.settle(self.count * self.used, self._life.ahead, True)

    def settle_with_yearly(
        self, target: Target, yearly: Expr, beta_today: Expr, after: Step
    ) -> Step:
        """Where the condition `yearly` holds, a load is drawn each year, and β counts from new."""
        life, basis = self._life, self._life.form.basis

        def for_the_years_ahead() -> Step:
            # The years already survived must not dilute the risk of those to come.
            applies = f.AND(
                yearly, life.age > 0, target.consequence.given, f.ISBLANK(target.stated_period)
            )
            today = basis.step("beta_today", beta_today, when=applies, after=[after])
            allowed = f.NORMSDIST(-today) + f.NORMSDIST(-target.for_years(life.ahead))
            return basis.step("ahead_beta", f.BETA_FROM_PF(f.MIN(allowed, 0.5)), when=today.given)

        period = f.IF(f.AND(self.used.given, f.NOT(yearly)), self.count * self.used, life.required)
        return target.settle(period, life.ahead, f.OR(self.used.given, yearly), for_the_years_ahead)

    def say(self) -> None:
        """Continues the sentence that says what was checked."""
        self._life.form.say("under_the_load", self.used.given)
