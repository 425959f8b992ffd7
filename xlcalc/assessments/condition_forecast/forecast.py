"""The years that the element has left, and whether a pass would survive fewer."""

from xlcalc.assessments.common.life import never, searched, years
from xlcalc.assessments.condition_forecast import chain, element
from xlcalc.assessments.condition_forecast.chain import best, start, used
from xlcalc.assessments.condition_forecast.element import (
    FROM_STATE,
    OWN,
    PAPER,
    PAPERS_SUDDEN,
    YEARS_NEEDED,
    form,
    life,
    nominal,
    state,
    sudden,
    worst,
)
from xlcalc.kit.expressions import ROW, Expr, f, only_if
from xlcalc.kit.parts import PASSES, WORKINGS
from xlcalc.numeric import HORIZON

_RARE = 0.05
_SLOWEST = 300  # years to the end state, on average


def _time_to_limit(matrix: Expr, from_state: Expr = start) -> Expr:
    return f.MARKOV_TIME_TO_PROB(matrix, worst, element.allowed, from_state)


calculation = form.section("calculation")
mean_years = years(calculation, "mean_years", f.MARKOV_MEAN_TIME(used, worst, start))
to_limit = searched(calculation, "years_to_limit", _time_to_limit(used), after=[mean_years])
searched(calculation, "gradual_years", _time_to_limit(chain.gradual), after=[mean_years])

# A better state sets a limit too, so that no matrix lets a worse state live longer.
better = element.by_state("better", WORKINGS, when=f.AND(OWN, state > best), after=[mean_years])
_FROM_EACH = only_if(f.AND(best <= ROW, state > ROW), _time_to_limit(used, ROW))
from_each = better.column("years_from_states", _FROM_EACH)
from_better = searched(calculation, "better_state_years", f.MIN(from_each), when=better.when)
_LEAST = f.MIN(to_limit, from_better)
life.ends(calculation, life.age + _LEAST, _LEAST == HORIZON)

margins = form.section("margins")
_SO_BAD = f.SUMPRODUCT(f.MARKOV_STATE_PROBS(used, life.age, best), 1 * (state <= element.ACROSS))
chance = margins.step("found_probability", _SO_BAD, digits="0.000", after=[mean_years])
chance.when = f.AND(f.NOT(FROM_STATE), state > best, state < worst)
_OWN_PACE = life.remaining * life.age / f.MARKOV_TIME_TO_PROB(used, state, 0.5, best, 10_000)
own_pace = years(margins, "own_pace_years", _OWN_PACE, when=f.AND(chance.given, chance < _RARE))

usual = form.table("usual_sudden", 2, sheet=WORKINGS, when=PAPER, after=[life.life])
share = usual.column("usual_shares", [0, PAPERS_SUDDEN]).here
by_life = usual.column("life_rates", f.MARKOV_RATE_FROM_LIFE(nominal, share))
by_state = usual.column("state_rates", only_if(chain.STATE_COUNTS, chain.rate_from_state(share)))
rates = usual.column("wear_rates", chain.rate_used(by_life.here, by_state.here))
by_life.digits = by_state.digits = rates.digits = "0.0000"
with_each = usual.column("usual_years", _time_to_limit(f.MARKOV_RATE_MATRIX(rates.here, share)))
with_usual = years(margins, "usual_sudden_years", f.MIN(with_each), when=PAPER)
PARTS = chain.wear, calculation, margins, better, usual

form.require("best_first", f.WARNING_REASON("MARKOV_MEAN_TIME", used, worst, start) == "", OWN)
form.require("can_fail", f.NOT(never(to_limit)))
form.require("own_pace", own_pace >= YEARS_NEEDED, PASSES)

form.caution("faster_than_rates", chance >= _RARE)
form.caution("better_ends_sooner", from_better >= to_limit)
form.caution("slow_rates", mean_years <= _SLOWEST, f.NOT(PAPER), figure=mean_years, most=_SLOWEST)
_ASSUMED = f.AND(FROM_STATE, state == 1, chain.wear_rate >= chain.life_rate)
for key, on_the_forms_rates in {
    "new_element": f.AND(_ASSUMED, nominal == element.FORMS_LIFE),
    "forms_life": f.AND(element.FROM_LIFE, nominal == element.FORMS_LIFE),
    "papers_matrix": f.AND(OWN, f.NOT(chain.IS_EDITED)),
}.items():
    form.caution(key, life.remaining / 2 >= YEARS_NEEDED, f.AND(PASSES, on_the_forms_rates))
_LONGEST = element.LONGEST_USUAL_LIFE
_USUAL_PACE = to_limit * chain.wear_rate / f.MARKOV_RATE_FROM_LIFE(_LONGEST, sudden)
form.caution(
    "good_for_its_age", _USUAL_PACE >= YEARS_NEEDED, f.AND(PASSES, FROM_STATE), most=_LONGEST
)
_IS_MORE = sudden > PAPERS_SUDDEN
_HOLDS = with_usual >= f.IF(_IS_MORE, to_limit, YEARS_NEEDED)
form.caution("sudden_decides", _HOLDS, f.OR(PASSES, _IS_MORE), papers=PAPERS_SUDDEN)

form.criterion("ended", state < worst)
life.judge()
form.say("ends")
form.say("assumed", _ASSUMED)
form.say("checked")
