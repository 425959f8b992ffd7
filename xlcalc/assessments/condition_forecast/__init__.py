"""The condition states ahead, by a Markov chain.

May import: kit, common.
"""

from xlcalc.assessments.common import life, papers
from xlcalc.assessments.condition_forecast import records
from xlcalc.assessments.condition_forecast.records import FITTED, STATE_LABELS, STATES
from xlcalc.assessments.kit.parts import (
    CURVES,
    Chart,
    Column,
    Input,
    Rule,
    Section,
    Series,
    Step,
    Table,
    Template,
)
from xlcalc.numeric import HORIZON

_CHAIN = "Chain"
_PAPER = 'OR(rates_from="state found",rates_from="design life")'
_AHEAD = "Years from now"
_AT_HORIZON = f"years_to_limit={HORIZON:g}"

_ELEMENT = (
    Input("state_found", "State found at inspection, now", "", "", "1 is the best.", example=2,
        at_least=1, at_most=len(STATES), whole=True),
    *life.ages(25, 45),
    Input("worst_state", "State in which the life ends", default=5, at_least=2, at_most=len(STATES),
        whole=True),
    Input("allowed_probability", "Allowed probability of that state", "", "",
        "0.5 would give the median life.", default=0.1, above=0, at_most=0.5),
    Input("rates_from", "The rates come from", "", "",
        "The first two use the paper's five states. The matrix is on the sheet Chain.",
        default="state found", example="records",
        options=("state found", "design life", "matrix", "records")),
    Input("nominal_life", "Mean life of such an element", "years", "",
        'For "design life", and where the state found is 1 or 5.', default=100, above=0),
    Input("sudden", "Rate of sudden damage over that of wear", "", "λ2/λ1",
        "For the paper's five states.", default=0.05, at_least=0, at_most=1),
)
_PAPER_MATRIX = [
    (0.9851, 0.0049, 0.01, 0, 0), (0, 0.9704, 0.0097, 0.0199, 0), (0, 0, 0.956, 0.044, 0),
    (0, 0, 0, 0.9418, 0.0582), (0, 0, 0, 0, 1),
]
_EDITED = f"ABS(SUMSQ(matrix)-{sum(p**2 for row in _PAPER_MATRIX for p in row):.8f})>0.0000001"
_OWN_MATRIX = Table(
    "Your matrix",
    len(STATES),
    [Input(f"matrix_{i}", f"To {i}", optional=True, at_most=10) for i in STATES],
    name="matrix",
    note="One-year probabilities (rows add up to 1) or rates per year (rows add up to 0). As "
    "supplied, it is the paper's.",
    captions=STATE_LABELS,
    default=_PAPER_MATRIX,
    sheet=_CHAIN,
    optional=True,
    fixed=True,
)


def _entry(i: int) -> str:
    paper = f'IF([#]<=5,INDEX(paper_rates,[#],{i}),"")' if i <= 5 else '""'
    own = f'IF(ISNUMBER(INDEX(matrix,[#],{i})),INDEX(matrix,[#],{i}),"")'
    return f"IF({FITTED},INDEX(fitted_rates,[#],{i}),IF({_PAPER},{paper},{own}))"


def _gradual_entry(i: int) -> str:
    """The chain's entry, once every move that skips a state has become a stay."""
    entry = f"INDEX(chain,[#],{i})"
    skipped = "".join(f"+N(INDEX(chain,[#],{j}))" for j in STATES if j > i + 1)
    return (
        f'IF([#]={i},IF(COUNT(INDEX(chain,[#],0))>0,N({entry}){skipped},""),IF([#]<{i - 1},"",'
        f'{entry}))'
    )


