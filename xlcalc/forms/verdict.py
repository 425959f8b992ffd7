"""What a verdict says, in one of our forms or in a user's own workbook."""

import enum

from xlcalc.functions.cells import Cell, CellError, Grid
from xlcalc.typed import tidy

VERDICT = "verdict"


class VerdictStatus(enum.Enum):
    """Each value is how such a verdict begins. UNSTATED is any other text or value, or none."""

    PASS = "PASS"
    FAIL = "FAIL"
    WITHHELD = "NO VERDICT"
    UNSTATED = ""

    @property
    def is_decided(self) -> bool:
        return self in (VerdictStatus.PASS, VerdictStatus.FAIL)


def status_of(verdict: Cell | Grid) -> VerdictStatus:
    """The only place where a verdict's words are read. "Passed" counts, but not "Passivation"."""
    if isinstance(verdict, CellError):
        return VerdictStatus.WITHHELD
    words = tidy(verdict).upper() if isinstance(verdict, str) else ""
    if words.startswith("PASSIV"):
        return VerdictStatus.UNSTATED
    return next(status for status in VerdictStatus if words.startswith(status.value))


def withheld(reason: str) -> str:
    return f"{VerdictStatus.WITHHELD.value}: {reason}"


TYPED_OVER = withheld("the formula of the verdict has been typed over or cleared")
