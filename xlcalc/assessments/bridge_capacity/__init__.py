"""A corroding bridge element against growing traffic.

May import: common.
"""

from xlcalc.assessments.bridge_capacity import element
from xlcalc.assessments.bridge_capacity.element import built, cracking, form, found, life, start
from xlcalc.assessments.common.life import years
from xlcalc.assessments.common.traffic import TRAFFIC, Traffic
from xlcalc.kit.expressions import Expr, f
from xlcalc.kit.parts import WORKINGS, Step, or_endless

load = form.section("load")
base_class = load.input("base_class", default=7, above=0, usual=(3, 20))
base_year = load.input("base_year", default=2020, at_least=1800, at_most=2300, usual=(1950, 2060))
growth = load.input(
    "class_growth", default=0.02, at_least=0, at_most=1, usual=(0.003, 0.1), may_be_zero=True
)
load_cov = load.input("load_cov", default=0.3, above=0, at_most=1, usual=(0.1, 0.6))
target = load.input("target_margin", default=3, above=0, usual=(2, 6))

traffic = Traffic(form, 100, [(0, 0), (30, 15), (60, 0)])
simulation = form.section("simulation", TRAFFIC)
_CONVOYS = f.CONVOY_EFFECT(*traffic.line, *traffic.in_year(base_year))
effect = simulation.step("effect_mean", _CONVOYS.at(1, 1), digits="0", when=traffic.given)
effect_sd = simulation.step("effect_sd", _CONVOYS.at(1, 2), digits="0", when=traffic.given)
_OF_CLASS_1 = f.LOAD_CLASS_EFFECT(*traffic.line, traffic.lanes)
class_effect = simulation.step("class_effect", _OF_CLASS_1, digits="0", when=traffic.given)
axles = traffic.axle_factor(simulation, "peak", 1.1, effect)

results = form.section("results")
mean = results.step("mean_class", f.IF(traffic.given, axles * effect / class_effect, base_class))
cov = results.step("class_cov", f.IF(traffic.given, f.MAX(effect_sd / effect, load_cov), load_cov))
form.caution("light_convoys", mean >= base_class)
form.caution("small_load", element.design_class / mean <= 5)
form.caution("past_today", built + life.age >= 2000)


def _load_in(year: Expr) -> Expr:
    return f.LOAD_CLASS_MEAN(year, mean, growth, base_year)


def _life(rate: Expr, start: Expr, cracking: Expr) -> Expr:
    bars = element.design_class, element.diameter, element.dead_to_live, rate, start
    return f.BRIDGE_LIFE(*bars, first_load, growth, cov, target, element.acceleration, cracking)


first_load = results.step("class_when_new", _load_in(built))
load_now = results.step("class_now", _load_in(built + life.age), after=[first_load])
depth = element.corrosion.step("depth_now", element.depth_at(life.age), digits="0.000")
capacity = results.step("capacity", element.capacity_with(depth))
margin = results.step("margin", f.BRIDGE_MARGIN(capacity, load_now, cov))
life.ends(results, _life(element.rate, start, cracking))
life.doubt_a_long_one()
_YEAR = or_endless("[>=100000]0.0E+00;0")
end_year = results.step("end_year", f.INT(built + life.life), digits=_YEAR)

guesses = form.section("guesses", WORKINGS)


def _life_from(name: str, later: Expr) -> Step:
    age = years(guesses, name, later, when=f.AND(life.is_enough, f.N(found) > 0))
    faster = element.rate_as_found(age, cracking)
    rate = guesses.step(f"{name}_rate", faster, digits="0.0000", when=age.given)
    return years(guesses, f"{name}_life", _life(rate, age, cracking), when=age.given)


# The start is never known well. A pass that is lost at 1.5 times the rate is a risk; one that is
# lost only at twice the rate is noted.
mid_life = _life_from("mid_start", f.MAX(life.age / 2, (life.age + 2 * start) / 3))
late_life = _life_from("late_start", f.MAX(2 * life.age / 3, (life.age + start) / 2))
_HOLDS_AT_MID = f.N(mid_life) >= life.required
form.caution("early_start", mid_life >= life.required)
form.note("late_start", late_life >= life.required, _HOLDS_AT_MID)

_UNCRACKED = f.AND(life.is_enough, f.N(found) < cracking, f.N(element.crack) == 0)
_RATE = f.IF(element.found_rate.given, element.rate_as_found(start, cracking / 2), element.rate)
thick_rate = guesses.step("thick_cover_rate", _RATE, digits="0.0000", when=_UNCRACKED)
_THICK = _life(thick_rate, start, cracking / 2)
thick_life = years(guesses, "thick_cover_life", _THICK, when=thick_rate.given)
_NEEDED = f.IF(element.cover < 25, life.life, life.required)
form.caution("thin_cover", thick_life >= _NEEDED, twice=2 * element.cover)

form.criterion("margin", margin >= target)
life.judge()
form.say("ends")
form.say("rests_on_start", f.AND(late_life.given, late_life < life.required))
form.say("checked")
traffic.say()
form.say("unchecked")

curves = life.over_time("curves", 41)
depths = curves.array("depth_curve", element.depth_at(life.times), digits="0.000")
capacities = curves.array("capacity_curve", element.capacity_with(depths))
loads = curves.array("load_curve", _load_in(built + life.times))
needed = curves.column("needed_curve", loads.here * (1 + target * cov))
margins = curves.array("margin_curve", f.BRIDGE_MARGIN(capacities, loads, cov))
_CALCULATION = form.basis, element.corrosion, results

TEMPLATE = form.finish(
    headline=(capacity, margin, end_year, life.remaining),
    first=(element.given, element.inspection, element.environment, load),
    charts=(
        life.chart("capacity", capacities, loads, target=needed),
        life.chart("margin", margins, target=curves.column("target_line", target)),
    ),
    rest=(form.rare, *_CALCULATION, *traffic.parts, simulation, guesses, curves),
)
