"""The corrosion current that is used: typed, fitted to measurements, or their steady mean."""

from xlcalc.assessments.common.life import years
from xlcalc.assessments.common.measurements import fit_table
from xlcalc.assessments.corroded_beam import inputs
from xlcalc.assessments.corroded_beam.inputs import MEASURED, USUAL_CURRENT, form, life
from xlcalc.kit.expressions import Expr, f
from xlcalc.kit.parts import WORKINGS

table = form.table("currents", 8, optional=True)
ages = table.input("current_ages", at_least=0, usual=(1, 160))
currents = table.input("currents", at_least=0, usual=(0.02, 2 * USUAL_CURRENT[1]))
_SURVEYED, _LAST, _COUNT = ages.given, f.MAX(ages), f.COUNT(currents)
_ALPHA, _EXPONENT, _START = inputs.alpha, inputs.exponent, inputs.currents_start


def _mean(rows: Expr) -> Expr:
    return f.SUMPRODUCT(rows * currents) / f.SUMPRODUCT(1 * rows)


used, workings = form.section("current_used"), form.section("current_workings", WORKINGS)
began = years(used, "initiation_time", f.MIN(inputs.starts))
first_row = workings.step("first_row", f.MATCH(began, inputs.starts, 0), digits="0")
used.step("first_diameter", inputs.diameters.at(first_row), digits="0.0")
fit_start = years(used, "fit_start", _START.otherwise(began), when=_SURVEYED)
_FIT = f.CORROSION_FIT(ages, currents, fit_start)
fit, (fit_alpha, fit_exponent, fit_error, *_) = fit_table(
    form, _FIT, f.IF(_SURVEYED, _FIT.at(1, 1).given, False), alpha="0.000", exponent="0.000"
)
fit_alpha.is_range = fit_exponent.is_range = fit_error.is_range = False
_FITTED = fit_alpha.given

latest = used.step("latest_current", _mean(ages == _LAST), when=_SURVEYED)
_STEADY = f.IF(_SURVEYED, f.MAX(f.AVERAGE(currents), latest), _ALPHA)
alpha = used.step("alpha_used", f.IF(_FITTED, fit_alpha, _STEADY))
_OWN_COV = f.STDEV(currents) / f.AVERAGE(currents) * f.SQRT(1 + 1 / _COUNT)
own_cov = workings.step("currents_cov", f.IFERROR(_OWN_COV, 0))
_FITTED_COV = f.SQRT(_ALPHA.cov**2 + (fit_error / fit_alpha) ** 2)
alpha_cov = used.step("alpha_cov_used", f.IF(_FITTED, _FITTED_COV, f.MAX(_ALPHA.cov, own_cov)))
exponent = used.step("exponent_used", f.IF(_FITTED, fit_exponent, f.N(_EXPONENT)))

_TYPED = f.AND(_ALPHA.given, f.OR(_EXPONENT.given, MEASURED))
form.require("current_stated", f.IF(_SURVEYED, f.COUNT(_ALPHA, _EXPONENT) == 0, _TYPED))
form.require("currents_ahead", f.MAX(ages, _START, 0) <= life.age + 1)
_SEEN, _SINCE = f.AND(inputs.FORECAST, f.COUNT(_START, ages) > 0), f.MIN(_START, ages)
form.require("currents_too_soon", began <= _SINCE + 1, _SEEN, since=_SINCE)

_EARLIER = f.IF(f.MIN(ages) < _LAST, _mean((ages < _LAST) * (ages != "")), latest)
earlier = workings.step("earlier_current", _EARLIER, when=_SURVEYED)
_ON_THE_FIT = f.CORROSION_CURRENT(_LAST, fit_start, fit_alpha, fit_exponent)
expected = workings.step("expected_current", f.IF(_FITTED, _ON_THE_FIT, earlier), when=_SURVEYED)
_CLIMBS = f.AND(f.NOT(_FITTED), _COUNT > 2, f.CORREL(currents, ages) > 0.9)
_TREND = f.IFERROR(f.IF(_CLIMBS, f.FORECAST(life.required, currents, ages), 0), 0)
trend = workings.step("trend_current", _TREND, when=_SURVEYED)
form.caution("falling_current", fit_exponent >= 0, _FITTED)
form.caution("rising_current", f.AND(latest <= 1.5 * expected, trend <= 1.3 * alpha), _SURVEYED)
form.caution("passive_currents", f.MAX(currents) >= USUAL_CURRENT[0], _SURVEYED)
form.caution("restarted_current", exponent <= 0, f.AND(MEASURED, life.age > 0, f.ISBLANK(_START)))
