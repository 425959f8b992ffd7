"""Rates fitted to a stock's inspection records, and how well they would have forecast."""

import numpy as np

from xlcalc.assessments.common import life
from xlcalc.assessments.condition_forecast.margins import YEARS_LEFT, decides
from xlcalc.kit.parts import (
    ANY,
    Chart,
    Column,
    Input,
    Rule,
    Section,
    Series,
    Step,
    Table,
)

STATES = range(1, 8)
STATE_LABELS = [f"State {i}" for i in STATES]
ACROSS = f"{{{','.join(map(str, STATES))}}}"
FITTED = 'rates_from="records"'

_FIT, _RECORDS = "Fit", "Records"
_DATA = "record_ids,record_times,record_states"
_RATES = f"MARKOV_FIT({_DATA},,{len(STATES)})"
_YEARS = "MARKOV_FIT_YEARS(record_times)"
_UNTIL = f"IF(ISBLANK(backtest_year),INT(0.3*MIN({_YEARS})+0.7*MAX({_YEARS})+1E-9),backtest_year)"
_OWN_RATE = "INDEX(fitted_rates,[#],[#])"


def _ahead(*columns: str) -> str:
    """The sum of their products over the states that the element has yet to pass through."""
    states = "(backtest_states>=start_state)*(backtest_states<worst_state)"
    return f"SUMPRODUCT({states},{','.join(columns)})"


def _is_faster(observed: str, expected: str) -> str:
    return f"{observed}>{expected}+2*SQRT({expected})"


_OBSERVED, _EXPECTED, _ALL = map(_ahead, ("drops_observed", "drops_expected", "drops_fitted"))
# The whole fit has seen the later drops too, so it expects more of them than the back-test's did.
_EXPECTED_NOW = f"{_EXPECTED}*{_ALL}/(MAX({_ALL}-{_OBSERVED},0)+{_EXPECTED})"


def matrix(
    title: str, name: str, call: str, when: str, sheet: str, size: int = len(STATES)
) -> Table:
    columns = [
        Column(f"{name}_{i}", f"To {i}", whole=call if i == 1 else "", digits="0.0000")
        for i in STATES[:size]
    ]
    return Table(
        title, size, columns,
        name=name,
        captions=STATE_LABELS,
        after="first_rate",
        when=when,
        sheet=sheet,
    )


def _made_up() -> list[tuple[str, int, int]]:
    """Forty decks, seen every four years, that stay in a state for an exponential time."""
    random = np.random.RandomState(1)
    rows = []
    for deck in range(1, 41):
        drops = 2024 - random.uniform(25, 70) + np.cumsum(random.exponential([16, 24, 22, 25]))
        rows += [
            (f"Deck {deck}", year, 1 + int(sum(drops <= year))) for year in range(2000, 2025, 4)
        ]
    return rows


