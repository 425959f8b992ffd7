"""The cheapest action in each state, where costs are given."""

from dataclasses import replace

from xlcalc.assessments.common import discounting
from xlcalc.assessments.common.discounting import HIGH_RATE, LOW_RATE, MONEY
from xlcalc.assessments.condition_forecast.chain import has_state
from xlcalc.assessments.condition_forecast.records import ACROSS, STATE_LABELS, STATES
from xlcalc.kit.parts import (
    ANY,
    TEXT,
    WORKINGS,
    Column,
    Input,
    Rule,
    Section,
    Step,
    Table,
)

_SHEET = "Actions"
_COSTED = "ISNUMBER(replacement_cost)"
_ACTIONS = ("Do nothing", "Repair", "Replace")
_FORBIDDEN = "1E+99"
_CHOICES = "action_moves,action_costs"
_DOWN = ACROSS.replace(",", ";")
_IN_CHAIN = has_state("[#]")


def _named(action: str) -> str:
    return f"""CHOOSE({action},{",".join(f'"{name}"' for name in _ACTIONS)})"""


def _action_at(rate: float) -> str:
    return _named(f"MARKOV_POLICY({_CHOICES},{rate},start_state)")


def _after_repair(state: int | str) -> str:
    given = f"INDEX(repaired_states,{state})"
    return f"MAX(IF(ISNUMBER({given}),{given},{state}-1),first_state)"


_INPUTS = Section(
    "Cheapest action",
    (
        Input("replacement_cost", "Cost of replacing the element", "", "",
            "In any unit. Leave empty for no choice of action.", example=600, optional=True,
            above=0, usual=ANY),
        replace(discounting.DISCOUNT_RATE, usual_when=_COSTED, may_be_zero=False),
        Step("action_now", "Cheapest action in the state found", "", "",
            "INDEX(cheapest_actions,start_state)", digits=TEXT, when=_COSTED),
        Step("action_at_low_rate", f"The same at a rate of {LOW_RATE:.0%}", "", "",
            _action_at(LOW_RATE), digits=TEXT, when=_COSTED, after="action_now"),
        Step("action_at_high_rate", f"The same at a rate of {HIGH_RATE:.0%}", "", "",
            _action_at(HIGH_RATE), digits=TEXT, when=_COSTED, after="action_now"),
    ),
    note="The life and the verdict are those with no action.",
    sheet=_SHEET,
)
_BY_STATE = Table(
    "Costs and actions by state",
    len(STATES),
    (
        Input("waiting_costs", "Cost of a year in it", optional=True, at_least=0, usual=ANY,
            hint="Upkeep, risk and restrictions."),
        Input("repair_costs", "Cost of a repair", optional=True, above=0, usual=ANY,
            hint="Empty if it cannot be repaired."),
        Input("repaired_states", "State after it", optional=True, at_least=1, at_most=len(STATES),
            whole=True, usual=(1, len(STATES)), hint="Empty is one state better."),
        Column("cheapest_actions", "Cheapest action", digits=TEXT,
            each=f'IF({_IN_CHAIN},{_named("INDEX(policy_actions,[#])")},"")'),
        Column("costs_for_ever", "Present cost for ever", digits=MONEY,
            each=f'IF({_IN_CHAIN},INDEX(policy_costs,[#]),"")'),
    ),
    note="An empty cost of a year is 0; from the end state on, it means that something must be "
    "done.",
    captions=STATE_LABELS,
    example=[(0,), (1, 25, 1), (3, 70, 2), (12, 240, 2), (None, 520, 3)],
    when=_COSTED,
    sheet=_SHEET,
    optional=True,
)
_ONE_YEAR = Table(
    "The state a year later",
    len(STATES),
    [
        Column(f"year_from_{i}", f"From {i}", digits="0.0000",
            whole=f'IF({has_state(i)},TRANSPOSE(MARKOV_STATE_PROBS(chain,1,{i})),'
            f"--({_DOWN}={i}))")
        for i in STATES
    ],
    name="year_later",
    note="A state that the chain does not have is never left.",
    captions=STATE_LABELS,
    when=_COSTED,
    after="mean_years",
    sheet=WORKINGS,
)
_STARTS = [*STATES, *map(_after_repair, STATES), *["first_state"] * len(STATES)]
_EACH_ACTION = [f"{action}, in state {i}" for action in _ACTIONS for i in STATES]
# An action is taken at once, and then a year passes.
_MOVES = f"MMULT(--(action_starts={ACROSS}),TRANSPOSE(year_later))"
_WAITING = "INDEX(waiting_costs,[#])"
_MODEL = (
    _ONE_YEAR,
    Table("The state that each action leaves", len(_STARTS),
        [Column("action_starts", "State", cells=[f"={x}" for x in _STARTS], digits="0")],
        captions=_EACH_ACTION, when=_COSTED, sheet=WORKINGS),
    Table("The state a year after each action", len(_STARTS),
        [
            Column(f"action_to_{i}", f"To {i}", whole=_MOVES if i == 1 else "", digits="0.0000")
            for i in STATES
        ],
        name="action_moves", captions=_EACH_ACTION, when=_COSTED, sheet=WORKINGS),
    Table(
        "The cost of each action and its year",
        len(STATES),
        (
            Column("cost_of_waiting", _ACTIONS[0], digits="General",
                each=f"IF(AND({_IN_CHAIN},[#]>=worst_state,ISBLANK({_WAITING})),{_FORBIDDEN},"
                f"N({_WAITING}))"),
            Column("cost_of_repairing", _ACTIONS[1], digits="General",
                each=f"IF(AND({_IN_CHAIN},ISNUMBER(INDEX(repair_costs,[#]))),INDEX(repair_costs,"
                f"[#])+INDEX(cost_of_waiting,{_after_repair('[#]')}),{_FORBIDDEN})"),
            Column("cost_of_replacing", _ACTIONS[2], digits="General",
                each="replacement_cost+N(INDEX(waiting_costs,first_state))"),
        ),
        name="action_costs", captions=STATE_LABELS, when=_COSTED, sheet=WORKINGS,
    ),
    Table(
        "The policy",
        len(STATES),
        (
            Column("policy_actions", "Action", digits="0",
                whole=f"MARKOV_POLICY({_CHOICES},discount_rate)"),
            Column("policy_costs", "Present cost", digits=MONEY, after="policy_actions",
                whole=f"MARKOV_POLICY_COST({_CHOICES},discount_rate)"),
        ),
        captions=STATE_LABELS, when=_COSTED, sheet=WORKINGS,
    ),
)
PARTS: tuple[Section | Table, ...] = (_INPUTS, _BY_STATE, *_MODEL)

