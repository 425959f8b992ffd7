"""The options as they are given, and what each costs."""

from xlcalc.assessments.common import discounting, new_form
from xlcalc.assessments.common.discounting import MONEY
from xlcalc.assessments.common.life import Life, years
from xlcalc.kit.expressions import ROW, Expr, Value, f, joined, only_if
from xlcalc.kit.guards import NO, YES
from xlcalc.kit.parts import ANY, CURVES, TEXT, WORKINGS, Column, Series
from xlcalc.numeric import HORIZON, NEVER

OPTIONS = range(1, 6)
_TIMES_DRAWN = 85
_EXAMPLE = [(0, 9), (60, 25, 10, 10, 45), (140, 50, 12, 12, 110), (250, 50, 15, 15, 40), (620, 50)]
form = new_form(__file__)

element = form.section("element")
life = Life(form, element, 38, 80)
unrepaired = element.input("unrepaired_years", example=9, optional=True, at_least=0)
unrepaired.usual = (1, HORIZON)
rate = discounting.rate_input(element)
studied = years(form.basis, "study_years", life.required - life.age)

given = form.table("given", len(OPTIONS), wide=True, fixed=True)
_NAMES = form.words.entry("texts", "example_options", 0)
given.example = [(name, *row) for name, row in zip(_NAMES, _EXAMPLE, strict=True)]
names = given.input("option_names", text=True)
initial = given.input("initial_costs", at_least=0, usual=ANY)
lasts = given.input("option_years", at_least=0, at_most=1000, usual=(1, 120))
first = given.input("first_repairs", optional=True, above=0, at_most=HORIZON, usual=(1, 80))
interval = given.input("repair_intervals", optional=True, above=0, at_most=HORIZON, usual=(1, 60))
each = given.input("repair_costs", optional=True, above=0, usual=ANY)
unrepaired.may_be_zero = rate.may_be_zero = lasts.may_be_zero = True

timing = form.table("timing", len(OPTIONS), sheet=WORKINGS)
gap = timing.column("repair_gaps", interval.here.otherwise(NEVER), digits="General")
due = timing.column("repairs_due", first.here.otherwise(gap.here), digits="General")


def _later_repairs(option: Value, horizon: Expr, at_rate: Expr) -> Expr:
    repairs = due.at(option), gap.at(option), f.N(each.at(option))
    return f.REPAIR_CYCLE_COST(*repairs, horizon, at_rate)


def present_cost(option: int, horizon: Expr, at_rate: Expr) -> Expr:
    return f.N(initial.at(option)) + _later_repairs(option, horizon, at_rate)


def _compared(name: str, formula: Expr, digits: str) -> Column:
    return compared.column(name, only_if(lasts.here.given, formula), digits=digits)


compared = form.table("compared", len(OPTIONS), wide=True)
shown = _compared("options_compared", joined(names.here, ""), TEXT)
lives = _compared("option_lives", life.age + lasts.here, "0.0")
reach = _compared("options_reach", f.IF(f.ROUND(lasts.here - studied, 6) >= 0, YES, NO), TEXT)
costed = _compared("costed_years", f.MIN(lasts.here, studied), "0.0")
later = _compared("later_costs", _later_repairs(ROW, costed.here, rate), MONEY)
present = _compared("present_costs", initial.here + later.here, MONEY)
_ANNUAL = only_if(f.N(costed.here) > 0, f.ANNUAL_COST(present.here, costed.here, rate))
annual = compared.column("annual_costs", _ANNUAL, digits=MONEY)


def legend(option: int) -> Expr:
    named = joined(names.at(option), only_if(reach.at(option) == NO, form.words.text("too_short")))
    return f.IF(lasts.at(option).given, named, form.words.text("no_option", n=option))


times, spent = (form.table(key, _TIMES_DRAWN, sheet=CURVES) for key in ("times", "spent"))
points = times.column("points_drawn", ROW - 1, digits="0")
series = []
for i in OPTIONS:
    time = f.N(costed.at(i)) * points / (_TIMES_DRAWN - 1)
    x = times.array(f"years_of_{i}", time, said=[""], header=legend(i), digits="0.0")
    y = spent.array(f"spent_on_{i}", present_cost(i, x, rate), said=[""], header=legend(i))
    y.digits = MONEY
    series.append(Series(x, y))
PARTS = compared, timing, times, spent
CHART = form.chart("spent", *series)
