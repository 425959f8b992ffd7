"""A workbook calculated, with its results stored and its verdict read."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from xlcalc.forms.outcome import Outcome
from xlcalc.forms.session import Session
from xlcalc.functions.cells import Cell, Grid
from xlcalc.workbook.recalculation import with_results
from xlcalc.workbook.session import NO_SETTINGS


@dataclass(frozen=True)
class Recalculated:
    content: bytes
    outcome: Outcome
    session: Session | None = field(default=None, compare=False, repr=False)


def recalculate(
    content: bytes, name: str, settings: Mapping[str, Cell | Grid] = NO_SETTINGS
) -> Recalculated:
    """CannotRun for a file that cannot be used, and InputError for a wrong setting."""
    session = Session(content, name)
    outcome = session.run(settings)
    return Recalculated(with_results(session), outcome, session)
