"""The condition states ahead, by a Markov chain.

May import: common.
"""

from xlcalc.assessments.common import life, papers
from xlcalc.assessments.condition_forecast import actions, chain, curves, records
from xlcalc.assessments.condition_forecast.chain import OWN, PAPER
from xlcalc.assessments.condition_forecast.margins import YEARS_LEFT, decides
from xlcalc.assessments.condition_forecast.records import ACROSS, STATES
from xlcalc.kit.formulas import never
from xlcalc.kit.parts import Input, Rule, Section, Step, Template
from xlcalc.numeric import HORIZON

_FROM_STATE = 'rates_from="state found"'
_AT_HORIZON = f"{YEARS_LEFT}={HORIZON:g}"
_FORMS_LIFE, _PAPERS_SUDDEN = 100, 0.05
_RARE = 0.05
_LONGEST_MEAN_TIME = 300
_LONGEST_USUAL_LIFE = 200

_ELEMENT = (
    Input("state_found", "State found at inspection, now", "", "", "1 is the best.", example=2,
        at_least=1, at_most=len(STATES), whole=True, usual=(1, len(STATES))),
    *life.ages(25, 40),
    Input("worst_state", "State in which the life ends", default=5, at_least=2, at_most=len(STATES),
        whole=True, usual=(2, len(STATES))),
    Input("allowed_probability", "Allowed probability of that state", "", "",
        "0.5 would give the median life.", default=0.1, above=0, at_most=0.5, usual=(0.01, 0.5)),
    Input("rates_from", "The rates come from", "", "",
        "The first two use the paper's five states. The matrix is on the sheet Chain.",
        default="state found", example="records",
        options=("state found", "design life", "matrix", "records")),
    Input("nominal_life", "Mean life of such an element", "years", "",
        'For "design life", and where the state found is 1 or 5.', default=_FORMS_LIFE, above=0,
        usual=(10, _LONGEST_USUAL_LIFE), usual_when=PAPER),
    Input("sudden", "Rate of sudden damage over that of wear", "", "λ2/λ1",
        "For the paper's five states.", default=_PAPERS_SUDDEN, at_least=0, at_most=1,
        usual=(0.01, 0.5), may_be_zero=True, usual_when=PAPER),
)


def _wear_rate(sudden: float | str) -> str:
    """An element still in state 1 has worn no faster than one of its age that is in state 2."""
    assumed = f"MARKOV_RATE_FROM_LIFE(nominal_life,{sudden})"
    found = f"MARKOV_RATE_FROM_STATE(MAX(state_found,2),age,{sudden})"
    return (
        f"IF(AND({_FROM_STATE},state_found<5,age>0),"
        f"IF(state_found>1,{found},MIN({found},{assumed})),{assumed})"
    )


def _time_to_limit(matrix: str, start: int | str = "start_state") -> str:
    return f"MARKOV_TIME_TO_PROB({matrix},worst_state,allowed_probability,{start})"


def _from_better_states() -> str:
    each = (
        f"IF(AND({i}>=first_state,{i}<state_found),{_time_to_limit('chain', i)},1E+99)"
        for i in STATES[:-1]
    )
    return f"MIN({','.join(each)})"


def _with_sudden(sudden: float) -> str:
    return _time_to_limit(f"MARKOV_RATE_MATRIX({_wear_rate(sudden)},{sudden})")


_CALCULATION = (
    Step("wear_rate", "Rate to the next state", "1/year", "λ1", _wear_rate("sudden"),
        "Of the paper's chain.", digits="0.0000", when=PAPER),
    life.years("mean_years", "Mean time to the end state", "",
        "MARKOV_MEAN_TIME(chain,worst_state,start_state)", "From now."),
    life.searched(
        life.years("years_to_limit", "Time to the allowed probability", "",
            _time_to_limit("chain"), "From now."),
        "mean_years",
    ),
    life.searched(
        life.years("gradual_years", "The same without sudden damage", "",
            _time_to_limit("gradual_chain")),
        "mean_years",
    ),
    life.searched(
        life.years("better_state_years", "The least such time from a better state", "",
            _from_better_states(), "The lesser of the two counts.",
            when=f"AND({OWN},state_found>first_state)"),
        "mean_years",
    ),
    *life.life_steps(f"age+{YEARS_LEFT}", "", _AT_HORIZON),
    Step("found_probability", "Chance of so bad a state at this age", "", "",
        f"SUMPRODUCT(MARKOV_STATE_PROBS(chain,age,first_state),--({ACROSS}>=state_found))",
        "By these rates.", digits="0.000", after="mean_years",
        when=f"AND(NOT({_FROM_STATE}),state_found>first_state,state_found<worst_state)"),
    life.years("own_pace_years", "Time left at this element's own pace", "",
        f"{YEARS_LEFT}*age/MARKOV_TIME_TO_PROB(chain,state_found,0.5,first_state,10000)",
        "With all rates raised until the state found is the median.",
        when=f"IF(ISNUMBER(found_probability),found_probability<{_RARE},FALSE)"),
    life.years("usual_sudden_years", "Time left with little sudden damage", "",
        f"MIN({_with_sudden(0)},{_with_sudden(_PAPERS_SUDDEN)})",
        f"With λ2/λ1 of 0 or {_PAPERS_SUDDEN}, and λ1 set anew.",
        when=f"AND({PAPER},ISNUMBER(life))"),
)

