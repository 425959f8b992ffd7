"""One row for each of many filled workbooks, the most urgent first."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from xlcalc import __version__
from xlcalc.batches import processes
from xlcalc.batches.answers import BETA, LIFE, Answer, Status
from xlcalc.batches.job import answer_of
from xlcalc.batches.output import check_output, write_output
from xlcalc.batches.overview import Summary, spread
from xlcalc.batches.replacing import earlier_headings, refuse_to_lose_work
from xlcalc.errors import CannotRun
from xlcalc.files import is_same_file
from xlcalc.forms.cautions import CAUTIONS
from xlcalc.forms.checking import check
from xlcalc.forms.origin import origin_of
from xlcalc.forms.verdict import VERDICT, withheld
from xlcalc.functions.cells import Cell, first_cell
from xlcalc.registers.rows import Entry
from xlcalc.workbook.file.disk import read_workbook
from xlcalc.workbook.file.package import Package

STALE, OLD_FORM = "stale", "old_form"
_TITLES = ("project", "element", "template")
_RESULTS = (VERDICT, "life", LIFE, BETA, CAUTIONS, STALE, OLD_FORM)
_FIRST_HEADINGS = ["file", *_TITLES, "status"]
# Starting a process takes about as long as a workbook does.
_FILES_PER_PROCESS = 3


class _Layout:
    def __init__(self) -> None:
        self.headings = [*_FIRST_HEADINGS, *_RESULTS, "problems", "warnings"]
        self.status_column = self.headings.index("status")
        self.first_result_column = self.status_column + 1


@dataclass(frozen=True)
class Summarised:
    path: Path
    answer: Answer

    @property
    def entries(self) -> list[Entry]:
        answer, problems = self.answer, "; ".join(self.answer.problems)
        titles, results = ([answer.result(name) for name in x] for x in (_TITLES, _RESULTS))
        if not answer.ran:
            results[0] = withheld(problems)
        warnings = " ".join(answer.warnings)
        return [str(self.path), *titles, answer.status.label, *results, problems, warnings]


def summarise(paths: Sequence[Path], output: Path) -> list[Summarised]:
    """Each workbook is calculated afresh, and none is changed."""
    if is_a_summary := earlier_headings(output)[: len(_FIRST_HEADINGS)] == _FIRST_HEADINGS:
        # `*.xlsx` finds last time's too.
        paths = [path for path in paths if not is_same_file(path, output)]
    paths = list(dict.fromkeys(paths))
    if not paths:
        raise CannotRun(f"{output}: there is no other workbook to put in it")
    check_output(output, paths)
    if not is_a_summary:
        # In `-o *.xlsx`, the shell makes any workbook of the folder the output.
        refuse_to_lose_work(output, values_too=True)
    jobs = min(processes.usable_cores(), len(paths) // _FILES_PER_PROCESS)
    tasks = enumerate(paths)
    answers = dict(
        processes.run_in_processes(_prepare, tasks, jobs)
        if jobs > 1
        else processes.run_here(_prepare, tasks)
    )
    died = Answer(problems=["the process that read it crashed or was stopped"])
    found = [Summarised(path, answers[i] or died) for i, path in enumerate(paths)]
    found.sort(key=lambda row: _urgency(row.answer))
    write_output(output, _Layout(), (row.entries for row in found), lambda: _overview(found))
    return found


def _urgency(answer: Answer) -> tuple[int, float, float]:
    """Some templates give no life. Among passes, that is not the worst that it could be."""
    status, life, beta = answer.urgency
    lacks_life = answer.status > Status.FAIL and LIFE not in answer.results
    return status, float("inf") if lacks_life else life, beta


def _prepare() -> Callable[[Path], Answer]:
    return _answer


def _answer(path: Path) -> Answer:
    try:
        content = read_workbook(path)
        found = check(content, str(path))
    # No file may stop the others.
    except Exception as error:
        cause = str(error) if isinstance(error, CannotRun) else repr(error)
        return Answer(problems=[f"it cannot be read: {cause.removeprefix(f'{path}: ')}"])
    outcome, origin = found.outcome, origin_of(Package(content))
    answer = answer_of(outcome)
    inputs = {name.lower(): first_cell(value) for name, value in outcome.inputs.items()}
    facts: dict[str, Cell] = {
        **{name: inputs.get(name, answer.result(name)) for name in _TITLES},
        **({"template": origin.kind} if origin else {}),
        STALE: "yes" if found.stale else "no",
        OLD_FORM: "yes" if origin and origin.is_old else "no",
    }
    return replace(
        answer, results=facts | {k: x for k, x in answer.results.items() if k not in facts}
    )


def _overview(found: list[Summarised]) -> Summary:
    statuses = Counter(row.answer.status for row in found)
    lives = [row.answer.result(LIFE) for row in found if not row.answer.problems]
    bands = spread(LIFE, [life for life in lives if isinstance(life, float)])
    note = f"xlcalc {__version__} calculated each workbook afresh. The chart of lives leaves out"
    return Summary(dict(statuses), LIFE, bands, [f"{note} those with problems or with no life."])
