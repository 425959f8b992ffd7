"""What a calculation found, with its verdict and cautions."""

from dataclasses import dataclass

from xlcalc.forms.cautions import CAUTIONS, OPEN_CAUTIONS
from xlcalc.forms.verdict import TYPED_OVER, VERDICT, VerdictStatus, status_of
from xlcalc.functions.cells import Cell, CellError, Grid, as_grid, shown
from xlcalc.typed import tidy
from xlcalc.workbook.outcome import BookOutcome, Problem


@dataclass(frozen=True)
class Outcome(BookOutcome):
    @property
    def verdict(self) -> Cell | Grid:
        """The result named `verdict`, or None if there is none."""
        is_guarded_form = self.result(OPEN_CAUTIONS) is not None
        is_typed_over = is_guarded_form and VERDICT in self.inputs
        return f"{TYPED_OVER}." if is_typed_over else self.result(VERDICT)

    @property
    def verdict_status(self) -> VerdictStatus:
        return status_of(self.verdict)

    @property
    def says_pass(self) -> bool:
        return self.verdict_status is VerdictStatus.PASS

    @property
    def cautions(self) -> str:
        return _as_text(self.result(CAUTIONS))

    @property
    def open_cautions(self) -> str:
        unanswered = self.result(OPEN_CAUTIONS)
        return self.cautions if unanswered is None else _as_text(unanswered)

    @property
    def open_warnings(self) -> list[Problem]:
        """A template shows a warning among its cautions, where it can be answered."""
        printed, unanswered = tidy(self.cautions), tidy(self.open_cautions)
        # Several functions may give one warning, which the sheet then prints once.
        reasons = ((x, tidy(x.reason.split(": ", 1)[-1])) for x in self.warnings)
        return [x for x, reason in reasons if reason in unanswered or reason not in printed]


def _as_text(value: Cell | Grid) -> str:
    """A user's own `cautions` may be a range, or an error, which is no all-clear."""
    cells = (cell for row in as_grid(value) for cell in row if cell)
    texts = (x.code if isinstance(x, CellError) else x for x in cells)
    return " ".join(x if isinstance(x, str) else shown(x) for x in texts).strip()
