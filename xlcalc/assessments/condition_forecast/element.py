"""The element as it was found, where its rates come from, and tables with a row for each state."""

from typing import Any

from xlcalc.assessments.common import new_form
from xlcalc.assessments.common.life import Life
from xlcalc.kit.expressions import Expr, Listed, f
from xlcalc.kit.parts import Table
from xlcalc.models.condition import PAPER_STATES

form = new_form(__file__)
STATES = range(1, 8)
STATE_LABELS = [form.words.text("state", n=i) for i in STATES]
DOWN, ACROSS = Listed(STATES), Listed(STATES, across=True)
A_STATE: dict[str, Any] = {"at_most": len(STATES), "whole": True, "usual": (1, len(STATES))}
FORMS_LIFE, LONGEST_USUAL_LIFE, PAPERS_SUDDEN = 100, 200, 0.05
_SOURCES = ("state found", "design life", "matrix", "records")

found = form.section("element")
state = found.input("state_found", example=2, at_least=1, **A_STATE)
life = Life(form, found, 25, 40)
worst = found.input("worst_state", default=5, at_least=2, **A_STATE)
worst.usual = (2, len(STATES))
allowed = found.input("allowed_probability", default=0.1, above=0, at_most=0.5, usual=(0.01, 0.5))
source = found.input("rates_from", default="state found", example="records", options=_SOURCES)
FROM_STATE, FROM_LIFE, OWN, FITTED = (source == x for x in _SOURCES)
PAPER = f.OR(FROM_STATE, FROM_LIFE)
nominal = found.input("nominal_life", default=FORMS_LIFE, above=0, usual=(10, LONGEST_USUAL_LIFE))
sudden = form.rare.input("sudden", default=PAPERS_SUDDEN, at_least=0, at_most=1, usual=(0.01, 0.5))
nominal.usual_when = sudden.usual_when = PAPER
sudden.may_be_zero = True
YEARS_NEEDED = life.required - life.age

form.require("five_states", f.MAX(state, worst) <= PAPER_STATES, PAPER)
form.require("aged", life.age > 0, f.AND(FROM_STATE, state != 1, state != PAPER_STATES))


def by_state(key: str, sheet: str, rows: int = len(STATES), **details: Any) -> Table:
    return form.table(key, rows, sheet=sheet, captions=STATE_LABELS, **details)


def filled_with(table: Table, prefix: str, matrix: Expr, size: int = len(STATES)) -> Table:
    """A column for each state that a move leads to."""
    for i in STATES[:size]:
        said = form.words.line(f"to_{i}")
        table.array(f"{prefix}_{i}", matrix if i == 1 else None, said=said, digits="0.0000")
    return table
