"""What a calculation of a workbook found."""

from dataclasses import dataclass, field

from xlcalc.functions.cells import Cell, CellError, Grid, as_grid, shown
from xlcalc.typed import tidy

VERDICT, CAUTIONS = "verdict", "cautions"
# The cautions that nobody has answered. A workbook without it has answered none.
OPEN_CAUTIONS = "open_cautions"
_TYPED_OVER = "NO VERDICT: the formula of the verdict has been typed over or cleared."


@dataclass(frozen=True)
class Problem:
    sheet: str
    cell: str
    reason: str

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}: {self.reason}"


@dataclass(frozen=True)
class Outcome:
    """Inputs and results by defined name, in the order in which the sheets are read."""

    inputs: dict[str, Cell | Grid]
    results: dict[str, Cell | Grid]
    problems: list[Problem]
    warnings: list[Problem] = field(default_factory=list)

    @property
    def verdict(self) -> Cell | Grid:
        """The result named `verdict`, or None if there is none."""
        is_guarded_form = self.result(OPEN_CAUTIONS) is not None
        return _TYPED_OVER if is_guarded_form and VERDICT in self.inputs else self.result(VERDICT)

    @property
    def says_pass(self) -> bool:
        return isinstance(self.verdict, str) and self.verdict.strip().upper().startswith("PASS")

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

    def result(self, name: str) -> Cell | Grid:
        """By its name in lower case."""
        return next((x for key, x in self.results.items() if key.lower() == name), None)


def _as_text(value: Cell | Grid) -> str:
    """A user's own `cautions` may be a range, or an error, which is no all-clear."""
    cells = (cell for row in as_grid(value) for cell in row if cell)
    texts = (x.code if isinstance(x, CellError) else x for x in cells)
    return " ".join(x if isinstance(x, str) else shown(x) for x in texts).strip()
