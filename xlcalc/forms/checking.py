"""A workbook's verdict, and whether its stored values are up to date."""

from dataclasses import dataclass

from xlcalc.forms.outcome import Outcome
from xlcalc.forms.session import Session
from xlcalc.workbook.checking import stale_values
from xlcalc.workbook.outcome import Problem


@dataclass(frozen=True)
class Checked:
    outcome: Outcome
    stale: list[Problem]


def check(content: bytes, name: str) -> Checked:
    session = Session(content, name)
    outcome = session.run()
    return Checked(outcome, stale_values(session))
