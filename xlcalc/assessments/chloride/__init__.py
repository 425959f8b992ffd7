"""When chloride starts the bars corroding.

May import: common.
"""

from xlcalc.assessments.chloride import cores, inputs, model
from xlcalc.assessments.chloride.inputs import (
    CORED,
    ageing,
    c_critical,
    contents,
    convection,
    cover,
    depths,
    form,
    life,
)
from xlcalc.assessments.chloride.model import means
from xlcalc.assessments.common import reliability
from xlcalc.assessments.common.life import searched, years
from xlcalc.assessments.common.reliability import Problem, pf_of
from xlcalc.assessments.common.variables import Variables
from xlcalc.kit.expressions import ROW, Expr, f
from xlcalc.kit.parts import CURVES, PASSES, SCIENTIFIC, Series, Step

_RANDOM, _SPLASH_ZONE, _PROFILE_STEPS = 8, 8.9, 25
target = inputs.target.used

factor = means.step("temperature_factor", f.CHLORIDE_TEMPERATURE_FACTOR(model.kelvin))
surface = means.step(
    "surface_content", f.IF(CORED, cores.surface, inputs.c_surface), digits="0.000"
)
diffusion = means.step(
    "reference_diffusion", f.IF(CORED, cores.diffusion, inputs.diffusion), digits=SCIENTIFIC
)
on_site = means.step("site_diffusion", factor * diffusion, digits=SCIENTIFIC)
crossed = means.step("diffusion_depth", f.MAX(cover - f.N(convection), 0), digits="0.0")
initiation = years(means, "initiation_time", model.initiation(crossed, on_site, surface))
_AT_BAR = model.content(crossed, life.age, on_site, surface)
means.step("content_at_bar", _AT_BAR, digits="0.000", after=[initiation])
_CRITICAL = f.SUMPRODUCT((depths >= cover) * (contents >= c_critical))
critical_slices = means.step("critical_slices", _CRITICAL, digits="0")

_D_COV = cores.widened(inputs.diffusion, cores.fit_diffusion, cores.diffusion_error)
_CS_COV = cores.widened(inputs.c_surface, cores.fit_surface, cores.surface_error)
_PROFILE = model.Profile(
    (diffusion, f.IF(CORED, _D_COV, inputs.diffusion.cov)),
    (surface, f.IF(CORED, _CS_COV, inputs.c_surface.cov)),
)
rows, results = Variables(), form.section("results")
[margin] = model.margins(rows, _PROFILE)
variables = rows.table(form)
problem = Problem(reliability.limit_state_step(results, margin), variables)
report = problem.report(life.required, _RANDOM)
beta = results.step("beta", report.at(2, 2), after=[initiation])
reliability.pf_step(results, beta)
reliable = searched(results, "reliable_life", problem.life(target), after=[initiation])
life.is_searched(
    results, f.MIN(reliable, initiation, f.IF(critical_slices > 0, life.age, reliable))
)

careful = form.section("careful")


def _careful_life(name: str, key: str, formula: Expr, when: Expr, *doubted: Expr) -> Step:
    """A passing life under a more careful choice, with a caution if that loses the pass."""
    step = years(careful, name, formula, when=f.AND(life.is_enough, beta >= target, when))
    form.caution(key, step >= life.required, *doubted, figure=step, least=f.MIN(contents))
    return step


def _scaled(sooner: Expr) -> Expr:
    """The life, shortened as the initiation time is. That spares a second search."""
    return life.life * f.MIN(sooner / initiation, 1)


_LEAST_SURFACE = f.MAX(2 * c_critical, f.IF(c_critical >= 0.2, 1.3, 0))
form.caution("content_unit", surface >= _LEAST_SURFACE, PASSES)
_MAY_BE_AGED = f.AND(inputs.diffusion.given, ageing > 0, f.OR(life.age >= 1, diffusion < 1e-12))
form.caution("aged_diffusion", inputs.diffusion_age.given, _MAY_BE_AGED)
_REACHING = _scaled(model.initiation(cover, cores.reaching_diffusion, cores.reaching_surface))
reaching = _careful_life(
    "reaching_life", "deeper_slice", _REACHING, f.N(cores.reaching_diffusion) > diffusion
)
_HIGHER = life.life / (1 + cores.diffusion_error / cores.fit_diffusion) ** (1 / (1 - ageing))
_careful_life(
    "fit_error_life", "slice_scatter", _HIGHER, CORED, f.MIN(reaching, life.life) >= life.required
)
_CAST_IN = _scaled(model.initiation(cover, on_site, surface, f.MIN(contents)))
_LEVELS_OFF = f.AND(inputs.c_initial == 0, f.MIN(contents) > 2 * f.MIN(cores.fitted))
_careful_life("background_life", "background", _CAST_IN, _LEVELS_OFF)
_SPLASHED = _scaled(model.initiation(f.IF(cover > 10, cover - _SPLASH_ZONE, 0), on_site, surface))
_careful_life("convection_life", "convection", _SPLASHED, f.COUNT(depths, convection) == 0)
reported = reliability.report_table(form, report, _RANDOM, beta)

form.criterion("critical_at_bar", critical_slices == 0)
form.criterion("beta", beta >= target)
life.judge()
form.say("ends_by_beta", life.life == reliable, allowed=pf_of(target))
form.say("ends_at_the_means", f.AND(life.life < reliable, life.life == initiation))
form.say("checked")

curves = life.over_time("at_the_bar")
at_bar = curves.array(
    "content_curve", model.content(crossed, life.times, on_site, surface), digits="0.000"
)
critical = curves.column("critical_line", c_critical, digits="0.000")
betas = curves.array("beta_curve", problem.beta(life.times))
pfs = curves.column("pf_curve", pf_of(betas.here), digits="0.0000")
allowed = curves.column("allowed_line", pf_of(target), digits="0.0000")

now = form.table("profile", _PROFILE_STEPS + 1, sheet=CURVES, wide=True)
x = now.column("profile_depths", f.MAX(cover, depths) * (ROW - 1) / _PROFILE_STEPS, digits="0.0")
_PROFILE_NOW = model.content(f.MAX(x.here - convection, 0), life.age, on_site, surface)
series = (
    Series(x, now.column("profile", _PROFILE_NOW, digits="0.000")),
    Series(depths, contents, "points", form.words.text("measured")),
    cores.drawn(surface),
    Series(x, now.column("profile_critical", c_critical, digits="0.000"), "target"),
)

TEMPLATE = form.finish(
    headline=(initiation, beta, life.life, life.remaining),
    first=(inputs.element, inputs.design, inputs.slices),
    charts=(
        form.chart("profile", *series),
        life.chart("started", pfs, target=allowed),
        life.chart("at_the_bar", at_bar, target=critical),
    ),
    rest=(
        *(form.rare, cores.fits, cores.survey, cores.governing, form.basis, means, results),
        *(careful, variables, cores.variables, cores.at_slices, reported, curves, now),
        *(cores.curves, cores.worst, cores.gaps, cores.own_fits),
    ),
)
