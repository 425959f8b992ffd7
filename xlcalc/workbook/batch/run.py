"""A whole batch: from a workbook and a register to the file of results."""

import hashlib
import tempfile
from array import array
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from xlsxwriter.exceptions import FileCreateError

from xlcalc import __version__
from xlcalc.errors import CannotRun
from xlcalc.functions.cells import Cell, Grid, is_empty, shown
from xlcalc.workbook.batch.answers import BETA, LIFE, Answer, Status
from xlcalc.workbook.batch.csv_output import write_csv
from xlcalc.workbook.batch.job import Job, Settings, single_results
from xlcalc.workbook.batch.journal import Journal, journal_path, open_journal
from xlcalc.workbook.batch.overview import Summary, spread
from xlcalc.workbook.batch.row_workbooks import RowWorkbooks
from xlcalc.workbook.batch.table import Table
from xlcalc.workbook.batch.xlsx_output import write_xlsx
from xlcalc.workbook.file.disk import read_workbook, refuse_if_open, write_workbook
from xlcalc.workbook.registers.header import names_meant
from xlcalc.workbook.registers.inputs import Inputs
from xlcalc.workbook.registers.register import Reading, Register
from xlcalc.workbook.session import Session
from xlcalc.workbook.text.addresses import ROWS

Runner = Callable[
    [Job, Iterable[tuple[int, Settings]]], Generator[tuple[int, Answer | None], None, None]
]


@dataclass(frozen=True)
class Request:
    workbook: Path
    register: Path
    output: Path
    reading: Reading = field(default_factory=Reading)
    sort: str | None = None
    descending: bool = False
    workbooks: Path | None = None


@contextmanager
def open_batch(request: Request) -> Iterator["Batch"]:
    """Checks all that can be checked before the first row runs."""
    _check_output(request)
    content = read_workbook(request.workbook)
    job = Job(content, str(request.workbook), keep_workbooks=request.workbooks is not None)
    session = Session(content, job.name)
    inputs = session.inputs
    results = list(single_results(session.run({})))
    if not inputs:
        raise CannotRun(f"{job.name}: it has no input; give a name to each cell that a row fills")
    if not results:
        raise CannotRun(f"{job.name}: it has no result; give a name to each formula's cell wanted")
    register = Register(request.register, Inputs.of(session), session.result_names, request.reading)
    with closing(register):
        if _is_xlsx(request.output) and len(register.rows) >= ROWS:
            raise CannotRun(f"{request.output}: a sheet cannot hold so many rows; write a .csv")
        path = journal_path(request.output)
        with open_journal(path, _fingerprint(request, content), len(register.rows)) as journal:
            yield Batch(request, job, register, results, journal, _stay(inputs, register))