_NO_BETTER = ";".join(str(max(state, 2)) for state in STATES)
REQUIRES = (
    Rule(f"SUMPRODUCT(--(repaired_states>={{{_NO_BETTER}}}))=0",
        "A repair must lead to a better state (repaired_states), and 1 is the best."),
    Rule(f"OR(NOT({_COSTED}),discount_rate>0)",
        "Real discount rate (discount_rate) must be above 0 for costs that go on for ever."),
)
CAUTIONS = (
    Rule(f"AND(NOT({_COSTED}),COUNT(waiting_costs,repair_costs)>0)",
        "The costs are not used until the cost of replacing (replacement_cost) is given.",
        key="costs_unused"),
    Rule(f"IF({_COSTED},OR(MAX(waiting_costs,repair_costs)>2*replacement_cost,"
        "AND(COUNT(repair_costs)>0,MIN(MAX(repair_costs),5*MIN(repair_costs))<"
        "replacement_cost/200)),FALSE)",
        "A cost is over twice that of replacing, or a repair costs next to nothing beside it: are "
        "all in one unit?", key="cost_units"),
    Rule(f"AND({discounting.IS_THE_FORMS_RATE},"
        "OR(action_at_low_rate<>action_now,action_at_high_rate<>action_now))",
        "The cheapest action in the state found turns with the discount rate, which is still the "
        f"form's {discounting.percent('discount_rate')}.", key="rate_decides"),
)
