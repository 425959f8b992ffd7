"""A life against the one required: its inputs, its verdict and the time axis of its curves."""

from functools import cached_property
from typing import Any

from xlcalc.kit.expressions import ROW, Expr, f
from xlcalc.kit.parts import CURVES, YEARS, Chart, Column, Section, Series, Step, Table
from xlcalc.kit.template import Template
from xlcalc.numeric import HORIZON, NEVER

_LONGEST_CREDIBLE = 100_000


def never(years: Expr) -> Expr:
    return years >= NEVER / 10


def years(section: Section, name: str, formula: Expr, **details: Any) -> Step:
    return section.step(name, formula, digits=YEARS, **details)


def searched(section: Section, name: str, formula: Expr, **details: Any) -> Step:
    """The years that a search gives, which may have ended at its horizon."""
    step = years(section, name, formula, **details)
    step.at_least = step == HORIZON
    return step


class Life:
    """It adds the age and the required life to `section`, with these values in the example."""

    life: Step
    remaining: Step
    times: Column

    def __init__(self, form: Template, section: Section, age: float, design_life: float) -> None:
        self.form = form
        self.age = now = section.input("age", example=age, at_least=0, below=HORIZON)
        design = section.input("design_life", example=design_life, wanted=True, above=0)
        further = section.input("further_years", wanted=True, at_least=0, may_be_zero=True)
        now.usual, design.usual, further.usual = (1, 160), (2, HORIZON), (1, 150)
        now.may_be_zero, design.at_most, further.at_most = True, HORIZON, HORIZON
        ends = now + further
        self.required = form.basis.step("required_life", design.otherwise(ends), digits="General")
        form.require("life_stated", f.COUNT(design, further) > 0)
        form.require("life_from_new", design >= now, design.given)
        both = f.COUNT(design, further) == 2
        form.require("life_stated_once", f.ABS(ends - design) < 0.01, both, sum=ends)
        form.require(
            "life_in_range", f.AND(ends > 0, ends <= HORIZON), f.ISBLANK(design), most=HORIZON
        )

    @cached_property
    def ahead(self) -> Step:
        return self.form.basis.step(
            "years_ahead", f.MAX(self.required - self.age, 1), digits="General"
        )

    def ends(self, section: Section, formula: Expr, at_least: Expr | None = None) -> Step:
        """Adds the steps of the life and the remaining life."""
        self.life = years(section, "life", formula, at_least=at_least)
        left = f.MAX(self.life - self.age, 0)
        self.remaining = years(section, "remaining_life", left, at_least=at_least)
        return self.life

    def is_searched(self, section: Section, formula: Expr) -> Step:
        self.ends(section, formula)
        self.life.at_least = self.remaining.at_least = self.life == HORIZON
        return self.life

    def doubt_a_long_one(self, when: Expr | None = None) -> None:
        self.form.caution("long_life", self.life <= _LONGEST_CREDIBLE, when)

    @property
    def is_enough(self) -> Expr:
        """For a step. A rule can read PASSES."""
        return f.AND(self.life >= self.required, self.life > self.age)

    def judge(self) -> None:
        """Adds the criteria, and says the life and the one required."""
        form, life = self.form, self.life
        form.criterion("life", life >= self.required, short=self.required - life)
        form.criterion("life_left", life > self.age)
        is_bound = False if life.at_least is None else life.at_least
        cases = f.IF(is_bound, 2, f.IF(life > self.age, 3, f.IF(life > 0, 4, 5)))
        for number, key in enumerate(("endless", "bounded", "left", "over", "none"), 1):
            form.say(f"life_{key}", f.IF(never(life), 1, cases) == number)
        form.say("life_required")

    def over_time(self, key: str, rows: int = 21) -> Table:
        """A table of curves. Its first column, `times`, runs a little past the life."""
        table = self.form.table(key, rows, sheet=CURVES, wide=True)
        last = f.MAX(self.required, f.MIN(self.life, 2 * self.required))
        span = 10 * f.ROUNDUP(last * 1.1 / 10, 0)
        self.times = table.column("times", span * (ROW - 1) / (rows - 1), digits="0.0")
        return table

    def also_over_time(self, key: str, name: str, **fill: object) -> Table:
        """A further table on the same times, which its first column repeats under `name`."""
        table = self.form.table(key, len(self.times.cells), fill, sheet=CURVES, wide=True)
        table.column(name, self.times.here, said=self.form.words.line("times"), digits="0.0")
        return table

    def chart(
        self, key: str, *curves: Column, target: Column | None = None, **y_axis: Any
    ) -> Chart:
        series = [Series(self.times, curve) for curve in curves]
        series += [] if target is None else [Series(self.times, target, "target")]
        return self.form.chart(key, *series, **y_axis)
