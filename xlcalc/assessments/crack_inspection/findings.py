"""The inspections so far, and the limit state that they update.

An inspection misses a crack with a chance that depends on its depth. All of them have missed it
if U, uniform on 0 to 1, is below the product of those chances: one variable serves for any number.
"""

from xlcalc.assessments.common.reliability import Problem, limit_state_step
from xlcalc.assessments.common.variables import Variables
from xlcalc.assessments.crack_inspection import detail
from xlcalc.assessments.crack_inspection.detail import form, life
from xlcalc.kit.expressions import ROW, Expr, Listed, Spliced, T, Value, f, joined, only_if
from xlcalc.kit.formulas import stated
from xlcalc.kit.parts import TEXT, WORKINGS, Column
from xlcalc.models.crack_growth import DETECTION_CURVES

ROWS = 8
_CONDITIONS = tuple(DETECTION_CURVES)
_METHODS = ("magnetic particles", "eddy current", "ACFM", "other")

inspection, results = form.section("inspection"), form.section("reliability")
method = inspection.input("inspection_method", example=_METHODS[0], options=_METHODS)
conditions = inspection.input("conditions", example="normal", wanted=True, options=_CONDITIONS)
shortest = inspection.input("shortest_interval", default=1, at_least=0.1, usual=(0.25, 15))
own_curve = (
    form.rare.input("detection_depth", optional=True, above=0, usual=(0.2, 19)),
    form.rare.input("detection_steepness", optional=True, above=0, at_most=100, usual=(0.5, 4)),
)
sizing_error = form.rare.input("sizing_error", default=0.5, above=0, usual=(0.1, 2))

past = form.table(
    "past", ROWS, example=[(x, "nothing") for x in (25, 37, 49)], optional=True, fixed=True
)
ages = past.input("inspection_ages", above=0, usual=(1, 160))
seen = past.input("inspection_results", options=("nothing", "crack"), digits=TEXT)
depths = past.input("crack_depths", optional=True, at_least=0, usual=(0.2, 100), may_be_zero=True)
past_conditions = past.input("past_conditions", optional=True, options=_CONDITIONS, digits=TEXT)
count, cracked, _IS_OWN = f.COUNT(ages), f.COUNTIF(seen, "crack") > 0, method == "other"

form.require("own_curve", f.COUNT(*own_curve) == f.IF(_IS_OWN, 2, 0))
form.require("conditions_stated", f.COUNTA(conditions) > 0, f.NOT(_IS_OWN))
form.require("one_curve", f.COUNTA(past_conditions) == 0, _IS_OWN)
form.require("inspection_ahead", f.MAX(ages) <= life.age)
form.require("crack_has_depth", f.SUMPRODUCT(1 * ((seen == "crack") != (depths > 0))) == 0)
_NEAR = f.COUNTIFS(ages, joined(">=", ages), ages, joined("<", ages + 0.25))
form.require("inspections_apart", f.SUMPRODUCT((_NEAR > 1) * (ages > 0)) == 0)
_EARLIER_CRACKS = f.COUNTIFS(seen, "crack", ages, joined("<", ages))
form.require("crack_stays", f.SUMPRODUCT((seen == "nothing") * (ages > 0) * _EARLIER_CRACKS) == 0)


def _detection(place: int, under: Expr) -> Expr:
    """x0 or b, under these conditions."""
    values = Listed([curve[place] for curve in DETECTION_CURVES.values()])
    return f.IF(_IS_OWN, own_curve[place], values.at(f.MATCH(under, Listed(_CONDITIONS), 0)))


half_found = results.step("half_found_depth", _detection(0, conditions))
steepness = results.step("steepness_used", _detection(1, conditions))
deepest = results.step("deepest_crack", f.MAX(depths), when=cracked)

