"""The thickness that the tube loses: by the law of ISO 9224, or on the paper's curve."""

from xlcalc.assessments.common.variables import Variables, either
from xlcalc.assessments.steel_tube.member import form, life, wall
from xlcalc.kit.expressions import Expr, T, Value, f
from xlcalc.kit.parts import TEXT
from xlcalc.models.tube import USUAL_EXPONENT

_LAW, _PAPER = "ISO 9224", "paper"
_LEAST_EXPONENT, _GREATEST_EXPONENT = 0.1, 1.2

section = form.section("corrosion")
measured = section.input("measured_wall", wanted=True, example=9.1, at_least=0, usual=(1, 80))
first_year = section.input(
    "first_year_loss", wanted=True, cov=(0.3, 0.1, 0.6), above=0, at_most=1, usual=(0.005, 0.3)
)
begins = section.input(
    "rusting_from", optional=True, at_least=0, at_most=160, usual=(1, 60), may_be_zero=True
)
top_ratio = section.input(
    "top_ratio", example=0.333, optional=True, at_least=0, at_most=3, usual=(0.05, 1.5)
)
top_ratio.may_be_zero = True
exponent = form.rare.input(
    "loss_exponent", default=USUAL_EXPONENT, cov=(0.27, 0.1, 0.5), usual=(0.3, 1)
)
exponent.at_least, exponent.at_most = _LEAST_EXPONENT, _GREATEST_EXPONENT
paper = form.section("paper_curve")
law = paper.input("loss_law", optional=True, options=(_LAW, _PAPER))
final = paper.input("final_loss", optional=True, cov=(0.1, 0.05, 0.6), at_least=0, usual=(0.3, 15))
final.usual_when = f.ISBLANK(measured)
rate = paper.input("loss_rate", default=0.06, above=0, at_most=10, usual=(0.01, 0.3))


def _by_law(t: Expr, in_first_year: Value) -> Expr:
    return f.STEEL_LOSS(f.MAX(t - f.N(begins), 0), in_first_year, exponent)


steps = form.section("loss")
_CHOSEN = law.otherwise(f.IF(f.COUNT(measured, first_year) > 0, _LAW, _PAPER))
by_law = steps.step("loss_law_used", _CHOSEN, digits=TEXT) == _LAW
found = steps.step("loss_found", f.MAX(wall - measured, 0), when=measured.given)
below = steps.step("loss_found_below", found / f.MAX(top_ratio, 1), when=measured.given)
_FIRST = f.IF(measured.given, below / _by_law(life.age, 1), first_year)
first_used = steps.step("first_year_used", _FIRST, digits="0.0000", when=by_law)
_ASSUMED = final.otherwise(_by_law(life.required, first_used) / f.TUBE_LOSS(life.required, 1, rate))
_FINAL = f.IF(measured.given, below / f.TUBE_LOSS(life.age, 1, rate), _ASSUMED)
final_used = steps.step("final_loss_used", _FINAL)


def on_the_curve(t: Expr) -> Expr:
    return f.TUBE_LOSS(t, final_used, rate)


def at(t: Expr) -> Expr:
    """The loss at the bottom, at the mean values."""
    return f.IF(by_law, _by_law(t, first_used), on_the_curve(t))


then = steps.step("loss_then", at(life.required))
steps.step("paper_loss_then", on_the_curve(life.required), when=by_law)


def add_variables(model: Variables) -> tuple[Expr, Expr, Expr]:
    """The loss used, that on the paper's curve, and one that goes on at its mean rate so far."""
    known_cov = f.IF(measured.given, final.cov, first_year.cov)
    size = f.IF(measured.given, below, first_year)
    known = model.random("known", "lognormal", size, known_cov, present=by_law)
    bounds = _LEAST_EXPONENT, _GREATEST_EXPONENT
    b = model.random("b", "normal", exponent, exponent.cov, *bounds, present=by_law)
    t0 = model.constant("t0", f.N(begins), by_law)
    t_known = model.constant("t_known", f.IF(measured.given, life.age - f.N(begins), 1), by_law)
    curve = model.random("final_loss", "normal", final_used, final.cov), model.constant("k", rate)
    age = model.constant("age", life.age, measured.given)
    of_paper = model.formula("paper_loss", f.TUBE_LOSS(T, *curve))
    # The law passes through the loss that is known, whatever its exponent.
    of_law = known * f.STEEL_LOSS(f.MAX(T - t0, 0), 1, b) / f.STEEL_LOSS(t_known, 1, b)
    steady = f.TUBE_LOSS(age, *curve) * T / age
    return model.formula("loss", either(by_law, of_law, of_paper)), of_paper, steady


form.require("loss_stated", f.COUNT(measured, first_year, final) > 0)
form.require("loss_for_the_law", f.COUNT(measured, first_year) > 0, law == _LAW)
form.require("loss_for_the_curve", f.COUNT(measured, final) > 0, law == _PAPER)
form.require("curve_from_new", f.N(begins) == 0, f.NOT(by_law))
form.require("final_loss_in_mm", final >= 0.02, final > 0)
form.require("wall_no_thicker", measured <= 1.25 * wall, measured.given)
form.require("wall_after_rusting", life.age > f.N(begins), measured.given)
_IS_LITTLE = f.OR(final_used < f.MAX(f.N(final) / 2, 0.1), first_used < f.N(first_year) / 2)
form.caution("little_loss", f.NOT(_IS_LITTLE), measured.given)
