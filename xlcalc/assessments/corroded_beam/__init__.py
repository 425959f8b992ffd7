"""A reinforced or prestressed beam whose steel corrodes.

May import: common.
"""

from xlcalc.assessments.common import reliability
from xlcalc.assessments.common.life import searched
from xlcalc.assessments.common.load_period import LoadPeriod
from xlcalc.assessments.common.reliability import Problem
from xlcalc.assessments.corroded_beam import currents, inputs, model, rules, shear, steel, studies
from xlcalc.assessments.corroded_beam.inputs import evidence, form, life
from xlcalc.kit.expressions import f
from xlcalc.kit.formulas import stated

results, found = form.section("results"), evidence.table
limit_state = reliability.limit_state_step(results, model.LIMIT_STATE)
problem = Problem(limit_state, model.VARIABLES)
conflict = evidence.conflict(results, problem)
report = problem.report(life.required, model.RANDOM, found)
as_stated = results.step("period_beta", report.at(2, 2), after=[steel.capacity, conflict])
once = inputs.drawn == "once"
load = LoadPeriod(life, inputs.period, once)
beta = results.step("beta", load.carried(as_stated))
pf = reliability.pf_step(results, beta)
today = problem.beta(life.age, found)
required = load.settle_with_yearly(inputs.target, inputs.drawn == "yearly", today, beta)

modes = form.section("modes", shear.section.sheet)
in_bending, in_shear = (
    modes.step(
        f"beta_{mode}",
        load.carried(Problem(stated(margin), model.VARIABLES).beta(life.required, found)),
        when=shear.CHECKED,
        after=[beta],
    )
    for mode, margin in model.MARGINS.items()
)
if_yearly = f.BETA_FOR_PERIOD(beta, 1, inputs.target.period)
results.step("beta_if_yearly", if_yearly, when=f.AND(once, f.ISBLANK(inputs.period), beta > 0))
before = searched(results, "life_before", problem.life(required, load=load), after=[beta])
life.is_searched(results, f.IF(evidence.given, problem.life(required, found, load), before))

rules.of_the_losses(conflict)
rules.of_the_past_current()
rules.of_the_section()
rules.of_the_chloride()
form.caution("rests_on_inspection", before >= life.required, life.life >= life.required)

form.criterion("beta", beta >= required)
life.judge()
form.say("ends")
form.say("shear_governs", f.AND(shear.CHECKED, in_shear < in_bending))
form.say("bending_governs", f.AND(shear.CHECKED, in_shear >= in_bending))
form.say("both_checked", shear.CHECKED)
form.say("bending_checked", f.NOT(shear.CHECKED))
load.say()
form.say("unchecked")
form.say("shear_unchecked", f.NOT(shear.CHECKED))
form.say("tendons_unchecked", rules.HAS_TENDONS)
form.say("bond_unchecked")

reported = reliability.report_table(form, report, model.RANDOM, as_stated)
curves, over_time, target_line = evidence.curves(problem, load, required)
mean_curves, mean_charts = studies.at_the_means()
study_curves, study_charts = studies.of_the_current(limit_state, target_line)

_USUAL = inputs.beam, inputs.required, inputs.bars, inputs.corrosion, inputs.initiation
_FURTHER = found, currents.table, currents.fit, form.rare
_STEPS = currents.used, steel.means, form.basis, results
_SHEETS = shear.section, shear.means, modes, inputs.tests, steel.as_used, model.VARIABLES, reported
_WORKINGS = currents.workings, steel.yielding, model.terms
TEMPLATE = form.finish(
    headline=(beta, pf, life.life, life.remaining),
    first=[form.sketch(), *_USUAL],
    charts=(over_time, *mean_charts, *study_charts),
    rest=[*_FURTHER, *_STEPS, *_SHEETS, curves, *mean_curves, *study_curves, *_WORKINGS],
)