model = Variables()
a0 = model.scattered("a0", "lognormal", detail.flaw)
c = model.scattered("C", "lognormal", detail.paris_c)
xi = model.scattered("xi", "lognormal", detail.model_factor)
u = model.random("U", "uniform", None, None, 0, 1)
found = model.random(
    "found", "lognormal", deepest, f.MIN(sizing_error / deepest, 1), present=cracked
)
a_found = model.constant("a_found", deepest, cracked)
t_found = model.constant("t_found", ages.at(f.MATCH(f.MAX(depths), depths, 0)), cracked)
m, ac = model.constant("m", detail.paris_m), model.constant("ac", detail.critical_depth)
y, s = model.constant("Y", detail.geometry_used), model.constant("S", detail.range_used)
n, growth = model.constant("n", detail.cycles_used), model.constant("growth", detail.traffic_growth)
now, t_last = model.constant("now", life.age), model.constant("t_last", f.MAX(ages))
x0, b = model.constant("x0", half_found), model.constant("b", steepness)
model.constant("missed0", 1)
_LAW = xi * s, c, m, y
cycles = model.formula("cycles", n * (T + growth * f.MAX(T - now, 0) ** 2 / 2))
depth = model.formula("depth", f.CRACK_SIZE(a0, cycles, *_LAW))
_ENDURANCE = f.CRACK_GROWTH_CYCLES(a0, ac, *_LAW)
NOT_SO_DEEP = a_found - f.CRACK_SIZE(a0, n * t_found, *_LAW)


def missed(load_years: Expr, half_depth: Expr = x0, slope: Expr = b) -> Expr:
    """The chance that an inspection misses the crack, after so many years of this year's load."""
    return 1 - f.DETECTION_PROBABILITY(f.CRACK_SIZE(a0, n * load_years, *_LAW), half_depth, slope)


def margin_after(load_years: Expr) -> Expr:
    """Long before an inspection that found nothing, failure is too rare to sample quickly."""
    return _ENDURANCE - f.MAX(cycles, n * load_years)


in_order = form.table("in_order", ROWS, sheet=WORKINGS, wide=True)


def _sorted(name: str, formula: Value, digits: str = "General") -> Column:
    return in_order.column(f"sorted_{name}", only_if(count >= ROW, formula), digits=digits)


sorted_ages = _sorted("ages", f.SMALL(ages, ROW))
_PLACE = f.MATCH(sorted_ages.here, ages, 0)
sorted_depths = _sorted("depths", f.N(depths.at(_PLACE)))
_THEN = past_conditions.at(_PLACE)
then = _sorted("conditions", f.IF(_THEN == "", joined(conditions, ""), _THEN), TEXT).here
halves, slopes = (
    _sorted(x, _detection(i, then), "0.00").here for i, x in enumerate(("halves", "steepnesses"))
)
_ALL_MISSED = Spliced(joined("missed", ROW - 1)) * missed(sorted_ages.here, halves, slopes)
misses = _sorted("misses", stated(_ALL_MISSED), TEXT)
misses.width, in_order.lines_per_row = 50, 2
for i in range(1, ROWS + 1):
    model.formula(f"missed{i}", Spliced(misses.at(i)), count >= i)
variables = model.table(form)

evidence = form.table("found", ROWS, name="evidence", sheet="Model", wide=True)
for name, of_crack, of_nothing in (
    ("expressions", stated(depth), stated(Spliced(joined("missed", ROW)) - u)),
    ("relations", "=", ">"),
    ("values", sorted_depths.here, 0),
    ("errors", sizing_error, ""),
    ("times", sorted_ages.here, ""),
):
    either = f.IF(sorted_depths.here > 0, of_crack, of_nothing)
    evidence.column(f"evidence_{name}", only_if(count >= ROW, either), digits="General")

from_new = Problem(limit_state_step(results, _ENDURANCE - cycles), variables)
_LEFT = f.CRACK_GROWTH_CYCLES(found, ac, *_LAW) - f.MAX(cycles - n * t_found, 1)
from_depth = Problem(limit_state_step(results, _LEFT, "depth_limit_state", when=cracked), variables)
