"""The target β: typed, or from a consequence class, and the periods that it and β refer to."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from xlcalc.kit.expressions import Expr, all_of, f
from xlcalc.kit.parts import Input, Section, Step
from xlcalc.kit.template import Template
from xlcalc.models.design_values import BASES

USUAL_FOR_COLLAPSE, USUAL_FOR_SERVICE = (2.0, 5.5), (0.5, 5.5)


def target_beta(section: Section, default: float | None, usual: tuple[float, float]) -> Input:
    return section.input(
        "target_beta", default=default, optional=True, above=0, at_most=7, usual=usual
    )


class Target:
    """`typed` is the input that states a target, and `beta` that target, if it is no β itself."""

    period: Step
    of_class: Step
    used: Step

    def __init__(self, form: Template, typed: Input, beta: Step | None = None) -> None:
        self._form, self.typed, self._beta = form, typed, typed if beta is None else beta
        optional = partial(form.rare.input, optional=True)
        self.consequence = optional(
            "consequence_class", at_least=1, at_most=3, whole=True, usual=(1, 3)
        )
        self.basis = optional("target_basis", options=BASES)
        self.stated_period = optional("target_period", at_least=1, at_most=200, usual=(1, 200))
        self.given = f.COUNT(typed, self.consequence) > 0
        self.is_typed_alone = f.COUNT(self.consequence, self.stated_period) == 0

    def for_years(self, years: Expr) -> Expr:
        return f.BETA_FOR_CLASS(self.consequence, years, self.basis)

    def settle(
        self,
        period: Expr,
        ahead: Expr,
        is_of_a_load: Expr | Literal[True] | None = None,
        further: Callable[[], Step] | None = None,
        otherwise: float | None = None,
    ) -> Step:
        """Adds the steps, and gives that of the target used.

        β covers the years `period`. A class's target is for those if they are a load's, and else
        for the years `ahead`. The step that `further` adds is a target too. With `otherwise`, that
        is the target where none is given.
        """
        form, basis, by_class = self._form, self._form.basis, self.consequence.given
        self.period = basis.step("beta_period", f.MAX(period, 1), digits="General")
        # The years already survived must not dilute the yearly risk, which fib80 limits.
        is_whole = all_of(
            None if is_of_a_load is True else is_of_a_load, f.LEFT(self.basis, 3) != "fib"
        )
        of_class = ahead if is_of_a_load is None else f.IF(is_whole, self.period, ahead)
        of_class = basis.step("class_period", of_class, digits="General", when=by_class)
        own = self.stated_period.otherwise(f.IF(by_class, of_class, self.period))
        years = basis.step("required_beta_period", own, digits="General")
        self.of_class = basis.step("class_beta", self.for_years(years), when=by_class)
        highest = f.MAX(self._beta, self.of_class, *([further()] if further else []))
        if otherwise is None:
            form.require("target_stated", self.given, typed=self.typed.name)
        formula = highest if otherwise is None else f.IF(self.given, highest, otherwise)
        self.used = basis.step("required_beta", formula)
        form.require("basis_with_class", by_class, f.NOT(f.ISBLANK(self.basis)))
        self._add_cautions(years)
        return self.used

    def _add_cautions(self, years: Step) -> None:
        form, period, used = self._form, self.period, self.used
        both = f.AND(self.typed.given, self.consequence.given)
        form.caution(
            "two_targets", f.ABS(self._beta - self.of_class) <= 0.05, both, typed=self.typed.name
        )
        too_short = f.AND(3 * years < period, f.OR(self.stated_period.given, years == 1))
        how = f.IF(years > period, *map(form.words.text, ("unsafe", "too_severe")))
        form.caution(
            "other_period", f.NOT(f.OR(self.stated_period > 2 * period, too_short)), how=how
        )
        seems_yearly = f.OR(f.ROUND(used, 2) == 4.2, used > 4.35)
        form.caution("one_year_target", period <= 3, f.AND(self.is_typed_alone, seems_yearly))
        seems_long = f.AND(self.is_typed_alone, used > 3.25, used < 3.85)
        form.caution("long_period_target", period >= 10, seems_long)
