"""A beam strengthened with added bars, by statistical linearisation.

May import: common.
"""

from collections.abc import Callable

from xlcalc.assessments.common.life import never
from xlcalc.assessments.common.members import too_light
from xlcalc.assessments.common.reliability import pf_step
from xlcalc.assessments.strengthened_beam import beam
from xlcalc.assessments.strengthened_beam.beam import (
    area,
    area_add,
    form,
    model_factor,
    moment,
    target,
)
from xlcalc.kit.expressions import ROW, Expr, Value, f
from xlcalc.kit.parts import CURVES, PASSES, WORKINGS, Series, or_endless
from xlcalc.numeric import NEVER

_CAREFUL_MODEL_COV, _CAREFUL_MOMENT_COV, _CAREFUL_UTILISATION = 0.05, 0.1, 0.8
_CAPACITY, _DERIVATIVES = f.STRENGTHENED_BEAM_CAPACITY, f.STRENGTHENED_BEAM_DERIVATIVES

used = form.section("strengths")
fy, fy_add, fc = (x.settle(used, "normal") for x in (beam.fy, beam.fy_add, beam.fc))
# Each variable's input, mean and CoV.
_RANDOM = (
    (beam.fy.mean, fy, beam.fy.cov_used),
    (beam.depth, beam.depth, beam.depth.cov),
    (beam.fy_add.mean, fy_add, beam.fy_add.cov_used),
    (beam.depth_add, beam.depth_add, beam.depth_add.cov),
    (beam.fc.mean, fc, beam.fc.cov_used),
    *((x, x, x.cov) for x in (beam.width, beam.utilisation)),
)


def _of(
    function: Callable[..., Expr], added: Value, concrete: Expr = fc, u: Value = beam.utilisation
) -> Expr:
    return function(area, fy, beam.depth, added, fy_add, beam.depth_add, concrete, beam.width, u)


table = form.table("linearisation", len(_RANDOM), captions=[x.label for x, *_ in _RANDOM])
symbols = table.column("symbols", [x.symbol for x, *_ in _RANDOM])
means = table.column("means", [mean for _, mean, _ in _RANDOM])
sds = table.column("sds", [mean * cov for _, mean, cov in _RANDOM])


def _sd(derivatives: Expr) -> Expr:
    return f.SQRT(f.SUMPRODUCT((derivatives * sds) ** 2))


def _with_model(mean: Expr, sd: Expr, model_cov: Expr = model_factor.cov) -> Expr:
    """The sd of the capacity with the model uncertainty."""
    return model_factor * f.SQRT(sd**2 + (model_cov * mean) ** 2)


def _beta(mean: Expr, sd: Expr) -> Expr:
    margin = model_factor * mean, sd, moment, moment * moment.cov
    return f.IF(
        beam.drawn_as == "gumbel", f.GUMBEL_LOAD_BETA(*margin), f.RELIABILITY_INDEX(*margin)
    )


results, workings = form.section("results"), form.section("workings", WORKINGS)
states = []
for end, added in (("_before", 0), ("", area_add)):
    capacity = results.step(f"capacity{end}", _of(_CAPACITY, added))
    slopes = table.array(
        f"derivatives{end}", _of(_DERIVATIVES, added), digits="0.0000", after=[capacity]
    )
    sd = results.step(f"capacity_sd{end}", _sd(slopes))
    whole_sd = results.step(f"resistance_sd{end}", _with_model(capacity, sd))
    states.append((capacity, results.step(f"beta{end}", _beta(capacity, whole_sd))))
(capacity_before, beta_before), (_, beta) = states
_SHARE = f.IF(sd > 0, (slopes.here * sds.here / sd) ** 2, 0)
shares = table.column("variance_shares", _SHARE, digits="0.0%")
pf = pf_step(results, beta)

_AS_EXACT = moment.cov < 0.02
_CAREFUL_SD = _with_model(capacity, sd, f.MAX(model_factor.cov, _CAREFUL_MODEL_COV))
_MOMENT_SD = moment * f.IF(_AS_EXACT, _CAREFUL_MOMENT_COV, moment.cov)
careful = results.step(
    "beta_careful", f.GUMBEL_LOAD_BETA(model_factor * capacity, _CAREFUL_SD, moment, _MOMENT_SD)
)
_UNLOADED = beam.utilisation == 1
_LOADED = (_of(x, area_add, u=_CAREFUL_UTILISATION) for x in (_CAPACITY, _DERIVATIVES))
loaded = workings.step("capacity_under_load", next(_LOADED), when=_UNLOADED, after=[beta])
loaded_sd = workings.step("sd_under_load", _with_model(loaded, _sd(next(_LOADED))), when=_UNLOADED)
under_load = results.step("beta_under_load", _beta(loaded, loaded_sd), when=_UNLOADED)
_SIZED = f.STRENGTHENED_BEAM_ADDED_AREA(
    area,
    means,
    sds,
    moment,
    target,
    moment * moment.cov,
    model_factor,
    model_factor.cov,
    beam.drawn_as,
)
_OR_BEYOND = or_endless("0.0", form.words.text("out_of_reach"))
needed = results.step("area_needed", f.IFERROR(_SIZED, NEVER), digits=_OR_BEYOND, after=[beta])

form.criterion("beta", beta >= target)
form.say("reached", PASSES)
form.say("before")
form.say("out_of_reach", never(needed))
form.say("needed", f.NOT(never(needed)), area=f.ROUNDUP(needed, 0))
form.say("checked")
_WEAK = f.MAX(fc * (1 - target * beam.fc.cov_used), 5)
form.caution("brittle", f.ISNUMBER(_of(_CAPACITY, area_add, _WEAK)))
form.caution("exact_moment", careful >= target, f.AND(PASSES, _AS_EXACT))
form.caution("hopeful_scatter", careful >= target, f.AND(PASSES, f.NOT(_AS_EXACT)))
form.caution("unloaded", under_load >= target, PASSES)
too_light(form, "light_moment", capacity_before, moment, least=0.2)
form.caution("much_added", area_add / area <= 3)
form.caution("very_wide", beam.width / beam.depth <= 8)

_KNOWN_GOOD = workings.step("area_known_good", f.MAX(area_add, f.IF(never(needed), 0, needed)))
_FURTHER = 1.5 * f.MAX(_KNOWN_GOOD, area / 4)
charted = workings.step("area_charted", f.IF(_of(_CAPACITY, _FURTHER).given, _FURTHER, _KNOWN_GOOD))
curve = form.table("curve", 21, sheet=CURVES, wide=True)
areas = curve.column("added_areas", charted * (ROW - 1) / 20, digits="0")
capacities = curve.column("capacity_curve", _of(_CAPACITY, areas.here))
their_sds = curve.column("sd_curve", _sd(_of(_DERIVATIVES, areas.here)))
whole_sds = curve.column("resistance_sd_curve", _with_model(capacities.here, their_sds.here))
betas = curve.column("beta_curve", _beta(capacities.here, whole_sds.here))
_DESIGNED = Series(area_add, beta, "points", form.words.text("as_designed"))
_TARGET = Series(areas, curve.column("target_line", target), "target")

TEMPLATE = form.finish(
    headline=(beta_before, beta, pf, needed),
    first=(form.sketch(), beam.section, beam.load),
    charts=(
        form.chart("areas", Series(areas, betas), _DESIGNED, _TARGET),
        form.chart("shares", Series(symbols, shares, "bars"), num_format="0%"),
    ),
    rest=(form.rare, form.basis, used, table, results, beam.tests, workings, curve),
)
