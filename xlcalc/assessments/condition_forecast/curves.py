"""The probability of each state in the years ahead."""

from xlcalc.assessments.condition_forecast.records import STATES
from xlcalc.kit.parts import CURVES, Chart, Column, Series, Table

_AHEAD = "Years from now"


def _probabilities(title: str, name: str, chain: str) -> Table:
    call = f"MARKOV_STATE_PROBS({chain},years_ahead,start_state)"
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
    Column("years_ahead", _AHEAD, each="ROUNDUP(MAX(required_life-age,25)*1.5/20,0)*([#]-1)",
        digits="0"),
    Column("ended_curve", "With sudden damage", each=_ended("state"), digits="0.000"),
    Column("gradual_curve", "Without", each=_ended("gradual_state"), digits="0.000"),
    Column("allowed_line", "Allowed", each="allowed_probability", digits="0.000"),
)
PARTS = (
    Table("Probability of the end state", 21, _END_STATE, sheet=CURVES, wide=True),
    _probabilities("Probability of each state", "state", "chain"),
    _probabilities("The same without sudden damage", "gradual_state", "gradual_chain"),
)
CHARTS = (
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
)
