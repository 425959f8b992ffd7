"""The life of a concrete span, from its reliability against cracking.

May import: common.
"""

from xlcalc.assessments.common import serviceability
from xlcalc.assessments.common.life import Life, years
from xlcalc.assessments.common.measurements import fit_table
from xlcalc.assessments.common.reliability import pf_step
from xlcalc.assessments.crack_durability import span
from xlcalc.assessments.crack_durability.span import beta_new, form
from xlcalc.kit.expressions import Expr, f, only_if
from xlcalc.kit.parts import Series

_CAREFUL_STRENGTH_COV = 0.18
# A point below this share of the curve lowers it.
_TOLERATED = 0.95
_EXAMPLE = [(12, 2.85), (15, 2.56), (18, 2.27), (21, 2.14), (24, 1.99)]

required = form.section("required")
life = Life(form, required, 24, 35)
target = serviceability.target(life, required).used
paper = form.section("curves")
t0 = paper.input(
    "initial_period", default=4, at_least=0, at_most=30, usual=(1, 10), may_be_zero=True
)
lower, upper = (
    (
        paper.input(f"{name}_exponent", default=exponent, above=0, usual=(least, 1)),
        paper.input(f"{name}_scale", default=scale, above=0, usual=(1, 3)),
    )
    for name, exponent, least, scale in (("lower", 0.42, 0.25, 2.1), ("upper", 0.26, 0.1, 1.6))
)
points = form.table("points", 12, example=_EXAMPLE, optional=True)
ages = points.input("point_ages", above=0, usual=(2, 150))
betas = points.input("point_betas", above=0, usual=(0.3, 7))
_FAILED = only_if(f.AND(betas.here.given, betas.here <= target), ages.here)
failed_ages = points.column("failed_ages", _FAILED, digits="General")


def _life(curve: tuple[Expr, Expr], beta0: Expr = beta_new) -> Expr:
    return f.CRACK_LIFE(beta0, *curve, t0, target)


def _beta(curve: tuple[Expr, Expr], age: Expr) -> Expr:
    return f.CRACK_BETA_T(age, beta_new, *curve, t0)


_FIT = f.CRACK_FIT(ages, betas, beta_new, t0)
_COUNTED = f.IF(_FIT.at(1, 1).given, f.COUNTIF(betas, ">0"), 0)
is_fitted = span.steps.step("fitted_points", _COUNTED, digits="0") > 0
fit, fitted = fit_table(form, _FIT, is_fitted, exponent="0.000", scale="0.000")

steps = form.section("life")
lower_life, upper_life = (
    years(steps, "lower_life", _life(lower)),
    years(steps, "upper_life", _life(upper)),
)
curve = (
    steps.step("curve_exponent", f.IF(is_fitted, fitted[0], lower[0]), digits="0.000"),
    steps.step("curve_scale", f.IF(is_fitted, fitted[1], lower[1]), digits="0.000"),
)
curve_life = years(steps, "curve_life", _life(curve))
_SHARE = only_if(f.AND(betas.here.given, beta_new > 0), betas.here / _beta(curve, ages.here))
shares = points.column("point_shares", _SHARE)
_IS_UNDER = f.MIN(shares, 1) < f.IF(is_fitted, _TOLERATED, 1)
lowering = steps.step("lowering", f.IF(_IS_UNDER, f.MIN(shares), 1))
life.ends(steps, f.MIN(_life(curve, lowering * beta_new), failed_ages))
pf_step(steps, steps.step("beta", lowering * _beta(curve, life.required)))
_LAST = f.MAX(ages)
latest = steps.step(
    "last_beta", f.SUMIF(ages, _LAST, betas) / f.COUNTIF(ages, _LAST), when=is_fitted
)
_ONWARD = t0 + (_LAST - t0) * (latest / target) ** (1 / f.MAX(lower[0], curve[0]))
onward = years(steps, "onward_life", _ONWARD, when=f.AND(life.is_enough, is_fitted))
_STEADY = f.AND(life.is_enough, span.stress.given, f.NOT(ages.given), span.strength.cov <= 0.135)
_SCATTERED = _life(lower, span.beta_of_stress(_CAREFUL_STRENGTH_COV))
scattered = years(steps, "scattered_strength_life", _SCATTERED, when=_STEADY)

life.judge()
by_a_point = life.life < curve_life
form.say("by_a_point", by_a_point)
form.say("on_own_curve", f.AND(f.NOT(by_a_point), is_fitted))
form.say("on_lower_curve", f.NOT(f.OR(by_a_point, is_fitted)))
form.say("checked")
life.doubt_a_long_one()
form.note("other_beta", f.ABS(beta_new - 3) <= 0.25, f.NOT(is_fitted))
form.note("longer_than_spans", life.life <= 45, f.AND(f.NOT(is_fitted), life.required <= 45))
form.caution("beyond_spans", life.life <= 45, f.AND(f.NOT(is_fitted), life.required > 45))
form.caution("beyond_points", life.life <= 2 * _LAST, is_fitted)
form.caution("no_own_curve", is_fitted, ages.given)
form.caution("curve_lowered", lowering >= 1, is_fitted, under=1 - lowering)
form.caution("flat_curve", onward >= life.required, figure=onward)
form.caution("steady_strength", scattered >= life.required, figure=scattered)

curves = life.over_time("over_time", rows=41)
_PAPERS = [
    curves.array(f"{x}_curve", _beta(y, life.times))
    for x, y in (("lower", lower), ("upper", upper))
]
_SERIES = (
    Series(life.times, curves.array("beta_curve", lowering * _beta(curve, life.times))),
    *(Series(life.times, column, "dashed") for column in _PAPERS),
    Series(ages, betas, "points", form.words.text("your_points")),
    Series(life.times, curves.column("target_line", target), "target"),
)
TEMPLATE = form.finish(
    headline=(beta_new, lower_life, upper_life, life.life, life.remaining),
    first=(span.section, required, points),
    charts=[form.chart("cracking", *_SERIES)],
    rest=(form.rare, paper, span.tested, form.basis, span.steps, fit, steps, curves),
)
