"""When to inspect a steel detail for a fatigue crack.

May import: common.
"""

from xlcalc.assessments.crack_inspection import curves, detail, findings, plan, today
from xlcalc.assessments.crack_inspection.detail import form, life, spectrum, target
from xlcalc.assessments.crack_inspection.findings import cracked
from xlcalc.assessments.crack_inspection.today import beta
from xlcalc.kit.expressions import f, only_if

form.criterion("beta", beta >= target)
form.criterion("life_left", life.life > life.age)
form.criterion("crack_life", life.life >= life.required, cracked)
form.criterion("plan", plan.reach >= life.required)

_SAFE, _PLANNED = f.AND(beta >= target, life.life > life.age), plan.count > 0
_UNAIDED, _SHORT = f.AND(_SAFE, life.life >= life.required), plan.reach < life.required
_MAY_WAIT = f.AND(_SAFE, today.conflict == "")
_DATED = f.AND(_MAY_WAIT, life.life < life.required, f.OR(cracked, _PLANNED))
form.say("overdue", f.AND(_PLANNED, f.NOT(_SAFE)))
form.say("short", f.AND(_PLANNED, f.NOT(_SAFE), _SHORT))
form.say("too_close", f.AND(f.NOT(cracked), _SHORT, plan.count < plan.STAGES))
form.say("plan_full", f.AND(_SHORT, plan.count == plan.STAGES), most=plan.STAGES)
form.say("beta_today", beta >= target, bound=only_if(beta >= 8, form.words.text("beta_bound")))
form.say("unaided", _UNAIDED)
form.say("watch", f.AND(cracked, _UNAIDED))
form.say("repair_now", f.AND(cracked, f.NOT(_MAY_WAIT)))
form.say("repair_by", f.AND(cracked, _DATED))
form.say("inspect_by", f.AND(_PLANNED, _SAFE))
form.say("within", _DATED)
form.say("in_the_year", f.AND(_DATED, today.due_year.given))
form.say("stop", _DATED)
form.say("reached", f.AND(_PLANNED, f.NOT(_SHORT)))
form.say("checked")

_GIVEN = detail.site, detail.load, spectrum.table, detail.ages
_MODEL = findings.in_order, findings.variables, findings.evidence
_WORKINGS = spectrum.workings, today.workings, today.unseen, *plan.stages, *curves.tables
_STEPS = form.basis, detail.growth, findings.results, plan.summary, plan.table
TEMPLATE = form.finish(
    headline=(beta, today.due, today.due_year, plan.count),
    first=(*_GIVEN, findings.inspection, findings.past),
    charts=(curves.chart,),
    rest=(detail.law, form.rare, *_STEPS, *_MODEL, *_WORKINGS),
)
