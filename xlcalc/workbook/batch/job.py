"""What a worker does with one row."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

from xlcalc.errors import CannotRun, InputError
from xlcalc.functions.cells import Cell
from xlcalc.workbook.batch.answers import Answer
from xlcalc.workbook.outcome import Outcome
from xlcalc.workbook.recalculation import recalculate
from xlcalc.workbook.session import Session

Settings = Mapping[str, Cell]

_MOST_PROBLEMS = 10


@dataclass(frozen=True)
class Job:
    """Calling it gives the function that runs a row, which loads the workbook only once."""

    content: bytes
    name: str
    keep_workbooks: bool

    def __call__(self) -> Callable[[Settings], Answer]:
        load = cache(lambda: Session(self.content, self.name))

        def run(settings: Settings) -> Answer:
            try:
                if not self.keep_workbooks:
                    return _answer(load().run(settings), None)
                filled = recalculate(self.content, self.name, settings)
                return _answer(filled.outcome, filled.content)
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


def _answer(outcome: Outcome, workbook: bytes | None) -> Answer:
    problems = [str(problem) for problem in outcome.problems[:_MOST_PROBLEMS]]
    if (more := len(outcome.problems) - _MOST_PROBLEMS) > 0:
        problems.append(f"and {more:,} more")
    return Answer(single_results(outcome), problems, ran=True, workbook=workbook)