PARTS = (
    Section(
        "Fit to the records",
        (
            Input("backtest_year", "Back-test a fit to the records up to", "year", "",
                "Empty is 70% of the way through them.", optional=True, at_least=0, usual=ANY),
            Step("first_rate", "Rate of leaving state 1", "1/year", "",
                f"-N(INDEX({_RATES},1,1))", digits='0.0000;;"none"', when=FITTED),
            Step("backtest_until", "The back-test's fit ends in", "year", "", _UNTIL,
                digits="General", when=FITTED, after="first_rate"),
            life.years("later_pace_years", "Time left at the pace of the later years", "",
                f"{YEARS_LEFT}*MIN({_EXPECTED_NOW}/{_OBSERVED},1)", "An estimate.",
                when=f"AND({FITTED},{_is_faster(_OBSERVED, _EXPECTED)})"),
            life.years("low_fit_years", "Time left at the fit's lower bound", "",
                f"{YEARS_LEFT}*EXP(-1.645*SQRT({_ahead('stay_errors', 'stay_errors')})/"
                f"{_ahead('mean_stays')})",
                "About 95% one-sided.", when=f"AND({FITTED},start_state<worst_state)"),
        ),
        sheet=_FIT,
    ),
    Table(
        "What the records hold", 1,
        (
            Column("pairs_used", "Pairs used", whole=f"MARKOV_FIT_COUNTS({_DATA})", digits="0"),
            Column("pairs_repaired", "Left out as repairs", digits="0"),
            Column("rows_unrated", "Rows with no state", digits="0"),
            Column("states_recorded", "States", digits="0"),
        ),
        when=FITTED,
        after="first_rate",
        sheet=_FIT,
    ),
    matrix("Fitted rates per year", "fitted_rates", _RATES, FITTED, _FIT),
    matrix("Their standard errors", "rate_errors", f"MARKOV_FIT_ERRORS({_DATA},,{len(STATES)})",
        FITTED, _FIT),
    Table(
        "Back-test on the later years, and the mean stay in each state",
        len(STATES),
        (
            Column("backtest_states", "From state", each="[#]", digits="0"),
            Column("backtest_pairs", "Pairs",
                whole=f'IFERROR(MARKOV_BACKTEST({_DATA},backtest_until,,{len(STATES)}),"")',
                digits="0"),
            Column("drops_expected", "Drops expected", digits="0.0"),
            Column("drops_observed", "Drops observed", digits="0"),
            Column("mean_stays", "Mean stay", "years", digits="0.0",
                each=f'IF(N({_OWN_RATE})<0,-1/{_OWN_RATE},"")'),
            Column("stay_errors", "Its error", "years", digits="0.0",
                each=f'IF(N({_OWN_RATE})<0,INDEX(rate_errors,[#],[#])/{_OWN_RATE}^2,"")'),
            Column("drops_fitted", "All drops, in effect", digits="0",
                each='IF(N([stay_errors])>0,([mean_stays]/[stay_errors])^2,"")',
                after="stay_errors"),
        ),
        when=FITTED,
        after="first_rate",
        sheet=_FIT,
    ),
    Table(
        "Inspections of like elements", 100_000,
        (
            Input("record_ids", "Element", text=True),
            # As text, since the fit reads dates and marks that a sheet's own checks cannot.
            Input("record_times", "Year or date", text=True,
                hint="Such as 2014, 2014-07-25 or the US inventory's 0714."),
            Input("record_states", "State", text=True, optional=True,
                hint=f"1 is the best, and {len(STATES)} the most. Empty or N if not rated."),
        ),
        note="In any order and at any intervals. Only the first rows are printed.",
        example=_made_up(),
        sheet=_RECORDS,
        optional=True,
        wide=True,
    ),
)
CHART = Chart(
    "Back-test of the fit", "From state", "Drops",
    (
        Series("backtest_states", "drops_expected", "bars"),
        Series("backtest_states", "drops_observed", "bars"),
    ),
)
REQUIRES = (
    Rule(f"OR(NOT({FITTED}),COUNTA(record_times)>0)",
        'The rates come from "records" (rates_from), but the sheet Records is empty.'),
    Rule(f"OR(NOT({FITTED}),MAX(record_states)<={len(STATES)})",
        f"The records have a state (record_states) of {{MAX(record_states)}}; the most is "
        f"{len(STATES)}, and 1 is the best. Turn round ratings on which higher is better."),
    Rule(f"IF({FITTED},INDEX(MARKOV_FIT_COUNTS({_DATA}),1,4)>=worst_state,TRUE)",
        "No record (record_states) is in state {worst_state} (worst_state), so they fix no time "
        "to reach it."),
    Rule(f"NOT({decides('later_pace_years')})",
        "The fit and the later records disagree: at their faster pace, {later_pace_years:1} "
        "years are left, which is too few. Fit the later records alone."),
)
CAUTIONS = (
    Rule(f"AND({FITTED},COUNT(drops_expected)=0)",
        "The records allow no back-test, so the fit is unproven.", key="no_backtest"),
    Rule(f"OR(ISNUMBER(later_pace_years),"
        f"{_is_faster('SUM(drops_observed)', 'SUM(drops_expected)')})",
        "In the back-test the elements decayed faster than the fit expected.",
        key="later_decay", figure="SUM(drops_observed)/SUM(drops_expected)"),
    Rule(decides("low_fit_years"),
        "The records are too few to be sure of the pass: at the fit's lower bound, "
        "{low_fit_years:1} years are left.", key="few_records"),
    Rule("start_state>state_found",
        "The records fix no rate for state {state_found}, so the forecast starts from state "
        "{start_state}, on the safe side.", key="old_stock"),
    Rule('IF(element="",FALSE,COUNTIFS(record_ids,element,record_states,">"&state_found)>0)',
        "The records have this element in a worse state than the one found (state_found): has it "
        "been repaired since?", key="recorded_worse"),
    Rule(f"AND(NOT({FITTED}),COUNTA(record_times)>0)", "The records are not used: see rates_from.",
        key="records_unused"),
)
