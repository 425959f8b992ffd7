"""What a checking engineer looks for in the corroded beam's inputs and result."""

from xlcalc.assessments.common.members import too_light
from xlcalc.assessments.corroded_beam import currents, inputs, model, shear, steel
from xlcalc.assessments.corroded_beam.inputs import FORECAST, MEASURED, evidence, form, life
from xlcalc.kit.expressions import ROW, Expr, f, joined
from xlcalc.kit.parts import PASSES
from xlcalc.models.corrosion import PENETRATION_PER_CHARGE

_REAL_LOSS = 0.05
# A past current over the first of these times today's is well above it, and over the second a slip.
_HIGHER, _FAR_HIGHER = 1.5, 5
HAS_TENDONS = steel.HIGHEST_FY > 1000


def of_the_losses(conflict: Expr) -> None:
    form.caution(
        "area_only", f.MAX(steel.loss, shear.loss_then) < _REAL_LOSS, f.NOT(steel.BY_TESTS)
    )
    d0, found, errors = inputs.diameters.here, evidence.values, evidence.errors
    of_row = f.SUBSTITUTE(evidence.findings, " ", "") == joined("diameter", ROW)
    is_thin = (found < f.SQRT(1 - _REAL_LOSS) * d0) + (found + 5 * errors < d0) * (errors > 0)
    thin = f.SUMPRODUCT(of_row * (evidence.relations != ">") * is_thin)
    thinner = model.terms.column("thin_findings", thin, digits="0")
    form.caution("loss_found", f.SUM(thinner) == 0, f.AND(FORECAST, conflict == ""))
    form.caution("tendons", f.MAX(steel.losses_then) < _REAL_LOSS, f.AND(HAS_TENDONS, PASSES))
    form.note("bonded_tendons", f.NOT(HAS_TENDONS))


def of_the_past_current() -> None:
    """A higher one is only a note, if the beam would last at that current too."""
    step, applies = currents.workings.step, f.AND(MEASURED, life.age > 0)
    thinner = f.SUMPRODUCT(f.MAX(inputs.diameters * (1 - f.SQRT(1 - inputs.losses))))
    past = step("mean_past_current", thinner / 2 / PENETRATION_PER_CHARGE / life.age, when=applies)
    growth = f.MAX(life.age - currents.began, 1) ** currents.exponent
    today = step("current_today", currents.alpha * growth, when=applies)
    at_the_end, so_far = (
        f.CORROSION_PENETRATION(t, currents.began, currents.alpha, currents.exponent)
        for t in (life.life, life.age)
    )
    spare = f.MAX(at_the_end - so_far, 0) / PENETRATION_PER_CHARGE / life.ahead
    bearable = step("bearable_current", spare, when=applies)
    most = f.MEDIAN(_HIGHER * today, bearable, _FAR_HIGHER * today)
    form.caution("past_current", past <= most, f.AND(applies, PASSES))
    is_borne = f.IF(applies, f.AND(PASSES, past <= most), False)
    form.note("past_current_borne", past <= _HIGHER * today, is_borne)


def of_the_section() -> None:
    stress, fy, top = steel.TOP_STRESS, steel.HIGHEST_FY, steel.TOP
    form.require("tension_steel", top >= 0.8 * steel.depth, f.AND(PASSES, stress < fy))
    form.caution("brittle", stress >= fy)
    too_light(form, "light_moment", steel.capacity, inputs.dead, inputs.live)
    share = steel.area / inputs.width / steel.depth
    form.caution("much_steel", share <= 0.08)
    form.caution("little_steel", share >= 0.001)


def of_the_chloride() -> None:
    surface, critical = inputs.c_surface, inputs.c_critical
    form.caution("no_initiation", surface > critical, FORECAST)
    starts = f.AND(FORECAST, PASSES, surface > critical)
    form.caution("late_initiation", surface / critical >= 2, starts)