_CHAINS = [
    Table(
        title,
        len(STATES),
        [Column(f"{name}_{i}", f"To {i}", each=entry(i), digits="0.0000") for i in STATES],
        name=name,
        captions=STATE_LABELS,
        sheet=_CHAIN,
    )
    for title, name, entry in (
        ("The chain used", "chain", _entry),
        ("The same without sudden damage", "gradual_chain", _gradual_entry),
    )
]
_LIMIT = "worst_state,allowed_probability,state_found"
_CALIBRATED = 'AND(rates_from="state found",state_found>1,state_found<5)'
_CALCULATION = (
    Step("wear_rate", "Rate to the next state", "1/year", "λ1",
        f"IF({_CALIBRATED},MARKOV_RATE_FROM_STATE(state_found,age,sudden),MARKOV_RATE_FROM_LIFE("
        "nominal_life,sudden))",
        "Of the paper's chain.", digits="0.0000", when=_PAPER),
    life.years("mean_years", "Mean time to the end state", "",
        "MARKOV_MEAN_TIME(chain,worst_state,state_found)", "From now."),
    life.searched(
        life.years("years_to_limit", "Time to the allowed probability", "",
            f"MARKOV_TIME_TO_PROB(chain,{_LIMIT})", "From now."),
        "mean_years",
    ),
    life.searched(
        life.years("gradual_years", "The same without sudden damage", "",
            f"MARKOV_TIME_TO_PROB(gradual_chain,{_LIMIT})"),
        "mean_years",
    ),
    *life.life_steps("age+years_to_limit", "", _AT_HORIZON),
)


def _probabilities(title: str, name: str, chain: str) -> Table:
    call = f"MARKOV_STATE_PROBS({chain},years_ahead,state_found)"
    columns = [
        Column(
            f"{name}_{i}",
            f'=IF(COUNT({chain}_{i})>0,"State {i}","(no {i})")',
            whole=call if i == 1 else "",
            digits="0.000;;",
        )
        for i in STATES
    ]
    return Table(
        title, 21,
        [Column(f"{name}_years", _AHEAD, each="INDEX(years_ahead,[#])", digits="0"), *columns],
        sheet=CURVES,
        wide=True,
    )


def _ended(name: str) -> str:
    return "+".join(f"({i}>=worst_state)*INDEX({name}_{i},[#])" for i in STATES)


_END_STATE = (
    Column("years_ahead", _AHEAD, each="ROUNDUP(MAX(design_life-age,25)*1.5/20,0)*([#]-1)",
        digits="0"),
    Column("ended_curve", "With sudden damage", each=_ended("state"), digits="0.000"),
    Column("gradual_curve", "Without", each=_ended("gradual_state"), digits="0.000"),
    Column("allowed_line", "Allowed", each="allowed_probability", digits="0.000"),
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
    headline=("mean_years", "life", "remaining_life"),
    body=(
        Section("Element", _ELEMENT),
        Section("Calculation", _CALCULATION),
        _OWN_MATRIX,
        records.matrix("The paper's chain, in rates per year", "paper_rates",
            "MARKOV_RATE_MATRIX(wear_rate,sudden)", _PAPER, _CHAIN, 5),
        *_CHAINS,
        Table("Probability of the end state", 21, _END_STATE, sheet=CURVES, wide=True),
        _probabilities("Probability of each state", "state", "chain"),
        _probabilities("The same without sudden damage", "gradual_state", "gradual_chain"),
        *records.PARTS,
    ),
    charts=(
        Chart(
            "Probability of the end state", _AHEAD, "Probability",
            (
                Series("years_ahead", "ended_curve"),
                Series("years_ahead", "gradual_curve", "dashed"),
                Series("years_ahead", "allowed_line", "target"),
            ),
        ),
        Chart(
            "Probability of each state", _AHEAD, "Probability",
            [Series("years_ahead", f"state_{i}") for i in STATES],
            {"max": 1},
        ),
        records.CHART,
    ),
    cautions=(
        Rule(f'AND(rates_from<>"matrix",COUNT(matrix)>0,{_EDITED})',
            "Your matrix is not used: see rates_from."),
        Rule('AND(rates_from="state found",state_found=1)',
            "State 1 fixes no rate, so the mean life entered is used."),
        Rule("state_found>=worst_state", "The element is in its end state already."),
        Rule(FITTED, "Rates fitted to records have no sudden damage."),
        *records.CAUTIONS,
    ),
    method="The element moves to worse states at constant rates. In the paper's chain it wears to "
    "the next state at λ1, and sudden damage skips a state at λ2. λ1 makes the mean state at this "
    "age the one found, or the mean time to state 5 the mean life. Rates from records are those "
    "of greatest likelihood, repairs left out.",
    source=f"{papers.CONCRETE_BRIDGES}, equations 23-33. The fit and its back-test are ours.",
    limits="no repair, and rates that do not change with age or with the time spent in a state. A "
    "state is a rating, not a check of strength.",
)
