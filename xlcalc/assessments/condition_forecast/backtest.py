"""How well the fit would have forecast the later records, and how sure it is."""

from xlcalc.assessments.common.life import years
from xlcalc.assessments.condition_forecast import records
from xlcalc.assessments.condition_forecast.chain import start
from xlcalc.assessments.condition_forecast.element import (
    FITTED,
    STATES,
    YEARS_NEEDED,
    form,
    life,
    worst,
)
from xlcalc.kit.expressions import ROW, Expr, f, only_if
from xlcalc.kit.parts import ANY, PASSES, Series


def _is_faster(observed: Expr, expected: Expr) -> Expr:
    return observed > expected + 2 * f.SQRT(expected)


year = records.fitting.input("backtest_year", optional=True, at_least=0, usual=ANY)
_YEARS = f.MARKOV_FIT_YEARS(records.times)
_UNTIL = year.otherwise(f.INT(0.3 * f.MIN(_YEARS) + 0.7 * f.MAX(_YEARS) + 1e-9))
until = records.fitting.step("backtest_until", _UNTIL, digits="General", when=FITTED)
until.after = [records.first_rate]

table = form.table("backtest", len(STATES), sheet=records.FIT, when=FITTED, wide=True)
states = table.column("backtest_states", ROW, digits="0")
_TESTED = f.MARKOV_BACKTEST(*records.RECORDS, until, size=len(STATES))
table.array("backtest_pairs", f.IFERROR(_TESTED, ""), digits="0")
expected = table.array("drops_expected", digits="0.0")
observed = table.array("drops_observed", digits="0")
_RATE, _ERROR = records.rates.at(ROW, ROW), records.errors.at(ROW, ROW)
stays = table.column("mean_stays", only_if(f.N(_RATE) < 0, -1 / _RATE), digits="0.0")
errors = table.column("stay_errors", only_if(f.N(_RATE) < 0, _ERROR / _RATE**2), digits="0.0")
_IN_EFFECT = only_if(f.N(errors.here) > 0, (stays.here / errors.here) ** 2)
drops = table.column("drops_fitted", _IN_EFFECT, digits="0")
ahead = table.column("states_ahead", 1 * f.AND(start <= ROW, worst > ROW), digits="0")

sums = form.section("sums", records.FIT)
seen, foreseen, in_all, stay = (
    sums.step(f"{x.name}_ahead", f.SUMPRODUCT(ahead, x), when=FITTED)
    for x in (observed, expected, drops, stays)
)
error = sums.step("stay_error_ahead", f.SQRT(f.SUMPRODUCT(ahead, errors, errors)), when=FITTED)
_IS_FASTER = f.IF(FITTED, _is_faster(seen, foreseen), False)
# The whole fit has seen the later drops too, so it expects more of them than the back-test's did.
_NOW = foreseen * in_all / (f.MAX(in_all - seen, 0) + foreseen)
now = sums.step("drops_expected_now", _NOW, when=_IS_FASTER)
later = years(sums, "later_pace_years", life.remaining * f.MIN(now / seen, 1))
low = years(sums, "low_fit_years", life.remaining * f.EXP(-1.645 * error / stay))
later.when, low.when = now.given, f.AND(FITTED, start < worst)
PARTS = table, sums
CHART = form.chart("backtest", Series(states, expected, "bars"), Series(states, observed, "bars"))

form.require("later_pace", later >= YEARS_NEEDED, PASSES)
form.caution("no_backtest", expected.given, FITTED)
_DECAYED = f.OR(later.given, _is_faster(f.SUM(observed), f.SUM(expected)))
form.caution("later_decay", f.NOT(_DECAYED), FITTED, figure=f.SUM(observed) / f.SUM(expected))
form.caution("few_records", low >= YEARS_NEEDED, PASSES)
