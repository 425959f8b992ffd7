"""When carbonation reaches the bars, and what is left of the cover.

May import: common.
"""

from xlcalc.assessments.carbonation import cover_tests, fronts, inputs
from xlcalc.assessments.carbonation.fronts import time_to_bar
from xlcalc.assessments.carbonation.inputs import SPALLS, entered, form, life, target
from xlcalc.assessments.common import reliability
from xlcalc.assessments.common.life import searched, years
from xlcalc.assessments.common.measurements import all_or_none
from xlcalc.assessments.common.reliability import Problem
from xlcalc.assessments.common.variables import Variables
from xlcalc.kit.expressions import Block, f
from xlcalc.kit.parts import PASSES, Series

_STAGES = inputs.depassivation, inputs.cracking, inputs.spalling
all_or_none(form, *_STAGES[1:])
in_stages = years(entered, "life_in_stages", f.FOUR_STAGE_LIFE(time_to_bar, *_STAGES))
corrodes = years(entered, "corrosion_life", f.IF(SPALLS, in_stages, time_to_bar + _STAGES[0]))

rows, results = Variables(), form.section("results")
limit_state = reliability.limit_state_step(results, fronts.margin(rows))
variables = rows.table(form)
problem = Problem(limit_state, variables)
beta = results.step("beta", problem.beta(life.required), after=[corrodes])
reliability.pf_step(results, beta)
reliable = searched(results, "reliable_life", problem.life(target.used), after=[beta])
life.is_searched(results, f.MIN(f.IF(target.given, reliable, corrodes), corrodes, cover_tests.ends))

life.doubt_a_long_one()
form.caution("half_life", f.NOT(inputs.BY_HALVES))
form.note("no_target", beta >= target.used, f.AND(PASSES, f.NOT(target.given)))
cover_tests.judge()
form.criterion("beta", beta >= target.used, target.given)
life.judge()
ending = f.IF(life.life == corrodes, 1, f.IF(life.life == cover_tests.ends, 2, 3))
_DAMAGE = f.IF(SPALLS, *map(form.words.text, ("spalled", "depassivated")))
for number, key in enumerate(("ends_as_entered", "ends_with_cover", "ends_by_beta"), 1):
    form.say(key, ending == number, damage=_DAMAGE, allowed=reliability.pf_of(target.used))
form.say("no_margin", f.NOT(target.given))
form.say("checked")

depths = life.over_time("depths", 41)
first, *_, last = fronts.curves(depths)
deepest = depths.column("depth_curve", f.MAX(Block(first.here, last.here)), digits="0.0")
series = (
    Series(life.times, deepest, label=form.words.text("governing")),
    Series(life.age, inputs.measured, "points", form.words.text("measured")),
    Series(life.times, depths.column("cover_line", inputs.cover, digits="0.0"), "target"),
)
betas = life.also_over_time("reliability_curves", "beta_times")
curve = betas.array("beta_curve", problem.beta(life.times))
line = betas.column("target_line", target.used)

TEMPLATE = form.finish(
    headline=(time_to_bar, beta, life.life, life.remaining),
    first=(inputs.element,),
    charts=(form.chart("depths", *series), life.chart("beta_over_time", curve, target=line)),
    rest=(
        *(fronts.by_fib, fronts.by_diffusion, inputs.stages, cover_tests.tests, form.rare),
        *(form.basis, entered, cover_tests.steps, results, variables, depths, betas),
    ),
)
