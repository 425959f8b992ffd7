"""What a calculation of a workbook found."""

from dataclasses import dataclass, field

from xlcalc.functions.cells import Cell, Grid


@dataclass(frozen=True)
class Problem:
    sheet: str
    cell: str
    reason: str

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}: {self.reason}"


@dataclass(frozen=True)
class BookOutcome:
    """Inputs and results by defined name, in the order in which the sheets are read."""

    inputs: dict[str, Cell | Grid]
    results: dict[str, Cell | Grid]
    problems: list[Problem]
    warnings: list[Problem] = field(default_factory=list)

    def result(self, name: str) -> Cell | Grid:
        """By its name in lower case."""
        return next((x for key, x in self.results.items() if key.lower() == name), None)
