"""Fatigue of a steel detail or a bar under growing traffic.

May import: common.
"""

from xlcalc.assessments.common.life import Life, never, years
from xlcalc.assessments.common.spectrum import ROWS
from xlcalc.assessments.fatigue import curve as sn
from xlcalc.assessments.fatigue import loads
from xlcalc.assessments.fatigue.curve import form
from xlcalc.assessments.fatigue.loads import cycles, results, stresses, yearly
from xlcalc.kit.expressions import ROW, Expr, Value, f
from xlcalc.kit.parts import CURVES, PASSES, WORKINGS, Series
from xlcalc.numeric import NEVER

# MPa. A range in ksi is seldom a larger figure.
_MOST_IN_KSI = 25
# A year. A hundredth of any real count of cycles is fewer.
_BUSY = 1e5

ageing = form.section("ageing")
life = Life(form, ageing, 30, 75)
age = life.age
growth = ageing.input(
    "damage_growth", default=0, example=0.01, at_least=0, at_most=1, usual=(0.001, 0.08)
)
growth.may_be_zero = True
stated_past = ageing.input(
    "past_growth", optional=True, at_least=-1, at_most=1, usual=(-0.05, 0.08)
)
level = form.rare.input("strengthening_damage", default=0.8, above=0, at_most=1, usual=(0.1, 1))
life_factor = form.rare.input("life_factor", default=0.9, above=0, at_most=1, usual=(0.1, 1))
form.require(
    "past_possible", stated_past * age <= 1, stated_past.given, most=f.ROUNDDOWN(1 / age, 4)
)


def _life(damage: Expr, past: Value) -> Expr:
    return f.FATIGUE_LIFE(damage, growth, age, life_factor, past)


worst = results.step("worst_row", f.MATCH(f.MAX(loads.damages), loads.damages, 0), digits="0")
_ASYMMETRY = loads.asymmetries.at(worst)
knee, cutoff = sn.limit_steps(results, stresses, _ASYMMETRY)
_BACKWARDS = f.MIN(growth, f.ROUNDDOWN(1 / f.MAX(age, 1), 6))
past = results.step("past_growth_used", stated_past.otherwise(_BACKWARDS), digits="0.0000")
_TREND = growth, age, past
damage = results.step("damage", f.FATIGUE_DAMAGE(age, yearly, *_TREND), digits="0.000")
_DUE = f.MAX(f.FATIGUE_AGE_AT_DAMAGE(level, yearly, *_TREND) - age, 0)
to_strengthen = years(results, "years_to_strengthen", _DUE)
life.ends(results, _life(yearly, past))
_LASTS_UNAIDED = age + to_strengthen >= life.required
form.note("strengthening_due", _LASTS_UNAIDED, PASSES)

_LARGEST = f.MAX(stresses)
_UNDER_THE_KNEE = f.AND(sn.DIRECT, knee > _LARGEST)
form.note("under_the_knee", knee <= _LARGEST, sn.DIRECT)
_LEAST_LIKELY = f.MAX(knee / 3, f.MIN(knee / 2, _MOST_IN_KSI))
form.caution("far_under_the_knee", _LARGEST >= _LEAST_LIKELY, f.AND(PASSES, sn.DIRECT))
# Under the knee, or on a bar's slope of 9, full traffic may well take thousands of years.
_IS_FLAT = f.OR(_UNDER_THE_KNEE, f.AND(sn.BAR, life.life < 1e5))
_MAY_BE_LONG = f.AND(_IS_FLAT, f.OR(f.SUM(cycles) >= _BUSY, never(life.life)))
form.caution("long_life", life.life <= 30 * f.MAX(life.required, 50), f.NOT(_MAY_BE_LONG))

guesses = form.section("guesses", WORKINGS)
_RUNS_BACK = f.AND(growth > 0, f.ISBLANK(stated_past))
even_life = years(guesses, "life_with_even_past", _life(yearly, 0), when=_RUNS_BACK)
_GAINS = f.AND(age > 0, life.life * yearly > life_factor)
_DECIDES = f.AND(PASSES, even_life < life.required)
form.caution("light_past", f.NOT(f.OR(_GAINS, _DECIDES)), even_life.given)

_UNFACTORED = f.AND(life.is_enough, sn.stress_factor < 1.15, f.ISBLANK(sn.method))
careful = guesses.step("careful_factor", f.IF(sn.BAR, 1.15, 1.35), when=_UNFACTORED)
whole = guesses.step("careful_total_factor", careful * f.MAX(sn.size, 1), when=careful.given)
# With the larger factor a peak may pass Goodman's ultimate strength, which leaves no life.
_CAREFUL = _life(loads.yearly_damage(guesses, guesses, whole, "careful_", NEVER), past)
careful_life = years(guesses, "life_with_factor", _CAREFUL, when=careful.given)
form.caution("partial_factor", careful_life >= life.required, f.NOT(sn.OWN))
form.note("factor_on_own_curve", careful_life >= life.required, sn.OWN)

form.criterion("damage", damage < 1)
life.judge()
form.say("ends")
form.say("strengthen", f.AND(PASSES, f.NOT(_LASTS_UNAIDED)))
form.say("rests_on_knee", f.AND(PASSES, _UNDER_THE_KNEE))
form.say("checked")
form.say("rests_on_factor", f.AND(careful_life.given, careful_life < life.required))
loads.traffic.say()
form.say("unchecked")

curves = life.over_time("curves")
growing = curves.array(
    "damage_curve", f.FATIGUE_DAMAGE(life.times, yearly, *_TREND), digits="0.000"
)
# N(1), since a bare constant with a name would count as an input.
strengthen, cracks = (
    curves.column("strengthening_line", level),
    curves.column("failure_line", f.N(1)),
)

ends = form.section("diagram_ends", WORKINGS)
low = ends.step("sn_lowest", f.MAX(cutoff * 1.000001, knee / 2.5))
high = ends.step("sn_highest", f.IF(sn.GOODMAN, sn.strength / sn.factor, f.MAX(3 * knee, stresses)))
ahead = ends.step("years_of_load", f.FATIGUE_DAMAGE(life.required, 1, *_TREND))
diagram = form.table("diagram", ROWS, sheet=CURVES, wide=True)
_SPACED = low * (high / low) ** (f.MAX(ROWS - 1 - ROW, 0) / (ROWS - 2))
line = diagram.column("sn_stresses", _SPACED, digits="0.0")
_LOG = f.LOG10(sn.endurance(line.here, _ASYMMETRY))
logs = diagram.column("sn_logs", [*[_LOG] * (ROWS - 1), _LOG + (cutoff * 1.1 > line.here)])
_SHOWN = f.IF(cycles.here.given, ROW, worst)
points = diagram.column("point_stresses", stresses.at(_SHOWN), digits="0.0")
point_logs = diagram.column("point_logs", f.LOG10(cycles.at(_SHOWN) * ahead))
_ENDURANCE, _APPLIED = map(form.words.text, ("endurance", "applied"))
_SERIES = Series(logs, line, label=_ENDURANCE), Series(point_logs, points, "points", _APPLIED)
_CALCULATION = form.basis, sn.used, sn.factors, loads.table, results
_WORKINGS = guesses, loads.spectrum.workings, ends, loads.rows

TEMPLATE = form.finish(
    headline=(damage, to_strengthen, life.life, life.remaining),
    first=(sn.detail, ageing, loads.spectrum.table),
    charts=(life.chart("damage", growing, strengthen, target=cracks), form.chart("sn", *_SERIES)),
    rest=(form.rare, sn.own, *loads.PARTS, *_CALCULATION, *_WORKINGS, curves, diagram),
)
