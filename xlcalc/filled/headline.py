"""The few results that a template shows on its first screen."""

from dataclasses import dataclass
from operator import attrgetter

from xlcalc.assessments import template_of
from xlcalc.forms.outcome import Outcome
from xlcalc.forms.session import Session
from xlcalc.forms.verdict import VerdictStatus
from xlcalc.kit.formulas import formula


@dataclass(frozen=True)
class Figure:
    """With `is_lower_bound`, a search ended at its horizon, and the value is "at least"."""

    label: str
    value: float
    unit: str
    is_lower_bound: bool = False


def headline_of(kind: str, session: Session, outcome: Outcome) -> list[Figure]:
    template = template_of(kind)
    if template is None or outcome.verdict_status is VerdictStatus.WITHHELD:
        return []
    figures = []
    for step in template.headline:
        if isinstance(value := outcome.result(step.name.lower()), float):
            is_bound = step.at_least is not None and session.calculation.evaluate(
                formula(step.at_least, attrgetter("name"))[1:], (0, 0, 0)
            )
            figures.append(Figure(step.label, value, step.unit, is_bound is True))
    return figures
