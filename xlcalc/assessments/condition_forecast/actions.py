"""The cheapest action in each state, where costs are given."""

from xlcalc.assessments.common import discounting
from xlcalc.assessments.common.discounting import HIGH_RATE, LOW_RATE, MONEY
from xlcalc.assessments.condition_forecast import element, forecast
from xlcalc.assessments.condition_forecast.chain import best, has_state, start, used
from xlcalc.assessments.condition_forecast.element import STATES, by_state, form
from xlcalc.kit.expressions import ROW, Expr, Listed, f, only_if
from xlcalc.kit.parts import ANY, TEXT, WORKINGS
from xlcalc.numeric import NEVER as _FORBIDDEN

_SHEET = "Actions"
_ACTIONS = form.words.entry("texts", "actions", 3)
_EXAMPLE = [(0,), (1, 25, 1), (3, 70, 2), (12, 240, 2), (None, 520, 3)]


def _named(action: Expr) -> Expr:
    return f.CHOOSE(action, *_ACTIONS)


choice = form.section("choice", _SHEET)
renewal = choice.input("replacement_cost", example=600, optional=True, above=0, usual=ANY)
rate = discounting.rate_input(choice)
rate.usual_when = _COSTED = renewal.given
given = by_state("given", _SHEET, example=_EXAMPLE, when=_COSTED, optional=True)
waiting = given.input("waiting_costs", optional=True, at_least=0, usual=ANY)
repair = given.input("repair_costs", optional=True, above=0, usual=ANY)
repaired = given.input("repaired_states", optional=True, at_least=1, **element.A_STATE)

year = by_state("year", WORKINGS, name="year_later", when=_COSTED, after=[forecast.mean_years])
for i in STATES:
    reached = f.TRANSPOSE(f.MARKOV_STATE_PROBS(used, 1, i))
    stays = 1 * (i == element.DOWN)
    year.array(f"year_from_{i}", f.IF(has_state.at(i), reached, stays), digits="0.0000")

_EACH = [form.words.text("action_in", action=x, n=i) for x in _ACTIONS for i in STATES]
leaves, moves = (
    form.table(key, len(_EACH), captions=_EACH, sheet=WORKINGS, when=_COSTED)
    for key in ("leaves", "moves")
)
_REPAIRED = [f.MAX(repaired.at(i).otherwise(i - 1), best) for i in STATES]
starts = leaves.column("action_starts", [*STATES, *_REPAIRED, *[best] * len(STATES)], digits="0")
# An action is taken at once, and then a year passes.
element.filled_with(moves, "action_to", f.MMULT(1 * (starts == element.ACROSS), f.TRANSPOSE(year)))
moves.name = "action_moves"

costs = by_state("costs", WORKINGS, name="action_costs", when=_COSTED)
_MUST_ACT = f.AND(has_state.here, element.worst <= ROW, f.ISBLANK(waiting.here))
idle = costs.column("cost_of_waiting", f.IF(_MUST_ACT, _FORBIDDEN, f.N(waiting.here)))
_MENDING = repair.here + idle.at(starts.at(len(STATES) + ROW))
_CAN_MEND = f.AND(has_state.here, repair.here.given)
mending = costs.column("cost_of_repairing", f.IF(_CAN_MEND, _MENDING, _FORBIDDEN))
idle.digits = mending.digits = "General"
costs.column("cost_of_replacing", renewal + f.N(waiting.at(best)), digits="General")

policy = by_state("policy", WORKINGS, when=_COSTED)
actions = policy.array("policy_actions", f.MARKOV_POLICY(moves, costs, rate), digits="0")
_WORTH = f.MARKOV_POLICY_COST(moves, costs, rate)
worth = policy.array("policy_costs", _WORTH, digits=MONEY, after=[actions])
best_actions = only_if(has_state.here, _named(actions.here))
cheapest = given.column("cheapest_actions", best_actions, digits=TEXT)
given.column("costs_for_ever", only_if(has_state.here, worth.here), digits=MONEY)
now = choice.step("action_now", cheapest.at(start), digits=TEXT, when=_COSTED)
turns = []
for name, other in (("action_at_low_rate", LOW_RATE), ("action_at_high_rate", HIGH_RATE)):
    said = form.words.line("action_at", percent=100 * other)
    action = _named(f.MARKOV_POLICY(moves, costs, other, start))
    turns.append(choice.step(name, action, said, digits=TEXT, when=_COSTED, after=[now]) != now)
PARTS = choice, given, year, leaves, moves, costs, policy

_NO_BETTER = Listed([max(i, 2) for i in STATES])
form.require("repair_betters", f.SUMPRODUCT(1 * (repaired >= _NO_BETTER)) <= 0)
form.require("discounted", rate > 0, _COSTED)
form.caution("costs_unused", f.COUNT(waiting, repair) <= 0, f.NOT(_COSTED))
_IS_TINY = f.AND(repair.given, f.MIN(f.MAX(repair), 5 * f.MIN(repair)) < renewal / 200)
form.caution("cost_units", f.NOT(f.OR(f.MAX(waiting, repair) > 2 * renewal, _IS_TINY)), _COSTED)
discounting.note_a_turn(form, rate, f.OR(*turns))