class Batch:
    def __init__(
        self,
        request: Request,
        job: Job,
        register: Register,
        results: list[str],
        journal: Journal,
        staying: str,
    ) -> None:
        self.journal = journal
        self.size = len(register.rows)
        self.notes = [
            f"From the register: {', '.join(register.columns)}.",
            *([f"As in the workbook, for every row: {staying}."] if staying else []),
            *register.notes,
            *(f"Warning: {warning}" for warning in register.warnings),
        ]
        self._request = request
        self._job = job
        self._register = register
        self._files = None
        if request.workbooks is not None:
            suffix = ".xlsm" if request.workbook.suffix.lower() == ".xlsm" else ".xlsx"
            self._files = RowWorkbooks(request.workbooks, register, suffix)
            self._prepare(self._files)
        self._table = Table(register, results, self._files.name if self._files else None)
        self._sort_key = self._table.sort_key(request.sort)

    def run(self, runner: Runner, advance: Callable[[], None]) -> None:
        """Runs the rows that are not finished, and calls `advance` after each."""

        def finish(position: int, answer: Answer) -> None:
            if self._files and answer.workbook:
                self._files.write(position, answer.workbook)
            doubts = self._register.doubts(self._register.rows[position])
            self.journal.record(position, replace(answer, problems=doubts + answer.problems))
            advance()

        def tasks() -> Iterator[tuple[int, Settings]]:
            for position, row in enumerate(self._register.rows):
                if not self.journal.has(position):
                    settings, faults = self._register.settings(row)
                    if faults:
                        finish(position, Answer(problems=faults))
                    else:
                        yield position, settings

        died = Answer(problems=["the process that ran this row crashed or was stopped"])
        with closing(runner(self._job, tasks())) as answers:
            for position, answer in answers:
                finish(position, answer or died)

    def write(self) -> None:
        """Writes the output. Rows that are not finished are in it, marked as not run."""
        request = self._request
        rows = self._table.rows(self.journal, self._sort_key, request.descending)
        try:
            with (
                tempfile.TemporaryDirectory(prefix="xlcalc-", ignore_cleanup_errors=True) as folder,
                closing(rows),
            ):
                draft = Path(folder, "results")
                if _is_xlsx(request.output):
                    write_xlsx(draft, self._table, rows, self._summary())
                else:
                    write_csv(draft, self._table.headings, rows)
                write_workbook(request.output, draft.read_bytes())
        except (CannotRun, OSError, FileCreateError) as error:
            raise CannotRun(f"{error}; the finished rows are kept for the same command") from error
        self.journal.is_spent = self.journal.finished() == self.size

    def problems(self, most: int) -> Iterator[tuple[int, list[str]]]:
        """The first rows with problems, by their numbers in the register."""
        for position, answer in self.journal.having(Status.PROBLEM, most):
            yield self._register.rows[position].number, answer.problems

    def _prepare(self, files: RowWorkbooks) -> None:
        request = self._request
        for position in range(self.size):
            path = files.path(position)
            _refuse_to_replace(path, request.workbook, request.register, request.output)
            if self.journal.has(position) and not path.exists():
                self.journal.forget(position)
        files.create_folder()

    def _summary(self) -> Summary:
        request, results = self._request, self._table.results
        favourites = [name for name in results if name.lower() in (LIFE, BETA)]
        sorted_by = names_meant(request.sort or "", results)
        spreads = ((name, self._spread(name)) for name in [*sorted_by, *favourites, *results])
        charted, bands = next((pair for pair in spreads if pair[1]), ("", []))
        notes = [
            f"xlcalc {__version__} ran {request.workbook.name} on {request.register.name}.",
            *(["The chart of a result leaves out the rows with problems."] if bands else []),
            *self.notes,
        ]
        return Summary(self.journal.counts(), charted, bands, notes)

    def _spread(self, name: str) -> list[tuple[str, int]]:
        return spread(name, array("d", self.journal.clean_numbers(name)))


def _check_output(request: Request) -> None:
    output = request.output
    _refuse_to_replace(output, request.workbook, request.register)
    if output.suffix.lower() not in (".xlsx", ".csv") or output.is_dir():
        raise CannotRun(f"{output}: the output must be a file ending in .xlsx or .csv")
    if not output.parent.is_dir():
        raise CannotRun(f"{output}: there is no folder {output.parent}")
    refuse_if_open(output)


def _refuse_to_replace(target: Path, *kept: Path) -> None:
    for path in kept if target.exists() else ():
        if path.exists() and target.samefile(path):
            raise CannotRun(f"{target}: writing there would replace {path}; give another name")


def _is_xlsx(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"


def _fingerprint(request: Request, workbook: bytes) -> str:
    """Changes with anything that could change a finished row."""
    with request.register.open("rb") as file:
        digests = hashlib.sha256(workbook), hashlib.file_digest(file, "sha256")
    return repr([__version__, request.reading, *(digest.hexdigest() for digest in digests)])


def _stay(inputs: dict[str, Cell | Grid], register: Register) -> str:
    """The inputs that the register does not give, with the values that they keep."""

    def described(name: str, value: Cell | Grid) -> str:
        if isinstance(value, list):
            return f"{name} (a range)"
        return f"{name} (empty)" if is_empty(value) else f"{name} = {shown(value)}"

    return ", ".join(described(*pair) for pair in inputs.items() if pair[0] not in register.columns)
