"""The probability of each state in the years ahead."""

from xlcalc.assessments.condition_forecast import chain, element
from xlcalc.assessments.condition_forecast.element import STATE_LABELS, STATES, form
from xlcalc.kit.expressions import ROW, Block, f
from xlcalc.kit.parts import CURVES, Column, Series, Table

_ROWS = 21
ending = form.table("ending", _ROWS, sheet=CURVES, wide=True)
_INTERVAL = f.ROUNDUP(f.MAX(element.YEARS_NEEDED, 25) * 1.5 / (_ROWS - 1), 0)
ahead = ending.column("years_ahead", _INTERVAL * (ROW - 1), digits="0")


def _probabilities(name: str, matrix: Table, end_curve: str) -> tuple[Table, Column]:
    table = form.table(name, _ROWS, sheet=CURVES, wide=True)
    table.array(f"{name}_years", ahead, said=[ahead.label], digits="0")
    call = f.MARKOV_STATE_PROBS(matrix, ahead, chain.start)
    for i, label, into in zip(STATES, STATE_LABELS, matrix.columns, strict=True):
        curve = table.array(f"{name}_{i}", call if i == 1 else None, said=[label], digits="0.000;;")
        curve.header = f.IF(into.given, label, form.words.text("no_state", n=i))
    row = Block(table.columns[1].here, table.columns[-1].here)
    ended = f.SUMPRODUCT(row, 1 * (element.worst <= element.ACROSS))
    return table, ending.column(end_curve, ended, digits="0.000")


states, ended = _probabilities("state", chain.used, "ended_curve")
gradual, without = _probabilities("gradual_state", chain.gradual, "gradual_curve")
limit = Series(ahead, ending.column("allowed_line", element.allowed, digits="0.000"), "target")
PARTS = ending, states, gradual
CHARTS = (
    form.chart("ending", Series(ahead, ended), Series(ahead, without, "dashed"), limit),
    form.chart("state", *(Series(ahead, x) for x in states.columns[1:]), max=1),
)