_REQUIRES = (
    Rule(f"OR(NOT({PAPER}),MAX(state_found,worst_state)<=5)",
        "The paper's chain has five states, 1 being the best: see state_found and worst_state. "
        "Turn round a rating on which higher is better."),
    Rule(f"OR(NOT({_FROM_STATE}),age>0,state_found=1,state_found=5)",
        "State {state_found} (state_found) at an age of 0 fixes no rate: check the age."),
    Rule(f'IF({OWN},WARNING_REASON("MARKOV_MEAN_TIME",chain,worst_state,start_state)="",TRUE)',
        "Your matrix (matrix) leads towards state 1, so it seems to have the worst state first. "
        "State 1 must be the best."),
    Rule(f"NOT({never('years_to_limit')})",
        "By these rates the element can never fail: they do not lead from state {state_found} to "
        "state {worst_state}. Check the matrix."),
    Rule(f"NOT({decides('own_pace_years')})",
        "The state found and the rates disagree: they give so bad a state at this age a chance "
        "of {found_probability:3}. At its own pace the element has {own_pace_years:1} years "
        'left, which is too few. Take the rates from "state found".'),
)
_AT_HALF_THE_LIFE = f"{{{YEARS_LEFT}/2:1}} years are left"
_AT_A_USUAL_PACE = f"years_to_limit*wear_rate/MARKOV_RATE_FROM_LIFE({_LONGEST_USUAL_LIFE},sudden)"
_CAUTIONS = (
    Rule("state_found>=worst_state", "The element is in its end state already.", key="ended"),
    Rule("ISNUMBER(own_pace_years)",
        "The element has decayed far faster than these rates: at its own pace, "
        "{own_pace_years:1} years are left.", key="faster_than_rates"),
    Rule(f"AND({OWN},ISNUMBER(better_state_years),better_state_years<years_to_limit)",
        "By your matrix a better state would end sooner than the one found, so its "
        "{better_state_years:1} years are used: check the rows.", key="better_ends_sooner"),
    Rule(f"AND({OWN},{chain.HAS_REPAIRS})",
        "Your matrix has moves to better states, so the life counts on those repairs being made.",
        key="matrix_repairs"),
    Rule(f"AND(NOT({PAPER}),mean_years>{_LONGEST_MEAN_TIME})",
        f"By these rates the mean time to the end state is over {_LONGEST_MEAN_TIME} years: check "
        "that they are per year.", key="slow_rates", figure="mean_years"),
    Rule(f"AND({_FROM_STATE},state_found=1,nominal_life={_FORMS_LIFE},"
        "N(wear_rate)>=MARKOV_RATE_FROM_LIFE(nominal_life,sudden))",
        f"State 1 fixes no rate, so the form's mean life of {_FORMS_LIFE} years (nominal_life) is "
        f"used; with half of it, {_AT_HALF_THE_LIFE}.", key="new_element"),
    Rule(f"IF({_FROM_STATE},{decides(_AT_A_USUAL_PACE)},FALSE)",
        f"So good a state at this age means a mean life of over {_LONGEST_USUAL_LIFE} years, and "
        "the pass rests on that: if the element was repaired, count its age from then.",
        key="good_for_its_age"),
    Rule(f'AND(rates_from="design life",nominal_life={_FORMS_LIFE},{decides(f"{YEARS_LEFT}/2")})',
        f"The pass rests on the form's mean life of {_FORMS_LIFE} years (nominal_life); with half "
        f"of it, {_AT_HALF_THE_LIFE}.", key="forms_life"),
    Rule(f"AND({OWN},NOT({chain.IS_EDITED}),{decides(f'{YEARS_LEFT}/2')})",
        "The pass rests on the paper's matrix, which is not of your stock; at twice its rates, "
        f"{_AT_HALF_THE_LIFE}.", key="papers_matrix"),
    Rule(f"OR({decides('usual_sudden_years')},"
        f"AND(sudden>{_PAPERS_SUDDEN},usual_sudden_years<{YEARS_LEFT}))",
        "This much sudden damage (sudden) is not the safe guess, since λ1 is set to go with it: "
        f"with 0 or {_PAPERS_SUDDEN}, {{usual_sudden_years:1}} years are left.",
        key="sudden_decides"),
    Rule(f"AND(NOT({OWN}),COUNT(matrix)>0,{chain.IS_EDITED})",
        "Your matrix is not used: see rates_from.", key="matrix_unused"),
)

TEMPLATE = Template(
    title="Condition forecast",
    purpose="The condition states ahead and the remaining life, from the state found.",
    element="Bridge deck (made-up records)",
    passes=life.LONG_ENOUGH,
    finding=life.life_finding(
        "the probability of state {worst_state} reaches {allowed_probability}",
        _AT_HORIZON,
    ),
    checked="the condition rating, with no repair",
    unchecked="what the element carries",
    headline=("mean_years", "life", "remaining_life"),
    body=(
        Section("Element", _ELEMENT),
        Section("Calculation", _CALCULATION),
        *actions.PARTS,
        *chain.PARTS,
        *curves.PARTS,
        *records.PARTS,
    ),
    charts=(*curves.CHARTS, records.CHART),
    requires=(*_REQUIRES, *records.REQUIRES, *actions.REQUIRES),
    cautions=(*_CAUTIONS, *records.CAUTIONS, *actions.CAUTIONS),
    method="The element moves to worse states at constant rates. In the paper's chain it wears to "
    "the next state at λ1, and sudden damage skips a state at λ2. λ1 makes the mean state at this "
    "age the one found, or the mean time to state 5 the mean life. Rates from records are those "
    "of greatest likelihood, repairs left out. The cheapest action is that of least expected "
    "present cost over all the years to come, if the state is known each year.",
    source=f"{papers.CONCRETE_BRIDGES}, equations 23-33. The fit, its back-test and the "
    "choice of action are ours.",
    limits="no repair, and rates that do not change with age or with the time spent in a state. "
    "Rates fitted to records have no sudden damage. A state is a rating, not a check of strength.",
)
