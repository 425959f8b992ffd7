"""A steel tube in tension that corrodes unevenly.

May import: common.
"""

from xlcalc.assessments.common.life import searched
from xlcalc.assessments.common.reliability import Problem, limit_state_step, pf_of, pf_step
from xlcalc.assessments.common.variables import Variables
from xlcalc.assessments.steel_tube import loss, member
from xlcalc.assessments.steel_tube.member import diameter, force, form, life, load, target, wall
from xlcalc.kit.expressions import Expr, Value, f
from xlcalc.kit.formulas import stated
from xlcalc.kit.parts import SCIENTIFIC, or_endless

_CAREFUL_FORCE_COV, _CAREFUL_MODEL_COV = 0.15, 0.05


def _stress(bottom: Value, top: Value) -> Expr:
    return f.TUBE_STRESS(force, diameter, wall, bottom, top)


def _coefficient(bottom: Expr, top: Expr) -> Expr:
    return f.TUBE_CORROSION_COEFFICIENT(diameter, wall, bottom, top)


steps = form.section("calculation")
strength = member.steel.settle(steps, "normal")
stress_new = steps.step("stress_new", _stress(0, 0), digits="0.0")
_WORSE = f.IF(_stress(loss.then, 0) > _stress(loss.then, loss.then), 0, 1)
ratio = steps.step("top_ratio_used", loss.top_ratio.otherwise(_WORSE))
_OR_HOLED = or_endless("0.0", form.words.text("holed"))
stress_then = steps.step("stress_then", _stress(loss.then, ratio * loss.then), digits=_OR_HOLED)
steps.step("corrosion_coefficient", _coefficient(loss.then, ratio * loss.then), digits="0.000")

model, factor = Variables(), member.model_factor
FY = model.random("fy", "normal", strength, member.steel.cov_used)
N, D, WALL = (
    model.scattered(x, "normal", y) for x, y in (("N", force), ("D", diameter), ("wall", wall))
)
XI, PSI = model.scattered("xi", "lognormal", factor), model.constant("psi", ratio)
LOSS, PAPER_LOSS, STEADY_LOSS = loss.add_variables(model)
N_CAREFUL = model.random("N_careful", "normal", force, f.MAX(force.cov, _CAREFUL_FORCE_COV))
XI_CAREFUL = model.random("xi_careful", "lognormal", factor, f.MAX(factor.cov, _CAREFUL_MODEL_COV))
variables = model.table(form)


def _margin(xi: Expr = XI, pull: Expr = N, lost: Expr = LOSS, top: Value = PSI) -> Expr:
    return xi * FY - f.TUBE_STRESS(f.MAX(pull, 0), D, WALL, lost, top * lost)


problem = Problem(limit_state_step(steps, _margin()), variables)
as_stated = steps.step("period_beta", problem.beta(life.required), after=[stress_then])
beta = steps.step("beta", load.carried(as_stated))
pf = pf_step(steps, beta)
life.is_searched(
    steps, searched(steps, "sampled_life", problem.life(target, load=load), after=[beta])
)

_MEETS, _LOST = f.AND(life.is_enough, beta >= target), f.N(loss.found) > 0
for name, key, when, margin in (
    ("scattered_force_beta", "steady_force", force.cov <= 0.05, _margin(pull=N_CAREFUL)),
    ("uncertain_model_beta", "exact_model", factor.cov == 0, _margin(xi=XI_CAREFUL)),
    (
        "steady_loss_beta",
        "slowing_loss",
        f.AND(_LOST, f.NOT(loss.by_law)),
        _margin(lost=STEADY_LOSS),
    ),
    ("one_sided_beta", "even_loss", _stress(loss.then, 0) > stress_then, _margin(top=0)),
):
    careful = load.carried(Problem(stated(margin), variables).beta(life.required))
    step = steps.step(name, careful, when=f.AND(_MEETS, when))
    form.caution(key, step >= target, figure=step)
# A force in tonnes for one in kN leaves under a twelfth of the strength used.
form.caution("small_force", stress_new >= strength / 12)
form.note("light_force", stress_new >= strength / 7, stress_new >= strength / 12)

compared = form.section("compared")
paper, even = (
    Problem(limit_state_step(compared, _margin(lost=PAPER_LOSS, top=top), name), variables, "fosm")
    for name, top in (("paper_limit_state", PSI), ("even_limit_state", 1))
)
compared.step("linearised_beta", paper.beta(life.required), after=[beta])
searched(compared, "linearised_life", paper.life(target), after=[beta])
searched(compared, "even_life", even.life(target), after=[beta])

form.criterion("beta", beta >= target)
life.judge()
form.say("ends", allowed=pf_of(target))
load.say()
form.say("by_law", loss.by_law)
form.say("by_curve", f.NOT(loss.by_law))
form.say("unchecked")

sampled = life.over_time("sampled", rows=41)
times = life.times
betas = sampled.array("beta_curve", load.carried(problem.beta(times), load.periods_curve(sampled)))
target_line = sampled.column("target_line", target)
pfs = sampled.column("pf_curve", pf_of(betas.here), digits=SCIENTIFIC)
allowed_line = sampled.column("allowed_line", pf_of(target), digits=SCIENTIFIC)
sampled.column("survival_curve", 1 - pfs.here, digits="0.00000")
linearised = life.also_over_time("linearised", "linearised_times")
_KINDS = {"linearised": paper, "even": even}
their_betas = [linearised.array(f"{name}_beta_curve", x.beta(times)) for name, x in _KINDS.items()]
their_pfs = [
    linearised.column(f"{name}_pf_curve", pf_of(curve.here), digits=SCIENTIFIC)
    for name, curve in zip(_KINDS, their_betas, strict=True)
]
corrosion = life.also_over_time("corrosion_curves", "corrosion_times")
lost = corrosion.column("loss_curve", loss.at(times.here))
coefficients = [
    corrosion.column(name, _coefficient(lost.here, top), digits="0.000")
    for name, top in (
        ("coefficient_curve", ratio * lost.here),
        ("even_coefficient_curve", lost.here),
    )
]
_SLOPE = (
    f.LIMIT_STATE_PF(paper.limit_state, variables, "fosm", None, times + 0.001) - their_pfs[0]
) / 0.001
density = corrosion.array("density_curve", _SLOPE, digits=SCIENTIFIC)
paper_lost = corrosion.array("paper_loss_curve", loss.on_the_curve(times))

TEMPLATE = form.finish(
    headline=(beta, pf, life.life, life.remaining),
    first=(form.sketch(), member.section, loss.section, member.required),
    charts=(
        life.chart("beta_over_time", betas, *their_betas, target=target_line),
        life.chart("loss", lost, paper_lost),
        life.chart("pf", pfs, *their_pfs, target=allowed_line),
        life.chart("coefficient", *coefficients),
        life.chart("density", density),
    ),
    rest=(
        *(form.rare, loss.paper, member.tests, form.basis, loss.steps, steps, compared),
        *(variables, sampled, linearised, corrosion),
    ),
)
