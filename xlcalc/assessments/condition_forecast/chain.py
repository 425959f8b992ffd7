"""The chain that the forecast uses: the paper's, the user's matrix, or the one fitted."""

from xlcalc.assessments.condition_forecast import element, records
from xlcalc.assessments.condition_forecast.element import (
    ACROSS,
    DOWN,
    FITTED,
    OWN,
    PAPER,
    STATES,
    by_state,
    filled_with,
    form,
    state,
)
from xlcalc.kit.expressions import ROW, Expr, Listed, Value, f, only_if
from xlcalc.kit.parts import WORKINGS
from xlcalc.models.condition import PAPER_STATES

_SHEET = "Chain"
_PAPER_MATRIX = [
    (0.9851, 0.0049, 0.01, 0, 0),
    (0, 0.9704, 0.0097, 0.0199, 0),
    (0, 0, 0.956, 0.044, 0),
    (0, 0, 0, 0.9418, 0.0582),
    (0, 0, 0, 0, 1),
]
STATE_COUNTS = f.AND(element.FROM_STATE, state < PAPER_STATES, element.life.age > 0)


def rate_from_state(sudden: Expr) -> Expr:
    """An element still in state 1 has worn no faster than one of its age that is in state 2."""
    return f.MARKOV_RATE_FROM_STATE(f.MAX(state, 2), element.life.age, sudden)


def rate_used(by_life: Expr, by_state: Expr) -> Expr:
    return f.IF(f.AND(by_state.given, state > 1), by_state, f.MIN(by_life, by_state))


def _without_skips(row: int, to: int) -> Value:
    """The chain's entry, once every move that skips a state has become a stay."""
    if row != to:
        return used.at(row, to) if to <= row + 1 else ""
    stays = Listed([int(i == row or i > row + 1) for i in STATES], across=True)
    return only_if(has_rates.at(row), f.SUMPRODUCT(used.at(row, 0), stays))


wear = form.section("wear")
_BY_LIFE = f.MARKOV_RATE_FROM_LIFE(element.nominal, element.sudden)
life_rate = wear.step("life_rate", _BY_LIFE, when=PAPER)
state_rate = wear.step("state_rate", rate_from_state(element.sudden), when=STATE_COUNTS)
wear_rate = wear.step("wear_rate", rate_used(life_rate, state_rate), when=PAPER)
life_rate.digits = state_rate.digits = wear_rate.digits = "0.0000"
papers = by_state("paper_rates", _SHEET, PAPER_STATES, name="paper_rates", when=PAPER)
filled_with(papers, "paper_rates", f.MARKOV_RATE_MATRIX(wear_rate, element.sudden), PAPER_STATES)

own = by_state("matrix", _SHEET, name="matrix", default=_PAPER_MATRIX, optional=True, fixed=True)
for i in STATES:
    own.input(f"matrix_{i}", form.words.line(f"to_{i}"), optional=True, at_most=10, usual=(-1, 1))
IS_EDITED = f.ABS(f.SUMSQ(own) - sum(p**2 for row in _PAPER_MATRIX for p in row)) > 1e-7

_PADDED = only_if((DOWN <= PAPER_STATES) * (ACROSS <= PAPER_STATES), papers)
_CHOSEN = f.IF(FITTED, records.rates, f.IF(OWN, only_if(f.ISNUMBER(own), own), _PADDED))
used = filled_with(by_state("chain", _SHEET, name="chain"), "chain", _CHOSEN)

known = by_state("known", WORKINGS)
has_rates = known.column("has_rates", f.COUNT(used.at(ROW, 0)) > 0, digits="General")
# A matrix of rates may leave the row of its last state empty.
has_state = known.column("in_chain", f.OR(has_rates.here, f.MAX(used.at(0, ROW)) > 0))
gradual = by_state("gradual_chain", _SHEET, name="gradual_chain")
for i in STATES:
    entries = [_without_skips(row, i) for row in STATES]
    gradual.column(f"gradual_chain_{i}", entries, said=form.words.line(f"to_{i}"), digits="0.0000")

starting = form.section("starting", _SHEET)
best = starting.step("first_state", f.IFERROR(f.MATCH(True, has_rates, 0), 1), digits="0")
start = starting.step("start_state", f.IF(FITTED, f.MAX(state, best), state), digits="0")
PARTS = own, papers, used, gradual, starting, known

form.caution("matrix_repairs", f.SUMPRODUCT(own, 1 * (DOWN > ACROSS)) <= 0, OWN)
form.caution("matrix_unused", f.NOT(IS_EDITED), f.AND(f.NOT(OWN), own.given))
form.caution("old_stock", start <= state)
