"""What a worker does with one row."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

from xlcalc.batches.answers import Answer
from xlcalc.errors import CannotRun, InputError
from xlcalc.forms.origin import origin_of
from xlcalc.forms.outcome import Outcome
from xlcalc.forms.recalculation import recalculate
from xlcalc.forms.session import Session
from xlcalc.forms.verdict import VERDICT
from xlcalc.functions.cells import Cell, Grid, first_cell
from xlcalc.workbook.file.package import Package
from xlcalc.workbook.outcome import Problem
from xlcalc.workbook.session import naming

Settings = Mapping[str, Cell | Grid]

_MOST_PROBLEMS = 10


@dataclass(frozen=True)
class Job:
    """Calling it gives the function that runs a row, which loads the workbook only once."""

    content: bytes
    name: str
    keep_workbooks: bool

    def session(self) -> Session:
        """A template's curves are left out. An error anywhere else may matter."""
        with naming(self.name):
            is_template = origin_of(Package(self.content)) is not None
        return Session(self.content, self.name, without_curves=is_template)

    def __call__(self) -> Callable[[Settings], Answer]:
        load = cache(self.session)

        def run(settings: Settings) -> Answer:
            try:
                if not self.keep_workbooks:
                    return answer_of(load().run(settings))
                filled = recalculate(self.content, self.name, settings)
                return answer_of(filled.outcome, filled.content)
            except InputError as error:
                return Answer(problems=[str(error)])
            # Not even a fault of ours, or of the engine's, may stop or taint the other rows.
            except Exception as error:
                load.cache_clear()
                cause = error if isinstance(error, CannotRun) else repr(error)
                return Answer(problems=[f"the calculation failed: {cause}"])

        return run


def single_results(outcome: Outcome) -> dict[str, Cell]:
    return {name: value for name, value in outcome.results.items() if not isinstance(value, list)}


def answer_of(outcome: Outcome, workbook: bytes | None = None) -> Answer:
    problems, warnings = _first(outcome.problems), _first(outcome.warnings)
    results = single_results(outcome)
    if VERDICT in outcome.inputs and outcome.verdict:
        results[VERDICT] = first_cell(outcome.verdict)
    return Answer(results, problems, True, workbook, warnings)


def _first(found: list[Problem]) -> list[str]:
    more = len(found) - _MOST_PROBLEMS
    return [*map(str, found[:_MOST_PROBLEMS]), *([f"and {more:,} more"] if more > 0 else [])]
