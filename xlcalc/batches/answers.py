"""What a row's run gives, and how urgent that is."""

import enum
import json
from dataclasses import dataclass, field

from xlcalc.forms.verdict import VERDICT, status_of
from xlcalc.functions.cells import Cell, CellError

LIFE, BETA = "remaining_life", "beta"


class Status(enum.IntEnum):
    """The most urgent first. DONE is a clean run of a workbook that gives no PASS or FAIL."""

    PROBLEM = enum.auto()
    FAIL = enum.auto()
    NOT_RUN = enum.auto()
    DONE = enum.auto()
    PASS = enum.auto()

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")


@dataclass(frozen=True)
class Answer:
    results: dict[str, Cell] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    ran: bool = False
    workbook: bytes | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def status(self) -> Status:
        if self.problems:
            return Status.PROBLEM
        said = status_of(self.result(VERDICT))
        return Status[said.name] if said.is_decided else Status.DONE

    @property
    def urgency(self) -> tuple[int, float, float]:
        """The smaller, the more urgent. A life or β that is not known counts as the worst."""
        life, beta = (
            value if isinstance(value, float) else float("-inf")
            for value in (self.result(LIFE), self.result(BETA))
        )
        return self.status.value, life, beta

    def result(self, lower_case_name: str) -> Cell:
        found = (value for name, value in self.results.items() if name.lower() == lower_case_name)
        return next(found, None)

    def to_json(self) -> str:
        return json.dumps(
            [self.results, self.problems, self.ran, self.warnings],
            default=lambda error: [error.code],
        )

    @classmethod
    def from_json(cls, text: str) -> "Answer":
        stored, problems, ran, warnings = json.loads(text)
        results = {
            name: CellError(*value) if isinstance(value, list) else value
            for name, value in stored.items()
        }
        return cls(results, problems, ran, warnings=warnings)
