"""The cheapest option that is long enough, at the discount rate given and at others."""

from xlcalc.assessments.common.discounting import HIGH_RATE, LOW_RATE, MONEY, note_a_turn
from xlcalc.assessments.repair_options import options
from xlcalc.assessments.repair_options.options import OPTIONS, form, lasts, rate, reach, shown
from xlcalc.kit.expressions import ROW, Block, Expr, f, only_if
from xlcalc.kit.guards import YES
from xlcalc.kit.parts import PASSES, TEXT, WORKINGS, Series

_RATES_TRIED = 13
_RATE_DIGITS = "0.0%"
_LOWEST, _HIGHEST = f.MIN(rate, LOW_RATE), f.MAX(rate, HIGH_RATE)


def _percent(fraction: Expr) -> Expr:
    return f.ROUND(100 * fraction, 2)


_IF_LONG_ENOUGH = only_if(reach.here == YES, options.present.here)
enough = options.timing.column("long_enough_costs", _IF_LONG_ENOUGH, digits=MONEY)
choosing = form.section("choosing")
cost = choosing.step("chosen_cost", f.MIN(enough), digits=MONEY, when=enough.given)
_ROW_CHOSEN = f.IF(cost.given, f.MATCH(cost, enough, 0), f.MATCH(f.MAX(lasts), lasts, 0))
row = choosing.step("chosen_row", _ROW_CHOSEN, digits="0")
chosen = choosing.step("chosen_option", shown.at(row), digits=TEXT)
annual = choosing.step("chosen_annual_cost", options.annual.at(row), digits=MONEY)
annual.when = f.AND(cost.given, options.studied > 0)
options.life.ends(choosing, options.lives.at(row))

by_rate = form.table("by_rate", _RATES_TRIED, wide=True)
rivals = form.table("rivals", _RATES_TRIED, sheet=WORKINGS, when=cost.given)
_TRIED = _LOWEST + (_HIGHEST - _LOWEST) * (ROW - 1) / (_RATES_TRIED - 1)
tried = by_rate.column("rates_tried", f.ROUND(_TRIED, 6), digits=_RATE_DIGITS)
series = []
for i in OPTIONS:
    at_each = only_if(lasts.at(i).given, options.present_cost(i, options.costed.at(i), tried))
    look = {"said": [""], "header": options.legend(i), "digits": MONEY}
    series.append(Series(tried, costs := by_rate.array(f"rate_cost_{i}", at_each, **look)))
    rivals.array(f"rival_cost_{i}", only_if(reach.at(i) == YES, costs), digits=MONEY)
_RIVALS = Block(rivals.columns[0].here, rivals.columns[-1].here)
least = by_rate.column("rate_least_costs", only_if(cost.given, f.MIN(_RIVALS)), digits=MONEY)
least.after = tuple(rivals.columns)
_CHEAPEST = only_if(cost.given, shown.at(f.MATCH(least.here, _RIVALS, 0)))
choices = by_rate.column("rate_choices", _CHEAPEST, digits=TEXT)
by_rate.columns.insert(0, by_rate.columns.pop())  # The names need the wide first column.

turns = []
for side, is_there, nearest in (("below", tried < rate, f.MAX), ("above", tried > rate, f.MIN)):
    turning = only_if((choices != chosen) * is_there, tried)
    rates = rivals.array(f"turning_{side}", turning, digits=_RATE_DIGITS)
    turns.append(
        choosing.step(f"turns_{side}", nearest(rates), digits=_RATE_DIGITS, when=rates.given)
    )
PARTS = choosing, by_rate, rivals
CHART = form.chart("by_rate", *series, x_axis={"num_format": "0%"})

_TURNS = f.COUNT(*turns) > 0
note_a_turn(form, rate, _TURNS)
form.criterion("reaches", f.COUNT(enough) > 0)
form.say("longest", f.NOT(PASSES))
form.say("cheapest", PASSES)
form.say("at_a_cost", PASSES)
form.say("holds", f.AND(PASSES, f.NOT(_TURNS)), low=_percent(_LOWEST), high=_percent(_HIGHEST))
form.say("turns", _TURNS)
for turn in turns:
    form.say("turn", turn.given, at=_percent(turn), other=choices.at(f.MATCH(turn, tried, 0)))
form.say("checked")
